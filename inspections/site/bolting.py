"""Where a node's bolts stand, and the torques that they are worked to."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property, lru_cache
from operator import attrgetter
from uuid import UUID
from zoneinfo import ZoneInfo

from django.utils import timezone

from inspections.core import ledger
from inspections.core.models import Scope
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.register.queries import constants_of, is_calibrated
from inspections.site import clicks
from inspections.site.bolt_records import records_of
from inspections.site.models import BoltingRules, CoefficientTest, Fastening, Node, NodeCount, Tightening, TorqueCheck
from inspections.site.models.bolts import TorqueReading
from inspections.site.models.field_record import IN_FORCE
from inspections.site.windows import last_placed
from tolerances.bolts import torque
from tolerances.bolts.checks import WINDOW_CLOSES, WINDOW_OPENS, Check, CheckProgress, check_progress, threads_usual
from tolerances.constants import Constants
from tolerances.registry import sampling_plan
from tolerances.sampling import draw, sample_size
from tolerances.text import Text

TORQUE_NODES = "gb50205/torque-nodes"
TORQUE_BOLTS = "gb50205/torque-bolts"
THREAD_NODES = "gb50205/thread-nodes"
FIRST, FINAL = Tightening.Step.FIRST, Tightening.Step.FINAL
# The newton metre, however it is spelt.
TORQUE_UNIT = r"^(n.?m|牛.?米)$"


@lru_cache(maxsize=64)
def is_torque_unit(unit: str) -> bool:
    return bool(re.match(TORQUE_UNIT, unit, re.IGNORECASE))


@read_once
def rules_of(project: Scope) -> BoltingRules | None:
    return ledger.in_order(BoltingRules.objects.filter(scope=project)).last()


def coefficient_tests(lot_ids: Iterable[UUID | None]) -> list[CoefficientTest]:
    return list(_coefficient_tests(frozenset(filter(None, lot_ids))))


@read_once
def _coefficient_tests(lot_ids: frozenset[UUID]) -> list[CoefficientTest]:
    return list(CoefficientTest.objects.filter(IN_FORCE, bolt_lot__in=lot_ids).select_related("scope", "bolt_lot"))


def coefficient_at(node: Node, moment: datetime, tests: Sequence[CoefficientTest] | None = None) -> Decimal | None:
    """From the latest test of the node's lot and size, if that passed and is still in date."""
    if not (node.bolt_lot_id and (mark := node.mark)):
        return None
    for test in reversed(coefficient_tests([node.bolt_lot_id]) if tests is None else tests):
        if (test.bolt_lot_id, test.grade, test.size) == (node.bolt_lot_id, mark.grade, mark.size):
            if test.done_at > moment:
                continue
            in_date = moment.astimezone(test.scope.zone).date() <= test.valid_until
            return Decimal(test.mean) if in_date and test.verdict == Verdict.PASS else None
    return None


def current_targets(project: Scope, nodes: Sequence[Node]) -> dict[UUID, torque.Targets | None]:
    """What each node would be tightened to now, in two queries."""
    tests, rules, now = coefficient_tests(node.bolt_lot_id for node in nodes), rules_of(project), timezone.now()
    likeness = attrgetter("bolt_lot_id", *Node.DESIGN)
    alike = {likeness(node): node for node in nodes}
    constants = constants_of(project)
    targets = {key: targets_of(one, coefficient_at(one, now, tests), rules, constants) for key, one in alike.items()}
    return {node.pk: targets[likeness(node)] for node in nodes}


def targets_of(
    node: Node, coefficient: Decimal | None, rules: BoltingRules | None, constants: Constants | None = None
) -> torque.Targets | None:
    if not (mark := node.mark) or not (coefficient or node.stated_nm):
        return None
    percent = rules.tolerance_percent if rules else torque.DEFAULT_TOLERANCE_PERCENT
    return torque.targets(
        mark.grade,
        mark.size,
        coefficient,
        stated_nm=node.stated_nm,
        tolerance_percent=percent,
        constants=constants or constants_of(node.scope),
    )


def sampled(codes: Mapping[UUID, str], plan: str, seed: str) -> list[UUID]:
    """Of nodes given as id and code. The draw goes by the codes, so that anyone can repeat it."""
    return draw(codes, sample_size(sampling_plan(plan), len(codes)), f"{seed}/{plan}", key=codes.__getitem__)


def from_the_centre(bolts: range) -> list[int]:
    """The order of tightening, which lets the plates settle outwards."""
    columns = len(bolts) // 2
    return sorted(bolts, key=lambda bolt: abs(2 * ((bolt - 1) % columns) - columns + 1))


@dataclass
class NodeState:
    """A node with its records in force, oldest first. `seed` is that of its storey's draw, once there is one.

    A pass counts only if it came after `placed_at`, from a wrench that was calibrated that day. A failure always does.
    """

    node: Node
    seed: str = ""
    tightenings: list[Tightening] = field(default_factory=list)
    checks: list[TorqueCheck] = field(default_factory=list)
    counts: list[NodeCount] = field(default_factory=list)
    placed_at: datetime | None = None
    wrench_failures: dict[UUID, list[datetime]] = field(default_factory=dict)
    # By wrench and day.
    _calibrated: dict[tuple[UUID, date], bool] = field(default_factory=dict, init=False, repr=False, compare=False)

    def latest(self, bolt: int, step: str = FINAL, until: datetime | None = None) -> Tightening | None:
        for one in reversed(self.tightenings):
            if one.bolt == bolt and one.step == step and (until is None or one.done_at <= until):
                return one
        return None

    def count_of(self, what: str) -> NodeCount | None:
        """The last count, unless it passes bolts that were not yet there."""
        last = next((count for count in reversed(self.counts) if count.of == what), None)
        if last is None or last.verdict == Verdict.FAIL:
            return last
        fitted = self._fitted_at() if what == NodeCount.Of.THREADS else []
        return None if self.is_early(last) or any(last.done_at < moment for moment in fitted) else last

    def _fitted_at(self) -> list[datetime]:
        """When each bolt that is there now was first made tight."""
        moments = [count.done_at for count in self.counts if count.of == NodeCount.Of.TAILS][-1:]
        for bolt in self.node.bolts:
            first = self.latest(bolt, FIRST)
            finals = (t.done_at for t in self.tightenings if (t.bolt, t.step) == (bolt, FINAL))
            moments += [moment for moment in finals if not first or moment >= first.done_at][:1]
        return moments

    def is_early(self, record: TorqueReading | NodeCount) -> bool:
        return self.placed_at is not None and record.done_at < self.placed_at

    def is_calibrated(self, reading: TorqueReading) -> bool:
        """By the certificates as they now stand: one may have been entered late, or withdrawn."""
        if (key := (reading.wrench_id, self._day(reading))) not in self._calibrated:
            self._calibrated[key] = is_calibrated(reading.wrench, key[1])
        return self._calibrated[key]

    def _day(self, reading: TorqueReading) -> date:
        return reading.done_at.astimezone(self._zone).date()

    @cached_property
    def _zone(self) -> ZoneInfo:
        return self.node.scope.zone

    def click_fault(self, record: Tightening) -> Text | None:
        return (
            clicks.fault_of(record.wrench_check, record.done_at, self.wrench_failures) if record.wrench_check else None
        )

    def _counts(self, reading: TorqueReading) -> bool:
        if isinstance(reading, Tightening) and reading.wrench_check_id and self.click_fault(reading):
            return False
        return not self.is_early(reading) and is_torque_unit(reading.wrench.unit) and self.is_calibrated(reading)

    def first_pass(self, bolt: int) -> Tightening | None:
        """The last one that counts. A bolt of another lot is a new bolt, and needs its own."""
        passes = [t for t in self.tightenings if t.bolt == bolt and t.step == FIRST and self._counts(t)]
        first, final = passes[-1] if passes else None, self.latest(bolt)
        if first and final and first.done_at <= final.done_at and first.bolt_lot_id not in (None, final.bolt_lot_id):
            return None
        return None if first and self.is_redone_over_days(first) else first

    def is_redone_over_days(self, first: Tightening) -> bool:
        """Whether the final pass that completes it came on a later day. A bolt's very first two open a finding."""
        own = [t for t in self.tightenings if t.bolt == first.bolt]
        if len(own) <= 2:
            return False
        finals = (t for t in own if t.step == FINAL and t.done_at >= first.done_at and self._counts(t))
        final = next(finals, None)
        if final is None or self._day(final) == self._day(first):
            return False
        return any(t not in (first, final) and t.done_at < final.done_at for t in own)

    @property
    def counted_checks(self) -> list[TorqueCheck]:
        return [c for c in self.checks if c.verdict == Verdict.FAIL or (c.verdict == Verdict.PASS and self._counts(c))]

    @property
    def fastenings(self) -> list[Tightening | NodeCount]:
        """What last made it tight: each bolt's final pass, or the count of its tails."""
        tails = [count for count in self.counts if count.of == NodeCount.Of.TAILS]
        return [*filter(None, map(self.latest, self.node.bolts)), *tails[-1:]]

    @property
    def lot_ids(self) -> set[UUID | None]:
        """The lots of its bolts as they were fastened. For a bolt that is yet to be, the one that the node names."""
        records = self.fastenings
        needed = 1 if self.node.fastening == Fastening.TWIST_OFF else len(self.node.bolts)
        return {record.bolt_lot_id for record in records} | (
            {self.node.bolt_lot_id} if len(records) < needed else set()
        )

    @property
    def threads(self) -> list[int]:
        """By bolt. One or four opens no finding, so it stands against a later count until the bolt is fastened anew."""
        standing: dict[int, tuple[int, NodeCount]] = {}
        for count in (count for count in self.counts if count.of == NodeCount.Of.THREADS):
            for bolt, value in enumerate(count.values, 1):
                was, earlier = standing.get(bolt, (value, count))
                odd = earlier.verdict == Verdict.WARN and not threads_usual(was)
                if not odd or earlier is count or self._fastened_between(bolt, earlier.done_at, count.done_at):
                    standing[bolt] = (value, count)
        return [value for value, _count in standing.values()]

    def _fastened_between(self, bolt: int, start: datetime, end: datetime) -> bool:
        moments = [t.done_at for t in self.tightenings if (t.bolt, t.step) == (bolt, FINAL)]
        moments += [count.done_at for count in self.counts if count.of == NodeCount.Of.TAILS]
        return any(start < moment <= end for moment in moments)

    def is_tight(self, bolt: int) -> bool:
        first, final = self.first_pass(bolt), self.latest(bolt)
        if not (first and final and first.done_at <= final.done_at):
            return False
        return final.verdict == Verdict.PASS and self._counts(final)

    @cached_property
    def progress(self) -> CheckProgress:
        bolts = self.node.bolts
        order = draw(bolts, len(bolts), f"{self.seed}/{self.node.code}")
        finals = {bolt: [t.done_at for t in self.tightenings if (t.bolt, t.step) == (bolt, FINAL)] for bolt in bolts}
        judged = [Check(check.bolt, check.done_at, check.verdict == Verdict.PASS) for check in self.counted_checks]
        return check_progress(order, sample_size(sampling_plan(TORQUE_BOLTS), len(bolts)), finals, judged)

    @property
    def has_failed_check(self) -> bool:
        return any(check.verdict == Verdict.FAIL for check in self.checks)

    @property
    def next_tightening(self) -> tuple[int, str] | None:
        """Every first pass comes before any final one."""
        if self.node.fastening != Fastening.TORQUE:
            return None
        order = from_the_centre(self.node.bolts)
        waiting = [(bolt, FIRST) for bolt in order if not self.first_pass(bolt)]
        waiting += [(bolt, FINAL) for bolt in order if not self.is_tight(bolt) or bolt in self.progress.to_retighten]
        return waiting[0] if waiting else None

    @property
    def is_fastened(self) -> bool:
        """For bolted nodes. A welded one answers through its sheet."""
        if self.node.fastening == Fastening.TWIST_OFF:
            return bool((tails := self.count_of(NodeCount.Of.TAILS)) and tails.verdict == Verdict.PASS)
        return self.node.fastening == Fastening.TORQUE and self.next_tightening is None

    def window(self, bolt: int) -> tuple[datetime, datetime] | None:
        final = self.latest(bolt)
        return (final.done_at + WINDOW_OPENS, final.done_at + WINDOW_CLOSES) if final else None


def states_of(nodes: Iterable[Node], seeds: dict[object, str] | None = None) -> list[NodeState]:
    """In a few queries. `seeds` goes by storey id."""
    by_id = {node.pk: node for node in nodes}
    placed, records = last_placed(node.joint for node in by_id.values()), records_of(by_id)
    failures = clicks.failed_checks(one.wrench_id for own in records.values() for one in own[0] if one.wrench_check_id)
    states, calibrated = [], dict[tuple[UUID, date], bool]()
    for pk, node in by_id.items():
        seed, (tightenings, checks, counts) = (seeds or {}).get(node.joint.storey_id, ""), records[pk]
        state = NodeState(node, seed, [*tightenings], [*checks], [*counts], placed.get(node.joint_id), failures)
        state._calibrated = calibrated
        states.append(state)
    return states
