"""Draws a form as a PDF with its font embedded."""

from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256
from io import BytesIO
from itertools import accumulate
from typing import Any, Final

import segno
from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.textobject import PDFTextObject

from inspections.documents.form import Form
from inspections.documents.layout import BOTTOM, LEADING, LEFT, PADDING, RIGHT, TOP, Box, Layout, Page
from inspections.documents.pdfa import CREATOR, archival
from inspections.documents.printing import Issue, Printing, Rendered, fitted
from inspections.documents.typeface import FONT_LOCK, Typeface
from tolerances.text import Text

# ReportLab would spell every stream in ASCII, which is slow and a quarter larger.
rl_config.useA85 = 0

_ALIGNMENT = {"left": 0.0, "center": 0.5, "right": 1.0}
_QR_SIZE = 50.0
# The footer has room for this many; the seal names them all.
_MOST_HEADS = 3
_FILL: Final = 0
_FILL_AND_STROKE: Final = 2
_PAGE_NUMBER = Text("第 {page} 页 共 {pages} 页", "Page {page} of {pages}")
_SCAN = Text("扫码查询本文件是否现行有效", "Scan to see whether this document is current")
_LEDGER_HEAD = Text("台账链头", "Ledger head")
_MISSING = Text("字体缺字以 [U+编码] 印出", "Characters that the font lacks are printed as [U+code]")


def render_pdf(form: Form, printing: Printing | None = None) -> Rendered:
    """An issued form is PDF/A."""
    rendered = draw([Layout(form, printing or Printing())])
    return replace(rendered, content=archival(rendered.content)) if printing and printing.issue else rendered


def draw(layouts: Sequence[Layout]) -> Rendered:
    """Forms one after another, in a file that holds their font once and has the first one's title."""
    output, first, missing = BytesIO(), layouts[0], []
    with FONT_LOCK:
        canvas = new_canvas(output, first.paper, first.face)
        canvas.setTitle(f"{first.form.title.zh} {first.form.number}".strip())
        for layout in layouts:
            canvas.setPageSize(layout.paper)
            painter = _Painter(canvas, layout)
            missing += [painter.paint(page, number) for number, page in enumerate(layout.pages, 1)]
        canvas.save()
    return Rendered(output.getvalue(), len(missing), "".join(sorted(set("".join(missing)))))


def new_canvas(output: BytesIO, paper: tuple[float, float], face: Typeface) -> Canvas:
    """Hold `FONT_LOCK` until it is saved."""
    # Naming our font from the start keeps Helvetica, which is never embedded, out of the file.
    font: Any = face.runs(" ")[0][0]
    canvas = Canvas(output, paper, initialFontName=font, lang="zh-CN")
    canvas.setCreator(CREATOR)
    canvas.setAuthor("")
    canvas.setSubject("")
    return canvas


class _Painter:
    text: PDFTextObject

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        self.canvas, self.layout, self.printing, self.face = canvas, layout, layout.printing, layout.face
        self.font: tuple[str, float] | None = None

    def paint(self, page: Page, number: int) -> str:
        """Draw one page, and give the characters on it that the font lacks."""
        self._watermark()
        self.canvas.setLineWidth(0.5)
        self._begin_text()
        levels = [self.layout.paper[1] - TOP - depth for depth in (0, *accumulate(page.heights))]
        rules = []
        for box in page.boxes:
            x, y = LEFT + box.left * self.layout.step, levels[box.bottom]
            width, height = (box.right - box.left) * self.layout.step, levels[box.top] - y
            if box.ruled:
                rules.append(f"{x:.2f} {y:.2f} {width:.2f} {height:.2f} re")
            self._contents(box, x + PADDING, y + PADDING, width - 2 * PADDING, height - 2 * PADDING)
        missing = self.face.missing("".join(line for box in page.boxes for line in box.lines))
        self._footer(number, missing)
        self.canvas.addLiteral(" ".join([*rules, "S"]) if rules else "")
        self.canvas.drawText(self.text)
        self.canvas.showPage()
        return missing

    def _contents(self, box: Box, x: float, y: float, width: float, height: float) -> None:
        if picture := self.printing.picture(box.cell) or box.drawing:
            across, down = fitted(picture, width, height)
            corner = (x + (width - across) / 2, y + (height - down) / 2)
            self.canvas.drawImage(ImageReader(BytesIO(picture)), *corner, across, down, mask="auto")
        # The font has one weight, so titles are thickened with an outline.
        if bold := box.cell.style == "title":
            self.text.setTextRenderMode(_FILL_AND_STROKE)
        share, leading = _ALIGNMENT[box.cell.align], box.size * LEADING
        baseline = y + (height + leading * (len(box.lines) - 1)) / 2 - 0.36 * box.size
        for index, line in enumerate(box.lines):
            self._write(line.rstrip(), x + width * share, baseline - index * leading, box.size, share)
        if bold:
            self.text.setTextRenderMode(_FILL)

    def _begin_text(self) -> None:
        self.text, self.font = self.canvas.beginText(), None

    def _write(self, line: str, x: float, y: float, size: float, share: float = 0.0) -> None:
        self.text.setTextOrigin(x - share * self.face.width(line, size), y)
        for font, run in self.face.runs(line):
            if self.font != (font, size):
                self.font = (font, size)
                self.text.setFont(font, size)
            self.text.textOut(run)

    def _watermark(self) -> None:
        if marks := self.printing.marks:
            self.canvas.saveState()
            self.canvas.translate(self.layout.paper[0] / 2, self.layout.paper[1] / 2)
            self.canvas.rotate(35)
            self.canvas.setFillGray(0.9)
            self._begin_text()
            self._write(marks, 0, -20, min(110, 520 / self.face.width(marks, 1)), 0.5)
            self.canvas.drawText(self.text)
            self.canvas.restoreState()

    def _footer(self, number: int, missing: str) -> None:
        say, right = self.printing.say, self.layout.paper[0] - RIGHT
        pages = _PAGE_NUMBER.format(page=number, pages=len(self.layout.pages))
        self._write(say(pages, "　"), (LEFT + right) / 2, BOTTOM - 16, 8, 0.5)
        remarks = [say(_MISSING)] if missing else []
        if issue := self.printing.issue:
            remarks += [say(_SCAN), *(f"{say(_LEDGER_HEAD)} {head}" for head in issue.ledger_heads[:_MOST_HEADS])]
            self._qr_code(issue, right - _QR_SIZE, BOTTOM - _QR_SIZE - 6)
        for index, remark in enumerate(remarks):
            self._write(remark, LEFT, BOTTOM - 28 - 7.5 * index, 6)

    def _qr_code(self, issue: Issue, x: float, y: float) -> None:
        name = f"status{sha256(issue.status_url.encode()).hexdigest()[:16]}"
        if not self.canvas.hasForm(name):
            matrix = segno.make_qr(issue.status_url, error="m").matrix
            unit = _QR_SIZE / len(matrix)
            dark = [
                f"{across} {-down - 1} 1 1 re" for down, row in enumerate(matrix) for across, on in enumerate(row) if on
            ]
            self.canvas.beginForm(name)
            self.canvas.transform(unit, 0, 0, unit, x, y + _QR_SIZE)
            self.canvas.addLiteral(" ".join([*dark, "f"]))
            self.canvas.endForm()
        self.canvas.doForm(name)
        self.canvas.linkURL(issue.status_url, (x, y, x + _QR_SIZE, y + _QR_SIZE))
