import csv
from datetime import date
from decimal import Decimal
from io import BytesIO

import pytest

from inspections.core import audit
from inspections.documents.extent import Extent
from inspections.documents.project_workbook import write_workbook
from inspections.imports.kind import kind_named
from inspections.imports.reading import book_for, table_for
from inspections.imports.running import begin
from inspections.register.models import Stage
from inspections.register.services import pieces
from inspections.sheets.models import Finding, Reading, Result, Sheet
from tests.support.imports import SAMPLES, run_import
from tests.support.register import make_world
from tests.support.sheets import inspect
from tolerances.errors import InputError

HEADER = "构件编号,检查项目,部位,设计值,实测值1,实测值2,实测值3"


@pytest.fixture
def bring(world):
    def bring(*rows, header=HEADER, scope=world.project, **answers):
        answers = {"table": "7.5.2", "date": "2026-9-3", "inspector": "甲"} | answers
        content = "\n".join([header, *rows]) if isinstance(rows[0], str) else rows[0]
        return run_import("readings", scope, world.inspector, content, **answers)

    return bring


@pytest.fixture
def wall(world):
    return world.piece("Q1")


def warnings(report):
    return " ".join(warning.en for _, outcome in report.outcomes for warning in outcome.warnings)


def test_the_samples_give_the_expected_results_once_in_whatever_form(world, bring):
    run_import("schedule", world.project, world.engineer, SAMPLES / "schedule.csv")
    report = bring(SAMPLES / "readings.csv")
    assert report.counts == {"new": 114}
    assert "the file's 15 is used" in warnings(report)
    with (SAMPLES / "readings-expected.csv").open(encoding="utf-8-sig") as file:
        expected = [
            (row["subject"], row["item"], Decimal(row["deviation"]), row["verdict"]) for row in csv.DictReader(file)
        ]
    found = [(each.sheet.subject.code, each.line.item, each.deviation, each.verdict) for each in Result.objects.all()]
    assert sorted(found) == sorted(expected)
    assert set(Sheet.objects.values_list("stage", "source", "inspector_name", "inspected_on")) == {
        ("finished", "import", "甲", date(2026, 9, 3))
    }
    assert (Sheet.objects.count(), Sheet.objects.filter(verdict="pass").count(), Finding.objects.count()) == (6, 0, 3)
    assert bring(SAMPLES / "readings-as-kept.xlsx", date="2026-9-4").counts == {"known": 42, "skipped": 1}
    assert audit.alterations(world.project) == []


def test_our_own_export_is_known_at_home_and_rebuilds_the_record_elsewhere(world):
    def record(project):
        readings = Reading.objects.filter(sheet__scope=project).order_by("rule", "location", "point")
        return list(
            readings.values_list(
                "sheet__stage", "sheet__inspector_name", "rule", "location", "axis", "deviation", "verdict"
            )
        )

    sheet = inspect(world.walls(rooms=1, per_room=2)[0], "finished", by=world.inspector, values={"height": "4"})
    write_workbook(Extent(world.project), file := BytesIO())
    read, waived = sheet.readings.count(), sheet.results.filter(verdict="not-applicable").count()
    counts = {"known": {"known": read + waived}, "new": {"new": read, "skipped": waived}}
    other = make_world("P2")
    for place, fate in ((world, "known"), (other, "new")):
        assert run_import("schedule", place.project, place.engineer, file.getvalue()).counts == {fate: 2}
        assert run_import("readings", place.project, place.engineer, file.getvalue()).counts == counts[fate]
    assert record(other.project) == record(world.project)


def test_a_workbook_that_grows_adds_only_its_new_rows(wall, bring):
    monday = "Q1,宽度,,,2380,2381,2389"
    bring(monday)
    report = bring("Q1,高度,,,2650,2650,2650", monday, "Q1,宽度,,,2380,2381,2382", date="2026-9-4")
    assert report.counts == {"new": 2, "known": 1}
    assert Reading.objects.filter(sheet__inspected_on=date(2026, 9, 4)).count() == 6


def test_a_retyped_failure_stays_in_the_record(wall, bring):
    bring("Q1,宽度,,,2380,2381,2389")
    assert "other readings were imported before" in warnings(bring("Q1,宽度,,,2380,2381,2380"))
    assert Finding.objects.filter(closed_at=None).count() == 1


def test_one_sheet_for_each_date_and_inspector(wall, bring):
    rows = ("Q1,扭翘,1,2026-9-1,乙", "Q1,对角线差,1,2026年9月1日,乙", "Q1,扭翘,1,2026-9-2,乙", "Q1,侧向弯曲,1,,")
    bring(*rows, header="构件编号,检查项目,偏差,检查日期,检验员")
    found = [(sheet.inspected_on.day, sheet.inspector_name, sheet.results.count()) for sheet in Sheet.objects.all()]
    assert sorted(found) == [(1, "乙", 2), (2, "乙", 1), (3, "甲", 1)]


def test_limits_come_from_the_project(wall, bring):
    report = bring("Q1,侧向弯曲,4,5000,是", header="构件编号,检查项目,实测值,L,粗糙面")
    assert "L is 5000; the type's 2650 is used" in warnings(report)
    assert "rough face" in warnings(report)
    assert Result.objects.get().verdict == "fail"


def test_locations_and_axes(wall, bring):
    plate = "Q1,钢板连接件 中心线位置"
    rows = (f"{plate},hj1,y,2", f"{plate},hj1,x,-1", f"{plate},HJ2,x,0", f"{plate},HJ2,x,0", f"{plate},,,1")
    report = bring(*rows, *(f"Q1,宽度,{spot},,0" for spot in "上中下"), header="构件编号,检查项目,部位,方向,偏差")
    assert [(each.axis, each.deviation) for each in Reading.objects.filter(location="HJ1")] == [("x", -1), ("y", 2)]
    assert {(each.line.item, each.location, each.verdict, each.extra) for each in Result.objects.all()} == {
        ("width", "", "pass", False),
        ("plate-position", "HJ1", "pass", False),
        ("plate-position", "HJ2", "incomplete", False),
        ("plate-position", "", "incomplete", True),
    }
    assert "stands for none of them" in warnings(report)


@pytest.mark.parametrize(
    ("row", "answers", "cause"),
    [
        ("Q1,高度,,2660,2660", {}, "cell D3: The nominal size 2660 is not the 2650 of the piece type"),
        ("Q9,高度,,,2650", {}, "cell A3: There is no “Q9”"),
        ("Q1,中心线位置,,,1", {}, "cell B3: “中心线位置” could be any of"),
        ("Q1,门窗口 位置偏移,,,1", {}, "By its type, “Q1” has no"),
        ("Q1,高度,,,2650", {"table": "7.2.3"}, "No form for “Q1” has “7.2.3”"),
        ("Q1,高度,,,2650", {"date": "2199-1-1"}, "in the future"),
    ],
)
def test_one_bad_row_stops_all_in_preview_and_import_alike(wall, bring, row, answers, cause):
    for previewing in (True, False):
        assert cause in str(bring("Q1,宽度,,,2380", row, previewing=previewing, **answers).problems[0])
    assert not Sheet.objects.exists()
    assert bring("Q1,宽度,,,2380").counts == {"new": 1}


def test_a_file_that_names_another_standard_is_refused(wall, bring):
    [problem] = bring("Q1,宽度,0,db37-5257", header="构件编号,检查项目,偏差,标准").problems
    assert "Limits never come from a file" in str(problem)


def test_a_date_and_an_inspector_are_never_invented(wall, bring):
    with pytest.raises(InputError, match="--date"):
        bring("Q1,宽度,,,2380", date="")


def test_a_factory_imports_its_pieces_and_a_project_picks_the_stage(world, wall, bring):
    bring("Q1,宽度,,,2380", scope=world.factory)
    bring("Q1,宽度,,,2380", stage="receiving-size")
    assert sorted(Sheet.objects.values_list("stage", flat=True)) == ["finished", "receiving-size"]


def test_old_readings_are_not_credited_to_a_recast_piece(world, wall, bring):
    pieces.move_to(wall, Stage.SCRAPPED, by=world.engineer)
    pieces.plan_piece(wall.position, None, by=world.engineer)
    assert "recast" in str(bring("Q1,宽度,,,2380", date="2020-1-1").problems[0])


def test_a_file_is_judged_before_the_lock_and_is_not_stored_twice_if_overtaken(world, wall, bring):
    row, kind = "Q1,宽度,,2380,2381,2380,2380", kind_named("readings")
    answers = {"table": "7.5.2", "date": "2026-9-3", "inspector": "甲"}
    table = table_for(kind, book_for(kind, f"{HEADER}\n{row}".encode(), ""), {}, answers, ())
    store = begin(kind, table, world.project, by=world.inspector, previewing=False)
    assert not Sheet.objects.exists()
    assert bring(row).counts == {"new": 1}
    with pytest.raises(InputError, match="Another import"):
        store()
    assert Sheet.objects.count() == 1


@pytest.mark.parametrize(
    ("said", "verdict"), [("合格", "pass"), ("×", "fail"), ("有", None), ("无", None), ("1", None)]
)
@pytest.mark.parametrize("column", ["实测值", "偏差"])
def test_a_defect_that_is_present_is_never_read_as_a_pass(wall, bring, column, said, verdict):
    report = bring(f"Q1,honeycomb,{said}", header=f"构件编号,检查项目,{column}", table="2-general", stage="appearance")
    assert list(Result.objects.values_list("verdict", flat=True)) == ([verdict] if verdict else [])
    assert ["cell C2" in str(problem) for problem in report.problems] == ([] if verdict else [True])
