"""Dates and times as people and spreadsheets write them."""

import re
from datetime import date, datetime, time, timedelta, tzinfo

from inspections.imports.tables.cells import spelled
from inspections.imports.tables.grid import Cell
from tolerances.errors import InputError
from tolerances.text import Text

_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年] ?(\d{1,2}) ?[-/.月] ?(\d{1,2})(?!\d) ?[日号]?|(\d{4})(\d\d)(\d\d)(?!\d)")
_ANY_ORDER = re.compile(r"(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d\d?)(?!\d)")
ORDERS = ("ymd", "mdy", "dmy")
_MONTH_NAMED = re.compile(
    r"(?:(\d{1,2})[- ]([a-z]{3})[a-z]*|([a-z]{3})[a-z]* (\d{1,2})),?[- ](\d{4}|\d\d(?![\d:]))", re.IGNORECASE
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(
    r"(上午|下午)? ?(\d{1,2})[:时点](\d{1,2})?分?(?::?(\d\d)秒?(?:\.\d+)?)? ?([ap]m|上午|下午)? ?(z|[+-]\d\d:?\d\d)?",
    re.IGNORECASE,
)
_SERIAL = re.compile(r"[3-6]\d{4}(\.\d+)?")
_YEARS = range(1970, 2200)

_NOT_A_DATE = Text(
    "“{value}”不是日期。请写成 2026-09-03 或 2026年9月3日。", "“{value}” is not a date. Write it like 2026-09-03."
)
_DAY_OR_MONTH = Text(
    "“{value}”有歧义：是 {one} 还是 {other}？请写成其中之一。",
    "“{value}” is ambiguous: is it {one} or {other}? Write it as one of them.",
)
_NO_CLOCK = Text(
    "“{value}”须同时有日期和时刻，如 2026-09-03 08:30。",
    "“{value}” needs both a date and a time of day, like 2026-09-03 08:30.",
)


def read_date(cell: Cell, order: str = "") -> date | None:
    text = spelled(cell)
    return _split(text, order)[0] if text else None


def read_moment(cell: Cell, zone: tzinfo, day: date | None = None, order: str = "") -> datetime | None:
    """A time with no zone of its own is in `zone`; one with no date of its own is on `day`."""
    text = spelled(cell)
    if not text:
        return None
    clock = _clock(text)
    if clock is None:
        day, clock = _split(text, order)
    # A workbook cannot tell midnight from a bare date.
    if clock is None and isinstance(cell, date):
        clock = time()
    if clock is None or day is None:
        raise InputError(_NO_CLOCK.format(value=text))
    return datetime.combine(day, clock, clock.tzinfo or zone)


def days_by_order(text: str) -> dict[str, date]:
    """For a date such as 03/04/26, the day that each order of year, month and day makes of it."""
    found = _ANY_ORDER.match(text)
    days = {}
    for order in ORDERS if found else ():
        assert found
        written = dict(zip(order, found.groups(), strict=True))
        if len(written["y"]) > 1 and len(written["d"]) < 3:
            days[order] = _real_day(_year(written["y"]), int(written["m"]), int(written["d"]))
    return {order: day for order, day in days.items() if day}


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def _split(text: str, order: str = "") -> tuple[date, time | None]:
    if _SERIAL.fullmatch(text):
        days, seconds = divmod(round(float(text) * 86400), 86400)
        clock = time(seconds // 3600, seconds // 60 % 60, seconds % 60)
        return date(1899, 12, 30) + timedelta(days), clock if "." in text else None
    readings, end = _days(text, order)
    days_meant = sorted({day for parts in readings if (day := _real_day(*parts))})
    rest = text[end:].lstrip("T ,")
    if not days_meant or (rest and _clock(rest) is None):
        raise InputError(_NOT_A_DATE.format(value=text))
    if len(days_meant) > 1:
        raise InputError(_DAY_OR_MONTH.format(value=text, one=days_meant[0], other=days_meant[1]))
    return days_meant[0], _clock(rest)


def _days(text: str, order: str) -> tuple[list[tuple[int, ...]], int]:
    """Each (year, month, day) that the start of the text could mean, and where it ends."""
    if found := _YEAR_FIRST.match(text):
        return [tuple(int(part) for part in found.groups() if part)], found.end()
    if found := _ANY_ORDER.match(text):
        days = [day for each, day in days_by_order(text).items() if order in ("", each)]
        return [(day.year, day.month, day.day) for day in days], found.end()
    if (found := _MONTH_NAMED.match(text)) and (month := (found[2] or found[3]).lower()) in _MONTHS:
        return [(_year(found[5]), _MONTHS.index(month) + 1, int(found[1] or found[4]))], found.end()
    return [], 0


def _real_day(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day) if year in _YEARS else None
    except ValueError:
        return None


def _clock(text: str) -> time | None:
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    hour, minute, second = (int(part or 0) for part in found.group(2, 3, 4))
    if half := (found[1] or found[5] or "").lower():
        hour = hour % 12 + (12 if half in ("下午", "pm") else 0)
    try:
        return time.fromisoformat(f"{hour:02}:{minute:02}:{second:02}{(found[6] or '').upper()}")
    except ValueError:
        return None
