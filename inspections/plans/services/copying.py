"""A typical storey's plan, copied to the storeys that are like it. No pin is copied."""

from collections import Counter
from collections.abc import Callable, Sequence

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.plans.marks import short_code
from inspections.plans.models import Drawing
from inspections.plans.scene import NO_DRAWING, Scene, drawing_in_use
from inspections.plans.services.drawings import add_drawing
from inspections.plans.services.placing import put
from inspections.register.models import Position, Room, Storey
from inspections.register.services.pieces import edit_position
from inspections.register.services.places import add_room, require_same_project
from inspections.site.geometry import place_of

MAX_TARGETS = 60
_COPIED = ("name", "page", "sha256", "picture_sha256", "width", "height", "state")


def copy_plan(source: Storey, targets: Sequence[Storey], *, by: User) -> list[Drawing]:
    """A position takes the place and rooms of the one with its type and place.

    A storey whose rooms already have their walls keeps them, since samples are drawn from those.
    """
    require_role(by, source.scope, *ENGINEERS)
    if len(targets) > MAX_TARGETS:
        raise Refusal(_("Choose at most %(count)s storeys.") % {"count": MAX_TARGETS}, field="targets")
    with ledger.writing(source.scope):
        if (drawing := drawing_in_use(source)) is None:
            raise Refusal(NO_DRAWING)
        scene = Scene(drawing)
        return [_copy(scene, target, by) for target in dict.fromkeys(targets)]


def _copy(scene: Scene, target: Storey, by: User) -> Drawing:
    require_same_project(scene.drawing.scope, targets=target)
    if drawing_in_use(target):
        raise Refusal(_("%(storey)s already has a drawing.") % {"storey": target}, field="targets")
    twins: dict[Position, Position] = {}
    # Several walls of one type may stand on the same grid line.
    for place in (place_of, lambda position: (position.grid, short_code(position))):
        here, there = (_by_place(ones, place) for ones in (scene.positions, list(target.positions.all())))
        twins |= {here[key]: there[key] for key in here if key in there}
    if not twins:
        message = _("%(storey)s has no position of the same type and place as any here.")
        raise Refusal(message % {"storey": target}, field="targets")
    pairs: dict[Position | Room, Position | Room] = {}
    pairs.update(_rooms(scene, target, twins, by).items())
    pairs.update(twins.items())
    source = scene.drawing
    marks = {str(twin.pk): source.marks[str(one.pk)] for one, twin in pairs.items() if str(one.pk) in source.marks}
    values = {name: getattr(source, name) for name in _COPIED}
    copy = add_drawing(target, by=by, file=source.file.name, picture=source.picture.name, marks=marks, **values)
    for one, twin in pairs.items():
        if ends := scene.ends(one.pk):
            put(copy, twin, [scene.within(end) for end in ends], scene.placements[one.pk].how, by=by)
    return copy


def _by_place(positions: Sequence[Position], place: Callable[[Position], object]) -> dict[object, Position]:
    keys = [(place(position), position.piece_type_id) for position in positions]
    counts = Counter(keys)
    return {key: position for key, position in zip(keys, positions, strict=True) if counts[key] == 1}


def _rooms(scene: Scene, target: Storey, twins: dict[Position, Position], by: User) -> dict[Room, Room]:
    known = {room.name: room for room in target.rooms.all()}
    if target.positions.exclude(rooms=None).exists():
        return {room: known[room.name] for room in scene.storey.rooms.all() if room.name in known}
    rooms = {room: known.get(room.name) or add_room(target, by=by, name=room.name) for room in scene.storey.rooms.all()}
    for position, twin in twins.items():
        if bounded := [copy for room, copy in rooms.items() if position.pk in scene.bounds[room.pk]]:
            edit_position(twin, by=by, rooms=bounded)
    return rooms
