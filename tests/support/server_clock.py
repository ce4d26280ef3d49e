"""A server's clock that a test moves, so that weeks of work are each recorded as they are done."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from unittest.mock import patch

from django.utils import timezone

CLOCK_FILE = "TEST_CLOCK_FILE"


def off_by(error, module="django.utils.timezone"):
    """In this process."""

    class Wrong(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) + error

    return patch(f"{module}.datetime", Wrong)


def follow(path):
    """In the server. The file holds how many seconds its clock is ahead."""

    class Shifted(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) + timedelta(seconds=float(Path(path).read_text()))

    timezone.datetime = Shifted


class ServerClock:
    """Give it a site that has not started."""

    def __init__(self, site, moment):
        self.file = site.folder / "clock"
        site.env[CLOCK_FILE] = str(self.file)
        self.go_to(moment)

    def go_to(self, moment):
        self.ahead = moment - datetime.now(UTC)
        draft = self.file.with_suffix(".new")
        draft.write_text(str(self.ahead.total_seconds()))
        draft.replace(self.file)

    def now(self):
        return datetime.now(UTC) + self.ahead

    def wait(self, **length):
        self.go_to(self.now() + timedelta(**length))
