"""Making, keeping and checking the files of documents."""

import base64
import hashlib
from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from typing import IO, Any
from uuid import uuid4

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.audit import Alteration
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.core.models.attachment import Attachment
from inspections.documents.archive import file_name, sha256_of
from inspections.documents.excel import render_excel
from inspections.documents.models import Document, StoredFile
from inspections.documents.office.issuing import render_on
from inspections.documents.pdf import render_pdf
from inspections.documents.printing import Issue, Printing, Signed
from inspections.documents.seal import seal_pdf
from inspections.documents.services.seals import key_of
from inspections.plans.models import Drawing


def printing_for(scope: Scope, **options: Any) -> Printing:
    return Printing(
        demo=scope.is_demo, font=settings.DOCUMENT_FONT, read_photo=_photo, read_drawing=_drawing, **options
    )


def make_files(document: Document, *, by: User) -> None:
    """Render the document's stored content once. A second run finds the files and leaves them alone."""
    if document.files.exists():
        return
    printing = _printing_of(document)
    key = key_of(document.scope, by=by) if printing.issue else None
    edition = f"第{document.issue}版" if printing.issue else "草稿"
    files = []
    for form in document.form.parts:
        if document.template and form is document.form:
            (pdf, copy), editable = render_on(document.template, form, printing), document.template.suffix
        else:
            pdf, copy, editable = render_pdf(form, printing), render_excel(form, printing), ".xlsx"
        if key:
            statement = "; ".join([f"{form.title.zh} {form.number} {edition}", *document.ledger_heads])
            pdf = replace(pdf, content=seal_pdf(pdf.content, key, statement))
        for suffix, rendered in ((".pdf", pdf), (editable, copy)):
            name = file_name(f"{form.number[:30]} {form.title.zh}", f" {edition}{suffix}")
            files.append(keep(BytesIO(rendered.content), name, document=document, missing_characters=rendered.missing))
    record_files(document, files, by=by)


def keep(content: IO[bytes], name: str, **values: Any) -> StoredFile:
    """Put a file in the store. It counts once `record_files` has logged it, so a crash leaves only a stray file."""
    file = StoredFile(id=uuid4(), name=name, size=content.seek(0, 2), **values)
    content.seek(0)
    file.sha256 = sha256_of(content)
    file.path = default_storage.save(f"documents/{file.id.hex[:2]}/{file.id.hex}.{file.format}", File(content))
    return file


def record_files(owner: Any, files: list[StoredFile], *, by: User) -> None:
    with ledger.writing(owner.scope):
        outrun = owner.files.exists()
        for file in files:
            if outrun:
                default_storage.delete(file.path)
            else:
                file.scope = owner.scope
                ledger.create(file, "file.made", by=by)


def read_intact(path: str | None, sha256: str, name: str) -> bytes:
    """A stored file's bytes. One that was altered is never passed on under a seal."""
    try:
        with default_storage.open(path or "") as file:
            content: bytes = file.read()
    except OSError:
        content = b""
    if hashlib.sha256(content).hexdigest() != sha256:
        raise Refusal(_altered(name))
    return content


def altered_documents(scope: Scope) -> Iterator[Alteration]:
    for stored in StoredFile.objects.filter(scope=scope, export__deleted_at=None).iterator():
        try:
            with default_storage.open(stored.path) as file:
                intact = sha256_of(file) == stored.sha256
        except OSError:
            intact = False
        if not intact:
            yield Alteration(StoredFile._meta.label_lower, stored.pk, _altered(stored.name))


def _printing_of(document: Document) -> Printing:
    if document.issue is None:
        return printing_for(document.scope, draft=True, bilingual=document.bilingual)
    signatures = {
        signature.place: Signed(
            signature.name,
            timezone.localdate(signature.created_at, document.scope.zone),
            base64.b64decode(signature.drawing),
            signature.created_by.username,
            signature.vouched_by.name_and_account if signature.vouched_by else "",
        )
        for signature in document.signatures.select_related("created_by", "vouched_by")
    }
    old = document.replaces
    issue = Issue(
        document.issue,
        (settings.PUBLIC_URL or document.origin).rstrip("/") + document.status_path,
        tuple(document.ledger_heads),
        f"{old.number} 第 {old.issue} 版" if old else "",
    )
    return printing_for(document.scope, bilingual=document.bilingual, signatures=signatures, issue=issue)


def _photo(key: str) -> bytes:
    photo = Attachment.objects.get(pk=key)
    return read_intact(photo.picture.name, photo.picture_sha256, photo.name)


def _drawing(key: str) -> bytes:
    drawing = Drawing.objects.get(pk=key)
    return read_intact(drawing.picture.name, drawing.picture_sha256, drawing.name)


def _altered(name: str) -> str:
    return _("The stored file “%(name)s” is missing or was altered.") % {"name": name}
