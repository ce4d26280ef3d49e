"""Batches, their pieces and their curing logs."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from api.kit.fields import Quantity, Reference, ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with
from inspections.core.models import User
from inspections.factory.models import Batch, Casting, CuringLog, Mould
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece
from inspections.workflows import factory_holds, factory_setup, production
from inspections.workflows.factory_setup import MAX_AT_ONCE
from tolerances.curing import MAX_POINTS, CuringPoint

ALREADY_DONE = "For work already done. It is then never refused by the hold point, and opens a finding if it broke it."


def references(model: Any, **options: Any) -> serializers.ListField:
    return serializers.ListField(child=Reference(queryset=model.objects.all()), max_length=MAX_AT_ONCE, **options)


class BatchSerializer(RecordSerializer):
    material_lots = serializers.SerializerMethodField()

    class Meta:
        model = Batch
        fields = [*RECORD_FIELDS, "code", *Batch.mutable, "material_lots"]

    @extend_schema_field(serializers.ListField(child=serializers.UUIDField()))
    def get_material_lots(self, batch: Batch) -> list[str]:
        return [str(use.material_lot_id) for use in batch.materials.all()]


class CastingSerializer(RecordSerializer):
    class Meta:
        model = Casting
        fields = [*RECORD_FIELDS, "piece", "batch", "mould", *Casting.mutable]


class CuringReadingSerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    temperature = Quantity()
    air = Quantity(required=False, allow_null=True, help_text="Needed at the last reading, taken at demoulding.")


class CuringLogSerializer(RecordSerializer):
    readings = CuringReadingSerializer(source="points", many=True)

    class Meta:
        model = CuringLog
        fields = [*RECORD_FIELDS, "batch", "readings", "note"]


class NewBatch(ModelWrite):
    answer = BatchSerializer
    scope = ScopeCode()
    code = serializers.CharField(max_length=120, required=False, help_text="Numbered by the day when left out.")
    material_lots = references(MaterialLot, required=False)

    class Meta:
        model = Batch
        fields = ["scope", "code", *Batch.PLAN, "material_lots"]

    def perform(self, by: User, **data: Any) -> Batch:
        return factory_setup.add_batch(data.pop("scope"), by=by, id=self.write_id, **data)


class EditBatch(ModelWrite):
    """Until it is poured."""

    answer = BatchSerializer

    class Meta:
        model = Batch
        fields = Batch.PLAN

    def perform(self, by: User, **data: Any) -> Batch:
        return factory_setup.edit_batch(self.record, by=by, **data)


class BatchMaterials(Write):
    """Set the whole list. After the pour it can only grow."""

    answer = BatchSerializer
    material_lots = references(MaterialLot)

    def perform(self, by: User, **data: Any) -> Batch:
        return factory_holds.name_materials(self.record, data["material_lots"], by=by)


class BatchPieces(Write):
    """Add planned pieces, of any project, that are cast in one mould."""

    answer = CastingSerializer
    pieces = references(Piece)
    mould = Reference(queryset=Mould.objects.all())

    def perform(self, by: User, **data: Any) -> list[Casting]:
        return factory_setup.add_pieces(self.record, by=by, **data)


class Pour(Write):
    """Pass the pour hold point. A refusal lists every blocker."""

    answer = BatchSerializer
    air_temperature = Quantity()
    at = serializers.DateTimeField(required=False, help_text=ALREADY_DONE)

    def perform(self, by: User, **data: Any) -> Batch:
        return production.pour_batch(self.record, by=by, **data)


class NewCuringLog(Write):
    """The batch's whole log. Its rates and peak are judged on a sheet of the stage `curing`."""

    answer = CuringLogSerializer
    batch = Reference(queryset=Batch.objects.all())
    readings = serializers.ListSerializer(child=CuringReadingSerializer(), max_length=MAX_POINTS)  # type: ignore[var-annotated]
    note = serializers.CharField(max_length=500, required=False, help_text="Needed when earlier readings change.")

    def perform(self, by: User, **data: Any) -> CuringLog:
        points = [CuringPoint(**reading) for reading in data.pop("readings")]
        return production.record_curing(points=points, by=by, id=self.write_id, **data)


class BatchViewSet(RecordViewSet):
    """Pours. Their pieces are under `castings`, where each project sees only its own."""

    queryset = Batch.objects.prefetch_related("materials")
    serializer_class = BatchSerializer
    filterset_fields = ["code", "mix", "grade"]
    search_fields = ["code", "mix"]

    create = create_with(NewBatch)
    partial_update = edit_with(EditBatch)
    materials = act_with(BatchMaterials, "materials")
    pieces = act_with(BatchPieces, "pieces", many=True)
    pour = act_with(Pour, "pour")


class RemoveCasting(Write):
    """Take the piece out of a batch that is not yet poured."""

    answer = BatchSerializer

    def perform(self, by: User, **data: Any) -> Batch:
        return factory_setup.remove_piece(self.record, by=by)


class CastingViewSet(RecordViewSet):
    """Each piece's batch and mould, and its strength at demoulding."""

    queryset = Casting.objects.all()
    serializer_class = CastingSerializer
    filterset_fields = ["piece", "batch", "mould"]

    remove = act_with(RemoveCasting, "remove")


class CuringLogViewSet(RecordViewSet):
    """A batch's newest log stands; the earlier ones are kept."""

    queryset = CuringLog.objects.all()
    serializer_class = CuringLogSerializer
    filterset_fields = ["batch"]

    create = create_with(NewCuringLog)


ROUTES = {"batches": BatchViewSet, "castings": CastingViewSet, "curing-logs": CuringLogViewSet}
