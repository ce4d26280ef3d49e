import secrets
from collections.abc import Iterable
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.acceptance import samples
from inspections.acceptance.models import AcceptanceLot, Draw, SampleUnit
from inspections.acceptance.proposals import in_no_lot
from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Role, Scope, User
from inspections.register.models import Position, Project, Room, Storey
from inspections.register.queries import pack_of
from inspections.register.services.places import require_project, require_same_project
from tolerances import sampling
from tolerances.format.schema import LotPlan, Sampling

MAX_POSITIONS = 1000


def unassigned(project: Scope, plan: LotPlan, storey: Storey | None = None, section: str = "") -> list[Position]:
    """The positions that belong in a lot of this kind and are in none yet."""
    positions = in_no_lot(project, plan).select_related("piece_type", "storey")
    if storey:
        positions = positions.filter(storey=storey)
    return list(positions.filter(section=section) if section else positions)


def open_lot(
    project: Scope,
    *,
    by: User,
    kind: str,
    storey: Storey | None = None,
    section: str = "",
    positions: Iterable[Position] = (),
    name: str = "",
    id: UUID | None = None,
    roles: Iterable[Role] = ENGINEERS,
) -> AcceptanceLot:
    """A lot of the positions given, or else of all in the storey or section that are in none. Its samples are drawn."""
    require_role(by, project, *roles)
    require_project(project)
    require_same_project(project, storey=storey)
    pack = pack_of(project)
    if kind not in pack.lots:
        raise Refusal(_("The kinds of lot are %(kinds)s.") % {"kinds": ", ".join(pack.lots)}, field="kind")
    with ledger.writing(project):
        chosen = _choose(
            unassigned(project, pack.lots[kind], storey, section), list(positions), bool(storey or section)
        )
        if storey is None and len({position.storey_id for position in chosen}) == 1:
            storey = chosen[0].storey
        lot = AcceptanceLot(
            id=id or uuid4(),
            scope=project,
            created_by=by,
            code=_next_number(project, pack.lots[kind]),
            kind=kind,
            standard=pack.key,
            standard_version=pack.version,
            name=name or f"{storey or ''} {section}".strip(),
            storey=storey,
            section=section,
        )
        lot.full_clean(exclude=["subject"])
        lot.save(force_insert=True)
        lot.positions.set(chosen)
        ledger.append("lot.opened", lot, by=by)
        for plan in samples.plans(lot):
            if not why_not_drawn(lot, plan):
                _draw(lot, plan, by)
    return lot


def why_not_drawn(lot: AcceptanceLot, plan: Sampling) -> str:
    if plan.unit != samples.ROOMS:
        return ""
    if walls := samples.walls_with_no_room(lot):
        codes = _(", ").join(wall.code for wall in walls[:5]) + ("…" if len(walls) > 5 else "")
        return _("Rooms cannot be drawn until each wall names the rooms that it bounds: %(codes)s") % {"codes": codes}
    return "" if samples.population(lot, plan) else _("Rooms cannot be drawn: no position of this lot names a room.")


def draw_samples(lot: AcceptanceLot, *, by: User) -> AcceptanceLot:
    """Draw what could not be drawn when the lot was opened. No sample is ever drawn twice."""
    require_role(by, lot.scope, *ENGINEERS)
    with ledger.writing(lot.scope):
        _require_live(lot)
        for plan in samples.plans(lot):
            if not lot.draws.filter(plan=plan.key).exists():
                if reason := why_not_drawn(lot, plan):
                    raise Refusal(reason)
                _draw(lot, plan, by)
    return lot


def add_to_sample(
    draw: Draw, unit: Room | Position, *, by: User, replaces: SampleUnit | None = None, reason: str = ""
) -> SampleUnit:
    lot = draw.lot
    require_role(by, lot.scope, *ENGINEERS)
    plan = lot.limits.pack.sampling[draw.plan]
    with ledger.writing(lot.scope):
        _require_live(lot)
        if unit not in samples.population(lot, plan):
            raise Refusal(_("%(unit)s is not part of this lot.") % {"unit": unit}, field="unit")
        if any(unit in (taken.room, taken.position) for taken in draw.units.all()):
            raise Refusal(_("%(unit)s is in the sample already.") % {"unit": unit}, field="unit")
        if replaces:
            _retire(replaces, draw, plan, unit, reason, by)
        return _take(draw, unit, SampleUnit.How.REPLACEMENT if replaces else SampleUnit.How.ADDED, by)


def rename_lot(lot: AcceptanceLot, *, by: User, name: str) -> AcceptanceLot:
    require_role(by, lot.scope, *ENGINEERS)
    with ledger.writing(lot.scope):
        return ledger.change(lot, "lot.renamed", by=by, name=name)


def cancel_lot(lot: AcceptanceLot, *, by: User, reason: str) -> AcceptanceLot:
    """Frees its positions for another lot. The lot, its number and its sample stay in the record."""
    require_role(by, lot.scope, *ENGINEERS)
    if not reason.strip():
        raise Refusal(_("Say why the lot is cancelled."), field="reason")
    with ledger.writing(lot.scope):
        _require_live(lot)
        return ledger.change(lot, "lot.cancelled", by=by, cancelled_reason=reason)


def _choose(free: list[Position], asked: list[Position], narrowed: bool) -> list[Position]:
    if not (asked or narrowed):
        raise Refusal(_("Choose a storey, a section or some positions."), field="storey")
    if stray := sorted(position.code for position in set(asked) - set(free)):
        message = _("%(code)s is in a lot of this kind already, or does not belong in this one.") % {"code": stray[0]}
        raise Refusal(message, field="positions")
    chosen = asked or free
    if not chosen:
        raise Refusal(_("No position there is left for a lot of this kind."), field="storey")
    if len(chosen) > MAX_POSITIONS:
        raise Refusal(_("A lot holds at most %(count)s positions.") % {"count": MAX_POSITIONS}, field="positions")
    return chosen


def _next_number(project: Scope, plan: LotPlan) -> str:
    prefix = Project.objects.get(pk=project.pk).lot_prefixes.get(plan.key, plan.prefix)
    codes = AcceptanceLot.objects.filter(scope=project, code__startswith=prefix).values_list("code", flat=True)
    serials = [int(serial) for code in codes if (serial := code[len(prefix) :]).isdecimal()]
    return f"{prefix}{max(serials, default=0) + 1:03}"


def _draw(lot: AcceptanceLot, plan: Sampling, by: User) -> None:
    seed, units, drawn = secrets.token_hex(8), samples.population(lot, plan), []
    for stratum in samples.strata(units, plan):
        sampling.check_lot_size(plan, len(stratum))
        drawn += sampling.draw(stratum, sampling.sample_size(plan, len(stratum)), seed, key=samples.unit_name)
    names = [samples.unit_name(unit) for unit in units]
    draw = Draw(scope=lot.scope, lot=lot, plan=plan.key, seed=seed, population=names, size=len(drawn))
    ledger.create(draw, "sample.drawn", by=by, validate=False)
    for unit in sorted(drawn, key=samples.unit_name):
        _take(draw, unit, SampleUnit.How.DRAWN, by)


def _take(draw: Draw, unit: Room | Position, how: str, by: User) -> SampleUnit:
    taken, plan = SampleUnit(scope=draw.scope, draw=draw, how=how), draw.lot.limits.pack.sampling[draw.plan]
    if isinstance(unit, Room):
        taken.room, covered = unit, list(samples.positions_under(draw.lot, plan).filter(rooms=unit))
    else:
        taken.position, covered = unit, [unit]
    taken.covers = [str(position.pk) for position in covered]
    return ledger.create(taken, f"sample.{how}", by=by, validate=False)


def _retire(old: SampleUnit, draw: Draw, plan: Sampling, new: Room | Position, reason: str, by: User) -> None:
    old.refresh_from_db()
    if old.draw_id != draw.pk or old.replaced_reason:
        raise Refusal(_("%(unit)s is not in this sample.") % {"unit": old}, field="replaces")
    if not reason.strip():
        raise Refusal(_("Say why it is replaced."), field="reason")
    if old.position and len(samples.strata([old.position, new], plan)) > 1:
        raise Refusal(_("A piece is replaced by one of the same type."), field="unit")
    ledger.change(old, "sample.replaced", by=by, replaced_reason=reason)


def _require_live(lot: AcceptanceLot) -> None:
    lot.refresh_from_db(fields=["cancelled_reason"])
    if lot.cancelled_reason:
        raise Refusal(_("This lot is cancelled."))
