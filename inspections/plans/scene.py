"""What is where on a storey's plan. The pages, the app, the API and the printed record all draw this."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import product
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.acceptance.models import SampleUnit
from inspections.core.errors import Refusal
from inspections.plans.frames import Move, Point, as_pairs, as_point, fit
from inspections.plans.marks import short_code
from inspections.plans.models import Drawing, Pin, Placement, Spot
from inspections.register.models import Piece, Position, Storey
from inspections.sheets.held import holds_now
from inspections.sheets.models import Finding
from inspections.site.models import Joint, JointClosure, Node
from inspections.site.models.field_record import IN_FORCE

NO_DRAWING = _("This storey has no drawing yet.")


def ready_drawings(storey: Storey) -> QuerySet[Drawing]:
    return storey.drawings.filter(state=Drawing.State.READY)


def drawing_in_use(storey: Storey) -> Drawing | None:
    return ready_drawings(storey).last()


def require_ready(drawing: Drawing) -> Drawing:
    if drawing.state != Drawing.State.READY:
        raise Refusal(_("This drawing is not ready for use."), field="drawing")
    return drawing


class Scene:
    """The storey as it stands now, in the pixels of one of its ready drawings."""

    def __init__(self, drawing: Drawing) -> None:
        self.drawing, self.storey = drawing, drawing.storey

    @cached_property
    def _moves(self) -> dict[UUID, Move]:
        from_first, move = {}, Move()
        for drawing in ready_drawings(self.storey).defer("marks"):
            move = from_first[drawing.pk] = move.then(fit(as_pairs(drawing.anchors)) or Move())
        return {pk: move.undone().then(from_first[self.drawing.pk]) for pk, move in from_first.items()}

    def _carried(self, spot: Spot, x: int, y: int) -> complex:
        return self._moves[spot.drawing_id](complex(x, y))

    def within(self, point: complex) -> Point:
        """A place that this drawing leaves out is shown at its edge."""
        x, y = as_point(point)
        return min(max(x, 0), self.drawing.width), min(max(y, 0), self.drawing.height)

    @cached_property
    def placements(self) -> dict[UUID, Placement]:
        """By the id of the position or room. A position that has moved to another storey has none."""
        here = Q(position__storey=self.storey) | Q(room__storey=self.storey)
        placed = Placement.objects.filter(here, drawing__in=list(self._moves))
        return {pk: one for one in placed if (pk := one.position_id or one.room_id)}

    def ends(self, pk: UUID | None) -> list[complex]:
        """None, one or two points."""
        if pk is None or (one := self.placements.get(pk)) is None:
            return []
        second = [] if one.end_x is None or one.end_y is None else [self._carried(one, one.end_x, one.end_y)]
        return [self._carried(one, one.x, one.y), *second]

    def middle(self, ids: Iterable[UUID]) -> Point | None:
        points = [sum(ends) / len(ends) for pk in ids if (ends := self.ends(pk))]
        return self.within(sum(points) / len(points)) if points else None

    @cached_property
    def positions(self) -> list[Position]:
        return list(self.storey.positions.select_related("piece_type"))

    @cached_property
    def pieces(self) -> list[Piece]:
        """Also those that were scrapped here, whose findings may still be open."""
        return list(Piece.objects.filter(position__storey=self.storey).select_related("scope"))

    @cached_property
    def joints(self) -> list[Joint]:
        return list(self.storey.joints.filter(omitted_reason="").select_related("scope"))

    @cached_property
    def bounds(self) -> dict[UUID, list[UUID]]:
        """The positions of each room."""
        found = defaultdict(list)
        for pk, room in self.storey.positions.values_list("pk", "rooms"):
            found[room].append(pk)
        return found

    def room_at(self, pk: UUID) -> Point | None:
        return self.middle([pk]) or self.middle(self.bounds[pk])

    def _meeting(self, joint: Joint) -> Point | None:
        """Between the nearest ends of the two walls that it joins, if both are lines and they do meet."""
        if [len(self.ends(side)) for side in joint.sides] != [2, 2]:
            return None
        own, other = map(self.ends, joint.sides)
        one, two = min(product(own, other), key=lambda pair: abs(pair[0] - pair[1]))
        return self.within((one + two) / 2) if abs(one - two) < abs(own[0] - own[1]) / 2 else None

    @cached_property
    def subjects(self) -> dict[UUID, tuple[UUID, Point | None]]:
        """For each piece, joint and node: its position, and where it is."""
        found = {piece.pk: (piece.position_id, self.middle([piece.position_id])) for piece in self.pieces}
        for joint in self.joints:
            found[joint.pk] = (joint.position_id, self._meeting(joint) or self.middle([joint.position_id]))
        nodes = Node.objects.filter(joint__in=self.joints).values_list("pk", "joint")
        return found | {pk: found[joint] for pk, joint in nodes}

    @cached_property
    def pins(self) -> dict[UUID, complex]:
        """By the finding's id."""
        pins = Pin.objects.filter(drawing__in=list(self._moves))
        return {pin.finding_id: self._carried(pin, pin.x, pin.y) for pin in pins}

    def findings(self) -> QuerySet[Finding]:
        here = Q(subject__in=[self.storey.pk, *self.subjects]) | Q(pk__in=list(self.pins))
        return Finding.objects.filter(here).select_related("subject").order_by("number")

    def finding_at(self, finding: Finding) -> Point | None:
        """At its pin, or else at its subject."""
        if finding.pk in self.pins:
            return self.within(self.pins[finding.pk])
        return self.subjects[finding.subject_id][1] if finding.subject_id in self.subjects else None

    def is_beyond(self, finding: Finding) -> bool:
        return finding.pk in self.pins and as_point(self.pins[finding.pk]) != self.finding_at(finding)

    def as_json(self) -> dict[str, Any]:
        pieces = {piece.position_id: piece for piece in self.pieces if piece.fills_position}
        held = holds_now([*pieces.values(), *self.joints])
        closed = set(JointClosure.objects.filter(IN_FORCE, joint__in=self.joints).values_list("joint", flat=True))
        units = SampleUnit.objects.filter(room__storey=self.storey, replaced_reason="", draw__lot__cancelled_reason="")
        sampled = set(units.values_list("room", flat=True))
        return {
            "storey": self.storey.pk,
            "drawing": {name: getattr(self.drawing, name) for name in ("id", "number", "name", "width", "height")},
            "positions": [self._position(one, pieces.get(one.pk), held) for one in self.positions],
            "joints": [
                {
                    "id": joint.pk,
                    "code": joint.code,
                    "edge": joint.edge,
                    "at": self.subjects[joint.pk][1],
                    "beside": self._meeting(joint) is None,
                    "closed": joint.pk in closed,
                    "held": bool(held.get(joint.pk)),
                }
                for joint in self.joints
            ],
            "rooms": [
                {
                    "id": room.pk,
                    "name": room.name,
                    "at": self.room_at(room.pk),
                    "positions": self.bounds[room.pk],
                    "sampled": room.pk in sampled,
                }
                for room in self.storey.rooms.all()
            ],
            "findings": [
                {
                    "id": finding.pk,
                    "code": finding.code,
                    "title": finding.title,
                    "subject": finding.subject_id,
                    "subject_code": finding.subject.code,
                    "at": self.finding_at(finding),
                    "pinned": finding.pk in self.pins,
                    "beyond": self.is_beyond(finding),
                }
                for finding in self.findings().filter(closed_at=None)
            ],
        }

    def _position(self, position: Position, piece: Piece | None, held: dict[UUID, Any]) -> dict[str, Any]:
        ends: Sequence[Point] = [self.within(end) for end in self.ends(position.pk)]
        return {
            "id": position.pk,
            "code": position.code,
            "label": short_code(position),
            "at": self.middle([position.pk]),
            "ends": ends if len(ends) == 2 else [],
            "piece": piece.pk if piece else None,
            "stage": piece.stage if piece else "",
            "held": bool(piece and held.get(piece.pk)),
        }
