"""Formulas as data: a small expression language, evaluated exactly on fractions and never by `eval`."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Any

from tolerances.errors import InputError
from tolerances.numbers import parse_decimal
from tolerances.text import Text

MAX_LENGTH = 500
MAX_DEPTH = 40
MAX_POWER = 6
MAX_ROOT = 20
MAX_BITS = 8_000
ROOT_PLACES = 40
PI = Fraction("3.1415926535897932384626433832795028841971")

Value = Fraction | str | bool
Values = Mapping[str, Decimal | Fraction | int | str | bool | None]
_Step = Callable[[Values], Value]

_UNREADABLE = Text("无法识别公式“{source}”。", "The formula “{source}” cannot be read.")
_NOT_ALLOWED = Text("公式中不能使用“{part}”。", "“{part}” is not allowed in a formula.")
_TOO_LARGE = Text(
    f"公式过长：最多 {MAX_LENGTH} 个字符、{MAX_DEPTH} 层。",
    f"The formula is too long: at most {MAX_LENGTH} characters and {MAX_DEPTH} levels.",
)
_MISSING = Text("缺少 {name}。", "{name} is not stated.")
_NOT_NUMBER = Text("“{value}”不是数字。", "“{value}” is not a number.")
_NOT_FLAG = Text("“{value}”不是“是”或“否”。", "“{value}” is neither true nor false.")
_UNLIKE = Text("“{left}”与“{right}”类型不同，无法比较。", "“{left}” and “{right}” are of different types.")
_UNDEFINED = Text(
    "公式无法计算：除数为零、负数开方或数值过大。",
    "The formula has no value: a division by zero, the root of a negative number, or too large a number.",
)


class MissingFactError(InputError):
    """A formula needs a value that nobody has stated."""

    def __init__(self, name: str) -> None:
        super().__init__(_MISSING.format(name=name), field=name, code="missing")
        self.name = name


@dataclass(frozen=True, slots=True)
class Formula:
    source: str
    names: frozenset[str] = field(compare=False)
    constant: Decimal | None = field(compare=False)
    _run: _Step = field(compare=False, repr=False)

    def __str__(self) -> str:
        return self.source

    def evaluate(self, values: Values) -> Value:
        return self._run(values)

    def number(self, values: Values) -> Fraction:
        return _number(self._run(values))

    def holds(self, values: Values) -> bool:
        return _flag(self._run(values))


@lru_cache(maxsize=4096)
def parse_formula(source: str) -> Formula:
    """Read a formula such as `min(L/1500, 4)` or `6000 < nominal <= 12000`."""
    if len(source) > MAX_LENGTH:
        raise InputError(_TOO_LARGE)
    source = " ".join(source.split())
    if re.fullmatch(r"[+-]?[0-9]+(\.[0-9]+)?", source):
        constant = parse_decimal(source)
        return Formula(source, frozenset(), constant, _fixed(Fraction(constant)))
    try:
        # Python would read the rest of the line as a comment.
        if "#" in source:
            raise SyntaxError
        tree = ast.parse(source, mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(_UNREADABLE.format(source=source[:80])) from None
    compiler = _Compiler(source)
    run = compiler.step(tree.body, 0)
    return Formula(source, frozenset(compiler.names), None, run)


def power(base: Fraction, exponent: Fraction) -> Fraction:
    """Exact where the result is rational; otherwise cut down at 40 places."""
    # Refused before the work: a long base to the power 119/20 would take a million bits.
    if (_bits(base) - 2) * exponent.numerator > MAX_BITS:
        raise InputError(_UNDEFINED)
    number, degree = base**exponent.numerator, exponent.denominator
    if degree == 1:
        return number
    if base < 0 or _bits(number) > MAX_BITS:
        raise InputError(_UNDEFINED)
    scale = 10**ROOT_PLACES
    above, below = _whole_root(number.numerator, degree), _whole_root(number.denominator, degree)
    if Fraction(above, below) ** degree == number:
        return Fraction(above, below)
    return Fraction(_whole_root(math.floor(number * scale**degree), degree), scale)


def _whole_root(number: int, degree: int) -> int:
    """Newton's method, from above."""
    root: int = 1 << -(-number.bit_length() // degree)
    while root and (closer := ((degree - 1) * root + number // root ** (degree - 1)) // degree) < root:
        root = closer
    return root


def _bits(number: Fraction) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length()


def cut(number: Fraction, places: int, *, up: bool = False) -> Decimal:
    """The nearest decimal of so many places that is not above the number (or, with `up`, not below it)."""
    scaled = number * 10**places
    whole = math.ceil(scaled) if up else math.floor(scaled)
    while places and whole % 10 == 0:
        whole //= 10
        places -= 1
    return Decimal(f"{whole}E-{places}")


_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
_ORDER = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}
_OF_ONE: dict[str, Callable[[Fraction], Any]] = {
    "abs": abs,
    "ceil": math.ceil,
    "floor": math.floor,
    "sqrt": lambda number: power(number, Fraction(1, 2)),
}
_OF_MANY = {"min": min, "max": max}


class _Compiler:
    """Turns the allowed part of Python's expression syntax into closures, and refuses the rest."""

    def __init__(self, source: str) -> None:
        self.source = source.encode()
        self.names: set[str] = set()

    def written(self, node: ast.expr) -> str:
        return self.source[node.col_offset : node.end_col_offset].decode()

    def step(self, node: ast.expr, depth: int) -> _Step:
        if depth > MAX_DEPTH:
            raise InputError(_TOO_LARGE)

        def steps(*nodes: ast.expr) -> list[_Step]:
            return [self.step(child, depth + 1) for child in nodes]

        match node:
            case ast.Constant(value=str() | bool() as value):
                return _fixed(value)
            case ast.Constant(value=int() | float()):
                return _fixed(Fraction(parse_decimal(self.written(node))))
            case ast.Name(id="true" | "false" as word):
                return _fixed(word == "true")
            case ast.Name(id="pi"):
                return _fixed(PI)
            case ast.Name(id=name):
                return self.named(name)
            case ast.Attribute(value=ast.Name(id=owner), attr=name):
                return self.named(f"{owner}.{name}")
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                (inner,) = steps(operand)
                return lambda values: not _flag(inner(values))
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                return _applied(operator.neg if isinstance(sign, ast.USub) else operator.pos, steps(operand))
            case ast.BinOp(left, ast.Pow(), ast.Constant(value=int() | float()) as right):
                exponent = Fraction(parse_decimal(self.written(right)))
                if exponent <= MAX_POWER and exponent.denominator <= MAX_ROOT:
                    return _applied(lambda base: power(base, exponent), steps(left))
            case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC:
                return _applied(_ARITHMETIC[type(op)], steps(left, right))
            case ast.Call(ast.Name(id=name), [argument], []) if name in _OF_ONE:
                return _applied(_OF_ONE[name], steps(argument))
            case ast.Call(ast.Name(id=name), [_, _, *_] as arguments, []) if name in _OF_MANY:
                return _applied(_OF_MANY[name], steps(*arguments))
            case ast.Compare(left, [ast.In() | ast.NotIn() as test], [ast.Tuple(elts) | ast.List(elts)]):
                return _member(*steps(left, *elts), wanted=isinstance(test, ast.In))
            case ast.Compare(left, ops, others) if all(type(op) in (*_ORDER, ast.Eq, ast.NotEq) for op in ops):
                return _chain(ops, steps(left, *others))
            case ast.BoolOp(joint, parts):
                return _logic(steps(*parts), decisive=isinstance(joint, ast.Or))
            case ast.IfExp(condition, body, otherwise):
                choose, yes, no = steps(condition, body, otherwise)
                return lambda values: yes(values) if _flag(choose(values)) else no(values)
        raise InputError(_NOT_ALLOWED.format(part=self.written(node)[:80]))

    def named(self, name: str) -> _Step:
        self.names.add(name)

        def look_up(values: Values) -> Value:
            value = values.get(name)
            if value is None or value == "":
                raise MissingFactError(name)
            return value if isinstance(value, str | bool) else Fraction(value)

        return look_up


def _fixed(value: Value) -> _Step:
    return lambda values: value


def _number(value: Value) -> Fraction:
    if not isinstance(value, Fraction):
        raise InputError(_NOT_NUMBER.format(value=value))
    return value


def _flag(value: Value) -> bool:
    if not isinstance(value, bool):
        raise InputError(_NOT_FLAG.format(value=value))
    return value


def _applied(function: Callable[..., Any], arguments: list[_Step]) -> _Step:
    def run(values: Values) -> Fraction:
        try:
            result = Fraction(function(*(_number(argument(values)) for argument in arguments)))
        except ZeroDivisionError:
            raise InputError(_UNDEFINED) from None
        if _bits(result) > MAX_BITS:
            raise InputError(_UNDEFINED)
        return result

    return run


def _equal(left: Value, right: Value) -> bool:
    # Answering "no" here would quietly drop a rule whose fact was given in the wrong type.
    if type(left) is not type(right):
        raise InputError(_UNLIKE.format(left=left, right=right))
    return left == right


def _member(subject: _Step, *choices: _Step, wanted: bool) -> _Step:
    return lambda values: any(_equal(subject(values), choice(values)) for choice in choices) == wanted


def _chain(ops: list[ast.cmpop], operands: list[_Step]) -> _Step:
    def compare(op: ast.cmpop, left: Value, right: Value) -> bool:
        if type(op) in _ORDER:
            return bool(_ORDER[type(op)](_number(left), _number(right)))
        return _equal(left, right) == isinstance(op, ast.Eq)

    def run(values: Values) -> bool:
        pairs = pairwise([operand(values) for operand in operands])
        return all(compare(op, *pair) for op, pair in zip(ops, pairs, strict=True))

    return run


def _logic(parts: list[_Step], *, decisive: bool) -> _Step:
    """One decisive part settles `and` or `or`, even when another part lacks a value."""

    def run(values: Values) -> bool:
        missing = None
        for part in parts:
            try:
                if _flag(part(values)) == decisive:
                    return decisive
            except MissingFactError as error:
                missing = missing or error
        if missing:
            raise missing
        return not decisive

    return run
