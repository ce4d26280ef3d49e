"""Moving the times that were stamped while the server's clock was wrong.

Only an administrator can say that the clock is right now, and which way it erred. The ledger keeps each wrong time, and
gains an entry with the new one. Records keep their order, among themselves and against all that has a true time.
"""

import json
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from django.apps import apps
from django.db.models import DateField, DateTimeField, Max, Q, QuerySet, TextChoices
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
from inspections.upkeep import disorder
from inspections.upkeep.clock_watch import shown
from inspections.upkeep.models import ClockWatch

_MOVED = gettext_lazy("The server's clock was fast. Times were moved back by about %(hours)s hours.")
_MOVED_ON = gettext_lazy("The server's clock was slow. Times were moved forward by about %(hours)s hours.")
_INSTANT = timedelta(milliseconds=1)


class Was(TextChoices):
    FAST = "fast", gettext_lazy("It was fast, and was then set right")
    SLOW = "slow", gettext_lazy("It was slow for a while")


@dataclass(frozen=True)
class Spell:
    """Consecutive ledger entries under a wrong clock: the times on them, and those that they are given."""

    entries: QuerySet[LedgerEntry]
    first: datetime
    last: datetime
    new_first: datetime
    new_last: datetime
    # No true time in them can be later.
    ended_by: datetime

    @property
    def was_slow(self) -> bool:
        return self.new_last > self.last

    def moved(self, moment: datetime) -> datetime:
        if moment <= self.first:
            return moment - (self.first - self.new_first)
        if moment >= self.last:
            return self.new_last
        return self.new_first + (self.new_last - self.new_first) * ((moment - self.first) / (self.last - self.first))


def confirm_clock(now: datetime, *, by: User, was: str = "") -> int:
    """`now` is read from another clock. Gives the number of records whose times were moved.

    `was` is needed where times that have passed are out of order, since either side may hold the true ones.
    """
    require_administrator(by)
    if abs(now - timezone.now()) > SLACK:
        message = _("The server's clock says %(time)s. Set it right first, in the server's operating system.")
        raise Refusal(message % {"time": shown(timezone.now())}, field="now")
    with ledger.writing(*Scope.objects.all()):
        watch = ClockWatch.objects.select_for_update().get_or_create(pk=1)[0]
        set_back = watch.set_back_entry or (disorder.first_set_back(watch.seen_entry) if watch.seen_at else None)
        spells = list(_fast_spells(watch))
        dealt_with = Q(*(Q(pk__in=spell.entries.values("pk")) for spell in spells), _connector=Q.OR)
        behind = list(disorder.runs_behind(set_back, skipping=dealt_with))
        if behind and was not in Was.values:
            raise Refusal(_("Some times are out of order. Say whether the clock was fast or slow."), field="was")
        if was == Was.FAST:
            spells = list(_fast_spells(watch, [run.overtaken for run in behind]))
        else:
            spells += (_slow_spell(run, watch) for run in behind)
        count = sum(_redate(spell, by) for spell in spells)
        newest = LedgerEntry.objects.aggregate(Max("pk"))["pk__max"] or 0
        ClockWatch(seen_at=timezone.now(), seen_entry=newest, settled_entry=newest).save(force_update=True)
    return count


def records_ahead() -> int:
    spells = _fast_spells(ClockWatch.current())
    return sum(spell.entries.values("record_id").distinct().count() for spell in spells)


def _fast_spells(watch: ClockWatch, ends: Collection[int] = ()) -> Iterator[Spell]:
    """Those that reach into the future, or end at one of these entries."""
    now, every = timezone.now(), LedgerEntry.objects.order_by("pk")
    unsettled = every.filter(pk__gt=watch.settled_entry)
    while newest := unsettled.filter(Q(at__gt=now + SLACK) | Q(pk__in=ends)).last():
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


def _slow_spell(run: disorder.Behind, watch: ClockWatch) -> Spell:
    now, after = timezone.now(), LedgerEntry.objects.filter(pk__gt=run.last).order_by("pk").first()
    ended_by = min(_begun(after), now) if after else now
    first, last = _begun(run.entries.earliest("at")), run.entries.latest("at").at
    # With no witness, take the latest times that they can have been.
    error = ended_by - last - _INSTANT
    if watch.agreed_error and run.until - first < watch.agreed_error < error:
        error = watch.agreed_error
    new_first = max(first + error, run.until + _INSTANT)
    return Spell(run.entries, first, last, new_first, max(last + error, new_first), ended_by)


def _begun(entry: LedgerEntry) -> datetime:
    """A new record is stamped a moment before its entry is."""
    stamp = (entry.snapshot or {}).get("created_at")
    is_first = not LedgerEntry.objects.filter(record_id=entry.record_id, pk__lt=entry.pk).exists()
    return min(datetime.fromisoformat(stamp), entry.at) if stamp and is_first else entry.at


def _redate(spell: Spell, by: User) -> int:
    hours = round(abs(spell.last - spell.new_last) / timedelta(hours=1))
    said = both(_MOVED_ON if spell.was_slow else _MOVED, hours=hours)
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
    """Those that say when something happened, came from the clock, and are still as they were written in the spell."""
    zone, written = entry.scope.zone, entry.snapshot or {}
    day, before = entry.at.astimezone(zone).date(), _before(spell, entry) if spell.was_slow else {}
    for field in record._meta.concrete_fields:
        is_event = field.name.endswith(("_at", "_on")) and not field.name.startswith("device_")
        value = getattr(record, field.attname)
        if not (isinstance(field, DateField) and is_event and value):
            continue
        if json.loads(canonical.to_json(value)) != written.get(field.attname):
            continue
        is_time = isinstance(field, DateTimeField)
        if spell.was_slow:
            # An earlier time was typed, and may be true, unless it is a device's that was corrected to the wrong clock.
            stamped = (value >= spell.first - SLACK or written.get("device_time")) if is_time else value == day
            is_wrong = stamped and before.get(field.attname) != written[field.attname]
        else:
            ended = spell.ended_by
            is_wrong = ended < value <= spell.last + SLACK if is_time else ended.astimezone(zone).date() < value <= day
        if is_wrong and is_time:
            yield field.name, spell.moved(value)
        elif is_wrong and (moved := spell.moved(entry.at).astimezone(zone).date() - (day - value)) != value:
            yield field.name, moved


def _before(spell: Spell, entry: LedgerEntry) -> dict[str, Any]:
    """The record's values before the spell, if it had any."""
    earlier = LedgerEntry.objects.filter(record_id=entry.record_id, pk__lt=spell.entries.earliest("pk").pk)
    last = earlier.order_by("pk").last()
    return (last.snapshot or {}) if last else {}
