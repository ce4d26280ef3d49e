"""The samples, saved again in the ways that people and programs save them, give the same result."""

from contextlib import suppress

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from inspections.imports.judge import judge_table
from inspections.imports.layouts import readings, schedule_columns
from inspections.imports.layouts.schedule import read_schedule
from inspections.imports.tables import BadRowsError, read_file, read_table
from tests.support.imports import SAMPLES, as_ods, as_text, as_xls, as_xlsx, sample_rows
from tolerances.errors import InputError

FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
NUMBER_STYLES = (str, int, "{}.0".format, "{} mm".format, " {}\u3000".format, lambda text: text.translate(FULL_WIDTH))
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "gbk", "gb18030")


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, database=None, deadline=None, phases=[Phase.generate])


def results(content):
    answers = {"standard": "cecs-dry", "table": "7.5.2"}
    return [each.as_json() for each in judge_table(read_table(read_file(content), readings.COLUMNS, answers=answers))]


def pieces(content):
    table = read_table(read_file(content), schedule_columns.COLUMNS)
    entries, problems = read_schedule(table)
    if problems or table.problems:
        raise BadRowsError(problems + table.problems)
    return [entry.as_json(entry.codes[0]) for entry in entries]


@st.composite
def as_kept(draw, name, columns):
    header, *body = sample_rows(name)
    known = {column.title.zh: column for column in columns}
    style, dash = draw(st.sampled_from(NUMBER_STYLES)), draw(st.sampled_from(["", "/"]))
    body = [[style(cell) if cell.isdigit() else cell or dash for cell in row] for row in body]
    if "检查项目" in header and draw(st.booleans()):
        codes = [row[0] for row in body]
        body = [[row[0] * (row[0] not in codes[:at]), *row[1:]] for at, row in enumerate(body)]
    case = draw(st.sampled_from([str, str.upper, str.lower]))
    titles = [case(draw(st.sampled_from([title, known[title].title.en, *known[title].also[:1]]))) for title in header]
    units = ["mm" if known[title].unit else "" for title in header]
    in_brackets = [f"{title}（{unit}）" if unit else title for title, unit in zip(titles, units, strict=True)]
    top = draw(st.sampled_from([[titles], [in_brackets], [titles, units]]))
    total = ["合计", *[""] * (len(header) - 2), len(body)]
    order = draw(st.permutations(range(len(header))))
    rows = [[row[at] for at in order] for row in [*top, *body, *[total] * draw(st.booleans())]]
    for at in draw(st.lists(st.integers(len(top), len(rows)), max_size=3)):
        rows.insert(at, [])
    above = draw(st.lists(st.sampled_from([["一号楼记录表"], [], ["工程名称", "某工程", "单位:mm"]]), max_size=9))
    below = draw(st.sampled_from([[], [[], ["检验员：", "", "日期：2026年9月3日"]], [["Checked by: QA"]]]))
    margin = [""] * draw(st.integers(0, 2))
    return [margin + row for row in above + rows + below]


@st.composite
def text_file(draw, rows):
    form = [draw(st.sampled_from(choices)) for choices in (",;\t", ENCODINGS, ["\r\n", "\n", "\r"])]
    return as_text(draw(rows), *form)


def workbook(rows):
    return st.builds(lambda save, rows: save(rows), st.sampled_from([as_xlsx, as_xls, as_ods]), rows)


READINGS, SCHEDULE = as_kept("readings.csv", readings.COLUMNS), as_kept("schedule.csv", schedule_columns.COLUMNS)
CLEAN_READINGS, CLEAN_SCHEDULE = ((SAMPLES / name).read_bytes() for name in ("readings.csv", "schedule.csv"))


@seeded(40)
@given(text_file(READINGS), text_file(SCHEDULE))
def test_text_files(kept_readings, kept_schedule):
    assert results(kept_readings) == results(CLEAN_READINGS)
    assert pieces(kept_schedule) == pieces(CLEAN_SCHEDULE)


@seeded(8)
@given(workbook(READINGS), workbook(SCHEDULE))
def test_workbooks(kept_readings, kept_schedule):
    assert results(kept_readings) == results(CLEAN_READINGS)
    assert pieces(kept_schedule) == pieces(CLEAN_SCHEDULE)


def read_or_refused(content):
    """Any exception but InputError would reach the user as a traceback."""
    for read in (results, pieces):
        with suppress(InputError):
            assert isinstance(read(content), list)


@pytest.mark.slow
@seeded(150)
@given(st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", CLEAN_READINGS[:90], CLEAN_SCHEDULE[:150]]), st.binary())
def test_arbitrary_bytes_are_read_or_refused(start, rest):
    read_or_refused(start + rest)


@pytest.mark.slow
@seeded(6)
@given(st.sampled_from([as_xlsx, as_xls, as_ods]), st.floats(0.01, 1), st.binary(min_size=4, max_size=40))
def test_a_damaged_workbook_is_read_or_refused(save, where, noise):
    content = save(sample_rows("readings.csv")[:5])
    at = int(len(content) * where)
    read_or_refused(content[:at] + noise + content[at + len(noise) :])


@pytest.mark.slow
@seeded(200)
@given(st.text() | st.text("0123456789.,-+Ee/#*×FC层号楼 mm{}'\"="), st.integers(0, 30), st.integers(0, 1))
def test_arbitrary_cell_text_is_read_or_refused(text, column, row):
    for columns in (readings.COLUMNS, schedule_columns.COLUMNS):
        rows = [[each.title.zh for each in columns], [each.example for each in columns]]
        rows[row][column % len(columns)] = text
        read_or_refused(as_text(rows))
