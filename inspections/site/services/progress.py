"""The steps that a storey goes through. The workflows give the hold points that need more than the site's records."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import FIELD_STAFF, require_role
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import User
from inspections.register.models import Piece, Position, Stage, Storey
from inspections.register.services.pieces import move_to
from inspections.register.services.places import require_same_project
from inspections.site.hold_points import installation_blockers, material_blockers
from inspections.site.models import BraceRemoval, FieldRecord, Installation, Joint, JointClosure, Reception, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.services.mortar import require_shift
from inspections.site.services.recording import NOW, Blockers, Occasion, store


def accept_piece(piece: Piece, blockers: Blockers, *, by: User, occasion: Occasion = NOW) -> Reception:
    require_role(by, piece.scope, *FIELD_STAFF)
    with ledger.writing(*piece.workplaces()):
        piece.refresh_from_db()
        if piece.has_reached(Stage.RECEIVED) and not occasion.has_happened:
            raise Refusal(_("%(piece)s is already accepted on site.") % {"piece": piece}, field="piece")
        record = occasion.stamp(Reception(piece=piece, accepted=True), by)
        store(record, "piece.accepted-on-site", occasion, by=by, blockers=blockers)
        _advance(piece, Stage.RECEIVED, by)
    return record


def return_piece(piece: Piece, *, by: User, occasion: Occasion) -> Reception:
    """Send a piece back to its maker. The occasion's note gives the reason."""
    require_role(by, piece.scope, *FIELD_STAFF)
    if not occasion.note.strip():
        raise Refusal(_("Say why the piece is returned."), field="note")

    def blockers() -> list[Blocker]:
        at_the_gate = (Stage.SHIPPED, Stage.RECEIVED) if piece.factory_id else (Stage.PLANNED, Stage.RECEIVED)
        message = _("%(piece)s is not waiting on site, so it cannot be returned.") % {"piece": piece}
        return [] if piece.stage in (*at_the_gate, Stage.RETURNED) else [Blocker(message, piece)]

    with ledger.writing(*piece.workplaces()):
        piece.refresh_from_db()
        record = occasion.stamp(Reception(piece=piece, accepted=False), by)
        store(record, "piece.sent-back", occasion, by=by, blockers=blockers)
        if not blockers():
            move_to(piece, Stage.RETURNED, by=by, note=occasion.note)
    return record


def install(
    piece: Piece,
    *,
    by: User,
    position: Position | None = None,
    shift: Shift | None = None,
    occasion: Occasion = NOW,
    hold_point: Callable[[Piece, Position], list[Blocker]] = installation_blockers,
) -> Installation:
    """`position` is where the piece is going; by default, its own."""
    require_role(by, piece.scope, *FIELD_STAFF)
    require_same_project(piece.scope, position=position)
    with ledger.writing(*piece.workplaces()):
        piece.refresh_from_db()
        place = position or piece.position
        require_shift(shift, place, Shift.Work.BEDDING)

        def blockers() -> list[Blocker]:
            # A second tablet's word on the same piece in the same place breaks nothing.
            if occasion.has_happened and piece.installations.filter(IN_FORCE, position=place).exists():
                return []
            return hold_point(piece, place) + material_blockers(shift.material_lot if shift else None)

        record = occasion.stamp(Installation(piece=piece, position=place, shift=shift), by)
        store(record, "piece.placed", occasion, by=by, blockers=blockers)
        _advance(piece, Stage.INSTALLED, by)
    return record


def close_joint(joint: Joint, blockers: Blockers, *, by: User, occasion: Occasion = NOW) -> JointClosure:
    require_role(by, joint.scope, *FIELD_STAFF)
    with ledger.writing(joint.scope):
        if joint.closures.filter(IN_FORCE).exists() and not occasion.has_happened:
            raise Refusal(_("%(joint)s is already closed.") % {"joint": joint}, field="joint")
        record = occasion.stamp(JointClosure(joint=joint), by)
        return store(record, "joint.closed", occasion, by=by, blockers=blockers)


def remove_braces(
    storey: Storey, blockers: Blockers, *, by: User, section: str = "", occasion: Occasion = NOW
) -> BraceRemoval:
    require_role(by, storey.scope, *FIELD_STAFF)
    if not storey.positions.filter(**({"section": section} if section else {})).exists():
        raise Refusal(_("There are no pieces there."), field="section")
    with ledger.writing(storey.scope):
        record = occasion.stamp(BraceRemoval(storey=storey, section=section), by)
        return store(record, "braces.removed", occasion, by=by, blockers=blockers)


def undo_stage(withdrawn: FieldRecord, *, by: User) -> None:
    """Put a piece back where its other records leave it."""
    if not isinstance(withdrawn, Installation | Reception):
        return
    piece = withdrawn.piece
    piece.refresh_from_db()
    if piece.stage == Stage.SCRAPPED or piece.installations.filter(IN_FORCE).exists():
        return
    reception = piece.receptions.filter(IN_FORCE).last()
    stage = (Stage.RECEIVED if reception.accepted else Stage.RETURNED) if reception else _before_the_site(piece)
    if piece.stage in (Stage.RECEIVED, Stage.RETURNED, Stage.INSTALLED) and piece.stage != stage:
        move_to(piece, stage, by=by, note=withdrawn.withdrawn_reason)


def _before_the_site(piece: Piece) -> Stage:
    past = (entry.snapshot.get("stage") for entry in ledger.history(piece))
    earlier = [stage for stage in past if stage not in (Stage.RECEIVED, Stage.RETURNED, Stage.INSTALLED)]
    return Stage(piece.on_paper_until or earlier[-1])


def _advance(piece: Piece, stage: Stage, by: User) -> None:
    if piece.stage != Stage.SCRAPPED and not piece.has_reached(stage):
        move_to(piece, stage, by=by)
