"""The design review's acts. Each also withdraws a signed report that it leaves out of date."""

from inspections.core.models import Scope, User
from inspections.documents.models import Document
from inspections.documents.services import withdraw_outdated
from inspections.review.services import comments, reviews, values
from inspections.review.services.reviews import REVIEWERS, Judged
from inspections.workflows.consequences import act

__all__ = ["REVIEWERS", "Judged"]


def design_changed(project: Scope, *, by: User) -> None:
    """Withdraw the project's outdated reports, for a program that has changed the design outside a workflow."""
    reports = Document.objects.filter(scope=project, kind="design-review", state__in=Document.LIVE)
    if reviewed := list(reports.values_list("record_id", flat=True)):
        withdraw_outdated(reviewed, by=by)


set_values = act(values.set_values)
set_type_values = act(values.set_type_values)
edit_part = act(values.edit_part)
remove_part = act(values.remove_part)
run_review = act(reviews.run_review)
judge_items = act(reviews.judge_items)
reply = act(comments.reply)
close_comment = act(comments.close)
set_hold = act(reviews.set_hold)

# The released name of `act`.
followed = act
