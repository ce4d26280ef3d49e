"""Recognises a blank's labels and item rows. Where it is unsure it proposes nothing. No Django."""

from collections.abc import Iterable
from difflib import SequenceMatcher

from inspections.documents.office import labels
from inspections.documents.office.blank import Blank, Spot
from inspections.documents.office.placing import Placing, Row, TablePlacing, rows_of
from inspections.documents.office.values import Table, Value, Values, base

_LEAST_LIKENESS = 0.7


def propose(blank: Blank, values: Values) -> Placing:
    placing, taken = Placing(title=values.title), set[Spot]()
    for key, table in values.tables.items():
        found = TablePlacing(columns=_headings(blank, table, taken))
        if rows := list(rows_of(blank, found, table.item)):
            found.items = _items(rows, table)
            placing.tables[key] = found
            taken |= {blank.by_key[one] for one in found.columns.values()}
            taken |= {spot for row in rows for spots in (*row.cells.values(), row.others) for spot in spots}
    free = [spot for spot in blank.spots if spot.text.strip() and spot not in taken]
    known = {base(key) for key in values.fields}
    for key, value in values.fields.items():
        used = {cell for other, cell in placing.fields.items() if base(other) == base(key)}
        places = (_place(blank, spot, base(key), value, known) for spot in free)
        typed = (
            spot for spot in blank.spots if base(key) in map(labels.meaning, labels.PLACEHOLDER.findall(spot.text))
        )
        if spot := next((one for one in (*typed, *places) if one and one.key not in used), None):
            placing.fields[key] = spot.key
    return placing


def fit_of(blank: Blank, placing: Placing) -> tuple[int, float]:
    """How well a proposal suits the blank: by the items that it matched, and then by the likeness of the titles."""
    first = [labels.bare(spot.text)[:60] for spot in blank.spots if spot.text.strip()][:3]
    likeness = max(SequenceMatcher(None, text, placing.title).ratio() for text in first)
    return sum(len(table.items) for table in placing.tables.values()), likeness


def _place(blank: Blank, spot: Spot, key: str, value: Value, known: set[str]) -> Spot | None:
    if value.sort == "signer":
        return spot if labels.mentions(spot.text, key) else None
    has_colon = bool(labels.caption(key).search(spot.text))
    if labels.meaning(spot.text) == key and "{{" not in spot.text:
        beside = blank.beside(spot)
        if beside and labels.meaning(beside.text) not in known and not (has_colon and beside.text.strip()):
            return beside
        if beside and not has_colon and ("：" in beside.text or ":" in beside.text):
            return beside
    return spot if has_colon else None


def _headings(blank: Blank, table: Table, taken: set[Spot]) -> dict[str, str]:
    """The row that names most of the table's columns. A placeholder counts before a heading."""
    candidates = []
    for start in dict.fromkeys((spot.table, spot.top) for spot in blank.spots if spot.text.strip()):
        first = [spot for spot in blank.across(*start) if spot.top == start[1] and spot not in taken]
        depth = max((spot.bottom for spot in first if labels.meaning(spot.text) in table.columns), default=0)
        under = [spot for row in range(start[1] + 1, depth) for spot in blank.across(start[0], row)]
        found: dict[str, Spot] = {}
        for spot in dict.fromkeys((*first, *under)):
            meaning = labels.meaning(spot.text)
            meaning = labels.RECORD if meaning == labels.READINGS and meaning not in table.columns else meaning
            if column := next((one for one in table.columns if base(one) == meaning and one not in found), None):
                found[column] = spot
        if table.item in found and len(found.keys() - {labels.SERIAL}) > 1:
            candidates.append(found)
    none: dict[str, Spot] = {}
    best = max(
        candidates, key=lambda found: (sum("{{" in one.text for one in found.values()), len(found)), default=none
    )
    if labels.READINGS in table.columns and labels.RECORD in best:
        best.setdefault(labels.READINGS, best[labels.RECORD])
    return {column: spot.key for column, spot in best.items()}


def _items(rows: Iterable[Row], table: Table) -> dict[str, str]:
    """Only pairs of which each is the other's one best match."""
    names = dict.fromkeys((line.group, table.name_of(line)) for line in table.lines)
    scores = {
        (row.key, name): _likeness(labels.bare(row.name), labels.bare(name))
        for row in rows
        for group, name in names
        if row.name and (row.group == group or not (row.group and group))
    }
    likely = {pair: score for pair, score in scores.items() if score >= _LEAST_LIKENESS}
    return {
        key: name
        for (key, name), score in likely.items()
        if all(score > rival for (k, n), rival in likely.items() if (k == key) != (n == name))
    }


def _likeness(one: str, other: str) -> float:
    matcher = SequenceMatcher(None, one, other)
    # 墙板宽度 is much like 墙板高度, and is another item: words may be added, never exchanged.
    edits = {edit[0] for edit in matcher.get_opcodes()} - {"equal"}
    if len(edits) > 1 or "replace" in edits or min(len(one), len(other)) < 2:
        return 0
    return (1 + matcher.ratio()) / 2
