"""Taking a file in: it is checked, decoded and stored before any lock is taken, so no other writer waits for it."""

import hashlib
import io
import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import PureWindowsPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from uuid import UUID, uuid4

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import Error as DatabaseError
from django.utils.translation import gettext as _

from inspections.core import pictures, videos
from inspections.core.errors import Refusal, Unavailable
from inspections.core.models.attachment import Attachment

logger = logging.getLogger(__name__)

MAX_MEGABYTES = 20
MAX_VIDEO_MEGABYTES = 100
SUFFIXES = pictures.SUFFIXES | videos.SUFFIXES
_CHUNK_BYTES = 2**20

Given = bytes | IO[bytes]


@dataclass
class Taken:
    """A stored file, as the values of an attachment's fields; and the attachments that were made of it."""

    values: dict[str, Any]
    used_by: list[UUID] = field(default_factory=list)

    @property
    def paths(self) -> list[str]:
        return [self.values[part] for part in ("file", "picture", "thumbnail") if part in self.values]


# By the identity of what was given, which the block that staged it keeps alive.
_staged: ContextVar[dict[int, Taken | Refusal] | None] = ContextVar("staged", default=None)


@contextmanager
def staging(files: Iterable[Given], name: str = "") -> Iterator[None]:
    """Take in the files that `attach` will be given inside. Enter it before the transaction that attaches them.

    A bad file is refused only when it is attached. What is not attached by the end is deleted.
    """
    outer = _staged.get() or {}
    new = {id(file): file for file in files if id(file) not in outer}
    staged = dict(outer)
    token = _staged.set(staged)
    try:
        for key, file in new.items():
            try:
                staged[key] = _take(file, name_of(file, name))
            except Unavailable as outage:
                # Each further file would wait as long.
                staged |= {other: outage for other in new if other not in staged}
                break
            except Refusal as refusal:
                staged[key] = refusal
        yield
    finally:
        _staged.reset(token)
        for key in new:
            if isinstance(one := staged.get(key), Taken) and not _may_be_in_use(one):
                _delete(one)


def taken(file: Given) -> Taken:
    """What `staging` made of it."""
    outcome = (_staged.get() or {})[id(file)]
    if isinstance(outcome, Refusal):
        raise outcome
    return outcome


def name_of(file: Given, name: str = "") -> str:
    last = PureWindowsPath(name or str(getattr(file, "name", ""))).name
    return "".join(filter(str.isprintable, last))[-200:] or "file"


def check_size(size: int, name: str, *, is_video: bool) -> None:
    limit = MAX_VIDEO_MEGABYTES if is_video else MAX_MEGABYTES
    if size > limit * 2**20:
        message = _("“%(name)s” is larger than %(size)s MB.") % {"name": name, "size": limit}
        raise Refusal(message, field="file", code="too_large")


def store(path: str, content: IO[bytes]) -> str:
    try:
        return default_storage.save(path, File(content))
    except Exception as error:  # An object store's client has errors of its own, and is an optional package.
        logger.error("Could not store %s: %r", path, error)
        message = _("The file store does not answer, or is full. Try again soon, or tell your administrator.")
        raise Unavailable(message) from error


def _take(file: Given, name: str) -> Taken:
    source = io.BytesIO(file) if isinstance(file, bytes) else file
    with SpooledTemporaryFile(_CHUNK_BYTES) as copy:
        chunk, digest = source.read(_CHUNK_BYTES), hashlib.sha256()
        video = videos.media_type(chunk)
        while chunk:
            check_size(copy.tell() + len(chunk), name, is_video=bool(video))
            copy.write(chunk)
            digest.update(chunk)
            chunk = source.read(_CHUNK_BYTES)
        size = copy.tell()
        if video and not videos.is_whole(copy, video):
            raise pictures.damaged(name)
        copy.seek(0)
        examined = pictures.Examined(video) if video else pictures.examine(copy.read(), name)
        copy.seek(0)
        return _stored(copy, examined, {"media_type": examined.media_type, "size": size, "sha256": digest.hexdigest()})


def _stored(original: IO[bytes], examined: pictures.Examined, values: dict[str, Any]) -> Taken:
    # Files go first: a crash before the record leaves a stray file, never a record without its file.
    key = uuid4().hex
    stem = f"attachments/{key[:2]}/{key}"
    values["file"] = store(stem + SUFFIXES[examined.media_type], original)
    for part, content in (("picture", examined.picture), ("thumbnail", examined.thumbnail)):
        if content:
            values[part] = store(f"{stem}-{part}.jpg", io.BytesIO(content))
            values[f"{part}_sha256"] = hashlib.sha256(content).hexdigest()
    return Taken(values)


def _may_be_in_use(one: Taken) -> bool:
    try:
        return Attachment.objects.filter(pk__in=one.used_by, file=one.values["file"]).exists()
    except DatabaseError:
        return True


def _delete(one: Taken) -> None:
    # A stray file harms nothing, and must not hide how the write itself ended.
    with suppress(Exception):
        for path in one.paths:
            default_storage.delete(path)
