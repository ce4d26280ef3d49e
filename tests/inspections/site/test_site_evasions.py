"""Ways round the site's records. Each must leave the lot failing or incomplete."""

from decimal import Decimal

import pytest

from inspections.acceptance.assessment import assess
from inspections.register.models import Stage
from inspections.register.services.pieces import edit_piece_type, edit_position, move_to, plan_piece, swap_positions
from inspections.site.models import Installation
from inspections.site.services.bolts import Pass
from inspections.site.services.recording import Occasion
from inspections.workflows import site_records as site
from tests.support.lab import give_result
from tests.support.register import make_world
from tests.support.site import erect, finish, small_storey, unsettled, waiting_for, wall_type

pytestmark = pytest.mark.django_db
REPLACED = "incomplete 1-3F-Q01-H: A piece was replaced: leave this joint out and set it up again"
CHANGED = "incomplete 1-3F-Q01-{}: Its piece type or storey has changed: leave this joint out and set it up again"


@pytest.fixture
def world():
    return make_world(factory=False)


@pytest.fixture
def crew(world):
    return erect(small_storey(world, walls=1))


def test_plates_that_are_listed_after_the_layout_need_their_nodes(world):
    crew = small_storey(world, walls=1)
    piece_type = wall_type(world)
    features = piece_type.features
    edit_piece_type(piece_type, by=world.engineer, features=features | {"plate": features["plate"][:2]})
    erect(crew)
    edit_piece_type(piece_type, by=world.engineer, features=features)
    lot = finish(crew)
    assert set(unsettled(lot)) == {CHANGED.format("L"), CHANGED.format("R")}

    for joint in crew.works.outgrown:
        site.omit_joint(joint, by=world.engineer, reason="The type was incomplete")
    crew.lay_out()
    assert "incomplete 1-3F-Q01-L1 #1: No final torque is on record" in unsettled(lot)


def test_a_wall_laid_out_as_an_inside_one_needs_the_outside_details(world):
    crew = erect(small_storey(world, walls=1, kind="interior-wall"))
    edit_piece_type(crew.works.pieces[0].piece_type, by=world.engineer, kind="exterior-wall")
    assert CHANGED.format("H") in unsettled(crew.open_lot("installation"))


def test_calling_a_wall_an_inside_one_does_not_drop_its_water_test(crew):
    edit_piece_type(crew.works.pieces[0].piece_type, by=crew.engineer, kind="interior-wall")
    assert "incomplete 1#3F: No water test lot covers this storey" in unsettled(crew.open_lot("installation"))


def test_moving_a_position_does_not_leave_its_failed_mortar_behind(world, crew):
    lot = crew.open_lot("installation")
    give_result(crew.take_sets()[0], "40", by=crew.technician)
    edit_position(crew.works.pieces[0].position, by=crew.engineer, storey=world.storey("4"))
    assert assess(lot).verdict == "fail"
    assert CHANGED.format("H") in unsettled(lot)


@pytest.mark.parametrize("swapped", [False, True])
def test_withdrawing_an_installation_does_not_hand_its_bolts_to_another_piece(world, crew, swapped):
    lot, (old,) = crew.open_lot("installation"), crew.works.pieces
    crew.tighten()
    site.withdraw_record(Installation.objects.get(), by=crew.engineer, reason="Taken down")
    assert REPLACED not in unsettled(lot)
    old.refresh_from_db()
    if swapped:
        spare = world.piece("1-4F-Q01", storey=world.storey("4"), piece_type=old.piece_type)
        swap_positions(old, spare, by=crew.engineer, reason="Cracked")
    else:
        move_to(old, Stage.SCRAPPED, by=crew.engineer)
        plan_piece(old.position, None, by=crew.engineer)
    assert REPLACED in unsettled(lot)


def test_a_copy_carries_the_reason_for_each_joint_that_was_left_out(world, crew):
    site.omit_joint(crew.works.joints[1], by=crew.engineer, reason="A free edge")
    above = small_storey(world, "4", walls=1).storey
    site.copy_layout(crew.storey, [above], by=crew.foreman)
    assert list(above.joints.values_list("omitted_reason", flat=True)) == ["", "A free edge", ""]


def test_counting_threads_again_changes_nothing_until_the_bolts_are_tightened_again(crew):
    lot, node = finish(crew), crew.works.nodes[0].node

    def count(values, hour):
        site.count_at_node(node, "threads", values, by=crew.inspector, occasion=Occasion(done_at=crew.at(hour, 1)))
        return next(row.verdict for row in assess(lot).rows if row.item.key == "9.3.5-threads")

    assert (count([1, 4, 3, 3], 10), count([3, 3, 3, 3], 11)) == ("fail", "fail")
    site.tighten(node, [Pass(1, "final", Decimal(229), crew.at(12, 1))], by=crew.foreman, wrench=crew.wrench)
    assert count([3, 3, 3, 3], 13) == "pass"


def test_naming_an_old_shift_or_entering_a_second_date_does_not_hide_a_days_mortar(crew):
    lot, (piece,), (shift,) = crew.open_lot("installation"), crew.works.pieces, crew.works.shifts

    def days_with_no_shift(later, **named):
        occasion = Occasion(done_at=crew.at(1, later), already_done=True)
        site.install(piece, by=crew.foreman, occasion=occasion, **named)
        return sum("No shift on" in line for line in unsettled(lot))

    assert days_with_no_shift(1, shift=shift) == 0
    assert days_with_no_shift(-3) == 1
    assert days_with_no_shift(2, shift=shift) == 2


def test_a_set_that_fails_after_its_shift_was_withdrawn_stops_the_lot(crew):
    lot, night = finish(crew), crew.shift("bedding", 1)
    low = site.take_shift_set(night, by=crew.technician)
    site.cancel(night, by=crew.engineer, reason="No mortar was mixed")
    assert waiting_for(lot) == ["cancelled"]
    give_result(low, "40", by=crew.technician)
    assert assess(lot).verdict == "fail"


def test_mortar_is_held_to_the_grade_that_the_walls_now_have(crew):
    lot = crew.open_lot("installation")
    (one, *_) = crew.take_sets()
    give_result(one, "65", by=crew.technician)
    edit_piece_type(crew.works.pieces[0].piece_type, by=crew.engineer, grade="C70")
    assert f"fail {one.code}: 65 MPa, required 70" in unsettled(lot)


def test_a_water_test_says_nothing_of_walls_that_went_up_after_it(crew):
    lot = finish(crew, skip=["water"])
    crew.spray(later=-5)
    assert unsettled(lot) == [
        "incomplete LS-001: A place is still to be tested (1 in all)",
        "incomplete 1#3F: No place has been tested since this storey's outside walls went up",
    ]


def test_nodes_are_judged_under_a_standard_whose_lot_has_no_item_for_them():
    world = make_world(standard="db37-5257", factory=False)
    crew = small_storey(world, walls=1)
    edit_piece_type(
        wall_type(world), by=world.engineer, features={"plate": [{"name": "P1", "values": {"edge": "bottom"}}]}
    )
    lot = finish(erect(crew), skip=["tighten", "check"])
    assert "incomplete 1-3F-Q01-H1 #1: No final torque is on record" in unsettled(lot)
    crew.tighten()
    crew.check_bolts()
    assert assess(lot).verdict == "pass"
