"""A standard's design rules, ready to use."""

import ast
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from tolerances.design.format import Derived, Level
from tolerances.design.values import NODE, NODE_PARTS, Stated, Value
from tolerances.errors import InputError
from tolerances.format.fields import Force, Provenance
from tolerances.formulas import Formula, parse_formula
from tolerances.text import Text

BUILDING = "building"
CheckKind = Literal["computed", "judgement", "calculation"]
IRRATIONAL = re.compile(r"\bsqrt\b|\bpi\b|\*\*")

_RELATIONS = {ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">", ast.Eq: "=="}

_NO_TOPIC = Text("没有审查部位“{key}”。可用：{known}。", "There is no topic “{key}”. The topics are {known}.")
_NOT_ASKED = Text("{topic}没有设计参数“{name}”。", "{topic} has no design value “{name}”.")
_IN_VALUE = Text("{name}：{cause}", "{name}: {cause}")


@dataclass(frozen=True, slots=True)
class Comparison:
    left: Formula
    relation: str
    right: Formula


@dataclass(frozen=True, slots=True)
class Check:
    """`provenance` is the weakest of the check's own and that of any quantity that it is worked from."""

    key: str
    clause: str
    kind: CheckKind
    name: Text
    force: Force
    provenance: Provenance
    conditions: tuple[Formula, ...]
    test: Formula | None
    comparison: Comparison | None
    unit: str
    note: Text | None
    shows: tuple[str, ...]
    # The test holds a root or π, which the evaluator has to cut short.
    rounds: bool

    @property
    def names(self) -> set[str]:
        formulas = (*self.conditions, *([self.test] if self.test else []))
        return set(self.shows).union(*(formula.names for formula in formulas))


@dataclass(slots=True, eq=False)
class Topic:
    """One kind of thing that is reviewed: the building, a kind of piece, a joint or a member.

    Its formulas may also name the building's quantities.
    """

    key: str
    name: Text
    level: Level
    kinds: tuple[str, ...]
    when: Formula | None
    values: dict[str, Value]
    derived: dict[str, Derived]
    building: "Topic | None"
    checks: list[Check] = field(default_factory=list)
    # The values that some check uses, each with the clauses that use it.
    asked: dict[str, list[str]] = field(default_factory=dict)
    # The building's values that its checks use.
    borrowed: set[str] = field(default_factory=set)

    def source_of(self, name: str) -> str | None:
        """The quantity of this topic that a name in a formula reads, if any."""
        if name in self.values or name in self.derived:
            return name
        stem, _, part = name.rpartition("_")
        return stem if part in NODE_PARTS and stem in self.values and self.values[stem].unit == NODE else None

    def owner_of(self, name: str) -> "Topic | None":
        return self if self.source_of(name) else self.building and self.building.owner_of(name)

    def describe(self, name: str) -> tuple[Text, str]:
        """The wording and the unit of a name that the topic's formulas use."""
        if quantity := self.values.get(name) or self.derived.get(name):
            return quantity.name, quantity.unit
        if self.building and not self.source_of(name):
            return self.building.describe(name)
        return NODE_PARTS[name.rpartition("_")[2]]

    def behind(self, names: Iterable[str]) -> set[tuple["Topic", str]]:
        """Every quantity that these names could be worked from, with the topic that holds it."""
        found: set[tuple[Topic, str]] = set()
        waiting = [(self, name) for name in names]
        while waiting:
            topic, name = waiting.pop()
            owner = topic.owner_of(name)
            source = owner and owner.source_of(name)
            if owner and source and (owner, source) not in found:
                found.add((owner, source))
                if source in owner.derived:
                    waiting += [(owner, inner) for inner in owner.derived[source].names]
        return found

    def read_value(self, name: str, entered: object) -> Stated:
        if name not in self.asked:
            raise InputError(_NOT_ASKED.format(topic=self.name, name=name[:60]), field=name[:60])
        try:
            return self.values[name].read(entered)
        except InputError as error:
            raise InputError(_IN_VALUE.format(name=self.values[name].name, cause=error.text), field=name) from None

    def read(self, entered: Mapping[str, object]) -> dict[str, Stated]:
        """Check what was entered. A blank is left out: it is not stated, and never zero."""
        return {name: self.read_value(name, value) for name, value in entered.items() if value not in (None, "")}


@dataclass(frozen=True, slots=True)
class DesignRules:
    topics: Mapping[str, Topic]

    def topic(self, key: str) -> Topic:
        if key not in self.topics:
            raise InputError(_NO_TOPIC.format(key=key[:60], known=", ".join(self.topics)), field="topic")
        return self.topics[key]

    def topic_for(self, piece_kind: str) -> Topic | None:
        """None when the standard's design chapters say nothing of this kind of piece."""
        return next((topic for topic in self.topics.values() if piece_kind in topic.kinds), None)


def clause_order(clause: str) -> list[tuple[str, int]]:
    """6.4.3 before 6.4.10, and the appendices last."""
    return [("", int(part)) if part.isdecimal() else (part, 0) for part in clause.split(".")]


def shape_of(test: Formula) -> tuple[Comparison | None, str | None]:
    """The two sides of a test that compares numbers, and the one quantity that the test is about."""
    match ast.parse(test.source, mode="eval").body:
        case ast.Name(id=name) | ast.UnaryOp(ast.Not(), ast.Name(id=name)):
            return None, name
        case ast.Compare(left, [relation], [right]):
            subject = left.id if isinstance(left, ast.Name) else None
            if type(relation) not in _RELATIONS or isinstance(getattr(right, "value", 0), str | bool):
                return None, subject
            sides = [parse_formula(ast.get_source_segment(test.source, side) or "") for side in (left, right)]
            return Comparison(sides[0], _RELATIONS[type(relation)], sides[1]), subject
    return None, None
