"""A torque wrench's export: a row for each pull."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import groupby

from inspections.core.access import FIELD_STAFF
from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.imports.kind import Fate, ImportKind, Outcome, Run
from inspections.imports.tables import Clue, Column, Row
from inspections.register.models import Instrument
from inspections.sheets.queries import open_findings
from inspections.site.models import Fastening, Node
from inspections.site.models.bolts import Tightening, TorqueCheck, TorqueReading
from inspections.site.queries import wrenches
from inspections.workflows.site_records import Occasion, Pass, check_torque, tighten
from tolerances.text import Text

CHECK = "check"
STEPS = {
    "first": ("初拧", "first", "first pass", "snug", "initial"),
    "final": ("终拧", "final", "final pass"),
    CHECK: ("检查", "复检", "check", "audit"),
}
COLUMNS = (
    Column(
        "node",
        Text("节点编号", "Node"),
        also=("节点", "工件号", "job", "part"),
        required=True,
        carried=True,
        example="1-3F-Q01-H1",
        above=True,
    ),
    Column(
        "bolt",
        Text("螺栓号", "Bolt"),
        also=("螺栓编号", "螺栓序号", "螺栓", "bolt no"),
        holds="number",
        required=True,
        example="1",
    ),
    Column(
        "step",
        Text("工序", "Step"),
        also=("类型", "模式", "pass", "mode"),
        asked=True,
        example="终拧",
        clues=(Clue(values="初拧|终拧|first|final"),),
    ),
    Column(
        "torque",
        Text("扭矩", "Torque"),
        also=("扭矩值", "实测扭矩", "峰值扭矩", "peak", "peak torque"),
        holds="number",
        unit="N·m",
        words=("实测", "实际", "峰值", "最终", "施拧", "拧紧", "actual", "measured", "applied", "result"),
        required=True,
        reading=True,
        example="228.5",
    ),
    Column("unit", Text("单位", "Unit"), ("扭矩单位", "units", "torque unit"), offered=False),
    Column("day", Text("日期", "Date"), holds="date"),
    Column(
        "at",
        Text("时间", "Time"),
        also=("日期时间", "timestamp", "datetime"),
        words=("施拧", "拧紧", "操作", "记录", "local"),
        holds="moment",
        required=True,
        example="2026-09-01 10:30:05",
    ),
    Column(
        "wrench",
        Text("扳手编号", "Wrench"),
        also=("扳手", "设备编号", "tool", "tool id"),
        asked=True,
        above=True,
        example="NB-01",
    ),
    Column("operator", Text("操作人", "Operator"), also=("操作员", "user"), asked=True, above=True),
    Column("withdrawn", Text("撤回理由", "Withdrawn because"), offered=False, void=r"[^/-].*"),
)

_NO_NODE = Text("没有按扭矩施拧的节点“{code}”。", "There is no node “{code}” that is tightened to a torque.")
_NO_BOLT = Text("该节点的螺栓号为 1～{count}。", "This node has bolts 1 to {count}.")
_NO_STEP = Text("请注明初拧、终拧或检查。", "Say whether it is a first pass, a final pass or a check.")
_NO_WRENCH = Text("本工程的仪器中没有扭矩扳手“{code}”。", "The project's instruments have no torque wrench “{code}”.")
_STORED = Text("{node}：{count} 个扭矩值", "{node}: {count} torques")


@dataclass(frozen=True)
class Pull:
    at: datetime
    bolt: int
    step: str
    torque: Decimal
    wrench: Instrument
    operator: str


def _pull(row: Row, node: Node, run: Run) -> Pull:
    bolt, step, code = row.need_number("bolt"), row.choice("step", STEPS), row.need_text("wrench")
    if bolt not in node.bolts:
        raise row.error("bolt", _NO_BOLT.format(count=len(node.bolts)))
    if not step:
        raise row.error("step", _NO_STEP)
    if "wrenches" not in run.memo:
        run.memo["wrenches"] = {wrench.code: wrench for wrench in wrenches(run.scope)}
    if code not in run.memo["wrenches"]:
        raise row.error("wrench", _NO_WRENCH.format(code=code))
    at = row.need_moment("at", run.zone, day=row.date("day"))
    torque = row.number("torque", written_in=row.text("unit")) or row.need_number("torque")
    return Pull(at, int(bolt), step, torque, run.memo["wrenches"][code], row.text("operator"))


def _unrecorded(pulls: list[Pull], node: Node) -> list[Pull]:
    """A pull that came by another route, or from our own export, is not stored again. Files keep whole seconds."""
    fields = ("done_at", "bolt", "torque_nm", "wrench")
    stored = [*Tightening.objects.filter(node=node).values_list(*fields, "step")]
    stored += [(*values, CHECK) for values in TorqueCheck.objects.filter(node=node).values_list(*fields)]
    return [
        pull
        for pull in pulls
        if not any(
            abs(at - pull.at) <= timedelta(seconds=1) and same == [pull.bolt, pull.torque, pull.wrench.pk, pull.step]
            for at, *same in stored
        )
    ]


def apply(rows: list[Row], run: Run) -> Outcome:
    """One node's rows, in the order of their times, whatever their order in the file."""
    code = rows[0].need_text("node")
    nodes = Node.objects.filter(scope=run.scope, code=code, joint__omitted_reason="", fastening=Fastening.TORQUE)
    if not (node := nodes.first()):
        raise rows[0].error("node", _NO_NODE.format(code=code))
    pulls = _unrecorded(sorted((_pull(row, node, run) for row in rows), key=lambda pull: pull.at), node)
    if not pulls:
        return Outcome(Fate.KNOWN, url=node.get_absolute_url())
    known = set(open_findings([node.pk]))
    records: list[TorqueReading] = []
    for (checking, wrench, operator), alike in groupby(
        pulls, lambda one: (one.step == CHECK, one.wrench, one.operator)
    ):
        if checking:
            for pull in alike:
                occasion = Occasion(device_time=pull.at, operator=operator)
                records.append(check_torque(node, pull.bolt, pull.torque, by=run.by, wrench=wrench, occasion=occasion))
        else:
            passes = [Pass(pull.bolt, pull.step, pull.torque, pull.at) for pull in alike]
            occasion = Occasion(device_time=passes[0].at, operator=operator)
            records += tighten(node, passes, by=run.by, wrench=wrench, occasion=occasion)
    warnings = [Text(**finding.title) for finding in open_findings([node.pk]) if finding not in known]
    warnings += dict.fromkeys(remark for record in records for remark in record.remarks)
    failing = any(record.verdict == Verdict.FAIL for record in records)
    return Outcome(Fate.NEW, _STORED.format(node=code, count=len(records)), warnings, node.get_absolute_url(), failing)


def _wrench_choices(project: Scope) -> Iterable[tuple[str, object]]:
    return [(wrench.code, wrench) for wrench in wrenches(project)]


KIND = ImportKind(
    name="torque",
    title=Text("扭矩扳手记录", "Torque wrench export"),
    summary=Text("初拧、终拧和检查扭矩，每次施拧一行。", "First, final and check torques, with a row for each pull."),
    columns=COLUMNS,
    roles=FIELD_STAFF,
    scopes=("project",),
    apply=apply,
    group=lambda row: row.text("node"),
    subject=lambda row: row.text("node"),
    own_sheets=("螺栓扭矩",),
    choices={
        "wrench": _wrench_choices,
        "step": lambda project: [(step, " / ".join(STEPS[step][:2])) for step in STEPS],
    },
    page="bolts",
)
