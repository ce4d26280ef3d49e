from datetime import date
from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.core.wording import say
from inspections.lab.evaluation import evaluate, sets_of
from inspections.lab.models import ConcreteLot
from inspections.lab.services.checks import next_code, require_past
from inspections.lab.services.results import TESTERS
from tolerances.strength.concrete_lots import MAX_SETS


def add_concrete_lot(
    scope: Scope, *, by: User, grade: int, cast_to: date, code: str = "", id: UUID | None = None, **values: Any
) -> ConcreteLot:
    """The period must be over, or the first few sets would be judged as if they were the whole lot."""
    require_role(by, scope, *TESTERS)
    require_past(scope, cast_to, "cast_to")
    with ledger.writing(scope):
        code = code or next_code(ConcreteLot.objects.filter(scope=scope), f"C{grade}-{cast_to:%y%m}")
        lot = ConcreteLot(id=id or uuid4(), scope=scope, code=code, grade=grade, cast_to=cast_to, **values)
        ledger.create(lot, "concrete-lot.created", by=by)
        if not 1 <= (count := sets_of(lot).count()) <= MAX_SETS:
            message = _("%(count)s standard-cured acceptance sets match. A lot needs from 1 to %(most)s.")
            raise Refusal(message % {"count": count, "most": MAX_SETS}, field="cast_from")
        if lot.sigma0 is not None and (why := evaluate(lot).unknown_sigma):
            raise Refusal(say(why), field="sigma0")
    return lot
