from datetime import UTC, datetime

from inspections.documents import signers
from inspections.documents.blocks import fields, note, sign_off, table
from inspections.documents.form import Form
from inspections.documents.layout import Layout
from inspections.documents.node_rows import rows_of_node
from inspections.documents.printing import Printing
from inspections.sheets.own_notes import FROM_SET, MORE_READINGS, stored, worded
from tolerances.text import Text


def form_of(count):
    rows = table((1,), ["项目"], [[f"行{number}"] for number in range(count)])
    signing = [sign_off("结论", signers.SITE_SUPERVISOR, signers.INSPECTOR), note("注")]
    return Form(Text("表", "Form"), "1", [rows, fields([("备注", "末行")]), *signing])


def test_signatures_never_stand_alone_and_a_form_just_over_a_page_is_set_on_one():
    for count in (*range(30, 52), *range(72, 92)):
        pages = Layout(form_of(count), Printing()).pages
        last = [box.cell.text for box in pages[-1].boxes]
        assert {"末行", "专业工长", "注"} <= set(last), count
        assert len(pages) == 1 or count > 42


def test_a_nodes_bolts_share_a_line_unless_one_differs():
    def bolt(number, final, result="✓"):
        return [number, "114", final, "206～252", datetime(2026, 5, 4, 13, number, tzinfo=UTC), "NB-01", "张", result]

    ((code, numbers, first, final, _band, time, *_rest),) = rows_of_node("H1", [bolt(1, "228"), bolt(2, "230")])
    assert (code, numbers, first.zh, final.zh, time) == (
        "H1",
        "1～2",
        "114, 114",
        "228, 230",
        "2026-05-04 13:01～13:02",
    )
    for other in (bolt(2, "△260", "×"), bolt(1, "229"), [2, "114", None]):
        assert len(rows_of_node("H1", [bolt(1, "228"), other])) == 2


def test_the_systems_notes_are_stored_one_way_and_printed_in_one_language():
    assert worded(stored(FROM_SET, "SK-1")) == Text("取自试件 SK-1", "From specimen set SK-1")
    assert worded("More readings were logged.") == MORE_READINGS
    assert worded("a / b") == Text("a / b", "a / b")
