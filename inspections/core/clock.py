"""When work was done, by the server's clock.

A person who types a time in the future is asked again. A device that gives one cannot be asked, so its time is
corrected and the record says so. Clocks may differ by five minutes without remark.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.core.errors import Refusal
from inspections.core.wording import both
from tolerances.text import Text

SLACK = timedelta(minutes=5)
EARLIEST_YEAR = 2000
_NO_ERROR = timedelta(0)
_OLDEST_OFFLINE_WORK = timedelta(days=3650)

_AHEAD = Text("设备时间晚于服务器，按服务器时间记录。", "The device's clock was ahead, so the server's time is used.")
_OFF = Text(
    "设备时钟偏差 {minutes} 分钟，时间已按服务器校正。",
    "The device's clock was off by {minutes} minutes, so the time is corrected to the server's.",
)
_SERVER_OFF = Text(
    "服务器时钟可能有误：设备时间与其相差 {minutes} 分钟。已按服务器时间记录，设备时间另存。",
    "The server's clock was probably wrong: the device's differed by {minutes} minutes. Both times are kept.",
)
_server_in_doubt = ContextVar("server_in_doubt", default=False)
_FUTURE_DAY = gettext_lazy("The date of inspection was in the future when the sheet arrived.")


def past(
    given: datetime | None, *, field: str, by_device: bool = False, error: timedelta = _NO_ERROR
) -> tuple[datetime, dict[str, Text]]:
    """The time of a piece of work, and the flags for its record. `error` is how far ahead the giver's clock is."""
    now = timezone.now()
    if given is None:
        return now, {}
    moment = given - error
    flags = {"clock-off": _off_by(error)} if error else {}
    if moment.year < EARLIEST_YEAR and not by_device:
        raise Refusal(_("That time is too long ago to be right."), field=field)
    if moment > now + SLACK:
        if not by_device:
            raise Refusal(_("That time is in the future."), field=field)
        flags["clock-ahead"] = _AHEAD
    return min(moment, now), flags


def past_day(given: date | None, today: date, *, by_device: bool = False) -> tuple[date, dict[str, Text]]:
    """The date of an inspection, and the flags for its sheet."""
    if given is None or given <= today:
        return given or today, {}
    if not by_device:
        raise Refusal(_("The date of inspection is in the future."), field="inspected_on")
    return given, {"future-date": both(_FUTURE_DAY)}


def is_ahead(moment: datetime) -> bool:
    """Of a time that the server stamped: its clock has been set back since."""
    return moment > timezone.now() + SLACK


def may_precede(stamp: datetime, moment: datetime) -> bool:
    """A stamp from a fast clock does not show that something came after a true time."""
    return stamp < moment or (is_ahead(stamp) and not is_ahead(moment))


@contextmanager
def blaming_the_server(is_in_doubt: bool) -> Iterator[None]:
    """Inside, a flag about a device's time says that the server's clock is the doubtful one."""
    token = _server_in_doubt.set(is_in_doubt)
    try:
        yield
    finally:
        _server_in_doubt.reset(token)


def latest_meant(moment: datetime) -> datetime:
    """A time that was typed to the minute stands for the end of that minute."""
    is_typed = not (moment.second or moment.microsecond)
    return min(moment.replace(second=59, microsecond=999_999) if is_typed else moment, timezone.now())


def moment_on(day: date, zone: tzinfo, known: datetime | None = None) -> datetime:
    """When work dated only by its day was done: at the `known` time if that is on the day, or else as the day ended."""
    is_that_day = known is not None and known.astimezone(zone).date() == day
    return min(known if known and is_that_day else datetime.combine(day, time.max, zone), timezone.now())


@dataclass(frozen=True)
class Timing:
    """When offline work was done by the server's clock, and by how much the device's was off."""

    worked_at: datetime
    clock_error: timedelta
    # What to take off each of the item's own times.
    correction: timedelta

    @classmethod
    def of(cls, device_time: datetime | None, downloaded_at: datetime | None, error_now: timedelta) -> "Timing":
        """A clock that was put right before the sync shows too: work lies between its download and its arrival."""
        now = timezone.now()
        error = _beyond_slack(error_now)
        if device_time is None:
            return cls(now, _NO_ERROR, error)
        # The server stamped the download, perhaps by a clock that has been put right since.
        earliest = (
            min(downloaded_at, now) if downloaded_at and not is_ahead(downloaded_at) else now - _OLDEST_OFFLINE_WORK
        )
        worked_at = min(max(device_time, earliest + error), now + error) - error
        offset = device_time - worked_at
        return cls(worked_at, max(error, offset, key=abs), _beyond_slack(offset))

    @property
    def warning(self) -> Text | None:
        return _off_by(self.clock_error) if _beyond_slack(self.clock_error) else None


def _beyond_slack(error: timedelta) -> timedelta:
    return error if abs(error) > SLACK else _NO_ERROR


def _off_by(error: timedelta) -> Text:
    wording = _SERVER_OFF if _server_in_doubt.get() else _OFF
    return wording.format(minutes=f"{round(error / timedelta(minutes=1)):+}")
