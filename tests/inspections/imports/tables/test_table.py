import pytest

from inspections.imports.layouts.readings import COLUMNS
from inspections.imports.tables import read_file, read_table
from tests.support.imports import as_xlsx
from tolerances.errors import InputError

HEADER = ["构件编号", "检查项目", "实测值"]


def table_of(content, **options):
    return read_table(read_file(content.encode() if isinstance(content, str) else content), COLUMNS, **options)


def said(table):
    return [(row.text("subject"), row.text("item"), row.numbers("measured")) for row in table.rows]


@pytest.mark.parametrize(
    "header",
    [
        "构件编号,检查项目,实测值1,实测值2",
        "SUBJECT,item,Measured 1 [mm],measured_2",
        '构 件 编 号*,"检查\n项目",第一次实测值,实测值（二）',
        "构件编号 Subject,检查项目 Item,实测值,实测值",
        "构件编号,检查项目,实测值(mm),\n,,1,2",
        "构件,,实测值,\n编号,检查项目,点1,点2",
        "构件编号,检查项目,实测值,实测值\n,,mm,(mm)",
        "构件编号,检查项目,实测值,实测值\nSubject,Item,Measured,Measured",
        "记录表\n工程名称,某工程,日期,2026-9-3\n\n构件编号,检查项目,实测值,",
    ],
)
def test_headers(header):
    assert said(table_of(f"{header}\nQ1,宽度,1,2")) == [("Q1", "宽度", [1, 2])]


def test_numbered_columns_keep_their_order_wherever_they_stand():
    assert said(table_of("实测值2,检查项目,实测值1,构件编号\n2,宽度,1,Q1")) == [("Q1", "宽度", [1, 2])]


@pytest.mark.parametrize(
    "header", ["构件编号,检查项目,实测值(m)", "单位：m\n构件编号,检查项目,实测值", "构件编号,检查项目,实测值/m"]
)
def test_a_unit_in_the_heading_or_above_it_is_converted(header):
    assert said(table_of(f"{header}\nQ1,宽度,2.38"))[0][2] == [2380]


def test_the_allowed_deviation_is_not_a_deviation():
    table = table_of("构件编号,检查项目,允许偏差,实测值\nQ1,宽度,3,1")
    assert table.rows[0].numbers("deviation") == []
    assert "允许偏差" in table.notes[0].en


def test_every_line_that_is_not_data_is_accounted_for():
    lines = [
        "构件编号,检查项目,实测值",
        "Q1,宽度,1",
        "小计,,1",
        "",
        "四层",
        "实测值,构件编号,检查项目",
        "2,Q2,高度",
        "检验员：,甲,",
    ]
    table = table_of("\n".join(lines))
    assert said(table) == [("Q1", "宽度", [1]), ("Q2", "高度", [2])]
    assert [place.row for place, _ in table.skipped] == [3, 5, 6, 8]


def test_a_remark_beside_a_reading_does_not_hide_it():
    assert len(table_of("备注,构件编号,检查项目,实测值\n备注：复测,Q1,宽度,9\n合计,Q1,高度,9").rows) == 2


def test_identifiers_fill_down_a_merge_and_readings_never_do():
    rows = [HEADER, ["Q1", "宽度", 1], ["", "高度", ""], ["", "厚度", 3]]
    table = table_of(as_xlsx(rows, merges=["A2:A3", "C2:C3"]))
    assert said(table) == [("Q1", "宽度", [1]), ("Q1", "高度", []), ("", "厚度", [3])]


def test_in_text_a_blank_repeats_only_under_a_blank_subject():
    table = table_of("构件编号,检查项目,实测值\nQ1,宽度,1\n,,2\n,高度,3\nQ2,,4")
    assert said(table) == [("Q1", "宽度", [1]), ("Q1", "宽度", [2]), ("Q1", "高度", [3]), ("Q2", "", [4])]


def test_a_number_split_by_its_comma_is_not_read_as_its_first_half():
    [problem] = table_of("构件编号,检查项目,实测值\nQ1,高度,2,650").problems
    assert "cell D2" in str(problem)


@pytest.mark.parametrize("reading", ["2 385", "2385mm", "(3)"])
def test_a_reading_under_no_heading_is_not_dropped_however_it_is_written(reading):
    [problem] = table_of(f"构件编号,检查项目,实测值\nQ1,宽度,2380,{reading}").problems
    assert "cell D2" in str(problem)


def test_true_is_not_one():
    table = table_of(as_xlsx([HEADER, ["Q1", "宽度", 1], ["Q1", "宽度", True]]))
    assert table.rows[0].numbers("measured") == [1]
    with pytest.raises(InputError, match="cell C3"):
        table.rows[1].numbers("measured")


def test_every_sheet_with_a_header_is_read_and_the_others_are_named():
    book = as_xlsx([["封面"]], 三层=[HEADER, ["Q1", "宽度", 1]], 四层=[HEADER[::-1], [2, "宽度", "Q2"]])
    table = table_of(book)
    assert [row.text("subject") for row in table.rows] == ["Q1", "Q2"]
    assert "“Sheet” was not read" in table.notes[0].en
    assert said(table_of(book, sheets=["四层"])) == [("Q2", "宽度", [2])]


def test_an_unknown_heading_is_named_and_can_be_corrected():
    content = "墙板,检查项目,实测值\nQ1,宽度,1"
    with pytest.raises(InputError, match=r"No column was found for “Subject”.*row 1: 墙板"):
        table_of(content)
    assert said(table_of(content, mapping={"墙板": "subject"})) == [("Q1", "宽度", [1])]


def test_two_columns_for_one_thing_are_a_question():
    with pytest.raises(InputError, match="Columns C and D both look like “Nominal”"):
        table_of("构件编号,检查项目,设计值,设计值,实测值\nQ1,宽度,1,2,1")
