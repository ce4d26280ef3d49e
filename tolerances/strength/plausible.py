"""The most that specimens could show at an age. The bounds are our own, and far above what honest work gives."""

from datetime import timedelta
from fractions import Fraction

from tolerances.strength.arithmetic import rounded
from tolerances.text import Text

_MOST_FOR_MORTAR = 160
# On the day of casting, when nobody recorded the hour.
_FIRST_DAY_CONCRETE, _FIRST_DAY_MORTAR = 25, 30
# Steam brings C40 to about 25 MPa in 8 hours. Nothing is gained before the concrete sets.
_HOURS_TO_SET, _MPA_AN_HOUR, _STEAMED_GRADE = 2, 5, 40

_IN_THE_MOULD = Text(
    "标养试件成型当天尚未拆模，不可能已做试验。",
    "Standard-cured specimens are still in their moulds on the day of casting, so they cannot have been tested.",
)
_TOO_STRONG = Text(
    "该材料不可能达到 {strength} MPa（至多 {most} MPa）。",
    "This material cannot reach {strength} MPa: the most is {most} MPa.",
)
_TOO_SOON = Text(
    "浇筑后至多 {hours} 小时，不可能达到 {strength} MPa。",
    "{strength} MPa cannot be reached within {hours} hours of the pour.",
)
_TOO_YOUNG = Text("龄期 {days} d 不可能达到 {strength} MPa。", "{strength} MPa cannot be reached at {days} days.")


def why_impossible(
    strength: Fraction, *, grade: int | None, days: int, standard_cured: bool, since_pour: timedelta | None = None
) -> Text | None:
    """`grade` is None for mortar and grout. `since_pour` is the longest that can have passed before the test."""
    shown = rounded(strength)
    most = _MOST_FOR_MORTAR if grade is None else 2 * grade + 40
    if strength > most:
        return _TOO_STRONG.format(strength=shown, most=most)
    if standard_cured and days < 1:
        return _IN_THE_MOULD
    if grade and since_pour is not None:
        hours = Fraction(max(since_pour, timedelta()) // timedelta(minutes=1), 60)
        if strength > (hours - _HOURS_TO_SET) * _MPA_AN_HOUR * Fraction(max(grade, _STEAMED_GRADE), _STEAMED_GRADE):
            return _TOO_SOON.format(strength=shown, hours=rounded(hours))
    elif days < 1 and strength > (_FIRST_DAY_CONCRETE if grade else _FIRST_DAY_MORTAR):
        return _TOO_YOUNG.format(strength=shown, days=days)
    if grade and standard_cured and days == 1 and strength > max(grade, _FIRST_DAY_CONCRETE):
        return _TOO_YOUNG.format(strength=shown, days=days)
    return None
