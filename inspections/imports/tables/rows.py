"""A row of a table, read by column key. Every refusal names its cell."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any, TypeVar

from inspections.imports.tables import cells as typed
from inspections.imports.tables.columns import Column
from inspections.imports.tables.dates import ORDERS, days_by_order, read_date, read_moment
from inspections.imports.tables.grid import Cell, CellError, Grid, ObjectPlace, Place
from inspections.imports.tables.headers import Header
from inspections.imports.tables.qualifiers import read_zone
from inspections.imports.tables.questions import Question, QuestionError
from tolerances.errors import InputError
from tolerances.text import Text

T = TypeVar("T")

DATE_ORDER_KEY = "file:date-order"
# Well under the 27 days that lie between the two readings of a date such as 03/04.
_DAYS_AFTER = range(-2, 15)

_WHICH_ORDER = Text(
    "日期“{value}”有歧义：年、月、日是什么顺序？",
    "The date “{value}” is ambiguous. In what order are year, month and day?",
)
_ORDER_NAMES = {
    "ymd": Text("年/月/日：{day}", "Year, month, day: {day}"),
    "mdy": Text("月/日/年：{day}", "Month, day, year: {day}"),
    "dmy": Text("日/月/年：{day}", "Day, month, year: {day}"),
}
_BLANK = Text("缺少{column}。", "{column} is missing.")
_NOT_A_CHOICE = Text("“{value}”无法识别，可填：{choices}。", "“{value}” is not understood. Use one of: {choices}.")


class Remembered(dict[Any, T]):
    """Reads each distinct cell of a column once; long files repeat a few values."""

    def __init__(self, read: Callable[[Any], T]) -> None:
        self.read = read

    def __missing__(self, cell: Any) -> T:
        value = self[cell] = self.read(cell)
        return value


class Layout:
    """Where each column lies under one header, and how its cells are read."""

    def __init__(self, grid: Grid, header: Header, columns: Mapping[str, Column], answers: Mapping[str, str]) -> None:
        self.sheet = grid.name
        self.header = header
        self.columns = columns
        self.answers = {**header.stated, **{key: answer for key, answer in answers.items() if answer}}
        self.grid = grid
        self.decimal_comma = grid.delimiter == ";"
        self.indexes: dict[str, list[int]] = {key: [] for key in columns}
        for heading in sorted(header.headings, key=lambda heading: heading.ordinal):
            if heading.match:
                self.indexes[heading.key].append(heading.index)
        for key, column in columns.items():
            if column.split:
                self.indexes[key].sort()
        self.own_column = next((heading.index for heading in header.headings if heading.about and heading.match), None)
        self.date_orders = Remembered(self._date_orders)
        self.texts = Remembered(typed.read_text)
        self.number_readers = Remembered(lambda asked: self._number_readers(*asked))

    def _number_readers(self, key: str, unit: str, written_in: str) -> list[tuple[int, Remembered[Decimal | None]]]:
        unit = unit or self.columns[key].unit
        readers = []
        for index in self.indexes[key]:
            given = written_in or self.unit_of(index, unit)
            read = partial(typed.read_number, unit=unit, heading_unit=given, decimal_comma=self.decimal_comma)
            readers.append((index, Remembered(read)))
        return readers

    def unit_of(self, index: int, wanted: str) -> str:
        """A unit stated for the whole sheet concerns the columns that it can be converted to."""
        for_sheet = self.header.sheet_unit
        return self.header.headings[index].unit or (for_sheet if typed.converts(for_sheet, wanted) else "")

    def zone_of(self, key: str) -> dt.tzinfo | None:
        """The time's heading may name it, or the date's, or a line above the table."""
        headings = sorted(self.header.headings, key=lambda heading: heading.key != key)
        return next((each.said.zone for each in headings if each.said.zone), read_zone(self.header.sheet_zone))

    def date_order(self, index: int, cell: Cell, near: dt.date | None) -> str:
        """The order that the heading, the user, the column's other dates or a day `near` them settles."""
        days = days_by_order(typed.shown(cell))
        stated = self.header.headings[index].said.date_order or self.answers.get(DATE_ORDER_KEY, "")
        if not days or stated in ORDERS:
            return stated
        possible = {order: day for order, day in days.items() if order in self.date_orders[index]}
        if near and len(close := [order for order, day in possible.items() if (day - near).days in _DAYS_AFTER]) == 1:
            return close[0]
        if len(set(possible.values())) > 1:
            options = tuple((order, _ORDER_NAMES[order].format(day=day)) for order, day in possible.items())
            raise QuestionError([Question(DATE_ORDER_KEY, _WHICH_ORDER.format(value=typed.shown(cell)[:40]), options)])
        return next(iter(possible), "")

    def _date_orders(self, index: int) -> set[str]:
        cells = {cells[index] for cells in self.grid.rows[self.header.bottom + 1 :] if index < len(cells)}
        return set(ORDERS).intersection(*filter(None, (days_by_order(typed.shown(cell)) for cell in cells)))


class Row:
    __slots__ = ("cells", "layout", "line")

    def __init__(self, layout: Layout, line: int, cells: list[Cell]) -> None:
        self.layout = layout
        self.line = line
        self.cells = cells

    def place(self, key: str = "") -> Place:
        indexes = self.layout.indexes.get(key)
        return self._place(indexes[0] if indexes else self.layout.own_column)

    def _place(self, index: int | None) -> Place:
        if not self.layout.grid.of_objects:
            return Place(self.layout.sheet, self.line, index)
        place = ObjectPlace(self.layout.sheet, self.line)
        place.name = typed.shown(self.cells[0])
        return place

    def name(self, key: str) -> str:
        """What the column shows, or the line above the table that stands for it. Never fails."""
        return " ".join(self.written(key)) or self.layout.header.stated.get(key, "")

    def error(self, key: str, reason: Text) -> CellError:
        """The error to raise about this row's cell under `key`; with "" it is about the whole row."""
        return CellError(self.place(key), reason)

    def written(self, key: str) -> list[str]:
        """What the file itself shows under the column."""
        return [typed.shown(self.cells[index]) for index in self.layout.indexes[key]]

    def has(self, key: str) -> bool:
        return any(self._read(index, typed.spelled) for index in self.layout.indexes[key])

    def text(self, key: str) -> str:
        indexes = self.layout.indexes[key]
        if len(indexes) > 1 and self.layout.columns[key].split:
            return " ".join(dict.fromkeys(filter(None, (self._read(at, typed.read_text) for at in indexes))))
        return (indexes and self._read(indexes[0], self.layout.texts.__getitem__)) or self.layout.answers.get(key, "")

    def number(self, key: str, unit: str = "", written_in: str = "") -> Decimal | None:
        if numbers := self.numbers(key, unit, written_in):
            return numbers[0]
        return self._answer(key, partial(typed.read_number, unit=self.layout.columns[key].unit))

    def numbers(self, key: str, unit: str = "", written_in: str = "") -> list[Decimal]:
        """The numbers under every column of that key, in order, without the blanks."""
        return [number for _, number in self.numbered(key, unit, written_in)]

    def numbered(self, key: str, unit: str = "", written_in: str = "") -> list[tuple[int, Decimal]]:
        """Each number with its column's index. `unit` stands in for the column's, and `written_in` the heading's."""
        found = []
        for index, numbers in self.layout.number_readers[key, unit, written_in]:
            try:
                number = numbers[self.cells[index]]
            except InputError as error:
                raise CellError(self._place(index), error.text) from error
            if number is not None:
                found.append((index, number))
        return found

    def date(self, key: str, near: dt.date | None = None) -> dt.date | None:
        """`near` is a day shortly before it, which may tell the day from the month."""
        return self._typed(key, partial(read_date, order=self._date_order(key, near)))

    def moment(
        self, key: str, zone: dt.tzinfo, day: dt.date | None = None, near: dt.date | None = None
    ) -> dt.datetime | None:
        """In `zone`, unless the file names another."""
        zone = self.layout.zone_of(key) or zone
        return self._typed(key, partial(read_moment, zone=zone, day=day, order=self._date_order(key, near)))

    def _date_order(self, key: str, near: dt.date | None) -> str:
        indexes = self.layout.indexes[key]
        return self.layout.date_order(indexes[0], self.cells[indexes[0]], near) if indexes else ""

    def flag(self, key: str) -> bool | None:
        return self._typed(key, typed.read_flag)

    def conformities(self, key: str) -> list[tuple[int, bool]]:
        read = ((index, self._read(index, typed.read_conformity)) for index in self.layout.indexes[key])
        return [(index, flag) for index, flag in read if flag is not None]

    def choice(self, key: str, choices: Mapping[T, Iterable[str]]) -> T | None:
        """The value that the cell names, by itself or by one of its names."""
        text = self.text(key)
        if not text:
            return None
        for value, names in choices.items():
            if any(_same_name(text, name) for name in (str(value), *names)):
                return value
        listed = ", ".join(next(iter(names), str(value)) for value, names in choices.items())
        raise self.error(key, _NOT_A_CHOICE.format(value=text, choices=Text(listed, ", ".join(map(str, choices)))))

    def need_text(self, key: str) -> str:
        return self._needed(key, self.text(key) or None)

    def need_number(self, key: str) -> Decimal:
        return self._needed(key, self.number(key))

    def need_date(self, key: str) -> dt.date:
        return self._needed(key, self.date(key))

    def need_moment(
        self, key: str, zone: dt.tzinfo, day: dt.date | None = None, near: dt.date | None = None
    ) -> dt.datetime:
        return self._needed(key, self.moment(key, zone, day, near))

    def _needed(self, key: str, value: T | None) -> T:
        if value is None:
            raise self.error(key, _BLANK.format(column=self.layout.columns[key].title))
        return value

    def _typed(self, key: str, read: Callable[[Cell], T | None]) -> T | None:
        indexes = self.layout.indexes[key]
        value = self._read(indexes[0], read) if indexes else None
        return self._answer(key, read) if value is None else value

    def _answer(self, key: str, read: Callable[[Cell], T | None]) -> T | None:
        answer = self.layout.answers.get(key)
        try:
            return read(answer) if answer else None
        except InputError as error:
            raise self.error("", error.text) from error

    def _read(self, index: int, read: Callable[[Cell], T]) -> T:
        try:
            return read(self.cells[index])
        except InputError as error:
            raise CellError(self._place(index), error.text) from error


def _same_name(text: str, name: str) -> bool:
    # Folding leaves nothing of a symbol such as √.
    return typed.fold(text) == typed.fold(name) if typed.fold(text) else text == name
