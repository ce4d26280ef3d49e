"""A pour sheet's limits depend on the air temperature, which a tablet with no signal learns only at the pour."""

from collections.abc import Callable, Iterator
from copy import copy
from decimal import Decimal
from functools import partial
from itertools import pairwise, product

from inspections.factory.models import Batch
from inspections.sheets.blanks import Limits
from inspections.tablet.work.sheets import Blanks

# In tenths of a degree: all that a batch accepts, tried every ten degrees.
_TRIED = range(-500, 601, 100)


def pour_blanks(like: Batch, limits: Limits, blanks: Blanks) -> dict[str, list[tuple[int, str]]]:
    """By process and heating, as "flat true": each blank's digest, after the least temperature that it is for."""
    if limits.blank(like, "pour") is None:
        return {}

    def digest_at(process: str, heated: bool, tenths: int) -> str:
        batch = copy(like)
        batch.process, batch.heated, batch.air_temperature = process, heated, Decimal(tenths) / 10
        return blanks.add(limits.require_blank(batch, "pour"))

    found = {}
    for process, heated in product(Batch.Process.values, (False, True)):
        at = partial(digest_at, process, heated)
        changes = (change for low, high in pairwise(_TRIED) for change in _changes(at, low, high))
        found[f"{process} {str(heated).lower()}"] = [(_TRIED[0], at(_TRIED[0])), *changes]
    return found


def _changes(digest_at: Callable[[int], str], low: int, high: int) -> Iterator[tuple[int, str]]:
    if digest_at(low) == digest_at(high):
        return
    if high == low + 1:
        yield high, digest_at(high)
    else:
        yield from _changes(digest_at, low, (low + high) // 2)
        yield from _changes(digest_at, (low + high) // 2, high)
