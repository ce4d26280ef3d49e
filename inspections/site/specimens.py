"""The specimen sets that a storey's shifts call for, and what they show.

A set counts for a shift only if it is of that shift's material, mix, grade and day. A failure counts against it
however the set was taken, and after the shift is cancelled. The strength asked for is that of the design as it stands.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.errors import Blocker, Weight
from inspections.core.verdicts import Verdict
from inspections.lab.credibility import doubts
from inspections.lab.evaluation import strength_findings
from inspections.lab.models import Curing, Material, Purpose, SetVerdict, SpecimenSet
from inspections.lab.standing import SetStanding, standings
from inspections.register.models import Storey
from inspections.register.queries import pack_of
from inspections.site.geometry import JOINTED
from inspections.site.models import Shift
from inspections.site.works import Works
from tolerances.format.schema import SpecimenPlan
from tolerances.numbers import plain
from tolerances.pack import Pack
from tolerances.site_plans import least_strength, sets_for_shift, sets_for_storey

_FULL_AGE_DAYS = 28


@dataclass(frozen=True)
class Shortfall:
    """One material on one storey. `sets` are those that count."""

    storey: Storey
    key: str
    plan: SpecimenPlan
    shifts: list[Shift]
    sets: list[tuple[Shift, SpecimenSet]]

    @property
    def needed(self) -> int:
        return sets_for_storey(self.plan, [shift.volume_m3 for shift in self.shifts])

    @property
    def by_shift(self) -> list[tuple[Shift, int, int]]:
        """Each shift with the sets that it needs and has."""
        return [
            (shift, sets_for_shift(self.plan, shift.volume_m3), sum(owner == shift for owner, _set in self.sets))
            for shift in self.shifts
        ]

    @property
    def missing(self) -> int:
        """A spare set of one shift does not make up for another shift's."""
        by_shift = sum(max(0, needed - taken) for _shift, needed, taken in self.by_shift)
        return max(self.needed - len(self.sets), by_shift)


class ShiftSets:
    """Every acceptance set of some storeys' shifts, cancelled ones included, with how it stands."""

    def __init__(self, works: Works) -> None:
        shifts = {shift.pk: shift for shift in Shift.objects.filter(storey__in=works.storeys)}
        taken = SpecimenSet.objects.filter(taken_for__in=shifts, purpose=Purpose.ACCEPTANCE)
        self.standings: dict[UUID, SetStanding] = standings(taken)
        self.all = [(shifts[one.specimens.taken_for_id], one) for one in self.standings.values()]


def site_plans(pack: Pack) -> dict[str, SpecimenPlan]:
    return {key: plan for key, plan in pack.specimens.items() if Shift.work_of(key) in Shift.Work}


def least_strength_on(storey: Storey, plan: SpecimenPlan) -> Decimal:
    grades = storey.positions.filter(piece_type__kind__in=JOINTED).values_list("piece_type__grade", flat=True)
    return least_strength(plan, max((int(grade[1:]) for grade in grades if grade), default=None))


def is_conceded_for(standing: SetStanding, shift: Shift, required: Decimal) -> bool:
    """A concession answers the strength that the design asked when it was given, and no higher one."""
    if not standing.conceded or required <= shift.required_mpa:
        return standing.conceded
    given = strength_findings().filter(subject=standing.specimens.pk).values_list("closed_at", flat=True).first()
    plan = pack_of(shift.scope).specimens.get(shift.plan)
    if not (given and plan):
        return False
    positions = ledger.as_at(given, shift.storey.positions.values_list("pk", flat=True))
    types = ledger.as_at(given, {position["piece_type_id"] for position in positions})
    grades = [int(one["grade"][1:]) for one in types if one["grade"] and one["kind"] in JOINTED]
    return required <= least_strength(plan, max(grades, default=None))


def strength_now_required(shift: Shift) -> Decimal:
    """A piece's grade may have been raised since the shift."""
    plan = pack_of(shift.scope).specimens.get(shift.plan)
    return max(shift.required_mpa, least_strength_on(shift.storey, plan)) if plan else shift.required_mpa


def is_taken_as_planned(specimens: SpecimenSet, shift: Shift, plan: SpecimenPlan) -> bool:
    taken_as = (specimens.purpose, specimens.shape, specimens.curing, specimens.age_days)
    planned = (Purpose.ACCEPTANCE, plan.specimen, Curing.STANDARD, plan.age_days)
    return taken_as == planned and shift.gave(specimens)


def counts_for_acceptance(specimens: SpecimenSet, shift: Shift, plan: SpecimenPlan) -> bool:
    """By the set's own result. `shortfalls` also counts a void set for which a test of the work stands in."""
    return specimens.verdict != SetVerdict.VOID and is_taken_as_planned(specimens, shift, plan)


def falls_short_of(specimens: SpecimenSet, shift: Shift, required: Decimal) -> bool:
    """Mortar or grout of full age is under the work's strength, whatever the set's own plan asked of it."""
    of_the_work = specimens.material == shift.material != Material.CONCRETE
    grown = specimens.purpose == Purpose.ACCEPTANCE and (specimens.tested_age or 0) >= _FULL_AGE_DAYS
    return of_the_work and grown and specimens.strength_mpa is not None and specimens.strength_mpa < required


def shortfalls(works: Works, sets: ShiftSets | None = None) -> Iterator[Shortfall]:
    if not works.shifts:
        return
    found = (sets or ShiftSets(works)).all
    for storey in works.storeys:
        for key, plan in works.limits.pack.specimens.items():
            if shifts := [shift for shift in works.shifts if (shift.storey_id, shift.plan) == (storey.pk, key)]:
                counted = [
                    (shift, one.specimens)
                    for shift in shifts
                    for owner, one in found
                    if owner == shift and one.counts and is_taken_as_planned(one.specimens, shift, plan)
                ]
                yield Shortfall(storey, key, plan, shifts, counted)


def standing_against(standing: SetStanding) -> list[Blocker]:
    """What a set holds against its shift even if it does not count: a failure, or a low result awaiting its lot."""
    is_low = standing.specimens.verdict == SetVerdict.FAIL
    return [blocker for blocker in standing.blockers if blocker.contradicts or is_low]


def came_too_late(shift: Shift) -> bool:
    """Its material lot had not been delivered on the day."""
    return bool(shift.material_lot and shift.material_lot.delivered_on > shift.worked_on)


def strength_blockers(works: Works) -> list[Blocker]:
    """Why the mortar, grout and concrete of these storeys cannot be trusted to carry the walls yet."""
    sets = ShiftSets(works)
    found = [blocker for _shift, one in sets.all for blocker in standing_against(one)]
    doubted = doubts(one for taken in works.sets.values() for one in taken)
    for shortfall in shortfalls(works, sets):
        least = least_strength_on(shortfall.storey, shortfall.plan)
        for shift in shortfall.shifts:
            own = [one for one in works.sets[shift.pk] if shift.gave(one)]
            early = [one for one in own if one.purpose != Purpose.ACCEPTANCE and one.pk not in doubted]
            accepted = [sets.standings[one.pk] for one in own if one.pk in sets.standings]
            found += _shift_blockers(shift, max(shift.required_mpa, least), early, accepted)
    return list(dict.fromkeys(found))


def _shift_blockers(
    shift: Shift, required: Decimal, early: list[SpecimenSet], accepted: list[SetStanding]
) -> Iterator[Blocker]:
    values = {"shift": shift, "strength": plain(required), "lot": shift.material_lot}
    if came_too_late(shift):
        message = _("%(lot)s was delivered after %(shift)s. Correct its date, or record the shift with its true lot.")
        yield Blocker(message % values, shift.material_lot)
    is_concrete = shift.work == Shift.Work.CONCRETE
    weak = any(
        falls_short_of(one.specimens, shift, required) and not is_conceded_for(one, shift, required) for one in accepted
    )
    if weak or (is_concrete and shift.required_mpa < required):
        message = _("%(shift)s is weaker than the %(strength)s MPa that the design now asks for.")
        yield Blocker(message % values, shift, weight=Weight.FAILED)
        return
    strengths = [one.strength_mpa for one in early] + [one.strength_mpa for one in accepted]
    reached = any(strength is not None and strength >= required for strength in strengths)
    if not (reached or any(one.verdict == Verdict.PASS and (one.conceded or one.lot) for one in accepted)):
        message = _("No specimen set of %(shift)s has reached %(strength)s MPa yet.")
        yield Blocker(message % values, shift, weight=Weight.AWAITED)
