"""Changes to piece types, positions and pieces."""

from inspections.core import ledger
from inspections.core.models import User
from inspections.register.models import Piece
from inspections.register.services import pieces, schedules
from inspections.register.services.pieces import suppliers
from inspections.workflows.consequences import act

__all__ = ["suppliers"]

add_piece_type = act(pieces.add_piece_type)
edit_piece_type = act(pieces.edit_piece_type)
add_position = act(pieces.add_position)
add_positions = act(schedules.add_positions)
edit_position = act(pieces.edit_position)
set_room_positions = act(pieces.set_room_positions)
assign_factory = act(pieces.assign_factory)
order_outside = act(pieces.order_outside)


@act
def swap_pieces(first: Piece, second: Piece, *, by: User, reason: str) -> Piece:
    with ledger.writing(*first.workplaces(), *second.workplaces()):
        pieces.swap_positions(first, second, by=by, reason=reason)
    return first
