"""Putting positions, rooms and findings on a drawing. No mark or model moves what a person has tapped."""

from collections.abc import Iterable, Sequence
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.plans.marks import certain
from inspections.plans.models import Drawing, Pin, Placement
from inspections.plans.scene import Scene, require_ready
from inspections.register.models import Position, Room
from inspections.register.services.pieces import set_room_positions
from inspections.register.services.places import add_room
from inspections.sheets.models import Finding
from inspections.sheets.services.findings import REPORTERS


def require_on(drawing: Drawing, *points: Sequence[int], field: str = "at", ready: bool = True) -> None:
    if ready:
        require_ready(drawing)
    if not all(0 <= x <= drawing.width and 0 <= y <= drawing.height for x, y in points):
        message = _("That point is outside the drawing, which is %(width)s by %(height)s pixels.")
        raise Refusal(message % {"width": drawing.width, "height": drawing.height}, field=field)


def _require_of_storey(drawing: Drawing, things: Iterable[Position | Room], field: str) -> None:
    for thing in things:
        if thing.storey_id != drawing.storey_id:
            raise Refusal(_("“%(name)s” is not on this storey.") % {"name": thing}, field=field)


def put(drawing: Drawing, thing: Position | Room, points: Sequence[Sequence[int]], how: str, *, by: User) -> None:
    """At one point, between two, or with none off the plan. The caller has checked the role, and holds the lock."""
    whose = {"position" if isinstance(thing, Position) else "room": thing}
    placed = Placement.objects.filter(**whose).first()
    if not points:
        if placed:
            ledger.remove(placed, "placement.removed", by=by)
        return
    end_x, end_y = points[1] if len(points) > 1 else (None, None)
    values = {"x": points[0][0], "y": points[0][1], "end_x": end_x, "end_y": end_y, "how": how}
    if placed is None:
        ledger.create(Placement(scope=drawing.scope, drawing=drawing, **whose, **values), "placement.added", by=by)
    elif placed.drawing_id != drawing.pk or any(getattr(placed, name) != value for name, value in values.items()):
        ledger.change(placed, "placement.changed", by=by, note="", drawing=drawing, **values)


def place_marks(drawing: Drawing, *, by: User) -> None:
    scene, found = Scene(drawing), certain(drawing.marks)
    things: list[Position | Room] = [*scene.positions, *drawing.storey.rooms.all()]
    for thing in things:
        placed = scene.placements.get(thing.pk)
        if (at := found.get(str(thing.pk))) and (placed is None or placed.how == Placement.How.MARK):
            put(drawing, thing, [at], Placement.How.MARK, by=by)


def place_position(drawing: Drawing, position: Position, points: Sequence[Sequence[int]], *, by: User) -> Drawing:
    require_role(by, drawing.scope, *ENGINEERS)
    require_on(drawing, *points, field="points")
    _require_of_storey(drawing, [position], "position")
    with ledger.writing(drawing.scope):
        put(drawing, position, points, Placement.How.TAP, by=by)
    return drawing


def assign_room(
    drawing: Drawing, *, by: User, name: str, positions: Sequence[Position], at: Sequence[int] | None = None
) -> Drawing:
    """Say which positions bound the room of this name, which is added if the storey lacks it."""
    require_role(by, drawing.scope, *ENGINEERS)
    require_on(drawing, *([at] if at else []))
    _require_of_storey(drawing, positions, "positions")
    with ledger.writing(drawing.scope):
        room = drawing.storey.rooms.filter(name=name).first() or add_room(drawing.storey, by=by, name=name)
        set_room_positions(room, positions, by=by)
        if at:
            put(drawing, room, [at], Placement.How.TAP, by=by)
    return drawing


def require_pinnable(drawing: Drawing, subject_id: UUID) -> None:
    if subject_id != drawing.storey_id and subject_id not in Scene(drawing).subjects:
        raise Refusal(_("A pin is for this storey, or for one of its pieces, joints or nodes."), field="subject")


def pin_finding(finding: Finding, drawing: Drawing, at: Sequence[int], *, by: User) -> Pin:
    """Whoever reports findings may pin one, and move its pin until it is closed. The ledger keeps each place."""
    require_role(by, drawing.scope, *REPORTERS)
    require_on(drawing, at)
    with ledger.writing(drawing.scope):
        if (pin := Pin.objects.filter(finding=finding).first()) is None:
            pin = Pin(scope=drawing.scope, finding=finding, drawing=drawing, x=at[0], y=at[1])
            return ledger.create(pin, "pin.added", by=by)
        finding.refresh_from_db()
        if not finding.is_open:
            raise Refusal(_("This finding is closed."), code="closed")
        return ledger.change(pin, "pin.moved", by=by, drawing=drawing, x=at[0], y=at[1])
