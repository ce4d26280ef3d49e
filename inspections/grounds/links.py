"""What rests on what, described once.

Read forwards, the links give everything beneath some subjects. Read backwards, they give everything that a change
touches. A kind is a subject's kind, or "position" or "design" for the register's records, which are not subjects.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from enum import Flag, auto
from typing import Any, Protocol
from uuid import UUID

from django.db.models import Exists, F, Model, OuterRef, Q

from inspections.acceptance.models import AcceptanceLot
from inspections.core.models import Inspectable, Subject
from inspections.core.reading import remembered
from inspections.factory.models import BatchMaterial, Casting, DeliveryItem, EmbeddedPlate
from inspections.lab.evaluation import lots_with, sets_of
from inspections.lab.models import ConcreteLot, SpecimenSet
from inspections.register.models import Piece, Position
from inspections.site.models import (
    Joint,
    JointTest,
    LorryPiece,
    MaterialUse,
    Node,
    NodeCount,
    Shift,
    Tightening,
    TorqueCheck,
    WaterLot,
)
from inspections.site.models.field_record import IN_FORCE

POSITION = "position"
# A piece type, a position or a part of the design: what the work should be. These links are only read backwards.
DESIGN = "design"


class Part(Flag):
    """Which links to follow. A piece is made in a factory, and built in on a site."""

    MAKING = auto()
    BUILDING = auto()
    ALL = MAKING | BUILDING


class AnyLink(Protocol):
    @property
    def kinds(self) -> tuple[str, str]:
        """The kind that rests, and the kind that it rests on."""

    @property
    def part(self) -> Part: ...

    def down(self, ids: Collection[UUID]) -> Iterable[UUID]: ...

    def up(self, ids: Collection[UUID]) -> Iterable[UUID]: ...


@dataclass(frozen=True)
class Link:
    """Each row of `model` says that the record at `upper` rests on the one at `lower`."""

    kinds: tuple[str, str]
    model: type[Model]
    upper: str
    lower: str
    part: Part = Part.ALL
    only: Q = field(default_factory=Q)
    # Rows that count now. Reading backwards ignores it, since ceasing to count is a change too.
    live: Q = field(default_factory=Q)

    def down(self, ids: Collection[UUID]) -> Iterable[UUID]:
        rows = self.only & self.live & Q(**{f"{self.upper}__in": ids})
        return remembered((id(self), frozenset(ids)), lambda: list(self._ends(rows, self.lower)))

    def up(self, ids: Collection[UUID]) -> Iterable[UUID]:
        return self._ends(self.only & Q(**{f"{self.lower}__in": ids}), self.upper)

    def _ends(self, rows: Q, end: str) -> Iterable[UUID]:
        return filter(None, self.model._default_manager.filter(rows).order_by().values_list(end, flat=True).distinct())


class _Evaluated:
    """A concrete lot is a period and a grade, so no row joins it to its sets."""

    kinds, part = ("specimen-set", "concrete-lot"), Part.ALL

    def down(self, ids: Collection[UUID]) -> Iterable[UUID]:
        sets = SpecimenSet.objects.filter(pk__in=ids, grade__isnull=False)
        alike = {(s.scope_id, s.purpose, s.curing, s.grade, s.age_days, s.mix, s.cast_on): s for s in sets}
        return {pk for one in alike.values() for pk in lots_with(one).values_list("pk", flat=True)}

    def up(self, ids: Collection[UUID]) -> Iterable[UUID]:
        return {
            pk for lot in ConcreteLot.objects.filter(pk__in=ids) for pk in sets_of(lot).values_list("pk", flat=True)
        }


class _JointTests:
    """Only read backwards: another lot's own faults are not this shift's."""

    kinds, part = ("shift", "material"), Part.BUILDING

    def down(self, ids: Collection[UUID]) -> Iterable[UUID]:
        return ()

    def up(self, ids: Collection[UUID]) -> Iterable[UUID]:
        projects = JointTest.objects.filter(grout_lot__in=ids).values("scope")
        return Shift.objects.filter(scope__in=projects, plan="sleeve-grout").values_list("pk", flat=True)


_EVALUATED = _Evaluated()
_IN_LOT: Any = AcceptanceLot.positions.through
_MADE, _BUILT = Part.MAKING, Part.BUILDING
_LAID, _BESIDE = Q(omitted_reason=""), ~Q(edge=Joint.Edge.BOTTOM)
_OF_ITS_KIND = Q(position__lots__kind=F("acceptancelot__kind"))
_FACED_BY = "piece__position__joints_met__nodes"
_IN_SPAN = Q(
    lowest__building__storeys__order__gte=F("lowest__order"), lowest__building__storeys__order__lte=F("highest__order")
)
# A bolt that was replaced answers under the lot and the wrench of its last tightening.
_LAST_OF_ITS_BOLT = Q(
    IN_FORCE,
    ~Exists(
        Tightening.objects.filter(
            IN_FORCE,
            node=OuterRef("node"),
            bolt=OuterRef("bolt"),
            step=OuterRef("step"),
            done_at__gt=OuterRef("done_at"),
        )
    ),
)

# From the top down. Each is read once, in this order, so what a link finds is followed only by the links after it.
LINKS: tuple[AnyLink, ...] = (
    Link(("lot", POSITION), _IN_LOT, "acceptancelot", "position"),
    Link(("lot", "lot"), _IN_LOT, "acceptancelot", "position__lots", _MADE, _OF_ITS_KIND),
    Link(("lot", "lot"), _IN_LOT, "acceptancelot", "position__lots", _BUILT),
    Link((POSITION, "storey"), Position, "pk", "storey", _BUILT),
    Link((POSITION, "storey"), Joint, "position", "storey", _BUILT, live=_LAID),
    Link((POSITION, "joint"), Joint, "position", "pk", _BUILT, live=_LAID),
    Link((POSITION, "joint"), Joint, "other", "pk", _BUILT, _BESIDE, _LAID),
    Link((POSITION, "piece"), Piece, "position", "pk", live=Q(fills_position=True)),
    Link((POSITION, DESIGN), Position, "pk", "piece_type"),
    Link(("delivery", "piece"), DeliveryItem, "delivery", "piece"),
    Link(("joint", "piece"), Joint, "pk", "position__pieces", live=Q(position__pieces__fills_position=True)),
    Link(("joint", "piece"), Joint, "pk", "other__pieces", only=_BESIDE, live=Q(other__pieces__fills_position=True)),
    Link(("joint", DESIGN), Joint, "pk", "storey__building__design_parts"),
    Link(("joint", "node"), Node, "joint", "pk", _BUILT),
    Link(
        ("joint", "shift"),
        Shift,
        "storey__joints",
        "pk",
        _BUILT,
        Q(storey__joints__edge=Joint.Edge.BOTTOM) & ~Q(plan=Shift.Work.CONCRETE),
    ),
    Link(("node", "material"), Node, "pk", "bolt_lot", _BUILT),
    Link(("node", "material"), Tightening, "node", "bolt_lot", _BUILT, live=_LAST_OF_ITS_BOLT),
    # Whether twist-off bolts were since replaced is for `bolts` to say, so this is only read backwards.
    Link(("node", "material"), NodeCount, "node", "bolt_lot", _BUILT, live=Q(pk__in=())),
    # Through its wrench, a click also rests on the check before the shift: see `site/clicks.py`.
    Link(("node", "instrument"), Tightening, "node", "wrench", _BUILT, live=_LAST_OF_ITS_BOLT),
    Link(("node", "instrument"), TorqueCheck, "node", "wrench", _BUILT, live=IN_FORCE),
    Link(
        ("node", "plate"),
        EmbeddedPlate,
        _FACED_BY,
        "pk",
        _BUILT,
        Q(**{f"{_FACED_BY}__other_plate": F("place")}),
        Q(piece__fills_position=True),
    ),
    # Also a shift that was cancelled: its sets may be crushed, and fail, afterwards.
    Link(("storey", "shift"), Shift, "storey", "pk", _BUILT),
    Link(("storey", "material"), MaterialUse, "storey", "material_lot", _BUILT, live=IN_FORCE),
    Link(("storey", "water-lot"), WaterLot, "lowest__building__storeys", "pk", _BUILT, _IN_SPAN),
    Link(("shift", "material"), Shift, "pk", "material_lot", _BUILT, live=Q(cancelled_reason="")),
    # The joint tests that are filed with one lot of grout answer for the others. `Sleeves` says which.
    _JointTests(),
    Link(("piece", DESIGN), Piece, "pk", "piece_type"),
    Link(("piece", DESIGN), Piece, "pk", "position"),
    # Also after its row was withdrawn: filing the piece again escapes no finding against those papers.
    Link(("piece", "lorry"), LorryPiece, "piece", "lorry"),
    Link(("piece", "mould"), Casting, "piece", "mould", _MADE),
    Link(("piece", "batch"), Casting, "piece", "batch", _MADE),
    Link(("piece", "plate"), EmbeddedPlate, "piece", "pk", _MADE),
    # Which of its lot answer for a plate is for `factory.plate_lots` to say, so this is only read backwards.
    Link(("plate", "plate"), EmbeddedPlate, "pk", "lot__plates", _MADE, Q(piece__isnull=False), Q(pk__in=())),
    Link(("plate", "material"), EmbeddedPlate, "pk", "material_lot"),
    Link(("batch", "material"), BatchMaterial, "batch", "material_lot", _MADE),
    *(Link((kind, "specimen-set"), SpecimenSet, "taken_for", "pk") for kind in ("batch", "shift", "material")),
    _EVALUATED,
)


@dataclass(frozen=True)
class Grounds:
    """Some subjects, and the ids of all that lies beneath them. The subjects are among those ids."""

    subjects: list[Inspectable | Position]
    parts: Part
    by_kind: dict[str, set[UUID]]

    def ids(self, *kinds: str) -> set[UUID]:
        return {pk for kind in kinds for pk in self.by_kind.get(kind, ())}

    @property
    def subject_ids(self) -> set[UUID]:
        """Those whose findings and holds count as they stand today. A mould's count as they stood on the day."""
        return self.ids(*self.by_kind.keys() - {POSITION, "mould"}) | {one.pk for one in self.subjects}


def beneath(subjects: Iterable[Inspectable | Position], parts: Part = Part.ALL) -> Grounds:
    """A piece alone rests only on its making. For the work around it, give its position."""
    subjects, found = list(subjects), defaultdict[str, set[UUID]](set)
    for subject in subjects:
        found[POSITION if isinstance(subject, Position) else subject.subject_kind].add(subject.pk)
    asked = frozenset(found["lot"])
    for link in LINKS:
        upper, lower = link.kinds
        # Another lot's own records count, and not its other positions or the lots beside those.
        ids = asked if upper == "lot" else found[upper]
        if ids and link.part & parts and lower != DESIGN:
            found[lower] |= set(link.down(list(ids)))
    return Grounds(subjects, parts, dict(found))


def above(ids: Iterable[UUID]) -> set[UUID]:
    """These records, and every subject and position that rests on any of them."""
    ids, found = set(ids), defaultdict[str, set[UUID]](set)
    for pk, kind in Subject.objects.filter(pk__in=ids).values_list("pk", "kind"):
        found[kind].add(pk)
    others = ids.difference(*found.values())
    found[POSITION], found[DESIGN] = set(others), others
    # One set moves the evaluation of all that are judged with it.
    if sets := found["specimen-set"]:
        found["concrete-lot"] |= set(_EVALUATED.down(sets))
    changed_lots = frozenset(found["lot"])
    for link in reversed(LINKS):
        upper, lower = link.kinds
        if lowers := changed_lots if lower == "lot" else found[lower]:
            found[upper] |= set(link.up(list(lowers)))
    return ids.union(*found.values())
