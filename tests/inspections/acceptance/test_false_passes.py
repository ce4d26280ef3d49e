"""Ways in which a lot could pass against its own record, each tried through the API."""

from decimal import Decimal

import pytest
from django.test import Client

from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.samples import samples_of
from inspections.register.models import Piece, Room
from inspections.sheets.models import Finding, Hold
from inspections.workflows.sheets import correct_sheet
from qa.demo.readings import entries_for
from tests.support.register import make_world
from tests.support.sheets import inspect
from tests.support.site import erect, finish, passing_storey, small_storey

pytestmark = pytest.mark.once


def send(person, path, method="post", expect=(200, 201), **body):
    client = Client(headers={"accept-language": "en"})
    client.force_login(person)
    answer = getattr(client, method)(f"/api/v1/{path}/", body, "application/json")
    assert answer.status_code in expect, answer.text
    return answer.json()


def judged(world, lot):
    client = Client(headers={"accept-language": "en"})
    client.force_login(world.viewer)
    return client.get(f"/api/v1/lots/{lot.pk}/").json()["assessment"]


def row(found, name):
    return next(one for one in found["rows"] if name in (one["item"], (one["rule"] or "").rpartition("/")[2]))


def open_lot(world, kind):
    made = send(world.engineer, "lots", scope=world.project.code, kind=kind, storey=str(world.storey().pk))
    return AcceptanceLot.objects.get(pk=made["id"])


def reopen(world, lot):
    send(world.engineer, f"lots/{lot.pk}/cancel", reason="Again")
    return open_lot(world, lot.kind)


def signing(world, lot):
    """The status with which the lot's record is put before its signers, or refused."""
    client = Client()
    client.force_login(world.engineer)
    body = {"kind": "lot-acceptance", "record": str(lot.pk), "purpose": "sign"}
    return client.post("/api/v1/documents/", body, "application/json").status_code


def received(world, walls):
    for wall in walls:
        inspect(wall, "receiving", by=world.inspector)
    lot = open_lot(world, "pieces")
    inspect(lot, "pieces-lot", by=world.inspector)
    return lot


def measured(world, count=3):
    walls = [world.piece(f"Q{number}") for number in range(count)]
    for wall in walls:
        inspect(wall, "receiving-size", by=world.inspector)
    return received(world, walls)


def accept_all(world, lot, person):
    for doubt in judged(world, lot)["doubts"]:
        send(person, f"lots/{lot.pk}/accept", matter=doubt["matter"], grounds="Seen against the drawing")


def test_a_failed_lot_fails_again_when_it_is_opened_again_until_the_failure_is_settled(world):
    lot = measured(world)
    finding = inspect(lot, "pieces-lot", by=world.inspector, values={"performance": False}).findings.get()
    again = reopen(world, reopen(world, lot))
    inspect(again, "pieces-lot", by=world.inspector)
    assert (judged(world, again)["verdict"], signing(world, again)) == ("fail", 409)

    send(world.engineer, f"findings/{finding.pk}", "patch", disposition="reworked")
    send(world.supervisor, f"findings/{finding.pk}/repair", repair_note="Load tested after strengthening")
    inspect(lot, "pieces-lot", by=world.inspector)
    send(world.supervising, f"findings/{finding.pk}/close")
    assert (judged(world, again)["verdict"], signing(world, again)) == ("pass", 201)


@pytest.mark.parametrize(
    ("collection", "field", "model"), [("findings", "description", Finding), ("holds", "reason", Hold)]
)
def test_the_supervisors_word_outlives_the_lot(world, collection, field, model):
    lot = measured(world)
    send(world.supervising, collection, subject=str(lot.pk), **{field: "The load test report is of another job"})
    again = reopen(world, lot)
    inspect(again, "pieces-lot", by=world.inspector)
    found = judged(world, again)
    assert (model.objects.count(), found["may_be_accepted"], signing(world, again)) == (1, False, 409)
    assert "another job" in found["doubts"][0]["message"]


def surveyed_with_three_failures(world):
    """Of twelve walls in the three rooms that were drawn, out of six."""
    world.walls(rooms=6, per_room=4)
    lot = open_lot(world, "installation")
    [sample] = samples_of(lot).values()
    for number, wall in enumerate(Piece.objects.filter(position__in=sample.position_ids)):
        inspect(wall, "survey", by=world.inspector, only=["plumb"], values={"plumb": "6" if number < 3 else "1"})
    for wall in Piece.objects.exclude(position__in=sample.position_ids):
        inspect(wall, "survey", by=world.inspector, only=["plumb"])
    assert row(judged(world, lot), "plumb")["rate"] == "75"
    return lot, sample


def test_rooms_added_to_a_failing_sample_do_not_lift_its_rate(world):
    lot, sample = surveyed_with_three_failures(world)
    for room in Room.objects.exclude(pk__in=[unit.room_id for unit in sample.units])[:2]:
        send(world.engineer, f"lots/{lot.pk}/sample", draw=str(sample.draw.pk), room=str(room.pk))
    plumb = row(judged(world, lot), "plumb")
    assert (plumb["inspected"], plumb["passed"], plumb["rate"], plumb["verdict"]) == (20, 17, "75", "fail")


@pytest.mark.parametrize("into_the_sample", [True, False])
def test_walls_moved_into_a_failing_sample_do_not_lift_its_rate(world, into_the_sample):
    lot, sample = surveyed_with_three_failures(world)
    rooms = [str(sample.units[0].room_id)] if into_the_sample else []
    for position in lot.positions.exclude(pk__in=sample.position_ids):
        send(world.engineer, f"positions/{position.pk}", "patch", rooms=rooms)
    plumb = row(judged(world, lot), "plumb")
    assert (plumb["inspected"], plumb["rate"], plumb["verdict"]) == (24, "75", "fail")


def test_a_second_draw_does_not_dilute_the_first(world):
    lot, _sample = surveyed_with_three_failures(world)
    found = judged(world, reopen(world, lot))
    assert found["verdict"] == "fail"
    assert "9.3.10 Plumb fails in the lot 02010602001" in found["doubts"][0]["message"]


def test_a_unit_added_before_any_failure_counts_like_the_rest(world):
    walls = world.walls(rooms=4, per_room=4)
    lot = open_lot(world, "installation")
    [sample] = samples_of(lot).values()
    spare = Room.objects.exclude(pk__in=[unit.room_id for unit in sample.units]).get()
    send(world.engineer, f"lots/{lot.pk}/sample", draw=str(sample.draw.pk), room=str(spare.pk))
    failing = [wall for wall in walls if wall.position_id in sample.position_ids][:3]
    for wall in walls:
        inspect(wall, "survey", by=world.inspector, only=["plumb"], values={"plumb": "6" if wall in failing else "1"})
    assert row(judged(world, lot), "plumb")["rate"] == "81.2"


def test_one_rule_that_fails_everywhere_fails_the_item_that_gathers_it(world):
    crew = erect(small_storey(world))
    lot = finish(crew, skip=["joints"])
    for joint in crew.inspect_joints("concealed"):
        crew.inspect(joint, "sealing", 2, {"weather": False})
    sealing = row(judged(world, lot), "9.3.11")
    assert sealing["passed"] * 100 >= sealing["inspected"] * 80
    assert (sealing["rate"], sealing["verdict"], signing(world, lot)) == ("0", "fail", 409)
    assert [rate["name"]["en"] for rate in sealing["rates"]] == ["The outer face of the seam is weatherproofed"]


def test_other_types_do_not_lift_the_rate_of_one_that_fails(db):
    world = make_world(standard="db37-5257", factory=False)
    types = [world.piece_type(f"W{number}") for number in range(5)]
    walls = [world.piece(f"{one.mark}-{number}", piece_type=one) for one in types for number in range(3)]
    lot = received(world, walls)
    for wall in walls:
        off = {"thickness": "4"} if wall.piece_type == types[0] else {}
        inspect(wall, "receiving-size", by=world.inspector, values=off)
    thickness = row(judged(world, lot), "thickness")
    assert (thickness["inspected"], thickness["passed"]) == (15, 12)
    assert (thickness["rate"], thickness["verdict"]) == ("0", "fail")


def test_an_installation_lot_does_not_pass_on_pieces_that_failed_theirs(world):
    pieces, installation = passing_storey(world)
    for wall in pieces.pieces():
        inspect(wall, "receiving-size", by=world.inspector, only=["width"], values={"width": "3.5"})
    assert judged(world, pieces)["verdict"] == "fail"
    assert (judged(world, installation)["may_be_accepted"], signing(world, installation)) == (False, 409)


def test_a_slab_in_no_room_is_surveyed(world):
    world.walls(rooms=3, per_room=1)
    slab = world.piece("B1", piece_type=world.piece_type("DBS-1", kind="slab", length=Decimal(3000), height=None))
    found = judged(world, open_lot(world, "installation"))
    assert [check["record"] for check in row(found, "axis-beam-slab")["missing"]] == [str(slab.pk)]


def test_a_seam_that_nobody_listed_is_not_waived(world):
    crew = erect(small_storey(world))
    first, second = (piece.position for piece in crew.works.pieces)
    send(world.engineer, f"positions/{first.pk}", "patch", seams=None)
    lot = finish(crew)
    [gap] = row(judged(world, lot), "seam-width")["missing"]
    assert (gap["record"], signing(world, lot)) == (str(first.pk), 409)

    send(world.engineer, f"positions/{first.pk}", "patch", seams=[])
    accept_all(world, lot, world.supervising)
    assert judged(world, lot)["verdict"] == "pass"
    send(world.engineer, f"positions/{second.pk}", "patch", seams=[])
    found = judged(world, lot)
    assert found["verdict"] == "incomplete"
    assert any("Neither wall lists a seam" in doubt["message"] for doubt in found["doubts"])


def test_a_piece_with_no_form_is_not_checked_and_passes_on_a_second_persons_word(world):
    odd = world.piece("X1", piece_type=world.piece_type("Sill", kind="other"))
    lot = received(world, [odd])
    found = judged(world, lot)
    [doubt] = found["doubts"]
    assert (found["verdict"], doubt["weight"], row(found, "7.5.2")["passed"]) == ("incomplete", "unaccepted", 0)

    for person in (world.engineer, world.inspector):
        send(person, f"lots/{lot.pk}/accept", expect=[403], matter=doubt["matter"], grounds="Fine")
    send(world.lead, f"lots/{lot.pk}/accept", expect=[400], matter="0" * 64, grounds="Fine")
    accept_all(world, lot, world.supervising)
    assert (judged(world, lot)["verdict"], signing(world, lot)) == ("pass", 201)


def test_an_edit_of_the_design_after_receiving_is_accepted_once_and_the_next_again(world, client):
    lot = measured(world)
    piece_type = lot.pieces()[0].piece_type
    send(world.engineer, f"piece-types/{piece_type.pk}", "patch", drawing="Revision B")
    assert judged(world, lot)["verdict"] == "pass"
    for strength in ("22", "24"):
        send(world.engineer, f"piece-types/{piece_type.pk}", "patch", demould_strength=strength)
        [doubt] = judged(world, lot)["doubts"]
        address = f"/lots/{lot.pk}/accept/?matter={doubt['matter']}"
        client.force_login(world.engineer)
        assert address not in client.get(lot.get_absolute_url()).text
        client.force_login(world.lead)
        assert address in client.get(lot.get_absolute_url()).text
        assert piece_type.mark in client.get(address).text
        assert client.post(address, {"matter": doubt["matter"], "grounds": "Revision B"}).status_code == 302
        assert judged(world, lot)["verdict"] == "pass"


def test_a_new_failure_in_a_correction_that_awaits_review_stops_the_lot(world):
    lot = measured(world)
    wall = lot.pieces()[0]
    plate = ("plate-position", "HJ1")
    sheet = inspect(wall, "receiving-size", by=world.inspector, values={plate: "2.5"})
    assert judged(world, lot)["verdict"] == "pass"
    correct_sheet(sheet, entries_for(sheet.blank, {"width": "9"}), by=world.inspector, reason="Wrong line")
    assert "reports a new failure" in judged(world, lot)["doubts"][0]["message"]
