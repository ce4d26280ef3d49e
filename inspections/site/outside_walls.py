"""What the water test lots of a storey must cover, and since when a test says anything of it."""

import math
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from uuid import UUID

from django.db.models import Max

from inspections.register.models import PieceKind, Position, Storey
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
    """The whole square metres that these lots leave out. A lot is shared among its storeys by their walls' area."""
    spans = {lot: list(lot.storeys()) for lot in lots}
    areas = wall_areas([storey, *(one for span in spans.values() for one in span)])
    if not (own := Fraction(areas[storey.pk])):
        return 0
    shares = (Fraction(lot.area_m2) / Fraction(sum(areas[one.pk] for one in span)) for lot, span in spans.items())
    return max(0, math.floor(own * (1 - sum(shares))))


def first_testable(lot: WaterLot) -> datetime | None:
    """When the first of its storeys had the outside walls that it has now."""
    placed = Installation.objects.filter(
        IN_FORCE, position__storey__in=lot.storeys(), position__piece_type__kind=PieceKind.EXTERIOR_WALL
    )
    by_storey = placed.order_by().values_list("position__storey").annotate(last=Max("done_at"))
    return min((last for _storey, last in by_storey), default=None)
