"""A sheet as it is typed into the page: text in, the engine's entries out."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _

from inspections.core.wording import say
from inspections.sheets.standing import Standing
from tolerances.errors import InputError
from tolerances.judging import Entry, Result, judge_sheet
from tolerances.lines import Blank, Line
from tolerances.listing import AXIS_NAMES
from tolerances.numbers import parse_decimal, plain

MEASURED, DEVIATION, RAW = "measured", "deviation", "raw"


@dataclass
class TypedLine:
    """One line's inputs. Their names come from the rule and location, so they outlast a change of limits."""

    blank: Blank
    line: Line
    data: Mapping[str, str]
    count: int
    standing: Standing | None = None
    error: str = ""
    result: Result | None = None
    entries: list[Entry] = field(default_factory=list)
    # The row of extremes that can answer for it.
    under: "TypedLine | None" = None

    @property
    def is_folded(self) -> bool:
        head = self.under
        return bool(head and not (self.entries or self.error or getattr(head, "hint", "")))

    @property
    def name(self) -> str:
        return input_name(self.line.rule, self.line.location)

    def typed(self, part: object) -> str:
        return self.data.get(f"{self.name}|{part}", "").strip()

    @cached_property
    def modes(self) -> list[tuple[str, str]]:
        line = self.line
        measured, deviation = (MEASURED, _("Measured")), (DEVIATION, _("Deviation"))
        if line.kind in ("check", "value"):
            return [measured]
        if line.raw:
            return [
                (DEVIATION, _("Result")),
                (RAW, _("Both diagonals, a/b") if line.raw == "diagonals" else _("Gap between the lines")),
            ]
        if line.nominal is not None:
            return [measured, deviation]
        return [deviation, measured] if line.needs_nominal or self.nominal else [deviation]

    @property
    def mode(self) -> str:
        return self.typed("mode") if self.typed("mode") in dict(self.modes) else self.modes[0][0]

    @property
    def points(self) -> list[dict[str, object]]:
        asked = self.line.points
        judged = {point.number: point.verdict for point in self.result.points} if self.result else {}
        return [
            {"number": number, "value": self.typed(number), "verdict": judged.get(number, "")}
            | {"axis": AXIS_NAMES.get(axis := asked[(number - 1) % len(asked)].axis, axis)}
            for number in range(1, self.count + 1)
        ]

    @property
    def nominal(self) -> str:
        return self.typed("nominal")

    @property
    def waiver(self) -> str:
        return self.typed("na")

    @property
    def note(self) -> str:
        return self.typed("note")

    def judge(self) -> None:
        try:
            self.entries = list(self._read())
            if self.entries:
                self._judged()
        except InputError as error:
            self.error = say(error.text)

    def _judged(self) -> None:
        self.result = judge_sheet(replace(self.blank, lines=(self.line,)), self.entries).results[0]

    def _read(self) -> Iterable[Entry]:
        base = Entry(self.line.rule, self.line.location)
        if self.waiver:
            yield replace(base, not_applicable=self.waiver)
        note = self.note
        if self.line.kind == "check" and self.data.get("together") and not (self.waiver or self.typed(1)):
            yield replace(base, conforms=True, together=True, note=note)
        for number in range(1, self.count + 1):
            if text := self.typed(number):
                yield self._entry(replace(base, point=number, note=note), text)
                note = ""

    def _entry(self, entry: Entry, text: str) -> Entry:
        if self.line.kind == "check":
            return replace(entry, conforms={"yes": True, "no": False}.get(text))
        if self.mode == RAW:
            return replace(entry, raw=tuple(parse_decimal(part) for part in re.split(r"[\s/／]+", text)))
        if self.mode == DEVIATION:
            return replace(entry, deviation=parse_decimal(text))
        return replace(
            entry, measured=parse_decimal(text), nominal=parse_decimal(self.nominal) if self.nominal else None
        )


def input_name(rule: str, location: str) -> str:
    return f"{rule}|{location}"


def as_typed(entries: Iterable[Entry], deviations: Mapping[tuple[str, str, int], Decimal | None]) -> dict[str, str]:
    """What a person would type to give these entries. A line that mixes ways of entry is shown as deviations."""
    by_line: dict[str, list[Entry]] = {}
    for entry in entries:
        by_line.setdefault(input_name(entry.rule, entry.location), []).append(entry)
    data: dict[str, str] = {}
    for name, group in by_line.items():
        ways = {RAW if e.raw else (e.nominal, MEASURED) if e.measured is not None else DEVIATION for e in group}
        mode = DEVIATION if len(ways) > 1 or DEVIATION in ways else RAW if RAW in ways else MEASURED
        first = group[0]
        data |= {f"{name}|mode": mode, f"{name}|na": first.not_applicable}
        data[f"{name}|note"] = "; ".join(entry.note for entry in group if entry.note)
        data[f"{name}|nominal"] = "" if first.nominal is None else plain(first.nominal)
        for entry in group:
            numbers = {RAW: entry.raw, MEASURED: [entry.measured]}.get(mode)
            numbers = numbers or [deviations.get((entry.rule, entry.location, entry.point))]
            spelled = "/".join(plain(number) for number in numbers if number is not None)
            data[f"{name}|{entry.point}"] = {True: "yes", False: "no", None: spelled}[entry.conforms]
    return data
