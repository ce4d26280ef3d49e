"""Work done with no signal arrives late, dated by a clock and judged by limits that may both be out of date."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from django.utils.translation import gettext_lazy as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.clock import Timing
from inspections.core.models import Inspectable, Record, User
from inspections.core.wording import both
from inspections.sheets.blanks import Limits, text_and_digest
from inspections.sheets.models import Sheet
from inspections.sheets.services.sheets import Judged, judge
from inspections.workflows.short_way import as_added_point, as_arrived
from tolerances.errors import InputError
from tolerances.judging import Entry, judge_points
from tolerances.lines import Blank
from tolerances.numbers import plain
from tolerances.text import Text

_IMPORTED = _("%(person)s brought this in from a tablet's saved outbox.")
_LIMITS_CHANGED = _("The limits changed after the tablet downloaded this sheet. It is judged by the new ones.")
_LEFT_OUT = _("These entries no longer fit the form, and were not judged: %(entries)s")


@dataclass(frozen=True)
class Arrival:
    """An item, with what the server knows of it. Only the first three are the same each time that it is sent."""

    kind: str
    subject: Inspectable
    data: dict[str, Any]
    device_time: datetime | None
    timing: Timing
    flags: dict[str, Text]


def arrival_flags(subject: Inspectable, timing: Timing, *, author: User, sender: User) -> dict[str, Text]:
    """What a reader should know of how an item came. Only an engineer brings in another person's work."""
    flags = {"clock-off": warning} if (warning := timing.warning) else {}
    if sender != author:
        require_role(sender, subject.workplaces(), *ENGINEERS)
    return flags | outbox_flags(author=author, sender=sender)


def outbox_flags(*, author: User, sender: User) -> dict[str, Text]:
    if sender == author:
        return {}
    return {"from-outbox-file": both(_IMPORTED, person=sender.get_full_name()), **author.outbox_flags}


def note_arrival(record: Record, flags: Mapping[str, Text], *, by: User) -> None:
    """A sheet carries its flags itself. Other records have them in their history."""
    for code, text in flags.items():
        ledger.change(record, f"tablet.{code}", by=by, note=f"{text.zh} {text.en}")


def judge_arrival(arrival: Arrival, values: Mapping[str, Any], limits: Limits, *, by: User) -> Judged:
    """`values` are arguments of `judge`, and under "limits" the digest of the blank that the sheet was made on."""
    subject, flags, values = arrival.subject, arrival.flags, dict(values)
    # A lot keeps the pack that it was opened under.
    blank = getattr(subject, "limits", limits).require_blank(subject, values["stage"])
    if values.pop("limits", None) not in (None, text_and_digest(blank)[1]):
        values["entries"], changes = fit_to_new_limits(blank, values["entries"])
        flags = flags | changes
    values["entries"], short = as_arrived(subject, blank, values["entries"])
    flags = flags | short
    values.setdefault("inspected_on", arrival.timing.worked_at.astimezone(subject.scope.zone).date())
    values |= {"source": Sheet.Source.TABLET, "device_time": arrival.device_time, "blank": blank, "flags": flags}
    return judge(subject, by=by, **values)


def fit_to_new_limits(blank: Blank, entries: Sequence[Entry]) -> tuple[list[Entry], dict[str, Text]]:
    """Entries made on an older blank as the present one can judge them, and the flags that say so."""
    lines = {(line.rule, line.location): line for line in blank.lines}
    by_rule = {line.rule: replace(line, optional=False) for line in blank.lines}
    kept, left_out = [], []
    for entry in entries:
        line = lines.get((entry.rule, entry.location)) or by_rule.get(entry.rule)
        if line is None:
            left_out.append(entry)
            continue
        if entry.extreme:
            entry = _fit_extreme(blank, entry, entries)
        if entry.nominal is not None and line.nominal not in (None, entry.nominal):
            # A deviation from the old design size says nothing about the new one. The length itself does.
            measured = entry.measured if entry.deviation is None else entry.nominal + entry.deviation
            entry = replace(entry, measured=measured, nominal=None, deviation=None)
        try:
            judge_points(line, [entry])
            kept.append(entry)
        except InputError:
            left_out.append(entry)
    flags = {"limits-changed": both(_LIMITS_CHANGED)}
    if left_out:
        flags["entries-left-out"] = both(_LEFT_OUT, entries="; ".join(map(_as_entered, left_out)))
    return kept, flags


def _fit_extreme(blank: Blank, entry: Entry, entries: Sequence[Entry]) -> Entry:
    """It answers only for the places that are still listed, with the design size that it was measured against."""
    lines = (line for line in blank.lines if line.rule == entry.rule)
    same = {line.location for line in lines if entry.nominal is None or line.nominal in (None, entry.nominal)}
    if entry.location not in same:
        return as_added_point(blank, entry, entries)
    return replace(entry, among=tuple(place for place in entry.among if place in same))


def _as_entered(entry: Entry) -> str:
    numbers = [plain(number) for number in (entry.measured, entry.deviation, *entry.raw) if number is not None]
    answer = {True: "✓", False: "×", None: entry.not_applicable}[entry.conforms]
    return " ".join(filter(None, [entry.rule, entry.location, f"#{entry.point}", *numbers, answer]))
