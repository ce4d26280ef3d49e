"""A click wrench: what its record says, and when a click counts."""

from decimal import Decimal
from io import BytesIO

import openpyxl
import pytest
from django.urls import reverse
from rest_framework.test import APIClient

from inspections.core.errors import HoldPointError, Refusal
from inspections.documents import project_workbook
from inspections.documents.kinds.bolts import describe_tightening
from inspections.grounds.site_work import against_tightening
from inspections.sheets.models import Finding
from inspections.site.queries import node_views
from inspections.workflows import site_records as site
from inspections.workflows.site_records import Occasion, Pass
from tests.support.site import erect, finish, small_storey, unsettled, waiting_for


@pytest.fixture
def crew(world):
    return erect(small_storey(world, walls=1))


def on_tester(crew, set_nm, tested=None, hour=12, later=0):
    figures = Decimal(set_nm), Decimal(tested or set_nm)
    return site.check_wrench(crew.wrench, *figures, by=crew.foreman, occasion=Occasion(done_at=crew.at(hour, later)))


def click(crew, check, hour=13, **occasion):
    node, when = crew.works.nodes[0].node, Occasion(done_at=crew.at(hour), **occasion)
    passes = [Pass(1, "final", wrench_check=check)]
    return site.tighten(node, passes, by=crew.foreman, wrench=crew.wrench, occasion=when)[0]


def test_a_clicked_storey_passes_and_shows_no_measured_figure(world, crew, client):
    for view in node_views(crew.works):
        crew.click(view, crew.at(13))
    lot = finish(crew, skip=["tighten"])
    assert (unsettled(lot), waiting_for(lot), against_tightening(crew.storey)) == ([], [], [])

    api = APIClient()
    api.force_authenticate(world.engineer)
    assert api.get("/api/v1/tightenings/").json()["results"] == []
    records = api.get("/api/v1/clicks/").json()["results"]
    assert {(one["set_nm"], "torque_nm" in one) for one in records} == {("114", False), ("229", False)}
    form = describe_tightening(crew.storey, world.project)
    cells = [cell.text for grid in form.grids for row in grid.rows for cell in row]
    assert sum("设定 229" in cell for cell in cells) == cells.count("1～4") == 3, "a line for each node"
    assert cells.count("229") == cells.count("231") == 3, "only in the table of the wrench's checks"
    client.force_login(world.engineer)
    page = client.get(reverse("node", args=[records[0]["node"]]), HTTP_ACCEPT_LANGUAGE="en").content.decode()
    assert page.count("229 N·m") == page.count("Clicked at the set 229 N·m") == 4
    book = BytesIO()
    project_workbook.write_workbook(project_workbook.Extent(world.project, None), book)
    rows = [row for row in openpyxl.load_workbook(book)["螺栓扭矩"].values if row[2] == "终拧"]
    assert {(row[3], row[-1]) for row in rows} == {(None, 229)}

    on_tester(crew, 114, hour=7, later=1)
    failed = on_tester(crew, 229, 200, hour=8, later=1)
    assert waiting_for(lot) == ["wrench-off"]
    site.withdraw_record(failed, by=world.engineer, reason="Misread")
    assert waiting_for(lot) == ["wrench-off"]


def test_a_click_rests_on_a_passed_check_of_the_same_shift(crew):
    assert [on_tester(crew, 200, tested, hour=0).verdict for tested in ("190", "210", "210.1")] == [
        "pass",
        "pass",
        "fail",
    ]
    good = on_tester(crew, 229, hour=0.5)
    with pytest.raises(HoldPointError, match="12 h"):
        click(crew, good, hour=12.6)
    with pytest.raises(HoldPointError, match="12 h"):
        click(crew, on_tester(crew, 229, hour=23))
    assert click(crew, good, hour=12.5).verdict == "pass"
    early, bad = on_tester(crew, 229, hour=10), on_tester(crew, 229, 241, hour=12.75)
    for check in (early, bad):
        with pytest.raises(HoldPointError):
            click(crew, check)
    click(crew, bad, already_done=True)
    assert Finding.objects.get().cause == "hold-point"


def test_a_program_sends_clicks_and_takes_one_back(world, crew):
    api = APIClient()
    api.force_authenticate(world.engineer)
    wrench = {"wrench": crew.wrench.pk}
    check = api.post("/api/v1/wrench-checks/", wrench | {"set_nm": "114", "tested_nm": "116"}).json()
    passes = [{"bolt": 1, "step": "first", "wrench_check": check["id"]}]
    (made,) = api.post(
        "/api/v1/clicks/several/", wrench | {"node": crew.works.nodes[0].node.pk, "passes": passes}
    ).json()
    assert (made["set_nm"], made["verdict"]) == ("114", "pass")
    assert api.post(f"/api/v1/clicks/{made['id']}/withdraw/", {"reason": "Slip"}).json()["withdrawn_reason"] == "Slip"


def test_the_setting_and_the_testers_reading_must_both_be_in_the_band(crew):
    record = click(crew, on_tester(crew, 210, 203))
    assert (record.verdict, record.torque_nm) == ("fail", None)
    assert "set to 210 N·m (203 on the tester)" in Finding.objects.get().title["en"]
    for one in (Pass(1, "final"), Pass(1, "final", Decimal(229), wrench_check=record.wrench_check)):
        with pytest.raises(Refusal) as refused:
            site.tighten(record.node, [one], by=crew.foreman, wrench=crew.wrench)
        assert refused.value.field == "torque_nm"
