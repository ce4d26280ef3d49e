"""The design review's acts. Each also withdraws a signed report that it leaves out of date."""

from uuid import UUID

from inspections.core.access import require_role
from inspections.core.models import Scope, User
from inspections.documents.models import Document
from inspections.documents.services import withdraw_outdated
from inspections.register.models import Building
from inspections.review.design import judge_ahead
from inspections.review.models import Review
from inspections.review.services import comments, reviews, values
from inspections.review.services.reviews import REVIEWERS, Judged
from inspections.workflows.consequences import act, acting

__all__ = ["REVIEWERS", "Judged"]


def design_changed(project: Scope, *, by: User) -> None:
    """Withdraw the project's outdated reports, for a program that has changed the design outside a workflow."""
    reports = Document.objects.filter(scope=project, kind="design-review", state__in=Document.LIVE)
    if reviewed := list(reports.values_list("record_id", flat=True)):
        withdraw_outdated(reviewed, by=by)


def run_review(
    building: Building, *, by: User, drawings: str, keep_rulings: bool = False, id: UUID | None = None
) -> Review:
    require_role(by, building.scope, *REVIEWERS)
    judge_ahead(building)
    with acting(by):
        return reviews.run_review(building, by=by, drawings=drawings, keep_rulings=keep_rulings, id=id)


set_values = act(values.set_values)
set_type_values = act(values.set_type_values)
edit_part = act(values.edit_part)
remove_part = act(values.remove_part)
judge_items = act(reviews.judge_items)
reply = act(comments.reply)
close_comment = act(comments.close)
set_hold = act(reviews.set_hold)

# The released name of `act`.
followed = act
