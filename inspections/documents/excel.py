"""Draws a form as a workbook that prints on A4 like the PDF, with numbers and dates as such."""

from datetime import date
from decimal import Decimal
from io import BytesIO
from itertools import pairwise
from typing import Any

from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment, Border, Font, NamedStyle, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange, MultiCellRange
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break

from inspections.documents import blocks
from inspections.documents.form import Form, Grid
from inspections.documents.layout import BOTTOM, LEFT, PADDING, RIGHT, TOP, Box, Layout
from inspections.documents.printing import Printing, Rendered, fitted
from inspections.documents.workbook import Workbook, fit_to_a4
from tolerances.text import Text

# Excel sets the text itself, in whatever font the reader's machine has.
SLACK = 0.12
_POINTS_PER_COLUMN_UNIT = 5.25
_EMU_PER_POINT = 12_700
_COPY = Text("本表为副本，以加盖电子签章的 PDF 文件为准。", "This is a copy; the sealed PDF is the record.")


def render_excel(form: Form, printing: Printing | None = None) -> Rendered:
    printing = printing or Printing()
    layout = Layout(form, printing, closing=_closing(printing), slack=SLACK)
    workbook = Workbook()
    _FormSheet(workbook, form, layout).write()
    return Rendered(workbook.as_bytes(), len(layout.pages))


def _closing(printing: Printing) -> list[Grid]:
    issue = printing.issue
    return [blocks.note("\n".join([printing.say(_COPY), issue.status_url, *issue.ledger_heads]))] if issue else []


class _FormSheet:
    def __init__(self, workbook: Workbook, form: Form, layout: Layout) -> None:
        self.workbook, self.layout = workbook, layout
        self.sheet = workbook.add_sheet(form.title.zh)
        self.edges = sorted({edge for page in layout.pages for box in page.boxes for edge in (box.left, box.right)})
        self.heights: list[float] = []
        self.merges: list[CellRange] = []
        self.styles: dict[tuple[object, ...], str] = {}
        self.blanks: dict[str, Any] = {}
        self._set_up_page(form)

    def write(self) -> None:
        for number, page in enumerate(self.layout.pages):
            # Excel repeats the title itself. It can repeat only one range, so the tables' headers are written out.
            skipped = self.layout.masthead_rows if number else 0
            if number:
                self.sheet.row_breaks.append(Break(id=len(self.heights)))
            shift = len(self.heights) - skipped
            self.heights += page.heights[skipped:]
            rows: list[list[Any]] = [[None] * (len(self.edges) - 1) for _ in page.heights]
            for box in page.boxes:
                if box.top >= skipped:
                    self._put(box, rows, shift)
            for index in range(skipped, len(rows)):
                self.sheet.row_dimensions[shift + index + 1].height = page.heights[index]
                self.sheet.append(rows[index])
        self.sheet.merged_cells = MultiCellRange(self.merges)
        self.sheet.print_area = f"A1:{get_column_letter(len(self.edges) - 1)}{len(self.heights)}"

    def _set_up_page(self, form: Form) -> None:
        sheet = self.sheet
        for index, (start, end) in enumerate(pairwise(self.edges), 1):
            width = (end - start) * self.layout.step / _POINTS_PER_COLUMN_UNIT
            sheet.column_dimensions[get_column_letter(index)].width = width
        fit_to_a4(sheet, landscape=form.landscape)
        # A lower margin than the layout's, so that Excel never adds a break of its own.
        sheet.page_margins = PageMargins(LEFT / 72, RIGHT / 72, TOP / 72, (BOTTOM - 20) / 72, footer=0.4)
        sheet.sheet_view.showGridLines = False
        sheet.print_title_rows = f"1:{self.layout.masthead_rows}"
        sheet.oddFooter.center.text = self.layout.printing.say(Text("第 &P 页 共 &N 页", "Page &P of &N"))

    def _put(self, box: Box, rows: list[list[Any]], shift: int) -> None:
        first, last = self.edges.index(box.left), self.edges.index(box.right)
        style = self._style(box)
        # Every cell under a merged one carries the border, or Excel draws only part of it.
        for row in rows[box.top : box.bottom]:
            row[first:last] = [self.blanks[style]] * (last - first)
        rows[box.top][first] = self._cell(box, style)
        if last - first > 1 or box.bottom - box.top > 1:
            self.merges.append(CellRange(None, first + 1, shift + box.top + 1, last, shift + box.bottom))
        if picture := self.layout.printing.picture(box.cell) or box.drawing:
            self._picture(picture, box, shift)

    def _cell(self, box: Box, style: str) -> Any:
        text = "".join(box.lines)
        value: object = text
        # A number too wide for its column would show as ####, where text wraps.
        typed = box.cell.holds if len(box.lines) == 1 else "text"
        if typed != "text":
            value = Decimal(text) if typed == "number" else date.fromisoformat(text)
        cell = self.workbook.cell(self.sheet, value)
        quoted, cell.style = cell.quotePrefix, style
        if quoted:
            cell.quotePrefix = True
        if typed != "text":
            places = len(text.partition(".")[2])
            cell.number_format = "yyyy-mm-dd" if typed == "date" else f"0.{'0' * places}".rstrip(".")
        return cell

    def _style(self, box: Box) -> str:
        key = (box.cell.style, box.cell.align, box.ruled, box.size)
        if key not in self.styles:
            side = Side("thin" if box.ruled else None)
            style = NamedStyle(
                f"Form {len(self.styles) + 1}",
                font=Font(name="宋体", charset=134, size=box.size, bold=box.cell.style in ("title", "heading")),
                alignment=Alignment(horizontal=box.cell.align, vertical="center", wrap_text=True),
                border=Border(side, side, side, side),
            )
            self.workbook.book.add_named_style(style)
            self.styles[key] = style.name
            self.blanks[style.name] = self.workbook.cell(self.sheet, None)
            self.blanks[style.name].style = style.name
        return self.styles[key]

    def _picture(self, picture: bytes, box: Box, shift: int) -> None:
        width, height = (
            (box.right - box.left) * self.layout.step,
            sum(self.heights[shift + box.top : shift + box.bottom]),
        )
        across, down = fitted(picture, width * (1 - SLACK), height - 2 * PADDING)
        # An offset cannot reach past its own column, so find the column in which the picture starts.
        start = box.left + (width - across) / 2 / self.layout.step
        column = max(index for index, edge in enumerate(self.edges) if edge <= start)
        offsets = ((start - self.edges[column]) * self.layout.step, (height - down) / 2)
        right, below, wide, tall = (round(length * _EMU_PER_POINT) for length in (*offsets, across, down))
        image = Image(BytesIO(picture))
        image.anchor = OneCellAnchor(AnchorMarker(column, right, shift + box.top, below), XDRPositiveSize2D(wide, tall))
        self.sheet.add_image(image)
