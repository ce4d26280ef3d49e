"""The S and U figures of design rules as cells, and the rules once a project has corrected them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from tolerances.design.format import Derived
from tolerances.design.rules import BUILDING, IRRATIONAL, Check, DesignRules, Topic, shape_of
from tolerances.errors import InputError
from tolerances.figures import Correction, Figure, read_formula, typed
from tolerances.formulas import Formula
from tolerances.text import Text

DESIGN = "design:"
QUANTITY = f"{DESIGN}quantity/"

_TEST = Text("判定式", "Test")
_CASE = Text("第 {number} 种情况的条件", "Condition of case {number}")
_SAME_CASE = Text("两种情况的条件相同。", "Two cases have the same condition.")
_Swap = Callable[[str, Text | None, Formula], Formula]


def quantities(rules: DesignRules) -> dict[str, Derived]:
    """Those that want confirming. One that several topics share is listed once, under the first."""
    found: dict[int, tuple[str, Derived]] = {}
    for topic in rules.topics.values():
        for name, quantity in topic.derived.items():
            if quantity.provenance != "T":
                found.setdefault(id(quantity), (f"{QUANTITY}{topic.key}/{name}", quantity))
    return dict(found.values())


def figures_of_quantity(quantity: Derived) -> Iterator[Figure]:
    found = []

    def note(name: str, label: Text | None, formula: Formula) -> Formula:
        found.append(Figure(name, label, formula.source, minor=name.startswith("when.")))
        return formula

    _swapped(quantity, note)
    yield from found


def figures_of_check(check: Check) -> Iterator[Figure]:
    if check.test:
        yield Figure("test", _TEST, check.test.source)


def with_corrections(rules: DesignRules, corrections: Mapping[str, Correction]) -> DesignRules:
    changed = {
        id(quantity): corrected_quantity(quantity, corrections[key].figures)
        for key, quantity in quantities(rules).items()
        if key in corrections
    }
    topics: dict[str, Topic] = {}
    shown: dict[str, Formula | None] = {}
    for key, topic in rules.topics.items():
        checks = []
        for check in topic.checks:
            correction = corrections.get(f"{DESIGN}{check.key}")
            # Topics may share a key for different tests. The first is the one that was shown.
            is_shown = check.provenance != "T" and shown.setdefault(check.key, check.test) == check.test
            checks.append(corrected_check(check, correction.figures) if correction and is_shown else check)
        derived = {name: changed.get(id(quantity), quantity) for name, quantity in topic.derived.items()}
        topics[key] = replace(topic, derived=derived, checks=checks, building=topics.get(BUILDING))
    return DesignRules(topics)


def corrected_check(check: Check, figures: Mapping[str, str]) -> Check:
    if not check.test or "test" not in figures:
        return check
    test = read_formula(typed(figures["test"]), check.test.names, check.test)
    rounds = check.rounds or bool(IRRATIONAL.search(test.source))
    return replace(check, test=test, comparison=shape_of(test)[0], rounds=rounds)


def corrected_quantity(quantity: Derived, figures: Mapping[str, str]) -> Derived:
    def read(name: str, label: Text | None, formula: Formula) -> Formula:
        return read_formula(typed(figures[name]), quantity.names, formula) if name in figures else formula

    return _swapped(quantity, read)


def _swapped(quantity: Derived, swap: _Swap) -> Derived:
    """With each of its formulas passed through `swap`, under the name of its cell."""
    if quantity.formula:
        return quantity.model_copy(update={"formula": swap("formula", None, quantity.formula)})
    if quantity.table:
        return quantity.model_copy(update={"table": _swapped_table(quantity.table, (), swap)})
    cases = {
        swap(f"when.{n}", _CASE.format(number=n), when): swap(f"case.{n}", Text(when.source, when.source), value)
        for n, (when, value) in enumerate(quantity.cases.items(), 1)
    }
    if len(cases) < len(quantity.cases):
        raise InputError(_SAME_CASE)
    return quantity.model_copy(update={"cases": cases})


def _swapped_table(table: Any, path: tuple[str, ...], swap: _Swap) -> Any:
    if isinstance(table, Formula):
        return swap("/".join(path), Text(" · ".join(path), " · ".join(path)), table)
    return {key: _swapped_table(cell, (*path, key), swap) for key, cell in table.items()}
