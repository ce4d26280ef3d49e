"""What is remembered between queries never outlives the record that it was read from."""

from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import pytest
from django.db import transaction

from inspections.core import ledger
from inspections.core.reading import each_once, one_reading, read_once
from inspections.register.models import Piece
from inspections.register.services.pieces import edit_piece_type
from inspections.sheets.standing import status_of
from inspections.sheets.windows import Window
from inspections.workflows.sheets import correct_sheet
from tests.support.sheets import inspect
from tolerances.text import Text

pieces_in = read_once(lambda scope: Piece.objects.filter(scope=scope).count())


def test_an_answer_is_shared_between_writes(world, django_assert_num_queries):
    with one_reading():
        with django_assert_num_queries(1):
            assert (pieces_in(world.project), pieces_in(world.project)) == (0, 0)
        with transaction.atomic():
            world.piece()
            assert pieces_in(world.project) == 1
            transaction.set_rollback(True)
        assert pieces_in(world.project) == 0


def test_what_was_read_before_a_lock_is_read_again_under_it(world, django_assert_num_queries):
    with one_reading():
        pieces_in(world.project)
        with ledger.writing(world.project), django_assert_num_queries(1):
            pieces_in(world.project)


def test_each_key_is_read_once_even_if_nothing_is_found(db):
    asked = []

    def evens(keys):
        asked.append(keys)
        return {key: key * 10 for key in keys if key % 2 == 0}

    with one_reading():
        assert [each_once(evens, keys) for keys in ([1, 2], [2, 1, 4], [])] == [{2: 20}, {2: 20, 4: 40}, {}]
    assert each_once(evens, [2]) == {2: 20}
    assert asked == [[1, 2], [4], [2]]


@pytest.fixture
def passed(world):
    """A wall's sheet that the process knows to be a whole pass."""
    sheet = inspect(wall := world.piece(), "finished", by=world.inspector)
    first, again = status_of(wall, "finished"), status_of(wall, "finished")
    assert (first.passed_on, again.passed_on) == (None, sheet)
    assert (again, again.sheets, again.done, again.verdict) == (first, first.sheets, first.done, "pass")
    return sheet


def verdict(**options):
    return status_of(Piece.objects.get(), "finished", **options).verdict


def test_a_known_pass_gives_way_to_a_later_failure(world, passed):
    inspect(Piece.objects.get(), "finished", by=world.inspector, values={"width": "30"})
    assert verdict() == "fail"


def test_a_known_pass_gives_way_to_a_change_of_design(world, passed):
    edit_piece_type(Piece.objects.get().piece_type, by=world.engineer, width=Decimal(2400))
    assert verdict() == "incomplete"


def test_a_known_pass_gives_way_to_its_withdrawal(world, passed):
    correct_sheet(passed, [], by=world.inspector, reason="Another wall's")
    assert verdict() == "incomplete"


def test_a_known_pass_counts_only_in_its_window(passed):
    later = passed.created_at + timedelta(seconds=1)
    assert verdict(windows=[Window(passed.subject_id, "finished", Text("返工", "Redone"), later)]) == "incomplete"
    assert verdict(since=later) == "incomplete"


@pytest.mark.django_db(transaction=True)
def test_nothing_is_kept_from_a_transaction_that_is_rolled_back(world):
    with one_reading():
        assert pieces_in(world.project) == 0
        with transaction.atomic():
            world.piece()
            assert pieces_in(world.project) == 1
            transaction.set_rollback(True)
        assert pieces_in(world.project) == 0


def test_a_pass_that_was_rolled_back_lends_nothing_to_its_id(world):
    wall, chosen = world.piece(), uuid4()
    with transaction.atomic():
        inspect(wall, "finished", by=world.inspector, id=chosen)
        assert verdict() == "pass"
        transaction.set_rollback(True)
    inspect(wall, "finished", by=world.inspector, id=chosen, skip=["width"])
    assert verdict() == "incomplete"
