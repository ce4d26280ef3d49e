"""Design values for the review, a row each, and the sheet that asks a designer for them."""

import unicodedata
from collections.abc import Iterator
from typing import Any

from inspections.core.access import ENGINEERS
from inspections.core.errors import Refusal
from inspections.core.models import Scope
from inspections.core.wording import both, say
from inspections.documents.workbook import Workbook
from inspections.imports.kind import Fate, ImportKind, Outcome, Run
from inspections.imports.tables import Column, Row
from inspections.imports.tables.cells import fold
from inspections.register.models import Building, PieceType
from inspections.review.design import Part, design_of, rules_of, type_part
from inspections.review.models import DesignPart
from inspections.workflows import design_review
from tolerances.design.rules import Topic
from tolerances.design.values import CHOICE, CLASS, FLAG, GRADE, NODE, RECIPROCAL, Stated, Value, printed_unit
from tolerances.errors import InputError
from tolerances.text import Text

TITLE = Text("设计参数", "Design values")
COLUMNS = (
    Column("building", Text("楼栋", "Building"), also=("楼号",), carried=True, example="1"),
    Column("topic", Text("部位", "Part"), also=("审查部位",), required=True, carried=True, example="房屋"),
    Column("name", Text("名称或型号", "Name or mark"), also=("名称", "构件型号", "mark"), follows="topic"),
    Column("parameter", Text("参数", "Parameter"), also=("参数名称",), required=True, example="房屋高度"),
    Column("value", Text("设计值", "Value"), also=("数值", "取值"), required=True, reading=True, example="54"),
    Column("unit", Text("单位", "Unit"), example="m"),
)
_HINTS = (Text("填写方式", "How to write it"), Text("条文", "Clauses"))
_WRITTEN = {
    FLAG: Text("是 或 否", "yes or no"),
    GRADE: Text("如 C30", "such as C30"),
    CLASS: Text("一级至四级", "1 to 4"),
    RECIPROCAL: Text("如 1/1200", "such as 1/1200"),
    NODE: Text("如 4x10.9s M16-200-200-6", "such as 4x10.9s M16-200-200-6"),
}

_NO_BUILDING = Text("没有楼栋“{name}”。", "There is no building “{name}”.")
_NO_TYPE = Text("没有构件型号“{name}”。", "There is no piece type “{name}”.")
_OTHER_TOPIC = Text("构件型号“{name}”不属于{topic}。", "Piece type “{name}” is not of the kind “{topic}”.")
_NO_PARAMETER = Text("{topic}没有参数“{name}”。", "{topic} has no parameter “{name}”.")
_TWICE = Text("此参数在前面已有不同的值。", "An earlier row gives this parameter another value.")
_OTHER_UNIT = Text("此参数的单位应为“{unit}”，请换算后填写。", "This parameter is in “{unit}”. Convert the value.")
_PERCENT = Text(
    "单元格存的是数字 {value}，无法确定是 {value}% 还是设了百分比格式。请设为文本格式，并带上 % 填写。",
    "The cell holds the number {value}, which may be {value}% or a formatted percentage. "
    "Format it as text and write it with its % sign.",
)
_SET = Text("{count} 个参数", "{count} values")
_NOTHING = Text("没有填写设计值。", "No value is filled in.")


def apply(rows: list[Row], run: Run) -> Outcome:
    """The rows of one part. A blank value leaves what is stored alone."""
    filled = [row for row in rows if row.has("value")]
    if not filled:
        return Outcome(Fate.SKIPPED, _NOTHING)
    first, rules = rows[0], rules_of(run.scope)
    first.need_text("topic")
    topic = rules.topic(first.choice("topic", {key: (t.name.zh, t.name.en) for key, t in rules.topics.items()}) or "")
    values: dict[str, Stated] = {}
    places = {}
    for row in filled:
        name = _parameter(row, topic)
        if values.setdefault(name, value := _value(row, topic, name)) != value:
            raise row.error("value", _TWICE)
        places[name] = row
    try:
        before, part = _store(first, topic, values, run)
    except Refusal as refusal:
        row, column = (places[refusal.field], "value") if refusal.field in places else (first, "name")
        raise row.error(column, both(refusal.message)) from None
    fate = Fate.NEW if before is None else Fate.KNOWN if before == part.values else Fate.CHANGED
    return Outcome(fate, _SET.format(count=len(values)))


def _store(row: Row, topic: Topic, values: dict[str, Stated], run: Run) -> tuple[Any, DesignPart]:
    """The part's values before, if it had any, and the part."""
    stored = DesignPart.objects.values_list("values", flat=True)
    if topic.level == "piece-type":
        piece_type = PieceType.objects.filter(scope=run.scope, mark=row.need_text("name")).first()
        if piece_type is None:
            raise row.error("name", _NO_TYPE.format(name=row.text("name")))
        if piece_type.kind not in topic.kinds:
            raise row.error("topic", _OTHER_TOPIC.format(name=piece_type.mark, topic=topic.name))
        before = stored.filter(piece_type=piece_type).first()
        return before, design_review.set_type_values(piece_type, by=run.by, values=values)
    building, name = _building(row, run.scope), row.text("name")
    before = stored.filter(building=building, topic=topic.key, name=name).first()
    return before, design_review.set_values(building, by=run.by, topic=topic.key, name=name, values=values)


def _building(row: Row, project: Scope) -> Building:
    """A project with one building need not name it."""
    buildings = list(Building.objects.filter(scope=project))
    if len(buildings) == 1 and not row.has("building"):
        return buildings[0]
    written = row.need_text("building")
    for building in buildings:
        if written in (building.code, str(building), f"{building.code}号楼"):
            return building
    raise row.error("building", _NO_BUILDING.format(name=written))


def _parameter(row: Row, topic: Topic) -> str:
    written = row.need_text("parameter")
    if written in topic.asked:
        return written
    for name in topic.asked:
        wording = topic.values[name].name
        if fold(written) in (fold(wording.zh), fold(wording.en)):
            return name
    raise row.error("parameter", _NO_PARAMETER.format(topic=topic.name, name=written))


def _value(row: Row, topic: Topic, name: str) -> Stated:
    unit, written = printed_unit(topic.values[name].unit), row.text("unit")
    written = written or row.layout.header.headings[row.layout.indexes["value"][0]].unit
    if written and unit.en and _compact(written) not in (_compact(unit.zh), _compact(unit.en)):
        raise row.error("unit", _OTHER_UNIT.format(unit=unit))
    cell = row.cells[row.layout.indexes["value"][0]]
    if unit.en == "%" and isinstance(cell, int | float) and 0 < cell <= 1:
        raise row.error("value", _PERCENT.format(value=row.text("value")))
    text = row.text("value")
    try:
        return topic.read_value(name, text)
    except InputError as error:
        raise row.error("value", error.text) from None


def _compact(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit).casefold().replace(" ", "")


def values_workbook(project: Scope) -> bytes:
    """Every value that the project's reviews ask for, with those entered so far. It imports again as it is."""
    book = Workbook(project.zone)
    header = [say(text) for text in (*(column.title for column in COLUMNS), *_HINTS)]
    book.add_table(say(TITLE), header, _rows(project), widths=(8, 22, 26, 48, 24, 9, 40, 22), as_text=True)
    return book.as_bytes()


def _rows(project: Scope) -> Iterator[list[str]]:
    rules = rules_of(project)
    for building in Building.objects.filter(scope=project):
        for part in design_of(building).parts:
            if not part.piece_type:
                yield from _rows_of(part, building.code, part.record.name if part.record else "")
    for piece_type in PieceType.objects.filter(scope=project).select_related("design_part"):
        yield from _rows_of(type_part(rules, piece_type), "", piece_type.mark)


def _rows_of(part: Part, building: str, name: str) -> Iterator[list[str]]:
    for key, clauses in part.topic.asked.items() if part.topic else ():
        assert part.topic
        value = part.topic.values[key]
        unit = say(printed_unit(value.unit))
        stated = _written(value, part.values[key]) if key in part.values else ""
        yield [building, say(part.topic_name), name, say(value.name), stated, unit, _hint(value), " ".join(clauses)]


def _written(value: Value, stated: Stated) -> str:
    return str(stated) if printed_unit(value.unit).en not in ("", "%") else say(value.show(stated))


def _hint(value: Value) -> str:
    return " / ".join(map(say, value.choices.values())) if value.unit == CHOICE else say(_WRITTEN.get(value.unit))


KIND = ImportKind(
    name="design-values",
    title=TITLE,
    summary=Text(
        "图纸会审所需的房屋、构件型号和接缝的设计参数，每行一个。",
        "The values of buildings, piece types and joints that the design review needs, one to a row.",
    ),
    columns=COLUMNS,
    roles=ENGINEERS,
    scopes=("project",),
    apply=apply,
    group=lambda row: (row.text("building"), row.text("topic"), row.text("name")),
    subject=lambda row: (row.text("building"), row.text("topic"), row.text("name")),
    remembers_rows=False,
    page="design",
)
