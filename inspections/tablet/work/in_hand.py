"""Which subjects go onto a tablet."""

from collections.abc import Collection, Iterator
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db.models import Case, OuterRef, Q, QuerySet, When
from django.utils import timezone

from inspections.acceptance.models import AcceptanceLot
from inspections.core.access import RECORDERS, has_role
from inspections.core.database import has_row
from inspections.core.models import Inspectable, Scope, User
from inspections.core.reading import read_once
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


@read_once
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


def around(
    subjects: Collection[Inspectable], scopes: Collection[Scope], storeys: Collection[UUID]
) -> list[Inspectable]:
    """What a whole download would also have, and these subjects' tasks depend on: their joints, storeys and lots."""
    joints = list(Joint.objects.filter(pk__in=[one.joint_id for one in subjects if isinstance(one, Node)]))
    places = (one.position if isinstance(one, Piece) else one for one in (*subjects, *joints))
    own = Storey.objects.filter(pk__in=[getattr(one, "storey_id", None) for one in places], scope__in=scopes)
    if not (found := list(own.select_related("scope").order_by())):
        return []
    on_site = storeys or _recent_storeys(scopes, Q(building__in={one.building_id for one in found}))
    found = [one for one in found if one.pk in on_site]
    lots = AcceptanceLot.objects.filter(storey__in=found, cancelled_reason="").select_related("scope")
    return [*found, *lots, *(joint for joint in joints if joint.storey_id in on_site)]


def _recent_storeys(scopes: Collection[Scope], among: Q | None = None) -> list[UUID]:
    """Nothing says that an outside maker's lorry is coming, so each building's lowest storeys that wait come too."""
    pieces = Piece.objects.filter(position__storey=OuterRef("pk"))
    begun = pieces.filter(stage__in=(Stage.SHIPPED, Stage.RECEIVED, Stage.INSTALLED))
    awaited = pieces.filter(factory=None, stage__in=(Stage.PLANNED, Stage.RETURNED))
    found: list[UUID] = []
    for reached, taken in ((begun, slice(-RECENT_STOREYS, None)), (awaited, slice(AWAITED_STOREYS))):
        by_building: dict[UUID, list[UUID]] = {}
        storeys = Storey.objects.filter(among or Q(), has_row(reached), scope__in=scopes)
        for pk, building in storeys.values_list("pk", "building"):
            by_building.setdefault(building, []).append(pk)
        found += (pk for own in by_building.values() for pk in own[taken])
    return list(dict.fromkeys(found))
