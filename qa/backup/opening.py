"""Open a backup of either kind for reading."""

import json
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import NamedTemporaryFile, SpooledTemporaryFile
from typing import IO, Any
from zipfile import ZipFile

from django.conf import settings
from django.utils.translation import gettext as _

from inspections.upkeep.backup_folder import CHUNK, HEADER, RECORDS, copy_path, paths_in
from qa.backup import daily
from qa.backup.archive import FORMAT, MANIFEST
from qa.backup.locking import Lock
from qa.errors import CommandError

Opener = Callable[[], AbstractContextManager[IO[bytes]]]
SCRATCH_SUFFIX = ".restoring"


@dataclass(frozen=True)
class Opened:
    """`archive` has the tables and keys. `files` opens each stored file, by its name."""

    archive: ZipFile
    manifest: dict[str, Any]
    files: dict[str, Opener]


def newest_in(folder: Path) -> Path:
    """Of a site's own backup folder, or of the chosen folder that holds it."""
    sites = [place for place in (folder, *sorted(folder.glob("precast-qa-*/"))) if paths_in(place)]
    if not sites:
        raise CommandError(_("There is no daily backup in %(folder)s.") % {"folder": folder})
    if len(sites) > 1:
        newest = ", ".join(str(paths_in(site)[-1]) for site in sites)
        raise CommandError(_("That folder has the backups of several sites. Name one: %(files)s") % {"files": newest})
    return paths_in(sites[0])[-1]


@contextmanager
def opened(source: Path, passphrase: Callable[[], str]) -> Iterator[Opened]:
    with ZipFile(source) as outer:
        if HEADER not in outer.namelist():
            files: dict[str, Opener] = {name: partial(outer.open, at) for at, name in members(outer, "files/").items()}
            yield _checked(outer, json.loads(outer.read(MANIFEST)), files)
            return
        lock, inside = _lock_of(json.loads(outer.read(HEADER)), passphrase), set(outer.namelist())

        @contextmanager
        def open_copy(copy: str) -> Iterator[IO[bytes]]:
            path = copy_path(copy)
            with (
                outer.open(path) if path in inside else (source.parent / path).open("rb") as closed,
                SpooledTemporaryFile(32 * CHUNK, dir=str(settings.DATA_DIR)) as content,
            ):
                lock.open_into(content, closed, copy)
                yield content

        with NamedTemporaryFile(dir=settings.DATA_DIR, suffix=SCRATCH_SUFFIX) as records, outer.open(RECORDS) as closed:
            lock.open_into(records, closed, RECORDS)
            with ZipFile(records) as archive:
                manifest = json.loads(archive.read(MANIFEST))
                files = {name: partial(open_copy, copy) for name, copy in dict(manifest["copies"]).items()}
                yield _checked(archive, manifest, files)


def members(archive: ZipFile, folder: str) -> dict[str, str]:
    names = (name for name in archive.namelist() if name.startswith(folder) and not name.endswith("/"))
    return {name: name.removeprefix(folder) for name in names}


def _lock_of(header: dict[str, Any], passphrase: Callable[[], str]) -> Lock:
    _require_format(header, daily.FORMAT)
    lock = Lock(passphrase() if header["encrypted"] else "", str(header["series"]))
    if header["encrypted"] and lock.name_for(HEADER) != header["check"]:
        raise CommandError(_("That is not this backup's passphrase."))
    return lock


def _require_format(description: dict[str, Any], known: str) -> None:
    if description["format"] != known:
        raise ValueError(f"its format is {description['format']!r}, and this version reads {known!r}")


def _checked(archive: ZipFile, manifest: dict[str, Any], files: dict[str, Opener]) -> Opened:
    _require_format(manifest, FORMAT)
    for name in (*archive.namelist(), *files):
        path = PurePosixPath(name)
        if ".." in path.parts or "\\" in name or ":" in name or "//" in name or path.is_absolute():
            raise ValueError(f"the entry {name!r} points outside its folder")
    if len(files) != manifest["files"]:
        raise ValueError(f"it holds {len(files)} of its {manifest['files']} files")
    return Opened(archive, manifest, files)
