"""Closing a joint, after which nothing in it can be seen again (cecs-dry 9.1.3 and its counterparts)."""

from inspections.core.errors import Blocker
from inspections.core.models import User
from inspections.grounds.site_work import against_closing
from inspections.site.models import Joint, JointClosure
from inspections.site.services import progress
from inspections.site.services.recording import NOW, Occasion
from inspections.site.works import Works
from inspections.workflows.consequences import act


def closing_blockers(joint: Joint, works: Works | None = None) -> list[Blocker]:
    """Give the storey's `works` when asking about many of its joints."""
    return against_closing(works or Works.of_joint(joint), [joint])


@act
def close_joint(joint: Joint, *, by: User, occasion: Occasion = NOW) -> JointClosure:
    return progress.close_joint(joint, lambda: closing_blockers(joint), by=by, occasion=occasion)
