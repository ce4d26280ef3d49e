"""Taking away a storey's braces (cecs-dry 8.3.1, cecs-hybrid 7.3.5)."""

from datetime import datetime

from django.utils import timezone

from inspections.acceptance.evidence import bolts, grouting, mortar
from inspections.acceptance.site_checks import is_required, without_joints
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Subject, User
from inspections.grounds.site_work import stopping, with_checks
from inspections.register.models import Stage, Storey
from inspections.sheets.models import Finding
from inspections.site.disturbance import settings_of
from inspections.site.geometry import JOINTED
from inspections.site.hold_points import not_installed, sheet_blockers
from inspections.site.models import BraceRemoval, Fastening, WaterLot
from inspections.site.services import progress
from inspections.site.services.recording import NOW, Occasion
from inspections.site.specimens import strength_blockers
from inspections.site.works import Works
from inspections.workflows.consequences import act


def brace_blockers(works: Works, moment: datetime | None = None) -> list[Blocker]:
    """The walls stand, their connections are made, and every shift's mortar or concrete has shown its strength."""
    found = [not_installed(piece) for piece in works.of_kind(*JOINTED) if piece.stage != Stage.INSTALLED]
    checks = [*without_joints(works), *grouting.ungrouted(works)]
    checks += (check for state in works.nodes for check in bolts.of_node(works, state))
    for item in (item for lot in works.limits.pack.lots.values() for item in lot.items):
        if item.source.evidence == "mortar":
            checks += mortar.unrecorded(works, str(item.source.params.get("work")), required=is_required(item))
    for state in works.fastened_by(Fastening.WELDED):
        found += sheet_blockers(works, state.node, "weld")
    beneath = stopping([*works.storeys, *(piece.position for piece in works.pieces)])
    beneath = list({blocker.message: blocker for blocker in (*_too_weak(works, moment), *beneath)}.values())
    return found + with_checks(checks, [blocker for blocker in beneath if not _of_a_water_test(blocker)])


def _too_weak(works: Works, moment: datetime | None) -> list[Blocker]:
    """Grout needs the strength at which it may be disturbed, if the standard has one. The rest need the design's."""
    found, pieces = strength_blockers(works), {piece.pk for piece in works.pieces}
    for setting in settings_of(works.storeys):
        shifts = {shift for piece, _grouting, shift in setting.worked if piece.pk in pieces}
        found = [one for one in found if not (one.weight == Weight.AWAITED and one.record in shifts)]
        found += (one for one in setting.blockers(moment or timezone.now()) if one.record in shifts)
    return found


def _of_a_water_test(blocker: Blocker) -> bool:
    """A leak has no bearing on whether the walls can stand alone."""
    subject = blocker.record.subject if isinstance(blocker.record, Finding) else blocker.record
    return isinstance(subject, Subject) and subject.kind == WaterLot.subject_kind


@act
def remove_braces(storey: Storey, *, by: User, section: str = "", occasion: Occasion = NOW) -> BraceRemoval:
    def blockers() -> list[Blocker]:
        return brace_blockers(Works.of_storey(storey, section), occasion.done_at or occasion.device_time)

    return progress.remove_braces(storey, blockers, by=by, section=section, occasion=occasion)
