"""Pages that show documents."""

from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.core.files.storage import default_storage
from django.db.models import prefetch_related_objects
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_filters import ChoiceFilter, FilterSet

from inspections.core import ledger, vouching
from inspections.core.access import has_role
from inspections.core.models import User
from inspections.core.wording import say
from inspections.documents import queries
from inspections.documents.kind import kinds
from inspections.documents.models import Document, StoredFile
from inspections.documents.signatures import places_of
from inspections.documents.staffing import roles_held, vacancies
from inspections.pages.documents.sheet_of_paper import as_tables
from inspections.pages.kit import Action, Badge, Column, Link, ListPage, Page, Table
from inspections.workflows.documents import KEEPERS

State = Document.State
_TONES = {
    State.SIGNING: "wait",
    State.IN_INK: "wait",
    State.CURRENT: "good",
    State.RETURNED: "bad",
    State.WITHDRAWN: "bad",
    State.REPLACED: "warn",
}
_NOT_IN_FORCE = (State.DRAFT, State.RETURNED, State.WITHDRAWN)
AWAITING_COLUMNS = (
    Column(_("Document"), str, link=True),
    Column(_("Made from"), "about"),
    Column(_("Drawn up at"), "created_at"),
    Column("", lambda document: Link(_("Read and sign"), f"{document.get_absolute_url()}sign/")),
)


def state_badge(state: State) -> Badge:
    return Badge(state.label, _TONES.get(state, "plain"))


def _state_in_list(document: Any) -> list[Badge]:
    return [state_badge(document.standing), *[Badge(_("A role is not held"), "warn")] * document.is_stuck]


def file_links(owner: Any) -> object:
    """A document's or an export's files, or how its job stands."""
    if files := list(owner.files.all()):
        return [Link(file.format.upper(), file.get_absolute_url()) for file in files]
    return owner.job and Badge(owner.job.get_state_display(), "bad" if owner.job.error else "wait")


def file_response(file: StoredFile) -> FileResponse:
    if file.export and file.export.deleted_at:
        raise Http404
    try:
        return FileResponse(default_storage.open(file.path), as_attachment=True, filename=file.name)
    except FileNotFoundError as error:
        raise Http404 from error


class DocumentFilters(FilterSet):
    kind = ChoiceFilter(label=_("Kind"), choices=lambda: [(kind.key, say(kind.name)) for kind in kinds().values()])
    state = ChoiceFilter(label=_("State"), choices=State.choices)


class Documents(ListPage):
    model = Document
    related = ("scope", "project", "job", "created_by")
    section = "documents"
    title = _("Documents")
    empty = _("No documents yet. Make one from the page of a lot, a sheet or another record.")
    search = ("number", "about")
    filters = DocumentFilters
    columns = (
        Column(_("Document"), "title", link=True),
        Column(_("Made from"), "about"),
        Column(_("State"), _state_in_list),
        Column(_("Drawn up at"), lambda document: timezone.localdate(document.created_at)),
        Column(_("Files"), file_links),
    )

    def queryset(self) -> Any:
        return super().queryset().prefetch_related("files")

    def prepare(self, rows: list[Any]) -> list[Any]:
        states, held = queries.standings(rows), roles_held(rows)
        prefetch_related_objects([one for one in rows if one.state == State.SIGNING], "signatures", "content")
        for document in rows:
            document.standing = states[document.pk]
            document.is_stuck = document.standing == State.SIGNING and bool(vacancies(document, held))
        return rows


class Awaiting(Page):
    template_name = "documents/awaiting.html"
    section = "documents-awaiting"
    title = _("Awaiting my signature")
    intro = _("In every project and factory of yours, oldest first.")

    def context(self) -> dict[str, Any]:
        columns = (Column(_("Project or factory"), "scope"), *AWAITING_COLUMNS)
        return {"table": Table(columns, queries.awaiting(self.user), _("Nothing awaits your signature."))}


class OnDocument(Page):
    model = Document
    related = ("project", "job")
    section = "documents"

    def _scope_showing_record(self) -> Any:
        return self.record.scope if self.record.scope_id in self.user.roles else self.record.project


class DocumentPage(OnDocument):
    template_name = "documents/document.html"

    def get(self, request: HttpRequest) -> HttpResponseBase:
        self.report = queries.report(self.record)
        self.standing = self.report.state
        return self.render()

    def status(self) -> Iterable[object]:
        return [state_badge(self.standing)]

    def actions(self) -> Iterable[Action | None]:
        keeps = has_role(self.user, self.record.scope, *KEEPERS)
        signs = self.standing == State.SIGNING and queries.may_sign(self.record, self.user)
        if signs and not self.report.notes:
            yield Action(_("Sign"), self.url("document-sign"), primary=True)
        if keeps and self.standing == State.IN_INK:
            yield Action(_("Upload the signed scan"), self.url("document-scan"), primary=True)
        if signs or (keeps and self.standing == State.IN_INK):
            yield Action(_("Return with a reason"), self.url("document-return"))
        if keeps and self.standing in Document.LIVE:
            yield Action(_("Withdraw"), self.url("document-withdraw"))

    def facts(self) -> Iterable[tuple[object, object]]:
        document = self.record
        yield _("Made from"), queries.record_of(document) or document.about
        yield _("Drawn up by"), [str(document.created_by), document.created_at]
        yield _("Edition of the form"), document.edition
        if document.template:
            yield _("Office template"), document.template
        if document.issue:
            yield _("Issue number"), [document.issue, document.issued_at]
            yield _("Public status page"), Link(_("Open the page"), document.status_path)
        if document.replaces:
            yield _("Replaces"), document.replaces
        if successor := getattr(document, "replaced_by", None):
            yield _("Replaced by"), successor
        if document.signed_on:
            yield _("Signed in ink on"), document.signed_on
            yield _("Signed scan"), queries.scans_of(document) if document.scope_id in self.user.roles else None

    def context(self) -> dict[str, Any]:
        document = self.record
        closing = ("document.returned", "document.withdrawn")
        return {
            "standing": self.standing,
            "causes": self.report.causes,
            "notes": self.report.notes,
            "obstacles": queries.obstacles(document) if self.standing in _NOT_IN_FORCE else (),
            "closed_by": ledger.history(document).filter(action__in=closing).last(),
            "places": [] if document.state == State.DRAFT else places_of(document),
            "awaits_voucher": vouching.awaiting().filter(user=self.user, scope=self.scope).exists(),
            "vacancies": vacancies(document) if self.standing == State.SIGNING else (),
            "files": document.files.all(),
            "forms": as_tables(document),
        }


class Download(Page):
    model = StoredFile

    def get(self, request: HttpRequest) -> HttpResponseBase:
        return file_response(self.record)


@require_safe
@never_cache
def public_status(request: HttpRequest, token: UUID) -> HttpResponse:
    """What a document's QR code leads to. A stranger learns the state and the sort of reason; a member, the reason."""
    document = get_object_or_404(Document.objects.exclude(issue=None), pk=token)
    report, user = queries.report(document), request.user
    is_member = isinstance(user, User) and Document.objects.visible_to(user).filter(pk=token).exists()
    shown = {
        "state": report.state,
        "demo": document.scope.is_demo,
        "sorts": {cause.sort for cause in report.causes},
        "causes": report.causes if is_member else (),
        "reason": document.reason if is_member else "",
        "by_hand": bool(document.reason),
        "noted": bool(report.notes),
    }
    return render(request, "documents/status.html", shown)
