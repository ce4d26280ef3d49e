"""Standing by at a shift, and accepting joints before they are covered."""

from collections.abc import Sequence
from datetime import datetime
from typing import IO

from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import clock, ledger
from inspections.core.access import FIELD_STAFF, RECORDERS, SUPERVISING_ENGINEERS, has_role, require_role
from inspections.core.attachments import attach
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.register.mandate import independent
from inspections.register.models import Storey
from inspections.site.models import ConcealedAcceptance, Joint, Shift, StandBy
from inspections.site.models.supervision import SIGNED_PAPER
from inspections.site.services.recording import NOW, Blockers, Occasion, require_live, store
from tolerances.text import Text

MAX_JOINTS = 1000
Files = Sequence[bytes | IO[bytes]]

_BY_THE_BUILDER = Text("由施工单位代录。", "Entered by the builder in the supervisor's name.")


def record_stand_by(
    shift: Shift,
    *,
    by: User,
    supervisor: str = "",
    started_at: datetime | None = None,
    ended_at: datetime | None = None,
    problems: str = "",
    occasion: Occasion = NOW,
) -> StandBy:
    """A supervising engineer records their own. The builder's staff name who stood by, and the record says so."""
    require_role(by, shift.scope, *RECORDERS, *SUPERVISING_ENGINEERS)
    require_live(shift, "shift")
    supervises = has_role(by, shift.scope, *SUPERVISING_ENGINEERS)
    name = independent(shift.scope, supervisor, "supervisor") or (by.get_full_name() if supervises else "")
    if not name:
        raise Refusal(_("Name the supervisor who stood by."), field="supervisor")
    record = occasion.stamp(StandBy(shift=shift, supervisor=name, problems=problems.strip()), by)
    if bool(started_at) != bool(ended_at):
        raise Refusal(_("Give both times, or neither."), field="ended_at" if started_at else "started_at")
    if started_at and ended_at:
        if ended_at <= started_at:
            raise Refusal(_("The work cannot end before it begins."), field="started_at")
        by_device, error = occasion.device_time is not None, occasion.clock_error
        record.started_at = clock.past(started_at, field="started_at", by_device=by_device, error=error)[0]
        record.ended_at = clock.past(ended_at, field="ended_at", by_device=by_device, error=error)[0]
    if not supervises:
        record.flag("by-the-builder", _BY_THE_BUILDER)
    with ledger.writing(shift.scope):
        return store(record, "shift.stood-by", occasion, by=by)


def accept_concealed(
    storey: Storey,
    joints: Sequence[Joint],
    blockers: Blockers,
    *,
    by: User,
    supervisor: str = "",
    scans: Files = (),
    photos: Files = (),
    occasion: Occasion = NOW,
) -> ConcealedAcceptance:
    """A supervising engineer accepts now, from their own account. Anyone else files the paper that one signed."""
    require_role(by, storey.scope, *FIELD_STAFF, *SUPERVISING_ENGINEERS)
    in_ink = bool(scans) or not has_role(by, storey.scope, *SUPERVISING_ENGINEERS)
    name = independent(storey.scope, supervisor, "supervisor") if in_ink else by.get_full_name()
    if not name:
        raise Refusal(_("Name the supervising engineer who signed."), field="supervisor")
    if in_ink and not scans:
        raise Refusal(_("Attach a scan of the signed paper."), field="scans")
    if not 0 < len(joints) <= MAX_JOINTS or any(one.storey_id != storey.pk or one.omitted_reason for one in joints):
        raise Refusal(_("Choose from 1 to %(most)s joints of this storey.") % {"most": MAX_JOINTS}, field="joints")
    ids = sorted({str(joint.pk) for joint in joints})
    record = occasion.stamp(ConcealedAcceptance(storey=storey, joints=ids, supervisor=name, in_ink=in_ink), by)
    if not (in_ink or occasion.device_time) and timezone.now() - record.done_at > clock.SLACK:
        raise Refusal(_("An acceptance is dated as it is given. For an earlier one, file its paper."), field="done_at")
    with ledger.writing(storey.scope):
        store(record, "concealed-works.accepted", occasion, by=by, blockers=blockers)
        for photo in photos:
            attach(record, photo, by=by)
        for scan in scans:
            attach(record, scan, by=by, rule=SIGNED_PAPER)
    return record
