"""Drawings made for tests, and finding a colour on a picture."""

from io import BytesIO

from PIL import Image, ImageChops
from pypdf import PdfWriter
from pypdf.generic import RectangleObject
from reportlab.pdfgen.canvas import Canvas

from inspections.core.jobs import run_pending
from inspections.workflows import plans

MARKS = [("Q01", 150, 300), ("Q02", 450, 300), ("Q03", 300, 100)]
# A green spot, which is the same place in the building on every revision.
SPOT = (200, 160)


def sheet(texts=MARKS, *, size=(600, 400), scale=1, shift=(0, 0), rotate=0, crop=None, pages=1):
    """Each text is (words, x, y) or (words, x, y, angle), centred there. The spot is drawn too."""
    canvas = Canvas(output := BytesIO(), size)
    canvas.translate(*shift)
    canvas.scale(scale, scale)
    canvas.rect(100, 80, 400, 240)
    for words, x, y, *angle in texts:
        canvas.saveState()
        canvas.translate(x, y)
        canvas.rotate(sum(angle))
        canvas.drawCentredString(0, -4, words)
        canvas.restoreState()
    canvas.setFillColorRGB(0, 1, 0)
    canvas.circle(*SPOT, 24, stroke=0, fill=1)
    for _ in range(pages):
        canvas.showPage()
    canvas.save()
    writer = PdfWriter(clone_from=BytesIO(output.getvalue()))
    writer.pages[0].rotate(rotate)
    if crop:
        writer.pages[0].cropbox = RectangleObject(crop)
    writer.write(output := BytesIO())
    return output.getvalue()


def middle_of(picture, colour):
    """The middle of the box around all that is strongly "R" or "G"."""
    image = (picture if isinstance(picture, Image.Image) else Image.open(BytesIO(picture))).convert("RGB")
    other = image.getchannel("G" if colour == "R" else "R")
    strength = ImageChops.subtract(image.getchannel(colour), other)
    left, top, right, bottom = strength.point(lambda level: level > 120).getbbox()
    return round((left + right) / 2), round((top + bottom) / 2)


def upload(storey, content, by, **options):
    drawing = plans.upload_drawing(storey, BytesIO(content), by=by, **options)
    run_pending()
    drawing.refresh_from_db()
    return drawing
