"""The plan of the typical storey, drawn here. 2F has a pinned finding, and a revision of its drawing."""

from io import BytesIO

from PIL import Image, ImageDraw, ImageFont

from inspections.documents.typeface import BUNDLED_FONT
from inspections.plans.models import Drawing
from inspections.plans.scene import Scene
from inspections.plans.services.drawings import add_drawing, stored
from inspections.workflows import plans
from qa.demo.register import ROOMS, WALLS
from qa.demo.story import Demo

# Before the documents, so that 1F's site record prints it.
ORDER = 38
SIZE = (1500, 1240)
ACROSS, UP = {"1": 260, "2": 820, "3": 1280}, {"A": 1020, "B": 580, "C": 140}
ROOMS_AT = ((540, 800), (1050, 800), (1050, 360), (540, 360))


def build(demo: Demo) -> None:
    by, first = demo.people["engineer"], demo.storey(1)
    path, sha256 = stored(_picture())
    files = {"file": path, "sha256": sha256, "picture": path, "picture_sha256": sha256}
    values = {"name": "标准层平面图.png", "width": SIZE[0], "height": SIZE[1], "state": Drawing.State.READY, **files}
    drawing = add_drawing(first, by=by, **values)
    for position in first.positions.all():
        plans.place_position(drawing, position, _ends(position.grid), by=by)
    for name, at in zip(ROOMS, ROOMS_AT, strict=True):
        plans.assign_room(drawing, by=by, name=name, positions=list(first.positions.filter(rooms__name=name)), at=at)
    plans.copy_plan(first, [demo.storey(2), demo.storey(3)], by=by)
    revised = add_drawing(demo.storey(2), by=by, **values)
    plans.align_drawing(revised, by=by)
    scene = Scene(revised)
    finding = max(scene.findings(), key=lambda one: one.is_open)
    x, y = scene.finding_at(finding) or ROOMS_AT[0]
    plans.pin_finding(finding, revised, (x + 60, y + 40), by=by)


def _ends(grid: str) -> list[tuple[int, int]]:
    """From grid lines such as A/1-2."""
    on, span = grid.split("/")
    return [(ACROSS[end], UP[on]) if on in UP else (ACROSS[on], UP[end]) for end in span.split("-")]


def _picture() -> bytes:
    image, png = Image.new("L", SIZE, "white"), BytesIO()
    pen, font = ImageDraw.Draw(image), ImageFont.truetype(BUNDLED_FONT, 34)
    axes = [(name, (x, 60), (x, 1130)) for name, x in ACROSS.items()]
    for name, start, (x, y) in (*axes, *((name, (1380, y), (130, y)) for name, y in UP.items())):
        pen.line([start, (x, y)], 170, 2)
        pen.ellipse([x - 30, y - 30, x + 30, y + 30], "white", "black", 2)
        pen.text((x, y), name, font=font, anchor="mm")
    for grid in ("1/A-C", "3/A-C"):
        pen.line(_ends(grid), 200, 30)
    for _mark, grid, _rooms in WALLS:
        pen.line(_ends(grid), 110, 30)
    pen.text((SIZE[0] / 2, 1200), "2# 标准层墙板布置图（演示用）", font=font, anchor="mm")
    image.save(png, "PNG")
    return png.getvalue()
