"""What a bolt is tightened to, and what it must still hold when it is checked."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from tolerances.constants import BOLT_SIZES, STANDARD, Constants
from tolerances.errors import InputError
from tolerances.numbers import plain
from tolerances.text import Text

GRADES = ("10.9s", "8.8s")
SIZES = BOLT_SIZES
DEFAULT_TOLERANCE_PERCENT = Decimal(10)
CHECK_TOLERANCE_PERCENT = STANDARD["check-tolerance"]
MAX_TORQUE_NM = Decimal(10_000)

_UNKNOWN_GRADE = Text("没有“{value}”这一性能等级，可选：{known}。", "There is no bolt grade “{value}”. Use {known}.")
_UNKNOWN_SIZE = Text("没有“{value}”这一螺栓规格，可选：{known}。", "There is no bolt size “{value}”. Use {known}.")
_BAD_COEFFICIENT = Text(
    "扭矩系数应大于 0 且小于 1，如 0.130，不能是 {value}。",
    "A torque coefficient lies between 0 and 1, such as 0.130; it cannot be {value}.",
)
_BAD_TORQUE = Text(
    "扭矩应大于 0 且不超过 {most} N·m，不能是 {value}。",
    "A torque is above 0 and at most {most} N·m; it cannot be {value}.",
)
_NO_TARGET = Text("请给出扭矩系数或设计扭矩。", "Give a torque coefficient or the torque that the design states.")


class Basis(StrEnum):
    """What a check is compared with. The two disagree, so a project chooses one."""

    DESIGN = "design"  # Tch = k·P·d
    FINAL = "final"  # Tc = k·Pc·d


@dataclass(frozen=True, slots=True)
class Band:
    """A torque in N·m and the range around it that passes, ends included."""

    target: Decimal
    lower: Decimal
    upper: Decimal

    @classmethod
    def around(cls, target: Decimal, percent: Decimal) -> "Band":
        play = target * percent / 100
        return cls(target, target - play, target + play)

    def holds(self, torque: Decimal) -> bool:
        return self.lower <= torque <= self.upper

    def __str__(self) -> str:
        return f"{plain(self.lower)}～{plain(self.upper)}"


@dataclass(frozen=True, slots=True)
class Targets:
    first: Band
    final: Band
    checks: dict[Basis, Band]


def targets(
    grade: str,
    size: str,
    k: Decimal | None,
    *,
    stated_nm: Decimal | None = None,
    tolerance_percent: Decimal = DEFAULT_TOLERANCE_PERCENT,
    constants: Constants = STANDARD,
) -> Targets:
    """A torque stated by the design replaces the computed one, and is then the only basis for the check."""
    design_kn, site_kn = pretensions(grade, size, constants)
    if stated_nm is not None:
        final = relaxed = valid_torque(stated_nm, field="stated_nm")
    elif k is None:
        raise InputError(_NO_TARGET, field="k")
    else:
        per_kn = valid_coefficient(k, field="k") * diameter_mm(size)
        final, relaxed = per_kn * site_kn * constants["final-factor"], per_kn * design_kn
    return Targets(
        first=Band.around(final * constants["first-pass"] / 100, tolerance_percent),
        final=Band.around(final, tolerance_percent),
        checks={
            Basis.DESIGN: Band.around(relaxed, constants["check-tolerance"]),
            Basis.FINAL: Band.around(final, constants["check-tolerance"]),
        },
    )


def pretensions(grade: str, size: str, constants: Constants = STANDARD) -> tuple[Decimal, Decimal]:
    """The design pretension P and the site pretension Pc, in kN."""
    if grade not in GRADES:
        raise InputError(_UNKNOWN_GRADE.format(value=grade[:40], known=", ".join(GRADES)), field="grade")
    if size not in SIZES:
        raise InputError(_UNKNOWN_SIZE.format(value=size[:40], known=", ".join(SIZES)), field="size")
    return constants[f"P-{grade}-{size}"], constants[f"Pc-{grade}-{size}"]


def diameter_mm(size: str) -> int:
    return int(size.removeprefix("M"))


def valid_coefficient(k: Decimal, *, field: str) -> Decimal:
    if not 0 < k < 1:
        raise InputError(_BAD_COEFFICIENT.format(value=plain(k)), field=field)
    return k


def valid_torque(torque: Decimal, *, field: str) -> Decimal:
    if not 0 < torque <= MAX_TORQUE_NM:
        raise InputError(_BAD_TORQUE.format(value=plain(torque), most=MAX_TORQUE_NM), field=field)
    return torque
