import json
from functools import cached_property
from typing import Any

from django.http import FileResponse
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.jobs import JobSerializer
from api.kit.fields import Reference, ScopeCode, Wording
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, person
from inspections.core.models import User
from inspections.core.models.attachment import Attachment
from inspections.core.namesakes import Namesakes
from inspections.documents import queries
from inspections.documents.kind import kinds
from inspections.documents.models import Document, Signature, StoredFile
from inspections.documents.staffing import vacancies
from inspections.pages.documents.views import file_response
from inspections.workflows import documents
from inspections.workflows.documents import MAX_DRAWING_CHARACTERS, PURPOSES, confirm_password, make

MAX_REASON = 1000


class StoredFileSerializer(RecordSerializer):
    format = serializers.CharField(help_text="pdf, xlsx, docx or zip.")
    url = serializers.SerializerMethodField(help_text="Where to download it.")

    class Meta:
        model = StoredFile
        fields = ["id", "name", "format", "size", "sha256", "missing_characters", "url"]

    def get_url(self, file: StoredFile) -> str:
        return reverse("api:document-files-content", args=[file.pk])


class SignatureSerializer(RecordSerializer):
    also_signed = serializers.SerializerMethodField(help_text="The other places that the same account signed.")
    has_namesake = serializers.SerializerMethodField(help_text="Another account has this name.")

    class Meta:
        model = Signature
        fields = [
            *("place", "party", "name", "organisation", "digest", "created_by", "created_at"),
            *("vouched_by", "reset_by", "reset_at", "also_signed", "has_namesake"),
        ]

    def get_also_signed(self, signature: Signature) -> list[str]:
        others = (one for one in signature.document.signatures.all() if one != signature)
        return [one.place for one in others if one.created_by_id == signature.created_by_id]

    def get_has_namesake(self, signature: Signature) -> bool:
        return self._namesakes.another_has(signature.name, signature.created_by_id)

    @cached_property
    def _namesakes(self) -> Namesakes:
        return Namesakes()


class CauseSerializer(serializers.Serializer[Any]):
    sort = serializers.CharField(help_text="changed, failed, held, awaited, missing or unaccepted.")
    text = Wording()
    url = serializers.CharField(help_text="The page of the record, if it has one.")


class ObstacleSerializer(serializers.Serializer[Any]):
    message = serializers.CharField()
    weight = serializers.CharField(help_text="failed, held, awaited, missing or unaccepted.")
    url = serializers.CharField(help_text="The page at which it can be cleared.")


class DocumentSerializer(RecordSerializer):
    record = serializers.UUIDField(source="record_id")
    project = ScopeCode(read_only=True, allow_null=True)
    title = Wording()
    state = serializers.SerializerMethodField(help_text="Withdrawn as soon as the records no longer match it.")
    reason = serializers.SerializerMethodField(help_text="Why it was returned or withdrawn, in the caller's language.")
    causes = serializers.SerializerMethodField(help_text="What changed or stood against it, if the record withdrew it.")
    notes = serializers.SerializerMethodField(help_text="What is now asked for, and was not when it was drawn up.")
    awaits = serializers.ListField(child=serializers.CharField(), help_text="The roles that may sign next.")
    vacancies = serializers.SerializerMethodField(help_text="Places still to be signed whose role no member holds.")
    ledger_heads = serializers.ListField(child=serializers.CharField())
    scans = serializers.ListField(child=serializers.UUIDField())
    status_path = serializers.CharField(help_text="The public status page, once it is issued.")
    signatures = SignatureSerializer(many=True)
    job = JobSerializer(allow_null=True)
    files = StoredFileSerializer(many=True, help_text="Empty until the job is done.")

    class Meta:
        model = Document
        fields = [
            *RECORD_FIELDS,
            *("kind", "record", "project", "title", "number", "about", "bilingual", "digest", "state", "reason"),
            *("awaits", "signatures", "issue", "issued_at", "replaces", "ledger_heads", "status_path", "scans"),
            *(
                "signed_on",
                "job",
                "files",
                "edition",
                "causes",
                "notes",
                "withdrawn_on_upgrade",
                "vacancies",
                "template",
            ),
        ]

    def to_representation(self, document: Document) -> dict[str, Any]:
        listed = isinstance(self.parent, serializers.ListSerializer)
        self._report = queries.reports([document])[document.pk] if listed else queries.report(document)
        return super().to_representation(document)

    @extend_schema_field(serializers.ChoiceField(Document.State.choices))
    def get_state(self, document: Document) -> str:
        return self._report.state

    @extend_schema_field({"type": "string", "maxLength": MAX_REASON})
    def get_reason(self, document: Document) -> str:
        return document.reason or " ".join(cause.message for cause in self._report.causes)[:MAX_REASON]

    @extend_schema_field(ObstacleSerializer(many=True))
    def get_vacancies(self, document: Document) -> Any:
        found = vacancies(document) if self._report.state == Document.State.SIGNING else []
        return ObstacleSerializer([vacancy.blocker for vacancy in found], many=True).data

    @extend_schema_field(CauseSerializer(many=True))
    def get_causes(self, document: Document) -> Any:
        return CauseSerializer(self._report.causes, many=True).data

    @extend_schema_field(ObstacleSerializer(many=True))
    def get_notes(self, document: Document) -> Any:
        return ObstacleSerializer(self._report.notes, many=True).data


class KindSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    name = Wording()
    record_type = serializers.CharField(source="model._meta.model_name")


class NewDocument(Write):
    """Make a document of a record. A job makes its PDF and Excel files: at once for a preview or for signing in ink,
    and otherwise after the last signature.
    """

    answer = DocumentSerializer
    kind = serializers.CharField(max_length=60, help_text="Such as `lot-acceptance`; `documents/kinds/` lists them.")
    record = serializers.UUIDField(help_text="The lot, sheet or other record that it is made from.")
    project = serializers.CharField(
        max_length=30, required=False, help_text="A code. Needed only to print a factory's record for a project."
    )
    purpose = serializers.ChoiceField(PURPOSES, default="preview")
    bilingual = serializers.BooleanField(default=False)

    def perform(self, by: User, **data: Any) -> Document:
        return make(by=by, origin=self.context["request"].build_absolute_uri("/"), **data)


class SignDocument(Write):
    """Sign in the next place, as oneself."""

    answer = DocumentSerializer
    password = serializers.CharField(max_length=1000, trim_whitespace=False, write_only=True)
    drawing = serializers.CharField(max_length=MAX_DRAWING_CHARACTERS, help_text="A PNG in base 64.")

    def perform(self, by: User, **data: Any) -> Document:
        return documents.sign(self.record, data["drawing"], by=by)


class ReturnDocument(Write):
    """Decline to sign, with a reason."""

    answer = DocumentSerializer
    reason = serializers.CharField(max_length=MAX_REASON)

    def perform(self, by: User, **data: Any) -> Document:
        return documents.send_back(self.record, data["reason"], by=by)


class WithdrawDocument(ReturnDocument):
    """Withdraw a document. Its files are kept."""

    def perform(self, by: User, **data: Any) -> Document:
        return documents.withdraw(self.record, data["reason"], by=by)


class RecordScan(Write):
    """Record an acceptance signed in ink. First upload its scans to `attachments`, with the record type `document`."""

    answer = DocumentSerializer
    scans = Reference(queryset=Attachment.objects.all(), many=True)
    signed_on = serializers.DateField()

    def perform(self, by: User, **data: Any) -> Document:
        return documents.record_scan(self.record, by=by, **data)


class DocumentViewSet(RecordViewSet):
    """Previews, documents being signed, and issued ones."""

    queryset = Document.objects.prefetch_related(
        "files", "signatures__created_by", "signatures__vouched_by", "signatures__reset_by"
    )
    serializer_class = DocumentSerializer
    joined = ("scope", "project", "created_by", "job__scope", "job__requested_by")
    filterset_fields = ["kind", "record_id", "state"]
    search_fields = ["number", "about"]

    create = create_with(NewDocument)
    send_back = act_with(ReturnDocument, "send_back", url_path="return")
    withdraw = act_with(WithdrawDocument, "withdraw")
    scan = act_with(RecordScan, "scan")

    @extend_schema(request=SignDocument, responses=DocumentSerializer, description=SignDocument.__doc__)
    @action(["post"], detail=True, filter_backends=[])
    def sign(self, request: Request, **route: str) -> Response:
        document, by = self.get_object(), person(request)
        asked = SignDocument(data=request.data)
        asked.is_valid(raise_exception=True)
        confirm_password(request._request, by, asked.validated_data["password"])
        documents.check_drawing(asked.validated_data["drawing"])
        return Response(SignDocument.run(request.data, by=by, record=document)[0])

    @extend_schema(responses=DocumentSerializer(many=True))
    @action(["get"], detail=False, filter_backends=[], pagination_class=None)
    def awaiting(self, request: Request, **route: str) -> Response:
        """What the caller is next to sign."""
        return Response(self.get_serializer(queries.awaiting(person(request)), many=True).data)

    @extend_schema(responses=KindSerializer(many=True))
    @action(["get"], detail=False, filter_backends=[], pagination_class=None)
    def kinds(self, request: Request, **route: str) -> Response:
        return Response(KindSerializer(kinds().values(), many=True).data)

    @extend_schema(responses=ObstacleSerializer(many=True))
    @action(["get"], detail=True, filter_backends=[], pagination_class=None)
    def obstacles(self, request: Request, **route: str) -> Response:
        """What stands against signing a document of the same record now. Ask it of a preview for "why not?"."""
        return Response(ObstacleSerializer(queries.obstacles(self.get_object()), many=True).data)

    @extend_schema(responses=OpenApiTypes.OBJECT)
    @action(["get"], detail=True, filter_backends=[])
    def content(self, request: Request, **route: str) -> Response:
        """The exact content that signatures cover."""
        return Response(json.loads(self.get_object().content.text))


class StoredFileViewSet(RecordViewSet):
    """The files of documents and exports."""

    queryset = StoredFile.objects.all()
    serializer_class = StoredFileSerializer
    filterset_fields = ["document", "export"]

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(["get"], detail=True, filter_backends=[])
    def content(self, request: Request, **route: str) -> FileResponse:
        return file_response(self.get_object())


ROUTES = {"documents": DocumentViewSet, "document-files": StoredFileViewSet}
