"""Sheets of one kind as one table, with an item in each row and a sheet in each column."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.db.models import QuerySet

from inspections.core.errors import Blocker
from inspections.core.verdicts import Verdict
from inspections.documents import gathering, stating, wording
from inspections.documents.blocks import (
    SHAPES_LEGEND,
    Row,
    Value,
    Words,
    cell,
    fields,
    heading,
    joined,
    label,
    left,
    named,
    note,
    table,
)
from inspections.documents.citing import Citations
from inspections.documents.extent import subjects_on
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.gathering import IN_FORCE
from inspections.documents.kind import Kind, Shelf
from inspections.documents.kinds.sheets import SHORT_WAY, notes_on, pack_of_sheet
from inspections.documents.results import Results, at_locations, photos_of, verdict_words
from inspections.factory.models import Batch, Casting, EmbeddedPlate, PlateLot
from inspections.factory.plate_lots import progress_of
from inspections.register.models import Project, Storey
from inspections.sheets.models import Result, Sheet
from tolerances.lines import Line
from tolerances.text import Text

BATCH = Text("生产检查记录汇总表", "Factory inspections of a batch")
PLATES = Text("预埋钢板进场检验记录", "Inspection record of a plate lot")
_OF_A_STOREY = {
    Shelf.RECEIVING: ("receiving-sheets", "JC", Text("构件进场检查记录汇总表", "Receiving inspections of a storey")),
    Shelf.INSTALLATION: (
        "installation-sheets",
        "AC",
        Text("安装检查记录汇总表", "Installation inspections of a storey"),
    ),
    Shelf.CONNECTIONS: ("connection-sheets", "LC", Text("连接检查记录汇总表", "Connection inspections of a storey")),
    Shelf.JOINTS: ("joint-sheets", "FC", Text("接缝检查记录汇总表", "Joint inspections of a storey")),
}
_MAKER = Text("生产单位", "Maker")
_LEGEND = Text(
    "有设计值的项目列出偏差，实测值见单张检查记录；/ 表示没有此项。",
    "An item with a design size shows its deviations, and each sheet's own record the sizes; / has no such item.",
)
_SHARED = Text(
    "本批次的构件属于多个工程，汇总表只能打印，不能签发。",
    "This batch serves several projects, so its table can be printed and not issued.",
)
_LOT_STANDS: dict[str, Text] = {
    Verdict.PASS: Text("应检钢板均合格。", "Every plate that had to be measured conforms."),
    Verdict.FAIL: Text("不合格。", "The lot fails."),
    Verdict.INCOMPLETE: Text("应检钢板尚未检查完。", "Not every plate that must be measured has been."),
    Verdict.NOT_CHECKED: Text("本标准没有此类检查表，未检查。", "Not checked: the standard has no such form."),
}
_SET_ASIDE = Text("不合格、不得使用：{codes}。", "Failed, and not to be used: {codes}.")
# Sheets side by side: fewer where an item is measured at several places.
_ACROSS, _ACROSS_IF_LONG = 8, 4
# By rule, each location's line and its result.
_Found = dict[str, list[tuple[Line, Result | None]]]


def tables_of(sheets: QuerySet[Sheet], project: Project | None) -> list[Grid]:
    """Of those that are in force."""
    listed = list(
        sheets.filter(IN_FORCE).select_related("subject", "scope", "instrument", "corrects").prefetch_related("results")
    )
    results, by_form = Results(listed), dict[tuple[str, int, str], list[Sheet]]()
    for sheet in results.sheets:
        by_form.setdefault((sheet.standard, sheet.standard_version, sheet.form), []).append(sheet)
    grids: list[Grid] = []
    legends: list[Words] = [SHAPES_LEGEND, _LEGEND]
    for own in by_form.values():
        own.sort(key=lambda sheet: wording.in_order(sheet.subject.code))
        first, found = own[0], {sheet: _found(sheet) for sheet in own}
        pack = pack_of_sheet(first, project)
        cited = Citations(project if project and project.standard == first.standard else first.scope, pack)
        is_long = any(len(at) > 1 and at[0][0].kind != "check" for one in found.values() for at in one.values())
        across = _ACROSS_IF_LONG if is_long else _ACROSS
        grids.append(heading(joined([first.blank.name, pack.cite], "　", ", ")))
        for start in range(0, len(own), across):
            grids.append(_table({sheet: found[sheet] for sheet in own[start : start + across]}, results, cited))
        grids += _remarks(found, results)
        legends.append(cited.sources_legend)
    return [*grids, note(joined(dict.fromkeys(legends), "", " ")), *(photos_of(*listed) if listed else ())]


def _found(sheet: Sheet) -> _Found:
    pairs: dict[tuple[str, str], tuple[Line, Result | None]]
    pairs = {(line.rule, line.location): (line, None) for line in sheet.blank.lines}
    pairs |= {(result.rule, result.location): (result.line, result) for result in sheet.results.all()}
    found: _Found = {}
    for line, result in pairs.values():
        found.setdefault(line.rule, []).append((line, result))
    return found


def _table(found: dict[Sheet, _Found], results: Results, cited: Citations) -> Grid:
    rows: list[Row] = []
    for rule in dict.fromkeys(rule for own in found.values() for rule in own):
        lines = [line for own in found.values() for line, _result in own.get(rule, ())]
        limits = {wording.allowed(line) for line in lines}
        shared = len(limits) == 1
        name = joined([lines[0].name, cited.of_line(lines[0])], " ", " ")
        cells = [_cell(own[rule], results, shared) if rule in own else None for own in found.values()]
        rows.append([left(name), limits.pop() if shared else Text("见各栏", "As given"), *cells])
    endings: list[tuple[Text, list[Value]]] = [
        (Text("检查结论", "Verdict"), [verdict_words(sheet.verdict) for sheet in found]),
        (Text("检查人", "Inspector"), [sheet.inspector_name for sheet in found]),
        (Text("检查日期", "Date"), [sheet.inspected_on for sheet in found]),
    ]
    if any(sheet.instrument for sheet in found):
        endings.append((Text("量具", "Instrument"), [one.instrument.code if one.instrument else None for one in found]))
    rows += [[label(name, cols=2), *_once(values)] for name, values in endings]
    header: Row = [wording.ITEM, Text("允许值", "Allowed"), *(sheet.subject.code for sheet in found)]
    return table((16, 7, *[49 / len(found)] * len(found)), header, rows)


def _once(values: Sequence[Value]) -> Sequence[Value]:
    return [cell(values[0], cols=len(values))] if len(set(values)) == 1 else values


def _cell(pairs: Iterable[tuple[Line, Result | None]], results: Results, shared: bool) -> Text:
    def record(line: Line, result: Result | None) -> Text:
        limits = "" if shared or not line.allowed else f"[{wording.allowed(line)}]"
        return joined([results.readings(result, brief=True), limits], " ", " ")

    return at_locations((line.location, record(line, result)) for line, result in pairs)


def _remarks(found: dict[Sheet, _Found], results: Results) -> list[Grid]:
    said: dict[Text, list[str]] = {}
    for sheet, own in found.items():
        answered = [result for pairs in own.values() for _line, result in pairs if result]
        by_remark: dict[Text, list[Text]] = {}
        for result in answered:
            if (remark := results.remarks(result)).zh:
                by_remark.setdefault(remark, []).append(result.line.name)
        remarks = [
            joined([joined(dict.fromkeys(names), "、", ", "), one], "：", ": ") for one, names in by_remark.items()
        ]
        remarks += [*notes_on(sheet), *[SHORT_WAY] * any(result.is_short for result in answered), *sheet.blank.notes]
        for remark in (remark for remark in remarks if remark.zh):
            said.setdefault(remark, []).append(sheet.subject.code)
    everyone = Text("以上各栏", "All of these")
    rows: list[Row] = [
        [everyone if len(codes) == len(found) > 1 else "、".join(codes), left(remark)] for remark, codes in said.items()
    ]
    return [table((23, 49), (), rows)] if rows else []


def _facts(record: Any, sheets: QuerySet[Sheet]) -> Iterator[Stated]:
    in_force = list(sheets.filter(IN_FORCE))
    yield stated("record", [record], "code")
    yield stated("sheets", in_force)
    yield stating.of_photos(*in_force)


def _has_a_pass(sheets: QuerySet[Sheet]) -> bool:
    return sheets.filter(IN_FORCE, verdict=Verdict.PASS).exists()


def _storey_kind(shelf: Shelf, key: str, prefix: str, name: Text) -> Kind:
    def describe(storey: Storey, project: Project) -> Form:
        top = fields([(wording.PROJECT, named(project.name)), (wording.LOCATION, storey.code)])
        return Form(name, f"{prefix}-{storey.code}", [top, *tables_of(gathering.of_storey(storey, shelf), project)])

    def records(project: Project, storeys: list[Storey] | None) -> QuerySet[Storey]:
        own = Storey.objects.filter(scope=project)
        return own if storeys is None else own.filter(pk__in=[storey.pk for storey in storeys])

    return Kind(
        key,
        name,
        Storey,
        shelf,
        describe,
        records,
        subjects=lambda storey: subjects_on([storey]).values_list("pk", flat=True),
        applies=lambda storey: gathering.of_storey(storey, shelf).filter(IN_FORCE).exists(),
        needs_issue=False,
        counts=lambda storey: _has_a_pass(gathering.of_storey(storey, shelf)),
        facts=lambda storey: _facts(storey, gathering.of_storey(storey, shelf)),
    )


def describe_batch(batch: Batch, project: Project | None) -> Form:
    top = fields(
        [(wording.PROJECT, named(project and project.name)), (_MAKER, named(batch.scope.name))],
        [(Text("浇筑批次", "Batch"), batch.code), (Text("浇筑日期", "Poured on"), batch.poured_on)],
    )
    return Form(BATCH, f"SC-{batch.code}", [top, *tables_of(gathering.of_batch(batch, project), project)])


def _batches(project: Project, storeys: list[Storey] | None) -> QuerySet[Batch]:
    castings = Casting.objects.filter(piece__scope=project)
    castings = castings if storeys is None else castings.filter(piece__position__storey__in=storeys)
    return Batch.objects.filter(pk__in=castings.values("batch")).select_related("scope").order_by("code")


def _subjects_of_batch(batch: Batch) -> list[Any]:
    plates = EmbeddedPlate.objects.filter(piece__casting__batch=batch).values_list("pk", flat=True)
    return [batch.pk, *batch.castings.values_list("piece", flat=True), *plates]


def _against_batch(batch: Batch) -> list[Blocker]:
    """The reason for a withdrawal could otherwise name another project's piece."""
    projects = set(batch.castings.values_list("piece__scope", flat=True))
    return [stating.blocker(_SHARED, batch)] if len(projects) > 1 else []


def _plate_sheets(lot: PlateLot) -> QuerySet[Sheet]:
    return Sheet.objects.filter(subject__in=lot.plates.values("pk"))


def describe_plates(lot: PlateLot, project: Project | None) -> Form:
    progress = progress_of([lot])[lot.pk]
    measured = _plate_sheets(lot).filter(IN_FORCE).values("subject").distinct().count()
    waiting = [plate.code for plate, verdict in progress.asked.items() if verdict == Verdict.INCOMPLETE]
    failed = "、".join(plate.code for plate in progress.set_aside)
    outcome = [_SET_ASIDE.format(codes=failed) if failed else "", _LOT_STANDS[progress.verdict]]
    top = fields(
        [(_MAKER, named(lot.scope.name)), (Text("钢材批号", "Steel lot"), named(lot.material_lot.code))],
        [(Text("节点规格", "Designation"), lot.designation), (Text("数量（块）", "Plates"), lot.count)],
        [
            (Text("最小/实际\n抽样数量（块）", "Least / taken"), f"{lot.sample_size}/{measured}"),
            (Text("抽样种子", "Seed of the draw"), lot.seed),
        ],
        [(Text("检验结果", "Result"), left(joined([*outcome, "、".join(waiting)], "", " ")))],
    )
    return Form(PLATES, lot.code, [top, *tables_of(_plate_sheets(lot), None)])


KINDS = [
    *(_storey_kind(shelf, *named_as) for shelf, named_as in _OF_A_STOREY.items()),
    Kind(
        "batch-sheets",
        BATCH,
        Batch,
        Shelf.PRODUCTION,
        describe_batch,
        _batches,
        subjects=_subjects_of_batch,
        applies=lambda batch: gathering.of_batch(batch, None).filter(IN_FORCE).exists(),
        needs_project=False,
        needs_issue=False,
        counts=lambda batch: _has_a_pass(gathering.of_batch(batch, None)),
        facts=lambda batch: _facts(batch, gathering.of_batch(batch, None)),
        against=_against_batch,
    ),
    # The sample stays in the factory's record.
    Kind(
        "plate-lot",
        PLATES,
        PlateLot,
        Shelf.PRODUCTION,
        describe_plates,
        lambda project, storeys: PlateLot.objects.none(),
        subjects=lambda lot: lot.plates.values_list("pk", flat=True),
        needs_project=False,
        needs_issue=False,
        facts=lambda lot: _facts(lot, _plate_sheets(lot)),
    ),
]
