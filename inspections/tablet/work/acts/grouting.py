"""Sleeve grouting as it is worked: mixes, starts and fullness tests, and standing by."""

from collections.abc import Collection, Iterator
from functools import cache
from typing import Any

from inspections.core.access import FIELD_STAFF, has_role
from inspections.core.models import Inspectable, User
from inspections.core.wording import both
from inspections.register.mandate import mandate_of, supervisors_of
from inspections.register.models import Piece
from inspections.sheets.blanks import Limits
from inspections.site.models import FullnessTest, Shift
from inspections.site.sleeves import figures_of, open_starts
from inspections.site.works import Works
from inspections.tablet.work.acts import TaskSource
from inspections.tablet.work.order import Task
from inspections.tablet.work.sheets import Blanks


class GroutingTasks(TaskSource):
    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks) -> None:
        super().__init__(subjects, person, blanks)
        limits = cache(Limits)
        self._is_whole = cache(lambda scope: scope.is_project and bool(figures_of(limits(scope))))
        self._may_work = cache(lambda scope: has_role(person, scope, *FIELD_STAFF))
        self._supervisors = cache(lambda scope: supervisors_of(scope) if mandate_of(scope).is_on else None)
        pieces = (one for one in subjects if isinstance(one, Piece) and self._is_whole(one.scope))
        self._grouted = {piece for piece in pieces if Works([piece], limits(piece.scope)).grout_plan(piece)}
        self._starts = open_starts(self._grouted) if self._grouted else {}

    def of(self, subject: Inspectable) -> Iterator[Task]:
        may_work = self._may_work(subject.scope)
        if isinstance(subject, Shift):
            if may_work and subject.work == Shift.Work.GROUT and self._is_whole(subject.scope):
                yield Task("grout-mix", "mix", due=True)
            if subject.work != Shift.Work.BEDDING and (names := self._supervisors(subject.scope)) is not None:
                yield Task("stand-by", "stand-by", details={"supervisors": names})
        elif subject in self._grouted:
            if may_work:
                yield Task("grouting-start", "grouting-start")
            yield Task("fullness-test", "fullness")

    def about(self, subject: Inspectable) -> dict[str, Any]:
        return {"mixesGrout": True, "isGrouting": subject.pk in self._starts} if subject in self._grouted else {}

    def shared(self) -> dict[str, Any]:
        methods = [[key, both(label).as_json()] for key, label in FullnessTest.Method.choices]
        return {"fullnessMethods": methods} if self._grouted else {}


SOURCE = GroutingTasks
