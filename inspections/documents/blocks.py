"""The parts from which a form is described. A `str` is printed as it is; a `Text` has a translation."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from inspections.documents.form import Cell, Grid, Signer
from tolerances.text import Text

Words = str | Text
Value = Cell | Words | Decimal | int | date | None
Row = Sequence[Value]

NOTHING = "/"
PASS, FAIL = "✓", "×"
_SHAPES = {"fail": "△", "warn": "○"}
SHAPES_LEGEND = Text(
    "注：△ 表示不符合要求；○ 表示不符合“宜”的规定。",
    "△ marks a value that does not conform; ○ marks one that misses a recommendation.",
)


def cell(value: Value, **options: Any) -> Cell:
    """A value with any of Cell's options, such as `cols=2`, `rows=3` or `align="left"`. None prints a stroke."""
    match value:
        case Cell():
            return replace(value, **options) if options else value
        case str():
            return Cell(str(value), **options)
        case Text():
            return Cell(value.zh, value.en, **options)
        case None:
            return Cell(NOTHING, **options)
        case datetime():
            # The caller converts to the project's zone.
            return Cell(f"{value:%Y-%m-%d %H:%M}", **options)
        case date():
            return Cell(value.isoformat(), holds="date", **options)
        case Decimal() | int():
            return Cell(format(Decimal(value), "f"), holds="number", **options)
    raise TypeError(f"A form cannot print a {type(value).__name__}.")


def label(value: Value, **options: Any) -> Cell:
    return cell(value, style="label", **options)


def left(value: Value, **options: Any) -> Cell:
    return cell(value, align="left", **options)


def named(name: object, **options: Any) -> Cell:
    """The name of a project, firm or person. Renaming them later leaves a signed document standing."""
    return cell(str(name) if name else None, as_of_signing=True, **options)


def marked(value: object, verdict: str) -> str:
    """A reading with the shape of its verdict, which survives a black-and-white copier."""
    return f"{_SHAPES.get(verdict, '')}{value}"


def joined(parts: Iterable[Words], zh: str = "；", en: str = "; ") -> Text:
    """Parts as one phrase, leaving out the empty ones."""
    texts = [part if isinstance(part, Text) else Text(part, part) for part in parts]
    kept = [text for text in texts if text.zh]
    chinese = zh.join(text.zh for text in kept)
    return Text(chinese, chinese if all(text.zh == text.en for text in kept) else en.join(text.en for text in kept))


def table(widths: Sequence[float], header: Row, rows: Iterable[Row], *, subheader: Row = ()) -> Grid:
    """Columns in proportion to `widths`. The last cell of a short row stretches to the edge."""
    heads = tuple(tuple(label(value) for value in row) for row in (header, subheader) if row)
    body = tuple(tuple(cell(value) for value in row) for row in rows)
    return Grid(tuple(widths), body or ((cell(None),),), heads)


def grouped(name: Value, rows: Sequence[Row]) -> list[Row]:
    """Rows behind one cell that spans them all in the first column."""
    return [[cell(name, rows=len(rows)), *rows[0]], *rows[1:]] if rows else []


def fields(*rows: Sequence[tuple[Words, Value]]) -> Grid:
    """Rows of one, two or three (label, value) pairs, as at the top of a form."""
    most = max(map(len, rows))
    widths = {1: (1, 5), 2: (1, 2, 1, 2), 3: (1, 1.2, 0.9, 1, 0.9, 1)}[most]
    body = []
    for pairs in rows:
        cells = [part for name, value in pairs for part in (label(name), cell(None if value == "" else value))]
        body.append(cells)
    return table(widths, (), body)


def heading(words: Words) -> Grid:
    return Grid((1,), ((left(words, style="heading"),),), keep_with_next=True)


def note(words: Words) -> Grid:
    """Small print outside the rules, for legends. What a signer vouches for belongs in a table."""
    return Grid((1,), ((left(words, style="note"),),), ruled=False)


def photos(pictures: Sequence[tuple[object, Words]]) -> list[Grid]:
    """(attachment id, caption) pairs, two to a row."""
    grids = []
    for start in range(0, len(pictures), 2):
        pair = pictures[start : start + 2]
        grids.append(Grid((1, 1), (tuple(Cell(photo=str(key)) for key, _ in pair),), keep_with_next=True))
        grids.append(table((1, 1), (), [[caption for _, caption in pair]]))
    return grids


def sign_off(name: Words, *signers: Signer, finding: Value = "", conclusion: Words = "", height: int = 0) -> Grid:
    """One party's box. `finding` is always printed; `conclusion` only when the box's last signer has signed."""
    statement = left(conclusion, stated_by=signers[-1].key) if conclusion else left(finding)
    places = [Cell(signer.title.zh, signer.title.en, style="label", signer=signer) for signer in signers]
    rows: list[Row] = [[label(name, rows=len(places)), cell(statement, rows=len(places), height=height), places[0]]]
    rows += [[place] for place in places[1:]]
    return replace(table((1, 2.1, 2.9), (), rows), keep_with_next=True)
