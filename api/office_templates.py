from typing import Any, cast

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from api.attachments import Upload
from api.documents import DocumentSerializer
from api.kit.fields import ScopeCode, Wording
from api.kit.parsing import ExactJSONParser
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, person
from inspections.core.models import User
from inspections.documents.models import Document, OfficeTemplate
from inspections.documents.office.issuing import blank_of, filling_of
from inspections.documents.office.samples import sample_for
from inspections.documents.office.values import values_of
from inspections.pages.office_templates.views import blank_response
from inspections.workflows import office_templates

_PLACING = "`fields`: value to cell. `tables`: for each, `columns` (column to heading cell), `items` and `last_row`."


@extend_schema_field(OpenApiTypes.OBJECT)
class TemplateObject(serializers.JSONField):
    pass


class OfficeTemplateSerializer(RecordSerializer):
    placing = TemplateObject(help_text=_PLACING)
    state = serializers.CharField(help_text="proposed, in-use or retired.")

    class Meta:
        model = OfficeTemplate
        fields = [*RECORD_FIELDS, "kind", "name", "version", "state", "sha256", "placing", "sample_id", "shared_from"]


class TemplateUploadSerializer(serializers.Serializer[Any]):
    scope = ScopeCode()
    kind = serializers.CharField(max_length=60, help_text="`documents/kinds/` lists them.")
    name = serializers.CharField(max_length=100, help_text="Under a name that is taken, it is the next version.")
    file = Upload(help_text="A blank .xlsx or .docx of at most 5 MB.")


class TemplateSampleSerializer(serializers.Serializer[Any]):
    record = serializers.UUIDField(required=False, help_text="To fill it with. By default, the template's own sample.")


class TemplateTrialSerializer(serializers.Serializer[Any]):
    record = serializers.UUIDField()
    cells = serializers.DictField(child=serializers.CharField(), help_text="The blank's own text, by cell.")
    values = serializers.DictField(child=serializers.CharField(), help_text="The record's values, by key.")
    tables = TemplateObject(help_text="The record's tables, by key, each as a list of rows.")
    pages = serializers.ListField(child=serializers.DictField(child=serializers.CharField()))
    stops = serializers.ListField(child=Wording(), help_text="What keeps this record from being printed on it.")
    left_out = serializers.ListField(child=Wording())


class CorrectTemplate(Write):
    """Say where the values go, or leave `placing` out for a new proposal. A confirmed version gives the next one."""

    answer = OfficeTemplateSerializer
    placing = TemplateObject(required=False, help_text=_PLACING)
    record = serializers.UUIDField(required=False, help_text="The record to show it filled with.")

    def perform(self, by: User, **data: Any) -> OfficeTemplate:
        return office_templates.correct_template(cast(OfficeTemplate, self.record), by=by, **data)


class ConfirmTemplate(Write):
    """Put this version in use, in place of the others."""

    answer = OfficeTemplateSerializer

    def perform(self, by: User, **data: Any) -> OfficeTemplate:
        return office_templates.confirm_template(self.record, by=by)


class RetireTemplate(Write):
    """Take it out of use. Documents that were issued on it stand."""

    answer = OfficeTemplateSerializer

    def perform(self, by: User, **data: Any) -> OfficeTemplate:
        return office_templates.retire_template(self.record, by=by)


class ShareTemplate(Write):
    """Copy it into another project or factory of the caller's."""

    answer = OfficeTemplateSerializer
    scope = ScopeCode()

    def perform(self, by: User, **data: Any) -> OfficeTemplate:
        return office_templates.share_template(self.record, data["scope"], by=by)


class MakeOnTemplate(Write):
    """Make a draft on it, or issue a document for signing in ink. Poll the document until `files` is filled."""

    answer = DocumentSerializer
    record = serializers.UUIDField()
    project = serializers.CharField(max_length=30, required=False, help_text="As for `documents/`.")
    issue = serializers.BooleanField(default=False, help_text="False for a draft.")

    def perform(self, by: User, **data: Any) -> Document:
        purpose, origin = "ink" if data.pop("issue") else "preview", self.context["request"].build_absolute_uri("/")
        return office_templates.make_on_template(self.context["record"], purpose=purpose, by=by, origin=origin, **data)


class OfficeTemplateViewSet(RecordViewSet):
    """An office's own blank forms, a version each."""

    queryset = OfficeTemplate.objects.all()
    serializer_class = OfficeTemplateSerializer
    filterset_fields = ["kind", "name", "state"]
    parser_classes = [MultiPartParser, ExactJSONParser]

    correct = act_with(CorrectTemplate, "correct", parser_classes=[ExactJSONParser])
    confirm = act_with(ConfirmTemplate, "confirm", parser_classes=[ExactJSONParser])
    retire = act_with(RetireTemplate, "retire", parser_classes=[ExactJSONParser])
    share = act_with(ShareTemplate, "share", parser_classes=[ExactJSONParser])
    documents = act_with(MakeOnTemplate, "documents", parser_classes=[ExactJSONParser])

    # No `Write`, whose receipt would hold a transaction open while the file is read.
    @extend_schema(request={"multipart/form-data": TemplateUploadSerializer}, responses={201: OfficeTemplateSerializer})
    def create(self, request: Request, **route: str) -> Response:
        """Upload a blank, and get a proposal of where the values go. Sending the same upload again is safe."""
        asked = TemplateUploadSerializer(data=request.data, context={"by": person(request)})
        asked.is_valid(raise_exception=True)
        template = office_templates.upload_template(by=person(request), **asked.validated_data)
        return Response(self.get_serializer(template).data, status.HTTP_201_CREATED)

    @extend_schema(parameters=[TemplateSampleSerializer], responses=TemplateTrialSerializer)
    @action(["get"], detail=True, filter_backends=[])
    def trial(self, request: Request, **route: str) -> Response:
        """What each cell would say for a record, and what would stop its issue."""
        template, asked = self.get_object(), TemplateSampleSerializer(data=request.query_params)
        asked.is_valid(raise_exception=True)
        record, form = sample_for(template, person(request), asked.validated_data.get("record"))
        values = values_of(form)
        trial = {
            "record": record.pk,
            "cells": {spot.key: spot.text for spot in blank_of(template).spots},
            "values": {key: value.text for key, value in values.fields.items()},
            "tables": {key: [line.cells for line in table.lines] for key, table in values.tables.items()},
        }
        return Response(TemplateTrialSerializer(trial | vars(filling_of(template, form))).data)

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(["get"], detail=True, filter_backends=[])
    def content(self, request: Request, **route: str) -> FileResponse:
        """The blank as it was uploaded."""
        return blank_response(self.get_object())


ROUTES = {"office-templates": OfficeTemplateViewSet}
