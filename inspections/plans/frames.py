"""Carrying a point from one drawing to another, which may be shifted, turned and of another scale.

Points are complex numbers, so such a move is one product and one sum. No verdict rests on them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

Point = tuple[int, int]
Pair = tuple[complex, complex]

# As a share of the drawing's longer side: how far a mark may be from where the others say that it should be.
_AGREEMENT = 0.004
_LEAST_MARKS = 3
_MOST_TRIED = 30


@dataclass(frozen=True)
class Move:
    turn: complex = 1
    shift: complex = 0

    def __call__(self, point: complex) -> complex:
        return self.turn * point + self.shift

    def then(self, other: "Move") -> "Move":
        return Move(other.turn * self.turn, other(self.shift))

    def undone(self) -> "Move":
        return Move(1 / self.turn, -self.shift / self.turn)


def fit(pairs: Sequence[Pair]) -> Move | None:
    """By least squares. None unless the points lie apart, both before and after."""
    if len(pairs) < 2:
        return None
    before, after = (sum(side) / len(pairs) for side in zip(*pairs, strict=True))
    spread = sum(abs(old - before) ** 2 for old, _new in pairs)
    turn = sum((new - after) * (old - before).conjugate() for old, new in pairs) / spread if spread else 0
    return Move(turn, after - turn * before) if abs(turn) > 1e-9 else None


def agreeing(pairs: Sequence[Pair], side: int) -> list[Pair]:
    """The pairs that one move explains, if they are at least three and two thirds of all. A label may have moved."""
    best: list[Pair] = []
    for two in combinations(pairs[:: len(pairs) // _MOST_TRIED + 1], 2):
        if move := fit(two):
            best = max(best, [(old, new) for old, new in pairs if abs(move(old) - new) <= _AGREEMENT * side], key=len)
    return best if len(best) >= _LEAST_MARKS and 3 * len(best) >= 2 * len(pairs) and fit(best) else []


def as_pairs(anchors: Sequence[Sequence[int]]) -> list[Pair]:
    return [(complex(*anchor[:2]), complex(*anchor[2:])) for anchor in anchors]


def as_point(point: complex) -> Point:
    return round(point.real), round(point.imag)
