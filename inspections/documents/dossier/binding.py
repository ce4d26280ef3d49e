"""Binds a dossier's parts into one ZIP, with a sealed contents list and one bookmarked PDF."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from io import BytesIO
from itertools import accumulate, groupby, islice
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZipFile

from django.core.files.storage import default_storage
from django.utils import timezone
from PIL import Image
from pypdf import PageObject, PdfReader, PdfWriter

from inspections.core import pictures
from inspections.core.models.attachment import Attachment
from inspections.documents import files, queries
from inspections.documents.archive import CONTENTS, Archive
from inspections.documents.blocks import FAIL, PASS, Row, fields, heading, left, note, table
from inspections.documents.dossier.parts import BOOKLET, Entry, attached
from inspections.documents.extent import Extent, records_on
from inspections.documents.form import Form, Grid
from inspections.documents.layout import A4, Layout
from inspections.documents.models import Document, Export, Paper
from inspections.documents.pdf import render_pdf
from inspections.documents.pdfa import archival
from inspections.documents.seal import seal_pdf
from inspections.documents.services.seals import key_of
from inspections.documents.shelves import Shelf
from tolerances.text import Text

BOUND_VOLUME = "00 合订本.pdf"
ATTACHMENTS = "附件"
_STATUSES = {
    "current": Text("已签发", "Issued"),
    "print": Text("检查记录", "Record"),
    "draft": Text("草稿，未签发", "Draft"),
    "scan": Text("签字扫描件", "Signed scan"),
    "paper": Text("归档文件", "Filed paper"),
    "withdrawn": Text("已撤回", "Withdrawn"),
}
_LEGEND = Text(
    "页次为合订本中的页码。电子签章只在单份文件上有效；本目录的签章覆盖 SHA256SUMS.txt 及其所列全部文件。",
    "Pages are those of the bound volume. Seals hold on the single files; this list's seal covers SHA256SUMS.txt "
    "and every file that it names.",
)


@dataclass(frozen=True)
class _Bound:
    entry: Entry
    pages: list[PageObject]


def bind(export: Export, parts: Sequence[dict[str, Any]], target: IO[bytes], report: Callable[..., None]) -> str:
    """Write the dossier, and give the characters that its font lacked."""
    extent, archive = Extent.of(export), Archive(target)
    printing = files.printing_for(extent.project, bilingual=export.bilingual)
    bound: list[_Bound] = []
    for done, part in enumerate(parts):
        report(done, len(parts) + 1)
        bound += _unpack(part, archive)
    bound.sort(key=lambda item: list(Shelf).index(Shelf(item.entry.shelf)))
    for attachment in _attachments(extent, {record for part in parts for record in part["records"]}):
        name, content = attached(attachment, f"{attachment.subject or ''} {attachment.name.rsplit('.', 1)[0]}")
        archive.add(f"{ATTACHMENTS}/{name}", BytesIO(content))

    heads = queries.ledger_heads(export.scope_id, export.scope_id)
    own_pages = len(Layout(_contents(export, bound, heads, 0), printing).pages)
    contents = render_pdf(_contents(export, bound, heads, own_pages), printing)
    with TemporaryFile() as volume:
        _bookmarked(contents.content, bound).write(volume)
        archive.add(BOUND_VOLUME, volume)
    statement = "; ".join([archive.add_checksums(), *heads])
    archive.add(
        CONTENTS, BytesIO(seal_pdf(archival(contents.content), key_of(export.scope, by=export.created_by), statement))
    )
    archive.zip.close()
    return "".join(sorted(set(contents.missing).union(*(item.entry.missing_characters for item in bound))))


def _unpack(part: dict[str, Any], archive: Archive) -> Iterator[_Bound]:
    entries = {entry["name"]: Entry(**entry) for entry in part["entries"]}
    # A dossier that is resumed after a failure may have parts that are days old.
    issued = Document.objects.filter(pk__in=[entry.document for entry in entries.values() if entry.document])
    lapsed = {str(pk) for pk, state in queries.standings(issued).items() if state != Document.State.CURRENT}
    with default_storage.open(part["path"]) as stored, ZipFile(stored) as bundle:
        members = bundle.namelist()
        booklet = iter(PdfReader(BytesIO(bundle.read(BOOKLET))).pages if BOOKLET in members else ())
        for member in (member for member in members if member != BOOKLET):
            content = bundle.read(member)
            name = archive.add(member, BytesIO(content))
            if entry := entries.get(member):
                status = "withdrawn" if entry.document in lapsed else entry.status
                pages = list(islice(booklet, entry.pages_in_booklet)) or _pages(entry, content)
                yield _Bound(replace(entry, name=name, status=status), pages)


def _pages(entry: Entry, content: bytes) -> list[PageObject]:
    """A scan that cannot be read, such as an encrypted one, stays a single file with no pages in the volume."""
    if entry.status not in ("scan", "paper"):
        return list(PdfReader(BytesIO(content)).pages)
    try:
        if not entry.name.endswith(".pdf"):
            content = _photo_as_page(pictures.examine(content, entry.name).picture)
        copy = PdfWriter()
        return [copy.add_page(page, excluded_keys=["/AA"]) for page in PdfReader(BytesIO(content)).pages]
    except Exception:  # Other people's PDFs can fail anywhere in the parser.
        return []


def _photo_as_page(jpeg: bytes) -> bytes:
    page = BytesIO()
    with Image.open(BytesIO(jpeg)) as photo:
        photo.save(page, "PDF", resolution=72 * max(photo.size) / A4[1], quality=85)
    return page.getvalue()


def _bookmarked(contents: bytes, bound: list[_Bound]) -> PdfWriter:
    volume = PdfWriter()
    for page in PdfReader(BytesIO(contents)).pages:
        volume.add_page(page)
    volume.add_outline_item(title="卷内目录", page_number=0)
    for shelf, items in groupby((item for item in bound if item.pages), key=lambda item: item.entry.shelf):
        section = None
        for item in items:
            # A seal is an annotation, and would show as broken on a copied page.
            seals = ["/Annots"] if item.entry.document else []
            first, *_ = [volume.add_page(page, excluded_keys=seals) for page in item.pages]
            section = section or volume.add_outline_item(title=Shelf(shelf).label.zh, page_number=first, is_open=False)
            volume.add_outline_item(
                title=f"{item.entry.number} {item.entry.title}".strip(), page_number=first, parent=section
            )
    volume.page_mode = "/UseOutlines"
    return volume


def _attachments(extent: Extent, record_ids: set[str]) -> Iterator[Attachment]:
    """Photos and scans of the records and subjects covered. Those of documents and papers are filed with them."""
    filed = [model._meta.label_lower for model in (Document, Paper)]
    covered = set(records_on(Attachment, extent.project, extent.storeys).values_list("pk", flat=True))
    for attachment in records_on(Attachment, extent.project, None).filter(withdrawn_because="").iterator():
        if attachment.record_type not in filed and (
            attachment.pk in covered or str(attachment.record_id) in record_ids
        ):
            yield attachment


def checklist_grids(checklist: list[dict[str, Any]]) -> list[Grid]:
    required: list[Row] = [
        [left(Text(**row["name"])), row["clause"], left(Text(**row["remark"])), PASS if row["met"] else FAIL]
        for row in checklist
    ]
    checks = [Text("应有资料", "Required"), Text("依据", "Clause"), Text("情况", "Found"), Text("核查", "Met")]
    standard = fields([(Text("核查依据", "Standard"), Text(**checklist[0]["standard"]))])
    return [standard, table((6, 3, 5, 1), checks, required)]


def _contents(export: Export, bound: list[_Bound], heads: list[str], own_pages: int) -> Form:
    project = export.scope.project
    top = fields(
        [(Text("工程名称", "Project"), project.name), (Text("范围", "Covers"), str(Extent.of(export)))],
        [
            (Text("施工单位", "Contractor"), str(project.contractor or "")),
            (Text("编制时间", "Compiled"), timezone.localtime(timezone=project.zone)),
        ],
    )
    listed: list[Row] = []
    starts = accumulate((len(item.pages) for item in bound), initial=own_pages + 1)
    for index, (item, start) in enumerate(zip(bound, starts, strict=False)):
        entry = item.entry
        if not index or bound[index - 1].entry.shelf != entry.shelf:
            listed.append([left(Shelf(entry.shelf).label, style="heading")])
        name = left(entry.name.partition("/")[2])
        listed.append([index + 1, name, _STATUSES[entry.status], start if item.pages else None])
    columns = [Text("序号", "No."), Text("文件", "File"), Text("状态", "Status"), Text("页次", "Page")]
    grids = [
        top,
        heading(Text("一、标准要求的资料核查", "Documents that the standard requires")),
        *checklist_grids(export.checklist),
        heading(Text("二、文件目录", "Contents")),
        table((1, 10, 2, 1), columns, listed),
        note(_LEGEND),
        note("\n".join(f"台账链头 {head}" for head in heads)),
    ]
    return Form(Text("质量验收资料卷内目录", "Contents of the acceptance dossier"), "", grids)
