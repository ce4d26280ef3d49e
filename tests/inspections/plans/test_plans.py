from io import BytesIO
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfReader

from inspections import grounds
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.jobs import run_pending
from inspections.core.stored_files import altered_files
from inspections.documents.models import Document
from inspections.plans.models import Drawing
from inspections.plans.scene import Scene, drawing_in_use
from inspections.sheets.models import Finding
from inspections.workflows import pieces, plans
from tests.support.attachments import SCAN, photo
from tests.support.documents import contents_of, passing_lot, signed
from tests.support.plans import middle_of, sheet, upload
from tests.support.tablet import sync


@pytest.fixture
def walls(world):
    return [world.piece(f"1-3F-Q0{number}") for number in (1, 2, 3)]


def blank(world, storey=None, size=(600, 400)):
    return upload(storey or world.storey(), photo(size, "PNG", "white"), world.engineer)


def shown(drawing, part):
    return Scene(drawing).as_json()[part]


def test_a_pin_sent_after_a_revision_of_another_size_keeps_its_place(world, walls, client):
    storey = world.storey()
    first = upload(storey, sheet(), world.engineer)
    assert all(one["at"] for one in shown(first, "positions"))
    revised = upload(storey, sheet(size=(900, 800), scale=0.8, shift=(300, 90), rotate=90), world.engineer)
    assert drawing_in_use(storey) == revised

    at = middle_of(first.picture.read(), "G")
    data = {"id": str(uuid4()), "description": "Crack", "drawing": str(first.pk), "at": at}
    item = {"kind": "pinned-finding", "subject": str(walls[0].pk), "data": data}
    assert [one["status"] for one in sync(client, world.inspector, [item, item])] == ["stored", "repeated"]
    (finding,) = client.get(f"/api/v1/drawings/{revised.pk}/plan/").json()["findings"]
    assert finding["at"] == pytest.approx(middle_of(revised.picture.read(), "G"), abs=4)
    assert shown(first, "findings")[0]["at"] == at
    assert client.get(f"/api/v1/drawings/{first.pk}/file/").getvalue().startswith(b"%PDF")
    assert any(one.contradicts for one in grounds.against([walls[0]]))
    assert list(altered_files(world.project)) == []


def test_a_revision_with_no_marks_waits_to_be_lined_up(world, walls):
    first, by = blank(world), world.engineer
    for at in ((300, 200), (20, 20)):
        plans.report_at(world.storey(), first, at, by=world.inspector, description="Leak")
    revised = blank(world, size=(500, 500))
    assert (revised.state, drawing_in_use(world.storey())) == ("unaligned", first)
    for anchors, words in (([], "differ in shape"), ([[0, 0, 0, 0], [5, 5, 400, 400]], "far apart")):
        with pytest.raises(Refusal, match=words):
            plans.align_drawing(revised, by=by, anchors=anchors)
    plans.align_drawing(revised, by=by, anchors=[[200, 100, 0, 0], [400, 300, 400, 400]])
    assert [(one["at"], one["beyond"]) for one in shown(revised, "findings")] == [((200, 200), False), ((0, 0), True)]
    with pytest.raises(Refusal, match="newer"):
        plans.align_drawing(first, by=by)


def test_the_model_places_the_rest_and_a_typical_storey_is_copied(world, walls):
    by, lines = world.engineer, [([0, 0], [2000, 0]), ([4000, 0], [6000, 0]), ([6000, 0], [6000, 2000])]
    for wall, (start, end) in zip(walls, lines, strict=True):
        pieces.edit_position(wall.position, by=by, footprint={"start": start, "end": end})
    outline = plans.place_from_model(world.storey(), by=by)
    assert shown(outline, "positions")[2]["ends"] == [(1920, 720), (1920, 120)]

    drawing = plans.align_drawing(blank(world), by=by, anchors=[[0, 0, 0, 0], [2000, 0, 600, 0]])
    plans.place_position(drawing, walls[0].position, [(100, 300)], by=by)
    plans.place_position(drawing, walls[1].position, [(300, 300)], by=by)
    plans.place_from_model(world.storey(), by=by)
    plans.assign_room(drawing, by=by, name="Kitchen", positions=[walls[2].position], at=(250, 250))
    plans.report_at(walls[0], drawing, (9, 9), by=by, description="Chip")

    above = [world.piece(f"1-4F-Q0{number}", storey=world.storey("4")) for number in (1, 3, 4)]
    (copy,) = plans.copy_plan(world.storey(), [world.storey("4")], by=by)
    placed = [(one["at"], one["ends"]) for one in shown(copy, "positions")]
    assert placed == [((100, 300), []), ((350, 250), [(350, 300), (350, 200)]), (None, [])]
    (room,) = shown(copy, "rooms")
    assert (room["name"], room["at"], room["positions"]) == ("Kitchen", (250, 250), [above[1].position_id])
    assert shown(copy, "findings") == []
    with pytest.raises(Refusal, match="already has a drawing"):
        plans.copy_plan(world.storey(), [world.storey("4")], by=by)
    with pytest.raises(Refusal, match="not on this storey"):
        plans.place_position(drawing, above[0].position, [(1, 1)], by=by)


def test_bad_files_and_points_are_refused_and_the_plan_stays(world, walls, client):
    drawing, storey = blank(world), world.storey()
    client.force_login(world.engineer)

    def send(content):
        return client.post("/api/v1/drawings/", {"storey": storey.pk, "file": SimpleUploadedFile("a.pdf", content)})

    assert [send(content).status_code for content in (b"AC1032", SCAN + bytes(20 * 2**20), SCAN)] == [400, 400, 201]
    run_pending()
    assert Drawing.objects.last().state == "refused"
    assert "文件已损坏" in client.get(f"/storeys/{storey.pk}/plan/").text
    assert drawing_in_use(storey) == drawing
    with pytest.raises(Refusal, match="600"):
        plans.report_at(storey, drawing, (601, 5), by=world.inspector, description="Leak")
    assert not Finding.objects.exists()
    finding = plans.report_at(storey, drawing, (600, 5), by=world.inspector, description="Leak")
    with pytest.raises(NotAllowed):
        plans.pin_finding(finding, drawing, (1, 1), by=world.viewer)
    assert f"/findings/{finding.pk}/pin/" in client.get(finding.get_absolute_url()).text
    client.post(f"/findings/{finding.pk}/pin/", {"x": 7, "y": 8})
    assert shown(drawing, "findings")[0]["at"] == (7, 8)


def test_a_signed_record_keeps_its_plan_through_a_revision(world, client):
    lot, by = passing_lot(world), world.engineer
    drawing = blank(world)
    for number, position in enumerate(lot.positions.all(), 1):
        plans.place_position(drawing, position, [(100 * number, 100)], by=by)
    document = signed(world, lot)
    revised = plans.align_drawing(blank(world, size=(300, 200)), by=by)
    plans.place_position(revised, position, [(5, 5)], by=by)
    plans.assign_room(revised, by=by, name=position.rooms.get().name, positions=list(lot.positions.all()), at=(9, 9))
    run_pending()
    document.refresh_from_db()
    assert document.state in Document.LIVE
    (plan,) = [cell.plan for form in document.form.parts for cell in form.cells() if cell.plan]
    assert (plan.drawing, {mark.shape for mark in plan.marks}) == (str(drawing.pk), {"piece"})
    pages = [page for content in contents_of(document, "pdf") for page in PdfReader(BytesIO(content)).pages]
    assert (2000, 1333) in [image.image.size for page in pages for image in page.images]
    client.force_login(by)
    assert "data:image/jpeg" in client.get(document.get_absolute_url()).text
