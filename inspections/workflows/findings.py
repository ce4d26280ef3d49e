"""Findings and holds."""

from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, SUPERVISING_ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, User
from inspections.register.models import Piece, Stage
from inspections.register.services.pieces import move_to
from inspections.sheets.models import Disposition, Finding, Hold
from inspections.sheets.services import findings, holds
from inspections.sheets.services.findings import CLOSERS, MAX_DESCRIPTION, REPORTERS, closing_blockers, workplaces
from inspections.workflows.consequences import act
from inspections.workflows.failure_holds import hold_for_failure
from tolerances.text import Text

__all__ = ["CLOSERS", "MAX_DESCRIPTION", "REPORTERS", "closing_blockers", "workplaces"]

HOLDERS = (*ENGINEERS, *SUPERVISING_ENGINEERS)
MAX_REASON = 500

plan_finding = act(findings.plan_finding)
record_repair = act(findings.record_repair)
give_ruling = act(findings.give_ruling)
lift_hold = act(holds.lift_hold)


@act
def report_finding(
    subject: Inspectable, *, by: User, description: str, serious: bool = False, id: UUID | None = None
) -> Finding:
    with ledger.writing(*subject.workplaces()):
        return findings.report_finding(subject, by=by, description=description, serious=serious, id=id)


@act
def close_finding(finding: Finding, *, by: User, closing_note: str = "") -> Finding:
    """Closing a piece's finding as scrapped scraps the piece, and leaves its position to be recast.

    Scrapping a batch, a material lot or a plate holds the pieces cast from it, wherever they are now.
    """
    subject = finding.subject.target
    with ledger.writing(*subject.workplaces()):
        findings.close_finding(finding, by=by, closing_note=closing_note)
        subject.refresh_from_db()
        if finding.disposition == Disposition.SCRAPPED and isinstance(subject, Piece) and subject.fills_position:
            move_to(subject, Stage.SCRAPPED, by=by, note=finding.reference)
        elif finding.disposition == Disposition.SCRAPPED:
            hold_for_failure(subject, finding, by=by)
    return finding


@act
def hold_subject(subject: Inspectable, *, by: User, reason: str, id: UUID | None = None) -> Hold:
    require_role(by, subject.workplaces(), *HOLDERS)
    if not 0 < len(reason.strip()) <= MAX_REASON:
        raise Refusal(_("Give a reason of 1 to %(count)s characters.") % {"count": MAX_REASON}, field="reason")
    with ledger.writing(*subject.workplaces()):
        return holds.place_hold(subject, Text(reason, reason), by=by, id=id)
