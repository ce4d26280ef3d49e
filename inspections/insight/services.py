from uuid import UUID

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import canonical, clock, database, ledger
from inspections.core.access import ENGINEERS, FIELD_STAFF, require_role
from inspections.core.errors import Conflict, Refusal
from inspections.core.jobs import enqueue
from inspections.core.models import LedgerHead, Scope, Supply, User
from inspections.core.models.job import Job
from inspections.insight import notices, record_checks, yields
from inspections.insight.forecast import Forecaster, swaps_for
from inspections.insight.models import MeasuredFace, Notice, Survey, YieldReport
from inspections.register.models import Piece
from inspections.site.models import Joint
from inspections.workflows.pieces import swap_pieces

SURVEY_JOB = "insight.survey"


def state_face(piece: Piece, *, by: User, mirrored: bool, id: UUID | None = None) -> MeasuredFace:
    require_role(by, piece.workplaces(), *FIELD_STAFF)
    face = MeasuredFace(scope=piece.scope, piece=piece, mirrored=mirrored, **({"id": id} if id else {}))
    with ledger.writing(piece.scope):
        return ledger.create(face, "measured-face.stated", by=by)


def swap_for_fit(joint: Joint, *, by: User, piece: UUID, other: UUID, reason: str) -> Joint:
    """Carry out a suggested swap, if the records still suggest it. Doing it twice would undo it."""
    require_role(by, joint.scope, *ENGINEERS)
    factories = Scope.objects.filter(supplies__scope=joint.scope)
    with ledger.writing(joint.scope, *factories):
        suggested = swaps_for(Forecaster([joint]).forecasts()[0])
        swap = next((one for one in suggested if (one.piece.pk, one.other.pk) == (piece, other)), None)
        if swap is None:
            raise Conflict(_("The records no longer suggest this swap. Look at the forecast again."))
        swap_pieces(swap.piece, swap.other, by=by, reason=reason)
        ask_for_survey(joint.scope, by=by)
    return joint


def mark_seen(notice: Notice, *, by: User, note: str) -> Notice:
    """The notice leaves Today and the digest, and stays on its list while its cause lasts."""
    require_role(by, notice.scope, *ENGINEERS)
    if not note.strip():
        raise Refusal(_("Say what was found."), field="note")
    notice.seen_by, notice.seen_note = by, note
    Notice.objects.filter(pk=notice.pk).update(seen_by=by, seen_note=note)
    return notice


def ask_for_survey(scope: Scope, *, by: User, page: str = "notices") -> Job:
    """`page` is where the finished job leads."""
    require_role(by, scope, *FIELD_STAFF)
    waiting = Job.objects.filter(kind=SURVEY_JOB, scope=scope, state=Job.State.QUEUED).first()
    return waiting or enqueue(SURVEY_JOB, {"page": page}, scope=scope, by=by)


def survey(scope: Scope) -> None:
    """Work the scope's notices and yields out again, unless neither the day nor a ledger has moved."""
    with database.snapshot():
        began, stamp = timezone.now(), _stamp(scope)
        unchanged = Survey.objects.filter(scope=scope, stamp=stamp).exists()
        if not unchanged:
            causes = [*notices.drifts(scope), *notices.misfits(scope), *record_checks.causes(scope)]
            reports = list(yields.reports(scope))
    with transaction.atomic():
        last, is_first = Survey.objects.select_for_update().get_or_create(scope=scope)
        if last.created_at > began and not (is_first or clock.is_ahead(last.created_at)):
            return  # Another worker has stored a newer one.
        Survey.objects.filter(pk=last.pk).update(stamp=stamp, created_at=began)
        if not unchanged:
            _store_notices(scope, causes)
            YieldReport.objects.filter(scope=scope).delete()
            YieldReport.objects.bulk_create(reports)


def _stamp(scope: Scope) -> str:
    supplies = Supply.objects.filter(Q(scope=scope) | Q(factory=scope)).values_list("scope", "factory")
    heads = LedgerHead.objects.filter(pk__in={scope.pk, *(pk for pair in supplies for pk in pair)})
    return canonical.digest([scope.today().isoformat(), sorted(heads.values_list("hash", flat=True))])


def _store_notices(scope: Scope, causes: list[notices.Cause]) -> None:
    gone = {(one.kind, one.key): one for one in Notice.objects.filter(scope=scope)}
    for (kind, key), cause in {(cause.kind.value, canonical.digest(cause.key)): cause for cause in causes}.items():
        notice = gone.pop((kind, key), None) or Notice(scope=scope, kind=kind, key=key)
        shown = cause.text.as_json(), [{"label": label, "url": url} for label, url in cause.links]
        if shown != (notice.text, notice.links):
            # It now says something else, such as that a piece has failed, so it wants another look.
            notice.text, notice.links = shown
            notice.seen_by, notice.seen_note = None, ""
            notice.mould = cause.mould
            notice.save()
        elif cause.mould and not notice.mould_id:
            Notice.objects.filter(pk=notice.pk).update(mould=cause.mould)
    Notice.objects.filter(pk__in=[one.pk for one in gone.values()]).delete()
