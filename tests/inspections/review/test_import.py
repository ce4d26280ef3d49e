from io import BytesIO

import openpyxl
import pytest
from django.utils import translation

from inspections.imports.kinds.design_values import values_workbook
from inspections.imports.tables.cells import fold
from inspections.review.design import design_of
from inspections.review.models import DesignPart
from tests.support.design import designed_keys
from tests.support.imports import run_import
from tests.support.register import WALL_MARK, make_world
from tests.support.review import enter_sound_design
from tolerances.design.loading import design_rules
from tolerances.registry import load_pack

HEADER = "楼栋,部位,名称或型号,参数,设计值,单位\n"


def load(world, content):
    return run_import("design-values", world.project, world.engineer, content)


def test_values_are_read_as_people_write_them_and_a_second_import_changes_nothing(world):
    world.piece()
    rows = f"""{HEADER}1#,房屋,,抗震设防烈度,7度（0.15g）,
,,,最大弹性层间位移角,1/1200,
,,,seismic_grade,三级,
,预制墙板,{WALL_MARK},水平分布钢筋配筋率,0.25%,%
,,,夹心保温墙板,否,
,,,墙板厚度,200,mm
,,,短边宽度,/,
,Vertical joint,VJ1,节点编号,4×10.9S M16-200-200-6,
"""
    assert load(world, rows).problems == []
    assert {part.topic: part.values for part in DesignPart.objects.all()} == {
        "building": {"intensity": "7(0.15g)", "elastic_drift": "1200", "seismic_grade": "3"},
        "wall": {"horizontal_ratio": "0.25", "sandwich": False},
        "vertical-joint": {"node": "4x10.9s M16-200-200-6"},
    }
    assert load(world, rows).counts.keys() == {"known"}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("1,房屋,,房屋高度,54000,mm", "Convert the value"),
        ("1,房屋,,房屋宽度,11,m", "another value"),
        ("1,房屋,,楼高,54,", "no parameter"),
        ("9,房屋,,房屋高度,54,", "no building"),
        ("1,屋面,,房屋高度,54,", "not understood"),
        ("1,水平接缝,,节点组数,2,", "a name"),
        (",预制墙板,Q9,墙板厚度,200,", "no piece type"),
        (f",预制墙板,{WALL_MARK},墙板厚度,250,", "Change it on the piece type"),
    ],
)
def test_a_bad_row_stops_the_import_and_says_why(world, row, words):
    world.piece()
    report = load(world, f"{HEADER}1,房屋,,房屋宽度,10,m\n{row}")
    assert words in str(report.problems)
    assert not DesignPart.objects.exists()


@pytest.mark.parametrize(("standard", "language"), [("cecs-dry", "zh-hans"), ("db21-monolithic", "en")])
def test_the_values_sheet_imports_again(db, standard, language):
    source, target = (make_world(code, standard, factory=False) for code in ("P1", "P2"))
    source.piece(), target.piece()
    building = enter_sound_design(source)
    with translation.override(language):
        sheet = values_workbook(source.project)
    assert load(target, sheet).problems == []
    copied = design_of(target.storey().building)
    assert [part.values for part in copied.parts] == [part.values for part in design_of(building).parts]


def test_a_number_that_may_be_a_formatted_percentage_is_refused(world):
    world.piece()
    book, content = openpyxl.Workbook(), BytesIO()
    book.active.append(HEADER.strip().split(","))
    book.active.append(["", "预制墙板", WALL_MARK, "水平分布钢筋配筋率", 0.0025])
    book.save(content)
    assert "formatted percentage" in str(load(world, content.getvalue()).problems)


@pytest.mark.parametrize("standard", designed_keys())
def test_no_two_values_of_a_topic_share_a_name(standard):
    for topic in design_rules(load_pack(standard)).topics.values():
        for language in ("zh", "en"):
            names = [fold(topic.values[key].name.pick(language)) for key in topic.asked]
            assert [name for name in names if names.count(name) > 1] == [], topic.key
