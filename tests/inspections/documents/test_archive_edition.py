import zipfile
from datetime import date, timedelta
from io import BytesIO

import pytest
from django.core.files.storage import default_storage
from PIL import Image
from pypdf import PdfReader

from inspections.core import attachments
from inspections.core.isolated import isolated
from inspections.core.models import Scope
from inspections.documents import pdf, services
from inspections.documents.archive import VOLUMES, check_dossier
from inspections.documents.audit import altered_in
from inspections.documents.dossier.checklist import checklist
from inspections.documents.extent import Extent
from inspections.documents.seal import check_seal
from inspections.documents.services.exports import delete_expired, file_paper, request_export
from inspections.documents.shelves import Shelf
from inspections.documents.volumes import binding
from inspections.documents.volumes.gathering import Item, Series
from inspections.documents.volumes.raster import pictures_of
from inspections.sheets.models import Finding
from inspections.workflows.findings import report_finding
from inspections.workflows.sheets import correct_sheet
from qa.demo.readings import entries_for
from tests.support.attachments import SCAN, photo
from tests.support.documents import begin, contents_of, passing_lot, read, signed
from tests.support.printed import pdf_pages, pdf_text
from tests.support.register import make_world
from tests.support.sheets import inspect
from tests.support.volumes import SITE, outside_pdf


def file(world, shelf, *scans, **said):
    paper = file_paper(world.project, by=world.engineer, shelf=shelf, title=f"{shelf} paper", **said)
    for scan in scans or [photo()]:
        attachments.attach(paper, scan, by=world.engineer, name="scan")
    return paper


def archived(world, run_jobs):
    export = request_export(world.project, "archive", by=world.viewer)
    run_jobs()
    with zipfile.ZipFile(BytesIO(read(export.files.get()))) as archive:
        return export, {name: archive.read(name) for name in archive.namelist()}


def found(world, shelf):
    return next(row for row in checklist(Extent(world.project)) if row.shelf == shelf)


def test_a_volume_holds_only_what_is_signed_and_its_contents_list_finds_each_page(world, good_lot, run_jobs, tmp_path):
    document = signed(world, good_lot)
    withdrawn, waiting = signed(world, passing_lot(world, "4")), begin(world, passing_lot(world, "5"))
    services.withdraw(withdrawn, "Wrong storey", by=world.engineer)
    report = outside_pdf(pages=2)
    file(world, "bolts", report, photo(), number="BG-7", issuer="检测中心", dated=date(2026, 3, 1))
    file(world, "other", SCAN)
    file(world, "design")
    export, members = archived(world, run_jobs)

    assert [name for name in members if "/" not in name] == [
        SITE,
        "02 设计及图纸会审文件.pdf",
        "SHA256SUMS.txt",
        VOLUMES,
    ]
    cover, contents, *body, closing = pdf_pages(members[SITE])
    assert "共2卷第1卷" in cover and "档号" in cover and "2026-03-01至" in cover
    assert contents.count("序号文件编号责任者文件题名日期页次备注") == 1
    assert "1BG-7检测中心boltspaper2026-03-011扫描件" in contents
    issued = [page for content in contents_of(document, "pdf") for page in pdf_pages(content)]
    assert body[:-1] == [f"{page}{number}" for number, page in enumerate(["", "", "", *issued], 1)]
    assert f"{world.project.today()}4" in contents and f"{len(body)}-{len(body)}见原件" in contents
    assert "代替页" in body[-1] and body[-1].endswith(str(len(body)))
    assert withdrawn.number not in contents and waiting.number not in contents
    # The two other lots, and the building's summary.
    assert f"文件4件，{len(body)}页" in closing and "另有3份" in closing and "第4号文件未能装入" in closing
    assert "检验批验收记录" in closing and "7.1.5-4已有1份✓" in pdf_text(members[VOLUMES])
    assert PdfReader(BytesIO(members[SITE])).page_labels[:3] == ["i", "ii", "1"]

    assert {report, SCAN, *contents_of(document, "pdf")} <= set(members.values())
    assert check_seal(members[SITE]).fault is None
    (tmp_path / "a.zip").write_bytes(read(export.files.get()))
    assert check_dossier(tmp_path / "a.zip")[1] == []


@pytest.mark.once
def test_a_copy_signed_in_ink_is_filed_as_its_scan_and_an_old_file_is_left_alone(
    world, good_lot, run_jobs, monkeypatch
):
    monkeypatch.setattr(pdf, "archival", lambda content: content)
    document = begin(world, good_lot, how=services.issue_for_ink)
    run_jobs()
    monkeypatch.undo()
    before = contents_of(document, "pdf")
    assert SITE not in archived(world, run_jobs)[1]

    scan = attachments.attach(document, photo(), by=world.engineer, name="signed.jpg")
    services.record_scan(document, [scan], signed_on=world.project.today(), by=world.engineer)
    contents = pdf_pages(archived(world, run_jobs)[1][SITE])[1]
    assert "签字扫描件" in contents and "签发件" in contents, "One page cannot be the whole of two forms"
    assert contents_of(document, "pdf") == before


def test_a_volume_ends_between_documents():
    items = [Item(Series.SITE, Shelf.LOTS, "", pages=pages) for pages in (150, 50, 1, 300, 2)]
    items.insert(1, Item(Series.FACTORY, Shelf.PRODUCTION, "", pages=7))
    assert [volume.pages for volume in binding.divided(items)] == [200, 1, 300, 2, 7]


def test_an_outside_pdf_is_drawn_with_chinese_that_it_holds_no_font_for():
    [(jpeg, width, _height)] = isolated(pictures_of, outside_pdf())
    chinese = Image.open(BytesIO(jpeg)).convert("L").crop((0, 0, 1600, 600))
    assert round(width) == 595 and sum(chinese.histogram()[:100]) > 5000


@pytest.mark.once
def test_checklists_tick_no_report(db):
    world = make_world("P2", standard="cecs-hybrid")
    world.piece_type(values={"bar_connection": "sleeve"})
    for wall in world.walls(rooms=1, per_room=1):
        for stage in ("receiving", "grouting"):
            assert inspect(wall, stage, by=world.inspector).verdict == "pass"
    assert not any(row.held or (row.met and not row.optional) for row in checklist(Extent(world.project)))
    file(world, "connections")
    row = found(world, "connections")
    assert (row.met, row.remark.en, row.file_under) == (False, "1 on file; lacks the test report", "splice-tests")
    report = file(world, "splice-tests")
    assert found(world, "connections").met
    attachments.withdraw(attachments.attachments_of(report).get(), by=world.engineer, reason="Another project's")
    assert not found(world, "connections").met


@pytest.mark.once
def test_a_corrected_slip_is_no_grave_problem(db):
    world = make_world("P2", standard="cecs-hybrid")
    [wall] = world.walls(rooms=1, per_room=1)
    slip = inspect(wall, "receiving-size", by=world.inspector, values={"width": "30"})
    correct_sheet(slip, entries_for(slip.blank, {}), by=world.engineer, reason="Typed 30 for 3")
    assert Finding.objects.exists()
    row = found(world, "findings")
    assert (row.met, row.held, row.unsigned) == (True, 0, 0)
    report_finding(wall, by=world.inspector, description="A crack right through", serious=True)
    row = found(world, "findings")
    assert (row.met, row.unsigned) == (False, 1)


def test_an_export_is_deleted_after_its_time_and_verify_does_not_miss_it(world, client, run_jobs, settings):
    exports = []
    for days in (0, 30):
        settings.EXPORT_DAYS = days
        exports.append(request_export(world.project, "workbook", by=world.viewer))
    run_jobs()
    kept, brief = (export.files.get() for export in exports)
    client.force_login(world.viewer)
    today = world.project.today()
    for days, gone in ((30, False), (31, True)):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("django.utils.timezone.localdate", lambda *args, days=days, **more: today + timedelta(days))
            patch.setattr(Scope, "today", lambda scope, days=days: today + timedelta(days))
            delete_expired()
        assert (default_storage.exists(kept.path), default_storage.exists(brief.path)) == (True, not gone)
    assert altered_in(world.project) == []
    assert client.get(brief.get_absolute_url()).status_code == 404
    assert "已被删除" in client.get(exports[1].get_absolute_url()).text
    assert "已删除" in client.get("/s/P1/exports/").text
