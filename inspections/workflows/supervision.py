"""The supervising firm's acts under GB 55032: standing by, and accepting joints before they are covered."""

from collections.abc import Sequence

from inspections.core.errors import Blocker
from inspections.core.models import User
from inspections.grounds.site_work import against_accepting
from inspections.register.models import Storey
from inspections.site.models import ConcealedAcceptance, Joint
from inspections.site.services import supervision
from inspections.site.services.recording import NOW, Occasion
from inspections.site.services.supervision import MAX_JOINTS, Files
from inspections.site.works import Works
from inspections.workflows.consequences import act

__all__ = ["MAX_JOINTS", "accept_concealed", "accepting_blockers", "record_stand_by"]

record_stand_by = act(supervision.record_stand_by)


def accepting_blockers(joints: Sequence[Joint]) -> list[Blocker]:
    return against_accepting(Works.of_joints(joints), joints) if joints else []


@act
def accept_concealed(
    storey: Storey,
    joints: Sequence[Joint],
    *,
    by: User,
    supervisor: str = "",
    scans: Files = (),
    photos: Files = (),
    occasion: Occasion = NOW,
) -> ConcealedAcceptance:
    """`photos` are of the joints, and `scans` of the paper that `supervisor` signed."""
    return supervision.accept_concealed(
        storey,
        joints,
        lambda: accepting_blockers(joints),
        by=by,
        supervisor=supervisor,
        scans=scans,
        photos=photos,
        occasion=occasion,
    )
