from functools import cache

import pytest
from django.db import transaction
from django.utils import translation

from tests.truth import clock
from tests.truth.signing import sign_all
from tests.truth.storey import SIGNED, Storey


@pytest.fixture(scope="module")
def signed_storeys(django_db_setup, django_db_blocker):
    """Gives a standard's storey, built and signed once for the module."""

    @cache
    def signed_storey(key):
        with translation.override("en"), transaction.atomic():
            return sign_all(Storey(key).build())

    with django_db_blocker.unblock(), clock.running(), transaction.atomic():
        yield signed_storey
        transaction.set_rollback(True)


@pytest.fixture
def _built(signed_storeys, standard):
    return signed_storeys(standard)


@pytest.fixture
def storey(_built, db):
    """That of the test's `standard`. It is built before `db` takes its savepoint, so only the test's acts roll back."""
    clock.go_to(SIGNED + 1)
    return _built.afresh()
