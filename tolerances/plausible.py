"""Plain values that no real specimen or work can show.

A rule with only a lower limit passes any slip of the keyboard above it: 2 for a slip coefficient of 0.42. The ranges
here are this product's own, and far wider than any limit. They are for the built-in rules, whose meaning is known.
"""

from decimal import Decimal
from functools import cache

from tolerances import registry
from tolerances.lines import Line
from tolerances.numbers import plain
from tolerances.text import Text

_BY_UNIT = {
    "%": ("-100", "100"),
    "MPa": ("0", "2500"),
    "mm": ("0", "20000"),
    "min": ("0", "1440"),
    "h": ("0", "720"),
    "°": ("0", "90"),
    "℃": ("-50", "100"),
    "℃/h": ("0", "500"),
}
# Concrete, mortar and grout.
_CEMENTITIOUS = ("grade", "precast-grade", "site-grade", "panel-grade", "other-grade", "prestressed-grade")
_CEMENTITIOUS_TESTS = ("strength-1d", "strength-3d", "strength-28d", "design", "floor")
_BY_ITEM = {
    ("slip-coefficient", ""): ("0", "1"),
    ("yield-ratio", ""): ("0.3", "1"),
    ("braces", ""): ("0", "20"),
    ("conductivity", "W/(m·K)"): ("0.001", "10"),
    ("density", "kg/m³"): ("1", "2500"),
    ("expansion-3h", "%"): ("-10", "10"),
    ("seismic-wall-grade", "MPa"): ("10", "200"),
    ("pot-life", "min"): ("1", "1440"),
    ("temperature", "℃"): ("-50", "60"),
    ("peak", "℃"): ("0", "100"),
    ("consistency", "mm"): ("0", "150"),
    ("slump", "mm"): ("0", "300"),
    ("flow", "mm"): ("0", "600"),
    ("flow-30min", "mm"): ("0", "600"),
    **{(item, "mm"): ("0", "600") for item in ("flow-minus5", "flow-30min-minus5", "flow-8", "flow-30min-8")},
    **{(item, "℃"): ("-50", "60") for item in ("mix-temperature", "cold-temperature", "joint-temperature")},
    **{(item, "MPa"): ("0", "200") for item in ("strength-minus1d", "strength-minus3d", "strength-minus7d-21d")},
    ("strip-thickness", "mm"): ("0", "5"),
    ("rib-height", "mm"): ("0", "30"),
    ("aggregate", "mm"): ("1", "200"),
    ("brace-spacing", "mm"): ("1", "20000"),
    **{(item, "mm"): ("0", "200") for item in ("depth", "key-depth", "bed", "loose-bed", "shims")},
    **{(item, "MPa"): ("0", "200") for item in (*_CEMENTITIOUS, *_CEMENTITIOUS_TESTS)},
}
_COUNTS = ("braces", "layers", "sample")

_OUT_OF_RANGE = Text(
    "{name}不可能是 {value}（只可能在 {low} 至 {high} 之间）。请核对读数和单位，重新填写。",
    "{name} cannot be {value}: it can only lie between {low} and {high}. Check the unit, and enter it again.",
)
_NOT_WHOLE = Text(
    "{name}应为整数，不可能是 {value}。请重新填写。", "{name} is a count, and cannot be {value}. Enter it again."
)


def impossible(line: Line, value: Decimal | None) -> Text | None:
    """Why this cannot be a true reading of the line, if it cannot."""
    if line.kind != "value" or value is None or line.standard not in _built_in():
        return None
    if line.item in _COUNTS and value != value.to_integral_value():
        return _NOT_WHOLE.format(name=line.name, value=plain(value))
    ends = _BY_ITEM.get((line.item, line.unit)) or _BY_UNIT.get(line.unit)
    if ends is None or Decimal(ends[0]) <= value <= Decimal(ends[1]):
        return None
    low, high = (f"{end} {line.unit}".strip() for end in ends)
    return _OUT_OF_RANGE.format(name=line.name, value=plain(value), low=low, high=high)


@cache
def _built_in() -> frozenset[str]:
    return frozenset((*registry.standard_keys(), *registry.NATIONAL))
