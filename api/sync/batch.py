"""Stores a batch of items in order. Each stands or falls alone, and none is acknowledged before it is committed."""

import logging
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from itertools import groupby, pairwise
from typing import Any, TypeVar
from uuid import UUID

from django.apps import apps
from django.db import InterfaceError, OperationalError
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import serializers

from api.kit.errors import describe
from api.sync import torques
from api.sync.kinds import KINDS, SHEET, Kind
from api.sync.sheets import SheetStore
from inspections.core import ledger
from inspections.core.clock import Timing, blaming_the_server
from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, Receipt, Record, Scope, User
from inspections.tablet.subjects import subjects_by_id
from inspections.upkeep import clock_watch
from inspections.workflows.offline import Arrival, arrival_flags, note_arrival

T = TypeVar("T")
logger = logging.getLogger(__name__)

# A commit waits for the disk, so items share one; but few enough that other writers never wait long.
ITEMS_PER_COMMIT = 25


class ItemSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField([SHEET, *KINDS])
    subject = serializers.UUIDField(help_text="The piece, mould, node or other subject that it is about, or creates.")
    data = serializers.DictField(help_text="The body of that kind of write. Its `id` is required.")  # type: ignore[assignment]
    device_time = serializers.DateTimeField(required=False, help_text="When it was finished, by the device's clock.")
    downloaded_at = serializers.DateTimeField(required=False, help_text="That of the work that it was made from.")

    def validate_data(self, data: dict[str, Any]) -> dict[str, Any]:
        if data.get("id") is None:
            raise serializers.ValidationError({"id": self.error_messages["required"]}, "required")
        return data


Outcome = dict[str, Any]


class Batch:
    def __init__(self, *, author: User, sender: User, sent_at: datetime | None) -> None:
        self.author, self.sender = author, sender
        self.clock_error = sent_at - timezone.now() if sent_at else timedelta(0)
        self._server_in_doubt = sent_at is not None and clock_watch.compare(sender, self.clock_error)
        self._sheets = SheetStore(author)

    def store(self, items: Sequence[Any]) -> list[Outcome]:
        reader = ItemSerializer()
        read = [_attempt(reader.run_validation, item) for item in items]
        # Items may be about a subject that an earlier one creates, so theirs are looked up only after it.
        ends = [number for number, item in enumerate(read, 1) if _creates(item)]
        runs = (read[start:end] for start, end in pairwise([0, *ends, len(read)]))
        with blaming_the_server(self._server_in_doubt):
            return [outcome for run in runs for outcome in self._store_run(self._arrivals(run))]

    def _store_run(self, arrivals: list[Arrival | Exception]) -> list[Outcome]:
        outcomes: list[Outcome] = []
        for start in range(0, len(arrivals), ITEMS_PER_COMMIT):
            part = arrivals[start : start + ITEMS_PER_COMMIT]
            scopes = {scope for one in part if isinstance(one, Arrival) for scope in one.subject.workplaces()}
            self._sheets.prepare([one for one in part if isinstance(one, Arrival) and one.kind == SHEET])
            # All scopes at once: taking them item by item could deadlock with another tablet.
            with ledger.writing(*scopes):
                for kind, group in groupby(part, lambda one: one.kind if isinstance(one, Arrival) else ""):
                    run = list(group)
                    is_many = kind in (SHEET, *torques.TORQUE_KINDS)
                    outcomes += self._store_together(kind, run) if is_many else map(self._store_one, run)
        return outcomes

    def _arrivals(self, read: Sequence[Any]) -> list[Arrival | Exception]:
        subjects = subjects_by_id((item["subject"] for item in read if isinstance(item, dict)), self.author)
        return [_attempt(self._arrival, item, subjects) if isinstance(item, dict) else item for item in read]

    def _arrival(self, item: dict[str, Any], subjects: dict[UUID, Inspectable]) -> Arrival:
        subject, kind = subjects.get(item["subject"]), KINDS.get(item["kind"])
        if kind and kind.creates_in:
            subject = self._yet_to_be(kind, item["data"])
        if subject is None or (kind and not isinstance(subject, kind.model)):
            message = _("There is no such subject in your projects and factories.")
            raise Refusal(message, field="subject", code="does_not_exist")
        timing = Timing.of(item.get("device_time"), item.get("downloaded_at"), self.clock_error)
        flags = arrival_flags(subject, timing, author=self.author, sender=self.sender)
        return Arrival(item["kind"], subject, item["data"], item.get("device_time"), timing, flags)

    def _yet_to_be(self, kind: Kind, data: dict[str, Any]) -> Inspectable | None:
        """An unsaved subject, which says where the work was done."""
        code = serializers.CharField().run_validation(data.get(kind.creates_in))
        place = Scope.objects.visible_to(self.author).filter(code=code).first()
        return kind.model(**{kind.creates_in: place}) if place else None

    def _store_together(self, kind: str, arrivals: list[Any]) -> list[Outcome]:
        """Together if they can be; otherwise one by one, which tells the repeats and the bad ones from the rest."""
        if kind == SHEET:
            answers = _attempt(self._sheets.store_new, arrivals)
        else:
            answers = _attempt(torques.store_new, KINDS[kind], arrivals, self.author)
        if isinstance(answers, Exception):
            return [self._store_one(arrival) for arrival in arrivals]
        return [self._stored(arrival, answer) for arrival, answer in zip(arrivals, answers, strict=True)]

    def _store_one(self, arrival: Arrival | Exception) -> Outcome:
        if isinstance(arrival, Exception):
            return _refused(arrival)
        written = _attempt(self._write, arrival)
        if isinstance(written, Exception):
            return _refused(written)
        answer, is_new = written
        return self._stored(arrival, answer) if is_new else {"status": "repeated", "answer": answer}

    def _write(self, arrival: Arrival) -> tuple[Any, bool]:
        if not (kind := KINDS.get(arrival.kind)):
            return self._sheets.store(arrival)
        record = None if kind.creates_in else arrival.subject
        return kind.write.run(kind.body_of(arrival), by=self.author, record=record, **kind.context_of(arrival))

    def _stored(self, arrival: Arrival, answer: Any) -> Outcome:
        if arrival.kind != SHEET and arrival.flags and (record := _record_written(arrival.data["id"])):
            note_arrival(record, arrival.flags, by=self.sender)
        return {"status": "stored", "answer": answer}


def _creates(item: dict[str, Any] | Exception) -> bool:
    return isinstance(item, dict) and item["kind"] in KINDS and bool(KINDS[item["kind"]].creates_in)


def _attempt(act: Callable[..., T], *arguments: Any) -> T | Exception:
    """An outage ends the batch, which is then sent again. Any other error belongs to its item."""
    try:
        return act(*arguments)
    except (OperationalError, InterfaceError, OSError):
        raise
    except Exception as error:
        return error


def _record_written(write_id: str) -> Record | None:
    receipt = Receipt.objects.get(pk=write_id)
    return apps.get_model(receipt.record_type).objects.get(pk=receipt.record_id) if receipt.record_type else None


def _refused(error: Exception) -> dict[str, Any]:
    if described := describe(error):
        return {"status": "refused", "error": described[1]}
    # A fault of ours on one item must not keep a tablet's other work from ever arriving.
    logger.error("An item of a sync failed", exc_info=error)
    message = _("The server failed on this record. Keep it, and tell your administrator.")
    return {"status": "refused", "error": {"code": "server_error", "message": message, "field": None}}
