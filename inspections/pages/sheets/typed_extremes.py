"""The short way on the page: one row takes an item's extremes, and its points stay folded beneath it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from django.utils.translation import gettext as _

from inspections.core.verdicts import Verdict
from inspections.pages.sheets.typed import TypedLine, as_typed, input_name
from tolerances.errors import InputError
from tolerances.extremes import EXTREME_NAMES, HIGHEST, LOWEST, Ask
from tolerances.judging import Entry, judge_sheet
from tolerances.lines import Blank
from tolerances.text import Text

_WHICH_PLACE = Text("请选择该值所在的部位。", "Choose the place where it was found.")
_CROSSED = Text("最高值不能低于最低值。", "The highest cannot be below the lowest.")


@dataclass
class TypedExtremes(TypedLine):
    """`line` stands for all the lines of `ask`."""

    ask: Ask = field(kw_only=True)

    @property
    def name(self) -> str:
        return _name(self.line.rule, self.ask.lines[0].location)

    @property
    def places(self) -> list[str]:
        return [line.location for line in self.ask.lines]

    @property
    def mode(self) -> str:
        return super().mode if self.typed("mode") else "deviation"

    @property
    def points(self) -> list[dict[str, object]]:
        judged = {point.entry.extreme: point.verdict for point in self.result.points} if self.result else {}
        return [
            {"number": number, "value": self.typed(number), "verdict": judged.get(extreme, "")}
            | {"axis": EXTREME_NAMES[extreme], "place": self.typed(f"place{number}")}
            for number, extreme in enumerate(self.ask.extremes, 1)
        ]

    @property
    def hint(self) -> str:
        is_outside = self.result and self.result.verdict in (Verdict.FAIL, Verdict.WARN)
        return _("Now enter every point.") if is_outside else ""

    def _judged(self) -> None:
        results = judge_sheet(replace(self.blank, lines=self.ask.lines), self.entries).results
        points = tuple(point for result in results for point in result.points)
        values = {point.entry.extreme: point.deviation or 0 for point in points}
        if {HIGHEST, LOWEST} <= values.keys() and values[HIGHEST] < values[LOWEST]:
            raise InputError(_CROSSED)
        order = [Verdict.FAIL, Verdict.WARN, Verdict.INCOMPLETE, Verdict.PASS, Verdict.NOT_APPLICABLE]
        worst = min(results, key=lambda result: (order.index(Verdict(result.verdict.value)), not result.points))
        self.result = replace(worst, points=points)

    def _read(self) -> Iterable[Entry]:
        note = self.note
        if self.waiver:
            yield Entry(self.line.rule, self.places[0], not_applicable=self.waiver)
        for number, extreme in enumerate(self.ask.extremes, 1):
            if text := self.typed(number):
                place = self.typed(f"place{number}") if len(self.places) > 1 else self.places[0]
                if place not in self.places:
                    raise InputError(_WHICH_PLACE)
                among = tuple(other for other in self.places if other != place)
                yield self._entry(Entry(self.line.rule, place, note=note, extreme=extreme, among=among), text)
                note = ""


def _name(rule: str, first_place: str) -> str:
    return input_name(f"extremes|{rule}", first_place)


def with_extremes(lines: Sequence[TypedLine], asks: Iterable[Ask], data: Mapping[str, str]) -> list[TypedLine]:
    """Each group's row comes before the first of its lines."""
    groups = {(line.rule, line.location): ask for ask in asks for line in ask.lines}
    rows: list[TypedLine] = []
    heads: dict[Ask, TypedExtremes] = {}
    for typed in lines:
        if ask := groups.get((typed.line.rule, typed.line.location)):
            if ask not in heads:
                line = replace(ask.lines[0], location=" ".join(one.location for one in ask.lines))
                heads[ask] = TypedExtremes(typed.blank, line, data, len(ask.extremes), ask=ask)
                rows.append(heads[ask])
            typed.under = heads[ask]
        rows.append(typed)
    return rows


def asks_behind(blank: Blank, entries: Iterable[Entry]) -> dict[Ask, list[Entry]]:
    """The groups that a stored sheet's extremes spoke of, with those entries."""
    found: dict[tuple[str, frozenset[str]], list[Entry]] = {}
    for entry in (entry for entry in entries if entry.extreme):
        found.setdefault((entry.rule, frozenset([entry.location, *entry.among])), []).append(entry)
    asks = {}
    for (rule, places), own in found.items():
        given = {entry.extreme for entry in own}
        given |= {HIGHEST, LOWEST} if given & {HIGHEST, LOWEST} else set()
        lines = tuple(line for line in blank.lines if line.rule == rule and line.location in places)
        if lines:
            asks[Ask(lines, tuple(name for name in EXTREME_NAMES if name in given))] = own
    return asks


def extremes_as_typed(ask: Ask, entries: Sequence[Entry], deviations: Mapping[Entry, Decimal | None]) -> dict[str, str]:
    rule, first = f"extremes|{ask.lines[0].rule}", ask.lines[0].location
    numbers = {entry: ask.extremes.index(entry.extreme) + 1 for entry in entries}
    moved = [replace(entry, rule=rule, location=first, point=number) for entry, number in numbers.items()]
    data = as_typed(moved, {(rule, first, number): deviations[entry] for entry, number in numbers.items()})
    return data | {f"{input_name(rule, first)}|place{number}": entry.location for entry, number in numbers.items()}
