"""The factory's line, from a new batch to the lorry. All but release arrive as work already done."""

from datetime import date, datetime
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import serializers

from api.batches import (
    BatchSerializer,
    CastingSerializer,
    CuringLogSerializer,
    CuringReadingSerializer,
    NewBatch,
    references,
)
from api.kit.fields import Quantity, Reference
from api.kit.serializers import Write
from api.laboratory import NewSpecimenSet, SpecimenSetSerializer
from api.releases import DeliveryItemSerializer, DeliverySerializer, NewDelivery, NewRelease
from api.sync.kinds import Kind
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.factory.models import Batch, Casting, CuringLog, Delivery, DeliveryItem, Mould
from inspections.lab.models import MaterialLot, Purpose, SpecimenSet
from inspections.register.models import Piece
from inspections.workflows import dispatch, factory_setup, line, production
from tolerances.curing import MAX_POINTS, CuringPoint

MOST_SETS = 50


class LineWrite(Write):
    @property
    def worked_at(self) -> datetime:
        return self.context["worked_at"]

    def day_in(self, scope: Scope) -> date:
        return self.worked_at.astimezone(scope.zone).date()


class BatchOfThatDay(LineWrite, NewBatch):
    def perform(self, by: User, **data: Any) -> Batch:
        return super().perform(by, on=self.day_in(data["scope"]), **data)


class DeliveryOfThatDay(LineWrite, NewDelivery):
    def perform(self, by: User, **data: Any) -> Delivery:
        return super().perform(by, on=self.day_in(data["factory"]), **data)


class PutInMould(Write):
    answer = CastingSerializer
    batch = Reference(queryset=Batch.objects.all())
    mould = Reference(queryset=Mould.objects.all())

    def perform(self, by: User, **data: Any) -> Casting:
        return factory_setup.add_pieces(data["batch"], [self.record], data["mould"], by=by)[0]


class ChangeLots(Write):
    """Only the changes, since others may have named lots that the tablet does not know of."""

    answer = BatchSerializer
    added = references(MaterialLot, default=list)
    removed = references(MaterialLot, default=list)

    def perform(self, by: User, **data: Any) -> Batch:
        return line.change_materials(self.record, by=by, **data)


class Poured(LineWrite):
    answer = BatchSerializer
    air_temperature = Quantity()
    pieces = references(Piece, default=list)

    def perform(self, by: User, **data: Any) -> Batch:
        # No piece can join a poured batch, so the pour waits for one whose own record was refused.
        in_batch = set(self.record.castings.values_list("piece", flat=True))
        if left_out := [piece.code for piece in data.pop("pieces") if piece.pk not in in_batch]:
            message = _("%(codes)s is not in this batch. Put that right, then send the pour again.")
            raise Refusal(message % {"codes": ", ".join(left_out)}, field="pieces")
        return production.pour_batch(self.record, by=by, at=self.worked_at, **data)


class TakenSet(serializers.Serializer[Any]):
    purpose = serializers.ChoiceField([Purpose.DEMOULD, Purpose.ACCEPTANCE, Purpose.RELEASE])
    code = serializers.CharField(max_length=120)


class TakeSets(LineWrite):
    answer = SpecimenSetSerializer
    sets = serializers.ListField(child=TakenSet(), min_length=1, max_length=MOST_SETS)

    def perform(self, by: User, **data: Any) -> list[SpecimenSet]:
        taken = [(one["purpose"], one["code"]) for one in data["sets"]]
        return line.take_sets(self.record, taken, by=by, on=self.day_in(self.record.scope))


class AddCuringReadings(Write):
    answer = CuringLogSerializer
    readings = serializers.ListField(child=CuringReadingSerializer(), min_length=1, max_length=MAX_POINTS)

    def perform(self, by: User, **data: Any) -> CuringLog:
        error, now = self.context["clock_error"], timezone.now()
        points = [CuringPoint(**one | {"at": min(one["at"] - error, now)}) for one in data["readings"]]
        return line.add_curing_readings(self.record, points, by=by, id=self.write_id)


class Demoulded(LineWrite):
    note = serializers.CharField(max_length=500, default="", allow_blank=True)

    def perform(self, by: User, **data: Any) -> Piece:
        return production.demould_pieces([self.record], by=by, at=self.worked_at, **data)[0]


class Loaded(Write):
    """The piece is on the lorry, whatever stands against it. That is judged when the lorry leaves."""

    answer = DeliveryItemSerializer
    delivery = Reference(queryset=Delivery.objects.all())

    def perform(self, by: User, **data: Any) -> DeliveryItem:
        return dispatch.load_piece(data["delivery"], self.record, by=by, already_gone=True)


class Dispatched(LineWrite):
    answer = DeliverySerializer
    pieces = references(Piece, default=list)

    def perform(self, by: User, **data: Any) -> Delivery:
        on_board = set(self.record.items.values_list("piece", flat=True))
        if left_out := [piece.code for piece in data["pieces"] if piece.pk not in on_board]:
            message = _("%(codes)s is not on this delivery. Put that right, then send the dispatch again.")
            raise Refusal(message % {"codes": ", ".join(left_out)}, field="pieces")
        return dispatch.dispatch(self.record, by=by, at=self.worked_at)


KINDS = {
    "batch": Kind(BatchOfThatDay, model=Batch, creates_in="scope"),
    "casting": Kind(PutInMould, model=Piece),
    "batch-lots": Kind(ChangeLots, model=Batch),
    "pouring": Kind(Poured, model=Batch, is_work=True),
    "batch-set": Kind(NewSpecimenSet, "taken_for"),
    "batch-sets": Kind(TakeSets, model=Batch),
    "curing": Kind(AddCuringReadings, model=Batch),
    "demoulding": Kind(Demoulded, model=Piece, is_work=True),
    "release": Kind(NewRelease, "piece"),
    "delivery": Kind(DeliveryOfThatDay, model=Delivery, creates_in="factory"),
    "loading": Kind(Loaded, model=Piece),
    "dispatch": Kind(Dispatched, model=Delivery, is_work=True),
}
