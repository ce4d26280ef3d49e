"""A concrete lot's verdict. It is worked out afresh from its sets, so it always agrees with them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import islice
from uuid import UUID

from django.db.models import QuerySet

from inspections.core.verdicts import Verdict
from inspections.lab.credibility import doubts, strays
from inspections.lab.models import ConcreteLot, Curing, InPlaceTest, Purpose, SetVerdict, SpecimenResult, SpecimenSet
from inspections.register.queries import constants_of
from inspections.sheets.models import Disposition, Finding
from tolerances.strength.concrete_lots import (
    HISTORY_DAYS,
    MAX_SETS,
    SETS_WITH_KNOWN_SIGMA,
    LotStrength,
    concrete_lot,
    why_sigma_is_unknown,
)
from tolerances.text import Text

CAUSE = "strength"
METHOD_NAMES = {
    "non-statistical": Text("非统计方法", "Non-statistical"),
    "statistical": Text("统计方法（标准差未知）", "Statistical"),
    "known-sigma": Text("统计方法（标准差已知）", "Statistical, with a known deviation"),
}

_AWAITED = Text("{code} 尚未试验，{day} 到期。", "{code} is not tested yet; it is due on {day}.")
_VOID = Text("{code} 结果无效，且没有备用试件替代。", "{code} is void, and no spare set replaces it.")
_LATE = Text("{code} 超龄期试验，尚无可计入的结果。", "{code} was tested late, and has no result that counts.")
_IMPOSSIBLE = Text("{code} 的结果不予计入：{why}", "The result of {code} does not count. {why}")
_LEFT_OVER = Text("{code} 未凑足连续 3 组。", "{code} is not part of a full group of three.")
_NO_SETS = Text("没有有效的试件组。", "There is no valid set.")
_TOO_MANY = Text("试件组过多，请划分为较短的时段。", "There are too many sets. Divide the period.")


class Outcomes:
    """What became of some sets: which results cannot be true, and what stands in for those that have none."""

    def __init__(self, sets: Sequence[SpecimenSet]) -> None:
        self.doubts = doubts(sets)
        without = [one.pk for one in sets if one.verdict == SetVerdict.VOID or one.pk in self.doubts]
        self.replaced = set(SpecimenSet.objects.filter(replaces__in=without).values_list("replaces", flat=True))
        decided = (InPlaceTest.State.CONFIRMED, InPlaceTest.State.FAILED)
        tests = InPlaceTest.objects.filter(specimen_set__in=without, state__in=decided)
        # A failed test answers too: its finding then governs. A set counts once, so not beside its spare.
        self.answers = {test.specimen_set_id: test for test in tests if test.specimen_set_id not in self.replaced}

    def has_strength(self, one: SpecimenSet) -> bool:
        return one.strength_mpa is not None and one.pk not in self.doubts

    def is_wanting(self, one: SpecimenSet) -> bool:
        """It will never have a result of its own, and nothing stands in for it."""
        settled = self.has_strength(one) or one.pk in self.replaced or one.pk in self.answers
        return one.verdict != SetVerdict.AWAITED and not settled


@dataclass(frozen=True)
class Group:
    """Sets that are judged together: the whole lot, or three at a time when the deviation is known."""

    sets: list[SpecimenSet]
    strength: LotStrength


@dataclass(frozen=True)
class Evaluation:
    sets: list[SpecimenSet]
    groups: list[Group]
    missing: list[Text]
    finding: Finding | None
    in_place: Sequence[InPlaceTest] = ()
    unknown_sigma: Text | None = None
    """Why the record does not bear out the lot's stated deviation."""

    @property
    def stands_failed(self) -> bool:
        """It failed, and nobody has accepted the concrete on a laboratory's, a designer's or an agreed plan's word."""
        return not self.finding.is_concession if self.finding else self.falls_short

    @property
    def falls_short(self) -> bool:
        return any(group.strength.verdict == Verdict.FAIL for group in self.groups)

    @property
    def verdict(self) -> Verdict:
        """Sets that are added later never hide a failure."""
        if self.falls_short or self.finding:
            return Verdict.FAIL
        return Verdict.INCOMPLETE if self.missing else Verdict.PASS

    @property
    def method(self) -> str | None:
        return self.groups[0].strength.method if self.groups else None


def sets_of(lot: ConcreteLot) -> QuerySet[SpecimenSet]:
    sets = SpecimenSet.objects.filter(
        scope=lot.scope_id,
        purpose=Purpose.ACCEPTANCE,
        curing=Curing.STANDARD,
        grade=lot.grade,
        age_days=lot.age_days,
        cast_on__range=(lot.cast_from, lot.cast_to),
    )
    return (sets.filter(mix=lot.mix) if lot.mix else sets).order_by("cast_on", "created_at")


def lots_with(specimens: SpecimenSet) -> QuerySet[ConcreteLot]:
    if not (specimens.is_judged_in_a_lot and specimens.grade and specimens.age_days):
        return ConcreteLot.objects.none()
    return ConcreteLot.objects.filter(
        scope=specimens.scope_id,
        grade=specimens.grade,
        age_days=specimens.age_days,
        mix__in=("", specimens.mix),
        cast_from__lte=specimens.cast_on,
        cast_to__gte=specimens.cast_on,
    )


def strength_findings() -> QuerySet[Finding]:
    """Those for low strength, but for any that turned out to be a slip in the record."""
    return Finding.objects.filter(cause=CAUSE).exclude(disposition=Disposition.CORRECTED).order_by("-number")


def is_in(lot: ConcreteLot, one: SpecimenSet) -> bool:
    """What `sets_of` asks of the database, for records in hand."""
    return _is_like(lot, one) and lot.cast_from <= one.cast_on <= lot.cast_to


def lots_holding(sets: Iterable[SpecimenSet]) -> list[ConcreteLot]:
    """The lots that hold any of these sets, in one query."""
    judged = [one for one in sets if one.is_judged_in_a_lot]
    if not judged:
        return []
    days = [one.cast_on for one in judged]
    near = ConcreteLot.objects.filter(
        scope__in={one.scope_id for one in judged}, cast_from__lte=max(days), cast_to__gte=min(days)
    )
    return [lot for lot in near.order_by("created_at") if any(is_in(lot, one) for one in judged)]


def evaluate(lot: ConcreteLot) -> Evaluation:
    return evaluations([lot])[lot.pk]


def evaluations(lots: Sequence[ConcreteLot]) -> dict[UUID, Evaluation]:
    """By each lot's id, in a fixed number of queries."""
    if not lots:
        return {}
    near = SpecimenSet.objects.filter(
        scope__in={lot.scope_id for lot in lots},
        purpose=Purpose.ACCEPTANCE,
        grade__in={lot.grade for lot in lots},
        cast_on__range=(min(map(_history_from, lots)), max(lot.cast_to for lot in lots)),
    )
    sets = [
        one
        for one in near.select_related("scope", "taken_for").order_by("cast_on", "created_at")
        if any(_bears_on(lot, one) for lot in lots)
    ]
    outcomes, of_other_work = Outcomes(sets), strays(sets)
    # The newest, unless an earlier one is still open.
    failures = strength_findings().filter(subject__in=[lot.pk for lot in lots])
    findings = {finding.subject_id: finding for finding in sorted(failures, key=lambda f: (f.is_open, f.number))}
    return {
        lot.pk: _evaluate(
            lot, [one for one in sets if _bears_on(lot, one)], outcomes, findings.get(lot.pk), of_other_work
        )
        for lot in lots
    }


def _is_like(lot: ConcreteLot, one: SpecimenSet) -> bool:
    same = (one.scope_id, one.grade, one.age_days) == (lot.scope_id, lot.grade, lot.age_days)
    return same and one.is_judged_in_a_lot and lot.mix in ("", one.mix)


def _history_from(lot: ConcreteLot) -> date:
    days = 0 if lot.sigma0 is None else min(HISTORY_DAYS, (lot.cast_from - date.min).days)
    return lot.cast_from - timedelta(days=days)


def _bears_on(lot: ConcreteLot, one: SpecimenSet) -> bool:
    return _is_like(lot, one) and _history_from(lot) <= one.cast_on <= lot.cast_to


def _evaluate(
    lot: ConcreteLot, like: list[SpecimenSet], outcomes: Outcomes, finding: Finding | None, of_other_work: set[UUID]
) -> Evaluation:
    """A test of the work answers for its set, and stays out of the statistics: it is no standard-cured cube."""
    sets = [one for one in like if one.cast_on >= lot.cast_from]
    awaited = [one for one in sets if one.verdict == SetVerdict.AWAITED]
    counted = [one for one in sets if one.verdict == SetVerdict.AWAITED or outcomes.has_strength(one)]
    answers = [outcomes.answers[one.pk] for one in sets if one.pk in outcomes.answers]
    missing = [_AWAITED.format(code=one.code, day=one.due_on) for one in awaited]
    missing += [_why_no_result(one, outcomes) for one in sets if outcomes.is_wanting(one)]
    if not (counted or answers):
        missing.append(_NO_SETS)
    unknown_sigma = None
    if lot.sigma0 is not None:
        history = [one.strength_mpa for one in like if one.cast_on < lot.cast_from and outcomes.has_strength(one)]
        if unknown_sigma := why_sigma_is_unknown(lot.sigma0, history, constants_of(lot.scope)):
            missing.append(unknown_sigma)

    groups, ungrouped = _groups(lot, counted)
    # A set that is not of its own batch or shift can fail a lot, and never lifts one.
    own = [one for one in counted if one.pk not in of_other_work]
    if own != counted and any(group.strength.verdict == Verdict.FAIL for group in _groups(lot, own)[0]):
        groups, ungrouped = _groups(lot, own)
    return Evaluation(sets, groups, missing + ungrouped, finding, answers, unknown_sigma)


def _groups(lot: ConcreteLot, counted: list[SpecimenSet]) -> tuple[list[Group], list[Text]]:
    """Those that can be judged, and why some sets are in none."""
    size = len(counted) if lot.sigma0 is None else SETS_WITH_KNOWN_SIGMA
    groups, missing, remaining = [], [], iter(counted)
    while together := list(islice(remaining, size)):
        results = [one.strength_mpa for one in together]
        if len(together) < size:
            missing += [_LEFT_OVER.format(code=one.code) for one in together]
        elif size > MAX_SETS:
            missing.append(_TOO_MANY)
        elif None not in results:
            groups.append(Group(together, concrete_lot(lot.grade, results, lot.sigma0, constants_of(lot.scope))))
    return groups, missing


def passes_as_it_was_judged(lot: ConcreteLot, sets: Sequence[SpecimenSet], failure: Finding) -> bool:
    """Whether the very sets on which the lot failed pass, as they now stand. Adding or voiding one does not help."""
    before = SpecimenResult.objects.filter(specimen_set__in=sets, created_at__lte=failure.created_at)
    ids = set(before.exclude(verdict=SetVerdict.VOID).values_list("specimen_set", flat=True))
    judged = [one for one in sets if one.pk in ids]
    groups, _ungrouped = _groups(lot, judged)
    all_valid = all(one.strength_mpa is not None for one in judged)
    return all_valid and bool(groups) and all(group.strength.verdict == Verdict.PASS for group in groups)


def _why_no_result(one: SpecimenSet, outcomes: Outcomes) -> Text:
    if why := outcomes.doubts.get(one.pk):
        return _IMPOSSIBLE.format(code=one.code, why=why)
    return (_LATE if one.is_late_on(one.tested_on) else _VOID).format(code=one.code)
