"""The figures of the arithmetic that is the same under every pack. A project may correct them against the book."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from types import MappingProxyType
from typing import Literal

from tolerances.text import Text

Constants = Mapping[str, Decimal]

BOLT_SIZES = ("M12", "M16", "M20", "M22", "M24", "M27", "M30")
# In kN, in the order of the sizes. The site value is higher because a bolt relaxes after tightening.
_PRETENSIONS = {
    ("P", "10.9s"): (55, 100, 155, 190, 225, 290, 355),
    ("P", "8.8s"): (45, 80, 125, 150, 175, 230, 280),
    ("Pc", "10.9s"): (60, 110, 170, 210, 250, 320, 390),
    ("Pc", "8.8s"): (50, 90, 140, 165, 195, 255, 310),
}
_PRETENSION_NAMES = {
    "P": Text("设计预拉力 P {bolt}", "Design pretension P, {bolt}"),
    "Pc": Text("施工预拉力 Pc {bolt}", "Site pretension Pc, {bolt}"),
}


@dataclass(frozen=True, slots=True)
class Constant:
    """A correction must lie between `least` and `most`, which only keep out slips of the keyboard."""

    label: Text
    value: str
    least: str
    most: str
    unit: str = ""
    easier: Literal["higher", "lower", "any"] = "any"


def _factor(zh: str, en: str, value: str) -> Constant:
    return Constant(Text(zh, en), value, "0.5", "2", easier="lower")


def _statistical() -> Iterator[tuple[str, Constant]]:
    for least, sets, on_mean, on_lowest in (
        (10, "10～14", "1.15", "0.90"),
        (15, "15～19", "1.05", "0.85"),
        (20, "≥20", "0.95", "0.85"),
    ):
        yield f"lambda1-{least}", _factor(f"λ1（{sets} 组）", f"λ1, {sets} sets", on_mean)
        yield f"lambda2-{least}", _factor(f"λ2（{sets} 组）", f"λ2, {sets} sets", on_lowest)


def _pretensions() -> Iterator[tuple[str, Constant]]:
    for (symbol, grade), row in _PRETENSIONS.items():
        for size, kn in zip(BOLT_SIZES, row, strict=True):
            label = _PRETENSION_NAMES[symbol].format(bolt=f"{grade} {size}")
            yield f"{symbol}-{grade}-{size}", Constant(label, str(kn), str(kn // 2), str(kn * 2), "kN")


BY_METHOD: dict[str, dict[str, Constant]] = {
    "method:cubes": {
        "cube-spread": Constant(Text("极值与中间值之差", "An extreme from the middle value"), "15", "5", "30", "%"),
        "cube-100": Constant(Text("100 mm 试件的换算系数", "Size factor of 100 mm cubes"), "0.95", "0.8", "1.2"),
        "cube-200": Constant(Text("200 mm 试件的换算系数", "Size factor of 200 mm cubes"), "1.05", "0.8", "1.2"),
        "mortar-cube": Constant(Text("砂浆立方体的换算系数", "Factor of mortar cubes"), "1.35", "1", "2"),
    },
    "method:prisms": {
        "prism-spread": Constant(Text("单值与平均值之差", "A value from the mean"), "10", "5", "30", "%"),
    },
    "method:concrete-lots": {
        **dict(_statistical()),
        "lambda3": _factor("λ3（低于 C60）", "λ3, under C60", "1.15"),
        "lambda3-high": _factor("λ3（C60 及以上）", "λ3, from C60", "1.10"),
        "lambda4": _factor("λ4", "λ4", "0.95"),
        "sigma-factor": _factor("标准差已知时 σ 的系数", "Factor on a known σ", "0.7"),
        "known-lowest-c20": _factor("标准差已知时最小值的系数（C20 及以下）", "Lowest set, known σ, to C20", "0.85"),
        "known-lowest": _factor("标准差已知时最小值的系数（高于 C20）", "Lowest set, known σ, over C20", "0.90"),
        "least-deviation": Constant(Text("标准差的下限", "Least standard deviation"), "2.5", "1", "5", "MPa"),
    },
    "method:general-items": {
        "pass-percent": Constant(Text("合格点率不低于", "Least pass rate"), "80", "50", "100", "%", "lower"),
    },
    "method:bolt-torque": {
        "least-k": Constant(Text("扭矩系数平均值下限", "Least mean torque coefficient"), "0.110", "0.05", "0.13"),
        "greatest-k": Constant(Text("扭矩系数平均值上限", "Greatest mean torque coefficient"), "0.150", "0.13", "0.3"),
        "k-deviation": Constant(
            Text("扭矩系数标准差上限", "Its greatest standard deviation"), "0.010", "0.001", "0.05"
        ),
        "final-factor": Constant(
            Text("终拧扭矩 k·Pc·d 的系数", "Factor on the final torque k·Pc·d"), "1", "0.8", "1.2"
        ),
        "first-pass": Constant(Text("初拧扭矩占终拧扭矩", "First pass, of the final torque"), "50", "20", "90", "%"),
        "check-tolerance": Constant(Text("检查扭矩的允许偏差", "Tolerance of the check torque"), "10", "1", "20", "%"),
        **dict(_pretensions()),
    },
}
STANDARD: Constants = MappingProxyType(
    {name: Decimal(one.value) for constants in BY_METHOD.values() for name, one in constants.items()}
)
