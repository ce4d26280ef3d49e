from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from inspections.core.audit import alterations
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.models import Subject
from inspections.lab.models import MaterialKind
from inspections.lab.queries import clearances, material_state
from inspections.register.queries import pack_of
from inspections.register.services.standards import decide_rule
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding
from inspections.sheets.services.findings import plan_finding
from inspections.sheets.services.holds import lift_hold
from inspections.workflows.findings import close_finding, hold_subject
from inspections.workflows.laboratory import correct_material, record_test, review_test
from tests.support.lab import delivered_material, give_result, released_material, taken_set
from tests.support.register import make_world
from tests.support.sheets import inspect
from tolerances.registry import standard_keys


def test_a_lot_is_quarantined_until_every_delivery_test_has_passed(world):
    lot = delivered_material(world.project, by=world.technician)
    assert material_state(lot) == "quarantined"
    inspect(lot, "delivery", by=world.technician, skip=["strength-28d"])
    assert material_state(lot) == "quarantined"
    inspect(lot, "delivery", by=world.technician, only=["strength-28d"], values={"strength-28d": "60"})
    assert material_state(lot) == "released"


def test_a_later_pass_does_not_release_a_rejected_lot_and_scrapping_never_does(world):
    lot = delivered_material(world.factory, "plate-steel", by=world.technician)
    inspect(lot, "delivery", by=world.technician, values={"slip-coefficient": ["0.4", "0.34", "0.4"]})
    inspect(lot, "delivery", by=world.technician)
    assert material_state(lot) == "rejected"
    close_finding(plan_finding(Finding.objects.get(), by=world.engineer, disposition="scrapped"), by=world.engineer)
    assert material_state(lot) == "rejected"


def test_a_missed_recommendation_does_not_quarantine(world):
    lot = delivered_material(world.factory, "insulation", by=world.technician)
    inspect(lot, "delivery", by=world.technician, values={"conductivity": "0.041"})
    assert material_state(lot) == "released"


def test_a_hold_quarantines_a_released_lot(world):
    lot = released_material(world.project, by=world.technician)
    hold = hold_subject(lot, by=world.engineer, reason="Bags are damp")
    assert material_state(lot) == "quarantined"
    lift_hold(hold, by=world.engineer, note="Only the wrapping")
    assert material_state(lot) == "released"


@pytest.mark.parametrize(("strength", "state"), [("60", "released"), ("59.9", "rejected")])
def test_a_lot_waits_for_its_own_specimens_and_follows_them(world, strength, state):
    lot = released_material(world.project, by=world.technician)
    specimens = taken_set(lot, by=world.technician, material="bedding-mortar", purpose="delivery")
    assert material_state(lot) == "quarantined"
    give_result(specimens, strength, by=world.technician)
    assert material_state(lot) == state


def prisms(world, lot, age, strength, **values):
    plan = {"material": "bedding-mortar", "purpose": "delivery", "age_days": age, "required_mpa": Decimal(20)}
    specimens = taken_set(lot, by=world.technician, **plan | values)
    give_result(specimens, strength, by=world.technician)
    return specimens


@pytest.fixture
def mortar(world):
    """A lot that lacks only its 28-day strength."""
    lot = delivered_material(world.project, by=world.technician)
    inspect(lot, "delivery", by=world.technician, skip=["strength-1d", "strength-3d", "strength-28d"])
    prisms(world, lot, 1, "20")
    prisms(world, lot, 3, "35")
    return lot


@pytest.mark.parametrize(
    ("strengths", "values", "state"),
    [
        (["60"], {}, "released"),
        (["59.9"], {}, "rejected"),
        (["59.9", "70"], {}, "rejected"),
        (["70", "59.9"], {}, "rejected"),
        (["70"], {"curing": "same-condition"}, "quarantined"),
        (["70"], {"shape": "mortar-cube"}, "quarantined"),
    ],
)
def test_strengths_come_from_the_lots_sets_and_meet_the_standards_limit(world, mortar, strengths, values, state):
    for strength in strengths:
        prisms(world, mortar, 28, strength, **values)
    assert material_state(mortar) == state


def test_the_delivery_check_follows_a_corrected_result(world, mortar):
    def entered():
        return clearances([mortar])[mortar.pk].delivery.standings

    specimens = prisms(world, mortar, 28, "61")
    review_test(give_result(specimens, "62", by=world.technician, reason="Slip"), by=world.supervising, approve=True)
    (standing,) = (one for one in entered() if one.line.item == "strength-28d")
    assert [entry.measured for entry in standing.result.sheet.entries()] == [62]
    review_test(record_test(specimens, by=world.technician, lost=True, reason="Mixed up"), by=world.lead, approve=True)
    assert [one.line.item for one in entered() if one.verdict == "incomplete"] == ["strength-28d"]


def test_an_engineer_corrects_a_lots_number_and_quantity_with_a_reason(db):
    world = make_world("P2", "cecs-hybrid", factory=False)
    lot = released_material(world.project, "sleeve", by=world.technician, quantity=Decimal(1000))
    correct_material(lot, by=world.technician, supplier="Another", quantity=Decimal(1000))
    with pytest.raises(NotAllowed):
        correct_material(lot, by=world.technician, quantity=Decimal(1001), reason="Recounted")
    with pytest.raises(Refusal, match="Say why"):
        correct_material(lot, by=world.engineer, code="TT-2")
    assert material_state(lot) == "released"
    correct_material(lot, by=world.engineer, code="TT-2", quantity=Decimal(1001), reason="Recounted")
    assert (material_state(lot), Subject.objects.get(pk=lot.pk).code) == ("quarantined", "TT-2")
    assert alterations(world.project) == []


def test_a_factorys_lot_is_judged_by_each_projects_standard(world):
    hybrid = Limits(make_world("P2", "cecs-hybrid", factory=False).project)
    lot = released_material(world.factory, "plate-steel", by=world.technician)
    assert material_state(lot, hybrid) == "quarantined"
    inspect(lot, "delivery", by=world.technician, limits=hybrid)
    assert material_state(lot, hybrid) == "released"


@pytest.mark.parametrize(("least", "state"), [("0.4", "released"), ("0.41", "rejected")])
def test_a_factorys_readings_are_held_to_a_projects_tighter_limit(world, least, state):
    lot = delivered_material(world.factory, "plate-steel", by=world.technician)
    inspect(lot, "delivery", by=world.technician, values={"slip-coefficient": ["0.45", "0.4", "0.45"]})
    decide_rule(world.project, "cecs-dry/7.3.2-lot/slip-coefficient", by=world.engineer, lower=Decimal(least))
    assert (material_state(lot), material_state(lot, Limits(world.project))) == ("released", state)


@pytest.mark.parametrize(("sleeves", "joints"), [(1000, 3), (1001, 6), (2500, 9)])
def test_three_joints_are_tested_for_each_thousand_sleeves(world, sleeves, joints):
    lot = delivered_material(world.factory, "sleeve", by=world.technician, quantity=Decimal(sleeves))
    blank = Limits(world.factory, "cecs-hybrid").require_blank(lot, "delivery")
    lines = [line for line in blank.lines if line.item == "joint-strength"]
    assert sum(len(line.points) for line in lines) == joints
    assert {(line.lower, line.optional) for line in lines} == {(540, False)}


@pytest.mark.parametrize(
    ("kind", "flow", "strength"), [("sleeve-grout", 290, 85), ("confined-lap-grout", 200, 60), ("lap-grout", 290, 60)]
)
def test_grout_limits_follow_the_connection_type(world, kind, flow, strength):
    lot = delivered_material(world.project, kind, by=world.technician)
    lower = {line.item: line.lower for line in Limits(world.project, "db21-monolithic").blank(lot, "delivery").lines}
    assert (lower["flow"], lower["strength-28d"]) == (flow, strength)


def test_every_kind_has_a_workable_form_under_every_standard(world):
    lots = [delivered_material(world.project, kind, by=world.technician) for kind in MaterialKind.values]
    for standard in standard_keys():
        forms = pack_of(world.project, standard).forms.values()
        assert {kind for form in forms if form.subject == "material" for kind in form.kinds} <= set(MaterialKind.values)
        for lot in lots:
            assert not any(line.blocked for line in Limits(world.project, standard).blank(lot, "delivery").lines)


@pytest.mark.parametrize(
    ("kind", "values", "field"),
    [
        ("sleeve", {"quantity": None}, "quantity"),
        ("sleeve", {"quantity": Decimal(50_001)}, "quantity"),
        ("sleeve", {"bar_strength_mpa": None}, "bar_strength_mpa"),
        ("fabricated-reinforcement", {"unit": "kg"}, "unit"),
        ("cheese", {}, "kind"),
    ],
)
def test_a_lot_must_say_what_chooses_its_tests(world, kind, values, field):
    with pytest.raises(ValidationError) as refusal:
        delivered_material(world.factory, kind, by=world.technician, **values)
    assert list(refusal.value.message_dict) == [field]


def test_a_viewer_and_a_future_date_are_refused(world):
    with pytest.raises(NotAllowed):
        delivered_material(world.project, by=world.viewer)
    with pytest.raises(Refusal, match="up to today"):
        delivered_material(world.project, by=world.technician, delivered_on=world.project.today() + timedelta(days=1))


def test_many_lots_cost_no_more_queries_than_a_few(world, django_assert_max_num_queries):
    lots = [released_material(world.project, by=world.technician) for _ in range(12)]
    with django_assert_max_num_queries(9):
        assert {clearance.state for clearance in clearances(lots).values()} == {"released"}
