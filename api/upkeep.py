"""The server's backups and clock, for administrators."""

from typing import Any

from django.conf import settings
from django.http import StreamingHttpResponse
from django.urls import path
from django.utils import timezone
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.kit.views import person
from inspections.core.access import require_administrator
from inspections.upkeep import backups, clock_watch
from inspections.upkeep.models import MAX_KEPT, BackupPlan
from inspections.upkeep.redating import Was
from inspections.workflows.upkeep import back_up_now, confirm_clock, set_up_backups


class KeptBackupSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    made_at = serializers.DateTimeField()
    size = serializers.IntegerField(help_text="In bytes, with its files.")
    files = serializers.IntegerField()
    encrypted = serializers.BooleanField()


class BackupsSerializer(serializers.Serializer[Any]):
    automatic = serializers.BooleanField()
    folder = serializers.CharField()
    keep = serializers.IntegerField()
    encrypted = serializers.BooleanField()
    made_at = serializers.DateTimeField(allow_null=True)
    tried_at = serializers.DateTimeField(allow_null=True, help_text="The last trial restore.")
    warnings = serializers.DictField(
        child=serializers.CharField(), help_text="By code: `failed`, `old`, `not-restored`, `same-disk`."
    )
    kept = KeptBackupSerializer(many=True)


class BackupSettings(serializers.Serializer[Any]):
    folder = serializers.CharField(required=False, allow_blank=True, max_length=500)
    keep = serializers.IntegerField(required=False, min_value=1, max_value=MAX_KEPT)
    passphrase = serializers.CharField(
        required=False, allow_blank=True, trim_whitespace=False, max_length=backups.MAX_PASSPHRASE
    )


class BackupJobSerializer(serializers.Serializer[Any]):
    job = serializers.UUIDField()


class BackupWanted(serializers.Serializer[Any]):
    name = serializers.CharField(required=False, help_text="The newest if left out.")


class ServerClockSerializer(serializers.Serializer[Any]):
    now = serializers.DateTimeField()
    doubts = serializers.ListField(child=serializers.CharField())


class ClockReading(serializers.Serializer[Any]):
    now = serializers.DateTimeField(help_text="By another clock than the server's.")
    was = serializers.ChoiceField(Was.choices, required=False, help_text="Needed when past times are out of order.")


class RedatedSerializer(serializers.Serializer[Any]):
    moved = serializers.IntegerField(help_text="Records whose times were moved.")


def _valid(serializer: type[serializers.Serializer[Any]], data: Any) -> dict[str, Any]:
    given = serializer(data=data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


class ForAdministrators(APIView):
    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        require_administrator(person(request))


class Backups(ForAdministrators):
    @extend_schema(responses=BackupsSerializer)
    def get(self, request: Request) -> Response:
        """The daily backup's settings and state. The passphrase is never given back."""
        plan = BackupPlan.current()
        state = {name: getattr(plan, name) for name in ("keep", "made_at", "tried_at")} | {
            "automatic": settings.AUTOMATIC_BACKUPS,
            "folder": str(backups.chosen_folder(plan)),
            "encrypted": bool(plan.passphrase),
            "warnings": backups.warnings(plan),
            "kept": backups.kept(plan),
        }
        return Response(BackupsSerializer(state).data)

    @extend_schema(request=BackupSettings, responses=BackupsSerializer)
    def post(self, request: Request) -> Response:
        """What is left out is kept. A blank `folder` means the default, and a blank `passphrase` no encryption."""
        set_up_backups(by=person(request), **_valid(BackupSettings, request.data))
        return self.get(request)


class BackUpNow(ForAdministrators):
    @extend_schema(request=None, responses=BackupJobSerializer)
    def post(self, request: Request) -> Response:
        """Back up now, and try restoring."""
        return Response({"job": back_up_now(by=person(request)).pk})


class Download(ForAdministrators):
    @extend_schema(parameters=[BackupWanted], responses={(200, "application/zip"): OpenApiTypes.BINARY})
    def get(self, request: Request) -> StreamingHttpResponse:
        """One backup with its files, which `precast-qa restore` reads."""
        name, content = backups.download(_valid(BackupWanted, request.query_params).get("name"), by=person(request))
        headers = {"Content-Disposition": content_disposition_header(True, name), "Cache-Control": "no-store"}
        return StreamingHttpResponse(content, content_type="application/zip", headers=headers)


class ServerClock(ForAdministrators):
    @extend_schema(responses=ServerClockSerializer)
    def get(self, request: Request) -> Response:
        """The server's time, and each reason to doubt it."""
        return Response(ServerClockSerializer({"now": timezone.now(), "doubts": clock_watch.doubts().messages}).data)

    @extend_schema(request=ClockReading, responses=RedatedSerializer)
    def post(self, request: Request) -> Response:
        """Confirm that the clock is right. Times that were stamped while it was wrong are moved."""
        return Response({"moved": confirm_clock(by=person(request), **_valid(ClockReading, request.data))})


urlpatterns = [
    path("backups/", Backups.as_view(), name="backups"),
    path("backups/now/", BackUpNow.as_view(), name="backups-now"),
    path("backups/download/", Download.as_view(), name="backups-download"),
    path("server-clock/", ServerClock.as_view(), name="server-clock"),
]
