"""What the site's evidence modules share. Hold points use the same checks, so the two cannot disagree."""

from collections.abc import Collection, Iterable, Sequence
from uuid import UUID
from weakref import WeakKeyDictionary

from django.db.models import Model

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.samples import samples_by_lot
from inspections.acceptance.units import Unit, Units, each_of
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.register.models import Piece
from inspections.site.bolting import NodeState
from inspections.site.models import FieldRecord
from inspections.site.works import Works
from tolerances.format.schema import LotItem
from tolerances.text import Text

NO_JOINTS = Text("尚未建立接缝和节点", "Its joints and nodes have not been set up")
NOT_DRAWN = Text("尚未抽取节点", "The nodes to check have not been drawn")
OPEN_FINDING = Text("{finding} 尚未关闭：{title}", "{finding} is still open: {title}")
_OUTLIVED = Text("构件已更换：请取消此接缝后重新建立", "A piece was replaced: leave this joint out and set it up again")
_OUTGROWN = Text(
    "构件型号或楼层已变更：请取消此接缝后重新建立",
    "Its piece type or storey has changed: leave this joint out and set it up again",
)
_BOLT = "{node} #{bolt}"
_SUBJECTS = (Unit.JOINT, Unit.NODE)
_works: WeakKeyDictionary[Sources, Works] = WeakKeyDictionary()


def works_of(sources: Sources) -> Works:
    if sources not in _works:
        _works[sources] = Works(sources.pieces, sources.lot.limits)
    return _works[sources]


def listed(item: LotItem, name: str) -> tuple[str, ...]:
    """A parameter that may be one word or several."""
    value = item.source.params.get(name, ())
    return value if isinstance(value, tuple) else (str(value),)


def is_required(item: LotItem) -> bool:
    """Whether the work must be there, rather than be judged only where it is."""
    return item.source.params.get("required") in (True, "true")


def missing(place: str, record: Model, detail: Text) -> Check:
    return Check(place, Verdict.INCOMPLETE, record, detail)


def without_joints(works: Works) -> list[Check]:
    bare = [missing(piece.code, piece.position.storey or piece, NO_JOINTS) for piece in works.unjointed]
    return bare + stale_joints(works)


def stale_joints(works: Works) -> list[Check]:
    stale = dict.fromkeys(works.outgrown, _OUTGROWN) | dict.fromkeys(works.outlived, _OUTLIVED)
    return [missing(joint.code, joint, why) for joint, why in stale.items()]


def undrawn(states: Iterable[NodeState]) -> list[Check]:
    storeys = {state.node.joint.storey_id: state.node.joint for state in states if not state.seed}
    return [missing(joint.storey.code, joint.storey, NOT_DRAWN) for joint in storeys.values()]


def bolt_place(state: NodeState, bolt: int) -> str:
    return _BOLT.format(node=state.node.code, bolt=bolt)


def in_nodes(states: Iterable[NodeState], population: int | None = None, minimum: int | None = None) -> Units:
    """For checks of bolts, or of whole nodes."""
    members = {
        place: (state.node.pk,)
        for state in states
        for place in (state.node.code, *(bolt_place(state, bolt) for bolt in state.node.bolts))
    }
    return Units(Unit.NODE, members, population, minimum)


def open_failure(works: Works, place: str, records: Iterable[FieldRecord]) -> Check | None:
    """A failure governs until its finding is closed, whatever was recorded after it."""
    for record in records:
        finding = works.open_findings.get(record.pk)
        if finding and finding.cause != "hold-point":
            detail = OPEN_FINDING.format(finding=finding.reference, title=Text(**finding.title))
            return Check(place, Verdict.FAIL, finding, detail)
    return None


def from_sheets(sources: Sources, subjects: Iterable[Inspectable], stage: str, items: Collection[str] = ()) -> Evidence:
    """Counted in the subjects that the form has a line for."""
    works = works_of(sources)
    rules = [key for key, rule in works.limits.pack.rules.items() if rule.item in items] if items else None
    subjects = list(subjects)
    in_force = sources.in_force_at(subjects, stage)
    found = [sources.sheet_checks(subject, stage, rules, in_force) for subject in subjects]
    count = sum(map(bool, found))
    unit = Unit(subjects[0].subject_kind) if subjects and subjects[0].subject_kind in _SUBJECTS else Unit.PIECE
    units = Units(unit, each_of(subject.code for subject in subjects))
    return Evidence([check for checks in found for check in checks], count, count, count, units)


def as_blockers(checks: Iterable[Check]) -> list[Blocker]:
    weights: dict[str, Weight] = {Verdict.FAIL: Weight.FAILED, Verdict.INCOMPLETE: Weight.MISSING}
    return [
        Blocker(f"{check.place} {say(check.detail)}", check.record, weight=weights[check.verdict])
        for check in checks
        if check.verdict in weights
    ]


def drawn_stages(pieces: Sequence[Piece]) -> dict[UUID, list[str]]:
    """By piece id, the stages at which a lot's sample calls for it to be inspected."""
    lots = AcceptanceLot.objects.filter(positions__pieces__in=pieces, cancelled_reason="").select_related("scope")
    stages: dict[UUID, list[str]] = {piece.pk: [] for piece in pieces}
    for lot, samples in samples_by_lot(lots.distinct()).items():
        for source in (item.source for item in lot.plan.items if item.source.of in samples):
            for piece in pieces:
                if source.stage and piece.position_id in samples[source.of].position_ids:
                    stages[piece.pk].append(source.stage)
    return stages
