import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.db.models import Max, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core.database import has_row
from inspections.core.errors import Refusal
from inspections.core.models import Scope, Subject
from inspections.core.verdicts import Verdict
from inspections.factory.queries import id_in
from inspections.lab.models import SpecimenSet
from inspections.register.models import Instrument, Piece, Position, Storey
from inspections.register.queries import pack_of
from inspections.site.bolting import THREAD_NODES, TORQUE_NODES, TORQUE_UNIT, NodeState, current_targets, states_of
from inspections.site.models import (
    Fastening,
    Joint,
    MakerLabel,
    MaterialUse,
    Node,
    NodeDraw,
    Shift,
    Tightening,
    TorqueCheck,
    WaterLot,
)
from inspections.site.models.field_record import IN_FORCE
from inspections.site.outside_walls import first_testable
from inspections.site.works import Works, nodes_to_sample
from tolerances.bolts.torque import Targets
from tolerances.site_plans import Spray, WaterProgress, spray_area, spray_counts, water_places, water_progress

# A window that closed longer ago is no longer a reminder; the lot still names the bolt.
REMIND_FOR = timedelta(days=7)
_SITE_SUBJECTS = ("joint", "node", "storey", "shift", "water-lot", "material", "specimen-set")


def pieces_affected(subject_ids: Iterable[UUID]) -> QuerySet[Piece]:
    """The pieces whose site work rests on these joints, nodes, storeys, shifts, specimen sets or material lots."""
    ids = list(Subject.objects.filter(pk__in=list(subject_ids), kind__in=_SITE_SUBJECTS).values_list("pk", flat=True))
    if not ids:
        return Piece.objects.none()
    sampled = SpecimenSet.objects.filter(pk__in=ids).values("taken_for")
    storeys = {
        *ids,
        *Shift.objects.filter(Q(pk__in=ids) | Q(pk__in=sampled) | Q(material_lot__in=ids)).values_list(
            "storey", flat=True
        ),
        *MaterialUse.objects.filter(IN_FORCE, material_lot__in=ids).values_list("storey", flat=True),
        *(storey.pk for lot in WaterLot.objects.filter(pk__in=ids) for storey in lot.storeys()),
    }
    tightened = Tightening.objects.filter(IN_FORCE, bolt_lot__in=ids).values("node")
    nodes = Node.objects.filter(Q(pk__in=ids) | Q(bolt_lot__in=ids) | Q(pk__in=tightened))
    joints = Joint.objects.filter(Q(pk__in=ids) | Q(pk__in=nodes.values("joint")))
    positions = Position.objects.filter(Q(storey__in=storeys) | Q(pk__in=joints.values("position")))
    return Piece.objects.filter(position__in=positions, fills_position=True)


@dataclass(frozen=True)
class NodeView:
    """A node as the person with the wrench needs it."""

    state: NodeState
    targets: Targets | None
    for_torque: bool
    for_threads: bool

    @property
    def to_check(self) -> tuple[int, ...]:
        return self.state.progress.to_check if self.for_torque else ()


def node_views(works: Works) -> list[NodeView]:
    targets = current_targets(works.limits.scope, [state.node for state in works.nodes])
    torque, threads = works.to_sample(TORQUE_NODES), works.to_sample(THREAD_NODES)
    return [
        NodeView(state, targets[pk := state.node.pk], pk in torque or state.has_failed_check, pk in threads)
        for state in works.nodes
    ]


def node_view(node: Node, views: Iterable[NodeView] | None = None) -> NodeView:
    """A node of a joint that was left out, or of an empty position, is in no sample."""
    views = node_views(Works.of_joint(node.joint)) if views is None else views
    found = next((view for view in views if view.state.node == node), None)
    return found or NodeView(states_of([node])[0], None, False, False)


@dataclass(frozen=True)
class CheckDue:
    """Bolts that wait for their check. With no `node`, the storey's sample has not been drawn."""

    storey: Storey
    node: Node | None
    bolts: tuple[int, ...]
    opens: datetime
    closes: datetime


def checks_due_in(works: Works) -> list[CheckDue]:
    """For one storey, soonest first."""
    drawn, states = works.to_sample(TORQUE_NODES), works.fastened_by(Fastening.TORQUE)
    return _due(works.storeys[0], [s for s in states if not s.seed or s.node.pk in drawn or s.has_failed_check])


def _due(storey: Storey, states: Sequence[NodeState]) -> list[CheckDue]:
    due = []
    for state in states:
        bolts = state.progress.to_check if state.seed else state.node.bolts
        if windows := {bolt: window for bolt in bolts if (window := state.window(bolt))}:
            opens, closes = max(opens for opens, _ in windows.values()), min(closes for _, closes in windows.values())
            due.append(CheckDue(storey, state.node if state.seed else None, tuple(windows), opens, closes))
    due.sort(key=lambda check: check.closes)
    return due if any(state.seed for state in states) else due[:1]


def checks_due(project: Scope) -> list[CheckDue]:
    """The reminder: torque checks whose window is yet to open, is open, or closed in the last few days."""
    recent = Tightening.objects.filter(IN_FORCE, scope=project, done_at__gte=timezone.now() - REMIND_FOR)
    # A join here would have PostgreSQL read every node.
    storey_of = Subquery(Node.objects.filter(pk=OuterRef("node")).order_by().values("joint__storey"))
    worked_on = recent.filter(step=Tightening.Step.FINAL).order_by().values_list(storey_of, flat=True).distinct()
    storeys = Storey.objects.select_related("scope").in_bulk(list(worked_on))
    seeds = dict[object, str](NodeDraw.objects.filter(storey__in=list(storeys)).values_list("storey_id", "seed"))
    standing = Piece.objects.filter(position=OuterRef("joint__position"), fills_position=True)
    nodes = Node.objects.filter(has_row(standing), fastening=Fastening.TORQUE, joint__omitted_reason="")
    # A storey has over a thousand tightenings, so only those of nodes that can be due are read.
    failed = TorqueCheck.objects.filter(IN_FORCE, verdict=Verdict.FAIL, node__joint__storey__in=list(seeds))
    wanted = {
        *nodes_to_sample(seeds, TORQUE_NODES),
        *failed.values_list("node", flat=True),
        *_first_to_close(nodes.filter(joint__storey__in=storeys.keys() - seeds.keys())),
    }
    on_storey = defaultdict(list)
    for state in states_of(nodes.filter(pk__in=wanted).select_related("scope", "joint"), seeds):
        on_storey[state.node.joint.storey_id].append(state)
    due = (check for storey_id, states in on_storey.items() for check in _due(storeys[storey_id], states))
    return sorted(due, key=lambda check: check.closes)


def _first_to_close(nodes: QuerySet[Node]) -> Iterable[UUID]:
    """On each storey, the node of the bolt whose last final pass is the oldest."""
    finals = Tightening.objects.filter(IN_FORCE, node__in=nodes, step=Tightening.Step.FINAL)
    bolts = finals.values_list("node__joint__storey", "node", "bolt").annotate(last=Max("done_at")).order_by("-last")
    return {storey_id: node_id for storey_id, node_id, _bolt, _last in bolts}.values()


def water_state(lot: WaterLot) -> WaterProgress:
    """A dry test from before the walls stood counts for nothing, nor one that a corrected figure makes too slight."""
    since, sprays = first_testable(lot), []
    plan = pack_of(lot.scope).water_test if lot.scope.has_confirmations else None
    for test in lot.sprays.all():
        counts = test.counts and (since is None or test.started_at >= since)
        if plan:
            needed = spray_area(plan, lot.area_m2, test.whole_lot)
            counts = counts and spray_counts(plan, needed, test.area_m2, test.flow, test.hours)
        if not test.withdrawn_reason:
            sprays.append(Spray(test.place, test.started_at, test.done_at, counts, test.leaked, test.whole_lot))
    places = max(water_places(plan, lot.area_m2), math.ceil(lot.area_m2 / plan.lot_area_m2)) if plan else 0
    return water_progress(max(lot.places, places), sprays)


def as_scanned(text: str) -> str:
    """One spelling of a code, whether a camera read it or a scanner typed it through a Chinese input method."""
    return " ".join(unicodedata.normalize("NFKC", text).split())


def piece_scanned(project: Scope, scan: str) -> Piece:
    """By the id on its label, by its maker's label, or by its code as typed."""
    if label := MakerLabel.objects.filter(IN_FORCE, scope=project, text=as_scanned(scan)).first():
        return label.piece
    named = Q(pk=pk) if (pk := id_in(scan)) else Q(code=scan.strip(), fills_position=True)
    if piece := Piece.objects.filter(named, scope=project).first():
        return piece
    raise Refusal(_("No piece of this project has the code or label “%(code)s”.") % {"code": scan[:120]}, field="scan")


def wrenches(project: Scope) -> QuerySet[Instrument]:
    """The instruments in use whose unit is the newton metre, however it is spelt."""
    return Instrument.objects.filter(scope=project, in_use=True, unit__iregex=TORQUE_UNIT)


def undocumented_nodes(storey: Storey) -> QuerySet[Node]:
    """Those with a stated torque, and no design document that states it."""
    nodes = Node.objects.filter(joint__storey=storey, joint__omitted_reason="")
    return nodes.filter(stated_nm__isnull=False, torque_document="")
