"""What a lot's samples are drawn from, and which pieces they now call for."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from inspections.acceptance.models import AcceptanceLot, Draw, SampleUnit
from inspections.core.models import LedgerEntry
from inspections.core.reading import each_once
from inspections.register.models import Position, Room
from inspections.site.geometry import WALLS
from tolerances.format.schema import Sampling
from tolerances.sampling import sample_size

ROOMS = "rooms"
PIECES_OF_A_TYPE = "pieces-of-type"
PIECES_OF_A_KIND = "pieces-of-kind"
# Nodes and bolts are drawn where they are checked, not here.
_UNITS = (ROOMS, PIECES_OF_A_TYPE, PIECES_OF_A_KIND, "pieces", "panels")


@dataclass(frozen=True)
class Sample:
    draw: Draw
    units: list[SampleUnit]
    # In a sample of rooms, also every position that is in no room: no draw could reach it, so it is always inspected.
    position_ids: set[UUID]
    # Positions of replaced units: only their failures count.
    former_position_ids: set[UUID]
    # Of the units that were not replaced, by id.
    positions_by_unit: dict[UUID, set[UUID]] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return sum(not unit.replaced_reason for unit in self.units)

    @cached_property
    def chosen_at(self) -> dict[UUID, datetime]:
        """When each position that was not drawn came in: with an added unit, or when its rooms were changed."""
        drawn = {UUID(pk) for unit in self.units if unit.how == SampleUnit.How.DRAWN for pk in unit.covers}
        edits = LedgerEntry.objects.filter(record_id__in=self.position_ids - drawn, at__gt=self.draw.created_at)
        found = dict(edits.filter(action="position.changed").order_by("id").values_list("record_id", "at"))
        for unit in reversed(self.units):
            found |= dict.fromkeys(set(map(UUID, unit.covers)) - drawn, unit.created_at)
        return found


def plans(lot: AcceptanceLot) -> list[Sampling]:
    known = lot.limits.pack.sampling
    named = dict.fromkeys(item.source.of for item in lot.plan.items)
    drawn_here = [known[key] for key in named if key in known and known[key].unit in _UNITS]
    return [plan for plan in drawn_here if not plan.kinds or positions_under(lot, plan).exists()]


def positions_under(lot: AcceptanceLot, plan: Sampling) -> QuerySet[Position]:
    """Those of the lot that the plan is for: walls and slabs may go by room, and beams and columns by piece."""
    return lot.positions.filter(piece_type__kind__in=plan.kinds) if plan.kinds else lot.positions.all()


def population(lot: AcceptanceLot, plan: Sampling) -> list[Room | Position]:
    if plan.unit == ROOMS:
        rooms = Room.objects.filter(positions__in=positions_under(lot, plan)).select_related("storey").distinct()
        return list(rooms.order_by("storey__order", "name"))
    positions = positions_under(lot, plan).select_related("piece_type")
    return list(positions.filter(piece_type__kind__in=WALLS) if plan.unit == "panels" else positions)


def strata(units: Sequence[Room | Position], plan: Sampling) -> list[list[Room | Position]]:
    groups: dict[object, list[Room | Position]] = {}
    for unit in units:
        groups.setdefault(_group_of(unit, plan), []).append(unit)
    return list(groups.values())


def _group_of(unit: Room | Position, plan: Sampling) -> str:
    if isinstance(unit, Room) or plan.unit not in (PIECES_OF_A_TYPE, PIECES_OF_A_KIND):
        return ""
    return str(unit.piece_type_id) if plan.unit == PIECES_OF_A_TYPE else unit.piece_type.kind


def shortfalls(lot: AcceptanceLot, sample: Sample) -> list[tuple[str, int]]:
    """Each group that is too thinly sampled since types or rooms changed, and how many more it needs."""
    plan = lot.limits.pack.sampling[sample.draw.plan]
    taken, found = {unit.position_id for unit in sample.units if not unit.replaced_reason}, []
    for stratum in strata(population(lot, plan), plan):
        size = sample.size if plan.unit == ROOMS else sum(unit.pk in taken for unit in stratum)
        if (short := sample_size(plan, len(stratum)) - size) > 0:
            first = stratum[0]
            names = {}
            if isinstance(first, Position):
                names = {PIECES_OF_A_TYPE: first.piece_type.mark, PIECES_OF_A_KIND: first.piece_type.get_kind_display()}
            found.append((names.get(plan.unit, plan.key), short))
    return found


def unit_name(unit: Room | Position) -> str:
    return f"{unit.storey.code} {unit.name}" if isinstance(unit, Room) else unit.code


def walls_with_no_room(lot: AcceptanceLot) -> list[Position]:
    """A draw of rooms could never reach these, so it waits for them."""
    return list(lot.positions.filter(piece_type__kind__in=WALLS, rooms=None))


def samples_of(lot: AcceptanceLot) -> dict[str, Sample]:
    """Each sample that has been drawn, by its plan's key."""
    return samples_by_lot([lot])[lot]


def samples_by_lot(lots: Iterable[AcceptanceLot]) -> dict[AcceptanceLot, dict[str, Sample]]:
    return each_once(_read_samples, lots)


def _read_samples(lots: list[AcceptanceLot]) -> dict[AcceptanceLot, dict[str, Sample]]:
    placed, draws, units = defaultdict(list), defaultdict(list), defaultdict(list)
    links = AcceptanceLot.positions.through.objects.filter(acceptancelot__in=lots)
    for pk, *place in links.values_list("acceptancelot", "position", "position__rooms", "position__piece_type__kind"):
        placed[pk].append(place)
    for draw in Draw.objects.filter(lot__in=lots):
        draws[draw.lot_id].append(draw)
    for unit in SampleUnit.objects.filter(draw__lot__in=lots).select_related("room", "position", "created_by"):
        units[unit.draw_id].append(unit)
    return {lot: _samples(lot, placed[lot.pk], draws[lot.pk], units) for lot in lots}


def _samples(
    lot: AcceptanceLot, placed: list[list[Any]], draws: list[Draw], units: dict[UUID, list[SampleUnit]]
) -> dict[str, Sample]:
    found = {}
    for draw in draws:
        draw.lot = lot
        kinds = lot.limits.pack.sampling[draw.plan].kinds
        in_room: dict[UUID | None, set[UUID]] = {}
        for position_id, room_id, kind in placed:
            if not kinds or kind in kinds:
                in_room.setdefault(room_id, set()).add(position_id)
        sample = found[draw.plan] = Sample(draw, units[draw.pk], set(), set())
        for unit in sample.units:
            covered = {*map(UUID, unit.covers), *(in_room.get(unit.room_id, ()) if unit.room_id else ())}
            (sample.former_position_ids if unit.replaced_reason else sample.position_ids).update(covered)
            if not unit.replaced_reason:
                sample.positions_by_unit[unit.pk] = covered
        if any(unit.room_id for unit in sample.units):
            sample.position_ids.update(in_room.get(None, ()))
    return found
