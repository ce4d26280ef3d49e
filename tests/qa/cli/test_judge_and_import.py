import csv
import json
import subprocess
import sys

import openpyxl
import pytest

from inspections.register.models import Piece
from inspections.sheets.models import Sheet
from qa.cli.commands import import_
from qa.cli.main import main
from tests.support.imports import SAMPLES

DRY = ("--standard", "cecs-dry", "--table", "7.5.2")


@pytest.fixture
def command(capsys, monkeypatch):
    monkeypatch.setenv("PRECAST_QA_LANGUAGE", "en")
    monkeypatch.setattr(import_, "open_database", lambda: None)
    return lambda *words: (main(list(map(str, words))), *capsys.readouterr())


@pytest.fixture
def judge(command, tmp_path):
    def judge(*lines, options=DRY):
        (tmp_path / "a.csv").write_text("\n".join(lines), "utf-8")
        status, out, err = command("judge", tmp_path / "a.csv", *options, "--json")
        return status, json.loads(out)["results"] if out else None, err

    return judge


@pytest.mark.parametrize("name", ["readings.csv", "readings-as-kept.xlsx", "readings-as-kept-gbk.csv"])
def test_the_samples_give_the_expected_results(command, name):
    status, out, _ = command("judge", SAMPLES / name, *DRY, "--json")
    results = json.loads(out)["results"]
    with (SAMPLES / "readings-expected.csv").open(encoding="utf-8-sig") as file:
        expected = list(csv.DictReader(file))
    assert [{key: result[key] for key in expected[0]} for result in results] == expected
    assert (status, len(results), sum(result["verdict"] == "fail" for result in results)) == (1, 42, 3)
    assert list(results[4].values()) == ["1-3F-Q01", "cecs-dry", "7.5.2", "bow", None, "1", None, "2.65", "pass"]


def test_judge_and_a_schedules_dry_run_need_no_django():
    runs = [
        ["judge", str(SAMPLES / "readings.csv"), *DRY],
        ["import", "schedule", str(SAMPLES / "schedule.csv"), "--dry-run"],
    ]
    program = f"import sys; from qa.cli.main import main; print([main(run) for run in {runs}], 'django' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True, cwd=SAMPLES.parents[2])
    assert done.stdout.splitlines()[-1] == b"[1, 0] False"


def test_columns_override_the_flags_row_by_row(judge):
    status, results, _ = judge("subject,item,deviation,标准,表号,粗糙面", "A,width,3,,,", "B,width,6,cecs-hybrid,4,是")
    assert (status, [(result["standard"], result["upper"]) for result in results]) == (
        0,
        [("cecs-dry", "3"), ("cecs-hybrid", "6")],
    )


def test_points_of_one_result_may_lie_apart_and_locations_are_results_of_their_own(judge):
    rows = ("A,plate-position,1,1", "A,plate-position,2,0", "A,plate-position,1,−3")
    _, results, _ = judge("subject,item,location,measured", *rows)
    assert [(each["location"], each["deviation"], each["verdict"]) for each in results] == [
        ("1", "3", "fail"),
        ("2", "0", "pass"),
    ]


def test_every_bad_row_is_named(judge):
    rows = {
        'A,高度,2650,"2,650",,': "cell D2: “2,650” is ambiguous",
        "A,中心线位置,,1,,": "cell B3: “中心线位置” could be any of",
        "A,宽度,,2380,,": "cell D4: Width: A measured value needs its nominal size",
        "A,侧向弯曲,,1,,": "cell E5: The limit cannot be worked out",
        "A,扭翘,,,2650,": "cell D6: This row has no reading",
        "B,高度,2650,2656,,1": "cell F7: The deviation 1 is not",
        "C,高度,2650,2650,,\nC,高度,2660,2660,,": "cell C9: Nominal is not that at row 8",
    }
    status, results, err = judge("构件编号,检查项目,设计值,实测值,L,偏差", *rows)
    assert (status, results) == (2, None)
    for line, cause in zip(err.splitlines(), rows.values(), strict=True):
        assert cause in line


def test_an_item_struck_out_is_skipped_aloud_and_is_no_pass(judge):
    status, results, err = judge("subject,item,measured", "A,diagonal,0", "A,timber-level,/")
    assert (status, len(results), err) == (0, 1, "row 3: skipped: This row has no reading.\n")
    assert judge("subject,item,measured", "A,diagonal,/")[0] == 2


def test_a_unit_column_is_obeyed(judge):
    assert judge("subject,item,deviation,unit", "A,width,0.4,cm")[1][0]["verdict"] == "fail"


def test_judge_writes_a_report_and_names_a_missing_file(command, tmp_path):
    status, out, _ = command("judge", SAMPLES / "readings.csv", *DRY, "--out", tmp_path / "out.xlsx")
    assert (status, out.splitlines()[-1]) == (1, "42 results: 39 pass, 3 fail, 0 warn.")
    assert any("1-3F-Q06" in row for row in openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)
    status, _, err = command("judge", tmp_path / "none.csv", *DRY)
    assert (status, "none.csv" in err) == (2, True)


def test_the_schedule_as_kept_gives_the_pieces_of_the_clean_one(command):
    clean, kept = (
        json.loads(command("import", "schedule", SAMPLES / name, "--dry-run", "--json")[1])["pieces"]
        for name in ("schedule.csv", "schedule-as-kept.xlsx")
    )
    assert [piece | {"item_code": None} for piece in kept] == clean
    assert (len(kept), kept[0]["item_code"]) == (24, "070010103000001")
    assert list(clean[12].values())[2:7] == ["exterior-wall", "1", "4", ["2380", "2650", "200"], "C30"]


def test_import_is_all_or_nothing(command, world, tmp_path):
    readings = ("import", "readings", SAMPLES / "readings.csv", "--table", "7.5.2", "--date", "2026-09-03")
    status, _, err = command(*readings, "--inspector", "甲", "--errors", tmp_path / "errors.xlsx")
    assert (status, err.count("Import the schedule first")) == (2, 114)
    assert openpyxl.load_workbook(tmp_path / "errors.xlsx").active["F2"].value.startswith("A2 There is no")

    schedule = ("import", "schedule", SAMPLES / "schedule.csv", "--project", "P1")
    assert (len(json.loads(command(*schedule, "--dry-run", "--json")[1])["pieces"]), Piece.objects.count()) == (24, 0)
    assert command(*schedule)[:2] == (0, "Imported. Rows: New 24.\n")
    assert "--inspector" in command(*readings)[2]
    assert "--user p1-viewer" in command(*readings, "--user", "p1-viewer")[2]
    status, out, _ = command(*readings, "--inspector", "甲", "--json")
    assert (status, json.loads(out)["counts"]) == (0, {"new": 114})
    assert {sheet.created_by for sheet in Sheet.objects.all()} == {world.engineer}


def test_a_question_is_printed_with_the_option_that_answers_it(command, world, tmp_path):
    (file := tmp_path / "a.csv").write_text("构件编号,检查项目,设计值,偏差(公分)\nQ1,宽度,2380,0.4", "utf-8")
    status, _, err = command("judge", file, *DRY)
    assert (status, "--set heading:偏差公分=cm" in err) == (2, True)
    assert command("judge", file, *DRY, "--set", "heading:偏差公分=cm")[0] == 1

    file.write_text("构件编号,要货数\nQ1,2", "utf-8")
    status, out, _ = command("import", "schedule", file, "--json")
    assert (status, json.loads(out)["questions"][0]["key"]) == (2, "column:要货数")
    assert (command("import", "schedule", file, "--set", "column:要货数=quantity")[0], Piece.objects.count()) == (0, 2)
