"""The questions that a header raises. A column that could change a value is read, or asked about."""

import re
from collections.abc import Iterator
from itertools import islice

from inspections.imports.tables.cells import converts, fold, is_same_unit, is_struck_out, quantity_of, shown
from inspections.imports.tables.columns import Clue, Column, Vocabulary, question_key
from inspections.imports.tables.grid import Grid, column_letters
from inspections.imports.tables.headers import CELLS_KEY, OTHER_THING, Header, Heading
from inspections.imports.tables.qualifiers import LIMIT, read_zone
from inspections.imports.tables.questions import NOT_READ, Question
from tolerances.text import Text

NUMBERS = r"[+-]?\d+([.,]\d+)? ?\D{0,6}"
_SAMPLES = 200
# No deviation is this large, in mm, so such a cell holds a size.
_A_SIZE = re.compile(r"[1-9]\d{2,}(\.\d+)?( ?mm)?")
_BOOKKEEPING = re.compile(
    r"|\w{0,2}序号|no|sn|index|测点(号|编号)?|point(no)?|原始读数|判定|结论|评定|结果|verdict|result|记录状态|\w{0,4}点数"
    r"|\w{0,4}(人|员|单位)|工程名称|项目名称|project|\w{0,4}(平均|最大|最小)\w{0,4}|错误原因|reasonfortheerror"
)
_ZONE_HEADING = re.compile("时区|time ?zone|^tz$|utc offset", re.IGNORECASE)
_USUAL_UNITS = {
    "length": ("mm", "cm", "m", "in"),
    "force": ("kN", "N", "kgf", "tf", "lbf"),
    "stress": ("MPa", "kPa", "kgf/cm2", "psi"),
    "torque": ("N·m", "kgf·m", "kgf·cm", "lbf·ft", "lbf·in"),
    "temperature": ("℃", "°F"),
    "mass": ("t", "kg"),
    "time": ("d", "h"),
}
_ZONES = ("UTC", "UTC+8")

_UNKNOWN = Text(
    "表头“{label}”中的“{part}”无法识别。此列应如何读取？",
    "“{part}” in the heading “{label}” is not understood. How is the column to be read?",
)
_SAID_APART = Text(
    "文件中另有“{part}”，可能是“{label}”列的单位或时区。此列应如何读取？",
    "The file also says “{part}”, which may be the unit or time zone of “{label}”. How is that column to be read?",
)
_AS_WRITTEN = Text("按“{column}”照原值读取", "As “{column}”, just as written")
_LOCAL = Text("按本工程的时区读取", "In the project's time zone")
_IN = Text("按 {unit} 读取", "In {unit}")
_TWICE = Text(
    "{first} 列和 {second} 列都像是“{column}”，应读哪一列？",
    "Columns {first} and {second} both look like “{column}”. Which is meant?",
)
_UNREAD = Text(
    "{letter} 列“{label}”（如 {sample}）未能识别，而它可能影响结果。此列是什么？",
    "Column {letter}, “{label}” (such as {sample}), is not recognised, and it may change the result. What is it?",
)
_WHICH_CELLS = Text("表头未说明各格填的是什么。是哪一种？", "No heading says what the cells hold. Which is it?")


def questions_about(grid: Grid, header: Header, vocabulary: Vocabulary) -> Iterator[Question]:
    others = {each: _values(grid, header, each) for each in header.headings if not (each.match or each.dismissed)}
    others = {each: values for each, values in others.items() if values}
    unread = {each: others[each] for each in unread_headings(header) if each in others}
    for heading in header.headings:
        if heading.match and heading.match.column.is_strict:
            yield from _about_heading(heading, heading.match.column, header, others, vocabulary)
    yield from _about_rivals(header)
    for heading, values in unread.items():
        if suspects := [each for each in vocabulary.columns.values() if _may_be(each, heading, values, header)]:
            said = {"letter": column_letters(heading.index), "label": heading.label, "sample": values[0][:30]}
            options = (*((column.key, column.title) for column in suspects), NOT_READ)
            yield Question(question_key("column", heading.label), _UNREAD.format(**said), options)
    if header.assumed and vocabulary.answers.get(CELLS_KEY) not in header.assumed:
        readings = (each for each in header.headings if each.key in header.assumed)
        if not any(_A_SIZE.fullmatch(value) for each in readings for value in _values(grid, header, each)):
            yield Question(
                CELLS_KEY, _WHICH_CELLS, tuple((key, vocabulary.columns[key].title) for key in header.assumed)
            )


def unread_headings(header: Header) -> list[Heading]:
    """Those that nobody has spoken for, and that are no serial number, name or verdict."""
    return [
        heading
        for heading in header.headings
        if not (heading.match or heading.blank or heading.about or heading.dismissed)
        and not _BOOKKEEPING.fullmatch(fold(heading.label))
    ]


def _values(grid: Grid, header: Header, heading: Heading) -> list[str]:
    below = islice(grid.rows, header.bottom + 1, None)
    cells = (cells[heading.index] for cells in below if heading.index < len(cells) and cells[heading.index] != "")
    return [text for text in map(shown, islice(cells, _SAMPLES)) if text and not is_struck_out(text)]


def _about_heading(
    heading: Heading, column: Column, header: Header, unread: dict[Heading, list[str]], vocabulary: Vocabulary
) -> Iterator[Question]:
    key = question_key("heading", heading.label)
    options = [("plain", _AS_WRITTEN.format(column=column.title))]
    apart = []
    if column.holds == "moment":
        options = [("plain", _LOCAL), *((zone, _IN.format(unit=zone)) for zone in _ZONES)]
        apart = [values[0] for other, values in unread.items() if _ZONE_HEADING.search(other.label)]
        apart += [header.sheet_zone] if header.sheet_zone and not read_zone(header.sheet_zone) else []
        options += [(zone, _IN.format(unit=zone)) for zone in apart if read_zone(zone) and zone not in _ZONES]
    elif units := _USUAL_UNITS.get(quantity_of(column.unit)):
        options = [(unit, _IN.format(unit=unit)) for unit in units]
        cells = (value for values in unread.values() for value in set(values))
        apart = sorted(unit for unit in cells if converts(unit, column.unit) and not is_same_unit(unit, column.unit))
    if heading.said.unknown:
        text = _UNKNOWN.format(label=heading.label, part=heading.said.unknown[0])
    elif apart and not (heading.unit or heading.said.zone or vocabulary.answers.get(key) == "plain"):
        text = _SAID_APART.format(label=heading.label, part=apart[0][:40])
    else:
        return
    yield Question(key, text, (*options, *([] if column.required else [NOT_READ])))


def _about_rivals(header: Header) -> Iterator[Question]:
    alike: dict[str, list[Heading]] = {}
    for heading in header.headings:
        if heading.match and not heading.match.column.numbered:
            alike.setdefault(heading.key, []).append(heading)
    for key, (first, *others) in alike.items():
        assert first.match
        column = first.match.column
        if others and not (column.split and [other.index for other in others] == [first.index + 1]):
            letters = {"first": column_letters(first.index), "second": column_letters(others[0].index)}
            labels = ((each, f"{column_letters(each.index)}: {each.label}") for each in (first, *others))
            options = tuple((fold(each.label), Text(label, label)) for each, label in labels)
            yield Question(f"which:{key}", _TWICE.format(column=column.title, **letters), options)


def _may_be(column: Column, heading: Heading, values: list[str], header: Header) -> bool:
    if column.key in header.keys and not column.numbered:
        return False
    if column.is_strict and (LIMIT.search(heading.label) or OTHER_THING.search(heading.label)):
        return False
    return any(_fits(clue, heading.label, values) for clue in column.clues if header.keys.isdisjoint(clue.unless))


def _fits(clue: Clue, label: str, values: list[str]) -> bool:
    named = re.search(clue.heading, label, re.IGNORECASE)
    return bool(named) and any(re.fullmatch(clue.values or ".*", value, re.IGNORECASE) for value in values)
