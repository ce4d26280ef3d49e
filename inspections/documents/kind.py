"""A kind of document: what it is made from, who signs it and where it is filed. See docs/documents.md."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any
from uuid import UUID

from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _

from inspections.core.discovery import modules_in
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import Scope
from inspections.core.models.attachment import Attachment
from inspections.core.reading import read_once
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form
from inspections.documents.shelves import Shelf
from inspections.register.models import Project, Storey
from tolerances.text import Text

__all__ = ["Kind", "Shelf", "kind_named", "kinds", "kinds_for"]


@dataclass(frozen=True)
class Kind:
    key: str
    name: Text
    model: type[Model]
    shelf: Shelf | Callable[[Any], Shelf]
    # (record, project). The project is None only where `needs_project` is off.
    describe: Callable[[Any, Any], Form]
    # The records that belong in a dossier of these storeys; with None, all that the project may print.
    records: Callable[[Project, list[Storey] | None], QuerySet[Any]]
    # The project or factory whose members sign, and whose ledger records it.
    scope: Callable[[Any], Scope] = lambda record: record.scope
    # The subjects whose records it prints, so that a change to them withdraws it at once.
    subjects: Callable[[Any], Iterable[UUID]] = lambda record: ()
    applies: Callable[[Any], bool] = lambda record: True
    needs_project: bool = True
    # Off for a plain print that nobody signs, which a dossier takes as it stands.
    needs_issue: bool = True
    # On for a form that people may choose to use: a dossier takes it once issued, and never misses it.
    on_request: bool = False
    # False for a record that a dossier holds only as history, and that meets none of its requirements.
    counts: Callable[[Any], bool] = lambda record: True
    # The records that the form states. A change to them withdraws it; a change to `describe` never does.
    facts: Callable[[Any], Iterable[Stated]] = lambda record: [stated("record", [record])]
    # What stands against signing it, in the reader's language. Signing, its page and withdrawal all ask this.
    against: Callable[[Any], list[Blocker]] = lambda record: []
    # Others' papers that the form repeats. A dossier files them behind it.
    enclosures: Callable[[Any], Iterable[Attachment]] = lambda record: ()
    # Raise it when the form's layout or demands change.
    edition: int = 1
    # All that the project may print, where that is more than the `records` that a dossier takes.
    offered: Callable[[Project], QuerySet[Any]] | None = None

    def shelf_of(self, record: Model) -> Shelf:
        return self.shelf if isinstance(self.shelf, Shelf) else self.shelf(record)

    def covers(self, record: Model, project: Project | None) -> bool:
        if not (isinstance(record, self.model) and self.applies(record)):
            return False
        if project is None:
            return not self.needs_project
        return (self.offered(project) if self.offered else self.records(project, None)).filter(pk=record.pk).exists()


@cache
def kinds() -> dict[str, Kind]:
    return {kind.key: _sharing(kind) for module in modules_in("inspections.documents.kinds") for kind in module.KINDS}


def _sharing(kind: Kind) -> Kind:
    return replace(kind, facts=read_once(lambda record: list(kind.facts(record))), against=read_once(kind.against))


def kind_named(key: str) -> Kind:
    if key not in kinds():
        message = _("There is no such kind of document. The kinds are: %(kinds)s.")
        raise Refusal(message % {"kinds": ", ".join(kinds())}, field="kind")
    return kinds()[key]


def kinds_for(record: Model, project: Project | None) -> list[Kind]:
    return [kind for kind in kinds().values() if kind.covers(record, project)]
