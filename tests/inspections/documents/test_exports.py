import zipfile
from datetime import datetime
from io import BytesIO
from itertools import pairwise

import openpyxl
import pytest
from cryptography.hazmat.primitives.serialization import Encoding
from django.core.files.storage import default_storage
from django.db import connection
from pypdf import PdfReader

from inspections.core import attachments
from inspections.core.jobs import run_again
from inspections.documents.archive import CHECKSUMS, CONTENTS, file_name
from inspections.documents.dossier import parts
from inspections.documents.dossier.checklist import checklist
from inspections.documents.extent import Extent
from inspections.documents.models import Seal
from inspections.documents.seal import SealKey
from inspections.documents.services.exports import file_paper, request_export
from inspections.documents.shelves import Shelf
from inspections.sheets.models import Reading, Sheet
from qa.cli.main import main
from tests.support.attachments import SCAN, photo
from tests.support.documents import contents_of, correct_a_width, passing_lot, read, signed
from tests.support.imports import run_import
from tests.support.printed import pdf_pages, pdf_text, squeezed
from tests.support.register import make_world
from tolerances.registry import standards


@pytest.fixture
def command(capsys, monkeypatch):
    """Runs in this process, on the test's database."""
    monkeypatch.setattr("qa.database.upgrade", lambda: None)
    monkeypatch.setenv("PRECAST_QA_LANGUAGE", "en")

    def run(*words):
        code = main([str(word) for word in words])
        return code or 0, "".join(capsys.readouterr())

    return run


def rezipped(source, target, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        members = {name: old.read(name) for name in old.namelist()}
        change(members)
        for name, content in members.items():
            new.writestr(name, content)
    return target


def test_the_workbook_has_every_reading_as_typed_values(world, good_lot, command, tmp_path):
    assert command("export", "workbook", "--project", "P1", "--out", tmp_path / "p.xlsx")[0] == 0
    book = openpyxl.load_workbook(tmp_path / "p.xlsx")
    header, *rows = book["实测值"].values
    readings = [dict(zip(header, row, strict=True)) for row in rows]
    assert len(readings) == Reading.objects.exclude(deviation=None).count()
    width = next(row for row in readings if row["检查项目"] == "宽度")
    assert [width[name] for name in ("设计值", "实测值", "偏差", "下限", "判定")] == [2380, 2381, 1, -3, "合格"]
    assert isinstance(width["检查日期"], datetime)
    assert book["观察项"].max_row > Reading.objects.filter(deviation=None).count() > 0
    assert (book["构件清单"].max_row, book["检验批"]["E2"].value) == (4, "合格")
    assert all(sheet.freeze_panes == "A2" and sheet.auto_filter.ref for sheet in book)


def test_the_workbook_imports_again_here_and_into_another_project(world, good_lot, run_jobs):
    correct_a_width(world)
    export = request_export(world.project, "workbook", by=world.viewer)
    run_jobs()
    content = read(export.files.get())
    again = run_import("readings", world.project, world.engineer, content, name="p.xlsx")
    assert (again.problems, again.counts.keys()) == ([], {"known", "skipped"})
    measured = Reading.objects.filter(sheet__state="current", sheet__subject__kind="piece")

    other = make_world("P2")
    other.piece_type()
    for kind in ("schedule", "readings"):
        assert run_import(kind, other.project, other.engineer, content, name="p.xlsx").problems == []
    ours, theirs = (
        sorted(measured.filter(sheet__scope=project).values_list("sheet__subject__code", *Reading.CONTENT), key=str)
        for project in (world.project, other.project)
    )
    assert ours == theirs


def test_export_says_what_is_wrong(world, command, tmp_path):
    for words, cause in (
        (("--project", "NONE", "--out", tmp_path / "a"), "There are: P1"),
        (("--project", "P1", "--storey", "9#9F", "--out", tmp_path / "a"), "9#9F"),
        (("--project", "P1", "--out", tmp_path / "no" / "a"), "folder that exists"),
        (("--project", "P1", "--user", "nobody", "--out", tmp_path / "a"), "--user"),
    ):
        code, output = command("export", "workbook", *words)
        assert (code, cause in output) == (2, True)


def test_the_bound_volume_has_the_pages_of_each_single_file_where_its_bookmark_says(
    world, good_lot, command, tmp_path, run_jobs, monkeypatch
):
    signed(world, good_lot)
    monkeypatch.setattr(parts, "RECORDS_PER_PART", 4)
    assert command("export", "dossier", "--project", "P1", "--out", tmp_path / "dossier.zip")[0] == 0
    with zipfile.ZipFile(tmp_path / "dossier.zip") as archive:
        assert parts.BOOKLET not in archive.namelist()
        singles = [pdf_pages(archive.read(name)) for name in archive.namelist() if "/" in name]
        volume = archive.read("00 合订本.pdf")
    reader, pages = PdfReader(BytesIO(volume)), pdf_pages(volume)
    marks = [mark for section in reader.outline if isinstance(section, list) for mark in section]
    starts = [*map(reader.get_destination_page_number, marks), len(pages)]
    bound = [pages[start:end] for start, end in pairwise(starts)]
    assert len(singles) > 2 and sorted(bound) == sorted(singles)
    assert all(squeezed(mark.title.split()[0]) in own[0] for mark, own in zip(marks, bound, strict=True))


def test_a_dossier_holds_everything_and_any_change_to_it_is_named(world, good_lot, command, tmp_path, run_jobs):
    document = signed(world, good_lot)
    attachments.attach(good_lot.pieces()[0], photo(), by=world.inspector, name="墙面.jpg")
    drawings = file_paper(world.project, by=world.engineer, shelf="design", title="结施: 01/02")
    for content, name in ((photo(), "a.jpg"), (SCAN, "b.pdf")):
        attachments.attach(drawings, content, by=world.engineer, name=name)
    path = tmp_path / "dossier.zip"
    code, output = command("export", "dossier", "--project", "P1", "--out", path)
    assert code == 0 and "× Reports on high-strength bolts" in output and "Lot acceptance" not in output

    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        assert all(member.flag_bits & 0x800 for member in archive.infolist() if not member.filename.isascii())
        issued = next(name for name in names if "检验批质量验收记录 第1版" in name)
        assert archive.read(issued) == contents_of(document, "pdf")[0]
        volume, contents = PdfReader(BytesIO(archive.read("00 合订本.pdf"))), pdf_text(archive.read(CONTENTS))
    assert {"P1 质量记录.xlsx", "附件/1-3F-Q01 墙面.jpg", "01 设计文件/结施_ 01_02.jpg", CHECKSUMS} <= set(names)
    assert sum(name.startswith(Shelf.RECEIVING.folder) for name in names) == 1
    bookmarks = [mark for section in volume.outline if isinstance(section, list) for mark in section]
    page = volume.get_destination_page_number(next(mark for mark in bookmarks if "预制构件检验批质量" in mark.title))
    assert "主控项目" in squeezed(volume.pages[page].extract_text())
    assert f"检验批质量验收记录第1版.pdf已签发{page + 1}" in contents and "7.1.5-4缺×" in contents

    (tmp_path / "ours.pem").write_text(Seal.objects.get().certificate)
    code, output = command("verify", path, "--trust", tmp_path / "ours.pem", "--ledger")
    assert code == 0 and "Sealed by: P1 contractor" in output and "is trusted" in output and "holds the head" in output
    for change, named in (
        (lambda members: members.update({issued: b"other"}), f"{issued}: was altered"),
        (lambda members: members.pop(issued), f"{issued}: is missing"),
        (lambda members: members.update({"extra.pdf": b""}), "extra.pdf: was added"),
        (lambda members: members.update({CHECKSUMS: b""}), f"{CHECKSUMS}: was altered"),
        (lambda members: members.update({CONTENTS: members[CONTENTS] + b" "}), CONTENTS),
    ):
        code, output = command("verify", rezipped(path, tmp_path / "changed.zip", change))
        assert (code, named in output) == (1, True)
    (tmp_path / "cut.zip").write_bytes(path.read_bytes()[:5000])
    assert command("verify", tmp_path / "cut.zip")[0] == 1


def test_a_storeys_dossier_resumes_with_only_the_part_that_failed(world, good_lot, run_jobs, monkeypatch):
    world.piece("1-4F-Q01", storey=world.storey("4"))
    passing_lot(world, "5")
    made, make_part = [], parts.make_part

    def failing_once(export, part):
        made.append(part.get("kind"))
        if made.count("lot-acceptance") == 1 and made[-1] == "lot-acceptance":
            raise OSError
        return make_part(export, part)

    monkeypatch.setattr(parts, "make_part", failing_once)
    export = request_export(world.project, "dossier", by=world.viewer, storey=world.storey("3"))
    run_jobs(may_fail=True)
    before = len(made)
    run_again(export.job)
    run_jobs()
    assert made[before:] == ["lot-acceptance"]
    names = zipfile.ZipFile(BytesIO(read(export.files.get()))).namelist()
    assert sum("草稿" in name for name in names) == 2
    (table,) = (name for name in names if name.startswith(Shelf.RECEIVING.folder))
    assert "JC-1#3F" in table
    assert default_storage.listdir(f"dossiers/{export.pk}") == ([], [])


def test_the_checklist_counts_only_what_is_signed_and_names_the_storeys_without(world, good_lot):
    def lots():
        return next(row for row in checklist(Extent(world.project)) if row.shelf == "lots")

    assert (lots().met, lots().unsigned) == (False, 1)
    signed(world, good_lot)
    assert lots().met
    world.piece("1-4F-Q01", storey=world.storey("4"))
    assert (lots().met, lots().remark.en) == (False, "1 on file; none for 1#4F")


def test_every_required_document_has_a_shelf():
    assert {paper.shelf for pack in standards() for paper in pack.dossier.values()} <= set(Shelf)


def test_names_open_on_windows():
    assert [file_name(stem, ".pdf") for stem in ("../a:b?", "CON", " . ")] == ["_a_b_.pdf", "_CON.pdf", "_.pdf"]


def test_verify_names_whose_seal_it_found_and_catches_one_changed_byte(world, good_lot, command, tmp_path, run_jobs):
    document = signed(world, good_lot)
    run_jobs()
    pdf, path = bytearray(contents_of(document, "pdf")[0]), tmp_path / "lot.pdf"
    path.write_bytes(pdf)
    code, output = command("verify", path)
    assert code == 0 and "Sealed by: P1 contractor" in output and "not trusted" in output

    impostor = tmp_path / "other.pem"
    impostor.write_bytes(SealKey.generate("P1 contractor").certificate.public_bytes(Encoding.PEM))
    assert command("verify", path, "--trust", impostor)[0] == 1
    assert command("verify", path, "--trust", path)[0] == command("verify", tmp_path / "absent.pdf")[0] == 2
    sql("UPDATE core_ledgerentry SET hash = 'rewritten'")
    assert "does not hold the head" in command("verify", path, "--ledger")[1]

    pdf[len(pdf) // 3] ^= 1
    path.write_bytes(pdf)
    assert command("verify", path)[0] == 1


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


def overwrite(path, content):
    default_storage.delete(path)
    default_storage.save(path, BytesIO(content))


def test_verify_names_an_edited_reading_a_deleted_sheet_a_swapped_photo_and_a_swapped_file(
    world, good_lot, command, run_jobs
):
    wall = good_lot.pieces()[0]
    picture = attachments.attach(wall, photo(), by=world.inspector, name="crack.jpg")
    document = signed(world, good_lot)
    run_jobs()
    code, output = command("verify")
    assert (code, "P1 (ledger head" in output) == (0, True), output

    edited, deleted = (Sheet.objects.get(subject=wall.pk, stage=stage) for stage in ("receiving-size", "receiving"))
    sql(f"UPDATE sheets_reading SET measured = '2380' WHERE id = {edited.readings.exclude(measured=None)[0].pk}")
    for rows in (deleted.readings.all(), deleted.results.all(), Sheet.objects.filter(pk=deleted.pk)):
        rows._raw_delete("default")
    overwrite(picture.file.name, SCAN)
    overwrite(document.files.first().path, SCAN)
    code, output = command("verify")
    assert code == 1
    assert f"{edited.pk}: was altered: readings. [1-3F-Q01]" in output
    assert f"{deleted.pk}: was deleted. [1-3F-Q01]" in output
    assert "“crack.jpg” is missing or was altered" in output and document.files.first().name in output
