"""What stands against the making, beyond open findings and holds. The rules are in `factory.rules`."""

from collections.abc import Iterable
from uuid import UUID

from inspections.core.errors import Blocker
from inspections.core.reading import read_once
from inspections.factory.models import Casting
from inspections.factory.proof import Proof
from inspections.factory.rules.whole import against_making
from inspections.grounds.links import Grounds


def against(grounds: Grounds) -> Iterable[Blocker]:
    return _against_pieces(frozenset(grounds.ids("piece")))


@read_once
def _against_pieces(ids: frozenset[UUID]) -> list[Blocker]:
    """A storey's two lots are of the same pieces."""
    cast = Casting.objects.filter(piece__in=ids).values_list("piece", flat=True)
    if not cast:
        return []
    proof = Proof(cast)
    return [blocker for piece in proof.pieces for blocker in against_making(proof, piece)]
