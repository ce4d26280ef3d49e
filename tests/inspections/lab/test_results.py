from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from inspections.core.audit import alterations
from inspections.core.errors import REFUSALS, NotAllowed, Refusal, as_refusal
from inspections.core.services import share
from inspections.lab.models import SpecimenResult, SpecimenSet
from inspections.lab.queries import accepted_failures, awaited_sets
from inspections.lab.services import edit_set
from inspections.register.services.instruments import add_calibration, add_instrument
from inspections.sheets.models import Finding
from inspections.sheets.services.findings import plan_finding
from inspections.workflows.findings import close_finding
from inspections.workflows.laboratory import record_test, review_test
from tests.support.lab import crushed_set, delivered_material, give_result, taken_set
from tests.support.register import make_world


@pytest.fixture
def cubes(world):
    return taken_set(world.storey(), by=world.technician)


@pytest.mark.parametrize(
    ("load", "strength", "verdict"),
    [("675", "30.0", "pass"), ("672", "29.9", "fail"), ("574", "25.5", "fail"), ("571", "25.4", "fail")],
)
def test_loads_give_a_verdict_and_one_that_no_lot_could_pass_opens_a_finding(world, cubes, load, strength, verdict):
    record_test(cubes, by=world.technician, tested_on=cubes.due_on, loads_kn=[load] * 3)
    cubes.refresh_from_db()
    assert (cubes.strength_mpa, cubes.verdict, cubes.wrong_age) == (Decimal(strength), verdict, False)
    assert Finding.objects.filter(subject=cubes.pk).exists() == (strength == "25.4")
    assert alterations(world.project) == []


def test_a_void_set_and_young_concrete_open_no_finding(world, cubes):
    record_test(cubes, by=world.technician, tested_on=cubes.due_on, strengths_mpa=[10, 20, 30])
    young = crushed_set(world.storey(), "12", by=world.technician, purpose="demould", age_days=None, required_mpa=20)
    assert (cubes.verdict, cubes.strength_mpa, young.verdict) == ("void", None, "fail")
    assert not Finding.objects.exists()


def test_wrong_age_calibration_and_resolution_are_flagged(world, cubes):
    by, today = world.technician, world.project.today()
    press = add_instrument(world.project, by=by, code="P", name="Press", resolution=Decimal("0.1"), unit="kN")
    add_calibration(press, by=by, certificate="C", valid_from=today, valid_to=today)
    early = record_test(
        cubes, by=by, tested_on=today - timedelta(days=1), loads_kn=[800, "800.05", 800], instrument=press
    )
    assert [flag["code"] for flag in early.flags] == ["wrong-age", "not-calibrated", "too-fine"]
    assert early.flags[0]["en"] == "Tested at 27 days, not at 28."
    clean = record_test(taken_set(world.storey(), by=by), by=by, tested_on=today, loads_kn=[800] * 3, instrument=press)
    assert clean.flags == []


@pytest.mark.parametrize(
    ("days_after_casting", "values", "field"),
    [
        (-1, {"loads_kn": [800] * 3}, "tested_on"),
        (29, {"loads_kn": [800] * 3}, "tested_on"),
        (28, {"loads_kn": [800, -800, 800]}, "loads_kn"),
        (28, {"strengths_mpa": [40, 40]}, "strengths_mpa"),
        (28, {"lost": True}, "reason"),
        (28, {"lost": True, "reason": "Dropped", "loads_kn": [800] * 3}, "lost"),
    ],
)
def test_an_impossible_result_is_refused_and_stores_nothing(world, cubes, days_after_casting, values, field):
    with pytest.raises(REFUSALS) as refusal:
        record_test(cubes, by=world.technician, tested_on=cubes.cast_on + timedelta(days=days_after_casting), **values)
    assert as_refusal(refusal.value).field == field
    assert not SpecimenResult.objects.exists()


def test_a_failure_stands_until_a_second_person_approves_its_correction(world, cubes):
    give_result(cubes, "24", by=world.technician)
    with pytest.raises(Refusal, match="give the reason"):
        give_result(cubes, "42", by=world.engineer)
    correction = give_result(cubes, "42", by=world.engineer, reason="Digits swapped")
    assert (correction.state, cubes.verdict, Finding.objects.get().is_open) == ("pending", "fail", True)
    with pytest.raises(NotAllowed):
        review_test(correction, by=world.engineer, approve=True)
    with pytest.raises(Refusal, match="already awaiting"):
        give_result(cubes, "20", by=world.engineer, reason="Again")

    review_test(correction, by=world.lead, approve=True)
    cubes.refresh_from_db()
    assert (cubes.verdict, Finding.objects.get().disposition) == ("pass", "corrected")
    assert [result.state for result in cubes.results.all()] == ["superseded", "current"]
    assert alterations(world.project) == []


def test_calling_a_failed_set_lost_needs_a_second_person_too(world, cubes):
    give_result(cubes, "24", by=world.technician)
    correction = record_test(cubes, by=world.technician, lost=True, reason="Wrong cubes")
    review_test(correction, by=world.engineer, approve=False, note="They were the right ones")
    cubes.refresh_from_db()
    assert (correction.state, cubes.verdict, Finding.objects.get().is_open) == ("rejected", "fail", True)


def test_a_correction_to_a_failure_applies_at_once(world, cubes):
    give_result(cubes, "42", by=world.technician)
    give_result(cubes, "24", by=world.technician, reason="Digits swapped")
    assert (cubes.verdict, Finding.objects.get().is_open) == ("fail", True)


def test_a_concession_covers_only_the_strength_that_it_was_given_for(world, cubes):
    give_result(cubes, "25", by=world.technician)
    finding = plan_finding(Finding.objects.get(), by=world.engineer, disposition="designer", document="DC-1")
    close_finding(finding, by=world.lead)
    give_result(cubes, "25", by=world.technician, reason="Report number added", report="R-1")
    assert accepted_failures([cubes]) == {cubes.pk}
    give_result(cubes, "19", by=world.technician, reason="Misread")
    assert accepted_failures([cubes]) == set()


def test_the_plan_changes_only_before_the_test_and_its_strength_only_by_an_engineer(world, cubes):
    edit_set(cubes, by=world.technician, age_days=14)
    assert cubes.due_on == cubes.cast_on + timedelta(days=14)
    with pytest.raises(NotAllowed):
        edit_set(cubes, by=world.technician, required_mpa=Decimal(35))
    with pytest.raises(ValidationError, match="at least its grade"):
        edit_set(cubes, by=world.engineer, required_mpa=Decimal(25))
    give_result(cubes, "31", by=world.technician)
    with pytest.raises(Refusal, match="no longer change"):
        edit_set(cubes, by=world.engineer, age_days=28)


def test_only_untested_sets_fall_due(world, cubes):
    by, today = world.technician, world.project.today()
    overdue = taken_set(world.storey(), by=by, age_days=7)
    taken_set(world.storey(), by=by, cast_on=today)
    crushed_set(world.storey(), "40", by=by)
    assert list(awaited_sets(world.project, due_by=today)) == [overdue, cubes]


def test_a_project_sees_the_sets_of_what_is_shared_with_it_and_cannot_test_them(world):
    other = make_world("P2", factory=world.factory)
    shared, private = (delivered_material(world.factory, "precast-concrete", by=world.technician) for _ in range(2))
    share([shared], other.project, by=world.engineer)
    seen = crushed_set(shared, "40", by=world.technician)
    crushed_set(private, "40", by=world.technician)
    assert list(SpecimenSet.objects.visible_to(other.technician)) == [seen]
    assert SpecimenResult.objects.visible_to(other.technician).get().specimen_set == seen
    with pytest.raises(NotAllowed):
        give_result(seen, "20", by=other.technician, reason="Not ours")
