from typing import Any

from django.middleware.csrf import get_token
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.attachments import AttachmentSerializer, NewAttachment
from api.kit.errors import ErrorSerializer
from api.kit.views import person
from api.sync.batch import Batch, ItemSerializer
from inspections.core import attachments
from inspections.core.access import ENGINEERS, require_role
from inspections.core.models import User
from inspections.tablet.handover import author_of, handover_for
from inspections.tablet.work.download import work_of
from inspections.workflows.offline import outbox_flags

MAX_ITEMS = 200
MAX_CHOSEN = 200


class Authored(serializers.Serializer[Any]):
    person = serializers.CharField(
        required=False, max_length=150, help_text="Whose work it is. Refused if someone else is logged in."
    )
    handover = serializers.CharField(
        required=False, max_length=200, help_text="From that person's saved outbox: lets an engineer bring it in."
    )

    def author(self, sender: User) -> User:
        self.is_valid(raise_exception=True)
        return author_of(sender, self.validated_data.pop("person", ""), self.validated_data.pop("handover", ""))


@extend_schema_field(ItemSerializer(many=True))
class Items(serializers.Field[Any, Any, Any, Any]):
    """Each is read later, on its own, so that a bad one does not refuse the rest."""

    def to_internal_value(self, data: object) -> list[Any]:
        if not isinstance(data, list) or len(data) > MAX_ITEMS:
            raise serializers.ValidationError(_("Send a list of at most %(count)s items.") % {"count": MAX_ITEMS})
        return data


class BatchSerializer(Authored):
    sent_at = serializers.DateTimeField(required=False, help_text="Now, by the device's clock.")
    items = Items()


class OutcomeSerializer(serializers.Serializer[Any]):
    status = serializers.ChoiceField(["stored", "repeated", "refused"])
    answer = serializers.JSONField(required=False, allow_null=True, help_text="A sheet's is its id, verdict and flags.")
    error = ErrorSerializer(required=False)


class BatchOutcomeSerializer(serializers.Serializer[Any]):
    results = OutcomeSerializer(many=True, help_text="One for each item, in the same order.")


class SenderSerializer(serializers.Serializer[Any]):
    username = serializers.CharField()
    name = serializers.CharField()
    handover = serializers.CharField()
    server_time = serializers.DateTimeField()


class Sync(APIView):
    @extend_schema(responses=SenderSerializer)
    def get(self, request: Request) -> Response:
        """Who is logged in, and the server's time."""
        user = person(request)
        # Renews the cookie that the app's writes need.
        get_token(request._request)
        sender = {"username": user.username, "name": user.get_full_name(), "handover": handover_for(user)}
        return Response(sender | {"server_time": timezone.now()}, headers={"Cache-Control": "no-store"})

    @extend_schema(request=BatchSerializer, responses=BatchOutcomeSerializer)
    def post(self, request: Request) -> Response:
        """Store up to 200 records made offline, in order and each on its own. Sending any of them again is safe."""
        asked, sender = BatchSerializer(data=request.data), person(request)
        batch = Batch(author=asked.author(sender), sender=sender, sent_at=asked.validated_data.get("sent_at"))
        return Response({"results": batch.store(asked.validated_data["items"])})


class WorkWanted(serializers.Serializer[Any]):
    storeys = serializers.ListField(
        child=serializers.UUIDField(), max_length=MAX_CHOSEN, default=list, help_text="Only the work on these."
    )
    also = serializers.ListField(
        child=serializers.UUIDField(), max_length=MAX_CHOSEN, default=list, help_text="More subjects to include."
    )
    since = serializers.CharField(
        max_length=8000,
        default="",
        help_text="An earlier answer's `cursor`. The answer may then have only the `changed` subjects.",
    )


class Work(APIView):
    @extend_schema(parameters=[WorkWanted], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        """The caller's work in hand: subjects with their tasks and holds, and each distinct blank sheet once."""
        asked = WorkWanted(data=request.query_params)
        asked.is_valid(raise_exception=True)
        return Response(work_of(person(request), **asked.validated_data), headers={"Cache-Control": "no-store"})


class OfflinePhoto(Authored, NewAttachment):
    pass


class Photos(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=OfflinePhoto, responses=AttachmentSerializer)
    def post(self, request: Request) -> Response:
        """Attach a photo to a record that has been synced, in the name of the person who took it."""
        asked, sender = OfflinePhoto(data=request.data), person(request)
        author, data = asked.author(sender), asked.validated_data
        record = attachments.find_record(data.pop("record_type"), data.pop("record"), by=author)
        if sender != author:
            subject = getattr(record, "subject", None)
            require_role(sender, subject.target.workplaces() if subject else record.scope, *ENGINEERS)
        flags = outbox_flags(author=author, sender=sender)
        return Response(AttachmentSerializer(attachments.attach(record, by=author, flags=flags, **data)).data)
