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
from inspections.site.papers import asks_for_papers, papers_of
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
    elif lot_to_open(piece, works.limits) and sheet_blockers(works, piece, SIZES):
        message = _("No sample for size has been drawn: open the lot of pieces for %(piece)s, or measure it.")
        found.append(Blocker(message % {"piece": piece}, piece, reverse("sheet-new", args=[piece.pk, SIZES])))
    if piece.factory_id is None and asks_for_papers(piece.scope_id) and not papers_of([piece])[piece.pk].number:
        # Its photo may still be on the phone, so only the lot waits for that.
        found.append(Blocker(_("No certificate is filed for %(piece)s.") % {"piece": piece}, link=gate_url(piece)))
    return found + stopping([piece])


def gate_url(piece: Piece) -> str:
    """The piece's row on its receiving screen."""
    storey_id = piece.position.storey_id
    name, place = ("storey-receiving", storey_id) if storey_id else ("unplaced-receiving", piece.scope.code)
    return reverse(name, args=[place], query={"piece": str(piece.pk)}, fragment=f"row-{piece.pk}")


def lot_to_open(piece: Piece, limits: Limits) -> str:
    """The kind of lot that would draw the sample for size, if the piece is in none yet."""
    plans = (plan for plan in limits.pack.lots.values() if not plan.kinds or piece.piece_type.kind in plan.kinds)
    kinds = {plan.key for plan in plans if any(item.source.stage == SIZES for item in plan.items)}
    return "" if piece.position.lots.filter(kind__in=kinds, cancelled_reason="").exists() else min(kinds, default="")


@act
def accept_piece(piece: Piece, *, by: User, occasion: Occasion = NOW) -> Reception:
    return progress.accept_piece(piece, lambda: receiving_blockers(piece), by=by, occasion=occasion)
