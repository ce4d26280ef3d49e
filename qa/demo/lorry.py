"""Two of 5F's walls are bought in. Their lorry is at the gate, with its certificate, and waits to be inspected."""

from io import BytesIO

from PIL import Image, ImageDraw, ImageFont

from inspections.documents.typeface import BUNDLED_FONT
from inspections.workflows import lorries, pieces
from qa.demo.story import Demo

ORDER = 50
MAKER, CERTIFICATE = "示例外购构件厂", "HG-示例-001"


def build(demo: Demo) -> None:
    walls, inspector = demo.walls(5)[5:7], demo.people["inspector"]
    pieces.order_outside(walls, by=demo.people["engineer"])
    load = [lorries.Carried(wall, CERTIFICATE, demo.day(35)) for wall in walls]
    lorries.record_lorry(load, by=inspector, maker=MAKER, scans=[_certificate()])
    lorries.tie_label(walls[0], "https://maker.example/pieces/1", by=inspector)


def _certificate() -> bytes:
    image, png = Image.new("L", (600, 300), "white"), BytesIO()
    words = f"演示用合格证\n{MAKER}\n{CERTIFICATE}"
    ImageDraw.Draw(image).text((40, 30), words, font=ImageFont.truetype(BUNDLED_FONT, 56))
    image.save(png, "PNG")
    return png.getvalue()
