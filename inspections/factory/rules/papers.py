"""The papers that go with a piece (cecs-dry 7.1.5)."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker
from inspections.core.wording import say
from inspections.factory.proof import Proof
from inspections.factory.rules.matters import key_of
from inspections.lab.models import MaterialKind
from inspections.register.models import Piece

_STAGE = "release-papers"


def of_materials(proof: Proof, piece: Piece) -> Iterator[Blocker]:
    """A paper named after a kind of material is that of a lot in the record."""
    batch, kinds = proof.castings[piece.pk].batch, {lot.kind for lot in proof.material_lots(piece)}
    for line in proof.hold_point_lines(piece, _STAGE):
        if not line.optional and line.item in MaterialKind.values and line.item not in kinds:
            message = _("“%(paper)s” is missing: batch %(batch)s names no such material lot.")
            link, key = reverse("batch-materials", args=[batch.pk]), key_of("paper", batch.pk, line.item)
            yield Blocker(message % {"paper": say(line.name), "batch": batch}, link=link, key=key)


def named_at_release(proof: Proof, piece: Piece, papers: str) -> Iterator[Blocker]:
    """Whoever releases names those that the record cannot show."""
    for line in () if papers else proof.hold_point_lines(piece, _STAGE):
        if not (line.optional or (proof.batch(piece) and line.item in ("strength", *MaterialKind.values))):
            message = _("%(code)s: give the number of “%(paper)s” under other papers.")
            link, key = reverse("piece-release", args=[piece.pk]), key_of("paper", piece.pk, line.item)
            yield Blocker(message % {"code": piece, "paper": say(line.name)}, link=link, key=key)
