from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.fields import Quantity, Reference, Wording
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with
from inspections.core.errors import Refusal
from inspections.core.models import Subject, User
from inspections.core.verdicts import Verdict
from inspections.register.models import Instrument
from inspections.sheets.blanks import Limits, limits_for, text_and_digest
from inspections.sheets.entries import read_entries
from inspections.sheets.models import Reading, Result, Sheet
from inspections.sheets.standing import InForce
from inspections.workflows import sheets
from inspections.workflows.short_way import terms_for
from tolerances.extremes import EXTREME_NAMES
from tolerances.judging import Entry


class EntrySerializer(serializers.Serializer[Any]):
    """One point. Give exactly one of `measured`, `deviation`, `raw`, `conforms` and `not_applicable`."""

    rule = serializers.CharField(help_text="As on the blank sheet, such as `cecs-dry/7.5.2/width`.")
    location = serializers.CharField(required=False, allow_blank=True)
    point = serializers.IntegerField(default=1, min_value=1, max_value=999)
    measured = Quantity(required=False)
    nominal = Quantity(required=False, help_text="Only where the blank sheet has none.")
    deviation = Quantity(required=False)
    raw = serializers.ListField(child=Quantity(), required=False, max_length=2)
    conforms = serializers.BooleanField(required=False)
    not_applicable = serializers.CharField(required=False, help_text="The reason.")
    note = serializers.CharField(required=False, allow_blank=True)
    extreme = serializers.ChoiceField(
        list(EXTREME_NAMES),
        required=False,
        help_text="In place of `point`: it answers for every point at its location and at those in `among`.",
    )
    among = serializers.ListField(child=serializers.CharField(), required=False, max_length=100)
    together = serializers.BooleanField(required=False, help_text="A conforming check, answered with others at once.")


@extend_schema_field(EntrySerializer(many=True))
class Entries(serializers.Field[Any, Any, Any, Any]):
    """Described by EntrySerializer, but read directly: a serializer for each point is many times slower."""

    def to_internal_value(self, data: object) -> list[Entry]:
        return read_entries(data)


class ResultSerializer(RecordSerializer):
    name = Wording(source="line.name")
    clause = serializers.CharField(source="line.clause")
    unit = serializers.CharField(source="line.unit", allow_blank=True)
    lower = Quantity(source="line.shown_lower", allow_null=True)
    upper = Quantity(source="line.shown_upper", allow_null=True)

    class Meta:
        model = Result
        fields = [*Result.CONTENT, *Result.ADDED, "name", "clause", "unit", "lower", "upper"]


class ReadingSerializer(RecordSerializer):
    among = serializers.ListField(child=serializers.CharField(), source="other_places")

    class Meta:
        model = Reading
        fields = [*Reading.CONTENT, *Reading.ADDED]


class SheetSerializer(RecordSerializer):
    limits = serializers.CharField(source="limits_id", help_text="The digest of the blank sheet that judged it.")

    class Meta:
        model = Sheet
        fields = [
            *RECORD_FIELDS,
            *("subject", "stage", "form", "standard", "standard_version", "limits", "verdict", "state", "source"),
            *("inspector_name", "inspected_on", "device_started_at", "device_time", "instrument", "note", "flags"),
            *("corrects", "correction_reason", "reviewed_by", "review_note"),
        ]


class WholeSheetSerializer(SheetSerializer):
    results = ResultSerializer(many=True)
    readings = ReadingSerializer(many=True)

    class Meta(SheetSerializer.Meta):
        fields = [*SheetSerializer.Meta.fields, "results", "readings"]


class SheetContent(Write):
    answer = WholeSheetSerializer

    entries = Entries()
    inspected_on = serializers.DateField(required=False, help_text="Today when left out.")
    instrument = Reference(queryset=Instrument.objects.all(), required=False, allow_null=True)
    note = serializers.CharField(required=False, allow_blank=True, max_length=2000)


class NewSheet(SheetContent):
    """Judge and store a sheet. `subjects/{id}/blank/` says what it asks for."""

    subject = Reference(queryset=Subject.objects.all())
    stage = serializers.CharField(max_length=60)
    standard = serializers.CharField(max_length=60, required=False, help_text="The owner's, when left out.")
    device_started_at = serializers.DateTimeField(required=False)
    device_time = serializers.DateTimeField(required=False)

    prepared_from = ("subject", "stage", "standard")

    def prepare(self, **data: Any) -> None:
        if subject := data.get("subject"):
            limits_for(subject.target, data.get("standard", "")).blank(subject.target, data.get("stage", ""))

    def perform(self, by: User, **data: Any) -> Sheet:
        subject = data.pop("subject").target
        data["blank"] = limits_for(subject, data.pop("standard", "")).require_blank(subject, data["stage"])
        return sheets.submit_sheet(subject, by=by, id=self.write_id, source=Sheet.Source.API, **data)


class Correction(SheetContent):
    """Supersede this sheet; no entries withdraws it. One that removes a failure waits for a second person."""

    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> Sheet:
        return sheets.correct_sheet(self.record, by=by, id=self.write_id, source=Sheet.Source.API, **data)


class CorrectionReview(Write):
    """Approve or reject a correction that is waiting for a second person."""

    answer = SheetSerializer

    approve = serializers.BooleanField()
    note = serializers.CharField(required=False, allow_blank=True, max_length=500)

    def perform(self, by: User, **data: Any) -> Sheet:
        return sheets.review_correction(self.record, by=by, **data)


class SheetViewSet(RecordViewSet):
    """Filled forms. A single sheet comes with its results and readings."""

    queryset = Sheet.objects.all()
    joined = ("scope", "created_by", "reviewed_by")
    filterset_fields = ["subject", "stage", "verdict", "state", "inspected_on", "instrument"]
    search_fields = ["subject__code"]

    create = create_with(NewSheet)
    correct = act_with(Correction, "correct")
    review = act_with(CorrectionReview, "review")

    def get_serializer_class(self) -> type[SheetSerializer]:
        return WholeSheetSerializer if self.action == "retrieve" else SheetSerializer


class SubjectSerializer(RecordSerializer):
    class Meta:
        model = Subject
        fields = ["id", "scope", "kind", "code"]


class StandingSerializer(serializers.Serializer[Any]):
    rule = serializers.CharField(source="line.rule")
    location = serializers.CharField(source="line.location", allow_blank=True)


class StageStatusSerializer(serializers.Serializer[Any]):
    stage = serializers.CharField(source="blank.stage")
    name = Wording(source="blank.name")
    verdict = serializers.ChoiceField(Verdict.choices)
    failures = StandingSerializer(many=True)
    missing = StandingSerializer(many=True)
    concessions = StandingSerializer(many=True)


class SubjectViewSet(RecordViewSet):
    """Everything that can be inspected. A subject has the id of its piece, mould, lot or other record."""

    queryset = Subject.objects.all()
    serializer_class = SubjectSerializer
    joined = ("scope",)
    ordering = ("code", "pk")
    filterset_fields = ["kind", "code"]
    search_fields = ["code"]

    @extend_schema(
        parameters=[OpenApiParameter("stage", required=True), OpenApiParameter("standard")],
        responses=OpenApiTypes.OBJECT,
    )
    @action(detail=True, filter_backends=[])
    def blank(self, request: Request, pk: str) -> Response:
        """The blank sheet at a stage: each item and location, with its points and its limits as plain numbers."""
        subject = self.get_object().target
        if not (stage := request.query_params.get("stage")):
            raise Refusal(_("Name the stage."), field="stage")
        blank = limits_for(subject, request.query_params.get("standard", "")).require_blank(subject, stage)
        short = [
            {"rule": ask.lines[0].rule, "locations": [line.location for line in ask.lines], "extremes": ask.extremes}
            for ask in terms_for(subject, stage).asks(blank)
        ]
        return Response({"digest": text_and_digest(blank)[1], **blank.to_json(), "short_way": short})

    @extend_schema(responses=StageStatusSerializer(many=True))
    @action(detail=True, filter_backends=[], pagination_class=None)
    def status(self, request: Request, pk: str) -> Response:
        """What stands at each stage, over all of the subject's sheets."""
        subject = self.get_object().target
        statuses = InForce([subject.pk], windows=sheets.windows_of([subject.pk])).statuses(
            subject, Limits(subject.scope)
        )
        return Response(StageStatusSerializer(statuses, many=True).data)


ROUTES = {"sheets": SheetViewSet, "subjects": SubjectViewSet}
