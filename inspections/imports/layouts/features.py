"""The openings, plates and plan position that a model gives a piece, as the register stores them."""

import re
from collections import Counter
from typing import Any

from inspections.imports.tables import Row
from tolerances.text import Text

Features = dict[str, list[dict[str, Any]]]

# Named as a dry-connected mark names them: horizontal seams first, bottom before top and left before right.
_EDGES = {"bottom": "HJ", "top": "HJ", "left": "VJ", "right": "VJ", "face": "P"}
_SEAMS = {"HJ": "horizontal", "VJ": "vertical"}
_SIZE = r"(\d{1,6}(?:\.\d)?)"
_NAMES = {"opening": Text("洞口", "Openings"), "plate": Text("预埋钢板", "Embedded plates")}
_COUNTED = Text("{name} {count}", "{name}: {count}")
_FEWER = Text(
    "{name}：模型中有 {found} 处，而型号已有 {had} 处，仍按型号。",
    "{name}: the model has {found}, and the type has {had}. The type's are kept.",
)


def read_features(row: Row) -> Features:
    """A model that shows none may have cut them into its shapes, so that is never taken for "none"."""
    openings = [
        {"name": f"O{number}", "values": {"width": width, "height": height}}
        for number, (width, height) in enumerate(re.findall(f"{_SIZE}×{_SIZE}", row.name("openings")), 1)
    ]
    edges, numbers, plates = Counter(row.name("plates").split()), Counter[str](), []
    for edge, prefix in _EDGES.items():
        for _ in range(edges[edge]):
            numbers[prefix] += 1
            values = {"seam": _SEAMS[prefix], "edge": edge} if prefix in _SEAMS else {}
            plates.append({"name": f"{prefix}{numbers[prefix]}", "values": values})
    return {name: places for name, places in (("opening", openings), ("plate", plates)) if places}


def read_footprint(row: Row) -> dict[str, list[int]] | None:
    if not re.fullmatch(r"(-?\d{1,12} ){3}-?\d{1,12}", text := row.name("footprint")):
        return None
    numbers = [int(number) for number in text.split()]
    return {"start": numbers[:2], "end": numbers[2:]}


def laid_over(had: Features, found: Features) -> tuple[Features, list[Text]]:
    """A file never takes a place off a form, nor loses a name or a value that someone typed."""
    features, warnings = dict(had), []
    for name, places in found.items():
        known = had.get(name, [])
        if len(places) < len(known):
            warnings.append(_FEWER.format(name=_NAMES[name], found=len(places), had=len(known)))
        elif name == "opening" and known:
            resized = zip(known, places, strict=False)
            kept = [old | {"values": old.get("values", {}) | new["values"]} for old, new in resized]
            features[name] = kept + _unnamed_so_far(places[len(known) :], known)
        else:
            features[name] = known + _unnamed_so_far(places, known)[: len(places) - len(known)]
    return features, warnings


def _unnamed_so_far(places: list[dict[str, Any]], known: list[dict[str, Any]]) -> list[dict[str, Any]]:
    names = {place["name"] for place in known}
    return [place for place in places if place["name"] not in names]


def described(features: Features) -> list[Text]:
    texts = []
    for name, title in _NAMES.items():
        places = features.get(name, [])
        sizes = ["×".join(each["values"][side] for side in ("width", "height")) for each in places if _is_sized(each)]
        if places:
            texts.append(
                _COUNTED.format(name=title, count=", ".join(sizes) if len(sizes) == len(places) else len(places))
            )
    return texts


def _is_sized(place: dict[str, Any]) -> bool:
    return all(isinstance(place.get("values", {}).get(side), str) for side in ("width", "height"))
