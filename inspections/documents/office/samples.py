"""The real records with which a template is shown filled."""

from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core.errors import Refusal
from inspections.core.models import Scope, Supply, User
from inspections.documents import queries
from inspections.documents.form import Form
from inspections.documents.kind import Kind, kind_named
from inspections.documents.models import OfficeTemplate
from inspections.register.models import Project

MOST_OFFERED = 30


def samples_of(scope: Scope, kind: Kind, by: User, *, only: UUID | None = None) -> dict[Any, Project]:
    """The newest, each with the project for which it is printed."""
    supplied = [scope.pk] if scope.is_project else Supply.objects.filter(factory=scope).values_list("scope", flat=True)
    found: dict[Any, Project] = {}
    for project in Project.objects.filter(pk__in=supplied):
        records: Any = kind.records(project, None)
        records = records.visible_to(by).in_scope(scope).filter(**({"pk": only} if only else {}))
        newest = records.order_by("-created_at")[: MOST_OFFERED - len(found)]
        found |= {record: project for record in newest if kind.applies(record)}
    return found


def sample_for(template: OfficeTemplate, by: User, record: UUID | None = None) -> tuple[Any, Form]:
    """The record that is asked for; or else the template's own; or else the newest."""
    scope, kind = template.scope, kind_named(template.kind)
    found = samples_of(scope, kind, by, only=record or template.sample_id)
    if record and not found:
        raise Refusal(_("There is no such record."), field="record", code="does_not_exist")
    for one, project in (found or samples_of(scope, kind, by)).items():
        return one, queries.describe(kind, one, project)
    raise no_sample()


def no_sample() -> Refusal:
    message = _("There is no record of this kind here yet to fill it with. Make one first.")
    return Refusal(message, field="kind", code="no_sample")
