"""Judging a readings file with no project behind it: the file gives the nominal sizes."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Any

from inspections.imports.layouts.readings import (
    NO_READING,
    Reading,
    entry_index,
    has_one_nominal,
    item_names,
    readings_in,
    require_reading_column,
)
from inspections.imports.tables import BadRowsError, CellError, Row, Table
from tolerances.blank import single_line
from tolerances.errors import InputError
from tolerances.format.rules import Rule
from tolerances.judging import Entry, Result, judge_points
from tolerances.lines import Line
from tolerances.numbers import plain
from tolerances.registry import load_pack
from tolerances.text import Text

_DESCRIBING = ("item", "location", "nominal", "L", "unit", "standard", "table", "rough")
_NOT_GIVEN = Text(
    "缺少{column}：请用 --{key} 指定，或在文件中加这一列。", "{column} is missing: give --{key}, or a column for it."
)
_BLANK = Text(
    "此行没有读数。空白既不是 0 也不是合格；不适用时请填“/”。",
    "This row has no reading. A blank is neither zero nor a pass; write “/” where the item does not apply.",
)
_DIFFERS = Text(
    "{column}与{place}的不同，而两行是同一构件的同一项目。若是不同部位，请加“部位”列。",
    "{column} is not that at {place}, though the subject and item are the same. "
    "If they are different places, add a “Location” column.",
)
_NOTHING = Text("文件中没有读数。", "The file has no readings.")


@dataclass(eq=False, slots=True)
class Item:
    """What a row says apart from its subject and its readings. Rows that say the same share one."""

    standard: str
    rule: Rule
    location: str
    nominal: Decimal | None
    L: Decimal | None
    rough: bool
    written_in: str
    line: Line | None = None
    key: str = field(init=False)

    def __post_init__(self) -> None:
        self.key = f"{self.standard} {self.rule.key} {self.location}"


@dataclass(slots=True)
class Judged:
    subject: str
    item: Item
    result: Result

    def as_json(self) -> dict[str, str | None]:
        line = self.result.line
        return {
            "subject": self.subject,
            "standard": self.item.standard,
            "table": line.table,
            "item": line.item,
            "location": self.item.location or None,
            "deviation": _decimal(self.result.deviation),
            "lower": _decimal(line.shown_lower),
            "upper": _decimal(line.shown_upper),
            "verdict": self.result.verdict,
        }


@dataclass(eq=False, slots=True)
class _Content:
    """All that a row says but its subject. Measurements repeat, so each distinct one is read once."""

    item: Item
    readings: list[Reading]
    entries: dict[int, list[Entry]] = field(default_factory=dict)

    def entries_from(self, first: int) -> list[Entry]:
        if first not in self.entries:
            key, nominal = self.item.rule.key, self.item.nominal
            self.entries[first] = [each.entry(key, "", at, nominal) for at, each in enumerate(self.readings, first)]
        return self.entries[first]


_Group = tuple[list[Row], list[_Content]]


def judge_table(table: Table, progress: Callable[[int, int], None] = lambda done, total: None) -> list[Judged]:
    """A result for each subject, item and location, in order of first appearance."""
    require_reading_column(table.rows)
    for layout in {row.layout for row in table.rows}:
        for key in ("standard", "table"):
            if not (layout.indexes[key] or layout.answers.get(key)):
                raise InputError(_NOT_GIVEN.format(column=layout.columns[key].title, key=key), field=key)
    problems = list(table.problems)
    groups = _gather(table, problems)
    results = []
    judged: dict[tuple[_Content, ...], Result] = {}
    for done, ((subject, _), (rows, contents)) in enumerate(groups.items()):
        try:
            result = judged.get(said := tuple(contents)) or judged.setdefault(said, _judge(rows, contents))
            results.append(Judged(subject, contents[0].item, result))
        except CellError as problem:
            problems.append(problem)
        if not done % 1000:
            progress(done, len(groups))
    if problems:
        raise BadRowsError(problems)
    if not results:
        raise InputError(_NOTHING, code="empty")
    return results


def _gather(table: Table, problems: list[CellError]) -> dict[tuple[str, str], _Group]:
    groups: dict[tuple[str, str], _Group] = {}
    known: dict[object, tuple[dict[Any, Item], dict[Any, _Content]]] = {}
    for layout, rows in groupby(table.rows, attrgetter("layout")):
        indexes = [index for key in _DESCRIBING for index in layout.indexes[key]]
        describing = itemgetter(*indexes)
        saying = itemgetter(*indexes, *layout.indexes["measured"], *layout.indexes["deviation"])
        # Where a label or a heading names the subject, it is the same whatever the cell.
        subject_at = (layout.indexes["subject"] or indexes)[0]
        subjects: dict[Any, str] = {}
        items, contents = known.setdefault(layout, ({}, {}))
        for row in rows:
            cells = row.cells
            try:
                if not (subject := subjects.get(cells[subject_at])):
                    subject = subjects[cells[subject_at]] = row.need_text("subject")
                if not (content := contents.get(saying(cells))):
                    item = items.get(describing(cells)) or items.setdefault(describing(cells), _item(row))
                    readings = readings_in(row, item.rule, item.nominal, item.written_in)
                    content = contents[saying(cells)] = _Content(item, readings)
                if not content.readings:
                    _skip(row, table)
                elif group := groups.get((subject, content.item.key)):
                    group[0].append(row)
                    group[1].append(content)
                else:
                    groups[subject, content.item.key] = ([row], [content])
            except CellError as problem:
                problems.append(problem)
    return groups


def _skip(row: Row, table: Table) -> None:
    if not any(row.written("measured") + row.written("deviation")):
        raise row.error("measured", _BLANK)
    table.skipped.append((row.place(), NO_READING))


def _item(row: Row) -> Item:
    name = row.need_text("item")
    for key in ("standard", "table"):
        if not row.text(key):
            raise row.error(key, _NOT_GIVEN.format(column=row.layout.columns[key].title, key=key))
    standard, table = row.text("standard").lower(), row.text("table").removeprefix("表").strip()
    try:
        pack = load_pack(standard)
        names = item_names(row, pack.table(table).rules)
        rule = pack.find_rule(table, next((each for each in names if pack.find_rules(table, each)), name))
    except InputError as error:
        raise row.error(error.field, error.text) from error
    unit = row.text("unit")
    nominal, length = row.number("nominal", rule.unit, unit), row.number("L", "", unit if rule.unit == "mm" else "")
    return Item(standard, rule, row.text("location"), nominal, length, bool(row.flag("rough")), unit)


def _require_agreement(row: Row, item: Item, first_row: Row, first: Item) -> None:
    rule = item.rule
    differs = {
        "nominal": item.nominal not in (None, first.nominal) and (has_one_nominal(rule) or rule.uses("nominal")),
        "L": item.L not in (None, first.L) and rule.uses("L"),
        "rough": item.rough != first.rough and row.has("rough"),
    }
    for key in filter(differs.get, differs):
        raise row.error(key, _DIFFERS.format(column=row.layout.columns[key].title, place=first_row.place().text))


def _judge(rows: list[Row], contents: list[_Content]) -> Result:
    first = contents[0].item
    entries: list[Entry] = []
    for row, content in zip(rows, contents, strict=True):
        if content.item is not first:
            _require_agreement(row, content.item, rows[0], first)
        entries += content.entries_from(len(entries) + 1)
    first.line = first.line or _line(rows[0], first)
    try:
        return judge_points(first.line, entries)
    except InputError as error:
        places = [each.place(row) for row, content in zip(rows, contents, strict=True) for each in content.readings]
        raise CellError(places[entry_index(error)], error.text) from error


def _line(row: Row, item: Item) -> Line:
    nominal = item.nominal if has_one_nominal(item.rule) or item.rule.uses("nominal") else None
    try:
        return single_line(load_pack(item.standard), item.rule, nominal=nominal, L=item.L, rough=item.rough)
    except InputError as error:
        raise row.error(error.field, error.text) from error


@lru_cache(maxsize=4096)
def _decimal(number: Decimal | None) -> str | None:
    return None if number is None else plain(number)
