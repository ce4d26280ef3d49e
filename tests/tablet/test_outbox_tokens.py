"""What an outbox file's token lets in, and for how long."""

from datetime import timedelta
from uuid import uuid4

import pytest
from django.core import signing
from django.core.files.uploadedfile import SimpleUploadedFile

from inspections.core import people
from inspections.core.audit import alterations
from inspections.core.models import Attachment
from inspections.sheets.models import Finding, Sheet
from inspections.tablet import handover
from inspections.workflows.settings import remove_member
from tests.support.attachments import photo
from tests.support.tablet import sheet_item, sync


def saved_by(person):
    return {"person": person.username, "handover": handover.handover_for(person)}


def flags(record):
    return {flag["code"] for flag in record.flags}


def reset(world, client, monkeypatch):
    people.reset_password(world.inspector, "set-by-the-office-1", by=world.admin)


def revoke(world, client, monkeypatch):
    client.force_login(world.inspector)
    client.post("/account/outbox/revoke/")


def disable_and_enable(world, client, monkeypatch):
    for is_active in (False, True):
        people.edit_person(world.inspector, by=world.admin, is_active=is_active)


def expire(world, client, monkeypatch):
    monkeypatch.setattr(handover, "VALID_FOR", timedelta(0))


@pytest.mark.parametrize("lapse", [reset, revoke, disable_and_enable, expire])
def test_a_lapsed_token_is_refused_but_strands_nothing(world, client, monkeypatch, lapse):
    item, file = sheet_item(world.piece()), saved_by(world.inspector)
    undated = file | {"handover": signing.Signer(salt="tablet.handover").sign(str(world.inspector.pk))}
    assert sync(client, world.engineer, [], **undated) == []
    lapse(world, client, monkeypatch)
    for old in (file, undated):
        refusal = sync(client, world.engineer, [item], **old, status=403)
        assert refusal["code"] == ("handover_expired" if lapse is expire else "handover_revoked")
    sync(client, world.admin, [item], **file)
    assert flags(Sheet.objects.get()) == {"from-outbox-file", "outbox-lapsed"}
    monkeypatch.undo()
    world.inspector.refresh_from_db()
    assert sync(client, world.engineer, [], **saved_by(world.inspector)) == []


@pytest.mark.parametrize(("disabled", "removed"), [(True, False), (False, True), (True, True)])
def test_the_failing_readings_and_photo_of_someone_who_left_are_stored_flagged(world, client, disabled, removed):
    item, file = sheet_item(world.piece(), values={"width": "40"}), saved_by(world.inspector)
    viewers = saved_by(world.viewer)
    for person in (world.inspector, world.viewer):
        people.edit_person(person, by=world.admin, is_active=not disabled)
        for membership in person.memberships.all() if removed else ():
            remove_member(membership, by=world.admin)
    assert sync(client, world.engineer, [item], **viewers)[0]["error"]["code"] == "not_allowed"
    assert sync(client, world.engineer, [item], **file)[0]["status"] == "stored"
    sheet = Sheet.objects.get()
    assert (sheet.verdict, sheet.created_by, Finding.objects.exists()) == ("fail", world.inspector, True)
    body = {"id": uuid4(), "record_type": "sheet", "record": sheet.pk, "file": SimpleUploadedFile("a.jpg", photo())}
    assert client.post("/api/v1/sync/photos/", body | file).status_code == 200
    picture = Attachment.objects.get()
    assert flags(sheet) == flags(picture) == {"from-outbox-file", "author-left"}
    assert picture.warnings[1].zh in client.get(picture.get_absolute_url()).text
    assert alterations(world.project) == []
