"""Moulds, plates, batches and deliveries before their hold points, and the factory's choice of those."""

from collections.abc import Iterable, Mapping

from inspections.core import ledger
from inspections.core.models import User
from inspections.factory.models import Batch, Casting, EmbeddedPlate, Mould, PlateLot
from inspections.factory.services import batches, deliveries, equipment, plate_lots, settings
from inspections.factory.services.common import MAX_AT_ONCE
from inspections.factory.services.equipment import PLATE_STEELS
from inspections.factory.services.settings import CHOICES
from inspections.register.models import Piece
from inspections.workflows.consequences import act
from inspections.workflows.referrals import judge_shared_records

__all__ = ["CHOICES", "MAX_AT_ONCE", "PLATE_STEELS"]

set_hold_points = act(settings.set_hold_points)
add_mould = act(equipment.add_mould)
edit_mould = act(equipment.edit_mould)
withdraw_mould = act(equipment.withdraw_mould)
return_mould = act(equipment.return_mould)
add_plates = act(equipment.add_plates)
receive_plates = act(plate_lots.receive_plates)
add_batch = act(batches.add_batch)
edit_batch = act(batches.edit_batch)
remove_piece = act(batches.remove_piece)
add_delivery = act(deliveries.add_delivery)
edit_delivery = act(deliveries.edit_delivery)
unload_piece = act(deliveries.unload_piece)


@act
def add_pieces(batch: Batch, pieces: Iterable[Piece], mould: Mould, *, by: User) -> list[Casting]:
    with ledger.writing(batch.scope):
        castings = batches.add_pieces(batch, pieces, mould, by=by)
        judge_shared_records([casting.piece_id for casting in castings], by=by)
    return castings


@act
def fit_plates(piece: Piece, plates: Mapping[str, EmbeddedPlate | None], *, by: User) -> Piece:
    equipment.fit_plates(piece, plates, by=by)
    judge_shared_records([piece], by=by)
    return piece


@act
def fit_plate_lot(piece: Piece, lot: PlateLot, *, by: User) -> Piece:
    plate_lots.fit_plate_lot(piece, lot, by=by)
    judge_shared_records([piece], by=by)
    return piece
