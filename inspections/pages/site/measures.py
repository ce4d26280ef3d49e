"""The measurements in a row of a storey's screen. Each is typed: no tap answers one."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from inspections.core.fields import ExactDecimalFormField
from inspections.core.wording import say
from inspections.sheets.standing import Status
from tolerances.errors import InputError
from tolerances.extremes import EXTREME_NAMES, Ask
from tolerances.judging import Entry, Verdict, judge_sheet
from tolerances.lines import Blank, Line
from tolerances.listing import AXIS_NAMES
from tolerances.numbers import plain
from tolerances.plausible import impossible
from tolerances.text import Text


def name_of(line: Line) -> str:
    """By rule and place, so that an answer cannot slip to another line while the page is open."""
    return f"{line.rule}@{line.location}".replace(" ", "_")


@dataclass(frozen=True)
class Measure:
    """One point of a line, or one extreme of several lines."""

    lines: tuple[Line, ...]
    point: int = 1
    extreme: str = ""

    @property
    def name(self) -> str:
        return f"{name_of(self.lines[0])}|{self.extreme or self.point}"

    @property
    def waiver(self) -> str:
        return f"{name_of(self.lines[0])}|none"

    def fields(self) -> Iterator[tuple[str, forms.Field]]:
        line, many = self.lines[0], len(self.lines) > 1
        axis = line.points[self.point - 1].axis
        point = say(AXIS_NAMES.get(axis, Text(axis, axis))) if axis else f"#{self.point}" * (len(line.points) > 1)
        parts = [
            say(line.name),
            "" if many else line.location,
            say(EXTREME_NAMES[self.extreme]) if self.extreme else point,
        ]
        hint = f"{line.allowed} {line.unit}"
        if line.kind == "signed":
            hint = f"{_('Deviation')} {hint}" + (f" ({plain(line.nominal)})" if line.nominal is not None else "")
        # A phone's decimal pad may have no minus.
        is_signed = line.kind == "signed" or line.unit == "℃"
        widget = forms.NumberInput({"step": "any"}) if is_signed else forms.TextInput({"inputmode": "decimal"})
        widget.attrs |= {"autocomplete": "off", "enterkeyhint": "next"}
        label = " ".join(filter(None, parts))
        yield self.name, ExactDecimalFormField(label=label, help_text=hint, required=False, widget=widget)
        if many:
            places = [("", "—"), *((one.location, one.location) for one in self.lines)]
            yield (
                f"{self.name}|at",
                forms.ChoiceField(
                    label=say(line.name), help_text=_("Where it is worst"), choices=places, required=False
                ),
            )
        if line.optional:
            yield self.waiver, forms.BooleanField(label=f"{_('It has none')}: {say(line.name)}", required=False)

    def entry(self, data: dict[str, Any]) -> Entry | None:
        line, value = self.lines[0], data.get(self.name)
        if value is None:
            return None
        if line.kind == "value":
            return Entry(line.rule, line.location, self.point, measured=value)
        location = data.get(f"{self.name}|at") or line.location
        among = tuple(one.location for one in self.lines if one.location != location)
        return Entry(line.rule, location, self.point, deviation=value, extreme=self.extreme, among=among)


def measures_of(status: Status, asks: Iterable[Ask] = ()) -> list[Measure]:
    """What `status` still lacks. Where an ask's lines are all lacking, its extremes stand for their points."""
    lines = [one.line for one in status.missing if one.line.kind != "check" and not one.line.blocked]
    ask_of = {line: ask for ask in asks if all(one in lines for one in ask.lines) for line in ask.lines}
    found: list[Measure] = []
    for line in lines:
        if not (ask := ask_of.get(line)):
            found += (Measure((line,), point.number) for point in line.points)
        elif line == ask.lines[0]:
            found += (Measure(ask.lines, extreme=extreme) for extreme in ask.extremes)
    return found


def failures_in(blank: Blank, entries: list[Entry]) -> list[str]:
    """Each item that these would fail. A reading that cannot be true raises `InputError`."""
    found = []
    for result in judge_sheet(blank, entries).results:
        if result.verdict == Verdict.FAIL:
            found.append(f"{say(result.line.name)} {result.line.location}".strip())
        elif result.line.kind == "value":
            for cause in filter(None, (impossible(result.line, point.deviation) for point in result.points)):
                raise InputError(cause)
    return found
