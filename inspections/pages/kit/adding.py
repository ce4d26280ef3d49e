"""A company, lot or instrument that a form's list lacks is added in a dialog, and what was typed stays."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.forms import BoundField
from django.urls import reverse

from inspections.core.access import has_role
from inspections.core.models import Role
from inspections.pages.kit.plugins import declared

# With this header, a form's page answers with the new record's id and name, and leads nowhere.
ADDING = "X-Adding"


@dataclass(frozen=True)
class Adder:
    """Declared in a subject's ADDERS. With no `roles`, its page has no scope and is an administrator's.

    `starts_with` fills in the new record's form, by the name of the field that asks for it.
    """

    model: Any
    url_name: str
    label: object
    roles: Sequence[Role] = ()
    starts_with: dict[str, dict[str, str]] | None = None
    order: int = 50


def adder_link(field: BoundField) -> dict[str, object] | None:
    page, records = getattr(field.form, "page", None), getattr(field.field, "queryset", None)
    if page is None or records is None or field.field.disabled:
        return None
    adder = next((one for one in declared("ADDERS") if one.model is records.model), None)
    if adder is None:
        return None
    query = (adder.starts_with or {}).get(field.name)
    if not adder.roles:
        return {"label": adder.label, "url": reverse(adder.url_name, query=query)} if page.user.is_superuser else None
    # A piece is worked on in its project and its factory. Factory work comes last in that list, and is meant first.
    places = [place for place in reversed(page.workplaces()) if has_role(page.user, place, *adder.roles)]
    return (
        {"label": adder.label, "url": reverse(adder.url_name, args=[places[0].code], query=query)} if places else None
    )
