import pytest

from inspections.core.errors import HoldPointError, NotAllowed, Refusal
from inspections.sheets.models import Finding
from inspections.sheets.services import findings
from inspections.sheets.standing import status_of
from inspections.workflows.findings import close_finding
from inspections.workflows.sheets import correct_sheet
from tests.support.sheets import inspect


@pytest.fixture
def failed(world):
    piece = world.piece()
    inspect(piece, "finished", by=world.inspector, values={"height": "4"})
    return piece, Finding.objects.get()


def blockers(finding, by):
    with pytest.raises(HoldPointError) as refusal:
        close_finding(finding, by=by)
    return [blocker.message for blocker in refusal.value.blockers]


def test_rework_needs_a_repair_a_passing_reinspection_and_another_person(world, failed):
    piece, finding = failed
    assert blockers(finding, world.engineer) == ["Choose a disposition."]
    findings.plan_finding(finding, by=world.engineer, disposition="reworked")
    assert len(blockers(finding, world.engineer)) == 2

    findings.record_repair(finding, by=world.engineer, repair_note="Ground back")
    again = inspect(piece, "finished", by=world.inspector, only=["height"])
    findings.record_repair(finding, by=world.inspector, repair_note="Tidied")
    with pytest.raises(NotAllowed):
        close_finding(finding, by=world.engineer)

    close_finding(finding, by=world.lead)
    assert (finding.reinspection, finding.sheet.verdict) == (again, "fail")
    assert status_of(piece, "finished").verdict == "pass"


def test_a_pass_from_before_the_failure_is_no_reinspection(world):
    piece = world.piece()
    inspect(piece, "finished", by=world.inspector)
    finding = inspect(piece, "finished", by=world.inspector, values={"height": "4"}).findings.get()
    findings.plan_finding(finding, by=world.engineer, disposition="reworked")
    findings.record_repair(finding, by=world.inspector, repair_note="Ground back")
    assert blockers(finding, world.engineer) == ["Inspect the item again: its latest result must conform."]


def test_withdrawing_the_reinspection_reopens_the_finding(world, failed):
    piece, finding = failed
    findings.plan_finding(finding, by=world.engineer, disposition="reworked")
    findings.record_repair(finding, by=world.inspector, repair_note="Ground back")
    again = inspect(piece, "finished", by=world.inspector, only=["height"])
    close_finding(finding, by=world.engineer)
    correct_sheet(again, [], by=world.inspector, reason="Measured the next panel")
    finding.refresh_from_db()
    assert finding.is_open
    assert status_of(piece, "finished").verdict == "fail"


def test_a_concession_needs_its_document_and_is_shown_as_one(world, failed):
    piece, finding = failed
    findings.plan_finding(finding, by=world.engineer, disposition="designer")
    assert len(blockers(finding, world.engineer)) == 1
    findings.plan_finding(finding, by=world.engineer, document="Design check 12")
    close_finding(finding, by=world.lead)
    status = status_of(piece, "finished")
    assert (status.verdict, [standing.line.item for standing in status.concessions]) == ("pass", ["height"])
    with pytest.raises(Refusal, match="closed"):
        findings.plan_finding(finding, by=world.engineer, document="Another")


def test_a_scrapped_piece_stays_failed_and_leaves_its_position(world, failed):
    piece, finding = failed
    findings.plan_finding(finding, by=world.engineer, disposition="scrapped")
    close_finding(finding, by=world.engineer)
    piece.refresh_from_db()
    assert (piece.stage, piece.fills_position, status_of(piece, "finished").verdict) == ("scrapped", False, "fail")


def test_a_failure_cannot_be_called_a_slip_without_correcting_the_sheet(world, failed):
    with pytest.raises(Refusal, match="correct the sheet"):
        findings.plan_finding(failed[1], by=world.engineer, disposition="corrected")
