from uuid import UUID, uuid4

from django.db.models import Model
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, SUPERVISING_ENGINEERS, has_role, require_role
from inspections.core.errors import HoldPointError, NotAllowed, Refusal
from inspections.core.models import Inspectable, Scope, User
from inspections.sheets.models import Finding, Hold
from inspections.sheets.queries import finding_blocker
from inspections.sheets.services.findings import source_values
from tolerances.text import Text


def place_hold(
    subject: Inspectable, reason: Text, *, by: User, source: Model | None = None, id: UUID | None = None
) -> Hold:
    """Hold a subject, once for each source. The calling workflow has checked the role."""
    with ledger.writing(subject.scope):
        cause = source_values(source)
        if cause and (known := Hold.objects.filter(subject=subject.pk, lifted_at=None, **cause).first()):
            return known
        hold = Hold(id=id or uuid4(), scope=subject.scope, subject_id=subject.pk, reason=reason.as_json(), **cause)
        hold.by_supervisor = not isinstance(source, Finding) and _supervises(by, subject.workplaces())
        return ledger.create(hold, "hold.placed", by=by, validate=False)


def lift_hold(hold: Hold, *, by: User, note: str) -> Hold:
    places = hold.subject.target.workplaces()
    if not hold.by_supervisor:
        require_role(by, places, *ENGINEERS)
    elif not _supervises(by, places):
        raise NotAllowed(_("A supervising engineer placed this hold, so one must lift it."))
    if not note.strip():
        raise Refusal(_("Say why the hold is lifted."), field="note")
    with ledger.writing(hold.scope):
        hold.refresh_from_db()
        if hold.lifted_at:
            raise Refusal(_("This hold is already lifted."))
        if finding := _open_cause(hold):
            raise HoldPointError([finding_blocker(finding)])
        return ledger.change(hold, "hold.lifted", by=by, lifted_by=by, lifted_at=timezone.now(), lifting_note=note)


def _supervises(person: User, places: list[Scope]) -> bool:
    """Engineers choose the members, so one who is also given the supervisor's role is still the contractor's."""
    return has_role(person, places, *SUPERVISING_ENGINEERS) and not has_role(person, places, *ENGINEERS)


def _open_cause(hold: Hold) -> Finding | None:
    """The finding that placed the hold, or another that its sheet, as now corrected, left open."""
    cause = Finding.objects.filter(pk=hold.source_id).first() if hold.source_id else None
    if cause is None or cause.is_open:
        return cause
    others = Finding.objects.filter(subject=cause.subject_id, cause=cause.cause, closed_at=None).order_by("number")
    return next(
        (one for one in others if one.sheet and cause.sheet and one.sheet.original == cause.sheet.original), None
    )
