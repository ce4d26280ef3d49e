import base64
from datetime import timedelta
from io import BytesIO

import pytest
from pypdf import PdfReader

from inspections.acceptance.services import open_lot
from inspections.core import attachments, ledger
from inspections.core.errors import Conflict, HoldPointError, NotAllowed, Refusal
from inspections.core.models import Role
from inspections.core.services import add_member
from inspections.documents import queries, services
from inspections.documents.audit import altered_in
from inspections.documents.files import make_files
from inspections.documents.models import Document
from inspections.documents.seal import check_seal
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Reading
from inspections.workflows.findings import hold_subject
from tests.support.attachments import SCAN
from tests.support.documents import DRAWING, begin, contents_of, correct_a_width, signed
from tests.support.printed import excel_cells, pdf_text, picture
from tests.support.sheets import inspect

State = Document.State


def test_three_people_sign_in_order_and_both_records_are_sealed(world, good_lot, run_jobs):
    document = begin(world, good_lot, origin="https://qa.example/")
    people = (world.supervisor, world.inspector, world.supervising)
    for person in people:
        assert [other for other in people if queries.awaiting(other)] == [person]
        for other in {world.viewer, *people} - {person}:
            with pytest.raises(NotAllowed):
                services.sign(document, DRAWING, by=other)
        services.sign(document, DRAWING, by=person)
    head = ledger.head(world.project)
    run_jobs()

    assert (queries.standing(document), document.issue) == (State.CURRENT, 1)
    assert {signature.digest for signature in document.signatures.all()} == {document.digest}
    assert document.ledger_heads[0].startswith(f"P1 {head.number - 1}:")
    record, original = contents_of(document, "pdf")
    for pdf in (record, original):
        check = check_seal(pdf)
        assert (check.fault, check.owner) == (None, "P1 contractor")
        assert all(head in check.statement for head in document.ledger_heads)
        link = PdfReader(BytesIO(pdf)).pages[0].annotations[0].get_object()["/A"]["/URI"]
        assert link == f"https://qa.example/status/{document.pk}/"
        assert "同意验收" in pdf_text(pdf) and "草稿" not in pdf_text(pdf)
    assert "宽度±3mm(7.5.2)3件3/3件抽查3件，合格3件：+1,+1,+1100%" in pdf_text(record)
    assert "1-3F-Q012381(+1)2380(0)2380(0)" in pdf_text(original)
    assert "抽查3件，合格3件" in [cell.value for cell in excel_cells(contents_of(document, "xlsx")[0])]

    make_files(document, by=world.engineer)
    assert contents_of(document, "pdf") == [record, original]
    assert altered_in(world.project) == []


@pytest.mark.parametrize("how", [services.start_signing, services.issue_for_ink])
def test_a_lot_that_is_incomplete_or_fails_is_only_ever_a_draft(world, how, run_jobs):
    wall = world.piece()
    lot = open_lot(world.project, by=world.engineer, kind="pieces", storey=world.storey())
    with pytest.raises(HoldPointError, match="incomplete"):
        begin(world, lot, how=how)
    inspect(wall, "receiving-size", by=world.inspector, values={"width": "4"})
    with pytest.raises(HoldPointError, match="fails"):
        begin(world, lot, how=how)

    draft = begin(world, lot, how=services.preview)
    assert begin(world, lot, how=services.preview) == draft
    run_jobs()
    record, original = map(pdf_text, contents_of(draft, "pdf"))
    assert all(words in record for words in ("草稿", "不合格，不得验收", "抽查1件，合格0件：△+4△0%", "尚缺1处"))
    assert "△2384(+4)" in original and "同意验收" not in record
    assert check_seal(contents_of(draft, "pdf")[0]).fault


def test_the_supervisor_is_another_person_of_another_organisation(world, good_lot):
    document = begin(world, good_lot)
    for person in (world.supervisor, world.inspector):
        services.sign(document, DRAWING, by=person)
    for person in (world.inspector, world.lead, world.viewer):
        add_member(world.project, person, Role.SUPERVISING_ENGINEER, by=world.admin)
        person.forget_roles()
    world.inspector.organisation, world.viewer.organisation = world.supervising.organisation, None
    for person, cause in ((world.inspector, "different"), (world.lead, "different"), (world.viewer, "no organisation")):
        with pytest.raises(NotAllowed, match=cause):
            services.sign(document, DRAWING, by=person)


def test_a_signature_must_be_drawn(world, good_lot):
    document = begin(world, good_lot)
    unreadable = ("", "not base 64!", "签名", base64.b64encode(picture(kind="JPEG")).decode(), "A" * 400_004)
    for drawing in (*unreadable, base64.b64encode(picture((21, 21))).decode()):
        with pytest.raises(Refusal) as refusal:
            services.sign(document, drawing, by=world.supervisor)
        assert refusal.value.field == "drawing"


def test_a_signer_returns_it_with_a_reason_and_signing_starts_again(world, good_lot):
    document = begin(world, good_lot)
    services.sign(document, DRAWING, by=world.supervisor)
    with pytest.raises(Conflict, match="already"):
        begin(world, good_lot)
    with pytest.raises(NotAllowed):
        services.send_back(document, "Not mine to return", by=world.supervising)
    with pytest.raises(Refusal, match="reason"):
        services.send_back(document, " ", by=world.inspector)
    services.send_back(document, "Q02 was not seen", by=world.inspector)
    with pytest.raises(Conflict, match="Returned"):
        services.sign(document, DRAWING, by=world.inspector)
    assert queries.awaiting(world.supervisor) == []
    again = begin(world, good_lot)
    assert queries.awaiting(world.supervisor) == [again]


def test_a_correction_that_changes_no_count_still_withdraws_and_the_next_issue_names_the_old(world, good_lot, run_jobs):
    first = signed(world, good_lot)
    run_jobs()
    issued = contents_of(first, "pdf")
    correct_a_width(world)
    first.refresh_from_db()
    assert first.state == State.WITHDRAWN

    second = signed(world, good_lot)
    run_jobs()
    first.refresh_from_db()
    assert (first.state, second.issue, second.replaces) == (State.REPLACED, 2, first)
    assert f"第2版替代{good_lot.code}第1版" in pdf_text(contents_of(second, "pdf")[0])
    assert contents_of(first, "pdf") == issued


def test_a_change_during_signing_stops_it(world, good_lot):
    document = begin(world, good_lot)
    services.sign(document, DRAWING, by=world.supervisor)
    hold_subject(good_lot.pieces()[0], by=world.engineer, reason="A crack was reported")
    with pytest.raises(Conflict, match="Withdrawn"):
        services.sign(document, DRAWING, by=world.inspector)


def test_an_acceptance_is_not_shown_as_current_when_nobody_told_it_of_the_change(world, good_lot, client):
    document = signed(world, good_lot)
    assert 'data-state="current"' in client.get(document.status_path).text
    Reading.objects.filter(rule__endswith="/width").update(measured="2380")
    assert queries.standing(document) == State.WITHDRAWN
    assert 'data-state="withdrawn"' in client.get(document.status_path).text


def test_later_work_and_new_names_leave_an_acceptance_standing(world, good_lot):
    document = signed(world, good_lot)
    ledger.change(world.project, "project.changed", by=world.engineer, name="New name", contractor_lead="New lead")
    wall = good_lot.pieces()[0]
    plumb = next(line.item for line in Limits(world.project).blank(wall, "survey").lines if "plumb" in line.item)
    inspect(wall, "survey", by=world.inspector, values={plumb: "6"}, only=[plumb])
    assert queries.standing(Document.objects.get(pk=document.pk)) == State.CURRENT


def test_signing_in_ink_is_complete_once_the_scan_is_in(world, good_lot, run_jobs):
    begun = begin(world, good_lot)
    services.sign(begun, DRAWING, by=world.supervisor)
    document = begin(world, good_lot, how=services.issue_for_ink)
    run_jobs()
    clean = contents_of(document, "pdf")[0]
    assert (document, document.state, check_seal(clean).fault) == (begun, State.IN_INK, None)
    text = pdf_text(clean)
    assert "第1版" in text and "p1-supervisor" in text and text.count("年月日") == 2
    assert "草稿" not in text and "同意验收" not in text

    today, scan = world.project.today(), attachments.attach(document, SCAN, by=world.engineer, name="signed.pdf")
    elsewhere = attachments.attach(good_lot, SCAN, by=world.engineer, name="other.pdf")
    for scans, day, person in (
        ([], today, world.engineer),
        ([elsewhere], today, world.engineer),
        ([scan], today - timedelta(days=1), world.engineer),
        ([scan], today, world.inspector),
    ):
        with pytest.raises(Refusal):
            services.record_scan(document, scans, signed_on=day, by=person)
    services.record_scan(document, [scan], signed_on=today, by=world.engineer)
    assert queries.standing(document) == State.CURRENT
    attachments.withdraw(scan, by=world.engineer, reason="Another lot's scan")
    assert queries.standing(document) == State.WITHDRAWN
    assert begin(world, good_lot, how=services.issue_for_ink).replaces == document


ABOVE_THE_SUMMARY = ("sub-division-summary", "sub-item-application")


def test_a_summary_waits_for_every_lot_and_falls_with_any(world, good_lot, monkeypatch):
    building = world.storey().building
    with pytest.raises(HoldPointError) as refusal:
        begin(world, building, "sub-item-summary")
    assert good_lot.code in str(refusal.value) and "3 pieces are in no lot of “Installation" in str(refusal.value)

    for key in ABOVE_THE_SUMMARY:
        with pytest.raises(HoldPointError):
            begin(world, building, key)

    monkeypatch.setattr("inspections.documents.kinds.summary.unassigned", lambda *args: [])
    signed(world, good_lot)
    summary = begin(world, building, "sub-item-summary")
    for person in (world.lead, world.supervising):
        services.sign(summary, DRAWING, by=person)
    assert queries.standing(summary) == State.CURRENT
    assert any(cell.text == f"同意验收 {world.project.today()}" for cell in summary.form.cells())
    above = [begin(world, building, key, how=services.issue_for_ink) for key in ABOVE_THE_SUMMARY]
    assert any(cell.text == "装配式结构分项工程验收合格。" for cell in above[0].form.cells())
    correct_a_width(world)
    assert [Document.objects.get(pk=one.pk).state for one in (summary, *above)] == [State.WITHDRAWN] * 3
