"""What each cell of a blank is to say for one record.

The filled form may say less than the record, and never more: whatever bounds or qualifies a pass must have a place, and
no verdict or limit that was printed on the blank stands for the record's. No Django.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from inspections.documents.blocks import NOTHING
from inspections.documents.office import labels
from inspections.documents.office.blank import Blank, Spot
from inspections.documents.office.placing import Placing, Row, TablePlacing, rows_of
from inspections.documents.office.values import Line, Table, Value, Values, base
from tolerances.text import Text

MAX_PAGES = 100
_NOT_RECORDED, _OTHER_PAGE = "本记录无此项", "见前页"
_OTHER_FORM = Text(
    "此模板是按“{own}”核对的，而这条记录是“{other}”。若模板确为后者所用，请用这条记录调整填写位置并保存。",
    "The template was checked as “{own}”, and this is “{other}”. If it is meant for this, correct its placing with "
    "this record.",
)
_NO_ROW = Text(
    "“{name}”有不合格或须说明的情况（{text}），而模板上没有它的行。",
    "“{name}” failed or is qualified ({text}), and has no row on the template.",
)
_NO_COLUMN = Text(
    "“{name}”的“{column}”为“{text}”，而模板上没有这一列。",
    "“{column}” of “{name}” reads “{text}”, and the template has no such column.",
)
_NO_PLACE = Text(
    "“{label}”不得省略，而模板上没有它的位置。", "“{label}” cannot be left out, and has no place on the template."
)
_NO_TABLE = Text(
    "记录中“{column}”一表没有任何一行能填入模板。",
    "Not one row of the record's table of “{column}” has a place on the template.",
)
_OTHER_LIMIT = Text(
    "模板 {key} 印有“{text}”，与记录中“{name}”的数值不符。请指定该列的内容。",
    "The template prints “{text}” in {key}, which the record of “{name}” does not bear out. Place a column there.",
)
_OTHER_GROUP = Text(
    "“{name}”是{group}，模板却把它列在另一类中。", "“{name}” is under {group}, and the template lists it elsewhere."
)
_TWICE = Text(
    "单元格 {key} 被重复使用，内容会被覆盖。", "The cell {key} is used twice, so something would be overwritten."
)
_UNKNOWN = Text("{key} 中的占位符 {text} 没有对应的内容。", "Nothing fills the placeholder {text} in {key}.")
_TOO_LONG = Text("单元格 {key} 太小，显示不下其内容。", "The cell {key} is too small to show its text.")
_TOO_MANY = Text(
    "续表将超过 100 页。请使用行数更多的模板。", "It would run past 100 pages. Use a template with more rows."
)
_PICTURES = Text("照片或附图 {count} 张", "{count} photos or plans")
_FIGURE = re.compile(r"\d+(?:\.\d+)?")
# Beside the readings and the rate, these are all that a row of boxes may leave out.
_COUNT = re.compile(r"(抽查|合格)(\d+\D{1,3})+")
_READING = re.compile(r"[△○]?(\w:)?[+\-−]?\d[\d./()+\-−]*|[△○]?[✓×]|…")


@dataclass
class Filling:
    """`stops` keep it from being printed. `left_out` is what has no place and may go without one."""

    pages: list[dict[str, str]] = field(default_factory=lambda: [{}])
    stops: list[Text] = field(default_factory=list)
    left_out: list[Text] = field(default_factory=list)
    lines_left_out: int = 0


def fill(blank: Blank, placing: Placing, values: Values) -> Filling:
    filling = Filling()
    if placing.title != values.title:
        filling.stops.append(_OTHER_FORM.format(own=placing.title, other=values.title))
    tables = [
        _TableFiller(blank, placing.tables.get(key, TablePlacing()), table, filling)
        for key, table in values.tables.items()
    ]
    while sum(table.fill(filling.pages[-1]) for table in tables) and any(table.goes_on for table in tables):
        if len(filling.pages) == MAX_PAGES:
            filling.stops.append(_TOO_MANY)
            break
        filling.pages.append({})
    for table in tables:
        table.account()
    every_page = {spot.key: text for spot in blank.spots if (text := labels.without_verdicts(spot.text)) != spot.text}
    # A heading may well read 合格, over a column of counts.
    for key in (key for table in placing.tables.values() for key in table.columns.values()):
        every_page.pop(key, None)
    fields = _fields(blank, placing, values, filling)
    filling.stops += [_TWICE.format(key=key) for key in fields if key in filling.pages[0]]
    filling.pages = [every_page | fields | page for page in filling.pages]
    for spot in blank.spots:
        if spot.key not in filling.pages[0] and (typed := labels.PLACEHOLDER.search(spot.text)):
            filling.stops.append(_UNKNOWN.format(key=spot.key, text=typed[0]))
    for page in filling.pages:
        filling.stops += [_TOO_LONG.format(key=key) for key in page if not blank.holds(blank.by_key[key], page[key])]
    if values.pictures:
        filling.left_out.append(_PICTURES.format(count=values.pictures))
    filling.stops = list(dict.fromkeys(filling.stops))
    return filling


def _fields(blank: Blank, placing: Placing, values: Values, filling: Filling) -> dict[str, str]:
    placed: dict[str, dict[str, Value]] = defaultdict(dict)
    for key, cell in placing.fields.items():
        # One that this record lacks is struck through, so that nothing printed there stands for it.
        placed[cell][key] = values.fields.get(key, Value(Text(key, key), NOTHING))
    # A value's placeholder may stand in several cells.
    for spot in blank.spots:
        for key in map(labels.meaning, labels.PLACEHOLDER.findall(spot.text)):
            if key in values.fields and spot.key not in filling.pages[0]:
                placed[spot.key][key] = values.fields[key]
    shown = {key for here in placed.values() for key in here}
    for key, value in values.fields.items():
        if key not in shown and value.must_show:
            filling.stops.append(_NO_PLACE.format(label=value.label))
        elif key not in shown and key != labels.NUMBER and value.text not in ("", NOTHING):
            filling.left_out.append(value.label)
    written = {}
    for cell, here in placed.items():
        spot = blank.by_key[cell]
        for typed in labels.PLACEHOLDER.finditer(spot.text):
            if labels.meaning(typed[1]) not in map(base, here):
                filling.stops.append(_UNKNOWN.format(key=cell, text=typed[0]))
        if (text := _composed(spot, here)) != spot.text:
            written[cell] = text
    return written


def _composed(spot: Spot, here: dict[str, Value]) -> str:
    """A value replaces its placeholder, follows its label's colon, or else takes the cell, above any signers' lines."""
    text, loose = labels.without_verdicts(spot.text), []
    late: list[str] = []
    keeps_text = False
    for key, value in here.items():
        # Values go in last and all at once, so that none is ever read as a label or a placeholder.
        mark = f"\x00{len(late)}\x00"
        late.append(value.text)
        typed = [one[0] for one in labels.PLACEHOLDER.finditer(text) if labels.meaning(one[1]) == base(key)]
        if typed:
            for placeholder in typed:
                text = text.replace(placeholder, mark)
        elif value.sort == "signer":
            text = text if text.strip() else f"{value.label.zh}："
        elif found := labels.caption(base(key)).search(text):
            text = text[: found.end(1)] + mark + text[found.end() :]
        else:
            loose.append(value)
            continue
        keeps_text = True
    text = re.sub("\x00(\\d+)\x00", lambda mark: late[int(mark[1])], text)
    lines = [value.text if n == 0 else f"{value.label.zh}：{value.text}" for n, value in enumerate(loose) if value.text]
    is_for_handwriting = not lines and all(value.sort == "conclusion" for value in loose)
    if keeps_text or is_for_handwriting:
        lines.append(text.removeprefix("\n") if lines else text)
    return "\n".join(lines)


class _TableFiller:
    def __init__(self, blank: Blank, placing: TablePlacing, table: Table, filling: Filling) -> None:
        self.placing, self.table, self.filling = placing, table, filling
        self.rows = list(rows_of(blank, placing, table.item))
        self.waiting = list(table.lines)
        self.used: set[str] = set()
        self.names = {line: labels.bare(table.name_of(line)) for line in table.lines}

    @property
    def goes_on(self) -> bool:
        return any(self._next_for(row) for row in self.rows)

    def fill(self, page: dict[str, str]) -> int:
        """Printed items take their own rows, and what is left goes into the spare ones. Gives how many were placed."""
        before = len(self.waiting)
        for row in sorted(self.rows, key=lambda row: not row.name):
            if line := self._next_for(row):
                self.waiting.remove(line)
                self.used.add(row.key)
                self._check(row, line)
            for key, text in (self._texts(row, line) if line else self._unused(row)).items():
                if page.get(key, text) != text:
                    self.filling.stops.append(_TWICE.format(key=key))
                page[key] = text
        return before - len(self.waiting)

    def account(self) -> None:
        table, filling = self.table, self.filling
        if table.lines and not self.used:
            filling.stops.append(_NO_TABLE.format(column=table.columns[table.item]))
        for line in self.waiting:
            name = table.name_of(line)
            if columns := line.must_show:
                filling.stops.append(_NO_ROW.format(name=name, text=line.cells[columns[0]][:80]))
            else:
                filling.left_out.append(Text(name, name))
                filling.lines_left_out += 1
        if self.used:
            unplaced = (key for key in table.columns if key not in (*self.placing.columns, labels.SERIAL))
            filling.left_out += [table.columns[key] for key in unplaced]

    def _next_for(self, row: Row) -> Line | None:
        if not row.name:
            return next((line for line in self.waiting if _agree(row, line)), None)
        wanted = labels.bare(self.placing.items.get(row.key, row.name))
        lines = [line for line in self.waiting if self.names[line] == wanted]
        chosen = row.key in self.placing.items and row.key not in self.used
        return next((line for line in lines if _agree(row, line)), lines[0] if lines and chosen else None)

    def _check(self, row: Row, line: Line) -> None:
        name, stops = self.table.name_of(line), self.filling.stops
        if not _agree(row, line):
            stops.append(_OTHER_GROUP.format(name=name, group=line.group))
        for column in line.must_show:
            if column not in row.cells:
                stops.append(
                    _NO_COLUMN.format(name=name, column=self.table.columns[column], text=line.cells[column][:80])
                )
        figures = set(_FIGURE.findall(" ".join(text for key, text in line.cells.items() if key != labels.SERIAL)))
        # Cells before the item's name only number it. Figures after it would pass for a limit or a reading.
        for spot in (one for one in row.others if one.left > row.cells[self.table.item][0].left):
            if set(_FIGURE.findall(spot.text)) - figures:
                stops.append(_OTHER_LIMIT.format(key=spot.key, text=spot.text[:40], name=name))

    def _texts(self, row: Row, line: Line) -> dict[str, str]:
        shared: dict[tuple[Spot, ...], list[str]] = defaultdict(list)
        for column, spots in row.cells.items():
            text = line.cells.get(column, "")
            if row.name and column == self.table.item:
                # The reader sees it when a row was given to an item of quite another name.
                printed, own = labels.bare(row.name), self.names[line]
                if (own in printed or printed in own) and not labels.qualifies(text):
                    continue
                text = f"{spots[0].text}（{text}）"
            elif column == labels.SERIAL and row.name:
                continue
            shared[tuple(spots)].append(text)
        texts: dict[str, str] = {}
        for cells, parts in shared.items():
            text = "\n".join(part for part in parts if part not in ("", NOTHING)) or parts[0]
            texts |= dict(zip((spot.key for spot in cells), _shared_out(text, len(cells)), strict=True))
        return texts

    def _unused(self, row: Row) -> dict[str, str]:
        """A printed item that the record lacks says so, or the form's conclusion would seem to cover it."""
        if not row.name:
            spots = (spot for column, spots in row.cells.items() for spot in spots)
            return {spot.key: "" for spot in spots if spot.text.strip()}
        own = (self.table.item, labels.SERIAL)
        columns = {column: spots for column, spots in row.cells.items() if column not in own}
        texts = {spot.key: NOTHING for spots in columns.values() for spot in spots}
        words, name = _OTHER_PAGE if row.key in self.used else _NOT_RECORDED, row.cells[self.table.item][0]
        if len(place := columns.get(labels.RECORD, [])) == 1:
            return texts | {place[0].key: words}
        return texts | {name.key: f"{name.text}（{words}）"}


def _agree(row: Row, line: Line) -> bool:
    return row.group == line.group or not (row.group and line.group)


def _shared_out(text: str, cells: int) -> list[str]:
    """Over a row of small boxes: a reading in each, or with none a phrase in each, and in the last all that is left."""
    words = [word for word in re.split(r"[\s，,；：]+", text) if word]
    readings = [word for word in words if _READING.fullmatch(word)]
    if cells < 3:
        return [text, *[""] * (cells - 1)]
    parts = [word for word in words if not (readings and _COUNT.fullmatch(word))]
    parts.sort(key=lambda word: word not in readings)
    return [*parts[: cells - 1], *[""] * (cells - 1 - len(parts)), " ".join(parts[cells - 1 :])]
