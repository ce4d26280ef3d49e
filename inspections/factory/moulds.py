"""Whether a mould may be used: its inspection, and how much use and time have passed since."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from functools import cached_property
from uuid import UUID

from django.db import models
from django.db.models import Count, Q
from django.utils.translation import pgettext_lazy

from inspections.core import clock
from inspections.core.verdicts import Verdict
from inspections.factory.models import Casting, Mould
from inspections.factory.per_pack import SharedSheets, status_under
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Disposition, Finding, Result, Sheet
from inspections.sheets.queries import active_holds
from inspections.sheets.standing import Standing, Status
from inspections.sheets.windows import made_after

STAGE = "mould"


class MouldState(models.TextChoices):
    READY = "ready", pgettext_lazy("mould", "Ready for use")
    UNINSPECTED = "uninspected", pgettext_lazy("mould", "To be inspected")
    DUE = "due", pgettext_lazy("mould", "Inspection due")
    OUT_OF_SERVICE = "out-of-service", pgettext_lazy("mould", "Out of service")


@dataclass(frozen=True)
class Condition:
    state: MouldState
    status: Status
    uses: int
    inspected_on: date | None = None
    # None where the mould has no such interval, or no inspection stands.
    uses_left: int | None = None
    good_until: date | None = None


class Moulds:
    """The records of some moulds, read once and judged under any limits. `on` leaves out later sheets and pours."""

    def __init__(
        self, moulds: Iterable[Mould], on: date | None = None, recorded: Mapping[datetime, datetime] | None = None
    ) -> None:
        """`recorded` says when the pours that will be asked about were entered, by the time of each."""
        self._recorded = recorded or {}
        ids = self._ids = [mould.pk for mould in moulds]
        self._on = on
        self._in_force = SharedSheets(ids, until=on)
        unsettled = Finding.objects.filter(Q(closed_at=None) | Q(disposition=Disposition.SCRAPPED), subject__in=ids)
        if on:
            unsettled = unsettled.exclude(sheet__inspected_on__gt=on)
        self._stopped = {one.subject_id for one in unsettled} | {one.subject_id for one in active_holds(ids)}
        self._pours: dict[UUID, list[tuple[datetime, int]]] = defaultdict(list)
        poured = Casting.objects.filter(mould__in=ids, batch__poured_at__isnull=False)
        for mould_id, at, count in poured.values_list("mould", "batch__poured_at").annotate(Count("pk")):
            self._pours[mould_id].append((at, count))

    def results(self, mould: Mould, before: datetime | None = None) -> list[Result]:
        """Oldest first."""
        return [one for one in self._in_force.of(mould.pk) if not before or self.precedes(one.sheet, mould, before)]

    def read_readings(self, moulds: Iterable[Mould]) -> None:
        self._in_force.read_readings(mould.pk for mould in moulds)

    def precedes(self, sheet: Sheet, mould: Mould, pour: datetime) -> bool:
        """A mould is inspected again once it is stripped, so on the day of a pour the time of entry decides.

        If nothing was entered for the mould before the pour, that day's sheets are taken as typed afterwards.
        """
        zone = mould.scope.zone
        if made_after(sheet, pour, zone):
            return False
        entered, recorded = sheet.original.created_at, self._recorded.get(pour, pour)
        later_that_day = entered > recorded and entered.astimezone(zone).date() == sheet.inspected_on == _day(
            pour, mould
        )
        if not later_that_day or (sheet.device_time and sheet.device_time <= pour):
            return True
        return mould.pk not in self._first_entered or self._first_entered[mould.pk] > recorded

    @cached_property
    def _first_entered(self) -> dict[UUID, datetime]:
        entered = {pk: [one.sheet.original.created_at for one in self._in_force.of(pk)] for pk in self._ids}
        return {pk: min(times) for pk, times in entered.items() if times}

    def condition(self, mould: Mould, limits: Limits, pour: datetime | None = None) -> Condition:
        """With `pour`, as its sheets and its use stood then. That pour is counted among the uses."""
        day, in_force = self._on or mould.scope.today(), self._in_force
        if pour:
            day, in_force = (
                _day(pour, mould),
                in_force.only(mould.pk, lambda one: self.precedes(one.sheet, mould, pour)),
            )
        status = status_under(in_force, mould.pk, limits.blank(mould, STAGE))
        if not (pour and mould.returned_at and pour < mould.returned_at):
            status = replace(status, standings=tuple(_since_return(mould, standing) for standing in status.standings))
        pours = [(at, count) for at, count in self._pours[mould.pk] if (at <= pour if pour else _day(at, mould) <= day)]
        uses = mould.earlier_uses + sum(count for _, count in pours)
        stopped = not pour and (not mould.in_service or mould.pk in self._stopped)
        if stopped or status.verdict == Verdict.FAIL:
            return Condition(MouldState.OUT_OF_SERVICE, status, uses)
        if status.verdict != Verdict.PASS:
            unasked = status.verdict != Verdict.INCOMPLETE
            return Condition(MouldState.READY if unasked else MouldState.UNINSPECTED, status, uses)
        # The oldest item sets the clock, so measuring one item again does not renew the whole inspection.
        inspected_at = min(_moment(sheet, mould) for sheet in status.sheets)
        inspected_on = inspected_at.date()
        every_uses, every_days = mould.inspect_every_uses, mould.inspect_every_days
        uses_left = every_uses and every_uses - sum(count for at, count in pours if at >= inspected_at)
        good_until = inspected_on + timedelta(days=every_days) if every_days else None
        worn = uses_left is not None and uses_left < (0 if pour else 1)
        stale = good_until is not None and good_until < day
        state = MouldState.DUE if worn or stale else MouldState.READY
        return Condition(state, status, uses, inspected_on, uses_left, good_until)


def conditions(moulds: Iterable[Mould]) -> dict[UUID, Condition]:
    """Each mould's condition today, under its factory's standard."""
    moulds = list(moulds)
    if not moulds:
        return {}
    records, limits = Moulds(moulds), Limits(moulds[0].scope)
    return {mould.pk: records.condition(mould, limits.of_owner(mould)) for mould in moulds}


def _day(moment: datetime, mould: Mould) -> date:
    return moment.astimezone(mould.scope.zone).date()


def _since_return(mould: Mould, standing: Standing) -> Standing:
    sheet = standing.result.sheet if standing.result else None
    if sheet and mould.returned_at and standing.verdict != Verdict.FAIL:
        before = clock.may_precede(sheet.created_at, mould.returned_at)
        if before or sheet.inspected_on < mould.returned_at.astimezone(mould.scope.zone).date():
            return Standing(standing.line, Verdict.INCOMPLETE)
    return standing


def _moment(sheet: Sheet, mould: Mould) -> datetime:
    """A sheet entered on a later day has no time of its own, so that day's pours all count against it."""
    entered = sheet.created_at.astimezone(mould.scope.zone)
    return (
        entered
        if entered.date() == sheet.inspected_on
        else datetime.combine(sheet.inspected_on, time.min, entered.tzinfo)
    )
