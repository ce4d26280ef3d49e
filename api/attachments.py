from typing import Any

from django.http import FileResponse
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.parsing import ExactJSONParser
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, person
from inspections.core import attachments
from inspections.core.models import User
from inspections.core.models.attachment import Attachment
from inspections.pages.attachments.views import file_response
from inspections.workflows.attachments import withdraw_attachment


class AttachmentSerializer(RecordSerializer):
    record = serializers.UUIDField(source="record_id")
    file = serializers.SerializerMethodField(help_text="The address of the file as it came.")
    picture = serializers.SerializerMethodField(help_text="The address of a photo as an upright JPEG.")
    thumbnail = serializers.SerializerMethodField()

    class Meta:
        model = Attachment
        fields = [
            *RECORD_FIELDS,
            *("record_type", "record", "name", "caption", "rule", "location", "taken_at", "media_type", "size"),
            *("sha256", "withdrawn_because", "flags", "file", "picture", "thumbnail"),
        ]

    def get_file(self, attachment: Attachment) -> str:
        return reverse("api:attachments-file", args=[attachment.pk])

    def get_picture(self, attachment: Attachment) -> str | None:
        return reverse("api:attachments-picture", args=[attachment.pk]) if attachment.is_photo else None

    def get_thumbnail(self, attachment: Attachment) -> str | None:
        return reverse("api:attachments-thumbnail", args=[attachment.pk]) if attachment.is_photo else None


@extend_schema_field(OpenApiTypes.BINARY)
class Upload(serializers.FileField):
    pass


class NewAttachment(serializers.Serializer[Any]):
    id = serializers.UUIDField(required=False, help_text="Chosen by the client. Sending the same file again is safe.")
    record_type = serializers.CharField(max_length=60, help_text="Such as `sheet`, `finding`, `piece` or `batch`.")
    record = serializers.UUIDField()
    file = Upload(help_text="JPEG, PNG, HEIC or PDF, of at most 20 MB; or MP4, MOV or WebM, of at most 100 MB.")
    caption = serializers.CharField(max_length=200, required=False, allow_blank=True)
    rule = serializers.CharField(max_length=160, required=False, allow_blank=True)
    location = serializers.CharField(max_length=60, required=False, allow_blank=True)
    taken_at = serializers.DateTimeField(required=False, allow_null=True)


class WithdrawAttachment(Write):
    """Take a file that was attached by mistake out of its record's documents. It stays stored."""

    answer = AttachmentSerializer
    reason = serializers.CharField(max_length=300)

    def perform(self, by: User, **data: Any) -> Attachment:
        return withdraw_attachment(self.record, by=by, **data)


def _download(part: str) -> Any:
    def download(self: RecordViewSet, request: Request, **route: str) -> FileResponse:
        return file_response(self.get_object(), part, request.headers.get("Range", ""))

    download.__name__ = part
    routed = action(["get"], detail=True, filter_backends=[])(download)
    return extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})(routed)


class AttachmentViewSet(RecordViewSet):
    """Photos and scans. Whoever may see a record may see its files."""

    queryset = Attachment.objects.all()
    serializer_class = AttachmentSerializer
    filterset_fields = ["record_id", "record_type", "subject"]
    parser_classes = [MultiPartParser]

    file = _download("file")
    picture = _download("picture")
    thumbnail = _download("thumbnail")
    withdraw = act_with(WithdrawAttachment, "withdraw", parser_classes=[ExactJSONParser])

    @extend_schema(request=NewAttachment, responses={201: AttachmentSerializer, 200: AttachmentSerializer})
    def create(self, request: Request, **route: str) -> Response:
        """Attach one file to a record. A repeat answers 200."""
        asked = NewAttachment(data=request.data)
        asked.is_valid(raise_exception=True)
        data, by = dict(asked.validated_data), person(request)
        record = attachments.find_record(data.pop("record_type"), data.pop("record"), by=by)
        known = "id" in data and Attachment.objects.filter(pk=data["id"]).exists()
        answer = AttachmentSerializer(attachments.attach(record, by=by, **data)).data
        return Response(answer, status.HTTP_200_OK if known else status.HTTP_201_CREATED)


ROUTES = {"attachments": AttachmentViewSet}
