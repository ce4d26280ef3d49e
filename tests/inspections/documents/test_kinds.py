from decimal import Decimal

import pytest

from inspections.core import attachments
from inspections.core.errors import HoldPointError
from inspections.documents import queries, services
from inspections.documents.kind import kinds
from inspections.documents.models import Document
from inspections.register.services.standards import decide_rule
from inspections.sheets.models import Finding, Sheet
from inspections.workflows.laboratory import record_test
from inspections.workflows.site_records import take_shift_set
from tests.support.attachments import photo
from tests.support.documents import DRAWING, begin, passing_lot
from tests.support.sheets import inspect
from tests.support.site import erect, finish, small_storey


def texts(world, key, record):
    return [cell.text for form in queries.describe(kinds()[key], record, world.project).parts for cell in form.cells()]


def test_joints_may_be_covered_once_all_are_inspected_and_until_one_fails(world):
    crew = erect(small_storey(world, walls=1))
    crew.tighten()
    crew.check_bolts()
    with pytest.raises(HoldPointError, match="1-3F-Q01-H"):
        begin(world, world.storey(), "concealed-works")
    joints = list(world.storey().joints.all())
    sheets = [inspect(joint, "concealed", by=world.inspector) for joint in joints]
    picture = attachments.attach(sheets[0], photo(), by=world.inspector, name="a.jpg")
    whole, single = begin(world, crew.storey, "concealed-works"), begin(world, sheets[1], "concealed-works-single")
    for person in (world.supervisor, world.inspector, world.lead, world.supervising):
        services.sign(whole, DRAWING, by=person)
    assert (whole.state, whole.form.photos) == ("current", [str(picture.pk)])

    inspect(joints[0], "concealed", by=world.inspector, values={"fire": False})
    assert [Document.objects.get(pk=d.pk).state for d in (whole, single)] == ["withdrawn", "signing"]


def test_a_late_failing_strength_result_withdraws_the_installation_lot(world):
    crew = erect(small_storey(world, walls=1))
    document = begin(world, finish(crew), how=services.issue_for_ink)
    late = take_shift_set(crew.storey.shifts.first(), by=world.technician)
    record_test(late, by=world.technician, tested_on=late.due_on, strengths_mpa=[Decimal(10)] * late.values_needed)
    assert Document.objects.get(pk=document.pk).state == "withdrawn"


def test_a_sheets_record_shows_what_failed_and_what_was_left_blank(world):
    sheet = inspect(world.piece(), "finished", by=world.inspector, values={"width": "4"}, skip=["height"])
    printed = texts(world, "inspection-record", sheet)
    assert {"△2384(+4)  2380(0)  2380(0)", "未检查", "不合格"} <= set(printed)
    assert begin(world, sheet, "inspection-record").state == "current"


def test_a_findings_record_cannot_be_signed_while_it_is_open(world):
    inspect(world.piece(), "finished", by=world.inspector, values={"width": "4"})
    finding = Finding.objects.get()
    assert any("△2384(+4)" in text and "允许 ±3 mm" in text for text in texts(world, "finding-record", finding))
    with pytest.raises(HoldPointError, match="still open"):
        begin(world, finding, "finding-record")


def test_a_loosened_limit_shows_on_the_lot_record(world):
    decide_rule(
        world.project,
        by=world.engineer,
        rule="cecs-dry/7.5.2/width",
        lower=Decimal(-5),
        upper=Decimal(5),
        document="设变-07",
    )
    printed = texts(world, "lot-acceptance", passing_lot(world))
    assert (
        sum("依据 设变-07 放宽，标准为 ±3" in text for text in printed)
        == 1 + Sheet.objects.filter(stage="receiving-size").count()
    )
