"""The strength of one `work`: bedding, grout or cast-joint. Specimens are taken by the storey, whatever the lot."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from decimal import Decimal

from inspections.acceptance.checks import CONCESSION, Check, Evidence, Sources
from inspections.acceptance.site_checks import is_required, missing, works_of
from inspections.acceptance.units import Unit, Units
from inspections.core.verdicts import Verdict
from inspections.lab.models import SetVerdict
from inspections.lab.standing import SetStanding
from inspections.register.models import Piece
from inspections.site.geometry import WALLS
from inspections.site.models import Grouting, Installation, Shift
from inspections.site.specimens import (
    ShiftSets,
    Shortfall,
    came_too_late,
    falls_short_of,
    is_conceded_for,
    is_taken_as_planned,
    least_strength_on,
    shortfalls,
    standing_against,
)
from inspections.site.works import Works
from tolerances.format.schema import LotItem
from tolerances.numbers import plain
from tolerances.text import Text

_NO_SHIFT = Text("没有{material}的工作班记录", "No shift is on record for: {material}")
_NO_SHIFT_THAT_DAY = Text("{day} 没有{material}的工作班记录", "No shift on {day} is on record for: {material}")
_SHORT = Text(
    "{material}试件缺 1 组（应有 {needed} 组，现有 {taken} 组）", "{material}: a set is missing ({taken} of {needed})"
)
_AWAITED = Text("等待 {age} d 强度", "Waiting for its {age}-day result")
_STRENGTH = Text("{strength} MPa，要求 ≥ {required}", "{strength} MPa, required {required}")
_WRONG_AGE = Text("{result}；试验龄期 {age} d", "{result}; tested at {age} days")
_LOW_GRADE = Text("C{grade} 低于构件要求的 C{least}", "C{grade} is below the C{least} that the pieces call for")
_NOT_EVALUATED = Text("{result}；尚未纳入混凝土强度评定", "{result}; not yet in a concrete lot's evaluation")
_EVALUATION = Text("{result}；强度评定 {lot}", "{result}; evaluated in {lot}")
_IN_PLACE = Text("{result}；实体检测，{laboratory} {report}", "{result}; test of the work, {laboratory} {report}")
_FAILURE_STANDS = Text("没有有效结果，且此前的不合格尚未处理", "It has no valid result, and an earlier failure stands")
_NO_RESULT = Text(
    "{short}；{code} 没有有效结果，可用备用试件或实体检测替代",
    "{short}; {code} has no valid result: use spare specimens, or a laboratory's test of the work",
)
_NOT_OF_THE_WORK = Text(
    "{short}；{code} 的材料、配合比、等级、班次、成型日期、养护或龄期与本工作班不符",
    "{short}; {code} is of another material, mix, grade, shift, day, curing or age",
)
_NOT_DELIVERED = Text(
    "{lot} 在 {day} 尚未进场：请更正进场日期，或按实际材料批重新登记工作班",
    "{lot} had not been delivered by {day}: correct its date, or record the shift with its true lot",
)


def gather(sources: Sources, item: LotItem) -> Evidence:
    works, work = works_of(sources), str(item.source.params.get("work"))
    checks = list(unrecorded(works, work, required=is_required(item)))
    sets = ShiftSets(works)
    found = [shortfall for shortfall in shortfalls(works, sets) if Shift.work_of(shortfall.key) == work]
    counted = {one.pk for shortfall in found for _shift, one in shortfall.sets}
    uncounted = [(shift, one) for shift, one in sets.all if shift.work == work and one.specimens.pk not in counted]
    for shortfall in found:
        checks += _missing_sets(shortfall, uncounted)
        checks += map(_undelivered, filter(came_too_late, shortfall.shifts))
        # Asked again, since a piece's grade may have been stated after the shift.
        least = least_strength_on(shortfall.storey, shortfall.plan)
        checks += (_result(shift, sets.standings[one.pk], least) for shift, one in shortfall.sets)
    checks += (_result(shift, one, Decimal(0)) for shift, one in uncounted if _tells_against(shift, one))
    needed, taken = sum(one.needed for one in found), len(counted)
    return Evidence(checks, max(needed, taken), needed, taken, Units(Unit.SET, None, max(needed, taken), needed))


def unrecorded(works: Works, work: str, *, required: bool) -> Iterator[Check]:
    """Work that was done, or must be, and that no shift accounts for."""
    plans = works.limits.pack.specimens
    if work == Shift.Work.GROUT:
        grouted = [(piece, plan) for piece in works.pieces if (plan := works.grout_plan(piece))]
        for piece, plan in grouted:
            yield from _unaccounted(works, piece, plan, works.every_grouting)
    elif work == Shift.Work.BEDDING and required:
        for piece in works.of_kind(*WALLS):
            yield from _unaccounted(works, piece, work, works.every_installation)
    elif work == Shift.Work.CONCRETE and work in plans:
        cast = {joint.storey_id for joint in works.joints if joint.cast}
        cast |= {piece.position.storey_id for piece in works.of_kind(*WALLS) if required and piece.position.storey_id}
        cast -= {shift.storey_id for shift in works.shifts if shift.work == work}
        detail = _NO_SHIFT.format(material=plans[work].name)
        yield from (missing(storey.code, storey, detail) for storey in works.storeys if storey.pk in cast)


def _unaccounted(works: Works, piece: Piece, plan: str, records: Sequence[Installation | Grouting]) -> Iterator[Check]:
    known = works.limits.pack.specimens.get(plan)
    material, place = known.name if known else plan, piece.position.storey_id
    shifts = [shift for shift in works.shifts if (shift.storey_id, shift.plan) == (place, plan)]
    if not shifts:
        yield missing(piece.code, piece.position.storey or piece, _NO_SHIFT.format(material=material))
        return
    for record in (record for record in records if record.piece_id == piece.pk):
        day = record.done_at.astimezone(piece.scope.zone).date()
        # Naming a shift lets it run past midnight, and no longer: else one shift's sets would answer for every day.
        days = {shift.worked_on for shift in shifts}
        days |= {shift.worked_on + timedelta(days=1) for shift in shifts if shift.pk == record.shift_id}
        if day not in days:
            detail = _NO_SHIFT_THAT_DAY.format(day=day, material=material)
            yield missing(piece.code, piece.position.storey or piece, detail)


def _undelivered(shift: Shift) -> Check:
    lot = shift.material_lot
    return missing(shift.code, lot or shift, _NOT_DELIVERED.format(lot=lot, day=shift.worked_on))


def _missing_sets(shortfall: Shortfall, uncounted: Sequence[tuple[Shift, SetStanding]]) -> Sequence[Check]:
    """One for each set, named by the shift that lacks it, or else by the storey. Each says why a set did not count."""
    name = shortfall.plan.name
    checks = [
        missing(shift.code, shift, _SHORT.format(material=name, needed=needed, taken=taken))
        for shift, needed, taken in shortfall.by_shift
        for _ in range(needed - taken)
    ]
    detail = _SHORT.format(material=name, needed=shortfall.needed, taken=len(shortfall.sets))
    checks += [missing(shortfall.storey.code, shortfall.storey, detail)] * (shortfall.missing - len(checks))
    replaced = {one.replaces_id for _shift, one in shortfall.sets}
    for shift, standing in uncounted:
        one = standing.specimens
        places = [n for n, check in enumerate(checks) if check.record in (shift, shortfall.storey)]
        if places and shift in shortfall.shifts and one.pk not in replaced:
            wording = _NO_RESULT if is_taken_as_planned(one, shift, shortfall.plan) else _NOT_OF_THE_WORK
            check = checks[places[0]]
            detail = standing.unfit or wording.format(short=check.detail, code=one.code)
            checks[places[0]] = missing(check.place, one, detail)
    return checks


def _tells_against(shift: Shift, standing: SetStanding) -> bool:
    weak = not standing.conceded and falls_short_of(standing.specimens, shift, shift.required_mpa)
    return weak or bool(standing_against(standing))


def _result(shift: Shift, standing: SetStanding, least: Decimal) -> Check:
    specimens, required = standing.specimens, max(shift.required_mpa, least)
    code, lot, is_concrete = specimens.code, standing.lot, shift.work == Shift.Work.CONCRETE
    if is_concrete and required > shift.required_mpa:
        return Check(code, Verdict.FAIL, shift, _LOW_GRADE.format(grade=plain(shift.required_mpa), least=plain(least)))
    if specimens.verdict == SetVerdict.AWAITED and standing.verdict != Verdict.FAIL:
        return Check(code, Verdict.INCOMPLETE, specimens, _AWAITED.format(age=specimens.age_days), specimens.due_on)
    if is_conceded_for(standing, shift, required) and not standing.blockers:
        return Check(code, Verdict.PASS, lot or specimens, CONCESSION)
    result = _shown(standing, required)
    if lot:
        # Concrete passes as a lot (GB/T 50107), never set by set.
        return Check(code, standing.verdict, lot, _EVALUATION.format(result=result, lot=lot.code))
    if standing.verdict == Verdict.INCOMPLETE:
        return missing(code, specimens, _NOT_EVALUATED.format(result=result))
    if standing.verdict == Verdict.FAIL or (standing.strength_mpa or 0) < required:
        return Check(code, Verdict.FAIL, specimens, result)
    return Check(
        code, Verdict.WARN if specimens.wrong_age and not standing.in_place else Verdict.PASS, specimens, result
    )


def _shown(standing: SetStanding, required: Decimal) -> Text:
    specimens, test = standing.specimens, standing.in_place
    if standing.strength_mpa is None:
        return _FAILURE_STANDS
    result = _STRENGTH.format(strength=standing.strength_mpa, required=plain(required))
    if test:
        return _IN_PLACE.format(result=result, laboratory=test.laboratory, report=test.report)
    return _WRONG_AGE.format(result=result, age=specimens.tested_age) if specimens.wrong_age else result
