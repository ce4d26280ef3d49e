"""The lines of a lot's record."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.counting import Count, count_of
from inspections.acceptance.evidence import evidence_for
from inspections.acceptance.rates import Rate, counts, rates_of, tally_of
from inspections.acceptance.samples import PIECES_OF_A_TYPE
from inspections.acceptance.units import Units
from inspections.core.verdicts import Verdict
from inspections.sheets.standing import CONFORMING
from tolerances.format.schema import LotItem
from tolerances.lines import Line
from tolerances.lots import PASS_PERCENT, Tally
from tolerances.text import Text


@dataclass(frozen=True)
class Row:
    """One line of the lot record: an item, or one rule of an item that is a table."""

    item: LotItem
    name: Text
    requirement: Text | None
    checks: Sequence[Check]
    # The plan, in sample units. `count` says what was inspected, and the tally counts results.
    population: int
    minimum: int
    sampled: int
    line: Line | None = None
    rates: Sequence[Rate] = ()
    pass_percent: Fraction | int = PASS_PERCENT
    units: Units = field(default_factory=Units)

    @cached_property
    def count(self) -> Count:
        return count_of(self.units, self.checks)

    @cached_property
    def tally(self) -> Tally:
        return tally_of(self.checks, self.item.dominant, self.rates, self.pass_percent)

    @property
    def weakest(self) -> Rate | None:
        """The part whose rate the row shows, where that is not the rate of all its results together."""
        weakest = min(self.rates, key=lambda rate: rate.tally.rate or 0, default=None)
        return weakest if weakest and weakest.tally.inspected != self.tally.inspected else None

    @property
    def verdict(self) -> str:
        return self.tally.verdict.value

    @property
    def clause(self) -> str:
        return self.line.clause if self.line else self.item.clause

    @property
    def provenance(self) -> str:
        return self.line.provenance if self.line else self.item.provenance

    def provision(self, lot_kind: str) -> str:
        """The key under which what the row cites is confirmed."""
        return self.line.rule if self.line else f"lots:{lot_kind}/{self.item.key}"

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.verdict == Verdict.FAIL]

    @property
    def missing(self) -> list[Check]:
        return [check for check in self.checks if counts(check) and check.verdict not in (*CONFORMING, Verdict.FAIL)]


def rows_of(sources: Sources) -> list[Row]:
    return [row for item in sources.lot.plan.items for row in _rows(sources, item)]


def _rows(sources: Sources, item: LotItem) -> Iterator[Row]:
    evidence = evidence_for(sources, item) if item.source.evidence else sources.from_sheets(item)
    sample = sources.samples.get(item.source.of)
    by_type = bool(sample and sources.lot.limits.pack.sampling[sample.draw.plan].unit == PIECES_OF_A_TYPE)
    percent = Fraction(sources.lot.limits.pack.constants["pass-percent"])
    by_rule: dict[str, list[Check]] = {}
    for check in evidence.checks:
        by_rule.setdefault(check.standing.line.rule if item.source.each and check.standing else "", []).append(check)
    order = {rule: place for place, rule in enumerate(item.source.rules)}
    for rule in sorted(by_rule, key=lambda rule: order.get(rule, len(order))) or [""]:
        checks = by_rule.get(rule, [])
        lines = [_judged_by(check) for check in checks] if rule else []
        name, requirement = (lines[0].name, _allowed(lines)) if lines else (item.name, item.requirement)
        rates = [] if item.dominant else list(rates_of(checks, name, sample, by_type, percent))
        yield Row(
            item,
            name,
            requirement,
            checks,
            *_counts(evidence),
            line=next(iter(lines), None),
            rates=rates,
            pass_percent=percent,
            units=evidence.units,
        )


def _judged_by(check: Check) -> Line:
    assert check.standing
    line, result = check.standing.line, check.standing.result
    # A pass stands only if it meets a figure that was corrected since, and that is the one to print.
    return line if not result or (line.is_corrected and not check.standing.finding) else result.line


def _allowed(lines: Sequence[Line]) -> Text | None:
    """Every limit in use, since L differs from piece to piece."""
    limits = " / ".join(dict.fromkeys(line.allowed for line in lines if line.allowed))
    text = f"{limits} {lines[0].unit}".strip()
    return Text(text, text) if limits else None


def _counts(evidence: Evidence) -> tuple[int, int, int]:
    population, minimum, sampled = (
        len(evidence.checks) if count is None else count
        for count in (evidence.population, evidence.minimum, evidence.sampled)
    )
    return population, minimum, sampled
