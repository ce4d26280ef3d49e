"""Going down one sheet: telling data from totals, labels and headers, and filling what merges leave blank."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

from inspections.imports.tables.cells import fold, is_struck_out, shown
from inspections.imports.tables.columns import Vocabulary
from inspections.imports.tables.doubts import questions_about
from inspections.imports.tables.grid import Cell, CellError, Grid, Place, Unreadable, column_letters
from inspections.imports.tables.headers import (
    Header,
    across,
    header_at,
    labelled,
    with_bare_points,
    with_codes_above,
)
from inspections.imports.tables.questions import Question
from inspections.imports.tables.rows import Layout, Remembered, Row
from tolerances.text import Text

if TYPE_CHECKING:
    from inspections.imports.tables.table import Table

_TOTAL = re.compile(
    r"(本页)?(合 ?计|总 ?计|小 ?计|共 ?计|汇总|平均值?|(sub|grand )?totals?|sum|average)( ?[:(].*| \d.*)?", re.I
)
_SIGNATURE = re.compile(
    r"(\w{0,6}(员|人|工长|工程师|单位|日期|签字|签名|结论|审核|复核|校对|制表|编制|批准|记录|监理|备注|说明)|注"
    r"|inspector|(\w+ )?(by|date|signature)|signed|notes?|remarks?|source) ?(\(.{1,6}\))? ?:.*",
    re.I,
)
_CODE = re.compile(r"[\w#./()+-]*[A-Za-z0-9]-?\d[A-Za-z0-9#./()+-]*|\d")
_NUMBER = re.compile(r"[+-]?[\d.]+")
_LIKE_A_NUMBER = re.compile(r"[(+-]? ?[\d.][\d.,' ]*([)-]|[A-Za-z°℃·]{1,4}(?<![Ff]))?")

_TOTAL_LINE = Text("合计或签字行", "a total or signature line")
_REMARK_LINE = Text("标题或说明", "a title or remark")
_HEADER_LINE = Text("重复的表头", "a repeated header")
_ABOVE_HEADER = Text("位于表头之上", "a line above the header")
_UNREAD = Text("未读取的列：{labels}。", "Columns that were not read: {labels}.")
_VOID_LINE = Text("已更正、撤回或尚待复核的记录", "a record that was corrected or withdrawn, or awaits review")
_LABEL_LINE = Text("表头栏", "a line of labels")
_STATED = Text("{column}取自表格上方。", "{column} is taken from above the table.")
_OVERRULED = Text(
    "表格上方的{column}为“{stated}”，已按所填的“{answer}”读取。",
    "{column} is “{stated}” above the table, but “{answer}” was given and is used.",
)
_NO_HEADING = Text(
    "“{value}”所在的列没有表头。请补上表头或删去该值；若是数字里的逗号把一格分成了两格，请去掉逗号。",
    "“{value}” is in a column with no heading. Add a heading or delete it; "
    "if a comma inside a number split its cell in two, remove the comma.",
)


class SheetReader:
    def __init__(
        self, grid: Grid, vocabulary: Vocabulary, answers: Mapping[str, str], table: "Table", doubts: list[Question]
    ) -> None:
        self.doubts = doubts
        self.labels: dict[str, str] = {}
        self.grid = grid
        self.vocabulary = vocabulary
        self.answers = answers
        self.table = table
        self.width = max(map(len, grid.rows))
        self.is_plain_data = Remembered(self._is_plain_data)
        self.is_plain_name = Remembered(lambda cell: self._is_plain_data(cell) and not _NUMBER.fullmatch(shown(cell)))
        self.is_blank = Remembered(lambda cell: not shown(cell))

    def read(self, header: Header) -> None:
        self._start(header)
        for index, cells in enumerate(self.grid.rows[: header.top]):
            texts = list(filter(None, map(shown, cells)))
            if len(texts) > 2 and any(map(_NUMBER.fullmatch, texts)) and not labelled(cells, self.vocabulary, header):
                self._skip(index, _ABOVE_HEADER)
        rows, is_plain_data, is_blank, width = self.table.rows, self.is_plain_data, self.is_blank, self.width
        has_flags = not self.grid.delimiter and bool in set(map(type, chain.from_iterable(self.grid.rows)))
        above: list[Cell] | None = None
        for index, cells in enumerate(self.grid.rows):
            if index <= self.layout.header.bottom:
                continue
            if len(cells) < width:
                cells = cells + [""] * (width - len(cells))
            # True equals 1 in Python, so it would be remembered as that number.
            if has_flags:
                cells = [str(cell).upper() if isinstance(cell, bool) else cell for cell in cells]
            ordinary = self.is_plain_name[cells[self.anchor]] and is_plain_data[cells[0]]
            is_plain = ordinary and not self.is_form and cells.count("") < width - 1
            if not is_plain and not self.grid.of_objects and not self._is_data(index, cells):
                # An identifier repeats across blank rows, but not past a total, a title or a header.
                above = None if any(map(shown, cells)) else above
                continue
            if self.voiding and any(void.fullmatch(shown(cells[at])) for at, void in self.voiding):
                self._skip(index, _VOID_LINE)
                continue
            if self.labels:
                self._start_next_form()
            gaps = index in self.merged
            for at in self.carried:
                gaps = gaps or is_blank[cells[at]]
            if gaps:
                cells = self._filled(index, cells, above)
            for stray in self.headless:
                if not is_blank[cells[stray]]:
                    self._note_stray(index, stray, cells[stray])
            above = cells
            for layout in self.layouts:
                rows.append(Row(layout, index + 1, cells))

    def _start_next_form(self) -> None:
        """Labels between rows of data hold for the rows below. A new subject's form inherits nothing."""
        header, labels, self.labels = self.layout.header, self.labels, {}
        is_new = any(self.vocabulary.columns[key].required for key in labels)
        stated = labels if is_new else {key: labels.get(key) or value for key, value in header.stated.items()}
        self._lay_out(replace(header, stated=stated))

    def _lay_out(self, header: Header) -> None:
        columns = self.vocabulary.columns
        self.layout = Layout(self.grid, header, columns, self.answers)
        self.layouts = [self.layout]
        if codes := dict.fromkeys(heading.about for heading in header.headings if heading.about):
            key = next(key for key, column in columns.items() if column.across)
            self.layouts = []
            for code in codes:
                own = [each if each.about in ("", code) else replace(each, match=None) for each in header.headings]
                one = replace(header, headings=own, stated={**header.stated, key: code})
                self.layouts.append(Layout(self.grid, one, columns, self.answers))
        for key, stated in header.stated.items():
            said = {"column": columns[key].title, "stated": stated[:60], "answer": self.answers.get(key) or stated}
            self.table.notes.append((_STATED if said["answer"] == stated else _OVERRULED).format(**said))

    def _start(self, header: Header) -> None:
        self._lay_out(header)
        self.doubts += questions_about(self.grid, header, self.vocabulary)
        self.is_form = any(self.vocabulary.columns[key].required for key in header.stated)
        known = {heading.index: heading.match.column for heading in header.headings if heading.match}
        self.required = [index for index, column in known.items() if column.required or column.key == header.stands_in]
        self.voiding = [(index, re.compile(column.void)) for index, column in known.items() if column.void]
        self.readings = [index for index, column in known.items() if column.reading]
        self.anchor = (self.required or list(known) or [0])[0]
        self.split = [index for index, column in known.items() if column.split][:2]
        self.carried = [index for index, column in known.items() if column.carried]
        # With no column of subjects, nothing else shows that a row continues the one above.
        self.continues = set(self.layouts[0].header.stated)
        self.carried += self.split[:1] if len(self.split) > 1 or self.continues else []
        headed = {heading.index for heading in header.headings if not heading.blank or heading.match}
        self.left = min(headed, default=0)
        self.headless = [
            index
            for index in range(self.left, self.width)
            if index not in headed and f"[{column_letters(index)}]" not in self.vocabulary.mapping
        ]
        self.merged: dict[int, dict[int, Cell]] = {}
        for top, left, bottom, _ in self.grid.merges:
            if header.bottom < top < len(self.grid.rows) and left in known and not known[left].reading:
                for index in range(top + 1, min(bottom + 1, len(self.grid.rows))):
                    self.merged.setdefault(index, {})[left] = self.grid.rows[top][left]
        self.merged_columns = {left for cells in self.merged.values() for left in cells}
        if unread := [heading.label for heading in header.headings if not heading.match and not heading.blank]:
            self.table.notes.append(_UNREAD.format(labels=Text("、".join(unread), ", ".join(unread))))

    def _is_plain_data(self, cell: Cell) -> bool:
        if not isinstance(cell, str):
            return True
        text = shown(cell)
        named = fold(text) in self.vocabulary.names or text in self.vocabulary.mapping
        return bool(text) and not named and not is_struck_out(text) and not _is_footer(text)

    def _is_data(self, index: int, cells: list[Cell]) -> bool:
        """The slow look at a row that might be blank, a total, a signature line, a remark or another header."""
        texts = [shown(cell) for cell in cells]
        filled = [at for at, text in enumerate(texts) if text]
        if not filled:
            return False
        if all(is_struck_out(texts[at]) for at in filled):
            return self._skip(index, _REMARK_LINE)
        by_piece = any(each.about for each in self.layout.header.headings)
        named = self.vocabulary.guess(texts[filled[0]]) if by_piece else None
        if named and named.column.across and self._is_header(index + 1):
            return self._skip(index, _HEADER_LINE)
        if self.layout.header.stated and self._is_labels(cells):
            return self._skip(index, _LABEL_LINE)
        first = texts[filled[0]]
        measured = any(_NUMBER.fullmatch(texts[at]) for at in self.readings)
        unnamed = any(not texts[at] or _NUMBER.fullmatch(texts[at]) for at in self.required)
        totalled = unnamed and any(_TOTAL.fullmatch(texts[at]) for at in filled)
        signed = not measured and any(not texts[at] for at in self.required) and _SIGNATURE.fullmatch(first)
        if totalled or signed or any(_is_footer(texts[at]) for at in self.required):
            return self._skip(index, _TOTAL_LINE)
        alone = len(filled) == 1 and isinstance(cells[filled[0]], str) and filled[0] not in self.readings
        if alone and not (filled[0] in self.required and (filled[0] > self.left or _CODE.fullmatch(first))):
            return self._skip(index, _REMARK_LINE)
        if by_piece and self._names(texts[self.anchor], self.anchor):
            return self._start_across(index)
        if not measured and all(any(self._names(text, at) for text in texts) for at in self.required):
            header = header_at(self.grid, index, self.vocabulary)
            former = self.layout.header
            is_whole = all(column.key in former.stated or former.stands_in for column in header.missing)
            if is_whole and header.score[1] > 1:
                again = replace(former, top=index, bottom=header.bottom, headings=header.headings, assumed=())
                self._start(with_bare_points(again, self.vocabulary))
                return self._skip(index, _HEADER_LINE)
        return True

    def _start_across(self, index: int) -> bool:
        """Another block of pieces, under a header of its own."""
        plain = header_at(self.grid, index, self.vocabulary)
        header = with_codes_above(self.grid, plain, self.vocabulary) or across(self.grid, index, self.vocabulary)
        if header:
            former = self.layout.header
            self._start(replace(header, sheet_unit=former.sheet_unit, stated=former.stated))
        return not header or self._skip(index, _HEADER_LINE)

    def _is_labels(self, cells: list[Cell]) -> bool:
        labels = labelled(cells, self.vocabulary, self.layout.header)
        has_subject = any(self.vocabulary.columns[key].required for key in labels)
        if not has_subject and any(_NUMBER.fullmatch(shown(cells[at])) for at in self.readings):
            return False
        is_header = all(self._names(shown(cells[at]), at) for at in self.required) and not has_subject
        if labels and not is_header:
            self.labels |= labels
        elif sum(map(bool, map(shown, cells))) == 1 and not any(
            self.vocabulary.columns[key].required for key in self.labels
        ):
            # The title of the next form: labels before it were the last one's signatures.
            self.labels = {}
        return bool(labels) and not is_header

    def _is_header(self, index: int) -> bool:
        return any(
            self._names(shown(cell), self.anchor) for cells in self.grid.rows[index : index + 1] for cell in cells
        )

    def _names(self, text: str, index: int) -> bool:
        found = self.vocabulary.match(text) if text else None
        return found is not None and found.column.key == self.layout.header.headings[index].key

    def _skip(self, index: int, reason: Text) -> bool:
        self.table.skipped.append((Place(self.grid.name, index + 1), reason))
        return False

    def _filled(self, index: int, cells: list[Cell], above: list[Cell] | None) -> list[Cell]:
        filled = list(cells)
        merged = self.merged.get(index, {})
        repeated = set(self.continues)
        for key, indexes in self.layout.indexes.items():
            column = self.layout.columns[key]
            if not indexes or not self.is_blank[cells[at := indexes[0]]]:
                continue
            parts = indexes if column.split else [at]
            has_second_part = not all(self.is_blank[cells[part]] for part in parts)
            if at in merged:
                filled[at] = merged[at]
                if not has_second_part:
                    repeated.add(key)
                    for part in parts[1:]:
                        filled[part] = merged.get(part, "")
            # Where the author merges a column's cells, a blank outside a merge was not meant to repeat.
            elif not above or at in self.merged_columns:
                continue
            elif has_second_part:
                filled[at] = above[at]
            elif column.carried or column.follows in repeated:
                for part in parts:
                    filled[part] = above[part]
                repeated.add(key)
        return filled

    def _note_stray(self, index: int, column: int, cell: Cell) -> None:
        text = shown(cell)
        if _LIKE_A_NUMBER.fullmatch(text) or isinstance(cell, Unreadable):
            reason = _NO_HEADING.format(value=text[:40])
            self.table.problems.append(CellError(Place(self.grid.name, index + 1, column), reason))
        else:
            self.table.notes.append(_UNREAD.format(labels=column_letters(column)))


def _is_footer(text: str) -> bool:
    return bool(_TOTAL.fullmatch(text) or _SIGNATURE.fullmatch(text))
