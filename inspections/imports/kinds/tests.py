"""A laboratory's spreadsheet: a row for each specimen set or for each specimen, with its loads or strengths."""

import re
from collections.abc import Hashable
from decimal import Decimal
from typing import Any

from inspections.core.models import Subject
from inspections.imports.kind import Fate, ImportKind, Outcome, Run
from inspections.imports.tables import Clue, Column, Question, QuestionError, Row
from inspections.imports.tables.cells import read_number, shown
from inspections.imports.tables.columns import NOT_IN_FORCE
from inspections.imports.tables.doubts import unread_headings
from inspections.imports.tables.grid import joined
from inspections.lab.models import SetVerdict, SpecimenResult, SpecimenSet
from inspections.lab.queries import SAMPLED_KINDS
from inspections.register.models import Instrument
from inspections.workflows.laboratory import TESTERS, record_test, take_specimens
from tolerances.errors import InputError
from tolerances.numbers import plain
from tolerances.strength.concrete_lots import parse_grade
from tolerances.strength.sets import CUBE_SIZE_FACTORS, PRISM_HALVES_IN_A_SET
from tolerances.text import Text

_VALUES: dict[str, Any] = {"holds": "number", "numbered": True, "reading": True, "points": PRISM_HALVES_IN_A_SET}
_VALUES["words"] = (
    "试件",
    "单块",
    "单个",
    "实测",
    "最大",
    "抗压",
    "破坏",
    "cube",
    "failure",
    "compressive",
    "maximum",
    "max",
)
_SPECIMEN = ("试件", "立方体", "样品", "specimen", "cube", "sample")
_A_CUBE = r"(100|150|200) ?(mm)?( ?[*×x] ?(100|150|200) ?(mm)?){2}"
# The keys are the services' field names, so that a refusal points at its cell.
COLUMNS = (
    Column(
        "code",
        Text("试件编号", "Set"),
        ("试块编号", "样品编号", "组号", "set no", "set id"),
        required=True,
        carried=True,
        example="SK-260901-01",
    ),
    Column(
        "tested_on", Text("试验日期", "Tested on"), ("检测日期", "试压日期", "test date"), "date", example="2026-09-29"
    ),
    Column("loads_kn", Text("破坏荷载", "Load"), ("荷载", "极限荷载", "压力"), unit="kN", example="812.5", **_VALUES),
    Column(
        "strengths_mpa", Text("单块强度", "Strength"), ("单块值", "抗压强度"), unit="MPa", example="36.1", **_VALUES
    ),
    Column("stated", Text("强度代表值", "Reported result"), ("代表值",), "number", "MPa", reading=True, example="36.4"),
    Column(
        "size_factor",
        Text("尺寸换算系数", "Size factor"),
        ("换算系数", "折算系数"),
        "number",
        example="0.95",
        words=("尺寸", "强度"),
        clues=(Clue("系数|factor"),),
    ),
    Column("instrument", Text("试验机编号", "Testing machine"), ("试验机", "设备编号"), example="YL-01"),
    Column("report", Text("报告编号", "Report"), example="BG-0929"),
    Column("reason", Text("更正原因", "Reason for correction")),
    Column(
        "taken_for",
        Text("代表部位", "Taken for"),
        ("生产批次", "批次号", "材料批号", "取样对象", "batch"),
        example="B-0901",
    ),
    Column("material", Text("材料", "Material"), example="混凝土"),
    Column(
        "purpose",
        Text("用途", "Purpose"),
        example="验收",
        words=(*_SPECIMEN, "试验"),
        clues=(Clue(values="(脱模|拆模|出厂).{0,4}"),),
    ),
    Column("shape", Text("试件类型", "Specimens"), example="棱柱体"),
    Column(
        "size_mm",
        Text("立方体边长", "Cube size"),
        ("边长", "试件尺寸", "试件规格", "规格尺寸", "dimensions"),
        unit="mm",
        asked=True,
        hint=Text("新建的混凝土试件组不填时按 150 mm。", "A new set of concrete cubes is of 150 mm unless it says."),
        example="150",
        words=_SPECIMEN,
        clues=(Clue(values=f".*{_A_CUBE}.*"), Clue("尺寸|规格|边长|size|dimension")),
        above=True,
    ),
    Column("area", Text("受压面积", "Loaded area"), ("承压面积", "截面面积", "area"), "number", "mm²", offered=False),
    Column(
        "grade",
        Text("强度等级", "Grade"),
        ("设计强度等级", "设计等级"),
        example="C30",
        words=("混凝土", "设计", "concrete"),
    ),
    Column("required_mpa", Text("要求强度", "Required strength"), holds="number", unit="MPa", example="30"),
    Column("cast_on", Text("成型日期", "Cast on"), ("制作日期", "浇筑日期"), "date", example="2026-09-01"),
    Column("age_days", Text("规定龄期", "Planned age"), ("要求龄期",), "number", "d", example="28"),
    Column(
        "curing",
        Text("养护方式", "Curing"),
        ("养护条件", "养护方法"),
        example="标准养护",
        words=_SPECIMEN,
        clues=(Clue(values="同条件.{0,4}|同养"),),
    ),
    Column("mix", Text("配合比", "Mix"), ("配合比编号",)),
    Column("state", Text("记录状态", "Record state"), offered=False, void=NOT_IN_FORCE),
)
_CHOICES: dict[str, dict[str, tuple[str, ...]]] = {
    "material": {"concrete": ("混凝土", "砼"), "bedding-mortar": ("座浆料", "坐浆料", "mortar"), "grout": ("灌浆料",)},
    "purpose": {
        "acceptance": ("验收",),
        "demould": ("脱模",),
        "release": ("出厂", "提前出厂"),
        "delivery": ("进场", "进场复验"),
    },
    "shape": {
        "concrete-cube": ("混凝土立方体",),
        "mortar-cube": ("砂浆立方体", "砂浆立方体 70.7 mm"),
        "prism": ("棱柱体", "棱柱体 40×40×160 mm"),
    },
    "curing": {"standard": ("标准养护", "标养"), "same-condition": ("同条件养护", "同条件", "同养")},
}

_OTHER_CUBE = re.compile(r"(?<![\d.])([12]00 ?(mm|毫米|[*×x]|立方)|[12]0 ?cm)", re.IGNORECASE)
_OF_SIZE = re.compile(r"尺寸|边长|规格|非标|\bsize", re.IGNORECASE)
_ANY_AGE = "不定"
_CUBES = {str(size): Text(f"{size} mm", f"{size} mm") for size in sorted(CUBE_SIZE_FACTORS)}
_OTHER_SHAPES = {("70.7",) * 3: "mortar-cube", ("70.7",): "mortar-cube", ("160", "40", "40"): "prism"}

_ROWS_DIFFER = Text(
    "同一试件组的{column}与{place}的不同。", "{column} is not that at {place}, though the set is the same."
)
_NOT_A_CUBE = Text(
    "“{value}”不是可判定的试件尺寸。立方体应如 100 或 100×100×100。",
    "“{value}” is not a size of specimen that can be judged. Write a cube like 100 or 100×100×100.",
)
_OTHER_AREA = Text("受压面积与试件尺寸不符。", "The loaded area does not fit the specimens' size.")
_WHICH_SIZE = Text(
    "文件未写明立方体边长，而它决定强度是否合格；{why}。新建试件组的边长是多少？",
    "The file does not give the cubes' size, which decides the result, and {why}. What size are the new sets?",
)
_SOME_UNREAD = Text("以下各列未读取：{labels}", "these columns were not read: {labels}")
_MENTIONED = Text("文件中另有“{words}”", "it says “{words}”")
_NOT_150 = Text("荷载与强度不符合 150 mm 试件", "its loads and strengths are not those of 150 mm cubes")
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


def _group(row: Row) -> Hashable:
    """Rows with one specimen each make up their set. A row with more is a result by itself."""
    is_one = max(len(row.numbers(key)) for key in ("loads_kn", "strengths_mpa")) == 1
    return row.need_text("code"), None if is_one else row


def apply(rows: list[Row], run: Run) -> Outcome:
    row = _as_one(rows)
    code = row.need_text("code")
    values = {key: [number for each in rows for number in each.numbers(key)] for key in ("loads_kn", "strengths_mpa")}
    specimens = SpecimenSet.objects.filter(scope=run.scope, code=code).first()
    # A project's export has its factories' sets too.
    shared = None if specimens else SpecimenSet.objects.in_scope(run.scope).filter(code=code).first()
    if shared and _is_recorded(shared, row, values):
        return Outcome(Fate.KNOWN, url=shared.get_absolute_url())
    plan = _plan(row, run, specimens)
    fate = Fate.SKIPPED if specimens else Fate.NEW
    if specimens:
        _require_agreement(row, specimens, plan)
    elif {"taken_for", "material", "cast_on"} <= plan.keys():
        if plan["material"] == "concrete" and "size_mm" not in plan:
            _require_no_doubt_of_size(row, values, run)
        specimens = take_specimens(by=run.by, code=code, **plan)
    else:
        raise row.error("code", _UNKNOWN_SET.format(code=code))

    if not any(values.values()):
        if row.has("tested_on") or row.has("stated"):
            raise row.error("loads_kn", _NO_VALUES)
        return Outcome(fate, _UNTESTED.format(code=code), url=specimens.get_absolute_url())
    return _record(row, run, specimens, values)


def _as_one(rows: list[Row]) -> Row:
    """What a set's rows say together. Any of them may give a value, and those that do must agree."""
    first = rows[0]
    cells = list(first.cells)
    for key, column in first.layout.columns.items():
        saying = [row for row in rows if not column.numbered and row.has(key)]
        for row in saying[1:]:
            if row.written(key) != saying[0].written(key):
                raise row.error(key, _ROWS_DIFFER.format(column=column.title, place=saying[0].place().text))
        if saying and saying[0].layout is not first.layout:
            raise saying[0].error(key, _ROWS_DIFFER.format(column=column.title, place=first.place().text))
        for index in first.layout.indexes[key] if saying else ():
            cells[index] = saying[0].cells[index]
    return Row(first.layout, first.line, cells)


def _plan(row: Row, run: Run, known: SpecimenSet | None) -> dict[str, Any]:
    """What the row says of the set itself."""
    plan: dict[str, Any] = {key: row.choice(key, choices) for key, choices in _CHOICES.items()}
    plan |= {"cast_on": row.date("cast_on"), "required_mpa": row.number("required_mpa"), "mix": row.text("mix") or None}
    any_age = row.name("age_days") == _ANY_AGE
    if not any_age and (age := row.number("age_days")) is not None:
        if age % 1:
            raise row.error("age_days", _NOT_WHOLE)
        plan["age_days"] = int(age)
    is_concrete = (known.material if known else plan["material"]) == "concrete"
    # One size for the whole file is that of its concrete cubes.
    size = _size(row) if is_concrete or row.has("size_mm") else {}
    if "shape" in size and plan["shape"] not in (None, size["shape"]):
        raise row.error("size_mm", _NOT_A_CUBE.format(value=row.text("size_mm")))
    plan |= size
    if grade := row.text("grade"):
        plan["grade"] = parse_grade(grade)
    if code := row.text("taken_for"):
        found = list(Subject.objects.filter(scope=run.scope, code=code, kind__in=SAMPLED_KINDS))
        if len(found) != 1:
            raise row.error("taken_for", _UNKNOWN_SUBJECT.format(code=code, count=len(found)))
        plan["taken_for"] = found[0]
    return {key: value for key, value in plan.items() if value is not None} | ({"age_days": None} if any_age else {})


def _size(row: Row) -> dict[str, Any]:
    """A cube's side, from its sizes or its loaded area; or the shape that other sizes name."""
    text, area = row.text("size_mm"), row.number("area")
    if not text and area is None:
        return {}
    unit = next((row.layout.unit_of(index, "mm") for index in row.layout.indexes["size_mm"] if row.has("size_mm")), "")
    unit = last[1] if (last := re.search("(mm|cm|m)$", text)) else unit
    try:
        sides = [plain(read_number(part, "mm", unit) or Decimal()) for part in re.split(" ?[*×xX] ?", text) if text]
    except InputError:
        sides = [""]
    if shape := _OTHER_SHAPES.get(tuple(sorted(sides))):
        return {"shape": shape}
    if text and (len(set(sides)) > 1 or len(sides) == 2 or sides[0] not in _CUBES):
        raise row.error("size_mm", _NOT_A_CUBE.format(value=text))
    fitting = [
        size for size in sides[:1] or _CUBES if area is None or abs(area / int(size) ** 2 - 1) <= Decimal("0.03")
    ]
    if not fitting:
        raise row.error("area", _OTHER_AREA)
    return {"size_mm": int(fitting[0])}


def _require_no_doubt_of_size(row: Row, values: dict[str, list[Decimal]], run: Run) -> None:
    """150 mm is assumed only where nothing in the file could be saying otherwise."""
    unread = unread_headings(row.layout.header)
    pairs = zip(values["loads_kn"], values["strengths_mpa"], strict=False)
    if row.layout not in run.memo:
        run.memo[row.layout] = _mention_of_size(row)
    if mention := run.memo[row.layout]:
        why = _MENTIONED.format(words=mention[:60])
    elif labels := [Text(each.label, each.label) for each in unread if row.cells[each.index] != ""]:
        why = _SOME_UNREAD.format(labels=joined(labels))
    elif any(abs(load * 1000 / 150**2 - strength) > strength / 10 for load, strength in pairs):
        why = _NOT_150
    else:
        return
    raise QuestionError([Question("size_mm", _WHICH_SIZE.format(why=why), tuple(_CUBES.items()))])


def _mention_of_size(row: Row) -> str:
    """As in a title, a heading's bracket or a footnote."""
    header = row.layout.header
    for index, cells in enumerate(row.layout.grid.rows):
        for text in (shown(cell) for cell in cells if isinstance(cell, str)):
            if _OTHER_CUBE.search(text) or (index != header.bottom and _OF_SIZE.search(text)):
                return text
    return ""


def _content(row: Row, values: dict[str, list[Decimal]]) -> dict[str, Any]:
    # A report often prints both, and its strengths are already rounded.
    taken = values | {"strengths_mpa": []} if values["loads_kn"] else values
    details = {"tested_on": row.need_date("tested_on"), "size_factor": row.number("size_factor")}
    return details | {key: [plain(number) for number in numbers] for key, numbers in taken.items()}


def _is_recorded(specimens: SpecimenSet, row: Row, values: dict[str, list[Decimal]]) -> bool:
    """Sent again, a row that was since corrected must not undo its correction."""
    if not any(values.values()):
        return False
    content = _content(row, values)
    return any(all(getattr(earlier, key) == content[key] for key in content) for earlier in specimens.results.all())


def _require_agreement(row: Row, specimens: SpecimenSet, plan: dict[str, Any]) -> None:
    """A file never changes what a set must reach, nor how it is worked out."""
    for key, given in plan.items():
        if given != (known := getattr(specimens, key)):
            raise row.error(key, _DISAGREES.format(given=given, known=known or "/"))


def _record(row: Row, run: Run, specimens: SpecimenSet, values: dict[str, list[Decimal]]) -> Outcome:
    content = _content(row, values)
    if _is_recorded(specimens, row, values):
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
    group=_group,
    subject=lambda row: row.text("code"),
    choices={"size_mm": lambda scope: [(size, text.en) for size, text in _CUBES.items()]},
    own_sheets=("试件强度",),
    remembers_rows=False,
    page="specimensets",
)
