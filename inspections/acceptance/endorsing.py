"""A second person's acceptance, by name, of something irregular in a lot."""

from uuid import UUID, uuid4

from django.utils import translation
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import assess
from inspections.acceptance.models import AcceptanceLot, Endorsement
from inspections.core import ledger
from inspections.core.access import ENGINEERS, SUPERVISING_ENGINEERS, require_role
from inspections.core.errors import Blocker, NotAllowed, Refusal
from inspections.core.models import User
from inspections.core.reading import one_reading

ENDORSERS = (*ENGINEERS, *SUPERVISING_ENGINEERS)


def endorse(lot: AcceptanceLot, matter: str, *, by: User, grounds: str, id: UUID | None = None) -> Endorsement:
    """`matter` is that of one of the lot's doubts."""
    require_role(by, lot.scope, *ENDORSERS)
    if not grounds.strip():
        raise Refusal(_("Say why it may stand."), field="grounds")
    with ledger.writing(lot.scope), one_reading():
        if not (doubt := doubt_named(lot, matter)):
            raise Refusal(_("That is not waiting to be accepted in this lot. It may have changed."), field="matter")
        if by.pk in doubt.authors:
            raise NotAllowed(_("You had a part in this, so someone else must accept it."))
        wording = {}
        for key, language in (("zh", "zh-hans"), ("en", "en")):
            with translation.override(language):
                wording[key] = (doubt_named(lot, matter) or doubt).message
        values = {"lot": lot, "matter": matter, "wording": wording, "grounds": grounds.strip()}
        return ledger.create(Endorsement(id=id or uuid4(), scope=lot.scope, **values), "matter.accepted", by=by)


def doubt_named(lot: AcceptanceLot, matter: str) -> Blocker | None:
    return next((doubt for doubt in assess(lot).doubts if matter and doubt.matter == matter), None)
