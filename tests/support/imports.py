"""Importing a table in a test, and saving one in the forms that users' files have."""

import csv
import io
import zipfile
from datetime import datetime, time
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

from inspections.imports.judge import judge_table
from inspections.imports.layouts import readings, schedule_columns
from inspections.imports.layouts.schedule import read_schedule
from inspections.imports.tables import BadRowsError, read_file, read_table

SAMPLES = Path(__file__).parents[1] / "data" / "samples"
PUBLIC_DATA = Path(__file__).resolve().parents[2].parent / "shared" / "public-data"


def run_import(kind, scope, by, content, *, name="", previewing=False, **answers):
    """Gives a Report. `content` is text, bytes or a path."""
    from inspections.imports.kind import kind_named
    from inspections.imports.reading import book_for, table_for
    from inspections.imports.running import run_table

    if isinstance(content, Path):
        content, name = content.read_bytes(), content.name
    chosen = kind_named(kind, scope)
    book = book_for(chosen, content.encode() if isinstance(content, str) else content, name)
    return run_table(chosen, table_for(chosen, book, {}, answers, ()), scope, by=by, previewing=previewing)


def import_in_browser(page, scope_url, kind, path, **answers):
    """As a person does it, in the Chinese pages. `scope_url` ends in /s/CODE/; answers go by column key."""
    page.goto(f"{scope_url}imports/new/?kind={kind}")
    page.set_input_files("input[type=file]", path)
    page.get_by_role("button", name="上传", exact=True).click()
    for key, value in answers.items():
        field = page.locator(f"[name=answer-{key}]")
        (field.select_option if field.evaluate("field => field.tagName") == "SELECT" else field.fill)(value)
    page.get_by_role("button", name="预览", exact=True).click()
    page.get_by_role("button", name="确认导入").click()
    page.get_by_text("文件已导入。").wait_for()


def public_file(name):
    if not (PUBLIC_DATA / name).exists():
        pytest.skip(f"{name} is not in {PUBLIC_DATA}")
    return PUBLIC_DATA / name


def sample_rows(name):
    return list(csv.reader(io.StringIO((SAMPLES / name).read_text("utf-8-sig"))))


def as_text(rows, delimiter=",", encoding="utf-8", line_end="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, merges=(), **other_sheets):
    book = openpyxl.Workbook()
    for sheet, content in [(book.active, rows), *((book.create_sheet(name), r) for name, r in other_sheets.items())]:
        for row in content:
            sheet.append([None if cell == "" else cell for cell in row])
    for merge in merges:
        book.active.merge_cells(merge)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_xls(rows, errors=()):
    """`errors` are the (row, column) of cells that show #DIV/0!."""
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet")
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            if (top, left) in errors:
                sheet.row(top).set_cell_error(left, "#DIV/0!")
            elif cell != "":
                sheet.write(top, left, cell)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_ods(rows):
    """A cell given as bytes is its own XML."""

    def cell(value):
        if isinstance(value, bytes):
            return value.decode()
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, row or ['']))}</table:table-row>" for row in rows)
    content = (
        f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Sheet">'
        f"{body}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mimetype, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def table_of(content, columns, answers):
    return read_table(read_file(content.encode() if isinstance(content, str) else content), columns, answers=answers)


def judged(content, answers=None):
    """Each result of `judge` by table 7.5.2, as "subject item deviation verdict"."""
    table = table_of(content, readings.COLUMNS, {"standard": "cecs-dry", "table": "7.5.2"} | (answers or {}))
    results = (each.as_json() for each in judge_table(table))
    return [" ".join(each[key] for key in ("subject", "item", "deviation", "verdict")) for each in results]


def listed(content, answers=None):
    """A schedule's pieces, and its notes as one text."""
    table = table_of(content, schedule_columns.COLUMNS, answers)
    entries, problems = read_schedule(table)
    if problems or table.problems:
        raise BadRowsError(problems + table.problems)
    return [entry.as_json(code) for entry in entries for code in entry.codes], " ".join(note.en for note in table.notes)


def poured_batch(world, code, day):
    """A batch that is only there to be named by a file."""
    from inspections.core import ledger
    from inspections.factory.services.batches import add_batch

    batch = add_batch(world.factory, by=world.inspector, code=code, mix="C30-1", grade=30, shift="day", volume=5)
    poured_at = datetime.combine(day, time(8), world.factory.zone)
    return ledger.change(batch, "batch.poured", by=world.inspector, poured_at=poured_at)
