"""Coefficient tests, tightening, and the checks that follow."""

import secrets
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple
from uuid import UUID, uuid4

from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, FIELD_STAFF, RECORDERS, require_role
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import Scope, User
from inspections.core.reading import one_reading
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.register.models import Instrument, Storey
from inspections.register.queries import constants_of, is_calibrated
from inspections.register.services.places import require_project
from inspections.sheets.services.findings import open_finding
from inspections.site import bolting, clicks
from inspections.site.bolting import FINAL, FIRST, NodeState
from inspections.site.hold_points import bolt_lot_blockers, pieces_at, tightening_blockers, unplaced_at
from inspections.site.models import (
    BoltingRules,
    CoefficientTest,
    Fastening,
    Node,
    NodeCount,
    NodeDraw,
    Tightening,
    TorqueCheck,
    WrenchCheck,
)
from inspections.site.models.bolts import TorqueReading
from inspections.site.models.field_record import IN_FORCE
from inspections.site.services.layout import require_lot
from inspections.site.services.recording import NOW, Blockers, Occasion, store, store_each
from tolerances.bolts import checks, torque
from tolerances.bolts.coefficient import SETS, judge_coefficients
from tolerances.bolts.wrench import allowed_on_tester
from tolerances.numbers import plain
from tolerances.text import Text

MAX_THREADS = 20
MAX_PASSES = 64

_NOT_CALIBRATED = Text("扳手 {wrench} 当日无有效校准。", "The wrench {wrench} had no valid calibration that day.")
_NO_WRENCH = Text("{wrench} 的单位不是 N·m，读数不计入。", "The unit of {wrench} is not N·m, so this does not count.")
_OUTSIDE_WINDOW = Text(
    "不在终拧后 1～48 h 内，不计入抽查。", "Not 1 to 48 h after the final pass, so it does not count."
)
_FINAL_OFF = Text(
    "{bolt} 号螺栓终拧 {torque} N·m，允许 {band}", "Bolt {bolt} tightened to {torque} N·m, allowed {band}"
)
_SETTING_OFF = Text(
    "{bolt} 号螺栓终拧时扳手设定 {torque} N·m（校验仪示值 {tested}），允许 {band}",
    "Bolt {bolt} clicked with the wrench set to {torque} N·m ({tested} on the tester), allowed {band}",
)
_CHECK_OFF = Text(
    "{bolt} 号螺栓检查扭矩 {torque} N·m，允许 {band}", "Bolt {bolt} checked at {torque} N·m, allowed {band}"
)
_ANOTHER_DAY = Text(
    "{bolt} 号螺栓未在同一天内先初拧、后终拧", "The two passes of bolt {bolt} were not made in order on one day"
)
_COEFFICIENT_OFF = Text(
    "扭矩系数不合格：平均值 {mean}，标准差 {deviation}", "Torque coefficient fails: mean {mean}, deviation {deviation}"
)
_COUNT_OFF = {
    NodeCount.Of.THREADS: Text("外露丝扣不在 1～4 扣之间：{values}", "Exposed threads are not from 1 to 4: {values}"),
    NodeCount.Of.TAILS: Text("未拧掉梅花头的螺栓超过 5%：{values}", "Over 5% of the tails remain: {values}"),
}


class Pass(NamedTuple):
    """One pull of the wrench. Without a time of its own it has the occasion's.

    A click has no torque, and names the wrench's check instead.
    """

    bolt: int
    step: str
    torque_nm: Decimal | None = None
    at: datetime | None = None
    wrench_check: WrenchCheck | None = None


class NodePasses(NamedTuple):
    node: Node
    passes: Sequence[Pass]
    wrench: Instrument
    occasion: Occasion = NOW


def set_bolting_rules(project: Scope, *, by: User, id: UUID | None = None, **values: Any) -> BoltingRules:
    require_role(by, project, *ENGINEERS)
    require_project(project)
    rules = BoltingRules(id=id or uuid4(), scope=project, **values)
    if rules.tolerance_percent > torque.DEFAULT_TOLERANCE_PERCENT and not rules.document.strip():
        raise Refusal(_("Name the design document that allows a wider tolerance."), field="document")
    with ledger.writing(project):
        return ledger.create(rules, "bolting-rules.set", by=by)


def record_coefficients(
    bolt_lot: MaterialLot,
    values: Sequence[Decimal],
    *,
    by: User,
    grade: str,
    size: str,
    report: str = "",
    occasion: Occasion = NOW,
    laboratory: str = "",
    commissioned_by: str = "",
) -> CoefficientTest:
    require_role(by, bolt_lot.scope, *RECORDERS)
    require_project(bolt_lot.scope)
    require_lot(bolt_lot.scope, bolt_lot, "bolt_lot", MaterialKind.BOLTS)
    result = judge_coefficients(values, constants_of(bolt_lot.scope))
    if result.verdict == Verdict.INCOMPLETE:
        raise Refusal(_("A test takes %(count)s values.") % {"count": SETS}, field="values")
    test = CoefficientTest(bolt_lot=bolt_lot, grade=grade, size=size, report=report, values=list(map(plain, values)))
    test.laboratory, test.commissioned_by = laboratory.strip(), commissioned_by
    test.mean, test.deviation, test.verdict = result.mean, result.deviation, result.verdict
    with ledger.writing(bolt_lot.scope):
        store(occasion.stamp(test, by), "coefficient.tested", occasion, by=by)
        if test.verdict == Verdict.FAIL:
            title = _COEFFICIENT_OFF.format(mean=result.mean, deviation=result.deviation)
            open_finding(bolt_lot, title, by=by, cause="torque-coefficient", source=test)
    return test


def check_wrench(
    wrench: Instrument, set_nm: Decimal, tested_nm: Decimal, *, by: User, occasion: Occasion = NOW
) -> WrenchCheck:
    """One that fails is kept. No click can rest on it, and the wrench's earlier clicks need a second person."""
    require_role(by, wrench.scope, *RECORDERS)
    require_project(wrench.scope)
    if not bolting.is_torque_unit(wrench.unit):
        raise Refusal(_("That wrench is not one of this project's instruments."), field="wrench")
    torque.valid_torque(set_nm, field="set_nm")
    torque.valid_torque(tested_nm, field="tested_nm")
    verdict = Verdict.PASS if allowed_on_tester(set_nm).holds(tested_nm) else Verdict.FAIL
    record = WrenchCheck(wrench=wrench, set_nm=set_nm, tested_nm=tested_nm, verdict=verdict)
    with ledger.writing(wrench.scope):
        return store(occasion.stamp(record, by), "wrench.checked", occasion, by=by)


def tighten(
    node: Node, passes: Sequence[Pass], *, by: User, wrench: Instrument, occasion: Occasion = NOW
) -> list[Tightening]:
    """A first pass off its band is a warning. A final one fails, and the bolt is tightened again."""
    return tighten_nodes([NodePasses(node, passes, wrench, occasion)], by=by)[0]


def tighten_nodes(works: Sequence[NodePasses], *, by: User) -> list[list[Tightening]]:
    """`tighten` for each in turn, all or none, for little more than the cost of one."""
    for work in works:
        _check_passes(work, by)
    with ledger.writing(*{work.node.scope for work in works}):
        with one_reading():
            fresh = Node.objects.filter(pk__in=[work.node for work in works])
            nodes = {one.pk: one for one in fresh.select_related("scope", "joint", "bolt_lot__scope")}
            states = {state.node.pk: state for state in bolting.states_of(nodes.values())}
            pieces_at({pk for node in nodes.values() for pk in node.joint.sides})
            groups = [_judged_passes(work._replace(node=nodes[work.node.pk]), by) for work in works]
            store_each(groups, "bolt.tightened", by=by)
        for records, _occasion, _blockers in groups:
            for record in sorted(records, key=lambda record: record.done_at):
                if record.verdict == Verdict.FAIL:
                    _open_failure(record, _SETTING_OFF if record.wrench_check else _FINAL_OFF, "tightening", by)
                _require_one_day(state := states[record.node_id], record, by)
                state.tightenings.append(record)
    return [records for records, _occasion, _blockers in groups]


def _check_passes(work: NodePasses, by: User) -> None:
    require_role(by, work.node.scope, *FIELD_STAFF)
    if not 0 < len(work.passes) <= MAX_PASSES:
        raise Refusal(_("Give 1 to %(count)s torques.") % {"count": MAX_PASSES}, field="passes")
    for one in work.passes:
        if (one.torque_nm is None) == (one.wrench_check is None):
            raise Refusal(_("Give the torque that was read, or for a click the wrench's check."), field="torque_nm")
        if one.wrench_check and one.wrench_check.wrench_id != work.wrench.pk:
            raise Refusal(_("That check is of another wrench."), field="wrench_check")


def _judged_passes(work: NodePasses, by: User) -> tuple[list[Tightening], Occasion, Blockers]:
    node, passes, wrench, occasion = work
    records = [
        Tightening(node=node, bolt=one.bolt, step=one.step, torque_nm=one.torque_nm, wrench_check=one.wrench_check)
        for one in passes
    ]
    occasions = [_at(occasion, one.at, first=number == 0) for number, one in enumerate(passes)]
    _prepare(node, wrench, zip(records, occasions, strict=True), by)
    rules, tests = bolting.rules_of(node.scope), bolting.coefficient_tests([node.bolt_lot_id])
    targets_with = cache(lambda coefficient: bolting.targets_of(node, coefficient, rules))
    for record in records:
        record.bolt_lot, record.coefficient = node.bolt_lot, bolting.coefficient_at(node, record.done_at, tests)
        targets = targets_with(record.coefficient)
        if record.step == FIRST:
            _judge(record, targets.first if targets else None, off=Verdict.WARN)
        else:
            _judge(record, targets.final if targets else None)

    def blockers() -> list[Blocker]:
        return tightening_blockers(node, all(record.target_nm for record in records)) + _unchecked(records, wrench)

    return records, occasion, blockers


def _unchecked(records: Sequence[Tightening], wrench: Instrument) -> list[Blocker]:
    made = [(record.wrench_check, record.done_at) for record in records if record.wrench_check]
    failures = clicks.failed_checks([wrench.pk]) if made else {}
    faults = dict.fromkeys(clicks.fault_of(check, moment, failures) for check, moment in made)
    return [Blocker(f"{wrench.code} {say(fault)}", wrench) for fault in faults if fault]


def check_torque(
    node: Node, bolt: int, torque_nm: Decimal, *, by: User, wrench: Instrument, occasion: Occasion = NOW
) -> TorqueCheck:
    """A check outside its window is kept. It cannot pass the bolt, but it can fail it."""
    with ledger.writing(node.scope):
        record = TorqueCheck(node=node, bolt=bolt, torque_nm=torque_nm)
        node.refresh_from_db(fields=[*Node.mutable])
        _prepare(node, wrench, [(record, occasion)], by)
        final = NodeState(node, tightenings=list(node.tightenings.filter(IN_FORCE))).latest(bolt, until=record.done_at)
        rules = bolting.rules_of(node.scope)
        record.basis = torque.Basis.FINAL.value if node.stated_nm else rules.basis if rules else ""
        coefficient = final.coefficient if final else bolting.coefficient_at(node, record.done_at)
        targets = bolting.targets_of(node, coefficient, rules)
        _judge(record, targets.checks[torque.Basis(record.basis)] if targets and record.basis else None)
        if not (final and checks.in_window(final.done_at, record.done_at)):
            record.flag("outside-window", _OUTSIDE_WINDOW)

        def blockers() -> list[Blocker]:
            found = [] if record.basis else [Blocker(_("The project has not chosen the basis of the torque check."))]
            if not (final and targets):
                found.append(Blocker(_("Bolt %(bolt)s has no final torque on record.") % {"bolt": bolt}, node))
            return found

        store(record, "bolt.checked", occasion, by=by, blockers=blockers)
        if record.verdict == Verdict.FAIL:
            _open_failure(record, _CHECK_OFF, "torque-check", by)
    return record


def count_at_node(node: Node, of: str, values: Sequence[int], *, by: User, occasion: Occasion = NOW) -> NodeCount:
    """One or four threads is a warning here: whether too many bolts show them is judged over the lot's sample."""
    require_role(by, node.scope, *FIELD_STAFF)
    tails = of == NodeCount.Of.TAILS
    with ledger.writing(node.scope):
        node.refresh_from_db(fields=[*Node.mutable])
        _require_fastening(node, *([Fastening.TWIST_OFF] if tails else [Fastening.TWIST_OFF, Fastening.TORQUE]))
        most = 1 if tails else MAX_THREADS
        if len(values) != len(node.bolts) or not all(0 <= value <= most for value in values):
            message = _("Give a number from 0 to %(most)s for each of the %(count)s bolts.")
            raise Refusal(message % {"most": most, "count": len(node.bolts)}, field="values")
        record = occasion.stamp(NodeCount(node=node, of=of, values=list(values), verdict=Verdict.PASS), by)
        record.bolt_lot = node.bolt_lot if tails else None
        if not (checks.tails_conform(sum(values), len(values)) if tails else all(map(checks.threads_allowed, values))):
            record.verdict = Verdict.FAIL
        elif not (tails or all(map(checks.threads_usual, values))):
            record.verdict = Verdict.WARN

        def blockers() -> list[Blocker]:
            return [*unplaced_at(node.joint), *(bolt_lot_blockers(node) if tails else ())]

        store(record, "node.counted", occasion, by=by, blockers=blockers)
        if record.verdict == Verdict.FAIL:
            title = _COUNT_OFF[NodeCount.Of(of)].format(values=" ".join(map(str, values)))
            open_finding(node, title, by=by, cause=of, source=record)
    return record


def draw_nodes(storey: Storey, *, by: User, id: UUID | None = None) -> NodeDraw:
    """Asking again gives the same draw."""
    require_role(by, storey.scope, *FIELD_STAFF)
    with ledger.writing(storey.scope):
        if known := NodeDraw.objects.filter(storey=storey).first():
            return known
        if not storey.joints.filter(omitted_reason="").exists():
            raise Refusal(_("Set up the storey's joints first."))
        drawn = NodeDraw(id=id or uuid4(), scope=storey.scope, storey=storey, seed=secrets.token_hex(8))
        return ledger.create(drawn, "nodes.drawn", by=by)


def _require_fastening(node: Node, *fastenings: str) -> None:
    if node.fastening not in fastenings:
        raise Refusal(_("%(node)s is not fastened in that way.") % {"node": node}, field="node")


def _at(occasion: Occasion, moment: datetime | None, *, first: bool) -> Occasion:
    """The occasion of one pass of several. The first takes the client's id."""
    clock = "device_time" if occasion.device_time else "done_at"
    times: dict[str, Any] = {"done_at": None, clock: moment} if moment else {}
    return replace(occasion, id=occasion.id if first else None, **times)


def _prepare(node: Node, wrench: Instrument, readings: Iterable[tuple[TorqueReading, Occasion]], by: User) -> None:
    require_role(by, node.scope, *FIELD_STAFF)
    _require_fastening(node, Fastening.TORQUE)
    if wrench.scope_id != node.scope_id:
        raise Refusal(_("That wrench is not one of this project's instruments."), field="wrench")
    prefetch_related_objects([wrench], "calibrations")
    calibrated_on = cache(lambda day: is_calibrated(wrench, day))
    for record, occasion in readings:
        if record.bolt not in node.bolts:
            message = _("%(node)s has bolts 1 to %(count)s.") % {"node": node, "count": len(node.bolts)}
            raise Refusal(message, field="bolt")
        torque.valid_torque(record.judged_nm[0], field="torque_nm")
        occasion.stamp(record, by).wrench = wrench
        if not bolting.is_torque_unit(wrench.unit):
            record.flag("not-a-wrench", _NO_WRENCH.format(wrench=wrench.code))
        if not calibrated_on(record.done_at.astimezone(node.scope.zone).date()):
            record.flag("not-calibrated", _NOT_CALIBRATED.format(wrench=wrench.code))


def _judge(record: TorqueReading, band: torque.Band | None, off: str = Verdict.FAIL) -> None:
    record.verdict = Verdict.NOT_CHECKED
    if band:
        record.target_nm, record.lower_nm, record.upper_nm = band.target, band.lower, band.upper
        record.verdict = Verdict.PASS if all(map(band.holds, record.judged_nm)) else off


def _open_failure(record: TorqueReading, wording: Text, cause: str, by: User) -> None:
    figures = list(map(plain, record.judged_nm))
    title = wording.format(bolt=record.bolt, torque=figures[0], tested=figures[-1], band=record.band)
    open_finding(record.node, title, by=by, cause=cause, source=record, location=str(record.bolt))


def _require_one_day(earlier: NodeState, record: Tightening, by: User) -> None:
    """Judged when a bolt first has both passes, in whichever order their records arrive."""
    other = earlier.latest(record.bolt, FINAL if record.step == FIRST else FIRST)
    if other is None or earlier.latest(record.bolt, record.step):
        return
    first, final = (record, other) if record.step == FIRST else (other, record)
    days = {one.done_at.astimezone(record.scope.zone).date() for one in (first, final)}
    if len(days) > 1 or first.done_at > final.done_at:
        title = _ANOTHER_DAY.format(bolt=record.bolt)
        open_finding(record.node, title, by=by, cause="tightening", source=record, location=str(record.bolt))
