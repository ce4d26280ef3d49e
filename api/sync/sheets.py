"""Sheets are nearly all of what tablets send, so they are read by one serializer and stored many at a time."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.db import transaction
from rest_framework import serializers

from api.sheets import NewSheet
from inspections.core import canonical, repeat
from inspections.core.models import Receipt, User
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Sheet
from inspections.workflows.offline import Arrival, judge_arrival
from inspections.workflows.sheets import Judged, submit_judged


class OfflineSheet(NewSheet):
    """A sheet that was filled in on a downloaded blank, whose digest is `limits`."""

    # The item names the first two, and a tablet works to the standard of the subject's owner.
    subject = device_time = standard = None  # type: ignore[assignment]
    id = serializers.UUIDField()
    limits = serializers.CharField(required=False, max_length=64)


class SheetStore:
    """For one batch. Its caller holds the locks, except for `prepare`."""

    def __init__(self, author: User) -> None:
        self.author = author
        self._reader = OfflineSheet(context={"by": author})
        self._limits: dict[UUID, Limits] = {}
        self._read: dict[int, dict[str, Any]] = {}

    def prepare(self, arrivals: Sequence[Arrival]) -> None:
        """Read the sheets and work out their blanks. One that is bad is refused when it is stored."""
        self._read, limits = {}, {arrival.subject.scope_id: Limits(arrival.subject.scope) for arrival in arrivals}
        for arrival in arrivals:
            with suppress(Exception):
                values = self._read[id(arrival)] = self._reader.run_validation(arrival.data)
                subject = arrival.subject
                getattr(subject, "limits", limits[subject.scope_id]).blank(subject, values["stage"])

    def store(self, arrival: Arrival) -> tuple[Any, bool]:
        """The answer, and whether the sheet is new."""
        values = self._values(arrival)

        def write() -> repeat.Written:
            return _written(self._submit([self._judge(arrival, values)], [arrival])[0])

        return repeat.once(values["id"], _content(arrival), write, by=self.author)

    @transaction.atomic
    def store_new(self, arrivals: Sequence[Arrival]) -> list[Any]:
        """All of them, or none: it raises if any is bad or has been here before."""
        judged = [self._judge(arrival, self._values(arrival)) for arrival in arrivals]
        written = [_written(one.sheet) for one in judged]
        Receipt.objects.bulk_create(
            repeat.fill_receipt(
                Receipt(id=one.answer["id"], by=self.author, digest=canonical.digest(_content(arrival))), one
            )
            for one, arrival in zip(written, arrivals, strict=True)
        )
        self._submit(judged, arrivals)
        return [one.answer for one in written]

    def _values(self, arrival: Arrival) -> dict[str, Any]:
        return self._read.get(id(arrival)) or self._reader.run_validation(arrival.data)

    def _judge(self, arrival: Arrival, values: dict[str, Any]) -> Judged:
        limits = self._limits.setdefault(arrival.subject.scope_id, Limits(arrival.subject.scope))
        return judge_arrival(arrival, values, limits, by=self.author)

    def _submit(self, judged: Sequence[Judged], arrivals: Sequence[Arrival]) -> list[Sheet]:
        worked_at = {one.sheet.pk: arrival.timing.worked_at for one, arrival in zip(judged, arrivals, strict=True)}
        return submit_judged(judged, by=self.author, worked_at=worked_at)


def _content(arrival: Arrival) -> dict[str, Any]:
    return {"on": arrival.subject, "content": arrival.data}


def _written(sheet: Sheet) -> repeat.Written:
    return repeat.Written(sheet, {"id": sheet.pk, "verdict": sheet.verdict, "flags": sheet.flags})
