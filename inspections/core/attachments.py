"""Photos, videos and scans on any record. Each file's hash is in the ledger."""

from collections.abc import Mapping
from datetime import datetime
from typing import IO
from uuid import UUID, uuid4, uuid5

from django.apps import apps
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.core import intake, ledger
from inspections.core.access import ENGINEERS, RECORDERS, SUPERVISING_ENGINEERS, has_role, require_role
from inspections.core.errors import Conflict, Refusal
from inspections.core.models import Record, Scope, Subject, User
from inspections.core.models.attachment import Attachment
from tolerances.text import Text

MAX_MEGABYTES = intake.MAX_MEGABYTES
MAX_PER_RECORD = 200
ATTACHERS = (*RECORDERS, *SUPERVISING_ENGINEERS)
# Work that can be filmed. Elsewhere a file may stand for a signed paper, which a video cannot.
_FILMED = ("sheet", "finding", "piece", "storey", "joint", "node", "shift", "batch", "mould", "grouting")


def attachments_of(*records: Record | Subject) -> QuerySet[Attachment]:
    """Those that stand, oldest first. The caller has checked that the reader may see the records."""
    return Attachment.objects.filter(record_id__in=[record.pk for record in records], withdrawn_because="")


def find_record(record_type: str, record_id: UUID, *, by: User) -> Record:
    """A record by its model's name ("sheet") or label ("sheets.sheet"), if the person may see it."""
    for model in apps.get_models():
        named = record_type in (model._meta.model_name, model._meta.label_lower)
        if named and issubclass(model, Record) and model is not Attachment:
            found: Record | None = model.objects.visible_to(by).filter(pk=record_id).first()
            if found:
                return found
    raise Refusal(_("There is no such record to attach a file to."), field="record", code="does_not_exist")


def may_attach(user: User, record: Record) -> bool:
    return has_role(user, record.scope, *ATTACHERS) or has_role(user, _workplaces(record), *ATTACHERS)


def require_attacher(user: User, record: Record) -> None:
    if not may_attach(user, record):
        require_role(user, record.scope, *ATTACHERS)


def takes_videos(record: Record) -> bool:
    return record._meta.model_name in _FILMED or getattr(record, "takes_videos", False)


def require_video_place(record: Record, name: str) -> None:
    if not takes_videos(record):
        raise Refusal(_("“%(name)s” is a video. This record takes a photo or a PDF.") % {"name": name}, field="file")


def attach(
    record: Record,
    file: bytes | IO[bytes],
    *,
    by: User,
    name: str = "",
    caption: str = "",
    rule: str = "",
    location: str = "",
    taken_at: datetime | None = None,
    id: UUID | None = None,
    flags: Mapping[str, Text] | None = None,
) -> Attachment:
    """Store a file. The same id and file again give the first attachment; another file is kept, and is a Conflict."""
    require_attacher(by, record)
    name = intake.name_of(file, name)
    with intake.staging([file], name):
        taken = intake.taken(file)
        attachment = Attachment(
            id=id or uuid4(),
            scope=record.scope,
            record_type=record._meta.label_lower,
            record_id=record.pk,
            subject=_subject_of(record),
            name=name,
            caption=caption,
            rule=rule,
            location=location,
            taken_at=taken_at,
            flags=[{"code": code, **text.as_json()} for code, text in (flags or {}).items()],
            **taken.values,
        )
        if attachment.is_video:
            require_video_place(record, name)
        with ledger.writing(record.scope):
            first = Attachment.objects.filter(pk=attachment.pk).first()
            if first is None:
                return _add(attachment, taken, by)
            if (first.record_id, first.sha256) == (record.pk, attachment.sha256):
                return first
            attachment.id = uuid5(attachment.id, f"{record.pk}{attachment.sha256}")
            if not Attachment.objects.filter(pk=attachment.pk).exists():
                _add(attachment, taken, by)
    message = _("This id was already used for another file. Both are kept; this one has the id %(id)s.")
    raise Conflict(message % {"id": attachment.id}, field="id")


def may_withdraw(user: User, attachment: Attachment) -> bool:
    if attachment.created_by_id == user.pk and (record := attachment.record) and may_attach(user, record):
        return True
    return has_role(user, attachment.scope, *ENGINEERS)


def withdraw(attachment: Attachment, *, by: User, reason: str) -> Attachment:
    """Take a file that was attached by mistake out of its record's documents. It stays stored and listed."""
    if not may_withdraw(by, attachment):
        require_role(by, attachment.scope, *ENGINEERS)
    if not reason.strip():
        raise Refusal(_("Give a reason."), field="reason")
    with ledger.writing(attachment.scope):
        attachment.refresh_from_db()
        if attachment.withdrawn_because:
            return attachment
        record = attachment.record
        if record and record.rests_on_its_scan and attachments_of(record).count() == 1:
            raise Refusal(_("This record rests on its scan. Attach the right one first."), field="reason")
        return ledger.change(attachment, "attachment.withdrawn", by=by, withdrawn_because=reason.strip())


def _subject_of(record: Record) -> Subject | None:
    if not record.shared_through:
        return None
    ids = type(record).objects.filter(pk=record.pk).values(record.shared_through)
    return Subject.objects.filter(pk__in=ids).first()


def _workplaces(record: Record) -> list[Scope]:
    subject = _subject_of(record)
    return subject.target.workplaces() if subject else []


def _add(attachment: Attachment, taken: intake.Taken, by: User) -> Attachment:
    if Attachment.objects.filter(record_id=attachment.record_id, withdrawn_because="").count() >= MAX_PER_RECORD:
        raise Refusal(_("A record takes at most %(count)s files.") % {"count": MAX_PER_RECORD}, field="file")
    attachment.clean_fields({"scope", "subject", "created_by", "file"})
    taken.used_by.append(attachment.pk)
    return ledger.create(attachment, "attachment.added", by=by, validate=False)
