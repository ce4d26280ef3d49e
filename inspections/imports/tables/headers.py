"""Finding a sheet's header, of one row or two, among titles and notes."""

import re
from collections import Counter
from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

from inspections.imports.tables.cells import fold, is_unit, shown
from inspections.imports.tables.columns import BY_PARTS, Column, Match, Vocabulary, question_key
from inspections.imports.tables.grid import Cell, Grid, column_letters
from inspections.imports.tables.qualifiers import LIMIT, POINT, Qualifiers, read_qualifiers, read_zone, split_heading

HEADER_SEARCH_ROWS = 60
CELLS_KEY = "file:cells"
OTHER_THING = re.compile("洞|门|窗|筋|预埋|孔|套筒|opening|window|door|rebar|sleeve", re.IGNORECASE)
_SHEET_UNIT = re.compile(r"(?:单位|\bunits?) ?: ?([^\s),;]+)", re.IGNORECASE)
_SHEET_ZONE = re.compile(r"(?:时区|time ?zone) ?:? ?\(?((?:utc|gmt)(?: ?[+-][\d:]+)?|[^\s),;]+)", re.IGNORECASE)
_CODE = re.compile(r"(?=.*\d)(?=.*[A-Za-z#-])[\w#./()+-]{2,60}")
_LABELLED = re.compile(r"([^\s:]+) ?: ?(.*?)(?= [^\s:\d]+ ?:|$)")


@dataclass(frozen=True)
class Heading:
    index: int
    label: str
    """Unique in its header; "[F]" for a column with no heading."""
    unit: str
    match: Match | None
    blank: bool = False
    said: Qualifiers = field(default_factory=Qualifiers)
    dismissed: bool = False
    """The user has said that it is not to be read."""
    about: str = ""
    """With a column for each piece, the piece's code."""

    @property
    def ordinal(self) -> int:
        """The 2 of 实测值2: points keep their order wherever their columns stand."""
        number = re.search(r"\d{1,3}(?!\d*\])", self.label)
        return int(number[0]) if number else 0

    @property
    def key(self) -> str:
        return self.match.column.key if self.match else ""


@dataclass(frozen=True)
class Header:
    top: int
    bottom: int
    headings: list[Heading]
    missing: list[Column]
    """Required columns that it lacks."""
    sheet_unit: str = ""
    sheet_zone: str = ""
    stated: Mapping[str, str] = field(default_factory=dict)
    """The values that labels above the table give, by column key."""
    assumed: tuple[str, ...] = ()
    """No heading says which of these its readings are, and the first was taken."""
    stands_in: str = ""
    """The key of the column that serves for a required one."""

    @property
    def keys(self) -> set[str]:
        return {heading.key for heading in self.headings if heading.match} | set(self.stated)

    @property
    def score(self) -> tuple[bool, int]:
        return not self.missing, len({heading.key for heading in self.headings if heading.match})


def find_header(grid: Grid, vocabulary: Vocabulary) -> Header | None:
    """The first header with every required column; failing that, the likeliest, for the user to correct."""
    filled = [top for top, cells in enumerate(grid.rows[: HEADER_SEARCH_ROWS * 5]) if any(map(shown, cells))]
    candidates = [header_at(grid, top, vocabulary) for top in filled[:HEADER_SEARCH_ROWS]]
    if not candidates:
        return None
    # A title just above the header can pass for its upper row, but adds nothing to it.
    candidates = [upper for upper, lower in pairwise([*candidates, None]) if upper and not _adds_nothing(upper, lower)]
    # 构件编号 above a row of codes names no column of subjects.
    candidates = [_or_across(grid, header, vocabulary) for header in candidates]
    if all(header.missing for header in candidates):
        candidates = [_in_another_layout(grid, header, vocabulary) for header in candidates]
    if whole := [header for header in candidates if not header.missing]:
        # A block of labels above the table may name a required column too, but it names far fewer.
        first = whole[0]
        fullest = max((header for header in whole if header.top <= first.top + 12), key=lambda header: header.score)
        best = fullest if fullest.score[1] > 2 * first.score[1] or fullest.top <= first.bottom + 1 else first
    else:
        best = max(candidates, key=lambda header: (header.score[1] > 1 and header.score[1], _words(grid, header.top)))
    above = " ".join(shown(cell) for cells in grid.rows[: best.top] for cell in cells)
    best = with_bare_points(best, vocabulary)
    return replace(
        best,
        sheet_unit=next(filter(is_unit, _SHEET_UNIT.findall(above)), ""),
        sheet_zone=next(iter(_SHEET_ZONE.findall(above)), ""),
        stated=_stated_above(grid, best, vocabulary),
    )


def labelled(cells: list[Cell], vocabulary: Vocabulary, header: Header) -> dict[str, str]:
    """What a line of a paper form gives, as 构件编号：Q01 or in two cells, of the columns that the table lacks."""
    texts = list(filter(None, map(shown, cells)))
    in_table = {heading.key for heading in header.headings if not heading.about}
    found: dict[str, str] = {}
    for text, after, beyond in zip(texts, [*texts[1:], ""], [*texts[2:], "", ""], strict=False):
        name, _, rest = text.partition(":")
        pairs = _LABELLED.findall(text) if rest.count(":") else [(name, rest.strip())]
        for label, value in pairs:
            match = vocabulary.guess(label)
            if not match or not match.column.above or match.column.key in in_table:
                continue
            # 编号 alone, above a table, is the number of the form.
            if fold(label) in ("编号", "code"):
                continue
            is_label = after.endswith(":") or vocabulary.guess(after.partition(":")[0])
            value = value or ("" if is_label or len(pairs) > 1 else after)
            # Of several codes on one line, none is the whole table's.
            is_one = found.get(match.column.key, value) == value and not (value == after and _CODE.fullmatch(beyond))
            found[match.column.key] = value if is_one else ""
    return found


def _stated_above(grid: Grid, header: Header, vocabulary: Vocabulary) -> dict[str, str]:
    lines = (labelled(cells, vocabulary, header) for cells in grid.rows[: header.top])
    return {key: value for line in lines for key, value in line.items() if value}


def _or_across(grid: Grid, header: Header, vocabulary: Vocabulary) -> Header:
    column = next((column for column in vocabulary.columns.values() if column.across), None)
    if column is None or header.missing or header.keys & set(column.across):
        return header
    return across(grid, header.top, vocabulary) or header


def _in_another_layout(grid: Grid, header: Header, vocabulary: Vocabulary) -> Header:
    """The required column may head the others, stand above the table, or have a stand-in."""
    if not header.keys or len(header.missing) > 1:
        return header
    column = header.missing[0]
    if column.across and (coded := with_codes_above(grid, header, vocabulary)):
        return coded
    if column.key in _stated_above(grid, header, vocabulary):
        return replace(header, missing=[])
    if (by_piece := across(grid, header.top, vocabulary)) is not None:
        return by_piece
    if column.stand_in and column.stand_in[0] in header.keys and len(header.keys) > 1:
        all_read = all(heading.match or heading.blank for heading in header.headings)
        if all_read or column.stand_in[1] in header.keys:
            return replace(header, missing=[], stands_in=column.stand_in[0])
    return header


def with_codes_above(grid: Grid, header: Header, vocabulary: Vocabulary) -> Header | None:
    """A line of codes right above the header, each over its own columns of readings."""
    above = [shown(cell) for cell in grid.rows[header.top - 1]] if header.top else []
    named = ((index, found.column) for index, label in enumerate(above) if (found := vocabulary.guess(label)))
    start, column = next(((index, column) for index, column in named if column.across), (0, None))
    codes = {index: code for index, code in enumerate(above) if code and index > start}
    readings = [heading for heading in header.headings if column and heading.key in column.across]
    if len(codes) < 2 or not codes.keys() <= {each.index for each in readings} or readings[0].index not in codes:
        return None
    headings = list(header.headings)
    for heading in readings:
        headings[heading.index] = replace(heading, about=codes[max(at for at in codes if at <= heading.index)])
    return replace(header, headings=headings, missing=[])


def across(grid: Grid, top: int, vocabulary: Vocabulary) -> Header | None:
    """A column for each piece: its code in the header's row, or in the row under a heading that spans them."""
    column = next((column for column in vocabulary.columns.values() if column.across), None)
    upper, lower, third = ([shown(cell) for cell in cells] for cells in [*grid.rows[top : top + 3], [], []][:3])
    known = {index: found.column for index, label in enumerate(upper) if (found := vocabulary.guess(label))}
    anchors = [index for index, each in known.items() if each.required and each is not column]
    if column is None or not anchors:
        return None

    def is_heading_row(labels: list[str]) -> bool:
        return any(labels) and not any(labels[index] for index in anchors if index < len(labels))

    def codes_in(labels: list[str], start: int = 0, *, any_text: bool = False) -> dict[int, str]:
        return {
            index: label
            for index, label in enumerate(labels)
            if index >= start and label and not vocabulary.guess(label)
            if any_text or (_CODE.fullmatch(label) and not POINT.fullmatch(label))
        }

    spanning = next((index for index, each in known.items() if each is column or each.key in column.across), None)
    codes, code_row, below = codes_in(upper, anchors[0]), top, lower
    if spanning is not None and is_heading_row(lower):
        end = next((at for at in range(spanning + 1, len(upper)) if upper[at]), len(lower))
        codes, code_row, below = codes_in(lower[:end], spanning, any_text=known[spanning] is column), top + 1, third
    elif spanning is not None:
        return None
    if not codes:
        return None
    has_points = is_heading_row(below) and all(POINT.fullmatch(label) for label in below if label)
    spans = {at for merge in grid.merges if merge.top == code_row for at in range(merge.left, merge.right + 1)[1:256]}
    for index in range(1, len(grid.rows[code_row])):
        is_blank = not shown(grid.rows[code_row][index]) and (code_row == top or not any(upper[index : index + 1]))
        if is_blank and index - 1 in codes and (index in spans or (has_points and any(below[index : index + 1]))):
            codes[index] = codes[index - 1]
    titled = "" if spanning is None else upper[spanning]
    said = known[spanning].key if spanning is not None and known[spanning] is not column else ""
    key = said or _cells_key(column, vocabulary)
    labels = [("" if index in codes else label, "") for index, label in enumerate(upper + [""] * len(lower))]
    plain = _with_split(grid, _header(top, code_row + has_points, labels[: max(len(upper), len(lower))], vocabulary))
    headings = list(plain.headings)
    for index, code in codes.items():
        label = f"{code} [{column_letters(index)}]"
        heading = _heading(index, label, titled if said else "", "", Match(vocabulary.columns[key], 0), vocabulary)
        headings[index] = (
            replace(heading, about=code, blank=False)
            if vocabulary.chosen(label) != ""
            else Heading(index, label, "", None, dismissed=True)
        )
    return replace(plain, headings=headings, missing=[], assumed=() if said else column.across)


def with_bare_points(header: Header, vocabulary: Vocabulary) -> Header:
    """Columns headed only 上 中 下, or 1 2 3, in a table with no other readings."""
    column = next((column for column in vocabulary.columns.values() if column.across), None)
    if column is None or header.missing or header.keys & set(column.across):
        return header
    match = Match(vocabulary.columns[_cells_key(column, vocabulary)], 0)
    headings = [
        replace(heading, match=match)
        if not heading.match and POINT.fullmatch(heading.label) and vocabulary.chosen(heading.label) is None
        else heading
        for heading in header.headings
    ]
    return header if headings == header.headings else replace(header, headings=headings, assumed=column.across)


def _cells_key(column: Column, vocabulary: Vocabulary) -> str:
    answer = vocabulary.answers.get(CELLS_KEY, "")
    return answer if answer in column.across else column.across[0]


def _with_split(grid: Grid, header: Header) -> Header:
    """Words under no heading, right after a column that may be split, are its second part."""
    headings = list(header.headings)
    for first, second in pairwise(header.headings):
        if first.match and first.match.column.split and second.blank and not second.match:
            below = (cells[second.index] for cells in grid.rows[header.bottom + 1 :][:200] if len(cells) > second.index)
            if any(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in below):
                headings[second.index] = replace(second, match=first.match)
    return replace(header, headings=headings)


def header_at(grid: Grid, top: int, vocabulary: Vocabulary) -> Header:
    upper = [shown(cell) for cell in grid.rows[top]]
    merged = {index for merge in grid.merges if merge.top == top for index in range(merge.left, merge.right + 1)[1:256]}
    # In a text file, nothing is left of a merge but the blanks after its label.
    spread = _spread(upper, range(len(upper)) if grid.delimiter else merged, vocabulary)
    single = _header(top, top, [(label, "") for label in spread], vocabulary)
    if top + 1 == len(grid.rows) or not any(map(str.isalpha, "".join(upper))):
        return single
    lower = [shown(cell) for cell in grid.rows[top + 1]]
    width = max(len(upper), len(lower))
    upper, lower = (labels + [""] * (width - len(labels)) for labels in (upper, lower))
    for index in range(1, width):
        if not upper[index] and lower[index] and (lower[index - 1] or index in merged):
            upper[index] = upper[index - 1]
    double = _header(top, top + 1, list(zip(upper, lower, strict=True)), vocabulary)
    is_double = _is_second_row(lower, double, vocabulary) and double.score >= single.score
    return _with_split(grid, double if is_double else single)


def _adds_nothing(header: Header, below: Header | None) -> bool:
    if below is None or below.top != header.bottom:
        return False
    ours, theirs = ({each.index: each for each in found.headings if each.match} for found in (header, below))
    return all(
        index in theirs and heading.key == theirs[index].key and heading.unit in ("", theirs[index].unit)
        for index, heading in ours.items()
    )


def _words(grid: Grid, row: int) -> int:
    return sum(1 for cell in grid.rows[row] if isinstance(cell, str) and any(map(str.isalpha, cell)))


def _spread(labels: list[str], merged: Container[int], vocabulary: Vocabulary) -> list[str]:
    """A heading merged across numbered columns names each of them."""
    spread = list(labels)
    for index in range(1, len(spread)):
        found = index in merged and not spread[index] and vocabulary.guess(spread[index - 1])
        if found and found.column.numbered:
            spread[index] = spread[index - 1]
    return spread


def _is_second_row(lower: list[str], header: Header, vocabulary: Vocabulary) -> bool:
    """A row of data must never be taken for part of the header."""
    under_known = [(lower[heading.index], heading.match.column) for heading in header.headings if heading.match]
    return any(label for label, _ in under_known) and all(
        not label
        or not split_heading(label)[0]
        or vocabulary.guess(label)
        or (column.numbered and POINT.fullmatch(label))
        or _is_corrected(label, vocabulary)
        for label, column in under_known
    )


def _is_corrected(label: str, vocabulary: Vocabulary) -> bool:
    return not label.isdigit() and any(whole.endswith(f" {label}") for whole in vocabulary.mapping)


def _header(top: int, bottom: int, labels: list[tuple[str, str]], vocabulary: Vocabulary) -> Header:
    headings = []
    seen: Counter[str] = Counter()
    for index, (upper, lower) in enumerate(labels):
        whole = f"{upper} {lower}".strip()[:120]
        seen[whole] += 1
        label = whole if seen[whole] == 1 else f"{whole} [{seen[whole]}]"
        label = label if whole else f"[{column_letters(index)}]"
        headings.append(_heading(index, label, upper, lower, _match(label, upper, lower, vocabulary), vocabulary))
    surest = {heading.key: heading.match.rank for heading in _by_rank(headings) if heading.match}
    picked = {
        heading.key: heading
        for heading in headings
        if heading.match and vocabulary.answers.get(f"which:{heading.key}") == fold(heading.label)
    }
    headings = [
        heading
        if not heading.match
        or heading.match.column.numbered
        or (heading is picked[heading.key] if heading.key in picked else heading.match.rank == surest[heading.key])
        else replace(heading, match=None, dismissed=heading.key in picked)
        for heading in headings
    ]
    missing = [
        column
        for key, column in vocabulary.columns.items()
        if column.required and not column.asked and key not in surest
    ]
    if not surest:
        missing = missing or list(vocabulary.columns.values())[:1]
    return Header(top, bottom, headings, missing)


def _match(label: str, upper: str, lower: str, vocabulary: Vocabulary) -> Match | None:
    if vocabulary.chosen(label) is not None or not lower:
        return vocabulary.match(label, upper)
    if whole := vocabulary.guess(f"{upper} {lower}".strip()):
        return whole
    if alone := vocabulary.guess(lower):
        # 宽 under 洞口 is not the piece's width, nor 偏差 under 允许 a reading.
        if upper != lower and alone.column.is_strict and (OTHER_THING.search(upper) or LIMIT.search(upper)):
            return None
        return Match(alone.column, alone.rank + 2 * BY_PARTS * bool(upper))
    # Under a known heading such as 实测值, only a point or a unit keeps its meaning.
    above = vocabulary.guess(upper)
    keeps_upper = not split_heading(lower)[0] or POINT.fullmatch(lower)
    return above if above and not LIMIT.search(lower) and (keeps_upper or above.column.required) else None


def _heading(index: int, label: str, upper: str, lower: str, match: Match | None, vocabulary: Vocabulary) -> Heading:
    if not match:
        return Heading(index, label, "", None, blank=not (upper or lower), dismissed=vocabulary.chosen(label) == "")
    column = match.column
    (upper_name, upper_said), (lower_name, lower_said) = split_heading(upper), split_heading(lower)

    def is_name(part: str) -> bool:
        is_own_choice = match.rank < 0 and LIMIT.search(part)
        return bool(is_own_choice) or any(vocabulary.is_name(column, name, part) for name in (upper_name, lower_name))

    # A unit in the lower row is the column's own, whatever the heading that spans it says.
    spanning = [part for part in upper_said if not (is_unit(part) and any(map(is_unit, lower_said)))]
    said = read_qualifiers([*lower_said, *spanning], unit=column.unit, holds=column.holds, is_name=is_name)
    if not column.is_strict:
        said = said._replace(unknown=())
    answer = vocabulary.answers.get(question_key("heading", label), "")
    if answer == "plain":
        said = said._replace(unknown=())
    elif zone := read_zone(answer):
        said = said._replace(unknown=(), zone=zone)
    elif is_unit(answer):
        said = said._replace(unknown=(), unit=answer)
    return Heading(index, label, said.unit, match, blank=not (upper or lower), said=said)


def _by_rank(headings: list[Heading]) -> list[Heading]:
    return sorted(headings, key=lambda heading: -heading.match.rank if heading.match else 0)
