"""A review's comments, the designer's replies, and closure."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF
from inspections.pages.kit import Action, Column, Form, FormPage, ListPage, Page, Table, fields
from inspections.pages.review.parts import COMMENT_COLUMNS, comment_badge
from inspections.review.models import MAX_WORDS, ReviewComment
from inspections.workflows import design_review
from inspections.workflows.design_review import REVIEWERS


class CommentList(ListPage):
    model = ReviewComment
    only = "project"
    section = "design"
    title = _("Review comments")
    related = ("building", "part")
    columns = COMMENT_COLUMNS
    search = ("clause", "part__name", "reference")
    filters = ("building", "is_open")
    empty = _("No review has raised a comment.")

    def queryset(self) -> QuerySet[Any]:
        return super().queryset().defer("part__results").prefetch_related("replies")


class CommentPage(Page):
    template_name = "review/comment.html"
    model = ReviewComment
    related = ("building", "part__review", "created_by")
    section = "design"

    def status(self) -> Iterable[object]:
        return [comment_badge(self.record)]

    def actions(self) -> Iterable[Action | None]:
        if self.record.is_open:
            answered = self.record.replies.exists()
            yield self.action(_("Design values"), self.url("building-design", self.record.building_id))
            yield self.action(_("Record the reply"), self.url("reviewcomment-reply"), FIELD_STAFF, primary=not answered)
            if answered:
                yield self.action(_("Close the comment"), self.url("reviewcomment-close"), REVIEWERS, primary=True)

    def facts(self) -> Iterable[tuple[object, object]]:
        yield _("Design review"), self.record.part.review
        yield _("Part of the design"), self.record.part
        yield _("Item"), self.record.item
        yield from fields(self.record, "clause", "reference", "created_by", "created_at")

    def context(self) -> dict[str, Any]:
        columns = (
            Column(_("Step"), lambda reply: _("Closure") if reply.closes else _("Designer's reply")),
            Column(_("Words"), "text"),
            Column(_("Drawing or calculation"), "reference"),
            Column(_("Recorded by"), "created_by"),
            Column(_("Recorded at"), "created_at"),
        )
        return {"replies": Table(columns, self.record.replies.select_related("created_by"), _("No reply yet."))}


def _words(label: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=MAX_WORDS, widget=forms.Textarea({"rows": 4}))


class ReplyForm(Form):
    text = _words(_("Designer's reply"))
    reference = forms.CharField(label=_("Drawing or calculation"), max_length=200, required=False)


class CloseForm(Form):
    text = _words(_("Why the reply is accepted"))
    reference = forms.CharField(label=_("Drawing or calculation"), max_length=200)


class ReplyPage(FormPage):
    model = ReviewComment
    section = "design"
    roles = FIELD_STAFF
    form_class = ReplyForm
    title = _("Record the reply")
    intro = _("If the design changed, change its values too and review it again.")

    def perform(self, **data: Any) -> object:
        return design_review.reply(self.record, by=self.user, **data)


class ClosePage(FormPage):
    model = ReviewComment
    section = "design"
    roles = REVIEWERS
    form_class = CloseForm
    title = submit = _("Close the comment")
    intro = _("A reviewer other than the person who recorded the reply closes it.")

    def perform(self, **data: Any) -> object:
        return design_review.close_comment(self.record, by=self.user, **data)
