"""Whether the server's own clock can be believed.

It is in doubt when the ledger holds a later time or times out of order, when it has leapt forward by a month, or when
two people's devices disagree with it by the same amount. Work is recorded all the same, but nothing is signed while the
ledger contradicts the clock.
"""

import logging
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise
from uuid import UUID

from django.db import transaction
from django.db.models import Max
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core.clock import SLACK
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import LedgerEntry, User
from inspections.upkeep import disorder
from inspections.upkeep.models import ClockWatch

logger = logging.getLogger(__name__)

LEAP = timedelta(days=30)
_DEVICES_KEPT = 20


@dataclass(frozen=True)
class Doubts:
    # A time in the ledger that has not come yet.
    ledger_until: datetime | None = None
    leapt_from: datetime | None = None
    # How far ahead of the server the devices are.
    device_error: timedelta | None = None
    # The clock was set back from this time, and work was recorded before it came round again.
    set_back_from: datetime | None = None

    def __bool__(self) -> bool:
        return bool(self.ledger_until or self.leapt_from or self.device_error or self.set_back_from)

    @property
    def messages(self) -> list[str]:
        said = []
        if self.ledger_until:
            text = _("The record runs to %(time)s, which has not come yet. The server's clock is slow, or was fast.")
            said.append(text % {"time": shown(self.ledger_until)})
        if self.leapt_from:
            text = _("The server's clock has leapt from %(time)s. It is fast, unless the server was off since then.")
            said.append(text % {"time": shown(self.leapt_from)})
        if self.device_error:
            text = _("Several tablets agree that it is %(time)s. The server's clock is probably wrong.")
            said.append(text % {"time": shown(timezone.now() + self.device_error)})
        if self.set_back_from:
            said.append(_out_of_order(self.set_back_from))
        return said


def shown(moment: datetime) -> str:
    return f"{timezone.localtime(moment):%Y-%m-%d %H:%M}"


def doubts() -> Doubts:
    return _doubts(_up_to_date(ClockWatch.current()))


def require_sound_clock() -> None:
    found = doubts()
    if found.set_back_from:
        raise Refusal(_out_of_order(found.set_back_from), code="server_clock")
    if until := found.ledger_until:
        message = _(
            "The record runs to %(time)s, which has not come yet. Nothing can be signed until an administrator has "
            "dealt with the server's clock."
        )
        raise Refusal(message % {"time": shown(until)}, code="server_clock")


def against(subject_ids: Collection[UUID]) -> list[Blocker]:
    """Whether any of these has records that may seem older than they are."""
    for run in disorder.runs_behind(_up_to_date(ClockWatch.current()).set_back_entry):
        if not disorder.named_in(run).isdisjoint(subject_ids):
            return [Blocker(_out_of_order(run.until), link=reverse("server-clock"), withdraws=False)]
    return []


def _out_of_order(set_back_from: datetime) -> str:
    message = _(
        "The server's clock was set back from %(time)s, so some times are out of order. "
        "An administrator must confirm the clock."
    )
    return message % {"time": shown(set_back_from)}


def look() -> Doubts:
    """Store what is seen now, so that a leap is remembered and the next reader has few entries to read."""
    with transaction.atomic():
        watch = ClockWatch.objects.select_for_update().get_or_create(pk=1)[0]
        is_first, watch.seen_at = watch.seen_at is None, watch.seen_at or timezone.now()
        _up_to_date(watch)
        # What was signed before there was a watch is not put in doubt by it.
        watch.set_back_entry = None if is_first else watch.set_back_entry
        watch.save()
    found = _doubts(watch)
    for message in found.messages:
        logger.warning("%s", message)
    return found


def compare(person: User, error: timedelta) -> bool:
    """Note how far ahead a person's device is. Gives whether a difference is more likely the server's fault."""
    if abs(error) <= SLACK:
        watch = ClockWatch.current()
        if watch.device_errors or watch.leapt_from:
            ClockWatch.store(device_errors={}, leapt_from=None)
        return False
    with transaction.atomic():
        watch = _up_to_date(ClockWatch.objects.select_for_update().get_or_create(pk=1)[0])
        others = [(pk, seconds) for pk, seconds in watch.device_errors.items() if pk != str(person.pk)]
        watch.device_errors = dict([*others[-_DEVICES_KEPT:], (str(person.pk), round(error.total_seconds()))])
        found = _doubts(watch)
        watch.agreed_error = found.device_error or watch.agreed_error
        watch.save()
    theirs = timezone.now() + error
    return bool(
        (found.device_error and abs(found.device_error - error) <= SLACK)
        or (found.leapt_from and found.leapt_from - SLACK <= theirs < timezone.now() - LEAP / 2)
        or (found.ledger_until and theirs >= found.ledger_until - SLACK)
    )


def _up_to_date(watch: ClockWatch) -> ClockWatch:
    """As it would be stored now. One that has never looked knows nothing."""
    if watch.seen_at is None:
        return watch
    now = timezone.now()
    new = LedgerEntry.objects.filter(pk__gt=watch.seen_entry).aggregate(entry=Max("pk"), stamp=Max("at"))
    if new["entry"]:
        watch.set_back_entry = watch.set_back_entry or disorder.first_set_back(watch.seen_entry)
        watch.seen_entry, watch.latest_stamp = new["entry"], max(new["stamp"], watch.latest_stamp or new["stamp"])
    if now < watch.seen_at - SLACK:
        # It was set back, so what was held against the old reading is void.
        watch.leapt_from, watch.device_errors = None, {}
    elif now > watch.seen_at + LEAP:
        watch.leapt_from, watch.device_errors = watch.leapt_from or watch.seen_at, {}
    watch.seen_at = now
    return watch


def _doubts(watch: ClockWatch) -> Doubts:
    is_ahead = watch.latest_stamp and watch.latest_stamp > timezone.now() + SLACK
    errors = sorted(timedelta(seconds=seconds) for seconds in watch.device_errors.values())
    agreed = next((one for one, other in pairwise(errors) if other - one <= SLACK), None)
    behind = next(disorder.runs_behind(watch.set_back_entry), None)
    return Doubts(watch.latest_stamp if is_ahead else None, watch.leapt_from, agreed, behind.until if behind else None)
