"""What stands against the making, beyond open findings and holds. The rules are in `factory.rules`."""

from collections.abc import Iterable

from inspections.core.errors import Blocker
from inspections.factory.models import Casting
from inspections.factory.proof import Proof
from inspections.factory.rules.whole import against_making
from inspections.grounds.links import Grounds


def against(grounds: Grounds) -> Iterable[Blocker]:
    cast = Casting.objects.filter(piece__in=grounds.ids("piece")).values_list("piece", flat=True)
    if not cast:
        return []
    proof = Proof(cast)
    return [blocker for piece in proof.pieces for blocker in against_making(proof, piece)]
