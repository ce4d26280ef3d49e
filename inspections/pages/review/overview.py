"""The project's reviews at a glance, one building's design, and the standard's design rules."""

from collections import Counter
from collections.abc import Iterable
from io import BytesIO
from typing import Any

from django import forms
from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.imports.kinds.design_values import values_workbook
from inspections.pages.kit import Action, Badge, Column, Form, FormPage, Link, Page, Table
from inspections.pages.kit.lists import one_page
from inspections.pages.review.parts import COMMENT_COLUMNS, NOT_COVERED, state_badge, tally
from inspections.register.models import Building
from inspections.register.queries import pack_of
from inspections.review.design import Design, Part, design_of, has_rules, rules_of
from inspections.review.models import ReviewComment
from inspections.review.queries import Standing, State, hold_of, newest_reviews
from inspections.workflows.design_review import REVIEWERS, set_hold
from tolerances.design.rules import Check, Topic
from tolerances.design.wording import in_words
from tolerances.text import Text

OPEN_COMMENTS_SHOWN = 20
# Each that has a review is compared with its design as it stands.
BUILDINGS_SHOWN = 10


class DesignHome(Page):
    template_name = "review/home.html"
    only = "project"
    section = "design"
    title = _("Design review")
    intro = _(
        "Checks the drawings' stated values against the standard, clause by clause. "
        "Forces come from the designer: there is no structural analysis here."
    )

    def actions(self) -> Iterable[Action | None]:
        if has_rules(self.scope):
            yield self.action(_("Design rules"), self.url("design-rules"))
            yield self.action(_("Download the values sheet"), self.url("design-workbook"))
            yield self.action(_("Import design values"), self.url("import-new", kind="design-values"), ENGINEERS)

    def context(self) -> dict[str, Any]:
        columns = (
            Column(_("Building"), lambda row: Link(str(row[0]), self.url("building-design", row[0].pk))),
            Column(_("Latest review"), lambda row: row[1] and row[1].review),
            Column(_("State"), lambda row: state_badge(row[1].state) if row[1] else Badge(_("Not reviewed"), "wait")),
            Column(_("Results by item"), lambda row: row[1] and tally(row[1].counts)),
        )
        buildings, paging = one_page(self, Building.objects.in_scope(self.scope), BUILDINGS_SHOWN)
        newest = newest_reviews(buildings)
        rows = [(one, Standing(newest[one.pk]) if one.pk in newest else None) for one in buildings]
        comments = ReviewComment.objects.in_scope(self.scope).filter(is_open=True).select_related("building", "part")
        shown = comments.defer("part__results").prefetch_related("replies")[:OPEN_COMMENTS_SHOWN]
        hold = hold_of(self.scope)
        switch = _("Lift the hold point") if hold else _("Make it a hold point")
        return {
            "has_rules": has_rules(self.scope),
            "buildings": Table(columns, rows, _("Import a schedule or add a building first.")),
            "comments": Table(COMMENT_COLUMNS, shown, _("No comment is open.")),
            "comment_buttons": [self.action(_("All comments"), self.url("review-comments"))],
            **paging,
            "hold": hold,
            "hold_buttons": [self.action(switch, self.url("design-hold"), ENGINEERS)],
        }


class BuildingDesign(Page):
    template_name = "review/building.html"
    model = Building
    section = "design"
    intro = _("Enter the values from the drawings, then run the review. The results below are a preview, not a record.")

    def get_title(self) -> object:
        return _("Design of %(building)s") % {"building": self.record}

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Run the review"), self.url("review-new"), REVIEWERS, primary=True)

    def context(self) -> dict[str, Any]:
        design = design_of(self.record)
        columns = (
            Column(_("Part of the design"), lambda part: Link(part.topic_name, self._values_url(part))),
            Column(_("Name"), "name"),
            Column(_("Drawing"), "drawing"),
            Column(_("Values entered"), lambda part: len(part.values), number=True),
            Column(_("Computed checks"), lambda part: _preview(design, part)),
        )
        reviews = [Standing(review) for review in self.record.reviews.select_related("created_by").order_by("-number")]
        history = (
            Column(_("Design review"), "review"),
            Column(_("Drawings reviewed"), "review.drawings"),
            Column(_("Recorded by"), "review.created_by"),
            Column(_("Recorded at"), "review.created_at"),
            Column(_("State"), lambda standing: state_badge(standing.state)),
        )
        topics = [topic for topic in rules_of(self.scope).topics.values() if topic.level in ("joint", "member")]
        return {
            "parts": Table(columns, design.parts),
            "additions": [(topic.name, self.url("designpart-new", topic=topic.key)) for topic in topics],
            "may_add": self.may(*ENGINEERS),
            "reviews": Table(history, reviews, _("This building has not been reviewed.")),
            "is_stale": bool(reviews) and reviews[0].state == State.STALE,
        }

    def _values_url(self, part: Part) -> str:
        if part.piece_type:
            name = "piecetype-design" if part.topic else "piecetype"
            return self.url(name, part.piece_type.pk, building=self.record.pk)
        if part.record:
            return part.record.get_absolute_url()
        return self.url("designpart-new", topic=part.topic and part.topic.key)


def _preview(design: Design, part: Part) -> object:
    if part.topic is None:
        return NOT_COVERED
    if part.awaited:
        return Badge(_("None entered"), "wait")
    return tally(Counter(outcome.verdict for outcome in design.outcomes(part) if outcome.kind == "computed"))


class RulesPage(Page):
    template_name = "review/rules.html"
    only = "project"
    section = "design"
    title = _("Design rules")

    def context(self) -> dict[str, Any]:
        provenance = self.request.GET.get("provenance", "")

        def wanted(check: Check) -> bool:
            return provenance not in ("S", "U") or check.provenance == provenance

        def rows(topic: Topic) -> list[tuple[Check, object, list[Text]]]:
            return [
                (check, check.test and in_words(check.test, topic), [in_words(one, topic) for one in check.conditions])
                for check in filter(wanted, topic.checks)
            ]

        topics = [(topic, rows(topic)) for topic in rules_of(self.scope).topics.values()]
        return {"pack": pack_of(self.scope), "topics": [pair for pair in topics if pair[1]], "provenance": provenance}


class HoldForm(Form):
    required = forms.BooleanField(label=_("No pour until the design review has passed"), required=False)
    reason = forms.CharField(label=_("Reason"), max_length=500, required=False, help_text=_("Needed to lift it."))


class HoldPage(FormPage):
    only = "project"
    section = "design"
    roles = ENGINEERS
    form_class = HoldForm
    title = _("Hold point for pouring")
    intro = _("While it is on, a piece can be poured only when its building's review has passed and is up to date.")

    def initial(self) -> dict[str, Any]:
        return {"required": hold_of(self.scope) is None}

    def perform(self, **data: Any) -> object:
        return set_hold(self.scope, by=self.user, **data)


class ValuesWorkbook(Page):
    only = "project"

    def get(self, request: HttpRequest) -> HttpResponseBase:
        name = f"{self.scope.code}-design-values.xlsx"
        return FileResponse(BytesIO(values_workbook(self.scope)), as_attachment=True, filename=name)


def rules_button(page: Page) -> Iterable[Action | None]:
    if page.scope.is_project and has_rules(page.scope):
        yield page.action(_("Design rules"), page.url("design-rules"))
