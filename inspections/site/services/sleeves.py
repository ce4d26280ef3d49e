"""Mixing grout, starting on a piece, and the tests of its sleeves and joints."""

from collections.abc import Callable, Sequence
from datetime import date, datetime, timedelta
from typing import IO

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import FIELD_STAFF, RECORDERS, require_role
from inspections.core.attachments import attach
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import User
from inspections.lab.models import MaterialLot
from inspections.lab.models.materials import SLEEVE_GROUTS
from inspections.lab.services.checks import require_past
from inspections.register.mandate import independent
from inspections.register.models import Piece
from inspections.register.queries import pack_of
from inspections.sheets.blanks import Limits
from inspections.sheets.services.findings import open_finding
from inspections.site.hold_points import material_blockers
from inspections.site.models import FullnessTest, GroutingStart, GroutMix, JointTest, Shift
from inspections.site.services.recording import NOW, Occasion, require_live, store
from inspections.site.sleeves import (
    NOT_FULL,
    POT_LIFE,
    STALE_GROUT,
    WEAK_JOINTS,
    Sleeves,
    day_of,
    open_starts,
    shift_on,
)
from inspections.site.works import Works
from tolerances.judging import meets
from tolerances.numbers import plain
from tolerances.text import Text

# What stands against grouting a piece in a shift, at a time.
HoldPoint = Callable[[Piece, Shift | None, datetime], list[Blocker]]

_STALE = Text(
    "灌浆料加水后 {age} min 仍在使用，允许 {allowed} min",
    "Grout was used {age} min after mixing; allowed {allowed} min",
)
_NOT_FULL = Text("饱满度检测不合格，受检套筒：{sleeves}", "A fullness test failed. Sleeves tested: {sleeves}")
_WEAK = Text("{sleeve} 套筒接头检验不合格（{report}）", "Joints of {sleeve} sleeves failed their test ({report})")


def record_mix(shift: Shift, *, by: User, occasion: Occasion = NOW) -> GroutMix:
    """Water is added to a fresh mix, and its time begins to run."""
    require_role(by, shift.scope, *FIELD_STAFF)
    require_live(shift, "shift")
    if shift.work != Shift.Work.GROUT:
        raise Refusal(_("%(shift)s is not a shift of grout.") % {"shift": shift}, field="shift")
    mix = occasion.stamp(GroutMix(shift=shift), by)
    if not (occasion.device_time or 0 <= (day_of(mix) - shift.worked_on).days <= 1):
        message = _("%(shift)s was worked on %(day)s. Record a new shift for another day.")
        raise Refusal(message % {"shift": shift, "day": shift.worked_on}, field="done_at")
    with ledger.writing(shift.scope):
        store(mix, "grout.mixed", occasion, by=by, blockers=lambda: material_blockers(shift.material_lot))
        judge_ages(Works.of_storey(shift.storey), by=by)
    return mix


def judge_ages(works: Works, *, by: User) -> None:
    """Open a finding for each grouting that used stale grout. A mix may be entered after the grouting that used it."""
    sleeves = Sleeves(works)
    if not (limit := sleeves.figures.get(POT_LIFE)):
        return
    for piece, grouting, shift in sleeves.worked:
        age = sleeves.age(grouting, shift)
        if age is not None and not meets(limit, [age]) and grouting.pk not in sleeves.findings:
            title = _STALE.format(age=plain(age), allowed=limit.allowed)
            open_finding(piece, title, by=by, cause=STALE_GROUT, source=grouting)


def grout_plan_of(works: Works, piece: Piece) -> str:
    if (plan := works.grout_plan(piece)) is None:
        raise Refusal(_("%(piece)s has no grouted connection.") % {"piece": piece}, field="piece")
    return plan


def chosen_shift(works: Works, piece: Piece, shift: Shift | None, moment: datetime) -> Shift | None:
    """The one that was named, or else the only one of that day, or else last night's if it is still mixing."""
    if shift is None:
        sleeves, day = Sleeves(works), moment.astimezone(piece.scope.zone).date()
        shifts = sleeves.shifts_for(piece)
        if any(one.worked_on == day for one in shifts):
            return shift_on(day, shifts)
        lately = moment - timedelta(hours=1)
        mixing = (one for one in shifts if any(lately <= mix.done_at <= moment for mix in sleeves.mixes[one.pk]))
        return shift_on(day - timedelta(days=1), mixing)
    require_live(shift, "shift")
    if (shift.storey_id, shift.plan) != (piece.position.storey_id, grout_plan_of(works, piece)):
        raise Refusal(_("%(shift)s is of another storey or another material.") % {"shift": shift}, field="shift")
    return shift


def start_grouting(
    piece: Piece, hold_point: HoldPoint, *, by: User, shift: Shift | None = None, occasion: Occasion = NOW
) -> GroutingStart:
    require_role(by, piece.scope, *FIELD_STAFF)
    with ledger.writing(piece.scope):
        piece.refresh_from_db()
        works = Works([piece], Limits(piece.scope))
        grout_plan_of(works, piece)
        if open_starts([piece]) and not occasion.has_happened:
            raise Refusal(_("The grouting of %(piece)s has already begun.") % {"piece": piece}, field="piece")
        start = occasion.stamp(GroutingStart(piece=piece), by)
        start.shift = chosen_shift(works, piece, shift, start.done_at)
        return store(
            start, "grouting.started", occasion, by=by, blockers=lambda: hold_point(piece, start.shift, start.done_at)
        )


def record_fullness_test(
    piece: Piece, *, by: User, method: str, sleeves: str, full: bool, report: str = "", occasion: Occasion = NOW
) -> FullnessTest:
    """One that finds a void opens a serious finding."""
    require_role(by, piece.scope, *RECORDERS)
    works = Works([piece], Limits(piece.scope))
    grout_plan_of(works, piece)
    test = FullnessTest(piece=piece, method=method, sleeves=sleeves.strip(), full=full, report=report.strip())
    occasion.stamp(test, by)
    with ledger.writing(piece.scope):
        is_grouted = any(grouting.done_at <= test.done_at for grouting in works.every_grouting)
        if full and not (is_grouted or occasion.has_happened):
            raise Refusal(_("%(piece)s had not been grouted by then.") % {"piece": piece}, field="done_at")
        store(test, "fullness.tested", occasion, by=by)
        if not full:
            open_finding(
                piece, _NOT_FULL.format(sleeves=test.sleeves), by=by, cause=NOT_FULL, source=test, serious=True
            )
    return test


def file_joint_test(
    grout_lot: MaterialLot,
    *,
    by: User,
    kind: str,
    sleeve: str,
    laboratory: str,
    commissioned_by: str,
    report: str,
    tested_on: date,
    passed: bool,
    scans: Sequence[bytes | IO[bytes]],
    shift: Shift | None = None,
    witness: str = "",
    occasion: Occasion = NOW,
) -> JointTest:
    """Parallel specimens take the witness of their shift, unless given one."""
    scope = grout_lot.scope
    require_role(by, scope, *RECORDERS)
    require_past(scope, tested_on, "tested_on")
    if not scope.is_project or grout_lot.kind not in SLEEVE_GROUTS:
        raise Refusal(_("Choose a lot of sleeve grout that was delivered to the project."), field="grout_lot")
    if not grout_lot.name.strip():
        message = _("Give %(lot)s its product name first: the report answers for that grout.")
        raise Refusal(message % {"lot": grout_lot}, field="grout_lot")
    if not scans:
        raise Refusal(_("Attach a scan of the report."), field="scans")
    if kind == JointTest.Kind.PARALLEL:
        _require_made_in(shift, grout_lot, tested_on if passed else None)
    elif shift:
        raise Refusal(_("Only parallel specimens are made in a shift."), field="shift")
    test = JointTest(
        kind=kind,
        grout_lot=grout_lot,
        grout=grout_lot.name,
        sleeve=sleeve.strip(),
        shift=shift,
        laboratory=laboratory.strip(),
        commissioned_by=commissioned_by,
        witness=independent(scope, witness, "witness") or (shift.witness if shift else ""),
        report=report.strip(),
        tested_on=tested_on,
        passed=passed,
    )
    with ledger.writing(scope):
        store(occasion.stamp(test, by), "joint-test.filed", occasion, by=by)
        for scan in scans:
            attach(test, scan, by=by, caption=test.report)
        if not passed:
            title = _WEAK.format(sleeve=test.sleeve, report=test.report)
            open_finding(grout_lot, title, by=by, cause=WEAK_JOINTS, source=test)
    return test


def _require_made_in(shift: Shift | None, lot: MaterialLot, passed_on: date | None) -> None:
    if shift is None or shift.material_lot_id != lot.pk:
        raise Refusal(_("Choose the shift that made the specimens with this lot of grout."), field="shift")
    require_live(shift, "shift")
    due = shift.worked_on + timedelta(days=pack_of(shift.scope).specimens[shift.plan].age_days)
    if passed_on and passed_on < due:
        message = _("Specimens of %(shift)s are tested from %(day)s.")
        raise Refusal(message % {"shift": shift, "day": due}, field="tested_on")
