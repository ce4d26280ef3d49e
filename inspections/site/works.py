"""The site's records for some positions, each read once: a lot, a storey or one joint."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from uuid import UUID

from django.db.models import OuterRef, Q

from inspections.core.database import has_row
from inspections.core.models import Inspectable
from inspections.lab.models import SpecimenSet
from inspections.register.models import Piece, PieceKind, Storey
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding
from inspections.sheets.queries import open_findings
from inspections.sheets.standing import InForce, Status
from inspections.site.bolting import THREAD_NODES, TORQUE_NODES, NodeState, coefficient_tests, sampled, states_of
from inspections.site.geometry import JOINTED
from inspections.site.models import (
    CoefficientTest,
    Fastening,
    Grouting,
    Installation,
    Joint,
    Node,
    NodeDraw,
    Shift,
    WaterLot,
)
from inspections.site.models.field_record import IN_FORCE
from inspections.site.stale import outgrown, outlived
from inspections.site.windows import windows_on

_CHECKED_BY = {TORQUE_NODES: (Fastening.TORQUE,), THREAD_NODES: (Fastening.TORQUE, Fastening.TWIST_OFF)}


@dataclass
class Works:
    pieces: Sequence[Piece]
    limits: Limits

    @classmethod
    def of_storey(cls, storey: Storey, section: str = "") -> "Works":
        pieces = Piece.objects.filter(position__storey=storey, fills_position=True)
        pieces = pieces.filter(position__section=section) if section else pieces
        works = cls(list(pieces.select_related("scope", *Piece.facts_from)), Limits(storey.scope))
        works.storeys = [storey]
        return works

    @classmethod
    def of_joint(cls, joint: Joint) -> "Works":
        """One joint, with the pieces that it joins on its own storey."""
        return cls.of_joints([joint])

    @classmethod
    def of_joints(cls, joints: Sequence[Joint]) -> "Works":
        sides = Piece.objects.filter(position__in={pk for joint in joints for pk in joint.sides}, fills_position=True)
        works = cls(list(sides.select_related("scope", *Piece.facts_from)), Limits(joints[0].scope))
        again = Joint.objects.filter(pk__in=[joint.pk for joint in joints])
        works.joints = list(again.select_related("scope", "storey", "position__piece_type", "other__piece_type"))
        works.storeys = list(dict.fromkeys(joint.storey for joint in works.joints))
        return works

    @classmethod
    def of_nodes(cls, nodes: Sequence[Node]) -> "Works":
        """Only these nodes of one project, on any storeys. Those of a position that no piece fills are left out."""
        filled = has_row(Piece.objects.filter(position=OuterRef("joint__position"), fills_position=True))
        laid = Node.objects.filter(filled, pk__in=[node.pk for node in nodes], joint__omitted_reason="")
        again, works = list(laid.select_related("scope", "joint")), cls([], Limits(nodes[0].scope))
        works.storeys = list(Storey.objects.filter(pk__in={node.joint.storey_id for node in again}))
        works.nodes = states_of(again, works.seeds)
        return works

    @cached_property
    def storeys(self) -> list[Storey]:
        """Also those that the joints were made on, so that moving a position leaves no failed specimen behind."""
        ids = {piece.position.storey_id for piece in self.pieces} | {joint.storey_id for joint in self.joints}
        return list(Storey.objects.filter(pk__in=[*filter(None, ids)]))

    def of_kind(self, *kinds: str) -> list[Piece]:
        return [piece for piece in self.pieces if piece.piece_type.kind in kinds]

    @cached_property
    def installations(self) -> dict[UUID, Installation]:
        """By piece id."""
        return {record.piece_id: record for record in self.every_installation}

    @cached_property
    def every_installation(self) -> list[Installation]:
        return list(Installation.objects.filter(IN_FORCE, piece__in=self.pieces).select_related("position", "shift"))

    @cached_property
    def groutings(self) -> dict[UUID, Grouting]:
        """By piece id."""
        return {record.piece_id: record for record in self.every_grouting}

    @cached_property
    def every_grouting(self) -> list[Grouting]:
        return list(Grouting.objects.filter(IN_FORCE, piece__in=self.pieces).select_related("shift"))

    def grout_plan(self, piece: Piece) -> str | None:
        """The specimen plan of the piece's grout, or None if it takes none. Unless its type says, it has sleeves."""
        connection = piece.piece_type.values.get("bar_connection")
        if connection == "ungrouted" or not self.limits.pack.form_for("piece", "grouting", piece.piece_type.kind):
            return None
        return plan if (plan := f"{connection}-grout") in self.limits.pack.specimens else "sleeve-grout"

    @cached_property
    def joints(self) -> list[Joint]:
        joints = Joint.objects.filter(position__in=[piece.position_id for piece in self.pieces], omitted_reason="")
        return list(joints.select_related("scope", "position__piece_type", "other__piece_type"))

    @cached_property
    def unjointed(self) -> list[Piece]:
        """Pieces whose joints have not been set up. A storey with no joints would otherwise have nothing to fail."""
        footed = {joint.position_id for joint in self.joints if joint.edge == Joint.Edge.BOTTOM}
        hung = {joint.position_id for joint in self.joints}
        return [
            piece
            for piece in self.of_kind(*JOINTED)
            if piece.position_id not in (hung if piece.piece_type.kind == PieceKind.COUPLING_BEAM else footed)
        ]

    @cached_property
    def outlived(self) -> list[Joint]:
        return outlived(self.joints)

    @cached_property
    def outgrown(self) -> list[Joint]:
        return outgrown(self.joints, (state.node for state in self.nodes))

    @cached_property
    def coefficients(self) -> set[tuple[UUID, Decimal]]:
        """Each bolt lot's id with the mean of each of its tests in force."""
        return {(test.bolt_lot_id, test.mean) for test in self.coefficient_tests}

    @cached_property
    def coefficient_tests(self) -> list[CoefficientTest]:
        return coefficient_tests(record.bolt_lot_id for state in self.nodes for record in state.tightenings)

    @cached_property
    def seeds(self) -> dict[object, str]:
        return dict(NodeDraw.objects.filter(storey__in=self.storeys).values_list("storey_id", "seed"))

    @cached_property
    def nodes(self) -> list[NodeState]:
        nodes = Node.objects.filter(joint__in=self.joints).select_related(
            "scope", "joint__position", "joint__storey", "bolt_lot"
        )
        return states_of(nodes, self.seeds)

    def fastened_by(self, *fastenings: str) -> list[NodeState]:
        return [state for state in self.nodes if state.node.fastening in fastenings]

    def population(self, plan: str) -> list[NodeState]:
        return self.fastened_by(*_CHECKED_BY[plan])

    def drawn(self, plan: str) -> set[UUID]:
        """The ids of the nodes in these pieces' sample, taken storey by storey. An undrawn storey has none yet."""
        groups: dict[str, dict[UUID, str]] = defaultdict(dict)
        for state in self.population(plan):
            groups[state.seed][state.node.pk] = state.node.code
        return {pk for seed, codes in groups.items() if seed for pk in sampled(codes, plan, seed)}

    def to_sample(self, plan: str) -> set[UUID]:
        if plan not in self._samples:
            self._samples[plan] = nodes_to_sample(self.seeds, plan)
        return self._samples[plan]

    @cached_property
    def _samples(self) -> dict[str, set[UUID]]:
        return {}

    @cached_property
    def shifts(self) -> list[Shift]:
        return list(Shift.objects.filter(storey__in=self.storeys, cancelled_reason="").select_related("material_lot"))

    @cached_property
    def sets(self) -> dict[UUID, list[SpecimenSet]]:
        """By shift id."""
        found: dict[UUID, list[SpecimenSet]] = {shift.pk: [] for shift in self.shifts}
        for specimens in SpecimenSet.objects.filter(taken_for__in=list(found)):
            found[specimens.taken_for_id].append(specimens)
        return found

    @cached_property
    def water_lots(self) -> dict[UUID, list[WaterLot]]:
        """By storey id."""
        return {storey.pk: list(water_lots_over(storey)) for storey in self.storeys}

    @cached_property
    def subject_ids(self) -> list[UUID]:
        """Everything here, other than the pieces, that can carry a finding or a hold."""
        parts: Iterable[Iterable[Inspectable]] = (
            self.storeys,
            self.joints,
            (state.node for state in self.nodes),
            self.shifts,
            *self.sets.values(),
            *self.water_lots.values(),
        )
        # A set may be crushed, and fail, after its shift was withdrawn.
        withdrawn = Shift.objects.filter(storey__in=self.storeys).exclude(cancelled_reason="")
        orphans = SpecimenSet.objects.filter(taken_for__in=withdrawn.values("pk")).values_list("pk", flat=True)
        return [*(subject.pk for part in parts for subject in part), *orphans]

    @cached_property
    def open_findings(self) -> dict[UUID | None, Finding]:
        """By the id of the record that caused each."""
        return {finding.source_id: finding for finding in open_findings(self.subject_ids) if finding.source_id}

    @cached_property
    def in_force(self) -> InForce:
        return self._read(*(one for kind in ("piece", "joint", "node", "shift") for one in self._inspected(kind)))

    def status(self, subject: Inspectable, stage: str) -> Status:
        """Each kind of subject is read apart, since a page of pieces has no use for a thousand torques."""
        if (kind := subject.subject_kind) not in self._by_kind:
            self._by_kind[kind] = self._read(*self._inspected(kind))
        return self._by_kind[kind].status(subject.pk, self.limits.blank(subject, stage))

    @cached_property
    def _by_kind(self) -> dict[str, InForce]:
        return {}

    def _inspected(self, kind: str) -> Sequence[Inspectable]:
        if kind == "node":
            return [state.node for state in self.fastened_by(Fastening.WELDED)]
        if kind == "shift":
            return self.shifts if self.limits.pack.form_for("hold-point", "sleeve-limits") else ()
        return self.pieces if kind == "piece" else self.joints if kind == "joint" else ()

    def _read(self, *subjects: Inspectable) -> InForce:
        return InForce([subject.pk for subject in subjects], windows=windows_on(subjects))


def nodes_to_sample(seeds: Mapping[object, str], plan: str) -> set[UUID]:
    """What the site checks on these drawn storeys: enough for a lot of a whole storey, or of any of its sections."""
    nodes = Node.objects.filter(
        joint__storey__in=list(seeds), joint__omitted_reason="", fastening__in=_CHECKED_BY[plan]
    )
    groups: dict[tuple[str, str | None], dict[UUID, str]] = defaultdict(dict)
    columns = ("pk", "code", "joint__storey", "joint__position__section")
    for pk, code, storey_id, section in nodes.order_by().values_list(*columns):
        groups[seeds[storey_id], None][pk] = groups[seeds[storey_id], section][pk] = code
    return {pk for (seed, _section), codes in groups.items() for pk in sampled(codes, plan, seed)}


def water_lots_over(storey: Storey) -> Iterable[WaterLot]:
    spanning = Q(lowest__order__lte=storey.order, highest__order__gte=storey.order)
    return WaterLot.objects.filter(spanning, lowest__building=storey.building_id, cancelled_reason="")
