"""A storey's drawings, and what is placed and pinned on them."""

from collections.abc import Sequence
from typing import IO
from uuid import UUID

from inspections.core import ledger
from inspections.core.access import require_role
from inspections.core.attachments import attach
from inspections.core.models import Inspectable, User
from inspections.plans.models import Drawing, Pin
from inspections.plans.services import copying, drawings, from_model, placing
from inspections.plans.services.copying import MAX_TARGETS
from inspections.plans.services.drawings import MAX_PAGES, RENDER_JOB, drawing_before
from inspections.register.services.places import require_same_project
from inspections.sheets.models import Finding
from inspections.workflows.consequences import act
from inspections.workflows.findings import REPORTERS, report_finding

__all__ = ["MAX_PAGES", "MAX_TARGETS", "RENDER_JOB", "drawing_before"]

# No document rests on a drawing, and these store their files before any transaction begins.
upload_drawing = drawings.upload_drawing
take_rendering = drawings.take_rendering
place_from_model = from_model.place_from_model

refuse_drawing = act(drawings.refuse_drawing)
find_marks_again = act(drawings.find_marks_again)
align_drawing = act(drawings.align_drawing)
place_position = act(placing.place_position)
assign_room = act(placing.assign_room)
copy_plan = act(copying.copy_plan)


@act
def pin_finding(finding: Finding, drawing: Drawing, at: Sequence[int], *, by: User) -> Pin:
    require_role(by, drawing.scope, *REPORTERS)
    placing.require_pinnable(drawing, finding.subject_id)
    return placing.pin_finding(finding, drawing, at, by=by)


@act
def report_at(
    subject: Inspectable,
    drawing: Drawing,
    at: Sequence[int],
    *,
    by: User,
    description: str,
    serious: bool = False,
    photos: Sequence[IO[bytes]] = (),
    id: UUID | None = None,
) -> Finding:
    """A finding and its pin together. A tablet's drawing may since have been revised, and its piece moved."""
    require_role(by, drawing.scope, *REPORTERS)
    require_same_project(drawing.scope, subject=subject)
    with ledger.writing(*subject.workplaces()):
        finding = report_finding(subject, by=by, description=description, serious=serious, id=id)
        placing.pin_finding(finding, drawing, at, by=by)
        for photo in photos:
            attach(finding, photo, by=by)
    return finding
