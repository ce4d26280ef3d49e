"""A pass answers to the figure in force, and nobody eases one alone."""

from decimal import Decimal

import pytest

from inspections.acceptance.assessment import assess
from inspections.core.errors import HoldPointError
from inspections.documents.kinds.strength import against_set
from inspections.lab.models import SpecimenSet
from inspections.site.works import Works
from inspections.workflows import laboratory
from inspections.workflows.remove_braces import brace_blockers
from inspections.workflows.settings import confirm_table, decide_rule, edit_scope
from tests.truth import acts, signing
from tests.truth import storey as days
from tests.truth.clock import moment
from tests.truth.signing import CERTIFICATE, CHECKS, COEFFICIENT, INSTALLATION_LOT, SPRAY, TIGHTENING
from tests.truth.sleeved import OWNERS

pytestmark = pytest.mark.once

BOLTS = ("bolts", "method:bolt-torque")
PRISMS = ("strength", "method:prisms")
WATER = ("specimens", "water-test")
dry = pytest.mark.parametrize("standard", ["cecs-dry"])
national = pytest.mark.parametrize("standard", ["gb-precast"])


def correct(storey, place, cell, value, scope=None):
    table, key = place
    confirm_table(scope or storey.project, table, by=storey.engineer, book="2023", figures={key: {cell: value}})
    return storey.afresh()


def accepted(storey):
    acts.accept_doubts(storey, storey.world.supervising)
    return storey.afresh()


@dry
@pytest.mark.parametrize(
    ("place", "cell", "value", "watched", "says"),
    [
        # 228.8 N·m was applied, and 0.130 × 130 × 16 less 10% is 243.36.
        (BOLTS, "Pc-10.9s-M16", "130", {TIGHTENING}, "243.36"),
        # 208 N·m was found, and 0.130 × 115 × 16 less 10% is 215.28.
        (BOLTS, "P-10.9s-M16", "115", {CHECKS}, "215.28"),
        (BOLTS, "k-deviation", "0.002", {COEFFICIENT}, "fails by the corrected"),
    ],
)
def test_a_pass_that_the_corrected_figure_fails_is_withdrawn_and_nobody_can_accept_it(
    storey, watched, place, cell, value, says
):
    storey = correct(storey, place, cell, value)
    assert not signing.stored_as_current(storey) & watched
    storey = accepted(storey)
    assert says in signing.refusal_to_sign(storey, *watched)
    assert not assess(storey.lots["installation"]).may_be_accepted


@dry
def test_an_eased_figure_holds_every_document_that_rests_on_it_for_a_second_person(storey):
    correct(storey, ("strength", "method:concrete-lots"), "lambda3", "1.05", storey.factory)
    storey = correct(storey, BOLTS, "check-tolerance", "15")
    names = {CERTIFICATE, CHECKS, COEFFICIENT, INSTALLATION_LOT}
    assert len(assess(storey.lots["installation"]).doubts) == 2
    acts.accept_doubts(storey, storey.engineer)
    assert not signing.signable(storey, names)
    cubes = SpecimenSet.objects.filter(scope=storey.factory, verdict="pass").first()
    assert [one.weight for one in against_set(cubes)] == ["unaccepted"]
    assert signing.signable(accepted(storey), names) == names
    assert against_set(cubes) == []


@dry
def test_a_figure_that_is_eased_and_put_back_leaves_no_pass_behind(storey):
    storey = correct(storey, BOLTS, "check-tolerance", "20")
    assert {one.verdict for one in storey.check(storey.nodes[0], Decimal(170), occasion=acts.DONE)} == {"pass"}
    storey = accepted(correct(storey, BOLTS, "check-tolerance", "10"))
    assert "170 N·m" in signing.refusal_to_sign(storey, CHECKS)


@national
def test_a_limit_that_is_eased_and_put_back_leaves_no_pass_behind(storey):
    flatness = ("gb-precast/9.2.7", "gb-precast/9.2.7/flatness")
    storey = correct(storey, flatness, "limit.1", "8")
    assert storey.inspect(storey.wall, "receiving-size", {"flatness": "7"}).verdict == "pass"
    storey = accepted(correct(storey, flatness, "limit.1", "5"))
    assert not assess(storey.lots["pieces"]).may_be_accepted


@dry
def test_a_strength_is_worked_out_again_from_the_same_values(storey):
    (bedding, *_others), by = storey.sets_of(storey.shifts["bedding"]), storey.world.technician

    def enter(values):
        specimens = SpecimenSet.objects.get(pk=bedding.pk)
        return laboratory.record_test(specimens, by=by, tested_on=bedding.due_on, strengths_mpa=values, reason="Again")

    # 65.5 is 8% over the mean of 60.5. Once it is dropped, the rest are under the 60 MPa that is asked for.
    values = [*["59.5"] * 5, "65.5"]
    assert enter(values).strength_mpa == Decimal("60.5")
    storey = accepted(correct(storey, PRISMS, "prism-spread", "5"))
    assert not assess(storey.lots["installation"]).may_be_accepted
    helped = enter(["60.2"] * 6)
    assert helped.state == "pending"
    laboratory.review_test(helped, by=storey.engineer, approve=False, note="Not the values of the test")
    again = enter(values)
    assert (again.state, again.verdict, again.strength_mpa) == ("current", "fail", Decimal("59.5"))


@dry
def test_under_the_mandatory_code_a_coefficient_test_is_the_owners(storey):
    edit_scope(storey.project, by=storey.engineer, mandatory_code=True)
    names, when = {COEFFICIENT, TIGHTENING}, acts.done_on(days.INSTALLED - 1)
    assert signing.signable(storey, names) == names, "A test from before the code was taken up stands."
    acts.withdraw(storey, storey.coefficient_test)
    storey.test_coefficient(storey.bolt_lot, occasion=when, **OWNERS | {"commissioned_by": "contractor"})
    assert all("GB 55032 3.4.1" in signing.refusal_to_sign(storey, name) for name in names)
    storey.test_coefficient(storey.bolt_lot, occasion=when, **OWNERS)
    assert signing.signable(storey, names) == names


@national
def test_braces_wait_for_35_megapascals_in_the_grout_or_for_the_designs_figure(storey):
    def waits(day):
        return [one.record for one in brace_blockers(Works.of_storey(storey.storey), moment(day))]

    grout = storey.shifts["sleeve-grout"]
    SpecimenSet.objects.filter(taken_for=grout.pk, purpose="acceptance").update(verdict="awaited", strength_mpa=None)
    assert (waits(days.CLOSED), waits(days.CAST)) == ([grout], [])
    decide_rule(storey.project, "gb-precast/sleeve-limits/undisturbed", by=storey.engineer, lower=Decimal(45))
    assert waits(days.SIGNED) == [grout]


@national
def test_a_national_lot_needs_its_water_test(storey):
    acts.withdraw(storey, *storey.water_lot.sprays.all())
    with pytest.raises(HoldPointError, match=r"9\.1\.2 Watertightness"):
        signing.begin(storey, INSTALLATION_LOT)


@national
@pytest.mark.parametrize(("cell", "value"), [("area_per_place_m2", "5"), ("min_hours", "48")])
def test_a_water_test_answers_to_its_corrected_plan(storey, cell, value):
    assert "still to be tested" in signing.refusal_to_sign(correct(storey, WATER, cell, value), SPRAY)
