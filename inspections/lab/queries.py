import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Any
from uuid import UUID

from django.db.models import Model, Q, QuerySet
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import Scope
from inspections.core.reading import each_once
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.lab.evaluation import sets_of, strength_findings
from inspections.lab.models import ConcreteLot, MaterialLot, MaterialState, Purpose, SetVerdict, SpecimenSet
from inspections.lab.redelivery import redelivery_blockers
from inspections.lab.standing import SetStanding, standings
from inspections.lab.witnessing import unfit_samples
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Disposition, Finding
from inspections.sheets.queries import active_holds, finding_blocker, hold_blocker
from inspections.sheets.standing import CONFORMING, InForce, Standing, Status
from tolerances.judging import judge_points
from tolerances.lines import Blank, Line

DELIVERY = "delivery"
# The kinds of subject that specimens are cast from.
SAMPLED_KINDS = ("batch", "shift", "material")
_ACCEPTED = Q(closed_at__isnull=False, disposition__in=Finding.CONCESSIONS)


def _ids(subjects: Model | Iterable[Any]) -> list[UUID]:
    listed = [subjects] if isinstance(subjects, Model) else subjects
    return [subject.pk if isinstance(subject, Model) else subject for subject in listed]


def sets_for(
    subjects: Model | Iterable[Any], *, purpose: str | None = None, material: str | None = None
) -> QuerySet[SpecimenSet]:
    """The sets taken for one subject, or for several subjects or ids."""
    asked = {name: value for name, value in (("purpose", purpose), ("material", material)) if value}
    return SpecimenSet.objects.filter(taken_for__in=_ids(subjects), **asked)


def accepted_failures(sets: Iterable[SpecimenSet]) -> set[UUID]:
    """The ids of failed sets whose finding was closed on a laboratory's, a designer's or an agreed plan's word."""
    failed = [one.pk for one in sets if one.verdict == SetVerdict.FAIL]
    newest = {f.subject_id: f for f in strength_findings().filter(subject__in=failed).order_by("number")}
    return {pk for pk, finding in newest.items() if finding.is_concession}


def failed_concrete_lots(subjects: Model | Iterable[Any]) -> list[ConcreteLot]:
    """Lots that hold a set of these subjects and whose failure has not been accepted."""
    ids = _ids(subjects)
    failures = strength_findings().exclude(_ACCEPTED).values("subject")
    lots = ConcreteLot.objects.filter(pk__in=failures, scope__in=sets_for(ids).values("scope"))
    return [lot for lot in lots if sets_of(lot).filter(taken_for__in=ids).exists()]


def awaited_sets(scope: Scope, due_by: date | None = None) -> QuerySet[SpecimenSet]:
    """The scope's own untested sets, the most overdue first."""
    sets = SpecimenSet.objects.filter(scope=scope, verdict=SetVerdict.AWAITED).order_by("due_on", "code")
    return sets.filter(due_on__lte=due_by) if due_by else sets


def strength_lines(blank: Blank | None) -> dict[int, Line]:
    """The lines of a delivery check that specimens answer, by age in days. Their items read `strength-28d`."""
    ages = ((re.fullmatch(r"strength-(\d{1,3})d", line.item), line) for line in (blank.lines if blank else ()))
    return {int(age[1]): line for age, line in ages if age}


@dataclass(frozen=True)
class Clearance:
    """Whether a material lot may be used, and if not, all that stands in the way."""

    state: MaterialState
    delivery: Status
    blockers: list[Blocker]


def clearances(lots: Iterable[MaterialLot], limits: Limits | None = None) -> dict[UUID, Clearance]:
    """By each lot's id, under its owner's standard unless given other limits."""
    lots = list(lots)
    if limits:
        return _clearances(lots, limits)
    return {lot.pk: found for lot, found in each_once(_under_their_own, lots, in_words=True).items()}


def _under_their_own(lots: list[MaterialLot]) -> dict[MaterialLot, Clearance]:
    found = _clearances(lots, None)
    return {lot: found[lot.pk] for lot in lots}


def _clearances(lots: list[MaterialLot], limits: Limits | None) -> dict[UUID, Clearance]:
    if not lots:
        return {}
    ids, own = _ids(lots), Limits(lots[0].scope)
    in_force = InForce(ids)
    failures, unfit = redelivery_blockers(lots), unfit_samples(lots)
    waits: dict[UUID, list[Blocker]] = defaultdict(list)

    unsettled = Q(closed_at=None) | Q(disposition=Disposition.SCRAPPED)
    for finding in Finding.objects.filter(unsettled, subject__in=ids).select_related("subject").order_by("number"):
        if finding.is_open:
            blocker = finding_blocker(finding)
        else:
            blocker = Blocker(_("%(lot)s was scrapped.") % {"lot": finding.subject}, finding)
        rejects = finding.sheet_id or not finding.is_open
        (failures if rejects else waits)[finding.subject_id].append(
            replace(blocker, weight=Weight.FAILED) if rejects else blocker
        )
    for hold in active_holds(ids):
        waits[hold.subject_id].append(replace(hold_blocker(hold), weight=Weight.HELD))
    for lot in lots:
        waits[lot.pk] += [Blocker(say(unfit[lot.pk]), lot)] if lot.pk in unfit else []
    tested = defaultdict(list)
    for standing in standings(sets_for(ids)).values():
        tested[standing.specimens.taken_for_id].append(standing)

    found = {}
    for lot in lots:
        status = in_force.status(lot.pk, (limits or own.of_owner(lot)).blank(lot, DELIVERY))
        if limits and limits.scope.pk != lot.scope_id:
            status = replace(status, standings=tuple(map(_under_its_line, status.standings)))
        own_faults = [*failures[lot.pk], *_set_blockers(lot, tested[lot.pk])]
        blockers = [*own_faults, *waits[lot.pk], *_sheet_blockers(lot, status)]
        rejected = status.failures or any(blocker.weight == Weight.FAILED for blocker in own_faults)
        state = MaterialState.QUARANTINED if blockers else MaterialState.RELEASED
        found[lot.pk] = Clearance(MaterialState.REJECTED if rejected else state, status, blockers)
    return found


def material_state(lot: MaterialLot, limits: Limits | None = None) -> MaterialState:
    return clearances([lot], limits)[lot.pk].state


def _under_its_line(standing: Standing) -> Standing:
    """A reading that passed in the factory may be outside a project's tighter limits."""
    line, result = standing.line, standing.result
    if result is None or (standing.verdict not in CONFORMING and not standing.outdated) or standing.is_concession:
        return standing
    if (line.lower, line.upper, line.force) == (result.line.lower, result.line.upper, result.line.force):
        return standing
    readings = result.sheet.readings.filter(rule=result.rule, location=result.location)
    return replace(standing, verdict=judge_points(line, [reading.entry for reading in readings]).verdict.value)


def _set_blockers(lot: MaterialLot, tested: list[SetStanding]) -> Iterator[Blocker]:
    """A lot is released on its own sets, so concrete that reaches its grade does not wait for a concrete lot here."""
    sets = [standing.specimens for standing in tested]
    replaced = {one.replaces_id for one in sets}
    own_ages = {one.age_days for one in sets if lot.could_give(one)}
    for standing, one in zip(tested, sets, strict=True):
        yield from (blocker for blocker in standing.blockers if blocker.contradicts or one.verdict != SetVerdict.PASS)
        if one.verdict == SetVerdict.FAIL and not (one.is_conclusive or standing.conceded):
            yield Blocker(_("Specimen set %(set)s failed.") % {"set": one}, one, weight=Weight.FAILED)
        elif standing.gap and one.pk not in replaced:
            message = _("Specimen set %(set)s has no valid result.") % {"set": one}
            yield Blocker(message, one) if one.verdict == SetVerdict.VOID else standing.gap
        elif one.purpose == Purpose.DELIVERY and one.age_days not in own_ages:
            message = _("Specimen set %(set)s is of another material, or older than the delivery. Take another.")
            yield Blocker(message % {"set": one}, lot)


def _sheet_blockers(lot: MaterialLot, status: Status) -> list[Blocker]:
    if status.verdict == Verdict.PASS:
        return []
    if status.blank is None:
        return [Blocker(_("The standard has no delivery form for %(lot)s.") % {"lot": lot}, lot)]
    if beyond := [standing.line for standing in status.failures if standing.finding is None]:
        message = _("%(lot)s is outside this project's limit for %(item)s.")
        return [Blocker(message % {"lot": lot, "item": say(line.name)}, lot, weight=Weight.FAILED) for line in beyond]
    message = _("The delivery check of %(lot)s has not passed under %(standard)s.")
    weight = Weight.FAILED if status.failures else Weight.MISSING
    return [Blocker(message % {"lot": lot, "standard": status.blank.standard}, lot, weight=weight)]
