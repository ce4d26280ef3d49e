"""Filling in and correcting sheets, by any route."""

from collections.abc import Collection, Mapping, Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

from inspections.core import clock, ledger
from inspections.core.models import Inspectable, User
from inspections.factory.proof import Proof
from inspections.sheets import gate, held
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Sheet
from inspections.sheets.services import sheets
from inspections.sheets.services.sheets import Judged, judge
from inspections.sheets.windows import Window
from inspections.site.windows import site_windows
from inspections.workflows.consequences import act
from inspections.workflows.factory_breaches import check_sheets
from inspections.workflows.referrals import judge_shared_sheets
from inspections.workflows.short_way import require_allowed
from tolerances.judging import Entry

__all__ = ["Judged", "correct_sheet", "judge", "review_correction", "submit_judged", "submit_sheet", "windows_of"]


def submit_sheet(subject: Inspectable, stage: str, entries: Sequence[Entry], *, by: User, **details: Any) -> Sheet:
    """Judge and store a sheet, with all that follows from it. `details` are those of `services.sheets.judge`."""
    if not (details.get("blank") or details.get("corrects")):
        # Its formulas are then remembered by the time that the lock is held.
        Limits(subject.scope).blank(subject, stage)
    with ledger.writing(*subject.workplaces()):
        judged = judge(subject, stage, entries, by=by, **details)
        require_allowed(subject, judged.blank, entries, judged.sheet.corrects)
        return submit_judged([judged], by=by)[0]


@act
def submit_judged(
    judged: Sequence[Judged], *, by: User, worked_at: Mapping[UUID, datetime] | None = None
) -> list[Sheet]:
    """Many sheets for little more than the cost of one. The caller has locked their subjects' workplaces.

    `worked_at` gives, by sheet, a device's time once it is corrected to the server's clock.
    """
    stored = sheets.store(judged, by=by)
    _follow([sheet for sheet in stored if sheet.state == Sheet.State.CURRENT], by, worked_at or {})
    return stored


def correct_sheet(original: Sheet, entries: Sequence[Entry], *, by: User, reason: str, **details: Any) -> Sheet:
    """Supersede a sheet that was wrongly entered. What is not given stays as the original has it."""
    kept = {name: getattr(original, name) for name in ("inspected_on", "inspector_name", "instrument", "note")}
    details = kept | details | {"corrects": original, "correction_reason": reason}
    return submit_sheet(original.subject.target, original.stage, entries, by=by, **details)


@act
def review_correction(correction: Sheet, *, by: User, approve: bool, note: str = "") -> Sheet:
    subject = correction.subject.target
    with ledger.writing(*subject.workplaces()):
        sheets.review_correction(correction, by=by, approve=approve, note=note)
        if approve:
            _follow([correction], by, {})
    return correction


def windows_of(subject_ids: Collection[UUID]) -> list[Window]:
    """When these subjects' passes count, so that a form asks again for what a lot or a hold point would."""
    return [*site_windows(subject_ids), *Proof(subject_ids).windows]


def _follow(in_force: Sequence[Sheet], by: User, worked_at: Mapping[UUID, datetime]) -> None:
    check_sheets(in_force, by=by)
    judge_shared_sheets(in_force, by=by)
    moments = {
        sheet: clock.moment_on(sheet.inspected_on, sheet.scope.zone, worked_at.get(sheet.pk, sheet.device_time))
        for sheet in in_force
        if _shows_new_work(sheet)
    }
    if not moments:
        return
    # Asked once for all, so that only the sheets of held subjects cost queries of their own.
    holds = held.holds_since(min(moments.values()), {sheet.subject_id: () for sheet in moments})
    for sheet, moment in moments.items():
        if any(held.stood(hold, [moment]) for hold in holds.get(sheet.subject_id, ())):
            _admit(sheet, moment, by)


def _shows_new_work(sheet: Sheet) -> bool:
    """A correction is of the same work, unless it moves that to another day."""
    is_same_work = sheet.corrects is not None and sheet.corrects.inspected_on == sheet.inspected_on
    return sheet.stage in gate.STAGES_OF_WORK and not is_same_work


def _admit(sheet: Sheet, moment: datetime, by: User) -> None:
    subject = sheet.subject.target
    work = gate.Work(already_done=True, source=sheet, moments=[moment], workplace=subject.workplaces(sheet.stage)[-1])
    gate.admit(work, lambda: {subject: ()}, by=by)
