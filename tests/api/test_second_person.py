"""No failure becomes a pass on one person's word, or on evidence that is not of the work."""

from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from inspections.core import ledger
from inspections.core.models import Role
from inspections.core.services import add_member
from inspections.sheets.models import Finding, Hold
from inspections.sheets.revisions import late_revisions
from inspections.sheets.services.holds import place_hold
from inspections.sheets.standing import InForce, status_of
from inspections.sheets.windows import Window
from tests.api.test_records import WIDTH, Caller
from tests.support.register import PEOPLE
from tests.support.sheets import inspect
from tolerances.text import Text

CHECK = "Design institute, check 12"


@pytest.fixture
def api(world):
    return SimpleNamespace(**{name: Caller(getattr(world, name)) for name in PEOPLE})


@pytest.fixture
def wall(world):
    return world.piece()


def measure(caller, piece, deviation, **details):
    points = next(line for line in status_of(piece, "finished").blank.lines if line.rule == WIDTH).points
    entries = [{"rule": WIDTH, "point": point.number, "deviation": deviation} for point in points]
    return caller.send("sheets", subject=str(piece.pk), stage="finished", entries=entries, **details)


def fail(caller, piece, deviation="4", **details):
    sheet = measure(caller, piece, deviation, **details)
    return f"findings/{Finding.objects.get(sheet=sheet['id']).pk}"


def report(caller, subject, **details):
    return f"findings/{caller.send('findings', subject=str(subject), description='Cracked', **details)['id']}"


def rework(api, finding, **details):
    api.engineer.send(finding, 200, "patch", disposition="reworked")
    api.inspector.send(f"{finding}/repair", 200, repair_note="Ground back", **details)


def refusal(caller, finding):
    return " ".join(blocker["message"] for blocker in caller.send(f"{finding}/close", 409)["blockers"])


def width(piece, **options):
    piece = type(piece).objects.get(pk=piece.pk)
    return next(one for one in status_of(piece, "finished", **options).standings if one.line.rule == WIDTH)


def days_ago(world, days):
    return str(world.project.today() - timedelta(days=days))


def test_one_engineer_cannot_wave_a_serious_defect_through(api, wall):
    finding = report(api.engineer, wall.pk, serious=True)
    api.engineer.send(finding, 200, "patch", disposition="designer", document="x")
    assert "who issued it" in refusal(api.lead, finding)
    api.engineer.send(finding, 200, "patch", document=CHECK)
    assert "check alone cannot accept" in refusal(api.lead, finding)
    api.engineer.send(finding, 200, "patch", report="省建科院 检字第 88 号")
    assert "another engineer" in api.engineer.send(f"{finding}/close", 403)["message"]
    assert not api.supervising.send(f"{finding}/close", 200)["is_open"]
    assert not Finding.objects.get().decided_alone_by


def test_whoever_last_named_the_document_is_the_proposer(api, wall, world):
    finding = fail(api.inspector, wall)
    api.engineer.send(finding, 200, "patch", disposition="designer", document=CHECK)
    api.lead.send(finding, 200, "patch", due_on=days_ago(world, 0), document=CHECK)
    api.engineer.send(f"{finding}/close", 403)
    api.lead.send(finding, 200, "patch", document="Design institute, check 13")
    api.lead.send(f"{finding}/close", 403)
    api.engineer.send(f"{finding}/close", 200)


def test_a_concession_that_one_person_once_closed_is_recognised(api, wall, world):
    api.engineer.send(fail(api.inspector, wall), 200, "patch", disposition="designer", document="x")
    closing = {"closed_by": world.engineer, "closed_at": timezone.now()}
    ledger.change(Finding.objects.get(), "finding.closed", by=world.engineer, **closing)
    assert Finding.objects.get().decided_alone_by == {world.engineer.pk}


def test_nobody_rules_on_their_own_reading(api, wall):
    finding = fail(api.engineer, wall, "9")
    api.engineer.send(f"{finding}/ruling", 403, ruling="The seam takes it up")
    api.lead.send(f"{finding}/ruling", 400, ruling="x")
    assert not api.lead.send(f"{finding}/ruling", 200, ruling="The seam takes it up")["needs_ruling"]


def test_nobody_closes_on_their_own_reinspection(api, wall):
    rework(api, finding := fail(api.inspector, wall))
    measure(api.engineer, wall, "0")
    api.engineer.send(f"{finding}/close", 403)
    api.lead.send(f"{finding}/close", 200)


def test_a_reinspection_follows_the_failure_and_the_repair(api, wall, world):
    rework(api, finding := fail(api.inspector, wall, inspected_on=days_ago(world, 3)))
    measure(api.inspector, wall, "0", inspected_on=days_ago(world, 4))
    assert "Inspect the item again" in refusal(api.engineer, finding)
    measure(api.inspector, wall, "0", inspected_on=days_ago(world, 1))
    assert "older than the repair" in refusal(api.engineer, finding)
    for impossible in (4, -2):
        api.inspector.send(f"{finding}/repair", 400, repair_note="Ground", repaired_on=days_ago(world, impossible))
    rework(api, finding, repaired_on=days_ago(world, 2))
    api.engineer.send(f"{finding}/close", 200)


def test_correcting_an_older_pass_is_no_reinspection(api, wall):
    earlier = measure(api.inspector, wall, "0")
    rework(api, finding := fail(api.inspector, wall))
    entries = [{"rule": WIDTH, "point": reading["point"], "deviation": "1"} for reading in earlier["readings"]]
    api.inspector.send(f"sheets/{earlier['id']}/correct", 200, entries=entries, reason="Misread")
    assert "Inspect the item again" in refusal(api.engineer, finding)


def test_moving_a_failure_to_another_day_awaits_a_second_person(api, wall, world):
    sheet = measure(api.inspector, wall, "4")
    body = {"entries": [{"rule": WIDTH, "deviation": "4"}], "inspected_on": days_ago(world, 9), "reason": "Wrong day"}
    assert api.inspector.send(f"sheets/{sheet['id']}/correct", 200, **body)["state"] == "pending"


def test_a_looser_limit_or_another_size_does_not_make_a_failure_reworked(api, wall):
    rework(api, finding := fail(api.inspector, wall))
    api.engineer.send("rule-decisions", scope="P1", rule=WIDTH, lower="-5", upper="5", document="Drawing S-12")
    assert measure(api.inspector, wall, "4")["verdict"] != "fail"
    assert "close it on the designer's check" in refusal(api.lead, finding)
    api.engineer.send(f"piece-types/{wall.piece_type_id}", 200, "patch", width="2384")
    measure(api.inspector, wall, "0")
    assert "close it on the designer's check" in refusal(api.lead, finding)
    assert width(wall).verdict == "fail"


def test_a_change_of_standard_hides_no_failure(api, wall):
    fail(api.inspector, wall)
    api.engineer.send("projects/P1", 200, "patch", standard="cecs-hybrid")
    wall = type(wall).objects.get()
    rules = [line.rule for line in status_of(wall, "finished").blank.lines if line.item == "width"]
    status = InForce([wall.pk]).status(wall.pk, status_of(wall, "finished").blank, rules)
    assert (WIDTH in rules, status.verdict) == (False, "fail")


def test_a_pass_outside_a_tightened_limit_is_noticed_and_its_sheet_is_unchanged(api, wall, world):
    other = world.piece("Q2")
    sheet = measure(api.inspector, wall, "3")
    measure(api.inspector, other, "1")
    api.engineer.send("rule-decisions", scope="P1", rule=WIDTH, lower="-2", upper="2")
    assert [str(blocker.record.pk) for blocker in late_revisions([wall, other])] == [sheet["id"]]
    assert api.viewer.read(f"sheets/{sheet['id']}/")["readings"] == sheet["readings"]
    measure(api.inspector, wall, "2")
    assert late_revisions([wall, other]) == []


def test_a_piece_repaired_under_a_plan_is_inspected_again(api, wall):
    rework(api, finding := fail(api.inspector, wall))
    api.engineer.send(finding, 200, "patch", disposition="repaired", document="Site office, plan 3")
    assert "Inspect the item again" in refusal(api.lead, finding)
    measure(api.inspector, wall, "0")
    api.lead.send(f"{finding}/close", 200)


def test_a_serious_defect_is_reworked_under_a_named_plan(api, wall):
    rework(api, finding := report(api.supervising, wall.pk, serious=True))
    assert "approved plan" in refusal(api.lead, finding)
    api.engineer.send(finding, 200, "patch", document="Site office, plan 3")
    api.lead.send(f"{finding}/close", 200)


@pytest.mark.parametrize(
    ("way", "words"), [("scrapped", "stays in the works"), ("repaired", "not accepted"), ("designer", "alone cannot")]
)
def test_a_failed_lot_has_only_the_standards_ways_out(api, wall, way, words):
    lot = api.engineer.send("lots", scope="P1", kind="pieces", storey=str(wall.position.storey_id))
    finding = report(api.supervising, lot["id"])
    api.engineer.send(finding, 200, "patch", disposition=way, document=CHECK)
    assert words in refusal(api.lead, finding)


def test_a_hold_outlasts_the_finding_that_placed_it(api, wall, world):
    finding = report(api.inspector, world.piece("Q2").pk)
    hold = place_hold(wall, Text("同批", "Same batch"), by=world.inspector, source=Finding.objects.get())
    assert "P1-NC-0001" in api.engineer.send(f"holds/{hold.pk}/lift", 409, note="Fine")["blockers"][0]["message"]
    api.engineer.send(finding, 200, "patch", disposition="laboratory", document="Test centre, report 5")
    api.lead.send(f"{finding}/close", 200)
    api.engineer.send(f"holds/{hold.pk}/lift", 200, note="Cores conform")


def test_the_contractor_cannot_lift_a_supervisors_hold(api, wall, world):
    theirs = api.supervising.send("holds", subject=str(wall.pk), reason="In doubt")
    ours = api.engineer.send("holds", subject=str(wall.pk), reason="In doubt")
    add_member(world.project, world.engineer, Role.SUPERVISING_ENGINEER, by=world.engineer)
    for caller, hold in [(api.lead, theirs), (api.engineer, theirs), (api.supervising, ours)]:
        caller.send(f"holds/{hold['id']}/lift", 403, note="Fine")
    api.supervising.send(f"holds/{theirs['id']}/lift", 200, note="Seen")
    assert str(Hold.objects.get(lifted_at=None).pk) == ours["id"]


def test_a_reference_tells_a_factorys_finding_from_a_projects(api, wall):
    gauge = api.engineer.send("instruments", scope="P1-F", code="G1", name="Gauge", resolution="1")
    report(api.engineer, wall.pk)
    report(api.engineer, gauge["id"])

    def found(words):
        return sorted((one["code"], one["reference"]) for one in api.lead.read(f"findings/?search={words}")["results"])

    assert found("NC-0001") == [("NC-0001", "P1-F-NC-0001"), ("NC-0001", "P1-NC-0001")]
    assert found("P1-NC-0001") == [("NC-0001", "P1-NC-0001")]


def test_a_pass_counts_only_inside_its_window(api, wall, world):
    reason, now, today = Text("太早", "Too early"), timezone.now(), world.project.today()

    def verdict(**ends):
        return width(wall, windows=[Window(wall.pk, "finished", reason, **ends)]).verdict

    sheet = measure(api.inspector, wall, "0")
    entries = [{"rule": WIDTH, "point": reading["point"], "deviation": "1"} for reading in sheet["readings"]]
    redone = timezone.now()
    api.inspector.send(f"sheets/{sheet['id']}/correct", 200, entries=entries, reason="Misread")
    assert [verdict(since=now), verdict(since=today), verdict(until=now)] == ["pass"] * 3
    assert [verdict(since=redone), verdict(until=today - timedelta(days=1))] == ["incomplete"] * 2
    fail(api.inspector, wall)
    assert verdict(since=timezone.now()) == "fail"


@pytest.mark.parametrize(
    ("route", "change", "noticed"),
    [
        ("piece-types", {"features": {"plate": []}}, True),
        ("piece-types", {"kind": "other"}, True),
        ("piece-types", {"grade": "C25"}, True),
        ("piece-types", {"rough_items": ["width"]}, True),
        ("piece-types", {"drawing": "S-12", "weight": "3"}, False),
        ("positions", {"seams": []}, True),
        ("positions", {"storey": None}, True),
        ("positions", {"seams": ["left", "right"], "lifting_order": 2}, False),
    ],
)
def test_a_design_changed_after_the_work_is_noticed(api, world, route, change, noticed):
    wall = world.piece(seams=["left"])
    record = wall.piece_type_id if route == "piece-types" else wall.position_id
    api.lead.send(f"piece-types/{wall.piece_type_id}", 200, "patch", cover="20")
    inspect(wall, "finished", by=world.inspector, only=["width"])
    api.engineer.send(f"{route}/{record}", 200, "patch", **change)
    found = [(blocker.record.pk, blocker.weight, blocker.authors) for blocker in late_revisions([wall])]
    assert found == ([(record, "unaccepted", {world.engineer.pk})] if noticed else [])
