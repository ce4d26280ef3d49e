"""A piece's mould, as it stood at the pour: its next inspection neither clears that pour nor counts against it."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.factory.models import HoldPoint, Mould
from inspections.factory.moulds import STAGE, MouldState
from inspections.factory.proof import Proof
from inspections.factory.queries import sheet_link
from inspections.factory.rules.matters import MOULD_UNPROVEN, key_of
from inspections.register.models import Piece, PieceKind, PieceType
from inspections.sheets.models import Disposition, Finding
from tolerances.numbers import plain

# Ours: a mould may be drawn a little under or over its piece.
SIZE_ALLOWANCE = Decimal(5)
# Three inside sizes do not describe the mould of a stair or a balcony.
_BOXES = (PieceKind.EXTERIOR_WALL, PieceKind.INTERIOR_WALL, PieceKind.SLAB, PieceKind.BEAM, PieceKind.COLUMN)


def suits(mould: Mould, piece_type: PieceType) -> bool:
    """Whether it is made for such a piece. A wall's mould serves for either kind of wall."""
    kinds = {mould.kind, piece_type.kind}
    return (len(kinds) == 1 or kinds == set(_BOXES[:2])) and not _differs(mould, piece_type)


def is_sized(piece_type: PieceType) -> bool:
    """Whether a mould's three inside sizes can be compared with the type's."""
    return piece_type.kind in _BOXES and len(piece_type.sizes) == 3


def _differs(mould: Mould, piece_type: PieceType) -> bool:
    if not is_sized(piece_type):
        return False
    drawn, inside = sorted(piece_type.sizes), sorted([mould.length, mould.width, mould.thickness])
    return any(abs(one - other) > SIZE_ALLOWANCE for one, other in zip(drawn, inside, strict=True))


def other_sizes(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    """Its inspection was made against its own sizes, so it shows nothing of a piece with others."""
    mould, drawn = proof.castings[piece.pk].mould, sorted(piece.piece_type.sizes)
    inside = sorted([mould.length, mould.width, mould.thickness])
    if _differs(mould, piece.piece_type):
        sizes = {name: " × ".join(map(plain, reversed(of))) for name, of in (("inside", inside), ("drawn", drawn))}
        message = _("Mould %(mould)s is %(inside)s mm, and the type %(mark)s is %(drawn)s mm.")
        key = key_of("mould-size", mould.pk, piece.piece_type_id, sizes)
        values = {"mould": mould, "mark": piece.piece_type, **sizes}
        yield Blocker(message % values, mould, weight=Weight.UNACCEPTED, key=key)


def as_poured(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    casting = proof.castings[piece.pk]
    mould, batch, condition = casting.mould, casting.batch, proof.mould_condition(piece)
    settled = proof.settled(piece, HoldPoint.POUR)
    values = {"mould": mould, "batch": batch}
    for finding in proof.findings[mould.pk]:
        known = settled and settled.closed_at and finding.created_at < settled.closed_at
        if _stood(proof, piece, finding) and not known:
            message = _("Batch %(batch)s was poured while mould %(mould)s had failed: %(finding)s.")
            key = key_of("mould-failed", batch.pk, finding.pk)
            yield Blocker(message % (values | {"finding": finding}), finding, weight=Weight.FAILED, key=key)
    if settled:
        return
    if condition.status.missing:
        message = _("Mould %(mould)s had no whole inspection before batch %(batch)s was poured.")
    elif condition.state == MouldState.DUE:
        message = _("Mould %(mould)s was due for inspection when batch %(batch)s was poured.")
    else:
        return
    unproven = Blocker(message % values, link=sheet_link(mould, STAGE, proof.limits(piece).pack))
    key = key_of(MOULD_UNPROVEN, batch.pk, mould.pk, len(condition.status.missing))
    yield replace(unproven, weight=Weight.UNACCEPTED, key=key, authors=frozenset({casting.created_by_id}))


def _stood(proof: Proof, piece: Piece, finding: Finding) -> bool:
    """Whether the mould had this fault, unmended, at the pour."""
    casting = proof.castings[piece.pk]
    mould, poured_at = casting.mould, casting.batch.poured_at
    assert poured_at, "Only a poured piece is asked about"
    if finding.is_concession or finding.disposition == Disposition.CORRECTED:
        return False
    if finding.sheet is None:
        mended_at = finding.repaired_at if finding.closed_at and finding.disposition != Disposition.SCRAPPED else None
        return finding.created_at < poured_at and not (mended_at and mended_at <= poured_at)
    if not proof.moulds.precedes(finding.sheet, mould, poured_at):
        return False
    return finding.reinspection is None or not proof.moulds.precedes(finding.reinspection, mould, poured_at)
