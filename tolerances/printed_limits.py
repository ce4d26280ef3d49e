"""Limits as a standard's table prints them: "±5", "+10, -5", "L/750, ≤20", "≥300"."""

import re
from collections.abc import Collection

from tolerances.errors import InputError
from tolerances.figures import read_formula, typed
from tolerances.format.rules import Band, Limits, RuleKind
from tolerances.formulas import Formula
from tolerances.numbers import plain
from tolerances.text import Text

_ENDS = {">=": "lower", "<=": "upper", ">": "above", "<": "below"}
_CAPPED = re.compile(r"min\(([^(),]+), ?([0-9.]+)\)")
# A comma inside brackets belongs to its formula.
_BETWEEN = re.compile(r"(?:[,;~、且]|\band\b)(?![^()]*\))")
_HOW = {
    "signed": Text("请写成 ±5 或 +10, -5 的形式。", "Write it as ±5, or as +10, -5."),
    "magnitude": Text("请写成 5 或 L/750 且 ≤20 的形式。", "Write it as 5, or as L/750 and ≤20."),
    "value": Text("请写成 ≥300、≤0.03 或 0.02 ~ 2 的形式。", "Write it as ≥300, as ≤0.03, or as 0.02 ~ 2."),
}


def as_printed(limits: Limits, kind: RuleKind) -> str:
    low, high = limits.low, limits.high
    if kind == "value":
        ends = ((">" if limits.above else "≥", low), ("<" if limits.below else "≤", high))
        return ", ".join(sign + _number(end) for sign, end in ends if end)
    assert high
    if kind == "magnitude" or not low:
        return _capped(high)
    if limits.within or (high.constant and low.constant == -high.constant):
        return f"±{_capped(high)}"
    return ", ".join(("+" if (end.constant or 0) > 0 else "") + _number(end) for end in (high, low))


def read_printed(text: str, kind: RuleKind, names: Collection[str]) -> Band:
    text = typed(text).replace("+/-", "±")
    parts = [part.strip() for part in _BETWEEN.split(text) if part.strip()]
    written = _of_a_value(parts, "~" in text) if kind == "value" else _of_a_deviation(parts, kind)
    ends = {name: read_formula(source, names) for name, source in written.items()}
    band = Band.model_construct(**ends)  # type: ignore[arg-type]
    low, high = band.constants
    if kind == "signed" and not band.within and low is not None and high is not None and low > high:
        band, low, high = Band.model_construct(lower=ends["upper"], upper=ends["lower"]), high, low
    if not band.suits(kind) or (low is not None and high is not None and low > high):
        raise InputError(_HOW[kind])
    return band


def _of_a_deviation(parts: list[str], kind: RuleKind) -> dict[str, str]:
    if not parts or (kind == "magnitude" and parts[0].startswith(("±", "+"))):
        return {}
    if kind == "signed" and not parts[0].startswith("±"):
        return dict(zip(("upper", "lower"), parts, strict=True)) if len(parts) == 2 else {}
    caps = [part.lstrip("±").strip().removeprefix("<=").strip() for part in parts]
    if len(caps) > 1 and not all(part.startswith(("<=", "±")) for part in parts[1:]):
        return {}
    return {"within" if kind == "signed" else "upper": caps[0] if len(caps) == 1 else f"min({', '.join(caps)})"}


def _of_a_value(parts: list[str], is_range: bool) -> dict[str, str]:
    if is_range:
        return dict(zip(("lower", "upper"), parts, strict=True)) if len(parts) == 2 else {}
    if parts == ["0"]:
        return {"lower": "0", "upper": "0"}
    signs = [next((sign for sign in _ENDS if part.startswith(sign)), "") for part in parts]
    if not all(signs) or len({sign[0] for sign in signs}) < len(parts):
        return {}
    return {_ENDS[sign]: part.removeprefix(sign).strip() for sign, part in zip(signs, parts, strict=True)}


def _number(formula: Formula) -> str:
    return formula.source if formula.constant is None else plain(formula.constant)


def _capped(formula: Formula) -> str:
    found = _CAPPED.fullmatch(formula.source)
    return f"{found[1]}, ≤{found[2]}" if found else _number(formula)
