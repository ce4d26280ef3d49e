"""What the design, as it now stands, asks of a node.

A plate states its own `node` and `fastening`, or else its piece type states them for all its plates. Where neither
does, the node must be one of those that the building's design values give for that kind of joint. It must also
fit the plates that were cast into its pieces.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.factory.models import EmbeddedPlate
from inspections.register.models import PieceType, Position, Storey
from inspections.site.models import Fastening, Joint, Node
from tolerances.designations import parse_node
from tolerances.errors import InputError


@dataclass(frozen=True)
class Stated:
    """One statement of the design. Any one of `designations` meets it."""

    source: str
    designations: tuple[str, ...] = ()
    fastening: str = ""

    def __str__(self) -> str:
        fastening = dict(Fastening.choices).get(self.fastening, "")
        return f"{' / '.join(self.designations)} {fastening}".strip()

    def allows(self, node: Node) -> bool:
        if self.fastening and node.fastening != self.fastening:
            return False
        if node.fastening == Fastening.WELDED:
            return bool(self.fastening) or not self.designations
        return not self.designations or _plain(node.designation) in self.designations


class NodeDesigns:
    """For the joints of some storeys."""

    def __init__(self, storey_ids: Iterable[UUID]) -> None:
        self._storey_ids = set(storey_ids)

    def stated(self, joint: Joint, plates: tuple[str, str]) -> list[Stated]:
        if own := list(_of_types(zip((joint.position, joint.other), plates, strict=True))):
            return own
        listed = tuple(sorted(self._of_buildings[joint.storey_id, f"{joint.kind}-joint"]))
        return [Stated(_("the building's design values"), listed)] if listed else []

    def objection(self, joint: Joint, node: Node) -> str:
        """Empty if the node is as designed."""
        statements = self.stated(joint, (node.plate, node.other_plate))
        if node.mark:
            places = ((joint.position_id, node.plate), (joint.other_id, node.other_plate))
            statements += (self._as_cast[place] for place in places if place in self._as_cast)
        for stated in statements:
            if not stated.allows(node):
                laid = Stated("", (node.designation,) if node.mark else (), node.fastening)
                message = _("%(node)s is laid out as %(laid)s, against %(stated)s in %(source)s.")
                return message % {"node": node.code, "laid": laid, "stated": stated, "source": stated.source}
        return ""

    @cached_property
    def _as_cast(self) -> dict[tuple[UUID | None, str], Stated]:
        """By position and place."""
        joints = Joint.objects.filter(storey__in=self._storey_ids)
        here = Position.objects.filter(storey__in=self._storey_ids).values_list("pk", flat=True)
        positions = {*here, *joints.exclude(other=None).values_list("other", flat=True)}
        plates = EmbeddedPlate.objects.filter(piece__position__in=positions, piece__fills_position=True)
        rows = plates.exclude(designation="").order_by().values_list("piece__position", "place", "code", "designation")
        return {(pk, place): Stated(code, (designation,)) for pk, place, code, designation in rows}

    @cached_property
    def _of_buildings(self) -> dict[tuple[UUID, str], set[str]]:
        found: dict[tuple[UUID, str], set[str]] = defaultdict(set)
        parts = "building__design_parts"
        storeys = Storey.objects.filter(pk__in=self._storey_ids)
        for pk, topic, values in storeys.order_by().values_list("pk", f"{parts}__topic", f"{parts}__values"):
            if values and values.get("node"):
                found[pk, topic].add(_plain(values["node"]))
        return found


def _of_types(sides: Iterable[tuple[Position | None, str]]) -> Iterator[Stated]:
    for position, plate in sides:
        if position and (stated := _of_type(position.piece_type, plate)):
            yield stated


def _of_type(piece_type: PieceType, plate: str) -> Stated | None:
    own = (place.get("values", {}) for place in piece_type.features.get("plate", ()) if place["name"] == plate)
    values = piece_type.values | next(own, {})
    designations = (_plain(values["node"]),) if values.get("node") else ()
    fastening = values["fastening"] if values.get("fastening") in Fastening.values else ""
    return Stated(piece_type.mark, designations, fastening) if designations or fastening else None


def _plain(designation: object) -> str:
    """One that cannot be read is kept as written, so it matches no node until it is put right."""
    try:
        return str(parse_node(str(designation)))
    except InputError:
        return str(designation)
