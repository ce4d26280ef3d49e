"""Sleeve grouting and the mandatory code as they are worked, on two walls that stand and await their grout."""

from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import reverse
from django.utils import timezone, translation

from inspections.acceptance.assessment import assess
from inspections.core.attachments import attach
from inspections.core.errors import HoldPointError, NotAllowed, Refusal
from inspections.lab.queries import material_state
from inspections.lab.standing import standings
from inspections.register.mandate import mandate_of
from inspections.register.models import Project
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding
from inspections.site.models import Grouting, JointTest, Shift
from inspections.site.sleeves import figures_of, grout_age
from inspections.tablet.work.download import work_of
from inspections.workflows import grouting, laboratory, site_records, supervision
from inspections.workflows.close_joint import close_joint
from inspections.workflows.settings import create_project, edit_scope
from inspections.workflows.sheets import submit_sheet
from qa.demo.readings import entries_for
from tests.support.attachments import SCAN, photo
from tests.support.register import make_world
from tests.support.tablet import sync
from tests.truth import acts, clock
from tests.truth.clock import day, go_to, moment, wait
from tests.truth.sleeved import OWNERS, SLEEVE, WITNESS, SleevedStorey
from tests.truth.storey import CAST, CLOSED
from tolerances.blank import blank_sheet
from tolerances.facts import Facts
from tolerances.judging import judge_sheet
from tolerances.registry import latest

pytestmark = pytest.mark.xdist_group("sleeves")


@pytest.fixture(scope="module")
def standing_walls(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), clock.running(), transaction.atomic():
        built = SleevedStorey("gb-precast", walls=2).make().receive()
        built.lay_out()
        built._install()
        built.prepare_grout()
        yield built
        transaction.set_rollback(True)


@pytest.fixture
def site(standing_walls, db):
    go_to(CLOSED, 9)
    with translation.override("en"):
        site = standing_walls.afresh()
        site.shift, site.foreman = site.shifts["sleeve-grout"], site.world.supervisor
        yield site


def refusal(act, *args, **details):
    with pytest.raises(Refusal) as raised, transaction.atomic():
        act(*args, **details)
    return str(raised.value)


def rows(site):
    lot = site.lots.get("installation") or site.lots.setdefault("installation", site.open_lot("installation"))
    return {row.item.key.rpartition("/")[2]: row.verdict for row in assess(lot).rows}


@pytest.mark.parametrize("standard", ["gb-precast", "cecs-hybrid", "db21-monolithic", "fujian-review"])
@pytest.mark.parametrize(
    ("is_cold", "values", "verdict"),
    [
        (False, {"temperature": "0", "mix-temperature": "5"}, "pass"),
        (False, {"temperature": "-0.1"}, "fail"),
        (False, {"temperature": "2", "heated": False}, "fail"),
        (False, {"mix-temperature": "4.9"}, "fail"),
        (False, {"flow": "289"}, "fail"),
        (True, {"cold-temperature": "0", "recent-high": "9.9"}, "pass"),
        (True, {"cold-temperature": "-0.1"}, "fail"),
        (True, {"recent-high": "10"}, "fail"),
    ],
)
def test_winter_work_is_judged_by_the_limits_of_its_own_grout(standard, is_cold, values, verdict):
    pack = latest(standard)
    blank = blank_sheet(
        pack, pack.form_for("shift", "mixing", "sleeve-grout"), Facts("sleeve-grout", {"cold_grout": is_cold})
    )
    assert judge_sheet(blank, entries_for(blank, values)).verdict.value == verdict
    assert "temperature" not in {pack.rules[key].item for key in pack.forms["grouting"].rules}


@pytest.mark.parametrize(
    ("mixed", "age"),
    [([], None), ([11], None), ([0], "35.0"), ([-60, 5], "30.0"), ([0, 20], "20.0"), ([0, 36], "35.0")],
)
def test_the_age_of_grout_is_that_of_the_oldest_mix_in_use(mixed, age):
    def at(minutes):
        return moment(0) + timedelta(minutes=minutes)

    found = grout_age(Grouting(started_at=at(10), done_at=at(35)), [at(minutes) for minutes in mixed])
    assert found == (age and Decimal(age))


def test_grouting_starts_only_with_a_fresh_mix_a_tested_pair_and_a_supervisor(site):
    def why_not():
        return refusal(grouting.start_grouting, site.wall, by=site.foreman)

    assert "when water was added" in why_not()
    grouting.record_mix(site.shift, by=site.foreman)
    wait(minutes=31)
    assert "over 30 min old" in why_not()
    grouting.record_mix(site.shift, by=site.foreman)
    for record, lack in ((site.joint_tests["process"], "Process test"), (site.shift.stand_bys.get(), "no stand-by")):
        with transaction.atomic():
            acts.withdraw(site, record)
            assert lack in why_not()
            transaction.set_rollback(True)
    assert "Say when it began" in refusal(grouting.record_grouting, site.wall, by=site.foreman)
    assert grouting.start_grouting(site.wall, by=site.foreman).shift == site.shift
    assert "already begun" in why_not()


def test_stale_grout_is_stored_and_fails_until_it_is_washed_out_and_a_second_person_agrees(site):
    site.grout(site.walls[1], minutes=25)
    assert not Finding.objects.exists()
    site.grout(site.wall, minutes=25.1)
    finding = Finding.objects.get(cause="stale-grout", subject=site.wall.pk)
    assert rows(site)["9.3.2"] == "fail"
    acts.settle(finding, "reworked", planned_by=site.engineer, closed_by=site.world.lead)
    assert rows(site)["9.3.2"] == "fail"
    site.grout(site.wall)
    for wall in site.walls:
        site.inspect(wall, "grouting")
    assert rows(site)["9.3.2"] == "pass"


def test_a_void_is_answered_only_by_regrouting_and_a_later_test(site):
    for wall in site.walls:
        site.grout(wall)
        site.inspect(wall, "grouting")
    site.test_fullness(full=False)
    acts.settle(Finding.objects.get(serious=True), "reworked", planned_by=site.engineer, closed_by=site.world.lead)
    site.test_fullness()
    site.test_fullness(site.walls[1])
    assert rows(site)["9.3.2-fullness"] == "fail"
    begun = timezone.now()
    wait(minutes=5)
    grouting.record_grouting(site.wall, by=site.foreman, mixed_at=begun, started_at=begun, regrouted="2")
    found = rows(site)
    assert (found["9.3.2-fullness"], found["9.3.2"]) == ("fail", "incomplete")
    site.test_fullness()
    site.inspect(site.wall, "grouting")
    found = rows(site)
    assert (found["9.3.2-fullness"], found["9.3.2"]) == ("pass", "pass")


def test_nothing_is_placed_above_or_cast_beside_grout_of_under_35_mpa(site):
    site.grout(site.wall)
    above = site.world.piece("Q301", storey=site.world.storey("2"), piece_type=site.wall_type)

    def stops_placing():
        return " ".join(one.message for one in site_records.installing_blockers(above, above.position))

    go_to(CAST)
    site.crush(site.early_set, "34.9")
    assert "35 MPa" in stops_placing()
    assert "Starter bars" in stops_placing()
    assert "35 MPa" in refusal(site.work_shift, "cast-joint", already_done=False)
    site.crush(site_records.take_shift_set(site.shift, by=site.foreman, early=True), 35)
    assert "35 MPa" not in stops_placing()
    assert site.work_shift("cast-joint", already_done=False)


def test_low_temperature_grout_waits_for_the_days_lowest_temperature(site):
    lot = site.deliver(site.project, "cold-sleeve-grout", "DW-1")
    site.inspect(lot, "delivery")
    for kind in ("type", "process"):
        site.test_joints(kind, lot)
    shift = site.work_shift("sleeve-grout", name="night", material_lot=lot)
    site.inspect(shift, "mixing")
    assert "say which one" in refusal(grouting.start_grouting, site.wall, by=site.foreman)
    for wall in site.walls:
        begun = timezone.now()
        wait(minutes=10)
        done = grouting.record_grouting(wall, by=site.foreman, shift=shift, mixed_at=begun, started_at=begun)
        site.inspect(wall, "grouting")
    attach(done, photo(), by=site.foreman)
    site.inspect(shift, "warmth", {"joint-temperature": "-5"})
    assert rows(site)["9.3.2"] == "incomplete"
    wait(hours=24)
    site.inspect(shift, "warmth", {"joint-temperature": "-5"})
    assert rows(site)["9.3.2"] == "pass"
    site.inspect(shift, "warmth", {"joint-temperature": "-5.1"})
    assert rows(site)["9.3.2"] == "fail"


def test_a_joint_is_closed_only_once_it_is_accepted_and_pictured(site):
    joint, by = next(one for one in site.joints if one.cast), site.world.supervising
    assert "needs a finished sheet" in refusal(supervision.accept_concealed, site.storey, [joint], by=by)
    site.inspect(joint, "concealed")
    assert "has not accepted" in refusal(close_joint, joint, by=site.foreman)
    in_ink = {"by": site.foreman, "supervisor": WITNESS}
    assert "scan" in refusal(supervision.accept_concealed, site.storey, [joint], **in_ink)
    own = {"by": site.foreman, "supervisor": site.engineer.get_full_name(), "scans": [SCAN]}
    assert "builder's staff" in refusal(supervision.accept_concealed, site.storey, [joint], **own)
    supervision.accept_concealed(site.storey, [joint], scans=[photo()], **in_ink)
    assert "no photo" in refusal(close_joint, joint, by=site.foreman), "A picture of the paper is not one of the joint."
    attach(joint, photo(), by=site.foreman)
    assert close_joint(joint, by=site.foreman)


def test_a_set_counts_only_with_its_witness_and_the_owners_report(site):
    def gap(specimens):
        found = standings([specimens])[specimens.pk].gap
        return found.message if found else ""

    alone = site_records.take_shift_set(site.work_shift("bedding", witness=""), by=site.foreman)
    assert "no witness" in gap(alone)
    go_to(CLOSED + 28)
    laboratory.record_test(alone, by=site.world.technician, tested_on=alone.due_on, strengths_mpa=["70"] * 3)
    with pytest.raises(NotAllowed):
        laboratory.name_witness(alone, by=site.foreman, witness=WITNESS)
    laboratory.name_witness(alone, by=site.world.supervising)
    assert "owner commissioned" in gap(alone)
    acts.correct_result(site, alone, 70)
    assert gap(alone) == ""
    weak = site.sets_of(site.shift)[0]
    site.crush(weak, 60, commissioned_by="contractor")
    assert standings([weak])[weak.pk].verdict == "fail"


def test_the_code_is_on_only_where_it_is_asked_for_and_faults_nothing_older(client, db):
    world = make_world("OLD", "cecs-hybrid", factory=False)
    project, by = world.project, world.technician
    assert not project.mandatory_code
    assert not figures_of(Limits(project))

    def delivered(code):
        lot = laboratory.receive_material(
            project, by=by, kind="sleeve-grout", code=code, supplier="S", delivered_on=project.today()
        )
        blank = Limits(project).blank(lot, "delivery")
        submit_sheet(lot, "delivery", entries_for(blank), by=by)
        return lot

    older = delivered("G1")
    edit_scope(project, by=world.engineer, mandatory_code=True)
    newer = delivered("G2")
    edit_scope(project, by=world.engineer, mandatory_code=False)
    meanwhile = delivered("G3")
    assert [material_state(lot) for lot in (older, newer, meanwhile)] == ["released", "quarantined", "released"]
    edit_scope(project, by=world.engineer, mandatory_code=True)
    assert material_state(meanwhile) == "quarantined"
    assert material_state(laboratory.correct_material(newer, by=by, witness=WITNESS, **OWNERS)) == "released"
    with pytest.raises(NotAllowed):
        laboratory.correct_material(newer, by=by, commissioned_by="contractor")

    client.force_login(world.admin)
    body = {"code": "API", "name": "A", "standard": "gb-precast"}
    assert client.post("/api/v1/projects/", body, "application/json").json()["mandatory_code"] is False
    form = client.get(reverse("project-new")).context["form"]
    assert form["mandatory_code"].value() is True
    made = create_project(by=world.admin, code="ON", name="B", standard="gb-precast", mandatory_code=True)
    assert mandate_of(Project.objects.get(pk=made.pk)).is_on


def test_a_shift_is_worked_from_its_page(site, client):
    def tap(name, record, data=None, **query):
        answer = client.post(reverse(name, args=[record.pk], query=query), data or {})
        assert answer.status_code == 302, answer.content.decode()
        return client.get(answer["Location"])

    client.force_login(site.foreman)
    tap("groutmix-now", site.shift)
    begun = tap("grouting-start", site.wall, shift=str(site.shift.pk))
    assert reverse("grouting-finish", args=[site.wall.pk]) in begun.content.decode()
    wait(minutes=12)
    tap("grouting-finish", site.wall, shift=str(site.shift.pk))
    done = Grouting.objects.get()
    assert (done.shift, round((done.done_at - done.started_at) / timedelta(minutes=1))) == (site.shift, 12)
    assert client.post(reverse("grouting-start", args=[site.wall.pk], query={"shift": "x"})).status_code == 400
    tap("fullnesstest-new", site.wall, {"method": "sensor", "sleeves": "1", "full": "yes"})
    assert site.wall.fullness_tests.get().full
    lot = site.shift.material_lot
    night = {"plan": "sleeve-grout", "worked_on": day(CLOSED), "name": "night", "mix": "0.14", "material_lot": lot.pk}
    tap("shift-new", site.storey, night | {"witness": WITNESS, "stands_by": "on"})
    tap("shift-set", shift := Shift.objects.get(name="night"))
    assert (shift.stand_bys.get().supervisor, site.sets_of(shift)[0].witness) == (WITNESS, WITNESS)
    report = {"kind": "type", "sleeve": "GT-20", "tested_on": day(0), "passed": "yes", **OWNERS}
    shown = tap("jointtest-new", lot, report | {"scans": SimpleUploadedFile("r.pdf", SCAN)})
    assert "GT-20" in shown.content.decode()
    layout = client.get(reverse("joints-lay-out", args=[site.storey.pk]))
    assert list(layout.context["form"].fields) == ["runs"]
    assert layout.context["facts"] == [(latest("gb-precast").facts["bar_connection"].choices["sleeve"], ["YWQ-2428"])]

    for joint in site.joints:
        site.inspect(joint, "concealed")
    client.force_login(site.world.supervising)
    ticked = client.get(reverse("concealedacceptance-new", args=[site.storey.pk])).context["form"]["joints"].value()
    tap("concealedacceptance-new", site.storey, {"joints": ticked, "photos": SimpleUploadedFile("j.jpg", photo())})
    assert all(close_joint(joint, by=site.foreman) for joint in site.joints)


def test_a_tablet_records_the_same_taps_with_no_signal(site, client):
    def item(kind, subject, minutes, **data):
        at = (moment(CLOSED, 9) + timedelta(minutes=minutes)).isoformat()
        return {"kind": kind, "subject": str(subject.pk), "data": {"id": str(uuid4()), "device_time": at, **data}}

    offered = {(one["id"], task["kind"]) for one in work_of(site.foreman)["subjects"] for task in one["tasks"]}
    first, second = site.walls
    items = [
        item("stand-by", site.shift, 0, supervisor=WITNESS),
        item("grout-mix", site.shift, 0),
        item("grouting-start", first, 5),
        item("grouting", first, 17),
        item("grouting-start", second, 20),
        item("grouting", second, 33),
        item("fullness-test", first, 60, method="endoscope", sleeves="1", full="true"),
    ]
    assert {(one["subject"], one["kind"]) for one in items} <= {(str(pk), kind) for pk, kind in offered}
    go_to(CLOSED, 12)
    assert [result["status"] for result in sync(client, site.foreman, items)] == ["stored"] * len(items)
    assert Grouting.objects.get(piece=first).started_at == moment(CLOSED, 9) + timedelta(minutes=5)
    assert list(Finding.objects.values_list("cause", "subject")) == [("stale-grout", second.pk)]


def test_a_program_files_a_joint_test_and_an_acceptance_in_ink(site, client):
    def post(collection, **body):
        scan = SimpleUploadedFile("scan.pdf", SCAN)
        return client.post(f"/api/v1/{collection}/", body | {"scans": scan})

    client.force_login(site.foreman)
    report = {"grout_lot": site.shift.material_lot_id, "kind": "parallel", "sleeve": SLEEVE, **OWNERS}
    report |= {"shift": site.shift.pk, "tested_on": day(CLOSED)}
    assert post("joint-tests", **report).status_code == 400, "No result is not a failure."
    assert post("joint-tests", **report, passed="true").status_code == 400, "They are not 28 days old."
    assert post("joint-tests", **report, passed="false").json()["witness"] == WITNESS
    assert Finding.objects.get().source_id == JointTest.objects.get(passed=False).pk
    joint = next(one for one in site.joints if one.cast)
    site.inspect(joint, "concealed")
    answer = post("concealed-acceptances", storey=site.storey.pk, joints=[joint.pk], supervisor=WITNESS).json()
    assert (answer["joints"], answer["in_ink"]) == ([str(joint.pk)], True)
    with pytest.raises(HoldPointError, match="P1-NC-0001"):
        grouting.start_grouting(site.wall, by=site.foreman)


def test_a_night_shift_runs_past_midnight_only_while_it_mixes(site):
    go_to(CLOSED, 23.9)
    grouting.record_mix(site.shift, by=site.foreman)
    wait(minutes=10)
    assert grouting.start_grouting(site.wall, by=site.foreman).shift == site.shift
    go_to(CAST)
    assert "today's shift" in refusal(grouting.start_grouting, site.walls[1], by=site.foreman)
