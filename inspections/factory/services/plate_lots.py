import secrets
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import FIELD_STAFF, require_role
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.factory.models import EmbeddedPlate, PlateLot
from inspections.factory.plate_lots import PlateLots, least_sample, takes
from inspections.factory.services.common import require_own
from inspections.factory.services.equipment import fit_plates, new_plates, store_plates
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece
from tolerances.sampling import draw


def receive_plates(
    material_lot: MaterialLot,
    *,
    by: User,
    code: str,
    count: int,
    designation: str = "",
    sample_size: int | None = None,
    id: UUID | None = None,
) -> PlateLot:
    """A delivery of one designation. Its plates are numbered as they are stacked, and the sample is drawn at once."""
    factory = material_lot.scope
    require_role(by, factory, *FIELD_STAFF)
    with ledger.writing(factory):
        plates = new_plates(material_lot, by, designation, count, f"{code.strip()}-")
        least = least_sample(count)
        if sample_size is not None and not least <= sample_size <= count:
            message = _("The sample must be from %(least)s to %(count)s plates.") % {"least": least, "count": count}
            raise Refusal(message, field="sample_size")
        lot = PlateLot(
            id=id or uuid4(),
            scope=factory,
            code=code.strip(),
            material_lot=material_lot,
            designation=plates[0].designation,
            count=count,
            sample_size=sample_size or least,
            seed=secrets.token_hex(8),
        )
        ledger.create(lot, "plate-lot.received", by=by)
        drawn = set(draw([plate.code for plate in plates], lot.sample_size, lot.seed))
        for plate in plates:
            plate.lot, plate.sampled = lot, plate.code in drawn
        store_plates(plates, by)
    return lot


def fit_plate_lot(piece: Piece, lot: PlateLot, *, by: User) -> Piece:
    """Fill each of the piece's empty places that takes this lot's plates."""
    require_role(by, lot.scope, *FIELD_STAFF)
    require_own(lot.scope, [piece], "piece")
    with ledger.writing(lot.scope):
        fitted = dict(EmbeddedPlate.objects.filter(piece=piece).values_list("place", "lot"))
        places = piece.piece_type.facts().features.get("plate", ())
        empty = [place.name for place in places if place.name not in fitted and takes(place.values, lot.designation)]
        values = {"code": piece, "lot": lot, "count": len(empty)}
        if not empty and lot.pk not in fitted.values():
            raise Refusal(_("%(code)s has no empty place for the plates of %(lot)s.") % values, field="plate_lot")
        free = PlateLots([lot.pk]).free(lot.pk)
        if len(free) < len(empty):
            message = _("%(code)s needs %(count)s plates, and %(lot)s has %(left)s left.")
            raise Refusal(message % (values | {"left": len(free)}), field="plate_lot")
        return fit_plates(piece, dict(zip(empty, free, strict=False)), by=by, by_lot=True)
