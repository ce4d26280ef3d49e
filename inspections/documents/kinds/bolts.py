"""The records of high-strength bolts: coefficient tests, tightening, and the checks after it."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from decimal import Decimal

from django.db.models import Q, QuerySet

from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.documents import signers, stating
from inspections.documents.blocks import Row, fields, grouped, heading, joined, left, marked, named, sign_off, table
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf
from inspections.documents.node_rows import WIDTHS, rows_of_node
from inspections.documents.site_forms import (
    BY,
    CONFORMS,
    PLACE,
    PROJECT,
    RESULT,
    local_time,
    remarks_on,
    sign_of,
    signed_form,
    storey_kind,
    works_on,
)
from inspections.grounds import site_work
from inspections.lab.models import Commissioner, MaterialLot
from inspections.register.models import Piece, Project, Storey
from inspections.register.queries import constants_of
from inspections.site.bolting import FIRST, TORQUE_NODES, NodeState, coefficient_tests
from inspections.site.models import Fastening, Node, NodeCount, NodeDraw, Tightening
from inspections.site.models.bolts import CoefficientTest, TorqueReading
from tolerances.numbers import plain
from tolerances.text import Text

TIGHTENING = Text("高强度螺栓施工记录", "Bolt tightening record")
CHECKS = Text("终拧扭矩检查记录", "Torque check record")
COEFFICIENTS = Text("高强度螺栓扭矩系数试验记录", "Torque coefficient test record")
_TENTH_OF_AN_HOUR = timedelta(minutes=6)
_NODE, _BOLT, _TIME = Text("节点", "Node"), Text("螺栓", "Bolt"), Text("时间", "Time")
_WRENCH, _ALLOWED = Text("扳手", "Wrench"), Text("允许范围 (N·m)", "Allowed (N·m)")
_CLICK = Text("已响", "Click")
_CLICKS = Text(
    "定扭扳手班前校验（“已响”指扳手在设定扭矩下发出响声，没有实测值）",
    "Click wrenches before the shift (a click is at the set torque, and nothing was measured)",
)
_BASES = {
    "design": Text("设计预拉力 k·P·d", "Design pretension, k·P·d"),
    "final": Text("终拧扭矩 Tc", "Final torque, Tc"),
}


def _torque(reading: TorqueReading | None) -> Text | str | None:
    if isinstance(reading, Tightening) and reading.set_nm:
        return Text("{click}\n设定 {torque}", "{click}\nset {torque}").format(
            click=_CLICK, torque=plain(reading.set_nm)
        )
    return marked(plain(reading.torque_nm), reading.verdict) if reading else None


def _wrench_checks(states: Sequence[NodeState], project: Project) -> list[Grid]:
    used = {one.wrench_check: one.wrench for state in states for one in state.tightenings if one.wrench_check}
    rows: list[Row] = [
        [used[one].code, one.set_nm, one.tested_nm, local_time(one, project), one.operator, sign_of(one.verdict)]
        for one in sorted(used, key=lambda check: check.done_at)
    ]
    figures = [Text("设定扭矩 (N·m)", "Set (N·m)"), Text("校验仪示值 (N·m)", "On the tester (N·m)")]
    header = [_WRENCH, *figures, _TIME, BY, RESULT]
    return [heading(_CLICKS), table((2, 2.4, 2.6, 3, 2, 1), header, rows)] if rows else []


def _nodes(storey: Storey) -> QuerySet[Node]:
    return Node.objects.filter(joint__storey=storey)


def tightening_facts(storey: Storey) -> Iterator[Stated]:
    pieces = Piece.objects.filter(position__storey=storey, position__joints__nodes__isnull=False)
    yield stated("pieces", pieces, "fills_position")
    yield stated("lots", _lots_of(works_on(storey).nodes), "code")
    yield stated("joints", storey.joints.filter(nodes__isnull=False))
    yield from stating.of_tightening(_nodes(storey))


def check_facts(storey: Storey) -> Iterator[Stated]:
    yield from tightening_facts(storey)
    yield stated("sample", NodeDraw.objects.filter(storey=storey))
    yield from stating.of_checks(_nodes(storey))


def _coefficients_conform(lot: MaterialLot) -> bool:
    latest = {(test.grade, test.size): test.verdict for test in coefficient_tests([lot.pk])}
    return set(latest.values()) == {Verdict.PASS}


def _lots_of(states: Sequence[NodeState]) -> QuerySet[MaterialLot]:
    return MaterialLot.objects.filter(pk__in=[pk for state in states for pk in state.lot_ids if pk]).order_by("code")


def _bolt_heading(storey: Storey, project: Project, states: Sequence[NodeState]) -> Grid:
    finals = [record for state in states for record in state.tightenings]
    coefficients = sorted({f"{record.coefficient:.3f}" for record in finals if record.coefficient})
    return fields(
        [(PROJECT, named(project.name)), (PLACE, storey.code)],
        [
            (Text("节点规格", "Nodes"), joined(sorted({state.node.designation for state in states}))),
            (Text("螺栓批号", "Bolt lots"), joined(lot.code for lot in _lots_of(states))),
        ],
        [
            (Text("扭矩系数", "Coefficient"), " / ".join(coefficients)),
            (Text("节点数量", "Number of nodes"), len(states)),
        ],
    )


def _counts(states: Sequence[NodeState], of: str, title: Text, project: Project) -> list[Grid]:
    rows: list[Row] = [
        [
            state.node.code,
            " ".join(map(str, count.values)),
            local_time(count, project),
            count.operator,
            sign_of(count.verdict),
        ]
        for state in states
        for count in state.counts
        if count.of == of
    ]
    header = [_NODE, Text("各螺栓（按编号）", "Each bolt, by number"), _TIME, BY, RESULT]
    return [heading(title), table((3, 3, 3, 2, 1), header, rows)] if rows else []


def _tightening_rows(state: NodeState, project: Project) -> list[Row]:
    """Every final pass, so that a bolt which was tightened again shows both."""
    rows: list[Row] = []
    for bolt in state.node.bolts:
        first = _torque(state.latest(bolt, FIRST))
        finals = [one for one in state.tightenings if one.bolt == bolt and one.step != FIRST]
        rows += [
            [
                bolt,
                first,
                _torque(one),
                str(one.band or "/"),
                local_time(one, project),
                one.wrench.code,
                one.operator,
                sign_of(one.verdict),
            ]
            for one in finals
        ] or [[bolt, first, None]]
    return rows_of_node(state.node.code, rows)


def describe_tightening(storey: Storey, project: Project) -> Form:
    works = works_on(storey)
    states = works.fastened_by(Fastening.TORQUE, Fastening.TWIST_OFF)
    grids = [_bolt_heading(storey, project, states)]
    if by_torque := works.fastened_by(Fastening.TORQUE):
        passes = [Text("初拧\n(N·m)", "First"), Text("终拧\n(N·m)", "Final")]
        header = [_NODE, _BOLT, *passes, _ALLOWED, Text("终拧时间", "Time of final"), _WRENCH, BY, RESULT]
        rows = [row for state in by_torque for row in _tightening_rows(state, project)]
        clicked = _wrench_checks(by_torque, project)
        grids += [table(WIDTHS, header, rows), *clicked]
    grids += _counts(states, NodeCount.Of.TAILS, Text("梅花头（1 为未拧掉）", "Twist-off tails (1 remains)"), project)
    if sources := site_work.torque_sources(works):
        grids.append(fields([(Text("设计依据", "Design basis"), left(joined(sources)))]))
    grids += remarks_on(record for state in states for record in state.tightenings)
    return signed_form(TIGHTENING, f"SN-{storey.code}", grids, in_both(lambda: site_work.against_tightening(storey)))


def describe_checks(storey: Storey, project: Project) -> Form:
    works = works_on(storey)
    states, drawn = works.fastened_by(Fastening.TORQUE), works.to_sample(TORQUE_NODES)
    rows: list[Row] = []
    for state in states:
        own: list[Row] = []
        for check in state.checks:
            final = state.latest(check.bolt, until=check.done_at)
            hours = f"{(check.done_at - final.done_at) // _TENTH_OF_AN_HOUR / Decimal(10):.1f}" if final else None
            counted = check.verdict == Verdict.FAIL or all(flag["code"] != "outside-window" for flag in check.flags)
            figures: Row = [check.bolt, _torque(check), str(check.band or "/"), local_time(check, project), hours]
            own.append([*figures, check.wrench.code, check.operator, sign_of(check.verdict) if counted else None])
        rows += grouped(state.node.code, own)
    readings = [check for state in states for check in state.checks]
    sample = Text("抽查 {drawn} 个节点", "{drawn} nodes drawn").format(drawn=len(drawn))
    bases = joined(_BASES[basis] for basis in sorted({check.basis for check in readings} - {""}))
    header = [
        _NODE,
        _BOLT,
        Text("实测\n(N·m)", "Found"),
        _ALLOWED,
        _TIME,
        Text("终拧后 (h)", "Hours after"),
        _WRENCH,
        BY,
        RESULT,
    ]
    grids = [
        _bolt_heading(storey, project, states),
        fields([(Text("检查扭矩依据", "Basis of the check"), bases), (Text("抽样", "Sample"), sample)]),
        table((2.7, 1, 1.3, 2.6, 3, 1.4, 1.4, 1.9, 1), header, rows),
        *_counts(works.nodes, NodeCount.Of.THREADS, Text("外露丝扣", "Exposed threads"), project),
        *remarks_on(readings),
    ]
    return signed_form(CHECKS, f"NJ-{storey.code}", grids, in_both(lambda: site_work.against_torque_checks(storey)))


_COMMISSIONED = Text("委托：{by}", "Commissioned by: {by}")
_K_LIMITS = Text("平均值 {least}～{most}，标准差 ≤ {spread}", "Mean {least} to {most}, deviation at most {spread}")


def _report_of(test: CoefficientTest) -> Text | None:
    by = test.commissioned_by and _COMMISSIONED.format(by=both(Commissioner(test.commissioned_by).label))
    parts = [part for part in (test.report, test.laboratory, by) if part]
    return joined(parts, "\n", "\n") if parts else None


def describe_coefficients(lot: MaterialLot, project: Project) -> Form:
    tests = coefficient_tests([lot.pk])
    rows: list[Row] = [
        [
            local_time(test, project).date(),
            f"{test.grade} {test.size}",
            " ".join(f"{Decimal(k):.3f}" for k in test.values),
            f"{test.mean:.3f}",
            test.deviation,
            _report_of(test),
            sign_of(test.verdict),
        ]
        for test in tests
    ]
    header = [
        Text("试验日期", "Date"),
        Text("规格", "Size"),
        Text("扭矩系数（8 套）", "Coefficients"),
        Text("平均值", "Mean"),
        Text("标准差", "Deviation"),
        Text("报告编号", "Report"),
        RESULT,
    ]
    blockers = in_both(lambda: site_work.against_coefficients(lot))
    finding = CONFORMS if _coefficients_conform(lot) and not blockers else Text("不合格", "Does not conform")
    figures = constants_of(project)
    limits = _K_LIMITS.format(least=figures["least-k"], most=figures["greatest-k"], spread=figures["k-deviation"])
    grids = [
        fields(
            [(PROJECT, named(project.name)), (Text("螺栓批号", "Bolt lot"), lot.code)],
            [(Text("供应单位", "Supplier"), named(lot.supplier)), (Text("要求", "Limits"), limits)],
        ),
        table((2, 1.8, 4, 1.3, 1.4, 2, 1), header, rows),
        sign_off(Text("试验结论", "Conclusion"), signers.LAB_TECHNICIAN, signers.QUALITY_ENGINEER, finding=finding),
    ]
    return Form(COEFFICIENTS, number=f"NX-{lot.code}", grids=grids, blockers=tuple(blockers))


def _bolt_lots(project: Project, storeys: list[Storey] | None) -> QuerySet[MaterialLot]:
    lots = MaterialLot.objects.filter(scope=project, coefficient_tests__withdrawn_reason="")
    return (lots if storeys is None else lots.filter(nodes__joint__storey__in=storeys)).distinct()


def _having(*fastenings: str) -> Q:
    return Q(joints__omitted_reason="", joints__nodes__fastening__in=fastenings)


KINDS = [
    storey_kind(
        "bolt-tightening",
        TIGHTENING,
        Shelf.CONNECTIONS,
        describe_tightening,
        _having(Fastening.TORQUE, Fastening.TWIST_OFF),
        tightening_facts,
        site_work.against_tightening,
    ),
    storey_kind(
        "torque-check",
        CHECKS,
        Shelf.CONNECTIONS,
        describe_checks,
        _having(Fastening.TORQUE),
        check_facts,
        site_work.against_torque_checks,
    ),
    Kind(
        "torque-coefficient",
        COEFFICIENTS,
        MaterialLot,
        Shelf.BOLTS,
        describe_coefficients,
        _bolt_lots,
        subjects=lambda lot: [lot.pk],
        facts=lambda lot: [stated("lot", [lot], "code"), stated("tests", lot.coefficient_tests.all(), "values")],
        against=site_work.against_coefficients,
    ),
]
