"""A document's way from preview or sign-off to issue, and back out by return or withdrawal."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from typing import Any
from uuid import UUID

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import canonical, ledger
from inspections.core.access import ENGINEERS, RECORDERS, SUPERVISING_ENGINEERS, require_role
from inspections.core.errors import Blocker, Conflict, HoldPointError, NotAllowed, Refusal
from inspections.core.jobs import enqueue
from inspections.core.models import Scope, Subject, User
from inspections.core.models.attachment import Attachment
from inspections.core.reading import one_reading
from inspections.core.wording import both, say
from inspections.documents import editions, facts, queries
from inspections.documents.form import Form
from inspections.documents.kind import Kind, Shelf, kind_named, kinds
from inspections.documents.models import Content, Document, Facts, OfficeTemplate
from inspections.documents.office.issuing import require_fit
from inspections.register.models import Position, Project
from inspections.upkeep.clock_watch import require_sound_clock

State = Document.State
# Who may record a signed scan, or withdraw a document.
KEEPERS = (*ENGINEERS, *SUPERVISING_ENGINEERS)
PURPOSES = ("preview", "sign", "ink")
RENDER_JOB = "documents.render"


def preview(
    kind: Kind,
    record: Any,
    project: Project | None,
    *,
    by: User,
    bilingual: bool = False,
    template: OfficeTemplate | None = None,
) -> Document:
    """Have the form made as it stands, marked as a draft. Anyone who can see the record may."""
    scope = _home(kind, record, project, by)
    form = replace(queries.describe(kind, record, project), blockers=())
    if template:
        require_fit(template, form)
    with ledger.writing(scope):
        drafts = queries.of_record(kind.key, record.pk, project).filter(state=State.DRAFT, template=template)
        if template:
            # It may have been corrected since.
            drafts = drafts.filter(created_at__gt=ledger.history(template).latest("id").at)
        if same := drafts.filter(digest=canonical.digest(form.as_json()), bilingual=bilingual).first():
            return same
        document = _store(kind, record, project, form, by, state=State.DRAFT, bilingual=bilingual, template=template)
        return ledger.change(document, "document.previewed", by=by, job=_render(document, by))


def start_signing(
    kind: Kind, record: Any, project: Project | None, *, by: User, bilingual: bool = False, origin: str = ""
) -> Document:
    """Put the form before its first signer. One that nobody signs is issued at once."""
    scope = _home(kind, record, project, by)
    require_role(by, scope, *RECORDERS)
    with ledger.writing(scope, project or scope):
        document = _open(kind, record, project, by, bilingual, origin)
        return document if document.awaits else issue(document, State.CURRENT, by=by)


def issue_for_ink(
    kind: Kind,
    record: Any,
    project: Project | None,
    *,
    by: User,
    bilingual: bool = False,
    origin: str = "",
    template: OfficeTemplate | None = None,
) -> Document:
    """Issue a clean, numbered copy to be signed on paper. Signatures already given here are printed on it."""
    scope = _home(kind, record, project, by)
    require_role(by, scope, *RECORDERS)
    with ledger.writing(scope, project or scope):
        begun = queries.of_record(kind.key, record.pk, project).filter(state=State.SIGNING).first()
        # A template has no place for signatures that were given here, so it never takes over.
        if begun is None or template or queries.is_outdated(begun):
            begun = _open(kind, record, project, by, bilingual, origin, template)
        else:
            require_ready(begun)
        return issue(begun, State.IN_INK if begun.awaits else State.CURRENT, by=by)


def make(
    kind: str, record: UUID, purpose: str, *, by: User, project: str = "", bilingual: bool = False, origin: str = ""
) -> Document:
    """Any of the three, by the keys that a page or a program sends. The project defaults to the record's own."""
    chosen = kind_named(kind)
    found, named = find(chosen, record, project, by)
    if purpose == "preview":
        return preview(chosen, found, named, by=by, bilingual=bilingual)
    start = start_signing if purpose == "sign" else issue_for_ink
    return start(chosen, found, named, by=by, bilingual=bilingual, origin=origin)


def find(kind: Kind, record: UUID, project: str, by: User) -> tuple[Any, Project | None]:
    records: Any = kind.model._default_manager
    if (found := records.visible_to(by).filter(pk=record).first()) is None:
        raise Refusal(_("There is no such record."), field="record", code="does_not_exist")
    named = Project.objects.filter(code=project).first() if project else queries.project_of(found)
    if project and named is None:
        raise _not_covered()
    return found, named


def record_scan(document: Document, scans: Sequence[Attachment], *, signed_on: date, by: User) -> Document:
    """Record the acceptance that was signed on paper, from scans that are attached to the document."""
    require_role(by, document.scope, *KEEPERS)
    if not scans or any(scan.record_id != document.pk or scan.withdrawn_because for scan in scans):
        raise Refusal(_("Attach the signed scan to this document first."), field="scans")
    with writing(document):
        require_standing(document, State.IN_INK)
        issued_on = timezone.localdate(document.issued_at, document.scope.zone)
        if not issued_on <= signed_on <= document.scope.today():
            message = _("The copy was issued on %(issued)s, so it was signed between then and today.")
            raise Refusal(message % {"issued": issued_on.isoformat()}, field="signed_on")
        values: dict[str, Any] = {
            "state": State.CURRENT,
            "scans": sorted({str(scan.pk) for scan in scans}),
            "signed_on": signed_on,
        }
        return ledger.change(document, "document.signed-in-ink", by=by, **values)


def send_back(document: Document, reason: str, *, by: User) -> Document:
    """Decline to sign. For a copy on paper, an engineer records that its signer declined."""
    with writing(document):
        require_standing(document, State.SIGNING, State.IN_INK)
        if document.state == State.IN_INK:
            require_role(by, document.scope, *KEEPERS)
        elif not queries.may_sign(document, by):
            raise NotAllowed(_("Only the person who is next to sign can return it."))
        return _close(document, State.RETURNED, _given(reason), by)


def withdraw(document: Document, reason: str, *, by: User) -> Document:
    require_role(by, document.scope, *KEEPERS)
    with writing(document):
        if document.state not in Document.LIVE:
            raise _wrong_state(State(document.state))
        return _close(document, State.WITHDRAWN, _given(reason), by)


def withdraw_outdated(subject_ids: Iterable[UUID], *, by: User) -> list[Document]:
    """Withdraw the documents about these subjects, or of these records, that the record no longer bears out.

    Call it after a write, in the same transaction.
    """
    ids = list(subject_ids)
    linked = Document.subjects.through.objects.filter(subject__in=ids).values("document")
    # A storey's and a building's documents rest on their positions.
    placed = Position.objects.filter(pk__in=ids).order_by().values_list("storey", "storey__building").distinct()
    grouped = Position.objects.filter(lots__in=ids).order_by().values_list("storey__building").distinct()
    records = {*ids, *(pk for row in (*placed, *grouped) for pk in row if pk)}
    live = Document.objects.filter(state__in=Document.LIVE).select_related("scope", "project")
    touched = list(live.filter(Q(pk__in=linked) | Q(record_id__in=records)))
    # A project or factory that changes its standard makes other demands.
    if scopes := list(Scope.objects.filter(pk__in=ids).values_list("pk", flat=True)):
        theirs = live.filter(Q(scope__in=scopes) | Q(project__in=scopes))
        touched += [document for document in theirs if not editions.is_checked(document)]
    # A summary rests on its lots' acceptances, so it is settled last, and once.
    summaries = [document for document in touched if document.kind in _summary_kinds()]
    withdrawn = [one for one in dict.fromkeys(touched) if one not in summaries and _settle(one, by)]
    if withdrawn:
        summaries += live.filter(subjects__in=[one.record_id for one in withdrawn], kind__in=_summary_kinds())
    return withdrawn + [one for one in dict.fromkeys(summaries) if _settle(one, by)]


def _summary_kinds() -> list[str]:
    return [kind.key for kind in kinds().values() if kind.shelf == Shelf.SUMMARY]


def check_after_upgrade(progress: Callable[[int, int], None] = lambda done, total: None) -> list[Document]:
    """Hold each live document to this release once. Those that the record contradicts are withdrawn, and returned.

    Nobody asks for this, so the ledger names whoever drew the document up.
    """
    waiting, withdrawn = list(queries.unchecked().order_by("created_at")), []
    for done, document in enumerate(waiting):
        progress(done, len(waiting))
        with writing(document):
            if not editions.is_checked(document) and _settle(document, document.created_by):
                withdrawn.append(document)
    return withdrawn


def _settle(document: Document, by: User) -> bool:
    """Store how a live document stands, and say whether that withdrew it."""
    if document.state not in Document.LIVE:
        return False
    found = editions.compare(document)
    if not found.causes and editions.is_checked(document):
        return False
    with writing(document):
        if document.state not in Document.LIVE:
            return False
        if found.causes:
            _lapse(document, found.causes, by)
            return True
        if not Facts.objects.filter(document=document).exists():
            _state(document, found.stated, by)
        action = "document.kept-on-upgrade" if editions.predates_upgrade(document) else "document.kept"
        demands = editions.demands_on(kind_named(document.kind), document.scope_id, document.project_id)
        ledger.change(document, action, by=by, checked_under=demands, lacking=editions.keys_of(found.lacking))
        return False


def _lapse(document: Document, causes: Sequence[editions.Cause], by: User) -> None:
    on_upgrade = editions.predates_upgrade(document)
    ledger.change(
        document,
        "document.withdrawn-on-upgrade" if on_upgrade else "document.withdrawn",
        by=by,
        state=State.WITHDRAWN,
        awaits=[],
        causes=[cause.as_json() for cause in causes],
        withdrawn_on_upgrade=on_upgrade,
    )


def _state(document: Document, statement: facts.Statement, by: User) -> None:
    ledger.create(
        Facts(scope=document.scope, document=document, text=canonical.to_json(statement)), "document.stated", by=by
    )


def require_ready(document: Document) -> None:
    """One that lacks something newly asked for stands, but takes no more signatures."""
    require_sound_clock()
    if blockers := queries.obstacles(document):
        raise HoldPointError(blockers)


@contextmanager
def writing(document: Document) -> Iterator[None]:
    """Lock the document's ledgers, and read it afresh."""
    with ledger.writing(document.scope, document.project or document.scope):
        document.refresh_from_db()
        yield


def require_standing(document: Document, *states: State) -> None:
    if (state := queries.standing(document)) not in states:
        raise _wrong_state(state)


def issue(document: Document, state: State, *, by: User) -> Document:
    """Number the document, retire the issue before it, and have its files made."""
    issued = queries.of_record(document.kind, document.record_id, document.project).exclude(issue=None)
    if previous := issued.order_by("-issue").first():
        ledger.change(previous, "document.replaced", by=by, state=State.REPLACED)
    return ledger.change(
        document,
        "document.issued",
        by=by,
        state=state,
        awaits=[],
        issue=issued.count() + 1,
        issued_at=timezone.now(),
        replaces=previous,
        ledger_heads=queries.ledger_heads(document.scope_id, document.project_id),
        job=_render(document, by),
    )


def _home(kind: Kind, record: Any, project: Project | None, by: User) -> Scope:
    scope = kind.scope(record) if kind.covers(record, project) else None
    if scope is None or (project and scope.is_project and scope.pk != project.pk):
        raise _not_covered()
    if not (by.roles.get(scope.pk) or (project and by.roles.get(project.pk))):
        raise NotAllowed(_("Only members of its project or factory can make this document."))
    return scope


def _not_covered() -> Refusal:
    return Refusal(_("This kind of document cannot be made from that record in that project."), field="record")


def _open(
    kind: Kind,
    record: Any,
    project: Project | None,
    by: User,
    bilingual: bool,
    origin: str,
    template: OfficeTemplate | None = None,
) -> Document:
    require_sound_clock()
    record.refresh_from_db()
    with one_reading():
        form, blockers = queries.describe(kind, record, project), kind.against(record)
        statement = facts.statement_of(kind.facts(record))
    # What the form itself concludes, such as that the lot fails, comes before the particulars.
    particulars = {blocker.message for blocker in blockers}
    concluded = [Blocker(say(words), record) for words in form.blockers if say(words) not in particulars]
    if concluded or blockers:
        raise HoldPointError([*concluded, *blockers])
    if template:
        require_fit(template, form)
    for live in queries.of_record(kind.key, record.pk, project).filter(state__in=Document.LIVE):
        if not (causes := editions.compare(live).causes):
            message = _("This record already has a document that is “%(state)s”. Withdraw that one first.")
            raise Conflict(message % {"state": live.get_state_display()})
        _lapse(live, causes, by)
        withdraw_outdated([record.pk], by=by)
    awaits = list(form.signers[0].roles) if form.signers else []
    document = _store(
        kind,
        record,
        project,
        form,
        by,
        state=State.SIGNING,
        awaits=awaits,
        bilingual=bilingual,
        origin=origin,
        template=template,
    )
    _state(document, statement, by)
    return document


def _store(kind: Kind, record: Any, project: Project | None, form: Form, by: User, **values: Any) -> Document:
    scope, described = kind.scope(record), form.as_json()
    content = ledger.create(Content(scope=scope, text=canonical.to_json(described)), "document.described", by=by)
    document = Document(
        scope=scope,
        project=project,
        kind=kind.key,
        record_id=record.pk,
        title=form.title.as_json(),
        about=both(record).zh,
        number=form.number,
        content=content,
        digest=canonical.digest(described),
        substance=form.substance(),
        edition=kind.edition,
        checked_under=editions.demands_on(kind, scope.pk, project.pk if project else None),
        **values,
    )
    if document.state != State.DRAFT:
        # Before the document, whose entry covers them. Foreign keys are checked at the commit.
        link, subjects = Document.subjects.through, Subject.objects.filter(pk__in=list(kind.subjects(record)))
        link.objects.bulk_create(
            link(document_id=document.pk, subject_id=pk) for pk in subjects.values_list("pk", flat=True)
        )
    return ledger.create(document, "document.opened", by=by)


def _close(document: Document, state: State, reason: str, by: User) -> Document:
    ledger.change(document, f"document.{state}", by=by, note=reason, state=state, reason=reason, awaits=[])
    # A summary rests on its lots' acceptances.
    withdraw_outdated([document.record_id], by=by)
    return document


def _render(document: Document, by: User) -> Any:
    # The job goes where its asker can follow it.
    scope = document.scope if by.roles.get(document.scope_id) else document.project
    return enqueue(RENDER_JOB, {"document": str(document.pk)}, scope=scope, by=by)


def _given(reason: str) -> str:
    if not reason.strip():
        raise Refusal(_("Give the reason."), field="reason")
    return reason.strip()


def _wrong_state(state: State) -> Conflict:
    return Conflict(_("This cannot be done to a document that is “%(state)s”.") % {"state": state.label})
