"""The lots that a project has yet to open, by storey or by section."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Count, OuterRef, Q, QuerySet

from inspections.acceptance.models import AcceptanceLot
from inspections.core.database import has_row
from inspections.core.models import Scope
from inspections.register.models import Building, Position, Storey
from inspections.register.queries import pack_of
from tolerances.format.schema import LotPlan


@dataclass(frozen=True)
class Proposal:
    """A blank section is whatever the storey has left."""

    plan: LotPlan
    storey: Storey
    section: str
    positions: int

    def inspects(self, stage: str) -> bool:
        return any(item.source.stage == stage for item in self.plan.items)


def in_no_lot(project: Scope, plan: LotPlan) -> QuerySet[Position]:
    positions = Position.objects.filter(Q(piece_type__kind__in=plan.kinds) if plan.kinds else Q(), scope=project)
    links = AcceptanceLot.positions.through.objects.filter(position=OuterRef("pk"))
    return positions.filter(~has_row(links.filter(acceptancelot__kind=plan.key, acceptancelot__cancelled_reason="")))


def building_to_begin(project: Scope) -> Building | None:
    """The first that has a storey with positions and with no lot of some kind."""
    lots = AcceptanceLot.objects.filter(storey=OuterRef("pk"), cancelled_reason="")
    lacking = Q(*(~has_row(lots.filter(kind=kind)) for kind in pack_of(project).lots), _connector=Q.OR)
    waiting = Storey.objects.filter(lacking, has_row(Position.objects.filter(storey=OuterRef("pk"))))
    return Building.objects.filter(has_row(waiting.filter(building=OuterRef("pk"))), scope=project).first()


def proposed_lots(project: Scope, storey: Storey | None = None) -> list[Proposal]:
    return proposed_on(project, [storey] if storey else Storey.objects.filter(scope=project))


def proposed_on(project: Scope, wanted: Iterable[Storey]) -> list[Proposal]:
    found, storeys = [], {storey.pk: storey for storey in wanted}
    for plan in pack_of(project).lots.values():
        left = in_no_lot(project, plan).filter(storey__in=storeys).order_by().values_list("storey", "section")
        places = {(storeys[pk], section): count for pk, section, count in left.annotate(Count("pk"))}
        # Positions with no section can only be taken by storey, so they wait until the sections have their lots.
        divided = {place for place, section in places if section}
        found += [
            Proposal(plan, place, section, count)
            for (place, section), count in places.items()
            if section or place not in divided
        ]
    return sorted(found, key=lambda one: (one.storey.code.partition("#")[0], one.storey.order, one.section))
