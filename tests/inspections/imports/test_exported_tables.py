"""The project's workbook imports again: here it adds nothing, and in another project it gives the same records."""

from io import BytesIO

from inspections.documents.extent import Extent
from inspections.documents.project_workbook import write_workbook
from inspections.lab.models import SpecimenSet
from inspections.site.models import Node, Tightening, TorqueCheck
from inspections.workflows.laboratory import record_test
from inspections.workflows.site_records import Occasion, Pass, check_torque, tighten
from tests.support.imports import run_import
from tests.support.lab import delivered_material, taken_set
from tests.support.register import make_world
from tests.support.site import erect, small_storey


def records(project):
    sets = SpecimenSet.objects.filter(scope=project, code__startswith="S-")
    fields = ("node__code", "bolt", "torque_nm", "done_at", "verdict")
    return [
        list(sets.values_list("code", "size_mm", "curing", "age_days", "grade", "strength_mpa", "verdict")),
        *(sorted(model.objects.filter(scope=project).values_list(*fields)) for model in (Tightening, TorqueCheck)),
    ]


def test_strengths_and_torques(world):
    other = make_world("P2")
    crew, others = (erect(small_storey(each, walls=1)) for each in (world, other))
    assert crew.wrench.code == others.wrench.code
    lot, _ = (delivered_material(each.project, by=each.technician, code="L1") for each in (world, other))
    by, node = world.technician, Node.objects.filter(scope=world.project).first()
    for code, values in (("S-1", {"loads_kn": [306, 310, 308]}), ("S-2", {"strengths_mpa": [35, 36, 37]})):
        cubes = taken_set(lot, by=by, code=code, size_mm=100, curing="same-condition")
        record_test(cubes, by=by, tested_on=world.project.today(), **values)
    record_test(cubes, by=by, tested_on=world.project.today(), strengths_mpa=[33, 34, 35], reason="Misread")
    passes = [Pass(1, "first", 114, crew.at(13)), Pass(1, "final", 229, crew.at(14))]
    tighten(node, passes, by=crew.foreman, wrench=crew.wrench, occasion=Occasion(device_time=crew.at(13)))
    check_torque(node, 1, 210, by=crew.foreman, wrench=crew.wrench, occasion=Occasion(device_time=crew.at(16)))

    write_workbook(Extent(world.project.project), file := BytesIO())
    before = records(world.project)
    for each, fate in ((world, "known"), (other, "new")):
        for kind in ("tests", "torque"):
            report = run_import(kind, each.project, each.engineer, file.getvalue(), name="p.xlsx")
            assert (report.problems, fate in report.counts) == ([], True)
        assert records(each.project) == before
