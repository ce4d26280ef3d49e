from datetime import timedelta
from decimal import Decimal
from io import BytesIO

import openpyxl
import pytest

from inspections.imports.handouts import template
from inspections.imports.kind import kind_named
from inspections.lab.models import SpecimenResult, SpecimenSet
from inspections.sheets.models import Finding
from tests.support.imports import as_xlsx, run_import
from tests.support.lab import delivered_material, taken_set

HEADER = "试件编号,试验日期,荷载1(kN),荷载2(kN),荷载3(kN)"


@pytest.fixture
def cubes(world):
    return taken_set(world.storey(), by=world.technician, code="S1")


def imported(world, *lines):
    content = "\n".join(lines).format(today=world.project.today(), cast=world.project.today() - timedelta(days=28))
    return run_import("tests", world.project, world.technician, content)


def test_results_go_through_the_workflow_and_a_second_import_adds_nothing(world, cubes):
    taken_set(world.storey(), by=world.technician, code="S2")
    rows = (HEADER, "S1,{today},900,900,900", "S2,{today},560,560,560")
    assert imported(world, *rows).counts == {"new": 2}
    assert [(one.strength_mpa, one.verdict) for one in SpecimenSet.objects.all()] == [
        (40, "pass"),
        (Decimal("24.9"), "fail"),
    ]
    assert Finding.objects.get().subject.code == "S2"
    assert imported(world, *rows).counts == {"known": 2}


def test_the_template_filled_in_adds_a_set_of_prisms_with_its_result(world):
    lot = delivered_material(world.project, by=world.technician, code="ZJ-1")
    header = [cell.value for cell in openpyxl.load_workbook(BytesIO(template(kind_named("tests")))).worksheets[0][1]]
    row = {"Set": "007", "Taken for": "ZJ-1", "Material": "座浆料", "Purpose": "进场", "Required strength(MPa)": 40}
    row |= {"Cast on": lot.delivered_on, "Tested on": lot.delivered_on + timedelta(days=28)}
    row |= {f"Load{number}(kN)": load for number, load in enumerate((65, 64, 64, 53, 66, 70), 1)}
    assert row.keys() <= set(header)
    content = as_xlsx([header, [row.get(heading, "") for heading in header]])
    assert run_import("tests", world.project, world.technician, content, name="tests.xlsx").problems == []
    made = SpecimenSet.objects.get()
    assert (made.code, made.taken_for_id, made.shape, made.strength_mpa) == ("007", lot.pk, "prism", Decimal("41.1"))


@pytest.mark.parametrize(
    ("more_headings", "row", "cause"),
    [
        ("", "S9,{today},900,900,900", "no set “S9”"),
        ("", "S2,{today},900,-900,900", "above zero"),
        ("", "S2,{today},900,,900", "3 values, but 2"),
        ("", "S2,2001-01-01,900,900,900", "before the set was cast"),
        ("", "S2,{today},,,", "no specimen's load"),
        (",要求强度", "S2,{today},600,600,600,20", "recorded with 30"),
        (",试验机", "S2,{today},900,900,900,X", "no instrument “X”"),
        (",代表部位,材料,成型日期", "S9,{today},900,900,900,B-9,混凝土,{cast}", "exactly one batch"),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_imported(world, cubes, more_headings, row, cause):
    taken_set(world.storey(), by=world.technician, code="S2")
    (problem,) = imported(world, HEADER + more_headings, "S1,{today},900,900,900", row).problems
    assert cause in problem.reason.en and "3" in str(problem.place)
    assert not SpecimenResult.objects.exists()


def test_a_file_corrects_only_with_a_reason_and_never_past_the_second_person(world, cubes):
    imported(world, HEADER, "S1,{today},600,600,600")
    assert "give the reason" in imported(world, HEADER, "S1,{today},900,900,900").problems[0].reason.en
    report = imported(world, HEADER + ",更正原因,代表值", "S1,{today},900,900,900,抄错,41")
    assert [warning.en for warning in report.outcomes[0][1].warnings] == [
        "The file reports 41 MPa, which is not what its values give.",
        "This correction waits for a second person.",
    ]
    assert SpecimenSet.objects.get().verdict == "fail"
