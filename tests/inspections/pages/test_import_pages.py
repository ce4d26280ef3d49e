from io import BytesIO

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from inspections.core import audit
from inspections.core.models.job import Job
from inspections.imports.models import Import
from inspections.register.models import Piece
from inspections.sheets.models import Sheet
from tests.support.imports import as_xlsx


@pytest.fixture
def office(client, world):
    client.force_login(world.engineer)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    return client


def upload(office, kind, content, name="a.xlsx"):
    posted = {"text": content} if isinstance(content, str) else {"file": SimpleUploadedFile(name, content)}
    return office.post(f"/s/P1/imports/new/?kind={kind}", posted, follow=True)


def preview(office, columns_page, **changes):
    form = columns_page.context["form"]
    values = {field.name: field.value() or "" for field in form} | changes
    return office.post(columns_page.request["PATH_INFO"], values, follow=True)


def test_paste_correct_preview_confirm_and_the_correction_is_remembered(office, world, run_jobs):
    page = upload(office, "schedule", "墙板\t型号\t楼层\n<b>Q1</b>\tYWQ1\t3F")
    assert "Say which column is “Piece code”" in preview(office, page).text
    preview(office, page, **{"column-0": "code"})
    run_jobs()
    url = Import.objects.get().get_absolute_url()
    shown = office.get(url).text
    assert "Confirm the import" in shown
    assert "&lt;b&gt;Q1" in shown
    assert not Piece.objects.exists()

    office.post(f"{url}confirm/")
    office.post(f"{url}confirm/")
    assert "Being imported" in office.get(url).text
    run_jobs()
    Job.objects.update(state=Job.State.QUEUED)
    run_jobs()
    assert (Import.objects.get().counts, Piece.objects.get().code) == ({"new": 1}, "<b>Q1</b>")
    assert "Imported" in office.get("/s/P1/imports/").text
    assert upload(office, "schedule", "墙板\nQ2").context["form"]["column-0"].value() == "code"
    assert audit.alterations(world.project) == []


def test_errors_come_back_as_the_users_sheet_which_imports_once_mended(office, world, run_jobs):
    world.piece("Q1")
    rows = [["记录"], ["构件编号", "检查项目", "实测值"], ["Q1", "宽度", 2380], ["", "高度", "2,650"]]
    page = upload(office, "readings", as_xlsx(rows, merges=["A3:A4"]))
    assert set(preview(office, page).context["form"].errors) == {"answer-table", "answer-date", "answer-inspector"}
    answers = {"answer-table": "7.5.2", "answer-date": "2026-09-03", "answer-inspector": "甲"}
    preview(office, page, **answers)
    run_jobs()
    url = Import.objects.get().get_absolute_url()
    assert "2650 or 2.65" in office.get(url).text
    assert office.post(f"{url}confirm/").status_code == 409

    book = openpyxl.load_workbook(BytesIO(office.get(f"{url}errors/").getvalue()))
    sheet = book.active
    assert [cell.value for cell in sheet[3]] == ["Q1", "宽度", 2380, None]
    assert (sheet["D2"].value, sheet["D4"].value[:10]) == ("Reason for the error", "C4 “2,650”")
    sheet["C4"] = 2650
    book.save(mended := BytesIO())
    preview(office, upload(office, "readings", mended.getvalue()), **answers)
    run_jobs()
    office.post(f"{Import.objects.first().get_absolute_url()}confirm/")
    run_jobs()
    assert Sheet.objects.get().readings.count() == 2


def test_an_unreadable_file_is_refused_beside_its_field(office):
    assert upload(office, "schedule", b"").context["form"].errors == {"file": ["The file is empty."]}
    assert "Choose a file or paste" in upload(office, "schedule", "").text
    assert not Import.objects.exists()


def test_only_the_kinds_roles_may_import(office, world):
    path = upload(office, "schedule", "构件编号\nQ1").request["PATH_INFO"]
    office.force_login(world.inspector)
    assert upload(office, "schedule", "构件编号\nQ1").status_code == 403
    assert office.post(path).status_code == 403
    assert office.post(path.replace("columns", "confirm")).status_code == 403


def test_a_question_is_answered_in_the_preview_and_remembered(office, world, run_jobs):
    def previewed(text):
        preview(office, upload(office, "schedule", text))
        run_jobs()
        return Import.objects.first().get_absolute_url()

    url = previewed("型号\t宽度(公分)\t数量\nW1\t238\t1")
    assert "“公分” in the heading “宽度(公分)” is not understood" in office.get(url).text
    assert [office.post(f"{url}{step}/").status_code for step in ("confirm", "answers")] == [409, 400]
    office.post(f"{url}answers/", {"heading:宽度公分": "cm"})
    run_jobs()
    office.post(f"{url}confirm/")
    run_jobs()
    assert Piece.objects.get().piece_type.width == 2380
    assert "Confirm the import" in office.get(previewed("型号\t宽度(公分)\t数量\nW2\t298\t1")).text
