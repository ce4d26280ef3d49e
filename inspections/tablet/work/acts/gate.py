"""The lorry at the gate: each storey's receiving screen, and what it must know of the pieces."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from inspections.acceptance.models import AcceptanceLot
from inspections.core.access import FIELD_STAFF, has_role
from inspections.core.models import Inspectable, User
from inspections.register.models import Piece, Stage, Storey
from inspections.site.models import Lorry, MakerLabel
from inspections.site.models.field_record import IN_FORCE
from inspections.site.papers import asks_for_papers, papers_of
from inspections.tablet.work.acts import TaskSource
from inspections.tablet.work.order import Task
from inspections.tablet.work.sheets import Blanks


class GateTasks(TaskSource):
    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks) -> None:
        super().__init__(subjects, person, blanks)
        pieces = [one for one in subjects if isinstance(one, Piece)]
        sites = {piece.scope for piece in pieces if has_role(person, piece.scope, *FIELD_STAFF)}
        awaited = [piece for piece in pieces if piece.scope in sites and _is_awaited(piece)]
        self._papers = papers_of(awaited)
        self._storeys = {piece.position.storey_id for piece in awaited}
        self._downloaded = {one.pk for one in subjects if isinstance(one, Storey)}
        lots = AcceptanceLot.objects.filter(scope__in=sites, kind="pieces", cancelled_reason="")
        self._drawn = set(lots.filter(positions__storey__in=self._downloaded).values_list("positions", flat=True))
        self._gates = {
            site.code: {
                "asks": asks_for_papers(site.pk),
                "maker": Lorry.objects.filter(scope=site).values_list("maker", flat=True).first() or "",
            }
            for site in sites
        }
        self._labels = defaultdict(list)
        for pk, text in MakerLabel.objects.filter(IN_FORCE, piece__in=pieces).values_list("piece", "text"):
            self._labels[pk].append(text)

    def of(self, subject: Inspectable) -> Iterator[Task]:
        if isinstance(subject, Storey) and subject.pk in self._storeys:
            yield Task("lorry", "gate", due=True)
        elif isinstance(subject, Piece) and subject.factory_id is None and subject.scope.code in self._gates:
            if self._comes_by_lorry(subject):
                yield Task("lorry-row", "gate", due=True)
            yield Task("maker-label", "label")

    def about(self, subject: Inspectable) -> dict[str, Any]:
        known: dict[str, Any] = {"labels": self._labels.get(subject.pk)}
        if isinstance(subject, Piece) and (papers := self._papers.get(subject.pk)):
            known |= {
                "storey": subject.position.storey_id,
                "outside": subject.factory_id is None,
                "by_lorry": self._comes_by_lorry(subject),
                "arrived": bool(papers.arrival or papers.entry),
                "certified": bool(papers.number),
                "undrawn": subject.position_id not in self._drawn,
            }
        return {name: value for name, value in known.items() if value}

    def shared(self) -> dict[str, Any]:
        return {"gates": self._gates}

    def _comes_by_lorry(self, piece: Piece) -> bool:
        """Elsewhere, a piece with no factory may be one whose making the project inspects for itself."""
        if piece.pk not in self._papers or piece.factory_id or piece.position.storey_id not in self._downloaded:
            return False
        return any(self._gates[piece.scope.code].values())


def _is_awaited(piece: Piece) -> bool:
    return piece.stage == Stage.SHIPPED if piece.factory_id else not piece.has_reached(Stage.RECEIVED)


SOURCE = GateTasks
