from uuid import uuid4

import pytest
from rest_framework.test import APIClient

from inspections.sheets.models import Finding
from inspections.site.models import Tightening
from qa.demo.crew import COEFFICIENTS, DESIGNATION
from tests.support.register import make_world
from tests.support.site import erect, small_storey


@pytest.fixture
def api(world):
    client = APIClient(HTTP_ACCEPT_LANGUAGE="en")
    client.force_authenticate(world.engineer)
    return client


def post(api, path, expect=(200, 201), **data):
    response = api.post(f"/api/v1/{path}/", data)
    assert response.status_code in expect, response.json()
    return response.json()


def test_a_program_takes_a_wall_from_the_lorry_to_a_checked_bolt(world, api):
    crew, above = small_storey(world, walls=1), small_storey(world, "4", walls=1)
    storey, (piece,), bolts = crew.storey.pk, crew.works.pieces, crew.material("bolts").pk
    proposals = api.get("/api/v1/lot-proposals/?scope=P1").json()["results"]
    assert [(one["storey_code"], one["kind"]) for one in proposals[:2]] == [
        ("1#3F", "pieces"),
        ("1#3F", "installation"),
    ]

    assert post(api, "receptions", [409], piece=piece.pk, accepted=True)["blockers"][0]["url"].endswith("/receiving/")
    crew.inspect(piece, "receiving")
    crew.inspect(piece, "receiving-size")
    post(api, "receptions", piece=piece.pk, accepted=True)
    values = {"plan": "bedding", "worked_on": crew.day(), "name": "Day", "mix": "A"}
    shift = post(api, "shifts", storey=storey, material_lot=crew.material("bedding-mortar").pk, **values)
    assert post(api, f"shifts/{shift['id']}/take-set")["required_mpa"] == "60"
    post(api, "installations", piece=piece.pk, shift=shift["id"], done_at=crew.at(8))

    assert len(post(api, "joints/lay-out", storey=storey, horizontal=DESIGNATION)) == 3
    assert len(post(api, "joints/copy", source=storey, targets=[above.storey.pk])) == 3
    node = post(api, "nodes/assign-bolt-lot", storey=storey, bolt_lot=bolts)[0]["id"]
    tested = {"grade": "10.9s", "size": "M16", "values": list(map(str, COEFFICIENTS)), "done_at": crew.at(8)}
    assert post(api, "coefficient-tests", bolt_lot=bolts, **tested)["mean"] == "0.13"
    post(api, "bolting-rules", scope="P1", basis="design")
    passes = [
        {"bolt": bolt, "step": step, "torque_nm": torque}
        for step, torque in (("first", "114"), ("final", "229"))
        for bolt in range(1, 5)
    ]
    common = {"node": node, "wrench": crew.wrench.pk}
    made = post(api, "tightenings/several", passes=passes, done_at=crew.at(9), **common)
    assert {one["verdict"] for one in made} == {"pass"}

    assert post(api, "node-draws", storey=storey)["seed"] == post(api, "node-draws", storey=storey)["seed"]
    progress = api.get(f"/api/v1/nodes/{node}/progress/").json()
    assert (progress["fastened"], progress["checks"]["design"]["lower"]) == (True, "187.2")
    checked = post(api, "torque-checks", bolt=progress["to_check"][0], torque_nm="187.1", done_at=crew.at(11), **common)
    assert (checked["verdict"], api.get(f"/api/v1/nodes/{node}/progress/").json()["doubled"]) == ("fail", True)
    assert post(api, "node-counts", [400], node=node, of="threads", values=[2, 3])["field"] == "values"


def test_a_tablets_record_is_stored_once_even_past_a_hold_point(world, api):
    crew = erect(small_storey(world, walls=1))
    joint, node = crew.works.joints[0], crew.works.nodes[0].node
    assert (
        post(api, "joint-closures", [409], joint=joint.pk)["blockers"]
        == api.get(f"/api/v1/joints/{joint.pk}/blockers/").json()
    )
    closure = {"id": uuid4(), "joint": joint.pk, "device_time": crew.at(15)}
    assert post(api, "joint-closures", [201], **closure) == post(api, "joint-closures", [200], **closure)
    assert Finding.objects.get().subject_id == joint.pk

    sent = {"id": uuid4(), "node": node.pk, "wrench": crew.wrench.pk, "device_time": crew.at(14)}
    sent["passes"] = [{"bolt": 1, "step": "first", "torque_nm": "114", "at": crew.at(13)}]
    assert post(api, "tightenings/several", **sent) == post(api, "tightenings/several", **sent)
    assert Tightening.objects.get().device_time == crew.at(13)
    assert post(api, f"tightenings/{sent['id']}/withdraw", reason="Another node")["withdrawn_by"] == "p1-engineer"


def test_another_projects_storey_is_not_there(world, api):
    theirs = make_world("P2").storey()
    assert post(api, "water-lots/plan", [400], lowest=theirs.pk, highest=theirs.pk, area_m2="90")["field"] == "lowest"
    assert api.get("/api/v1/lot-proposals/?scope=P2").json()["results"] == []
    ours = world.storey().pk
    lots = post(api, "water-lots/plan", lowest=ours, highest=ours, area_m2="1090")
    assert [api.get(f"/api/v1/water-lots/{lot['id']}/progress/").json()["places_short"] for lot in lots] == [10, 1]
