from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from inspections.core import audit
from inspections.core.errors import HoldPointError, NotAllowed, Refusal
from inspections.factory.models import FirstPiece
from inspections.factory.queries import plate_offsets, watched_releases
from inspections.factory.services import batches, deliveries, equipment
from inspections.factory.services.settings import set_hold_points
from inspections.register.models import Stage
from inspections.sheets.models import Disposition, Finding, Hold
from inspections.sheets.services.findings import plan_finding
from inspections.workflows import dispatch, production
from inspections.workflows.findings import close_finding, hold_subject, report_finding
from inspections.workflows.piece_entry import enter_from_paper, recast
from inspections.workflows.sheets import correct_sheet
from tests.support.attachments import SCAN
from tests.support.factory import Works
from tests.support.lab import delivered_material, give_result
from tests.support.register import make_world
from tests.support.sheets import inspect


def refusal(act, *args, **values):
    with pytest.raises(HoldPointError) as stopped:
        act(*args, **values)
    assert all(blocker.url for blocker in stopped.value.blockers)
    return "\n".join(blocker.message for blocker in stopped.value.blockers)


def pour(works, batch, **values):
    return production.pour_batch(batch, by=works.by, air_temperature=Decimal(20), **values)


def stage_of(piece):
    piece.refresh_from_db()
    return piece.stage


def settle(works, finding, disposition):
    plan_finding(finding, by=works.engineer, disposition=disposition, document="Design note 7")
    close_finding(finding, by=works.world.lead)


@pytest.mark.parametrize("standard", ["cecs-dry", "cecs-hybrid", "db37-5257", "db21-monolithic", "fujian-review"])
def test_a_wall_goes_from_mould_to_lorry_under_each_standard(db, standard):
    works = Works(make_world(standard=standard))
    piece = works.piece(features={} if standard == "cecs-dry" else {"plate": []})
    works.released(piece)
    works.ship(piece)
    assert stage_of(piece) == Stage.SHIPPED
    assert not Finding.objects.exists()
    assert audit.alterations(works.factory) == audit.alterations(piece.scope) == []


def test_a_refused_pour_lists_every_blocker(works):
    piece, untested = works.piece(grade="C40"), delivered_material(works.factory, "reinforcement", by=works.by)
    batch = works.batch(piece, mould=works.new_mould(), material_lots=[untested])
    [plate] = equipment.add_plates(works.lots["plate-steel"], by=works.by)
    equipment.fit_plates(piece, {"HJ1": plate}, by=works.by)
    inspect(piece, "on-mould", by=works.by, skip=[("plate-position", "VJ1")])
    said = refusal(pour, works, batch)
    for words in (
        "“Mould inspection” has not been done",
        "lower grade",
        "no plate recorded at VJ1",
        "P0001: “Plate inspection” has not been done",
        "“Inserts on the mould” lacks 1 of",
        "“Concealed works before the pour” has not been done",
        f"delivery check of {untested}",
    ):
        assert words in said
    assert (stage_of(piece), batch.poured_at) == (Stage.PLANNED, None)


def test_a_pour_already_done_is_stored_and_opens_a_finding_only_where_it_broke_the_hold(works):
    ready, skipped = works.piece("Q1"), works.piece("Q2")
    batch = works.batch(ready, skipped)
    works.prepare(ready)
    pour(works, batch, at=timezone.now())
    assert (stage_of(ready), stage_of(skipped)) == (Stage.CAST, Stage.CAST)
    finding = Finding.objects.get()
    assert (finding.subject_id, finding.cause) == (skipped.pk, "hold-point")
    assert "Concealed works" in finding.title["en"]
    assert "浇筑前隐蔽检查记录" in finding.title["zh"]


def test_an_inspection_dated_after_the_pour_did_not_clear_it(works):
    piece = works.piece()
    batch = works.batch(piece)
    works.prepare(piece)
    pour(works, batch, at=timezone.now() - timedelta(days=2))
    assert "dated after the pour" in Finding.objects.get().title["en"]


def test_a_finished_sheet_shows_that_the_hold_points_were_passed_by(works):
    followed, unfollowed = works.piece("Q1"), works.piece("Q2")
    works.batch(followed)
    for piece in (followed, followed, unfollowed):
        inspect(piece, "finished", by=works.by)
    found = Finding.objects.order_by("number").values_list("subject", "rule")
    assert list(found) == [(followed.pk, "pour"), (followed.pk, "demould")]


def test_demoulding_waits_for_the_types_own_strength(works):
    piece = works.piece(demould_strength=Decimal(25))
    batch = works.poured(piece)
    works.acceptance_set(batch, "40", purpose="demould")
    assert "no tested demoulding set that was cured with it" in refusal(production.demould_pieces, [piece], by=works.by)
    works.test_beside(batch, "24.9")
    assert "needs 25 MPa" in refusal(production.demould_pieces, [piece], by=works.by, note="in a hurry")
    later = works.test_beside(batch, "25")
    production.demould_pieces([piece], by=works.by)
    assert piece.casting.demould_set == later


def test_a_type_with_no_demoulding_strength_blocks(works):
    piece = works.piece(demould_strength=None)
    works.test_beside(works.poured(piece), "40")
    assert "states no strength" in refusal(production.demould_pieces, [piece], by=works.by)


@pytest.mark.parametrize(("standard", "note_is_enough"), [("cecs-dry", True), ("cecs-hybrid", False)])
def test_a_floor_that_is_only_advised_takes_a_note(db, standard, note_is_enough):
    works = Works(make_world(standard=standard))
    piece = works.piece(demould_strength=Decimal(12))
    works.test_beside(works.poured(piece), "12", required=12)
    assert ("A note is needed" in refusal(production.demould_pieces, [piece], by=works.by)) == note_is_enough
    if note_is_enough:
        production.demould_pieces([piece], by=works.by, note="Lifted flat")
        assert (stage_of(piece), piece.casting.demould_strength) == (Stage.DEMOULDED, 12)
    else:
        assert "needs 15 MPa" in refusal(production.demould_pieces, [piece], by=works.by, note="Lifted flat")


def test_a_refused_release_lists_every_blocker(works):
    piece = works.piece()
    batch = works.poured(piece, heated=True, volume=Decimal("100.1"), material_lots=[works.lots["reinforcement"]])
    works.test_beside(batch, "24")
    production.demould_pieces([piece], by=works.by)
    inspect(piece, "finished", by=works.by, values={"width": "4"})
    works.acceptance_set(batch)
    works.acceptance_set(batch, "40", grade=25)
    with pytest.raises(NotAllowed):
        production.release_pieces([piece], by=works.by)
    said = refusal(production.release_pieces, [piece], by=works.engineer)
    for words in (
        "open finding",
        "“Curing temperatures” has not been done",
        "“Demoulding” has not been done",
        "“Appearance and marking” has not been done",
        "in standard curing: 1 more",
        "is not in",
        "No first piece",
        "“High-strength bolt report” is missing",
    ):
        assert words in said
    assert "open finding" in refusal(production.accept_first_piece, piece, by=works.engineer, attendees="us")
    assert not FirstPiece.objects.exists()


def test_early_release_needs_its_own_set_and_is_watched(works):
    piece = works.piece()
    batch = works.finished(piece)
    awaited = works.acceptance_set(batch)
    works.test_beside(batch, "22.5", "release")
    assert "100 per cent" in refusal(production.release_pieces, [piece], by=works.engineer, early=True)
    set_hold_points(works.factory, by=works.engineer, reason="Design note 3", early_release_percent=75)
    assert "is not in" in refusal(production.release_pieces, [piece], by=works.engineer)
    [release] = production.release_pieces([piece], by=works.engineer, early=True)
    assert (release.early_strength, list(watched_releases())) == (Decimal("22.5"), [release])
    give_result(awaited, "36", by=works.world.technician)
    assert not watched_releases().exists()


def test_a_hold_point_can_be_switched_off_but_a_hold_cannot(works):
    piece, held = works.piece("Q1"), works.piece("Q2")
    set_hold_points(works.factory, by=works.engineer, reason="Trial", pour=False, demould=False, release=False)
    pour(works, works.batch(piece, held))
    production.demould_pieces([piece, held], by=works.by)
    hold_subject(held, by=works.engineer, reason="Dropped")
    assert "Dropped" in refusal(production.release_pieces, [piece, held], by=works.engineer)
    [release] = production.release_pieces([piece], by=works.engineer)
    assert (release.unproven, release.summary["dimensions"]) == (True, "incomplete")


def test_only_released_pieces_of_the_project_are_loaded_and_each_once(works):
    other = make_world("P2", factory=works.factory)
    good, unreleased, foreign = works.piece("Q1"), works.piece("Q2"), works.piece("Q1", other)
    works.released(good)
    delivery = works.loaded(good, good)
    assert delivery.items.count() == 1
    assert "has not been released" in refusal(dispatch.load_piece, delivery, unreleased, by=works.by)
    with pytest.raises(Refusal, match="another project"):
        dispatch.load_piece(delivery, foreign, by=works.by)
    with pytest.raises(Refusal, match="already on delivery"):
        works.loaded(good)

    dispatch.load_piece(delivery, unreleased, by=works.by, already_gone=True)
    assert "has not been released" in refusal(dispatch.dispatch, delivery, by=works.by)
    dispatch.dispatch(delivery, by=works.by, at=timezone.now())
    assert (stage_of(unreleased), Finding.objects.get().subject_id) == (Stage.SHIPPED, unreleased.pk)
    with pytest.raises(Refusal, match="has left"):
        deliveries.unload_piece(delivery.items.first(), by=works.by)


def test_a_release_cannot_be_dated_before_its_proof_to_cover_a_lorry_that_left(works):
    piece, yesterday = works.piece(), timezone.now() - timedelta(days=1)
    enter_from_paper([piece], by=works.engineer, code="R-9", stage=Stage.DEMOULDED, scans=[SCAN])
    works.inspect(piece, "finished", "appearance")
    production.accept_first_piece(piece, by=works.engineer, attendees="us")
    with pytest.raises(Refusal, match="after that time"):
        production.release_pieces([piece], by=works.engineer, papers="R-9", at=yesterday)
    production.release_pieces([piece], by=works.engineer, papers="R-9")
    dispatch.dispatch(works.loaded(piece), by=works.by, at=yesterday)
    assert "released only after it had left" in Finding.objects.get().title["en"]


def test_a_sheet_withdrawn_after_release_stops_the_lorry(works):
    piece = works.piece()
    works.released(piece)
    delivery = works.loaded(piece)
    correct_sheet(piece.subject.sheets.get(stage="finished"), [], by=works.by, reason="Another wall was measured")
    assert "“Finished wall panel” has not been done" in refusal(dispatch.dispatch, delivery, by=works.by)


def test_the_sites_measurements_do_not_stand_in_for_the_factorys(works):
    piece = works.piece()
    works.test_beside(works.poured(piece), "24")
    production.demould_pieces([piece], by=works.by)
    inspect(piece, "receiving-size", by=works.by)
    assert "“Finished wall panel” has not been done" in refusal(production.release_pieces, [piece], by=works.engineer)


def test_a_scrapped_piece_is_recast_for_its_position(works):
    piece = works.piece()
    works.finished(piece)
    with pytest.raises(Refusal):
        recast(piece, by=works.engineer)
    settle(works, inspect(piece, "finished", by=works.by, values={"width": "30"}).findings.get(), Disposition.SCRAPPED)
    again = recast(piece, by=works.engineer)
    assert (again.position, again.code, again.stage) == (piece.position, piece.code, Stage.PLANNED)
    assert again.pk != piece.pk
    with pytest.raises(Refusal):
        recast(piece, by=works.engineer)
    with pytest.raises(Refusal, match="Scrapped"):
        production.release_pieces([piece], by=works.engineer)


@pytest.mark.parametrize(("disposition", "held"), [(Disposition.SCRAPPED, True), (Finding.CONCESSIONS[0], False)])
def test_scrapping_a_batch_on_a_reported_finding_holds_its_pieces_that_have_left(works, disposition, held):
    piece = works.piece()
    batch = works.released(piece)
    works.ship(piece)
    settle(works, report_finding(batch, by=works.by, description="The wrong mix was poured"), disposition)
    reasons = [hold.reason["en"] for hold in Hold.objects.filter(subject=piece.pk, scope=piece.scope, lifted_at=None)]
    assert reasons == [f"{batch.code}, which this piece was made from, was scrapped."] * held


def test_a_piece_from_before_the_system_shows_as_on_paper(works):
    piece = works.piece()
    entry = {"by": works.engineer, "code": "R-9", "stage": Stage.DEMOULDED}
    for scans in ([], [b"not a scan"]):
        with pytest.raises(Refusal):
            enter_from_paper([piece], scans=scans, **entry)
    enter_from_paper([piece], scans=[SCAN], **entry)
    said = refusal(production.release_pieces, [piece], by=works.engineer)
    assert "“Finished wall panel”" in said
    assert "“Concrete strength report” under other papers" in said
    assert "Concealed" not in said
    works.inspect(piece, "finished", "appearance")
    production.accept_first_piece(piece, by=works.engineer, attendees="us")
    [release] = production.release_pieces([piece], by=works.engineer, papers="Reports 11 to 13")
    assert [release.summary[column] for column in ("strength", "reinforcement", "dimensions")] == [
        "on-paper",
        "on-paper",
        "pass",
    ]
    assert not Finding.objects.exists()
    assert audit.alterations(piece.scope) == []


def test_what_is_cast_in_stays_in_the_record(works):
    piece = works.piece()
    batch = works.poured(piece)
    inspect(piece, "pre-pour", by=works.by, values={("plate-position", "HJ1"): ["-1.5", "2"]})
    assert plate_offsets([piece.pk], "pre-pour")[piece.pk, "HJ1"] == (Decimal("-1.5"), 2)
    with pytest.raises(Refusal, match="cast in"):
        equipment.fit_plates(piece, {"HJ1": None}, by=works.by)
    with pytest.raises(Refusal, match="cast in"):
        batches.set_materials(batch, [], by=works.by)
    with pytest.raises(Refusal, match="already poured"):
        batches.edit_batch(batch, by=works.by, grade=40)
    with pytest.raises(Refusal, match="already in a piece"):
        equipment.fit_plates(works.piece("Q2"), {"HJ1": piece.plates.first()}, by=works.by)
