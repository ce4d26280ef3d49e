from typing import Any

from django.http import FileResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from api.attachments import Upload
from api.kit.fields import ScopeCode, Wording
from api.kit.parsing import ExactJSONParser
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, person
from inspections.core.errors import Refusal
from inspections.core.models import User
from inspections.imports import services
from inspections.imports.kind import kind_named, kinds
from inspections.imports.models import Fate, Import, RowFate
from inspections.imports.reading import book_of, survey
from inspections.pages.imports.views import download, errors_download, template_download

_BINARY: dict[Any, Any] = {(200, "*/*"): OpenApiTypes.BINARY}
_ONE_ANSWER: dict[str, Any] = {"filter_backends": [], "pagination_class": None}


def _texts(**options: Any) -> serializers.DictField:
    return serializers.DictField(child=serializers.CharField(max_length=200, allow_blank=True), **options)


class ImportOptionSerializer(serializers.Serializer[Any]):
    value = serializers.CharField()
    label = Wording()  # type: ignore[assignment]


class ImportQuestionSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="Give an option's value under this key in the `answers` of `check/`.")
    text = Wording()
    options = ImportOptionSerializer(many=True)
    default = serializers.CharField(
        help_text="What was taken. When it is empty, nothing is imported without an answer."
    )


class ImportSerializer(RecordSerializer):
    job = serializers.UUIDField(source="job_id", allow_null=True, help_text="The latest job; poll it for progress.")
    mapping = _texts()
    answers = _texts()
    sheets = serializers.ListField(child=serializers.CharField())
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="How many rows have each fate.")
    notes = serializers.ListField(child=Wording())
    questions = ImportQuestionSerializer(many=True)

    class Meta:
        model = Import
        fields = [
            *RECORD_FIELDS,
            *("kind", "name", "sha256", "state", "job", "mapping", "answers", "sheets", "counts", "notes", "error"),
            "questions",
        ]


class RowFateSerializer(serializers.ModelSerializer[RowFate]):
    warnings = serializers.ListField(child=Wording())

    class Meta:
        model = RowFate
        fields = ["sheet", "rows", "cell", "label", "fate", "text", "warnings", "failing"]


class ImportColumnSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    title = Wording()
    also = serializers.ListField(child=serializers.CharField(), help_text="Other headings that are understood.")
    unit = serializers.CharField()
    required = serializers.BooleanField()  # type: ignore[assignment]
    asked = serializers.BooleanField(help_text="Whether `answers` may give one value for all rows.")


class ImportKindSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = Wording()
    summary = Wording()
    scopes = serializers.ListField(child=serializers.CharField())
    roles = serializers.ListField(child=serializers.CharField())
    columns = ImportColumnSerializer(many=True)


class FoundColumnSerializer(serializers.Serializer[Any]):
    heading = serializers.CharField()
    letter = serializers.CharField()
    key = serializers.CharField(help_text="What it is read as; empty when it is not read.")
    samples = serializers.ListField(child=serializers.CharField())


class FileSurveySerializer(serializers.Serializer[Any]):
    sheets = serializers.ListField(child=serializers.CharField())
    chosen = serializers.ListField(child=serializers.CharField())
    columns = FoundColumnSerializer(many=True)


class NewImport(serializers.Serializer[Any]):
    id = serializers.UUIDField(required=False, help_text="Chosen by the client. Sending the same file again is safe.")
    scope = ScopeCode()
    kind = serializers.CharField(max_length=40, help_text="A `name` from `imports/kinds/`.")
    file = Upload(required=False, allow_empty_file=True)
    text = serializers.CharField(required=False, trim_whitespace=False, help_text="CSV or TSV, in place of a file.")


class CheckImport(Write):
    """Say how the file is to be read, and start its preview as a job."""

    answer = ImportSerializer
    mapping = _texts(required=False, help_text='Corrected columns: heading to key, or to "" for one not to be read.')
    answers = _texts(
        required=False, help_text="Values for asked columns that the file lacks, and answers to `questions`, by key."
    )
    sheets = serializers.ListField(child=serializers.CharField(max_length=200), max_length=200, required=False)
    then_import = serializers.BooleanField(required=False, help_text="Import at once if no row has an error.")

    def perform(self, by: User, **data: Any) -> Import:
        return services.check(self.record, by=by, **data)


class ConfirmImport(Write):
    """Import a file whose preview had no error, as a job: all of its rows, or none."""

    answer = ImportSerializer

    def perform(self, by: User, **data: Any) -> Import:
        return services.confirm(self.record, by=by)


class ImportViewSet(RecordViewSet):
    """Files on their way in: upload, `check`, read `rows`, then `confirm`."""

    queryset = Import.objects.all()
    serializer_class = ImportSerializer
    filterset_fields = ["kind", "state"]
    search_fields = ["name"]
    parser_classes = [MultiPartParser, ExactJSONParser]

    check = act_with(CheckImport, "check", parser_classes=[ExactJSONParser])
    confirm = act_with(ConfirmImport, "confirm", parser_classes=[ExactJSONParser])

    @extend_schema(request=NewImport, responses={201: ImportSerializer, 200: ImportSerializer})
    def create(self, request: Request, **route: str) -> Response:
        """Upload a file or a table's text. A repeat answers 200."""
        by = person(request)
        asked = NewImport(data=request.data, context={"by": by})
        asked.is_valid(raise_exception=True)
        data = asked.validated_data
        if ("file" in data) == ("text" in data):
            raise Refusal(_("Choose a file or paste a table, but not both."), field="file")
        content, name = (data["file"], data["file"].name) if "file" in data else (data["text"].encode(), "")
        known = "id" in data and Import.objects.filter(pk=data["id"]).exists()
        source = services.upload(data["scope"], data["kind"], content, by=by, name=name, id=data.get("id"))
        return Response(ImportSerializer(source).data, status.HTTP_200_OK if known else status.HTTP_201_CREATED)

    @extend_schema(responses=ImportKindSerializer(many=True))
    @action(["get"], detail=False, **_ONE_ANSWER)
    def kinds(self, request: Request, **route: str) -> Response:
        """What can be imported, and each kind's columns."""
        return Response(ImportKindSerializer(kinds(), many=True).data)

    @extend_schema(parameters=[OpenApiParameter("kind", required=True)], responses=_BINARY)
    @action(["get"], detail=False, **_ONE_ANSWER)
    def template(self, request: Request, **route: str) -> FileResponse:
        """An empty workbook for one kind."""
        return template_download(kind_named(request.query_params.get("kind", "")))

    @extend_schema(responses=FileSurveySerializer)
    @action(["get"], detail=True, **_ONE_ANSWER)
    def columns(self, request: Request, **route: str) -> Response:
        """The file's sheets, and its columns as they are now understood."""
        source = self.get_object()
        found = survey(kind_named(source.kind), book_of(source), source.mapping, source.sheets, source.answers)
        return Response(FileSurveySerializer(found).data)

    @extend_schema(parameters=[OpenApiParameter("fate", enum=Fate.values)], responses=RowFateSerializer(many=True))
    @action(["get"], detail=True, filter_backends=[], ordering=("order",))
    def rows(self, request: Request, **route: str) -> Response:
        """What the last check or the import made of each row, errors first."""
        fates = self.get_object().fates.all()
        if (fate := request.query_params.get("fate")) in Fate.values:
            fates = fates.filter(fate=fate)
        return self.get_paginated_response(RowFateSerializer(self.paginate_queryset(fates), many=True).data)

    @extend_schema(responses=_BINARY)
    @action(["get"], detail=True, **_ONE_ANSWER)
    def errors(self, request: Request, **route: str) -> FileResponse:
        """The uploaded sheet with a column of reasons."""
        return errors_download(self.get_object())

    @extend_schema(responses=_BINARY)
    @action(["get"], detail=True, **_ONE_ANSWER)
    def file(self, request: Request, **route: str) -> FileResponse:
        """The file as it came."""
        source = self.get_object()
        return download(source.content(), source.name)


ROUTES = {"imports": ImportViewSet}
