"""What an export covers, and which subjects belong to which storeys."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.apps import apps
from django.db.models import Q, QuerySet

from inspections.core.models import Inspectable, Subject
from inspections.documents.models import Export
from inspections.register.models import Building, Project, Storey

# A subject of any other kind, such as a lot of material, may serve every storey.
_PATHS_TO_STOREY = {
    "storey": "pk",
    "piece": "position__storey",
    "lot": "positions__storey",
    "joint": "storey",
    "shift": "storey",
    "node": "joint__storey",
    "plate": "piece__position__storey",
    "batch": "castings__piece__position__storey",
    "mould": "castings__piece__position__storey",
    "lorry": "items__piece__position__storey",
    "delivery": "items__piece__position__storey",
}


@dataclass(frozen=True)
class Extent:
    """A storey, a building, or with neither the whole project."""

    project: Project
    building: Building | None = None
    storey: Storey | None = None

    @classmethod
    def of(cls, export: Export) -> "Extent":
        return cls(export.scope.project, export.building, export.storey)

    def __str__(self) -> str:
        return f"{self.project.code} {self.storey or self.building or ''}".strip()

    @cached_property
    def storeys(self) -> list[Storey] | None:
        return [self.storey] if self.storey else list(self.building.storeys.all()) if self.building else None


def subjects_on(storeys: Sequence[Storey]) -> QuerySet[Subject]:
    placed = Q()
    for model in apps.get_models():
        if issubclass(model, Inspectable) and (path := _PATHS_TO_STOREY.get(model.subject_kind)):
            placed |= Q(pk__in=model.objects.filter(**{f"{path}__in": [s.pk for s in storeys]}).values("pk"))
    return Subject.objects.filter(placed)


def concerning(storeys: Sequence[Storey], subject: str = "subject") -> Q:
    """Records whose subject, at this path, is on these storeys or may serve any."""
    return Q(**{f"{subject}__in": subjects_on(storeys)}) | ~Q(**{f"{subject}__kind__in": list(_PATHS_TO_STOREY)})


def records_on(model: Any, project: Project, storeys: Sequence[Storey] | None) -> QuerySet[Any]:
    """The project's records of a model that has a `subject`: all, or those that concern some storeys."""
    records: QuerySet[Any] = model.objects.in_scope(project).select_related("subject", "scope")
    return records if storeys is None else records.filter(concerning(storeys))
