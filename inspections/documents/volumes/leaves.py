"""The pages of a volume that are no form: its cover, scans, and the running numbers."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO

from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from inspections.core.isolated import isolated
from inspections.documents.layout import A4
from inspections.documents.pdf import new_canvas
from inspections.documents.printing import Printing, fitted
from inspections.documents.typeface import FONT_LOCK, Typeface, typeface
from inspections.documents.volumes.raster import pictures_of
from tolerances.errors import InputError

_MARGIN = 36.0
# The largest page that PDF/A allows.
_LONGEST_SIDE = 14_400.0
# A picture, and the size of the paper that it was on.
Picture = tuple[bytes, float, float]


def scanned(pdf: bytes) -> bytes | None:
    """Somebody else's PDF as pictures, since it is rarely PDF/A. None if it cannot be read."""
    try:
        pictures = isolated(pictures_of, pdf)
    except InputError:
        return None
    return mounted(pictures) if pictures else None


def photographed(jpeg: bytes) -> bytes:
    return mounted([(jpeg, *fitted(jpeg, 1, 1))])


def mounted(pictures: Sequence[Picture]) -> bytes:
    """Each on A4, or on its own size if that is larger, inside a margin that leaves room for the page's number."""
    output = BytesIO()
    with _drawing(output, typeface()) as canvas:
        for jpeg, width, height in pictures:
            least = A4 if height >= width else A4[::-1]
            paper = (min(max(width, least[0]), _LONGEST_SIDE), min(max(height, least[1]), _LONGEST_SIDE))
            across, down = fitted(jpeg, paper[0] - 2 * _MARGIN, paper[1] - 2 * _MARGIN)
            canvas.setPageSize(paper)
            canvas.drawImage(ImageReader(BytesIO(jpeg)), (paper[0] - across) / 2, (paper[1] - down) / 2, across, down)
            canvas.showPage()
    return output.getvalue()


def numbers(count: int) -> bytes:
    """A page for each number from 1, to be laid over the corner of another."""
    output, face = BytesIO(), typeface()
    with _drawing(output, face) as canvas:
        for number in range(1, count + 1):
            _write(canvas, face, str(number), 40, 20, 10, share=0.5)
            canvas.showPage()
    return output.getvalue()


def cover(title: Sequence[str], details: Sequence[tuple[str, str]], place: str, printing: Printing) -> bytes:
    """What the archive itself assigns, such as 档号, is left for its hand."""
    output, face, middle = BytesIO(), typeface(printing.font), A4[0] / 2 + 10
    with _drawing(output, face) as canvas:
        canvas.setLineWidth(0.6)
        canvas.rect(66, 50, A4[0] - 112, A4[1] - 100)
        _ruled(canvas, face, "档　　号", "", 735, end=330)
        _write(canvas, face, printing.marks, middle, 670, 16, share=0.5)
        size = 22 if len("".join(title)) < 120 else 12
        lines = [line for part in title for line in face.wrap(part, size, 410)]
        for index, line in enumerate(lines):
            _write(canvas, face, line.strip(), middle, 520 + size * 1.7 * (len(lines) / 2 - index), size, share=0.5)
        for index, (name, value) in enumerate(details):
            _ruled(canvas, face, name, value, 300 - 42 * index, end=A4[0] - 90)
        _write(canvas, face, place, middle, 100, 13, share=0.5)
        canvas.showPage()
    return output.getvalue()


@contextmanager
def _drawing(output: BytesIO, face: Typeface) -> Iterator[Canvas]:
    with FONT_LOCK:
        canvas = new_canvas(output, A4, face)
        yield canvas
        canvas.save()


def _ruled(canvas: Canvas, face: Typeface, name: str, value: str, y: float, end: float) -> None:
    start = 175
    _write(canvas, face, name, 110, y, 13)
    _write(canvas, face, value, start + 6, y, min(13, (end - start - 6) / max(face.width(value, 1), 1)))
    canvas.line(start, y - 5, end, y - 5)


def _write(canvas: Canvas, face: Typeface, line: str, x: float, y: float, size: float, share: float = 0.0) -> None:
    text = canvas.beginText(x - share * face.width(line, size), y)
    for font, run in face.runs(line):
        text.setFont(font, size)
        text.textOut(run)
    canvas.drawText(text)
