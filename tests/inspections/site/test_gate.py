"""Which holds stop which work, and when."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from inspections.core.errors import HoldPointError, Weight
from inspections.sheets.held import holds_now
from inspections.sheets.models import Finding, Hold
from inspections.site.services.bolts import Pass
from inspections.site.services.recording import Occasion
from inspections.workflows import production, site_records
from inspections.workflows.findings import hold_subject
from inspections.workflows.sheets import correct_sheet
from tests.support.sheets import inspect
from tests.support.site import erect, small_storey

HOUR = timedelta(hours=1)


@pytest.fixture
def crew(world):
    return erect(small_storey(world, walls=2))


def held(subject, world, since, until=None):
    hold = hold_subject(subject, by=world.engineer, reason="Cracked")
    Hold.objects.filter(pk=hold.pk).update(created_at=since, lifted_at=until)


def tighten(crew, bolt=1, **occasion):
    node, passes = crew.works.nodes[0].node, [Pass(bolt, "final", Decimal(229))]
    return site_records.tighten(node, passes, by=crew.foreman, wrench=crew.wrench, occasion=Occasion(**occasion))


def test_a_hold_reaches_the_parts_of_its_subject_and_nothing_else(world, crew):
    first, second = crew.works.pieces
    between = next(joint for joint in crew.works.joints if len(joint.sides) == 2)
    under_first = next(joint for joint in crew.works.joints if joint.sides == [first.position_id])
    node = between.nodes.first()
    subjects = [crew.storey, first, second, between, under_first, node]
    reach = {
        node: {node},
        between: {between, node},
        first: {first, between, under_first, node},
        second: {second, between, node},
        crew.storey: set(subjects),
    }
    for subject, stopped in reach.items():
        hold = hold_subject(subject, by=world.engineer, reason="Cracked")
        found = holds_now(subjects)
        assert {one for one in subjects if hold in found.get(one.pk, ())} == stopped


def test_a_held_batch_stops_its_pieces(works):
    piece = works.piece()
    hold = hold_subject(works.batch(piece), by=works.engineer, reason="Wrong mix")
    assert holds_now([piece]) == {piece.pk: [hold]}


def test_a_held_wrench_stops_the_work_that_uses_it(world, crew):
    hold_subject(crew.wrench, by=world.engineer, reason="Dropped")
    with pytest.raises(HoldPointError, match="Dropped"):
        tighten(crew)


def test_a_past_time_does_not_slip_past_a_hold_that_stood_then(world, crew):
    held(crew.storey, world, crew.at(13), crew.at(15))
    with pytest.raises(HoldPointError, match=r"was held at that time: Cracked\. Check the time"):
        tighten(crew, done_at=crew.at(14))
    tighten(crew, 1, done_at=crew.at(12))
    tighten(crew, 2, done_at=crew.at(15))
    assert not Finding.objects.exists()

    tighten(crew, 3, done_at=crew.at(14), already_done=True)
    tighten(crew, 4, device_time=crew.at(14.5))
    finding = Finding.objects.get()
    assert (finding.owner, finding.due_on) == (world.engineer, world.project.today())
    assert finding.title["en"] == f"Work went ahead on {crew.storey.code} while it was held: Cracked."
    assert finding.title["zh"] == f"{crew.storey.code} 冻结期间仍继续施工：Cracked。"


def test_each_pass_of_several_has_its_own_time(world, crew):
    held(crew.storey, world, crew.at(13), crew.at(15))
    passes = [Pass(1, "final", Decimal(229), crew.at(12)), Pass(2, "final", Decimal(229), crew.at(14))]
    with pytest.raises(HoldPointError):
        site_records.tighten(crew.works.nodes[0].node, passes, by=crew.foreman, wrench=crew.wrench)


def test_a_later_hold_stops_a_request_but_is_no_breach_by_work_already_done(world):
    crew = small_storey(world, walls=1)
    crew.receive()
    [piece] = crew.works.pieces
    hold_subject(piece, by=world.engineer, reason="Cracked")
    with pytest.raises(HoldPointError) as refusal:
        site_records.install(piece, by=crew.foreman, occasion=Occasion(done_at=crew.at(8)))
    assert [(blocker.record.pk, blocker.weight) for blocker in refusal.value.blockers] == [(piece.pk, Weight.HELD)]
    site_records.install(piece, by=crew.foreman, occasion=Occasion(done_at=crew.at(8), already_done=True))
    assert not Finding.objects.exists()


def test_work_and_its_sheet_are_one_breach(world):
    crew = small_storey(world, walls=1)
    crew.receive()
    [piece] = crew.works.pieces
    hold_subject(piece, by=world.engineer, reason="Cracked")
    site_records.install(piece, by=crew.foreman, occasion=Occasion(already_done=True))
    inspect(piece, "installation", by=world.inspector)
    assert Finding.objects.count() == 1


def test_a_sheet_that_shows_a_held_piece_was_poured_opens_one_finding(world, works):
    works.batch(piece := works.piece())
    hold_subject(piece, by=world.engineer, reason="Cracked")
    inspect(piece, "demould", by=world.inspector)
    assert "Cracked" in Finding.objects.get().title["en"]


def test_a_sheet_answers_to_the_holds_of_its_day_also_when_a_correction_moves_it(world, crew):
    joint = crew.works.joints[0]
    held(joint, world, crew.at(9, 2), crew.at(9, 3))
    sheet = inspect(joint, "sealing", by=world.inspector, inspected_on=crew.day(3))
    assert not Finding.objects.exists()
    correct_sheet(sheet, sheet.entries(), by=world.inspector, reason="Wrong day", inspected_on=crew.day(2))
    assert Finding.objects.get().subject_id == joint.pk


@pytest.mark.parametrize("what", ["piece", "mould", "reinforcement"])
def test_a_pour_answers_to_the_holds_of_its_time(world, works, what):
    piece, now = works.piece(), timezone.now()
    batch = works.batch(piece)
    works.prepare(piece)
    held({"piece": piece, "mould": works.mould, **works.lots}[what], world, now - HOUR, timezone.now())
    production.pour_batch(batch, by=works.by, air_temperature=Decimal(20), at=now)
    finding = Finding.objects.get()
    assert (finding.rule, finding.owner) == ("pour", world.engineer)
    assert "Cracked" in finding.title["en"]
