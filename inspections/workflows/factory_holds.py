"""Holding every piece that a material lot, mould, batch, plate or instrument had a part in."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, RecordQuerySet, Scope, User
from inspections.factory.models import Batch
from inspections.factory.queries import affected_pieces, subjects_behind
from inspections.factory.services import batches
from inspections.lab.models import MaterialLot, MaterialState
from inspections.lab.queries import clearances
from inspections.register.models import Piece, Stage
from inspections.sheets.models import Disposition, Finding, Hold
from inspections.sheets.services.holds import lift_hold
from inspections.site.models import Tightening, TorqueCheck
from inspections.site.queries import pieces_affected as affected_on_site
from inspections.workflows.consequences import act
from inspections.workflows.failure_holds import hold_for_failure, hold_pieces
from inspections.workflows.findings import HOLDERS, MAX_REASON
from inspections.workflows.referrals import judge_shared_records
from tolerances.text import Text


def traced_pieces(source: Inspectable) -> RecordQuerySet[Piece]:
    """Those that it had a part in making, and those whose bolts, mortar or joints rest on it."""
    used_on_site = list(subjects_behind(source).exclude(kind=Piece.subject_kind).values_list("pk", flat=True))
    for model in (Tightening, TorqueCheck):
        used_on_site += model.objects.filter(wrench=source.pk).order_by().values_list("node", flat=True).distinct()
    made, installed = affected_pieces(source).values("pk"), affected_on_site(used_on_site).values("pk")
    return Piece.objects.filter(Q(pk__in=made) | Q(pk__in=installed))


@act
def name_materials(batch: Batch, lots: Iterable[MaterialLot], *, by: User) -> Batch:
    """A lot that is named after the pour may have been rejected already."""
    lots = list(lots)
    with ledger.writing(batch.scope):
        known = set(batch.materials.values_list("material_lot", flat=True))
        batches.set_materials(batch, lots, by=by)
        added = {lot.pk: lot for lot in lots if lot.pk not in known}
        for pk, clearance in clearances(added.values()).items():
            about = [blocker.record.pk for blocker in clearance.blockers if blocker.record]
            cause = Finding.objects.filter(Q(pk__in=about) | Q(subject__in=about)).order_by("number").last()
            if cause and clearance.state == MaterialState.REJECTED:
                hold_for_failure(added[pk], cause, by=by, only=batch)
        if added:
            judge_shared_records(batch.castings.values_list("piece", flat=True), by=by)
    return batch


@act
def hold_affected(source: Inspectable, scope: Scope, *, by: User, reason: str) -> list[Hold]:
    """A factory holds the pieces of every project that it supplies; a project holds only its own."""
    require_role(by, scope, *HOLDERS)
    if not 0 < len(reason.strip()) <= MAX_REASON:
        raise Refusal(_("Give a reason of 1 to %(count)s characters.") % {"count": MAX_REASON}, field="reason")
    words = f"{source.code}: {reason.strip()}"
    with ledger.writing(scope):
        pieces = traced_pieces(source).in_scope(scope).exclude(stage=Stage.SCRAPPED)
        return hold_pieces(pieces, Text(words, words), source, by)


def liftable_holds(source: Inspectable, scope: Scope) -> QuerySet[Hold]:
    """Those placed from this source by hand, or for a failure of it whose findings are all accepted or corrected."""
    mended = Q(disposition__in=(*Finding.CONCESSIONS, Disposition.CORRECTED)) | Q(reinspection__isnull=False)
    settled = Finding.objects.filter(mended, scope=source.scope, closed_at__isnull=False)
    # One sheet can fail on several items, and its holds name only the first.
    still_failing = Finding.objects.filter(Q(closed_at=None) | Q(disposition=Disposition.SCRAPPED), scope=source.scope)
    settled = settled.exclude(subject__in=still_failing.values("subject"))
    return Hold.objects.filter(
        Q(source_id=source.pk) | Q(source_id__in=settled.values("pk")),
        subject__in=traced_pieces(source).in_scope(scope).values("pk"),
        lifted_at=None,
        by_supervisor=False,
    )


@act
def lift_affected(source: Inspectable, scope: Scope, *, by: User, note: str) -> list[Hold]:
    require_role(by, scope, *ENGINEERS)
    with ledger.writing(scope):
        return [lift_hold(hold, by=by, note=note) for hold in liftable_holds(source, scope)]
