"""Small files, one for each way in which a file was once misread or wrongly refused."""

from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest

from inspections.imports.tables import QuestionError, read_file
from inspections.imports.tables.dates import read_moment
from inspections.lab.models import SpecimenSet
from inspections.site.models import Tightening
from qa.cli.commands import import_
from qa.cli.main import main
from tests.support.imports import SAMPLES, as_xlsx, judged, listed, poured_batch, run_import
from tests.support.site import erect, small_storey
from tolerances.errors import InputError

MISREAD = SAMPLES.parent / "misread"


def sample(name):
    return (MISREAD / name).read_bytes()


def wall(code, *sizes, storey="3", kind="exterior-wall"):
    return code, kind, storey, list(sizes or ("2380", "2650", "200"))


@pytest.mark.parametrize(
    ("name", "expected", "noted"),
    [
        ("size-order.csv", [wall("Q11")], ""),
        ("storey-range.csv", [wall(f"1-{level}F-YWQ1", storey=level) for level in "345"], ""),
        ("hidden-cells.xlsx", [wall("Q21"), wall("Q22"), wall("Q23", "2980", "2650", "200")], "others: row 3."),
        ("padded-code.xlsx", [(code, "exterior-wall", "3", None) for code in ("0301", "0302")], "gives no sizes"),
        (
            "schedule-headings.csv",
            [(f"DB-21-{n}", "slab", "7", ["2920", "1500", "60"]) for n in "123"]
            + [(f"DB-22-{n}", "slab", "7", ["3320", "1200", "60"]) for n in "12"],
            "",
        ),
        (
            "mark-only-list.csv",
            [
                *(wall(f"PW-1-{n}", "2380", "2650", None) for n in "12"),
                wall("PW-2", "2980", "2650", None, kind="interior-wall"),
            ],
            "made from the marks",
        ),
        ("ifc-kind.ifc", [wall("DYWQ-2428(0915)-4HJ-4VJ")], ""),
        ("ifc-part-size.ifc", [wall("YWQ5", "2980", "2650", "200")], ""),
        ("ifc-not-precast.ifc", [wall("Q01")], "IfcSlab × 1, IfcWall × 1"),
        ("ifc-thin-object.ifc", [wall("Q1")], "(1): DP1."),
    ],
    ids=lambda value: value if isinstance(value, str) and "." in value[-5:-1] else "",
)
def test_schedules(name, expected, noted):
    pieces, notes = listed(sample(name))
    assert [(each["code"], each["kind"], each["storey"], each["size_mm"]) for each in pieces] == expected
    assert noted in notes if noted else notes == ""
    if name == "schedule-headings.csv":
        assert {(each["grade"], each["building"]) for each in pieces} == {("C30", "5")}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("bracket-heading.csv", ["Q01 diagonal 1 pass"]),
        ("named-points.xlsx", ["Q01 width 5 fail"]),
        ("code-above-table.xlsx", ["1-3F-Q01 width 5 fail", "1-3F-Q01 height -1 pass"]),
        ("two-column-item.xlsx", ["Q01 bolt-position 2 pass", "Q01 bolt-projection 8 pass"]),
        (
            "column-per-piece.xlsx",
            [
                *("Q01 width 1 pass", "Q02 width 5 fail", "Q03 width -1 pass"),
                *("Q01 height 0 pass", "Q02 height 1 pass", "Q03 height -1 pass"),
            ],
        ),
    ],
)
def test_readings(name, expected):
    assert judged(sample(name)) == expected


def test_a_web_page_is_named_whatever_it_starts_with():
    with pytest.raises(InputError, match=r"really a web page.*\.xlsx"):
        read_file(sample("web-page-xls.xls"), "web-page-xls.xls")


@pytest.fixture
def after_the_samples(monkeypatch):
    monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2026, 12, 24, 12, tzinfo=UTC))


def test_cubes(after_the_samples, world):
    poured_batch(world, "B261010-01", date(2026, 10, 10))

    def load(content, **answers):
        return run_import("tests", world.factory, world.technician, content, **answers)

    for name in ("cube-size.csv", "row-per-cube.xlsx"):
        assert load(sample(name)).problems == []
    found = [(each.code, each.strength_mpa, each.verdict) for each in SpecimenSet.objects.all()]
    assert found == [("T-101", Decimal("29.3"), "fail"), ("T-201", Decimal("36.2"), "pass")]

    unknown = (
        sample("cube-size.csv")
        .decode()
        .replace("试件尺寸(mm)", "模子")
        .replace("100×100×100", "小")
        .replace("T-101", "T-102")
    )
    with pytest.raises(QuestionError, match="not read: 模子"):
        load(unknown)
    bare = unknown.replace("模子,", "").replace("小,", "")
    for content in (f"100mm立方体试验记录\n{bare}", f"试件尺寸(mm),100\n{bare}", f"{bare}\n注：非标准试件"):
        with suppress(QuestionError):
            assert load(content, previewing=True).outcomes[0][1].failing
    assert load(unknown, size_mm="100").outcomes[0][1].text.en == "T-102: 29.3 MPa, required 30 MPa"


@pytest.mark.parametrize(
    ("name", "day", "expected"),
    [
        ("fahrenheit.csv", 4, [("11:11", 20), ("13:11", 35)]),
        ("zone-heading.csv", 4, [("11:13", 21), ("13:13", 37)]),
        ("logger-headings.csv", 4, [("11:17", 21), ("13:17", 38.5)]),
        ("logger-event.csv", 4, [("11:21", 21), ("13:21", 38)]),
        ("short-year.csv", 20, [("11:19", 21), ("13:19", 38)]),
    ],
)
def test_curing_logs(after_the_samples, world, name, day, expected):
    batch = poured_batch(world, "B1", date(2026, 12, day))
    report = run_import("curing", world.factory, world.inspector, sample(name), batch="B1")
    assert report.counts == {"new": 2} | ({"skipped": 1} if "event" in name else {})
    points = [
        (f"{each.at.astimezone(world.factory.zone):%F %R}", each.temperature) for each in batch.curing_logs.get().points
    ]
    assert points == [(f"2026-12-{day:02} {clock}", degrees) for clock, degrees in expected]


def test_the_batch_settles_the_order_of_a_date_or_else_the_user(after_the_samples, world):
    def days(code, **answers):
        run_import(
            "curing",
            world.factory,
            world.inspector,
            "Time,Temp\n12/11/26 10:00,21\n12/11/26 12:00,30",
            batch=code,
            **answers,
        )
        return {point.at.date() for point in batches[code].curing_logs.get().points}

    batches = {
        code: poured_batch(world, code, date(2026, month, 11)) for code, month in (("B1", 12), ("B2", 11), ("B3", 9))
    }
    assert (days("B1"), days("B2")) == ({date(2026, 12, 11)}, {date(2026, 11, 12)})
    with pytest.raises(QuestionError, match="In what order"):
        days("B3")
    assert days("B3", **{"file:date-order": "dmy"}) == {date(2026, 11, 12)}


def test_torques_by_the_command_that_the_docs_give(world, tmp_path, monkeypatch):
    monkeypatch.setattr(import_, "open_database", lambda: None)
    crew = erect(small_storey(world, walls=1))
    for bolt, name in enumerate(("unit-heading.csv", "wrench-option.csv"), 1):
        text = (
            sample(name)
            .decode()
            .replace("2-2F-Q03-H2,1", f"1-3F-Q01-H1,{bolt}")
            .replace("2026-12-24 10", f"{crew.day()} 13")
        )
        (tmp_path / name).write_text(text, "utf-8")
        assert main(["import", "torque", str(tmp_path / name), "--project", "P1", "--wrench", crew.wrench.code]) == 0
    found = [
        (each.bolt, round(each.torque_nm, 1), each.verdict) for each in Tightening.objects.order_by("bolt", "done_at")
    ]
    assert found == [(1, Decimal("151.9"), "warn"), (1, Decimal("309.1"), "fail"), (2, 112, "pass")]


def test_a_spreadsheets_time_is_rounded_to_the_second():
    moment = datetime(2026, 9, 3, 10, 5)  # noqa: DTZ001
    [[cell]] = read_file(as_xlsx([[moment - timedelta(seconds=0.2)]])).grids[0].rows
    assert read_moment(cell, UTC) == moment.replace(tzinfo=UTC)
