"""A lot that passes, and its documents."""

import base64
from dataclasses import replace

import pytest
from django.core.files.storage import default_storage

from inspections.acceptance.services import open_lot
from inspections.documents import services
from inspections.documents.blocks import fields
from inspections.documents.kind import kinds
from inspections.sheets.models import Sheet
from inspections.workflows.sheets import correct_sheet
from qa.demo.readings import entries_for
from tests.support.printed import picture
from tests.support.sheets import inspect

DRAWING = base64.b64encode(picture()).decode()


def passing_lot(world, storey="3"):
    """Three walls received and measured. Each is 1 mm too wide at its first point."""
    walls = world.walls(rooms=1, per_room=3, storey=storey)
    lot = open_lot(world.project, by=world.engineer, kind="pieces", storey=world.storey(storey))
    inspect(lot, "pieces-lot", by=world.inspector)
    for wall in walls:
        inspect(wall, "receiving", by=world.inspector)
        inspect(wall, "receiving-size", by=world.inspector, values={"width": "1"})
    return lot


def correct_a_width(world):
    """From 1 mm over to 2 mm over, which passes all the same."""
    sheet = Sheet.objects.filter(stage="receiving-size", state="current").earliest("created_at")
    return correct_sheet(sheet, entries_for(sheet.blank, {"width": "2"}), by=world.inspector, reason="Misread")


def begin(world, record, kind="lot-acceptance", how=services.start_signing, **options):
    return how(kinds()[kind], record, world.project, by=world.engineer, **options)


def signed(world, lot, **options):
    document = begin(world, lot, **options)
    for person in (world.supervisor, world.inspector, world.supervising):
        services.sign(document, DRAWING, by=person)
    return document


def reworded(kind):
    """The kind with other words in every cell, its grids in another order, and a row more."""

    def describe(record, project):
        form = kind.describe(record, project)
        grids = [
            replace(grid, rows=tuple(tuple(replace(cell, text=f"新{cell.text}") for cell in row) for row in grid.rows))
            for grid in reversed(form.grids)
        ]
        return replace(form, number=f"N-{form.number}", grids=[*grids, fields([("新增", 1)])], annexes=())

    return replace(kind, describe=describe)


def contents_of(owner, suffix):
    return [read(file) for file in owner.files.all() if file.format == suffix]


def read(file):
    with default_storage.open(file.path) as stored:
        return stored.read()


@pytest.fixture
def good_lot(world):
    return passing_lot(world)
