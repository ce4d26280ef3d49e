"""The strength of one set: concrete cubes (GB/T 50107), mortar cubes (JGJ/T 70) or prism halves (GB/T 17671)."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tolerances.constants import STANDARD, Constants
from tolerances.errors import InputError
from tolerances.numbers import parse_decimal, plain
from tolerances.strength.arithmetic import listed, mean, rounded, shown, strengths_from
from tolerances.text import Text

CUBE_SIZE_FACTORS = {100: STANDARD["cube-100"], 150: Decimal(1), 200: STANDARD["cube-200"]}
HIGH_STRENGTH_GRADE = 60
CUBES_IN_A_SET = 3
PRISM_HALVES_IN_A_SET = 6

_FACTOR_RANGE = (Decimal("0.8"), Decimal("1.2"))

_ONE_KIND = Text("请填写破坏荷载或单块强度，二者只填其一。", "Give either the loads or the strengths, and not both.")
_WRONG_COUNT = Text("一组应有 {needed} 个值，现有 {given} 个。", "A set has {needed} values, but {given} were given.")
_BAD_SIZE = Text("立方体边长应为 100、150 或 200 mm。", "A cube's side is 100, 150 or 200 mm.")
_FACTOR_NEEDED = Text(
    "C60 及以上的非标准试件须填写由试验确定的尺寸换算系数。",
    "From C60 up, a cube other than 150 mm needs a size factor found by test.",
)
_FACTOR_FIXED = Text("此试件的尺寸换算系数固定为 {factor}。", "The size factor of these cubes is fixed at {factor}.")
_BAD_FACTOR = Text("尺寸换算系数应在 {low} 至 {high} 之间。", "A size factor lies between {low} and {high}.")

_FROM_LOADS = Text("单块强度 f = {formula}：{values} MPa", "Each specimen, f = {formula}: {values} MPa")
_AS_GIVEN = Text("单块强度：{values} MPa", "Each specimen: {values} MPa")
_CUBE_BAND = Text(
    "中间值 {middle}，其 ±{spread}% 为 {low} ～ {high} MPa",
    "The middle value is {middle}; ±{spread}% of it is {low} to {high} MPa",
)
_CUBES_AGREE = Text("最大值、最小值均未超出，取平均值 {value} MPa", "Neither extreme is outside: the mean, {value} MPa")
_ONE_CUBE_OUT = Text("{out} 超出，取中间值 {value} MPa", "{out} is outside: the middle value, {value} MPa")
_PRISM_BAND = Text(
    "{count} 个值的平均值 {mean}，其 ±{spread}% 为 {low} ～ {high} MPa",
    "The mean of {count} values is {mean}; ±{spread}% of it is {low} to {high} MPa",
)
_PRISMS_AGREE = Text("均未超出，取该平均值", "None is outside, so that mean stands")
_DROPPED = Text("{out} 超出，予以剔除", "{out} is outside and is dropped")
_VOID = Text("{out} 超出，本组结果无效", "Outside: {out}. The set is void")
_SIZE_STEP = Text("乘以尺寸换算系数 {factor}，得 {value} MPa", "Times the size factor {factor}: {value} MPa")
_ROUNDED = Text("修约至 0.1 MPa：{value} MPa", "Rounded to 0.1 MPa: {value} MPa")


@dataclass(frozen=True, slots=True)
class SetStrength:
    strength_mpa: Decimal | None
    """None for a void set, which is neither a pass nor a failure."""
    specimens_mpa: tuple[Decimal, ...]
    steps: tuple[Text, ...]

    @property
    def valid(self) -> bool:
        return self.strength_mpa is not None


def cube_set(
    *,
    size_mm: int = 150,
    loads_kn: Sequence[object] = (),
    strengths_mpa: Sequence[object] = (),
    grade: int | None = None,
    size_factor: object = None,
    constants: Constants = STANDARD,
) -> SetStrength:
    """Three concrete cubes. Strengths are those of the cubes themselves, before the size factor."""
    factor = _size_factor(size_mm, grade, size_factor, constants)
    values, step = _specimens(loads_kn, strengths_mpa, CUBES_IN_A_SET, Fraction(1000, size_mm**2), f"F / {size_mm}²")
    strength, steps = _of_three(values, constants["cube-spread"])
    if strength is not None and factor != 1:
        strength *= Fraction(factor)
        steps.append(_SIZE_STEP.format(factor=plain(factor), value=shown(strength)))
    return _result(strength, values, [step, *steps])


def mortar_cube_set(
    *, loads_kn: Sequence[object] = (), strengths_mpa: Sequence[object] = (), constants: Constants = STANDARD
) -> SetStrength:
    """Three 70.7 mm mortar cubes. Strengths already include the factor 1.35."""
    per_kn = Fraction(constants["mortar-cube"]) * 1000 / Fraction("70.7") ** 2
    values, step = _specimens(loads_kn, strengths_mpa, CUBES_IN_A_SET, per_kn, f"{constants['mortar-cube']} F / 70.7²")
    strength, steps = _of_three(values, constants["cube-spread"])
    return _result(strength, values, [step, *steps])


def prism_set(
    *, loads_kn: Sequence[object] = (), strengths_mpa: Sequence[object] = (), constants: Constants = STANDARD
) -> SetStrength:
    """The six halves of three 40 × 40 × 160 mm prisms."""
    values, step = _specimens(loads_kn, strengths_mpa, PRISM_HALVES_IN_A_SET, Fraction(1000, 1600), "F / 1600")
    strength, steps = _of_halves(values, constants["prism-spread"])
    return _result(strength, values, [step, *steps])


def _size_factor(size_mm: int, grade: int | None, given: object, constants: Constants) -> Decimal:
    if size_mm not in CUBE_SIZE_FACTORS:
        raise InputError(_BAD_SIZE, field="size_mm")
    usual = constants.get(f"cube-{size_mm}", Decimal(1))
    found_by_test = size_mm != 150 and grade is not None and grade >= HIGH_STRENGTH_GRADE
    if given is None:
        if found_by_test:
            raise InputError(_FACTOR_NEEDED, field="size_factor")
        return usual
    factor = parse_decimal(given, field="size_factor")
    low, high = _FACTOR_RANGE
    if not low <= factor <= high:
        raise InputError(_BAD_FACTOR.format(low=low, high=high), field="size_factor")
    may_differ = found_by_test or (size_mm != 150 and grade is None)
    if factor != usual and not may_differ:
        raise InputError(_FACTOR_FIXED.format(factor=usual), field="size_factor")
    return factor


def _specimens(
    loads_kn: Sequence[object], strengths_mpa: Sequence[object], needed: int, mpa_per_kn: Fraction, formula: str
) -> tuple[list[Fraction], Text]:
    if bool(loads_kn) == bool(strengths_mpa):
        raise InputError(_ONE_KIND, field="loads_kn")
    field, given = ("loads_kn", loads_kn) if loads_kn else ("strengths_mpa", strengths_mpa)
    if len(given) != needed:
        raise InputError(_WRONG_COUNT.format(needed=needed, given=len(given)), field=field)
    values = strengths_from(given, field=field, scale=mpa_per_kn if loads_kn else Fraction(1))
    return values, (_FROM_LOADS if loads_kn else _AS_GIVEN).format(formula=formula, values=listed(values))


def _outside(values: list[Fraction], centre: Fraction, percent: Decimal) -> tuple[list[Fraction], dict[str, str]]:
    spread = Fraction(percent) / 100
    low, high = centre * (1 - spread), centre * (1 + spread)
    return [value for value in values if not low <= value <= high], {
        "low": shown(low),
        "high": shown(high),
        "spread": plain(percent),
    }


def _of_three(values: list[Fraction], percent: Decimal) -> tuple[Fraction | None, list[Text]]:
    middle = sorted(values)[1]
    outside, band = _outside(values, middle, percent)
    step = _CUBE_BAND.format(middle=shown(middle), **band)
    if not outside:
        return mean(values), [step, _CUBES_AGREE.format(value=shown(mean(values)))]
    if len(outside) == 1:
        return middle, [step, _ONE_CUBE_OUT.format(out=listed(outside), value=shown(middle))]
    return None, [step, _VOID.format(out=listed(outside))]


def _of_halves(values: list[Fraction], percent: Decimal) -> tuple[Fraction | None, list[Text]]:
    centre = mean(values)
    outside, band = _outside(values, centre, percent)
    step = _PRISM_BAND.format(count=len(values), mean=shown(centre), **band)
    if not outside:
        return centre, [step, _PRISMS_AGREE]
    if len(outside) > 1 or len(values) < PRISM_HALVES_IN_A_SET:
        return None, [step, _VOID.format(out=listed(outside))]
    strength, later_steps = _of_halves([value for value in values if value not in outside], percent)
    return strength, [step, _DROPPED.format(out=listed(outside)), *later_steps]


def _result(strength: Fraction | None, values: list[Fraction], steps: list[Text]) -> SetStrength:
    specimens = tuple(rounded(value, 2) for value in values)
    if strength is None:
        return SetStrength(None, specimens, tuple(steps))
    return SetStrength(rounded(strength), specimens, (*steps, _ROUNDED.format(value=rounded(strength))))
