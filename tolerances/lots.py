"""The verdict on an acceptance lot, from the counts of each item's results."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tolerances.errors import InputError
from tolerances.formulas import cut
from tolerances.text import Text
from tolerances.verdicts import Verdict

PASS_PERCENT = 80

_NEGATIVE = Text("数量不能为负。", "A count cannot be negative.")
_TOO_MANY_PASSED = Text("合格数不能多于已检数。", "More results passed than were inspected.")


@dataclass(frozen=True, slots=True)
class Tally:
    """One item's results: one item at one location on one subject is one result, whatever its points."""

    dominant: bool
    required: int
    inspected: int
    passed: int
    awaited: int = 0
    # Where the item gathers several rules or types, the results of each. Rates are never pooled: the weakest governs.
    parts: tuple["Tally", ...] = ()
    pass_percent: Fraction | int = PASS_PERCENT

    def __post_init__(self) -> None:
        if min(self.required, self.inspected, self.passed, self.awaited) < 0:
            raise InputError(_NEGATIVE)
        if self.passed > self.inspected:
            raise InputError(_TOO_MANY_PASSED, field="passed")

    @property
    def short(self) -> int:
        return max(0, self.required - self.inspected)

    @property
    def rate(self) -> Decimal | None:
        """The pass rate in percent, to 0.1. Rounding never carries it up to the pass mark or to 100."""
        if rates := [rate for part in self.parts if (rate := part.rate) is not None]:
            return min(rates)
        if not self.inspected:
            return None
        exact = Fraction(100 * self.passed, self.inspected)
        rounded = round(exact, 1)
        return cut(exact if exact < rounded and rounded in (self.pass_percent, 100) else rounded, 1)

    @property
    def is_lost(self) -> bool:
        """Whether it would fail even if every result that is still to come passed."""
        failed = self.inspected - self.passed
        if self.dominant or not failed:
            return bool(failed)
        most = max(self.required, self.inspected)
        return 100 * (most - failed) < self.pass_percent * most or any(part.is_lost for part in self.parts)

    @property
    def verdict(self) -> Verdict:
        if any(part.verdict == Verdict.FAIL for part in self.parts):
            return Verdict.FAIL
        if self.dominant and self.passed < self.inspected:
            return Verdict.FAIL
        if not self.short and 100 * self.passed < self.pass_percent * self.inspected:
            return Verdict.FAIL
        if self.short or self.awaited:
            return Verdict.INCOMPLETE
        return Verdict.PASS if self.inspected else Verdict.NOT_APPLICABLE


@dataclass(frozen=True, slots=True)
class LotJudgement:
    verdict: Verdict
    items: tuple[Verdict, ...]


def lot_verdict(tallies: Iterable[Tally], serious_defects: int = 0) -> LotJudgement:
    items = tuple(tally.verdict for tally in tallies)
    if serious_defects or Verdict.FAIL in items:
        return LotJudgement(Verdict.FAIL, items)
    complete = Verdict.PASS in items and Verdict.INCOMPLETE not in items
    return LotJudgement(Verdict.PASS if complete else Verdict.INCOMPLETE, items)
