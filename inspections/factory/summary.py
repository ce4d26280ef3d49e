"""A piece's proof in a few words. A release keeps this, so no later change of limits alters its certificate."""

from typing import Any

from inspections.core.verdicts import Verdict
from inspections.factory.models import HoldPoint
from inspections.factory.proof import BEFORE_POUR, DONE_BY, Proof, is_on_paper
from inspections.factory.rules.cast_in import unseen_key
from inspections.factory.rules.concrete import short_key
from inspections.factory.rules.matters import is_conceded
from inspections.register.models import Piece
from inspections.sheets.standing import Status

ON_PAPER = "on-paper"
CONCEDED = "conceded"
_WORST_FIRST = (Verdict.FAIL, Verdict.INCOMPLETE, CONCEDED, ON_PAPER, Verdict.PASS, Verdict.NOT_CHECKED)
_COLUMNS = {"reinforcement": BEFORE_POUR, "appearance": ("appearance",), "dimensions": ("finished",)}


def outcome(status: Status) -> str:
    if status.failures:
        return Verdict.FAIL
    if status.missing:
        return Verdict.INCOMPLETE
    if status.concessions:
        return CONCEDED
    return Verdict.PASS if status.verdict == Verdict.PASS else Verdict.NOT_CHECKED


def stage_outcome(proof: Proof, piece: Piece, stage: str) -> str:
    found = outcome(proof.status(piece, stage))
    if found == Verdict.INCOMPLETE and stage in DONE_BY and is_on_paper(piece, DONE_BY[stage]):
        return ON_PAPER
    if found == Verdict.INCOMPLETE and stage in BEFORE_POUR:
        key = unseen_key(piece, proof.status(piece, stage))
        if proof.excused(piece, HoldPoint.POUR) or is_conceded(proof, piece, key):
            return CONCEDED
    return found


def release_summary(proof: Proof, piece: Piece) -> dict[str, Any]:
    batch, pack = proof.batch(piece), proof.limits(piece).pack
    sets = proof.acceptance(piece, batch) if batch else None
    subjects = [piece, *filter(None, [batch]), *proof.plates[piece.pk], *proof.material_lots(piece)]
    conceded = batch and sets and (sets.conceded or is_conceded(proof, piece, short_key(batch, sets)))
    untested = ON_PAPER if piece.on_paper_until else str(Verdict.INCOMPLETE)
    return {
        "standard": pack.cite.as_json(),
        "grade": piece.piece_type.grade,
        "drawing": piece.piece_type.drawing,
        **{
            column: str(min((stage_outcome(proof, piece, stage) for stage in stages), key=_WORST_FIRST.index))
            for column, stages in _COLUMNS.items()
        },
        "strength": untested if sets is None else CONCEDED if conceded else str(sets.verdict),
        "sets": [str(one.pk) for one in sets.passed + sets.conceded] if sets else [],
        "material_lots": [str(lot.pk) for lot in proof.material_lots(piece)],
        "concessions": [str(pk) for pk in proof.concessions([*subjects, *(sets.conceded if sets else ())])],
    }
