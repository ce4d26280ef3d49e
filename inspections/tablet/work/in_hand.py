"""Which subjects go onto a tablet."""

from collections.abc import Collection, Iterator
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db.models import Case, Q, QuerySet, When
from django.utils import timezone

from inspections.acceptance.models import AcceptanceLot
from inspections.core.access import RECORDERS, has_role
from inspections.core.models import Scope, User
from inspections.factory.models import Batch, BatchMaterial, Delivery, EmbeddedPlate, Mould
from inspections.factory.plate_lots import failed_lots
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece, Stage, Storey
from inspections.site.models import Joint, Node, Shift

MOST_OF_A_KIND = 1500
# With no storey chosen, joints and nodes come for this many in each building: the highest that pieces have reached.
RECENT_STOREYS = 3
AWAITED_STOREYS = 2
RECENT = timedelta(days=30)
IN_THE_FACTORY = (Stage.PLANNED, Stage.CAST, Stage.DEMOULDED, Stage.RELEASED, Stage.RETURNED)


def workplaces_of(person: User) -> list[Scope]:
    return [scope for scope in Scope.objects.visible_to(person) if has_role(person, scope, *RECORDERS)]


def storeys_of(scopes: Collection[Scope]) -> QuerySet[Storey]:
    """A factory's are those for which it is making pieces."""
    making = Piece.objects.filter(factory__in=scopes, stage__in=IN_THE_FACTORY).values("position__storey")
    return Storey.objects.filter(Q(scope__in=scopes) | Q(pk__in=making)).select_related("scope")


def in_hand(scopes: Collection[Scope], storeys: Collection[UUID]) -> Iterator[QuerySet[Any]]:
    """Each kind of subject, the most pressing first."""
    pieces = Piece.objects.filter(Q(scope__in=scopes) | Q(factory__in=scopes, stage__in=IN_THE_FACTORY))
    # A pour takes in all of its batch, so no choice of storeys leaves one of those out.
    awaits_pour = Q(factory__in=scopes, stage=Stage.PLANNED, casting__isnull=False)
    pieces = pieces.filter(Q(position__storey__in=storeys) | awaits_pour if storeys else Q(), fills_position=True)
    on_site = list(storeys) or _recent_storeys(scopes)
    pressing = Case(
        When(Q(position__storey__in=on_site) | awaits_pour, then=0),
        When(stage=Stage.INSTALLED, then=3),
        When(stage=Stage.PLANNED, then=2),
        default=1,
    )
    yield pieces.order_by(pressing, "position__storey__order", "code")

    since = timezone.now() - RECENT
    own = Q(scope__in=scopes)
    yield Mould.objects.filter(own)
    measured = Q(lot=None) | Q(sampled=True) | Q(lot__in=failed_lots(scopes))
    yield EmbeddedPlate.objects.filter(own, measured, Q(piece=None) | Q(piece__stage=Stage.PLANNED))
    in_moulds = (
        Piece.objects.filter(factory__in=scopes, stage=Stage.CAST).exclude(casting=None).values("casting__batch")
    )
    batches = Batch.objects.filter(own, Q(poured_at=None) | Q(poured_at__gte=since) | Q(pk__in=in_moulds))
    yield batches
    yield Delivery.objects.filter(Q(dispatched_at=None) | Q(dispatched_at__gte=since), factory__in=scopes)
    in_use = BatchMaterial.objects.filter(batch__in=batches).values("material_lot")
    yield MaterialLot.objects.filter(own, Q(created_at__gte=since) | Q(pk__in=in_use))
    yield Storey.objects.filter(own, pk__in=on_site)
    yield Joint.objects.filter(own, storey__in=on_site, omitted_reason="")
    yield Node.objects.filter(own, joint__storey__in=on_site, joint__omitted_reason="")
    yield Shift.objects.filter(own, storey__in=on_site, worked_on__gte=since.date(), cancelled_reason="")
    yield AcceptanceLot.objects.filter(own, storey__in=on_site, cancelled_reason="").order_by("code")


def _recent_storeys(scopes: Collection[Scope]) -> list[UUID]:
    begun = Piece.objects.filter(scope__in=scopes, stage__in=(Stage.SHIPPED, Stage.RECEIVED, Stage.INSTALLED))
    by_building: dict[UUID, list[UUID]] = {}
    for pk, building in Storey.objects.filter(pk__in=begun.values("position__storey")).values_list("pk", "building"):
        by_building.setdefault(building, []).append(pk)
    recent = [pk for storeys in by_building.values() for pk in storeys[-RECENT_STOREYS:]]
    return list(dict.fromkeys([*recent, *_next_to_arrive(scopes)]))


def _next_to_arrive(scopes: Collection[Scope]) -> list[UUID]:
    """Nothing says that an outside maker's lorry is coming, so each building's lowest storeys that wait are taken."""
    awaited = Piece.objects.filter(scope__in=scopes, factory=None, stage__in=(Stage.PLANNED, Stage.RETURNED))
    by_building: dict[UUID, list[UUID]] = {}
    for pk, building in Storey.objects.filter(pk__in=awaited.values("position__storey")).values_list("pk", "building"):
        by_building.setdefault(building, []).append(pk)
    return [pk for storeys in by_building.values() for pk in storeys[:AWAITED_STOREYS]]
