"""Results that cannot be true. A new one is refused; one that is already stored counts for nothing.

Nor does a strength that the arithmetic no longer gives, since one of its figures was corrected against the book.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from uuid import UUID

from inspections.core.models import Inspectable, Subject
from inspections.lab.arithmetic import set_strength
from inspections.lab.models import Curing, SpecimenResult, SpecimenSet
from tolerances.errors import InputError
from tolerances.strength.plausible import why_impossible
from tolerances.text import Text

_OVERSTATED = Text(
    "按对照印刷本更正后的数值计算，强度为 {strength} MPa。",
    "By the figures as corrected against the book, it is {strength} MPa.",
)
_NOW_VOID = Text(
    "按对照印刷本更正后的数值计算，本组结果无效。", "By the figures as corrected against the book, it is void."
)


def pour_times(subjects: Iterable[Subject]) -> dict[UUID, datetime]:
    """Of those subjects that record when they were poured, as a batch does."""
    by_model = defaultdict(set)
    for subject in subjects:
        if hasattr(subject.target_model, "poured_at"):
            by_model[subject.target_model].add(subject.pk)
    return {
        pk: poured_at
        for model, ids in by_model.items()
        for pk, poured_at in model.objects.filter(pk__in=ids, poured_at__isnull=False).values_list("pk", "poured_at")
    }


def doubt(
    specimens: SpecimenSet, strength: Decimal, tested_on: date, recorded_at: datetime, poured_at: datetime | None
) -> Text | None:
    """A test has only a date, but it was over by the end of that day, and by the time that it was recorded."""
    day_ends = datetime.combine(tested_on + timedelta(days=1), time(), specimens.scope.zone)
    return why_impossible(
        Fraction(strength),
        grade=specimens.grade,
        days=(tested_on - specimens.cast_on).days,
        standard_cured=specimens.curing == Curing.STANDARD,
        since_pour=min(day_ends, recorded_at) - poured_at if poured_at else None,
    )


def overstated(result: SpecimenResult) -> Text | None:
    """Why its own values no longer give its strength, if they give less. An outside report has no values of ours."""
    specimens = result.specimen_set
    if not (specimens.scope.has_confirmations and result.strength_mpa and (result.loads_kn or result.strengths_mpa)):
        return None
    values = {"loads_kn": result.loads_kn, "strengths_mpa": result.strengths_mpa}
    try:
        now = set_strength(specimens, result.size_factor, **values).strength_mpa
    except InputError:
        # The size factor that was given is the one that has been corrected.
        now = set_strength(specimens, None, **values).strength_mpa
    if now is None:
        return _NOW_VOID
    return _OVERSTATED.format(strength=now) if now < result.strength_mpa else None


def doubts(sets: Iterable[SpecimenSet]) -> dict[UUID, Text]:
    """Why the result in force cannot be true, by the id of each set that has such a one. At most two queries."""
    tested = [one.pk for one in sets if one.strength_mpa is not None]
    in_force = SpecimenResult.objects.filter(specimen_set__in=tested, state=SpecimenResult.State.CURRENT)
    results = list(in_force.select_related("specimen_set__scope", "specimen_set__taken_for").defer("steps"))
    poured = pour_times(result.specimen_set.taken_for for result in results)
    found = {}
    for result in results:
        one = result.specimen_set
        if result.strength_mpa is None or result.tested_on is None:
            continue
        why = doubt(one, result.strength_mpa, result.tested_on, result.created_at, poured.get(one.taken_for_id))
        if why := why or overstated(result):
            found[one.pk] = why
    return found


def strays(sets: Iterable[SpecimenSet]) -> set[UUID]:
    """The ids of sets that are of another mix, grade or day than the batch or shift that they were taken for."""
    sets = list(sets)
    works: dict[UUID, Inspectable] = {}
    for model in {one.taken_for.target_model for one in sets}:
        works |= model.objects.select_related("scope").in_bulk([one.taken_for_id for one in sets])
    return {one.pk for one in sets if not works[one.taken_for_id].gave(one)}


def credible(sets: Iterable[SpecimenSet]) -> list[SpecimenSet]:
    """These sets in their order, without those whose result cannot be true."""
    sets = list(sets)
    doubted = doubts(sets)
    return [one for one in sets if one.pk not in doubted]
