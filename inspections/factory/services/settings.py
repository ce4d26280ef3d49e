from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.factory.every_point import item_choices
from inspections.factory.models import HoldPointSettings
from inspections.factory.queries import hold_point_settings
from inspections.factory.services.common import require_factory

CHOICES = ("pour", "demould", "release", "first_piece", "early_release_percent", "short_way", "every_point_for")


def set_hold_points(
    factory: Scope, *, by: User, reason: str, id: UUID | None = None, **values: Any
) -> HoldPointSettings:
    """What is not given stays as it is."""
    require_role(by, factory, *ENGINEERS)
    require_factory(factory)
    with ledger.writing(factory):
        standing = hold_point_settings(factory)
        if "every_point_for" in values:
            _check_items(values["every_point_for"], [*item_choices(factory), *standing.every_point_for])
        values = {name: getattr(standing, name) for name in CHOICES} | values
        settings = HoldPointSettings(id=id or uuid4(), scope=factory, reason=reason.strip(), **values)
        return ledger.create(settings, "hold-points.set", by=by)


def _check_items(items: object, known: list[str]) -> None:
    if not isinstance(items, list) or len(items) > len(known) or any(item not in known for item in items):
        message = _("Give a list of this factory's measured items, such as “finished/plate-position”.")
        raise Refusal(message, field="every_point_for")
