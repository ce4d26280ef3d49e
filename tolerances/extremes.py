"""The short way: measure every point, and record only the extreme.

An extreme says that all the points which it answers for lie within a span. They conform if that whole span does, so
a largest deviation under uneven limits, or a worst plate under another plate's limits, never passes what it may hide.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from tolerances.lines import Blank, Line
from tolerances.text import Text

LARGEST, HIGHEST, LOWEST = "largest", "highest", "lowest"
EXTREME_NAMES = {
    LARGEST: Text("最大偏差", "Largest"),
    HIGHEST: Text("最高值", "Highest"),
    LOWEST: Text("最低值", "Lowest"),
}
# The extremes that mean something for each kind of line.
TAKEN_BY = {"signed": (LARGEST, HIGHEST, LOWEST), "magnitude": (LARGEST,)}


class Way(StrEnum):
    """How a result was recorded."""

    EVERY_POINT = ""
    EXTREME = "extreme"
    # It has no reading of its own: the worst place of its item conforms.
    BY_THE_WORST = "by-the-worst"
    # A check that was answered with others, in one tap.
    TOGETHER = "together"


SHORT = (Way.EXTREME, Way.BY_THE_WORST)
WAY_NAMES = {
    Way.EXTREME: Text("各点量测，记录极值", "Every point measured, the extreme recorded"),
    Way.BY_THE_WORST: Text("不劣于所记录的最差部位", "No worse than the worst place recorded"),
    Way.TOGETHER: Text("目测项一并确认", "Answered with the other checks"),
}


@dataclass(frozen=True, slots=True)
class Ask:
    """Lines of one item, with the same limits and design size, that these extremes answer for."""

    lines: tuple[Line, ...]
    extremes: tuple[str, ...]


def asks(blank: Blank) -> list[Ask]:
    """Each group of lines whose extremes are fewer than its points."""
    alike: dict[tuple[object, ...], list[Line]] = {}
    for line in blank.lines:
        if line.kind in TAKEN_BY and not line.blocked and (line.kind == "signed" or line.lower is None):
            limits = (line.lower, line.upper, line.lower_strict, line.upper_strict, line.nominal)
            # A place that may not apply is answered by itself.
            alike.setdefault((line.rule, *limits, line.optional and line.location), []).append(line)
    found = (Ask(tuple(lines), (LARGEST,) if _is_even(lines[0]) else (HIGHEST, LOWEST)) for lines in alike.values())
    return [ask for ask in found if sum(len(line.points) for line in ask.lines) > len(ask.extremes)]


def _is_even(line: Line) -> bool:
    mirrored = line.upper is not None and line.lower == -line.upper and line.lower_strict == line.upper_strict
    return line.kind == "magnitude" or mirrored


def span(extremes: Mapping[str, Decimal]) -> tuple[Decimal, Decimal] | None:
    """The least and the greatest that any point can be. None if an end is unknown, or the two contradict."""
    lows, highs = ([extremes[end]] if end in extremes else [] for end in (LOWEST, HIGHEST))
    if LARGEST in extremes:
        size = extremes[LARGEST].copy_abs()
        lows, highs = [*lows, size.copy_negate()], [*highs, size]
    return (max(lows), min(highs)) if lows and highs and max(lows) <= min(highs) else None


def trial_values(ends: Iterable[Decimal]) -> list[Decimal]:
    """Values that all conform only if the whole span does. Without its sign, the least of a span may be zero."""
    low, high = ends
    return [low, high, *([Decimal(0)] if low < 0 < high else [])]
