"""A laboratory's spreadsheet: a row for each specimen set, with its loads or strengths."""

from decimal import Decimal
from typing import Any

from inspections.core.models import Subject
from inspections.imports.kind import Fate, ImportKind, Outcome, Run
from inspections.imports.tables import Column, Row
from inspections.lab.models import SetVerdict, SpecimenResult, SpecimenSet
from inspections.lab.queries import SAMPLED_KINDS
from inspections.register.models import Instrument
from inspections.workflows.laboratory import TESTERS, record_test, take_specimens
from tolerances.numbers import plain
from tolerances.strength.concrete_lots import parse_grade
from tolerances.strength.sets import PRISM_HALVES_IN_A_SET
from tolerances.text import Text

_VALUES: dict[str, Any] = {"holds": "number", "numbered": True, "reading": True, "points": PRISM_HALVES_IN_A_SET}
# The keys are the services' field names, so that a refusal points at its cell.
COLUMNS = (
    Column("code", Text("试件编号", "Set"), ("试块编号", "样品编号", "组号"), required=True, example="SK-260901-01"),
    Column(
        "tested_on", Text("试验日期", "Tested on"), ("检测日期", "试压日期", "test date"), "date", example="2026-09-29"
    ),
    Column("loads_kn", Text("破坏荷载", "Load"), ("荷载", "极限荷载", "压力"), unit="kN", example="812.5", **_VALUES),
    Column(
        "strengths_mpa", Text("单块强度", "Strength"), ("单块值", "抗压强度"), unit="MPa", example="36.1", **_VALUES
    ),
    Column("stated", Text("强度代表值", "Reported result"), ("代表值",), "number", "MPa", reading=True, example="36.4"),
    Column("size_factor", Text("尺寸换算系数", "Size factor"), ("换算系数",), "number", example="0.95"),
    Column("instrument", Text("试验机编号", "Testing machine"), ("试验机", "设备编号"), example="YL-01"),
    Column("report", Text("报告编号", "Report"), example="BG-0929"),
    Column("reason", Text("更正原因", "Reason for correction")),
    Column("taken_for", Text("代表部位", "Taken for"), ("生产批次", "批次号", "材料批号", "batch"), example="B-0901"),
    Column("material", Text("材料", "Material"), example="混凝土"),
    Column("purpose", Text("用途", "Purpose"), example="验收"),
    Column("shape", Text("试件类型", "Specimens"), example="棱柱体"),
    Column("size_mm", Text("立方体边长", "Cube size"), ("边长",), "number", "mm", example="150"),
    Column("grade", Text("强度等级", "Grade"), ("设计强度等级", "设计等级"), example="C30"),
    Column("required_mpa", Text("要求强度", "Required strength"), holds="number", unit="MPa", example="30"),
    Column("cast_on", Text("成型日期", "Cast on"), ("制作日期", "浇筑日期"), "date", example="2026-09-01"),
    Column("age_days", Text("规定龄期", "Planned age"), ("要求龄期",), "number", example="28"),
    Column("curing", Text("养护方式", "Curing"), ("养护条件",), example="标准养护"),
    Column("mix", Text("配合比", "Mix"), ("配合比编号",)),
)
_CHOICES: dict[str, dict[str, tuple[str, ...]]] = {
    "material": {"concrete": ("混凝土", "砼"), "bedding-mortar": ("座浆料", "坐浆料", "mortar"), "grout": ("灌浆料",)},
    "purpose": {"acceptance": ("验收",), "demould": ("脱模",), "release": ("出厂",), "delivery": ("进场", "进场复验")},
    "shape": {"concrete-cube": ("混凝土立方体",), "mortar-cube": ("砂浆立方体",), "prism": ("棱柱体",)},
    "curing": {"standard": ("标准养护", "标养"), "same-condition": ("同条件养护", "同条件", "同养")},
}

_UNKNOWN_SET = Text(
    "没有试件组“{code}”。如需新建，请填写代表部位、材料和成型日期。",
    "There is no set “{code}”. To add it, give what it was taken for, its material and its casting date.",
)
_UNKNOWN_SUBJECT = Text(
    "编号“{code}”应恰好对应一个生产批次、工作班或材料批，现有 {count} 个。",
    "“{code}” must name exactly one batch, shift or material lot, but it names {count}.",
)
_UNKNOWN_MACHINE = Text("没有编号为“{code}”的仪器。", "There is no instrument “{code}”.")
_NOT_WHOLE = Text("应为整数。", "This must be a whole number.")
_DISAGREES = Text(
    "文件中为 {given}，而该试件组登记的是 {known}。", "The file says {given}, but the set is recorded with {known}."
)
_NO_VALUES = Text(
    "有试验日期或代表值，但没有各试件的荷载或强度。",
    "There is a test date or a result, but no specimen's load or strength.",
)
_OTHER_RESULT = Text(
    "文件中的代表值为 {stated} MPa，与计算结果不同。",
    "The file reports {stated} MPa, which is not what its values give.",
)
_RESULT = Text("{code}：{strength} MPa，要求 {required} MPa", "{code}: {strength} MPa, required {required} MPa")
_VOID = Text("{code}：结果无效", "{code}: void")
_LATE = Text("{code}：{strength} MPa，超龄期，暂不计入", "{code}: {strength} MPa, tested late and not counted yet")
_UNTESTED = Text("{code}：尚未试验", "{code}: not tested yet")
_PENDING = Text("此项更正须经他人复核后生效。", "This correction waits for a second person.")


def apply(rows: list[Row], run: Run) -> Outcome:
    (row,) = rows
    code, plan = row.need_text("code"), _plan(row, run)
    specimens = SpecimenSet.objects.filter(scope=run.scope, code=code).first()
    fate = Fate.SKIPPED if specimens else Fate.NEW
    if specimens:
        _require_agreement(row, specimens, plan)
    elif {"taken_for", "material", "cast_on"} <= plan.keys():
        specimens = take_specimens(by=run.by, code=code, **plan)
    else:
        raise row.error("code", _UNKNOWN_SET.format(code=code))

    values = {key: row.numbers(key) for key in ("loads_kn", "strengths_mpa")}
    if not any(values.values()):
        if row.has("tested_on") or row.has("stated"):
            raise row.error("loads_kn", _NO_VALUES)
        return Outcome(fate, _UNTESTED.format(code=code), url=specimens.get_absolute_url())
    if values["loads_kn"]:
        # A report often prints both, and its strengths are already rounded.
        values["strengths_mpa"] = []
    return _record(row, run, specimens, values)


def _plan(row: Row, run: Run) -> dict[str, Any]:
    """What the row says of the set itself."""
    plan: dict[str, Any] = {key: row.choice(key, choices) for key, choices in _CHOICES.items()}
    plan |= {"cast_on": row.date("cast_on"), "required_mpa": row.number("required_mpa"), "mix": row.text("mix") or None}
    for key in ("size_mm", "age_days"):
        if (number := row.number(key)) is not None:
            if number % 1:
                raise row.error(key, _NOT_WHOLE)
            plan[key] = int(number)
    if grade := row.text("grade"):
        plan["grade"] = parse_grade(grade)
    if code := row.text("taken_for"):
        found = list(Subject.objects.filter(scope=run.scope, code=code, kind__in=SAMPLED_KINDS))
        if len(found) != 1:
            raise row.error("taken_for", _UNKNOWN_SUBJECT.format(code=code, count=len(found)))
        plan["taken_for"] = found[0]
    return {key: value for key, value in plan.items() if value is not None}


def _require_agreement(row: Row, specimens: SpecimenSet, plan: dict[str, Any]) -> None:
    """A file never changes what a set must reach, nor how it is worked out."""
    for key, given in plan.items():
        if given != (known := getattr(specimens, key)):
            raise row.error(key, _DISAGREES.format(given=given, known=known or "/"))


def _record(row: Row, run: Run, specimens: SpecimenSet, values: dict[str, list[Decimal]]) -> Outcome:
    details = {"tested_on": row.need_date("tested_on"), "size_factor": row.number("size_factor")}
    content = details | {key: [plain(number) for number in numbers] for key, numbers in values.items()}
    # Sent again, a row that was since corrected must not undo its correction.
    if any(all(getattr(earlier, key) == content[key] for key in content) for earlier in specimens.results.all()):
        return Outcome(Fate.KNOWN, url=specimens.get_absolute_url())
    machine = None
    if code := row.text("instrument"):
        machine = Instrument.objects.filter(scope=run.scope, code=code).first()
        if machine is None:
            raise row.error("instrument", _UNKNOWN_MACHINE.format(code=code))
    result = record_test(
        specimens, by=run.by, instrument=machine, report=row.text("report"), reason=row.text("reason"), **content
    )
    warnings = [Text(flag["zh"], flag["en"]) for flag in result.flags]
    if (stated := row.number("stated")) not in (None, result.strength_mpa):
        warnings.append(_OTHER_RESULT.format(stated=stated))
    if result.state == SpecimenResult.State.PENDING:
        warnings.append(_PENDING)
    wording = _LATE if result.is_too_late else _VOID if result.verdict == SetVerdict.VOID else _RESULT
    return Outcome(
        Fate.CHANGED if result.supersedes else Fate.NEW,
        wording.format(code=specimens.code, strength=result.strength_mpa, required=plain(specimens.required_mpa)),
        warnings,
        specimens.get_absolute_url(),
        failing=result.verdict != SetVerdict.PASS,
    )


KIND = ImportKind(
    name="tests",
    title=Text("强度试验", "Strength tests"),
    summary=Text(
        "每组试件一行，填写各试件的荷载或强度。已登记的试件组只需编号、试验日期和数值。",
        "A row for each set, with its loads or strengths. A known set needs only its code, date and values.",
    ),
    columns=COLUMNS,
    roles=TESTERS,
    scopes=("project", "factory"),
    apply=apply,
    remembers_rows=False,
    page="specimensets",
)
