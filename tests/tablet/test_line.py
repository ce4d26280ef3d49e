"""The factory's line by sync, and what the download says of it."""

from datetime import timedelta
from uuid import uuid4

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from inspections.factory.models import Batch, Delivery
from inspections.lab.models import SpecimenSet
from inspections.register.models import Stage
from inspections.sheets.blanks import Limits, text_and_digest
from inspections.sheets.gate import BREACH
from inspections.sheets.models import Finding
from inspections.workflows.findings import hold_subject
from tests.support.lab import delivered_material
from tests.support.register import make_world
from tests.support.tablet import sync
from tests.tablet.test_work import download, subjects

PLAN = {"mix": "C30-1", "grade": "30", "shift": "day", "volume": "5", "process": "flat", "heated": "true"}


def item(kind, subject, ago=timedelta(0), **data):
    subject = getattr(subject, "pk", subject)
    return {"kind": kind, "subject": subject, "data": {"id": uuid4(), **data}, "device_time": timezone.now() - ago}


def statuses(results):
    return [result.get("error", {}).get("message", result["status"]) for result in results]


def test_a_batch_is_started_filled_and_poured_in_one_sync_and_sending_it_again_adds_nothing(client, world, works):
    piece, new, day = works.piece(), uuid4(), timedelta(days=1)
    kinds = ("reinforcement", "bolts", "plate-steel")
    works.lots = {kind: delivered_material(world.factory, kind, by=world.inspector) for kind in kinds}
    for lot in works.lots.values():
        works.inspect(lot, "delivery", inspected_on=works.pour_day)
    works.prepare(piece)
    bars, bolts = works.lots["reinforcement"], works.lots["bolts"]

    def at(hours, degrees):
        return {"at": timezone.now() - timedelta(hours=hours), "temperature": degrees}

    items = [
        item("batch", new, day, id=new, scope=world.factory.code, material_lots=[bolts.pk], **PLAN),
        item("casting", piece, day, batch=new, mould=works.mould.pk),
        item("batch-lots", new, day, added=[bars.pk]),
        item("pouring", new, day, air_temperature="18", pieces=[piece.pk]),
        item("batch-sets", new, day, sets=[{"purpose": one, "code": one} for one in ("demould", "acceptance")]),
        item("curing", new, readings=[at(23, "20"), at(18, "50")]),
        item("curing", new, readings=[at(1, "25") | {"air": "18"}]),
    ]
    assert statuses(sync(client, world.inspector, items)) == ["stored"] * 7
    assert statuses(sync(client, world.inspector, items)) == ["repeated"] * 7
    batch = Batch.objects.get()
    assert batch.code == f"B{batch.poured_on:%y%m%d}-01"
    assert abs(batch.poured_at - items[3]["device_time"]) < timedelta(seconds=1)
    assert {use.material_lot for use in batch.materials.all()} == {bars, bolts}
    sets = SpecimenSet.objects.filter(taken_for=new).values_list("code", "required_mpa", "cast_on", "mix")
    assert set(sets) == {("demould", 20, batch.poured_on, "C30-1"), ("acceptance", 30, batch.poured_on, "C30-1")}
    assert [point.temperature for point in batch.curing_logs.last().points] == [20, 50, 25]
    assert [finding.title["en"] for finding in Finding.objects.all()] == []


def test_work_past_each_hold_point_arrives_as_a_finding_but_a_release_is_refused(client, world, works):
    piece, lorry = works.piece(), uuid4()
    batch = works.batch(piece)
    works.prepare(piece)
    hold_subject(works.mould, by=world.engineer, reason="Side form bent")
    assert statuses(sync(client, world.inspector, [item("pouring", batch, air_temperature="18")])) == ["stored"]
    [finding] = Finding.objects.filter(subject=piece.pk)
    assert (finding.cause, finding.rule, finding.owner) == (BREACH, "pour", world.engineer)
    assert "Side form bent" in finding.title["en"]

    items = [
        item("demoulding", piece),
        item("release", piece),
        item("delivery", lorry, id=lorry, factory=world.factory.code, project=world.project.code),
        item("loading", piece, delivery=lorry),
        item("dispatch", lorry, pieces=[piece.pk]),
    ]
    results = sync(client, world.engineer, items)
    assert [result["status"] for result in results] == ["stored", "refused", "stored", "stored", "stored"]
    assert results[1]["error"]["blockers"]
    assert sorted(Finding.objects.values_list("rule", flat=True)) == ["demould", "pour", "release"]
    piece.refresh_from_db()
    assert (piece.stage, piece.releases.count()) == (Stage.SHIPPED, 0)
    assert Delivery.objects.get().dispatched_at


def test_a_pour_waits_for_a_piece_that_was_refused_and_strangers_start_no_batch(client, world, works):
    first, second, new = works.piece(), works.piece("Q2"), uuid4()
    batch, slab_mould = works.batch(first), works.new_mould(kind="slab")
    items = [
        item("casting", second, batch=batch.pk, mould=slab_mould.pk),
        item("pouring", batch, air_temperature="18", pieces=[first.pk, second.pk]),
        item("batch", new, id=new, scope=make_world("P2").factory.code, **PLAN),
        item("batch", new, id=new, **PLAN),
        item("batch-lots", new),
    ]
    results = sync(client, world.inspector, items)
    assert [result["status"] for result in results] == ["refused"] * 5
    assert second.code in results[1]["error"]["message"]
    assert list(Batch.objects.values_list("poured_at", flat=True)) == [None]


def test_the_download_has_the_pour_sheet_for_any_weather_and_tasks_for_ones_own_place(client, world, works):
    piece = works.piece()
    batch = works.batch(piece)
    work = download(client, world.inspector)
    (_cold, mild), (least, hot) = work["line"]["factories"][world.factory.code]["pour_blanks"]["flat false"]
    assert least == 251
    for batch.air_temperature, digest in ((25, mild), (26, hot)):
        assert text_and_digest(Limits(world.factory).blank(batch, "pour"))[1] == digest
    tasks = subjects(work)[piece.code]["tasks"]
    assert {task["key"] for task in tasks if "planned" in task["stages"]} == {"on-mould", "pre-pour"}

    world.supervisor.memberships.filter(scope=world.factory).delete()
    on_site = download(client, world.supervisor)
    assert subjects(on_site)[piece.code]["tasks"][0]["key"] == "receiving"
    assert (subjects(on_site, "mould"), on_site["line"]["factories"]) == ({}, {})


def test_more_batches_and_pieces_cost_the_download_no_more_queries(client, world, works):
    def queries():
        with CaptureQueriesContext(connection) as made:
            client.get("/api/v1/sync/work/")
        return len(made)

    def add(name):
        works.acceptance_set(works.poured(works.piece(f"{name}1")))
        works.batch(works.piece(f"{name}2"))

    client.force_login(world.inspector)
    add("A")
    few = queries()
    add("B")
    assert queries() == few
