"""A file that arrives in parts, so that a lost signal costs one part. It is no record until it is whole."""

import hashlib
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from uuid import UUID

from django.conf import settings
from django.utils.translation import gettext as _
from filelock import FileLock, Timeout

from inspections.core import attachments, intake, videos
from inspections.core.errors import Refusal, Unavailable
from inspections.core.models import Record, User
from inspections.core.models.attachment import Attachment

MAX_PART_MEGABYTES = 8
MAX_UNFINISHED = 10
KEPT_DAYS = 7
_PATIENCE_SECONDS = 20


@dataclass(frozen=True)
class Progress:
    received: int
    attachment: Attachment | None = None


def receive(
    record: Record,
    part: bytes,
    *,
    by: User,
    id: UUID,
    name: str,
    size: int,
    offset: int = 0,
    sha256: str = "",
    **about: Any,
) -> Progress:
    """Keep the part if it is the next, and say how much has arrived. With the last, the file is attached."""
    attachments.require_attacher(by, record)
    name = intake.name_of(part, name)
    done = Attachment.objects.filter(pk=id, record_id=record.pk, size=size).first()
    if done and sha256 in ("", done.sha256):
        return Progress(size, done)
    _check(record, part, name, size, offset)
    with _folder_of(by) as folder:
        path = folder / f"{id.hex}-{size}.part"
        received = path.stat().st_size if path.exists() else 0
        if part and offset == received:
            if not received:
                _make_room(folder)
            with path.open("ab") as file:
                received += file.write(part)
        if received < size:
            return Progress(received)
        try:
            attachment = _attach(record, path, sha256, by=by, id=id, name=name, **about)
        except Refusal as refusal:
            if not isinstance(refusal, Unavailable):
                path.unlink()
            raise
        path.unlink()
    return Progress(size, attachment)


def _check(record: Record, part: bytes, name: str, size: int, offset: int) -> None:
    """Refuse at the first part what would be refused after the last."""
    if len(part) > MAX_PART_MEGABYTES * 2**20:
        message = _("A part may have at most %(size)s MB.") % {"size": MAX_PART_MEGABYTES}
        raise Refusal(message, field="part", code="too_large")
    if offset + len(part) > size:
        raise Refusal(_("This part ends beyond the size that was stated for the file."), field="offset")
    shows_kind = offset == 0 and len(part) >= 64
    is_video = bool(videos.media_type(part))
    intake.check_size(size, name, is_video=is_video or not shows_kind)
    if shows_kind and is_video:
        attachments.require_video_place(record, name)


def _attach(record: Record, path: Path, sha256: str, **about: Any) -> Attachment:
    with path.open("rb") as file:
        if sha256 and hashlib.file_digest(file, "sha256").hexdigest() != sha256:
            message = _("“%(name)s” changed on its way. Send it again.") % {"name": about["name"]}
            raise Refusal(message, field="sha256")
        file.seek(0)
        return attachments.attach(record, file, **about)


@contextmanager
def _folder_of(person: User) -> Iterator[Path]:
    folder = Path(settings.DATA_DIR) / "uploads" / str(person.pk)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(folder / "lock", timeout=_PATIENCE_SECONDS):
            yield folder
    except Timeout as error:
        raise Unavailable(_("Another upload of yours is being stored. Try again soon.")) from error


def _make_room(folder: Path) -> None:
    """The sender still has whatever is dropped here, and is told to begin it again."""
    for path in folder.parent.glob("*/*.part"):
        # Another person's may be finished meanwhile.
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > KEPT_DAYS * 24 * 3600:
                path.unlink()
    for path in sorted(folder.glob("*.part"), key=lambda one: -one.stat().st_mtime)[MAX_UNFINISHED - 1 :]:
        path.unlink(missing_ok=True)
