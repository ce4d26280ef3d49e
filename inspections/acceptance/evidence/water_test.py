"""Every water test lot that covers a storey with outside walls has stayed dry."""

from collections.abc import Iterator

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.site_checks import missing, open_failure, works_of
from inspections.acceptance.units import Unit, Units
from inspections.core.verdicts import Verdict
from inspections.register.models import PieceKind, Storey
from inspections.site.models import SprayTest, WaterLot
from inspections.site.models.field_record import IN_FORCE
from inspections.site.outside_walls import area_short, is_far_short
from inspections.site.queries import water_state
from inspections.site.works import Works, water_lots_over
from tolerances.format.schema import LotItem
from tolerances.text import Text

_NO_LOT = Text("本层外墙尚未划入淋水试验检验批", "No water test lot covers this storey")
_DRY = Text("无渗漏", "No leak")
_LEAKING = Text("渗漏，整改后须重新淋水", "It leaked: mend it and test it again")
_SHORT = Text("尚缺 1 处淋水试验（应有 {places} 处）", "A place is still to be tested ({places} in all)")
_TOO_EARLY = Text("本层外墙安装后尚未淋水", "No place has been tested since this storey's outside walls went up")
_TOO_SMALL = Text(
    "淋水试验检验批比本层外墙少 {short} m²，请为其他立面补划，或按该立面的全部面积重新划分",
    "The water test lots leave out {short} m² of this storey's outside walls: "
    "plan one for another face, or for the whole of this one",
)
_FAR_TOO_SMALL = Text(
    "淋水试验检验批不足所代表外墙的一半，请按实际面积重新划分",
    "The water test lots are under half of the walls that they stand for: plan one of the true area",
)
_NO_SIZE = Text(
    "构件型号未注明宽度和高度，无法核对淋水面积", "Give the type's width and height, so that the area to test is known"
)
_WHOLE = Text("出现渗漏，须对全部接缝淋水", "After a leak, every joint of the lot is tested")


def gather(sources: Sources, item: LotItem) -> Evidence:
    works = works_of(sources)
    outside = {piece.position.storey_id for piece in works.of_kind(PieceKind.EXTERIOR_WALL)}
    outside |= {joint.storey_id for joint in works.joints if joint.exterior}
    storeys = [storey for storey in works.storeys if storey.pk in outside]
    lots = list(dict.fromkeys(lot for storey in storeys for lot in works.water_lots[storey.pk]))
    checks = [missing(storey.code, storey, _NO_LOT) for storey in storeys if not works.water_lots[storey.pk]]
    if None in outside:
        checks.append(missing(sources.lot.name, sources.lot, _NO_LOT))
    checks += (check for lot in lots for check in of_lot(works, lot))
    checks += (missing(one.code, one, _TOO_EARLY) for one in storeys if _built_since_the_test(works, one))
    for storey in storeys:
        if (own := works.water_lots[storey.pk]) and (short := area_short(storey, own)):
            checks.append(missing(storey.code, own[-1], _TOO_SMALL.format(short=short)))
            checks += _far_short(storey, own)
    unsized = (piece.piece_type for piece in works.of_kind(PieceKind.EXTERIOR_WALL))
    checks += (missing(one.mark, one, _NO_SIZE) for one in dict.fromkeys(unsized) if not (one.width and one.height))
    places = sum(lot.places for lot in lots)
    tested = sum(check.verdict != Verdict.INCOMPLETE for check in checks)
    return Evidence(checks, places, places, tested, Units(Unit.PLACE, population=places))


def of_its_size(lot: WaterLot) -> list[Check]:
    return [check for storey in lot.storeys() for check in _far_short(storey, list(water_lots_over(storey)))]


def _far_short(storey: Storey, lots: list[WaterLot]) -> list[Check]:
    return [Check(storey.code, Verdict.FAIL, lots[-1], _FAR_TOO_SMALL)] if is_far_short(storey, lots) else []


def _built_since_the_test(works: Works, storey: Storey) -> bool:
    """A lot may span storeys that are not up yet, and a wall may be replaced after it."""
    walls = (wall for wall in works.of_kind(PieceKind.EXTERIOR_WALL) if wall.position.storey_id == storey.pk)
    placed = [record.done_at for wall in walls if (record := works.installations.get(wall.pk))]
    sprays = SprayTest.objects.filter(IN_FORCE, lot__in=works.water_lots[storey.pk], counts=True)
    return bool(placed) and sprays.exists() and not sprays.filter(started_at__gte=max(placed)).exists()


def of_lot(works: Works, lot: WaterLot) -> Iterator[Check]:
    state, sprays = water_state(lot), list(lot.sprays.filter(IN_FORCE))
    for place in sorted({*state.dry, *(spray.place for spray in sprays if spray.leaked)}):
        name = f"{lot.code} {place}"
        failure = open_failure(works, name, (spray for spray in sprays if spray.place == place))
        leaking = place in state.leaking
        yield failure or Check(name, Verdict.FAIL if leaking else Verdict.PASS, lot, _LEAKING if leaking else _DRY)
    yield from [missing(lot.code, lot, _SHORT.format(places=lot.places))] * state.places_short
    if state.whole_lot_due:
        yield missing(lot.code, lot, _WHOLE)
