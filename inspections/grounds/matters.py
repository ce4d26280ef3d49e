"""Matters that may stand once a second person accepts them by name."""

import hashlib
from collections.abc import Iterable

from django.db.models import Model

from inspections.core import ledger
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Record


def unaccepted(message: str, record: Model, matter: str, records: Iterable[Record], *authors: int | None) -> Blocker:
    """The key follows the records, so an acceptance does not stretch to any that come after it."""
    digest = hashlib.sha256(" ".join(sorted(str(one.pk) for one in records)).encode()).hexdigest()[:16]
    people = frozenset(filter(None, authors))
    return Blocker(message, record, weight=Weight.UNACCEPTED, key=f"{matter}:{digest}", authors=people)


def changed_by(action: str, *records: Record) -> list[int]:
    return list(ledger.history(*records).filter(action__startswith=action).values_list("by", flat=True))
