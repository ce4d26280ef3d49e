import pytest

from inspections.acceptance import services
from inspections.acceptance.assessment import assess
from inspections.acceptance.remarks import remarks_on
from inspections.core.audit import alterations
from inspections.core.errors import HoldPointError, Refusal
from inspections.register.models import Stage
from inspections.register.services import pieces, projects
from inspections.sheets.services import findings
from inspections.workflows.findings import close_finding, hold_subject
from inspections.workflows.lots import endorse
from tests.support.sheets import inspect
from tolerances.sampling import draw

BY_TYPE = "gb50204/9.2.7"


def open_lot(world, kind="pieces", **values):
    return services.open_lot(world.project, by=world.engineer, kind=kind, storey=world.storey(), **values)


def split(lot):
    sampled = assess(lot).samples[BY_TYPE].position_ids
    inside = [piece for piece in lot.pieces() if piece.position_id in sampled]
    return inside, [piece for piece in lot.pieces() if piece not in inside]


def row(lot, item):
    return next(row for row in assess(lot).rows if (row.line.item if row.line else row.item.key) == item)


@pytest.fixture
def lot(world):
    """Five walls of one type, received, with everything inspected but their dimensions."""
    for number in range(5):
        inspect(world.piece(f"Q{number}"), "receiving", by=world.inspector)
    lot = open_lot(world)
    inspect(lot, "pieces-lot", by=world.engineer)
    return lot


def measure(world, walls, **values):
    for wall in walls:
        inspect(wall, "receiving-size", by=world.inspector, values=values)


def test_a_lot_passes_only_when_its_whole_sample_is_measured(world, lot):
    inside, outside = split(lot)
    assert (lot.code, len(inside)) == ("02010601001", 3)
    measure(world, [*inside[:2], *outside])
    assert assess(lot).verdict == "incomplete"
    assert [check.place for check in row(lot, "width").missing] == [inside[2].code]

    measure(world, inside[2:])
    plates = row(lot, "plate-position")
    assert (plates.population, plates.minimum, plates.tally.inspected) == (5, 3, 24)
    assert assess(lot).may_be_accepted
    assert alterations(world.project) == []


def test_the_draw_can_be_repeated_from_its_record(world, lot):
    drawn = lot.draws.get()
    assert sorted(draw(drawn.population, drawn.size, drawn.seed)) == [piece.code for piece in split(lot)[0]]


def test_rates_are_per_item_and_counted_in_results(world, lot):
    inside, _ = split(lot)
    measure(world, inside[1:])
    inspect(inside[0], "receiving-size", by=world.inspector, values={("plate-position", "HJ1"): "2.5"})
    assert (str(row(lot, "plate-position").tally.rate), assess(lot).verdict) == ("95.8", "pass")
    inspect(inside[0], "receiving-size", by=world.inspector, values={"width": "4"})
    assert (str(row(lot, "width").tally.rate), assess(lot).verdict) == ("66.7", "fail")


def test_one_dominant_failure_fails_an_unfinished_lot(world, lot):
    inspect(lot.pieces()[0], "receiving", by=world.inspector, values={"documents": False})
    assert assess(lot).verdict == "fail"


def test_a_failure_outside_the_sample_is_shown_and_a_large_one_needs_a_ruling(world, lot):
    inside, outside = split(lot)
    measure(world, inside)
    measure(world, outside[:1], width="5")
    assessment = assess(lot)
    assert (assessment.verdict, assessment.may_be_accepted) == ("pass", False)
    assert [finding.subject_id for finding in assessment.outside] == [outside[0].pk]
    findings.give_ruling(assessment.outside[0], by=world.engineer, ruling="The seam takes it up")
    assert assess(lot).may_be_accepted


def test_replacing_a_unit_does_not_lose_its_failure(world, lot):
    inside, outside = split(lot)
    measure(world, inside[:1], width="4")
    measure(world, [*inside[1:], outside[0]])
    drawn = lot.draws.get()
    old = drawn.units.get(position=inside[0].position)
    with pytest.raises(Refusal, match="why"):
        services.add_to_sample(drawn, outside[0].position, by=world.engineer, replaces=old)
    services.add_to_sample(drawn, outside[0].position, by=world.engineer, replaces=old, reason="Behind a stack")
    tally = row(lot, "width").tally
    assert (tally.inspected, tally.passed, assess(lot).verdict) == (4, 3, "fail")


def test_a_held_piece_keeps_a_lot_from_passing(world, lot):
    inside, outside = split(lot)
    measure(world, inside)
    hold_subject(outside[0], by=world.engineer, reason="Cement in doubt")
    assert assess(lot).verdict == "incomplete"


def test_scrapping_a_failed_piece_does_not_make_the_lot_pass(world, lot):
    inside, _ = split(lot)
    measure(world, inside[1:])
    finding = inspect(inside[0], "receiving-size", by=world.inspector, values={"width": "9"}).findings.get()
    findings.plan_finding(finding, by=world.engineer, disposition="scrapped")
    close_finding(finding, by=world.engineer)
    assessment = assess(lot)
    assert (assessment.verdict, assessment.empty_positions) == ("incomplete", [inside[0].position])


def test_a_position_is_in_one_lot_of_a_kind_until_that_is_cancelled(world, lot):
    with pytest.raises(Refusal, match="No position"):
        open_lot(world)
    services.cancel_lot(lot, by=world.engineer, reason="Wrong storey")
    projects.edit_scope(world.project, by=world.engineer, lot_prefixes={"pieces": "PC-"})
    assert open_lot(world).code == "PC-001"


def test_rooms_are_drawn_only_once_every_wall_has_one_and_then_stay(world):
    walls = world.walls(rooms=3, per_room=2)
    loose = world.piece("Q99")
    lot = open_lot(world, "installation")
    assert not lot.draws.exists()
    with pytest.raises(Refusal, match="Q99"):
        services.draw_samples(lot, by=world.engineer)

    pieces.edit_position(loose.position, by=world.engineer, rooms=world.storey().rooms.all())
    services.draw_samples(lot, by=world.engineer)
    pieces.edit_position(walls[0].position, by=world.engineer, rooms=[])
    assert row(lot, "plumb").tally.required == 7


def test_cancelling_a_lot_and_drawing_again_does_not_lose_a_failure(world, lot, monkeypatch):
    inside, _ = split(lot)
    measure(world, inside[:1], width="4")
    services.cancel_lot(lot, by=world.engineer, reason="Unlucky")
    codes = [piece.code for piece in lot.pieces()]
    lucky = next(seed for seed in map(str, range(100)) if inside[0].code not in draw(codes, 3, seed))
    monkeypatch.setattr(services.secrets, "token_hex", lambda size: lucky)
    again = open_lot(world)
    inspect(again, "pieces-lot", by=world.engineer)
    measure(world, split(again)[0])
    assert (str(row(again, "width").tally.rate), assess(again).verdict) == ("75", "fail")
    assert remarks_on(assess(again))[0].text.en == "02010601001 was cancelled: Unlucky"


@pytest.mark.parametrize("storey", ["3", "4"])
def test_swapping_a_failed_piece_out_of_the_sample_does_not_lose_its_failure(world, lot, storey):
    inside, outside = split(lot)
    spare = outside[0] if storey == "3" else world.piece("Q9", storey=world.storey(storey))
    inspect(spare, "receiving", by=world.inspector)
    measure(world, inside[:1], width="4")
    measure(world, [*inside[1:], spare])
    pieces.swap_positions(inside[0], spare, by=world.engineer, reason="Nearer the crane")
    assert (str(row(lot, "width").tally.rate), assess(lot).verdict) == ("75", "fail")


def test_a_type_that_enters_the_lot_after_the_draw_needs_its_own_sample(world, lot):
    inside, outside = split(lot)
    measure(world, inside)
    other = world.piece_type("DYNQ-2428-2HJ-2VJ")
    pieces.edit_position(outside[0].position, by=world.engineer, piece_type=other)
    assert assess(lot).verdict == "incomplete"
    services.add_to_sample(lot.draws.get(), outside[0].position, by=world.engineer)
    measure(world, lot.pieces().filter(piece_type=other))
    [changed] = assess(lot).doubts
    endorse(lot, changed.matter, by=world.supervising, grounds="Drawing revised")
    assert assess(lot).verdict == "pass"


def test_a_returned_piece_keeps_its_lot_from_passing(world, lot):
    inside, outside = split(lot)
    measure(world, inside)
    pieces.move_to(outside[0], Stage.RETURNED, by=world.engineer)
    assert assess(lot).verdict == "incomplete"


def test_a_defect_of_the_whole_lot_cannot_be_closed_as_scrapped(world, lot):
    finding = findings.report_finding(lot, by=world.inspector, description="Wrong cement", serious=True)
    findings.plan_finding(finding, by=world.engineer, disposition="scrapped")
    with pytest.raises(HoldPointError):
        close_finding(finding, by=world.engineer)
