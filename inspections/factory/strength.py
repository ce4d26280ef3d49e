"""What a batch's specimen sets prove: strength for demoulding, for early release, and at 28 days."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any
from uuid import UUID

from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.factory.models import Batch, Casting
from inspections.factory.queries import hold_point_settings
from inspections.lab.models import Curing, Material, Purpose, SetVerdict, SpecimenSet
from inspections.lab.queries import sets_for
from inspections.lab.standing import SetStanding, standings
from inspections.register.models import Stage
from inspections.register.queries import pack_of
from tolerances.pack import Pack

PLAN = "factory-concrete"
# GB/T 50107, for a company's pack that gives no plan.
VOLUME_PER_SET = Decimal(100)
AGE_DAYS = 28


def age_needed(pack: Pack) -> int:
    return pack.specimens[PLAN].age_days if PLAN in pack.specimens else AGE_DAYS


def volume_per_set(pack: Pack) -> Decimal:
    plan = pack.specimens.get(PLAN)
    return (plan and plan.volume_per_set) or VOLUME_PER_SET


def sets_needed(batch: Batch, pack: Pack) -> int:
    """A batch is one mix and one shift, so only its volume can raise the count."""
    plan = pack.specimens.get(PLAN)
    return max(plan.sets_per_shift if plan else 1, math.ceil(batch.volume / volume_per_set(pack)))


def speaks_for(batch: Batch, specimens: SpecimenSet) -> bool:
    """One that failed still counts against the batch until the slip is corrected."""
    return batch.gave(specimens) or (specimens.is_conclusive and specimens.verdict == SetVerdict.FAIL)


def newest_result(sets: Sequence[SpecimenSet], purpose: Purpose, on: date) -> SpecimenSet | None:
    """The last valid set that was cured with the pieces and tested by that day. `sets` are in order of testing."""
    fitting = (one for one in reversed(sets) if (one.purpose, one.curing) == (purpose, Curing.SAME_CONDITION))
    return next(
        (one for one in fitting if one.strength_mpa is not None and one.tested_on and one.tested_on <= on), None
    )


@dataclass(frozen=True)
class Acceptance:
    """The 28-day sets of a batch, sorted by what they say. A set that does not count is in none of the lists."""

    needed: int
    passed: list[SpecimenSet]
    # Failed, and then accepted on a laboratory's or the designer's word.
    conceded: list[SpecimenSet]
    failed: list[SpecimenSet]
    # Not yet tested, or tested and left to a concrete lot that has not passed.
    awaited: list[SpecimenSet]
    standings: Sequence[SetStanding] = ()

    @property
    def untested(self) -> list[SpecimenSet]:
        return [one for one in self.awaited if one.verdict == SetVerdict.AWAITED]

    @property
    def short(self) -> int:
        return max(0, self.needed - len(self.passed + self.conceded + self.failed + self.awaited))

    @property
    def verdict(self) -> Verdict:
        if self.failed:
            return Verdict.FAIL
        return Verdict.INCOMPLETE if self.short or self.awaited else Verdict.PASS

    @property
    def due_on(self) -> date | None:
        return max((one.due_on for one in self.untested if one.due_on), default=None)


def acceptance(
    batch: Batch,
    pack: Pack,
    sets: Sequence[SpecimenSet],
    conceded: Collection[UUID] = (),
    known: Mapping[UUID, SetStanding] | None = None,
) -> Acceptance:
    """Any failed acceptance set counts against the batch. Only one of its concrete, age and curing counts for it.

    `known` gives the sets' standings, where they have been read already.
    """
    sets = [one for one in sets if one.purpose == Purpose.ACCEPTANCE]
    known = standings(sets) if known is None else known
    accepted = {one.pk for one in sets if one.pk in conceded or known[one.pk].conceded}
    failed = [one for one in sets if known[one.pk].verdict == Verdict.FAIL and one.pk not in conceded]
    fitting = [
        one
        for one in sets
        if batch.gave(one) and (one.age_days, one.curing) == (age_needed(pack), Curing.STANDARD)
        if known[one.pk].counts and one not in failed
    ]
    judged = [one for one in fitting if one.pk not in accepted]
    passed = [one for one in judged if not known[one.pk].blockers]
    return Acceptance(
        needed=sets_needed(batch, pack),
        passed=passed,
        conceded=[one for one in fitting if one.pk in accepted],
        failed=failed,
        awaited=[one for one in judged if one not in passed],
        standings=[known[one.pk] for one in sets],
    )


def sets_wanted(batch: Batch) -> list[tuple[dict[str, Any], int]]:
    """For each purpose: the arguments of `take_set`, and how many more such sets the batch needs."""
    return sets_wanted_by([batch])[batch.pk]


def sets_wanted_by(batches: Collection[Batch]) -> dict[UUID, list[tuple[dict[str, Any], int]]]:
    """As `sets_wanted`, by each batch's id. The number of queries does not depend on the number of batches."""
    by_id, sets = {batch.pk: batch for batch in batches}, defaultdict(list)
    for one in sets_for(by_id, material=Material.CONCRETE):
        if speaks_for(by_id[one.taken_for_id], one):
            sets[one.taken_for_id].append(one)
    known = standings(one for own in sets.values() for one in own if one.purpose == Purpose.ACCEPTANCE)
    castings = Casting.objects.filter(batch__in=by_id)
    projects = Scope.objects.filter(pk__in=castings.values("scope")).in_bulk()
    owners, strengths = defaultdict(set), defaultdict(list)
    rows = castings.values_list("batch", "scope", "piece__stage", "piece__piece_type__demould_strength")
    for batch_id, project_id, stage, needed in rows:
        owners[batch_id].add(projects[project_id])
        if stage in (Stage.PLANNED, Stage.CAST):
            strengths[batch_id].append(needed)
    packs, settings = cache(pack_of), cache(hold_point_settings)
    return {
        pk: _wanted(
            batch,
            sets[pk],
            known,
            [packs(scope) for scope in (batch.scope, *owners[pk])],
            strengths[pk],
            settings(batch.scope).early_release_percent,
        )
        for pk, batch in by_id.items()
    }


def _wanted(
    batch: Batch,
    sets: Sequence[SpecimenSet],
    known: Mapping[UUID, SetStanding],
    packs: Sequence[Pack],
    strengths: Sequence[Decimal | None],
    early_percent: int,
) -> list[tuple[dict[str, Any], int]]:
    """The factory's pack comes first. `strengths` are those for demoulding, of the pieces still in their moulds."""
    for_demould = max(filter(None, strengths), default=None)
    usable = (SetVerdict.AWAITED, SetVerdict.PASS)
    lacks_demould = not any(one.purpose == Purpose.DEMOULD and one.verdict in usable for one in sets)
    day = batch.poured_on or batch.scope.today()
    common = {
        "material": Material.CONCRETE,
        "grade": batch.grade,
        "mix": batch.mix,
        "shift": batch.shift,
        "cast_on": day,
    }
    beside = common | {"curing": Curing.SAME_CONDITION, "age_days": None}
    standard = common | {"curing": Curing.STANDARD, "age_days": age_needed(packs[0]), "required_mpa": batch.grade}
    early = Decimal(batch.grade * early_percent) / 100
    return [
        (beside | {"purpose": Purpose.DEMOULD, "required_mpa": for_demould}, int(bool(strengths) and lacks_demould)),
        (
            standard | {"purpose": Purpose.ACCEPTANCE},
            max(acceptance(batch, pack, sets, (), known).short for pack in packs),
        ),
        (beside | {"purpose": Purpose.RELEASE, "required_mpa": early}, 0),
    ]
