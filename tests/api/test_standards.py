import pytest
from rest_framework.test import APIClient

from tests.support.packs import HEADING
from tests.support.register import make_world
from tolerances.calculators import calculators

TIGHTER = HEADING + "extends: cecs-dry@1\ntighten:\n  7.5.2/width: {within: 2}\n"


@pytest.fixture
def api(world):
    client = APIClient(HTTP_ACCEPT_LANGUAGE="en")
    client.force_authenticate(world.engineer)
    return client


def test_packs_and_their_rules_are_listed(api):
    keys = [pack["key"] for pack in api.get("/api/v1/standards/").json()["results"]]
    assert keys == ["cecs-dry", "cecs-hybrid", "db21-monolithic", "db37-5257", "fujian-review", "gb-precast"]
    for key in keys:
        pack = api.get(f"/api/v1/standards/{key}/").json()
        assert {rule for form in pack["forms"] for rule in form["rules"]} <= {rule["key"] for rule in pack["rules"]}
    assert api.get("/api/v1/standards/cecs-dry/?version=9").status_code == 404


def test_a_company_pack_is_seen_only_in_its_own_scope(api):
    assert api.post("/api/v1/company-packs/", {"scope": "P1", "source": TIGHTER}).status_code == 201
    assert api.get("/api/v1/standards/acme/?scope=P1").json()["extends"] == "cecs-dry@1"
    assert api.get("/api/v1/standards/acme/").status_code == 404
    api.force_authenticate(make_world("P2").engineer)
    for path in ("standards/acme/?scope=P1", "standards/acme/?scope=P2", "rules-to-confirm/?scope=P1"):
        assert api.get(f"/api/v1/{path}").status_code == 404


def test_a_bad_pack_is_refused_with_its_line(api):
    response = api.post("/api/v1/company-packs/", {"scope": "P1", "source": TIGHTER.replace("2}", "20}")})
    assert response.status_code == 400
    assert "line 9" in response.json()["message"] and "loosen" in response.json()["message"]


def test_a_sampling_plan_is_confirmed_but_takes_no_limits(api):
    decision = {"scope": "P1", "rule": "sampling:gb50204/9.2.7"}
    assert api.post("/api/v1/rule-decisions/", decision).json()["field"] == "document"
    assert api.post("/api/v1/rule-decisions/", decision | {"upper": "3"}).json()["field"] == "rule"
    assert api.post("/api/v1/rule-decisions/", decision | {"document": "GB 50204-2015"}).status_code == 201
    listed = api.get("/api/v1/rules-to-confirm/?scope=P1").json()["results"]
    assert [entry["key"] for entry in listed if entry["decision"]] == [decision["rule"]]
    assert {entry["provenance"] for entry in listed} == {"S", "U"}


def test_calculators_answer_as_on_the_command_line(api):
    answer = api.post("/api/v1/calculators/cube-set/", {"size_mm": 100, "loads_kn": ["400", "450", "470"]}).json()
    assert (answer["valid"], answer["strength_mpa"]) == (True, "41.8")
    refused = api.post("/api/v1/calculators/prism-set/", {"loads_kn": ["60"] * 5})
    assert (refused.status_code, refused.json()["field"]) == (400, "loads_kn")
    assert api.post("/api/v1/calculators/cube-set/", []).status_code == 400
    assert api.post("/api/v1/calculators/none/", {}).status_code == 404
    assert [entry["name"] for entry in api.get("/api/v1/calculators/").json()["results"]] == list(calculators())
    assert APIClient().post("/api/v1/calculators/cube-set/", {}).status_code in (401, 403)
