import base64
import hashlib
import io
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from inspections.core import attachments, audit, ledger, pictures
from inspections.core.errors import Conflict, NotAllowed, Refusal
from inspections.core.models.attachment import Attachment
from inspections.core.stored_files import altered_files
from tests.support.attachments import SCAN, photo
from tests.support.register import make_world

# A grey 64 x 48 image, encoded for this test.
HEIC = base64.b64decode(
    "AAAAHGZ0eXBoZWljAAAAAG1pZjFoZWljbWlhZgAAAX1tZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAACJpbG9jAAAA"
    "AERAAAEAAQAAAAABoQABAAAAAAAAABEAAAAjaWluZgAAAAAAAQAAABVpbmZlAgAAAAABAABodmMxAAAAAA5waXRtAAAAAAABAAAA/WlwcnAAAADd"
    "aXBjbwAAAHZodmNDAQNwAAAAkAAAAAAAHvAA/P34+AAADwNgAAEAGEABDAH//wNwAAADAJAAAAMAAAMAHroCQGEAAQAqQgEBA3AAAAMAkAAAAwAA"
    "AwAeoCCBBZbq5Ka5uAhoMCAAAAMDIAAAAwAhYgABAAZEAcFzwIkAAAATY29scm5jbHgAAQANAAaAAAAAFGlzcGUAAAAAAAAAQAAAAEAAAAAoY2xh"
    "cAAAAEAAAAABAAAAMAAAAAEAAAAAAAAAAv////AAAAACAAAAEHBpeGkAAAAAAwgICAAAABhpcG1hAAAAAAAAAAEAAQWBAgMFhAAAABltZGF0AAAA"
    "DSgBrxOA+F3TF8orCsA="
)


def opened(content):
    return Image.open(io.BytesIO(content))


def test_a_sideways_photo_is_made_upright_and_its_original_kept(world):
    original = photo((900, 600), orientation=6)
    added = attachments.attach(world.piece(), original, by=world.inspector, name="C:\\DCIM\\裂缝.jpg")
    assert (added.name, added.file.read()) == ("裂缝.jpg", original)
    picture = opened(added.picture.read())
    assert (picture.size, dict(picture.getexif())) == ((600, 900), {})
    assert opened(added.thumbnail.read()).size == (213, 320)
    assert ledger.history(added).get().snapshot["sha256"] == hashlib.sha256(original).hexdigest()
    assert audit.alterations(world.project) == []


def test_heic_is_converted():
    examined = pictures.examine(HEIC, "IMG_1.HEIC")
    assert (examined.media_type, opened(examined.picture).size) == ("image/heic", (64, 48))


@pytest.mark.parametrize(("mode", "colour", "level"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 0x8000, 128)])
def test_unusual_pngs_keep_their_look(mode, colour, level):
    buffer = io.BytesIO()
    Image.new(mode, (8, 8), colour).save(buffer, "PNG")
    assert opened(pictures.examine(buffer.getvalue(), "a.png").picture).getpixel((4, 4)) == (level,) * 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<svg/>", "not a JPEG"),
        (b"", "not a JPEG"),
        (photo((400, 400))[:700], "damaged"),
        (photo(kind="PNG")[:60], "damaged"),
        (HEIC[:200], "damaged"),
        (SCAN[:20], "damaged"),
        (SCAN + bytes(20 * 2**20), "larger than 20 MB"),
    ],
    ids=range(7),
)
def test_bad_files_are_refused_by_name(world, content, cause):
    with pytest.raises(Refusal, match=f"a.jpg.*{cause}"):
        attachments.attach(world.piece(), content, by=world.inspector, name="a.jpg")
    assert not Attachment.objects.exists()


def test_too_many_pixels_are_refused_before_decoding():
    buffer = io.BytesIO()
    Image.new("1", (9000, 8000)).save(buffer, "PNG")
    with pytest.raises(Refusal, match="64 megapixels"):
        pictures.examine(buffer.getvalue(), "a.png")


def test_an_id_repeats_and_a_conflict_loses_neither_file(world):
    piece, given = world.piece(), uuid4()
    first = attachments.attach(piece, photo(), by=world.inspector, id=given)
    assert attachments.attach(piece, photo(), by=world.inspector, id=given) == first
    for _ in range(2):
        with pytest.raises(Conflict):
            attachments.attach(piece, SCAN, by=world.inspector, id=given)
    assert [file.media_type for file in attachments.attachments_of(piece)] == ["image/jpeg", "application/pdf"]


def test_a_swapped_file_is_reported(world):
    added = attachments.attach(world.piece(), SCAN, by=world.inspector, name="scan.pdf")
    assert list(altered_files(world.project)) == []
    with added.file.storage.open(added.file.name, "wb") as stored:
        stored.write(SCAN + b" ")
    assert [found.record_id for found in altered_files(world.project)] == [added.pk]


def test_only_its_sender_or_an_engineer_withdraws_a_file(world):
    piece = world.piece()
    with pytest.raises(NotAllowed):
        attachments.attach(piece, SCAN, by=world.viewer)
    added = attachments.attach(piece, SCAN, by=world.inspector)
    with pytest.raises(NotAllowed):
        attachments.withdraw(added, by=world.technician, reason="wrong piece")
    attachments.withdraw(added, by=world.inspector, reason="wrong piece")
    assert not attachments.attachments_of(piece).exists()
    assert Attachment.objects.get().file.read() == SCAN


def test_files_are_served_only_to_those_who_see_their_record(world, client):
    piece, given = world.piece(), uuid4()
    client.force_login(world.inspector)
    for status in (201, 200):
        data = {"id": given, "record_type": "piece", "record": piece.pk, "file": SimpleUploadedFile("a.html", photo())}
        answer = client.post("/api/v1/attachments/", data)
        assert answer.status_code == status
    addresses = [answer.json()["file"], answer.json()["thumbnail"], f"/attachments/{given}/picture/"]
    assert [client.get(address).status_code for address in addresses] == [200] * 3
    assert client.get(addresses[0])["Content-Disposition"] == 'attachment; filename="a.html.jpg"'

    client.force_login(make_world("P2", factory=world.factory).engineer)
    assert [client.get(address).status_code for address in addresses] == [404] * 3
    refused = client.post("/api/v1/attachments/", data | {"file": SimpleUploadedFile("b.pdf", SCAN)})
    assert refused.json()["code"] == "does_not_exist"


def test_the_page_keeps_good_files_and_names_the_bad_one(world, client):
    piece = world.piece()
    client.force_login(world.inspector)
    files = [SimpleUploadedFile("good.pdf", SCAN), SimpleUploadedFile("notes.txt", b"text")]
    answer = client.post("/s/P1/attachments/new/", {"record_type": "piece", "record": piece.pk, "file": files})
    assert answer.status_code == 400
    assert "notes.txt" in answer.text
    assert [file.name for file in attachments.attachments_of(piece)] == ["good.pdf"]
