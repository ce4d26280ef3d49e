"""Entries whose times contradict the ledger's order, because the server's clock was set back between them.

Such work can look older than an inspection that it came after. A stamp that is still in the future is known to be
wrong, and is left to `clock.may_precede`.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

from inspections.core.clock import SLACK
from inspections.core.models import LedgerEntry

_ID = re.compile(r'"(?!scope_id)\w*id":"([0-9a-f-]{36})"')


@dataclass
class Behind:
    """Consecutive entries, each dated before an earlier entry: `overtaken`, whose time was `until`."""

    overtaken: int
    until: datetime
    first: int
    last: int

    @property
    def entries(self) -> QuerySet[LedgerEntry]:
        return LedgerEntry.objects.filter(pk__range=(self.first, self.last))


def first_set_back(after: int) -> int | None:
    """The first entry past this one that is dated well before the entry that it follows."""
    previous = Subquery(LedgerEntry.objects.filter(pk__lt=OuterRef("pk")).order_by("-pk").values("at")[:1])
    earlier = LedgerEntry.objects.filter(pk__gt=after, at__lt=previous).order_by("pk").values_list("pk", "at", previous)
    return next((pk for pk, at, before in earlier if at < before - SLACK), None)


def runs_behind(set_back: int | None, skipping: Q | None = None) -> Iterator[Behind]:
    """From the entry at which the clock was first set back."""
    if set_back is None:
        return
    passed = LedgerEntry.objects.filter(at__lte=timezone.now() + SLACK).exclude(skipping or Q())
    stamps = passed.order_by("pk").values_list("pk", "at")
    latest, run = stamps.filter(pk__lt=set_back).last(), None
    for pk, at in stamps.filter(pk__gte=set_back):
        if run and at < run.until:
            run.last = pk
            continue
        if run:
            yield run
        run = Behind(*latest, pk, pk) if latest and at < latest[1] - SLACK else None
        latest = latest if run else (pk, at)
    if run:
        yield run


def named_in(run: Behind) -> set[UUID]:
    """Its records, and those that they are about."""
    return {UUID(pk) for content in run.entries.values_list("content", flat=True) for pk in _ID.findall(content)}
