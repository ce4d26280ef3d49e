"""What a company's pack would cost to work out, known before any of it is.

A step is about one operation on small fractions. Long numbers and roots count for more.
"""

import ast
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from tolerances.format.rules import Rule
from tolerances.format.source import Path, Source
from tolerances.format.unit import Unit
from tolerances.formulas import MAX_BITS, Formula
from tolerances.pack import Pack
from tolerances.text import Text

MAX_PACK_STEPS = 200_000
MAX_FORM_STEPS = 30_000
MAX_DESIGN_STEPS = 100_000
# A rule that repeats over a feature is reckoned at this many places.
PLACES = 20
_LINE_STEPS = 10
# A stated value has up to 24 digits, above and below the line.
_VALUE_BITS = 120
# A tightening is compared with each band at this many sizes when the pack is read.
_PROBES = 12

_TOO_COSTLY = Text(
    "计算量过大：至此已超过 {most} 步。请减少规则、测点或分档，或简化公式。",
    "This costs too much to work out: more than {most} steps so far. Use fewer rules, points or bands, "
    "or simpler formulas.",
)


def steps_of(formulas: Iterable[Formula | None], value_bits: int = _VALUE_BITS) -> int:
    return sum(_steps(formula.source, value_bits) if formula.constant is None else 1 for formula in formulas if formula)


def check_rules(unit: Unit) -> None:
    """Before linking, which works some formulas out."""
    total = 0
    for table in unit.tables.values():
        for rule in table.rules:
            total += _of_rule(rule)
            require_within(total, MAX_PACK_STEPS, unit.source, ("tables", rule.table, "rules", rule.item))
    for reference, tightening in unit.document.tighten.items() if unit.base else ():
        path, own = ("tighten", reference), steps_of([tightening.low, tightening.high])
        for rule in unit.rules(reference, path):
            total += _PROBES * (own * len(rule.cases()) + steps_of(rule.limit_formulas()))
            require_within(total, MAX_PACK_STEPS, unit.source, path)


def check_forms(pack: Pack) -> None:
    """Forms may share rules, and a lot reads a sheet again for each of its items."""
    of_rule = {key: _of_rule(rule) for key, rule in pack.rules.items()}
    total = 0
    for key, form in pack.forms.items():
        own = sum(of_rule[rule] for rule in form.rules)
        total += own
        require_within(own, MAX_FORM_STEPS, pack.source, ("forms", key))
        require_within(total, MAX_PACK_STEPS, pack.source, ("forms", key))
    for key, lot in pack.lots.items():
        total += sum(len(item.source.rules) for item in lot.items) * _LINE_STEPS
        require_within(total, MAX_PACK_STEPS, pack.source, ("lots", key))


def require_within(steps: int, most: int, source: Source, path: Path) -> None:
    if steps > most:
        raise source.error(path, _TOO_COSTLY.format(most=f"{most:,}"))


def _of_rule(rule: Rule) -> int:
    tightened = (rule.tightening.low, rule.tightening.high) if rule.tightening else ()
    formulas = (*rule.limit_formulas(), *rule.nominal, *rule.L, rule.when, *tightened)
    return (_LINE_STEPS + rule.points * max(1, len(rule.axes)) + steps_of(formulas)) * (PLACES if rule.per else 1)


@lru_cache(maxsize=4096)
def _steps(source: str, value_bits: int) -> int:
    return _weighed(ast.parse(source, mode="eval").body, value_bits)[0]


def _weighed(node: ast.expr, value_bits: int) -> tuple[int, int]:
    """Its steps, and the most bits that its value can have."""
    if isinstance(node, ast.Name | ast.Attribute):
        return 1, value_bits
    if isinstance(node, ast.Constant):
        return 1, 7 * ((node.end_col_offset or 0) - node.col_offset)
    parts = [_weighed(child, value_bits) for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]
    steps, bits = sum(part[0] for part in parts), sum(part[1] for part in parts)
    degree = 1
    match node:
        case ast.BinOp(_, ast.Pow(), ast.Constant(value=int() | float() as written)):
            exponent = Fraction(str(written))
            bits, degree = bits * exponent.numerator, exponent.denominator
        case ast.Call(ast.Name(id="sqrt")):
            degree = 2
    bits = min(bits, MAX_BITS)
    if degree > 1:
        return steps + 10 * degree * (1 + bits // 2000), max(bits // degree, 300)
    return steps + 1 + bits**2 // 2_000_000, bits
