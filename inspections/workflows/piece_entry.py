"""The other ways in: pieces made before the system was in use, and the recast of a scrapped one."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import IO
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.attachments import attach
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.core.services import share
from inspections.factory.models import Casting, PaperEntry
from inspections.factory.services.common import require_some
from inspections.register.models import Piece, Stage
from inspections.register.services.pieces import plan_piece
from inspections.workflows.consequences import act


@act
def enter_from_paper(
    pieces: Iterable[Piece],
    *,
    by: User,
    code: str,
    stage: str,
    scans: Sequence[bytes | IO[bytes]],
    cast_on: date | None = None,
    note: str = "",
    id: UUID | None = None,
) -> PaperEntry:
    """Bring planned pieces in at their present stage. Work up to it shows as on paper, and never as a pass."""
    pieces = list(dict.fromkeys(pieces))
    require_some(pieces)
    first = pieces[0]
    # What has happened on site is the project's to vouch for.
    on_site = stage in (Stage.RECEIVED, Stage.INSTALLED)
    require_role(by, first.scope if on_site else first.workplaces(), *ENGINEERS)
    if not scans:
        raise Refusal(_("Attach a scan of the paper records."), field="scans")
    if cast_on and cast_on > first.scope.today():
        raise Refusal(_("That day is in the future."), field="cast_on")
    with ledger.writing(*first.workplaces()):
        for piece in pieces:
            piece.refresh_from_db()
            if (piece.scope_id, piece.factory_id) != (first.scope_id, first.factory_id):
                raise Refusal(_("Choose pieces of one project and one factory."), field="pieces")
            if piece.stage != Stage.PLANNED or Casting.objects.filter(piece=piece).exists():
                raise Refusal(_("%(code)s is already made, or is in a batch.") % {"code": piece}, field="pieces")
        values = {"code": code, "stage": stage, "factory": first.factory, "cast_on": cast_on, "note": note}
        entry = PaperEntry(id=id or uuid4(), scope=first.scope, created_by=by, **values)
        entry.clean_fields({"subject", "scope", "factory", "created_by"})
        entry.validate_unique({"subject"})
        entry.save(force_insert=True)
        entry.pieces.set(pieces)
        ledger.append("paper-entry.created", entry, by=by)
        if first.factory:
            share([entry], first.factory, by=by)
        for scan in scans:
            attach(entry, scan, by=by)
        for piece in pieces:
            ledger.change(piece, "piece.entered-on-paper", by=by, note=code, stage=stage, on_paper_until=stage)
    return entry


@act
def recast(piece: Piece, *, by: User) -> Piece:
    """Plan a new piece, with a label of its own, for the position that a scrapped one left empty."""
    require_role(by, piece.workplaces(), *ENGINEERS)
    with ledger.writing(*piece.workplaces()):
        piece.refresh_from_db()
        if not needs_recast(piece):
            raise Refusal(_("Only a scrapped piece whose position is still empty can be recast."), code="wrong_stage")
        return plan_piece(piece.position, piece.factory, by=by)


def needs_recast(piece: Piece) -> bool:
    return piece.stage == Stage.SCRAPPED and not piece.position.pieces.filter(fills_position=True).exists()
