"""Reading and filling blanks, with no database."""

import subprocess
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

from inspections.documents import signers, wording
from inspections.documents.blocks import cell, fields, grouped, label, sign_off, table
from inspections.documents.form import Form
from inspections.documents.office import converting, labels
from inspections.documents.office.filling import fill
from inspections.documents.office.placing import read_placing
from inspections.documents.office.proposing import propose
from inspections.documents.office.reading import read_blank
from inspections.documents.office.values import values_of
from tests.support.office_templates import W, empty_rows, printed_items, relation, word
from tolerances.errors import InputError

PASSED = ("抽查3处，合格3处\n+1，0，-2", "100%")


def form(*general, project="示例花园", more=()):
    def rows(items):
        return [[n, name, "±3mm", 3, "3/3", *outcome] for n, (name, *outcome) in enumerate(items, 1)]

    body = grouped(label("主控项目"), rows([("严重缺陷", "抽查3件，合格3件", "✓")]))
    body += grouped(label("一般项目"), rows([("宽度", *PASSED), *general]))
    header = [
        cell("验收项目", cols=3),
        "设计要求及\n规范规定",
        "样本\n总数",
        "最小/实际\n抽样数量",
        "检查记录",
        "检查\n结果",
    ]
    grids = [
        fields([(wording.UNIT_PROJECT, project), (wording.CONTRACTOR, "示例建设")], [("检验批部位", "2#1F")]),
        table((1,) * 8, header, body),
        *more,
        sign_off(wording.CONTRACTORS_RESULT, signers.SITE_SUPERVISOR, signers.INSPECTOR, finding="检查完毕"),
        sign_off(wording.SUPERVISORS_CONCLUSION, signers.SUPERVISING_ENGINEER, conclusion=wording.ACCEPTED),
    ]
    return Form(wording.PROJECT, "N-001", grids)


def filled(content, described, correct=lambda placing: None):
    blank = read_blank(content)
    placing = propose(blank, values_of(form()))
    correct(placing)
    return blank, fill(blank, placing, values_of(described))


def stops(*arguments):
    return " ".join(stop.en for stop in filled(*arguments)[1].stops)


def test_printed_items_are_recognised_and_nothing_printed_stands_for_the_record():
    blank, filling = filled(printed_items(), form(("高度", *PASSED), project="=1+1 {{编号}} 编号：x"))
    assert (filling.stops, [one.zh for one in filling.left_out]) == ([], ["高度"])
    sheet, before = (
        openpyxl.load_workbook(BytesIO(one)).active for one in (blank.filled(filling.pages, "A&B"), printed_items())
    )
    assert (sheet["D3"].value, sheet["D3"].data_type) == ("=1+1 {{编号}} 编号：x", "s")
    assert [sheet[key].value for key in ("F2", "D4", "D5")] == ["编号：N-001", "示例建设", "2#1F"]
    assert [one.value for one in sheet[11][2:]] == ["墙板宽度", "±3mm", "3", "3/3", *PASSED]
    assert [sheet[key].value for key in ("G8", "H8", "H9", "G12")] == ["本记录无此项", "/", "✓", "本记录无此项"]
    assert sheet["D13"].value.startswith("检查完毕\n专业工长：") and "同意" not in sheet["D14"].value
    assert (sheet.merged_cells, sheet.page_setup, sheet.print_area) == (
        before.merged_cells,
        before.page_setup,
        before.print_area,
    )
    for key in ("A1", "D3", "G11"):
        assert (repr(sheet[key].font), repr(sheet[key].border)) == (repr(before[key].font), repr(before[key].border))
    assert "A&&B" in sheet.oddFooter.left.text and "示例省" in sheet.oddFooter.right.text


def test_rows_that_run_out_continue_on_a_copy_of_the_sheet():
    blank, filling = filled(empty_rows(2), form(*((f"项{n}", *PASSED) for n in range(3))))
    sheets = openpyxl.load_workbook(BytesIO(blank.filled(filling.pages, ""))).worksheets
    assert filling.stops == []
    assert [sheet[f"B{row}"].value or "" for sheet in sheets for row in (5, 6)] == [
        "严重缺陷",
        "宽度",
        "项0",
        "项1",
        "项2",
        "",
    ]
    assert [sheets[1][f"{column}5"].value for column in "DEFG"] == ["100%", "+1", "0", "-2"]
    assert sheets[2]["A2"].value == "工程名称：示例花园    检验批部位：2#1F"
    assert sheets[2]["D2"].value == "总包单位：示例建设    资料编号：N-001"
    assert sheets[2].print_area == "'续表3'!$A$1:$N$8"


def test_word_keeps_each_item_in_its_group_and_text_as_text():
    blank, filling = filled(word(1), form(("<w:b/>&", *PASSED)))
    content = blank.filled(filling.pages, "草稿")
    texts = {spot.key: spot.text for spot in read_blank(content).spots}
    assert filling.stops == []
    assert [texts[key] for key in ("T1.A4", "T1.A6", "T2.A4", "T2.A6")] == ["严重缺陷", "宽度", "", "<w:b/>&"]
    assert texts["P2"] == "工程名称：示例花园          编号：N-001"
    assert ZipFile(BytesIO(content)).read("word/document.xml").count(b'w:w="11906"') == 2


@pytest.mark.parametrize(
    "outcome",
    [
        ("抽查3件，合格2件", "×"),
        ("抽查10处，合格9处", "90%"),
        ("抽查3处，合格3处，其中1处经处理后验收", "100%"),
        ("抽查3处，合格3处，尚缺1处", "未完成"),
        ("抽查3个节点12个螺栓，11个为2～3扣", "✓"),
        ("○+4", "100%"),
        ("", "a verdict that a later form invents"),
    ],
)
def test_an_item_that_is_less_than_a_pass_must_have_a_row(outcome):
    described = form(("高度", *outcome))
    assert "“高度” failed or is qualified" in stops(printed_items(), described)
    assert stops(printed_items(spare=1), described) == ""


def test_whatever_else_would_overstate_the_record_stops_it():
    failed = form(("厚度", "抽查10处，合格9处", "90%"))

    def without(*path):
        return lambda placing: (placing.tables["验收项目"].columns if len(path) > 1 else placing.fields).pop(path[-1])

    def hide(sheet):
        sheet.row_dimensions[12].hidden = True

    blank = printed_items()
    assert stops(blank, failed) == ""
    assert "has no row" in stops(printed_items(change=hide), failed)
    assert "no such column" in stops(blank, failed, without("column", "检查结果"))
    assert "prints “±9” in D11" in stops(blank, form(), without("column", "设计要求及规范规定"))
    for key in ("检验批部位", "专业监理工程师", "施工单位检查结果"):
        assert "cannot be left out" in stops(blank, form(), without(key))
    assert "cannot be left out" in stops(blank, form(more=[fields([("样本以外未关闭的不合格项", "Q01 裂缝")])]))
    assert "used twice" in stops(blank, form(), lambda placing: placing.fields.update(工程名称="H11"))
    assert "lists it elsewhere" in stops(
        blank, form(), lambda placing: placing.tables["验收项目"].items.update(C8="宽度")
    )
    assert "was checked as" in stops(blank, replace(form(), title=wording.REMARKS))
    assert "Not one row" in stops(blank, form(), lambda placing: placing.tables.clear())
    assert "{{天气}}" in stops(printed_items(change=lambda sheet: sheet.cell(2, 1, "{{天气}}")), form())


def test_a_row_given_to_another_item_names_it_and_a_size_is_no_failure():
    filling = filled(printed_items(), form(), lambda placing: placing.tables["验收项目"].items.update(C10="宽度"))[1]
    assert filling.pages[0]["C10"] == "长度（宽度）"
    assert not labels.qualifies("200×300") and labels.qualifies("✓ ×")


def field(*code):
    return "<w:p>" + "".join(f"<w:r><w:instrText>{part}</w:instrText></w:r>" for part in code) + "</w:p>"


RELS = "word/_rels/document.xml.rels"


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: word(parts={"word/vbaProject.bin": b"\0"}), "a macro"),
        (lambda: word(parts={RELS: relation("attachedTemplate", "other.dotm", "External")}), "outside link"),
        (lambda: word(parts={RELS: relation("oleObject", "x.bin"), "word/x.bin": b"\0"}), "embedded object"),
        (lambda: word(extra="<w:altChunk/>"), "embedded object"),
        (lambda: word(extra=field("DD", "EAUTO x")), "field or DDE"),
        (lambda: word(extra='<w:p><w:fldSimple w:instr="INCLUDETEXT x"/></w:p>'), "field or DDE"),
        (lambda: word(parts={"word/x.xml": '<!DOCTYPE x [<!ENTITY a "b">]><x>&a;</x>'}), "DOCTYPE"),
        (lambda: word(parts={"word/x.xml": b" " * 21 * 2**20}), "too large"),
        (lambda: word(parts={"word/document.xml": f"<w:document {W}/>"}), "damaged"),
        (lambda: printed_items(change=lambda sheet: sheet.cell(2, 1, "=1+1")), r"a formula \(Sheet!A2\)"),
        (lambda: printed_items(change=lambda sheet: setattr(sheet["A2"], "hyperlink", "other.xlsx")), "outside link"),
        (lambda: printed_items(change=lambda sheet: sheet.cell(5000, 1, "x")), "at most 300 rows"),
        (lambda: printed_items(change=lambda sheet: setattr(sheet.oddHeader.left, "text", "验收合格")), "already says"),
        (lambda: printed_items()[:900], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0", "old .xls"),
    ],
)
def test_a_file_that_is_more_than_a_blank_is_refused_with_the_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        read_blank(make())


def test_page_numbers_are_allowed_and_a_placing_is_checked():
    blank = read_blank(word(extra=field(" PA", r"GE \* MERGEFORMAT ")))
    for placing, cause in (({"fields": {"编号": "Z9"}}, "no printed cell Z9"), ({"fields": []}, "malformed at fields")):
        with pytest.raises(InputError, match=cause):
            read_placing(placing, blank)


def test_a_conversion_that_hangs_is_ended(tmp_path, monkeypatch):
    (program := tmp_path / "soffice").write_text("#!/bin/sh\nsleep 600\n")
    program.chmod(0o700)
    monkeypatch.setattr(converting, "TIME_LIMIT_SECONDS", 0.1)
    with pytest.raises(InputError, match="no PDF within") as refusal:
        converting.to_pdf(str(program), b"", ".xlsx")
    assert isinstance(refusal.value.__cause__, subprocess.TimeoutExpired)
