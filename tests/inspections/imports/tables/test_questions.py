import io

import openpyxl
import pytest
import xlwt

from inspections.imports.kinds import curing, torque
from inspections.imports.layouts.readings import COLUMNS
from inspections.imports.tables import QuestionError, read_file
from inspections.imports.tables.cells import read_number, read_text
from tests.support.imports import as_ods, as_xlsx, judged, listed, table_of
from tolerances.errors import InputError


def asked(read, *arguments):
    with pytest.raises(QuestionError) as caught:
        read(*arguments)
    [question] = caught.value.questions
    return question.key, [value for value, _ in question.options]


@pytest.mark.parametrize(
    ("content", "key", "option"),
    [
        ("构件编号,楼层\nQ1,1-3F", "file:hyphen", "place"),
        ("构件编号,楼层,数量\nQ1,3F~4F,4", "file:quantity", "total"),
        ("构件编号,要货数\nQ1,4", "column:要货数", "quantity"),
        ("构件编号,说明\nQ1,2380*2650*200", "column:说明", "size"),
        ("构件编号,Breedte\nQ1,2380", "column:breedte", "width"),
        ("构件编号,数量(m³)\nQ1,2", "heading:数量m3", "ignore"),
        ("构件编号,宽度,单位\nQ1,238,cm", "heading:宽度", "cm"),
    ],
)
def test_a_schedule_asks(content, key, option):
    found, options = asked(listed, content)
    assert (found, option in options) == (key, True)
    assert listed(content, {key: option})[0]


def test_a_total_is_shared_among_the_storeys_of_a_range():
    pieces, _ = listed("构件编号,楼层,数量\nQ1,B1~1F,4", {"file:quantity": "total"})
    assert [piece["code"] for piece in pieces] == ["B1-Q1-1", "B1-Q1-2", "1F-Q1-1", "1F-Q1-2"]
    with pytest.raises(InputError, match="which storeys"):
        listed("构件编号,楼层\nQ1,3F~屋面")


def test_a_summary_of_marks_beside_the_list_of_pieces_is_not_read_again():
    pieces, notes = listed(as_xlsx([["构件编号", "型号"], ["Q1", "W"]], 汇总=[["型号", "数量"], ["W", 1]]))
    assert ([piece["code"] for piece in pieces], "“汇总” was not read" in notes) == (["Q1"], True)


def test_a_second_reading_is_not_left_unread():
    content = "构件编号,检查项目,设计值,实测值,复测\nQ1,宽度,2380,2381,2386"
    assert asked(judged, content) == ("column:复测", ["measured", "ignore"])
    assert judged(content, {"column:复测": "measured"}) == ["Q1 width 6 fail"]


def test_small_numbers_under_codes_may_be_readings_or_deviations():
    content = "检查项目,设计值,Q1,Q2\n主筋保护层,15,2,9"
    assert asked(judged, content) == ("file:cells", ["measured", "deviation"])
    assert judged(content, {"file:cells": "deviation"}) == ["Q1 cover 2 pass", "Q2 cover 9 fail"]


def test_each_block_of_pieces_and_each_form_keeps_its_own_codes():
    blocks = "检查项目,设计值,Q1,Q2\n宽度,2380,2381,2382\n检查项目,设计值,Q3,Q4\n宽度,2380,2383,2384"
    assert judged(blocks) == ["Q1 width 1 pass", "Q2 width 2 pass", "Q3 width 3 pass", "Q4 width 4 fail"]
    above = "\n".join(
        f"构件编号,,Q{n},Q{n + 1}\n检查项目,设计值,实测值,实测值\n宽度,2380,238{n},238{n + 1}" for n in (1, 3)
    )
    assert judged(above) == judged(blocks)
    with pytest.raises(InputError, match="No column was found for “Subject”"):
        judged("构件编号,Q1,Q2\n检查项目,设计值,实测值,实测值\n宽度,2380,2381,2382")
    form = [["检查项目", "设计值", "实测值"], ["宽度", 2380, 2381]]
    assert judged(as_xlsx([["构件编号：Q1"], *form], B=[["构件编号", "Q2"], *form])) == [
        "Q1 width 1 pass",
        "Q2 width 1 pass",
    ]
    with pytest.raises(InputError, match="row 6: Subject is missing"):
        judged(
            "构件编号：Q1\n检查项目,设计值,实测值\n宽度,2380,2381\n构件编号：\n检查项目,设计值,实测值\n高度,2650,2659"
        )


def test_a_form_gives_its_date_and_inspector():
    forms = "\n".join(f"构件编号：Q{n}\n检查日期：2026-9-{n} 检验员：甲{n}\n检查项目,实测值\n宽度,2381" for n in "12")
    rows = table_of(forms, COLUMNS, {}).rows
    assert [(row.text("subject"), row.date("date").day, row.text("inspector")) for row in rows] == [
        ("Q1", 1, "甲1"),
        ("Q2", 2, "甲2"),
    ]


def test_the_width_of_an_opening_is_not_the_pieces():
    with pytest.raises(InputError, match="门窗口 宽度"):
        judged("构件编号,检查项目,,偏差\nQ1,门窗口,宽度,1")
    [piece], _ = listed("构件编号,构件,,洞口,\n,宽,高,宽,高\nQ1,2380,2650,900,1500")
    assert piece["size_mm"] == [None, "2380", None]


def test_of_two_probes_the_user_picks_one():
    content = "Time,温度1(℃),温度2(℃)\n2026-09-03 08:00,20,61"
    assert asked(table_of, content, curing.COLUMNS, {}) == ("which:temperature", ["温度1c", "温度2c"])
    assert table_of(content, curing.COLUMNS, {"which:temperature": "温度2c"}).rows[0].number("temperature") == 61


def test_a_unit_or_zone_above_the_table_is_obeyed():
    [row] = table_of(
        "单位：kgf·m,Time zone: UTC\n节点,螺栓号,扭矩,时间\nN,1,10,2026-09-03 01:00", torque.COLUMNS, {}
    ).rows
    assert (str(row.number("torque")), str(row.moment("at", None))) == ("98.0665", "2026-09-03 01:00:00+00:00")
    unknown = "Time zone: CST\n节点,螺栓号,扭矩,时间\nN,1,10,2026-09-03 01:00"
    assert asked(table_of, unknown, torque.COLUMNS, {})[0] == "heading:时间"


def test_a_code_is_what_its_cell_shows_and_hidden_cells_are_known_in_each_format():
    formats = {"0000": "0301", '"Q"0': "Q301", "00\\-00": "03-01", "0_ ": "301", "0.00": "301", '0"cm"': "301cm"}
    book, old = openpyxl.Workbook(), xlwt.Workbook()
    sheet = old.add_sheet("Sheet")
    for index, code in enumerate(formats):
        book.active.cell(1, index + 1, 301).number_format = code
        sheet.write(0, index, 301, xlwt.easyxf(num_format_str=code))
    book.active.row_dimensions[1].hidden = book.active.column_dimensions["B"].hidden = True
    sheet.row(0).hidden = sheet.col(1).hidden = True
    for each in (book, old):
        each.save(file := io.BytesIO())
        [grid] = read_file(file.getvalue()).grids
        assert list(map(read_text, grid.rows[0])) == list(formats.values())
        assert [read_number(cell, "mm") for cell in grid.rows[0]] == [301] * 5 + [3010]
        assert (grid.hidden_rows, grid.hidden_columns) == ([0], [1])
    padded = b'<table:table-cell office:value-type="float" office:value="301"><text:p>0301</text:p></table:table-cell>'
    assert read_text(read_file(as_ods([[padded]])).grids[0].rows[0][0]) == "0301"
