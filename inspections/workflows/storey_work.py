"""One step of a storey's work, recorded for many pieces or joints at once. It is the single acts, in their order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.proposals import Proposal, proposed_lots
from inspections.acceptance.services import open_lot
from inspections.core import ledger
from inspections.core.access import FIELD_STAFF, require_role
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import Inspectable, User
from inspections.grounds.site_work import against_closing
from inspections.register.models import Instrument, Piece, Storey
from inspections.sheets.models import Sheet
from inspections.site.models import Joint, JointClosure, Shift
from inspections.site.services import progress
from inspections.site.services.recording import NOW, Occasion
from inspections.site.works import Works
from inspections.workflows.close_joint import closing_blockers
from inspections.workflows.consequences import act
from inspections.workflows.sheets import judge, submit_judged
from inspections.workflows.short_way import require_allowed
from inspections.workflows.site_records import install
from tolerances.judging import Entry
from tolerances.lines import Blank

MAX_JOINTS = 200
# The stages of inspection that a lot's sample calls for.
SAMPLED_STAGES = ("receiving-size", "survey", "core-test")


@dataclass(frozen=True)
class Seen:
    """One subject's answers on one blank."""

    subject: Inspectable
    blank: Blank
    entries: Sequence[Entry]


@dataclass(frozen=True)
class Closed:
    closures: list[JointClosure]
    waiting: dict[Joint, list[Blocker]]


@act
def record_sheets(
    seen: Sequence[Seen], *, by: User, instrument: Instrument | None = None, occasion: Occasion = NOW
) -> list[Sheet]:
    """A sheet for each subject that has entries. The instrument goes on those that have a measurement."""
    filled = [one for one in seen if one.entries]
    if not filled:
        return []
    day = occasion.done_at.astimezone(filled[0].subject.scope.zone).date() if occasion.done_at else None
    with ledger.writing(*{scope for one in filled for scope in one.subject.workplaces()}):
        judged = []
        for one in filled:
            require_allowed(one.subject, one.blank, one.entries, None)
            measures = any(entry.conforms is None and not entry.not_applicable for entry in one.entries)
            used = instrument if measures else None
            judged.append(
                judge(
                    one.subject, one.blank.stage, one.entries, by=by, inspected_on=day, blank=one.blank, instrument=used
                )
            )
        return submit_judged(judged, by=by)


@act
def install_pieces(pieces: Sequence[Piece], *, by: User, shift: Shift | None = None, occasion: Occasion = NOW) -> None:
    """Each in its own place, in lifting order. If one is refused, none is recorded."""
    for piece in sorted(pieces, key=lambda piece: piece.position.lifting_order or 0):
        install(piece, by=by, shift=shift, occasion=replace(occasion, id=None))


@act
def close_joints(joints: Sequence[Joint], *, by: User, occasion: Occasion = NOW) -> Closed:
    """Those that nothing stops are closed, and the others wait. Work that is already done is all stored."""
    joints = list(dict.fromkeys(joints))
    if not 0 < len(joints) <= MAX_JOINTS or len({joint.storey_id for joint in joints}) > 1:
        raise Refusal(_("Give 1 to %(count)s joints of one storey.") % {"count": MAX_JOINTS}, field="joints")
    require_role(by, joints[0].scope, *FIELD_STAFF)
    closed, each = Closed([], {}), replace(occasion, id=None)
    with ledger.writing(joints[0].scope):
        works = Works.of_joints(joints)
        # Asked once for all, so that only a storey with something wrong costs a question for each joint.
        are_clear = not against_closing(works, works.joints)
        for joint in joints:
            stops = [] if are_clear else closing_blockers(joint, works)
            if stops and not occasion.has_happened:
                closed.waiting[joint] = stops
            else:
                closed.closures.append(progress.close_joint(joint, stops.copy, by=by, occasion=each))
    return closed


def lots_to_draw(storey: Storey, stage: str) -> list[Proposal]:
    """The lots that would draw the sample for this stage, and are not open yet."""
    proposals = proposed_lots(storey.scope, storey) if stage in SAMPLED_STAGES else []
    return [one for one in proposals if one.inspects(stage)]


@act
def draw_sample(storey: Storey, stage: str, *, by: User) -> list[AcceptanceLot]:
    """Whoever does the work may open a lot as it is proposed, since that leaves them no choice of its pieces."""
    require_role(by, storey.scope, *FIELD_STAFF)
    with ledger.writing(storey.scope):
        return [
            open_lot(storey.scope, by=by, kind=one.plan.key, storey=storey, section=one.section, roles=FIELD_STAFF)
            for one in lots_to_draw(storey, stage)
        ]
