"""Material lots, specimen sets with their results, and concrete lots."""

from typing import Any

from django_filters import DateFilter
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser

from api.attachments import Upload
from api.kit.errors import BlockerSerializer
from api.kit.fields import Quantity, ScopeCode, Wording
from api.kit.filtering import RecordFilters
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with
from inspections.core.models import User
from inspections.core.verdicts import Verdict
from inspections.lab.evaluation import evaluate
from inspections.lab.models import ConcreteLot, InPlaceTest, MaterialLot, MaterialState, SpecimenResult, SpecimenSet
from inspections.lab.queries import clearances
from inspections.workflows.laboratory import (
    accept_late_test,
    correct_material,
    edit_specimens,
    file_report,
    name_witness,
    open_concrete_lot,
    receive_material,
    record_in_place_test,
    record_test,
    replace_specimens,
    review_in_place_test,
    review_test,
    take_specimens,
)

MATERIAL = ["kind", *MaterialLot.mutable, "bar_strength_mpa"]
SET = ["code", "taken_for", "material", "shape", "purpose", "grade", *SpecimenSet.PLAN, "witness"]
TEST = ["specimen_set", "tested_on", "loads_kn", "strengths_mpa", "size_factor", "instrument", "report", "reason"]
IN_PLACE = ["specimen_set", "laboratory", "commissioned_by", "report", "method", "tested_on", "strength_mpa"]
CONCRETE_LOT = ["code", "grade", "mix", "age_days", "cast_from", "cast_to", "sigma0"]


def _values(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=Quantity(), max_length=50, **options)


def _optional(*names: str) -> dict[str, dict[str, bool]]:
    return {name: {"required": False} for name in names}


class ClearanceSerializer(serializers.Serializer[Any]):
    state = serializers.ChoiceField(MaterialState.choices)
    blockers = BlockerSerializer(many=True)


class MaterialLotSerializer(RecordSerializer):
    clearance = serializers.SerializerMethodField(help_text="Under the standard of the scope that owns the lot.")

    class Meta:
        model = MaterialLot
        fields = [*RECORD_FIELDS, *MATERIAL, "clearance"]

    @extend_schema_field(ClearanceSerializer)
    def get_clearance(self, lot: MaterialLot) -> Any:
        if "clearances" not in self.context:
            self.context["clearances"] = clearances(getattr(self.parent, "instance", None) or [lot])  # type: ignore[index]
        return ClearanceSerializer(self.context["clearances"][lot.pk]).data


class NewMaterialLot(ModelWrite):
    """Record a delivery. It is quarantined until a sheet for it passes at the stage `delivery`."""

    answer = MaterialLotSerializer
    scope = ScopeCode()

    class Meta:
        model = MaterialLot
        fields = ["scope", *MATERIAL]

    def perform(self, by: User, **data: Any) -> MaterialLot:
        return receive_material(by=by, id=self.write_id, **data)


class EditMaterialLot(ModelWrite):
    """Change a lot's description. An engineer can correct its number, date and quantity too, with a reason."""

    answer = MaterialLotSerializer
    reason = serializers.CharField(required=False, allow_blank=True, max_length=500)

    class Meta:
        model = MaterialLot
        fields = [*MaterialLot.mutable, "reason"]

    def perform(self, by: User, **data: Any) -> MaterialLot:
        return correct_material(self.record, by=by, **data)


class MaterialLotViewSet(RecordViewSet):
    """Deliveries of materials, and whether each may be used."""

    queryset = MaterialLot.objects.all()
    serializer_class = MaterialLotSerializer
    filterset_fields = ["code", "kind"]
    search_fields = ["code", "name", "supplier", "certificate"]
    create = create_with(NewMaterialLot)
    partial_update = edit_with(EditMaterialLot)


class SpecimenSetSerializer(RecordSerializer):
    wrong_age = serializers.BooleanField(read_only=True)

    class Meta:
        model = SpecimenSet
        fields = [*RECORD_FIELDS, *SET, "replaces", "due_on", "verdict", "strength_mpa", "tested_on", "wrong_age"]


class NewSpecimenSet(ModelWrite):
    """Record a set: by default for acceptance at 28 days, as 150 mm cubes that must reach the grade, or prisms."""

    answer = SpecimenSetSerializer

    class Meta:
        model = SpecimenSet
        fields = SET
        extra_kwargs = _optional("code", "shape", "purpose", "required_mpa")

    def perform(self, by: User, **data: Any) -> SpecimenSet:
        return take_specimens(by=by, id=self.write_id, **data)


class EditSpecimenSet(ModelWrite):
    """Put right the plan of a set that has no result yet."""

    answer = SpecimenSetSerializer

    class Meta:
        model = SpecimenSet
        fields = SpecimenSet.PLAN

    def perform(self, by: User, **data: Any) -> SpecimenSet:
        return edit_specimens(self.record, by=by, **data)


class ReplaceSpecimenSet(Write):
    """Let spare specimens from the same casting stand in for this void set."""

    answer = SpecimenSetSerializer

    def perform(self, by: User, **data: Any) -> SpecimenSet:
        return replace_specimens(self.record, by=by, id=self.write_id)


class NameWitness(Write):
    """Once a set has a witness or a result, only a supervising engineer says who it was: by default, themselves."""

    answer = SpecimenSetSerializer
    witness = serializers.CharField(max_length=150, required=False)

    def perform(self, by: User, **data: Any) -> SpecimenSet:
        return name_witness(self.record, by=by, **data)


class SpecimenSetFilters(RecordFilters):
    due_by = DateFilter("due_on", "lte", help_text="With `verdict=awaited`, the sets that are due or overdue.")

    class Meta:
        model = SpecimenSet
        fields = ["code", "taken_for", "material", "purpose", "verdict", "due_on"]


class SpecimenSetViewSet(RecordViewSet):
    """Sets of cubes or prisms, each with the outcome of its result in force."""

    queryset = SpecimenSet.objects.all()
    serializer_class = SpecimenSetSerializer
    filterset_class = SpecimenSetFilters
    search_fields = ["code", "mix"]
    create = create_with(NewSpecimenSet)
    partial_update = edit_with(EditSpecimenSet)
    replace = act_with(ReplaceSpecimenSet, "replace")
    name_witness = act_with(NameWitness, "name_witness")


class SpecimenResultSerializer(RecordSerializer):
    loads_kn = serializers.ListField(child=serializers.CharField(), read_only=True)
    strengths_mpa = serializers.ListField(child=serializers.CharField(), read_only=True)
    specimens_mpa = serializers.ListField(child=serializers.CharField(), read_only=True)
    steps = serializers.ListField(child=Wording(), read_only=True)

    class Meta:
        model = SpecimenResult
        fields = [
            *(*RECORD_FIELDS, *TEST, "verdict", "strength_mpa", "specimens_mpa", "steps", "flags"),
            *("laboratory", "commissioned_by"),
            *("state", "supersedes", "reviewed_by", "review_note", "late_accepted_by", "late_basis"),
        ]


class NewSpecimenResult(ModelWrite):
    """Give loads or strengths, or `lost` with a reason. A second result is a correction, and needs a reason."""

    answer = SpecimenResultSerializer
    loads_kn = _values(required=False)
    strengths_mpa = _values(required=False)
    lost = serializers.BooleanField(default=False)

    class Meta:
        model = SpecimenResult
        fields = [*TEST, "lost"]

    def perform(self, by: User, **data: Any) -> SpecimenResult:
        return record_test(data.pop("specimen_set"), by=by, id=self.write_id, **data)


class FileReport(ModelWrite):
    """An outside laboratory's report as a set's result: its one stated strength, and a scan. Send it as a form."""

    answer = SpecimenResultSerializer
    strength_mpa = Quantity()
    scans = serializers.ListField(child=Upload(), max_length=10)

    class Meta:
        model = SpecimenResult
        STATED = ["laboratory", "commissioned_by", "report", "tested_on"]
        fields = ["specimen_set", *STATED, "strength_mpa", "scans", "reason"]
        extra_kwargs = {name: {"required": True} for name in STATED}

    def perform(self, by: User, **data: Any) -> SpecimenResult:
        return file_report(data.pop("specimen_set"), by=by, id=self.write_id, **data)


class ReviewSpecimenResult(Write):
    """The second person's word on a correction that improves a result."""

    answer = SpecimenResultSerializer
    approve = serializers.BooleanField()
    note = serializers.CharField(required=False, allow_blank=True, max_length=500)

    def perform(self, by: User, **data: Any) -> SpecimenResult:
        return review_test(self.record, by=by, **data)


class AcceptLateResult(Write):
    """A second person's word that a result, void for being late, shows the strength at the planned age too."""

    answer = SpecimenResultSerializer
    basis = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> SpecimenResult:
        return accept_late_test(self.record, by=by, **data)


class SpecimenResultViewSet(RecordViewSet):
    """Every result and correction, with its arithmetic."""

    queryset = SpecimenResult.objects.all()
    serializer_class = SpecimenResultSerializer
    filterset_fields = ["specimen_set", "state", "verdict"]
    joined = ("scope", "created_by", "reviewed_by", "late_accepted_by")
    create = create_with(NewSpecimenResult)
    file_report = act_with(FileReport, "file_report", detail=False, parser_classes=[MultiPartParser])
    review = act_with(ReviewSpecimenResult, "review")
    accept_late = act_with(AcceptLateResult, "accept_late")


class InPlaceTestSerializer(RecordSerializer):
    class Meta:
        model = InPlaceTest
        fields = [*RECORD_FIELDS, *IN_PLACE, "state", "reviewed_by", "review_note"]


class NewInPlaceTest(ModelWrite):
    """Record a qualified laboratory's test of the work, for an acceptance set that is lost or void."""

    answer = InPlaceTestSerializer

    class Meta:
        model = InPlaceTest
        fields = IN_PLACE

    def perform(self, by: User, **data: Any) -> InPlaceTest:
        return record_in_place_test(data.pop("specimen_set"), by=by, id=self.write_id, **data)


class ReviewInPlaceTest(Write):
    """The second person's word that the report answers for its set. Refusing it needs a note."""

    answer = InPlaceTestSerializer
    approve = serializers.BooleanField()
    note = serializers.CharField(required=False, allow_blank=True, max_length=500)

    def perform(self, by: User, **data: Any) -> InPlaceTest:
        return review_in_place_test(self.record, by=by, **data)


class InPlaceTestViewSet(RecordViewSet):
    """Laboratories' tests of the work itself. One that is confirmed answers for its set."""

    queryset = InPlaceTest.objects.all()
    serializer_class = InPlaceTestSerializer
    filterset_fields = ["specimen_set", "state"]
    joined = ("scope", "created_by", "reviewed_by")
    create = create_with(NewInPlaceTest)
    review = act_with(ReviewInPlaceTest, "review")


class ConcreteGroupSerializer(serializers.Serializer[Any]):
    sets = serializers.ListField(child=serializers.CharField(), help_text="Their codes.")
    verdict = serializers.CharField(source="strength.verdict")
    mean_mpa = Quantity(source="strength.mean_mpa")
    lowest_mpa = Quantity(source="strength.lowest_mpa")
    deviation_mpa = Quantity(source="strength.deviation_mpa", allow_null=True)
    steps = serializers.ListField(source="strength.steps", child=Wording())


class ConcreteEvaluationSerializer(serializers.Serializer[Any]):
    verdict = serializers.ChoiceField(Verdict.choices)
    method = serializers.CharField(allow_null=True)
    missing = serializers.ListField(child=Wording())
    groups = ConcreteGroupSerializer(many=True)


class ConcreteLotSerializer(RecordSerializer):
    evaluation = serializers.SerializerMethodField()

    class Meta:
        model = ConcreteLot
        fields = [*RECORD_FIELDS, *CONCRETE_LOT, "evaluation"]

    @extend_schema_field(ConcreteEvaluationSerializer)
    def get_evaluation(self, lot: ConcreteLot) -> Any:
        return ConcreteEvaluationSerializer(evaluate(lot)).data


class NewConcreteLot(ModelWrite):
    """Judge every standard-cured acceptance set of a grade that was cast in a period."""

    answer = ConcreteLotSerializer
    scope = ScopeCode()

    class Meta:
        model = ConcreteLot
        fields = ["scope", *CONCRETE_LOT]
        extra_kwargs = _optional("code")

    def perform(self, by: User, **data: Any) -> ConcreteLot:
        return open_concrete_lot(by=by, id=self.write_id, **data)


class ConcreteLotViewSet(RecordViewSet):
    """Lots of concrete, judged by GB/T 50107."""

    queryset = ConcreteLot.objects.all()
    serializer_class = ConcreteLotSerializer
    filterset_fields = ["code", "grade"]
    create = create_with(NewConcreteLot)


ROUTES = {
    "material-lots": MaterialLotViewSet,
    "specimen-sets": SpecimenSetViewSet,
    "specimen-results": SpecimenResultViewSet,
    "in-place-tests": InPlaceTestViewSet,
    "concrete-lots": ConcreteLotViewSet,
}
