"""What each role has to do today. Every list is cut short, so that its cost does not grow with the record."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import islice

from django.db.models import Exists, Max, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.core.access import ENGINEERS, FIELD_STAFF, RECORDERS, SUPERVISING_ENGINEERS, has_role
from inspections.core.models import Role, Scope, User
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.documents.models import Document
from inspections.documents.queries import awaiting
from inspections.factory.models import Casting, Mould
from inspections.factory.moulds import MouldState, conditions
from inspections.insight.models import Notice
from inspections.lab.queries import awaited_sets
from inspections.register.models import Instrument, Piece, Stage
from inspections.register.queries import current_pieces
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.standing import InForce
from inspections.site.models import Installation
from inspections.site.queries import checks_due

SHOWN = 10
SPECIMENS_AHEAD, CALIBRATIONS_AHEAD = timedelta(days=2), timedelta(days=30)
PIECES_LOOKED_AT = 60
REVIEWERS = (*ENGINEERS, *SUPERVISING_ENGINEERS)
# The sheets that a piece needs before it can leave each stage.
_IN_FACTORY = {Stage.PLANNED: ("on-mould", "pre-pour"), Stage.DEMOULDED: ("demould", "finished", "appearance")}
_ON_SITE = {Stage.SHIPPED: ("receiving",), Stage.INSTALLED: ("installation",)}


@dataclass(frozen=True)
class Task:
    text: str
    url: str
    urgent: bool = False


@dataclass(frozen=True)
class Topic:
    """`more` says that there are further tasks, which the page at `url` lists."""

    key: str
    title: object
    url: str
    tasks: list[Task]
    more: bool


def _sheets(scope: Scope, user: User | None) -> Iterator[Task]:
    if not scope.is_project:
        yield from _moulds(scope)
    needed: Mapping[Stage, Sequence[str]] = _ON_SITE if scope.is_project else _IN_FACTORY
    limits, pieces = Limits(scope), list(_unfinished(scope, needed))
    # Two unfinished sheets may complete each other.
    partial = Sheet.objects.filter(subject__in=[piece.pk for piece in pieces], state=Sheet.State.CURRENT)
    begun = list(partial.values_list("subject", "stage", "verdict"))
    finished = {(pk, stage) for pk, stage, verdict in begun if verdict != Verdict.INCOMPLETE}
    in_force = InForce({pk for pk, _stage, verdict in begun if verdict == Verdict.INCOMPLETE})
    for piece in pieces:
        for stage in needed[Stage(piece.stage)]:
            blank = None if (piece.pk, stage) in finished else limits.of_owner(piece).blank(piece, stage)
            if blank and in_force.status(piece.pk, blank).missing:
                yield Task(f"{piece} {say(blank.name)}", reverse("sheet-new", args=[piece.pk, stage]))


def _unfinished(scope: Scope, needed: Mapping[Stage, Sequence[str]]) -> QuerySet[Piece]:
    done = Sheet.objects.filter(subject=OuterRef("pk"), state=Sheet.State.CURRENT).exclude(verdict=Verdict.INCOMPLETE)
    lacking = Q()
    for stage, forms in needed.items():
        for form in forms:
            lacking |= Q(stage=stage) & Q(~Exists(done.filter(stage=form)))
    pieces = current_pieces(scope).filter(stage__in=needed).filter(lacking)
    if scope.is_project:
        # Installed pieces pile up for ever. The storey's own list names the older ones.
        lately = Installation.objects.filter(scope=scope).order_by("-created_at").values_list("piece", flat=True)
        shipped = current_pieces(scope).filter(stage=Stage.SHIPPED).order_by().values_list("pk", flat=True)
        pieces = pieces.filter(pk__in=[*shipped[: 5 * PIECES_LOOKED_AT], *lately[: 2 * PIECES_LOOKED_AT]])
    else:
        pieces = pieces.filter(casting__isnull=False)
    return pieces.select_related("scope", *Piece.facts_from)[:PIECES_LOOKED_AT]


def _moulds(factory: Scope) -> Iterator[Task]:
    planned = Casting.objects.filter(batch__scope=factory, batch__poured_at=None).values("mould")
    moulds = list(Mould.objects.filter(pk__in=planned).select_related("scope")[:PIECES_LOOKED_AT])
    found = conditions(moulds)
    for mould in moulds:
        if (state := found[mould.pk].state) != MouldState.READY:
            yield Task(f"{mould} {state.label}", mould.get_absolute_url())


def _specimens(scope: Scope, user: User | None) -> Iterator[Task]:
    today = scope.today()
    for one in awaited_sets(scope, today + SPECIMENS_AHEAD)[: SHOWN + 1]:
        text = _("%(what)s: due on %(day)s") % {"what": one, "day": one.due_on}
        yield Task(text, one.get_absolute_url(), bool(one.due_on and one.due_on <= today))


def _torque(scope: Scope, user: User | None) -> Iterator[Task]:
    for due in checks_due(scope) if scope.is_project else ():
        times = {name: f"{getattr(due, name).astimezone(scope.zone):%m-%d %H:%M}" for name in ("opens", "closes")}
        text = _("%(what)s: check between %(opens)s and %(closes)s") % {"what": due.node or due.storey, **times}
        url = due.node.get_absolute_url() if due.node else reverse("storey-site", args=[due.storey.pk])
        yield Task(text, url, due.closes < timezone.now() + timedelta(days=1))


def _calibrations(scope: Scope, user: User | None) -> Iterator[Task]:
    today = scope.today()
    until = Max("calibrations__valid_to", filter=Q(calibrations__withdrawn_because=""))
    instruments = Instrument.objects.filter(scope=scope, in_use=True).annotate(until=until)
    ending = instruments.filter(Q(until=None) | Q(until__lte=today + CALIBRATIONS_AHEAD))
    for one in sorted(ending, key=lambda one: one.until or today):
        message = _("%(what)s: calibrated until %(day)s") if one.until else _("%(what)s: never calibrated")
        yield Task(
            message % {"what": one, "day": one.until}, one.get_absolute_url(), not one.until or one.until < today
        )


def _findings(scope: Scope, user: User | None) -> Iterator[Task]:
    today = scope.today()
    due = Finding.objects.in_scope(scope).filter(closed_at=None, due_on__lte=today)
    if user and has_role(user, scope, *RECORDERS) and not has_role(user, scope, *REVIEWERS):
        due = due.filter(owner=user)
    for one in due.order_by("due_on").select_related("subject")[: SHOWN + 1]:
        text = _("%(what)s: due on %(day)s") % {"what": f"{one.subject} {one}", "day": one.due_on}
        yield Task(text, one.get_absolute_url(), one.due_on != today)


def _corrections(scope: Scope, user: User | None) -> Iterator[Task]:
    pending = Sheet.objects.in_scope(scope).filter(state=Sheet.State.PENDING).order_by()
    for sheet in (pending.exclude(created_by=user) if user else pending).select_related("subject")[: SHOWN + 1]:
        yield Task(str(sheet), sheet.get_absolute_url())


def _signatures(scope: Scope, user: User | None) -> Iterator[Task]:
    anyone = Document.objects.in_scope(scope).filter(state=Document.State.SIGNING).order_by("created_at")
    for document in awaiting(user, scope) if user else anyone[: SHOWN + 1]:
        yield Task(f"{document} {document.about}".strip(), document.get_absolute_url())


def _notices(*kinds: str) -> Callable[[Scope, User | None], Iterator[Task]]:
    def tasks(scope: Scope, user: User | None) -> Iterator[Task]:
        unseen = Notice.objects.filter(scope=scope, kind__in=kinds, seen_by=None).order_by("-created_at")
        return (Task(str(notice), notice.get_absolute_url()) for notice in unseen[: SHOWN + 1])

    return tasks


# Key, title, the roles that see it (all when empty), the page that lists everything, and its tasks.
_TOPICS: Sequence[tuple[str, object, Sequence[Role], str, Callable[[Scope, User | None], Iterable[Task]]]] = (
    ("torque", gettext_lazy("Torque windows"), FIELD_STAFF, "bolts", _torque),
    ("signatures", gettext_lazy("Signatures awaited"), (), "documents-awaiting", _signatures),
    ("findings", gettext_lazy("Findings due or overdue"), (), "findings", _findings),
    ("corrections", gettext_lazy("Corrections to review"), REVIEWERS, "sheets", _corrections),
    ("specimens", gettext_lazy("Specimens to test"), (Role.LAB_TECHNICIAN, *ENGINEERS), "specimens-due", _specimens),
    ("sheets", gettext_lazy("Sheets to do"), FIELD_STAFF, "pieces", _sheets),
    ("calibrations", gettext_lazy("Calibrations running out"), RECORDERS, "instruments", _calibrations),
    ("drift", gettext_lazy("Drifting moulds"), (*FIELD_STAFF, *REVIEWERS), "notices", _notices(Notice.Kind.DRIFT)),
    ("fit-up", gettext_lazy("Fit-up forecast"), (*FIELD_STAFF, *REVIEWERS), "notices", _notices(Notice.Kind.FIT_UP)),
    ("record-checks", gettext_lazy("Record checks"), ENGINEERS, "record-checks", _notices(*Notice.RECORD_CHECKS)),
)


def topics(scope: Scope, user: User | None) -> list[Topic]:
    """Those with something to do. With no person they are everyone's, but for the engineers' record checks."""
    found = []
    for key, title, roles, page, tasks_of in _TOPICS:
        wanted = (not roles or has_role(user, scope, *roles)) if user else key != "record-checks"
        if wanted and (tasks := list(islice(tasks_of(scope, user), SHOWN + 1))):
            found.append(Topic(key, title, reverse(page, args=[scope.code]), tasks[:SHOWN], len(tasks) > SHOWN))
    return found
