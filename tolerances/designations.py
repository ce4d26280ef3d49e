"""Marks of dry-connected wall panels and their nodes (cecs-dry appendices A and B)."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from tolerances.errors import InputError
from tolerances.numbers import plain
from tolerances.text import Text

BED_MM = Decimal(20)
MAX_MARK_LENGTH = 100
MAX_NODES_PER_SEAM_KIND = 20
BOLT_GRADES = ("8.8s", "10.9s")
BOLT_SIZES = ("M12", "M16", "M20", "M22", "M24", "M27", "M30")
BOLTS_PER_NODE = (4, 6, 8)

_PANEL = re.compile(
    r"DY(?P<wall>[WN])Q-(?P<size>[0-9]{4})(?:\((?P<openings>[0-9]{4}(?:\+[0-9]{4})*)\))?"
    r"-(?P<horizontal>[0-9]{1,2})HJ-(?P<vertical>[0-9]{1,2})VJ"
)
_MM = r"[1-9][0-9]{0,3}(?:\.[0-9])?"
_NODE = re.compile(
    rf"(?P<bolts>[0-9]{{1,2}})X(?P<grade>[0-9]{{1,2}}\.[0-9])S?(?P<size>M[0-9]{{2}})"
    rf"-(?P<width>{_MM})-(?P<height>{_MM})-(?P<inner>{_MM})(?:/(?P<outer>{_MM}))?"
)
_TYPED_FORMS = str.maketrans(dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("×*", "X"))

_NOT_A_PANEL = Text(
    "“{code}”不是墙板编号。写法示例：DYWQ-2428(0915)-4HJ-4VJ。",
    "“{code}” is not a panel mark. One looks like DYWQ-2428(0915)-4HJ-4VJ.",
)
_NOT_A_NODE = Text(
    "“{code}”不是节点编号。写法示例：4x10.9s M16-200-200-6。",
    "“{code}” is not a node designation. One looks like 4x10.9s M16-200-200-6.",
)
_ZERO_SIZE = Text("“{code}”中有为零的尺寸。", "“{code}” gives a size of zero.")
_OPENINGS_TOO_LARGE = Text("“{code}”的洞口大于墙板。", "The openings of “{code}” do not fit in the panel.")
_TOO_MANY_NODES = Text(
    "“{code}”的节点过多：每类接缝最多 {most} 组。", "“{code}” has too many nodes: at most {most} of each kind."
)
_BAD_SLAB = Text(
    "楼板厚度 {slab} mm 与层高 {storey} mm 不符。", "A slab of {slab} mm does not suit a storey of {storey} mm."
)
_NOT_ONE_OF = Text("“{code}”中的 {value} 应为 {known} 之一。", "In “{code}”, {value} must be one of {known}.")


@dataclass(frozen=True, slots=True)
class PanelMark:
    wall: str
    # The marked width is a module. The real one is on the drawing, and is usually smaller by a seam.
    marked_width: Decimal
    storey_height: Decimal
    openings: tuple[tuple[Decimal, Decimal], ...]
    horizontal_nodes: int
    vertical_nodes: int

    def height(self, slab: Decimal) -> Decimal:
        """The panel stands on its mortar bed and under the slab (A.0.1)."""
        height = self.storey_height - BED_MM - slab
        if slab <= 0 or height <= max((opening[1] for opening in self.openings), default=0):
            raise InputError(_BAD_SLAB.format(slab=plain(slab), storey=self.storey_height), field="slab_mm")
        return height


@dataclass(frozen=True, slots=True)
class NodeMark:
    bolts: int
    grade: str
    size: str
    width: Decimal
    height: Decimal
    inner: Decimal
    outer: Decimal

    def __str__(self) -> str:
        thickness = plain(self.inner) + ("" if self.inner == self.outer else f"/{plain(self.outer)}")
        return f"{self.bolts}x{self.grade} {self.size}-{plain(self.width)}-{plain(self.height)}-{thickness}"


@dataclass(frozen=True, slots=True)
class Proposal:
    """What a mark says about a piece type. `values` and `features` have the shape of the type's facts.

    The marked width is kept out of `values`: a piece judged against it would be judged against the wrong size.
    """

    kind: str
    marked_width: Decimal
    values: dict[str, Decimal]
    features: dict[str, dict[str, dict[str, Decimal | str]]]


def _fold(code: str) -> str:
    if len(code) > MAX_MARK_LENGTH:
        return ""
    return "".join(unicodedata.normalize("NFKC", code).upper().translate(_TYPED_FORMS).split())


def _pair_in_mm(decimetres: str) -> tuple[Decimal, Decimal]:
    return Decimal(int(decimetres[:2]) * 100), Decimal(int(decimetres[2:]) * 100)


def parse_panel(code: str, *, field: str = "code") -> PanelMark:
    shown = code[:MAX_MARK_LENGTH]
    if not (match := _PANEL.fullmatch(_fold(code))):
        raise InputError(_NOT_A_PANEL.format(code=shown), field=field)
    width, storey_height = _pair_in_mm(match["size"])
    openings = tuple(_pair_in_mm(pair) for pair in (match["openings"] or "").split("+") if pair)
    horizontal, vertical = int(match["horizontal"]), int(match["vertical"])
    if not all(all(pair) for pair in [(width, storey_height), *openings]):
        raise InputError(_ZERO_SIZE.format(code=shown), field=field)
    if sum(opening[0] for opening in openings) >= width or any(opening[1] >= storey_height for opening in openings):
        raise InputError(_OPENINGS_TOO_LARGE.format(code=shown), field=field)
    if max(horizontal, vertical) > MAX_NODES_PER_SEAM_KIND:
        raise InputError(_TOO_MANY_NODES.format(code=shown, most=MAX_NODES_PER_SEAM_KIND), field=field)
    wall = "exterior" if match["wall"] == "W" else "interior"
    return PanelMark(wall, width, storey_height, openings, horizontal, vertical)


@lru_cache(maxsize=256)
def parse_node(code: str, *, field: str = "code") -> NodeMark:
    shown = code[:MAX_MARK_LENGTH]
    if not (match := _NODE.fullmatch(_fold(code))):
        raise InputError(_NOT_A_NODE.format(code=shown), field=field)
    node = NodeMark(
        bolts=int(match["bolts"]),
        grade=f"{match['grade']}s",
        size=match["size"],
        width=Decimal(match["width"]),
        height=Decimal(match["height"]),
        inner=Decimal(match["inner"]),
        outer=Decimal(match["outer"] or match["inner"]),
    )
    for value, known in ((node.bolts, BOLTS_PER_NODE), (node.grade, BOLT_GRADES), (node.size, BOLT_SIZES)):
        if value not in known:
            raise InputError(_NOT_ONE_OF.format(code=shown, value=value, known=", ".join(map(str, known))), field=field)
    return node


def propose_type(mark: str, *, slab: Decimal | None = None) -> Proposal | None:
    """Read a piece type from its mark; None when the mark follows some other scheme.

    Plates are named HJ1… on the horizontal seams and VJ1… on the vertical ones, and openings O1….
    """
    try:
        panel = parse_panel(mark)
    except InputError:
        return None
    values = {
        "storey_height": panel.storey_height,
        "horizontal_nodes": Decimal(panel.horizontal_nodes),
        "vertical_nodes": Decimal(panel.vertical_nodes),
    }
    if slab is not None:
        values["height"] = panel.height(slab)
    seams = (("HJ", "horizontal", panel.horizontal_nodes), ("VJ", "vertical", panel.vertical_nodes))
    return Proposal(
        kind=f"{panel.wall}-wall",
        marked_width=panel.marked_width,
        values=values,
        features={
            "plate": {f"{prefix}{n}": {"seam": seam} for prefix, seam, count in seams for n in range(1, count + 1)},
            "opening": {
                f"O{n}": {"width": width, "height": height} for n, (width, height) in enumerate(panel.openings, 1)
            },
        },
    )
