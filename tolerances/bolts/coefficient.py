"""The torque coefficient test of a lot of bolt sets (GB 50205)."""

import calendar
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_EVEN, Decimal
from fractions import Fraction

from tolerances.bolts.torque import DEFAULT_TOLERANCE_PERCENT, Band, diameter_mm, pretensions, valid_coefficient
from tolerances.constants import STANDARD, Constants
from tolerances.errors import InputError
from tolerances.text import Text

SETS = 8
LEAST_MEAN = STANDARD["least-k"]
GREATEST_MEAN = STANDARD["greatest-k"]
GREATEST_DEVIATION = STANDARD["k-deviation"]
VALID_MONTHS = 6

_TOO_MANY = Text("每批取 {sets} 套，现有 {count} 个值。", "A test takes {sets} bolt sets; there are {count} values.")


@dataclass(frozen=True, slots=True)
class CoefficientResult:
    verdict: str  # pass, fail or incomplete
    mean: Decimal | None = None  # to 0.001, as a laboratory reports it; torques are worked out from this
    deviation: Decimal | None = None


def judge_coefficients(values: Sequence[Decimal], constants: Constants = STANDARD) -> CoefficientResult:
    """The verdict compares unrounded values: the variance with the squared limit, so that no root is taken."""
    if len(values) > SETS:
        raise InputError(_TOO_MANY.format(sets=SETS, count=len(values)), field="values")
    exact = [Fraction(valid_coefficient(value, field="values")) for value in values]
    if len(values) < SETS:
        return CoefficientResult("incomplete")
    centred = constants["least-k"] <= statistics.mean(exact) <= constants["greatest-k"]
    close = statistics.variance(exact) <= Fraction(constants["k-deviation"]) ** 2
    return CoefficientResult(
        "pass" if centred and close else "fail",
        statistics.mean(values).quantize(Decimal("0.001"), ROUND_HALF_EVEN),
        statistics.stdev(values).quantize(Decimal("0.0001"), ROUND_HALF_EVEN),
    )


def valid_until(tested_on: date) -> date:
    """The last day on which a test still gives the lot's torque."""
    year, month = divmod(tested_on.year * 12 + tested_on.month - 1 + VALID_MONTHS, 12)
    return date(year, month + 1, min(tested_on.day, calendar.monthrange(year, month + 1)[1]))


def plausible_torques(grade: str, size: str, constants: Constants = STANDARD) -> tuple[Decimal, Decimal]:
    """From the design pretension at the lowest coefficient that passes, to the site pretension at the highest."""
    design_kn, site_kn = pretensions(grade, size, constants)
    return constants["least-k"] * design_kn * diameter_mm(size), constants["greatest-k"] * site_kn * diameter_mm(size)


def can_pretension(grade: str, size: str, torque_nm: Decimal, constants: Constants = STANDARD) -> bool:
    """Whether it is within the usual tolerance of k·Pc·d for some coefficient that passes."""
    per_coefficient = constants["final-factor"] * pretensions(grade, size, constants)[1] * diameter_mm(size)
    least, most = (
        Band.around(k * per_coefficient, DEFAULT_TOLERANCE_PERCENT)
        for k in (constants["least-k"], constants["greatest-k"])
    )
    return least.lower <= torque_nm <= most.upper
