from datetime import date
from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import FIELD_STAFF, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, Supply, User
from inspections.core.services import share
from inspections.factory.models import Delivery, DeliveryItem
from inspections.factory.services.common import next_codes


def add_delivery(
    factory: Scope,
    project: Scope | None,
    *,
    by: User,
    code: str = "",
    id: UUID | None = None,
    on: date | None = None,
    **values: Any,
) -> Delivery:
    """With no code it is numbered by the day `on`, which is by default today."""
    require_role(by, factory, *FIELD_STAFF)
    if project is None or not Supply.objects.filter(scope=project, factory=factory).exists():
        raise Refusal(_("Choose a project that this factory supplies."), field="project")
    with ledger.writing(factory):
        code = code or next_codes(f"D{on or factory.today():%y%m%d}-", Delivery.objects.filter(factory=factory))[0]
        delivery = Delivery(id=id or uuid4(), scope=project, factory=factory, code=code, **values)
        ledger.create(delivery, "delivery.created", by=by)
        share([delivery], factory, by=by)
    return delivery


def edit_delivery(delivery: Delivery, *, by: User, **values: Any) -> Delivery:
    require_role(by, delivery.factory, *FIELD_STAFF)
    with ledger.writing(delivery.factory):
        require_at_factory(delivery)
        return ledger.change(delivery, "delivery.changed", by=by, **values)


def unload_piece(item: DeliveryItem, *, by: User) -> Delivery:
    delivery = item.delivery
    require_role(by, delivery.factory, *FIELD_STAFF)
    with ledger.writing(delivery.factory):
        require_at_factory(delivery)
        if DeliveryItem.objects.filter(pk=item.pk).exists():
            ledger.remove(item, "delivery.unloaded", by=by)
    return delivery


def require_at_factory(delivery: Delivery) -> None:
    delivery.refresh_from_db()
    if delivery.dispatched_at:
        raise Refusal(_("This delivery has left."), code="dispatched")
