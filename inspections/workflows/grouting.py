"""Grouting a piece, from adding the water to the tests of its sleeves."""

from datetime import datetime
from decimal import Decimal

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.evidence import sleeves as evidence
from inspections.acceptance.site_checks import as_blockers, missing
from inspections.core import clock
from inspections.core.errors import Blocker
from inspections.core.models import User
from inspections.grounds.site_work import stopping
from inspections.register.mandate import mandate_of
from inspections.register.models import Piece
from inspections.sheets.blanks import Limits
from inspections.site.hold_points import grouting_blockers, sheet_blockers
from inspections.site.models import Grouting, GroutingStart, Shift
from inspections.site.services import mortar, sleeves
from inspections.site.services.recording import NOW, Occasion
from inspections.site.sleeves import MIXING, POT_LIFE, Sleeves, minutes, sleeve_models
from inspections.site.works import Works
from inspections.workflows.consequences import act
from tolerances.judging import meets
from tolerances.numbers import plain

record_mix = act(sleeves.record_mix)
record_fullness_test = act(sleeves.record_fullness_test)
file_joint_test = act(sleeves.file_joint_test)


def preparation_blockers(piece: Piece, shift: Shift | None) -> list[Blocker]:
    """The piece stands, and the shift's grout is released, tested with its sleeves, and checked as mixed."""
    found, own = grouting_blockers(piece, shift), Sleeves(Works([piece], Limits(piece.scope)))
    if not own.figures:
        return found
    if shift is None:
        link = reverse("shift-new", args=[piece.position.storey_id]) if piece.position.storey_id else ""
        return [*found, Blocker(_("Record today's shift of grout, or say which one this is."), piece, link)]
    found += (*sheet_blockers(own.works, shift, MIXING), *stopping([shift]))
    if own.sleeved:
        checks = list(evidence.matched(own, piece, shift, mandate_of(piece.scope)))
        if not sleeve_models(piece.piece_type):
            checks.append(missing(piece.piece_type.mark, piece.piece_type, evidence.NO_MODEL))
        found += as_blockers(checks)
    return found


def starting_blockers(piece: Piece, shift: Shift | None, moment: datetime) -> list[Blocker]:
    """And its mix is still fresh."""
    found, own = preparation_blockers(piece, shift), Sleeves(Works([piece], Limits(piece.scope)))
    if shift is None or not (limit := own.figures.get(POT_LIFE)):
        return found
    mixed = [mix.done_at for mix in own.mixes[shift.pk] if mix.done_at <= clock.latest_meant(moment)]
    if not mixed:
        found.append(Blocker(_("Record when water was added to the grout of %(shift)s.") % {"shift": shift}, shift))
    elif not meets(limit, [minutes(moment - mixed[-1])]):
        message = _("The last mix of %(shift)s is over %(most)s min old. Throw it away and mix afresh.")
        found.append(Blocker(message % {"shift": shift, "most": plain(limit.upper or Decimal(0))}, shift))
    return found


@act
def start_grouting(piece: Piece, *, by: User, shift: Shift | None = None, occasion: Occasion = NOW) -> GroutingStart:
    return sleeves.start_grouting(piece, starting_blockers, by=by, shift=shift, occasion=occasion)


@act
def record_grouting(
    piece: Piece,
    *,
    by: User,
    started_at: datetime | None = None,
    shift: Shift | None = None,
    occasion: Occasion = NOW,
    mixed_at: datetime | None = None,
    regrouted: str = "",
) -> Grouting:
    """Without `started_at`, it finishes the grouting that was started."""
    return mortar.record_grouting(
        piece,
        by=by,
        shift=shift,
        occasion=occasion,
        regrouted=regrouted,
        hold_point=preparation_blockers,
        started_at=started_at,
        mixed_at=mixed_at,
    )
