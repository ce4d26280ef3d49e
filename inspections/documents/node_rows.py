"""The bolts of one node on one line of the tightening record, where nothing but their torques tells them apart."""

from collections.abc import Sequence

from inspections.documents.blocks import Row, cell, grouped, joined
from tolerances.text import Text

# Node, bolt, first pass, final pass, band, time, wrench, operator, result.
WIDTHS = (9, 5, 12, 12, 9, 9, 6, 6, 4)
_TIME = 4


def rows_of_node(code: str, bolts: Sequence[Row]) -> list[Row]:
    """`bolts` has a row for each final pass. A bolt that failed, lacks one or was redone keeps the rows apart."""
    numbers = [row[0] for row in bolts]
    whole = len(bolts) > 1 and len(set(numbers)) == len(bolts) and all(len(row) > _TIME for row in bolts)
    if not whole or len({(row[_TIME - 1], *row[_TIME + 1 :]) for row in bolts}) > 1:
        return grouped(code, bolts)
    times = sorted(cell(row[_TIME]).text for row in bolts)
    (first_day, begun), (last_day, ended) = times[0].split(), times[-1].split()
    if first_day != last_day:
        return grouped(code, bolts)
    span = f"{first_day} {begun}" + (f"～{ended}" if ended != begun else "")
    torques = [_in_a_line(bolts, column) for column in (1, 2)]
    return [[code, f"{numbers[0]}～{numbers[-1]}", *torques, bolts[0][_TIME - 1], span, *bolts[0][_TIME + 1 :]]]


def _in_a_line(bolts: Sequence[Row], column: int) -> Text:
    """By bolt number. A click wrench's one setting is said once."""
    cells = [cell(row[column]) for row in bolts]
    texts = [Text(one.text, one.english or one.text) for one in cells]
    is_one_setting = len(set(texts)) == 1 and cells[0].english
    return texts[0] if is_one_setting else joined(texts, ", ", ", ")
