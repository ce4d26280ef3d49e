"""The lorry at the gate: its papers, the look at each piece, and the word on each."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.acceptance.services import open_lot
from inspections.core import ledger
from inspections.core.access import FIELD_STAFF, require_role
from inspections.core.errors import Blocker, HoldPointError, Refusal
from inspections.core.models import User
from inspections.register.models import Piece
from inspections.sheets.blanks import Limits
from inspections.site.models import Lorry
from inspections.site.services import lorries
from inspections.site.services.lorries import MAX_PIECES, Carried, Scans
from inspections.site.services.recording import NOW, Occasion
from inspections.workflows.consequences import act
from inspections.workflows.receive_piece import RECEIVING, SIZES, accept_piece, lot_to_open
from inspections.workflows.site_records import return_piece
from inspections.workflows.storey_work import Seen, record_sheets
from tolerances.judging import Entry

__all__ = ["MAX_PIECES", "AtTheGate", "Carried", "Received", "receive_load"]

record_lorry = act(lorries.record_lorry)
file_certificate = act(lorries.file_certificate)
correct_lorry = act(lorries.correct_lorry)
tie_label = act(lorries.tie_label)


@dataclass(frozen=True)
class AtTheGate:
    """What was seen and decided of one piece. `carried` is given if it came on this outside lorry."""

    piece: Piece
    carried: Carried | None = None
    entries: Sequence[Entry] = ()
    accept: bool = False
    return_because: str = ""
    label: str = ""
    sizes: Sequence[Entry] = ()


@dataclass(frozen=True)
class Received:
    lorry: Lorry | None = None
    accepted: list[Piece] = field(default_factory=list)
    returned: list[Piece] = field(default_factory=list)
    # Those that were to be accepted and cannot be yet. Their papers and checks are stored all the same.
    waiting: dict[Piece, list[Blocker]] = field(default_factory=dict)


@act
def receive_load(
    rows: Sequence[AtTheGate],
    *,
    by: User,
    maker: str = "",
    vehicle: str = "",
    scans: Scans = (),
    occasion: Occasion = NOW,
) -> Received:
    """The single acts in their order, for pieces of one project. Only a refused acceptance leaves the rest stored."""
    if not rows:
        raise Refusal(_("Mark at least one piece."))
    project, each = rows[0].piece.scope, replace(occasion, id=None)
    require_role(by, project, *FIELD_STAFF)
    with ledger.writing(*{scope for row in rows for scope in row.piece.workplaces()}):
        load = [row.carried for row in rows if row.carried]
        lorry = (
            record_lorry(load, by=by, maker=maker, vehicle=vehicle, scans=scans, occasion=occasion) if load else None
        )
        received, limits = Received(lorry), Limits(project)
        answers = ((row.piece, *one) for row in rows for one in ((RECEIVING, row.entries), (SIZES, row.sizes)))
        seen = [
            Seen(piece, limits.require_blank(piece, stage), entries) for piece, stage, entries in answers if entries
        ]
        record_sheets(seen, by=by, occasion=occasion)
        for row in rows:
            if row.label:
                tie_label(row.piece, row.label, by=by, occasion=each)
            if row.return_because:
                return_piece(row.piece, by=by, occasion=replace(each, note=row.return_because))
                received.returned.append(row.piece)
            elif row.accept:
                _draw_sample(row.piece, limits, by)
                try:
                    with transaction.atomic():
                        accept_piece(row.piece, by=by, occasion=each)
                    received.accepted.append(row.piece)
                except HoldPointError as stopped:
                    received.waiting[row.piece] = stopped.blockers
    return received


def _draw_sample(piece: Piece, limits: Limits, by: User) -> None:
    """No piece is accepted before its lot has drawn those to measure."""
    place = piece.position
    if place.storey and (kind := lot_to_open(piece, limits)):
        open_lot(piece.scope, by=by, kind=kind, storey=place.storey, section=place.section, roles=FIELD_STAFF)
