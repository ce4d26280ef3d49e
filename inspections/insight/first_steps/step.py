from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker
from inspections.core.models import Scope, User
from inspections.documents import queries
from inspections.documents.kind import kinds
from inspections.documents.models import Document
from inspections.documents.staffing import vacancies

# In a form's address, it names the scope whose next step follows once the form is saved.
GUIDED = "guided"


@dataclass(frozen=True)
class Task:
    """How a step is done. With a `url` alone it is one page, which opens by itself when its turn comes."""

    hint: str
    url: str = ""
    open_items: Sequence[Blocker] = ()
    on_tablet: bool = False
    # For a step that is a button: its label, and what it posts to `url`.
    button: str = ""
    posts: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Step:
    key: str
    title: str
    done: bool
    # Asked only of the step whose turn it is.
    task: Callable[[], Task]


@dataclass
class Way:
    """Once there is a `document`, there are no steps."""

    scope: Scope
    goal: str
    steps: Sequence[Step] = ()
    document: Document | None = None
    # What the steps follow.
    subject: Any = None

    @cached_property
    def current(self) -> Step | None:
        return next((step for step in self.steps if not step.done), None)

    @cached_property
    def task(self) -> Task | None:
        return self.current.task() if self.current else None

    @property
    def number(self) -> int:
        return self.steps.index(self.current) + 1 if self.current else len(self.steps)


def guided(scope: Scope, name: str, *args: object, **query: Any) -> str:
    return reverse(name, args=args or [scope.code], query={**query, GUIDED: scope.code})


def signing(scope: Scope, user: User, kind: str, record: Any, hint: str) -> Task:
    document = queries.latest_documents(kind, [record.pk], record.scope).get(record.pk)
    if document is None or queries.standing(document) != Document.State.SIGNING:
        if obstacles := kinds()[kind].against(record):
            return Task(hint, open_items=obstacles)
        posts = {"kind": kind, "record": record.pk, "purpose": "sign"}
        return Task(hint, guided(scope, "document-new"), button=_("Start signing"), posts=posts)
    if queries.may_sign(document, user):
        return Task(hint, guided(scope, "document-sign", document.pk))
    waits = Blocker(_("%(document)s awaits someone else's signature.") % {"document": document}, document)
    return Task(hint, open_items=[vacancy.blocker for vacancy in vacancies(document)] or [waits])
