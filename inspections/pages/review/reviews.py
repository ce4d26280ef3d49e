"""Running a review, reading it, and judging its items."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.http import HttpResponseBase
from django.utils.translation import gettext_lazy as _

from inspections.core.errors import Refusal
from inspections.core.wording import say
from inspections.pages.kit import Action, Column, Form, FormPage, Link, Page, Table, fields, form_for
from inspections.pages.review.parts import COMMENT_COLUMNS, NOT_COVERED, Row, state_badge, tally, verdict_badge
from inspections.register.models import Building
from inspections.review.models import MAX_WORDS, Review, ReviewPart, Ruling
from inspections.review.queries import Item, Standing, State, comments_up_to, newest_review
from inspections.workflows.design_review import REVIEWERS, Judged, judge_items, run_review
from tolerances.design.outcomes import worst
from tolerances.verdicts import Verdict

CLAUSE_NAMES_SHOWN = 3


class ReviewForm(form_for(Review, "drawings")):  # type: ignore[misc]
    keep_rulings = forms.BooleanField(
        label=_("Keep the last review's judgements for the parts whose values and drawing have not changed"),
        required=False,
    )


class NewReview(FormPage):
    model = Building
    section = "design"
    roles = REVIEWERS
    form_class = ReviewForm
    intro = _("The values are judged as they stand now, and the result is kept. It replaces any earlier review.")
    submit = _("Run the review")
    done = ""

    def get_title(self) -> object:
        return _("Review the design of %(building)s") % {"building": self.record}

    def back_url(self) -> str:
        return self.url("building-design")

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        if newest_review(self.record) is None:
            del form.fields["keep_rulings"]
        return form

    def perform(self, **data: Any) -> object:
        return run_review(self.record, by=self.user, **data)


class ReviewPage(Page):
    template_name = "review/review.html"
    model = Review
    related = ("building", "created_by")
    section = "design"

    @cached_property
    def standing(self) -> Standing:
        return Standing(self.record)

    def status(self) -> Iterable[object]:
        return [state_badge(self.standing.state)]

    def actions(self) -> Iterable[Action | None]:
        building, state = self.record.building_id, self.standing.state
        yield self.action(_("Design values"), self.url("building-design", building))
        if state != State.SUPERSEDED:
            yield self.action(
                _("Review again"), self.url("review-new", building), REVIEWERS, primary=state == State.STALE
            )
        waiting = (part for part in self.standing.parts if self.standing.counts_of(part)[Verdict.INCOMPLETE])
        if state in (State.INCOMPLETE, State.FAILED) and (part := next(waiting, None)):
            yield self.action(_("Go on with the review"), part.get_absolute_url(), REVIEWERS, primary=True)

    def facts(self) -> Iterable[tuple[object, object]]:
        yield _("Standard"), self.record.cite
        yield from fields(self.record, "drawings", "created_by", "created_at")
        yield _("Results by item"), tally(self.standing.counts)
        if waived := sum(one.verdict == Verdict.NOT_APPLICABLE for one in self.standing.rulings.values()):
            yield _("Items that a reviewer marked not applicable"), waived

    def context(self) -> dict[str, Any]:
        standing = self.standing
        parts = (
            Column(_("Part of the design"), "title", link=True),
            Column(_("Drawing"), "drawing"),
            Column(_("Results by item"), lambda part: tally(standing.counts_of(part)) if part.topic else NOT_COVERED),
        )
        clauses = (
            Column(_("Clause"), lambda items: items[0].outcome.clause),
            Column(_("What is checked"), _what_is_checked),
            Column(_("Verdict"), lambda items: verdict_badge(worst(item.verdict for item in items))),
            Column(_("See"), _where_to_look),
        )
        comments = comments_up_to(self.record).prefetch_related("replies")
        return {
            "standing": standing,
            "newest": newest_review(self.record.building),
            "parts": Table(parts, standing.parts),
            "clauses": Table(clauses, standing.by_clause.values()),
            "comments": Table(COMMENT_COLUMNS, comments) if comments else None,
        }


def _what_is_checked(items: list[Item]) -> str:
    applying = [item for item in items if item.outcome.verdict != Verdict.NOT_APPLICABLE] or items
    names = list(dict.fromkeys(say(item.outcome.name) for item in applying))
    return " · ".join(names[:CLAUSE_NAMES_SHOWN]) + " …" * (len(names) > CLAUSE_NAMES_SHOWN)


def _where_to_look(items: list[Item]) -> list[object]:
    """The parts that decide the clause's verdict, unless it passes."""
    verdict = worst(item.verdict for item in items)
    deciding = {item.part: item for item in items if item.verdict == verdict}
    if verdict in (Verdict.PASS, Verdict.NOT_APPLICABLE):
        return []
    links: list[object] = [
        Link(part.name or part.title, f"{part.get_absolute_url()}#{item.outcome.key}")
        for part, item in deciding.items()
    ]
    return links[:CLAUSE_NAMES_SHOWN] + ["…"] * (len(links) > CLAUSE_NAMES_SHOWN)


def _names(item: Item) -> tuple[str, str, str]:
    """An item's three fields. The first bears the rule's name, as does a refusal about the item."""
    return item.outcome.key, f"{item.outcome.key}:reference", f"{item.outcome.key}:comment"


class PartPage(FormPage):
    """A part's results with their working, and one form for all its judgements."""

    template_name = "review/part.html"
    model = ReviewPart
    related = ("review__building",)
    section = "design"
    submit = _("Save the judgements")

    @cached_property
    def standing(self) -> Standing:
        return Standing(self.record.review)

    @cached_property
    def items(self) -> list[Item]:
        return self.standing.items_of(self.record)

    @cached_property
    def open_items(self) -> list[Item]:
        if not self.may(*REVIEWERS) or not self.standing.is_newest:
            return []
        # A review that went stale while the form was open still takes the post, to refuse it with the typing kept.
        if self.standing.changed_parts and self.request.method != "POST":
            return []
        return [item for item in self.items if item.allowed_results]

    def status(self) -> Iterable[object]:
        return tally(Counter(item.verdict for item in self.items)) if self.items else [NOT_COVERED]

    def facts(self) -> Iterable[tuple[object, object]]:
        yield _("Design review"), [self.record.review, state_badge(self.standing.state)]
        yield from fields(self.record, "drawing")

    def back_url(self) -> str:
        return str(self.record.review.get_absolute_url())

    def get_form(self, *posted: Any) -> Any:
        form = Form(*posted, page=self)
        earlier = Ruling.objects.filter(part__review__building=self.record.review.building, part__key=self.record.key)
        references = dict(earlier.order_by("created_at").values_list("rule", "reference"))
        for item in self.open_items:
            rule, reference, comment = _names(item)
            choices = [("", ""), *((result.value, result.label) for result in item.allowed_results)]
            form.fields[rule] = forms.ChoiceField(label=_("Judgement"), choices=choices, required=False)
            form.fields[reference] = forms.CharField(
                label=_("Drawing or calculation"), max_length=200, required=False, initial=references.get(rule)
            )
            form.fields[comment] = forms.CharField(label=_("Comment or reason"), max_length=MAX_WORDS, required=False)
        return form

    def perform(self, **data: Any) -> object:
        judged = []
        for rule, reference, comment in map(_names, self.open_items):
            if data[rule]:
                judged.append(Judged(rule, data[rule], data[reference], data[comment]))
            elif data[comment]:
                raise Refusal(_("Choose a judgement to go with the comment."), field=rule)
        # Called even with nothing, so that a viewer or a replaced review is told why.
        judge_items(self.record, by=self.user, judged=judged)
        if not judged:
            raise Refusal(_("No judgement was chosen."))
        return self.back_url()

    def render(self, *, status: int = 200, **extra: Any) -> HttpResponseBase:
        form = extra["form"]
        rows = [
            Row(item.outcome, item.verdict, item.ruling, [form[name] for name in _names(item) if name in form.fields])
            for item in self.items
            if item.outcome.verdict != Verdict.NOT_APPLICABLE
        ]
        ruled_out = [item for item in self.items if item.outcome.verdict == Verdict.NOT_APPLICABLE]
        return super().render(status=status, rows=rows, ruled_out=ruled_out, **extra)
