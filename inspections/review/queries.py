"""Where a review stands: its results with the reviewers' judgements, its open comments, and whether it is current."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from uuid import UUID

from django.db import models
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from inspections.core.errors import Blocker
from inspections.core.models import Scope
from inspections.core.wording import say
from inspections.register.models import Building, Piece
from inspections.review.design import design_of, has_rules
from inspections.review.models import Review, ReviewComment, ReviewHold, ReviewPart, Ruling
from tolerances.design.outcomes import Outcome, worst
from tolerances.design.rules import BUILDING, clause_order
from tolerances.verdicts import Verdict

Result = Ruling.Result


class State(models.TextChoices):
    PASSED = "passed", pgettext_lazy("design review", "Passed")
    FAILED = "failed", pgettext_lazy("design review", "Not passed")
    INCOMPLETE = "incomplete", pgettext_lazy("verdict", "Incomplete")
    STALE = "stale", pgettext_lazy("design review", "Out of date")
    SUPERSEDED = "superseded", pgettext_lazy("design review", "Replaced")


@dataclass(frozen=True)
class Item:
    """One result of a review, with the judgement that stands on it."""

    part: ReviewPart
    outcome: Outcome
    ruling: Ruling | None

    @property
    def verdict(self) -> Verdict:
        return Verdict(self.ruling.verdict) if self.ruling else self.outcome.verdict

    @property
    def allowed_results(self) -> tuple[Result, ...]:
        """No judgement passes a missing value, or a failure by a rule that was read with certainty."""
        outcome = self.outcome
        if outcome.verdict == Verdict.WARN:
            return (Result.NOTED,)
        if outcome.verdict == Verdict.FAIL:
            return (Result.CONFORMS, Result.DOES_NOT_CONFORM) if outcome.provenance == "U" else ()
        if outcome.verdict != Verdict.INCOMPLETE:
            return ()
        if outcome.missing or (outcome.kind == "computed" and not outcome.problem):
            # Every building has a height, a seismic grade and a drift, so these cannot be waved through.
            return () if self.part.topic == BUILDING and outcome.force == "shall" else (Result.NOT_APPLICABLE,)
        return (Result.CONFORMS, Result.DOES_NOT_CONFORM, Result.NOT_APPLICABLE)


class Standing:
    """Read once and kept, so make a new one after a write."""

    def __init__(self, review: Review) -> None:
        self.review = review

    @cached_property
    def parts(self) -> list[ReviewPart]:
        return list(self.review.parts.defer("results"))

    @cached_property
    def rulings(self) -> dict[tuple[UUID, str], Ruling]:
        rulings = Ruling.objects.filter(part__review=self.review).select_related(
            "created_by", "carried_from__created_by"
        )
        return {(ruling.part_id, ruling.rule): ruling for ruling in rulings}

    def counts_of(self, part: ReviewPart) -> Counter[Verdict]:
        standing = (self.rulings.get((part.pk, rule)) for rule in part.verdicts)
        verdicts = zip(standing, part.verdicts.values(), strict=True)
        return Counter(Verdict(ruling.verdict if ruling else computed) for ruling, computed in verdicts)

    @cached_property
    def counts(self) -> Counter[Verdict]:
        return sum(map(self.counts_of, self.parts), Counter())

    def items_of(self, part: ReviewPart) -> list[Item]:
        return [Item(part, outcome, self.rulings.get((part.pk, outcome.key))) for outcome in part.outcomes]

    @cached_property
    def items(self) -> dict[ReviewPart, list[Item]]:
        return {part: self.items_of(part) for part in self.review.parts.all()}

    @cached_property
    def by_clause(self) -> dict[str, list[Item]]:
        clauses: dict[str, list[Item]] = {}
        for item in (item for items in self.items.values() for item in items if item.outcome.clause):
            clauses.setdefault(item.outcome.clause, []).append(item)
        return {clause: clauses[clause] for clause in sorted(clauses, key=clause_order)}

    @cached_property
    def is_newest(self) -> bool:
        return not self.review.building.reviews.filter(number__gt=self.review.number).exists()

    @cached_property
    def changed_parts(self) -> list[str]:
        """The parts that were changed, added or taken away since the review."""
        if not has_rules(self.review.scope):
            return [str(part) for part in self.parts]
        design = design_of(self.review.building)
        then = {part.key: part for part in self.parts}
        now = {part.key: part for part in design.parts}
        changed = [part for key, part in then.items() if key not in now or design.digest_of(now[key]) != part.digest]
        added = [part.name or say(part.topic_name) for key, part in now.items() if key not in then]
        return [*map(str, changed), *added]

    @cached_property
    def open_comments(self) -> int:
        """The comments that keep the review from passing, whichever review up to this one raised them."""
        return comments_up_to(self.review).filter(is_open=True, binding=True).count()

    @property
    def verdict(self) -> Verdict:
        """A warning never fails a review."""
        found = Verdict.FAIL if self.open_comments else worst(self.counts)
        return found if found in (Verdict.FAIL, Verdict.INCOMPLETE) else Verdict.PASS

    @property
    def state(self) -> State:
        if not self.is_newest:
            return State.SUPERSEDED
        if self.changed_parts:
            return State.STALE
        return {Verdict.PASS: State.PASSED, Verdict.FAIL: State.FAILED}.get(self.verdict, State.INCOMPLETE)


def newest_review(building: Building) -> Review | None:
    return building.reviews.order_by("-number").first()


def newest_reviews(buildings: Iterable[Building]) -> dict[UUID, Review]:
    """By building."""
    reviews = Review.objects.filter(building__in=list(buildings)).select_related("scope", "building__scope")
    return {review.building_id: review for review in reviews.order_by("number")}


def comments_up_to(review: Review) -> QuerySet[ReviewComment]:
    comments = review.building.review_comments.filter(part__review__number__lte=review.number)
    return comments.select_related("building", "part").defer("part__results")


def hold_of(project: Scope) -> ReviewHold | None:
    """The project's hold point, when it has one in force."""
    newest = ReviewHold.objects.filter(scope=project).order_by("-number").first()
    return newest if newest and newest.required else None


def pour_blockers(pieces: Iterable[Piece]) -> Mapping[UUID, Sequence[Blocker]]:
    """For each piece whose project waits on a design review that has not passed, by the piece's id: why."""
    holding = ReviewHold.objects.filter(required=True).values("scope")
    held = Piece.objects.filter(pk__in=[piece.pk for piece in pieces], scope__in=holding)
    by_place: dict[tuple[UUID, UUID | None], list[Blocker]] = {}
    found = {}
    for pk, project, building in held.values_list("pk", "scope", "position__storey__building"):
        if (project, building) not in by_place:
            by_place[project, building] = _blockers_at(Scope.objects.get(pk=project), building)
        if by_place[project, building]:
            found[pk] = by_place[project, building]
    return found


def _blockers_at(project: Scope, building_id: UUID | None) -> list[Blocker]:
    """A piece with no storey could be in any building, so it waits on them all."""
    if not hold_of(project):
        return []
    buildings = Building.objects.filter(scope=project)
    if not buildings.exists():
        return [Blocker(_("The project needs a passed design review, and has no building to review yet."))]
    blockers = []
    for building in buildings.filter(pk=building_id) if building_id else buildings:
        review = newest_review(building)
        if review is None:
            blockers.append(Blocker(_("The design of %(building)s has not been reviewed.") % {"building": building}))
        elif (state := Standing(review).state) != State.PASSED:
            message = _("%(review)s must pass before a pour. Its state is: %(state)s.")
            blockers.append(Blocker(message % {"review": review, "state": state.label}, review))
    return blockers
