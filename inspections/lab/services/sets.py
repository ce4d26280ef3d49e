from datetime import date, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, RECORDERS, SUPERVISING_ENGINEERS, has_role, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, Subject, User
from inspections.lab.evaluation import Outcomes, evaluations, is_in, lots_holding
from inspections.lab.models import Material, Purpose, SetVerdict, Shape, SpecimenSet
from inspections.lab.services.checks import next_code, require_past
from inspections.register.mandate import independent


def take_set(
    taken_for: Inspectable | Subject,
    *,
    by: User,
    material: str,
    cast_on: date,
    purpose: str = Purpose.ACCEPTANCE,
    required_mpa: Decimal | int | None = None,
    shape: str | None = None,
    size_mm: int | None = None,
    age_days: int | None = 28,
    grade: int | None = None,
    code: str = "",
    id: UUID | None = None,
    **values: Any,
) -> SpecimenSet:
    """Record a new set. By default concrete is in 150 mm cubes that must reach the grade, the rest prisms."""
    scope = taken_for.scope
    require_role(by, scope, *RECORDERS)
    require_past(scope, cast_on, "cast_on")
    concrete = material == Material.CONCRETE
    values["witness"] = independent(scope, values.get("witness", ""), "witness")
    if required_mpa is None and grade is None:
        raise Refusal(_("Give the strength that the set must reach."), field="required_mpa")
    with ledger.writing(scope):
        taken = SpecimenSet(
            id=id or uuid4(),
            scope=scope,
            code=code or next_code(SpecimenSet.objects.filter(scope=scope), f"SK-{cast_on:%y%m%d}"),
            taken_for_id=taken_for.pk,
            material=material,
            purpose=purpose,
            shape=shape or (Shape.CONCRETE_CUBE if concrete else Shape.PRISM),
            size_mm=size_mm or (150 if concrete else None),
            grade=grade,
            cast_on=cast_on,
            age_days=age_days,
            due_on=_due(cast_on, age_days),
            required_mpa=grade if required_mpa is None else required_mpa,
            **values,
        )
        return ledger.create(taken, "specimens.taken", by=by)


def edit_set(specimens: SpecimenSet, *, by: User, **values: Any) -> SpecimenSet:
    """Put right a set's plan before it is tested.

    Only an engineer changes the strength that it must reach, or the day of a test that is already overdue.
    """
    require_role(by, specimens.scope, *RECORDERS)
    with ledger.writing(specimens.scope):
        specimens.refresh_from_db()
        if specimens.verdict != SetVerdict.AWAITED:
            raise Refusal(_("This set has a result, so its plan can no longer change."))
        if values.get("required_mpa", specimens.required_mpa) != specimens.required_mpa:
            require_role(by, specimens.scope, *ENGINEERS)
        cast_on = values.get("cast_on", specimens.cast_on)
        require_past(specimens.scope, cast_on, "cast_on")
        due_on = _due(cast_on, values.get("age_days", specimens.age_days))
        if due_on != specimens.due_on and specimens.is_late_on(specimens.scope.today()):
            require_role(by, specimens.scope, *ENGINEERS)
        lots = lots_holding([specimens])
        evaluated = evaluations(lots)
        ledger.change(specimens, "specimens.changed", by=by, due_on=due_on, **values)
        if left := [lot for lot in lots if evaluated[lot.pk].stands_failed and not is_in(lot, specimens)]:
            message = _("Concrete lot %(lot)s has failed, so this set cannot leave it until its finding is settled.")
            raise Refusal(message % {"lot": left[0]})
        return specimens


def replace_void_set(void: SpecimenSet, *, by: User, id: UUID | None = None) -> SpecimenSet:
    """Let spare specimens from the same casting stand in for a void set."""
    require_role(by, void.scope, *RECORDERS)
    with ledger.writing(void.scope):
        void.refresh_from_db()
        if void.verdict != SetVerdict.VOID or SpecimenSet.objects.filter(replaces=void).exists():
            raise Refusal(_("Only a void set can be replaced, and only once."))
        if Outcomes([void]).answers:
            raise Refusal(_("A laboratory's test of the work already answers for this set."))
        plan = {name: getattr(void, name) for name in (*SpecimenSet.PLAN, "material", "shape", "purpose", "grade")}
        return take_set(void.taken_for, by=by, replaces=void, id=id, witness=void.witness, **plan)


def name_witness(specimens: SpecimenSet, *, by: User, witness: str = "") -> SpecimenSet:
    """Once a set has a witness or a result, only a supervising engineer says who it was: by default, themselves."""
    require_role(by, specimens.scope, *RECORDERS, *SUPERVISING_ENGINEERS)
    supervises = has_role(by, specimens.scope, *SUPERVISING_ENGINEERS)
    if not (name := independent(specimens.scope, witness, "witness") or (by.get_full_name() if supervises else "")):
        raise Refusal(_("Name the witness."), field="witness")
    with ledger.writing(specimens.scope):
        specimens.refresh_from_db()
        if specimens.witness or specimens.verdict != SetVerdict.AWAITED:
            require_role(by, specimens.scope, *SUPERVISING_ENGINEERS)
        return ledger.change(specimens, "specimens.changed", by=by, witness=name)


def _due(cast_on: date, age_days: int | None) -> date | None:
    # An age past the model's limit is refused by validation, and must not overflow the date before that.
    return None if age_days is None else cast_on + timedelta(days=min(abs(age_days), 1000))
