"""Which walls meet, and which of their plates face each other."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest

from django.utils.translation import gettext as _

from inspections.core.errors import Refusal
from inspections.register.models import PieceKind, PieceType, Position, Storey
from inspections.register.queries import pack_of
from inspections.site.models import Joint
from tolerances.pack import Pack
from tolerances.text import Text

WALLS = (PieceKind.EXTERIOR_WALL, PieceKind.INTERIOR_WALL)
# The kinds of piece that stand on a joint of their own or hang between two.
JOINTED = (*WALLS, PieceKind.COLUMN, PieceKind.COUPLING_BEAM)
Edge = Joint.Edge
FACING = {Edge.BOTTOM: "top", Edge.LEFT: "right", Edge.RIGHT: "left"}
_EDGES_OF_SEAM = {"horizontal": ("bottom", "top"), "vertical": ("left", "right")}


def plates_on(piece_type: PieceType, edge: str) -> list[str]:
    """A plate may state its `edge`. Otherwise the first half of a seam's plates are at the bottom, or on the left."""
    places = piece_type.facts().features.get("plate", ())
    found = [place.name for place in places if place.values.get("edge") == edge]
    for seam, edges in _EDGES_OF_SEAM.items():
        if edge in edges:
            loose = [place.name for place in places if place.values.get("seam") == seam and "edge" not in place.values]
            half = (len(loose) + 1) // 2
            found += loose[:half] if edge == edges[0] else loose[half:]
    return found


def jointed_positions(storey: Storey) -> list[Position]:
    """In lifting order, and then by code."""
    positions = storey.positions.filter(piece_type__kind__in=JOINTED).select_related("scope", "piece_type", "storey")
    return sorted(positions, key=lambda position: (position.lifting_order or 10**9, position.code))


def neighbours(runs: Sequence[Sequence[Position]], positions: Sequence[Position]) -> dict[Position, Position]:
    to_the_right: dict[Position, Position] = {}
    for run in runs:
        if stray := next((position for position in run if position not in positions), None):
            raise Refusal(_("%(code)s is not a wall of this storey.") % {"code": stray}, field="runs")
        for left, right in pairwise(run):
            if left == right or left in to_the_right or right in to_the_right.values():
                code = left if left in to_the_right else right
                raise Refusal(_("%(code)s has two neighbours on one side.") % {"code": code}, field="runs")
            to_the_right[left] = right
    return to_the_right


def edges_of(
    position: Position, below: Position | None, right: Position | None
) -> Iterator[tuple[str, Position | None]]:
    if position.piece_type.kind != PieceKind.COUPLING_BEAM:
        yield Edge.BOTTOM, below
    if position.piece_type.kind != PieceKind.COLUMN:
        yield Edge.LEFT, None
    if position.piece_type.kind != PieceKind.COLUMN or right:
        yield Edge.RIGHT, right


def place_of(position: Position) -> str:
    """What a position has in common with the one above it: its grid lines, or else its code without the storey."""
    assert position.storey
    return position.grid or position.code.replace(position.storey.label, "\n", 1)


def storey_below(storey: Storey) -> Storey | None:
    return Storey.objects.filter(building=storey.building_id, order__lt=storey.order).order_by("order").last()


def counterparts(storey: Storey | None) -> dict[str, Position]:
    """A place that two positions share names neither."""
    positions = jointed_positions(storey) if storey else []
    places = [place_of(position) for position in positions]
    return {place: position for place, position in zip(places, positions, strict=True) if places.count(place) == 1}


def counterpart(position: Position, candidates: dict[str, Position], storey: Storey) -> Position:
    found = candidates.get(place_of(position))
    if found is None or found.piece_type_id != position.piece_type_id:
        message = _("%(storey)s has no position of the same type and place as %(code)s.")
        raise Refusal(message % {"storey": storey, "code": position}, field="targets")
    return found


def is_steel(*positions: Position | None) -> bool:
    """A coupling beam is steel under a standard that inspects its coatings, and concrete under the others."""
    beams = [position for position in positions if position and position.piece_type.kind == PieceKind.COUPLING_BEAM]
    return bool(beams and pack_of(beams[0].scope).form_for("piece", "protection", PieceKind.COUPLING_BEAM))


def takes_nodes(position: Position) -> bool:
    return is_steel(position) or any(plates_on(position.piece_type, edge) for edge in Edge)


def grouted_connection(pack: Pack, piece_type: PieceType) -> Text | None:
    """How a piece of this type is joined at its foot, if with grout. Unless the type says, that is by sleeves."""
    stated, fact = piece_type.values.get("bar_connection", "sleeve"), pack.facts.get("bar_connection")
    if stated == "ungrouted" or not (fact and pack.form_for("piece", "grouting", piece_type.kind)):
        return None
    return fact.choices.get(stated)


def plate_pairs(joint: Joint) -> list[tuple[str, str]]:
    own = plates_on(joint.position.piece_type, joint.edge)
    facing = plates_on(joint.other.piece_type, FACING[Edge(joint.edge)]) if joint.other else []
    if own and facing and len(own) != len(facing):
        message = _("%(first)s has %(own)s plates where %(second)s has %(facing)s, so they cannot be paired.")
        values = {"first": joint.position, "own": len(own), "second": joint.other, "facing": len(facing)}
        raise Refusal(message % values, field="runs")
    if joint.edge == Edge.BOTTOM:
        facing = facing[: len(own)]
    pairs = list(zip_longest(own, facing, fillvalue=""))
    return pairs or ([("", "")] if joint.edge != Edge.BOTTOM and is_steel(joint.position, joint.other) else [])


def left_out(joints: Sequence[Joint]) -> list[Joint]:
    """Of these, the last one that was left out of each edge which has no joint now."""

    def edges(joint: Joint) -> set[tuple[object, str]]:
        beside = joint.other_id and joint.edge != Edge.BOTTOM
        return {(joint.position_id, joint.edge), *([(joint.other_id, FACING[Edge(joint.edge)])] if beside else [])}

    taken = {edge for joint in joints if not joint.omitted_reason for edge in edges(joint)}
    found = []
    for joint in sorted(joints, key=lambda joint: joint.created_at, reverse=True):
        if edges(joint) - taken:
            found.append(joint)
            taken |= edges(joint)
    return sorted(found, key=lambda joint: joint.code)


def could_meet(joint: Joint, joints: Sequence[Joint]) -> Position | None:
    """For a vertical joint that was left out: a wall of another run whose facing plates were left unjoined too."""
    run, facing = _run_of(joint, joints), FACING[Edge(joint.edge)]
    for loose in left_out(joints):
        if loose.storey_id != joint.storey_id or loose.edge == Edge.BOTTOM:
            continue
        wall = loose.position if loose.edge == facing else loose.other
        if wall and wall.pk not in run and plates_on(wall.piece_type, facing) and not _apart(joint.position, wall):
            return wall
    return None


def _run_of(joint: Joint, joints: Sequence[Joint]) -> set[object]:
    pairs = [one.sides for one in joints if not one.omitted_reason]
    run: set[object] = {joint.position_id}
    while more := {pk for pair in pairs if not run.isdisjoint(pair) for pk in pair} - run:
        run |= more
    return run


def _apart(first: Position, second: Position) -> bool:
    """Both name their grid lines, and they have none in common."""
    own, others = (set(re.findall(r"[A-Z]+|\d+", position.grid.upper())) for position in (first, second))
    return bool(own and others) and own.isdisjoint(others)
