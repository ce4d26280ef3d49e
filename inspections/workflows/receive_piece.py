"""Accepting a delivered piece on site."""

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.site_checks import drawn_stages
from inspections.core.errors import Blocker
from inspections.core.models import User
from inspections.grounds.site_work import stopping
from inspections.register.models import Piece, Stage
from inspections.sheets.blanks import Limits
from inspections.site.hold_points import sheet_blockers
from inspections.site.models import Reception
from inspections.site.services import progress
from inspections.site.services.recording import NOW, Occasion
from inspections.site.works import Works
from inspections.workflows.consequences import act

RECEIVING, SIZES = "receiving", "receiving-size"


def receiving_blockers(piece: Piece) -> list[Blocker]:
    found = []
    if piece.stage == Stage.SCRAPPED:
        found.append(Blocker(_("%(piece)s was scrapped.") % {"piece": piece}, piece))
    elif piece.factory_id and not piece.has_reached(Stage.SHIPPED):
        found.append(Blocker(_("%(piece)s has not been sent by its factory.") % {"piece": piece}, piece))
    works = Works([piece], Limits(piece.scope))
    found += sheet_blockers(works, piece, RECEIVING)
    if SIZES in drawn_stages([piece])[piece.pk]:
        found += sheet_blockers(works, piece, SIZES)
    elif _awaits_its_draw(works, piece) and sheet_blockers(works, piece, SIZES):
        message = _("No sample for size has been drawn: open the lot of pieces for %(piece)s, or measure it.")
        found.append(Blocker(message % {"piece": piece}, piece, reverse("sheet-new", args=[piece.pk, SIZES])))
    return found + stopping([piece])


def _awaits_its_draw(works: Works, piece: Piece) -> bool:
    plans = (plan for plan in works.limits.pack.lots.values() if not plan.kinds or piece.piece_type.kind in plan.kinds)
    kinds = {plan.key for plan in plans if any(item.source.stage == SIZES for item in plan.items)}
    return bool(kinds) and not piece.position.lots.filter(kind__in=kinds, cancelled_reason="").exists()


@act
def accept_piece(piece: Piece, *, by: User, occasion: Occasion = NOW) -> Reception:
    return progress.accept_piece(piece, lambda: receiving_blockers(piece), by=by, occasion=occasion)
