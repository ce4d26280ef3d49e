"""Recording extremes in place of every point: who may, what it proves, and how it shows."""

from dataclasses import replace
from decimal import Decimal

import pytest

from inspections.acceptance.assessment import assess
from inspections.acceptance.services import open_lot
from inspections.core import audit
from inspections.core.errors import Refusal
from inspections.documents import queries
from inspections.documents.kind import kinds
from inspections.documents.results import Results
from inspections.factory import every_point
from inspections.factory.queries import hold_point_settings, plate_offsets
from inspections.insight import series
from inspections.register.services.pieces import edit_piece_type
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Sheet
from inspections.sheets.queries import passing_reinspection
from inspections.sheets.standing import status_of, still_meets
from inspections.tablet.work.download import work_of
from inspections.workflows import factory_setup, settings
from inspections.workflows.sheets import submit_sheet
from inspections.workflows.short_way import terms_for
from qa.demo.readings import entries_for
from tests.inspections.pages.test_sheet_pages import entry_url, fill
from tests.support.sheets import inspect
from tests.support.tablet import as_sent, sheet_item, sync
from tolerances.extremes import asks
from tolerances.judging import Entry
from tolerances.registry import latest

RULE = "cecs-dry/7.5.2/"


def short_entries(piece, **values):
    """A finished sheet by its extremes, each at the first place. They are 0 but for `values`, by item."""
    blank = Limits(piece.scope).require_blank(piece, "finished")
    groups = asks(blank)
    entries = entries_for(blank, skip={ask.lines[0].item for ask in groups})
    for ask in groups:
        first, among = ask.lines[0], tuple(line.location for line in ask.lines[1:])
        value = Decimal(values.get(first.item.replace("-", "_"), 0))
        entry = Entry(first.rule, first.location, deviation=value, nominal=first.nominal, among=among)
        entries += [replace(entry, extreme=extreme) for extreme in ask.extremes]
    return entries


def short_item(piece, **values):
    item = sheet_item(piece)
    item["data"]["entries"] = [as_sent(entry) for entry in short_entries(piece, **values)]
    return item


def choose(works, **values):
    return factory_setup.set_hold_points(works.factory, by=works.engineer, reason="routine", short_way=True, **values)


@pytest.fixture
def walls(works):
    """Three demoulded walls of one mould, in a factory on the short way. None has been measured but the first."""
    pieces = [works.piece(f"Q{number}") for number in range(3)]
    works.batch(*pieces)
    factory_setup.set_hold_points(works.factory, by=works.engineer, reason="trial", pour=False, demould=False)
    choose(works, first_piece=False)
    assert terms_for(pieces[1], "finished").reason == every_point.FIRST_PIECE
    inspect(pieces[0], "finished", by=works.by)
    return pieces


def test_a_factory_keeps_every_point_until_it_chooses_and_one_made_in_the_pages_is_short(works, client):
    piece, world = works.piece(), works.world
    with pytest.raises(Refusal, match="point by point"):
        submit_sheet(piece, "finished", short_entries(piece), by=works.by)
    assert "finished" in [task["key"] for one in work_of(works.by)["subjects"] for task in one["tasks"]]
    choose(works)
    with pytest.raises(Refusal, match="first piece"):
        submit_sheet(piece, "finished", short_entries(piece), by=works.by)
    # No tablet was ever offered the short way for a first piece, so its extremes are only readings.
    (arrived,) = sync(client, works.by, [short_item(piece)])
    assert (arrived["answer"]["verdict"], arrived["answer"]["flags"][0]["code"]) == ("incomplete", "every-point-due")

    by_program = settings.create_factory(by=world.admin, code="OLD", name="Old", standard="cecs-dry")
    client.force_login(world.admin)
    form = {
        "code": "NEW",
        "name": "New",
        "standard": f"cecs-dry@{latest('cecs-dry').version}",
        "time_zone": "Asia/Shanghai",
    }
    answer = client.post("/factories/new/", form)
    assert answer.status_code == 302, answer.context["form"].errors
    in_pages = type(by_program).objects.get(code="NEW")
    assert [hold_point_settings(one).short_way for one in (by_program, in_pages)] == [False, True]


def test_a_short_sheet_passes_says_so_and_adds_no_point_to_a_chart_or_forecast(works, walls):
    sheet = submit_sheet(walls[1], "finished", short_entries(walls[1], plate_position="1.5"), by=works.by)
    assert (sheet.verdict, status_of(walls[1], "finished").verdict) == ("pass", "pass")
    worst, other = sheet.results.filter(rule=RULE + "plate-position")
    assert [(one.way, one.deviation) for one in (worst, other)] == [("extreme", Decimal("1.5")), ("by-the-worst", None)]
    printed = [Results([sheet]).readings(one).en for one in (worst, other)]
    assert printed == ["Largest of 2 places 1.5", "No worse than the worst place recorded"]
    assert [still_meets(other, replace(other.line, upper=Decimal(upper))) for upper in ("1.5", "1.4")] == [True, False]
    assert set(plate_offsets([walls[1].pk]).values()) == {(None, None)}
    for way, piece in zip(series.WAYS, walls, strict=False):
        found = series.choose(works.factory, item=RULE + "width", way=way)[0]
        assert ([sample.code for sample in found.samples], found.left_out) == ([piece.code], 1)
    assert audit.alterations(works.world.project) == []
    sheet.readings.filter(extreme="largest").update(among="")
    assert audit.alterations(works.world.project)

    (stop,) = [
        t
        for one in work_of(works.by)["subjects"]
        for t in one["tasks"]
        if one["id"] == walls[2].pk and t["key"] == "after-pour"
    ]
    assert [part["stage"] for part in stop["parts"]] == ["demould", "finished", "appearance"]


def test_a_failure_or_the_factory_asks_for_every_point_again(works, walls, client):
    _first, failing, later = walls
    sheet = submit_sheet(failing, "finished", short_entries(failing, plate_level="2.5"), by=works.by)
    status = status_of(failing, "finished")
    assert [len(status.failures), len(status.missing)] == [1, 1]
    reasons = [terms_for(piece, "finished").reason for piece in (failing, later)]
    assert reasons == [every_point.FAILED, every_point.MOULD_FAILED]
    # A tablet may not have heard. Its sheets stand with a warning, and clear no failure.
    answers = [one["answer"] for one in sync(client, works.by, [short_item(later), short_item(failing)])]
    assert [(one["verdict"], one["flags"][0]["code"]) for one in answers] == [
        ("pass", "every-point-due"),
        ("incomplete", "every-point-due"),
    ]
    assert [one.line.item for one in status_of(failing, "finished").missing] == ["plate-level"]
    assert passing_reinspection(sheet.findings.get()) is None
    assert terms_for(later, "finished").reason == every_point.MOULD_FAILED

    inspect(later, "finished", by=works.by)
    assert terms_for(later, "finished").reason is None
    with pytest.raises(Refusal, match="finished/plate-position"):
        choose(works, every_point_for=["plates"])
    choose(works, every_point_for=["finished/plate-position"])
    with pytest.raises(Refusal, match=r"构件厂要求|The factory asks"):
        submit_sheet(later, "finished", short_entries(later), by=works.by)


def test_an_extreme_answers_for_no_size_or_plate_that_the_tablet_did_not_know(works, walls, client):
    piece = walls[1]
    item, features = short_item(piece), piece.piece_type.features
    more = features | {"plate": [*features["plate"], {"name": "HJ9", "values": {}}]}
    edit_piece_type(piece.piece_type, by=works.engineer, width=piece.piece_type.width + 1, features=more)
    assert sync(client, works.by, [item])[0]["answer"]["verdict"] == "incomplete"
    piece.refresh_from_db()
    missing = {(one.line.item, one.line.location) for one in status_of(piece, "finished").missing}
    assert missing == {("width", ""), *((f"plate-{item}", "HJ9") for item in ("position", "plumb", "level"))}


def test_the_page_takes_extremes_and_a_correction_keeps_them(works, walls, client):
    client.force_login(works.by)
    client.cookies["django_language"] = "en"
    url, plate = entry_url(walls[1]), f"extremes|{RULE}plate-level|HJ1"
    typed = {f"extremes|{RULE}width||1": "-2", f"{plate}|1": "3"}
    assert "Choose the place" in fill(client, url, typed).text
    typed[f"{plate}|place1"] = "VJ1"
    assert fill(client, url, typed | {"judge": "1"}).json()[plate]["opens"]
    assert "Largest of 2 places" in client.get(fill(client, url, typed | {f"{plate}|1": "1"}).url).text
    sheet = Sheet.objects.get(subject=walls[1].pk)
    fill(client, f"/sheets/{sheet.pk}/correct/", {"correction_reason": "a slip", f"{plate}|1": "-1"})
    corrected = [(one.location, one.deviation, one.among) for one in sheet.corrections.get().entries()]
    assert corrected == [("", -2, ()), ("VJ1", -1, ("HJ1",))]

    fill(client, entry_url(walls[1], "appearance"), {"together": "on", "cecs-hybrid/2/cracks||1": "no"})
    looked = Sheet.objects.get(subject=walls[1].pk, stage="appearance").results
    assert set(looked.values_list("verdict", "way")) == {("pass", "together"), ("fail", "")}


def test_a_lots_record_says_what_was_recorded_the_short_way_and_shows_no_other_reading(works, walls):
    lot = open_lot(works.world.project, by=works.engineer, kind="pieces", storey=walls[0].position.storey)
    for wall in walls[1:]:
        submit_sheet(wall, "finished", short_entries(wall, plate_level="1.5"), by=works.by)
    found = assess(lot)
    row = next(row for row in found.rows if row.line and row.line.item == "plate-level")
    plates = row.tally.inspected // 3
    form = queries.describe(kinds()["lot-acceptance"], lot, works.world.project)
    record = next(line[-2].text for line in form.grids[1].rows if line[-6].text == row.name.zh)
    counts, readings = record.split("：")
    assert f"2处只记极值，{2 * (plates - 1)}处以最差处为准，无读数" in counts
    assert readings.split(", ") == ["0"] * plates + ["+1.5"] * 2
    assert any("不劣于所记录的最差部位" in cell.text for cell in form.annexes[0].cells())
