"""Draws a storey's plan with its marks, which differ in shape so that they survive a black-and-white copier."""

from functools import lru_cache
from io import BytesIO

from PIL import Image, ImageDraw, ImageFont

from inspections.documents.form import PlanMark, PlanPicture

# About 290 dots to the inch across an A4 page.
PLAN_PIXELS = 2000
RED, BLUE = (200, 20, 20), (23, 79, 145)
_RADIUS = 32


# Each signer opens the same page, and drawing takes longer than all the rest of it.
@lru_cache(maxsize=8)
def marked_plan(drawing: bytes, plan: PlanPicture) -> bytes:
    with Image.open(BytesIO(drawing)) as original:
        scale = PLAN_PIXELS / max(original.size)
        size = (max(round(original.width * scale), 1), max(round(original.height * scale), 1))
        picture = original.convert("RGB").resize(size, Image.Resampling.BICUBIC)
    pen, font = ImageDraw.Draw(picture, "RGBA"), ImageFont.load_default(_RADIUS * 1.1)
    for mark in plan.marks:
        x, y = (mark.at[0] * scale, mark.at[1] * scale)
        if mark.to:
            pen.line([x, y, mark.to[0] * scale, mark.to[1] * scale], (*BLUE, 110), _RADIUS)
        pen.text((x, y), mark.label, _shape(pen, mark, x, y), font, "mm")
    jpeg = BytesIO()
    picture.save(jpeg, "JPEG", quality=85)
    return jpeg.getvalue()


def _shape(pen: ImageDraw.ImageDraw, mark: PlanMark, x: float, y: float) -> tuple[int, int, int]:
    """Draw it centred on its point, and give the colour that shows on it."""
    white, r = (255, 255, 255), _RADIUS
    if mark.shape == "room":
        pen.ellipse([x - r, y - r, x + r, y + r], white, BLUE, 5)
    elif mark.shape == "piece":
        if not mark.to:
            pen.rectangle([x - r / 2, y - r / 2, x + r / 2, y + r / 2], (*BLUE, 110))
    else:
        is_open = mark.shape == "open"
        pen.regular_polygon((x, y, r * 1.6), 3, fill=RED if is_open else white, outline=RED, width=5)
        return white if is_open else RED
    return BLUE
