"""Documents on other subjects' pages."""

from typing import Any

from django.utils.translation import gettext as _

from inspections.core.access import RECORDERS, has_role
from inspections.core.models import Supply
from inspections.documents import queries
from inspections.documents.kind import Kind, kinds, kinds_for
from inspections.documents.models import Document
from inspections.documents.staffing import vacancies
from inspections.pages.documents.views import state_badge
from inspections.pages.kit import Action, Page
from inspections.register.models import Building, Project

SHOWN_AWAITING = 5
_OF_A_BUILDING = ("sub-item-summary", "sub-item-application", "sub-division-summary")


def of_record(page: Page) -> dict[str, Any] | None:
    """In a factory, a record that serves several projects has a document for each, and one for the factory alone."""
    record = page.record
    own = page.scope.project if page.scope.is_project else queries.project_of(record)
    supplied = Project.objects.filter(pk__in=Supply.objects.filter(factory=page.scope).values("scope"))
    offers = [
        _offer(page, kind, record, project) | {"about": None if own else project}
        for project in ([own] if own else [*supplied, None])
        for kind in sorted(kinds_for(record, project), key=lambda kind: (not kind.needs_issue, kind.on_request))
    ]
    return {"heading": _("Documents"), "offers": offers} if offers else None


def to_documents(page: Page) -> list[Action]:
    """A lot's page is long, and its documents are what it leads to."""
    return [] if page.record.cancelled_reason else [Action(_("Documents and signing"), "#documents")]


def to_summaries(page: Page) -> list[Action]:
    return [Action(_("Sub-item acceptance"), page.url("exports") + "#documents")]


def summaries(page: Page) -> dict[str, Any] | None:
    project, offers = page.scope.project, []
    buildings: list[Building] = list(kinds()[_OF_A_BUILDING[0]].records(project, None).select_related("scope"))
    for key in _OF_A_BUILDING:
        latest = queries.latest_documents(key, [building.pk for building in buildings], project)
        offers += [_offer(page, kinds()[key], one, project, latest) | {"about": one} for one in buildings]
    return {"heading": _("Sub-item acceptance"), "offers": offers} if offers else None


def _offer(
    page: Page, kind: Kind, record: Any, project: Project | None, latest: dict[Any, Document] | None = None
) -> dict[str, Any]:
    document = (queries.latest_documents(kind.key, [record.pk], project) if latest is None else latest).get(record.pk)
    report = queries.reports([document])[document.pk] if document else None
    state = report.state if report else None
    may_start = has_role(page.user, kind.scope(record), *RECORDERS)
    signing = document is not None and state == Document.State.SIGNING
    return {
        "kind": kind,
        "record": record,
        "project": project,
        "document": document,
        "badge": state and state_badge(state),
        "lapsed": state in (Document.State.WITHDRAWN, Document.State.RETURNED),
        "causes": report and report.causes,
        "notes": report and report.notes,
        "files": document.files.all() if document and state in Document.LIVE else (),
        "next": document and signing and queries.next_signer(document),
        "vacancies": vacancies(document) if document and signing else (),
        "may_sign": document and signing and queries.may_sign(document, page.user),
        "may_start": may_start and state not in Document.LIVE,
        "may_use_ink": may_start and kind.needs_issue and (signing or state not in Document.LIVE),
    }
