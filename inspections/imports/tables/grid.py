"""A sheet's cells as the file holds them, and the way to point at one."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from typing import NamedTuple

from tolerances.errors import InputError
from tolerances.text import Text


class Unreadable(NamedTuple):
    """A cell that shows an error such as #DIV/0!, or (`shown` empty) a formula with no saved value."""

    shown: str


class Formatted(NamedTuple):
    """A number that its format pads or labels: 301 shown as 0301, or 2.4 as 2.4m."""

    number: float
    shown: str


Cell = str | float | int | bool | date | time | timedelta | Unreadable | Formatted


class Merge(NamedTuple):
    """A merged range, counted from 0, ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    name: str
    rows: list[list[Cell]]
    merges: list[Merge] = field(default_factory=list)
    hidden: bool = False
    delimiter: str = ""
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    of_objects: bool = False
    """Made from a model: each row is an object, named in its first cell."""


class Place(NamedTuple):
    """`row` counts from 1, as the user sees it; `column` from 0."""

    sheet: str
    row: int
    column: int | None = None

    @property
    def text(self) -> Text:
        if self.column is None:
            spot = Text("第 {row} 行", "row {row}").format(row=self.row)
        else:
            spot = Text("第 {row} 行 {cell}", "row {row}, cell {cell}").format(
                row=self.row, cell=f"{column_letters(self.column)}{self.row}"
            )
        if not self.sheet:
            return spot
        return Text("工作表“{sheet}”{spot}", "sheet “{sheet}”, {spot}").format(sheet=self.sheet, spot=spot)

    def say(self, text: Text) -> Text:
        return Text("{place}：{text}", "{place}: {text}").format(place=self.text, text=text)


class ObjectPlace(Place):
    """A model has no rows or cells, so a message names the object."""

    name = ""

    @property
    def text(self) -> Text:
        return Text("对象“{name}”", "object “{name}”").format(name=self.name)


class CellError(InputError):
    """What is wrong with one cell or row."""

    def __init__(self, place: Place, reason: Text) -> None:
        super().__init__(place.say(reason))
        self.place = place
        self.reason = reason


class BadRowsError(InputError):
    """Every bad row of a file, so that all can be mended in one go."""

    def __init__(self, problems: list[CellError]) -> None:
        self.problems = sorted(distinct(problems), key=lambda problem: problem.place[:2])
        super().__init__(joined((problem.text for problem in self.problems), "\n", "\n"), code="bad-rows")


def distinct(problems: Iterable[CellError]) -> list[CellError]:
    """With a column for each piece, one bad cell is met once for every piece."""
    return list({problem.text: problem for problem in problems}.values())


def joined(texts: Iterable[Text], zh: str = "、", en: str = ", ") -> Text:
    listed = list(texts)
    return Text(zh.join(text.zh for text in listed), en.join(text.en for text in listed))


def runs_of(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each unbroken run."""
    runs: list[tuple[int, int]] = []
    for number in sorted(set(numbers)):
        first = runs.pop()[0] if runs and runs[-1][1] == number - 1 else number
        runs.append((first, number))
    return runs


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1
