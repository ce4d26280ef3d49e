from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import pytest
from django.db import transaction

from inspections.core import ledger, repeat
from inspections.core.audit import alterations
from inspections.core.errors import Conflict, Refusal
from inspections.core.models import ConflictingWrite, LedgerEntry, LedgerHead, Membership, Receipt
from inspections.register.models import Building, Position
from inspections.register.services import places
from inspections.sheets.models import Reading, Result, Sheet, StoredBlank
from inspections.workflows.sheets import correct_sheet
from tests.support.sheets import inspect


@pytest.fixture
def sheet(world):
    return inspect(world.walls(rooms=1, per_room=1)[0], "finished", by=world.inspector)


def delete(sheet):
    for model in (Reading, Result):
        model.objects.filter(sheet=sheet).delete()
    Sheet.objects.filter(pk=sheet.pk).delete()


@pytest.mark.parametrize(
    ("tamper", "message"),
    [
        (lambda sheet: Reading.objects.filter(point=2).update(measured=Decimal(1)), "was altered: readings."),
        (lambda sheet: Result.objects.update(verdict="fail"), "was altered: results."),
        (lambda sheet: StoredBlank.objects.update(text="{}"), "was altered: limits."),
        (lambda sheet: Sheet.objects.update(verdict="fail"), "was altered: verdict."),
        (lambda sheet: Position.objects.get().rooms.clear(), "was altered: rooms."),
        (delete, "was deleted."),
        (lambda sheet: LedgerEntry.objects.filter(number=2).update(action="x"), "Ledger entry 2 was altered."),
        (lambda sheet: LedgerEntry.objects.filter(number=1).delete(), "Ledger entry 1 is missing."),
        (
            lambda sheet: Membership.objects.create(
                scope=sheet.scope, user=sheet.created_by, role="viewer", created_by=sheet.created_by
            ),
            "is not in the ledger.",
        ),
    ],
)
def test_each_kind_of_tampering_is_named(world, sheet, tamper, message):
    assert alterations(world.project) == []
    tamper(sheet)
    assert [found.message for found in alterations(world.project)] == [message]


def test_every_column_of_the_chain_is_covered(world):
    entry, head = LedgerEntry.objects.get(scope=world.project, number=1), ledger.head(world.project)
    in_entry = dict.fromkeys(("action", "record_type", "content", "note", "hash"), "x") | {"number": 999}
    in_entry |= {"at": entry.at + timedelta(1), "by": world.viewer, "record_id": uuid4()}
    assert {*in_entry, "id", "scope"} == {field.name for field in LedgerEntry._meta.fields}
    for model, row, changes in ((LedgerEntry, entry, in_entry), (LedgerHead, head, {"number": 1, "hash": "x"})):
        for name, value in changes.items():
            with transaction.atomic():
                model.objects.filter(pk=row.pk).update(**{name: value})
                assert alterations(world.project), name
                transaction.set_rollback(True)


def test_cutting_off_the_newest_record_with_its_entry_shows(world, sheet):
    LedgerEntry.objects.filter(record_id=sheet.pk).delete()
    delete(sheet)
    assert "not at its head" in alterations(world.project)[0].message


def test_a_later_write_does_not_legitimise_tampering(world, sheet):
    Reading.objects.update(deviation=Decimal(1))
    Sheet.objects.update(note="added")
    correct_sheet(sheet, [], by=world.inspector, reason="Wrong piece")
    assert [found.message for found in alterations(world.project)] == ["was altered: note, readings."]


def test_a_refused_write_leaves_no_entry(world):
    before = ledger.head(world.project).number
    with pytest.raises(Refusal), ledger.writing(world.project):
        places.add_building(world.project, by=world.engineer, code="9")
        raise Refusal("No")
    assert (ledger.head(world.project).number, Building.objects.count()) == (before, 0)


def test_a_write_is_done_once_and_other_content_under_its_id_is_kept(world):
    write_id = uuid4()

    def add(code):
        def write():
            return repeat.Written(places.add_building(world.project, by=world.engineer, code=code), {"code": code})

        return repeat.once(write_id, {"code": code}, write, by=world.engineer)

    assert [add("1"), add("1")] == [({"code": "1"}, True), ({"code": "1"}, False)]
    for _ in range(2):
        with pytest.raises(Conflict):
            add("2")
    assert [building.code for building in Building.objects.all()] == ["1"]
    assert [kept.content for kept in ConflictingWrite.objects.all()] == ['{"code":"2"}']


def test_a_refused_write_does_not_use_up_its_id(world):
    def refuse():
        raise Refusal("No")

    with pytest.raises(Refusal):
        repeat.once(uuid4(), {}, refuse, by=world.engineer)
    assert not Receipt.objects.exists()
