"""Tasks that are not sheets. Each module here has one `TaskSource`, named `SOURCE`; the app knows each kind's form."""

from collections.abc import Collection, Iterable
from typing import Any

from inspections.core.discovery import modules_in
from inspections.core.models import Inspectable, User
from inspections.tablet.work.order import Task
from inspections.tablet.work.sheets import Blanks

DONE = "done"


class TaskSource:
    """What one line of work adds to a download. Read for all the subjects at once: no method may query for one."""

    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks) -> None:
        self.subjects, self.person, self.blanks = subjects, person, blanks

    def of(self, subject: Inspectable) -> Iterable[Task]:
        """The tasks that this person may do on the subject."""
        return ()

    def about(self, subject: Inspectable) -> dict[str, Any]:
        """More fields for the subject, as the app sees it in `state.subjects`."""
        return {}

    def shared(self) -> dict[str, Any]:
        """More fields for the whole download, as the app sees it in `state.work`."""
        return {}


class Acts(TaskSource):
    """All the sources together."""

    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks | None = None) -> None:
        super().__init__(subjects, person, blanks or Blanks())
        self._sources = [module.SOURCE(subjects, person, self.blanks) for module in modules_in(__name__)]

    def of(self, subject: Inspectable) -> list[Task]:
        return [task for source in self._sources for task in source.of(subject)]

    def about(self, subject: Inspectable) -> dict[str, Any]:
        return {name: value for source in self._sources for name, value in source.about(subject).items()}

    def shared(self) -> dict[str, Any]:
        return {name: value for source in self._sources for name, value in source.shared().items()}
