"""Moving back the times that were stamped while the server's clock was fast.

Only an administrator can say that the clock is right now, and not slow. The ledger keeps each wrong time, and gains an
entry with the new one. Records keep their order, among themselves and against all that was recorded at a true time.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from django.apps import apps
from django.db.models import DateField, DateTimeField, Max, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.core import canonical, ledger
from inspections.core.access import require_administrator
from inspections.core.clock import SLACK
from inspections.core.errors import Refusal
from inspections.core.models import LedgerEntry, Scope, User
from inspections.core.models.scope import Ledgered
from inspections.core.wording import both
from inspections.upkeep.clock_watch import shown
from inspections.upkeep.models import ClockWatch

_MOVED = gettext_lazy("The server's clock was fast. Times were moved back by about %(hours)s hours.")
_INSTANT = timedelta(milliseconds=1)


@dataclass(frozen=True)
class Spell:
    """Consecutive ledger entries under a fast clock: the times on them, and those that they are given."""

    entries: QuerySet[LedgerEntry]
    first: datetime
    last: datetime
    new_first: datetime
    new_last: datetime
    # No true time in them can be later.
    ended_by: datetime

    def moved(self, moment: datetime) -> datetime:
        if moment <= self.first:
            return moment - (self.first - self.new_first)
        if moment >= self.last:
            return self.new_last
        return self.new_first + (self.new_last - self.new_first) * ((moment - self.first) / (self.last - self.first))


def confirm_clock(now: datetime, *, by: User) -> int:
    """`now` is read from another clock. Gives the number of records whose times were moved."""
    require_administrator(by)
    if abs(now - timezone.now()) > SLACK:
        message = _("The server's clock says %(time)s. Set it right first, in the server's operating system.")
        raise Refusal(message % {"time": shown(timezone.now())}, field="now")
    with ledger.writing(*Scope.objects.all()):
        watch = ClockWatch.objects.select_for_update().get_or_create(pk=1)[0]
        count = sum(_redate(spell, by) for spell in list(_spells(watch)))
        newest = LedgerEntry.objects.aggregate(Max("pk"))["pk__max"] or 0
        ClockWatch(seen_at=timezone.now(), seen_entry=newest, settled_entry=newest).save(force_update=True)
    return count


def records_ahead() -> int:
    spells = _spells(ClockWatch.current())
    return sum(spell.entries.values("record_id").distinct().count() for spell in spells)


def _spells(watch: ClockWatch) -> Iterator[Spell]:
    now, every = timezone.now(), LedgerEntry.objects.order_by("pk")
    unsettled = every.filter(pk__gt=watch.settled_entry)
    while newest := unsettled.filter(at__gt=now + SLACK).last():
        after = every.filter(pk__gt=newest.pk).order_by("at").first()
        ended_by = min(_begun(after), now) if after else now
        before = every.filter(pk__lt=newest.pk, at__lte=min(after.at, now) if after else now).last()
        entries = unsettled.filter(pk__gt=before.pk if before else 0, pk__lte=newest.pk)
        first, last = _begun(entries.earliest("at")), entries.latest("at").at
        # With no witness, take the latest times that they can have been.
        error = last - ended_by + _INSTANT
        if watch.agreed_error and -watch.agreed_error > error:
            fits = before is None or first + watch.agreed_error > before.at
            error = -watch.agreed_error if fits else error
        new_first = max(first - error, before.at) if before else first - error
        yield Spell(entries, first, last, new_first, max(last - error, new_first), ended_by)
        unsettled = unsettled.filter(pk__lte=before.pk if before else 0)


def _begun(entry: LedgerEntry) -> datetime:
    """A new record is stamped a moment before its entry is."""
    stamp = (entry.snapshot or {}).get("created_at")
    is_first = not LedgerEntry.objects.filter(record_id=entry.record_id, pk__lt=entry.pk).exists()
    return min(datetime.fromisoformat(stamp), entry.at) if stamp and is_first else entry.at


def _redate(spell: Spell, by: User) -> int:
    said = both(_MOVED, hours=round((spell.last - spell.new_last) / timedelta(hours=1)))
    last_entries = {
        (kind, pk): entry for kind, pk, entry in spell.entries.values_list("record_type", "record_id", "pk")
    }
    count = 0
    for (kind, pk), entry_id in last_entries.items():
        model = apps.get_model(kind)
        record = model._default_manager.filter(pk=pk).first() if issubclass(model, Ledgered) else None
        if record and (values := dict(_moved_values(record, LedgerEntry.objects.get(pk=entry_id), spell))):
            ledger.redate(record, values, by=by, note=f"{said.zh} {said.en}")
            count += 1
    return count


def _moved_values(record: Any, entry: LedgerEntry, spell: Spell) -> Iterator[tuple[str, date]]:
    """Those that say when something happened, cannot be true, and are still as they were written in the spell."""
    zone, written = entry.scope.zone, entry.snapshot or {}
    for field in record._meta.concrete_fields:
        is_event = field.name.endswith(("_at", "_on")) and not field.name.startswith("device_")
        value = getattr(record, field.attname)
        if not (isinstance(field, DateField) and is_event and value):
            continue
        if json.loads(canonical.to_json(value)) != written.get(field.attname):
            continue
        if isinstance(field, DateTimeField):
            if spell.ended_by < value <= spell.last + SLACK:
                yield field.name, spell.moved(value)
        elif spell.ended_by.astimezone(zone).date() < value <= entry.at.astimezone(zone).date():
            days_before = entry.at.astimezone(zone).date() - value
            yield field.name, spell.moved(entry.at).astimezone(zone).date() - days_before
