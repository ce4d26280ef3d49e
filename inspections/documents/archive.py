"""A dossier's ZIP: names that open anywhere, checksums, and their check with no server. No Django."""

import hashlib
import re
import time
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import IO

from cryptography.x509 import Certificate

from inspections.documents.seal import SealCheck, check_seal
from tolerances.text import Text

CONTENTS = "00 卷内目录.pdf"
# What stands in its place in an archive edition.
VOLUMES = "00 案卷目录.pdf"
CHECKSUMS = "SHA256SUMS.txt"
# What is read into memory; any other member is streamed, whatever its size.
MAX_INDEX_BYTES = 200_000_000
# Leaves room for a folder within Windows' 260 characters, and fits the 255 bytes of a name elsewhere.
_LONGEST_NAME = 60
_CHUNK = 1 << 20
_UNSAFE = re.compile(r'[\\/:*?"<>|\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)

_UNREADABLE = Text("压缩包无法读取。", "The archive cannot be read.")
_ABSENT = Text("{name}：缺失或已损坏。", "{name}: is missing or damaged.")
_ALTERED = Text("{name}：已被改动。", "{name}: was altered.")
_ADDED = Text("{name}：不在校验清单中，系事后加入。", "{name}: was added; the checksums do not list it.")
_FAULT = Text("{name}：{fault}", "{name}: {fault}")


def file_name(stem: str, suffix: str = "") -> str:
    """A name that Windows, macOS and Linux all accept."""
    name = _UNSAFE.sub("_", stem).strip(" .")[:_LONGEST_NAME].rstrip(" .") or "_"
    return ("_" if _DEVICE.match(name) else "") + name + _UNSAFE.sub("_", suffix)


def sha256_of(file: IO[bytes]) -> str:
    digest = hashlib.sha256()
    while chunk := file.read(_CHUNK):
        digest.update(chunk)
    return digest.hexdigest()


class Archive:
    """Python marks Chinese names as UTF-8, which is what makes Windows show them properly."""

    def __init__(self, target: IO[bytes]) -> None:
        self.zip = zipfile.ZipFile(target, "w")
        self.digests: dict[str, str] = {}
        self._taken: set[str] = set()

    def add(self, name: str, source: IO[bytes]) -> str:
        """Copy a file in, under a name that no other has in any case, and give that name."""
        stem, dot, suffix = name.rpartition(".")
        count = 1
        while name.casefold() in self._taken:
            count += 1
            name = f"{stem} ({count}){dot}{suffix}"
        self._taken.add(name.casefold())
        digest, entry = hashlib.sha256(), zipfile.ZipInfo(name, time.localtime()[:6])
        entry.external_attr = 0o644 << 16
        entry.file_size = source.seek(0, 2)
        source.seek(0)
        with self.zip.open(entry, "w") as member:
            while chunk := source.read(_CHUNK):
                digest.update(chunk)
                member.write(chunk)
        self.digests[name] = digest.hexdigest()
        return name

    def add_checksums(self) -> str:
        """List every file so far as `sha256sum` does, and give the words with which the contents list is sealed."""
        listing = "".join(f"{digest}  {name}\n" for name, digest in self.digests.items()).encode()
        self.zip.writestr(CHECKSUMS, listing)
        return _statement(listing)


def check_dossier(path: Path, trusted: Sequence[Certificate] = ()) -> tuple[SealCheck | None, list[Text]]:
    """The contents list's seal vouches for the checksums, and they vouch for every other file."""
    try:
        archive = zipfile.ZipFile(path)
    except _DAMAGE:
        return None, [_UNREADABLE]
    with archive:
        index = VOLUMES if VOLUMES in archive.namelist() else CONTENTS
        contents, listing = _read(archive, index), _read(archive, CHECKSUMS)
        if contents is None or listing is None:
            return None, [_ABSENT.format(name=index if contents is None else CHECKSUMS)]
        seal = check_seal(contents, trusted)
        faults = [_FAULT.format(name=index, fault=seal.fault)] if seal.fault else []
        if not seal.fault and _statement(listing) not in seal.statement.split("; "):
            faults.append(_ALTERED.format(name=CHECKSUMS))
        expected = {line[66:]: line[:64] for line in listing.decode(errors="replace").split("\n") if line}
        for name, digest in expected.items():
            if (found := _digest(archive, name)) != digest:
                faults.append((_ALTERED if found else _ABSENT).format(name=name))
        unseen = {index, CHECKSUMS, *expected}
        for member in archive.infolist():
            if member.filename not in unseen and not member.is_dir():
                faults.append(_ADDED.format(name=member.filename))
            unseen.discard(member.filename)
    return seal, faults


def _statement(listing: bytes) -> str:
    return f"{CHECKSUMS} {hashlib.sha256(listing).hexdigest()}"


def _read(archive: zipfile.ZipFile, name: str) -> bytes | None:
    try:
        with archive.open(name) as member:
            return member.read(MAX_INDEX_BYTES)
    except (KeyError, *_DAMAGE):
        return None


def _digest(archive: zipfile.ZipFile, name: str) -> str:
    try:
        with archive.open(name) as member:
            return sha256_of(member)
    except (KeyError, *_DAMAGE):
        return ""
