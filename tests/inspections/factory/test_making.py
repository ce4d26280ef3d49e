"""False work that must not be released or certified, and good work that must. The acts go through the REST API."""

from dataclasses import asdict, dataclass
from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from inspections.factory.models import Batch
from inspections.grounds import Part, against
from inspections.grounds.leaving import against_certificate, certified
from inspections.register.services.instruments import add_instrument
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding, Hold
from inspections.workflows import factory_setup, production
from qa.demo.readings import entries_for
from tests.support.factory import Works
from tests.support.lab import released_material
from tests.support.register import make_world

pytestmark = pytest.mark.once


@dataclass
class Program:
    works: Works
    client: Client

    def send(self, path, *, by=None, method="post", expect=(200, 201), **body):
        self.client.force_login(by or self.works.engineer)
        call = getattr(self.client, method)
        answer = call(f"/api/v1/{path}/", body, content_type="application/json", headers={"Accept-Language": "en"})
        assert answer.status_code in expect, answer.text
        return answer.json()

    def refused(self, path, **body):
        blockers = self.send(path, expect=[409], **body)["blockers"]
        assert all(blocker["url"] for blocker in blockers)
        return "\n".join(blocker["message"] for blocker in blockers)

    def against(self, piece):
        return [
            (one["weight"], one["message"])
            for one in self.send(f"production/{piece.pk}/proof", method="get")["against"]
        ]

    def weights(self, piece):
        return {weight for weight, _message in self.against(piece)}

    def inspect(self, subject, stage, values=None, **details):
        entries = entries_for(Limits(subject.scope).require_blank(subject, stage), values)
        entries = [
            {name: value for name, value in asdict(one).items() if value not in (None, "", ())} for one in entries
        ]
        return self.send("sheets", by=self.works.by, subject=subject.pk, stage=stage, entries=entries, **details)

    def take(self, batch, strength=None, **plan):
        plan = {"material": "concrete", "grade": 30, "cast_on": self.works.pour_day} | plan
        specimens = self.send("specimen-sets", taken_for=batch.pk, **plan)["id"]
        return self.crush(specimens, strength) if strength else specimens

    def crush(self, specimens, strength):
        today = self.works.factory.today()
        self.send("specimen-results", specimen_set=specimens, tested_on=today, strengths_mpa=[strength] * 3)
        return specimens

    def concede(self, *findings, world=None):
        world = world or self.works.world
        for pk in findings:
            self.send(f"findings/{pk}", by=world.engineer, method="patch", disposition="designer", document="DC-1")
            self.send(f"findings/{pk}/close", by=world.lead)

    def rule_on(self, piece):
        self.concede(*self.send(f"production/{piece.pk}/refer")["findings"])

    def redraw(self, piece, **values):
        self.send(f"piece-types/{piece.piece_type_id}", method="patch", **values)

    def tighten(self, world, subject, stage, item, **limits):
        rule = next(line.rule for line in Limits(world.project).blank(subject, stage).lines if line.item == item)
        self.send("rule-decisions", by=world.engineer, scope=world.project.code, rule=rule, **limits)

    def left_early(self, piece):
        batch = self.works.finished(piece)
        awaited = self.take(batch)
        self.works.test_beside(batch, "33", "release")
        self.send("releases", piece=piece.pk, early=True)
        return self.works.ship(piece), awaited


@pytest.fixture
def api(works, client):
    return Program(works, client)


@pytest.fixture
def piece(works):
    return works.piece()


def test_an_awaited_result_lets_the_certificate_pass_and_nothing_else(api, piece):
    delivery, awaited = api.left_early(piece)
    assert (api.weights(piece), against_certificate(delivery)) == ({"awaited"}, [])
    api.crush(awaited, "38")
    assert (api.against(piece), against_certificate(delivery)) == ([], [])


def test_a_failure_at_28_days_governs_whatever_is_done_with_the_hold(api, piece):
    delivery, awaited = api.left_early(piece)
    api.crush(awaited, "18")
    api.send(f"holds/{Hold.objects.get().pk}/lift", expect=(200, 409), note="Carry on")
    assert "failed" in api.weights(piece)
    assert against_certificate(delivery)[0].contradicts


def test_a_set_that_is_lost_after_early_release_stops_the_certificate(api, piece):
    delivery, awaited = api.left_early(piece)
    api.send("specimen-results", specimen_set=awaited, lost=True, reason="Thrown out")
    assert api.weights(piece) == {"missing"}
    assert "short of acceptance sets" in against_certificate(delivery)[0].message


@pytest.mark.parametrize("early", [False, True])
def test_one_set_at_the_bare_grade_earns_no_release(api, works, piece, early):
    batch = works.finished(piece)
    api.take(batch, "30")
    works.test_beside(batch, "31", "release")
    assert "would not pass the strength evaluation" in api.refused("releases", piece=piece.pk, early=early)


def test_a_set_under_the_grade_in_a_lot_that_passes_is_no_failure(api, works, piece):
    batch = works.finished(piece)
    api.take(batch, "29")
    other = works.finished(works.piece("Q2"))
    for strength in ("38", "39"):
        api.take(other, strength)
    api.refused("releases", piece=piece.pk)
    api.send("concrete-lots", scope=works.factory.code, grade=30, cast_from=works.pour_day, cast_to=works.pour_day)
    assert api.send("releases", piece=piece.pk)["summary"]["strength"] == "pass"
    assert not Finding.objects.exists()


def test_sets_of_other_concrete_do_not_answer_for_a_batch(api, works, piece):
    batch = works.finished(piece)
    api.take(batch, "40", mix="C30-2")
    api.take(batch, "60", grade=50)
    assert "short of acceptance sets" in api.refused("releases", piece=piece.pk)
    api.take(batch, "40", mix="c30-1")
    api.send("releases", piece=piece.pk)


@pytest.mark.parametrize("standard", ["cecs-dry", "cecs-hybrid", "db37-5257", "db21-monolithic", "fujian-review"])
def test_a_batch_needs_a_lot_of_reinforcement(db, client, standard):
    works = Works(make_world(standard=standard))
    api, piece = Program(works, client), works.piece(features={"plate": []})
    batch = works.batch(piece, material_lots=[released_material(works.factory, "precast-concrete", by=works.by)])
    works.prepare(piece)
    assert "no lot of reinforcement" in api.refused(f"batches/{batch.pk}/pour", air_temperature="20")
    api.send("factory-hold-points", scope=works.factory.code, pour=False, reason="Trial")
    api.send(f"batches/{batch.pk}/pour", air_temperature="20")
    assert any("no lot of reinforcement" in message for _weight, message in api.against(piece))


def test_only_what_is_cast_in_must_be_delivered_before_the_pour(api, works, piece):
    batch = works.released(piece)
    for kind, weights in (("bolts", set()), ("reinforcement", {"failed"})):
        lot = released_material(works.factory, kind, by=works.by, delivered_on=works.factory.today())
        named = list(batch.materials.values_list("material_lot", flat=True))
        api.send(f"batches/{batch.pk}/materials", material_lots=[*named, lot.pk])
        assert api.weights(piece) == weights


def test_a_mould_of_other_sizes_stops_the_pour(api, works, piece):
    mould = works.new_mould(width=Decimal(3300))
    api.inspect(mould, "mould")
    batch = works.batch(piece, mould=mould)
    works.prepare(piece)
    assert "3300 × 2650 × 200 mm" in api.refused(f"batches/{batch.pk}/pour", air_temperature="20")


def test_a_mould_is_judged_as_it_stood_at_the_pour(api, works, piece):
    works.released(piece)
    api.inspect(works.mould, "mould", {"width": "5"})
    api.send(f"moulds/{works.mould.pk}/withdraw", reason="Bent")
    api.send(f"moulds/{works.mould.pk}/return-to-service")
    assert api.against(piece) == []
    api.inspect(works.mould, "mould", {"width": "5"}, inspected_on=works.pour_day - timedelta(days=1))
    assert api.weights(piece) == {"failed"}


def test_a_mould_that_fails_later_on_the_day_of_a_pour_does_not_spoil_it(api, works, piece):
    works.poured(piece)
    api.inspect(works.mould, "mould", {"width": "5"})
    assert "failed" not in api.weights(piece)


def _moved(features):
    return features | {"plate": [{"name": "HJ1", "values": {}}, {"name": "VJ2", "values": {}}]}


def _other_node(features):
    return features | {"plate": [one | {"values": {"node": "8x10.9s M24-300-300-10"}} for one in features["plate"]]}


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("grade", "C50"),
        ("width", "2400"),
        ("cover", "25"),
        ("demould_strength", "28"),
        ("features", _moved),
        ("features", _other_node),
    ],
)
def test_a_type_that_changes_after_shipping_contradicts_its_piece(api, works, piece, field, value):
    works.released(piece)
    delivery, before = works.ship(piece), getattr(piece.piece_type, field)
    api.redraw(piece, **{field: value(before) if callable(value) else value})
    assert "failed" in api.weights(piece)
    assert any(blocker.contradicts for blocker in against_certificate(delivery))
    api.redraw(piece, **{field: before})
    assert (api.against(piece), against_certificate(delivery)) == ([], [])


def test_a_concession_answers_only_for_the_matter_that_was_referred(api, works, piece):
    works.released(piece)
    api.send(f"production/{piece.pk}/refer", expect=[400])
    api.redraw(piece, grade="C35", drawing="S-2 rev. B")
    api.rule_on(piece)
    assert api.against(piece) == []
    api.redraw(piece, grade="C50")
    assert api.weights(piece) == {"failed"}


def test_a_matter_is_referred_from_the_pieces_page(api, works, piece, client):
    works.released(piece)
    works.ship(piece)
    api.redraw(piece, grade="C35")
    address = f"/pieces/{piece.pk}/refer/"
    assert address in client.get(piece.get_absolute_url()).text
    assert client.post(address).url == Finding.objects.get().get_absolute_url()


@pytest.mark.parametrize("poured_first", [False, True])
def test_sheets_filled_in_while_the_piece_was_in_its_mould_do_not_count(api, works, piece, poured_first):
    api.send("factory-hold-points", scope=works.factory.code, demould=False, first_piece=False, reason="Trial")
    if poured_first:
        works.poured(piece)
    for stage in ("demould", "finished", "appearance"):
        api.inspect(piece, stage)
    if not poured_first:
        works.poured(piece)
    api.send("production/demould", pieces=[piece.pk])
    said = api.refused("releases", piece=piece.pk)
    assert (
        said.count("filled in before demoulding" if poured_first else "filled in before the pour") == 3 - poured_first
    )
    for stage in ("demould", "finished", "appearance"):
        api.inspect(piece, stage)
    assert "filled in before" not in api.refused("releases", piece=piece.pk)


def test_honest_records_count_in_whatever_order_they_are_entered(api, works, piece):
    poured_at, day = timezone.now() - timedelta(days=28), works.pour_day
    api.send("factory-hold-points", scope=works.factory.code, pour=False, first_piece=False, reason="Trial")
    for stage in ("demould", "finished", "appearance"):
        api.inspect(piece, stage)
    batch = works.batch(piece)
    api.send(f"batches/{batch.pk}/pour", air_temperature="20", at=poured_at)
    works.prepare(piece)
    api.inspect(Batch.objects.get(), "pour", inspected_on=day)
    beside = api.take(batch, purpose="demould", curing="same-condition", age_days=None, required_mpa="20")
    api.send("specimen-results", specimen_set=beside, tested_on=day + timedelta(days=3), strengths_mpa=["24"] * 3)
    api.send("production/demould", pieces=[piece.pk], at=poured_at + timedelta(days=3))
    api.take(batch, "38")
    api.send("releases", piece=piece.pk)
    assert api.against(piece) == []


@pytest.mark.parametrize(("days_ago", "words"), [(0, "entered after the pour"), (2, "made after the pour")])
def test_a_cage_is_not_inspected_after_the_pour(api, works, days_ago, words):
    piece = works.piece(features={"plate": []})
    api.send("factory-hold-points", scope=works.factory.code, pour=False, demould=False, reason="Trial")
    at = {"at": timezone.now() - timedelta(days=days_ago)} if days_ago else {}
    api.send(f"batches/{works.batch(piece).pk}/pour", air_temperature="20", **at)
    api.inspect(piece, "pre-pour")
    api.send("production/demould", pieces=[piece.pk])
    assert words in api.refused("releases", piece=piece.pk)
    api.rule_on(piece)
    assert words not in api.refused("releases", piece=piece.pk)


def test_a_returned_piece_is_inspected_again_and_its_first_certificate_stands(api, works, piece):
    works.released(piece)
    delivery = works.ship(piece)
    api.send("receptions", piece=piece.pk, accepted=False, note="A corner is broken")
    assert api.refused("releases", piece=piece.pk).count("has been returned since") == 2
    assert against_certificate(delivery) == []
    for stage in ("finished", "appearance"):
        api.inspect(piece, stage)
    api.send("releases", piece=piece.pk)


def test_a_piece_that_left_with_the_hold_points_off_can_still_pass(api, works):
    piece = works.piece(features={"plate": []})
    off = dict.fromkeys(("pour", "demould", "release", "first_piece"), False)
    api.send("factory-hold-points", scope=works.factory.code, reason="Trial", **off)
    batch = works.batch(piece, mould=works.new_mould(), material_lots=list(works.lots.values()))
    api.send(f"batches/{batch.pk}/pour", air_temperature="20", at=timezone.now() - timedelta(days=28))
    api.send("production/demould", pieces=[piece.pk])
    assert api.send("releases", piece=piece.pk)["unproven"]
    delivery = works.ship(piece)
    assert api.weights(piece) == {"missing", "unaccepted"}
    works.inspect(piece, "demould", "finished", "appearance")
    api.inspect(batch, "pour")
    api.take(batch, "38")
    assert api.weights(piece) == {"unaccepted"}
    assert against_certificate(delivery)
    api.rule_on(piece)
    assert (api.against(piece), against_certificate(delivery)) == ([], [])
    stated = certified(delivery)[piece.pk]
    assert [stated[column] for column in ("strength", "reinforcement", "dimensions")] == ["pass", "conceded", "pass"]


def test_an_uncalibrated_instrument_is_left_to_the_lot(api, works, piece):
    api.take(works.finished(piece), "38")
    tape = add_instrument(works.factory, by=works.engineer, code="T-9", name="Tape", resolution=Decimal("0.5"))
    api.inspect(piece, "finished", instrument=tape.pk)
    api.send("releases", piece=piece.pk)
    assert api.weights(piece) == {"unaccepted"}


SHARED = {
    "mould": ("flatness", "1.5", {"upper": "1"}),
    "plate": ("flatness", "0.8", {"upper": "0.5"}),
    "delivery": ("slip-coefficient", ["0.4"] * 3, {"lower": "0.45"}),
}
GOOD = {"mould": "0", "plate": "0", "delivery": ["0.5"] * 3}


@pytest.mark.parametrize("last", ["reading", "limit", "joining"])
@pytest.mark.parametrize("stage", SHARED)
def test_a_shared_reading_that_fails_one_projects_limit_opens_its_finding(api, works, stage, last):
    strict = make_world("P2", factory=works.factory)
    ours, theirs = works.piece("A-1"), works.piece("B-1", strict)
    batch, (item, value, limit) = works.batch(ours), SHARED[stage]
    [plate] = factory_setup.add_plates(works.lots["plate-steel"], by=works.by)
    subject = {"mould": works.mould, "plate": plate, "delivery": works.lots["plate-steel"]}[stage]

    def join():
        api.send(f"batches/{batch.pk}/pieces", pieces=[theirs.pk], mould=works.mould.pk)
        api.send(f"plates/{plate.pk}/fit", piece=theirs.pk, place="HJ1")

    steps = {
        "reading": lambda: api.inspect(subject, stage, {item: value}),
        "limit": lambda: api.tighten(strict, subject, stage, item, **limit),
        "joining": join,
    }
    for name in sorted(steps, key=lambda name: name == last):
        steps[name]()
    findings = list(Finding.objects.all())
    assert {(finding.scope_id, finding.subject_id) for finding in findings} == {(strict.project.pk, theirs.pk)}
    api.inspect(subject, stage, {item: GOOD[stage]})
    assert ("failed" in api.weights(theirs), "failed" in api.weights(ours)) == (True, False)
    api.concede(*(finding.pk for finding in findings), world=strict)
    assert "failed" not in api.weights(theirs)


def test_only_a_laboratory_answers_for_concrete_that_has_no_sets(api, works, piece):
    works.finished(piece)
    api.rule_on(piece)
    assert "short of acceptance sets" in api.refused("releases", piece=piece.pk)
    [finding] = api.send(f"production/{piece.pk}/refer")["findings"]
    api.send(f"findings/{finding}", method="patch", disposition="laboratory", document="Cores LR-7")
    api.send(f"findings/{finding}/close", by=works.world.lead)
    assert api.send("releases", piece=piece.pk)["summary"]["strength"] == "conceded"


def test_a_limit_that_is_tightened_after_a_piece_left_does_not_reach_it(api, works, piece):
    api.inspect(works.mould, "mould", {"flatness": "1.5"}, inspected_on=works.pour_day)
    works.released(piece)
    works.ship(piece)
    api.tighten(works.world, works.mould, "mould", "flatness", upper="1")
    assert api.against(piece) == []


def test_a_refusal_for_one_piece_does_not_mark_the_others_unproven(api, works):
    sound, cracked = works.piece("Q1"), works.piece("Q2")
    for one in (sound, cracked):
        api.take(works.finished(one), "38")
    api.send("findings", subject=cracked.casting.batch_id, description="The wrong sand")
    api.send("factory-hold-points", scope=works.factory.code, release=False, reason="Trial")
    assert [one.unproven for one in production.release_pieces([sound, cracked], by=works.engineer)] == [False, True]


def test_more_pieces_and_batches_take_no_more_queries(api, works):
    api.tighten(works.world, works.mould, "mould", "flatness", upper="1.9")
    pieces = [works.piece(f"Q{number}") for number in range(4)]
    for some in (pieces[:1], pieces[1:2], pieces[2:]):
        works.released(*some)
    counts = []
    for some in (pieces[:1], pieces):
        with CaptureQueriesContext(connection) as queries:
            assert against(some, Part.MAKING) == []
        counts.append(len(queries))
    assert counts[1] <= counts[0]
