"""A blank sheet and its lines: plain numbers that are stored with every record and sent to tablets."""

import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any, Literal

from tolerances.numbers import plain
from tolerances.text import Text

JSON_FORMAT = 1


@dataclass(frozen=True, slots=True)
class Point:
    number: int
    axis: str = ""


@dataclass(frozen=True, slots=True)
class Basis:
    """Why a line departs from the standard, or who stands behind it, with the standard's own limits as shown."""

    kind: Literal["tightened", "loosened", "confirmed", "corrected"]
    document: str = ""
    note: str = ""
    lower: Decimal | None = None
    upper: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Line:
    """One rule at one location.

    `lower` and `upper` decide; `shown_lower` and `shown_upper` are for people. They bound the deviation,
    or for a `value` rule the reading. A failure beyond `gross_lower` or `gross_upper` needs a ruling.
    """

    rule: str
    standard: str
    cite: Text
    table: str
    item: str
    location: str
    feature: str
    name: Text
    method: Text
    clause: str
    force: str
    provenance: str
    kind: str
    unit: str
    points: tuple[Point, ...]
    nominal: Decimal | None = None
    needs_nominal: bool = False
    L: Decimal | None = None
    lower: Decimal | None = None
    upper: Decimal | None = None
    lower_strict: bool = False
    upper_strict: bool = False
    shown_lower: Decimal | None = None
    shown_upper: Decimal | None = None
    gross_lower: Decimal | None = None
    gross_upper: Decimal | None = None
    rough: bool = False
    optional: bool = False
    serious: bool = False
    raw: str = ""
    blocked: Text | None = None
    basis: Basis | None = None
    note: Text | None = None

    @property
    def allowed(self) -> str:
        """The limits as people write them, without the unit: "±3", "-2 ~ +1", "≤ 2.66", "≥ 20"."""
        return describe_limits(self.kind, self.shown_lower, self.shown_upper, self.lower_strict, self.upper_strict)

    @property
    def is_corrected(self) -> bool:
        return bool(self.basis and self.basis.kind == "corrected")

    def to_json(self) -> dict[str, Any]:
        return {name: _dumped(getattr(self, name)) for name in _LINE_FIELDS}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Line":
        values = dict(data)
        for name, read in _READERS.items():
            if values.get(name) is not None:
                values[name] = read(values[name])
        return cls(**values)


@dataclass(frozen=True, slots=True)
class Blank:
    """`standard` and `version` are the pinned pack's. `notes` say what the form borrows."""

    standard: str
    version: int
    form: str
    stage: str
    name: Text
    lines: tuple[Line, ...]
    notes: tuple[Text, ...] = ()

    def to_json(self) -> dict[str, Any]:
        return {"format": JSON_FORMAT} | {field.name: _dumped(getattr(self, field.name)) for field in fields(self)}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Blank":
        lines = tuple(Line.from_json(line) for line in data["lines"])
        notes = tuple(Text(**note) for note in data["notes"])
        return cls(data["standard"], data["version"], data["form"], data["stage"], Text(**data["name"]), lines, notes)

    @property
    def digest(self) -> str:
        canonical = json.dumps(self.to_json(), ensure_ascii=False, sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(canonical.encode()).hexdigest()


def describe_limits(
    kind: str, lower: Decimal | None, upper: Decimal | None, lower_strict: bool = False, upper_strict: bool = False
) -> str:
    if lower is not None and upper is not None and not (lower_strict or upper_strict):
        if lower == upper:
            return plain(lower)
        if kind == "signed" and lower == -upper:
            return f"±{plain(upper)}"
        return " ~ ".join(("+" if kind == "signed" and end > 0 else "") + plain(end) for end in (lower, upper))
    ends = ((">" if lower_strict else "≥", lower), ("<" if upper_strict else "≤", upper))
    return ", ".join(f"{sign} {plain(end)}" for sign, end in ends if end is not None)


def _dumped(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, tuple):
        return [_dumped(item) for item in value]
    return {name: _dumped(getattr(value, name)) for name in value.__slots__}


def _basis(data: Mapping[str, Any]) -> Basis:
    lower, upper = (None if data[end] is None else Decimal(data[end]) for end in ("lower", "upper"))
    return Basis(data["kind"], data["document"], data["note"], lower, upper)


_LINE_FIELDS = [field.name for field in fields(Line)]
_READERS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("cite", "name", "method", "blocked", "note"), lambda text: Text(**text)),
    **dict.fromkeys(("nominal", "L", "lower", "upper"), Decimal),
    **dict.fromkeys(("shown_lower", "shown_upper", "gross_lower", "gross_upper"), Decimal),
    "points": lambda points: tuple(Point(**point) for point in points),
    "basis": _basis,
}
