"""The site's tasks: bolts, receiving, placing, grouting and specimens."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from typing import Any
from uuid import UUID

from inspections.core.access import FIELD_STAFF, has_role
from inspections.core.models import Inspectable, Scope, User
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.register.models import Piece, Stage, Storey
from inspections.sheets.blanks import Limits
from inspections.site.bolt_work import steps_on
from inspections.site.bolting import rules_of
from inspections.site.models import Node, Shift
from inspections.site.queries import node_views
from inspections.site.works import Works
from inspections.tablet.work.acts import DONE, TaskSource
from inspections.tablet.work.order import Task
from inspections.tablet.work.sheets import Blanks
from inspections.workflows.site_records import site_plans


class SiteTasks(TaskSource):
    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks) -> None:
        super().__init__(subjects, person, blanks)
        pieces, nodes = defaultdict(list), defaultdict(list)
        for subject in subjects:
            if isinstance(subject, Piece):
                pieces[subject.scope].append(subject)
            elif isinstance(subject, Node):
                nodes[subject.scope].append(subject)
        self._works = {scope.pk: Works(own, Limits(scope)) for scope, own in pieces.items()}
        self._nodes: dict[UUID, list[Task]] = {}
        self._for_new_shift = cache(_for_new_shift)
        for project, own in nodes.items():
            rules = rules_of(project)
            for view in node_views(Works.of_nodes(own)):
                self._nodes[view.state.node.pk] = [
                    Task(step.kind, step.key, step.due, DONE * step.done, step.details)
                    for step in steps_on(view, rules)
                ]

    def of(self, subject: Inspectable) -> list[Task]:
        if isinstance(subject, Shift):
            return [Task("shift-set", "specimens", due=True)]
        if isinstance(subject, Storey):
            return [Task("storey-set", "specimens", due=True, details=self._for_new_shift(subject.scope))]
        if not has_role(self.person, subject.scope, *FIELD_STAFF):
            return []
        return list(self._on_piece(subject)) if isinstance(subject, Piece) else self._nodes.get(subject.pk, [])

    def _on_piece(self, piece: Piece) -> Iterator[Task]:
        works = self._works[piece.scope_id]

        def shifts(plan: str) -> dict[str, Any]:
            own = [one for one in works.shifts if (one.storey_id, one.plan) == (piece.position.storey_id, plan)]
            return {"shifts": [[one.pk, f"{one.worked_on} {one.name} {one.mix}"] for one in own]}

        if not piece.has_reached(Stage.RECEIVED):
            yield Task("reception", "reception", due=True)
        if not piece.has_reached(Stage.INSTALLED):
            yield Task("installation", "placing", due=True, details=shifts(Shift.Work.BEDDING))
        if plan := works.grout_plan(piece):
            done = piece.pk in works.groutings
            yield Task("grouting", "grouted", not done, DONE * done, shifts(plan))


def _for_new_shift(project: Scope) -> dict[str, Any]:
    mortars = [kind for kind in MaterialKind if kind.endswith(("grout", "bedding-mortar", "site-concrete"))]
    lots = MaterialLot.objects.filter(scope=project, kind__in=mortars).order_by("-created_at")[:50]
    plans = site_plans(Limits(project).pack)
    return {
        "plans": [[key, plan.name.as_json()] for key, plan in plans.items()],
        "lots": [[lot.pk, f"{lot.code} {lot.name}".strip()] for lot in lots],
    }


SOURCE = SiteTasks
