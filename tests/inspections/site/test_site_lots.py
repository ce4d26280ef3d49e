from datetime import timedelta
from decimal import Decimal

import pytest

from inspections.acceptance.assessment import assess
from inspections.core import audit
from inspections.core.errors import Refusal
from inspections.lab.models import ConcreteLot
from inspections.register.models import Stage
from inspections.register.services.pieces import move_to, plan_piece
from inspections.site.models import CoefficientTest, Fastening, Tightening
from inspections.site.services.recording import Occasion
from inspections.workflows import site_records as site
from inspections.workflows.close_joint import close_joint
from inspections.workflows.laboratory import open_concrete_lot
from tests.support.lab import give_result, taken_set
from tests.support.register import make_world
from tests.support.sheets import inspect
from tests.support.site import erect, finish, small_storey, unsettled, waiting_for

pytestmark = pytest.mark.django_db


def storey_under(standard, **options):
    return erect(small_storey(make_world(standard=standard, factory=False), **options))


def row(lot, key):
    return next(row for row in assess(lot).rows if row.item.key == key)


def test_twelve_walls_in_three_rooms_pass_with_two_out_of_plumb_and_fail_with_three():
    crew = storey_under("cecs-dry", walls=12, rooms=3, kind="interior-wall")
    lot = finish(crew, survey={code: {"plumb": "6"} for code in ("1-3F-Q01", "1-3F-Q02")})

    def outcome():
        found = assess(lot)
        plumb = next(row for row in found.rows if row.line and row.line.item == "plumb")
        return plumb.sampled, plumb.tally.inspected, plumb.tally.passed, found.verdict

    assert outcome() == (3, 12, 10, "pass")
    inspect(crew.works.pieces[2], "survey", by=crew.inspector, values={"plumb": "6"}, only=["plumb"])
    assert outcome() == (3, 12, 9, "fail")


def test_one_unrecorded_bolt_is_named():
    crew = storey_under("cecs-dry", walls=1)
    lot = finish(crew)
    assert assess(lot).verdict == "pass"
    assert audit.alterations(crew.storey.scope) == []

    final = Tightening.objects.get(node__code="1-3F-Q01-H1", bolt=3, step="final")
    site.withdraw_record(final, by=crew.engineer, reason="It was another bolt")
    assert assess(lot).verdict == "incomplete"
    assert "incomplete 1-3F-Q01-H1 #3: No final torque is on record" in unsettled(lot)


def test_a_storey_one_set_short_waits_for_it_and_then_for_its_date():
    crew = storey_under("cecs-dry", walls=1)
    lot = finish(crew, skip=["sets"])
    crew.crush(crew.take_sets(short=1))
    assert unsettled(lot) == ["incomplete 1#3F: Bedding mortar: a set is missing (2 of 3)"]

    (last,) = crew.take_sets()
    assert [check.due for check in row(lot, "9.3.9").missing] == [crew.day() + timedelta(days=28)]
    give_result(last, "59.9", by=crew.technician)
    assert assess(lot).verdict == "fail"


def test_spare_sets_of_one_shift_do_not_stand_for_anothers():
    crew = storey_under("cecs-dry", walls=1)
    lot = finish(crew)
    first, second = crew.works.shifts[0], crew.shift("bedding", 1)
    crew.crush([site.take_shift_set(shift, by=crew.technician) for shift in (first, second)])
    assert unsettled(lot) == [f"incomplete {second.code}: Bedding mortar: a set is missing (1 of 2)"]


def test_a_set_of_the_wrong_kind_or_a_lower_mark_does_not_pass():
    crew = storey_under("cecs-dry", walls=1)
    lot, shift = crew.open_lot("installation"), crew.works.shifts[0]
    taken_set(shift, by=crew.technician, material="bedding-mortar", shape="mortar-cube")
    site.take_shift_set(shift, by=crew.technician, early=True)
    assert row(lot, "9.3.9").sampled == 0

    lenient = taken_set(shift, by=crew.technician, material="bedding-mortar", required_mpa=Decimal(30))
    give_result(lenient, "45", by=crew.technician)
    assert row(lot, "9.3.9").verdict == "fail"


def test_a_wall_set_on_a_day_with_no_shift_is_named():
    crew = small_storey(make_world(factory=False))
    crew.receive()
    first, second = crew.works.pieces
    crew.install([first])
    site.install(second, by=crew.foreman, occasion=Occasion(done_at=crew.at(9, 1)))
    lot = crew.open_lot("installation")
    assert [check.place for check in row(lot, "9.3.9").missing if "No shift on" in check.detail.en] == [second.code]


@pytest.mark.parametrize("standard", ["cecs-dry", "cecs-hybrid", "db37-5257", "db21-monolithic", "fujian-review"])
def test_a_storey_with_no_joints_cannot_pass(standard):
    crew = small_storey(make_world(standard=standard, factory=False), walls=1)
    assert "incomplete 1-3F-Q01: Its joints and nodes have not been set up" in unsettled(crew.open_lot("installation"))


def test_a_hollow_panel_storey_needs_its_cores_and_an_evaluation_of_its_concrete():
    crew = storey_under("db37-5257", walls=4)
    lot = finish(crew, skip=["sets"])
    sets = crew.take_sets()
    assert [(one.shape, one.required_mpa) for one in sets] == [("mortar-cube", 60)] * 3 + [("concrete-cube", 35)]
    assert (row(lot, "8.2.8").population, row(lot, "8.2.8").sampled) == (4, 3)

    crew.crush(sets[:3])
    give_result(sets[3], "38", by=crew.technician)
    assert unsettled(lot) == [f"incomplete {sets[3].code}: 38 MPa, required 35; not yet in a concrete lot's evaluation"]
    # Above its grade, but under the 1.15 times that a lot of one set needs.
    open_concrete_lot(lot.scope, by=crew.engineer, grade=35, cast_from=crew.day(), cast_to=crew.day(5))
    assert (row(lot, "8.2.7").verdict, row(lot, "8.2.7").failures[0].record) == ("fail", ConcreteLot.objects.get())


def test_a_hybrid_storey_has_a_welded_and_protected_coupling_beam():
    world = make_world(standard="cecs-hybrid", factory=False)
    crew = small_storey(world)
    sizes = {"length": Decimal(1200), "width": Decimal(200), "height": Decimal(400)}
    beam = world.piece_type("GL-1", kind="coupling-beam", values={"exposed": False}, features={"plate": []}, **sizes)
    world.piece("1-3F-Q01L", piece_type=beam)
    crew.receive()
    crew.lay_out([[0, 1, 2]])
    crew.install()
    welded = [state.node for state in crew.works.fastened_by(Fastening.WELDED)]
    assert [node.code for node in welded] == ["1-3F-Q01-R1", "1-3F-Q01L-R1"]

    lot = finish(crew)
    assert (assess(lot).verdict, row(lot, "8.3.5").verdict, row(lot, "8.2.7-bolts").verdict) == (
        "pass",
        "pass",
        "not-applicable",
    )
    inspect(welded[0], "weld", by=crew.inspector, values={"quality": False})
    assert assess(lot).verdict == "fail"


def test_a_sleeve_grouted_storey_waits_for_its_grouting_and_fails_on_an_empty_sleeve():
    crew = storey_under("db21-monolithic")
    lot = finish(crew, skip=["fill", "sets"])
    assert "incomplete 1-3F-Q02: No grouting is on record" in unsettled(lot)

    crew.fill()
    crew.crush(crew.take_sets())
    piece = crew.works.pieces[0]
    assert (
        inspect(piece, "grouting", by=crew.inspector, values={"height": ["21", "9"]})
        .results.filter(verdict="warn")
        .exists()
    )
    assert assess(lot).verdict == "pass"
    inspect(piece, "grouting", by=crew.inspector, values={"full": False})
    assert assess(lot).verdict == "fail"


def test_twist_off_bolts_pass_on_their_tails():
    crew = erect(small_storey(make_world(factory=False), walls=1), Fastening.TWIST_OFF)
    lot = finish(crew)
    assert (assess(lot).verdict, row(lot, "9.3.5-check").verdict) == ("pass", "not-applicable")
    site.count_at_node(crew.works.nodes[0].node, "tails", [0, 0, 1, 0], by=crew.inspector)
    assert row(lot, "9.3.5").verdict == "fail"


def test_work_done_before_its_hold_point_keeps_the_lot_from_passing():
    crew = storey_under("cecs-dry", walls=1)
    close_joint(crew.works.joints[0], by=crew.foreman, occasion=Occasion(already_done=True))
    lot = finish(crew)
    assert (unsettled(lot), assess(lot).verdict) == ([], "incomplete")


def test_the_joints_of_a_scrapped_wall_do_not_stand_for_its_replacement():
    crew = storey_under("cecs-dry", walls=1)
    lot, (old,) = finish(crew), crew.works.pieces
    move_to(old, Stage.SCRAPPED, by=crew.engineer)
    plan_piece(old.position, None, by=crew.engineer)
    assert "incomplete 1-3F-Q01-H: A piece was replaced: leave this joint out and set it up again" in unsettled(lot)

    for joint in crew.works.joints:
        site.omit_joint(joint, by=crew.engineer, reason="The wall was recast")
    crew.lay_out()
    found = unsettled(lot)
    assert "incomplete 1-3F-Q01-H1 #1: No final torque is on record" in found
    assert not any("was replaced" in line for line in found)


def test_bolts_tightened_to_a_withdrawn_coefficient_do_not_pass():
    crew = storey_under("cecs-dry", walls=1)
    lot = finish(crew)
    site.withdraw_record(CoefficientTest.objects.get(), by=crew.engineer, reason="Another lot's report")
    assert len(row(lot, "9.3.5").missing) == 12


def test_a_shift_entered_by_mistake_can_be_withdrawn_and_a_tested_one_cannot():
    crew = storey_under("cecs-dry", walls=1)
    lot, (real,) = finish(crew), crew.works.shifts
    site.cancel(crew.shift("bedding", 1), by=crew.engineer, reason="No mortar was mixed that day")
    assert waiting_for(lot) == ["cancelled"]
    with pytest.raises(Refusal, match="rest on"):
        site.cancel(real, by=crew.engineer, reason="Inconvenient")
