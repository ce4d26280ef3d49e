"""The box round a piece's concrete, and where its openings and plates lie in it. Lengths are in mm.

Only the parser's child process imports this, since it needs the `ifc` extra.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from ifcopenshell import geom
from ifcopenshell.util.placement import get_local_placement

# Anything smaller is a sleeve or a box, and no door or window.
SMALLEST_OPENING = 300
# A plate whose centre is further than this from every edge joins nothing.
NEAR_AN_EDGE = 400
_RISERS = range(120, 221)
_MOST_POINTS = 2000
_SETTINGS = geom.settings()
_SETTINGS.set("use-world-coords", True)


@dataclass
class Box:
    """`axes` has the directions along, across and up as its rows; `low` and `high` are the ends on each."""

    axes: Any
    low: Any
    high: Any

    @classmethod
    def around(cls, points: Any, axes: Any) -> "Box":
        local = points @ axes.T
        return cls(axes, local.min(axis=0), local.max(axis=0))

    @property
    def sizes(self) -> list[float]:
        return [round(float(size), 1) for size in self.high - self.low]

    @property
    def volume(self) -> float:
        return float(np.prod(self.high - self.low))

    def footprint(self) -> tuple[int, ...]:
        """x and y at each end of its centre line in plan."""
        _, across, up = (self.low + self.high) / 2
        ends = (np.array([along, across, up]) @ self.axes for along in (self.low[0], self.high[0]))
        return tuple(round(float(value)) for end in ends for value in end[:2])

    def openings(self, voids: list[Any]) -> list[tuple[float, float]]:
        """Width and height of each that goes right through, from left to right."""
        thin = int(np.argmin(self.high - self.low))
        found = []
        for points in voids:
            void = Box.around(points, self.axes)
            cut = Box(self.axes, np.maximum(void.low, self.low), np.minimum(void.high, self.high))
            width, height = (size for axis, size in enumerate(cut.sizes) if axis != thin)
            if cut.sizes[thin] >= self.sizes[thin] - 1 and min(width, height) >= SMALLEST_OPENING:
                found.append((round(float(cut.low[0] - self.low[0])), width, height))
        # Each leaf of a sandwich panel has a void for the same window.
        return [(width, height) for _, width, height in sorted(set(found))]

    def edge_near(self, points: Any) -> str:
        plate = Box.around(points, self.axes)
        centre = (plate.low + plate.high) / 2
        before, after = centre - self.low, self.high - centre
        gaps = {"bottom": before[2], "top": after[2], "left": before[0], "right": after[0]}
        edge = min(gaps, key=gaps.__getitem__)
        return edge if gaps[edge] <= NEAR_AN_EDGE else "face"

    def has_steps(self, points: Any) -> bool:
        levels = np.unique(np.round(points @ self.axes[2]))
        levels_set = set(map(int, levels))
        if self.sizes[1] < 600 or len(levels) > 200:
            return False

        def climbs(first: int, rise: int) -> bool:
            return all(
                not levels_set.isdisjoint(range(first + rise * n - n, first + rise * n + n + 1)) for n in (1, 2, 3, 4)
            )

        return any(climbs(first, rise) for first in levels_set for rise in _RISERS if first + rise in levels_set)


def placement(element: Any, to_mm: float) -> Any:
    matrix = get_local_placement(element.ObjectPlacement) if element.ObjectPlacement else np.eye(4)
    matrix[:3, 3] *= to_mm
    return matrix


def points_of(element: Any, to_mm: float) -> Any | None:
    """The corners of its body in the model's coordinates, or else of its stated bounding box."""
    if not element.Representation:
        return None
    try:
        solid: Any = geom.create_shape(_SETTINGS, element)
        # The geometry engine answers in metres, whatever the file's unit.
        points = np.array(solid.geometry.verts).reshape(-1, 3) * 1000
    except RuntimeError:
        points = np.empty((0, 3))
    if len(points):
        return points
    for item in (item for shape in element.Representation.Representations for item in shape.Items):
        if item.is_a("IfcBoundingBox"):
            corners = [(x, y, z) for x in (0, item.XDim) for y in (0, item.YDim) for z in (0, item.ZDim)]
            matrix = placement(element, to_mm)
            return (np.array(corners) + item.Corner.Coordinates) * to_mm @ matrix[:3, :3].T + matrix[:3, 3]
    return None


def boxes_around(points: Any, matrix: Any) -> list[Box]:
    """On the main part's own axes, and upright on the tightest plan. The better comes first."""
    own = matrix[:3, :3].T
    up = int(np.argmax(np.abs(own[:, 2])))
    level = [axis for index, axis in enumerate(own) if index != up]
    placed = _longest_first(points, level[0], level[1], own[up] * np.sign(own[up][2]))
    upright = min(_upright_boxes(points), key=lambda box: box.volume, default=placed)
    # Some programs give every shape in the model's own axes, however the piece is turned.
    return [upright, placed] if upright.volume < 0.995 * placed.volume else [placed, upright]


def _longest_first(points: Any, one: Any, other: Any, up: Any) -> Box:
    box = Box.around(points, np.array([one, other, up]))
    return box if box.sizes[0] >= box.sizes[1] else Box.around(points, np.array([other, one, up]))


def _upright_boxes(points: Any) -> list[Box]:
    plan = np.unique(np.round(points[:, :2], 3), axis=0)
    hull = shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(plan)))[:_MOST_POINTS]
    boxes = []
    for start, end in sorted(pairwise(hull), key=lambda side: -np.hypot(*(side[1] - side[0])))[:4]:
        x, y = (end - start) / np.hypot(*(end - start))
        x, y = (x, y) if (round(x, 6), y) > (0, 0) else (-x, -y)
        boxes.append(_longest_first(points, np.array([x, y, 0]), np.array([-y, x, 0]), np.array([0, 0, 1])))
    return boxes
