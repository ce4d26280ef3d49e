"""Works out a rule's limits for one subject: its band, the rough-face allowance, then any departure."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from tolerances.errors import InputError
from tolerances.format.rules import Limits, Rule
from tolerances.formulas import Formula, Values, cut
from tolerances.lines import Basis
from tolerances.numbers import MAX_PLACES
from tolerances.overrides import Override
from tolerances.text import Text

SHOWN_PLACES = 2

_NO_BAND = Text("标准对这种情况没有给出限值。", "The standard gives no limit for this case.")


@dataclass(frozen=True, slots=True)
class End:
    """One end of the allowed range. `outward` is +1 for the upper end and -1 for the lower."""

    outward: int
    value: Fraction | None = None
    strict: bool = False
    computed: bool = False
    problem: InputError | None = None

    def inward(self, places: int) -> Decimal | None:
        return None if self.value is None else cut(self.value, places, up=self.outward < 0)

    @property
    def shown(self) -> Decimal | None:
        return self.inward(SHOWN_PLACES if self.computed else MAX_PLACES)

    def is_tighter_than(self, other: "End") -> bool:
        if self.value is None or other.value is None:
            return self.value is not None
        return (self.value * self.outward, not self.strict) < (other.value * self.outward, not other.strict)

    def capped(self, other: "End") -> "End":
        """The tighter of the two. A limit that could not be worked out still blocks the line."""
        return replace(other if other.is_tighter_than(self) else self, problem=self.problem or other.problem)


Range = tuple[End, End]


def limits_for(
    rule: Rule, values: Values, *, rough: bool, override: Override | None, company: str
) -> tuple[dict[str, Any], InputError | None]:
    """The limit fields of a line, and the reason if some limit could not be worked out."""
    ends = _standard_range(rule, values)
    factor = Fraction(rule.rough_factor) if rough and rule.rough_factor and rule.kind != "value" else None
    if factor:
        low, high = (end if end.value is None else replace(end, value=end.value * factor) for end in ends)
        ends = low, high
    standard, basis = ends, Basis("corrected", *rule.corrected) if rule.corrected else None
    if rule.tightening:
        low, high = _range(rule.tightening, values)
        ends = ends[0].capped(low), ends[1].capped(high)
        basis = Basis("tightened", company, "", standard[0].shown, standard[1].shown)
    if override and rule.kind != "check":
        ends, basis = _overridden(rule, ends, override, standard, basis)
    elif override:
        basis = basis or Basis("confirmed", override.document, override.note)
    return _fields(rule, ends) | {"rough": bool(factor), "basis": basis}, ends[0].problem or ends[1].problem


def _end(outward: int, formula: Formula | None, strict: bool, values: Values) -> End:
    try:
        return End(outward, formula.number(values), strict, formula.constant is None) if formula else End(outward)
    except InputError as problem:
        return End(outward, problem=problem)


def _range(limits: Limits, values: Values) -> Range:
    return _end(-1, limits.low, bool(limits.above), values), _end(1, limits.high, bool(limits.below), values)


def _standard_range(rule: Rule, values: Values) -> Range:
    problem = InputError(_NO_BAND)
    try:
        for when, limits in rule.cases():
            if when is None or when.holds(values):
                return _range(limits, values)
    except InputError as error:
        problem = error
    has_lower = any(limits.low for _, limits in rule.cases())
    has_upper = any(limits.high for _, limits in rule.cases())
    return End(-1, problem=problem if has_lower else None), End(1, problem=problem if has_upper else None)


def _overridden(
    rule: Rule, ends: Range, override: Override, standard: Range, basis: Basis | None
) -> tuple[Range, Basis]:
    """With a design document the project's limit replaces the pack's. Without one it can only tighten it."""

    def applied(end: End, stated: Decimal | None) -> End:
        if stated is None:
            return end
        own = End(end.outward, Fraction(stated))
        if own.value == end.value and not end.problem:
            return end
        return own if override.document.strip() else end.capped(own)

    new = applied(ends[0], None if rule.kind == "magnitude" else override.lower), applied(ends[1], override.upper)
    said = Basis("confirmed", override.document, override.note, standard[0].shown, standard[1].shown)
    pairs = list(zip(ends, new, strict=True))
    if any(old.is_tighter_than(now) or (old.problem and not now.problem) for old, now in pairs):
        return new, replace(said, kind="loosened")
    if any(now.is_tighter_than(old) for old, now in pairs):
        return new, replace(said, kind="tightened")
    return new, basis or said


def _fields(rule: Rule, ends: Range) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    larger = max((abs(end.value) for end in ends if end.value is not None), default=Fraction(0))
    for name, end in zip(("lower", "upper"), ends, strict=True):
        if end.value is None:
            continue
        # Readings have at most 12 places, so a limit cut inwards there decides exactly as the uncut one does.
        fields[name] = limit = cut(end.value, MAX_PLACES, up=end.outward < 0)
        fields[f"{name}_strict"] = end.strict and Fraction(limit) == end.value
        fields[f"shown_{name}"] = end.shown
        if rule.kind != "value":
            fields[f"gross_{name}"] = replace(end, value=end.value + end.outward * larger / 2).inward(MAX_PLACES)
    return fields
