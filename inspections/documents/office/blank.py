"""A blank form as cells in tables, whichever program made it. No Django."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from inspections.documents.office import labels
from tolerances.errors import InputError
from tolerances.text import Text

MAX_ROWS, MAX_COLUMNS, MAX_CELLS, MAX_CHARACTERS = 300, 100, 6000, 2000
TOO_MANY_CELLS = Text(
    "模板至多 300 行、100 列、6,000 个单元格，每格至多 2,000 字。",
    "A template has at most 300 rows, 100 columns and 6,000 cells, of 2,000 characters each.",
)
_NO_TEXT = Text("模板中没有文字，无法识别。", "The template has no text to recognise.")
_CLAIM = Text(
    "模板的页眉、页脚或文本框中印有结论“{text}”。请删除后重新上传。",
    "A header, footer or text box of the template already says “{text}”. Remove it and upload again.",
)

# What each cell that changes is to say, by its key.
Page = Mapping[str, str]


@dataclass(frozen=True, slots=True)
class Spot:
    """A cell, from `top` and `left` up to but not including `bottom` and `right`. A paragraph is a table of one."""

    key: str
    table: int
    top: int
    left: int
    bottom: int
    right: int
    text: str


class Blank:
    suffix: str
    # In reading order. Cells that would not be printed are not among them.
    spots: list[Spot]
    # Of each table's columns, in points.
    widths: dict[int, list[float]]

    def filled(self, pages: Sequence[Page], footer: str) -> bytes:
        """The file, with one copy of the form for each page."""
        raise NotImplementedError

    def holds(self, spot: Spot, text: str) -> bool:
        """Whether the cell can grow to show all of the text."""
        return True

    @cached_property
    def by_key(self) -> dict[str, Spot]:
        return {spot.key: spot for spot in self.spots}

    @cached_property
    def _rows(self) -> dict[tuple[int, int], list[Spot]]:
        rows: dict[tuple[int, int], list[Spot]] = {}
        for spot in sorted(self.spots, key=lambda spot: spot.left):
            for row in range(spot.top, spot.bottom):
                rows.setdefault((spot.table, row), []).append(spot)
        return rows

    def across(self, table: int, row: int) -> list[Spot]:
        return self._rows.get((table, row), [])

    def beside(self, spot: Spot) -> Spot | None:
        return next((one for one in self.across(spot.table, spot.top) if one.left >= spot.right), None)

    def check(self, other_texts: Sequence[str]) -> None:
        """`other_texts` are printed too, but are in no cell that we could correct."""
        if len(self.spots) > MAX_CELLS or any(len(spot.text) > MAX_CHARACTERS for spot in self.spots):
            raise InputError(TOO_MANY_CELLS, field="file")
        if not any(spot.text.strip() for spot in self.spots):
            raise InputError(_NO_TEXT, field="file")
        for text in other_texts:
            if labels.without_verdicts(text[:MAX_CHARACTERS]) != text[:MAX_CHARACTERS]:
                raise InputError(_CLAIM.format(text=text[:40]), field="file")
