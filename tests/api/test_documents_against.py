"""No document that states a pass is signed over a failure, and a later failure withdraws it."""

import pytest
from rest_framework.test import APIClient

from inspections.factory.models import EmbeddedPlate
from inspections.site.models import Node
from inspections.workflows import production
from tests.support.lab import give_result
from tests.support.sheets import inspect
from tests.support.site import erect, small_storey

pytestmark = pytest.mark.once


class Office:
    def __init__(self, world):
        self.client = APIClient()
        self.client.force_authenticate(world.engineer)

    def post(self, path, **data):
        return self.client.post(f"/api/v1/{path}/", data, format="json")

    def make(self, kind, record, purpose="ink"):
        return self.post("documents", kind=kind, record=str(record.pk), purpose=purpose)

    def issue(self, kind, record):
        answer = self.make(kind, record)
        assert answer.status_code == 201, answer.text
        return answer.json()["id"]

    def get(self, document, part=""):
        return self.client.get(f"/api/v1/documents/{document}/{part}").json()

    def stored_as_withdrawn(self):
        return {one["id"] for one in self.client.get("/api/v1/documents/?state=withdrawn").json()["results"]}


@pytest.fixture
def office(world):
    return Office(world)


@pytest.fixture
def bolted(world):
    crew = erect(small_storey(world, walls=1))
    crew.tighten()
    crew.check_bolts()
    crew.fill()
    crew.inspect_joints("concealed")
    return crew


def leave_a_bolt_loose(office, crew, node):
    return office.post(
        "tightenings", node=str(node.pk), bolt=1, step="final", torque_nm="60", wrench=str(crew.wrench.pk)
    )


def fail_a_check(office, crew, node):
    return office.post("torque-checks", node=str(node.pk), bolt=1, torque_nm="60", wrench=str(crew.wrench.pk))


def report_a_crack(office, crew, node):
    return office.post("findings", subject=str(node.pk), description="Cracked plate")


@pytest.mark.parametrize("spoil", [leave_a_bolt_loose, fail_a_check, report_a_crack])
def test_nothing_is_covered_over_a_failure_at_a_node(office, bolted, spoil):
    node = Node.objects.earliest("code")
    sheet = node.joint.subject.sheets.get(stage="concealed")
    records = {"concealed-works-single": sheet} | dict.fromkeys(
        ("concealed-works", "bolt-tightening", "torque-check"), bolted.storey
    )
    issued = {office.issue(kind, record) for kind, record in records.items()}
    assert spoil(office, bolted, node).status_code == 201
    assert office.stored_as_withdrawn() == issued
    assert all(node.code in office.get(document)["reason"] for document in issued)
    for kind, record in records.items():
        refused = office.make(kind, record, "sign")
        assert (refused.status_code, node.code in refused.text) == (409, True)
    draft = office.make("concealed-works", bolted.storey, "preview").json()["id"]
    assert "不同意隐蔽" in str(office.get(draft, "content/"))
    assert all(one["url"] for one in office.get(draft, "obstacles/"))


def test_nothing_is_covered_before_the_walls_stand(world, office):
    crew = small_storey(world, walls=1)
    crew.lay_out()
    sheets = [inspect(joint, "concealed", by=world.inspector) for joint in crew.storey.joints.all()]
    assert office.make("concealed-works", crew.storey).status_code == 409
    assert office.make("concealed-works-single", sheets[0]).status_code == 409


def test_a_cracked_plate_withdraws_the_certificate_and_the_record_before_the_pour(works, office):
    piece = works.piece()
    works.released(piece)
    sheet, delivery = piece.subject.sheets.get(stage="pre-pour"), works.ship(piece)
    issued = {office.issue("factory-certificate", delivery), office.issue("concealed-works-single", sheet)}
    plate = EmbeddedPlate.objects.filter(piece=piece).earliest("code")
    assert office.post("findings", subject=str(plate.pk), description="Cracked plate").status_code == 201
    assert office.stored_as_withdrawn() == issued
    assert office.make("factory-certificate", delivery).status_code == 409


@pytest.mark.parametrize(("strength", "state"), [("38", "in-ink"), ("30", "withdrawn"), ("18", "withdrawn")])
def test_an_early_certificate_stands_only_if_the_28_day_result_would_pass(world, works, office, strength, state):
    piece = works.piece()
    batch = works.finished(piece)
    awaited = works.acceptance_set(batch)
    works.test_beside(batch, "31", "release")
    production.release_pieces([piece], by=works.engineer, early=True)
    delivery = works.ship(piece)
    document = office.issue("factory-certificate", delivery)
    give_result(awaited, strength, by=world.technician)
    assert office.get(document)["state"] == state
