"""A storey's drawings, and what is placed and pinned on them. A point is [x, y] in the picture's pixels."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from api.attachments import Upload
from api.findings import NewFinding
from api.kit.fields import Reference, Wording
from api.kit.parsing import ExactJSONParser
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with
from inspections.core.models import User
from inspections.pages.plans.files import drawing_response
from inspections.plans.models import Drawing, Pin
from inspections.plans.scene import Scene, require_ready
from inspections.register.models import Position, Storey
from inspections.sheets.models import Finding
from inspections.workflows import plans

MOST_BOUNDS = 200


def _numbers(count: int = 2, **options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.IntegerField(), min_length=count, max_length=count, **options)


class References(serializers.ListField):
    """Its length is checked before any of its records is looked up."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, list) and self.max_length and len(data) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return super().to_internal_value(data)


class DrawingSerializer(RecordSerializer):
    error = Wording(allow_null=True)

    class Meta:
        model = Drawing
        fields = [*RECORD_FIELDS, "storey", "number", "name", "page", "sha256", "state", "error", "width", "height"]


class NewDrawing(Write):
    """A storey's drawing, or a revision of it. A job renders it and finds its marks: read `state` until it changes."""

    answer = DrawingSerializer
    storey = Reference(queryset=Storey.objects.all())
    file = Upload(help_text="PDF, PNG or JPEG, of at most 20 MB.")
    page = serializers.IntegerField(default=1, min_value=1, max_value=plans.MAX_PAGES)

    def perform(self, by: User, **data: Any) -> Drawing:
        return plans.upload_drawing(by=by, id=self.write_id, **data)


class PlacePosition(Write):
    """Put a position at one point or between two. With none, it is taken off the plan."""

    answer = DrawingSerializer
    position = Reference(queryset=Position.objects.all())
    points = serializers.ListField(child=_numbers(), max_length=2)

    def perform(self, by: User, **data: Any) -> Drawing:
        return plans.place_position(self.record, by=by, **data)


class AssignRoom(Write):
    """Say which positions bound a room, and where its name goes. A room of a new name is added."""

    answer = DrawingSerializer
    name = serializers.CharField(max_length=60)
    positions = References(child=Reference(queryset=Position.objects.all()), max_length=MOST_BOUNDS)
    at = _numbers(required=False)

    def perform(self, by: User, **data: Any) -> Drawing:
        return plans.assign_room(self.record, by=by, **data)


class AlignDrawing(Write):
    """Line a revision up with the drawing before it, which brings it into use."""

    answer = DrawingSerializer
    anchors = serializers.ListField(
        child=_numbers(4),
        max_length=2,
        required=False,
        help_text="Two of [x before, y before, x now, y now]. Leave it out if both drawings show the same area.",
    )

    def perform(self, by: User, **data: Any) -> Drawing:
        return plans.align_drawing(self.record, by=by, **data)


class FindMarks(Write):
    """Search the PDF's text again, in a job, for positions and rooms that were added since."""

    answer = DrawingSerializer

    def perform(self, by: User, **data: Any) -> Drawing:
        return plans.find_marks_again(self.record, by=by)


class PlaceFromModel(Write):
    """Place a storey's positions by their IFC coordinates. A storey with no drawing gets an outline."""

    answer = DrawingSerializer
    storey = Reference(queryset=Storey.objects.all())

    def perform(self, by: User, **data: Any) -> Drawing:
        return plans.place_from_model(by=by, **data)


class CopyPlan(Write):
    """Copy a storey's drawing, places and rooms to storeys that have no drawing."""

    answer = DrawingSerializer
    source = Reference(queryset=Storey.objects.all())  # type: ignore[assignment]
    targets = References(child=Reference(queryset=Storey.objects.all()), min_length=1, max_length=plans.MAX_TARGETS)

    def perform(self, by: User, **data: Any) -> list[Drawing]:
        return plans.copy_plan(by=by, **data)


def _download(part: str) -> Any:
    def download(self: RecordViewSet, request: Request, **route: str) -> FileResponse:
        return drawing_response(self.get_object(), part)

    download.__name__ = part
    routed = action(["get"], detail=True, filter_backends=[])(download)
    return extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})(routed)


_JSON: dict[str, Any] = {"parser_classes": [ExactJSONParser]}


class DrawingViewSet(RecordViewSet):
    """Each revision of each storey's drawing. A storey's plan is the one with the highest number that is `ready`."""

    queryset = Drawing.objects.all()
    serializer_class = DrawingSerializer
    filterset_fields = ["storey", "state"]
    parser_classes = [MultiPartParser]

    create = create_with(NewDrawing)
    file = _download("file")
    picture = _download("picture")
    place = act_with(PlacePosition, "place", **_JSON)
    room = act_with(AssignRoom, "room", **_JSON)
    align = act_with(AlignDrawing, "align", **_JSON)
    find_marks = act_with(FindMarks, "find_marks", **_JSON)
    from_model = act_with(PlaceFromModel, "from_model", detail=False, **_JSON)
    copy = act_with(CopyPlan, "copy", detail=False, many=True, **_JSON)

    @extend_schema(responses=OpenApiTypes.OBJECT)
    @action(["get"], detail=True, filter_backends=[])
    def plan(self, request: Request, **route: str) -> Response:
        """The storey's positions, joints, rooms and open findings as they stand, each `at` a point of this drawing."""
        return Response(Scene(require_ready(self.get_object())).as_json())


class PinSerializer(RecordSerializer):
    class Meta:
        model = Pin
        fields = [*RECORD_FIELDS, "finding", "drawing", "x", "y"]


class NewPin(Write):
    """Pin a finding that is on record, or move its pin."""

    answer = PinSerializer
    finding = Reference(queryset=Finding.objects.all())
    drawing = Reference(queryset=Drawing.objects.all())
    at = _numbers()

    def perform(self, by: User, **data: Any) -> Pin:
        return plans.pin_finding(by=by, **data)


class NewPinnedFinding(NewFinding):
    """Report a finding at a point of a drawing."""

    drawing = Reference(queryset=Drawing.objects.all())
    at = _numbers()

    def perform(self, by: User, **data: Any) -> Finding:
        return plans.report_at(data.pop("subject").target, by=by, id=self.write_id, **data)


class PinViewSet(RecordViewSet):
    """Where findings were pinned, each on the drawing that the person saw."""

    queryset = Pin.objects.all()
    serializer_class = PinSerializer
    filterset_fields = ["finding", "drawing"]
    create = create_with(NewPin)
    report = act_with(NewPinnedFinding, "report", detail=False)


ROUTES = {"drawings": DrawingViewSet, "pins": PinViewSet}
