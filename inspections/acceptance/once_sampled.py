"""Pieces that were in a sample and are no longer. A failure found in them still counts."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from uuid import UUID

from django.db.models import QuerySet

from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.samples import Sample, samples_of
from inspections.core import ledger
from inspections.core.models import LedgerEntry
from inspections.register.models import Piece

_SWAPPED = "piece.swapped"


def predecessors(lot: AcceptanceLot) -> QuerySet[AcceptanceLot]:
    """The cancelled lots of its kind that had any of its positions."""
    # Starting from its positions, so that the project's other lots are not read.
    links = AcceptanceLot.positions.through.objects
    sharing = links.filter(position__in=links.filter(acceptancelot=lot).values("position")).values("acceptancelot")
    earlier = AcceptanceLot.objects.filter(pk__in=sharing, kind=lot.kind, created_at__lt=lot.created_at)
    return earlier.exclude(cancelled_reason="").order_by("created_at")


def once_sampled(lot: AcceptanceLot, sample: Sample, pieces: Sequence[Piece]) -> list[Piece]:
    """Those of a replaced unit, those of a cancelled lot's sample, and those swapped out of either or of this one."""
    earlier = [drawn for other in predecessors(lot) if (drawn := samples_of(other).get(sample.draw.plan))]
    samples = [sample, *earlier]
    positions = {pk for one in samples for pk in one.position_ids | one.former_position_ids}
    positions &= {piece.position_id for piece in pieces}
    since = min(one.draw.created_at for one in samples)
    found = [piece for piece in pieces if piece.position_id in positions]
    found += [piece for piece in _swapped_with(lot, pieces) if _left(piece, positions, since)]
    return [piece for piece in dict.fromkeys(found) if piece.position_id not in sample.position_ids]


def _swapped_with(lot: AcceptanceLot, pieces: Sequence[Piece]) -> QuerySet[Piece]:
    """Every piece that a chain of swaps links to these. The two halves of a swap are neighbours in the ledger."""
    swaps = LedgerEntry.objects.filter(action=_SWAPPED)
    linked: set[UUID] = set()
    latest = {piece.pk for piece in pieces}
    while numbers := list(swaps.filter(record_id__in=latest).values_list("number", flat=True)):
        halves = swaps.filter(scope=lot.scope_id, number__in=[n + step for n in numbers for step in (-1, 0, 1)])
        latest = set(halves.values_list("record_id", flat=True)) - linked
        linked |= latest
    return Piece.objects.filter(pk__in=linked, fills_position=True).select_related("scope", *Piece.facts_from)


def _left(piece: Piece, positions: set[UUID], since: datetime) -> bool:
    return any(
        entry.action == _SWAPPED and entry.at >= since and UUID(before.snapshot["position_id"]) in positions
        for before, entry in pairwise(ledger.history(piece))
    )
