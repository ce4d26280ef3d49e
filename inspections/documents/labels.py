"""QR labels, on A4 sheets or one to a page for a label printer. No Django."""

import io
import ipaddress
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from urllib.parse import urlsplit

import segno
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from inspections.documents.typeface import FONT_LOCK, Typeface, typeface

LAYOUTS = ("a4", "roll")
WIDTH, HEIGHT = 100 * mm, 70 * mm
COLUMNS, ROWS = 2, 4
MARGIN = 4 * mm
CODE_SIDE = 38 * mm
SMALLEST_TYPE = 5.0
LOCAL_WARNING = ("▲ 二维码地址为本机 localhost", "只能用平板应用内的“扫码”")


@dataclass(frozen=True)
class Label:
    address: str
    maker: str
    code: str
    subtitle: str
    rows: Sequence[tuple[str, str]]


def is_local(address: str) -> bool:
    """Whether it leads, on any other device, to that device itself."""
    host = urlsplit(address).hostname or "localhost"
    try:
        return ipaddress.ip_address(host).is_loopback or ipaddress.ip_address(host).is_unspecified
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] == "localhost"


def render_labels(labels: Sequence[Label], layout: str, *, demo: bool = False, font: Path | None = None) -> bytes:
    face, buffer = typeface(font), io.BytesIO()
    columns, rows, page = (COLUMNS, ROWS, A4) if layout == "a4" else (1, 1, (WIDTH, HEIGHT))
    left, top = (page[0] - columns * WIDTH) / 2, (page[1] + rows * HEIGHT) / 2
    with FONT_LOCK:
        canvas = Canvas(buffer, page, invariant=True)
        for number, label in enumerate(labels):
            row, column = divmod(number % (columns * rows), columns)
            if number and (row, column) == (0, 0):
                canvas.showPage()
            canvas.saveState()
            canvas.translate(left + column * WIDTH, top - (row + 1) * HEIGHT)
            if layout == "a4":
                canvas.setStrokeGray(0.75)
                canvas.rect(0, 0, WIDTH, HEIGHT)
            _draw(canvas, face, label, demo)
            canvas.restoreState()
        canvas.save()
    return buffer.getvalue()


def _draw(canvas: Canvas, face: Typeface, label: Label, demo: bool) -> None:
    room, code_left = WIDTH - 2 * MARGIN, WIDTH - MARGIN - CODE_SIDE
    _write(canvas, face, f"【演示数据】{label.maker}" if demo else label.maker, MARGIN, HEIGHT - 7.5 * mm, 9, room)
    _write(canvas, face, label.code, MARGIN, HEIGHT - 16.5 * mm, 22, room)
    warning = LOCAL_WARNING if is_local(label.address) else ()
    subtitle_room = code_left - MARGIN - 2 * mm if warning else room
    _write(canvas, face, label.subtitle, MARGIN, HEIGHT - 22.5 * mm, 10, subtitle_room)
    for number, words in enumerate(warning):
        _write(canvas, face, words, code_left, HEIGHT - (21 + number * 2.9) * mm, 7, CODE_SIDE)
    canvas.setStrokeGray(0)
    canvas.line(MARGIN, HEIGHT - 25 * mm, WIDTH - MARGIN, HEIGHT - 25 * mm)
    for number, (name, value) in enumerate(label.rows):
        baseline, value_left = HEIGHT - (32 + number * 6.4) * mm, MARGIN + 15 * mm
        _write(canvas, face, name, MARGIN, baseline, 8.5, 14 * mm)
        _write(canvas, face, value or "/", value_left, baseline, 9.5, code_left - value_left - 3 * mm)
    _draw_code(canvas, label.address, code_left, MARGIN - 0.5 * mm)


def _write(canvas: Canvas, face: Typeface, words: str, x: float, y: float, size: float, room: float) -> None:
    """On one line: shrunk to fit, and past that cut short with an ellipsis."""
    size = max(SMALLEST_TYPE, min(size, room / (face.width(words, 1) or 1)))
    while face.width(words, size) > room + 0.01:
        words = words[:-2] + "…"
    text = canvas.beginText(x, y)
    for font, run in face.runs(words):
        text.setFont(font, size)
        text.textOut(run)
    canvas.drawText(text)


def _draw_code(canvas: Canvas, address: str, x: float, y: float) -> None:
    # Level Q still reads with a quarter of it lost, and labels on a casting yard get dirty.
    matrix = segno.make_qr(address, error="q", mask=2).matrix
    step, path = CODE_SIDE / len(matrix), canvas.beginPath()
    for row, modules in enumerate(reversed(matrix)):
        column = 0
        for dark, run in groupby(modules):
            length = len(list(run))
            if dark:
                path.rect(x + column * step, y + row * step, length * step, step)
            column += length
    canvas.drawPath(path, stroke=0, fill=1)
