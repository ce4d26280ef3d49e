"""The material lots that went into the work have been released. `used` says which work to look at."""

from collections.abc import Iterator
from uuid import UUID

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.site_checks import listed, missing, works_of
from inspections.acceptance.units import Unit, Units
from inspections.core.verdicts import Verdict
from inspections.lab.models import MaterialKind, MaterialLot, MaterialState
from inspections.lab.queries import clearances
from inspections.register.models import PieceKind
from inspections.site.geometry import WALLS
from inspections.site.models import Fastening, MaterialUse
from inspections.site.models.field_record import IN_FORCE
from inspections.site.works import Works
from tolerances.format.schema import LotItem
from tolerances.text import Text

_NO_BOLT_LOT = Text("未指定螺栓批", "No bolt lot is named")
_NONE_NAMED = {
    "sealant": Text("未登记本层所用的密封材料", "No sealant lot is recorded for this storey"),
    "reinforcement": Text("未登记本层所用的钢筋", "No reinforcement lot is recorded for this storey"),
}
_KINDS = {
    "sealant": [MaterialKind.SEALANT],
    "reinforcement": [MaterialKind.REINFORCEMENT, MaterialKind.FABRICATED_REINFORCEMENT],
}
_STATES = {
    MaterialState.RELEASED: (Verdict.PASS, Text("进场验收合格", "Released")),
    MaterialState.QUARANTINED: (Verdict.INCOMPLETE, Text("尚未通过进场验收", "Not yet released")),
    MaterialState.REJECTED: (Verdict.FAIL, Text("进场验收不合格", "Rejected")),
}


def gather(sources: Sources, item: LotItem) -> Evidence:
    works = works_of(sources)
    found = [one for use in listed(item, "used") for one in _used(works, use)]
    lots = sorted({one for one in found if isinstance(one, MaterialLot)}, key=lambda lot: (lot.kind, lot.code))
    states = clearances(lots, works.limits)
    checks = [one for one in found if isinstance(one, Check)]
    for lot in lots:
        verdict, detail = _STATES[states[lot.pk].state]
        checks.append(Check(str(lot), verdict, lot, detail))
    return Evidence(checks, units=Units(Unit.LOT, population=len(lots)))


def _used(works: Works, use: str) -> Iterator[MaterialLot | Check]:
    if use == "bolts":
        yield from _bolt_lots(works)
    elif use in _KINDS:
        yield from _named_for_the_storey(works, use)
    else:
        yield from (shift.material_lot for shift in works.shifts if shift.work == use and shift.material_lot)


def _bolt_lots(works: Works) -> Iterator[MaterialLot | Check]:
    ids: set[UUID | None] = set()
    for state in works.fastened_by(Fastening.TORQUE, Fastening.TWIST_OFF):
        ids |= (own := state.lot_ids)
        if None in own:
            yield missing(state.node.code, state.node, _NO_BOLT_LOT)
    yield from MaterialLot.objects.filter(pk__in=[*filter(None, ids)]).select_related("scope")


def _named_for_the_storey(works: Works, use: str) -> Iterator[MaterialLot | Check]:
    uses = MaterialUse.objects.filter(IN_FORCE, storey__in=works.storeys, material_lot__kind__in=_KINDS[use])
    uses = uses.select_related("material_lot__scope")
    yield from (one.material_lot for one in uses)
    needing = works.of_kind(PieceKind.EXTERIOR_WALL) if use == "sealant" else works.of_kind(*WALLS)
    unnamed = {piece.position.storey_id for piece in needing} - {one.storey_id for one in uses}
    yield from (missing(storey.code, storey, _NONE_NAMED[use]) for storey in works.storeys if storey.pk in unnamed)
