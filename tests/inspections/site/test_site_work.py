from decimal import Decimal

import pytest

from inspections.acceptance.assessment import assess
from inspections.acceptance.proposals import proposed_lots
from inspections.core.errors import HoldPointError, NotAllowed, Refusal
from inspections.register.models import Stage
from inspections.register.services.pieces import edit_position
from inspections.sheets.models import Finding
from inspections.site.models import Node, Tightening, WaterLot
from inspections.site.queries import pieces_affected
from inspections.site.services.layout import NodeDesign
from inspections.site.services.recording import Occasion
from inspections.workflows import site_records as site
from inspections.workflows.close_joint import close_joint
from inspections.workflows.findings import hold_subject
from inspections.workflows.receive_piece import accept_piece
from inspections.workflows.remove_braces import remove_braces
from qa.demo.crew import DESIGNATION
from tests.support.lab import delivered_material, give_result
from tests.support.sheets import inspect
from tests.support.site import erect, finish, small_storey, unsettled, wall_type


def blockers(act, *arguments, **options):
    with pytest.raises(HoldPointError) as refusal:
        act(*arguments, **options)
    return [blocker.message for blocker in refusal.value.blockers]


def test_receiving_needs_dispatch_the_checklist_and_the_drawn_measurements(world):
    piece = world.piece(piece_type=wall_type(world))
    assert blockers(accept_piece, piece, by=world.inspector) == [
        "1-3F-Q01 has not been sent by its factory.",
        "1-3F-Q01 needs a finished sheet: Receiving check.",
        "No sample for size has been drawn: open the lot of pieces for 1-3F-Q01, or measure it.",
    ]
    crew = small_storey(world, "4", walls=1)
    (piece,) = crew.open_lot("pieces").pieces()
    inspect(piece, "receiving", by=world.inspector)
    assert blockers(accept_piece, piece, by=world.inspector) == [
        "1-4F-Q01 needs a finished sheet: Dimensions on delivery."
    ]
    inspect(piece, "receiving-size", by=world.inspector, values={"width": "4"})
    assert "open finding" in blockers(accept_piece, piece, by=world.inspector)[0]

    site.return_piece(piece, by=world.inspector, occasion=Occasion(note="Too wide"))
    assert piece.stage == Stage.RETURNED


def test_the_scan_catches_a_wrong_a_held_and_an_early_piece(world):
    crew = small_storey(world)
    other = world.piece("1-3F-N01", piece_type=wall_type(world, "interior-wall"))
    first, second = crew.works.pieces[1:]
    for order, piece in enumerate((first, second), 1):
        inspect(piece, "receiving", by=world.inspector)
        inspect(piece, "receiving-size", by=world.inspector)
        accept_piece(piece, by=world.inspector)
        edit_position(piece.position, by=world.engineer, lifting_order=order)
    by = {"by": world.supervisor}
    assert blockers(site.install, first, position=other.position, **by)[0].startswith("Wrong piece")
    assert blockers(site.install, second, position=first.position, **by)[0].startswith("1-3F-Q02 belongs elsewhere")
    assert blockers(site.install, second, **by) == ["1-3F-Q01 comes first in the lifting order."]
    hold_subject(first, by=world.engineer, reason="Cracked")
    assert blockers(site.install, first, **by) == ["1-3F-Q01 is held: Cracked. An engineer must lift the hold."]
    with pytest.raises(NotAllowed):
        site.install(first, by=world.viewer)


def test_a_piece_already_put_in_the_wrong_place_is_stored_and_fails_its_lot(world):
    crew = small_storey(world)
    crew.receive()
    first, second = crew.works.pieces
    record = site.install(
        first, by=world.supervisor, position=second.position, occasion=Occasion(device_time=crew.at(9))
    )
    finding = Finding.objects.get()
    assert (first.stage, finding.cause) == (Stage.INSTALLED, "hold-point")
    assert "belongs elsewhere" in finding.title["en"] and "belongs elsewhere" not in finding.title["zh"]
    assert "fail 1-3F-Q01: It was put at 1-3F-Q02" in unsettled(crew.open_lot("installation"))

    site.withdraw_record(record, by=world.engineer, reason="The wrong position was tapped")
    first.refresh_from_db()
    assert first.stage == Stage.RECEIVED


def test_a_layout_pairs_plates_and_is_copied_without_readings(world):
    for storey in "34":
        for number in (1, 2):
            world.piece(f"1-{storey}F-Q0{number}", storey=world.storey(storey))
    lower, upper = world.storey("3"), world.storey("4")
    site.lay_out(lower, by=world.supervisor, runs=[list(lower.positions.all())], design=NodeDesign(DESIGNATION))
    site.copy_layout(lower, [upper], by=world.supervisor)

    def node(code):
        found = Node.objects.get(code=code)
        return found.plate, str(found.joint.other), found.other_plate

    assert node("1-3F-Q01-H2") == ("HJ2", "None", "")
    assert node("1-4F-Q01-H2") == ("HJ2", "1-3F-Q01", "HJ4")
    assert node("1-4F-Q01-R1") == ("VJ3", "1-4F-Q02", "VJ1")
    assert (Node.objects.filter(joint__storey=upper).count(), Tightening.objects.count()) == (10, 0)
    with pytest.raises(Refusal, match="already has"):
        site.copy_layout(lower, [upper], by=world.supervisor)


def test_plates_that_cannot_be_paired_lay_out_nothing(world):
    positions = [world.piece().position, world.piece("1-3F-Q02", piece_type=wall_type(world)).position]
    with pytest.raises(Refusal, match="1-3F-Q01 has 2 plates where 1-3F-Q02 has 1"):
        site.lay_out(world.storey(), by=world.engineer, runs=[positions], design=NodeDesign(DESIGNATION))
    assert not Node.objects.exists()


def test_a_joint_is_left_out_only_before_work_and_never_from_under_a_wall(world):
    crew = erect(small_storey(world, walls=1))
    bottom, left, _right = crew.works.joints
    site.omit_joint(bottom, by=world.engineer, reason="Set up wrongly")
    lot = finish(crew)
    assert set(unsettled(lot)) == {"incomplete 1-3F-Q01: Its joints and nodes have not been set up"}
    with pytest.raises(Refusal, match="on record"):
        site.omit_joint(left, by=world.engineer, reason="A free edge")
    with pytest.raises(Refusal, match="on record"):
        site.edit_node(left.nodes.get(), by=world.engineer, designation="4x10.9s M20-200-200-6")


def test_a_joint_closes_once_its_bolts_are_checked_and_its_works_inspected(world):
    crew = erect(small_storey(world, walls=1))
    joint = crew.works.joints[0]
    found = blockers(close_joint, joint, by=world.supervisor)
    assert found[0] == "1-3F-Q01-H needs a finished sheet: Concealed works at a joint."
    assert "1-3F-Q01-H1 #4 No final torque is on record" in found
    crew.tighten()
    crew.inspect_joints("concealed")
    assert blockers(close_joint, joint, by=world.supervisor) == ["1#3F The nodes to check have not been drawn"]
    crew.check_bolts()
    assert close_joint(joint, by=world.supervisor).joint == joint


def test_braces_go_on_an_early_set_that_reaches_the_design_strength(world):
    crew = erect(small_storey(world, walls=1, days_ago=5))
    crew.tighten()
    shift = crew.works.shifts[0]
    give_result(site.take_shift_set(shift, by=world.technician, early=True), "48", by=world.technician)
    assert blockers(remove_braces, crew.storey, by=world.supervisor) == [
        f"No specimen set of {shift} has reached 60 MPa yet."
    ]
    give_result(site.take_shift_set(shift, by=world.technician, early=True), "60", by=world.technician)
    assert remove_braces(crew.storey, by=world.supervisor).storey == crew.storey


def test_a_shift_cannot_ask_for_less_than_the_standard_and_its_lot_must_be_released(world):
    crew = small_storey(world, walls=1)
    lot = delivered_material(world.project, by=world.technician)
    values = {"plan": "bedding", "worked_on": crew.day(), "name": "Day", "mix": "A", "material_lot": lot}
    with pytest.raises(Refusal, match="at least 60 MPa"):
        site.record_shift(crew.storey, by=world.supervisor, required_mpa=Decimal(59), **values)
    with pytest.raises(HoldPointError, match="has not been released"):
        site.record_shift(crew.storey, by=world.supervisor, already_done=False, **values)
    assert site.record_shift(crew.storey, by=world.supervisor, **values).required_mpa == 60
    assert f"incomplete {lot}: Not yet released" in unsettled(crew.open_lot("installation"))
    assert list(pieces_affected([lot.pk])) == crew.works.pieces


def test_a_leak_fails_the_lot_and_calls_for_every_joint(world):
    crew = erect(small_storey(world, walls=1))
    lot = finish(crew)
    sizes = {"area_m2": Decimal(12), "flow": Decimal(3), "started_at": crew.at(9, 20)}
    ended = Occasion(done_at=crew.at(11, 20))
    site.record_spray(WaterLot.objects.get(), by=world.inspector, place="A/2", leaked=True, occasion=ended, **sizes)
    assert assess(lot).verdict == "fail"
    assert "incomplete LS-001: After a leak, every joint of the lot is tested" in unsettled(lot)


def test_lots_are_proposed_by_section_where_there_are_sections(world):
    crew = small_storey(world, "4", walls=1)
    for number, section in enumerate("AAB"):
        world.piece(f"1-3F-Q0{number}", section=section)
    crew.open_lot("pieces")
    found = [(one.storey.name, one.section, one.plan.key, one.positions) for one in proposed_lots(world.project)]
    assert found == [
        ("3", "A", "pieces", 2),
        ("3", "A", "installation", 2),
        ("3", "B", "pieces", 1),
        ("3", "B", "installation", 1),
        ("4", "", "installation", 1),
    ]
