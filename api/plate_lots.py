from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.fields import Reference
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with
from api.pieces import PieceSerializer
from inspections.core.models import User
from inspections.core.verdicts import Verdict
from inspections.factory.models import PlateLot
from inspections.factory.plate_lots import progress_of
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece
from inspections.workflows import factory_setup


class PlateLotSerializer(RecordSerializer):
    class Meta:
        model = PlateLot
        fields = [*RECORD_FIELDS, "code", "material_lot", "designation", "count", "sample_size", "seed"]


class PlateLotProgressSerializer(serializers.Serializer[Any]):
    verdict = serializers.ChoiceField(Verdict.choices)
    to_measure = serializers.ListField(child=serializers.UUIDField(), help_text="Plates that still need a sheet.")
    set_aside = serializers.ListField(child=serializers.UUIDField(), help_text="Plates that failed.")
    left = serializers.IntegerField()


class NewPlateLot(Write):
    """A delivery of loose plates of one designation. The sample is drawn at once."""

    answer = PlateLotSerializer
    material_lot = Reference(queryset=MaterialLot.objects.all())
    code = serializers.CharField(max_length=60)
    designation = serializers.CharField(max_length=60, required=False, allow_blank=True)
    count = serializers.IntegerField(min_value=1, max_value=factory_setup.MAX_AT_ONCE)
    sample_size = serializers.IntegerField(required=False, help_text="By default 10%, and at least 5.")

    def perform(self, by: User, **data: Any) -> PlateLot:
        return factory_setup.receive_plates(by=by, id=self.write_id, **data)


class FitFromLot(Write):
    """Fill each of a piece's empty places that takes this lot's plates."""

    answer = PieceSerializer
    piece = Reference(queryset=Piece.objects.all())
    plate_lot = Reference(queryset=PlateLot.objects.all())

    def perform(self, by: User, **data: Any) -> Piece:
        return factory_setup.fit_plate_lot(data["piece"], data["plate_lot"], by=by)


class PlateLotViewSet(RecordViewSet):
    """Deliveries of loose plates, each inspected on a sample."""

    queryset = PlateLot.objects.all()
    serializer_class = PlateLotSerializer
    filterset_fields = ["code", "material_lot", "designation"]
    search_fields = ["code"]

    create = create_with(NewPlateLot)
    fit = act_with(FitFromLot, "fit", detail=False)

    @extend_schema(responses=PlateLotProgressSerializer)
    @action(["get"], detail=True, filter_backends=[], pagination_class=None)
    def progress(self, request: Request, **route: str) -> Response:
        """How far its inspection has come, under the factory's standard."""
        lot = self.get_object()
        found = progress_of([lot])[lot.pk]
        waiting = [plate.pk for plate, verdict in found.asked.items() if verdict == Verdict.INCOMPLETE]
        answer = {"verdict": found.verdict, "to_measure": waiting, "left": len(found.free)}
        return Response(PlateLotProgressSerializer(answer | {"set_aside": [one.pk for one in found.set_aside]}).data)


ROUTES = {"plate-lots": PlateLotViewSet}
