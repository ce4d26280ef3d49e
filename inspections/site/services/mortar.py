"""Shifts of mortar, grout and concrete; their specimen sets; grouting; other materials."""

from datetime import date, datetime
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
from inspections.register.models import Piece, Position, Stage, Storey
from inspections.register.queries import pack_of
from inspections.sheets import gate
from inspections.sheets.blanks import Limits
from inspections.site.hold_points import material_blockers, not_installed
from inspections.site.models import Grouting, MaterialUse, Shift
from inspections.site.services.layout import require_lot
from inspections.site.services.recording import NOW, Occasion, require_live, store
from inspections.site.specimens import least_strength_on
from inspections.site.specimens import site_plans as site_plans
from inspections.site.works import Works
from tolerances.numbers import plain
from tolerances.strength.concrete_lots import parse_grade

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
) -> Shift:
    """A shift is work done, unless it says otherwise.

    The design strength may be left out where the standard sets a floor, and can never be below that.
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
        require_lot(storey.scope, material_lot, "material_lot", kinds.get(work, plan if plan in MaterialKind else ""))
        if material_lot.delivered_on > worked_on:
            raise Refusal(_not_yet_delivered(material_lot), field="material_lot")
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
        )
        # The gate finds the holds through the stored shift. A refusal takes it back.
        ledger.create(shift, "shift.recorded", by=by)
        work_done = gate.Work(already_done, source=shift, moments=[clock.moment_on(worked_on, storey.scope.zone)])
        gate.admit(work_done, lambda: {shift: material_blockers(material_lot)}, by=by)
    return shift


def set_plan(shift: Shift, *, early: bool) -> dict[str, Any]:
    """A set as the standard asks for it; or an `early` one, cured with the work, to show when braces may go."""
    require_live(shift)
    plan = pack_of(shift.scope).specimens[shift.plan]
    return {
        "material": shift.material,
        "shape": plan.specimen,
        "purpose": Purpose.RELEASE if early else Purpose.ACCEPTANCE,
        "curing": Curing.SAME_CONDITION if early else Curing.STANDARD,
        "age_days": None if early else plan.age_days,
        "cast_on": shift.worked_on,
        "required_mpa": shift.required_mpa,
        "grade": int(shift.required_mpa) if shift.work == Shift.Work.CONCRETE else None,
        "mix": shift.mix,
        "shift": shift.name,
    }


def require_shift(shift: Shift | None, position: Position, plan: str | None) -> None:
    if shift and (shift.storey_id, shift.plan) != (position.storey_id, plan):
        raise Refusal(_("%(shift)s is of another storey or another material.") % {"shift": shift}, field="shift")


def record_grouting(
    piece: Piece, *, by: User, started_at: datetime, shift: Shift | None = None, occasion: Occasion = NOW
) -> Grouting:
    require_role(by, piece.scope, *FIELD_STAFF)
    plan = Works([piece], Limits(piece.scope)).grout_plan(piece)
    if plan is None:
        raise Refusal(_("%(piece)s has no grouted connection.") % {"piece": piece}, field="piece")
    require_shift(shift, piece.position, plan)
    record = occasion.stamp(Grouting(piece=piece, shift=shift, started_at=started_at - occasion.clock_error), by)
    if started_at > (occasion.device_time or record.done_at + occasion.clock_error):
        raise Refusal(_("The work cannot end before it begins."), field="started_at")

    def blockers() -> list[Blocker]:
        unplaced = [] if piece.stage == Stage.INSTALLED else [not_installed(piece)]
        return unplaced + material_blockers(shift.material_lot if shift else None)

    with ledger.writing(piece.scope):
        piece.refresh_from_db()
        return store(record, "piece.grouted", occasion, by=by, blockers=blockers)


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
