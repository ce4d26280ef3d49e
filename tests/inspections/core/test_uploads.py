"""Videos, files that come in parts, and what taking a file in may cost everyone else."""

import hashlib
import io
import os
import socket
import subprocess
import sys
from pathlib import Path
from uuid import uuid4

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from PIL import Image

from inspections.core import attachments, audit, pictures, uploads, videos
from inspections.core.errors import Refusal
from inspections.core.models.attachment import Attachment
from inspections.documents.models import Paper
from inspections.documents.shelves import Shelf
from inspections.workflows.documents import file_paper
from inspections.workflows.piece_entry import enter_from_paper
from tests.support.attachments import SCAN, photo, video

FILM = video(3000)
WEBM_START = b"\x1a\x45\xdf\xa3\x87\x42\x82\x84webm\x18\x53\x80\x67"


@pytest.fixture(autouse=True)
def _own_folders(settings, tmp_path):
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path, tmp_path / "files"


@pytest.fixture
def send(world, client):
    client.force_login(world.inspector)
    about = {"id": uuid4(), "record_type": "piece", "record": world.piece().pk, "name": "灌浆.mp4", "size": len(FILM)}

    def post(start=0, end=0, content=FILM, **other):
        part = {"offset": start, "part": SimpleUploadedFile("blob", content[start:end])} if end else {}
        return client.post("/api/v1/uploads/", about | part | other).json()

    return post


def files_in(folder, pattern="*.*"):
    return sorted(Path(folder).rglob(pattern))


@pytest.mark.parametrize(
    ("content", "kind", "whole"),
    [
        (FILM, "video/mp4", True),
        (FILM + b"a phone's own trailer", "video/mp4", True),
        (video(brand=b"qt  "), "video/quicktime", True),
        (FILM[:-1], "video/mp4", False),
        (FILM[:16], "video/mp4", False),
        (video(track=b"soun"), "video/mp4", False),
        (WEBM_START + b"\x85V_VP8", "video/webm", True),
        (WEBM_START + b"\xffV_VP8", "video/webm", True),
        (WEBM_START + b"\x86V_VP8", "video/webm", False),
        (WEBM_START + b"\x86A_OPUS", "video/webm", False),
    ],
    ids=range(10),
)
def test_a_video_is_told_by_its_container(content, kind, whole):
    assert (videos.media_type(content), videos.is_whole(io.BytesIO(content), kind)) == (kind, whole)


def test_an_upload_goes_on_from_what_has_arrived(send, world, client, tmp_path):
    assert send(0, 1000) == {"received": 1000, "attachment": None}
    # A reply was lost, a part was lost, and then the sender only asks.
    assert [send(0, 1000)["received"], send(2000, 3000)["received"], send()["received"]] == [1000] * 3
    done = send(1000, len(FILM), sha256=hashlib.sha256(FILM).hexdigest())
    assert send() == done
    added = Attachment.objects.get(pk=done["attachment"]["id"])
    assert (added.name, added.media_type, added.file.read()) == ("灌浆.mp4", "video/mp4", FILM)
    assert not files_in(tmp_path, "*.part")
    assert audit.alterations(world.project) == []

    assert "<video" in client.get(added.get_absolute_url()).text
    for asked, status, content in (("10-19", 206, FILM[10:20]), ("-5", 206, FILM[-5:]), ("9-2", 200, FILM)):
        answer = client.get(f"/attachments/{added.pk}/file/", headers={"Range": f"bytes={asked}"})
        assert (answer.status_code, answer.getvalue()) == (status, content)


def test_a_bad_upload_is_refused_as_early_as_it_shows(send, world, client, tmp_path):
    paper = file_paper(world.project, by=world.engineer, shelf=Shelf.LOTS, title="Report")
    assert "100 MB" in send(size=100 * 2**20 + 1)["message"]
    assert "20 MB" in send(0, 100, photo(), size=20 * 2**20 + 1)["message"]
    assert send(0, 1000, size=999)["field"] == "offset"
    assert send(0, 1000, record_type="paper", record=paper.pk)["field"] == "file"
    assert send(0, len(FILM), sha256="0" * 64)["field"] == "sha256"
    assert send(0, 1000, size=1000)["field"] == "file"
    assert send(0, 1000, person=world.engineer.username)["code"] == "other_person"
    with pytest.raises(Refusal, match="PDF"):
        attachments.attach(paper, FILM, by=world.engineer)
    client.force_login(world.viewer)
    assert send(0, 1000)["code"] == "not_allowed"
    assert not Attachment.objects.exists()
    assert not files_in(tmp_path)


def test_unfinished_uploads_do_not_pile_up(send, tmp_path):
    send(0, 1000)
    os.utime(*files_in(tmp_path), (0, 0))
    send(0, 1000, id=uuid4())
    assert send()["received"] == 0
    for _ in range(uploads.MAX_UNFINISHED + 2):
        send(0, 1000, id=uuid4())
    assert len(files_in(tmp_path)) == uploads.MAX_UNFINISHED


def test_no_file_is_decoded_or_stored_inside_a_transaction(world, client, monkeypatch, tmp_path):
    piece, planned, outside, depths = world.piece(), world.piece("1-3F-P9"), len(connection.atomic_blocks), []

    def noting(work):
        return lambda *given: depths.append(len(connection.atomic_blocks)) or work(*given)

    monkeypatch.setattr(pictures, "examine", noting(pictures.examine))
    monkeypatch.setattr(default_storage, "save", noting(default_storage.save))
    attachments.attach(piece, photo(), by=world.inspector)
    enter_from_paper([planned], by=world.engineer, code="E1", stage="released", scans=[SCAN])
    client.force_login(world.engineer)
    form = {"write_id": uuid4(), "title": "Report", "shelf": Shelf.LOTS.value}
    for _double_tap in range(2):
        client.post(reverse("paper-new", args=["P1"]), form | {"file": SimpleUploadedFile("a.pdf", SCAN)})
    assert attachments.attachments_of(Paper.objects.get()).count() == 1
    assert depths == [outside] * 10

    with pytest.raises(Refusal, match="1-3F-P9"):
        enter_from_paper([planned], by=world.engineer, code="E2", stage="released", scans=[SCAN])
    assert len(files_in(tmp_path / "files")) == 5


def test_a_silent_store_answers_503_and_the_upload_is_kept(send, settings):
    from botocore.config import Config

    with socket.create_server(("127.0.0.1", 0)) as silent:
        options = {
            "bucket_name": "qa",
            "endpoint_url": f"http://127.0.0.1:{silent.getsockname()[1]}",
            "access_key": "test",
            "secret_key": "test",
            "client_config": Config(read_timeout=0.1, retries={"total_max_attempts": 1}, proxies={}),
        }
        working = settings.STORAGES
        settings.STORAGES = working | {"default": {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": options}}
        assert send(0, len(FILM))["code"] == "unavailable"
    settings.STORAGES = working
    assert send()["attachment"]["size"] == len(FILM)


MEMORY = """
import re, sys
from inspections.core import pictures
def peak(): return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) // 1024
before = peak()
pictures.examine(sys.stdin.buffer.read(), "a.png")
print(peak() - before)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's peak memory from /proc")
def test_the_largest_picture_is_in_memory_only_once():
    Image.new("RGBA", (7900, 7900)).save(content := io.BytesIO(), "PNG", compress_level=1)
    ran = subprocess.run([sys.executable, "-c", MEMORY], input=content.getvalue(), capture_output=True, check=True)
    assert int(ran.stdout) < 1.3 * 4 * 7900**2 / 2**20


def test_a_thread_of_pixels_is_refused_before_decoding():
    Image.new("1", (1, 70_000)).save(content := io.BytesIO(), "PNG")
    with pytest.raises(Refusal, match="65535"):
        pictures.examine(content.getvalue(), "a.png")
