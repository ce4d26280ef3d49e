"""A figure that was not read in its standard's text, as a cell that an engineer checks against the book."""

import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from tolerances.errors import InputError
from tolerances.format.cost import steps_of
from tolerances.formulas import Formula, parse_formula
from tolerances.numbers import parse_decimal
from tolerances.text import Text

MAX_LENGTH = 200
MAX_STEPS = 200
_SIGNS = str.maketrans({"≤": "<=", "⩽": "<=", "≦": "<=", "≥": ">=", "⩾": ">=", "≧": ">=", "×": "*", "−": "-", "—": "-"})

_OUT_OF_RANGE = Text("应在 {least} 至 {most} 之间。", "It must lie between {least} and {most}.")
_OTHER_NAME = Text("此处不能使用“{name}”。可用：{known}。", "“{name}” cannot be used here. It may use: {known}.")
_TOO_COSTLY = Text("公式过于复杂。", "The formula is too involved.")
_WRONG_SORT = Text(
    "应与原式同类：条件仍为条件，数值仍为数值。", "A condition must stay a condition, and a number a number."
)


@dataclass(frozen=True, slots=True)
class Figure:
    """`minor` ones are seldom wrong, and are kept out of the way. `easier` is the change that asks less of the work."""

    name: str
    label: Text | None
    value: str
    unit: str = ""
    minor: bool = False
    easier: Literal["higher", "lower", "any"] = "any"


@dataclass(frozen=True, slots=True)
class Correction:
    """The cells of one provision that the book prints otherwise. `source` is its standard and clause."""

    source: str
    figures: Mapping[str, str]
    book: str = ""


def typed(text: str) -> str:
    """From a Chinese keyboard, or copied from print."""
    if any(unicodedata.category(letter) == "No" for letter in text):
        # Folding would read "2²" as 22.
        return text
    return unicodedata.normalize("NFKC", text).translate(_SIGNS).strip()


def read_number(text: str, least: Decimal | int | str, most: Decimal | int | str) -> Decimal:
    number = parse_decimal(text)
    if not Decimal(least) <= number <= Decimal(most):
        raise InputError(_OUT_OF_RANGE.format(least=least, most=most))
    return number


def read_formula(text: str, names: Collection[str], like: Formula | None = None) -> Formula:
    """A correction reads no value that the rule did not, and gives the same sort of answer as `like`."""
    formula = parse_formula(text)
    if unknown := formula.names - set(names):
        raise InputError(_OTHER_NAME.format(name=min(unknown)[:60], known=", ".join(sorted(names)) or "—"))
    if steps_of([formula]) > MAX_STEPS + steps_of([like]):
        raise InputError(_TOO_COSTLY)
    if (wanted := _sort(like) if like else "Fraction") and _sort(formula) not in (wanted, None):
        raise InputError(_WRONG_SORT)
    if not formula.names:
        formula.evaluate({})
    return formula


def _sort(formula: Formula) -> str | None:
    try:
        return type(formula.evaluate(dict.fromkeys(formula.names, 997))).__name__
    except InputError:
        return None
