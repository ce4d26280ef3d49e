"""One element of a model as a precast piece. Its kind and size are those of the whole, never of one part.

Only the parser's child process imports this, since it needs the `ifc` extra.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import prod
from typing import Any

import numpy as np
from ifcopenshell.util import element as query
from ifcopenshell.util import unit as units

from inspections.imports.tables.cells import fold, tidy
from inspections.imports.tables.ifc_shapes import Box, boxes_around, placement, points_of
from inspections.imports.tables.marks import kind_in_mark

_CLASSES = {"IfcWall": "wall", "IfcSlab": "slab", "IfcStair": "stair", "IfcStairFlight": "stair"}
_CLASSES |= {"IfcBeam": "beam", "IfcColumn": "column"}
# The last of these in a name is what the thing is: 楼梯间墙 is a wall, and 阳台梁 a beam.
_NAMED_KINDS = {
    "balcony": "阳台|balcon|balkon|parveke",
    "stair": r"楼梯|梯段|stair|flight|\btrap(pen|pa|pe)?\b|treppe|escali?er|porras",
    "wall": r"墙|(?<![a-z])wall|wand\b|sandwich|\bmur\b|seinä|vegg|vägg",
    "column": "柱|column|kolom|stütze|poteau|pilari",
    "beam": r"梁|beam|girder|lintel|\bbalk(en)?\b|poutre|palkki",
}
_SLAB = re.compile(
    "叠合板|楼板|底板|空调板|平台板|slab|plank|hollow.?core|floor|plaat|vloer|decke|laatta|landing", re.I
)
_CONCRETE = re.compile(r"concrete|b[eé]ton|混凝土|砼|\bC\d\d", re.IGNORECASE)
_MASONRY = re.compile(
    r"砌[块体]|加气|砖|砂浆|找平|aerated|\bA[AL]C\b|block|masonry|brick|screed|mortar|cellenbeton", re.I
)
_FOUNDATION = re.compile(r"基础|垫层|承台|桩|footing|foundation|\bpiles?\b|blinding|funder", re.IGNORECASE)
_PRECAST = re.compile("precast|prefab|预制|叠合", re.IGNORECASE)
_IN_SITU = re.compile("in.?situ|cast.in.place|现浇|后浇", re.IGNORECASE)
_PLATE = re.compile("钢板|预埋板|埋板|连接板|plate", re.IGNORECASE)
_GRADE = re.compile(r"(?<![A-Za-z])C[1-9]\d{1,2}(/\d{2,3})?")
_MACHINE_TAG = re.compile(r"\d+|(ID)?[0-9a-f-]{32,}|[\w$]{22}", re.IGNORECASE)
_PLACEHOLDERS = {"", "undefined", "building", "default", "defaultbuilding"}
_CODE_NAMES = ("构件编号", "piececode")
_MARK_NAMES = ("构件型号", "assemblycastunitmark", "castunitmark", "piecemark", "assemblymark", "mark", "标记")
_GRADE_NAMES = ("混凝土强度等级", "strengthclass", "grade", "betonkwaliteit")
_MADE_NAMES = ("castingmethod", "constructionmethod", "castunittype")
_SIZE_NAMES = (
    ("length", "长度", "lengte"),
    ("width", "宽度", "breedte"),
    ("height", "高度", "hoogte"),
    ("thickness", "depth", "厚度", "dikte"),
)
_AGREE_WITHIN = 1


@dataclass
class Candidate:
    """An element that may be a piece, before the cost of its shape is spent."""

    element: Any
    parts: list[Any]
    concrete: list[Any]
    material: str
    said_precast: bool


@dataclass
class ModelPiece:
    name: str
    mark: str
    kind: str
    family: str
    building: str
    storey: str
    grade: str
    global_id: str
    origin: tuple[int, ...]
    sizes: list[float]
    sizes_differ: bool = False
    """Its properties give other sizes than its shape."""
    parts_unmeasured: bool = False
    footprint: tuple[int, ...] = ()
    openings: list[tuple[float, float]] = field(default_factory=list)
    plates: list[str] = field(default_factory=list)
    """The edge that each is near."""


def candidate(element: Any) -> Candidate | None:
    parts = list(_with_parts(element))
    materials = {part.id(): [each.Name or "" for each in query.get_materials(part)] for part in parts}
    concrete = [part for part in parts if any(map(_is_concrete, materials[part.id()]))]
    if not concrete and (
        any(map(any, materials.values())) or not (_class_kind(element) or _PRECAST.search(element.Name or ""))
    ):
        return None
    # A topping or a joint that is poured on site is no part of the piece.
    made_on_site = [part for part in concrete if _is_in_situ(" ".join([part.Name or "", *materials[part.id()]]))]
    concrete = [part for part in concrete if part not in made_on_site] or concrete
    material = " ".join(dict.fromkeys(name for part in concrete for name in materials[part.id()]))
    stated = _properties(concrete[0] if concrete else element) | _properties(element)
    own_words = " ".join(filter(None, (element.Name, element.ObjectType)))
    how_made = " ".join([own_words, *(part.Name or "" for part in concrete), material, _first(stated, _MADE_NAMES)])
    is_foundation = element.is_a("IfcFooting") or element.is_a("IfcPile") or _FOUNDATION.search(own_words)
    is_masonry = not concrete and _MASONRY.search(own_words)
    if not _PRECAST.search(how_made) and (_IN_SITU.search(how_made) or is_foundation or is_masonry):
        return None
    said_precast = bool(_PRECAST.search(how_made) or _first(stated, ("assemblycastunitmark",)))
    return Candidate(element, parts, concrete, material, said_precast)


def measure(found: Candidate, to_mm: float) -> ModelPiece:
    element, solid = found.element, found.concrete or found.parts
    shapes = [(part, points) for part in solid if (points := points_of(part, to_mm)) is not None]
    written = {part.id(): _stated_sizes(part, to_mm) for part in [element, *solid]}
    if shapes:
        body = max(shapes, key=lambda pair: prod(np.ptp(pair[1] @ placement(pair[0], to_mm)[:3, :3], axis=0)))[0]
    else:
        body = max(solid, key=lambda part: prod(written[part.id()] or [0]))
    stated = _properties(body) | _properties(element)
    tag = "" if _MACHINE_TAG.fullmatch(element.Tag or "0") else tidy(element.Tag)
    mark = _first(stated, _MARK_NAMES) or tag
    grade = _GRADE.search(
        f"{_first(stated, _GRADE_NAMES)} {' '.join(each.Name or '' for each in query.get_materials(body))}"
    )
    storey = query.get_container(element, ifc_class="IfcBuildingStorey")
    building = query.get_aggregate(storey) if storey else query.get_container(element, ifc_class="IfcBuilding")
    others = [part for part in found.concrete if part not in (element, body)]
    measured = [part for part, _ in shapes]
    piece = ModelPiece(
        name=(_first(stated, _CODE_NAMES) or mark or tidy(element.Name or "") or element.is_a())[:80],
        mark=mark[:80],
        kind="",
        family=re.sub(r"[\W\d_]+$", "", tidy(element.Name or ""))[:60],
        building=_place_name(building),
        storey=_place_name(storey),
        grade=grade[0] if grade else "",
        global_id=element.GlobalId,
        origin=tuple(round(float(axis)) for axis in placement(body, to_mm)[:3, 3]),
        sizes=written[element.id()] or written[body.id()],
        parts_unmeasured=any(part not in measured for part in others) and bool(shapes or not written[element.id()]),
    )
    box, shaped = None, ""
    if shapes:
        points = np.concatenate([points for _, points in shapes])
        box = _settle_sizes(piece, boxes_around(points, placement(body, to_mm)), is_whole=not others)
        piece.footprint = box.footprint()
        shaped = "stair" if box.has_steps(points) else _shaped_kind(*box.sizes)
    piece.kind = _kind(element, body, stated, kind_in_mark(mark) or kind_in_mark(piece.name), shaped)
    if box:
        voids = (link.RelatedOpeningElement for part in {element, *solid} for link in part.HasOpenings)
        piece.openings = box.openings([points for void in voids if (points := points_of(void, to_mm)) is not None])
    piece.plates = [_edge(plate, box if "wall" in piece.kind else None, to_mm) for plate in _plates(element, solid)]
    return piece


def _settle_sizes(piece: ModelPiece, boxes: list[Box], *, is_whole: bool) -> Box:
    """Stated sizes say which side is the length, so they are kept where the shape bears them out."""
    for box in boxes if piece.sizes else ():
        if np.allclose(sorted(piece.sizes), sorted(box.sizes), rtol=0, atol=_AGREE_WITHIN):
            return box
    piece.sizes_differ, piece.sizes = bool(piece.sizes) and is_whole, boxes[0].sizes
    return boxes[0]


def _with_parts(element: Any) -> Iterator[Any]:
    seen, waiting = set(), [element]
    while waiting:
        if (part := waiting.pop(0)).id() not in seen and part.is_a("IfcElement"):
            seen.add(part.id())
            waiting += _parts(part)
            yield part


def _parts(element: Any) -> list[Any]:
    return sorted(query.get_parts(element), key=lambda part: part.id())


def _plates(element: Any, solid: list[Any]) -> Iterator[Any]:
    """A sub-assembly of a plate and its anchors is one plate."""
    for part in _parts(element):
        inside = [each for each in _with_parts(part) if each not in solid and not each.is_a("IfcReinforcingElement")]
        plates = (each for each in inside if each.is_a("IfcPlate") or _PLATE.search(each.Name or ""))
        if part not in solid and (plate := max(plates, key=lambda each: bool(each.Representation), default=None)):
            yield plate


def _edge(plate: Any, wall: Box | None, to_mm: float) -> str:
    shapes = (points_of(part, to_mm) for part in _with_parts(plate)) if wall else ()
    points = next((points for points in shapes if points is not None), None)
    return "face" if wall is None or points is None else wall.edge_near(points)


def _is_concrete(material: str) -> bool:
    return bool(_CONCRETE.search(material)) and not _MASONRY.search(material)


def _is_in_situ(words: str) -> bool:
    return bool(_IN_SITU.search(words)) and not re.search("precast|prefab|预制", words, re.IGNORECASE)


def _properties(element: Any) -> dict[str, Any]:
    groups = query.get_psets(element).values()
    return {fold(name): value for group in groups for name, value in group.items() if value not in (None, "")}


def _first(stated: dict[str, Any], names: tuple[str, ...]) -> str:
    return next((tidy(str(stated[name])) for name in names if name in stated), "")


def _class_kind(element: Any) -> str:
    return next((kind for name, kind in _CLASSES.items() if element.is_a(name)), "")


def _named_kind(words: str) -> str:
    ends = {found.end(): kind for kind, pattern in _NAMED_KINDS.items() for found in re.finditer(pattern, words, re.I)}
    return ends[max(ends)] if ends else "slab" if _SLAB.search(words) else ""


def _shaped_kind(length: float, width: float, height: float) -> str:
    if height >= 1500 and width <= 500 and length >= 3 * width:
        return "wall"
    if height >= 2 * length and height >= 1500:
        return "column"
    if height <= 400 and width >= max(3 * height, 500):
        return "slab"
    return "beam" if length >= 3 * max(width, height) else ""


def _kind(element: Any, body: Any, stated: dict[str, Any], marked: str, shaped: str) -> str:
    """A class often tells only which tool drew the shape: Tekla's walls are beams, and its stairs slabs."""
    own_words = " ".join(filter(None, (element.Name, element.ObjectType, _first(stated, ("assemblycastunitname",)))))
    words = f"{own_words} {body.Name or ''}"
    named, classed = _named_kind(own_words) or _named_kind(body.Name or ""), _class_kind(element)
    kind = classed or named or shaped or _class_kind(body) or "other"
    if named == "stair" or (shaped == "stair" and kind in ("slab", "beam")):
        kind = "stair" if classed != "wall" else kind
    elif kind in ("beam", "slab", "column") and shaped == "wall":
        kind = "wall"
    elif classed == "beam" and shaped in ("slab", "column") and named != "beam":
        kind = named or shaped
    if marked and (kind == "wall" or shaped in ("wall", "") or re.match("DY", _first(stated, _MARK_NAMES))):
        return marked
    if kind == "wall" and re.search("外墙|exterior|external", words, re.IGNORECASE):
        return "exterior-wall"
    if kind == "wall" and ("isexternal" in stated or re.search("内墙|interior|internal", words, re.IGNORECASE)):
        return "exterior-wall" if stated.get("isexternal") else "interior-wall"
    return kind


def _place_name(place: Any) -> str:
    name = tidy(place.Name or "")[:30] if place else ""
    return "" if fold(name) in _PLACEHOLDERS else name


def _stated_sizes(part: Any, to_mm: float) -> list[float]:
    """Three sizes from one set of properties, each in its own unit or else the model's."""
    for group in query.get_psets(part, verbose=True).values():
        amounts = {
            fold(name): said["value"] * _unit_in_mm(part.file.by_id(said["id"]), to_mm)
            for name, said in group.items()
            if isinstance(said, dict) and isinstance(said.get("value"), float) and said["value"] > 0
        }
        stated = [amounts[name] for names in _SIZE_NAMES for name in names if name in amounts]
        if len(stated) == 3:
            return [round(size, 1) for size in stated]
    return []


def _unit_in_mm(quantity: Any, to_mm: float) -> float:
    unit, scale = getattr(quantity, "Unit", None), 1000.0
    if getattr(unit, "UnitType", "") != "LENGTHUNIT":
        return to_mm
    assert unit is not None
    for _ in range(5):
        if unit.is_a("IfcConversionBasedUnit"):
            scale *= unit.ConversionFactor.ValueComponent.wrappedValue
            unit = unit.ConversionFactor.UnitComponent
    return scale * float(units.get_prefix_multiplier(getattr(unit, "Prefix", None)))
