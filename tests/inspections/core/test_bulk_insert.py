from dataclasses import replace

import pytest
from django.db import IntegrityError, transaction

from inspections.core import database
from inspections.core.audit import alterations
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Reading
from inspections.workflows.sheets import submit_sheet
from qa.demo.readings import entries_for

LIKE_COPY_SYNTAX = ["a\tb", "a\nb", "a\r\nb", "\\N", "a\n\\.\nb", "a\\", "%s", "'\"", "蜂窝"]


def test_notes_that_look_like_the_databases_syntax_are_stored_as_typed(world):
    wall = world.walls(rooms=1, per_room=1)[0]
    entries = entries_for(Limits(world.project).require_blank(wall, "finished"))
    measured = [index for index, entry in enumerate(entries) if not entry.not_applicable]
    for index, note in zip(measured, LIKE_COPY_SYNTAX, strict=False):
        entries[index] = replace(entries[index], note=note)
    sheet = submit_sheet(wall, "finished", entries, by=world.inspector)
    assert sorted(sheet.readings.exclude(note="").values_list("note", flat=True)) == sorted(LIKE_COPY_SYNTAX)
    assert alterations(world.project) == []


def test_a_refused_row_raises_djangos_own_error(db):
    with pytest.raises(IntegrityError), transaction.atomic():
        database.insert_rows(Reading, ("rule",), [(None,)])
