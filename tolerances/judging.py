"""Judges readings against a blank sheet. It compares numbers only: every limit is already on the line."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from tolerances.errors import InputError
from tolerances.extremes import TAKEN_BY, Way, span, trial_values
from tolerances.lines import Blank, Line
from tolerances.numbers import plain
from tolerances.text import Text
from tolerances.verdicts import Verdict

__all__ = ["Entry", "JudgedPoint", "Judgement", "Result", "Verdict", "judge_points", "judge_sheet", "meets"]

MAX_POINT = 999

_AT = Text("{name}：{cause}", "{name}: {cause}")
_UNKNOWN_RULE = Text("此检查表没有“{rule}”。", "This sheet has no rule “{rule}”.")
_TWICE = Text("第 {point} 点重复填写。", "Point {point} is given twice.")
_POINT_RANGE = Text(f"测点编号应为 1 至 {MAX_POINT}。", f"Points are numbered from 1 to {MAX_POINT}.")
_ONE_VALUE = Text(
    "每个测点应填且只填一项：实测值、偏差、原始读数、是否符合，或不适用的理由。",
    "A point takes exactly one of: a measured value, a deviation, raw readings, conforms, or why it does not apply.",
)
_REQUIRED = Text("此项必须检查，不能记为不适用。", "This item is required, and cannot be marked as not applicable.")
_NO_REASON = Text("记为不适用须写明理由。", "“Not applicable” needs a reason.")
_BOTH = Text("同一项不能既有读数又记为不适用。", "An item cannot have readings and also be not applicable.")
_EXPECTS = {
    "check": Text("此项应填写是否符合。", "This item takes “conforms” or “does not conform”."),
    "value": Text("此项应填写实测值。", "This item takes a measured value."),
    "": Text("此项应填写实测值或偏差。", "This item takes a measured value or a deviation."),
    "diagonals": Text(
        "此项应填写对角线差，或两条对角线的长度。", "This item takes the difference, or the lengths of both diagonals."
    ),
    "twist": Text(
        "此项应填写翘曲值，或两线之间的一个间距。", "This item takes the twist, or the one gap between the lines."
    ),
}
_OTHER_NOMINAL = Text(
    "填写的设计值 {given} 与本表的设计值 {nominal} 不符。",
    "The nominal size given, {given}, is not this sheet's {nominal}.",
)
_NO_NOMINAL = Text("实测值须附设计值，或改填偏差。", "A measured value needs its nominal size; or give the deviation.")
_NOT_FINITE = Text("读数不是数字。", "The reading is not a number.")
_OWN_LIMITS = Text(
    "此项的限值随部位而异，而该部位未列出。",
    "This item's limits differ from place to place, and this place is not listed.",
)
_NO_SUCH_EXTREME = Text(
    "只有偏差可记为最大偏差，只有带正负号的偏差可记为最高值、最低值。",
    "Only a deviation can be the “largest”, and only a signed one the “highest” or the “lowest”.",
)
_EXTREME_TWICE = Text("同一极值重复填写。", "The same extreme is given twice.")
_AMONG = Text(
    "只有极值能代表其他部位，且各部位须为此项所列。",
    "Only an extreme answers for other places, and each place must be one that this item lists.",
)
_TOGETHER = Text("只有符合要求的目测项可以一并确认。", "Only checks that conform can be answered together.")


@dataclass(frozen=True, slots=True)
class Entry:
    """One point as it was entered. `not_applicable` holds the reason.

    With `extreme` it is no numbered point, but the largest, highest or lowest of all the points at its location and
    at those in `among`. A check is `together` when it was answered with others in one tap.
    """

    rule: str
    location: str = ""
    point: int = 1
    measured: Decimal | None = None
    nominal: Decimal | None = None
    deviation: Decimal | None = None
    raw: tuple[Decimal, ...] = ()
    conforms: bool | None = None
    not_applicable: str = ""
    note: str = ""
    extreme: str = ""
    among: tuple[str, ...] = ()
    together: bool = False


@dataclass(frozen=True, slots=True)
class JudgedPoint:
    """`deviation` keeps its sign. For a `value` rule it is the reading itself, and for a check it is None.

    An extreme has the number 0.
    """

    entry: Entry
    number: int
    axis: str
    deviation: Decimal | None
    verdict: Verdict


@dataclass(frozen=True, slots=True)
class Result:
    """One item at one location. An `extra` result is at a location that the blank does not list."""

    line: Line
    verdict: Verdict
    deviation: Decimal | None = None
    points: tuple[JudgedPoint, ...] = ()
    missing: tuple[int, ...] = ()
    gross: bool = False
    extra: bool = False
    reason: str = ""
    way: Way = Way.EVERY_POINT


@dataclass(frozen=True, slots=True)
class Judgement:
    verdict: Verdict
    results: tuple[Result, ...]


_Numbered = list[tuple[int, Entry]]


def judge_sheet(blank: Blank, entries: Iterable[Entry]) -> Judgement:
    """One result for each line, in the blank's order, and then the extra ones."""
    groups: dict[tuple[str, str], _Numbered] = {}
    has_extremes = False
    for index, entry in enumerate(entries):
        groups.setdefault((entry.rule, entry.location), []).append((index, entry))
        has_extremes |= bool(entry.extreme)
        if entry.among:
            _check_among(blank, index, entry)
    results = [_judge(line, groups.pop((line.rule, line.location), [])) for line in blank.lines]
    extra = [replace(_judge(_unlisted_line(blank, *group[0]), group), extra=True) for group in groups.values()]
    if has_extremes:
        results = _answered_by_extremes(results)
    complete = any(result.points for result in results) and all(r.verdict is not Verdict.INCOMPLETE for r in results)
    results += extra
    if any(result.verdict is Verdict.FAIL for result in results):
        return Judgement(Verdict.FAIL, tuple(results))
    return Judgement(Verdict.PASS if complete else Verdict.INCOMPLETE, tuple(results))


def judge_points(line: Line, entries: Iterable[Entry]) -> Result:
    """Judge just the points given, however many the rule asks for."""
    numbered = list(enumerate(entries))
    return _judge(line, numbered, every_point=not numbered)


def meets(line: Line, deviations: Iterable[Decimal | None]) -> bool:
    """Whether readings that were judged by other limits also lie within this line's."""
    return all(deviation is None or _within(line, deviation) for deviation in deviations)


def _check_among(blank: Blank, index: int, entry: Entry) -> None:
    places = {line.location for line in blank.lines if line.rule == entry.rule}
    if not (entry.extreme and places.issuperset([entry.location, *entry.among])):
        raise _refusal(_unlisted_line(blank, index, entry), index, _AMONG)


def _answered_by_extremes(results: Sequence[Result]) -> list[Result]:
    """Complete each line whose points are known to lie within its limits."""
    readings: dict[tuple[str, str], list[Decimal]] = {}
    for result in results:
        found = [point.deviation for point in result.points if point.deviation is not None]
        readings[result.line.rule, result.line.location] = found
    claims: dict[tuple[str, str], list[tuple[Entry, Decimal]]] = {}
    for point in (point for result in results for point in result.points):
        if (entry := point.entry).extreme and point.deviation is not None:
            for place in {entry.location, *entry.among}:
                claims.setdefault((entry.rule, place), []).append((entry, point.deviation))

    def answered(result: Result) -> Result:
        line = result.line
        own = claims.get((line.rule, line.location), [])
        stated = {entry.extreme: value for entry, value in own}
        ends = span(stated)
        if result.verdict is not Verdict.INCOMPLETE or line.blocked or ends is None or len(stated) < len(own):
            return result
        # Only the places that every one of these extremes speaks of. A reading there beyond them proves them wrong.
        places = set.intersection(*({entry.location, *entry.among} for entry, _value in own))
        if any(not ends[0] <= value <= ends[1] for place in places for value in readings[line.rule, place]):
            return result
        if not meets(line, trial_values(ends)):
            is_advice = any(point.verdict is Verdict.WARN for point in result.points)
            return replace(result, verdict=Verdict.WARN, missing=()) if is_advice else result
        way = Way.EXTREME if result.way is Way.EXTREME else Way.BY_THE_WORST
        return replace(result, verdict=Verdict.PASS, missing=(), way=way)

    return list(map(answered, results))


def _unlisted_line(blank: Blank, index: int, entry: Entry) -> Line:
    siblings = [line for line in blank.lines if line.rule == entry.rule]
    if not siblings:
        raise InputError(_UNKNOWN_RULE.format(rule=entry.rule[:170]), field=f"entries[{index}]", code="unknown-rule")
    line = replace(siblings[0], location=entry.location, optional=False)
    if any(other.nominal != line.nominal for other in siblings):
        line = replace(line, nominal=None, needs_nominal=True)
    if any((other.lower, other.upper) != (line.lower, line.upper) for other in siblings):
        line = replace(line, lower=None, upper=None, shown_lower=None, shown_upper=None, blocked=_OWN_LIMITS)
    return line


def _refusal(line: Line, index: int, cause: Text, code: str = "invalid") -> InputError:
    name = Text(f"{line.name.zh} {line.location}".strip(), f"{line.name.en} {line.location}".strip())
    return InputError(_AT.format(name=name, cause=cause), field=f"entries[{index}]", code=code)


def _judge(line: Line, group: _Numbered, *, every_point: bool = True) -> Result:
    breach = Verdict.WARN if line.force == "should" else Verdict.FAIL
    inside = Verdict.INCOMPLETE if line.blocked else Verdict.PASS
    asked = line.points
    judged: dict[int, JudgedPoint] = {}
    extremes: dict[str, JudgedPoint] = {}
    for index, entry in group:
        number = entry.point
        given = (entry.measured is not None) + (entry.deviation is not None) + (entry.conforms is not None)
        if given + bool(entry.raw) + bool(entry.not_applicable) != 1:
            raise _refusal(line, index, _ONE_VALUE)
        if entry.not_applicable:
            return _not_applicable(line, index, entry, group)
        if entry.together and entry.conforms is not True:
            raise _refusal(line, index, _TOGETHER)
        if entry.extreme:
            if entry.extreme not in TAKEN_BY.get(line.kind, ()):
                raise _refusal(line, index, _NO_SUCH_EXTREME)
            if entry.extreme in extremes:
                raise _refusal(line, index, _EXTREME_TWICE, "point-twice")
        elif not 1 <= number <= MAX_POINT:
            raise _refusal(line, index, _POINT_RANGE)
        elif number in judged:
            raise _refusal(line, index, _TWICE.format(point=number), "point-twice")
        deviation = _deviation(line, index, entry)
        conforms = entry.conforms is True if deviation is None else _within(line, deviation)
        if entry.extreme:
            extremes[entry.extreme] = JudgedPoint(entry, 0, "", deviation, inside if conforms else breach)
        else:
            axis = asked[(number - 1) % len(asked)].axis
            judged[number] = JudgedPoint(entry, number, axis, deviation, inside if conforms else breach)

    points = (*extremes.values(), *(judged[number] for number in sorted(judged)))
    missing = tuple(point.number for point in asked if point.number not in judged) if every_point else ()
    breaches = [point for point in points if point.verdict is breach]
    way = Way.EXTREME if extremes and missing else Way.EVERY_POINT
    if line.kind == "check" and any(point.entry.together for point in points):
        way = Way.TOGETHER
    if breaches and breach is Verdict.FAIL:
        return Result(line, breach, _recorded(line, breaches), points, missing, _is_gross(line, breaches), way=way)
    verdict = Verdict.INCOMPLETE if missing or line.blocked else breach if breaches else Verdict.PASS
    return Result(line, verdict, _recorded(line, breaches or points), points, missing, way=way)


def _not_applicable(line: Line, index: int, entry: Entry, group: _Numbered) -> Result:
    if not line.optional:
        raise _refusal(line, index, _REQUIRED, "required")
    if not entry.not_applicable.strip():
        raise _refusal(line, index, _NO_REASON)
    if len(group) > 1:
        raise _refusal(line, index, _BOTH)
    return Result(line, Verdict.NOT_APPLICABLE, reason=entry.not_applicable.strip())


def _deviation(line: Line, index: int, entry: Entry) -> Decimal | None:
    kind, measured, raw = line.kind, entry.measured, entry.raw
    if kind == "check":
        if entry.conforms is None:
            raise _refusal(line, index, _EXPECTS[kind])
        return None
    for number in (measured, entry.deviation, entry.nominal, *raw):
        if number is not None and not number.is_finite():
            raise _refusal(line, index, _NOT_FINITE)
    nominal = entry.nominal if line.nominal is None else line.nominal
    if entry.nominal is not None and nominal is not None and entry.nominal != nominal:
        cause = _OTHER_NOMINAL.format(given=plain(entry.nominal), nominal=plain(nominal))
        raise _refusal(line, index, cause, "other-nominal")
    if kind == "value":
        if measured is None:
            raise _refusal(line, index, _EXPECTS[kind])
        return measured
    if measured is not None:
        if nominal is None and line.needs_nominal:
            raise _refusal(line, index, _NO_NOMINAL, "needs-nominal")
        return measured if nominal is None else measured - nominal
    if entry.deviation is not None:
        return entry.deviation
    if line.raw == "diagonals" and len(raw) == 2 and min(raw) > 0:
        return raw[0] - raw[1]
    if line.raw == "twist" and len(raw) == 1:
        return raw[0] * 2
    raise _refusal(line, index, _EXPECTS[line.raw])


def _within(line: Line, deviation: Decimal) -> bool:
    if line.kind == "magnitude":
        deviation = deviation.copy_abs()
    lower, upper = line.lower, line.upper
    if lower is not None and (deviation <= lower if line.lower_strict else deviation < lower):
        return False
    return upper is None or (deviation < upper if line.upper_strict else deviation <= upper)


def _recorded(line: Line, points: Sequence[JudgedPoint]) -> Decimal | None:
    """The largest deviation, the first of equals; of plain values, the one with least margin to a limit."""
    deviations = [point.deviation for point in points if point.deviation is not None]
    if not deviations:
        return None
    if line.kind == "value":
        return min(deviations, key=lambda value: _margin(line, value))
    largest = max(deviations, key=abs)
    return abs(largest) if line.kind == "magnitude" else largest


def _margin(line: Line, value: Decimal) -> Decimal:
    margins = [] if line.lower is None else [value - line.lower]
    if line.upper is not None:
        margins.append(line.upper - value)
    return min(margins, default=Decimal(0))


def _is_gross(line: Line, breaches: Sequence[JudgedPoint]) -> bool:
    for point in breaches:
        if point.deviation is not None:
            size = abs(point.deviation) if line.kind == "magnitude" else point.deviation
            too_low = line.gross_lower is not None and size < line.gross_lower
            if too_low or (line.gross_upper is not None and size > line.gross_upper):
                return True
    return False
