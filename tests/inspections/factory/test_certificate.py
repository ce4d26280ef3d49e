import io

import pytest
from pypdf import PdfReader

from inspections.core.errors import Refusal
from inspections.documents import queries, services
from inspections.documents.kinds.certificate import describe
from inspections.documents.label_contents import labels_pdf
from inspections.documents.labels import Label, render_labels
from inspections.factory.services.settings import set_hold_points
from inspections.register.services.projects import edit_scope
from inspections.sheets.models import Disposition
from inspections.sheets.services.findings import plan_finding
from inspections.workflows import dispatch, production
from inspections.workflows.findings import close_finding, hold_subject
from tests.support.documents import begin
from tests.support.lab import give_result
from tests.support.sheets import inspect


def words(form):
    return " ".join(cell.text for cell in form.cells())


def pages_of(pdf):
    return [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]


def test_the_certificate_names_a_concession_and_the_reports(works):
    piece = works.piece()
    tested = works.acceptance_set(works.finished(piece), "38")
    finding = inspect(piece, "finished", by=works.by, values={"width": "4"}).findings.get()
    plan_finding(finding, by=works.engineer, disposition=Disposition.DESIGNER, document="Design note 7")
    close_finding(finding, by=works.world.lead)
    production.release_pieces([piece], by=works.engineer)
    delivery = works.loaded(piece)
    assert [str(blocker) for blocker in describe(delivery, None).blockers] == ["The delivery has not been dispatched."]
    form = describe(dispatch.dispatch(delivery, by=works.by), None)
    assert form.blockers == ()
    for expected in (
        "合格 合格 合格 让步接收",
        "Design note 7",
        tested.code,
        "38",
        *(lot.code for lot in works.lots.values()),
    ):
        assert expected in words(form)

    document = begin(works.world, delivery, "factory-certificate", how=services.issue_for_ink)
    edit_scope(works.world.project, by=works.engineer, standard="db37-5257")
    assert queries.report(document).causes == []
    # A new draft is concluded by the new standard, and states the same results.
    assert words(describe(delivery, None)).rpartition("结论")[0] == words(form).rpartition("结论")[0]


@pytest.mark.parametrize(("strength", "stands"), [("36", True), ("27", False)])
def test_an_early_certificate_stands_or_falls_with_the_28_day_result(works, strength, stands):
    piece = works.piece()
    batch = works.finished(piece)
    awaited = works.acceptance_set(batch)
    works.test_beside(batch, "31", "release")
    production.release_pieces([piece], by=works.engineer, early=True)
    delivery = works.ship(piece)
    before = describe(delivery, None)
    assert "提前出厂" in words(before)
    give_result(awaited, strength, by=works.world.technician)
    after = describe(delivery, None)
    assert (after.substance() == before.substance(), not after.blockers) == (stands, stands)


def test_no_certificate_for_a_piece_that_left_unproven(works):
    piece = works.piece()
    works.finished(piece)
    set_hold_points(works.factory, by=works.engineer, reason="Rush", release=False)
    production.release_pieces([piece], by=works.engineer)
    form = describe(works.ship(piece), None)
    assert ["is short of acceptance sets" in str(blocker) for blocker in form.blockers] == [True]
    assert "未完成" in words(form)


def test_a_label_says_conforming_only_of_a_released_piece_with_no_hold(works):
    good, held, planned = works.piece("Q1"), works.piece("Q2"), works.piece("Q3")
    works.released(good, held)
    hold_subject(held, by=works.engineer, reason="Dropped")
    pdf = labels_pdf(planned.position.storey, by=works.by, base_url="https://qa.test/", layout="roll")
    for page, code, status in zip(pages_of(pdf), ("Q1", "Q2", "Q3"), ("合格", "待处理", "待检"), strict=True):
        assert code in page
        assert [word for word in ("合格", "待处理", "待检") if word in page] == [status]
    with pytest.raises(Refusal):
        labels_pdf(good, by=works.by, base_url="", layout="a3")


def test_eight_labels_fill_a_sheet_and_long_text_is_cut():
    label = Label("https://qa.test/", "厂" * 200, "Q1", "", [("工程名称", "名" * 200)])
    first, second = pages_of(render_labels([label] * 9, "a4"))
    assert (first.count("Q1"), second.count("Q1"), second.count("…")) == (8, 1, 2)
