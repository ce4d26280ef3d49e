from collections.abc import Iterable, Sequence
from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, Supply, User
from inspections.core.services import share
from inspections.register import design_values
from inspections.register.models import Piece, PieceType, Position, Room, Stage, Storey
from inspections.register.services.places import require_project, require_same_project
from tolerances.designations import propose_type


def add_piece_type(project: Scope, *, by: User, id: UUID | None = None, **values: Any) -> PieceType:
    """A mark in the dry-connected scheme supplies the kind, plates and openings that are not given."""
    require_role(by, project, *ENGINEERS)
    require_project(project)
    piece_type = PieceType(id=id or uuid4(), scope=project, **values)
    design_values.validate_features(piece_type.features)
    if proposal := propose_type(piece_type.mark):
        piece_type.kind = piece_type.kind or proposal.kind
        piece_type.features = design_values.write_features(proposal.features) | piece_type.features
    with ledger.writing(project):
        return ledger.create(piece_type, "piece-type.created", by=by)


def edit_piece_type(piece_type: PieceType, *, by: User, **values: Any) -> PieceType:
    require_role(by, piece_type.scope, *ENGINEERS)
    with ledger.writing(piece_type.scope):
        return ledger.change(piece_type, "piece-type.changed", by=by, **values)


def add_position(
    project: Scope,
    *,
    by: User,
    code: str,
    piece_type: PieceType,
    storey: Storey | None = None,
    rooms: Iterable[Room] = (),
    factory: Scope | None = None,
    id: UUID | None = None,
    **values: Any,
) -> Position:
    """A schedule line, and the planned piece that will fill it. A project's only factory makes it unless told."""
    require_role(by, project, *ENGINEERS)
    require_same_project(project, piece_type=piece_type, storey=storey)
    with ledger.writing(project, *suppliers(project)):
        position = Position(id=id or uuid4(), scope=project, code=code, piece_type=piece_type, storey=storey, **values)
        ledger.create(position, "position.created", by=by)
        if rooms := list(rooms):
            _set_rooms(position, rooms)
            ledger.append("position.changed", position, by=by)
        if factory is None and len(makers := suppliers(project)) == 1:
            factory = makers[0]
        plan_piece(position, factory, by=by)
    return position


def edit_position(position: Position, *, by: User, rooms: Iterable[Room] | None = None, **values: Any) -> Position:
    """A planned piece follows a change of type. One already cast stays what it is, and no longer fits."""
    require_role(by, position.scope, *ENGINEERS)
    require_same_project(position.scope, piece_type=values.get("piece_type"), storey=values.get("storey"))
    with ledger.writing(position.scope):
        position.refresh_from_db()
        position.storey = values.get("storey", position.storey)
        kept = list(position.rooms.filter(storey=position.storey)) if position.storey else []
        _set_rooms(position, list(kept if rooms is None else rooms))
        ledger.change(position, "position.changed", by=by, **values)
        planned = position.pieces.filter(fills_position=True, stage=Stage.PLANNED)
        for piece in planned.exclude(piece_type=position.piece_type):
            ledger.change(piece, "piece.changed", by=by, piece_type=position.piece_type)
    return position


def set_room_positions(room: Room, positions: Iterable[Position], *, by: User) -> None:
    """Say which positions bound a room."""
    wanted = set(positions)
    with ledger.writing(room.scope):
        for position in wanted ^ set(room.positions.all()):
            others = position.rooms.exclude(pk=room.pk)
            edit_position(position, by=by, rooms=[*others, room] if position in wanted else list(others))


def suppliers(project: Scope) -> list[Scope]:
    return list(Scope.objects.filter(supplies__scope=project))


def plan_piece(position: Position, factory: Scope | None, *, by: User) -> Piece:
    """A new planned piece for an empty position. The caller has checked the role."""
    _require_supplier(position.scope, factory)
    piece = Piece(
        scope=position.scope, code=position.code, position=position, piece_type=position.piece_type, factory=factory
    )
    ledger.create(piece, "piece.planned", by=by)
    if factory:
        share([piece], factory, by=by)
    return piece


def assign_factory(pieces: Sequence[Piece], factory: Scope, *, by: User) -> None:
    """Order planned pieces from a factory, whose staff can then see and inspect them."""
    with ledger.writing(factory):
        for piece in pieces:
            require_role(by, piece.scope, *ENGINEERS)
            _require_supplier(piece.scope, factory)
            piece.refresh_from_db()
            if piece.factory_id == factory.pk:
                continue
            if piece.factory_id and piece.stage != Stage.PLANNED:
                raise Refusal(_("%(code)s is already made.") % {"code": piece}, field="factory")
            for former in piece.subject.shares.filter(scope=piece.factory_id):
                ledger.remove(former, "subject.unshared", by=by)
            ledger.change(piece, "piece.ordered", by=by, factory=factory)
        share(pieces, factory, by=by)


def order_outside(pieces: Sequence[Piece], *, by: User) -> None:
    """Take pieces off our own factory's order, as long as it has not begun them. Their findings and holds stay."""
    with ledger.writing(*{scope for piece in pieces for scope in piece.workplaces()}):
        begun = set(Piece.objects.filter(pk__in=[piece.pk for piece in pieces]).exclude(casting=None))
        for piece in pieces:
            require_role(by, piece.scope, *ENGINEERS)
            piece.refresh_from_db()
            if piece.factory_id is None:
                continue
            if piece.stage != Stage.PLANNED or piece in begun:
                raise Refusal(_("%(code)s is already made, or is in a batch.") % {"code": piece}, field="factory")
            for former in piece.subject.shares.filter(scope=piece.factory_id):
                ledger.remove(former, "subject.unshared", by=by)
            ledger.change(piece, "piece.ordered", by=by, factory=None)


def move_to(piece: Piece, stage: Stage, *, by: User, note: str = "") -> Piece:
    """Record a piece's new stage. The calling workflow has checked the role and the hold points."""
    values: dict[str, Any] = {"stage": stage}
    if stage == Stage.SCRAPPED:
        values["fills_position"] = False
    return ledger.change(piece, f"piece.{stage}", by=by, note=note, **values)


def swap_positions(first: Piece, second: Piece, *, by: User, reason: str) -> None:
    """Two pieces of one type change places, and so codes. Each keeps its id, its label and its history."""
    require_role(by, first.scope, *ENGINEERS)
    with ledger.writing(first.scope):
        first.refresh_from_db()
        second.refresh_from_db()
        if first == second or first.piece_type_id != second.piece_type_id:
            raise Refusal(_("Only two different pieces of one type can change places."), field="other")
        for piece in (first, second):
            if not piece.fills_position or piece.has_reached(Stage.INSTALLED):
                raise Refusal(_("%(code)s is installed or scrapped.") % {"code": piece}, field="other")
        here, there = first.position, second.position
        ledger.change(first, "piece.changed", by=by, note=reason, fills_position=False)
        ledger.change(second, "piece.swapped", by=by, note=reason, position=here, code=here.code)
        ledger.change(first, "piece.swapped", by=by, note=reason, position=there, code=there.code, fills_position=True)


def _require_supplier(project: Scope, factory: Scope | None) -> None:
    if factory and not Supply.objects.filter(scope=project, factory=factory).exists():
        raise Refusal(_("%(factory)s does not supply this project.") % {"factory": factory}, field="factory")


def _set_rooms(position: Position, rooms: Sequence[Room]) -> None:
    for room in rooms:
        if room.storey_id != position.storey_id:
            raise Refusal(_("Room %(room)s is on another storey.") % {"room": room}, field="rooms")
    position.rooms.set(rooms)
