"""What specimens, concrete lots and material lots may prove, asked through the API."""

from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from rest_framework.test import APIClient

from inspections.acceptance.assessment import assess
from inspections.core import ledger
from inspections.core.audit import alterations
from inspections.factory.services.batches import add_batch
from inspections.lab.credibility import credible
from inspections.lab.evaluation import evaluate
from inspections.lab.models import ConcreteLot, SpecimenResult, SpecimenSet
from inspections.lab.standing import standings
from inspections.sheets.models import Finding, Hold, Sheet
from inspections.sheets.services.findings import plan_finding, report_finding
from inspections.site.models import Shift
from inspections.site.specimens import strength_blockers
from inspections.workflows.findings import close_finding
from tests.support.lab import crushed_set, delivered_material, production_history, released_material
from tests.support.register import make_world
from tests.support.site import erect, finish, small_storey, unsettled

pytestmark = pytest.mark.once


class Lab:
    """A technician's and a second person's calls."""

    def __init__(self, world):
        self.world, self.today = world, world.project.today()
        self.cast = self.today - timedelta(days=28)

    def send(self, path, by=None, method="post", **data):
        client = APIClient(HTTP_ACCEPT_LANGUAGE="en")
        client.force_authenticate(by or self.world.technician)
        return getattr(client, method)(f"/api/v1/{path}/", data)

    def made(self, path, by=None, method="post", **data):
        answer = self.send(path, by, method, **data)
        assert answer.status_code in (200, 201), answer.json()
        return answer.json()

    def batch(self, ago=timedelta(days=28), grade=30):
        values = {"mix": "M1", "grade": grade, "shift": "day", "volume": Decimal(5)}
        batch = add_batch(self.world.factory, by=self.world.engineer, **values)
        return ledger.change(batch, "batch.poured", by=self.world.engineer, poured_at=timezone.now() - ago)

    def take(self, work, strength=None, **plan):
        plan = {"material": "concrete", "grade": 30, "cast_on": self.cast} | plan
        taken = SpecimenSet.objects.get(pk=self.made("specimen-sets", taken_for=work.pk, **plan)["id"])
        if strength:
            self.crush(taken, strength)
        return taken

    def crush(self, specimens, strength, **details):
        specimens.refresh_from_db()
        values = strength if isinstance(strength, list) else [strength] * specimens.values_needed
        details.setdefault("tested_on", specimens.due_on)
        return self.made("specimen-results", specimen_set=specimens.pk, strengths_mpa=values, **details)

    def lose(self, specimens):
        return self.made("specimen-results", specimen_set=specimens.pk, lost=True, reason="Dropped")

    def approve(self, collection, record):
        return self.made(f"{collection}/{record['id']}/review", self.world.engineer, approve=True)

    def report(self, specimens, strength):
        named = {"laboratory": "City Laboratory", "report": "ZX-1", "tested_on": self.today}
        return {"specimen_set": specimens.pk, "strength_mpa": strength, **named}

    def period(self, days_back=0, **values):
        span = {"cast_from": self.cast - timedelta(days=days_back), "cast_to": self.cast}
        return {"scope": self.world.factory.code, "grade": 30} | span | values

    def lot(self, days_back=0, **values):
        return self.made("concrete-lots", **self.period(days_back, **values))

    def concede(self, finding):
        named = {"disposition": "laboratory", "document": "ZX-9"}
        close_finding(plan_finding(finding, by=self.world.engineer, **named), by=self.world.lead)


@pytest.fixture
def lab(world):
    return Lab(world)


def weights(*sets):
    found = standings(sets)
    return [[blocker.weight for blocker in found[one.pk].blockers] for one in sets]


def store_unchecked(specimens, strength, day, by):
    """As release 0.1.0 would have."""
    outcome = {"verdict": "pass", "strength_mpa": Decimal(strength), "tested_on": day}
    ledger.create(SpecimenResult(scope=specimens.scope, specimen_set=specimens, **outcome), "test.recorded", by=by)
    ledger.change(specimens, "specimens.tested", by=by, **outcome)


def test_one_set_under_the_grade_stands_with_its_lot(lab):
    sets = [lab.take(lab.batch(grade=35), strength, grade=35) for strength in ("44", "45", "34")]
    assert weights(*sets) == [[], [], ["awaited"]]
    assert lab.lot(grade=35)["evaluation"]["verdict"] == "pass"
    assert weights(*sets) == [[], [], []]
    assert not Finding.objects.exists()
    assert not Hold.objects.exists()


def test_a_set_at_its_grade_waits_for_a_lot_and_falls_with_it(lab, client):
    cubes = lab.take(lab.batch(), "30.0")
    [blocker] = standings([cubes])[cubes.pk].blockers
    client.force_login(lab.world.technician)
    form = client.get(blocker.url).context["form"]
    assert (blocker.weight, form["mix"].value(), form["cast_to"].value()) == ("awaited", "M1", str(lab.cast))
    assert lab.lot()["evaluation"]["verdict"] == "fail"
    assert weights(cubes) == [["failed"]]


@pytest.mark.parametrize(("mix", "expected"), [("M1", []), ("another", ["awaited"])])
def test_only_sets_of_the_same_concrete_lift_a_batchs_mean(lab, mix, expected):
    batch = lab.batch()
    cubes = lab.take(batch, "30")
    assert weights(cubes, lab.take(batch, "45", mix=mix)) == [expected, []]


def test_a_clearly_good_batch_does_not_wait_for_the_rest_of_its_lot_but_falls_with_it(lab):
    good, marginal, last = (lab.take(lab.batch(), strength) for strength in ("36", "31", None))
    lab.lot()
    assert weights(good, marginal) == [[], ["awaited"]]
    lab.crush(last, "31")
    assert weights(good, marginal) == [["failed"], ["failed"]]


def test_a_set_that_no_lot_could_pass_fails_at_once(lab):
    cubes = lab.take(lab.batch(), "18")
    assert (weights(cubes), Finding.objects.get().subject_id) == ([["failed"]], cubes.pk)


@pytest.mark.parametrize(("strengths", "first", "second"), [(("45", "31"), 0, 1), (("27", "40"), 1, 0)])
def test_a_wider_or_narrower_lot_hides_no_failure(lab, strengths, first, second):
    lab.take(lab.batch(timedelta(days=29)), strengths[0], cast_on=lab.cast - timedelta(days=1))
    cubes = lab.take(lab.batch(), strengths[1])
    assert [lab.lot(days)["evaluation"]["verdict"] for days in (first, second)] == ["fail", "pass"]
    assert weights(cubes) == [["failed"]]
    lab.concede(Finding.objects.get())
    assert weights(cubes) == [[]]


def test_adding_a_set_and_touching_up_an_old_one_does_not_undo_a_lots_failure(lab):
    batch = lab.batch()
    low = lab.take(batch, "31")
    lab.lot()
    added = lab.take(batch)
    moved = lab.send(f"specimen-sets/{added.pk}", method="patch", cast_on=lab.cast + timedelta(days=1))
    assert "cannot leave it" in moved.json()["message"]
    lab.crush(added, "45")
    lab.approve("specimen-results", lab.crush(low, "31.1", reason="Slip"))
    assert Finding.objects.get().is_open
    lab.approve("specimen-results", lab.crush(low, "41", reason="Misread"))
    assert weights(low, added) == [[], []]


def test_standings_take_as_many_queries_for_many_sets_as_for_few(lab, django_assert_max_num_queries):
    sets = []
    for days in range(6):
        batch, day = lab.batch(timedelta(days=28 + days)), lab.cast - timedelta(days=days)
        sets += [lab.take(batch, "40", cast_on=day), lab.take(batch, cast_on=day)]
        lab.lose(sets[-1])
        lab.lot(days)
    with CaptureQueriesContext(connection) as for_few:
        standings(sets[:2])
    with django_assert_max_num_queries(len(for_few)):
        assert len(standings(sets)) == 12


@pytest.mark.parametrize("strength", ["18", "27"])
def test_calling_a_low_set_lost_hides_nothing(lab, strength):
    cubes = lab.take(lab.batch(), strength)
    lab.approve("specimen-results", lab.lose(cubes))
    lab.crush(SpecimenSet.objects.get(pk=lab.made(f"specimen-sets/{cubes.pk}/replace")["id"]), "40")
    assert (weights(cubes), Finding.objects.get().is_open) == ([["failed"]], True)


def test_a_void_set_cannot_be_made_to_count_by_one_person(lab):
    cubes = lab.take(lab.batch())
    lab.lose(cubes)
    assert lab.crush(cubes, "29", reason="Found")["state"] == "pending"


def test_scattered_specimens_that_are_all_too_weak_open_a_finding(lab):
    cubes = lab.take(lab.batch())
    assert lab.crush(cubes, ["10", "15", "20"])["verdict"] == "void"
    assert weights(cubes) == [["failed"]]


def test_a_confirmed_test_of_the_work_answers_for_a_lost_set_in_its_lot(lab):
    cubes = lab.take(lab.batch())
    assert lab.send("in-place-tests", **lab.report(cubes, "33")).json()["field"] == "specimen_set"
    lab.lose(cubes)
    lot = ConcreteLot.objects.get(pk=lab.lot()["id"])
    test = lab.made("in-place-tests", lab.world.lead, **lab.report(cubes, "33"))
    assert (standings([cubes])[cubes.pk].counts, evaluate(lot).verdict) == (False, "incomplete")
    assert lab.send(f"in-place-tests/{test['id']}/review", lab.world.lead, approve=True).status_code == 403
    lab.approve("in-place-tests", test)
    assert (standings([cubes])[cubes.pk].verdict, evaluate(lot).verdict) == ("pass", "pass")
    assert lab.send(f"specimen-sets/{cubes.pk}/replace").status_code == 400
    assert alterations(lab.world.factory) == []


def test_a_failed_test_of_the_work_governs_whatever_follows(lab):
    cubes = lab.take(lab.batch())
    lab.lose(cubes)
    assert lab.made("in-place-tests", **lab.report(cubes, "29.9"))["state"] == "failed"
    lab.approve("in-place-tests", lab.made("in-place-tests", **lab.report(cubes, "35")))
    lab.approve("specimen-results", lab.crush(cubes, "40", reason="Found"))
    assert weights(cubes) == [["failed"]]
    lab.concede(Finding.objects.get())
    assert weights(cubes) == [[]]


@pytest.mark.parametrize(
    "change", [{"laboratory": " "}, {"report": ""}, {"strength_mpa": "330"}, {"tested_on": "2001-01-01"}]
)
def test_a_bad_report_names_its_field(lab, change):
    cubes = lab.take(lab.batch())
    lab.lose(cubes)
    assert [lab.send("in-place-tests", **lab.report(cubes, "33") | change).json()["field"]] == list(change)


@pytest.mark.parametrize(
    ("minutes", "curing", "strength", "status"),
    [
        (10, "same-condition", "33.6", 400),
        (10, "standard", "33.6", 400),
        (3 * 60, "same-condition", "15", 400),
        (8 * 60, "same-condition", "25", 201),
        (12 * 60, "same-condition", "15", 201),
        (28 * 24 * 60, "standard", "120", 400),
    ],
)
def test_a_strength_that_cannot_be_true_is_refused(lab, minutes, curing, strength, status):
    batch = lab.batch(timedelta(minutes=minutes))
    cubes = lab.take(batch, purpose="demould", curing=curing, age_days=None, cast_on=batch.poured_on)
    answer = lab.send("specimen-results", specimen_set=cubes.pk, tested_on=lab.today, strengths_mpa=[strength] * 3)
    assert (answer.status_code, SpecimenResult.objects.exists()) == (status, status == 201)


def test_a_stored_strength_that_cannot_be_true_counts_for_nothing(lab):
    cubes = lab.take(lab.batch())
    store_unchecked(cubes, "36", cubes.cast_on, lab.world.technician)
    standing = standings([cubes])[cubes.pk]
    assert (credible([cubes]), standing.counts, standing.blockers) == ([], False, ())
    assert lab.lot()["evaluation"]["verdict"] == "incomplete"
    correction = lab.crush(cubes, "36", reason="Wrong day")
    assert correction["state"] == "pending"
    lab.approve("specimen-results", correction)
    assert standings([cubes])[cubes.pk].verdict == "pass"


def test_a_known_deviation_must_come_from_the_record(lab):
    by, batch = lab.world.technician, lab.batch(timedelta(days=100))
    sets = [lab.take(batch, "33") for _ in range(3)]
    production_history(batch, by=by, count=44)
    assert "there are 44" in lab.send("concrete-lots", **lab.period(sigma0="3")).json()["message"]
    span = {"cast_from": lab.cast, "cast_to": lab.cast, "sigma0": Decimal(3)}
    stored = ledger.create(ConcreteLot(scope=batch.scope, code="OLD", grade=30, **span), "concrete-lot.created", by=by)
    assert (evaluate(stored).verdict, weights(sets[0])) == ("incomplete", [["awaited"]])
    production_history(batch, by=by, count=1)
    for wrong in ("2.5", "4"):
        assert "3.03 MPa" in lab.send("concrete-lots", **lab.period(sigma0=wrong)).json()["message"]
    assert lab.lot(sigma0="3.03")["evaluation"]["verdict"] == "pass"


@pytest.fixture
def bedded(lab):
    """A storey that lacks only its specimens: (crew, its lot, the bedding shift, the plan of a set for that)."""
    crew = erect(small_storey(lab.world))
    lot = finish(crew, skip=["sets"])
    shift = Shift.objects.get(plan="bedding")
    plan = {"material": "bedding-mortar", "grade": None, "required_mpa": shift.required_mpa, "cast_on": shift.worked_on}
    return crew, lot, shift, plan


def test_sets_of_other_work_answer_for_neither_the_lot_nor_the_braces(lab, bedded):
    crew, lot, shift, plan = bedded
    earlier = {"cast_on": shift.worked_on - timedelta(days=60)}
    for other in ({"material": "grout"}, {"mix": "another"}, {"shift": "another"}, earlier):
        lab.take(shift, "80", **plan | other)
    assert len(unsettled(lot)) == 3
    assert all("another material, mix" in line for line in unsettled(lot))
    assert [blocker.weight for blocker in strength_blockers(crew.works)] == ["awaited"]
    for _ in range(3):
        lab.take(shift, "80", **plan)
    assert (unsettled(lot), strength_blockers(crew.works)) == ([], [])

    late = {"delivered_on": shift.worked_on + timedelta(days=1), "reason": "Misdated"}
    lab.made(f"material-lots/{shift.material_lot_id}", lab.world.engineer, "patch", **late)
    assert any("had not been delivered" in line for line in unsettled(lot))
    assert [blocker.record for blocker in strength_blockers(crew.works)] == [shift.material_lot]
    again = {"storey": shift.storey_id, "plan": "bedding", "worked_on": shift.worked_on, "name": "night", "mix": "M"}
    assert lab.send("shifts", material_lot=shift.material_lot_id, **again).json()["field"] == "material_lot"


def test_a_lost_mortar_set_is_answered_and_an_edited_plan_hides_nothing(lab, bedded):
    crew, lot, shift, plan = bedded
    lost, *_tested = lab.take(shift, **plan), lab.take(shift, "80", **plan), lab.take(shift, "80", **plan)
    lab.lose(lost)
    [short] = unsettled(lot)
    assert "test of the work" in short
    lab.approve("in-place-tests", lab.made("in-place-tests", **lab.report(lost, shift.required_mpa)))
    assert unsettled(lot) == []

    edited = lab.take(shift, **plan)
    lab.made(f"specimen-sets/{edited.pk}", lab.world.engineer, "patch", required_mpa="10", mix="another")
    assert lab.crush(edited, "20")["verdict"] == "pass"
    assert (assess(lot).verdict, Finding.objects.get().subject_id) == ("fail", edited.pk)
    assert {blocker.weight for blocker in strength_blockers(crew.works)} == {"failed"}


def test_mortar_is_judged_by_the_design_as_it_now_stands(db):
    lab = Lab(make_world(standard="db37-5257"))
    crew = erect(small_storey(lab.world))
    finish(crew, skip=["sets"])
    cubes = next(one for one in crew.take_sets() if one.material == "bedding-mortar")
    ledger.change(crew.works.pieces[0].piece_type, "type.changed", by=lab.world.engineer, grade="C70")
    assert lab.crush(cubes, str(cubes.required_mpa + 1))["verdict"] == "pass"
    assert "under the required 80 MPa" in Finding.objects.get(subject=cubes.pk).title["en"]
    assert "failed" in [blocker.weight for blocker in strength_blockers(crew.works)]

    lab.concede(Finding.objects.get(subject=cubes.pk))
    lot = crew.open_lot("installation")
    assert not [line for line in unsettled(lot) if cubes.code in line]
    ledger.change(crew.works.pieces[0].piece_type, "type.changed", by=lab.world.engineer, grade="C80")
    assert [line for line in unsettled(lot) if line.startswith(f"fail {cubes.code}")]


def test_cast_joints_pass_with_one_set_under_the_grade(db):
    lab = Lab(make_world(standard="db37-5257"))
    crew = erect(small_storey(lab.world))
    lot = finish(crew, skip=["sets"])
    sets = crew.take_sets()
    concrete = [one for one in sets if one.grade]
    crew.crush(one for one in sets if not one.grade)
    day, grade = concrete[0].cast_on, concrete[0].grade
    concrete += [lab.take(concrete[0].taken_for, grade=grade, cast_on=day) for _ in range(3 - len(concrete))]
    for one, over in zip(concrete, (9, 10, -1), strict=True):
        lab.crush(one, str(grade + over))
    assert all("not yet in a concrete lot" in line for line in unsettled(lot))
    lab.lot(scope=lab.world.project.code, grade=grade, cast_from=day, cast_to=day)
    assert (unsettled(lot), strength_blockers(crew.works), Finding.objects.count()) == ([], [], 0)


def clearance(lab, lot):
    return lab.made(f"material-lots/{lot.pk}", method="get")["clearance"]


def test_a_rejected_lot_does_not_come_clean_by_relabelling_or_coming_again(lab):
    world, by = lab.world, lab.world.technician
    rejected = delivered_material(world.project, by=by, code="ZJ-01")
    crushed_set(rejected, "40", by=by, material="bedding-mortar", purpose="delivery")
    lab.made(f"material-lots/{rejected.pk}", world.engineer, "patch", code="ZJ-99", reason="Mistyped")
    again = released_material(world.project, by=by, code="zj 01", delivered_on=lab.cast)
    lab.made(f"material-lots/{again.pk}", world.engineer, "patch", code="ZJ-02", reason="Mistyped")
    namesake = released_material(world.project, by=by, code="ZJ-01", supplier="Another maker")
    other = released_material(world.project, by=by, code="ZJ-03")
    states = [clearance(lab, lot)["state"] for lot in (rejected, again, namesake, other)]
    assert states == ["rejected", "rejected", "quarantined", "released"]
    lab.concede(report_finding(namesake, by=by, description="The number of a rejected lot"))
    assert clearance(lab, namesake)["state"] == "released"


def test_a_delivery_sheet_takes_only_the_lots_own_sets_and_reads_the_same_in_any_language(lab):
    lot = delivered_material(lab.world.project, by=lab.world.technician, delivered_on=lab.cast)
    plan = {"material": "bedding-mortar", "grade": None, "required_mpa": "60", "purpose": "delivery"}
    lab.take(lot, "70", **plan | {"material": "grout"})
    lab.take(lot, "70", **plan | {"cast_on": lab.cast - timedelta(days=1)})
    assert not Sheet.objects.exists()
    own = lab.take(lot, "70", **plan)
    assert Sheet.objects.get().note == f"取自试件 / From specimen set {own.code}"


def test_a_test_of_the_work_is_entered_and_confirmed_on_the_pages(lab, client):
    cubes = lab.take(lab.batch())
    lab.lose(cubes)
    client.force_login(lab.world.technician)
    form = f"{cubes.get_absolute_url()}in-place/"
    assert form in client.get(cubes.get_absolute_url()).text
    client.post(form, lab.report(cubes, "33") | {"write_id": uuid4()})
    review = f"/in-place-tests/{cubes.in_place_tests.get().pk}/review/"
    client.force_login(lab.world.engineer)
    assert review in client.get(cubes.get_absolute_url()).text
    assert "City Laboratory" in client.get(review).text
    client.post(review, {"approve": "yes", "write_id": uuid4()})
    assert standings([cubes])[cubes.pk].verdict == "pass"


@pytest.mark.parametrize("label", [{"mix": "M2"}, {"shift": "night"}])
def test_a_good_set_of_other_concrete_does_not_lift_a_lots_mean(lab, label):
    lab.take(lab.batch(), "31")
    lab.take(lab.batch(), "45", **label)
    assert lab.lot()["evaluation"]["verdict"] == "fail"
