"""The screens with a row for each piece or joint."""

import pytest
from django.urls import reverse
from rest_framework.test import APIClient

from inspections.pages.site.steps import Steps
from inspections.register.models import Piece, PieceType
from inspections.sheets.models import Finding, Sheet
from inspections.site.models import JointClosure
from inspections.workflows.findings import hold_subject
from tests.support.site import erect, small_storey

SET = {"shims": "20", "bed": "21", "loose-bed": "30", "braces": "2", "brace-spacing": "1500"}


@pytest.fixture
def screen(client, world):
    client.force_login(world.inspector)

    def visit(url, data=None):
        options = {"follow": True, "HTTP_ACCEPT_LANGUAGE": "en"}
        return client.get(url, **options) if data is None else client.post(url, data, **options)

    return visit


def typed(row, values=(), tap=True):
    fields = {field.html_name: field.name.split("@")[0].rpartition("/")[2] for field in row.measure_fields}
    data = {name: dict(values)[item] for name, item in fields.items() if item in values}
    return data | ({row.add_prefix("tap"): "on"} if tap else {})


def test_installing_takes_a_tap_and_typed_figures_and_shows_a_failure_first(world, screen):
    crew = small_storey(world)
    crew.receive()
    first, second = crew.works.pieces
    url = Steps(crew.storey).next_tasks()[first.pk].url
    rows = screen(url).context["rows"]
    both = {"row": [first.pk, second.pk]}

    assert b"Tap the row" in screen(url, both | typed(rows[0], SET, tap=False)).content
    thin = both | typed(rows[0]) | typed(rows[1], SET | {"bed": "12"})
    assert b"Outside its limits" in screen(url, thin).content
    unseen = both | typed(rows[0]) | {f"sight-{first.pk}": rows[0].sight[::-1]}
    assert b"has changed since" in screen(url, unseen).content
    assert not Sheet.objects.filter(stage="installation")

    screen(url, thin | {rows[1].add_prefix("sure"): "on"})
    assert set(Piece.objects.values_list("stage", flat=True)) == {"installed"}
    verdicts = dict(Sheet.objects.filter(stage="installation").values_list("subject", "verdict"))
    assert verdicts == {first.pk: "incomplete", second.pk: "fail"}, "no tap answers a measurement"
    assert Finding.objects.get().rule.endswith("/bed")
    assert b"since recorded" in screen(url, both | typed(rows[1], SET)).content


def test_an_inspector_draws_the_sample_and_a_failed_extreme_asks_for_every_point(world, screen):
    crew = small_storey(world, walls=1)
    screen(reverse("storey-draw", args=[crew.storey.pk], query={"stage": "receiving-size"}), {})
    url = reverse("storey-receiving", args=[crew.storey.pk])
    (row,) = screen(url).context["rows"]
    assert [one.extreme for one in row.measures if one.lines[0].item == "thickness"] == ["largest"]
    answers = typed(row, {"thickness": "3"}) | {"row": [row.subject.pk], row.add_prefix("sure"): "on"}
    (row,) = screen(url, answers).context["rows"]
    assert (row.subject.stage, Finding.objects.count()) == ("shipped", 1)
    assert not any(one.extreme for one in row.measures)


def test_joints_close_together_and_one_that_is_held_waits(world, screen):
    crew = erect(small_storey(world, walls=1))
    held, *others = joints = crew.works.joints
    assert Steps(crew.storey).next_tasks()[held.pk].url.startswith(reverse("storey-bolts", args=[crew.storey.pk]))
    crew.tighten()
    crew.check_bolts()
    hold_subject(held, by=world.engineer, reason="Rust")
    url = Steps(crew.storey).next_tasks()[held.pk].url
    taps = {f"{joint.pk}-tap": "on" for joint in joints[:2]}
    assert b"Not closed yet: 1" in screen(url, taps | {"row": [one.pk for one in joints], "close": "on"}).content
    assert [closure.joint for closure in JointClosure.objects.all()] == others[:1]

    api = APIClient()
    api.force_authenticate(world.inspector)
    several = {"joints": [held.pk, others[1].pk]}
    assert api.post("/api/v1/joint-closures/several/", several).status_code == 409
    crew.inspect(others[1], "concealed", 2)
    assert [one["joint"] for one in api.post("/api/v1/joint-closures/several/", several).json()] == [str(others[1].pk)]
    drawn = api.post("/api/v1/lots/draw-sample/", {"storey": crew.storey.pk, "stage": "survey"}).json()
    assert [lot["kind"] for lot in drawn] == ["installation"]


def test_none_of_the_rest_covers_plates_unless_the_mark_gives_them(world, screen, client):
    client.force_login(world.engineer)
    sizes = {"kind": "interior-wall", "width": "2380", "height": "2650", "thickness": "200", "grade": "C30"}
    for mark in ("YNQ-1", "DYNQ-2428-2HJ-2VJ"):
        screen(reverse("type-new", args=["P1"]), sizes | {"mark": mark, "lacks_the_rest": "on"})
    assert {one.mark: len(one.features["plate"]) for one in PieceType.objects.all()} == {
        "YNQ-1": 0,
        "DYNQ-2428-2HJ-2VJ": 4,
    }


def test_the_stage_filter_does_not_call_an_outside_piece_unmade(world, screen):
    world.piece()
    Piece.objects.update(factory=None)
    form = screen(reverse("pieces", args=["P1"])).context["filter_form"]
    assert dict(form.fields["stage"].choices)["planned"] == "Not yet delivered"
