"""When a passing sheet is evidence of the work.

It must be made after the work that it inspects, and before that work is hidden. Days are compared first. Within one
day, only a time that proves the sheet early or late counts against it, so a record typed afterwards loses nothing.
"""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from uuid import UUID
from zoneinfo import ZoneInfo

from inspections.core import clock
from inspections.sheets.models import Sheet
from tolerances.text import Text

# Two honest clocks may differ by this much.
_DRIFT = timedelta(minutes=5)


@dataclass(frozen=True)
class Window:
    """The time in which passes count, for one subject at one stage. Failures count whenever they were found.

    Give a date where the hour is not known. `reason` says why a sheet outside it does not count, and what to do.
    With `rules`, it concerns only those.
    """

    subject_id: UUID
    stage: str
    reason: Text
    since: date | datetime | None = None
    until: date | datetime | None = None
    rules: Collection[str] | None = None

    def shuts_out(self, sheet: Sheet, rule: str, zone: ZoneInfo) -> bool:
        return (self.rules is None or rule in self.rules) and self.excludes(sheet, zone)

    def excludes(self, sheet: Sheet, zone: ZoneInfo) -> bool:
        """For the rules that it concerns."""
        early = self.since is not None and made_before(sheet, self.since, zone)
        return early or (self.until is not None and made_after(sheet, self.until, zone))


def made_before(sheet: Sheet, moment: date | datetime, zone: ZoneInfo) -> bool:
    """Whether the record shows that the inspection came first. A correction is as old as the sheet that it corrects."""
    first, day = sheet.original, _day(moment, zone)
    if min(sheet.inspected_on, _day(first.created_at, zone)) < day:
        return True
    if not isinstance(moment, datetime):
        return clock.may_precede(first.created_at, datetime.combine(day, datetime.min.time(), zone))
    finished = _by_device(first.device_time, sheet, zone)
    return clock.may_precede(first.created_at, moment) or (finished is not None and finished + _DRIFT < moment)


def made_after(sheet: Sheet, moment: date | datetime, zone: ZoneInfo) -> bool:
    """Whether the record shows that the inspection came later. The time of entry never shows that."""
    day = _day(moment, zone)
    if sheet.inspected_on != day or not isinstance(moment, datetime):
        return sheet.inspected_on > day
    first = sheet.original
    begun = _by_device(first.device_started_at or first.device_time, sheet, zone)
    return begun is not None and min(begun, first.created_at) - _DRIFT > moment


def _day(moment: date | datetime, zone: ZoneInfo) -> date:
    return moment.astimezone(zone).date() if isinstance(moment, datetime) else moment


def _by_device(time: datetime | None, sheet: Sheet, zone: ZoneInfo) -> datetime | None:
    """A device's time says when the inspection was made only if it falls on the day of inspection."""
    return time if time and _day(time, zone) == sheet.inspected_on else None
