"""A value that cannot be true is no pass, however far above its lower limit it lies."""

from decimal import Decimal

import pytest

from inspections.lab.queries import material_state
from inspections.sheets.blanks import Limits
from inspections.sheets.services import sheets
from inspections.sheets.standing import status_of
from tests.api.test_records import Caller
from tests.support.lab import delivered_material
from tests.support.sheets import inspect
from tolerances import registry
from tolerances.blank import blank_sheet
from tolerances.facts import Facts
from tolerances.plausible import impossible


@pytest.mark.parametrize(
    ("kind", "item", "slip", "true", "failing"),
    [
        ("plate-steel", "slip-coefficient", "2", "0.42", "0.2"),
        ("bedding-mortar", "strength-28d", "650", "65", "6.5"),
        ("bedding-mortar", "consistency", "800", "80", "8"),
    ],
)
def test_it_is_refused_where_it_would_pass(world, kind, item, slip, true, failing):
    lot, api = delivered_material(world.factory, kind, by=world.technician), Caller(world.technician)
    rule = next(line.rule for line in Limits(world.factory).blank(lot, "delivery").lines if line.item == item)

    def send(value, status):
        entries = [{"rule": rule, "measured": value}]
        return api.send("sheets", status, subject=str(lot.pk), stage="delivery", entries=entries)

    error = send(slip, 400)
    assert (error["code"], error["field"]) == ("impossible-value", "entries[0]")
    assert f"cannot be {slip}" in error["message"]
    assert [send(value, 201)["readings"][0]["verdict"] for value in (true, failing)] == ["pass", "fail"]


def test_a_tablets_sheet_is_kept_unfinished(world):
    lot = delivered_material(world.factory, "plate-steel", by=world.technician)
    sheet = inspect(lot, "delivery", by=world.technician, values={"slip-coefficient": "2"}, source="tablet")
    assert (sheet.verdict, [flag["code"] for flag in sheet.flags]) == ("incomplete", ["impossible-value"])


def test_one_that_was_stored_as_a_pass_stops_counting(world, monkeypatch):
    lot = delivered_material(world.factory, "plate-steel", by=world.technician)
    monkeypatch.setattr(sheets, "impossible", lambda line, value: None)
    assert inspect(lot, "delivery", by=world.technician, values={"slip-coefficient": "2"}).verdict == "pass"
    assert material_state(lot) == "quarantined"
    assert "cannot be 2" in status_of(lot, "delivery").set_aside[0].en
    inspect(lot, "delivery", by=world.technician, only=["slip-coefficient"])
    assert material_state(lot) == "released"


@pytest.mark.once
@pytest.mark.parametrize("standard", registry.standard_keys())
def test_no_standards_own_limit_is_impossible(standard):
    pack = registry.load_pack(standard)
    lines = [line for form in pack.forms.values() for line in blank_sheet(pack, form, Facts()).lines]
    assert [line.rule for line in lines for end in (line.lower, line.upper) if end and impossible(line, end)] == []
    assert any(impossible(line, Decimal(10**6)) for line in lines)
