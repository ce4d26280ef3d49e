"""Site records that were withdrawn or cancelled on the way to a pass. Each needs a second person."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker
from inspections.core.verdicts import Verdict
from inspections.grounds.links import Grounds
from inspections.grounds.matters import changed_by, unaccepted
from inspections.register.models import Piece, Stage
from inspections.sheets.models import Sheet
from inspections.sheets.queries import trouble
from inspections.sheets.windows import made_before
from inspections.site.bolting import NodeState
from inspections.site.hold_points import not_installed
from inspections.site.models import (
    FieldRecord,
    Grouting,
    Installation,
    Node,
    NodeCount,
    Reception,
    Shift,
    Tightening,
    WaterLot,
)
from inspections.site.models.field_record import IN_FORCE
from inspections.site.windows import AFTER_GROUTING


def back_dated(installations: Q) -> Iterator[Blocker]:
    """Withdrawing a piece's last placing in favour of an earlier time makes the work between the two count again."""
    taken_back = Installation.objects.filter(~IN_FORCE, installations).values("piece")
    by_piece = defaultdict(list)
    for record in Installation.objects.filter(piece__in=taken_back).select_related("piece"):
        by_piece[record.piece].append(record)
    for piece, records in by_piece.items():
        if not (standing := [record for record in records if not record.withdrawn_reason]):
            continue
        last = standing[-1]
        if later := [record for record in records if record.done_at > last.done_at]:
            message = _("%(piece)s is now on record as placed earlier than a record that was withdrawn: %(reason)s")
            message %= {"piece": piece, "reason": later[-1].withdrawn_reason}
            authors = [record.withdrawn_by_id for record in later]
            yield unaccepted(message, piece, "back-dated", [last, *later], last.created_by_id, *authors)


def withdrawn_fastenings(states: list[NodeState]) -> Iterator[Blocker]:
    """A failing pass is left out: it opened a finding, so a second person has withdrawn it."""
    by_id, taken_back = {state.node.pk: state for state in states}, defaultdict(list)
    withdrawn = ~IN_FORCE & Q(node__in=by_id) & ~Q(verdict=Verdict.FAIL)
    tails = NodeCount.objects.filter(withdrawn, of=NodeCount.Of.TAILS)
    every: list[Tightening | NodeCount] = [*Tightening.objects.filter(withdrawn), *tails]
    for record in every:
        taken_back[record.node_id].append(record)
    for pk, records in taken_back.items():
        state = by_id[pk]
        standing = [record.done_at for record in state.fastenings]
        checked = [check.done_at for check in state.checks]
        sheets = list(Sheet.objects.filter(subject=state.node.joint_id))
        if later := _reviving(records, standing, sheets, checked):
            yield _revived(state.node, later)


def withdrawn_groutings(piece_ids: set[UUID]) -> Iterator[Blocker]:
    taken_back = Grouting.objects.filter(~IN_FORCE, piece__in=piece_ids).values("piece")
    by_piece = defaultdict(list)
    for record in Grouting.objects.filter(piece__in=taken_back).select_related("piece", "scope"):
        by_piece[record.piece].append(record)
    for piece, records in by_piece.items():
        standing = [record.done_at for record in records if not record.withdrawn_reason]
        sheets = list(Sheet.objects.filter(subject=piece.pk, stage__in=AFTER_GROUTING))
        if later := _reviving([record for record in records if record.withdrawn_reason], standing, sheets):
            yield _revived(piece, later)


def _reviving(
    withdrawn: Sequence[FieldRecord], standing: list[datetime], sheets: list[Sheet], checked: Sequence[datetime] = ()
) -> list[FieldRecord]:
    """Those that had set aside a sheet or a check which counts again without them."""
    if not standing:
        return []
    last, zone = max(standing), withdrawn[0].scope.zone
    counting = [sheet for sheet in sheets if not made_before(sheet, last, zone)]
    return [
        record
        for record in withdrawn
        if any(made_before(sheet, record.done_at, zone) for sheet in counting)
        or any(min(standing) <= moment < record.done_at for moment in checked)
    ]


def _revived(subject: Piece | Node, withdrawn: list[FieldRecord]) -> Blocker:
    message = _("Later work on %(subject)s was withdrawn, so the inspections before it count again: %(reason)s")
    message %= {"subject": subject, "reason": withdrawn[-1].withdrawn_reason}
    return unaccepted(message, subject, "revived", withdrawn, *(record.withdrawn_by_id for record in withdrawn))


def withdrawn_counts(node_ids: set[UUID]) -> Iterator[Blocker]:
    """One or four threads opens no finding, so nobody else has seen such a count taken back."""
    counts = NodeCount.objects.filter(~IN_FORCE, node__in=node_ids, verdict=Verdict.WARN)
    for count in counts.select_related("node"):
        message = _("A count of threads at %(node)s was withdrawn: %(reason)s")
        message %= {"node": count.node, "reason": count.withdrawn_reason}
        yield unaccepted(message, count.node, "withdrawn-count", [count], count.withdrawn_by_id)


def taken_down(piece_ids: set[UUID]) -> Iterator[Blocker]:
    """Also under a standard whose lot has no row for the installation records."""
    once_placed = Installation.objects.filter(~IN_FORCE, piece__in=piece_ids).values("piece")
    return map(not_installed, Piece.objects.filter(pk__in=once_placed).exclude(stage=Stage.INSTALLED))


def withdrawn_receptions(piece_ids: set[UUID]) -> Iterator[Blocker]:
    """A return that was taken back, or an acceptance with none in its place."""
    records = list(Reception.objects.filter(piece__in=piece_ids).select_related("piece"))
    accepted = {record.piece_id for record in records if record.accepted and not record.withdrawn_reason}
    for record in records:
        if not record.withdrawn_reason or (record.accepted and record.piece_id in accepted):
            continue
        if record.accepted:
            message = _("The acceptance of %(piece)s on site was withdrawn: %(reason)s")
        else:
            message = _("The return of %(piece)s to its maker was withdrawn: %(reason)s")
        message %= {"piece": record.piece, "reason": record.withdrawn_reason}
        yield unaccepted(message, record.piece, "withdrawn-reception", [record], record.withdrawn_by_id)


def cancelled(grounds: Grounds) -> Iterator[Blocker]:
    is_cancelled = ~Q(cancelled_reason="")
    shifts = list(Shift.objects.filter(is_cancelled, pk__in=grounds.ids("shift")))
    every: list[Shift | WaterLot] = [*shifts, *WaterLot.objects.filter(is_cancelled, pk__in=grounds.ids("water-lot"))]
    for one in every:
        message = _("%(code)s was cancelled: %(reason)s") % {"code": one.code, "reason": one.cancelled_reason}
        yield unaccepted(message, one, "cancelled", [one], *changed_by(f"{one.subject_kind}.cancelled", one))
    yield from trouble(shift.material_lot_id for shift in shifts if shift.material_lot_id)
