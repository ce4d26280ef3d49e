"""What it takes to close a finding.

A failure ends in rework that is inspected again, in acceptance on a named document, or in scrapping (GB 55032 4.2.3).
Whichever turns it into a pass, the person who closes it is not the one on whose word that rests.
"""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.errors import Blocker
from inspections.core.models import User
from inspections.sheets.blanks import limits_for
from inspections.sheets.models import Disposition, Finding
from inspections.sheets.models.findings import names_a_document
from inspections.sheets.queries import passing_reinspection

_LOTS = ("lot", "water-lot", "concrete-lot")
_STAY_IN_THE_WORKS = ("lot", "storey", "joint", "node", "shift", "water-lot")
# A laboratory's result, which no sheet can inspect again.
_TESTED = ("specimen-set", "concrete-lot")
_MENDED = (Disposition.REWORKED, Disposition.REPAIRED)


def closing_blockers(finding: Finding) -> list[Blocker]:
    if not finding.disposition:
        messages = [_("Choose a disposition.")]
    elif refusal := _no_way_out(finding):
        messages = [refusal]
    else:
        messages = [*_papers_lacking(finding), *_work_lacking(finding)]
    return [Blocker(message, finding) for message in messages]


def why_not_by(finding: Finding, person: User) -> str:
    """Why this person cannot be the one to close it; empty if they can."""
    if ledger.history(finding).filter(action="finding.repaired", by=person).exists():
        return _("A finding is closed by someone other than the person who did the repair.")
    if finding.disposition in Finding.CONCESSIONS and finding.proposer_id() == person.pk:
        return _("You proposed accepting this, so another engineer or a supervising engineer must close it.")
    again = passing_reinspection(finding) if finding.disposition in _MENDED else None
    if again and person.pk in (again.created_by_id, again.original.created_by_id):
        return _("You inspected it again, so another engineer or a supervising engineer must close it.")
    return ""


def _no_way_out(finding: Finding) -> str:
    if finding.disposition == Disposition.SCRAPPED and _stays_in_the_works(finding):
        return _("This stays in the works, so it cannot be scrapped. Choose another disposition.")
    if finding.disposition == Disposition.REPAIRED and finding.subject.kind in _LOTS:
        return _(
            "A failed lot is not accepted under an agreed plan. "
            "Choose rework, a laboratory's test or the designer's check."
        )
    return ""


def _stays_in_the_works(finding: Finding) -> bool:
    """Specimens stand for what they were taken from, and a project's concrete was cast in place."""
    subject = finding.subject
    if subject.kind == "concrete-lot":
        return finding.scope.is_project
    return getattr(subject.target, "taken_for", subject).kind in _STAY_IN_THE_WORKS


def _papers_lacking(finding: Finding) -> Iterator[str]:
    way, named = finding.disposition, names_a_document(finding.document)
    if way in Finding.CONCESSIONS and not named:
        yield _("Name the report, design check or agreed plan that it is accepted on: who issued it, and its number.")
    # The designer's word alone accepts a deviation of size, and no more (cecs-dry, commentary to 9.2.5).
    grave = finding.serious or finding.subject.kind == "lot"
    if way == Disposition.DESIGNER and grave and not names_a_document(finding.report):
        yield _(
            "The designer's check alone cannot accept a serious defect or a failed lot. "
            "Name the laboratory's report that it rests on, or repair it and inspect it again."
        )
    if way == Disposition.REWORKED and not finding.sheet_id and not named:
        if finding.subject.kind in _TESTED:
            yield _("Name the report of the test that was made after the rework: who issued it, and its number.")
        elif finding.serious:
            yield _(
                "Name the approved plan that this serious defect was repaired under: who issued it, and its number."
            )


def _work_lacking(finding: Finding) -> Iterator[str]:
    if finding.disposition not in _MENDED:
        return
    if not finding.repaired_by_id:
        yield _("Record the repair.")
    if not finding.sheet_id:
        return
    again = passing_reinspection(finding)
    if again is None:
        yield _("Inspect the item again: its latest result must conform.")
        if _design_changed(finding):
            yield _(
                "Its limits or design size have changed since it failed. "
                "If it meets only the new ones, close it on the designer's check."
            )
    elif finding.repaired_on and again.inspected_on < finding.repaired_on:
        yield _(
            "The re-inspection of %(inspected)s is older than the repair of %(repaired)s. "
            "Inspect it again, or record the repair with the day on which it was done."
        ) % {"inspected": again.inspected_on.isoformat(), "repaired": finding.repaired_on.isoformat()}


def _design_changed(finding: Finding) -> bool:
    sheet = finding.sheet
    assert sheet is not None
    subject = finding.subject.target
    blank = limits_for(subject, sheet.pack_name).blank(subject, sheet.stage)
    failed = sheet.line(finding.rule, finding.location)
    return any(
        (line.lower, line.upper, line.nominal) != (failed.lower, failed.upper, failed.nominal)
        for line in (blank.lines if blank else ())
        if (line.rule, line.location) == (finding.rule, finding.location)
    )
