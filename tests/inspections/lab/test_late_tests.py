from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse

from inspections.core.audit import alterations
from inspections.core.errors import NotAllowed, Refusal
from inspections.documents.kind import kind_named
from inspections.lab.evaluation import evaluate
from inspections.sheets.models import Finding
from inspections.workflows.laboratory import accept_late_test, edit_specimens, open_concrete_lot, replace_specimens
from tests.support.lab import give_result, taken_set


@pytest.fixture
def cubes(world):
    return taken_set(world.storey(), by=world.technician, cast_on=world.project.today() - timedelta(days=40))


def crushed_at(cubes, age, strength, by, **values):
    return give_result(cubes, strength, by=by, tested_on=cubes.cast_on + timedelta(days=age), **values)


@pytest.mark.parametrize(
    ("age", "strength", "verdict"),
    [(27, "36", "pass"), (28, "36", "pass"), (29, "36", "void"), (27, "25", "fail"), (40, "29", "fail")],
)
def test_a_late_test_can_fail_but_cannot_pass_by_itself(world, cubes, age, strength, verdict):
    crushed_at(cubes, age, strength, world.technician)
    assert (cubes.verdict, cubes.strength_mpa) == (verdict, None if verdict == "void" else Decimal(strength))
    assert Finding.objects.exists() == (verdict == "fail")


def test_a_demoulding_set_counts_whenever_it_is_tested(world):
    young = taken_set(world.storey(), by=world.technician, purpose="demould", age_days=1, required_mpa=20)
    assert crushed_at(young, 2, "21", world.technician).verdict == "pass"


@pytest.mark.parametrize(("strength", "verdict"), [("36", "pass"), ("31", "fail")])
def test_its_lot_waits_until_a_second_person_accepts_it_on_the_page(world, cubes, client, strength, verdict):
    result = crushed_at(cubes, 30, strength, world.engineer)
    period = {"cast_from": cubes.cast_on, "cast_to": cubes.cast_on}
    lot = open_concrete_lot(world.project, by=world.technician, grade=30, **period)
    assert (evaluate(lot).verdict, "tested late" in evaluate(lot).missing[0].en) == ("incomplete", True)
    for person in (world.engineer, world.technician):
        with pytest.raises(NotAllowed):
            accept_late_test(result, by=person, basis="Report 7")
    with pytest.raises(Refusal, match="Say why"):
        accept_late_test(result, by=world.supervising, basis=" ")

    client.force_login(world.supervising)
    url = reverse("specimenresult-accept-late", args=[result.pk])
    assert url in client.get(cubes.get_absolute_url()).content.decode()
    assert "Report 7" in client.post(url, {"basis": "Report 7"}, follow=True).content.decode()
    cubes.refresh_from_db()
    assert (cubes.verdict, cubes.strength_mpa, evaluate(lot).verdict) == ("pass", Decimal(strength), verdict)
    assert Finding.objects.filter(subject=lot.pk).exists() == (verdict == "fail")
    assert any("Report 7" in cell.text for cell in kind_named("strength-test").describe(cubes, None).cells())
    assert alterations(world.project) == []


def test_moving_the_date_back_needs_a_second_person_and_moving_it_on_does_not(world, cubes):
    crushed_at(cubes, 28, "36", world.technician)
    assert (crushed_at(cubes, 35, "36", world.technician, reason="Date").state, cubes.verdict) == ("current", "void")
    assert (crushed_at(cubes, 28, "36", world.technician, reason="Date").state, cubes.verdict) == ("pending", "void")


def test_a_failed_or_replaced_set_cannot_be_accepted(world, cubes):
    late = crushed_at(cubes, 30, "36", world.technician)
    failed = crushed_at(replace_specimens(cubes, by=world.technician), 30, "29", world.technician)
    for result, message in ((late, "already replaced"), (failed, "void for being late")):
        with pytest.raises(Refusal, match=message):
            accept_late_test(result, by=world.engineer, basis="Report 7")


def test_only_an_engineer_can_move_the_day_of_an_overdue_test(world, cubes):
    today = world.project.today()
    with pytest.raises(NotAllowed):
        edit_specimens(cubes, by=world.technician, cast_on=today - timedelta(days=28))
    assert edit_specimens(cubes, by=world.engineer, cast_on=today - timedelta(days=28)).due_on == today
