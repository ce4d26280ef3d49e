"""How many specimen sets a storey needs, and how a wall is divided for the water test."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from tolerances.errors import InputError
from tolerances.format.schema import SpecimenPlan, WaterTest
from tolerances.text import Text

MAX_WATER_LOTS = 100

_BAD_AREA = Text("外墙面积应大于 0，且不超过 {most} m²。", "The wall area is above 0 and at most {most} m².")


def sets_for_shift(plan: SpecimenPlan, volume: Decimal | None = None) -> int:
    """For one shift and one mix. Concrete also takes a set for each so many cubic metres, or part of them."""
    by_volume = math.ceil(volume / plan.volume_per_set) if volume and plan.volume_per_set else 0
    return max(plan.sets_per_shift, by_volume)


def sets_for_storey(plan: SpecimenPlan, volumes: Sequence[Decimal | None]) -> int:
    """`volumes` has an entry for each shift and mix."""
    return max(plan.minimum_per_storey, sum(sets_for_shift(plan, volume) for volume in volumes))


def least_strength(plan: SpecimenPlan, panel_grade: int | None) -> Decimal:
    """The strength below which the standard does not let a design go; zero where it leaves that to the design."""
    over_panel = panel_grade + plan.margin_mpa if panel_grade and plan.margin_mpa is not None else Decimal(0)
    return max(over_panel, plan.minimum_mpa or Decimal(0))


def water_lot_areas(plan: WaterTest, area: Decimal) -> list[Decimal]:
    """Full lots, then one more for whatever is left."""
    most = plan.lot_area_m2 * MAX_WATER_LOTS
    if not 0 < area <= most:
        raise InputError(_BAD_AREA.format(most=most), field="area_m2")
    full, rest = divmod(area, plan.lot_area_m2)
    return [plan.lot_area_m2] * int(full) + ([rest] if rest else [])


def water_places(plan: WaterTest, lot_area: Decimal) -> int:
    return math.ceil(lot_area / plan.area_per_place_m2)


def spray_area(plan: WaterTest, lot_area: Decimal, whole_lot: bool) -> Decimal:
    """What one test must cover. A lot smaller than one test place can only be sprayed whole."""
    return lot_area if whole_lot else min(lot_area, plan.min_place_area_m2 or Decimal(0))


def spray_counts(plan: WaterTest, needed_area: Decimal | None, area: Decimal, flow: Decimal, hours: Decimal) -> bool:
    """Whether a test was large, wet and long enough for a dry wall to mean anything."""
    least_area = needed_area or plan.min_place_area_m2 or 0
    return area >= least_area and flow >= (plan.min_flow or 0) and hours >= (plan.min_hours or 0)


@dataclass(frozen=True, slots=True)
class Spray:
    place: str
    started: datetime
    ended: datetime
    counts: bool
    leaked: bool
    whole_lot: bool = False


@dataclass(frozen=True, slots=True)
class WaterProgress:
    dry: tuple[str, ...]
    leaking: tuple[str, ...]
    places_short: int
    whole_lot_due: bool

    @property
    def done(self) -> bool:
        return not (self.leaking or self.places_short or self.whole_lot_due)


def water_progress(places: int, sprays: Sequence[Spray]) -> WaterProgress:
    """After a leak every joint of the lot is tested, and each place that leaked is tested again until it is dry.

    A leak counts even when its test was too short. A dry test of the whole lot clears every earlier leak.
    """
    leaks = [spray for spray in sprays if spray.leaked]
    dry = [spray for spray in sprays if spray.counts and not spray.leaked]
    leaking = {
        leak.place
        for leak in leaks
        if not any(spray.started >= leak.ended and (spray.whole_lot or spray.place == leak.place) for spray in dry)
    }
    whole = [spray for spray in sprays if spray.whole_lot and spray.counts]
    first_leak = min((leak.ended for leak in leaks if leak not in whole), default=None)
    whole_lot_due = first_leak is not None and not any(spray.ended > first_leak for spray in whole)
    tested = {spray.place for spray in dry} - leaking
    short = 0 if whole else max(0, places - len(tested | leaking))
    return WaterProgress(tuple(sorted(tested)), tuple(sorted(leaking)), short, whole_lot_due)
