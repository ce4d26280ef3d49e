"""Rules and tables, as a pack writes them and as the engine uses them."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from tolerances.errors import InputError
from tolerances.format.fields import Expression, Flag, Force, Key, Provenance, Several, Short, Strict, Whole, Wording
from tolerances.formulas import Formula, parse_formula
from tolerances.text import Text

RuleKind = Literal["signed", "magnitude", "value", "check"]
RawMode = Literal["", "diagonals", "twist"]

# As a rule's nominal: no fact holds it, so it is read from the drawing and entered with the measurement.
DRAWING = "drawing"

_ONE_PER_END = Text(
    "每一端只能给一个限值：lower、above、within 之一；upper、below、within 之一。",
    "Give each end once: one of lower, above and within, and one of upper, below and within.",
)
_CROSSED = Text("下限大于上限。", "The lower limit is above the upper one.")
_BANDS_OR_LIMITS = Text("有 bands 时，限值应写在各档内。", "With bands, the limits belong inside each band.")
_NEEDS = {
    "signed": Text(
        "signed 规则需要 lower 和 upper，或 within。", "A signed rule takes lower and upper, or else within."
    ),
    "magnitude": Text("magnitude 规则只需要不小于零的 upper。", "A magnitude rule takes only upper, of zero or more."),
    "value": Text("value 规则至少需要一个限值。", "A value rule takes at least one limit."),
    "check": Text("check 规则不设限值。", "A check takes no limits."),
}
_RAW = Text("只有 magnitude 规则可设 raw。", "Only a magnitude rule can take raw measurements.")
_SERIOUS = Text("“宜”的规则不能标为严重缺陷。", "A “should” rule cannot be serious.")
_NO_L = Text("公式用到 L，应说明 L 取哪个参数。", "A formula uses L, so the rule must say which fact is its L.")
_NO_NOMINAL = Text(
    "公式用到 nominal，应说明设计值取哪个参数。", "A formula uses nominal, so the rule must say which fact that is."
)


class Limits(Strict):
    lower: Expression | None = None
    upper: Expression | None = None
    above: Expression | None = None
    below: Expression | None = None
    within: Expression | None = None

    @property
    def low(self) -> Formula | None:
        """The lower end, however it was written."""
        if self.within:
            text = self.within.source
            return parse_formula(f"-({text})" if self.within.constant is None else f"{-self.within.constant:f}")
        return self.lower or self.above

    @property
    def high(self) -> Formula | None:
        return self.upper or self.below or self.within

    @property
    def constants(self) -> tuple[Decimal | None, Decimal | None]:
        """The ends that are plain numbers."""
        low, high = self.low, self.high
        return low.constant if low else None, high.constant if high else None

    @model_validator(mode="after")
    def _ends_agree(self) -> Self:
        for end in ((self.lower, self.above, self.within), (self.upper, self.below, self.within)):
            if end.count(None) < 2:
                raise InputError(_ONE_PER_END)
        low, high = self.constants
        if low is not None and high is not None and low > high:
            raise InputError(_CROSSED)
        return self

    def suits(self, kind: RuleKind) -> bool:
        if kind == "signed":
            return bool(self.within or (self.lower and self.upper))
        if kind == "magnitude":
            return self.upper is not None and not self.low and (self.upper.constant or 0) >= 0
        return bool(self.low or self.high) == (kind == "value")


class Band(Limits):
    when: Expression | None = None


class Tightening(Limits):
    force: Literal["shall"] | None = None
    note: Wording | None = None


class RuleSpec(Limits):
    name: Wording
    method: Wording
    kind: RuleKind
    unit: Short = ""
    points: Annotated[Whole, Field(ge=1, le=100)] = 1
    axes: Annotated[Several[Key], Field(max_length=4)] = ()
    bands: Annotated[tuple[Band, ...], Field(max_length=50)] = ()
    nominal: Several[Expression] = ()
    L: Several[Expression] = ()
    per: Key | None = None
    kinds: Several[Key] = ()
    when: Expression | None = None
    optional: Flag = False
    serious: Flag = False
    raw: RawMode = ""
    cite: Wording | None = None
    clause: Short = ""
    force: Force = "shall"
    provenance: Provenance = "T"
    note: Wording | None = None

    def cases(self) -> list[tuple[Formula | None, Limits]]:
        """Each set of limits with its condition; the first whose condition holds is used."""
        return [(band.when, band) for band in self.bands] or [(None, self)]

    def limit_formulas(self) -> Iterator[Formula]:
        for when, limits in self.cases():
            yield from filter(None, (when, limits.low, limits.high))

    def uses(self, name: str) -> bool:
        return any(name in formula.names for formula in self.limit_formulas())

    @model_validator(mode="after")
    def _is_coherent(self) -> Self:
        if self.bands and (self.low or self.high):
            raise InputError(_BANDS_OR_LIMITS, field="bands")
        if not all(limits.suits(self.kind) for _, limits in self.cases()):
            raise InputError(_NEEDS[self.kind])
        if self.raw and self.kind != "magnitude":
            raise InputError(_RAW, field="raw")
        if self.serious and self.force == "should":
            raise InputError(_SERIOUS, field="serious")
        if self.uses("L") and not self.L:
            raise InputError(_NO_L)
        if self.uses("nominal") and not self.nominal:
            raise InputError(_NO_NOMINAL)
        return self


_DEFAULTS = RuleSpec.model_fields.keys() - Limits.model_fields.keys() - {"name", "note", "bands"}


class TableSpec(Strict):
    name: Wording
    note: Wording | None = None
    rules: Annotated[dict[Key, RuleSpec], Field(min_length=1, max_length=200)]

    @model_validator(mode="before")
    @classmethod
    def _hand_down_defaults(cls, data: Any) -> Any:
        if not isinstance(data, dict) or not isinstance(data.get("rules"), dict):
            return data
        defaults = {name: value for name, value in data.items() if name in _DEFAULTS}
        rules = {item: defaults | rule if isinstance(rule, dict) else rule for item, rule in data["rules"].items()}
        return {name: value for name, value in data.items() if name not in defaults} | {"rules": rules}


class Rule(RuleSpec):
    key: str
    standard: str
    table: str
    item: str
    cite: Wording
    rough_factor: Decimal | None = None
    tightening: Tightening | None = None
    # Where a project has corrected it: the printed copy, and the figures that it took from there.
    corrected: tuple[str, str] | None = None


class Table(Strict):
    key: str
    standard: str
    number: str
    name: Wording
    note: Wording | None
    rules: tuple[Rule, ...]
