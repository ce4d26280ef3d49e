"""Every bolt has its two passes on record, the last within its band; twist-off bolts have lost their tails."""

from collections.abc import Iterator

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.site_checks import (
    bolt_place,
    in_nodes,
    is_required,
    missing,
    open_failure,
    without_joints,
    works_of,
)
from inspections.core.verdicts import Verdict
from inspections.site.bolting import FIRST, NodeState, is_torque_unit
from inspections.site.geometry import WALLS
from inspections.site.models import Fastening, Joint, NodeCount, Tightening
from inspections.site.works import Works
from tolerances.format.schema import LotItem
from tolerances.numbers import plain
from tolerances.text import Text

_NO_NODES = Text(
    "该接缝没有节点：构件型号未列出连接钢板", "The joint has no nodes: the piece type lists no plates for it"
)
_NO_FINAL = Text("没有终拧记录", "No final torque is on record")
_NO_FIRST = Text("没有初拧记录", "No first pass is on record")
_AGAIN = Text("须重新施拧", "It must be tightened again")
_UNJUDGED = Text("终拧时没有施工扭矩，须重新施拧", "It was tightened with no target, and must be tightened again")
_TEST_WITHDRAWN = Text("所依据的扭矩系数试验已撤回", "The coefficient test that gave its torque was withdrawn")
_EARLY = Text("施拧早于构件就位，须重新施拧", "It was fastened before the piece was last placed: fasten it again")
UNCALIBRATED = Text(
    "扳手 {wrench} 当日无有效校准：请补录校准证书，或用已校准的扳手重做",
    "The wrench {wrench} had no valid calibration that day: enter its certificate, or redo it with one that has",
)
NO_WRENCH = Text(
    "{wrench} 的单位不是 N·m，不是扭矩扳手：请用扭矩扳手重做",
    "{wrench} is no torque wrench, as its unit is not N·m: redo it with one",
)
_TWO_DAYS = Text(
    "重做的初拧、终拧不在同一天，须在一天内重新施拧",
    "Its two passes were redone on different days: redo both in one day",
)
_TORQUE = Text("{torque} N·m，允许 {band}", "{torque} N·m, allowed {band}")
_CLICKED = Text("设定 {torque} N·m 已响，允许 {band}", "Clicked at the set {torque} N·m, allowed {band}")
_NO_TAILS = Text("没有梅花头检查记录", "Its tails have not been counted")
_TAILS = Text("{remaining} 个梅花头未拧掉", "Tails remaining: {remaining}")


def gather(sources: Sources, item: LotItem) -> Evidence:
    works = works_of(sources)
    checks = [check for state in works.nodes for check in of_node(works, state)]
    if is_required(item):
        noded = {state.node.joint_id for state in works.nodes}
        # A column may stand on its bars alone. A wall is held by its nodes.
        feet = (joint for joint in works.joints if joint.edge == Joint.Edge.BOTTOM)
        bare = [joint for joint in feet if joint.pk not in noded and joint.position.piece_type.kind in WALLS]
        checks += [*without_joints(works), *(missing(joint.code, joint, _NO_NODES) for joint in bare)]
    return Evidence(checks, units=in_nodes(works.nodes))


def of_node(works: Works, state: NodeState) -> Iterator[Check]:
    if state.node.fastening == Fastening.TORQUE:
        yield from (_bolt(works, state, bolt) for bolt in state.node.bolts)
    elif state.node.fastening == Fastening.TWIST_OFF:
        yield _tails(works, state)


def _bolt(works: Works, state: NodeState, bolt: int) -> Check:
    place, node, final = bolt_place(state, bolt), state.node, state.latest(bolt)
    if failure := open_failure(works, place, (record for record in state.tightenings if record.bolt == bolt)):
        return failure
    if final is None:
        return missing(place, node, _NO_FINAL)
    if final.verdict == Verdict.NOT_CHECKED:
        return missing(place, node, _UNJUDGED)
    if not node.stated_nm and not _has_its_test(works, state, final):
        return missing(place, node, _TEST_WITHDRAWN)
    detail = (_CLICKED if final.wrench_check else _TORQUE).format(torque=plain(final.judged_nm[0]), band=final.band)
    if final.verdict == Verdict.FAIL:
        return Check(place, Verdict.FAIL, node, detail)
    if state.has_failed_check and bolt in state.progress.to_retighten:
        return missing(place, node, _AGAIN)
    if state.is_tight(bolt):
        return Check(place, Verdict.PASS, node, detail)
    for record in filter(None, (final, state.latest(bolt, FIRST))):
        if state.is_early(record):
            return missing(place, node, _EARLY)
        if fault := state.click_fault(record):
            return missing(place, record.wrench, fault)
        if not is_torque_unit(record.wrench.unit):
            return missing(place, record.wrench, NO_WRENCH.format(wrench=record.wrench.code))
        if not state.is_calibrated(record):
            return missing(place, record.wrench, UNCALIBRATED.format(wrench=record.wrench.code))
    if (first := state.latest(bolt, FIRST)) and state.is_redone_over_days(first):
        return missing(place, node, _TWO_DAYS)
    return missing(place, node, _AGAIN if state.first_pass(bolt) else _NO_FIRST)


def _has_its_test(works: Works, state: NodeState, final: Tightening) -> bool:
    mark = state.node.mark
    assert mark
    used = (final.bolt_lot_id, mark.grade, mark.size, final.coefficient, Verdict.PASS)
    earlier = (test for test in works.coefficient_tests if test.done_at <= final.done_at)
    return any((test.bolt_lot_id, test.grade, test.size, test.mean, test.verdict) == used for test in earlier)


def _tails(works: Works, state: NodeState) -> Check:
    node, count = state.node, state.count_of(NodeCount.Of.TAILS)
    tails = [one for one in state.counts if one.of == NodeCount.Of.TAILS]
    if failure := open_failure(works, node.code, tails):
        return failure
    if count is None:
        return missing(node.code, node, _EARLY if tails else _NO_TAILS)
    return Check(node.code, count.verdict, node, _TAILS.format(remaining=sum(count.values)))
