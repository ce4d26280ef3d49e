"""What stands between a piece and its pour, its demoulding and its release. Nothing here writes."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker
from inspections.factory.models import Batch, HoldPointSettings
from inspections.factory.moulds import STAGE as MOULD
from inspections.factory.moulds import Condition, Moulds, MouldState
from inspections.factory.proof import Proof
from inspections.factory.queries import sheet_link
from inspections.factory.rules import cast_in, concrete, design, matters, shared_readings
from inspections.factory.rules.concrete import demould_set, demould_strength_blockers, early_set
from inspections.factory.rules.mould import other_sizes
from inspections.factory.rules.sheets import incomplete, too_late, unmet
from inspections.grounds.leaving import against_leaving, first_piece_wanted, release_terms
from inspections.register.models import Piece
from inspections.review.queries import pour_blockers as design_review_blockers

__all__ = [
    "demould_blockers",
    "demould_set",
    "demould_strength_blockers",
    "distinct",
    "early_set",
    "holds_on",
    "pour_blockers",
    "release_blockers",
    "release_blockers_of",
    "strength_blockers",
    "unmet",
]


def distinct(blockers: Iterable[Blocker]) -> list[Blocker]:
    """Pieces of one batch share most of their blockers."""
    return list({(blocker.message, blocker.url): blocker for blocker in blockers}.values())


def pour_blockers(proof: Proof, day: date) -> dict[Piece, list[Blocker]]:
    """For each piece of a batch that is still to be poured, or was poured on that day."""
    reviews = design_review_blockers(proof.pieces)
    uses = Counter(casting.mould for casting in proof.castings.values())
    moulds, found = Moulds(uses, day), {}
    for piece in proof.pieces:
        casting = proof.castings[piece.pk]
        condition = moulds.condition(casting.mould, proof.limits(piece))
        found[piece] = [
            *_mould(proof, piece, condition, day, uses[casting.mould]),
            *matters.unreferred(proof, piece, _cast_in(proof, piece, day)),
            *proof.trouble(piece, casting.batch, *proof.plates[piece.pk]),
            *reviews.get(piece.pk, ()),
        ]
    return found


def demould_blockers(proof: Proof, piece: Piece, day: date, *, note: str = "") -> list[Blocker]:
    return [*holds_on(proof, piece), *demould_strength_blockers(proof, piece, day, note)]


def release_blockers_of(
    proof: Proof, settings: HoldPointSettings, terms: dict[Piece, tuple[bool, str]]
) -> dict[Piece, list[Blocker]]:
    """For each piece of the proof. `terms` says whether it may leave early, and which other papers go with it."""
    found = against_leaving(proof)
    for piece, (early, papers) in terms.items():
        found[piece] += release_terms(proof, piece, settings, early=early, papers_named=papers)
        found[piece] += first_piece_wanted(proof, piece, settings)
    return found


def release_blockers(
    proof: Proof, piece: Piece, settings: HoldPointSettings, *, early: bool = False, papers: str = ""
) -> Iterator[Blocker]:
    alone = proof if proof.pieces == [piece] else Proof([piece])
    return iter(release_blockers_of(alone, settings, {piece: (early, papers)})[piece])


def strength_blockers(
    proof: Proof, piece: Piece, batch: Batch, settings: HoldPointSettings, early: bool
) -> Iterator[Blocker]:
    yield from (blocker for blocker in concrete.at_28_days(proof, piece, batch) if blocker.key != matters.RESULT_DUE)
    yield from concrete.while_awaited(proof, piece, settings, early)


def holds_on(proof: Proof, piece: Piece) -> list[Blocker]:
    """Holds stop a piece even where its hold point is switched off."""
    batch = proof.batch(piece)
    return proof.holds(piece, *([batch] if batch else []), *proof.plates[piece.pk])


def _mould(proof: Proof, piece: Piece, condition: Condition, day: date, uses: int) -> Iterator[Blocker]:
    """As it stood on the day: its next inspection neither clears an earlier pour nor counts against it."""
    mould, limits = proof.castings[piece.pk].mould, proof.limits(piece)
    later = [finding for finding in proof.findings[mould.pk] if finding.sheet and finding.sheet.inspected_on > day]
    yield from (blocker for blocker in proof.trouble(mould) if blocker.record not in later)
    yield from incomplete(mould, condition.status, pack=limits.pack)
    reinspections = (finding.reinspection for finding in proof.findings[mould.pk] if finding not in later)
    yield from too_late(mould, filter(None, reinspections), day)
    if not mould.in_service:
        yield Blocker(_("Mould %(mould)s is out of service.") % {"mould": mould}, mould)
    if condition.state == MouldState.DUE or (condition.uses_left is not None and uses > condition.uses_left):
        message = _("Mould %(mould)s is due for inspection.") % {"mould": mould}
        yield Blocker(message, link=sheet_link(mould, MOULD, limits.pack))


def _cast_in(proof: Proof, piece: Piece, day: date) -> Iterator[Blocker]:
    yield from other_sizes(proof, piece)
    yield from design.grade(proof, piece)
    yield from design.plates(proof, piece)
    yield from cast_in.empty_places(proof, piece)
    for subject, status, pack in cast_in.checks(proof, piece):
        yield from incomplete(subject, status, pack=pack)
        yield from too_late(subject, status.sheets, day)
    yield from shared_readings.outside_limits(proof, piece)
    yield from cast_in.materials(proof, piece)
    yield from cast_in.delivered_after(proof, piece, day)
    for lot in proof.material_lots(piece):
        yield from too_late(lot, proof.clearance(piece, lot).delivery.sheets, day)
