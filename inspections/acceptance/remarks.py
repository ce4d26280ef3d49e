"""What was left out, taken back or changed on the way to a verdict. None of it decides one; a signer should see it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Model, Q

from inspections.acceptance.assessment import Assessment
from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.once_sampled import predecessors
from inspections.core import ledger
from inspections.core.verdicts import Verdict
from inspections.lab.models import Purpose
from inspections.sheets.models import Disposition, Finding
from inspections.site.geometry import left_out
from inspections.site.models import Joint, MaterialUse, NodeCount, Reception, Shift, WaterLot
from inspections.site.specimens import shortfalls
from inspections.site.works import Works
from tolerances.bolts.checks import WINDOW_CLOSES
from tolerances.text import Text

_CANCELLED = Text("{code} 已取消：{reason}", "{code} was cancelled: {reason}")
_CORRECTED = Text("{code} {subject}“{title}”已作为误记撤销", "{code} on {subject}, “{title}”, was taken back as a slip")
_TYPE_CHANGED = Text("{mark} 在构件进场后修改过", "{mark} was edited after its pieces were received")
_NOT_APPLICABLE = Text("{name}：{count} 处填为不适用", "{name}: {count} marked as not applying")
_LEFT_OUT = Text("{code} 未设接缝：{reason}", "The joint {code} was left out: {reason}")
_USE_WITHDRAWN = Text("{lot} 的使用记录已撤回：{reason}", "The use of {lot} was withdrawn: {reason}")
_COUNT_WITHDRAWN = Text("{code} 的外露丝扣记录已撤回：{reason}", "A count of threads at {code} was withdrawn: {reason}")
_SET_UNCOUNTED = Text(
    "试件 {code} 无效或不符合留置要求，未计入", "The set {code} is void or not as asked, and is not counted"
)
_UNCALIBRATED = Text("{count} 个扭矩读数所用扳手无有效校准", "Torques read with an uncalibrated wrench: {count}")
_LATE = Text(
    "{count} 个检查扭矩在所填时间 48 h 后才录入", "Torque checks entered over 48 h after the time given: {count}"
)


@dataclass(frozen=True)
class Remark:
    text: Text
    record: Model | None = None


def remarks_on(found: Assessment) -> list[Remark]:
    remarks = [_cancelled(lot) for lot in predecessors(found.lot)]
    remarks += [*_corrected(found), *_edited_types(found), *_not_applicable(found)]
    if works := found.works:
        remarks += [*_joints_left_out(works), *_withdrawn(works), *_uncounted_sets(works), *_torques(works)]
    return remarks


def _cancelled(record: AcceptanceLot | Shift | WaterLot) -> Remark:
    return Remark(_CANCELLED.format(code=record.code, reason=record.cancelled_reason), record)


def _corrected(found: Assessment) -> Iterator[Remark]:
    ids = [found.lot.pk, *(piece.pk for piece in found.pieces), *(found.works.subject_ids if found.works else ())]
    findings = Finding.objects.filter(subject__in=ids, disposition=Disposition.CORRECTED)
    for one in findings.select_related("subject").order_by("number"):
        yield Remark(_CORRECTED.format(code=one.code, subject=one.subject.code, title=Text(**one.title)), one)


def _edited_types(found: Assessment) -> Iterator[Remark]:
    # Asked for the first, a database may walk every reception in order of time.
    if received := list(Reception.objects.filter(piece__in=found.pieces).values_list("created_at", flat=True)):
        types = dict.fromkeys(piece.piece_type for piece in found.pieces)
        edits = ledger.history(*types).filter(action="piece-type.changed", at__gt=min(received))
        edited = set(edits.values_list("record_id", flat=True))
        yield from (Remark(_TYPE_CHANGED.format(mark=one.mark), one) for one in types if one.pk in edited)


def _not_applicable(found: Assessment) -> Iterator[Remark]:
    waived = (check for row in found.rows for check in row.checks if check.verdict == Verdict.NOT_APPLICABLE)
    for name, count in Counter(check.standing.line.name for check in waived if check.standing).items():
        yield Remark(_NOT_APPLICABLE.format(name=name, count=count))


def _joints_left_out(works: Works) -> Iterator[Remark]:
    positions = {piece.position_id for piece in works.pieces}
    for joint in left_out(list(Joint.objects.filter(storey__in=works.storeys))):
        if positions.intersection(joint.sides):
            yield Remark(_LEFT_OUT.format(code=joint.code, reason=joint.omitted_reason), joint)


def _withdrawn(works: Works) -> Iterator[Remark]:
    yield from map(_cancelled, Shift.objects.filter(storey__in=works.storeys).exclude(cancelled_reason=""))
    water = WaterLot.objects.filter(lowest__building__in=[storey.building_id for storey in works.storeys])
    yield from (_cancelled(lot) for lot in water.exclude(cancelled_reason="") if {*lot.storeys()} & {*works.storeys})
    withdrawn = ~Q(withdrawn_reason="")
    for use in MaterialUse.objects.filter(withdrawn, storey__in=works.storeys).select_related("material_lot"):
        yield Remark(_USE_WITHDRAWN.format(lot=use.material_lot.code, reason=use.withdrawn_reason), use.material_lot)
    counts = NodeCount.objects.filter(withdrawn, node__joint__in=works.joints, verdict=Verdict.WARN)
    for count in counts.select_related("node"):
        yield Remark(_COUNT_WITHDRAWN.format(code=count.node.code, reason=count.withdrawn_reason), count.node)


def _uncounted_sets(works: Works) -> Iterator[Remark]:
    counted = {one for shortfall in shortfalls(works) for _shift, one in shortfall.sets}
    for one in (one for sets in works.sets.values() for one in sets):
        if one.purpose == Purpose.ACCEPTANCE and one not in counted:
            yield Remark(_SET_UNCOUNTED.format(code=one.code), one)


def _torques(works: Works) -> Iterator[Remark]:
    checks = [check for state in works.nodes for check in state.checks]
    readings = [*checks, *(record for state in works.nodes for record in state.tightenings)]
    if count := sum(flag["code"] == "not-calibrated" for reading in readings for flag in reading.flags):
        yield Remark(_UNCALIBRATED.format(count=count))
    if count := sum(not check.device_time and check.created_at - check.done_at > WINDOW_CLOSES for check in checks):
        yield Remark(_LATE.format(count=count))
