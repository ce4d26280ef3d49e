from collections.abc import Iterable, Sequence
from datetime import UTC, date, timedelta
from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import FIELD_STAFF, RECORDERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.core.services import share
from inspections.factory.models import Batch, BatchMaterial, Casting, CuringLog, Mould
from inspections.factory.services.common import (
    MAX_AT_ONCE,
    next_codes,
    past_moment,
    require_factory,
    require_own,
    require_some,
    unshare_unused,
)
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece, PieceKind, Stage
from tolerances.curing import CuringPoint, ordered_log
from tolerances.numbers import plain

_WALLS = (PieceKind.EXTERIOR_WALL, PieceKind.INTERIOR_WALL)
# A pour is recorded as it ends, and a logger may have been started as it began.
_LOG_LEAD = timedelta(hours=12)


def add_batch(
    factory: Scope,
    *,
    by: User,
    code: str = "",
    material_lots: Iterable[MaterialLot] = (),
    id: UUID | None = None,
    on: date | None = None,
    **values: Any,
) -> Batch:
    """With no code it is numbered by the day `on`, which is by default today."""
    require_role(by, factory, *FIELD_STAFF)
    require_factory(factory)
    with ledger.writing(factory):
        code = code or next_codes(f"B{on or factory.today():%y%m%d}-", Batch.objects.filter(scope=factory))[0]
        batch = ledger.create(Batch(id=id or uuid4(), scope=factory, code=code, **values), "batch.created", by=by)
        set_materials(batch, material_lots, by=by)
    return batch


def edit_batch(batch: Batch, *, by: User, **values: Any) -> Batch:
    require_role(by, batch.scope, *FIELD_STAFF)
    with ledger.writing(batch.scope):
        require_unpoured(batch)
        return ledger.change(batch, "batch.changed", by=by, **values)


def set_materials(batch: Batch, lots: Iterable[MaterialLot], *, by: User) -> Batch:
    """After the pour a lot can still be added, as bolts are, but none can be taken off."""
    require_role(by, batch.scope, *FIELD_STAFF)
    lots = list(dict.fromkeys(lots))
    require_own(batch.scope, lots, "material_lots")
    with ledger.writing(batch.scope):
        batch.refresh_from_db()
        known = {use.material_lot: use for use in batch.materials.select_related("material_lot")}
        for lot in [lot for lot in known if lot not in lots]:
            if batch.poured_at:
                raise Refusal(_("%(lot)s is cast in, and cannot be taken off.") % {"lot": lot}, field="material_lots")
            ledger.remove(known[lot], "batch.material-removed", by=by)
            unshare_unused([lot], by)
        for lot in [lot for lot in lots if lot not in known]:
            ledger.create(
                BatchMaterial(scope=batch.scope, batch=batch, material_lot=lot), "batch.material-added", by=by
            )
        for project in projects_in(batch):
            share(lots, project, by=by)
    return batch


def add_pieces(batch: Batch, pieces: Iterable[Piece], mould: Mould, *, by: User) -> list[Casting]:
    """Each piece's project then sees the batch, the mould and the materials."""
    require_role(by, batch.scope, *FIELD_STAFF)
    pieces = list(dict.fromkeys(pieces))
    require_some(pieces)
    require_own(batch.scope, [mould], "mould")
    with ledger.writing(batch.scope):
        require_unpoured(batch)
        if batch.castings.count() + len(pieces) > MAX_AT_ONCE:
            raise Refusal(_("A batch has at most %(count)s pieces.") % {"count": MAX_AT_ONCE}, field="pieces")
        castings = [_add_piece(batch, piece, mould, by) for piece in pieces]
        for project in {piece.scope for piece in pieces}:
            share([batch, mould, *_lots_of(batch)], project, by=by)
    return castings


def remove_piece(casting: Casting, *, by: User) -> Batch:
    batch = casting.batch
    require_role(by, batch.scope, *FIELD_STAFF)
    with ledger.writing(batch.scope):
        require_unpoured(batch)
        if Casting.objects.filter(pk=casting.pk).exists():
            ledger.remove(casting, "casting.removed", by=by)
            unshare_unused([batch, casting.mould, *_lots_of(batch)], by)
    return batch


def store_curing_log(
    batch: Batch, points: Sequence[CuringPoint], *, by: User, note: str = "", id: UUID | None = None
) -> CuringLog:
    """A log may grow freely. Changing or dropping a reading takes a note, and the earlier log is kept."""
    require_role(by, batch.scope, *RECORDERS)
    points = ordered_log(points)
    past_moment(points[-1].at, field="readings")
    with ledger.writing(batch.scope):
        batch.refresh_from_db()
        if batch.poured_at is None:
            raise Refusal(_("Record the pour first."))
        if points[0].at < batch.poured_at - _LOG_LEAD:
            raise Refusal(_("The log begins more than 12 hours before the pour."), field="readings")
        earlier = batch.curing_logs.last()
        if earlier and not set(earlier.points) <= set(points) and not note.strip():
            raise Refusal(_("Say why earlier readings are changed or left out."), field="note")
        readings = [
            [
                point.at.astimezone(UTC).isoformat(),
                plain(point.temperature),
                None if point.air is None else plain(point.air),
            ]
            for point in points
        ]
        log = CuringLog(id=id or uuid4(), scope=batch.scope, batch=batch, readings=readings, note=note)
        return ledger.create(log, "curing.logged", by=by)


def projects_in(batch: Batch) -> list[Scope]:
    return list(Scope.objects.filter(pk__in=batch.castings.values("scope")))


def require_unpoured(batch: Batch) -> None:
    batch.refresh_from_db()
    if batch.poured_at:
        raise Refusal(_("This batch is already poured."), code="poured")


def _lots_of(batch: Batch) -> list[MaterialLot]:
    return [use.material_lot for use in batch.materials.select_related("material_lot")]


def _add_piece(batch: Batch, piece: Piece, mould: Mould, by: User) -> Casting:
    piece.refresh_from_db()
    require_own(batch.scope, [piece], "pieces")
    if piece.stage != Stage.PLANNED or Casting.objects.filter(piece=piece).exists():
        raise Refusal(_("%(code)s is already made, or is in a batch.") % {"code": piece}, field="pieces")
    # A wall's mould has tighter limits than the others.
    if piece.piece_type.kind in _WALLS and mould.kind not in _WALLS:
        raise Refusal(_("%(code)s needs a mould for wall panels.") % {"code": piece}, field="mould")
    return ledger.create(Casting(scope=piece.scope, piece=piece, batch=batch, mould=mould), "casting.planned", by=by)
