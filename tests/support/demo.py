import pytest
from django.db import transaction

from inspections.core.models import User
from qa.demo import ensure_demo
from qa.demo.story import Demo
from tests.support.rows import put_back, recording


@pytest.fixture(scope="session")
def demo_rows(django_db_setup, django_db_blocker):
    """Built once in a process. Its files stay in place."""
    with django_db_blocker.unblock(), recording() as rows:
        ensure_demo()
    return rows


@pytest.fixture(scope="module")
def loaded_demo(demo_rows, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        put_back(demo_rows)
        yield
        transaction.set_rollback(True)


@pytest.fixture
def demo(loaded_demo, db):
    """The whole demo, loaded once for the module. What a test changes is rolled back."""
    return Demo({person.username: person for person in User.objects.all()})
