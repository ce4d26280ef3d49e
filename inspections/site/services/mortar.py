"""Shifts of mortar, grout and concrete; their specimen sets; grouting; other materials."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import clock, ledger
from inspections.core.access import FIELD_STAFF, RECORDERS, require_role
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import User
from inspections.lab.models import Curing, MaterialKind, MaterialLot, Purpose
from inspections.lab.services.checks import next_code, require_past
from inspections.register.mandate import independent
from inspections.register.models import Piece, Position, Storey
from inspections.register.queries import pack_of
from inspections.sheets import gate
from inspections.sheets.blanks import Limits
from inspections.site.disturbance import settings_of
from inspections.site.hold_points import grouting_blockers, material_blockers
from inspections.site.models import Grouting, MaterialUse, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.services import sleeves, supervision
from inspections.site.services.layout import require_lot
from inspections.site.services.recording import NOW, Occasion, require_live, store
from inspections.site.sleeves import UNDISTURBED, figures_of, open_starts
from inspections.site.specimens import least_strength_on
from inspections.site.specimens import site_plans as site_plans
from inspections.site.works import Works
from tolerances.numbers import plain
from tolerances.strength.concrete_lots import parse_grade
from tolerances.text import Text

_INSTANT = Text("开始与完成相隔不足 1 分钟。", "It was started and finished within a minute.")
_PREFIXES = {Shift.Work.BEDDING: "ZJ", Shift.Work.GROUT: "GJ", Shift.Work.CONCRETE: "HJ"}


def record_shift(
    storey: Storey,
    *,
    by: User,
    plan: str,
    worked_on: date,
    name: str,
    mix: str,
    material_lot: MaterialLot | None = None,
    required_mpa: Decimal | None = None,
    volume_m3: Decimal | None = None,
    id: UUID | None = None,
    already_done: bool = True,
    witness: str = "",
    stands_by: bool = False,
) -> Shift:
    """A shift is work done, unless it says otherwise.

    The design strength may be left out where the standard sets a floor, and can never be below that.
    `stands_by` says that the witness also stands by throughout.
    """
    require_role(by, storey.scope, *RECORDERS)
    require_past(storey.scope, worked_on, "worked_on")
    plans = site_plans(pack_of(storey.scope))
    if plan not in plans:
        raise Refusal(_("This standard's materials are %(plans)s.") % {"plans": ", ".join(plans)}, field="plan")
    work = Shift.Work(Shift.work_of(plan))
    least = least_strength_on(storey, plans[plan])
    required_mpa = least if required_mpa is None else required_mpa
    if not required_mpa:
        raise Refusal(_("Give the strength that the design asks for."), field="required_mpa")
    if required_mpa < least:
        message = _("The standard asks for at least %(least)s MPa on this storey.") % {"least": plain(least)}
        raise Refusal(message, field="required_mpa")
    if work == Shift.Work.CONCRETE:
        parse_grade(plain(required_mpa), field="required_mpa")
        if volume_m3 is None:
            raise Refusal(_("Give the volume: it sets the number of specimen sets."), field="volume_m3")
    elif material_lot is None:
        raise Refusal(_("Choose the material lot."), field="material_lot")
    if material_lot:
        kinds = {Shift.Work.BEDDING: MaterialKind.BEDDING_MORTAR, Shift.Work.CONCRETE: MaterialKind.SITE_CONCRETE}
        kind = kinds.get(work, plan if plan in MaterialKind else "")
        if kind == MaterialKind.SLEEVE_GROUT and _is_allowed_cold(material_lot):
            kind = material_lot.kind
        require_lot(storey.scope, material_lot, "material_lot", kind)
        if material_lot.delivered_on > worked_on:
            raise Refusal(_not_yet_delivered(material_lot), field="material_lot")
    if stands_by and not witness.strip():
        raise Refusal(_("Name the supervisor who stood by."), field="witness")
    with ledger.writing(storey.scope):
        shift = Shift(
            id=id or uuid4(),
            scope=storey.scope,
            code=next_code(Shift.objects.filter(storey=storey), f"{storey.code}-{_PREFIXES[work]}"),
            storey=storey,
            plan=plan,
            worked_on=worked_on,
            name=name,
            mix=mix,
            material_lot=material_lot,
            required_mpa=required_mpa,
            volume_m3=volume_m3,
            witness=independent(storey.scope, witness, "witness"),
        )
        # The gate finds the holds through the stored shift. A refusal takes it back.
        ledger.create(shift, "shift.recorded", by=by)
        moment = clock.moment_on(worked_on, storey.scope.zone)
        shaken = settings_of([storey] if work == Shift.Work.CONCRETE else [])

        def blockers() -> dict[Shift, list[Blocker]]:
            return {shift: material_blockers(material_lot) + [one for own in shaken for one in own.blockers(moment)]}

        gate.admit(gate.Work(already_done, source=shift, moments=[moment]), blockers, by=by)
        if stands_by:
            supervision.record_stand_by(shift, by=by, supervisor=shift.witness)
    return shift


def _is_allowed_cold(lot: MaterialLot) -> bool:
    """Only a standard that tests low-temperature grout on delivery has limits for its use."""
    form = pack_of(lot.scope).form_for("material", "delivery", lot.kind)
    return lot.kind == MaterialKind.COLD_SLEEVE_GROUT and form is not None and lot.kind in form.kinds


def set_plan(shift: Shift, *, early: bool) -> dict[str, Any]:
    """A set as the standard asks for it; or an `early` one, cured with the work, to show when work may go on."""
    require_live(shift)
    plan = pack_of(shift.scope).specimens[shift.plan]
    firm = figures_of(Limits(shift.scope)).get(UNDISTURBED) if early and shift.work == Shift.Work.GROUT else None
    return {
        "material": shift.material,
        "shape": plan.specimen,
        "purpose": Purpose.RELEASE if early else Purpose.ACCEPTANCE,
        "curing": Curing.SAME_CONDITION if early else Curing.STANDARD,
        "age_days": None if early else plan.age_days,
        "cast_on": shift.worked_on,
        "required_mpa": (firm and firm.lower) or shift.required_mpa,
        "grade": int(shift.required_mpa) if shift.work == Shift.Work.CONCRETE else None,
        "mix": shift.mix,
        "shift": shift.name,
    }


def require_shift(shift: Shift | None, position: Position, plan: str | None) -> None:
    if shift and (shift.storey_id, shift.plan) != (position.storey_id, plan):
        raise Refusal(_("%(shift)s is of another storey or another material.") % {"shift": shift}, field="shift")


def record_grouting(
    piece: Piece,
    *,
    by: User,
    started_at: datetime | None = None,
    shift: Shift | None = None,
    occasion: Occasion = NOW,
    mixed_at: datetime | None = None,
    regrouted: str = "",
    hold_point: Callable[[Piece, Shift | None], list[Blocker]] = grouting_blockers,
) -> Grouting:
    """Without `started_at` it finishes the grouting that was started, and is then work done.

    `mixed_at` records the mix too, for a grouting that is entered afterwards.
    """
    require_role(by, piece.scope, *FIELD_STAFF)
    with ledger.writing(piece.scope):
        piece.refresh_from_db()
        works = Works([piece], Limits(piece.scope))
        require_shift(shift, piece.position, sleeves.grout_plan_of(works, piece))
        record = occasion.stamp(Grouting(piece=piece, shift=shift, regrouted=regrouted.strip()), by)
        if started_at:
            record.started_at = started_at - occasion.clock_error
            is_backwards = started_at > (occasion.device_time or record.done_at + occasion.clock_error)
        elif start := open_starts([piece]).get(piece.pk):
            record.started_at, record.shift = start.done_at, shift or start.shift
            is_backwards = start.done_at > clock.latest_meant(record.done_at)
            record.done_at = max(record.done_at, start.done_at)
            if record.done_at - start.done_at < timedelta(minutes=1):
                record.flag("instant", _INSTANT)
            occasion, hold_point = replace(occasion, already_done=True), grouting_blockers
        else:
            raise Refusal(_("No start of this grouting is on record. Say when it began."), field="started_at")
        if is_backwards:
            raise Refusal(_("The work cannot end before it begins."), field="started_at")
        is_whole = bool(figures_of(works.limits))
        if is_whole or mixed_at:
            record.shift = sleeves.chosen_shift(works, piece, record.shift, record.started_at)
        if mixed_at:
            _mix_for(record, mixed_at - occasion.clock_error, occasion, by)
        store(record, "piece.grouted", occasion, by=by, blockers=lambda: hold_point(piece, record.shift))
        if is_whole:
            sleeves.judge_ages(Works([piece], works.limits), by=by)
    return record


def _mix_for(grouting: Grouting, moment: datetime, occasion: Occasion, by: User) -> None:
    """Several pieces may name one mix."""
    if grouting.shift is None:
        raise Refusal(_("Record today's shift of grout, or say which one this is."), field="shift")
    if moment > grouting.started_at:
        raise Refusal(_("Water is added before the grouting begins."), field="mixed_at")
    if not grouting.shift.mixes.filter(IN_FORCE, done_at=moment).exists():
        mixing = replace(occasion, id=None, done_at=moment, clock_error=timedelta(0), note="")
        sleeves.record_mix(grouting.shift, by=by, occasion=mixing)


def use_material(storey: Storey, material_lot: MaterialLot, *, by: User, occasion: Occasion = NOW) -> MaterialUse:
    require_role(by, storey.scope, *RECORDERS)
    require_lot(storey.scope, material_lot, "material_lot")
    record = occasion.stamp(MaterialUse(storey=storey, material_lot=material_lot), by)
    if material_lot.delivered_on > record.done_at.astimezone(storey.scope.zone).date():
        raise Refusal(_not_yet_delivered(material_lot), field="material_lot")
    with ledger.writing(storey.scope):
        return store(record, "material.used", occasion, by=by, blockers=lambda: material_blockers(material_lot))


def _not_yet_delivered(lot: MaterialLot) -> str:
    return _("%(lot)s was not delivered until %(day)s, after this work.") % {"lot": lot, "day": lot.delivered_on}
