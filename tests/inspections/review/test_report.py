from io import BytesIO
from zipfile import ZipFile

import pytest

from inspections.core.errors import Refusal
from inspections.documents import services as documents
from inspections.documents.excel import render_excel
from inspections.documents.kind import kind_named
from inspections.documents.pdf import render_pdf
from inspections.documents.printing import Printing
from inspections.documents.services.exports import request_export
from inspections.documents.shelves import Shelf
from inspections.review.services import values
from inspections.review.services.reviews import run_review
from inspections.workflows import design_review
from tests.support.documents import DRAWING, begin, read
from tests.support.printed import excel_cells, pdf_text, text_off_the_page
from tests.support.review import passed_review

pytestmark = pytest.mark.once


def test_the_report_prints_the_working_and_can_be_signed_only_while_the_review_stands(world):
    kind, wall = kind_named("design-review"), world.piece().piece_type
    review = passed_review(world)
    form = kind.describe(review, world.project)
    assert form.blockers == ()
    pdf = render_pdf(form, Printing()).content
    assert all(words in pdf_text(pdf) for words in ("906.24kN", "≥792.288kN", "113.952kN", "结施-02", "不含结构分析"))
    assert text_off_the_page(pdf) == []
    assert "906.24 kN" in [cell.value for cell in excel_cells(render_excel(form).content)]

    values.set_type_values(wall, by=world.engineer, values={"hoop_spacing": "250", "roughness": ""})
    stale = kind.describe(review, world.project)
    assert stale.blockers
    assert stale.substance() != form.substance()

    again = run_review(review.building, by=world.engineer, drawings="B", keep_rulings=True)
    failed = kind.describe(again, world.project)
    printed = [cell.text for cell in failed.cells()]
    assert failed.blockers
    assert {"△不合格", "未检查", "未关闭", "缺少：粗糙面凹凸深度"} <= set(printed)
    assert list(kind.records(world.project, [world.storey()])) == [again]
    assert list(kind.records(world.project, [])) == []


def test_the_signed_report_is_in_the_dossier_until_the_design_changes(world, run_jobs):
    def filed():
        export = request_export(world.project, "dossier", by=world.viewer)
        run_jobs()
        return [name for name in ZipFile(BytesIO(read(export.files.get()))).namelist() if "图纸会审" in name]

    world.piece()
    review = passed_review(world)
    document = begin(world, review, "design-review")
    for person in (world.engineer, world.lead, world.supervising):
        documents.sign(document, DRAWING, by=person)
    assert [name.startswith(Shelf.DESIGN_REVIEW.folder) and "草稿" not in name for name in filed()] == [True]
    for height, state in (("54", "current"), ("50", "withdrawn")):
        design_review.set_values(review.building, by=world.engineer, values={"height_m": height})
        document.refresh_from_db()
        assert document.state == state
    assert all("草稿" in name for name in filed())
    with pytest.raises(Refusal):
        begin(world, review, "design-review")
