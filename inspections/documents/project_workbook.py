"""A project as one workbook. It is streamed, and its pieces and readings can be imported again."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, zip_longest
from typing import IO, Any

from django.db.models import F, QuerySet, Value
from django.utils import timezone, translation

from inspections.acceptance.assessment import assess
from inspections.core import database
from inspections.core.fields import clean_decimal
from inspections.core.verdicts import Verdict
from inspections.documents import queries
from inspections.documents.archive import file_name
from inspections.documents.extent import Extent, concerning, records_on
from inspections.documents.kinds.lots import lots_on
from inspections.documents.results import verdict_words
from inspections.documents.workbook import Workbook
from inspections.lab.models import SpecimenResult
from inspections.register.queries import current_pieces, pack_of
from inspections.sheets.models import Finding, Reading, Result, Sheet
from inspections.site.models import Tightening, TorqueCheck
from tolerances.extremes import EXTREME_NAMES
from tolerances.lines import Line

Report = Callable[[int, int], None]
_SHEETS_AT_ONCE = 200
_VERDICTS = {verdict.value: verdict_words(verdict).zh for verdict in Verdict}
_STATES = {"current": "有效", "superseded": "已更正", "pending": "待复核", "rejected": "更正被驳回"}

# Headings, each with its column's width.
PIECES = {"构件编号": 16, "构件型号": 34, "构件类型": 12, "楼栋": 7, "楼层": 7, "自然间": 14}
PIECES |= {"长度": 8, "宽度": 8, "高度": 8, "厚度": 8, "混凝土强度等级": 17, "当前进度": 11}
_ITEM = {"阶段": 14, "标准": 13, "表号": 10, "检查项目": 28, "部位": 8}
_SHEET = {"检查日期": 12, "检验员": 12, "记录状态": 11, "记录编号": 38}
READINGS = {
    "构件编号": 16,
    **_ITEM,
    "方向": 7,
    "测点": 7,
    "设计值": 9,
    "实测值": 9,
    "偏差": 8,
    "L": 7,
    "下限": 7,
    "上限": 7,
}
READINGS |= {"单位": 7, "判定": 8, "原始读数": 12, "备注": 16, **_SHEET}
FORMER_READINGS = {name.replace("构件编号", "对象"): width for name, width in READINGS.items()}
OBSERVATIONS = {"对象": 16, **_ITEM, "判定": 9, "说明": 24, **_SHEET}
FINDINGS = {
    "编号": 10,
    "对象": 16,
    "不合格情况": 50,
    "严重缺陷": 11,
    "发现时间": 19,
    "处理方式": 20,
    "依据文件": 18,
    "关闭时间": 19,
}
SPECIMENS = {"试件编号": 18, "取样对象": 18, "材料": 10, "用途": 10, "成型日期": 12, "试验日期": 12, "试件序号": 11}
SPECIMENS |= {
    "破坏荷载(kN)": 15,
    "单块强度(MPa)": 16,
    "代表值(MPa)": 14,
    "要求强度(MPa)": 16,
    "判定": 9,
    "记录状态": 11,
}
# Without these, an import would work the strengths out in another way.
SPECIMENS |= {
    "试件类型": 22,
    "立方体边长(mm)": 16,
    "尺寸换算系数": 14,
    "强度等级": 10,
    "养护方式": 12,
    "规定龄期": 10,
    "配合比": 12,
}
TORQUES = {"节点编号": 24, "螺栓序号": 11, "工序": 8, "扭矩(N·m)": 12, "下限": 8, "上限": 8, "判定": 9, "扳手": 12}
TORQUES |= {"时间": 19, "操作人": 12, "撤回理由": 16, "定扭扳手已响：设定值(N·m)": 26}
LOTS = {"检验批编号": 14, "类别": 14, "检验批部位": 20, "容量": 8, "判定": 9, "验收记录": 16}


def _quietly(done: int, total: int) -> None:
    pass


def workbook_name(extent: Extent) -> str:
    return file_name(f"{extent} 质量记录", ".xlsx")


def write_workbook(extent: Extent, target: IO[bytes], report: Report = _quietly) -> None:
    book = Workbook(extent.project.zone)

    def add(title: str, columns: dict[str, int], rows: Iterable[Sequence[object]]) -> None:
        book.add_table(title, list(columns), rows, widths=list(columns.values()))

    with translation.override("zh-hans"), database.snapshot():
        sheets = records_on(Sheet, extent.project, extent.storeys).order_by("created_at", "pk")
        add("说明", {"项目": 14, "内容": 90}, _about(extent))
        add("构件清单", PIECES, _pieces(extent))
        add("实测值", READINGS, _readings(sheets.filter(state=Sheet.State.CURRENT), report))
        # Apart and under another heading, so that an import never takes them for readings in force.
        add("更正前及待复核读数", FORMER_READINGS, _readings(sheets.exclude(state=Sheet.State.CURRENT), _quietly))
        add("观察项", OBSERVATIONS, _observations(sheets))
        add("试件强度", SPECIMENS, _specimens(extent))
        add("螺栓扭矩", TORQUES, _torques(extent))
        add("不合格项", FINDINGS, _findings(extent))
        add("检验批", LOTS, _lots(extent))
    book.save(target)


def _about(extent: Extent) -> Iterator[Sequence[object]]:
    project = extent.project
    if project.is_demo:
        yield "演示数据", "本工作簿中的数值均非实测。"
    yield "工程名称", project.name
    yield "范围", str(extent)
    yield "执行标准", pack_of(project).cite.zh
    yield "导出时间", timezone.now()
    yield from (("台账链头", head) for head in queries.ledger_heads(project.pk, project.pk))


def _pieces(extent: Extent) -> Iterator[Sequence[object]]:
    pieces = current_pieces(extent.project).select_related("piece_type", "position__storey__building")
    if extent.storeys is not None:
        pieces = pieces.filter(position__storey__in=extent.storeys)
    for piece in pieces.prefetch_related("position__rooms").iterator(1000):
        design, storey = piece.piece_type, piece.position.storey
        place = (str(storey.building), storey.label) if storey else (None, None)
        rooms = "、".join(room.name for room in piece.position.rooms.all())
        sizes = (design.length, design.width, design.height, design.thickness)
        yield (
            piece.code,
            design.mark,
            design.get_kind_display(),
            *place,
            rooms,
            *sizes,
            design.grade,
            piece.get_stage_display(),
        )


def _batches(sheets: QuerySet[Sheet]) -> Iterator[dict[Any, tuple[Sheet, tuple[object, ...]]]]:
    """A few sheets at a time by id, each with the cells that end all its rows."""
    stream = sheets.iterator(_SHEETS_AT_ONCE)
    while batch := list(islice(stream, _SHEETS_AT_ONCE)):
        yield {s.pk: (s, (s.inspected_on, s.inspector_name, _STATES[s.state], str(s.pk))) for s in batch}


def _item(sheet: Sheet, line: Line) -> tuple[str, ...]:
    return sheet.subject.code, sheet.stage, line.standard, line.table, line.name.zh, line.location


def _readings(sheets: QuerySet[Sheet], report: Report) -> Iterator[Sequence[object]]:
    done, total = 0, sheets.count()
    for batch in _batches(sheets):
        measured = Reading.objects.filter(sheet__in=list(batch), deviation__isnull=False)
        for (
            sheet_id,
            rule,
            location,
            point,
            axis,
            value,
            nominal,
            deviation,
            raw,
            verdict,
            note,
            extreme,
            among,
        ) in measured.values_list("sheet", *Reading.CONTENT, *Reading.ADDED):
            if extreme:
                note = " ".join([EXTREME_NAMES[extreme].zh, *among.splitlines(), note]).strip()
            sheet, ending = batch[sheet_id]
            line = sheet.line(rule, location)
            # A plain value, such as a temperature, has no deviation.
            values = (nominal, value, None if line.kind == "value" else deviation)
            limits = (line.L, line.shown_lower, line.shown_upper, line.unit)
            yield *_item(sheet, line), axis, point or None, *values, *limits, _VERDICTS[verdict], raw, note, *ending
        done += len(batch)
        report(done, total)


def _observations(sheets: QuerySet[Sheet]) -> Iterator[Sequence[object]]:
    """What was looked at and not measured, and what was marked as not applicable."""
    for batch in _batches(sheets):
        seen = Reading.objects.filter(sheet__in=list(batch), deviation=None)
        waived = Result.objects.filter(sheet__in=list(batch), verdict=Verdict.NOT_APPLICABLE)
        for rows, remark in ((seen, "note"), (waived, "reason")):
            for sheet_id, rule, location, verdict, words in rows.values_list(
                "sheet", "rule", "location", "verdict", remark
            ):
                sheet, ending = batch[sheet_id]
                yield *_item(sheet, sheet.line(rule, location)), _VERDICTS[verdict], words, *ending


def _specimens(extent: Extent) -> Iterator[Sequence[object]]:
    results = SpecimenResult.objects.in_scope(extent.project).select_related("specimen_set__taken_for")
    if extent.storeys is not None:
        results = results.filter(concerning(extent.storeys, "specimen_set__taken_for"))
    for result in results.iterator(1000):
        taken = result.specimen_set
        start = (taken.code, taken.taken_for.code, taken.get_material_display(), taken.get_purpose_display())
        end = (result.strength_mpa, taken.required_mpa, result.get_verdict_display(), _STATES[result.state])
        plan = (taken.get_shape_display(), taken.size_mm, result.size_factor, taken.grade and f"C{taken.grade}")
        keeping = (taken.get_curing_display(), taken.age_days or "不定", taken.mix)
        for number, values in enumerate(zip_longest(result.loads_kn, result.strengths_mpa or result.specimens_mpa), 1):
            yield *start, taken.cast_on, result.tested_on, number, *map(clean_decimal, values), *end, *plan, *keeping


def _torques(extent: Extent) -> Iterator[Sequence[object]]:
    steps = {"first": "初拧", "final": "终拧", "check": "检查"}
    kinds: list[tuple[Any, Any, list[str]]] = [
        (Tightening, F("step"), ["wrench_check__set_nm"]),
        (TorqueCheck, Value("check"), []),
    ]
    for model, step, setting in kinds:
        rows = model.objects.filter(scope=extent.project)
        if extent.storeys is not None:
            rows = rows.filter(node__joint__storey__in=extent.storeys)
        band = ("torque_nm", "lower_nm", "upper_nm", "verdict")
        columns = rows.values_list(
            "node__code", "bolt", step, *band, "wrench__code", "done_at", "operator", "withdrawn_reason", *setting
        )
        for node, bolt, which, torque, lower, upper, verdict, *rest in columns.iterator(2000):
            yield node, bolt, steps[which], torque, lower, upper, _VERDICTS[verdict], *rest


def _findings(extent: Extent) -> Iterator[Sequence[object]]:
    for found in records_on(Finding, extent.project, extent.storeys).order_by("created_at", "pk").iterator(1000):
        what = (found.code, found.subject.code, found.title["zh"], "是" if found.serious else "否")
        yield *what, found.created_at, found.get_disposition_display(), found.document, found.closed_at


def _lots(extent: Extent) -> Iterator[Sequence[object]]:
    lots = list(lots_on(extent.project, extent.storeys))
    latest = queries.latest_documents("lot-acceptance", [lot.pk for lot in lots], extent.project)
    states = queries.standings(latest.values())
    for lot in lots:
        found, state = assess(lot), str(states[latest[lot.pk].pk].label) if lot.pk in latest else None
        yield lot.code, lot.plan.name.zh, lot.name, len(found.pieces), _VERDICTS[found.verdict], state
