"""A readings file: a row for each point, or a row for each item with its points in numbered columns."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from inspections.imports.tables import CellError, Clue, Column, Place, Row
from inspections.imports.tables.cells import fold
from inspections.imports.tables.columns import NOT_IN_FORCE
from inspections.imports.tables.doubts import NUMBERS
from tolerances.errors import InputError
from tolerances.format.rules import DRAWING, Rule
from tolerances.judging import Entry
from tolerances.numbers import plain
from tolerances.text import Text

OBSERVATIONS = "观察项"
OWN_SHEETS = ("实测值", "Readings", OBSERVATIONS)
# A group that only says that its items are sizes of the whole piece.
_WHOLE_PIECE = (
    "外形尺寸",
    "规格尺寸",
    "构件尺寸",
    "几何尺寸",
    "截面尺寸",
    "尺寸",
    "尺寸偏差",
    "外形",
    "dimensions",
    "size",
)
COLUMNS = (
    Column(
        "subject",
        Text("构件编号", "Subject"),
        (
            "构建编号",
            "构件编码",
            "构件号",
            "图号(构件编号)",
            "模具编号",
            "钢板编号",
            "piece code",
            "piece",
            "code",
            "编号",
        ),
        required=True,
        carried=True,
        example="1-3F-Q01",
        words=("预制", "构件", "墙板", "产品"),
        above=True,
        across=("measured", "deviation"),
        exported=(OBSERVATIONS, "对象"),
    ),
    Column(
        "item",
        Text("检查项目", "Item"),
        ("检验项目", "检测项目", "测量项目", "检查内容", "check item", "inspection item", "项目"),
        required=True,
        follows="subject",
        example="宽度",
        split=True,
    ),
    Column("location", Text("部位", "Location"), ("检查部位", "测量部位", "位置"), follows="item"),
    Column(
        "nominal",
        Text("设计值", "Nominal"),
        ("设计尺寸", "图纸尺寸", "理论值", "design value", "nominal size", "design"),
        holds="number",
        unit="mm",
        follows="item",
        example="2380",
    ),
    Column("L", Text("L", "L"), ("长度L", "构件长度", "length"), holds="number", unit="mm", follows="item"),
    Column(
        "measured",
        Text("实测值", "Measured"),
        ("实测", "实测尺寸", "实测数据", "测量值", "检测值", "measured value", "measurement", "reading", "actual"),
        holds="number",
        unit="mm",
        numbered=True,
        points=8,
        reading=True,
        example="2381",
        words=("结果", "记录", "点"),
        clues=(Clue("测|读数|^点|^第.[点次]|meas|reading|point|actual", NUMBERS),),
        exported=(OBSERVATIONS, "判定"),
    ),
    Column(
        "deviation",
        Text("偏差", "Deviation"),
        ("偏差值", "实测偏差", "实测偏差值"),
        holds="number",
        unit="mm",
        numbered=True,
        reading=True,
        offered=False,
        words=("实测", "实际", "测量", "尺寸", "measured", "actual"),
        clues=(
            Clue("[偏误]差|deviat|error", NUMBERS, unless=("measured",)),
            Clue("测|读数|^点", NUMBERS, unless=("measured",)),
        ),
    ),
    Column("unit", Text("单位", "Unit"), follows="item", offered=False),
    Column("axis", Text("方向", "Axis"), ("direction",), offered=False),
    Column("standard", Text("标准", "Standard"), ("执行标准",), follows="subject", offered=False),
    Column("table", Text("表号", "Table"), follows="subject", asked=True, needed=True, unless="stage"),
    Column(
        "stage",
        Text("阶段", "Stage"),
        ("检查阶段",),
        follows="subject",
        asked=True,
        above=True,
        hint=Text(
            "一般不填。进场复验，或文件含多类构件而不填表号时选择。",
            "For a check on receipt, or in place of a table when kinds of piece are mixed.",
        ),
    ),
    Column(
        "rough",
        Text("粗糙面", "Rough"),
        ("rough face",),
        follows="item",
        offered=False,
        words=("是否",),
        clues=(Clue("粗糙|rough"),),
    ),
    Column(
        "date",
        Text("检查日期", "Date"),
        ("检验日期", "检测日期", "测量日期", "inspection date", "日期"),
        holds="date",
        follows="subject",
        asked=True,
        needed=True,
        above=True,
    ),
    Column(
        "inspector",
        Text("检验员", "Inspector"),
        ("质检员", "检查人", "检验人", "测量人", "inspected by"),
        follows="subject",
        asked=True,
        needed=True,
        above=True,
    ),
    Column("sheet_id", Text("记录编号", "Sheet id"), offered=False),
    Column("state", Text("记录状态", "Record state"), offered=False, void=NOT_IN_FORCE),
)

NO_READING = Text("此行没有读数。", "This row has no reading.")
NO_READING_COLUMN = Text(
    "表头中没有“实测值”或“偏差”列。", "The header has no column for “Measured” (实测值) or “Deviation” (偏差)."
)
_DISAGREES = Text(
    "偏差 {deviation} 与实测值减设计值的结果不符，应以哪个为准？请改正其一。",
    "The deviation {deviation} is not a measured value less the nominal one. Which is right? Correct the other.",
)


class Reading(NamedTuple):
    """One point: the index of its column, the field of an Entry that it fills, and the value."""

    column: int
    field: str
    value: Decimal | bool

    def entry(self, rule: str, location: str, point: int, nominal: Decimal | None) -> Entry:
        return Entry(rule, location, point, nominal=nominal, **{self.field: self.value})  # type: ignore[arg-type]

    def place(self, row: Row) -> Place:
        return Place(row.layout.sheet, row.line, self.column)


def require_reading_column(rows: list[Row]) -> None:
    for layout in {row.layout for row in rows}:
        if not layout.indexes["measured"] and not layout.indexes["deviation"]:
            raise CellError(Place(layout.sheet, layout.header.top + 1), NO_READING_COLUMN)


def item_names(row: Row, rules: Iterable[Rule]) -> Iterator[str]:
    """What to look the item up by, the surest first: its whole name, and then its group and its own name apart."""
    name = row.need_text("item")
    yield name
    group, _, own = name.partition(" ")
    if fold(group) in _WHOLE_PIECE:
        yield own
    elif len(fitting := [rule.key for rule in rules if _has_parts(rule, group, own)]) == 1:
        yield fitting[0]


def _has_parts(rule: Rule, group: str, own: str) -> bool:
    """预埋螺栓 with 中心线位置 names 预埋螺栓、螺母 中心线位置偏移."""
    groups, _, name = rule.name.zh.partition(" ")
    ours, theirs = (re.sub("(偏移|偏差)$", "", fold(each)) for each in (name, own))
    return bool(ours) and ours == theirs and fold(group) in map(fold, (groups, *groups.split("、")))


def readings_in(row: Row, rule: Rule, nominal: Decimal | None, written_in: str = "") -> list[Reading]:
    """The row's points. A deviation beside measured values is only checked against them."""
    if rule.kind == "check":
        said = row.conformities("measured") or row.conformities("deviation")
        return [Reading(index, "conforms", conforms) for index, conforms in said]
    measured = row.numbered("measured", rule.unit, written_in)
    deviations = row.numbered("deviation", rule.unit, written_in)
    if not measured:
        return [Reading(index, "deviation", value) for index, value in deviations]
    # Forms often head deviations 实测值. With no nominal size anywhere, a size below zero can be nothing else.
    has_no_nominal = nominal is None and not row.layout.indexes["nominal"] and not deviations
    if has_no_nominal and rule.kind == "signed" and rule.nominal and any(value < 0 for _, value in measured):
        return [Reading(index, "deviation", value) for index, value in measured]
    for index, deviation in deviations:
        # Without a nominal size for an item that has one, the two cannot be compared.
        if rule.kind == "value" or (nominal is None and rule.nominal):
            break
        worked_out = [value - (nominal or 0) for _, value in measured]
        if deviation not in worked_out and not (rule.kind == "magnitude" and -deviation in worked_out):
            raise CellError(Place(row.layout.sheet, row.line, index), _DISAGREES.format(deviation=plain(deviation)))
    return [Reading(index, "measured", value) for index, value in measured]


def entry_index(error: InputError) -> int:
    """Which of the entries the engine refused."""
    return int(error.field.removeprefix("entries[").removesuffix("]"))


def has_one_nominal(rule: Rule) -> bool:
    """A wall has one height, but an opening's size is a width and a height."""
    return bool(rule.nominal) and not rule.per and all(formula.source != DRAWING for formula in rule.nominal)
