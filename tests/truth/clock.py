"""A clock that the tests set, so that each record is entered when its work is done, whatever today is."""

from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from unittest.mock import patch
from zoneinfo import ZoneInfo

FIRST_DAY = date(2026, 3, 2)
ZONE = ZoneInfo("Asia/Shanghai")


def day(number):
    return FIRST_DAY + timedelta(days=number)


def moment(number, hour=9):
    return datetime.combine(day(number), time(), ZONE) + timedelta(hours=hour)


class Clock(datetime):
    """Moves on a little each time that it is read, so that no two records have one time."""

    reading = moment(0)

    @classmethod
    def now(cls, tz=None):
        cls.reading += timedelta(milliseconds=1)
        return cls.reading.astimezone(tz)


def go_to(number, hour=9):
    Clock.reading = moment(number, hour)


def wait(**length):
    Clock.reading += timedelta(**length)


@contextmanager
def running():
    # Model fields keep `timezone.now` itself as their default, so what it reads is replaced instead.
    with patch("django.utils.timezone.datetime", Clock):
        yield
