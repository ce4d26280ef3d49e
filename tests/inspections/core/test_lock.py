"""Formulas are worked out before a write's transaction begins, by every route."""

from uuid import uuid4

import pytest
from django.db import connection

from inspections.review import design
from inspections.sheets import blanks
from inspections.workflows.design_review import run_review
from inspections.workflows.sheets import submit_sheet
from qa.demo.readings import entries_for
from tests.support.review import enter_sound_design
from tests.support.tablet import sheet_item, sync


@pytest.fixture
def depths(monkeypatch):
    """Call it to forget all that was worked out. It gives how deep in transactions each later working lies."""

    def watch():
        found, outside = [], len(connection.atomic_blocks)

        def noting(work):
            return lambda *arguments: (found.append(len(connection.atomic_blocks) - outside), work(*arguments))[1]

        for module, name in ((blanks, "blank_sheet"), (design, "judge")):
            monkeypatch.setattr(module, "_remembered", {})
            monkeypatch.setattr(module, name, noting(getattr(module, name)))
        return found

    return watch


@pytest.mark.parametrize("route", ["workflow", "rest", "sync"])
def test_a_sheets_blank(world, client, depths, route):
    [wall] = world.walls(rooms=1, per_room=1)
    item, entries = sheet_item(wall), entries_for(blanks.Limits(wall.scope).blank(wall, "finished"))
    client.force_login(world.inspector)
    found = depths()
    if route == "workflow":
        submit_sheet(wall, "finished", entries, by=world.inspector)
    elif route == "rest":
        body = item["data"] | {"subject": item["subject"]}
        assert client.post("/api/v1/sheets/", body, "application/json").status_code == 201
    else:
        assert sync(client, world.inspector, [item])[0]["status"] == "stored"
    assert found == [0]


@pytest.mark.parametrize("route", ["workflow", "rest"])
def test_a_design_review(world, client, depths, route):
    world.walls(rooms=1, per_room=1)
    building = enter_sound_design(world)
    client.force_login(world.engineer)
    found = depths()
    if route == "workflow":
        run_review(building, by=world.engineer, drawings="A")
    else:
        body = {"id": str(uuid4()), "building": str(building.pk), "drawings": "A"}
        assert client.post("/api/v1/reviews/", body, "application/json").status_code == 201
    assert set(found) == {0}
