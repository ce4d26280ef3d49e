"""A laboratory's test of the work itself. The workflow that calls these adds what follows from them."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import require_role
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.models import User
from inspections.core.wording import say
from inspections.lab.evaluation import Outcomes
from inspections.lab.models import InPlaceTest, Purpose, SpecimenSet
from inspections.lab.services.checks import require_past
from inspections.lab.services.results import REVIEWERS, TESTERS
from tolerances.strength.plausible import why_impossible

State = InPlaceTest.State


def record_in_place_test(
    specimens: SpecimenSet,
    *,
    by: User,
    laboratory: str,
    report: str,
    tested_on: date,
    strength_mpa: Decimal,
    method: str = "",
    id: UUID | None = None,
    commissioned_by: str = "",
) -> InPlaceTest:
    """A result that reaches the set's required strength waits for a second person. A lower one governs at once."""
    require_role(by, specimens.scope, *TESTERS)
    require_past(specimens.scope, tested_on, "tested_on")
    with ledger.writing(specimens.scope):
        specimens.refresh_from_db()
        _require_no_result(specimens)
        if specimens.due_on and tested_on < specimens.due_on:
            message = _("The work is tested at the set's own age or later: from %(day)s.")
            raise Refusal(message % {"day": specimens.due_on}, field="tested_on")
        days = (tested_on - specimens.cast_on).days
        if why := why_impossible(Fraction(strength_mpa), grade=specimens.grade, days=days, standard_cured=False):
            raise Refusal(say(why), field="strength_mpa")
        falls_short = strength_mpa < specimens.required_mpa
        if not falls_short and specimens.in_place_tests.filter(state=State.PENDING).exists():
            raise Refusal(_("A test of this work is already awaiting a second person."))
        test = InPlaceTest(
            id=id or uuid4(),
            scope=specimens.scope,
            specimen_set=specimens,
            laboratory=laboratory.strip(),
            commissioned_by=commissioned_by,
            report=report.strip(),
            method=method.strip(),
            tested_on=tested_on,
            strength_mpa=strength_mpa,
            state=State.FAILED if falls_short else State.PENDING,
        )
        return ledger.create(test, "in-place-test.recorded", by=by)


def review_in_place_test(test: InPlaceTest, *, by: User, approve: bool, note: str = "") -> InPlaceTest:
    require_role(by, test.scope, *REVIEWERS)
    if by.pk == test.created_by_id:
        raise NotAllowed(_("You entered this result, so someone else must accept it."))
    with ledger.writing(test.scope):
        test.refresh_from_db()
        if test.state != State.PENDING:
            raise Refusal(_("This result is not awaiting review."))
        if not (approve or note.strip()):
            raise Refusal(_("Say why the report is not confirmed."), field="note")
        state = State.CONFIRMED if approve else State.REJECTED
        return ledger.change(test, f"in-place-test.{state}", by=by, state=state, reviewed_by=by, review_note=note)


def _require_no_result(specimens: SpecimenSet) -> None:
    outcomes = Outcomes([specimens])
    if specimens.purpose != Purpose.ACCEPTANCE or not (outcomes.is_wanting(specimens) or outcomes.answers):
        raise Refusal(
            _("A test of the work answers only for an acceptance set that is lost or void, and has no spare."),
            field="specimen_set",
        )
