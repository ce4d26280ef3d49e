from functools import cache

import pytest
from django.db import transaction
from django.utils import translation

from tests.truth import clock
from tests.truth.signing import papers_of, sign_off, watch_only
from tests.truth.sleeved import storey_under
from tests.truth.storey import SIGNED, Standard


@pytest.fixture(scope="module")
def built_storeys(django_db_setup, django_db_blocker):
    """Gives a standard's storey, built once for the module."""
    with django_db_blocker.unblock(), clock.running(), transaction.atomic():
        yield cache(lambda key: storey_under(Standard(key)).build())
        transaction.set_rollback(True)


@pytest.fixture
def watched():
    """The documents that a test needs signed. It names them by a parameter of this name."""
    return ()


@pytest.fixture
def _built(built_storeys, standard, watched):
    with translation.override("en"), transaction.atomic():
        built = built_storeys(standard)
        clock.go_to(SIGNED)
        for name in papers_of(built):
            if name in watched and name not in built.documents:
                sign_off(built, name)
    return built


@pytest.fixture
def storey(_built, watched, db):
    """That of the test's `standard`. It is built before `db` takes its savepoint, so only the test's acts roll back."""
    clock.go_to(SIGNED + 1)
    storey = _built.afresh()
    watch_only(storey, watched)
    return storey
