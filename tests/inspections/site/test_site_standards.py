import pytest

from inspections.acceptance.assessment import assess
from inspections.core.errors import HoldPointError
from inspections.documents import queries
from inspections.documents.kind import kinds
from inspections.register.models import PieceType, Position, Storey
from inspections.register.services.pieces import edit_piece_type, edit_position
from inspections.site.models import Tightening, WaterLot
from inspections.workflows.site_records import withdraw_record
from tests.support.documents import begin, signed
from tests.support.imports import run_import
from tests.support.register import make_world
from tests.support.site import crew_of, erect, finish, small_storey, unsettled

SCHEDULE = """\
构件编号,构件型号,构件类型,楼栋,楼层,自然间,宽度,高度,厚度,混凝土强度等级
1-3F-Q01,{mark},外墙板,1,3,301,2380,2650,200,C30
"""


def printed(world, kind, record):
    forms = queries.describe(kinds()[kind], record, world.project).parts
    return "\n".join(cell.text for form in forms for cell in form.cells())


@pytest.mark.parametrize(
    ("standard", "cited", "foreign"),
    [
        ("cecs-dry", ["9.3.5", "9.3.8", "9.3.9", "9.3.10"], "8.2.4"),
        ("cecs-hybrid", ["8.2.4", "8.2.5", "8.2.6", "8.3.4"], "9.3.10"),
        ("db37-5257", ["8.2.3", "8.2.7", "8.2.8", "8.2.9", "7.2.7"], "9.3.10"),
        ("db21-monolithic", ["4.3.2", "7.4.1", "7.4.3"], "9.3.10"),
        ("fujian-review", ["(3)", "(5)"], "7.4.3"),
    ],
)
def test_a_schedule_goes_to_an_installation_lot_record_that_cites_its_standard(db, standard, cited, foreign):
    world = make_world(standard=standard, factory=False)
    schedule = SCHEDULE.format(mark="DYWQ-2428-2HJ-2VJ" if standard == "cecs-dry" else "YWQ-1")
    assert run_import("schedule", world.project, world.engineer, schedule).problems == []
    values = {"bar_connection": "sleeve", "exposed": False, "seam_width": "20"}
    edit_piece_type(PieceType.objects.get(), by=world.engineer, values=values)
    edit_position(Position.objects.get(), by=world.engineer, seams=["S1"])

    lot = finish(erect(crew_of(world, Storey.objects.get())))
    assert (unsettled(lot), assess(lot).verdict) == ([], "pass")
    record = printed(world, "lot-acceptance", lot)
    assert [clause for clause in (lot.limits.pack.cite.zh, *cited) if clause not in record] == []
    assert foreign not in record


def test_the_sites_forms_print_its_records_and_follow_them(world):
    crew = erect(small_storey(world, walls=1))
    with pytest.raises(HoldPointError, match="No final torque"):
        begin(world, crew.storey, "bolt-tightening")
    finish(crew)
    a_nodes_four_bolts = "114.4, 114.4, 114.4, 114.4\n228.8, 228.8, 228.8, 228.8\n205.92～251.68"
    assert printed(world, "bolt-tightening", crew.storey).count(a_nodes_four_bolts) == 3
    checks = printed(world, "torque-check", crew.storey)
    assert (checks.count("208\n187.2～228.8"), "k·P·d" in checks, "3 3 3 3" in checks) == (6, True, True)
    assert "0.128 0.131" in printed(world, "torque-coefficient", crew.material("bolts"))
    assert "24.5" in printed(world, "spray-test", WaterLot.objects.get())
    assert "DYWQ-2428-2HJ-2VJ" in printed(world, "installation", crew.storey)

    document = signed(world, crew.storey, kind="bolt-tightening")
    withdraw_record(Tightening.objects.filter(step="final").first(), by=world.engineer, reason="Another bolt")
    document.refresh_from_db()
    assert document.state == "withdrawn"
