"""How acceptance sets stand, for factory batches and site shifts alike.

Mortar and grout are judged set by set, and concrete by its lot. A failure governs until its finding is closed with a
concession, whatever happens to the set afterwards. A laboratory's test of the work stands in for a set with no result.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from urllib.parse import urlencode
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.lab.evaluation import Evaluation, Outcomes, evaluations, is_in, lots_holding, strength_findings
from inspections.lab.models import ConcreteLot, InPlaceTest, SetVerdict, SpecimenSet
from inspections.lab.witnessing import unfit_sets
from inspections.register.queries import constants_of
from inspections.sheets.models import Finding
from inspections.sheets.queries import finding_blocker
from tolerances.strength.concrete_lots import MAX_SETS, concrete_lot
from tolerances.text import Text


@dataclass(frozen=True)
class SetStanding:
    specimens: SpecimenSet
    blockers: tuple[Blocker, ...] = ()
    """What stands against the work that the set was taken for, even if the set does not count."""
    gap: Blocker | None = None
    """Why the set does not count, and what to do. Show it when the work is short of sets."""
    strength_mpa: Decimal | None = None
    """The set's own, or that of the laboratory's test of the work."""
    in_place: InPlaceTest | None = None
    lot: ConcreteLot | None = None
    """The concrete lot that decided it."""
    conceded: bool = False
    unfit: Text | None = None
    """What the mandatory code finds lacking in it, which is then its gap."""

    @property
    def counts(self) -> bool:
        """Whether it is one of the sets that the work needs. An awaited or a failed one is."""
        return self.gap is None

    @property
    def verdict(self) -> Verdict:
        if any(blocker.contradicts for blocker in self.blockers):
            return Verdict.FAIL
        return Verdict.INCOMPLETE if self.blockers or self.gap else Verdict.PASS


def standings(sets: Iterable[SpecimenSet]) -> dict[UUID, SetStanding]:
    """By each set's id, in a fixed number of queries. Give all the acceptance sets of a batch together."""
    return dict(_standings(frozenset(one.pk for one in sets)))


@read_once
def _standings(ids: frozenset[UUID]) -> dict[UUID, SetStanding]:
    sets = list(SpecimenSet.objects.filter(pk__in=ids).select_related("scope", "taken_for")) if ids else []
    if not sets:
        return {}
    outcomes, lots = Outcomes(sets), lots_holding(sets)
    evaluated = evaluations(lots)
    findings = defaultdict(list)
    for finding in strength_findings().filter(subject__in=[one.pk for one in sets]).select_related("subject"):
        findings[finding.subject_id].append(finding)
    held_by = {one.pk: {lot: evaluated[lot.pk] for lot in lots if is_in(lot, one)} for one in sets}
    together = defaultdict(list)
    for one in sets:
        if outcomes.has_strength(one) and not _is_conceded(findings[one.pk]):
            together[_casting(one)].append(one)
    found = {
        one.pk: _standing(one, outcomes, findings[one.pk], held_by[one.pk], together[_casting(one)]) for one in sets
    }
    for pk, why in unfit_sets(sets, outcomes.answers).items():
        if found[pk].counts:
            found[pk] = replace(found[pk], gap=Blocker(say(why), found[pk].specimens), unfit=why)
    return found


def _casting(one: SpecimenSet) -> tuple[object, ...]:
    """A set of another mix or day lifts no mean."""
    return one.taken_for_id, one.purpose, one.curing, one.grade, one.age_days, one.mix, one.cast_on


def _is_conceded(findings: Sequence[Finding]) -> bool:
    """The newest comes first."""
    return bool(findings) and findings[0].is_concession and not any(finding.is_open for finding in findings)


def _standing(
    one: SpecimenSet,
    outcomes: Outcomes,
    findings: Sequence[Finding],
    lots: dict[ConcreteLot, Evaluation],
    cast_with: Sequence[SpecimenSet],
) -> SetStanding:
    conceded, in_place = _is_conceded(findings), outcomes.answers.get(one.pk)
    blockers = [] if conceded else list(_own_failures(one, findings))
    failed_lots = [lot for lot, evaluation in lots.items() if evaluation.stands_failed]
    blockers += (_lot_failure(lot) for lot in failed_lots)
    lot, gap, strength = next(iter(failed_lots), None), None, None
    if one.verdict == SetVerdict.AWAITED:
        message = _("The result of specimen set %(set)s is not in. It is due on %(day)s.")
        blockers.append(Blocker(message % {"set": one, "day": one.due_on or "/"}, one, weight=Weight.AWAITED))
    elif outcomes.has_strength(one):
        strength = one.strength_mpa
        if one.is_judged_in_a_lot and not (blockers or conceded):
            lot, blockers = _by_its_lots(one, lots, cast_with)
            conceded = bool(lot and not blockers and lots[lot].finding)
    elif in_place:
        strength = in_place.strength_mpa
    else:
        gap = _gap(one, outcomes)
    return SetStanding(one, tuple(blockers), gap, strength, in_place, lot, conceded)


def _own_failures(one: SpecimenSet, findings: Sequence[Finding]) -> Iterator[Blocker]:
    if still_open := [finding for finding in findings if finding.is_open]:
        yield from (_failed(finding_blocker(finding).message, finding) for finding in still_open)
    elif findings or one.fails_by_itself:
        yield _failed(_("Specimen set %(set)s failed.") % {"set": one}, one)


def _lot_failure(lot: ConcreteLot) -> Blocker:
    return _failed(_("Concrete lot %(lot)s failed its evaluation.") % {"lot": lot}, lot)


def _failed(message: str, record: Finding | SpecimenSet | ConcreteLot) -> Blocker:
    return Blocker(message, record, weight=Weight.FAILED)


def _by_its_lots(
    one: SpecimenSet, lots: dict[ConcreteLot, Evaluation], cast_with: Sequence[SpecimenSet]
) -> tuple[ConcreteLot | None, list[Blocker]]:
    """None of them stands failed. One that is complete is enough, since a lot can be neither edited nor removed.

    A factory's batch whose own sets would pass as a lot need not wait for one. Concrete cast on site always does.
    """
    for lot, evaluation in lots.items():
        if not evaluation.missing:
            return lot, []
    own_results = [each.strength_mpa for each in cast_with[:MAX_SETS]]
    if (
        not one.scope.is_project
        and concrete_lot(one.grade or 0, own_results, None, constants_of(one.scope)).verdict == Verdict.PASS
    ):
        return None, []
    if not lots:
        return None, [_needs_a_lot(one)]
    lot, evaluation = next(iter(lots.items()))
    message = _("Specimen set %(set)s waits for the evaluation of concrete lot %(lot)s: %(reason)s")
    values = {"set": one, "lot": lot, "reason": say(evaluation.missing[0])}
    return lot, [Blocker(message % values, lot, weight=Weight.AWAITED)]


def _needs_a_lot(one: SpecimenSet) -> Blocker:
    if one.scope.is_project:
        message = _("Specimen set %(set)s is in no concrete lot yet. Evaluate a lot that holds it.")
    else:
        message = _(
            "The sets of %(subject)s would not pass the strength evaluation by themselves. "
            "Evaluate a concrete lot that holds them."
        )
    asked = {"grade": one.grade, "mix": one.mix, "age_days": one.age_days}
    asked |= {"cast_from": one.cast_on.isoformat(), "cast_to": one.cast_on.isoformat()}
    link = f"{reverse('concretelot-new', args=[one.scope.code])}?{urlencode(asked)}"
    return Blocker(message % {"set": one, "subject": one.taken_for}, one, link, Weight.AWAITED)


def _gap(one: SpecimenSet, outcomes: Outcomes) -> Blocker:
    if why := outcomes.doubts.get(one.pk):
        message = _("The result of specimen set %(set)s does not count. %(why)s Correct it.")
        return Blocker(message % {"set": one, "why": say(why)}, one)
    if one.pk in outcomes.replaced:
        return Blocker(_("Specimen set %(set)s was replaced by spare specimens.") % {"set": one}, one)
    message = _(
        "Specimen set %(set)s is lost or void. Use spare specimens, or have a qualified laboratory test the work "
        "and a second person confirm its report."
    )
    return Blocker(message % {"set": one}, one)
