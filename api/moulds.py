"""Moulds and embedded plates."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.fields import Quantity, Reference, ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with
from inspections.core.models import User
from inspections.factory.models import EmbeddedPlate, Mould
from inspections.factory.moulds import MouldState, conditions
from inspections.factory.proof import BEFORE_POUR
from inspections.factory.queries import plate_offsets
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece
from inspections.workflows import factory_setup
from inspections.workflows.factory_setup import MAX_AT_ONCE

MOULD_FIELDS = ("code", "kind", "length", "width", "thickness", "earlier_uses", *Mould.SETTINGS)


class MouldSerializer(RecordSerializer):
    class Meta:
        model = Mould
        fields = [*RECORD_FIELDS, *MOULD_FIELDS, "in_service", "returned_at"]


class MouldConditionSerializer(serializers.Serializer[Any]):
    state = serializers.ChoiceField(MouldState.choices)
    uses = serializers.IntegerField()
    inspected_on = serializers.DateField(allow_null=True)
    uses_left = serializers.IntegerField(allow_null=True)
    good_until = serializers.DateField(allow_null=True)


class NewMould(ModelWrite):
    answer = MouldSerializer
    scope = ScopeCode()

    class Meta:
        model = Mould
        fields = ["scope", *MOULD_FIELDS]

    def perform(self, by: User, **data: Any) -> Mould:
        return factory_setup.add_mould(data.pop("scope"), by=by, id=self.write_id, **data)


class EditMould(ModelWrite):
    answer = MouldSerializer

    class Meta:
        model = Mould
        fields = Mould.SETTINGS

    def perform(self, by: User, **data: Any) -> Mould:
        return factory_setup.edit_mould(self.record, by=by, **data)


class WithdrawMould(Write):
    """Take the mould out of service."""

    answer = MouldSerializer
    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> Mould:
        return factory_setup.withdraw_mould(self.record, by=by, **data)


class ReturnMould(Write):
    """Put the mould back in service. It needs a whole new inspection before it is used."""

    answer = MouldSerializer

    def perform(self, by: User, **data: Any) -> Mould:
        return factory_setup.return_mould(self.record, by=by)


class MouldViewSet(RecordViewSet):
    """A factory's moulds. A project sees those that its pieces were cast in."""

    queryset = Mould.objects.all()
    serializer_class = MouldSerializer
    filterset_fields = ["code", "kind", "in_service"]
    search_fields = ["code", "name"]

    create = create_with(NewMould)
    partial_update = edit_with(EditMould)
    withdraw = act_with(WithdrawMould, "withdraw")
    return_to_service = act_with(ReturnMould, "return_to_service")

    @extend_schema(responses=MouldConditionSerializer)
    @action(["get"], detail=True, filter_backends=[])
    def condition(self, request: Request, **route: str) -> Response:
        """Whether it may be used today, and when its next inspection is due."""
        mould = self.get_object()
        return Response(MouldConditionSerializer(conditions([mould])[mould.pk]).data)


class PlateSerializer(RecordSerializer):
    class Meta:
        model = EmbeddedPlate
        fields = [*RECORD_FIELDS, "code", "material_lot", "designation", "piece", "place", "lot", "sampled", "by_lot"]


class PlateOffsetSerializer(serializers.Serializer[Any]):
    stage = serializers.CharField()
    x = Quantity(allow_null=True)
    y = Quantity(allow_null=True)


class NewPlate(Write):
    """One plate, numbered on from the last with the same prefix."""

    answer = PlateSerializer
    material_lot = Reference(queryset=MaterialLot.objects.all())
    designation = serializers.CharField(max_length=60, required=False, allow_blank=True)
    prefix = serializers.CharField(max_length=60, required=False)

    def perform(self, by: User, **data: Any) -> Any:
        return factory_setup.add_plates(by=by, id=self.write_id, **data)[0]


class NewPlates(NewPlate):
    """Several plates cut from one lot."""

    count = serializers.IntegerField(min_value=1, max_value=MAX_AT_ONCE)

    def perform(self, by: User, **data: Any) -> Any:
        return factory_setup.add_plates(by=by, **data)


class FitPlate(Write):
    """Put the plate at one of a piece's places."""

    answer = PlateSerializer
    piece = Reference(queryset=Piece.objects.all())
    place = serializers.CharField(max_length=60)

    def perform(self, by: User, **data: Any) -> Any:
        factory_setup.fit_plates(data["piece"], {data["place"]: self.record}, by=by)
        return self.record


class TakeOutPlate(Write):
    """Take the plate out of a piece that is not yet poured."""

    answer = PlateSerializer

    def perform(self, by: User, **data: Any) -> Any:
        if self.record.piece:
            factory_setup.fit_plates(self.record.piece, {self.record.place: None}, by=by)
            self.record.refresh_from_db()
        return self.record


class PlateViewSet(RecordViewSet):
    """Embedded plates."""

    queryset = EmbeddedPlate.objects.all()
    serializer_class = PlateSerializer
    filterset_fields = ["code", "material_lot", "designation", "piece", "lot", "sampled"]
    search_fields = ["code"]

    create = create_with(NewPlate)
    several = act_with(NewPlates, "several", detail=False, many=True)
    fit = act_with(FitPlate, "fit")
    take_out = act_with(TakeOutPlate, "take_out")

    @extend_schema(responses=PlateOffsetSerializer(many=True))
    @action(["get"], detail=True, filter_backends=[], pagination_class=None)
    def offsets(self, request: Request, **route: str) -> Response:
        """Its signed offsets in mm: on the mould, in the cage and in the finished piece."""
        plate, found = self.get_object(), []
        for stage in (*BEFORE_POUR, "finished"):
            x, y = plate_offsets([plate.piece_id], stage).get((plate.piece_id, plate.place), (None, None))
            found.append({"stage": stage, "x": x, "y": y})
        return Response(PlateOffsetSerializer(found, many=True).data)


ROUTES = {"moulds": MouldViewSet, "plates": PlateViewSet}
