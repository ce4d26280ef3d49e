from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from api.sync import sheets
from inspections.core import audit
from inspections.core.models import Attachment, ConflictingWrite, LedgerEntry
from inspections.register.services.pieces import edit_piece_type
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.services.holds import lift_hold
from inspections.tablet.handover import handover_for
from inspections.workflows.findings import hold_subject
from tests.support.attachments import photo
from tests.support.register import make_world
from tests.support.tablet import sheet_item, sync

WIDTH = "cecs-dry/7.5.2/width"


def statuses(results):
    return [result["status"] for result in results]


def flags(sheet):
    return [flag["code"] for flag in sheet.flags]


def test_the_server_judges_each_sheet_and_a_second_sending_adds_nothing(client, world):
    piece = world.piece()
    items = [sheet_item(piece), sheet_item(piece, values={"width": "9"})]
    first = sync(client, world.inspector, items)
    again = sync(client, world.inspector, items)
    assert statuses(first + again) == ["stored", "stored", "repeated", "repeated"]
    assert [result["answer"]["verdict"] for result in first] == ["pass", "fail"]
    assert [result["answer"] for result in again] == [result["answer"] for result in first]
    assert [(sheet.source, sheet.created_by, sheet.flags) for sheet in Sheet.objects.all()] == [
        ("tablet", world.inspector, [])
    ] * 2
    assert Finding.objects.count() == 1
    assert not list(audit.alterations(world.project))


def test_bad_items_are_refused_with_their_reasons_and_block_nothing(client, world):
    piece, foreign = world.piece(), make_world("P2").piece()
    not_a_number, no_id = sheet_item(piece), sheet_item(piece)
    not_a_number["data"]["entries"][2]["measured"] = "12a"
    del no_id["data"]["id"]
    bad = [not_a_number, no_id, sheet_item(foreign), sheet_item(piece) | {"kind": "poem"}, "text", None]
    *refused, good = sync(client, world.inspector, [*bad, sheet_item(piece)])
    assert [result["error"]["field"] for result in refused] == [
        *("entries[2].measured", "data.id", "subject", "kind", None, None)
    ]
    assert good["status"] == "stored"
    assert Sheet.objects.count() == 1
    assert sync(client, world.viewer, [sheet_item(piece)])[0]["error"]["code"] == "not_allowed"


def test_other_content_under_a_used_id_is_a_conflict_and_is_kept(client, world):
    item = sheet_item(world.piece())
    other = item | {"data": item["data"] | {"note": "another"}}
    results = sync(client, world.inspector, [item, other, item])
    assert statuses(results) == ["stored", "refused", "repeated"]
    assert results[1]["error"]["code"] == "conflict"
    assert "another" in ConflictingWrite.objects.get().content


def test_a_fault_on_one_item_spares_the_rest_but_an_outage_acknowledges_nothing(client, world, monkeypatch):
    piece, submit = world.piece(), sheets.submit_judged
    faults = {"bug": ZeroDivisionError, "outage": OperationalError}

    def faulty(judged, **details):
        stored = submit(judged, **details)
        for sheet in stored:
            if sheet.note in faults:
                raise faults[sheet.note]
        return stored

    def noted(*notes):
        return [(item := sheet_item(piece)) | {"data": item["data"] | {"note": note}} for note in notes]

    monkeypatch.setattr(sheets, "submit_judged", faulty)
    assert statuses(sync(client, world.inspector, noted("bug", "sound"))) == ["refused", "stored"]
    sync(client, world.inspector, noted("sound", "bug", "outage"), status=503)
    assert Sheet.objects.count() == 1
    assert not list(audit.alterations(world.project))


def test_a_batch_has_a_limit(client, world):
    assert "200" in sync(client, world.inspector, [{}] * 201, status=400)["message"]


def test_a_deviation_from_an_old_design_size_is_judged_against_the_new_one(client, world):
    piece = world.piece()
    item = sheet_item(piece)
    for entry in item["data"]["entries"]:
        if entry["rule"] == WIDTH:
            del entry["measured"]
            entry |= {"deviation": "1", "nominal": "2380"}
    item["data"]["entries"].append({"rule": "cecs-dry/7.5.2/hole-position", "deviation": "77"})
    edit_piece_type(piece.piece_type, by=world.engineer, width=Decimal(2400))
    assert sync(client, world.inspector, [item])[0]["answer"]["verdict"] == "fail"
    sheet = Sheet.objects.get()
    assert {(r.measured, r.deviation) for r in sheet.readings.filter(rule=WIDTH)} == {(2381, -19)}
    assert flags(sheet) == ["limits-changed", "entries-left-out"]
    assert "hole-position #1 77" in sheet.flags[1]["en"]


@pytest.mark.parametrize(
    ("error_at_work", "error_at_sync", "flagged"),
    [(0, 0, False), (2, 2, False), (4320, 4320, True), (-4320, -4320, True), (4320, 0, True), (-4320, 0, True)],
)
def test_a_wrong_clock_is_flagged_and_does_not_date_the_sheet(client, world, error_at_work, error_at_sync, flagged):
    now = timezone.now()
    finished = now + timedelta(minutes=error_at_work)
    item = sheet_item(world.piece(), device_time=finished, downloaded_at=now)
    sync(client, world.inspector, [item], sent_at=now + timedelta(minutes=error_at_sync))
    sheet = Sheet.objects.get()
    assert flags(sheet) == ["clock-off"] * flagged
    assert abs(sheet.device_time - finished) < timedelta(seconds=1)
    assert sheet.inspected_on in (now.astimezone(world.project.zone).date(), world.project.today())


def test_work_keeps_the_day_on_which_it_was_done(client, world):
    then = timezone.now() - timedelta(days=3)
    sync(client, world.inspector, [sheet_item(world.piece(), device_time=then, downloaded_at=then)])
    sheet = Sheet.objects.get()
    assert (sheet.inspected_on, sheet.flags) == (then.astimezone(world.project.zone).date(), [])


def test_work_on_a_held_piece_is_stored_and_alerts_the_quality_engineer(client, world):
    piece = world.piece()
    before = sheet_item(piece, "installation")
    hold = hold_subject(piece, by=world.engineer, reason="Cracked")
    during, inspection = sheet_item(piece, "installation"), sheet_item(piece)
    lift_hold(hold, by=world.engineer, note="Repaired")
    items = [before, during, during, inspection, sheet_item(piece, "installation")]
    assert statuses(sync(client, world.inspector, items)) == ["stored", "stored", "repeated", "stored", "stored"]
    finding = Finding.objects.get()
    assert (finding.cause, finding.owner, str(finding.source_id)) == (
        "hold-point",
        world.engineer,
        during["data"]["id"],
    )
    assert "Cracked" in finding.title["en"]


def test_work_is_never_credited_to_whoever_is_logged_in_now(client, world):
    refusal = sync(client, world.supervisor, [sheet_item(world.piece())], person="p1-inspector", status=409)
    assert refusal["code"] == "other_person"
    assert not Sheet.objects.exists()


def test_an_engineer_imports_a_saved_outbox_in_its_authors_name(client, world):
    item = sheet_item(world.piece())
    author = {"person": "p1-inspector", "handover": handover_for(world.inspector)}
    sync(client, world.engineer, [item], **author | {"handover": handover_for(world.lead)}, status=403)
    assert sync(client, world.supervisor, [item], **author)[0]["error"]["code"] == "not_allowed"
    assert statuses(sync(client, world.engineer, [item], **author)) == ["stored"]
    assert statuses(sync(client, world.inspector, [item])) == ["repeated"]
    sheet = Sheet.objects.get()
    assert (sheet.created_by, flags(sheet)) == (world.inspector, ["from-outbox-file"])

    def upload(sender, **credentials):
        client.force_login(sender)
        body = {"id": uuid4(), "record_type": "sheet", "record": sheet.pk, **credentials}
        return client.post("/api/v1/sync/photos/", body | {"file": SimpleUploadedFile("a.jpg", photo())}).status_code

    assert upload(world.supervisor, person="p1-inspector") == 409
    assert upload(world.supervisor, **author) == 403
    assert upload(world.engineer, **author) == 200
    assert Attachment.objects.get().created_by == world.inspector
    assert LedgerEntry.objects.get(action="sheet.submitted").by == world.inspector


@pytest.mark.parametrize("stage", ["finished", "installation"])
def test_more_sheets_cost_no_more_queries(client, world, stage):
    def count(items):
        with CaptureQueriesContext(connection) as queries:
            assert set(statuses(sync(client, world.inspector, items))) == {"stored"}
        return len([query for query in queries if not query["sql"].startswith("INSERT")])

    items = [sheet_item(piece, stage) for piece in world.walls(rooms=1, per_room=7)]
    hold_subject(world.piece("Other"), by=world.engineer, reason="Cracked")
    count(items[:1])
    assert count(items[1:2]) == count(items[2:])
