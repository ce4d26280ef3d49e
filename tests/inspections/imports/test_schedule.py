import pytest

from inspections.core import audit
from inspections.imports.layouts.schedule import read_schedule
from inspections.imports.layouts.schedule_columns import COLUMNS
from inspections.imports.tables import read_file, read_table
from inspections.register.models import Piece, PieceType, Position, Storey
from tests.support.imports import SAMPLES, run_import
from tests.support.sheets import inspect

SCHEDULE = (SAMPLES / "schedule.csv").read_text("utf-8-sig")


def laid_out(text):
    entries, problems = read_schedule(read_table(read_file(text.encode()), COLUMNS))
    return [entry.as_json(code) for entry in entries for code in entry.codes], list(map(str, problems))


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("楼栋楼层", "13#18F", {"building": "13", "storey": "18"}),
        ("楼号,层", "一号楼,十二层", {"building": "1", "storey": "12"}),
        ("楼栋,楼层", "A栋,地下一层", {"building": "A", "storey": "B1"}),
        ("楼层", "2#楼 屋面", {"building": "2", "storey": "屋面"}),
        ("类型,构件尺寸", "叠合板,3020*1260*60", {"kind": "slab", "size_mm": ["3020", "1260", "60"]}),
        ("类型,尺寸(m)", "预制外墙,2.38×0.2×2.65", {"kind": "exterior-wall", "size_mm": ["2380", "2650", "200"]}),
        ("类型,长,宽,高", "内墙,2380,200,2650", {"size_mm": ["2380", "2650", "200"]}),
        ("类型,规格", "叠合梁,300x600x6000", {"kind": "beam", "size_mm": ["6000", "300", "600"]}),
        ("类型,型号", "剪力墙,YWQ-3", {"kind": "exterior-wall"}),
        ("砼标号", "砼（C35）", {"grade": "C35", "kind": None, "size_mm": None, "mark": None, "storey": None}),
    ],
)
def test_what_factories_write(headings, cells, expected):
    [piece], problems = laid_out(f"图号（构件编号）,{headings}\nP1,{cells}")
    assert ({key: piece[key] for key in expected}, problems) == (expected, [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("构件编号,宽度\nP1,2380\nP1,2380", "cell A3: The code “P1” is also at row 2"),
        ("构件编号,型号,宽度\nP1,W,2380\nP2,W,2400", "cell C3: For the mark “W”, Width is 2400 here but 2380"),
        ("构件编号,宽度\nP1,2.38", "cell B2: A size of 2.38 mm is too small"),
        ("构件编号,尺寸\nP1,3020*1260", "not three sizes"),
        ("构件编号,强度等级\nP1,C30/C35", "not a concrete grade"),
        ("构件编号,楼层,宽度\nP1,3F,2380\n24,,", "a piece or a total"),
    ],
)
def test_a_doubtful_row_is_named(text, cause):
    assert cause in laid_out(text)[1][0]


def test_a_quantity_gives_that_many_pieces():
    assert [piece["code"] for piece in laid_out("构件编号,数量\nB1,2\nB2,1")[0]] == ["B1-1", "B1-2", "B2"]


def test_the_sample_makes_the_register_and_its_untidy_twin_adds_only_item_codes(world):
    assert run_import("schedule", world.project, world.engineer, SCHEDULE).counts == {"new": 24}
    assert [storey.code for storey in Storey.objects.all()] == ["1#3F", "1#4F"]
    wall = Piece.objects.get(code="1-4F-Q02")
    assert (wall.factory_id, wall.piece_type.sizes, wall.piece_type.grade) == (
        world.factory.pk,
        [2980, 2650, 200],
        "C30",
    )
    assert [len(wall.facts().features[name]) for name in ("plate", "opening")] == [8, 2]
    assert run_import("schedule", world.project, world.engineer, SCHEDULE).counts == {"known": 24}

    report = run_import("schedule", world.project, world.engineer, SAMPLES / "schedule-as-kept.xlsx")
    assert report.counts == {"changed": 24, "skipped": 1}
    assert (Piece.objects.count(), PieceType.objects.count()) == (24, 3)
    assert Position.objects.get(code="1-3F-Q01").item_code == "070010103000001"
    assert audit.alterations(world.project) == []


def test_rooms_and_the_factorys_share_are_in_the_ledger(world):
    run_import("schedule", world.project, world.engineer, "构件编号,楼层,自然间\nP1,3F,301、302")
    piece = Piece.objects.in_scope(world.factory).get()
    assert ([room.name for room in piece.position.rooms.all()], piece.subject.target) == (["301", "302"], piece)
    assert audit.alterations(world.project) == audit.alterations(world.factory) == []


def test_a_preview_or_one_bad_row_leaves_nothing(world):
    assert run_import("schedule", world.project, world.engineer, SCHEDULE, previewing=True).counts == {"new": 24}
    for previewing in (True, False):
        text = f"构件编号,型号,楼层\nP1,W,3F\n{'P' * 101},W,3F"
        [problem] = run_import("schedule", world.project, world.engineer, text, previewing=previewing).problems
        assert "cell A3" in str(problem)
    assert not (Position.objects.exists() or PieceType.objects.exists() or Storey.objects.exists())


def test_a_revision_names_the_inspected_pieces_that_change_and_keeps_their_verdicts(world):
    inspected, _ = world.piece("Q1"), world.piece("Q2")
    sheet = inspect(inspected, "finished", by=world.inspector)
    text = f"构件编号,型号,楼层,宽度,自然间\nQ2,{inspected.piece_type.mark},3F,2400,301、302"
    report = run_import("schedule", world.project, world.engineer, text)
    assert report.outcomes[0][1].text.en == "Width: 2380 → 2400; Rooms: — → 301, 302"
    assert [note.en.rpartition("(")[2] for note in report.notes] == ["1): Q1.", "1): Q1."]
    sheet.refresh_from_db()
    assert (sheet.verdict, sheet.line("cecs-dry/7.5.2/width", "").nominal) == ("pass", 2380)
    assert PieceType.objects.get().height == 2650


def test_a_list_of_marks_for_another_storey_names_other_pieces(world):
    for storey in (3, 4, 4, 3):
        run_import("schedule", world.project, world.engineer, f"Mark,Level,Count\nW,{storey},2")
    assert list(Position.objects.values_list("code", "storey__name")) == [
        ("4F-W-1", "4"),
        ("4F-W-2", "4"),
        ("W-1", "3"),
        ("W-2", "3"),
    ]
