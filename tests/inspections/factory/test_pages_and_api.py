from datetime import timedelta
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from inspections.core.models import Role
from inspections.core.services import add_member
from inspections.factory.models import Batch, Casting, EmbeddedPlate, PaperEntry
from inspections.factory.queries import hold_point_settings
from inspections.register.models import Piece
from inspections.sheets.models import Finding, Hold
from tests.support.attachments import SCAN
from tests.support.register import make_world, person


@pytest.fixture
def post(works, client):
    """As an engineer of the factory who is a member of no project."""
    maker = person("maker")
    add_member(works.factory, maker, Role.QUALITY_ENGINEER, by=works.engineer)
    client.force_login(maker)

    def send(path, status=(200, 201), **body):
        answer = client.post(f"/api/v1/{path}/", body, content_type="application/json")
        assert answer.status_code in status, answer.text
        return answer.json()

    return send


def test_a_program_takes_a_piece_from_mould_to_lorry(works, client, post):
    piece = works.piece()
    sizes = {"length": "2650", "width": "2380", "thickness": "200"}
    mould = post("moulds", scope="P1-F", code="M9", kind="interior-wall", **sizes)["id"]
    assert client.get(f"/api/v1/moulds/{mould}/condition/").json()["state"] == "uninspected"
    lots = [str(lot.pk) for lot in works.lots.values()]
    batch = post("batches", scope="P1-F", mix="A", grade=30, shift="1", volume="2", material_lots=lots)["id"]
    [casting] = post(f"batches/{batch}/pieces", pieces=[piece.pk], mould=mould)
    post(f"castings/{casting['id']}/remove")
    post(f"batches/{batch}/pieces", pieces=[piece.pk], mould=works.mould.pk)
    plates = post("plates/several", material_lot=lots[-1], count=2, designation="4*10.9 m16-200-200-6")
    assert (plates[1]["code"], plates[1]["designation"]) == ("P0002", "4x10.9s M16-200-200-6")
    refused = post(f"batches/{batch}/pour", [409], air_temperature="20")
    assert refused["blockers"] == client.get(f"/api/v1/production/{piece.pk}/proof/").json()["blockers"]
    assert [client.get(blocker["url"]).status_code for blocker in refused["blockers"]] == [200] * 3

    for plate, place in zip(plates, ("HJ1", "VJ1"), strict=True):
        post(f"plates/{plate['id']}/fit", piece=piece.pk, place=place)
        works.inspect(EmbeddedPlate.objects.get(pk=plate["id"]), "plate", inspected_on=works.pour_day)
    works.inspect(piece, "on-mould", "pre-pour", values={"plate-position": ["-1", "0.5"]}, inspected_on=works.pour_day)
    assert client.get(f"/api/v1/plates/{plate['id']}/offsets/").json()[0] == {
        "stage": "on-mould",
        "x": "-1",
        "y": "0.5",
    }
    asked = {"id": uuid4(), "air_temperature": "20"}
    assert post(f"batches/{batch}/pour", **asked) == post(f"batches/{batch}/pour", **asked)
    readings = [{"at": timezone.now() - timedelta(minutes=age), "temperature": "20", "air": "18"} for age in (30, 0)]
    assert len(post("curing-logs", batch=batch, readings=readings)["readings"]) == 2

    poured = Batch.objects.get(pk=batch)
    works.inspect(poured, "pour")
    works.test_beside(poured, "24")
    works.acceptance_set(poured, "38")
    post("production/demould", pieces=[piece.pk])
    works.inspect(piece, "demould", "finished", "appearance")
    post("first-pieces", piece=piece.pk, attendees="All")
    assert post("releases", piece=piece.pk)["summary"]["strength"] == "pass"
    assert post("deliveries", [400], factory="P1-F", project="P9")["field"] == "project"
    delivery = post("deliveries", factory="P1-F", project="P1")["id"]
    post(f"deliveries/{delivery}/load", piece="Q1")
    assert post(f"deliveries/{delivery}/dispatch")["dispatched_at"]
    assert client.get(f"/api/v1/labels/{delivery}/pdf/").content.startswith(b"%PDF")
    assert post(f"traces/{lots[0]}/hold", scope="P1-F", reason="Recall") == {"pieces": [str(piece.pk)]}
    assert client.get(f"/api/v1/traces/{lots[0]}/pieces/").json()["results"][0]["stage"] == "shipped"
    assert not Finding.objects.exists()


def test_a_project_cannot_act_for_the_factory(works, client):
    outsider = make_world("P2", factory=works.factory)
    piece = works.piece("B-1", outsider)
    batch = works.batch(piece)
    client.force_login(outsider.engineer)
    for address in (f"/batches/{batch.pk}/pour/", f"/pieces/{piece.pk}/release/", f"/pieces/{piece.pk}/plates/"):
        assert client.get(address).status_code == 403
    for path, body in ((f"batches/{batch.pk}/pour", {"air_temperature": "9"}), ("releases", {"piece": piece.pk})):
        assert client.post(f"/api/v1/{path}/", body, content_type="application/json").status_code == 403


def test_paper_records_come_in_by_page_and_by_program(works, client, post):
    first, second = works.piece("Q1"), works.piece("Q2")

    def body(piece, stage="released", **more):
        return {"code": "R1", "stage": stage, "pieces": [piece.pk], "scans": SimpleUploadedFile("r.pdf", SCAN), **more}

    assert client.post("/s/P1-F/paper-entries/new/", body(first, "installed")).status_code == 403
    assert "见纸质记录" in client.post("/s/P1-F/paper-entries/new/", body(first), follow=True).text
    given = uuid4()
    assert [client.post("/api/v1/paper-entries/", body(second, id=given)).status_code for _ in range(2)] == [201, 200]
    assert PaperEntry.objects.count() == 2
    assert set(Piece.objects.values_list("stage", "on_paper_until")) == {("released", "released")}
    works.ship(first, second)


def test_a_typed_curing_log_keeps_what_was_typed_and_is_plotted(works, client, post):
    batch = works.poured(works.piece(), heated=True)
    start, end = (f"{timezone.localtime() - timedelta(hours=hours):%Y-%m-%dT%H:%M}" for hours in (2, 1))
    typed = {"at-0": start, "temperature-0": "２０", "at-1": end, "air-1": "18"}
    refused = client.post(f"/batches/{batch.pk}/curing/", typed)
    assert (refused.status_code, start in refused.text) == (400, True)
    shown = client.post(f"/batches/{batch.pk}/curing/", typed | {"temperature-1": "45"}, follow=True)
    assert (batch.curing_logs.get().summary.heating_rate, batch.curing_logs.get().summary.demould_difference) == (
        25,
        27,
    )
    assert 'class="concrete" points="44.0,' in shown.text


def test_the_small_acts_work_from_their_pages(works, client, post):
    kept, dropped = works.piece("Q1"), works.piece("Q2")
    batch, mould = works.batch(kept, dropped), works.mould

    def act(address, **body):
        assert client.get(address).status_code == 200
        assert client.post(address, body, follow=True).redirect_chain

    act(f"/castings/{dropped.casting.pk}/remove/")
    assert Casting.objects.get().piece == kept
    act(f"/batches/{batch.pk}/materials/", material_lots=[works.lots["bolts"].pk])
    assert batch.materials.count() == 1
    act(f"/traces/{mould.pk}/hold/", reason="Worn")
    assert "Worn" in client.get("/s/P1-F/").text
    act(f"/traces/{mould.pk}/lift/", reason="Measured")
    assert Hold.objects.get().lifted_at
    act(f"/moulds/{mould.pk}/withdraw/", reason="Stored")
    assert "停用" in client.get("/s/P1-F/moulds/").text
    act("/s/P1-F/hold-points/", pour="on", release="on", early_release_percent="80", reason="Trial")
    assert (hold_point_settings(works.factory).pour, hold_point_settings(works.factory).demould) == (True, False)
