"""The folder of daily backups, as far as it can be read with no passphrase.

Each backup is a ZIP of `header.json` and `records`. The copies of photos and documents lie beside it in `files/`, where
backups share them. A downloaded backup is the same ZIP with its `files/` inside.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO, Any, cast
from zipfile import BadZipFile, ZipFile

HEADER, RECORDS = "header.json", "records"
CHUNK = 2**20
_NAME = re.compile(r"(\d{6,})-[\d-]+\.zip")
_COPY = re.compile(r"[0-9a-f]{40}")


@dataclass(frozen=True)
class Backup:
    path: Path
    made_at: datetime
    size: int
    files: int
    encrypted: bool

    @property
    def name(self) -> str:
        return self.path.name


def paths_in(folder: Path) -> list[Path]:
    """Oldest first, by their numbers: a wrong clock must not decide which are kept."""
    return sorted((path for path in folder.glob("*.zip") if _NAME.fullmatch(path.name)), key=number_of)


def number_of(path: Path) -> int:
    return int(path.name.partition("-")[0])


def backups_in(folder: Path) -> list[Backup]:
    """Those that can be read, newest first."""
    found = []
    for path in reversed(paths_in(folder)):
        with suppress(OSError, BadZipFile, LookupError, ValueError), ZipFile(path) as archive:
            header = json.loads(archive.read(HEADER))
            size, made_at = path.stat().st_size + header["bytes_of_files"], datetime.fromisoformat(header["made_at"])
            found.append(Backup(path, made_at, size, header["files"], header["encrypted"]))
    return found


def copy_path(copy: str) -> str:
    if not _COPY.fullmatch(copy):
        raise ValueError(f"{copy[:80]!r} does not name a file's copy")
    return f"files/{copy[:2]}/{copy}"


def copies_of(path: Path) -> list[str]:
    with ZipFile(path) as archive:
        return [copy_path(copy) for copy in archive.read("copies.txt").decode().split()]


class _Pipe:
    """Holds what a ZipFile writes until it is sent."""

    def __init__(self) -> None:
        self._parts: list[bytes] = []

    def write(self, data: bytes) -> int:
        self._parts.append(bytes(data))
        return len(data)

    def flush(self) -> None:
        pass

    def taken(self) -> bytes:
        parts, self._parts = self._parts, []
        return b"".join(parts)


def as_one_file(path: Path) -> Iterator[bytes]:
    """The backup with its files, a piece at a time, so that a download needs neither memory nor disk."""
    pipe = _Pipe()

    def add(name: str, source: IO[bytes]) -> Iterator[bytes]:
        with source, whole.open(name, "w", force_zip64=True) as member:
            while chunk := source.read(CHUNK):
                member.write(chunk)
                yield pipe.taken()

    with ZipFile(path) as archive, ZipFile(cast(Any, pipe), "w") as whole:
        for name in archive.namelist():
            yield from add(name, archive.open(name))
        for name in copies_of(path):
            yield from add(name, (path.parent / name).open("rb"))
    yield pipe.taken()
