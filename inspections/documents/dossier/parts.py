"""The dossier's documents, made a handful at a time so that workers share them and a crash loses few."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from io import BytesIO
from tempfile import TemporaryFile
from typing import Any
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import default_storage

from inspections.core.models import User
from inspections.core.models.attachment import Attachment
from inspections.documents import files, queries
from inspections.documents.archive import Archive, file_name
from inspections.documents.dossier.holdings import Holdings, records_of
from inspections.documents.extent import Extent
from inspections.documents.kind import Kind, kinds
from inspections.documents.layout import Layout
from inspections.documents.models import Document, Export
from inspections.documents.pdf import draw
from inspections.documents.project_workbook import workbook_name, write_workbook
from inspections.documents.shelves import Shelf
from inspections.sheets.models import Sheet

RECORDS_PER_PART = 20
# A part's unissued records again, in one file. Binding these is far quicker, and the volume far smaller, than
# binding single files that each hold a font.
BOOKLET = "booklet.pdf"


@dataclass(frozen=True)
class Entry:
    """A line of the contents list. `status` is current, print, draft, scan or paper."""

    shelf: str
    number: str
    title: str
    status: str
    name: str
    document: str = ""
    missing_characters: str = ""
    pages_in_booklet: int = 0


Filed = tuple[Entry, bytes]


def plan(export: Export) -> list[dict[str, Any]]:
    """The workbook goes first, since it is the longest single piece of work."""
    extent = Extent.of(export)
    parts: list[dict[str, Any]] = [{"make": "workbook"}, {"make": "papers"}]
    for kind in kinds().values():
        ids = [str(record.pk) for record in records_of(kind, extent)]
        for start in range(0, len(ids), RECORDS_PER_PART):
            parts.append({"make": "documents", "kind": kind.key, "records": ids[start : start + RECORDS_PER_PART]})
    return [{"export": str(export.pk), **part} for part in parts]


def make_part(export: Export, part: dict[str, Any]) -> dict[str, Any]:
    """Store the part's files as a ZIP of their own. Gives its path, and its lines of the contents list."""
    extent, entries = Extent.of(export), []
    booklet: list[Layout] = []
    with TemporaryFile() as bundle:
        archive = Archive(bundle)
        if part["make"] == "workbook":
            with TemporaryFile() as workbook:
                write_workbook(extent, workbook)
                archive.add(workbook_name(extent), workbook)
        else:
            filed = _papers(extent) if part["make"] == "papers" else _documents(export, extent, part, booklet)
            for entry, content in filed:
                entries.append(asdict(entry) | {"name": archive.add(entry.name, BytesIO(content))})
        if booklet:
            archive.add(BOOKLET, BytesIO(draw(booklet).content))
        archive.zip.close()
        path = default_storage.save(f"dossiers/{export.pk}/{uuid4().hex}.zip", File(bundle))
    return {"path": path, "entries": entries, "records": part.get("records", [])}


def attached(attachment: Attachment, stem: str) -> tuple[str, bytes]:
    """A name for an attachment, with the suffix of what it really is, and its checked content."""
    suffix = "." + str(attachment.file.name).rpartition(".")[2]
    return file_name(stem, suffix), files.read_intact(attachment.file.name, attachment.sha256, attachment.name)


def _documents(export: Export, extent: Extent, part: dict[str, Any], booklet: list[Layout]) -> Iterator[Filed]:
    kind = kinds()[part["kind"]]
    records = {str(record.pk): record for record in kind.records(extent.project, None).filter(pk__in=part["records"])}
    latest = queries.latest_documents(kind.key, part["records"], extent.project)
    for record in filter(None, map(records.get, part["records"])):
        document, shelf = latest.get(record.pk), kind.shelf_of(record)
        if document and queries.standing(document) == Document.State.CURRENT:
            yield from _issued(document, shelf, export.created_by)
        else:
            yield from _printed(kind, record, shelf, extent, booklet, bilingual=export.bilingual)
        for paper in kind.enclosures(record):
            title = f"{record} {paper}"[:120]
            name, content = attached(paper, title)
            yield Entry(shelf, "", title, "paper", f"{shelf.folder}/{name}"), content


def _issued(document: Document, shelf: Shelf, by: User) -> Iterator[Filed]:
    files.make_files(document, by=by)
    sealed = [file for file in document.files.all() if file.format == "pdf"]
    for form, file in zip(document.form.parts, sealed, strict=True):
        name = f"{shelf.folder}/{file.name}"
        entry = Entry(shelf, form.number, form.title.zh, "current", name, str(document.pk), file.missing_characters)
        yield entry, files.read_intact(file.path, file.sha256, file.name)
    for scan in queries.scans_of(document):
        name, content = attached(scan, f"{document.number} {document.title['zh']} 签字扫描件")
        yield Entry(shelf, document.number, document.title["zh"], "scan", f"{shelf.folder}/{name}"), content


def _printed(
    kind: Kind, record: Any, shelf: Shelf, extent: Extent, booklet: list[Layout], *, bilingual: bool
) -> Iterator[Filed]:
    described = queries.describe(kind, record, extent.project)
    draft = bool(kind.needs_issue or described.signers or described.blockers)
    printing = files.printing_for(extent.project, draft=draft, bilingual=bilingual)
    status, suffix = ("draft", " 草稿.pdf") if draft else ("print", ".pdf")
    # Hundreds of inspection records have the same title, so each is also named by its subject.
    about = f"{record.subject.code[:24]} " if isinstance(record, Sheet) else ""
    for form in described.parts:
        booklet.append(Layout(form, printing))
        rendered = draw(booklet[-1:])
        name = f"{shelf.folder}/{file_name(f'{about}{form.number[:30]} {form.title.zh}', suffix)}"
        entry = Entry(shelf, about + form.number, form.title.zh, status, name, "", rendered.missing, rendered.pages)
        yield entry, rendered.content


def _papers(extent: Extent) -> Iterator[Filed]:
    """A material lot's own scans are among the attachments."""
    for paper in Holdings(extent).outside():
        for attachment in () if paper.scope else paper.scans:
            name, content = attached(attachment, paper.title)
            yield Entry(paper.shelf, paper.number, paper.title, "paper", f"{paper.shelf.folder}/{name}"), content
