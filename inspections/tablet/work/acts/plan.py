"""The plan of each downloaded storey that has a drawing. The app fetches the picture apart, and keeps it."""

from collections.abc import Collection, Iterator
from typing import Any

from inspections.core.models import Inspectable, User
from inspections.plans.models import Drawing
from inspections.plans.scene import Scene
from inspections.register.models import Storey
from inspections.tablet.work.acts import TaskSource
from inspections.tablet.work.order import Task
from inspections.tablet.work.sheets import Blanks


class PlanTasks(TaskSource):
    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks) -> None:
        super().__init__(subjects, person, blanks)
        storeys = [one for one in subjects if isinstance(one, Storey)]
        ready = Drawing.objects.filter(storey__in=storeys, state=Drawing.State.READY).defer("marks")
        self._in_use = {drawing.storey_id: drawing for drawing in ready.select_related("storey")}

    def of(self, subject: Inspectable) -> Iterator[Task]:
        if subject.pk in self._in_use:
            yield Task("plan", "plan")
            yield Task("pinned-finding", "pin")

    def about(self, subject: Inspectable) -> dict[str, Any]:
        return {"plan": Scene(self._in_use[subject.pk]).as_json()} if subject.pk in self._in_use else {}


SOURCE = PlanTasks
