"""All that stands against one piece's making, beyond open findings and holds.

A piece conforms only when its mould, reinforcement, steel, concrete and the piece itself all do (cecs-dry 7.1.4).
"""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker
from inspections.factory.history import RETURNED
from inspections.factory.proof import DONE_BY, FINISHED, Proof, is_on_paper
from inspections.factory.rules import cast_in, concrete, design, mould, papers, shared_readings
from inspections.factory.rules.matters import unreferred, with_way_out
from inspections.factory.rules.sheets import incomplete, uncalibrated, unmet
from inspections.register.models import Piece, Stage


def against_making(proof: Proof, piece: Piece) -> list[Blocker]:
    return [with_way_out(blocker) for blocker in matters(proof, piece)]


def matters(proof: Proof, piece: Piece) -> list[Blocker]:
    """Nothing for a piece with no casting: its making is an outside maker's, or on paper."""
    if piece.pk not in proof.castings or piece.stage == Stage.SCRAPPED:
        return []
    return list(unreferred(proof, piece, _all(proof, piece)))


def after_the_mould(proof: Proof, piece: Piece, stages: tuple[str, ...] = ("demould", *FINISHED)) -> Iterator[Blocker]:
    returned = proof.history.last(piece.pk, RETURNED)
    for stage in stages:
        if not is_on_paper(piece, DONE_BY[stage]) or (returned and stage in FINISHED):
            yield from unmet(piece, proof.status(piece, stage))


def _all(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    batch = proof.castings[piece.pk].batch
    yield from shared_readings.outside_limits(proof, piece)
    if batch.poured_on is None:
        yield Blocker(_("The pour of batch %(batch)s has not been recorded.") % {"batch": batch}, batch)
        return
    yield from design.grade(proof, piece)
    yield from design.plates(proof, piece)
    yield from design.changes(proof, piece)
    yield from mould.other_sizes(proof, piece)
    yield from mould.as_poured(proof, piece)
    yield from cast_in.hidden_work(proof, piece)
    yield from cast_in.materials(proof, piece)
    yield from cast_in.delivered_after(proof, piece, batch.poured_on)
    for stage in ("pour", "curing") if batch.heated else ("pour",):
        yield from incomplete(batch, proof.shared_status(piece, batch, stage), pack=proof.limits(piece).pack)
    yield from concrete.as_demoulded(proof, piece)
    yield from concrete.at_28_days(proof, piece, batch)
    yield from after_the_mould(proof, piece)
    for stage in DONE_BY:
        yield from uncalibrated(proof.status(piece, stage))
    yield from papers.of_materials(proof, piece)
