"""What stands against pieces leaving the factory, and against the certificate that goes with them.

It is all that stands against their making, with two things let pass. A piece may leave on its early strength while
the 28-day result is awaited. What is only unproven at a hold point that the factory may switch off does not stop the
lorry, but does stop the certificate: a piece conforms only when its mould and concrete do too (cecs-dry 7.1.4).
"""

from collections.abc import Collection, Iterator
from typing import Any
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.factory import history
from inspections.factory.models import Delivery, HoldPoint, HoldPointSettings, Release
from inspections.factory.proof import BROKEN_HOLD_POINT, REFERRED, Proof, is_on_paper
from inspections.factory.queries import hold_point_settings
from inspections.factory.rules import concrete, matters, papers
from inspections.factory.rules.whole import after_the_mould, against_making
from inspections.factory.summary import release_summary
from inspections.grounds import corrected
from inspections.grounds.links import Part, above
from inspections.grounds.question import against
from inspections.register.models import Piece, Stage
from inspections.register.models.pieces import SITE_FORMS
from inspections.sheets.models import Finding
from inspections.sheets.queries import trouble

_LEFT_TO_THE_LOT = (matters.RESULT_DUE, matters.INSTRUMENT)
_LET_LEAVE = (*_LEFT_TO_THE_LOT, matters.MOULD_UNPROVEN, matters.DEMOULD_UNPROVEN, corrected.EASED)


def against_leaving(proof: Proof, let_pass: Collection[str] = _LET_LEAVE) -> dict[Piece, list[Blocker]]:
    """The answer of `against` for all the pieces, shared out among them. Add `release_terms` for each."""
    found: dict[Piece, list[Blocker]] = {piece: [] for piece in proof.pieces}
    standing = [one for one in against(proof.pieces, Part.MAKING) if matters.kind_of(one) not in let_pass]
    if not standing or len(found) == 1:
        return {piece: list(standing) for piece in found}
    own = {piece: {(one.message, one.url) for one in against_making(proof, piece)} for piece in found}
    resting: dict[UUID, set[UUID]] = {piece.pk: {piece.pk} for piece in found}
    for blocker in standing:
        concerned = [piece for piece in found if (blocker.message, blocker.url) in own[piece]]
        if blocker.record and (not concerned or (isinstance(blocker.record, Finding) and not blocker.key)):
            subject = getattr(blocker.record, "subject_id", blocker.record.pk)
            resting[subject] = resting.get(subject) or above([subject])
            concerned = [piece for piece in found if piece.pk in resting[subject]]
        for piece in concerned or found:
            found[piece].append(blocker)
    return found


def release_terms(
    proof: Proof, piece: Piece, settings: HoldPointSettings, *, early: bool = False, papers_named: str = ""
) -> Iterator[Blocker]:
    """What release asks beyond the making, and the inspections of a piece that was cast on paper."""
    yield from concrete.while_awaited(proof, piece, settings, early)
    if proof.batch(piece) is None:
        if not piece.on_paper_until:
            yield Blocker(_("%(code)s is in no batch.") % {"code": piece}, piece)
        yield from after_the_mould(proof, piece)
    yield from matters.unreferred(proof, piece, papers.named_at_release(proof, piece, papers_named))


def first_piece_wanted(proof: Proof, piece: Piece, settings: HoldPointSettings) -> Iterator[Blocker]:
    needed = settings.first_piece and not is_on_paper(piece, Stage.RELEASED)
    if needed and (piece.piece_type_id, piece.factory_id) not in proof.first_pieces:
        message = _("No first piece of the type %(mark)s has been accepted.") % {"mark": piece.piece_type}
        yield Blocker(message, link=reverse("piece-first", args=[piece.pk]))


def against_certificate(delivery: Delivery) -> list[Blocker]:
    """A piece that left unproven, or with no release, is certified once its proof has been supplied."""
    found = [] if delivery.dispatched_at else [Blocker(_("The delivery has not been dispatched."), delivery)]
    releases, factory = _releases(delivery), delivery.factory
    proof, settings = Proof(releases), hold_point_settings(factory)
    found += trouble([delivery.pk])
    for piece, blockers in against_leaving(proof, _LEFT_TO_THE_LOT).items():
        release = releases[piece.pk]
        if not is_on_paper(piece, Stage.RELEASED):
            early, named = bool(release and release.early_set_id), release.papers if release else ""
            terms = _as_released(release, settings)
            blockers += release_terms(proof, piece, terms, early=early, papers_named=named)
            blockers += first_piece_wanted(proof, piece, terms) if release is None or release.unproven else ()
        # A piece that came back is inspected again for its next delivery, which takes nothing from this one.
        returned = proof.history.last(piece.pk, history.RETURNED)
        came_back = returned and release and not release.unproven and release.created_at < returned
        found += (
            corrected.with_way_out(blocker)
            for blocker in blockers
            if _concerns_the_factory(blocker, piece, delivery) and (blocker.contradicts or not came_back)
        )
    return list({(blocker.message, blocker.url): blocker for blocker in found}.values())


def certified(delivery: Delivery) -> dict[UUID, dict[str, Any]]:
    """What the certificate states of each piece: what its release found, or else the record as it now stands."""
    releases = _releases(delivery)
    stated = {pk: release.summary for pk, release in releases.items() if release and not release.unproven}
    proof = Proof(releases.keys() - stated.keys())
    since = (piece for piece in proof.pieces if not is_on_paper(piece, Stage.RELEASED))
    return stated | {piece.pk: release_summary(proof, piece) for piece in since}


def is_the_factorys(finding: Finding, delivery: Delivery) -> bool:
    """What the site finds on a piece is not the certificate's concern."""
    if finding.scope_id == delivery.factory_id or finding.subject_id == delivery.pk or finding.cause == REFERRED:
        return True
    if finding.sheet:
        return finding.sheet.stage not in SITE_FORMS
    if finding.cause == BROKEN_HOLD_POINT:
        return finding.rule in HoldPoint.values
    return delivery.dispatched_at is None or finding.created_at < delivery.dispatched_at


def _concerns_the_factory(blocker: Blocker, piece: Piece, delivery: Delivery) -> bool:
    if isinstance(blocker.record, Finding):
        return is_the_factorys(blocker.record, delivery)
    # A hold on a piece that has left stops its next step. If its making is the cause, that is listed by itself.
    return not (blocker.weight == Weight.HELD and blocker.record and blocker.record.pk == piece.pk)


def _releases(delivery: Delivery) -> dict[UUID, Release | None]:
    """Until the lorry leaves, each piece's present release."""
    found = {item.piece_id: item.release for item in delivery.items.select_related("release")}
    if delivery.dispatched_at is None:
        present = Release.objects.filter(piece__in=found, piece__stage=Stage.RELEASED)
        found |= {release.piece_id: release for release in present}
    return found


def _as_released(release: Release | None, settings: HoldPointSettings) -> HoldPointSettings:
    """Raising the factory's figure for early release does not undo a release that met the old one."""
    grade = release and release.summary["grade"]
    if not (release and release.early_strength and grade):
        return settings
    met = int(release.early_strength * 100 / int(grade[1:]))
    return HoldPointSettings(
        first_piece=settings.first_piece, early_release_percent=min(settings.early_release_percent, met)
    )
