"""Where documents stand. A stored state is never shown as it is while the records may have moved on."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.core.cache import cache
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import translation

from inspections.core import canonical
from inspections.core.access import has_role
from inspections.core.attachments import attachments_of
from inspections.core.errors import Blocker
from inspections.core.models import LedgerHead, Role, Scope, Supply, User
from inspections.core.models.attachment import Attachment
from inspections.documents import editions
from inspections.documents.editions import Cause
from inspections.documents.form import Form, Signer
from inspections.documents.kind import Kind, kinds
from inspections.documents.models import Document
from inspections.register.models import Project

State = Document.State
# How long a list may go on trusting a comparison while no ledger has moved.
RECHECK_SECONDS = 300


def describe(kind: Kind, record: Any, project: Project | None) -> Form:
    """The form as the records now stand, the same whatever the reader's language."""
    with translation.override("zh-hans"):
        return kind.describe(record, project)


def is_outdated(document: Document) -> bool:
    return bool(editions.compare(document).causes)


def record_of(document: Document) -> Any:
    return kinds()[document.kind].model._default_manager.filter(pk=document.record_id).first()


def project_of(record: Any) -> Project | None:
    """The project that a record belongs or is addressed to. A factory's own records have none."""
    scope = getattr(record, "project", None) or record.scope
    return Project.objects.filter(pk=scope.pk).first()


def scans_of(document: Document) -> QuerySet[Attachment]:
    return attachments_of(document).filter(pk__in=document.scans)


@dataclass(frozen=True)
class Report:
    """How a document stands. `notes` are what is now asked for and was not when it was signed."""

    state: State
    causes: list[Cause]
    notes: list[Blocker]


def report(document: Document) -> Report:
    """After comparing what it stated with the records."""
    if document.state not in Document.LIVE:
        return Report(State(document.state), [Cause.from_json(cause) for cause in document.causes], [])
    found = editions.compare(document)
    state = State.WITHDRAWN if found.causes else State(document.state)
    return Report(state, found.causes, [Blocker(one.message, link=one.url, weight=one.weight) for one in found.lacking])


def reports(documents: Iterable[Document]) -> dict[UUID, Report]:
    """`report` for a list. Every write moves a ledger, so a comparison holds until one does."""
    found: dict[UUID, Report] = {}
    heads: dict[tuple[UUID, UUID | None], list[str]] = {}
    for document in documents:
        if document.state not in Document.LIVE:
            found[document.pk] = report(document)
            continue
        if (place := (document.scope_id, document.project_id)) not in heads:
            heads[place] = ledger_heads(*place)
        asked = [editions.rules_of(kinds()[document.kind]), translation.get_language()]
        key = f"report:{canonical.digest([document.pk, document.state, heads[place], asked])}"
        if (kept := cache.get(key)) is None:
            cache.set(key, kept := report(document), RECHECK_SECONDS)
        found[document.pk] = kept
    return found


def standing(document: Document) -> State:
    return report(document).state


def standings(documents: Iterable[Document]) -> dict[UUID, State]:
    return {pk: found.state for pk, found in reports(documents).items()}


def obstacles(document: Document) -> list[Blocker]:
    """What stands in the way of signing a new document of the same record."""
    kind, record = kinds()[document.kind], record_of(document)
    return kind.against(record) if record is not None and kind.covers(record, document.project) else []


def unchecked() -> QuerySet[Document]:
    """Live documents that have not been held to this release's demands."""
    stale = Q()
    for kind in kinds().values():
        stale |= Q(kind=kind.key) & ~Q(checked_under__startswith=editions.rules_of(kind))
    return Document.objects.filter(stale, state__in=Document.LIVE).select_related("scope", "project")


def contradicted(scope: Scope) -> list[tuple[Document, Report]]:
    """What an upgrade found the record to contradict, until a new document takes its place."""
    later = Document.objects.filter(
        kind=OuterRef("kind"), record_id=OuterRef("record_id"), created_at__gt=OuterRef("created_at")
    ).filter(Q(project=OuterRef("project")) | Q(project=None), state=State.CURRENT)
    withdrawn = Document.objects.in_scope(scope).filter(
        ~Exists(later), state=State.WITHDRAWN, withdrawn_on_upgrade=True
    )
    waiting = unchecked().filter(Q(scope=scope) | Q(project=scope.pk))
    documents = sorted([*withdrawn, *waiting], key=lambda document: document.created_at)
    found = reports(documents)
    return [(document, found[document.pk]) for document in documents if found[document.pk].causes]


def ledger_heads(scope_id: UUID, project_id: UUID | None) -> list[str]:
    """The heads of the ledgers on which a document may draw, as "CODE number:hash", its own first."""
    wanted = Q(pk__in=[scope_id, project_id])
    if scope_id == project_id:
        wanted |= Q(pk__in=Supply.objects.filter(scope=scope_id).values("factory"))
    heads = sorted(LedgerHead.objects.filter(wanted).select_related("scope"), key=lambda head: head.scope.code)
    return [f"{head.scope.code} {head}" for head in sorted(heads, key=lambda head: head.pk != scope_id)]


def of_record(kind: str, record_id: UUID, project: Project | None) -> QuerySet[Document]:
    return Document.objects.filter(kind=kind, record_id=record_id, project=project)


def latest_documents(kind: str, record_ids: Iterable[UUID], project: Scope | None) -> dict[UUID, Document]:
    """Each record's newest document that is more than a preview."""
    documents = Document.objects.filter(kind=kind, record_id__in=record_ids, project=project.pk if project else None)
    newest_last = documents.exclude(state=State.DRAFT).select_related("scope", "project").order_by("created_at")
    return {document.record_id: document for document in newest_last}


def next_signer(document: Document) -> Signer | None:
    signed = set(document.signatures.values_list("place", flat=True))
    return next((signer for signer in document.form.signers if signer.key not in signed), None)


def signing_scopes(document: Document, roles: Iterable[str]) -> list[Scope]:
    """A project's supervising engineers also sign what a factory makes for it."""
    supervises = document.project is not None and Role.SUPERVISING_ENGINEER in roles
    return [document.scope, document.project] if document.project and supervises else [document.scope]


def may_sign(document: Document, user: User) -> bool:
    roles = [Role(role) for role in document.awaits]
    return document.state == State.SIGNING and has_role(user, signing_scopes(document, roles), *roles)


def awaiting(user: User, scope: Scope | None = None) -> list[Document]:
    """What this person is next to sign, oldest first."""
    documents = Document.objects.visible_to(user).filter(state=State.SIGNING)
    documents = (documents.in_scope(scope) if scope else documents).select_related("scope", "project")
    mine = [document for document in documents.order_by("created_at") if may_sign(document, user)]
    states = standings(mine)
    return [document for document in mine if states[document.pk] == State.SIGNING]
