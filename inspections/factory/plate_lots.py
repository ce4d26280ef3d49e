"""Loose plates are inspected by delivery.

The drawn sample answers for every plate of its lot. Once one has failed, each plate must be measured, and those that
fail are set aside. Plates that were cast in before that have only their own sheets to show.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import F, Min, QuerySet

from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.factory.models import EmbeddedPlate, PlateLot
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Sheet
from inspections.sheets.standing import InForce
from tolerances.designations import parse_node
from tolerances.errors import InputError

STAGE = "plate"
# The standards set no figure. This is our own.
SAMPLE_PERCENT, LEAST_SAMPLE = 10, 5


def least_sample(count: int) -> int:
    return min(count, max(LEAST_SAMPLE, -(-count * SAMPLE_PERCENT // 100)))


def takes(place: Mapping[str, Any], designation: str) -> bool:
    """Whether a type's place takes a plate of this designation. A node that cannot be read takes none."""
    try:
        return not (node := place.get("node")) or str(parse_node(str(node))) == designation
    except InputError:
        return False


@dataclass(frozen=True)
class Progress:
    """A lot today, under its factory's standard. `asked` are the plates to measure, each with its verdict."""

    asked: dict[EmbeddedPlate, str]
    set_aside: list[EmbeddedPlate]
    free: list[EmbeddedPlate]

    @property
    def verdict(self) -> str:
        if Verdict.INCOMPLETE in self.asked.values():
            return Verdict.INCOMPLETE
        if not self.asked:
            return Verdict.FAIL
        return Verdict.NOT_CHECKED if Verdict.NOT_CHECKED in self.asked.values() else Verdict.PASS


class PlateLots:
    """Some lots' plates and failures, read in two queries."""

    def __init__(self, lot_ids: Collection[UUID]) -> None:
        self._plates: dict[UUID | None, list[EmbeddedPlate]] = defaultdict(list)
        self._poured: dict[UUID, datetime | None] = {}
        plates = EmbeddedPlate.objects.filter(lot__in=lot_ids)
        for plate in plates.prefetch_related("scope").annotate(poured_at=F("piece__casting__batch__poured_at")):
            self._plates[plate.lot_id].append(plate)
            self._poured[plate.pk] = plate.poured_at
        failed = Sheet.objects.filter(subject__in=plates.values("pk"), verdict=Verdict.FAIL, state=Sheet.State.CURRENT)
        self._failed: dict[UUID, datetime] = dict(failed.values_list("subject").annotate(Min("created_at")))

    def free(self, lot_id: UUID) -> list[EmbeddedPlate]:
        """The sample comes last, since it may still be on the bench."""
        loose = (plate for plate in self._plates[lot_id] if not plate.piece_id and plate.pk not in self._failed)
        return sorted(loose, key=lambda plate: plate.sampled)

    def to_measure(self, lot_id: UUID | None) -> list[EmbeddedPlate]:
        plates = self._plates[lot_id]
        failed_at = min((self._failed[plate.pk] for plate in plates if plate.pk in self._failed), default=None)

        def was_loose(plate: EmbeddedPlate) -> bool:
            poured_at = self._poured[plate.pk]
            return failed_at is not None and (poured_at is None or poured_at > failed_at)

        return [plate for plate in plates if plate.pk not in self._failed and (plate.sampled or was_loose(plate))]

    def answering_for(self, plate: EmbeddedPlate) -> list[EmbeddedPlate]:
        """The plates whose sheets must pass for this one to."""
        if not plate.lot_id:
            return [plate]
        lot = self._plates[plate.lot_id]
        if not any(one.pk in self._failed for one in lot):
            return self.to_measure(plate.lot_id)
        wanted = self.to_measure(plate.lot_id)
        # Nobody knows which of the lot it is, so all that it could be must conform.
        return wanted if plate.by_lot and plate in wanted else [plate]

    def progress(self, lots: Iterable[PlateLot]) -> dict[UUID, Progress]:
        asked = {lot: self.to_measure(lot.pk) for lot in lots}
        in_force, found = InForce(plate.pk for plates in asked.values() for plate in plates), {}
        limits = {scope.pk: Limits(scope) for scope in {lot.scope for lot in asked}}
        for lot, plates in asked.items():
            blank = limits[lot.scope_id].blank(plates[0], STAGE) if plates else None
            verdicts: dict[EmbeddedPlate, str] = {plate: in_force.status(plate.pk, blank).verdict for plate in plates}
            failed = [plate for plate in self._plates[lot.pk] if plate.pk in self._failed]
            found[lot.pk] = Progress(verdicts, failed, self.free(lot.pk))
        return found


def progress_of(lots: Iterable[PlateLot]) -> dict[UUID, Progress]:
    lots = list(lots)
    return PlateLots([lot.pk for lot in lots]).progress(lots)


def in_use(scopes: Collection[Scope]) -> list[PlateLot]:
    """The lots that have plates left."""
    loose = EmbeddedPlate.objects.filter(scope__in=scopes, piece=None).values("lot")
    return list(PlateLot.objects.filter(pk__in=loose).select_related("scope"))


def offered(scopes: Collection[Scope]) -> list[dict[str, Any]]:
    """What a tablet needs in order to name a lot."""
    lots = in_use(scopes)
    progress = progress_of(lots)
    return [
        {"id": lot.pk, "code": lot.code, "designation": lot.designation, "scope": lot.scope.code}
        | {"left": len(progress[lot.pk].free), "verdict": progress[lot.pk].verdict}
        for lot in lots
        if progress[lot.pk].free
    ]


def failed_lots(scopes: Collection[Scope]) -> QuerySet[PlateLot]:
    failed = Sheet.objects.filter(scope__in=scopes, stage=STAGE, verdict=Verdict.FAIL, state=Sheet.State.CURRENT)
    return PlateLot.objects.filter(plates__in=failed.values("subject"))
