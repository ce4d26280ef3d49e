"""What the water test lots of a storey must cover, and since when a test says anything of it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from uuid import UUID

from django.db.models import Max

from inspections.register.models import PieceKind, Position, Storey
from inspections.register.queries import pack_of
from inspections.site.models import Installation, WaterLot
from inspections.site.models.field_record import IN_FORCE

_MM2_IN_M2 = 1_000_000


def wall_areas(storeys: Sequence[Storey]) -> dict[UUID, Decimal]:
    """By storey id, in m² with windows. The panels alone are less than the face, so a true area is never short."""
    walls = Position.objects.filter(storey__in=storeys, piece_type__kind=PieceKind.EXTERIOR_WALL)
    areas = {storey.pk: Decimal(0) for storey in storeys}
    for pk, width, height in walls.values_list("storey", "piece_type__width", "piece_type__height"):
        areas[pk] += (width or Decimal(0)) * (height or Decimal(0)) / _MM2_IN_M2
    return areas


def area_short(storey: Storey, lots: Sequence[WaterLot]) -> int:
    """The whole square metres that these lots leave out."""
    own, covered = _coverage(storey, lots)
    return max(0, math.floor(own - covered))


def is_far_short(storey: Storey, lots: Sequence[WaterLot]) -> bool:
    """Under half of what they claim: the storey's outside walls, or where each names a face, at least one panel."""
    claimed, covered = _coverage(storey, lots)
    if all(lot.face.strip() for lot in lots):
        walls = storey.positions.filter(piece_type__kind=PieceKind.EXTERIOR_WALL)
        sizes = walls.values_list("piece_type__width", "piece_type__height")
        claimed = min((Fraction(w * h) / _MM2_IN_M2 for w, h in sizes if w and h), default=Fraction(0))
    return bool(lots) and covered < claimed / 2


def _coverage(storey: Storey, lots: Sequence[WaterLot]) -> tuple[Fraction, Fraction]:
    """The storey's outside walls and what is covered of them, in m². A lot is shared among its storeys by area.

    Of lots that are for the same face, the largest counts. One that names no face is for all of them.
    """
    spans = {lot: list(lot.storeys()) for lot in lots}
    areas = wall_areas([storey, *(one for span in spans.values() for one in span)])
    if not (own := Fraction(areas[storey.pk])):
        return own, own
    by_face = defaultdict[str, Fraction](Fraction)
    for stretch in _stretches(lots):
        face, walls = _face(stretch[0]), sum(areas[one.pk] for one in spans[stretch[0]])
        by_face[face] = max(by_face[face], own * Fraction(sum(lot.area_m2 for lot in stretch)) / Fraction(walls))
    whole = by_face.pop("", Fraction(0))
    return own, max(whole, sum(by_face.values(), Fraction(0)))


def _stretches(lots: Sequence[WaterLot]) -> list[list[WaterLot]]:
    """A face too large for one lot is divided into full lots and a remainder, which count together."""
    plan = pack_of(lots[0].scope).water_test if lots else None
    found: list[list[WaterLot]] = []
    unfinished: dict[tuple[str, UUID, UUID], list[WaterLot]] = {}
    for lot in sorted(lots, key=lambda lot: (lot.created_at, lot.code)):
        key = (_face(lot), lot.lowest_id, lot.highest_id)
        if not (stretch := unfinished.pop(key, [])):
            found.append(stretch)
        stretch.append(lot)
        if plan and lot.area_m2 == plan.lot_area_m2:
            unfinished[key] = stretch
    return found


def _face(lot: WaterLot) -> str:
    return "".join(lot.face.casefold().split())


def first_testable(lot: WaterLot) -> datetime | None:
    """When the first of its storeys had the outside walls that it has now."""
    placed = Installation.objects.filter(
        IN_FORCE, position__storey__in=lot.storeys(), position__piece_type__kind=PieceKind.EXTERIOR_WALL
    )
    by_storey = placed.order_by().values_list("position__storey").annotate(last=Max("done_at"))
    return min((last for _storey, last in by_storey), default=None)
