"""The water test of outside joints."""

from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, RECORDERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.register.models import Storey
from inspections.register.queries import pack_of
from inspections.sheets.services.findings import open_finding
from inspections.site.models import SprayTest, WaterLot
from inspections.site.services.recording import NOW, Occasion, require_live, store
from tolerances.format.schema import WaterTest
from tolerances.site_plans import spray_area, spray_counts, water_lot_areas, water_places
from tolerances.text import Text

_LEAK = Text("淋水试验渗漏：{place}", "Leak in the water test: {place}")
_TOO_LITTLE = Text("面积、淋水量或持续时间不足，不计入抽查。", "Too little area, flow or time, so it does not count.")


def water_plan(project: Scope) -> WaterTest:
    if plan := pack_of(project).water_test:
        return plan
    raise Refusal(_("This project's standard has no water test."))


def plan_water_lots(lowest: Storey, highest: Storey, *, by: User, area_m2: Decimal, face: str = "") -> list[WaterLot]:
    """As many lots as the area of outside wall on those storeys calls for."""
    project = lowest.scope
    require_role(by, project, *ENGINEERS)
    if lowest.building_id != highest.building_id or lowest.order > highest.order:
        raise Refusal(_("Choose two storeys of one building, the lower one first."), field="highest")
    plan, lots = water_plan(project), []
    with ledger.writing(project):
        for number, area in enumerate(
            water_lot_areas(plan, area_m2), WaterLot.objects.filter(scope=project).count() + 1
        ):
            lot = WaterLot(scope=project, code=f"LS-{number:03}", lowest=lowest, highest=highest, face=face)
            lot.area_m2, lot.places = area, water_places(plan, area)
            lots.append(ledger.create(lot, "water-lot.planned", by=by))
    return lots


def record_spray(
    lot: WaterLot,
    *,
    by: User,
    place: str,
    area_m2: Decimal,
    flow: Decimal,
    started_at: datetime,
    leaked: bool,
    whole_lot: bool = False,
    occasion: Occasion = NOW,
) -> SprayTest:
    require_role(by, lot.scope, *RECORDERS)
    require_live(lot, "lot")
    test = SprayTest(lot=lot, place=" ".join(place.split()), area_m2=area_m2, flow=flow, started_at=started_at)
    test.leaked, test.whole_lot = leaked, whole_lot
    if started_at >= occasion.stamp(test, by).done_at:
        raise Refusal(_("The work cannot end before it begins."), field="started_at")
    plan = water_plan(lot.scope)
    test.counts = spray_counts(plan, spray_area(plan, lot.area_m2, whole_lot), area_m2, flow, test.hours)
    if not (test.counts or leaked):
        test.flag("too-little", _TOO_LITTLE)
    with ledger.writing(lot.scope):
        store(test, "water.sprayed", occasion, by=by)
        if leaked:
            open_finding(lot, _LEAK.format(place=test.place), by=by, cause="leak", source=test, location=test.place)
    return test
