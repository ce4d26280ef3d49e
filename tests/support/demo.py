import pytest
from django.db import connection, transaction

from inspections.core.models import User
from qa.demo import ensure_demo
from qa.demo.story import Demo


def _rows_by_table():
    with connection.cursor() as cursor:
        tables = map(connection.ops.quote_name, connection.introspection.django_table_names(only_existing=True))
        return {table: cursor.execute(f"SELECT * FROM {table}").fetchall() for table in tables}


@pytest.fixture(scope="session")
def demo_rows(django_db_setup, django_db_blocker):
    """Built once in a process, which takes far longer than putting its rows back. Its files stay in place."""
    with django_db_blocker.unblock(), transaction.atomic():
        before = _rows_by_table()
        ensure_demo()
        rows = {table: rows for table, rows in _rows_by_table().items() if rows and not before[table]}
        transaction.set_rollback(True)
    return rows


@pytest.fixture(scope="module")
def loaded_demo(demo_rows, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        with connection.cursor() as cursor:
            for table, rows in demo_rows.items():
                cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(rows[0]))})", rows)
        yield
        transaction.set_rollback(True)


@pytest.fixture
def demo(loaded_demo, db):
    """The whole demo, loaded once for the module. What a test changes is rolled back."""
    return Demo({person.username: person for person in User.objects.all()})
