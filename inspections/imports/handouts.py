"""The workbooks that an import gives out: a kind's template, and the user's own sheet with a column of reasons."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.cell_range import CellRange

from inspections.core.wording import say
from inspections.documents.workbook import Workbook
from inspections.imports.kind import ImportKind, kind_named
from inspections.imports.models import Fate, Import, RowFate
from inspections.imports.reading import book_of
from inspections.imports.tables import Book, Column
from inspections.imports.tables.cells import shown
from inspections.imports.tables.columns import Vocabulary
from inspections.imports.tables.grid import Cell, Formatted, Grid, Unreadable, column_letters
from inspections.imports.tables.headers import find_header

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_RED = PatternFill("solid", fgColor="FDD9D7")


def heading_of(column: Column, number: object = "") -> str:
    return f"{say(column.title)}{number}" + (f"({column.unit})" if column.unit else "")


def template(kind: ImportKind) -> bytes:
    """An empty sheet to fill in, and one that explains it. Examples stay off the first, so none is imported."""
    book = Workbook()
    columns = [column for column in kind.columns if column.offered]
    header = [
        (heading_of(column, number), column)
        for column in columns
        for number in (range(1, column.points + 1) if column.numbered else [""])
    ]
    sheet = book.add_sheet(say(kind.title))
    sheet.freeze_panes = "A2"
    for index, (heading, column) in enumerate(header):
        dimensions = sheet.column_dimensions[column_letters(index)]
        dimensions.width = max(12, len(heading.encode("gb18030")) + 4, len(column.example) + 4)
        # Otherwise the spreadsheet turns a code such as 1-3 into a date, and drops leading zeros.
        dimensions.number_format = "@" if column.holds == "text" else "General"
    sheet.append([_styled(book, sheet, heading, font=Font(bold=True)) for heading, _column in header])
    guide = [
        [heading_of(column), _("Yes") if column.required else "", column.example, ", ".join(column.also)]
        for column in columns
    ]
    titles = [pgettext("import", "Column"), _("Must be there"), _("Example"), _("Other headings that are understood")]
    book.add_table(_("Guide"), titles, guide, widths=(24, 14, 30, 60))
    return book.as_bytes()


def error_sheet(source: Import) -> bytes:
    return marked_up(book_of(source), kind_named(source.kind), source.mapping, source.fates.filter(fate=Fate.ERROR))


def marked_up(original: Book, kind: ImportKind, mapping: Mapping[str, str], fates: Iterable[RowFate]) -> bytes:
    """Every cell where it was, so that the sheet can be mended and uploaded again."""
    reasons: dict[tuple[str, str], list[str]] = defaultdict(list)
    cells = set()
    for fate in (fate for fate in fates if fate.fate == Fate.ERROR):
        reasons[fate.sheet, fate.rows].append(f"{fate.cell} {say(fate.text)}".strip())
        cells.add((fate.sheet, fate.cell))
    book = Workbook()
    vocabulary = Vocabulary(kind.columns, mapping)
    for grid in original.grids:
        if grid.hidden:
            continue
        header = find_header(grid, vocabulary)
        width = max(map(len, grid.rows), default=0)
        # A sheet that has been through here before has its column of reasons already.
        if header and header.headings and header.headings[-1].label == _("Reason for the error"):
            width = header.headings[-1].index
        sheet = _copy_layout(book, grid, width)
        for number, row in enumerate(grid.rows, 1):
            values = [_value(cell) for cell in row[:width]] + [""] * (width - len(row))
            line = [book.cell(sheet, value) for value in values]
            if said := reasons.get((grid.name, str(number))):
                for index, cell in enumerate(line):
                    if (grid.name, f"{column_letters(index)}{number}") in cells:
                        cell.fill = _RED
                line.append(_styled(book, sheet, " ".join(said), fill=_RED, alignment=Alignment(wrap_text=True)))
            elif header and number == header.top + 1:
                line.append(_styled(book, sheet, _("Reason for the error"), font=Font(bold=True)))
            sheet.append(line)
    return book.as_bytes()


def _copy_layout(book: Workbook, grid: Grid, width: int) -> Any:
    sheet = book.add_sheet(grid.name)
    for index in range(width):
        sheet.column_dimensions[column_letters(index)].width = 16
    sheet.column_dimensions[column_letters(width)].width = 70
    for top, left, bottom, right in grid.merges:
        if left <= right < width and top <= bottom < len(grid.rows):
            sheet.merged_cells.ranges.add(CellRange(None, left + 1, top + 1, right + 1, bottom + 1))
    return sheet


def _value(cell: Cell) -> object:
    if isinstance(cell, Unreadable | Formatted):
        return cell.shown or "#N/A"
    return Decimal(shown(cell)) if isinstance(cell, float) and abs(cell) < 1e15 else cell


def _styled(book: Workbook, sheet: Any, value: str, **style: object) -> Any:
    cell = book.cell(sheet, value)
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell
