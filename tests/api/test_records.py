import json
from uuid import uuid4

import pytest
from django.core.management import call_command
from rest_framework.test import APIClient

from inspections.core.audit import alterations
from inspections.core.models import Scope
from inspections.sheets.models import Sheet
from tests.support.register import make_world, person

WIDTH = "cecs-dry/7.5.2/width"


class Caller(APIClient):
    def __init__(self, user):
        super().__init__(headers={"Accept-Language": "en"})
        self.force_authenticate(user)

    def send(self, path, status=201, method="post", **body):
        answer = getattr(self, method)(f"/api/v1/{path}/", body)
        assert answer.status_code == status, answer.content
        return answer.json() if answer.content else None

    def read(self, path):
        return self.get(f"/api/v1/{path}").json()

    def inspect(self, subject, stage):
        lines = self.read(f"subjects/{subject}/blank/?stage={stage}")["lines"]
        entries = [
            {"rule": line["rule"], "location": line["location"], "point": point["number"]}
            | ({"conforms": True} if line["kind"] == "check" else {"deviation": "0"})
            for line in lines
            for point in line["points"]
        ]
        return self.send("sheets", subject=subject, stage=stage, entries=entries)


def test_a_program_takes_a_new_project_to_a_passing_lot(db):
    api = Caller(person("owner", is_superuser=True))
    api.send("projects", code="J1", name="Job", standard="cecs-dry")
    building = api.send("buildings", scope="J1", code="1")
    storey = api.send("storeys", building=building["id"], name="3")
    room = api.send("rooms", storey=storey["id"], name="301")
    wall = api.send("piece-types", scope="J1", mark="DYNQ-2428-4HJ-4VJ", width="2380", height="2650", thickness=200)
    api.send("positions", code="Q1", piece_type=wall["id"], storey=storey["id"], rooms=[room["id"]])
    piece = api.read("pieces/?project=J1&code=Q1")["results"][0]
    lot = api.send("lots", scope="J1", kind="pieces", storey=storey["id"])
    assert lot["assessment"]["verdict"] == "incomplete"

    wanted = {(gap["record"], gap["stage"]) for row in lot["assessment"]["rows"] for gap in row["missing"]}
    assert wanted == {(piece["id"], "receiving"), (piece["id"], "receiving-size"), (lot["id"], "pieces-lot")}
    assert {api.inspect(*gap)["verdict"] for gap in wanted} == {"pass"}
    assert api.read(f"lots/{lot['id']}/")["assessment"]["may_be_accepted"]
    assert api.read("projects/J1/ledger/?limit=1")["results"][0]["action"] == "sheet.submitted"
    assert alterations(Scope.objects.get()) == []


def test_a_number_sent_bare_is_read_exactly(world):
    wall = world.piece(piece_type=world.piece_type(width="2047.3"))
    body = f'{{"subject": "{wall.pk}", "stage": "finished", "entries": [{{"rule": "{WIDTH}", "measured": 2050.3}}]}}'
    sheet = Caller(world.inspector).post("/api/v1/sheets/", body, content_type="application/json").json()
    assert [(reading["deviation"], reading["verdict"]) for reading in sheet["readings"]] == [("3", "pass")]


def test_a_repeated_write_gets_the_first_answer_and_a_changed_one_is_kept_apart(world):
    api = Caller(world.inspector)
    body = {"id": str(uuid4()), "subject": str(world.piece().pk), "stage": "finished"}
    first = api.send("sheets", entries=[{"rule": WIDTH, "deviation": "4"}], **body)
    assert api.send("sheets", 200, entries=[{"rule": WIDTH, "deviation": "4"}], **body) == first
    assert api.send("sheets", 409, entries=[{"rule": WIDTH, "deviation": "1"}], **body)["code"] == "conflict"
    assert (first["id"], Sheet.objects.get().verdict) == (body["id"], "fail")
    assert json.loads(api.read("conflicts/")["results"][0]["content"])["content"]["entries"][0]["deviation"] == "1"


@pytest.mark.parametrize(
    ("entries", "field"),
    [
        ([{"rule": WIDTH, "deviation": "0"}, {"rule": WIDTH, "point": 2, "measured": "2,380"}], "entries[1].measured"),
        ([{"rule": WIDTH, "mesured": "2380"}], "entries[0].mesured"),
        ([{"rule": WIDTH, "measured": "2380", "nominal": "2400"}], "entries[0]"),
        ([{"rule": "cecs-dry/7.5.2/colour", "deviation": "0"}], "entries[0]"),
        ([{"rule": WIDTH, "deviation": "0"}] * 5001, "entries"),
        ({}, "entries"),
    ],
)
def test_an_error_has_a_code_a_message_and_the_field(world, entries, field):
    error = Caller(world.inspector).send(
        "sheets", 400, subject=str(world.piece().pk), stage="finished", entries=entries
    )
    assert (sorted(error), error["field"]) == (["code", "field", "message"], field)


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("[" * 100_000, 400),
        ("[" * 30 + "]" * 30, 400),
        ('{"a": NaN}', 400),
        ('"\\ud800"', 400),
        ("[]", 400),
        (" " * 11 * 2**20, 413),
    ],
    ids=["deep", "nested", "nan", "surrogate", "list", "large"],
)
def test_a_malformed_body_is_refused(world, body, status):
    answer = Caller(world.engineer).post("/api/v1/buildings/", body, content_type="application/json")
    assert (answer.status_code, "message" in answer.json()) == (status, True)


def test_an_empty_quantity_clears_it(world):
    route = f"piece-types/{world.piece_type().pk}"
    assert Caller(world.engineer).send(route, 200, "patch", cover="")["cover"] is None


def test_a_year_that_cannot_be_right_is_refused(world):
    body = {"subject": str(world.piece().pk), "stage": "finished", "entries": [{"rule": WIDTH, "deviation": "0"}]}
    assert Caller(world.inspector).send("sheets", 400, inspected_on="0226-01-01", **body)["field"] == "inspected_on"


def test_a_finding_is_closed_and_a_sheet_corrected(world):
    inspector, engineer = Caller(world.inspector), Caller(world.engineer)
    entries = [{"rule": WIDTH, "deviation": "9"}, {"rule": "cecs-dry/7.5.2/height", "deviation": "9"}]
    sheet = inspector.send("sheets", subject=str(world.piece().pk), stage="finished", entries=entries)
    fix = inspector.send(f"sheets/{sheet['id']}/correct", 200, entries=entries[:1], reason="Height not measured")
    assert engineer.send(f"sheets/{fix['id']}/review", 200, approve=True)["state"] == "current"

    (finding,) = engineer.read("findings/?open=true")["results"]
    route = f"findings/{finding['id']}"
    assert engineer.send(f"{route}/close", 409)["blockers"][0]["message"] == "Choose a disposition."
    assert not engineer.send(f"{route}/ruling", 200, ruling="The seam takes it up")["needs_ruling"]
    engineer.send(route, 200, "patch", disposition="designer", document="Check 4")
    assert Caller(world.lead).send(f"{route}/close", 200)["closed_by"] == world.lead.username


def test_lists_are_paged_and_show_only_what_the_caller_may_see(world):
    made = {str(world.piece(f"Q{number}").pk) for number in range(3)}
    make_world("P2").piece("Elsewhere")
    api = Caller(world.viewer)
    first = api.read("pieces/?limit=2")
    second = api.get(first["next"]).json()
    assert ({piece["id"] for piece in first["results"] + second["results"]}, second["next"]) == (made, None)
    assert api.read("pieces/?scope=P2")["results"] == []


@pytest.mark.once
def test_the_description_is_valid_and_complete(client, db, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    collections = "projects pieces moulds batches plates sheets findings material-lots specimen-sets"
    collections += " installations nodes lots documents sync"
    assert {f"/api/v1/{name}/" for name in collections.split()} <= set(client.get("/api/v1/schema/").json()["paths"])
    assert "/api/v1/sheets/{id}/correct/" in client.get("/api/v1/").text
