"""The manual's examples work as printed. Its packs and commands are run beside the tests of packs and commands."""

import json
import re
from pathlib import Path
from textwrap import dedent
from uuid import uuid4

import pytest

from inspections.core.jobs import registry
from inspections.documents.pdf import render_pdf
from inspections.imports.reading import book_for, table_for
from inspections.imports.running import run_table
from inspections.register.models import Instrument, PieceType
from inspections.sheets.models import Sheet
from inspections.workflows.findings import hold_subject
from tolerances.calculators import calculate

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"


def blocks(page, language):
    text = (DOCS / page).read_text(encoding="utf-8")
    return [dedent(block) for block in re.findall(rf"```{language}\n(.*?) *```", text, re.DOTALL)]


def names_in(page):
    (code,) = blocks(page, "python")
    names = {}
    exec(compile(code, page, "exec"), names)
    return names


def test_every_python_example_has_its_test_here():
    pages = {page.name for page in DOCS.glob("*.md") if blocks(page.name, "python")}
    assert pages == {"contributing.md", "documents.md", "imports.md", "jobs.md"}


def test_every_path_that_the_contributors_pages_name_exists():
    text = "".join((DOCS / page).read_text(encoding="utf-8") for page in ("contributing.md", "testing.md"))
    paths = re.findall(r"`((?:api|inspections|qa|tests|tolerances)/[\w./-]*)`", text)
    assert paths and [path for path in paths if not (ROOT / path).exists()] == []


def test_the_service(world):
    storey = world.storey()
    names_in("contributing.md")["add_room"](storey, by=world.engineer, name="东卧")
    assert storey.rooms.filter(name="东卧").exists()


def test_the_form(world):
    (kind,) = names_in("documents.md")["KINDS"]
    hold = hold_subject(world.piece(), by=world.engineer, reason="Cracked")
    assert kind.covers(hold, world.project) and kind.facts(hold)
    assert [blocker.record for blocker in kind.against(hold)] == [hold]
    assert render_pdf(kind.describe(hold, world.project)).content.startswith(b"%PDF")


def test_the_import(world):
    kind = names_in("imports.md")["KIND"]
    book = book_for(kind, "量具编号,分度值\nJC-7,0.5\n".encode(), "tapes.csv")
    run_table(kind, table_for(kind, book, {}, {}, ()), world.project, by=world.engineer, previewing=False)
    assert str(Instrument.objects.get(code="JC-7").resolution) == "0.5"


def test_the_job(world, run_jobs):
    world.piece()
    try:
        job = names_in("jobs.md")["ask_for_count"](world.project, world.engineer)
        run_jobs()
    finally:
        del registry.handlers()["register.count"]
    job.refresh_from_db()
    assert job.result == {"pieces": 1}


@pytest.mark.parametrize("page", ["insight.md", "verdicts.md"])
def test_the_calculators(page):
    questions = [json.loads(line) for block in blocks(page, "json") for line in block.splitlines()]
    assert questions and all(calculate(one["calc"], one["input"]) for one in questions)


def test_the_sheets(client, world):
    piece = world.piece()
    # The example answers for timber blocks, which a type that says it has none is never asked about.
    del piece.piece_type.features["timber"]
    PieceType.objects.update(features=piece.piece_type.features)
    client.force_login(world.inspector)
    sheet = json.loads(blocks("api.md", "json")[-1]) | {"subject": piece.pk}
    answer = client.post("/api/v1/sheets/", sheet, "application/json")
    assert answer.status_code == 201, answer.json()
    batch = json.loads(blocks("tablet.md", "json")[0]) | {"person": world.inspector.username}
    (item,) = batch["items"]
    item["subject"] = piece.pk
    item["data"] |= {"id": uuid4(), "limits": Sheet.objects.get().limits_id}
    (result,) = client.post("/api/v1/sync/", batch, "application/json").json()["results"]
    assert result["status"] == "stored"
