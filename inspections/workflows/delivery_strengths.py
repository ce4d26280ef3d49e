"""A material lot's own specimen sets fill in the strengths of its delivery check."""

from inspections.core.access import RECORDERS, has_role
from inspections.core.models import User
from inspections.lab.credibility import credible
from inspections.lab.models import Curing, MaterialLot, Purpose, SetVerdict, Shape, SpecimenResult
from inspections.lab.queries import DELIVERY, sets_for, strength_lines
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Sheet
from inspections.sheets.own_notes import FROM_SET, SET_CHANGED, stored
from inspections.workflows.sheets import correct_sheet, submit_sheet
from tolerances.judging import Entry


def enter_strength(result: SpecimenResult, *, by: User) -> None:
    """Keep one sheet for each age, with the weakest passing set. A set that failed rejects the lot by itself."""
    specimens = result.specimen_set
    lot, age = specimens.taken_for.target, specimens.age_days
    if not isinstance(lot, MaterialLot) or age is None:
        return
    line = strength_lines(Limits(lot.scope).blank(lot, DELIVERY)).get(age)
    if line is None:
        return
    passed = sets_for(lot, purpose=Purpose.DELIVERY).filter(
        shape=Shape.PRISM, curing=Curing.STANDARD, age_days=age, verdict=SetVerdict.PASS
    )
    weakest = min(filter(lot.could_give, credible(passed)), key=lambda one: one.strength_mpa, default=None)
    derived = Sheet.objects.filter(subject=lot.pk, source=Sheet.Source.DERIVED, state=Sheet.State.CURRENT)
    earlier = derived.filter(results__rule=line.rule).first()
    entries = [Entry(line.rule, measured=weakest.strength_mpa)] if weakest else []
    if [entry.measured for entry in entries] == [entry.measured for entry in (earlier.entries() if earlier else [])]:
        return
    details: dict[str, object] = {"source": Sheet.Source.DERIVED}
    if weakest:
        details |= {"inspected_on": weakest.tested_on, "note": stored(FROM_SET, weakest.code)}
    # A supervising engineer may approve a result, but records no sheet.
    author = by if has_role(by, lot.scope, *RECORDERS) else result.created_by
    if earlier:
        correct_sheet(earlier, entries, by=author, reason=stored(SET_CHANGED, specimens.code), **details)
    else:
        submit_sheet(lot, DELIVERY, entries, by=author, **details)
