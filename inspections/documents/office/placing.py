"""Where each value goes on a blank, and the item rows that follow from that. No Django."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from inspections.documents.office import labels
from inspections.documents.office.blank import MAX_ROWS, Blank, Spot
from tolerances.errors import InputError
from tolerances.text import Text

_MOST_ENTRIES, _LONGEST_KEY = 300, 500
_MALFORMED = Text("对应关系格式有误：{where}", "The placing is malformed at {where}.")
_NO_CELL = Text("模板上没有可打印的单元格 {key}。", "The template has no printed cell {key}.")
_TWO_TABLES = Text(
    "同一张表的各列须在模板的同一张表格中。", "The columns of one table must be in one table of the template."
)
_AFTER_ITEMS = re.compile(r"^(注|备注|说明)|(施工|监理|建设)单位|结论$|签字|签名|^年月日$")
_SERIAL = re.compile(r"\d{1,3}")


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", str_max_length=_LONGEST_KEY)


class TablePlacing(_Strict):
    # Each of the record's columns, to the cell that heads it on the blank.
    columns: dict[str, str] = Field(default_factory=dict, max_length=_MOST_ENTRIES)
    # The cell that names a printed item, to the record's name for it. Any other is looked for under its own name.
    items: dict[str, str] = Field(default_factory=dict, max_length=_MOST_ENTRIES)
    last_row: int | None = Field(None, ge=1, le=MAX_ROWS)


class Placing(_Strict):
    # Of the form that it was checked with. The blank's own title is printed, and would misname any other.
    title: str = ""
    fields: dict[str, str] = Field(default_factory=dict, max_length=_MOST_ENTRIES)
    tables: dict[str, TablePlacing] = Field(default_factory=dict, max_length=30)


def read_placing(given: object, blank: Blank) -> Placing:
    try:
        placing = Placing.model_validate(given)
    except ValidationError as error:
        where = ".".join(map(str, error.errors()[0]["loc"]))[:80] or "/"
        raise InputError(_MALFORMED.format(where=where), field="placing") from error
    tables = placing.tables.values()
    if "\\u0000" in placing.model_dump_json():
        raise InputError(_MALFORMED.format(where="U+0000"), field="placing")
    for key in (*placing.fields.values(), *(key for one in tables for key in (*one.columns.values(), *one.items))):
        if key not in blank.by_key:
            raise InputError(_NO_CELL.format(key=key[:20]), field="placing")
    if any(len({blank.by_key[key].table for key in one.columns.values()}) > 1 for one in tables):
        raise InputError(_TWO_TABLES, field="placing")
    return placing


@dataclass(frozen=True)
class Row:
    """An item row of the blank. A spare one has no `name`. `others` are its cells under no placed column."""

    key: str
    name: str
    group: str
    cells: dict[str, list[Spot]]
    others: list[Spot]


def rows_of(blank: Blank, placing: TablePlacing, item: str) -> Iterator[Row]:
    """From under the headings to the first row that is ruled differently or begins the signatures."""
    heads = {column: blank.by_key[key] for column, key in placing.columns.items()}
    if item not in heads:
        return
    table, group = heads[item].table, ""
    # A placeholder stands in the first row itself.
    top = max(head.top if labels.PLACEHOLDER.search(head.text) else head.bottom for head in heads.values())
    last = placing.last_row or max(spot.bottom for spot in blank.spots if spot.table == table)
    while top < last:
        across = blank.across(table, top)
        groups = [spot for spot in across if labels.bare(spot.text) in labels.GROUPS]
        group = labels.bare(groups[0].text) if groups else group
        rest = [spot for spot in across if spot not in groups]
        cells = {column: [one for one in rest if head.left <= one.left < head.right] for column, head in heads.items()}
        words = [labels.bare(spot.text) for spot in rest if spot.text.strip()]
        is_band = not words and any(spot.bottom == spot.top + 1 for spot in groups) and not all(cells.values())
        is_subheading = len(words) > 3 and words == [str(n) for n in range(1, len(words) + 1)]
        if not across or is_band or is_subheading or (placing.last_row and not all(cells.values())):
            top += 1
            continue
        if not all(cells.values()) or (not placing.last_row and words and _AFTER_ITEMS.search(words[0])):
            return
        named = [one for one in cells[item] if not _SERIAL.fullmatch(one.text.strip())] or cells[item]
        name = " ".join(labels.PLACEHOLDER.sub("", one.text).replace("\n", "").strip() for one in named).strip()
        placed = {spot for spots in cells.values() for spot in spots}
        others = [spot for spot in rest if spot not in placed]
        yield Row(named[-1].key, "" if name.isdecimal() else name, group, cells | {item: named[-1:]}, others)
        top = named[-1].bottom
