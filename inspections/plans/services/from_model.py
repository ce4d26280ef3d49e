"""Placing positions by the coordinates that an IFC model gave them."""

from io import BytesIO
from typing import Any

from django.utils.translation import gettext as _
from PIL import Image, ImageDraw

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.plans.frames import Move, as_point, fit
from inspections.plans.models import Drawing, Placement
from inspections.plans.scene import Scene, drawing_in_use
from inspections.plans.services.drawings import add_drawing, stored
from inspections.plans.services.placing import put
from inspections.register.models import Position, Storey

Lines = dict[Position, list[complex]]

_SIDE, _MARGIN = 1800, 120
# As a share of the drawing's longer side. A mark stands beside its wall, but not this far from it.
_MOST_MISFIT = 0.05


def place_from_model(storey: Storey, *, by: User) -> Drawing:
    """Two positions that are on the drawing fix the model to it. A storey with no drawing gets an outline."""
    require_role(by, storey.scope, *ENGINEERS)
    # A model's y runs up, and a picture's down.
    lines = {
        position: [complex(x, -y) for x, y in (position.footprint["start"], position.footprint["end"])]
        for position in storey.positions.all()
        if position.footprint
    }
    if not lines:
        raise Refusal(_("No position of this storey has coordinates. Import its IFC model first."))
    outline, move = ({}, Move()) if drawing_in_use(storey) else _outline(lines)
    with ledger.writing(storey.scope):
        if drawing := drawing_in_use(storey):
            move = _fitted(Scene(drawing), lines)
        else:
            drawing = add_drawing(storey, by=by, name="IFC.png", state=Drawing.State.READY, **outline)
        scene = Scene(drawing)
        for position, ends in lines.items():
            if position.pk not in scene.placements or scene.placements[position.pk].how != Placement.How.TAP:
                put(drawing, position, [scene.within(move(end)) for end in ends], Placement.How.MODEL, by=by)
    return drawing


def _fitted(scene: Scene, lines: Lines) -> Move:
    placed = [position for position in lines if position.pk in scene.placements]
    tapped = [position for position in placed if scene.placements[position.pk].how == Placement.How.TAP]
    known = [(lines[position], scene.ends(position.pk)) for position in (tapped if len(tapped) > 1 else placed)]
    pairs = [(sum(model) / 2, sum(drawn) / len(drawn)) for model, drawn in known]
    if (move := fit(pairs)) is None:
        raise Refusal(_("First place two positions that are far apart. The model then gives the others."))
    slack = _MOST_MISFIT * max(scene.drawing.width, scene.drawing.height)
    misses = [move(model) - drawn for model, drawn in pairs]
    misses += [move(end) - complex(*scene.within(move(end))) for ends in lines.values() for end in ends]
    if max(map(abs, misses)) > slack:
        raise Refusal(_("The model does not fit the positions that are on the drawing. Check where they are placed."))
    return move


def _outline(lines: Lines) -> tuple[dict[str, Any], Move]:
    xs, ys = zip(*((end.real, end.imag) for ends in lines.values() for end in ends), strict=True)
    corner, extent = complex(min(xs), min(ys)), complex(max(xs) - min(xs), max(ys) - min(ys))
    scale = _SIDE / max(extent.real, extent.imag, 1)
    move = Move(scale, complex(_MARGIN, _MARGIN) - scale * corner)
    width, height = as_point(scale * extent + 2 * complex(_MARGIN, _MARGIN))
    picture, png = Image.new("L", (width, height), "white"), BytesIO()
    for ends in lines.values():
        ImageDraw.Draw(picture).line([as_point(move(end)) for end in ends], "grey", 8)
    picture.save(png, "PNG")
    path, sha256 = stored(png.getvalue())
    files = {"file": path, "sha256": sha256, "picture": path, "picture_sha256": sha256}
    return {**files, "width": width, "height": height}, move
