from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, FIELD_STAFF, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.core.services import share
from inspections.factory.models import EmbeddedPlate, Mould
from inspections.factory.plate_lots import takes
from inspections.factory.services.common import MAX_AT_ONCE, next_codes, require_factory, require_own, unshare_unused
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.register.models import Piece, Stage
from tolerances.designations import parse_node

PLATE_STEELS = (MaterialKind.PLATE_STEEL, MaterialKind.STRUCTURAL_STEEL, MaterialKind.CAST_IN_PARTS)


def add_mould(factory: Scope, *, by: User, id: UUID | None = None, **values: Any) -> Mould:
    require_role(by, factory, *ENGINEERS)
    require_factory(factory)
    with ledger.writing(factory):
        return ledger.create(Mould(id=id or uuid4(), scope=factory, **values), "mould.created", by=by)


def edit_mould(mould: Mould, *, by: User, **values: Any) -> Mould:
    require_role(by, mould.scope, *ENGINEERS)
    with ledger.writing(mould.scope):
        return ledger.change(mould, "mould.changed", by=by, **values)


def withdraw_mould(mould: Mould, *, by: User, reason: str) -> Mould:
    require_role(by, mould.scope, *FIELD_STAFF)
    with ledger.writing(mould.scope):
        return ledger.change(mould, "mould.withdrawn", by=by, note=reason, in_service=False)


def return_mould(mould: Mould, *, by: User) -> Mould:
    """It must then pass a whole new inspection before it is used (db37-5257 6.2.2)."""
    require_role(by, mould.scope, *ENGINEERS)
    with ledger.writing(mould.scope):
        mould.refresh_from_db()
        if mould.in_service:
            return mould
        return ledger.change(mould, "mould.returned", by=by, in_service=True, returned_at=timezone.now())


def add_plates(
    material_lot: MaterialLot,
    *,
    by: User,
    designation: str = "",
    count: int = 1,
    prefix: str = "P",
    id: UUID | None = None,
) -> list[EmbeddedPlate]:
    """Plates cut from one lot, numbered on from the last with the same prefix. `id` is the first one's."""
    require_role(by, material_lot.scope, *FIELD_STAFF)
    with ledger.writing(material_lot.scope):
        plates = new_plates(material_lot, by, designation, count, prefix)
        plates[0].id = id or plates[0].id
        store_plates(plates, by)
    return plates


def new_plates(material_lot: MaterialLot, by: User, designation: str, count: int, prefix: str) -> list[EmbeddedPlate]:
    """Not stored yet. The caller holds the factory's lock until they are."""
    factory = material_lot.scope
    if factory.is_project or material_lot.kind not in PLATE_STEELS:
        raise Refusal(_("Choose one of the factory's lots of steel or cast-in parts."), field="material_lot")
    if not 0 < count <= MAX_AT_ONCE:
        raise Refusal(_("Add from 1 to %(count)s plates at a time.") % {"count": MAX_AT_ONCE}, field="count")
    values = {
        "material_lot": material_lot,
        "designation": designation and str(parse_node(designation, field="designation")),
    }
    codes = next_codes(prefix, EmbeddedPlate.objects.filter(scope=factory), count, digits=4)
    return [EmbeddedPlate(scope=factory, created_by=by, code=code, **values) for code in codes]


def store_plates(plates: list[EmbeddedPlate], by: User) -> None:
    # They differ only in their serial numbers, so checking the longest checks them all.
    plates[-1].clean_fields({"subject", "scope", "created_by", "material_lot"})
    for plate in plates:
        plate.save(force_insert=True)
    ledger.append_all("plate.created", plates, by=by)


def fit_plates(piece: Piece, plates: Mapping[str, EmbeddedPlate | None], *, by: User, by_lot: bool = False) -> Piece:
    """Put plates at a piece's places; None empties a place. After the pour, only an empty place can be filled in."""
    if piece.factory is None:
        raise Refusal(_("%(code)s has no factory.") % {"code": piece}, field="piece")
    require_role(by, piece.factory, *FIELD_STAFF)
    chosen = [plate for plate in plates.values() if plate]
    require_own(piece.factory, chosen, "plates")
    if len(set(chosen)) < len(chosen):
        raise Refusal(_("One plate cannot be in two places."), field="plates")
    with ledger.writing(piece.factory):
        piece.refresh_from_db()
        fitted = {plate.place: plate for plate in piece.plates.all()}
        changes = {place: plate for place, plate in plates.items() if fitted.get(place) != plate}
        for place in changes.keys() & fitted.keys():
            _take_out(fitted[place], piece, by)
        put_in = {place: plate for place, plate in changes.items() if plate}
        if taken := EmbeddedPlate.objects.filter(
            pk__in=[plate.pk for plate in put_in.values()], piece__isnull=False
        ).first():
            raise Refusal(_("Plate %(plate)s is already in a piece.") % {"plate": taken}, field="plates")
        places = {one.name: one.values for one in piece.piece_type.facts().features.get("plate", ())}
        for place, plate in put_in.items():
            _check_place(plate, piece, place, places)
            ledger.change(plate, "plate.fitted", by=by, piece=piece, place=place, by_lot=by_lot)
        lots = MaterialLot.objects.filter(pk__in={plate.material_lot_id for plate in put_in.values()})
        share([*put_in.values(), *lots], piece.scope, by=by)
    return piece


def _take_out(plate: EmbeddedPlate, piece: Piece, by: User) -> None:
    if piece.stage != Stage.PLANNED:
        raise Refusal(_("Plate %(plate)s is cast in.") % {"plate": plate}, field="plates")
    ledger.change(plate, "plate.taken-out", by=by, piece=None, place="", by_lot=False)
    unshare_unused([plate, plate.material_lot], by)


def _check_place(plate: EmbeddedPlate, piece: Piece, place: str, places: Mapping[str, Mapping[str, Any]]) -> None:
    if place not in places:
        message = _("The type %(mark)s has no plate at “%(place)s”.")
        raise Refusal(message % {"mark": piece.piece_type, "place": place[:60]}, field="plates")
    if not takes(places[place], plate.designation):
        node = places[place]["node"]
        raise Refusal(_("%(place)s takes a plate for %(node)s.") % {"place": place, "node": node}, field="plates")
