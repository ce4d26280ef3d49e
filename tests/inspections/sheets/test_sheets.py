from datetime import timedelta
from decimal import Decimal

import pytest

from inspections.core.audit import alterations
from inspections.core.errors import NotAllowed, Refusal
from inspections.register.services import instruments, pieces, standards
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.standing import status_of
from inspections.workflows.sheets import correct_sheet, review_correction, submit_sheet
from qa.demo.readings import entries_for
from tests.support.register import make_world
from tests.support.sheets import inspect
from tolerances.errors import InputError
from tolerances.judging import Entry

WIDTH = "cecs-dry/7.5.2/width"


def test_a_full_conforming_sheet_passes_and_keeps_every_reading(world):
    sheet = inspect(world.piece(), "finished", by=world.inspector, values={"width": ["3", "-3", "0.1"]})
    assert sheet.verdict == "pass"
    widths = sheet.readings.filter(rule=WIDTH)
    assert [(r.measured, r.deviation) for r in widths] == [(2383, 3), (2377, -3), (Decimal("2380.1"), Decimal("0.1"))]
    assert alterations(world.project) == []


def test_a_panel_with_7_of_its_8_plates_measured_is_incomplete(world):
    piece = world.piece()
    sheet = inspect(piece, "finished", by=world.inspector, skip=[("plate-position", "VJ4")])
    status = status_of(piece, "finished")
    assert sheet.verdict == status.verdict == "incomplete"
    assert [(gap.line.item, gap.line.location) for gap in status.missing] == [("plate-position", "VJ4")]

    inspect(piece, "finished", by=world.inspector, only=[("plate-position", "VJ4")])
    assert status_of(piece, "finished").verdict == "pass"


def test_a_reading_with_no_location_fills_no_plate_but_can_fail(world):
    piece = world.piece()
    inspect(piece, "finished", by=world.inspector)
    stray = [Entry("cecs-dry/7.5.2/plate-position", deviation=Decimal("2.5"))]
    submit_sheet(piece, "finished", stray, by=world.inspector)
    assert [failure.line.location for failure in status_of(piece, "finished").failures] == [""]


def test_a_later_pass_does_not_hide_a_failure(world):
    piece = world.piece()
    inspect(piece, "finished", by=world.inspector, values={"height": "4"})
    inspect(piece, "finished", by=world.inspector)
    assert status_of(piece, "finished").verdict == "fail"
    assert str(Finding.objects.get()) == "P1-NC-0001 Height: +4 mm, allowed ±3"


def test_a_failure_follows_a_piece_to_the_site_but_a_pass_does_not(world):
    piece = world.piece()
    inspect(piece, "finished", by=world.inspector, values={"height": "4"})
    on_site = status_of(piece, "receiving-size")
    assert [failure.line.item for failure in on_site.failures] == ["height"]
    assert len(on_site.missing) == len(on_site.standings) - 1


def test_a_failure_outlives_the_feature_that_it_was_found_on(world):
    piece = world.piece()
    inspect(piece, "finished", by=world.inspector, values={("plate-position", "HJ1"): "3"})
    kind = piece.piece_type
    pieces.edit_piece_type(kind, by=world.engineer, features=kind.features | {"plate": []})
    assert status_of(piece, "finished").verdict == "fail"


def test_a_sheet_keeps_the_limits_that_judged_it(world):
    piece = world.piece()
    first = inspect(piece, "finished", by=world.inspector, values={"width": "3"})
    standards.decide_rule(world.project, WIDTH, by=world.engineer, lower=Decimal(-2), upper=Decimal(2))
    second = inspect(world.piece("Q2"), "finished", by=world.inspector, values={"width": "3"})
    first.refresh_from_db()
    assert (first.verdict, first.line(WIDTH, "").allowed) == ("pass", "±3")
    assert (second.verdict, second.line(WIDTH, "").allowed) == ("fail", "±2")


def test_a_pass_against_another_design_size_no_longer_counts(world):
    piece = world.piece()
    sheet = inspect(piece, "finished", by=world.inspector)
    pieces.edit_piece_type(piece.piece_type, by=world.engineer, width=Decimal(2400))
    sheet.refresh_from_db()
    assert sheet.verdict == "pass"
    assert [(gap.line.item, gap.outdated) for gap in status_of(piece, "finished").missing] == [("width", True)]


def test_a_kind_with_no_form_is_not_checked(world):
    piece = world.piece(piece_type=world.piece_type("X1", kind="other"))
    assert status_of(piece, "finished").verdict == "not-checked"
    with pytest.raises(Refusal, match="no form"):
        submit_sheet(piece, "finished", [Entry(WIDTH, deviation=Decimal(0))], by=world.inspector)


def test_a_submitted_sheet_cannot_be_saved_again(world):
    sheet = inspect(world.piece(), "finished", by=world.inspector, values={"height": "4"})
    sheet.verdict = "pass"
    with pytest.raises(TypeError):
        sheet.save(update_fields=["verdict"])


def test_bad_sheets_are_refused_whole(world):
    piece = world.piece()
    entry = Entry(WIDTH, measured=Decimal(2380))
    with pytest.raises(NotAllowed):
        submit_sheet(piece, "finished", [entry], by=world.viewer)
    with pytest.raises(Refusal, match="Nothing"):
        submit_sheet(piece, "finished", [], by=world.inspector)
    with pytest.raises(Refusal, match="future"):
        submit_sheet(piece, "finished", [entry], by=world.inspector, inspected_on=world.project.today() + timedelta(1))
    with pytest.raises(InputError, match="required"):
        submit_sheet(piece, "finished", [Entry(WIDTH, not_applicable="no tape")], by=world.inspector)
    assert not Sheet.objects.exists()


def test_factory_staff_record_factory_stages_only(world):
    other = make_world("P2", factory=world.factory)
    piece = other.piece()
    assert inspect(piece, "finished", by=world.inspector).scope == other.project.scope_ptr
    with pytest.raises(NotAllowed):
        inspect(piece, "survey", by=world.inspector)


def test_an_instrument_out_of_calibration_or_too_coarse_is_flagged(world):
    today = world.project.today()
    tape = instruments.add_instrument(world.project, by=world.engineer, code="T1", name="Tape", resolution=Decimal(1))
    proof = {"certificate": "C1", "valid_from": today - timedelta(365), "valid_to": today - timedelta(1)}
    instruments.add_calibration(tape, by=world.engineer, **proof)
    late = inspect(world.piece(), "finished", by=world.inspector, instrument=tape, values={"width": "0.5"})
    in_time = inspect(
        world.piece("Q2"), "finished", by=world.inspector, instrument=tape, inspected_on=proof["valid_to"]
    )
    assert [flag["code"] for flag in late.flags] == ["not-calibrated", "too-fine"]
    assert in_time.flags == []


def test_a_correction_that_removes_a_failure_waits_for_a_second_person(world):
    piece = world.piece()
    wrong = inspect(piece, "finished", by=world.inspector, values={"height": "40"})
    fix = correct_sheet(wrong, entries_for(wrong.blank), by=world.engineer, reason="Typed 2690 for 2650")
    assert (fix.state, status_of(piece, "finished").verdict) == ("pending", "fail")
    for reviewer in (world.engineer, world.inspector):
        with pytest.raises(NotAllowed):
            review_correction(fix, by=reviewer, approve=True)

    review_correction(fix, by=world.lead, approve=True)
    wrong.refresh_from_db()
    assert (wrong.state, wrong.verdict, status_of(piece, "finished").verdict) == ("superseded", "fail", "pass")
    assert Finding.objects.get().disposition == "corrected"
    assert alterations(world.project) == []


def test_a_rejected_correction_changes_nothing(world):
    piece = world.piece()
    wrong = inspect(piece, "finished", by=world.inspector, values={"height": "4"})
    withdrawal = correct_sheet(wrong, [], by=world.inspector, reason="Wrong piece")
    review_correction(withdrawal, by=world.engineer, approve=False, note="It is the right piece")
    assert (withdrawal.state, status_of(piece, "finished").verdict) == ("rejected", "fail")


def test_a_correction_that_keeps_a_failure_keeps_its_finding(world):
    wrong = inspect(world.piece(), "finished", by=world.inspector, values={"height": "4"})
    entries = entries_for(wrong.blank, {"height": "4", "width": "1"})
    fix = correct_sheet(wrong, entries, by=world.inspector, reason="Width misread")
    assert fix.state == "current"
    assert [(finding.sheet, finding.is_open) for finding in Finding.objects.all()] == [(fix, True)]


def test_entries_come_back_as_they_were_given(world):
    given = [
        Entry(WIDTH, measured=Decimal("2380.5"), nominal=Decimal(2380), note="top"),
        Entry("cecs-dry/7.5.2/diagonal", raw=(Decimal(3560), Decimal(3562))),
        Entry("cecs-dry/7.5.2/bow", deviation=Decimal(-1)),
    ]
    assert submit_sheet(world.piece(), "finished", given, by=world.inspector).entries() == given
