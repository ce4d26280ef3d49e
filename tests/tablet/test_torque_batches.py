"""Torques that arrive together are stored as they would be one by one."""

from datetime import timedelta
from uuid import uuid4

import pytest
from django.db import transaction
from django.utils import timezone

from inspections.documents.audit import altered_in
from inspections.sheets.models import Finding
from inspections.workflows.findings import hold_subject
from tests.support.site import erect, small_storey
from tests.support.tablet import sync


@pytest.fixture
def crew(world):
    return erect(small_storey(world))


def item(crew, node, step, torque, ago=timedelta(0)):
    passes = [{"bolt": bolt, "step": step, "torque_nm": torque} for bolt in node.bolts]
    data = {"id": str(uuid4()), "wrench": str(crew.wrench.pk), "passes": passes}
    return {"kind": "tightening", "subject": str(node.pk), "data": data, "device_time": timezone.now() - ago}


def test_answers_and_findings_are_the_same_and_either_way_repeats_the_other(world, client, crew, monkeypatch):
    good, slack, slow, held = (state.node for state in crew.works.nodes[:4])
    hold_subject(held, by=world.engineer, reason="Plate bent")
    items = [
        *(item(crew, node, "first", "114.4") for node in (good, slack, held)),
        item(crew, slow, "first", "114.4", timedelta(days=2)),
        *(item(crew, node, "final", "228.8") for node in (good, slow, held)),
        item(crew, slack, "final", "150"),
    ]

    def outcome():
        with transaction.atomic():
            results = sync(client, world.supervisor, items)
            again = [one for each in items for one in sync(client, world.supervisor, [each])]
            assert again == [one | {"status": "repeated"} for one in results]
            assert altered_in(world.project) == []
            findings = sorted(Finding.objects.values_list("subject__code", "cause", "location", "title__en"))
            transaction.set_rollback(True)
        return [[one | {"id": 0, "created_at": 0} for one in result["answer"]] for result in results], findings

    together = outcome()
    monkeypatch.setattr("api.sync.torques.TORQUE_KINDS", ())
    assert outcome() == together
    assert {code for code, *_rest in together[1]} == {slack.code, slow.code, held.code}


def test_a_bad_item_refuses_no_other(world, client, crew):
    one, other = (state.node for state in crew.works.nodes[:2])
    items = [item(crew, one, "first", "114.4"), item(crew, other, "first", "-1")]
    assert [result["status"] for result in sync(client, world.supervisor, items)] == ["stored", "refused"]
    assert {result["status"] for result in sync(client, world.viewer, [item(crew, one, "final", "228.8")])} == {
        "refused"
    }


def test_more_nodes_take_no_more_queries(world, client, crew, django_assert_max_num_queries):
    first, *others = [item(crew, state.node, "first", "114.4") for state in crew.works.nodes]
    with django_assert_max_num_queries(1000) as for_one:
        sync(client, world.supervisor, [first])
    with django_assert_max_num_queries(len(for_one)):
        assert {result["status"] for result in sync(client, world.supervisor, others)} == {"stored"}
