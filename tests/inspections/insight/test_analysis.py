from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from inspections.factory import every_point
from inspections.factory.services import equipment
from inspections.insight import series, yields
from inspections.insight.forecast import Fit, Forecaster, of_storey, swaps_for
from inspections.insight.models import Notice
from inspections.insight.readiness import steps_for
from inspections.insight.services import state_face, survey
from inspections.insight.today import topics
from inspections.register.models import Stage
from inspections.register.services.pieces import move_to
from inspections.sheets.services.holds import place_hold
from inspections.site.services.layout import NodeDesign, lay_out
from inspections.workflows import factory_setup
from inspections.workflows.sheets import correct_sheet, review_correction
from inspections.workflows.short_way import terms_for
from qa.demo.readings import entries_for
from tests.support.register import make_world
from tests.support.sheets import inspect
from tests.support.site import passing_storey
from tolerances.text import Text

VARIED = {"width": ["1", "2", "-1"], "height": ["0.5", "0", "1"]}


def finished(world, piece, values=None, **details):
    return inspect(piece, "finished", by=world.inspector, values=values, **details)


def wall(world, level, number, skip=(), **plates):
    piece = world.piece(f"1-{level}F-Q{number}", storey=world.storey(str(level)))
    move_to(piece, Stage.DEMOULDED, by=world.engineer)
    finished(world, piece, {("plate-position", name): xy.split() for name, xy in plates.items()}, skip=skip)
    return piece


def forecasts(world):
    lay_out(world.storey("2"), by=world.engineer, design=NodeDesign("4x10.9s M16-200-200-6"))
    return of_storey(world.storey("2"))


def test_offsets_read_from_the_back_are_reversed(world):
    wall(world, 1, 1, HJ3="2 0", HJ4="-2 0")
    upper = wall(world, 2, 1, HJ1="2 0", HJ2="-2 0")
    [as_read] = forecasts(world)
    assert (as_read.fit, as_read.residual, as_read.depends_on_face) == (Fit.FITS, 0, True)
    for mirrored, residual in ((True, 4), (False, 0)):
        state_face(upper, by=world.inspector, mirrored=mirrored)
        assert of_storey(world.storey("2"))[0].residual == residual


def test_a_missing_offset_is_not_zero_and_lost_signs_are_doubted(world):
    lower = wall(world, 1, 1, **dict.fromkeys(("HJ1", "HJ2", "HJ3", "HJ4"), "1 0.5"))
    upper = wall(world, 2, 1, skip=[("plate-position", "HJ2")], HJ1="-1 0")
    [one] = forecasts(world)
    assert (one.fit, one.residual) == (Fit.UNKNOWN, None)
    assert [Forecaster([one.joint]).looks_unsigned(piece) for piece in (lower, upper)] == [True, False]


def test_a_swap_moves_the_trouble_nowhere_and_takes_no_held_or_installed_piece(world):
    leaning = {"HJ3": "-1.5 0", "HJ4": "1.5 0"}
    for lower in (wall(world, 1, 1, **leaning), wall(world, 1, 2, **leaning), wall(world, 1, 3)):
        move_to(lower, Stage.INSTALLED, by=world.engineer)
    troubled, _over_the_same_fault, good = (
        wall(world, 2, 1, HJ1="1.5 0", HJ2="-1.5 0"),
        wall(world, 2, 2),
        wall(world, 2, 3),
    )
    misfit = forecasts(world)[0]
    assert [(swap.piece, swap.other) for swap in swaps_for(misfit)] == [(troubled, good)]
    place_hold(good, Text("待查", "In doubt"), by=world.engineer)
    assert swaps_for(misfit) == []


def test_a_drift_notice_asks_for_every_point_and_goes_when_the_mould_has_been_put_right(world, works):
    pieces = [works.piece(f"Q{number}") for number in range(6)]
    works.poured(*pieces)
    for piece, width in zip(pieces, ("0", "-0.5", "-1", "-1.5", "-2", "-2.5"), strict=True):
        assert not Notice.objects.exists()
        finished(world, piece, {"width": [width]})
        survey(world.factory)
    assert "drifting down" in str(Notice.objects.get())
    factory_setup.set_hold_points(world.factory, by=world.engineer, reason="routine", short_way=True, first_piece=False)
    assert terms_for(pieces[-1], "finished").reason == every_point.DRIFTING
    equipment.withdraw_mould(works.mould, by=world.engineer, reason="Side form loose")
    equipment.return_mould(works.mould, by=world.engineer)
    survey(world.factory)
    assert not Notice.objects.exists()
    assert terms_for(pieces[-1], "finished").reason is None


def test_a_chart_takes_each_piece_once_by_its_worst_place(world):
    piece, other = world.piece(), world.piece("Q2", piece_type=world.piece_type("DYNQ-3028-4HJ-4VJ"))
    finished(world, piece, {("plate-position", "VJ2"): ["0", "-2.5"]})
    finished(world, piece)
    finished(world, other)
    found, _ = series.choose(world.project, item="cecs-dry/7.5.2/plate-position", piece_type=piece.piece_type)
    assert [(sample.value, sample.failed) for sample in found.samples] == [(Decimal("2.5"), True)]


def test_rework_does_not_raise_the_yield_and_a_corrected_slip_does_not_lower_it(world):
    good, reworked, slip, begun = (world.piece(f"Q{number}") for number in range(4))
    finished(world, good, inspected_on=world.project.today() - timedelta(days=40))
    finished(world, reworked, {"width": "9"})
    finished(world, reworked)
    wrong = finished(world, slip, {"height": "30"})
    correction = correct_sheet(wrong, entries_for(wrong.blank), by=world.inspector, reason="A slip")
    review_correction(correction, by=world.engineer, approve=True)
    finished(world, begun, only=["width"])
    survey(world.project)
    quarter, month = (yields.stored(world.project, days) for days in (90, 30))
    assert vars(quarter.total) == {
        "key": "",
        "passed": 2,
        "failed": 1,
        "unfinished": 1,
        "failures": {"cecs-dry/7.5.2/width": 1},
    }
    assert (quarter.total.percent, month.total.percent) == (Decimal("66.6"), 50)
    for by in yields.GROUPINGS:
        for group in quarter.groups(by):
            behind = yields.sheets_behind(world.project, days=90, by=by, key=group.key)
            assert len({sheet.subject_id for sheet in behind}) == group.passed + group.failed + group.unfinished


def test_a_shared_factory_shows_a_project_only_its_own_pieces(world):
    neighbour = make_world("P2", factory=world.factory)
    finished(world, world.piece())
    finished(neighbour, neighbour.piece(), {"width": "9"})
    for scope, failed, charted in ((world.project, 0, 1), (world.factory, 1, 2)):
        survey(scope)
        assert (yields.stored(scope, 30).total.failed, len(series.choose(scope)[0].samples)) == (failed, charted)


def test_record_checks_ask_an_engineer_for_a_look(world, client):
    now, today = timezone.now(), world.project.today()
    first, copy, flat, also_flat, hasty, careful = (world.piece(f"Q{number}") for number in range(6))
    for piece, values in ((first, VARIED), (first, VARIED), (copy, VARIED), (flat, None), (also_flat, None)):
        finished(world, piece, values)
    finished(world, hasty, device_started_at=now - timedelta(seconds=20), device_time=now)
    finished(world, careful, device_started_at=now - timedelta(minutes=20), device_time=now)
    inspect(careful, "installation", by=world.inspector, inspected_on=today - timedelta(days=2))
    survey(world.project)
    found = {one.kind: [link["label"].split()[0] for link in one.links] for one in Notice.objects.all()}
    assert (found, Notice.objects.count()) == ({"identical": ["Q0", "Q1"], "fast": ["Q4"], "dates": ["Q5", "Q5"]}, 3)

    client.force_login(world.inspector)
    assert client.get("/api/v1/notices/").json()["results"] == []
    assert client.get(reverse("record-checks", args=["P1"])).status_code == 403
    client.force_login(world.engineer)
    client.post(reverse("notice-seen", args=[Notice.objects.get(kind="fast").pk]), {"note": "Typed from paper"})
    finished(world, flat)
    survey(world.project)
    assert "Typed from paper" in client.get(reverse("record-checks", args=["P1"])).text
    [checks] = [topic for topic in topics(world.project, world.engineer) if topic.key == "record-checks"]
    assert len(checks.tasks) == 2
    assert topics(world.project, None) == []


def test_an_overdue_finding_is_its_owners_and_the_engineers(world, monkeypatch):
    finished(world, world.piece(), {"width": "9"})
    assert topics(world.project, world.engineer) == []
    later = world.project.today() + timedelta(days=8)
    monkeypatch.setattr(world.project, "today", lambda: later)
    people = (world.engineer, world.inspector, world.supervisor)
    assert [[topic.key for topic in topics(world.project, one)] for one in people] == [["findings"], ["findings"], []]


def test_a_storey_that_passes_lacks_only_its_signatures(world):
    lots = passing_storey(world)
    assert {step.text for step in steps_for(lots[0].storey)} == {
        f"Draw up and sign the record of {lot.code}" for lot in lots
    }


@pytest.mark.parametrize(
    ("page", "query"),
    [
        ("control-chart", {"size": "99"}),
        ("control-chart-export", {"mould": "M1"}),
        ("yield", {"days": "7"}),
        ("yield-sheets", {"by": "period", "key": "soon"}),
        ("yield-sheets", {"by": "period", "key": "9999-12-31"}),
    ],
)
def test_a_bad_choice_is_refused(world, client, page, query):
    client.force_login(world.viewer)
    assert client.get(reverse(page, args=["P1"]), query).status_code == 400


def test_ten_times_the_pieces_take_no_more_queries(world, client):
    client.force_login(world.engineer)
    names = ("today-summary", "today", "readiness", "control-chart", "yield", "yield-sheets", "notices", "fit-up")
    counts = []
    for levels in (range(1), range(1, 10)):
        for level in levels:
            for number in range(2):
                move_to(wall(world, level, number), Stage.SHIPPED, by=world.engineer)
        survey(world.project)
        counts.append({})
        for name in names * 2:
            with CaptureQueriesContext(connection) as captured:
                assert client.get(reverse(name, args=["P1"])).status_code == 200
            counts[-1][name] = len(captured)
    assert counts[0] == counts[1]
