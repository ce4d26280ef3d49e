"""What a kind of import declares. Each module of `kinds/` has one, as `KIND`."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from inspections.core.discovery import modules_in
from inspections.core.errors import Refusal
from inspections.core.models import Role, Scope, User
from inspections.imports.memory import Memory
from inspections.imports.models import Fate
from inspections.imports.tables import Column, Row, Table
from tolerances.text import Text

__all__ = ["Fate", "ImportKind", "Outcome", "Run", "Step", "kind_named", "kinds", "kinds_for"]


@dataclass(frozen=True)
class Outcome:
    fate: Fate
    text: Text | None = None
    warnings: Sequence[Text] = ()
    url: str = ""
    failing: bool = False
    """The rows are sound, and what they record does not conform."""


@dataclass
class Run:
    """One pass over a file. A preview is rolled back, so it may leave out writes that cannot fail."""

    scope: Scope
    by: User
    previewing: bool
    memory: Memory
    memo: dict[Any, Any] = field(default_factory=dict)

    @property
    def zone(self) -> ZoneInfo:
        return self.scope.zone


class Step(NamedTuple):
    """Rows that share one fate, and the work that decides it."""

    rows: list[Row]
    work: Callable[[], Outcome]


@dataclass(frozen=True)
class ImportKind:
    name: str
    title: Text
    summary: Text
    columns: Sequence[Column]
    roles: Sequence[Role]
    scopes: Sequence[str]
    apply: Callable[[list[Row], Run], Outcome] | None = None
    """Writes one group of new rows through services, and raises a refusal for a bad one."""
    group: Callable[[Row], Hashable] | None = None
    steps: Callable[[Table, Run], Iterable[Step]] | None = None
    """In place of `apply` and `group`, for a kind that must see the whole table first."""
    store: Callable[[Run], None] | None = None
    """For a kind whose steps write nothing: they run without the lock, and this then writes what they gathered."""
    choices: Mapping[str, Callable[[Scope], Iterable[tuple[str, object]]]] = field(default_factory=dict)
    remembers_rows: bool = True
    own_sheets: Sequence[str] = ()
    """The names of this kind's sheet in our own exports."""
    reads_models: bool = False
    page: str = ""
    """The URL name of the list in which the imported records are seen."""
    order: int = 50
    prepare: Callable[[Table], None] | None = None
    """Sets aside rows that hold no record, before any is applied."""
    subject: Callable[[Row], Hashable] | None = None
    """Rows with different subjects have no bearing on each other, so a preview can try each by itself."""
    previews_in_memory: bool = False
    """Its steps write nothing in a preview, which so needs no lock."""

    @property
    def sheet_names(self) -> tuple[str, ...]:
        """In its template, the kind's sheet is named by its title."""
        return (*self.own_sheets, self.title.zh, self.title.en)

    @property
    def asked(self) -> list[Column]:
        return [column for column in self.columns if column.asked]


def kinds() -> list[ImportKind]:
    return sorted((module.KIND for module in modules_in("inspections.imports.kinds")), key=lambda kind: kind.order)


def kinds_for(scope: Scope) -> list[ImportKind]:
    return [kind for kind in kinds() if scope.kind in kind.scopes]


def kind_named(name: str, scope: Scope | None = None) -> ImportKind:
    offered = kinds_for(scope) if scope else kinds()
    for kind in offered:
        if kind.name == name:
            return kind
    values = {"name": name[:40], "known": ", ".join(kind.name for kind in offered)}
    raise Refusal(_("“%(name)s” cannot be imported here. Choose one of: %(known)s.") % values, field="kind")
