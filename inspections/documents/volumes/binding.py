"""Binds the archive edition: volumes with a cover, a contents list, running numbers and a closing note, in one ZIP."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import accumulate, groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

from django.utils import timezone
from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NumberObject

from inspections.documents import pdfa, queries
from inspections.documents.archive import VOLUMES, Archive, file_name
from inspections.documents.blocks import Row, cell, fields, heading, joined, left, note, table
from inspections.documents.dossier.binding import checklist_grids
from inspections.documents.extent import Extent
from inspections.documents.form import Form
from inspections.documents.models import Export
from inspections.documents.pdf import render_pdf
from inspections.documents.seal import seal_pdf
from inspections.documents.services.seals import key_of
from inspections.documents.volumes import leaves
from inspections.documents.volumes.gathering import UNREADABLE, Gathering, Item, Series
from tolerances.text import Text

# About 20 mm of paper. A longer document is never cut, and has a volume to itself.
MOST_PAGES = 200
_SERIAL, _NOTES = Text("序号", "No."), Text("备注", "Remarks")
_COLUMNS = [
    *(_SERIAL, Text("文件编号", "Number"), Text("责任者", "Author"), Text("文件题名", "Title")),
    *(Text("日期", "Date"), Text("页次", "Page"), _NOTES),
]
_HOLDS = Text("本案卷共有文件 {items} 件，{pages} 页。", "This volume holds {items} documents on {pages} pages.")
_LEFT_OUT = Text(
    "另有 {count} 份文件未签署或已撤回，未予归档。", "{count} more are not signed or were withdrawn, and are left out."
)
_UNMET = Text("标准要求而尚不齐全的资料：{names}。", "Required by the standard and not complete: {names}.")
_NOT_BOUND = Text("第 {numbers} 号文件未能装入，以代替页标明。", "A leaf stands in for each of these: no. {numbers}.")
_COPIES = Text(
    "卷内各页为副本。带电子签章的单份文件和上传的文件见压缩包内“原件”文件夹。",
    "These pages are copies. The sealed single documents and the uploaded files are in the ZIP's folder 原件.",
)
_BY_HAND = cell("年　　月　　日", align="right", height=60)


@dataclass(frozen=True)
class Volume:
    series: Series
    items: list[Item]

    @property
    def pages(self) -> int:
        return sum(item.pages for item in self.items)

    @property
    def span(self) -> str:
        days = [item.dated for item in self.items if item.dated]
        return f"{min(days)} 至 {max(days)}" if days else ""


def bind(export: Export, target: IO[bytes], report: Callable[[int, int], None]) -> str:
    """Write the archive edition, and give the characters that its font lacked."""
    extent, archive, key = Extent.of(export), Archive(target), key_of(export.scope, by=export.created_by)
    heads, listed = queries.ledger_heads(export.scope_id, export.scope_id), list[Row]()
    with TemporaryDirectory() as folder:
        gathering = Gathering(extent, archive, Path(folder), by=export.created_by, bilingual=export.bilingual)
        gathering.gather(report)
        volumes = list(divided(gathering.items))
        for number, volume in enumerate(volumes, 1):
            report(number - 1, len(volumes))
            title = f"{extent} {volume.series.value} 第{number}卷"
            bound = _bound(volume, f"共 {len(volumes)} 卷　　第 {number} 卷", export, gathering)
            sealed = seal_pdf(pdfa.written(bound, title), key, "; ".join([title, *heads]))
            name = archive.add(file_name(f"{number:02} {volume.series.value}", ".pdf"), BytesIO(sealed))
            listed.append([number, left(name), len(volume.items), volume.pages, volume.span or None])
    index = pdfa.archival(_drawn(_list_of_volumes(export, listed, heads), gathering))
    archive.add(VOLUMES, BytesIO(seal_pdf(index, key, "; ".join([archive.add_checksums(), *heads]))))
    archive.zip.close()
    return "".join(sorted(gathering.missing))


def divided(items: Sequence[Item]) -> Iterator[Volume]:
    for series in Series:
        volume = Volume(series, [])
        for item in (item for item in items if item.series == series):
            if volume.items and volume.pages + item.pages > MOST_PAGES:
                yield volume
                volume = Volume(series, [])
            volume.items.append(item)
        if volume.items:
            yield volume


def _bound(volume: Volume, place: str, export: Export, gathering: Gathering) -> PdfWriter:
    extent, writer = gathering.extent, PdfWriter()

    def add(pdf: bytes | Path) -> list[PageObject]:
        # A seal is an annotation, and would show as broken on a copied page.
        pages = PdfReader(pdf if isinstance(pdf, Path) else BytesIO(pdf)).pages
        return [writer.add_page(page, excluded_keys=["/Annots"]) for page in pages]

    title = [extent.project.name, str(extent.storey or extent.building or ""), volume.series.value]
    details = [("编制单位", str(extent.project.contractor or "")), ("起止日期", volume.span)]
    add(leaves.cover(title, [*details, ("密　　级", ""), ("保管期限", "")], place, gathering.printing))
    writer.add_outline_item(title="卷内目录", page_number=add(_drawn(_contents(volume), gathering))[0])
    front, numbers = len(writer.pages), iter(PdfReader(BytesIO(leaves.numbers(volume.pages))).pages)
    for shelf, items in groupby(volume.items, key=lambda item: item.shelf):
        section = None
        for item in items:
            pages = [page for path in item.files for page in add(path)]
            for page in pages:
                _stamp(writer, page, next(numbers))
            section = section or writer.add_outline_item(title=shelf.label.zh, page_number=pages[0], is_open=False)
            writer.add_outline_item(title=f"{item.number} {item.title}".strip(), page_number=pages[0], parent=section)
    closing = _closing(volume, export.checklist, gathering.unsigned[volume.series])
    writer.add_outline_item(title="卷内备考表", page_number=add(_drawn(closing, gathering))[0])
    # So that a reader's "go to page" agrees with the contents list.
    writer.set_page_label(0, front - 1, style="/r")  # type: ignore[arg-type]
    writer.set_page_label(front, len(writer.pages) - 1, style="/D", start=1)  # type: ignore[arg-type]
    writer.page_mode = "/UseOutlines"
    return writer


def _stamp(writer: PdfWriter, page: PageObject, number: PageObject) -> None:
    """Lay the number in the lower right corner. `merge_page` would parse the whole page to do it."""
    stamp = pdfa.stream(
        writer,
        number["/Contents"].get_data(),  # type: ignore[attr-defined]
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=ArrayObject(map(NumberObject, (0, 0, 60, 40))),
        Resources=number["/Resources"].clone(writer),
    )
    # Copies, since pages may share them.
    own: Any = page["/Resources"]
    drawn = DictionaryObject({**own.get("/XObject", DictionaryObject()).get_object(), **pdfa.dictionary(Running=stamp)})
    page[NameObject("/Resources")] = DictionaryObject({**own, **pdfa.dictionary(XObject=drawn)})
    contents = page["/Contents"]
    body = list(contents) if isinstance(contents, ArrayObject) else [page.raw_get("/Contents")]
    after = f"\nQ 1 0 0 1 {float(page.mediabox.width) - 60:.2f} 0 cm /Running Do".encode()
    parts = [pdfa.stream(writer, b"q\n"), *body, pdfa.stream(writer, after)]
    page[NameObject("/Contents")] = ArrayObject(parts)


def _drawn(form: Form, gathering: Gathering) -> bytes:
    rendered = render_pdf(form, gathering.printing)
    gathering.missing.update(rendered.missing)
    return rendered.content


def _contents(volume: Volume) -> Form:
    """Each line gives its first page, and the last line its first and last."""
    rows: list[Row] = []
    starts = accumulate((item.pages for item in volume.items), initial=1)
    for serial, (item, start) in enumerate(zip(volume.items, starts, strict=False), 1):
        page = f"{start}-{volume.pages}" if serial == len(volume.items) else start
        rows.append([serial, item.number or None, item.issuer or None, left(item.title), item.dated, page, item.remark])
    return Form(Text("卷内目录", "Contents"), "", [table((4, 13, 15, 20, 8, 5, 7), _COLUMNS, rows)])


def _closing(volume: Volume, checklist: list[dict[str, Any]], unsigned: int) -> Form:
    unmet = [Text(**row["name"]) for row in checklist if not row["met"]]
    unread = [str(serial) for serial, item in enumerate(volume.items, 1) if item.remark == UNREADABLE]
    said = [
        _LEFT_OUT.format(count=unsigned) if unsigned else "",
        _UNMET.format(names=joined(unmet)) if unmet else "",
        _NOT_BOUND.format(numbers=joined(unread, "、", ", ")) if unread else "",
        _COPIES,
    ]
    grid = fields(
        [(Text("件数、页数", "Extent"), left(_HOLDS.format(items=len(volume.items), pages=volume.pages), height=50))],
        [(Text("说明", "Notes"), left(joined(said, "\n", "\n"), height=380))],
        [(Text("立卷人", "Compiled by"), _BY_HAND)],
        [(Text("审核人", "Checked by"), _BY_HAND)],
    )
    return Form(Text("卷内备考表", "Closing note"), "", [grid])


def _list_of_volumes(export: Export, listed: list[Row], heads: list[str]) -> Form:
    project = export.scope.project
    columns = [
        _SERIAL,
        Text("案卷", "Volume"),
        Text("件数", "Documents"),
        Text("页数", "Pages"),
        Text("起止日期", "Dates"),
    ]
    grids = [
        fields(
            [(Text("工程名称", "Project"), project.name), (Text("范围", "Covers"), str(Extent.of(export)))],
            [
                (Text("编制单位", "Compiled by"), str(project.contractor or "")),
                (Text("编制时间", "Compiled"), timezone.localtime(timezone=project.zone)),
            ],
        ),
        heading(Text("一、案卷", "Volumes")),
        table((1, 7, 1.5, 1.5, 4), columns, listed),
        heading(Text("二、标准要求的资料核查", "Documents that the standard requires")),
        *checklist_grids(export.checklist),
        note("\n".join(f"台账链头 {head}" for head in heads)),
    ]
    return Form(Text("案卷目录", "List of volumes"), "", grids)
