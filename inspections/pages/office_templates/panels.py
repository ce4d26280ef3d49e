"""Office templates on other subjects' pages."""

from typing import Any

from django.utils.translation import gettext as _

from inspections.core.access import RECORDERS, has_role
from inspections.core.models import Supply
from inspections.documents import queries
from inspections.documents.kind import kinds
from inspections.documents.models import Document, OfficeTemplate
from inspections.pages.kit import Action, Page
from inspections.register.models import Project


def to_templates(page: Page) -> list[Action]:
    return [Action(_("Office templates"), page.url("officetemplates"))]


def of_record(page: Page) -> dict[str, Any] | None:
    record = page.record
    keys = [kind.key for kind in kinds().values() if isinstance(record, kind.model)]
    templates = OfficeTemplate.objects.filter(scope=page.scope, kind__in=keys, state=OfficeTemplate.State.IN_USE)
    if not templates:
        return None
    own = page.scope.project if page.scope.is_project else queries.project_of(record)
    supplied = Project.objects.filter(pk__in=Supply.objects.filter(factory=page.scope).values("scope"))
    offers = []
    for project in [own] if own else [*supplied, None]:
        for template in templates:
            if (kind := kinds()[template.kind]).covers(record, project):
                latest = queries.latest_documents(kind.key, [record.pk], project).values()
                is_live = any(state in Document.LIVE for state in queries.standings(latest).values())
                may_issue = not is_live and has_role(page.user, kind.scope(record), *RECORDERS)
                offer = {"template": template, "kind": kind, "project": project, "may_issue": may_issue}
                offers.append(offer | {"about": None if own else project})
    return {"offers": offers} if offers else None
