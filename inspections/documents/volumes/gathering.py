"""Chooses what the archive edition holds, and puts each document's pages by until its volume is bound.

It holds current signed documents and others' papers. Of records that nobody signs it takes only the factory's, and
the list in front of an outside maker's certificates.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from enum import Enum
from io import BytesIO
from pathlib import Path
from typing import Any
from uuid import UUID, uuid4

from pypdf import PdfReader

from inspections.core.models import Scope, User
from inspections.core.models.attachment import Attachment
from inspections.documents import files, queries
from inspections.documents.archive import Archive
from inspections.documents.blocks import fields
from inspections.documents.dossier.holdings import Holdings, Outside, current_documents
from inspections.documents.dossier.parts import attached
from inspections.documents.extent import Extent
from inspections.documents.form import Form
from inspections.documents.kind import Kind, kinds
from inspections.documents.models import Document
from inspections.documents.pdf import render_pdf
from inspections.documents.pdfa import CREATOR
from inspections.documents.results import day
from inspections.documents.shelves import Shelf
from inspections.documents.volumes import leaves
from inspections.sheets.models import Sheet
from tolerances.text import Text

ORIGINALS = "原件"
UNREADABLE = "见原件"
_MAKERS_CERTIFICATES = "maker-certificates"
_NOT_DRAWN = Text(
    "该文件已加密、已损坏或页数过多，未能装入本卷。见压缩包内：{name}",
    "This file is encrypted, damaged or too long, so it is not in the volume. In the ZIP, see {name}",
)


class Series(Enum):
    SITE = "施工现场质量验收资料"
    FACTORY = "预制构件生产质量资料"
    DESIGN = "设计及图纸会审文件"


@dataclass
class Item:
    """A line of a volume's contents list. `files` hold its pages."""

    series: Series
    shelf: Shelf
    title: str
    number: str = ""
    issuer: str = ""
    dated: date | None = None
    remark: str = ""
    about: str = ""
    is_application: bool = False
    files: list[Path] = field(default_factory=list)
    pages: int = 0


class Gathering:
    """Sealed and uploaded files also go into the ZIP as they are, since a copied page loses its seal."""

    def __init__(self, extent: Extent, archive: Archive, folder: Path, *, by: User, bilingual: bool) -> None:
        self.extent, self.archive, self.folder, self.by = extent, archive, folder, by
        self.printing = files.printing_for(extent.project, bilingual=bilingual)
        self.items: list[Item] = []
        self.unsigned = Counter[Series]()
        self.missing: set[str] = set()
        self._taken: set[UUID] = set()

    def gather(self, report: Callable[[int, int], None]) -> None:
        holdings = Holdings(self.extent)
        for paper in holdings.outside():
            self._outside(paper, _series(paper.scope or self.extent.project, paper.shelf))
        for done, kind in enumerate(kinds().values()):
            report(done, len(kinds()) + 1)
            records = holdings.records(kind)
            current = current_documents(kind, [record.pk for record in records], self.extent)
            for record in records:
                self._record(kind, record, current.get(record.pk))
        self.items.sort(key=lambda item: (list(Shelf).index(item.shelf), item.about, not item.is_application))

    def _record(self, kind: Kind, record: Any, document: Document | None) -> None:
        shelf = kind.shelf_of(record)
        series = _series(kind.scope(record), shelf)
        if document:
            items = list(self._issued(document, series, shelf))
        elif kind.needs_issue:
            self.unsigned[series] += 1
            return
        elif _stands(record) and (series == Series.FACTORY or kind.key == _MAKERS_CERTIFICATES):
            items = list(self._printed(kind, record, series, shelf))
        else:
            return
        for item in items:
            item.about, item.is_application = str(record), kind.key.endswith("-application")
        self.items += items
        self._outside(Outside(shelf, f"{record} 附件", list(kind.enclosures(record))), series, about=str(record))

    def _issued(self, document: Document, series: Series, shelf: Shelf) -> Iterator[Item]:
        files.make_files(document, by=self.by)
        issuer, dated = _firm(document.scope), document.signed_on or day(document.issued_at, document.scope)
        stored = [file for file in document.files.all() if file.format == "pdf"]
        sealed = [files.read_intact(file.path, file.sha256, file.name) for file in stored]
        for file, content in zip(stored, sealed, strict=True):
            self.archive.add(f"{ORIGINALS}/{shelf.folder}/{file.name}", BytesIO(content))
            self.missing.update(file.missing_characters)
        if scans := list(queries.scans_of(document)):
            title = _titled(document.form, document.about)
            signed = Item(series, shelf, title, document.number, issuer, dated, "签字扫描件")
            self._scans(signed, scans)
            yield signed
            # The issued copy has no signatures. It is bound too only where the scan cannot be the whole of it.
            if signed.remark != UNREADABLE and signed.pages >= sum(map(_page_count, sealed)):
                return
        for form, content in zip(document.form.parts, sealed, strict=False):
            remark = "签发件" if scans else ""
            item = Item(series, shelf, _titled(form, document.about), form.number, issuer, dated, remark)
            self._put(item, content if _is_our_drawing(content) else self._drawn(item, content, ORIGINALS))
            yield item

    def _printed(self, kind: Kind, record: Any, series: Series, shelf: Shelf) -> Iterator[Item]:
        is_sheet = isinstance(record, Sheet)
        about, dated = (record.subject.code, record.inspected_on) if is_sheet else (str(record), None)
        issuer = "" if kind.key == _MAKERS_CERTIFICATES else _firm(kind.scope(record))
        for form in queries.describe(kind, record, self.extent.project).parts:
            rendered = render_pdf(form, self.printing)
            self.missing.update(rendered.missing)
            item = Item(series, shelf, _titled(form, about), form.number, issuer, dated, "检查记录")
            self._put(item, rendered.content)
            yield item

    def _outside(self, paper: Outside, series: Series, about: str = "") -> None:
        if scans := [scan for scan in paper.scans if scan.pk not in self._taken and not scan.is_video]:
            item = Item(series, paper.shelf, paper.title, paper.number, paper.issuer, paper.dated, "扫描件", about)
            self._scans(item, scans)
            self.items.append(item)

    def _scans(self, item: Item, scans: Iterable[Attachment]) -> None:
        for scan in scans:
            self._taken.add(scan.pk)
            name, content = attached(scan, f"{item.number} {item.title}")
            name = self.archive.add(f"{ORIGINALS}/{item.shelf.folder}/{name}", BytesIO(content))
            if scan.picture:
                self._put(item, leaves.photographed(files.read_intact(scan.picture.name, scan.picture_sha256, name)))
            else:
                self._put(item, self._drawn(item, content, name))

    def _drawn(self, item: Item, pdf: bytes, name: str) -> bytes:
        """A leaf stands in for a file that cannot be read, so that nothing is dropped unnoticed."""
        if pages := leaves.scanned(pdf):
            return pages
        item.remark = UNREADABLE
        said = fields([(Text("文件题名", "Title"), item.title)], [(Text("说明", "Note"), _NOT_DRAWN.format(name=name))])
        return render_pdf(Form(Text("代替页", "In place of a document"), item.number, [said]), self.printing).content

    def _put(self, item: Item, pdf: bytes) -> None:
        item.files.append(self.folder / f"{uuid4().hex}.pdf")
        item.files[-1].write_bytes(pdf)
        item.pages += _page_count(pdf)


def _series(scope: Scope, shelf: Shelf) -> Series:
    """A certificate comes with the pieces, so the site keeps it."""
    if shelf in (Shelf.DESIGN, Shelf.DESIGN_REVIEW):
        return Series.DESIGN
    return Series.SITE if scope.is_project or shelf == Shelf.CERTIFICATES else Series.FACTORY


def _stands(record: Any) -> bool:
    """A sheet that failed stays in the record. One that was corrected or rejected does not."""
    return not isinstance(record, Sheet) or record.state == Sheet.State.CURRENT


def _firm(scope: Scope) -> str:
    return str((scope.project.contractor if scope.is_project else scope.factory.organisation) or scope.name)


def _titled(form: Form, about: str) -> str:
    return f"{form.title.zh} {about.replace(form.number, '').strip()}".strip()


def _page_count(pdf: bytes) -> int:
    return len(PdfReader(BytesIO(pdf)).pages)


def _is_our_drawing(pdf: bytes) -> bool:
    """Also one that 0.1.0 issued, whose pages lack only what the volume supplies."""
    details = PdfReader(BytesIO(pdf)).metadata
    return bool(details and details.creator == CREATOR)
