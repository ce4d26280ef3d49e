"""Pictures that stand in for the demo's scans and photos, and say so."""

from io import BytesIO

from PIL import Image, ImageDraw, ImageFont

from inspections.documents.typeface import BUNDLED_FONT


def picture(*lines: str) -> bytes:
    image, png = Image.new("L", (600, 60 + 80 * len(lines)), "white"), BytesIO()
    ImageDraw.Draw(image).text((40, 30), "\n".join(lines), font=ImageFont.truetype(BUNDLED_FONT, 56))
    image.save(png, "PNG")
    return png.getvalue()
