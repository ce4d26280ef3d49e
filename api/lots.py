from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from api.kit.errors import BlockerSerializer
from api.kit.fields import Quantity, Reference, ScopeCode, Wording
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with
from inspections.acceptance.assessment import Assessment, assess
from inspections.acceptance.models import AcceptanceLot, Draw, SampleUnit
from inspections.acceptance.remarks import remarks_on
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.core.verdicts import Verdict
from inspections.register.models import Position, Room, Storey
from inspections.sheets.models import Finding
from inspections.workflows import lots
from inspections.workflows.storey_work import SAMPLED_STAGES, draw_sample


class LotCheckSerializer(serializers.Serializer[Any]):
    place = serializers.CharField()
    record = serializers.UUIDField(source="record.pk", allow_null=True)
    stage = serializers.CharField(allow_blank=True, help_text="The sheet that would supply it.")
    detail = Wording(allow_null=True)
    due = serializers.DateField(allow_null=True)


class LotRateSerializer(serializers.Serializer[Any]):
    name = Wording()
    inspected = serializers.IntegerField(source="tally.inspected")
    passed = serializers.IntegerField(source="tally.passed")
    rate = Quantity(source="tally.rate", allow_null=True)


class LotCountSerializer(serializers.Serializer[Any]):
    unit = serializers.CharField(help_text="piece, room, joint, node, lot, set, place or item.")
    population = serializers.IntegerField()
    minimum = serializers.IntegerField()
    inspected = serializers.IntegerField(help_text="Units that have a result.")
    without_it = serializers.IntegerField(help_text="Drawn units that have nothing of this kind.")
    besides = serializers.IntegerField(help_text="Pieces that were inspected and lie in no drawn room.")


class DoubtSerializer(BlockerSerializer):
    weight = serializers.CharField(help_text="`failed`, `held`, `awaited`, `missing` or `unaccepted`.")
    matter = serializers.CharField(allow_blank=True, help_text="Set where a second person may accept it.")


class LotRowSerializer(serializers.Serializer[Any]):
    item = serializers.CharField(source="item.key")
    rule = serializers.CharField(source="line.rule", allow_null=True)
    dominant = serializers.BooleanField(source="item.dominant")
    clause = serializers.CharField(allow_blank=True)
    provenance = serializers.CharField()
    name = Wording()
    requirement = Wording(allow_null=True)
    population = serializers.IntegerField()
    minimum = serializers.IntegerField()
    sampled = serializers.IntegerField()
    count = LotCountSerializer(help_text="As the lot's record prints it.")
    results_required = serializers.IntegerField(source="tally.required")
    inspected = serializers.IntegerField(source="tally.inspected")
    passed = serializers.IntegerField(source="tally.passed")
    rate = Quantity(source="tally.rate", allow_null=True, help_text="The lowest of `rates`, if there are any.")
    rates = LotRateSerializer(many=True, help_text="Of each rule, or rule and type, that has a failure.")
    verdict = serializers.ChoiceField(Verdict.choices)
    failures = LotCheckSerializer(many=True)
    missing = LotCheckSerializer(many=True)


class AssessmentSerializer(serializers.Serializer[Any]):
    verdict = serializers.ChoiceField(Verdict.choices)
    may_be_accepted = serializers.BooleanField()
    rows = LotRowSerializer(many=True)
    doubts = DoubtSerializer(many=True)
    serious_defects = Reference(many=True, queryset=Finding.objects.none())
    awaiting_ruling = Reference(many=True, queryset=Finding.objects.none())
    outside = Reference(many=True, queryset=Finding.objects.none(), help_text="Open findings that no row counts.")
    remarks = serializers.SerializerMethodField(help_text="What was left out, taken back or changed.")

    @extend_schema_field(serializers.ListField(child=Wording()))
    def get_remarks(self, assessment: Assessment) -> list[object]:
        return [Wording().to_representation(remark.text) for remark in remarks_on(assessment)]


class SampleUnitSerializer(RecordSerializer):
    class Meta:
        model = SampleUnit
        fields = [*RECORD_FIELDS, "room", "position", "covers", "how", "replaced_reason"]


class DrawSerializer(RecordSerializer):
    units = SampleUnitSerializer(many=True)

    class Meta:
        model = Draw
        fields = [*RECORD_FIELDS, "plan", "seed", "population", "size", "units"]


class LotSerializer(RecordSerializer):
    class Meta:
        model = AcceptanceLot
        fields = [
            *RECORD_FIELDS,
            *("code", "kind", "name", "standard", "standard_version", "storey", "section", "cancelled_reason"),
        ]


class WholeLotSerializer(LotSerializer):
    draws = DrawSerializer(many=True)
    assessment = serializers.SerializerMethodField()

    class Meta(LotSerializer.Meta):
        fields = [*LotSerializer.Meta.fields, "positions", "draws", "assessment"]

    @extend_schema_field(AssessmentSerializer)
    def get_assessment(self, lot: AcceptanceLot) -> Any:
        return AssessmentSerializer(assess(lot)).data


class LotWrite(Write):
    answer = WholeLotSerializer


class NewLot(LotWrite):
    """Open a lot of these positions, or of all in the storey or section that are in none, and draw its samples."""

    scope = ScopeCode()
    kind = serializers.CharField(max_length=60, help_text="`pieces` or `installation` in the built-in standards.")
    storey = Reference(queryset=Storey.objects.all(), required=False, allow_null=True)
    section = serializers.CharField(max_length=60, required=False, allow_blank=True)
    positions = serializers.ListField(
        child=Reference(queryset=Position.objects.all()), required=False, max_length=lots.MAX_POSITIONS
    )
    name = serializers.CharField(max_length=200, required=False, allow_blank=True)

    def perform(self, by: User, **data: Any) -> AcceptanceLot:
        return lots.open_lot(data.pop("scope"), by=by, id=self.write_id, **data)


class LotName(LotWrite):
    name = serializers.CharField(max_length=200)

    def perform(self, by: User, **data: Any) -> AcceptanceLot:
        return lots.rename_lot(self.record, by=by, name=data.get("name", self.record.name))


class LotCancellation(LotWrite):
    """Free its positions for another lot. It stays in the record."""

    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> AcceptanceLot:
        return lots.cancel_lot(self.record, by=by, **data)


class LotDraw(LotWrite):
    """Draw any sample that could not be drawn when the lot was opened."""

    def perform(self, by: User, **data: Any) -> AcceptanceLot:
        return lots.draw_samples(self.record, by=by)


class SampleAddition(LotWrite):
    """Add a room or a position to one of the lot's samples, perhaps in place of another unit."""

    draw = Reference(queryset=Draw.objects.all())
    room = Reference(queryset=Room.objects.all(), required=False)
    position = Reference(queryset=Position.objects.all(), required=False)
    replaces = Reference(queryset=SampleUnit.objects.all(), required=False)
    reason = serializers.CharField(max_length=500, required=False)

    def perform(self, by: User, **data: Any) -> AcceptanceLot:
        lot: AcceptanceLot = self.record
        units = [data.pop(name) for name in ("room", "position") if name in data]
        if len(units) != 1:
            raise Refusal(_("Give a room or a position, and not both."), field="room")
        if data["draw"].lot_id != lot.pk:
            raise Refusal(_("That sample belongs to another lot."), field="draw")
        lots.add_to_sample(unit=units[0], by=by, **data)
        return lot


class LotEndorsement(LotWrite):
    """Accept one of the lot's doubts, by its `matter`. Whoever caused it cannot."""

    matter = serializers.CharField(max_length=64)
    grounds = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> AcceptanceLot:
        return lots.endorse(self.record, by=by, id=self.write_id, **data).lot


class DrawSample(Write):
    """Open the proposed lots of a storey that draw the sample for this stage. Any of the field staff may."""

    answer = LotSerializer
    storey = Reference(queryset=Storey.objects.all())
    stage = serializers.ChoiceField(SAMPLED_STAGES)

    def perform(self, by: User, **data: Any) -> list[AcceptanceLot]:
        return draw_sample(by=by, **data)


class LotViewSet(RecordViewSet):
    """Acceptance lots. A single lot comes with its samples, and its verdict as the records now stand."""

    queryset = AcceptanceLot.objects.all()
    filterset_fields = ["code", "kind", "storey", "section"]
    search_fields = ["code", "name"]
    create = create_with(NewLot)
    draw_sample = act_with(DrawSample, "draw_sample", detail=False, many=True)
    partial_update = edit_with(LotName)
    cancel = act_with(LotCancellation, "cancel")
    draw = act_with(LotDraw, "draw")
    sample = act_with(SampleAddition, "sample")
    accept = act_with(LotEndorsement, "accept")

    def get_serializer_class(self) -> type[LotSerializer]:
        return WholeLotSerializer if self.action == "retrieve" else LotSerializer


ROUTES = {"lots": LotViewSet}
