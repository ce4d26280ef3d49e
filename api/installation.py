"""Receiving, installation, mortar, braces and water tests."""

from typing import Any, ClassVar

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.fields import Quantity, Reference
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with
from api.site_kit import OCCASION, FieldWrite, Withdrawal, collection, shown
from inspections.core.models import User
from inspections.lab.models import SpecimenSet
from inspections.register.models import Storey
from inspections.site.models import (
    BraceRemoval,
    Grouting,
    Installation,
    MaterialUse,
    Reception,
    Shift,
    SprayTest,
    WaterLot,
)
from inspections.site.queries import water_state
from inspections.workflows import site_records
from inspections.workflows.receive_piece import accept_piece
from inspections.workflows.remove_braces import remove_braces
from inspections.workflows.site_records import Occasion

SHIFT = ["storey", "plan", "worked_on", "name", "mix", "material_lot", "required_mpa", "volume_m3", "witness"]
SPRAY = ["lot", "place", "whole_lot", "area_m2", "flow", "started_at", "leaked"]


class NewReception(FieldWrite):
    """Accept a delivered piece, or return it with the reason in `note`."""

    answer = shown(Reception, "piece", "accepted")

    class Meta:
        model = Reception
        fields = ["piece", "accepted", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> Reception:
        receive = accept_piece if data["accepted"] else site_records.return_piece
        return receive(data["piece"], by=by, occasion=occasion)


class NewInstallation(FieldWrite):
    """Install a piece: a hold point. `position` is where it goes; by default, its own."""

    answer = shown(Installation, "piece", "position", "shift")

    class Meta:
        model = Installation
        fields = ["piece", "position", "shift", *OCCASION]
        extra_kwargs = {"position": {"required": False}}

    def act(self, by: User, occasion: Occasion, **data: Any) -> Installation:
        return site_records.install(by=by, occasion=occasion, **data)


class NewGrouting(FieldWrite):
    """The grouting of a piece. Without `started_at`, it finishes the one that was started.

    Its outlets go on its `grouting` sheet.
    """

    answer = shown(Grouting, "piece", "shift", "started_at", "regrouted")
    mixed_at = serializers.DateTimeField(required=False, help_text="When water was added, if no mix is on record.")

    class Meta:
        model = Grouting
        fields = ["piece", "shift", "started_at", "mixed_at", "regrouted", *OCCASION]
        extra_kwargs = {"started_at": {"required": False}}

    def act(self, by: User, occasion: Occasion, **data: Any) -> Grouting:
        return site_records.record_grouting(by=by, occasion=occasion, **data)


class NewMaterialUse(FieldWrite):
    """A lot of sealant, reinforcement or another material that went into a storey."""

    answer = shown(MaterialUse, "storey", "material_lot")

    class Meta:
        model = MaterialUse
        fields = ["storey", "material_lot", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> MaterialUse:
        return site_records.use_material(by=by, occasion=occasion, **data)


class NewBraceRemoval(FieldWrite):
    """Remove the braces of a storey or section: a hold point."""

    answer = shown(BraceRemoval, "storey", "section")

    class Meta:
        model = BraceRemoval
        fields = ["storey", "section", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> BraceRemoval:
        return remove_braces(by=by, occasion=occasion, **data)


class NewSprayTest(FieldWrite):
    """One place sprayed. `done_at` is when the water was turned off."""

    answer = shown(SprayTest, *SPRAY, "counts")

    class Meta:
        model = SprayTest
        fields = [*SPRAY, *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> SprayTest:
        return site_records.record_spray(by=by, occasion=occasion, **data)


class ShiftSerializer(RecordSerializer):
    class Meta:
        model = Shift
        fields = [*RECORD_FIELDS, "code", *SHIFT, "cancelled_reason"]


class NewShift(ModelWrite):
    """`plan` is one of the standard's specimen plans: bedding, cast-joint, sleeve-grout, lap-grout and so on."""

    answer = ShiftSerializer
    already_done = serializers.BooleanField(
        default=True,
        help_text="A shift is work done: past a hold point it is stored, with a finding. False asks first.",
    )
    stands_by = serializers.BooleanField(required=False, help_text="The witness also stands by throughout.")

    class Meta:
        model = Shift
        fields = [*SHIFT, "already_done", "stands_by"]
        extra_kwargs = {"required_mpa": {"required": False}}

    def perform(self, by: User, **data: Any) -> Shift:
        return site_records.record_shift(by=by, id=self.write_id, **data)


class ShiftSetSerializer(RecordSerializer):
    class Meta:
        model = SpecimenSet
        fields = [*RECORD_FIELDS, "code", "shape", "purpose", "due_on", "required_mpa", "witness"]


class TakeShiftSet(Write):
    """Take a specimen set as the standard asks for it; or an `early` one, cured with the work, for the braces."""

    answer = ShiftSetSerializer
    early = serializers.BooleanField(default=False)
    code = serializers.CharField(max_length=120, required=False)
    witness = serializers.CharField(max_length=150, required=False, help_text="By default, that of the shift.")

    def perform(self, by: User, **data: Any) -> SpecimenSet:
        return site_records.take_shift_set(self.record, by=by, id=self.write_id, **data)


class CancelShift(Withdrawal):
    """Take back one that was wrongly entered, so long as no result or work rests on it."""

    answer: ClassVar[Any] = ShiftSerializer

    def perform(self, by: User, **data: Any) -> Any:
        return site_records.cancel(self.record, by=by, **data)


class ShiftViewSet(RecordViewSet):
    """Shifts of bedding mortar, grout and concrete cast on site."""

    queryset = Shift.objects.all()
    serializer_class = ShiftSerializer
    filterset_fields = ["storey", "plan", "worked_on", "material_lot"]
    create = create_with(NewShift)
    take_set = act_with(TakeShiftSet, "take_set")
    withdraw = act_with(CancelShift, "withdraw")


class WaterProgressSerializer(serializers.Serializer[Any]):
    dry = serializers.ListField(child=serializers.CharField())
    leaking = serializers.ListField(child=serializers.CharField())
    places_short = serializers.IntegerField()
    whole_lot_due = serializers.BooleanField()
    done = serializers.BooleanField()


class WaterLotSerializer(RecordSerializer):
    class Meta:
        model = WaterLot
        fields = [*RECORD_FIELDS, "code", "lowest", "highest", "face", "area_m2", "places", "cancelled_reason"]


class PlanWaterLots(Write):
    """Divide the outside wall of some storeys into as many lots as its area calls for."""

    answer = WaterLotSerializer
    lowest = Reference(queryset=Storey.objects.all())
    highest = Reference(queryset=Storey.objects.all())
    face = serializers.CharField(max_length=100, required=False, allow_blank=True)
    area_m2 = Quantity()

    def perform(self, by: User, **data: Any) -> list[WaterLot]:
        return site_records.plan_water_lots(by=by, **data)


class CancelWaterLot(CancelShift):
    __doc__ = CancelShift.__doc__
    answer = WaterLotSerializer


class WaterLotViewSet(RecordViewSet):
    """Stretches of outside wall that are tested with water as one."""

    queryset = WaterLot.objects.all()
    serializer_class = WaterLotSerializer
    plan = act_with(PlanWaterLots, "plan", detail=False, many=True)
    withdraw = act_with(CancelWaterLot, "withdraw")

    @extend_schema(responses=WaterProgressSerializer)
    @action(["get"], detail=True)
    def progress(self, request: Request, **route: str) -> Response:
        """What has been tested, what leaks, and what is still to do."""
        return Response(WaterProgressSerializer(water_state(self.get_object())).data)


ROUTES = {
    "receptions": collection(NewReception, "accepted"),
    "installations": collection(NewInstallation, "position", "shift"),
    "groutings": collection(NewGrouting, "shift"),
    "material-uses": collection(NewMaterialUse, "material_lot"),
    "brace-removals": collection(NewBraceRemoval),
    "shifts": ShiftViewSet,
    "water-lots": WaterLotViewSet,
    "spray-tests": collection(NewSprayTest, "leaked"),
}
