"""How a schedule changes the register: through workflows, or in a preview only in memory, which needs no lock."""

import re
from typing import Any, TypeVar

from inspections.core.models import Record, Scope, User
from inspections.register.models import Building, PieceType, Position, Room, Storey
from inspections.workflows import pieces, places

R = TypeVar("R", bound=Record)


class Writer:
    def __init__(self, scope: Scope, by: User) -> None:
        self.scope, self.by = scope, by

    def add_building(self, code: str) -> Building:
        return places.add_building(self.scope, by=self.by, code=code)

    def add_storey(self, building: Building, name: str) -> Storey:
        return places.add_storey(building, by=self.by, name=name)

    def add_room(self, storey: Storey, name: str) -> Room:
        return places.add_room(storey, by=self.by, name=name)

    def add_piece_type(self, **values: Any) -> PieceType:
        return pieces.add_piece_type(self.scope, by=self.by, **values)

    def edit_piece_type(self, piece_type: PieceType, **values: Any) -> None:
        pieces.edit_piece_type(piece_type, by=self.by, **values)

    def edit_position(self, position: Position, **values: Any) -> None:
        pieces.edit_position(position, by=self.by, **values)


class Rehearsal(Writer):
    """Checks each field as the ledger would, and saves nothing."""

    def add_building(self, code: str) -> Building:
        return _checked(Building(scope=self.scope), code=code)

    def add_storey(self, building: Building, name: str) -> Storey:
        storey = _checked(Storey(scope=self.scope, building=building), name=re.sub(r"(?<=\d)[Ff层]$", "", name))
        storey.code = f"{building}{storey.label}"
        return storey

    def add_room(self, storey: Storey, name: str) -> Room:
        return _checked(Room(scope=self.scope, storey=storey), name=name)

    def add_piece_type(self, **values: Any) -> PieceType:
        return _checked(PieceType(scope=self.scope), **values)

    def edit_piece_type(self, piece_type: PieceType, **values: Any) -> None:
        _checked(piece_type, **values)

    def edit_position(self, position: Position, **values: Any) -> None:
        _checked(position, **{name: value for name, value in values.items() if name != "rooms"})


def _checked(record: R, **values: Any) -> R:
    for name, value in values.items():
        setattr(record, name, value)
    record.clean_fields(
        {each.name for each in record._meta.concrete_fields if each.is_relation or each.name not in values}
    )
    return record
