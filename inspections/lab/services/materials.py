from datetime import date
from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, RECORDERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.lab.models import MaterialLot
from inspections.lab.services.checks import require_past
from inspections.register.mandate import independent


def receive_material(
    scope: Scope, *, by: User, delivered_on: date, id: UUID | None = None, **values: Any
) -> MaterialLot:
    """Record a delivery. It is quarantined until its delivery sheet passes."""
    require_role(by, scope, *RECORDERS)
    require_past(scope, delivered_on, "delivered_on")
    values["witness"] = independent(scope, values.get("witness", ""), "witness")
    with ledger.writing(scope):
        lot = MaterialLot(id=id or uuid4(), scope=scope, delivered_on=delivered_on, **values)
        return ledger.create(lot, "material.received", by=by)


def edit_material(lot: MaterialLot, *, by: User, reason: str = "", **values: Any) -> MaterialLot:
    """Its number, date and quantity are corrected by an engineer, with a reason: they decide what its tests prove."""
    require_role(by, lot.scope, *RECORDERS)
    with ledger.writing(lot.scope):
        lot.refresh_from_db()
        changed = {name: value for name, value in values.items() if value != getattr(lot, name)}
        if changed.keys() & set(MaterialLot.PARTICULARS):
            require_role(by, lot.scope, *ENGINEERS)
            if not reason.strip():
                raise Refusal(_("Say why the number, date or quantity is corrected."), field="reason")
        if "witness" in changed:
            changed["witness"] = independent(lot.scope, changed["witness"], "witness")
        if any(getattr(lot, name) for name in changed.keys() & set(MaterialLot.SAMPLING)):
            require_role(by, lot.scope, *ENGINEERS)
            if not reason.strip():
                raise Refusal(_("Say why its witness or its report is corrected."), field="reason")
        if "delivered_on" in changed:
            require_past(lot.scope, changed["delivered_on"], "delivered_on")
        return ledger.change(lot, "material.changed", by=by, note=reason.strip(), **changed) if changed else lot
