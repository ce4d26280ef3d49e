"""Building records once, and putting their rows back for each test, which takes a fraction of the time."""

from contextlib import contextmanager

from django.db import connection, transaction


def _by_table():
    with connection.cursor() as cursor:
        tables = map(connection.ops.quote_name, connection.introspection.django_table_names(only_existing=True))
        return {table: cursor.execute(f"SELECT * FROM {table}").fetchall() for table in tables}


@contextmanager
def recording():
    """Gives a dictionary that afterwards holds the rows of each table that was empty. All is rolled back."""
    rows = {}
    with transaction.atomic():
        before = _by_table()
        yield rows
        rows |= {table: own for table, own in _by_table().items() if own and not before[table]}
        transaction.set_rollback(True)


def put_back(rows):
    with transaction.atomic(savepoint=False), connection.cursor() as cursor:
        for table, own in rows.items():
            cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(own[0]))})", own)
