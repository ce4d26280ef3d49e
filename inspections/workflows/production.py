"""From pour to release. A pour or demoulding with `at` is already done, and no hold point refuses it."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from uuid import UUID, uuid4

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, FIELD_STAFF, require_role
from inspections.core.errors import Blocker, HoldPointError, Refusal
from inspections.core.models import Scope, User
from inspections.factory.models import Batch, CuringLog, FirstPiece, HoldPoint, Release
from inspections.factory.per_pack import curing_values
from inspections.factory.proof import DONE_BY, FINISHED, Proof
from inspections.factory.queries import hold_point_settings
from inspections.factory.rules.whole import after_the_mould
from inspections.factory.services import batches
from inspections.factory.services.common import past_moment, require_own, require_some
from inspections.factory.summary import release_summary
from inspections.grounds import Part, against
from inspections.lab.models import SpecimenSet
from inspections.register.models import Piece, Stage
from inspections.register.services.pieces import move_to
from inspections.review.queries import pour_blockers as design_review_blockers
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Sheet
from inspections.sheets.own_notes import MORE_READINGS, stored
from inspections.workflows import factory_blockers as blockers
from inspections.workflows.consequences import act
from inspections.workflows.factory_breaches import pass_hold_point
from inspections.workflows.referrals import judge_shared_records
from inspections.workflows.sheets import correct_sheet, submit_sheet
from tolerances.curing import CuringPoint
from tolerances.judging import Entry

RELEASABLE = (Stage.DEMOULDED, Stage.RETURNED)


def batch_proof(batch: Batch) -> Proof:
    """A piece that was scrapped in its mould is left behind. One that reached the site first is still of the pour."""
    return Proof(batch.castings.exclude(piece__stage=Stage.SCRAPPED).values_list("piece", flat=True))


def pour_blockers(batch: Batch, proof: Proof, day: date) -> dict[Piece, list[Blocker]]:
    if hold_point_settings(batch.scope).pour:
        return blockers.pour_blockers(proof, day)
    # A project's own hold on its design review is not the factory's to switch off.
    reviews = design_review_blockers(proof.pieces)
    return {
        piece: [
            *blockers.holds_on(proof, piece),
            *proof.holds(proof.castings[piece.pk].mould),
            *reviews.get(piece.pk, ()),
        ]
        for piece in proof.pieces
    }


@act
def pour_batch(batch: Batch, *, by: User, air_temperature: Decimal, at: datetime | None = None) -> Batch:
    require_role(by, batch.scope, *FIELD_STAFF)
    moment = past_moment(at)
    day = moment.astimezone(batch.scope.zone).date()
    with ledger.writing(batch.scope):
        batches.require_unpoured(batch)
        proof = batch_proof(batch)
        if not proof.pieces:
            raise HoldPointError(
                [Blocker(_("The batch has no pieces."), link=reverse("batch-pieces", args=[batch.pk]))]
            )
        require_own(batch.scope, proof.pieces, "pieces")
        pass_hold_point(
            HoldPoint.POUR, lambda: pour_blockers(batch, proof, day), already_done=bool(at), source=batch, by=by, at=at
        )
        for casting in batch.castings.filter(piece__stage=Stage.SCRAPPED):
            batches.remove_piece(casting, by=by)
        ledger.change(batch, "batch.poured", by=by, poured_at=moment, air_temperature=air_temperature)
        for piece in proof.pieces:
            if piece.stage == Stage.PLANNED:
                move_to(piece, Stage.CAST, by=by)
    return batch


@act
def record_curing(
    batch: Batch, points: Sequence[CuringPoint], *, by: User, note: str = "", id: UUID | None = None
) -> CuringLog:
    """Store the whole log, and the sheet that is worked out from it under the factory's standard."""
    with ledger.writing(batch.scope):
        log = batches.store_curing_log(batch, points, by=by, note=note, id=id)
        earlier = Sheet.objects.filter(subject=batch.pk, stage="curing", state=Sheet.State.CURRENT).first()
        blank = earlier.blank if earlier else Limits(batch.scope).blank(batch, "curing")
        values = curing_values(log)
        lines = [line for line in (blank.lines if blank else ()) if values.get(line.item) is not None]
        entries = [Entry(line.rule, measured=values[line.item]) for line in lines]
        day = min(log.points[-1].at.astimezone(batch.scope.zone).date(), batch.scope.today())
        details = {"source": Sheet.Source.DERIVED, "inspected_on": day, "note": note}
        if earlier:
            correct_sheet(earlier, entries, by=by, reason=note or stored(MORE_READINGS), **details)
        elif entries:
            submit_sheet(batch, "curing", entries, by=by, **details)
        # A project's standard may ask of the log what the factory's sheet does not.
        judge_shared_records(batch.castings.values_list("piece", flat=True), by=by)
    return log


@act
def demould_pieces(pieces: Iterable[Piece], *, by: User, at: datetime | None = None, note: str = "") -> list[Piece]:
    """All or none."""
    pieces, note = list(pieces), note.strip()
    factory = factory_of(pieces)
    require_role(by, factory, *FIELD_STAFF)
    day = past_moment(at).astimezone(factory.zone).date()
    with ledger.writing(factory):
        proof, is_on = Proof(pieces), hold_point_settings(factory).demould
        _require_stage(proof.pieces, [Stage.CAST])

        def blockers_of() -> dict[Piece, list[Blocker]]:
            return {
                piece: blockers.demould_blockers(proof, piece, day, note=note)
                if is_on
                else blockers.holds_on(proof, piece)
                for piece in proof.pieces
            }

        pass_hold_point(HoldPoint.DEMOULD, blockers_of, already_done=bool(at), source=None, by=by, at=at)
        for piece in proof.pieces:
            if casting := proof.castings.get(piece.pk):
                tested = blockers.demould_set(proof, piece, day)
                ledger.change(
                    casting,
                    "casting.demoulded",
                    by=by,
                    demoulded_at=past_moment(at, after=casting.batch.poured_at),
                    demould_set=tested,
                    demould_strength=tested and tested.strength_mpa,
                    demould_note=note,
                )
            move_to(piece, Stage.DEMOULDED, by=by, note=note)
    return proof.pieces


def first_piece_blockers(piece: Piece) -> list[Blocker]:
    proof = Proof([piece])
    failed = [blocker for blocker in against([piece], Part.MAKING) if blocker.contradicts]
    return blockers.distinct([*failed, *after_the_mould(proof, proof.pieces[0], FINISHED)])


@act
def accept_first_piece(piece: Piece, *, by: User, attendees: str, note: str = "", id: UUID | None = None) -> FirstPiece:
    factory = factory_of([piece])
    require_role(by, piece.workplaces(), *ENGINEERS)
    with ledger.writing(factory):
        piece.refresh_from_db()
        if not piece.has_reached(Stage.DEMOULDED):
            raise Refusal(_("A first piece is accepted after it is demoulded."), code="wrong_stage")
        if found := first_piece_blockers(piece):
            raise HoldPointError(found)
        values = {"piece": piece, "piece_type": piece.piece_type, "factory": factory, "attendees": attendees.strip()}
        accepted = FirstPiece(id=id or uuid4(), scope=piece.scope, note=note, **values)
        return ledger.create(accepted, "first-piece.accepted", by=by)


@act
def release_pieces(
    pieces: Iterable[Piece],
    *,
    by: User,
    early: bool = False,
    papers: str = "",
    at: datetime | None = None,
    id: UUID | None = None,
) -> list[Release]:
    """Let pieces leave the factory, all or none (cecs-dry 7.1.4, 7.1.5).

    `early` allows it before the 28-day result. `id` is the first release's. A release is a decision, so
    `at` only dates one that was given earlier: the proof must have been there by then.
    """
    pieces, papers = list(pieces), papers.strip()
    factory = factory_of(pieces)
    require_role(by, factory, *ENGINEERS)
    with ledger.writing(factory):
        proof, settings = Proof(pieces), hold_point_settings(factory)
        _require_stage(proof.pieces, RELEASABLE)
        unproven = blockers.release_blockers_of(proof, settings, dict.fromkeys(proof.pieces, (early, papers)))
        stopping = unproven if settings.release else {piece: blockers.holds_on(proof, piece) for piece in unproven}
        pass_hold_point(HoldPoint.RELEASE, lambda: stopping, already_done=False, source=None, by=by, at=at)
        releases: list[Release] = []
        released_at = past_moment(at)
        for piece, found in unproven.items():
            batch = proof.batch(piece)
            is_early = early and batch and proof.acceptance(piece, batch).untested
            tested = blockers.early_set(proof, piece, settings) if is_early else None
            release = Release(scope=piece.scope, piece=piece, papers=papers, unproven=bool(found), early_set=tested)
            if at and _last_proven_on(proof, piece, tested) > at.astimezone(factory.zone).date():
                raise Refusal(_("%(code)s was inspected or tested after that time.") % {"code": piece}, field="at")
            release.released_at = released_at
            release.early_strength = tested and tested.strength_mpa
            release.id = id if id and not releases else release.id
            release.summary = release_summary(proof, piece)
            releases.append(ledger.create(release, "release.given", by=by))
            move_to(piece, Stage.RELEASED, by=by)
    return releases


def next_hold_point(proof: Proof, piece: Piece) -> tuple[HoldPoint | None, list[Blocker]]:
    """The hold point that the piece comes to next, and what would stop it there today."""
    if piece.factory is None:
        return None, []
    settings, today, batch = hold_point_settings(piece.factory), piece.factory.today(), proof.batch(piece)
    found: Iterable[Blocker]
    if piece.stage == Stage.PLANNED:
        unplanned = Blocker(_("%(code)s is in no batch.") % {"code": piece})
        hold_point, found = HoldPoint.POUR, pour_blockers(batch, proof, today)[piece] if batch else [unplanned]
    elif piece.stage == Stage.CAST:
        hold_point, found = HoldPoint.DEMOULD, blockers.demould_blockers(proof, piece, today)
    elif piece.stage in RELEASABLE:
        hold_point, found = HoldPoint.RELEASE, blockers.release_blockers(proof, piece, settings)
    else:
        return None, []
    if hold_point != HoldPoint.POUR and not getattr(settings, hold_point):
        found = blockers.holds_on(proof, piece)
    return hold_point, blockers.distinct(found)


def next_blockers(proof: Proof) -> list[Blocker]:
    """For all the pieces of a proof together."""
    ready = [piece for piece in proof.pieces if piece.stage in RELEASABLE and piece.factory]
    if ready and ready == proof.pieces and (settings := hold_point_settings(ready[0].factory)).release:
        found = blockers.release_blockers_of(proof, settings, dict.fromkeys(ready, (False, "")))
        return blockers.distinct(blocker for of_piece in found.values() for blocker in of_piece)
    return blockers.distinct(blocker for piece in proof.pieces for blocker in next_hold_point(proof, piece)[1])


def factory_of(pieces: list[Piece]) -> Scope:
    require_some(pieces)
    factory = pieces[0].factory
    if factory is None:
        raise Refusal(_("%(code)s has no factory.") % {"code": pieces[0]}, field="pieces")
    require_own(factory, pieces, "pieces")
    return factory


def _last_proven_on(proof: Proof, piece: Piece, early_set: SpecimenSet | None) -> date:
    batch = proof.batch(piece)
    sets = [early_set] if early_set else proof.acceptance(piece, batch).passed if batch else []
    inspected = [sheet.inspected_on for stage in DONE_BY for sheet in proof.status(piece, stage).sheets]
    return max([*inspected, *(one.tested_on for one in sets if one.tested_on)], default=date.min)


def _require_stage(pieces: Iterable[Piece], stages: Sequence[Stage]) -> None:
    for piece in pieces:
        if piece.stage not in stages:
            message = _("%(code)s is at the stage “%(stage)s”, and this needs “%(needed)s”.")
            values = {"code": piece, "stage": piece.get_stage_display(), "needed": stages[0].label}
            raise Refusal(message % values, code="wrong_stage")
