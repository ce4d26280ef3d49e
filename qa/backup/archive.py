"""Write a backup: a zip of manifest.json, tables/*.jsonl, files/ and keys/."""

import io
import json
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.conf import settings
from django.core.files.storage import default_storage
from django.utils import timezone

from inspections.core.database import snapshot
from qa.backup import tables

FORMAT = "precast-qa-backup/1"
MANIFEST = "manifest.json"

Report = Callable[[int, int], None]


@contextmanager
def written_whole(target: Path) -> Iterator[IO[bytes]]:
    """Nothing is at `target` until all of it is on the disk."""
    partial = target.with_name(f"{target.name}.partial")
    try:
        # A backup holds keys and password hashes.
        partial.touch(mode=0o600)
        with partial.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    except OSError as error:
        if error.filename in (None, str(partial)):
            error.filename = str(target)
        raise
    finally:
        with suppress(OSError):
            partial.unlink()


def write_backup(target: Path, report: Report = lambda done, total: None) -> dict[str, Any]:
    """Write the archive and give its manifest."""
    with written_whole(target) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        manifest = add_tables(archive, report)
        done, manifest["files"] = sum(manifest["rows"].values()), 0
        for name in stored_files():
            # Photos and PDFs are compressed already, so a ZipInfo of its own has each stored as it is.
            entry = ZipInfo(f"files/{name}", timezone.localtime().timetuple()[:6])
            with (
                suppress(FileNotFoundError),
                default_storage.open(name) as source,
                archive.open(entry, "w", force_zip64=True) as copy,
            ):
                shutil.copyfileobj(source, copy)
                manifest["files"] += 1
                report(done + manifest["files"], 0)
        add_keys(archive)
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def add_tables(archive: ZipFile, report: Report) -> dict[str, Any]:
    """Gives the manifest so far. A file is stored before the row that names it, so list the files after this."""
    rows: dict[str, int] = {}
    done = 0
    with snapshot():
        migrations = tables.applied_migrations()
        for name, table in tables.tables_at(migrations).items():
            with io.BufferedWriter(archive.open(f"tables/{name}.jsonl", "w", force_zip64=True)) as member:
                for rows[name], line in enumerate(tables.dump_rows(table)):
                    member.write(line)
                    report(done + rows[name], 0)
            done += rows[name]
    return {"format": FORMAT, "made_at": timezone.now().isoformat(), "migrations": migrations, "rows": rows}


def add_keys(archive: ZipFile) -> None:
    for key in sorted(settings.KEYS_DIR.rglob("*")):
        if key.is_file():
            # Not `write`, which refuses a file that a wrong clock dated before 1980.
            archive.writestr(f"keys/{key.relative_to(settings.KEYS_DIR).as_posix()}", key.read_bytes())


def stored_files(folder: str = "") -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (f"{folder}{name}" for name in sorted(files))
    for name in sorted(folders):
        yield from stored_files(f"{folder}{name}/")
