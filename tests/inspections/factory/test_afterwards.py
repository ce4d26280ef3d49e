"""What is recorded late, corrected, or found out after a piece has gone on."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from inspections.core import audit
from inspections.core.errors import HoldPointError
from inspections.documents.kinds.certificate import describe
from inspections.factory.models import Batch, Casting, Mould
from inspections.factory.moulds import MouldState, conditions
from inspections.factory.services import batches
from inspections.grounds.leaving import against_certificate
from inspections.lab.models import MaterialLot
from inspections.register.models import Stage
from inspections.register.services.pieces import move_to
from inspections.sheets.models import Disposition, Finding, Hold
from inspections.sheets.services.findings import plan_finding, record_repair
from inspections.workflows import factory_holds, production
from inspections.workflows.findings import close_finding, report_finding
from inspections.workflows.laboratory import record_test, review_test
from tests.support.lab import delivered_material, give_result
from tests.support.register import make_world
from tests.support.sheets import inspect

pytestmark = pytest.mark.once

SLIPPERY = {"slip-coefficient": ["0.3", "0.3", "0.3"]}


def settle(works, finding, disposition):
    plan_finding(finding, by=works.engineer, disposition=disposition, document="Design note 7")
    close_finding(finding, by=works.world.lead)


def correct(works, specimens, strength):
    give_result(specimens, strength, by=works.world.technician, reason="Misread")


def certificate_blockers(delivery):
    return [blocker.message for blocker in against_certificate(delivery)]


def shipped_early(works, piece):
    batch = works.finished(piece)
    awaited, early = works.acceptance_set(batch), works.test_beside(batch, "33", "release")
    production.release_pieces([piece], by=works.engineer, early=True)
    return works.ship(piece), awaited, early


def test_a_demoulding_strength_corrected_below_the_types_opens_one_finding(works):
    piece = works.piece()
    works.released(piece)
    delivery, tested = works.ship(piece), piece.casting.demould_set
    correct(works, tested, "20")
    assert not Finding.objects.exists()
    for strength in ("19.9", "14"):
        correct(works, tested, strength)
    finding = Finding.objects.get()
    assert (finding.subject_id, finding.rule) == (piece.pk, "demould")
    assert "reached 19.9 MPa" in finding.title["en"]
    assert Casting.objects.get().demould_strength == 14
    assert finding.code in certificate_blockers(delivery)[0]
    assert audit.alterations(piece.scope) == []


def test_an_early_strength_corrected_after_shipping_reaches_the_certificate(works):
    delivery, _, early = shipped_early(works, works.piece())
    correct(works, early, "31")
    assert "早期 31.0 MPa" in " ".join(cell.text for cell in describe(delivery, None).cells())
    assert not certificate_blockers(delivery)
    correct(works, early, "26")
    assert Finding.objects.get().rule == "release"
    assert certificate_blockers(delivery)


def test_a_28_day_result_withdrawn_after_shipping_opens_a_finding(works):
    piece = works.piece()
    tested = works.acceptance_set(works.finished(piece), "38")
    production.release_pieces([piece], by=works.engineer)
    delivery = works.ship(piece)
    withdrawal = record_test(tested, by=works.world.technician, lost=True, reason="Another set was crushed")
    review_test(withdrawal, by=works.engineer, approve=True)
    assert "short of acceptance sets" in Finding.objects.get().title["en"]
    assert certificate_blockers(delivery)


def test_a_28_day_failure_accepted_after_shipping_is_named_on_the_certificate(works):
    delivery, awaited, _ = shipped_early(works, works.piece())
    give_result(awaited, "25", by=works.world.technician)
    settle(works, Finding.objects.get(), Disposition.DESIGNER)
    form = describe(delivery, None)
    assert not form.blockers
    assert [cell for cell in form.cells() if "25.0 MPa" in cell.text and "Design note 7" in cell.text]


def test_a_set_cast_on_another_day_proves_nothing_of_the_batch(works):
    piece = works.piece()
    batch = works.finished(piece)
    works.acceptance_set(batch, "38", cast_on=batch.poured_on - timedelta(days=2))
    with pytest.raises(HoldPointError, match="short of acceptance sets"):
        production.release_pieces([piece], by=works.engineer)
    works.acceptance_set(batch, "38", cast_on=batch.poured_on - timedelta(days=1))
    assert production.release_pieces([piece], by=works.engineer)


def test_a_plate_that_fails_after_shipping_holds_its_piece_and_stops_the_certificate(works):
    piece = works.piece()
    works.released(piece)
    delivery = works.ship(piece)
    inspect(piece.plates.first(), "plate", by=works.by, values={"flatness": "9"})
    assert Hold.objects.get().subject_id == piece.pk
    assert ["P0001 has an open finding" in words for words in certificate_blockers(delivery)] == [True]


@pytest.mark.parametrize("part", ["batch", "plate"])
def test_closing_a_finding_as_scrapped_does_not_clear_the_release(works, part):
    piece = works.piece()
    batch = works.finished(piece)
    works.acceptance_set(batch, "38")
    subject = batch if part == "batch" else piece.plates.first()
    settle(works, report_finding(subject, by=works.by, description="Not to be used"), Disposition.SCRAPPED)
    with pytest.raises(HoldPointError, match=f"{subject} was scrapped"):
        production.release_pieces([piece], by=works.engineer)


def test_a_scrapped_mould_is_not_poured_in(works):
    settle(works, report_finding(works.mould, by=works.by, description="Cracked"), Disposition.SCRAPPED)
    assert conditions([works.mould])[works.mould.pk].state == MouldState.OUT_OF_SERVICE
    with pytest.raises(HoldPointError, match="M1 was scrapped"):
        works.poured(works.piece())


@pytest.mark.parametrize(
    ("widths", "expected"),
    [
        ({9: "0", 1: "0"}, ""),
        ({9: "0", 1: "1.5"}, ""),
        ({1: "0"}, "“Mould inspection” has not been done"),
        ({40: "0", 1: "0"}, "M1 is due for inspection"),
        ({9: "0", 7: "1.5", 1: "0"}, "“Mould inspection” is dated after the pour"),
    ],
)
def test_a_late_pour_is_judged_by_the_mould_as_it_then_stood(works, widths, expected):
    piece, mould, today = works.piece(features={"plate": []}), works.new_mould(), works.factory.today()
    lot, before = delivered_material(works.factory, "reinforcement", by=works.by), today - timedelta(days=6)
    works.inspect(lot, "delivery", inspected_on=before)
    works.inspect(piece, "on-mould", "pre-pour", inspected_on=before)
    for days_ago, width in widths.items():
        sheet = inspect(mould, "mould", by=works.by, values={"width": width}, inspected_on=today - timedelta(days_ago))
        if width == "0" and (failure := Finding.objects.filter(subject=mould.pk).exclude(sheet=sheet).first()):
            record_repair(failure, by=works.by, repair_note="Reset", repaired_on=sheet.inspected_on)
            settle(works, failure, Disposition.REWORKED)
    batch = works.batch(piece, mould=mould, material_lots=[lot])
    production.pour_batch(batch, by=works.by, air_temperature=Decimal(20), at=timezone.now() - timedelta(days=5))
    titles = [finding.title["en"] for finding in Finding.objects.filter(subject=piece.pk)]
    assert [expected in title for title in titles] == ([True] if expected else [])


def test_a_piece_that_reached_the_site_before_its_pour_was_recorded_stays_in_its_batch(works):
    piece = works.piece()
    batch = works.batch(piece, works.piece("Q2"))
    move_to(piece, Stage.RECEIVED, by=works.world.supervisor)
    production.pour_batch(batch, by=works.by, air_temperature=Decimal(20), at=timezone.now())
    works.acceptance_set(batch, "25")
    piece.refresh_from_db()
    assert (piece.stage, Hold.objects.filter(subject=piece.pk).count()) == (Stage.RECEIVED, 1)


def test_a_returned_piece_with_no_batch_and_no_paper_record_is_not_released(works):
    piece = works.piece()
    move_to(piece, Stage.RETURNED, by=works.world.supervisor)
    works.inspect(piece, "demould", "finished", "appearance")
    production.accept_first_piece(piece, by=works.engineer, attendees="us")
    with pytest.raises(HoldPointError, match="is in no batch"):
        production.release_pieces([piece], by=works.engineer, papers="Reports 1 to 3")


def test_naming_a_rejected_lot_after_the_pour_holds_the_batchs_pieces(works):
    piece = works.piece()
    batch, lot = works.poured(piece), delivered_material(works.factory, "plate-steel", by=works.by)
    inspect(lot, "delivery", by=works.by, values=SLIPPERY)
    factory_holds.name_materials(batch, [*works.lots.values(), lot], by=works.by)
    assert Hold.objects.get().subject_id == piece.pk


def test_holds_are_not_lifted_together_while_their_lot_has_another_open_failure(works):
    works.poured(works.piece())
    lot = works.lots["plate-steel"]
    first, second = (inspect(lot, "delivery", by=works.by, values=SLIPPERY).findings.get() for _ in range(2))
    settle(works, first, Disposition.DESIGNER)
    assert not factory_holds.liftable_holds(lot, works.factory).exists()
    settle(works, second, Disposition.DESIGNER)
    assert factory_holds.liftable_holds(lot, works.factory).count() == 2


def test_a_project_stops_seeing_a_batch_when_its_last_piece_is_taken_out(works):
    other = make_world("P2", factory=works.factory)
    theirs = [works.piece(code, other) for code in ("B-1", "B-2")]
    works.batch(works.piece(), *theirs)
    for piece, seen in zip(theirs, (True, False), strict=True):
        batches.remove_piece(piece.casting, by=works.by)
        for model in (Batch, Mould, MaterialLot):
            assert model.objects.in_scope(other.project).exists() == seen
            assert model.objects.in_scope(works.world.project).exists()
    assert audit.alterations(other.project) == []
