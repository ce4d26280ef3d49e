from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.attachments import AttachmentSerializer, NewAttachment, Upload
from api.kit.views import person
from inspections.core import attachments, uploads
from inspections.tablet.handover import author_of


class UploadPart(NewAttachment):
    file = None  # type: ignore[assignment]
    id = serializers.UUIDField(help_text="Chosen by the client, and the same for every part. The attachment gets it.")
    name = serializers.CharField(max_length=255, help_text="The file's name.")
    size = serializers.IntegerField(min_value=1, max_value=2**31 - 1, help_text="Of the whole file, in bytes.")
    sha256 = serializers.RegexField(r"^[0-9a-f]{64}$", required=False, help_text="Of the whole file, to be checked.")
    offset = serializers.IntegerField(min_value=0, default=0, help_text="Where the part begins: the last `received`.")
    part = Upload(required=False, help_text="At most 8 MB. Leave it out to ask how much has arrived.")
    person = serializers.CharField(
        required=False, max_length=150, help_text="Whose work it is. Refused if someone else is logged in."
    )


class UploadProgressSerializer(serializers.Serializer[Any]):
    received = serializers.IntegerField(help_text="Bytes so far. Send the next part from here.")
    attachment = AttachmentSerializer(allow_null=True, help_text="Once the whole file has arrived.")


class Uploads(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=UploadPart, responses=UploadProgressSerializer)
    def post(self, request: Request) -> Response:
        """Attach a large file part by part. Sending any part again is safe."""
        asked = UploadPart(data=request.data)
        asked.is_valid(raise_exception=True)
        data = dict(asked.validated_data)
        by = author_of(person(request), data.pop("person", ""))
        record = attachments.find_record(data.pop("record_type"), data.pop("record"), by=by)
        part = data.pop("part").read(uploads.MAX_PART_MEGABYTES * 2**20 + 1) if "part" in data else b""
        return Response(UploadProgressSerializer(uploads.receive(record, part, by=by, **data)).data)


urlpatterns = [path("uploads/", Uploads.as_view(), name="uploads")]
