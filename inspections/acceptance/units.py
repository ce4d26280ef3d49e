"""What a row of a lot is counted in. Its results (处) are found on these units, one or several on each."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from tolerances.text import Text


class Unit(StrEnum):
    PIECE = "piece"
    ROOM = "room"
    JOINT = "joint"
    NODE = "node"
    LOT = "lot"
    SET = "set"
    PLACE = "place"
    ITEM = "item"

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    Unit.PIECE: Text("件", "pieces"),
    Unit.ROOM: Text("间", "rooms"),
    Unit.JOINT: Text("条", "joints"),
    Unit.NODE: Text("节点", "nodes"),
    Unit.LOT: Text("批", "lots"),
    Unit.SET: Text("组", "sets"),
    Unit.PLACE: Text("处", "places"),
    Unit.ITEM: Text("项", "items"),
}


@dataclass(frozen=True)
class Units:
    """With no `population` or `minimum`, every unit that the item applies to must be inspected."""

    unit: Unit = Unit.ITEM
    # By the code of what a check is of, the units that it lies in. With None, each result is a unit.
    members: Mapping[str, Collection[Hashable]] | None = None
    population: int | None = None
    minimum: int | None = None
    # How many were drawn, where the item may not apply to them all.
    drawn: int | None = None
    # By unit, the values that one result judges together, as it does the exposed threads of a whole sample.
    pooled: Mapping[str, Sequence[int]] = field(default_factory=dict)


def each_of(codes: Iterable[str]) -> dict[str, Collection[Hashable]]:
    return {code: (code,) for code in codes}
