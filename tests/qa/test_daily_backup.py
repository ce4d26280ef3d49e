import io
import shutil
import zipfile
from contextlib import ExitStack
from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from inspections.core.errors import NotAllowed, Refusal
from inspections.upkeep import backups
from inspections.upkeep.backup_folder import paths_in
from inspections.upkeep.models import BackupPlan
from qa.backup import schedule
from qa.backup.locking import Lock
from qa.backup.opening import newest_in, opened
from qa.backup.restoring import _restore_files
from qa.errors import CommandError
from tests.support.processes import wait_for

PASSPHRASE = "混凝土 correct horse"


def seed(folder):
    """A signed and sealed lot, a photo, and a plan that has not run yet."""
    from inspections.core.attachments import attach
    from inspections.core.jobs import run_pending
    from inspections.core.tokens import issue_token
    from inspections.documents.services.seals import key_of
    from tests.support.attachments import photo
    from tests.support.documents import passing_lot, signed
    from tests.support.register import make_world

    world = make_world()
    lot = passing_lot(world)
    attach(lot, photo(), by=world.engineer)
    signed(world, lot)
    run_pending()
    BackupPlan.store(folder=folder, passphrase=PASSPHRASE)
    return issue_token(world.admin, "test")[1], key_of(
        world.project, by=world.engineer
    ).key.private_numbers().private_value


def seals_key():
    from inspections.core.models import Scope
    from inspections.documents.services.seals import key_of

    return key_of(Scope.objects.get(code="P1"), by=None).key.private_numbers().private_value


def files_of(site):
    folder = site.data_dir / "files"
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_lost_data_folder_comes_back_from_the_automatic_backup(make_site, migrated_template, tmp_path):
    site = make_site(migrated_template)
    token, key = site.call(seed, str(tmp_path))
    files = files_of(site)
    assert {".pdf", ".jpg"} <= {path.suffix for path in files}
    site.env["PRECAST_QA_BACKUPS"] = "on"
    api = site.start().api(token=token)
    wait_for(lambda: api.get("backups/").json()["tried_at"], "the backup and its trial", seconds=200, pause=0.5)
    assert list(api.get("backups/").json()["warnings"]) == ["same-disk"]
    site.kill()
    shutil.rmtree(site.data_dir)
    copied = b"".join(path.read_bytes() for path in tmp_path.rglob("*") if path.is_file())
    assert not any(sign in copied for sign in (b"%PDF", b"JFIF", b"secret-key", b"core_user"))

    new = make_site()
    assert "is encrypted" in new.command("restore", tmp_path, check=False).stderr
    new.env[schedule.PASSPHRASE_VARIABLE] = PASSPHRASE
    new.command("restore", tmp_path)
    assert files_of(new) == files
    assert new.call(seals_key) == key
    assert "intact" in new.command("verify").stdout


@pytest.fixture
def folder(world, settings, tmp_path, monkeypatch):
    """The site's own backup folder. Trials are left to the test above, and the tables to a stand-in."""
    (tmp_path / "disk").mkdir()
    settings.AUTOMATIC_BACKUPS, settings.BACKUP_DIR, settings.MEDIA_ROOT = True, tmp_path / "disk", tmp_path / "files"
    monkeypatch.setattr(schedule, "_run", lambda *_: "")
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)
    monkeypatch.setattr("qa.backup.tables.tables_at", lambda _: {"upkeep_backupplan": BackupPlan})
    monkeypatch.setattr("qa.backup.tables.applied_migrations", list)
    default_storage.save("photos/裂缝.jpg", ContentFile(b"a crack"))
    return backups.own_folder(BackupPlan())


def next_day():
    BackupPlan.store(made_at=timezone.now() - timedelta(days=1))
    schedule.back_up(lambda *_: None, only_if_due=True)


def copies_in(folder):
    return {path: path.stat().st_ino for path in folder.glob("files/*/*")}


def contents(source, passphrase=""):
    found = {}
    with opened(source, lambda: passphrase) as backup:
        for name, open_file in backup.files.items():
            with open_file() as file:
                found[name] = file.read()
    return found


def test_one_a_day_is_made_so_many_are_kept_and_no_file_is_copied_twice(world, folder):
    backups.set_up(by=world.admin, keep=2)
    next_day()
    first = copies_in(folder)
    assert not schedule.is_due()
    default_storage.save("scan.pdf", ContentFile(b"a scan"))
    next_day()
    assert len(copies_in(folder)) == 2
    assert first.items() < copies_in(folder).items()
    default_storage.delete("scan.pdf")
    next_day()
    assert contents(paths_in(folder)[0]) == {"photos/裂缝.jpg": b"a crack", "scan.pdf": b"a scan"}
    next_day()
    assert [path.name[:6] for path in paths_in(folder)] == ["000003", "000004"]
    assert copies_in(folder) == first
    BackupPlan.store(made_at=timezone.now() + timedelta(days=365))
    assert schedule.is_due()


def test_an_administrator_sets_a_passphrase_and_downloads_a_whole_backup(world, folder, client, run_jobs, tmp_path):
    next_day()
    client.force_login(world.admin)
    form = {"folder": "", "keep": 5, "passphrase": PASSPHRASE, "again": "something else"}
    assert client.post(reverse("backups-edit"), form).status_code == 400
    assert client.post(reverse("backups-edit"), form | {"again": PASSPHRASE}).status_code == 302
    run_jobs()
    with connection.cursor() as cursor:
        cursor.execute("SELECT passphrase FROM upkeep_backupplan")
        assert "horse" not in cursor.fetchone()[0]
    assert [one["encrypted"] for one in client.get("/api/v1/backups/").json()["kept"]] == [True, False]
    assert newest_in(folder.parent).name in client.get(reverse("backups")).text
    for url in (reverse("backups-download"), "/api/v1/backups/download/"):
        (whole := tmp_path / "whole.zip").write_bytes(b"".join(client.get(url).streaming_content))
        assert contents(whole, PASSPHRASE) == {"photos/裂缝.jpg": b"a crack"}
    assert zipfile.ZipFile(whole).testzip() is None
    with pytest.raises(CommandError, match="口令不正确"):
        contents(whole, "another")
    assert client.get(reverse("backups-download"), {"name": "../keys/secret-key"}).status_code == 400
    client.force_login(world.engineer)
    assert {client.get(url).status_code for url in (reverse("backups-download"), "/api/v1/backups/download/")} == {403}


def test_administrators_are_warned_of_a_missing_disk_an_old_backup_and_a_failed_trial(
    world, folder, client, monkeypatch
):
    next_day()
    folder.parent.rename(folder.parent.with_name("unplugged"))
    with pytest.raises(Refusal, match="Is its disk connected"):
        next_day()
    BackupPlan.store(made_at=timezone.now() - timedelta(days=3))
    assert list(backups.warnings(BackupPlan.current())) == ["failed", "old", "same-disk"]
    for person, sees_it in ((world.admin, True), (world.engineer, False)):
        client.force_login(person)
        assert ("已超过两天" in client.get(reverse("account")).text) == sees_it

    folder.parent.with_name("unplugged").rename(folder.parent)
    BackupPlan.store(tried_at=timezone.now() - timedelta(days=8), keep=1)
    with monkeypatch.context() as rotten:
        rotten.setattr(schedule, "_run", lambda *_: "a copy is damaged")
        next_day()
    assert list(backups.warnings(BackupPlan.current())) == ["not-restored", "same-disk"]
    suspect = copies_in(folder)
    assert (len(paths_in(folder)), schedule.is_due()) == (2, True)
    schedule.back_up(lambda *_: None, only_if_due=True)
    assert list(backups.warnings(BackupPlan.current())) == ["same-disk"]
    assert copies_in(folder).keys().isdisjoint(suspect)


def test_a_bad_plan_is_refused(world, settings, tmp_path):
    settings.KEYS_DIR.mkdir(exist_ok=True)
    for name, value in (
        ("folder", "relative"),
        ("folder", str(tmp_path / "missing")),
        ("folder", str(settings.KEYS_DIR)),
        ("passphrase", "short"),
    ):
        with pytest.raises(Refusal) as refusal:
            backups.set_up(by=world.admin, **{name: value})
        assert refusal.value.field == name
    with pytest.raises(NotAllowed):
        backups.set_up(by=world.engineer, keep=1)


@pytest.mark.parametrize("passphrase", ["", PASSPHRASE])
def test_any_changed_or_lost_byte_of_a_part_shows(passphrase):
    lock = Lock(passphrase, "series")
    closed = b"".join(lock.closed(io.BytesIO(b"a crack"), "name"))
    lock.open_into(whole := io.BytesIO(), io.BytesIO(closed), "name")
    assert whole.read() == b"a crack"
    for place in range(len(closed)):
        for spoiled in (closed[:place], closed[:place] + bytes([closed[place] ^ 1]) + closed[place + 1 :]):
            with pytest.raises(ValueError):
                lock.open_into(io.BytesIO(), io.BytesIO(spoiled), "name")


def test_one_rotten_copy_need_not_stop_a_restore(folder, settings, tmp_path):
    default_storage.save("scan.pdf", ContentFile(b"a scan"))
    next_day()
    next(path for path in copies_in(folder) if b"a scan" in path.read_bytes()).write_bytes(b"rot")
    settings.MEDIA_ROOT = tmp_path / "restored"
    with opened(newest_in(folder), str) as backup:
        with pytest.raises(CommandError, match="copy of scan"), ExitStack() as undo:
            _restore_files(backup, undo, without_damaged=False)
        assert _restore_files(backup, ExitStack(), without_damaged=True) == ["scan.pdf"]
    assert [path.name for path in settings.MEDIA_ROOT.rglob("*.*")] == ["裂缝.jpg"]
