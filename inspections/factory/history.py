"""When the steps of some pieces' making were recorded, and what their types then said. The ledger keeps both."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from inspections.core.models import LedgerEntry
from inspections.register.models import Piece

POURED, DEMOULDED, SHIPPED, RETURNED = "batch.poured", "casting.demoulded", "piece.shipped", "piece.returned"
_PROMPT = timedelta(minutes=5)


def as_it_happened(done_at: datetime, recorded_at: datetime) -> bool:
    return recorded_at - done_at < _PROMPT


class History:
    def __init__(self, pieces: Iterable[Piece], other_ids: Iterable[UUID]) -> None:
        pieces = list(pieces)
        entries = LedgerEntry.objects.order_by("id")
        steps = entries.filter(
            record_id__in=[*(piece.pk for piece in pieces), *other_ids],
            action__in=(POURED, DEMOULDED, SHIPPED, RETURNED),
        )
        self._times: dict[tuple[UUID, str], list[datetime]] = defaultdict(list)
        for record_id, action, at in steps.values_list("record_id", "action", "at"):
            self._times[record_id, action].append(at)
        self._designs: dict[UUID, list[tuple[datetime, dict[str, Any]]]] = defaultdict(list)
        for entry in entries.filter(record_id__in={piece.piece_type_id for piece in pieces}):
            self._designs[entry.record_id].append((entry.at, entry.snapshot))

    def first(self, record_id: UUID, action: str) -> datetime | None:
        return min(self._times[record_id, action], default=None)

    def last(self, record_id: UUID, action: str) -> datetime | None:
        return max(self._times[record_id, action], default=None)

    def design(self, piece: Piece, at: datetime | None = None) -> dict[str, Any]:
        """The fields of the piece's type at that time, or now."""
        versions = self._designs[piece.piece_type_id]
        return next((fields for since, fields in reversed(versions) if at is None or since <= at), {})
