"""Whether a lot of concrete reaches its grade, by the three methods of GB/T 50107."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from tolerances.constants import STANDARD, Constants
from tolerances.errors import InputError
from tolerances.numbers import parse_decimal, plain
from tolerances.strength.arithmetic import mean, rounded, rounded_root, strengths_from
from tolerances.strength.sets import HIGH_STRENGTH_GRADE
from tolerances.text import Text

MAX_SETS = 1000
GRADES = range(10, 101, 5)
# No method accepts a lot that has a set under this share of the grade.
LEAST_SHARE = Decimal("0.85")
# A known σ comes from at least this many sets, cast within so many days before the lot.
HISTORY_SETS, HISTORY_DAYS = 45, 90

# How far a stated σ may lie from the record's. A lower one eases the mean, and a higher one the lowest set.
_SIGMA_BELOW, _SIGMA_ABOVE = Decimal("0.05"), Decimal("0.5")
SETS_WITH_KNOWN_SIGMA = 3
# The factors on S and on k change at these numbers of sets.
_STATISTICAL_FROM = (20, 15, 10)

_BAD_GRADE = Text(
    "“{value}”不是混凝土强度等级（C10 至 C100，如 C30）。",
    "“{value}” is not a concrete grade (C10 to C100, such as C30).",
)
_BAD_COUNT = Text("一个检验批应有 1 至 {most} 组试件。", "A lot has from 1 to {most} sets.")
_THREE_SETS = Text(
    "标准差已知时，检验批由连续 3 组试件组成，现有 {given} 组。",
    "With a known standard deviation, a lot is 3 consecutive sets, but {given} were given.",
)
_BAD_SIGMA = Text("标准差应大于零。", "The standard deviation must be above zero.")
_NO_HISTORY = Text(
    "已知标准差须由此前 {days} 天内至少 {least} 组同类试件求得，现仅有 {count} 组。请不填标准差，另行评定。",
    "A known standard deviation comes from at least {least} like sets of the preceding {days} days, and there are "
    "{count}. Evaluate a lot without it.",
)
_OTHER_SIGMA = Text(
    "此前 {days} 天的 {count} 组试件求得标准差为 {found} MPa，而非 {given} MPa。请按该值另行评定。",
    "The {count} sets of the preceding {days} days give a standard deviation of {found} MPa, not {given}. "
    "Evaluate a lot with that value.",
)
_SUMMARY = Text(
    "n = {count}，平均值 m = {mean} MPa，最小值 fmin = {lowest} MPa，强度标准值 k = {grade} MPa",
    "n = {count}, mean m = {mean} MPa, lowest fmin = {lowest} MPa, grade k = {grade} MPa",
)
_DEVIATION = Text("标准差 {symbol} = {value} MPa", "Standard deviation {symbol} = {value} MPa")
_RAISED = Text("{found}，小于 {floor}，取 {floor} MPa", "{found}, raised to the floor of {floor} MPa")
_MET = Text("{left} ≥ {right}，满足", "{left} ≥ {right}: met")
_NOT_MET = Text("{left} < {right}，不满足", "{left} < {right}: not met")


class Method(StrEnum):
    NON_STATISTICAL = "non-statistical"
    STATISTICAL = "statistical"
    KNOWN_SIGMA = "known-sigma"


@dataclass(frozen=True, slots=True)
class Condition:
    symbol: str
    value: Decimal
    formula: str
    least: Decimal

    @property
    def met(self) -> bool:
        return self.value >= self.least

    @property
    def step(self) -> Text:
        wording = _MET if self.met else _NOT_MET
        return wording.format(left=f"{self.symbol} = {self.value}", right=f"{self.formula} = {plain(self.least)}")


@dataclass(frozen=True, slots=True)
class LotStrength:
    method: Method
    mean_mpa: Decimal
    lowest_mpa: Decimal
    deviation_mpa: Decimal | None
    """The standard deviation that the method used, after its floor."""
    conditions: tuple[Condition, ...]
    steps: tuple[Text, ...]

    @property
    def verdict(self) -> str:
        return "pass" if all(condition.met for condition in self.conditions) else "fail"


def parse_grade(value: object, *, field: str = "grade") -> int:
    """30, from "C30" or from 30."""
    match = re.fullmatch(r"[Cc]?([0-9]{2,3})", str(value).strip())
    if not match or int(match[1]) not in GRADES:
        raise InputError(_BAD_GRADE.format(value=str(value)[:40]), field=field)
    return int(match[1])


def concrete_lot(
    grade: int, results_mpa: Sequence[object], sigma0: object = None, constants: Constants = STANDARD
) -> LotStrength:
    """Judge the results of valid sets. The number of sets chooses the method, unless σ is known."""
    count = len(results_mpa)
    if not 1 <= count <= MAX_SETS:
        raise InputError(_BAD_COUNT.format(most=MAX_SETS), field="results_mpa")
    results = strengths_from(results_mpa, field="results_mpa")
    average, lowest = rounded(mean(results)), min(parse_decimal(result) for result in results_mpa)
    steps = [_SUMMARY.format(count=count, mean=average, lowest=lowest, grade=grade)]

    deviation = None
    if sigma0 is not None:
        method, deviation = Method.KNOWN_SIGMA, _floored("σ", _known_sigma(sigma0, count), steps, constants)
        least_mean, least_results = _known_sigma_limits(grade, deviation, constants)
    elif count >= _STATISTICAL_FROM[-1]:
        method, deviation = Method.STATISTICAL, _floored("S", _sample_deviation(results), steps, constants)
        least_mean, least_results = _statistical_limits(grade, deviation, count, constants)
    else:
        method = Method.NON_STATISTICAL
        least_mean = _share(constants["lambda3-high" if grade >= HIGH_STRENGTH_GRADE else "lambda3"], grade)
        least_results = [_share(constants["lambda4"], grade)]

    conditions = (Condition("m", average, *least_mean), *(Condition("fmin", lowest, *at) for at in least_results))
    steps += [condition.step for condition in conditions]
    return LotStrength(method, average, lowest, deviation, conditions, tuple(steps))


def why_sigma_is_unknown(
    sigma0: Decimal, history_mpa: Sequence[Decimal], constants: Constants = STANDARD
) -> Text | None:
    """Check a stated σ against the results of the production before the lot."""
    count = len(history_mpa)
    if count < HISTORY_SETS:
        return _NO_HISTORY.format(days=HISTORY_DAYS, least=HISTORY_SETS, count=count)
    found = _sample_deviation([Fraction(result) for result in history_mpa])
    floor = constants["least-deviation"]
    if -_SIGMA_BELOW <= max(sigma0, floor) - max(found, floor) <= _SIGMA_ABOVE:
        return None
    return _OTHER_SIGMA.format(days=HISTORY_DAYS, count=count, found=found, given=plain(sigma0))


_Limit = tuple[str, Decimal]


def _share(factor: Decimal, grade: int) -> _Limit:
    return f"{factor} k", factor * grade


def _known_sigma_limits(grade: int, sigma: Decimal, constants: Constants) -> tuple[_Limit, list[_Limit]]:
    factor = constants["sigma-factor"]
    margin = factor * sigma
    floor = _share(constants["known-lowest-c20" if grade <= 20 else "known-lowest"], grade)
    return (f"k + {factor} σ", grade + margin), [(f"k − {factor} σ", grade - margin), floor]


def _statistical_limits(
    grade: int, deviation: Decimal, count: int, constants: Constants
) -> tuple[_Limit, list[_Limit]]:
    least = next(least for least in _STATISTICAL_FROM if count >= least)
    on_mean, on_lowest = constants[f"lambda1-{least}"], constants[f"lambda2-{least}"]
    return (f"k + {on_mean} S", grade + on_mean * deviation), [_share(on_lowest, grade)]


def _known_sigma(given: object, count: int) -> Decimal:
    sigma = parse_decimal(given, field="sigma0")
    if sigma <= 0:
        raise InputError(_BAD_SIGMA, field="sigma0")
    if count != SETS_WITH_KNOWN_SIGMA:
        raise InputError(_THREE_SETS.format(given=count), field="results_mpa")
    return sigma


def _sample_deviation(results: list[Fraction]) -> Decimal:
    centre = mean(results)
    return rounded_root(sum(((result - centre) ** 2 for result in results), Fraction()) / (len(results) - 1), 2)


def _floored(symbol: str, deviation: Decimal, steps: list[Text], constants: Constants) -> Decimal:
    floor = constants["least-deviation"]
    found = _DEVIATION.format(symbol=symbol, value=deviation)
    steps.append(_RAISED.format(found=found, floor=floor) if deviation < floor else found)
    return max(deviation, floor)
