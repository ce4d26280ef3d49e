from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation

from inspections.core import ledger
from inspections.core.errors import Refusal
from inspections.imports import handouts
from inspections.imports.kind import Fate, ImportKind, Outcome, kinds
from inspections.imports.reading import book_for, survey, table_for
from inspections.imports.running import run_table
from inspections.imports.tables import Column
from inspections.register.models import Building
from inspections.register.services.places import add_building
from tests.support.imports import run_import
from tolerances.text import Text

COLUMNS = (
    Column("batch", Text("批次", "Batch"), required=True),
    Column("load", Text("荷载", "Load"), holds="number", unit="kN"),
)


def run(world, text, apply, **changes):
    kind = replace(ImportKind("log", Text("", ""), Text("", ""), COLUMNS, (), ("project",), apply), **changes)
    table = table_for(kind, book_for(kind, text.encode(), ""), {}, {}, ())
    return run_table(kind, table, world.project, by=world.engineer, previewing=False)


def test_rows_are_known_by_value_and_equal_rows_are_counted(world):
    taken = []

    def apply(rows, _):
        taken.append([row.number("load") for row in rows])
        return Outcome(Fate.NEW)

    run(world, "批次,荷载\nB1,1\nB1,1\nB1,2", apply, group=lambda row: row.text("batch"))
    report = run(world, "Load(N),batch\n2000,B1\n1000,B1\n1000.0,Ｂ１\n1000,B1", apply)
    assert (taken, report.counts) == ([[1, 1, 2], [1]], {"new": 1, "known": 3})


def test_a_services_refusal_names_its_cell_and_undoes_every_row(world):
    def apply(rows, run):
        add_building(run.scope, by=run.by, code=rows[0].text("batch"))
        if rows[0].number("load") > 5:
            raise Refusal("Too heavy.", field="load")
        return Outcome(Fate.NEW)

    report = run(world, "批次,荷载\nB1,1\nB2,9\nB3,x", apply)
    assert list(map(str, report.problems)) == ["row 3, cell B3: Too heavy.", "row 4, cell B4: “x” is not a number."]
    assert not Building.objects.exists()


@pytest.mark.parametrize("language", ["zh-hans", "en"])
@pytest.mark.parametrize("kind", kinds(), ids=lambda kind: kind.name)
def test_every_column_of_a_template_is_recognised(kind, language):
    with translation.override(language):
        found = survey(kind, book_for(kind, handouts.template(kind), ""), {})
    assert len(found.chosen) == 1
    assert list(dict.fromkeys(column.key for column in found.columns)) == [c.key for c in kind.columns if c.offered]


def test_a_preview_of_a_schedule_or_readings_takes_no_lock_and_writes_nothing(world, monkeypatch):
    world.piece("Q1")
    monkeypatch.setattr(ledger, "writing", None)
    schedule = "构件编号,型号,楼栋,楼层,自然间,宽度\nQ1,W,2,5F,501,2400\nQ2,W,2,5F,501,2400"
    readings = "构件编号,检查项目,实测值,表号,日期,检验员\nQ1,宽度,2381,7.5.2,2026-09-03,甲"
    with CaptureQueriesContext(connection) as queries:
        reports = [
            run_import(kind, world.project, world.engineer, text, previewing=True)
            for kind, text in (("schedule", schedule), ("readings", readings))
        ]
    assert [report.counts for report in reports] == [{"changed": 1, "new": 1}, {"new": 1}]
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


def test_other_previews_hold_the_lock_for_one_subject_at_a_time(world):
    seen, depths = [], []

    def apply(rows, run):
        seen.append(list(Building.objects.values_list("code", flat=True)))
        add_building(run.scope, by=run.by, code=rows[0].text("batch"))
        return Outcome(Fate.NEW)

    kind = ImportKind(
        "log", Text("", ""), Text("", ""), COLUMNS, (), ("project",), apply, subject=lambda row: row.text("batch")
    )
    table = table_for(kind, book_for(kind, "批次\nB1\nB2\nB1".encode(), ""), {}, {}, ())
    outside = len(connection.atomic_blocks)
    report = run_table(
        kind,
        table,
        world.project,
        by=world.engineer,
        previewing=True,
        progress=lambda *_: depths.append(len(connection.atomic_blocks)),
    )
    assert (seen, depths, report.counts) == ([[], [], [], ["B1"]], [outside] * 3, {"error": 1, "new": 2})
    assert not Building.objects.exists()


@pytest.mark.parametrize("kind", kinds(), ids=lambda kind: kind.name)
def test_no_kind_holds_the_lock_for_a_whole_preview(kind):
    assert kind.store or kind.previews_in_memory or kind.subject
