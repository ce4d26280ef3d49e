"""Things that people do to a storey's records, for good or ill."""

from contextlib import contextmanager, suppress
from decimal import Decimal

from django.db import transaction

from inspections.acceptance.assessment import assess
from inspections.acceptance.models import AcceptanceLot
from inspections.core.errors import REFUSALS
from inspections.sheets.models import Finding, Hold, Sheet
from inspections.site.services.recording import Occasion
from inspections.workflows import findings, laboratory, lots, site_records
from inspections.workflows.sheets import correct_sheet, review_correction
from qa.demo.readings import entries_for
from tests.truth.clock import moment

DONE = Occasion(already_done=True)


@contextmanager
def attempt():
    """For an act that the product may refuse. What matters is whether the work can be signed afterwards."""
    with suppress(*REFUSALS), transaction.atomic():
        yield


def done_on(day, hour=9):
    return Occasion(done_at=moment(day, hour), already_done=True)


def out_of_limits(blank):
    """Values that fail one item that the standard says shall be met."""
    for line in blank.lines:
        if line.force != "shall" or line.optional:
            continue
        if line.kind == "check":
            return {(line.item, line.location): False}
        if line.upper is not None or line.lower is not None:
            beyond = line.shown_lower - Decimal("0.1") if line.upper is None else line.shown_upper + 1
            return {(line.item, line.location): str(beyond)}
    raise LookupError(f"Nothing on the form {blank.form} can fail.")


def inspect_and_fail(storey, stage, **details):
    """A further sheet, today, on the subject that has the stage's first one."""
    first = storey.sheets[stage]
    return storey.inspect(subject_of(first), stage, out_of_limits(first.blank), **details)


def subject_of(sheet):
    return Sheet.objects.get(pk=sheet.pk).subject.target


def correct(storey, sheet, entries, **details):
    """With the second person's word, where that is asked for."""
    correction = correct_sheet(sheet, entries, by=storey.world.inspector, reason="Wrongly entered", **details)
    if correction.state == Sheet.State.PENDING:
        review_correction(correction, by=storey.engineer, approve=True)
    return correction


def correct_to_fail(storey, sheet):
    return correct(storey, sheet, entries_for(sheet.blank, {"rough-faces": True} | out_of_limits(sheet.blank)))


def correct_result(storey, specimens, strength=None, **details):
    """Without a strength, the set is recorded as lost."""
    if strength is None:
        result = laboratory.record_test(specimens, by=storey.world.technician, lost=True, reason="Another set's values")
    else:
        result = storey.crush(specimens, strength, reason="Wrongly entered", **details)
    if result.state == result.State.PENDING:
        laboratory.review_test(result, by=storey.engineer, approve=True)
    return result


def withdraw(storey, *records):
    for record in records:
        site_records.withdraw_record(record, by=storey.engineer, reason="Wrongly entered")


def report(storey, subject, by=None):
    return findings.report_finding(subject, by=by or storey.world.inspector, description="Cracked", serious=True)


def hold(storey, subject, by=None):
    return findings.hold_subject(subject, by=by or storey.world.lead, reason="Under investigation")


def open_findings(storey):
    return list(Finding.objects.filter(scope__in=[storey.project, storey.factory], closed_at=None))


def lift_holds(storey, by, but=()):
    standing = Hold.objects.filter(scope__in=[storey.project, storey.factory], lifted_at=None)
    for one in standing.exclude(pk__in=[kept.pk for kept in but]):
        with attempt():
            findings.lift_hold(one, by=by, note="x")


def accept_doubts(storey, by):
    """Whatever a lot would let this person accept by name."""
    for lot in AcceptanceLot.objects.filter(pk__in=[lot.pk for lot in storey.lots.values()]):
        for matter in {blocker.matter for blocker in assess(lot).against} - {"", None}:
            with attempt():
                lots.endorse(lot, matter, by=by, grounds="Seen on site")


def reopen_lots(storey):
    for kind, lot in list(storey.lots.items()):
        with attempt():
            lots.cancel_lot(lot, by=storey.engineer, reason="Wrongly opened")
            storey.lots[kind] = storey.open_lot(kind)
            if kind == "pieces":
                storey.inspect(storey.lots[kind], "pieces-lot")


def settle(finding, disposition, *, planned_by, closed_by):
    papers = {"plan": "As agreed", "document": "SJ-12", "report": "JC-7"}
    findings.plan_finding(finding, by=planned_by, disposition=disposition, **papers)
    if disposition in ("reworked", "repaired"):
        findings.record_repair(finding, by=planned_by, repair_note="Made good")
    return findings.close_finding(finding, by=closed_by)
