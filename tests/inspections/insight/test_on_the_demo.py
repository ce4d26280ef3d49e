"""The demo's drifting mould and its joint that will not fit, through the pages and the API."""

from io import BytesIO

import openpyxl
import pytest
from django.urls import reverse

from inspections.core import audit
from inspections.factory.models import Mould
from inspections.insight import notices, series
from inspections.insight.forecast import Fit, of_storey
from inspections.insight.models import Notice
from inspections.insight.readiness import steps_for, storeys_in_hand
from inspections.insight.services import survey
from inspections.insight.today import topics
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.standing import status_of
from inspections.site.models import Joint

pytestmark = [pytest.mark.xdist_group("demo"), pytest.mark.once]
WIDTH = "cecs-dry/7.5.2/width"


@pytest.fixture
def engineer(client, demo):
    client.force_login(demo.people["engineer"])
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    return client


def test_the_mould_is_flagged_while_all_its_pieces_still_pass(demo, engineer):
    mould = Mould.objects.get(code="M-01")
    sheets = series.latest_sheets(demo.factory, mould=mould)
    first_failure = [sheet.verdict for sheet in sheets].index("fail")
    before = series.series_of(sheets[:first_failure])[WIDTH]
    assert "No piece has failed" in notices.drift_text(mould, before).en
    assert before.samples[before.drift.index].day < sheets[first_failure].inspected_on

    survey(demo.factory)
    for scope in (demo.project, demo.factory):
        notice = Notice.objects.get(scope=scope, kind="drift")
        assert "M-01: Width is drifting up" in engineer.get(reverse("today-summary", args=[scope.code])).text
        page = engineer.get(notice.get_absolute_url()).text
        assert "at 2-3F-Q03" in page
        assert "Too few values for Cp and Cpk" in page
        assert "<dt>Cpk" not in page


def test_two_conforming_panels_will_not_fit_and_a_swap_mends_it(demo, engineer, run_jobs):
    [misfit] = [one for one in of_storey(demo.storey(4)) if one.fit == Fit.MISFIT]
    assert [status_of(piece, "finished").verdict for piece in misfit.pieces] == ["pass", "pass"]
    verdicts = dict(Sheet.objects.values_list("pk", "verdict"))
    page = engineer.get(Notice.objects.get(kind="fit-up").get_absolute_url()).text
    assert ("never changes a verdict" in page, page.count('class="holes"')) == (True, 2)

    url = f"/api/v1/fit-up/{misfit.joint.pk}/"
    answer = engineer.get(url).json()
    assert (answer["forecast"], answer["residual_mm"]) == ("misfit", "3.041381")
    swap = {name: answer["swaps"][0][name] for name in ("piece", "other")}
    form = reverse("joint-swap", args=[misfit.joint.pk], query=swap)
    assert "2-4F-Q06" in engineer.get(form).text
    assert engineer.post(form, swap | {"reason": "forecast"}).status_code == 302
    assert engineer.post(f"{url}swap/", swap | {"reason": "again"}, "application/json").status_code == 409

    assert engineer.get(url).json()["forecast"] == "fits"
    assert Fit.MISFIT not in {one.fit for level in (3, 4) for one in of_storey(demo.storey(level))}
    assert dict(Sheet.objects.values_list("pk", "verdict")) == verdicts
    run_jobs()
    assert not Notice.objects.filter(kind="fit-up").exists()
    assert audit.alterations(demo.project) == []


def test_a_joint_with_an_unmeasured_side_says_so(demo, engineer):
    joint = Joint.objects.get(code="2-4F-Q07-H")
    assert "Some offsets are missing" in engineer.get(reverse("joint-fit-up", args=[joint.pk])).text
    listed = engineer.get("/api/v1/fit-up/", {"storey": joint.storey_id}).json()["results"]
    assert [(one["forecast"], one["residual_mm"]) for one in listed if one["code"] == joint.code] == [("unknown", None)]


def test_each_role_has_its_own_day(demo):
    def keys(role, scope=demo.project):
        return {topic.key: topic for topic in topics(scope, demo.people[role])}

    assert {"torque", "sheets", "drift"} <= keys("inspector").keys()
    assert keys("technician").keys() == {"specimens", "calibrations"}
    assert keys("viewer").keys() == set()
    assert "signatures" in keys("engineer")
    assert [task.text.split()[0] for task in keys("inspector", demo.factory)["sheets"].tasks] == ["2-4F-Q07"]


def test_each_storey_says_what_stands_before_its_acceptance(demo, engineer):
    assert [storey.name for storey in storeys_in_hand(demo.project)] == ["2", "3", "4"]
    assert steps_for(demo.storey(1)) == []
    second = engineer.get(f"/api/v1/storey-steps/{demo.storey(2).pk}/").json()["results"]
    assert second[0]["text"] == "Install: 2-2F-Q08"
    slack = Finding.objects.get(subject__kind="node").subject.code
    assert any(step["urgent"] and slack in step["text"] for step in second)
    assert [step.text.split(":")[0] for step in steps_for(demo.storey(3))] == ["Receive", "Open a lot", "Open a lot"]


def test_a_chart_and_its_workbook_hold_the_same_figures(demo, engineer):
    query = {"scope": "DEMO", "item": WIDTH, "size": 3}
    [answer] = engineer.get("/api/v1/control-charts/", query).json()["results"]
    assert (len(answer["samples"]), len(answer["chart"]["level"]["points"])) == (30, 10)
    assert engineer.get(reverse("control-chart", args=["DEMO"]), query).text.count("<svg") == 3
    download = engineer.get(reverse("control-chart-export", args=["DEMO"]), query)
    book = openpyxl.load_workbook(BytesIO(download.getvalue()))
    assert [row[2] for row in book["Values"].values][1:] == [float(one["value"]) for one in answer["samples"]]
    assert dict(book["Figures"].values)["Cpk"] == round(float(answer["chart"]["cpk"]), 2)
    [strengths] = engineer.get("/api/v1/control-charts/", {"scope": "DEMO-F", "item": "strength"}).json()["results"]
    assert (len(strengths["samples"]), strengths["chart"]) == (2, None)


def test_a_pareto_bar_leads_to_its_sheets(demo, engineer):
    worst = engineer.get("/api/v1/yields/", {"scope": "DEMO", "by": "mould"}).json()["results"][0]
    assert (worst["key"], worst["failed"]) == ("M-01", 2)
    query = {"by": "mould", "key": "M-01", "rule": WIDTH}
    [sheet] = engineer.get("/api/v1/yield-sheets/", {"scope": "DEMO", **query}).json()["results"]
    assert Sheet.objects.get(pk=sheet["id"]).subject.code == "2-4F-Q02"
    assert sheet["id"] in engineer.get(reverse("yield-sheets", args=["DEMO"]), query).text
    assert "rule=cecs-dry%2F7.5.2%2Fwidth" in engineer.get(reverse("yield", args=["DEMO"])).text
    book = openpyxl.load_workbook(BytesIO(engineer.get(reverse("yield-export", args=["DEMO"])).getvalue()))
    assert list(book["Mould"].values)[1][:3] == ("M-01", worst["passed"], 2)
