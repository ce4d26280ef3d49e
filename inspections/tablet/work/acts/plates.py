"""Fitting a piece's plates by naming their lot."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cache
from typing import Any

from inspections.core.access import FIELD_STAFF, has_role
from inspections.core.models import Inspectable, User
from inspections.factory.models import EmbeddedPlate
from inspections.factory.plate_lots import offered, takes
from inspections.register.models import Piece, PieceType, Stage
from inspections.tablet.work.acts import TaskSource
from inspections.tablet.work.in_hand import workplaces_of
from inspections.tablet.work.order import Task
from inspections.tablet.work.sheets import Blanks


class PlateTasks(TaskSource):
    """Only in a factory that has a lot with plates left."""

    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks) -> None:
        super().__init__(subjects, person, blanks)
        planned = [one for one in subjects if isinstance(one, Piece) and one.stage == Stage.PLANNED]
        # All of the person's factories, so that a lot has the same number whichever pieces are asked about.
        makers = [one for one in workplaces_of(person) if not one.is_project and has_role(person, one, *FIELD_STAFF)]
        self._lots = offered(makers) if planned else []
        self._places = cache(self._lots_by_place)
        self._filled = defaultdict(set)
        fitted = EmbeddedPlate.objects.filter(piece__in=planned if self._lots else ())
        for piece_id, place in fitted.values_list("piece", "place"):
            self._filled[piece_id].add(place)

    def of(self, subject: Inspectable) -> Iterable[Task]:
        if self._lots and isinstance(subject, Piece) and subject.stage == Stage.PLANNED and subject.factory:
            places = self._places(subject.piece_type, subject.factory.code)
            empty = {name: lots for name, lots in places.items() if name not in self._filled[subject.pk]}
            if any(empty.values()):
                yield Task("plates", "plates", True, details={"places": empty})

    def shared(self) -> dict[str, Any]:
        return {"plate_lots": self._lots}

    def _lots_by_place(self, piece_type: PieceType, factory: str) -> dict[str, list[int]]:
        """For each place, the lots that it takes, by their order in the download."""
        own = [(index, lot["designation"]) for index, lot in enumerate(self._lots) if lot["scope"] == factory]
        places = piece_type.facts().features.get("plate", ())
        return {place.name: [index for index, kind in own if takes(place.values, kind)] for place in places}


SOURCE = PlateTasks
