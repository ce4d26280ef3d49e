"""A form's description as named values and tables, with nothing known of its kind. No Django."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Literal

from inspections.documents.blocks import NOTHING
from inspections.documents.form import Cell, Form, Grid
from inspections.documents.layout import spread
from inspections.documents.office import labels
from tolerances.text import Text

# What a form covers, what it concludes and what it remarks: without one of these, the rest would claim too much.
_BOUNDING = re.compile("部位|对象|范围|结论|结果|意见|备注|说明|问题|事项")
_CLEAN_RESULTS = {"✓", "100%", "合格", "符合", "通过", "不适用", NOTHING, ""}
_NOTE = Text("说明", "Note")


@dataclass(frozen=True)
class Value:
    """A signer has a place and no text. A conclusion has none either, since its signer writes it by hand."""

    label: Text
    text: str = ""
    sort: Literal["text", "signer", "conclusion"] = "text"

    @property
    def must_show(self) -> bool:
        if self.sort != "text":
            return self.sort == "signer"
        said = self.text not in ("", NOTHING)
        return said and bool(_BOUNDING.search(self.label.zh) or labels.qualifies(f"{self.label.zh} {self.text}"))


@dataclass(eq=False)
class Line:
    group: str
    cells: dict[str, str]

    @property
    def must_show(self) -> list[str]:
        """The columns in which it is anything less than a plain pass."""
        return [
            column
            for column, text in self.cells.items()
            if labels.qualifies(text)
            or (column == labels.RESULT and text not in _CLEAN_RESULTS)
            or (column == "备注" and text not in ("", NOTHING))
        ]


@dataclass
class Table:
    columns: dict[str, Text]
    lines: list[Line]

    @property
    def item(self) -> str:
        """The column that names a line."""
        others = (column for column in self.columns if column != labels.SERIAL)
        return labels.ITEM if labels.ITEM in self.columns else next(others, labels.SERIAL)

    def name_of(self, line: Line) -> str:
        return line.cells.get(self.item, "")


@dataclass
class Values:
    title: str
    fields: dict[str, Value] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    pictures: int = 0


def values_of(form: Form) -> Values:
    found = Values(form.title.zh, pictures=sum(bool(cell.photo or cell.plan) for cell in form.cells()))
    found.fields[labels.NUMBER] = Value(Text("编号", "Number"), form.number)
    for grid in form.grids:
        if grid.header:
            table = _table(grid)
            found.tables[_unused(table.item, found.tables)] = table
        elif grid.ruled:
            _add_fields(grid, found.fields)
    return found


def base(key: str) -> str:
    """A second value with the same label has the key "label#2"."""
    return key.partition("#")[0]


def _unused(key: str, taken: Collection[str]) -> str:
    return next(one for n in range(1, len(taken) + 2) if (one := key if n == 1 else f"{key}#{n}") not in taken)


def _label(cell: Cell) -> Text:
    return Text(cell.text.replace("\n", ""), cell.english or cell.text)


def _add_fields(grid: Grid, fields: dict[str, Value]) -> None:
    key, label = "", _NOTE
    for cell in (cell for row in grid.rows for cell in row):
        if cell.signer:
            fields[_unused(labels.meaning(cell.text), fields)] = Value(_label(cell), sort="signer")
        elif cell.style == "label":
            key, label = _unused(labels.meaning(cell.text), fields), _label(cell)
        elif cell.stated_by:
            fields[key] = Value(label, sort="conclusion")
        elif cell.text and cell.style != "heading":
            key = key or _unused(_NOTE.zh, fields)
            fields[key] = Value(label, f"{fields[key].text}\n{cell.text}" if key in fields else cell.text)


def _table(grid: Grid) -> Table:
    heads: dict[int, Cell] = {}
    for cell, _top, first, end in spread(grid.header, len(grid.widths)):
        heads |= dict.fromkeys(range(first, end), cell)
    columns: dict[str, Text] = {}
    keys: dict[int, str] = {}
    for index, head in sorted(heads.items()):
        keys[index] = keys[index - 1] if heads.get(index - 1) is head else _unused(labels.meaning(head.text), columns)
        columns[keys[index]] = _label(head)
    lines, group = [Line("", {}) for _row in grid.rows], ""
    for cell, top, first, end in spread(grid.rows, len(grid.widths)):
        is_group = labels.bare(cell.text) in labels.GROUPS
        group = labels.bare(cell.text) if is_group else group
        is_serial = cell.holds == "number" and keys[first] == keys.get(end) == labels.ITEM
        for line in lines[top : top + cell.rows]:
            line.group = group
            if not (is_group or is_serial):
                line.cells[keys[first]] = f"{line.cells.get(keys[first], '')} {cell.text}".strip()
    lines = [line for line in lines if set(line.cells.values()) - {"", NOTHING}]
    for number, line in enumerate(lines, 1):
        line.cells.setdefault(labels.SERIAL, str(number))
    return Table({labels.SERIAL: Text("序号", "No.")} | columns, lines)
