import base64
from typing import Any, ClassVar

from rest_framework import serializers

from api.documents import StoredFileSerializer
from api.jobs import JobSerializer
from api.kit.fields import Reference, ScopeCode, Wording
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with
from inspections.core.models import User
from inspections.documents.dossier.checklist import checklist
from inspections.documents.models import Export, Paper, Seal
from inspections.documents.shelves import Shelf
from inspections.register.models import Building, Storey
from inspections.workflows.documents import MAX_CERTIFICATE_BYTES, extent_of, file_paper, request_export, set_seal


class RequirementSerializer(serializers.Serializer[Any]):
    name = Wording()
    standard = Wording()
    clause = serializers.CharField()
    shelf = serializers.CharField()
    met = serializers.BooleanField()
    file_under = serializers.CharField(required=False, help_text="The shelf on which to file a paper for it.")
    remark = Wording()


class ExportSerializer(RecordSerializer):
    checklist = RequirementSerializer(many=True, help_text="The documents that the standard requires.")
    job = JobSerializer()
    files = StoredFileSerializer(
        many=True, source="kept_files", help_text="Empty until the job is done, and once deleted."
    )

    class Meta:
        model = Export
        fields = [
            *RECORD_FIELDS,
            "kind",
            "building",
            "storey",
            "bilingual",
            "checklist",
            "job",
            "files",
            "kept_until",
            "deleted_at",
        ]


class CheckDossier(Write):
    """Which of the documents that the standard requires are there. Nothing is built."""

    answer: ClassVar[Any] = RequirementSerializer
    scope = ScopeCode()
    building = Reference(queryset=Building.objects.all(), required=False, allow_null=True)
    storey = Reference(queryset=Storey.objects.all(), required=False, allow_null=True)

    def perform(self, by: User, **data: Any) -> Any:
        return checklist(extent_of(data.pop("scope"), **data))


class NewExport(CheckDossier):
    """Have a job build the workbook, the dossier or the archive edition of a project, a building or a storey."""

    answer = ExportSerializer
    kind = serializers.ChoiceField(Export.Kind.choices)
    bilingual = serializers.BooleanField(default=False)

    def perform(self, by: User, **data: Any) -> Export:
        return request_export(data.pop("scope"), by=by, id=self.write_id, **data)


class ExportViewSet(RecordViewSet):
    """Project workbooks, dossiers and archive editions."""

    queryset = Export.objects.prefetch_related("files")
    serializer_class = ExportSerializer
    joined = ("scope", "created_by", "job__scope", "job__requested_by")
    filterset_fields = ["kind"]

    create = create_with(NewExport)
    check = act_with(CheckDossier, "check", detail=False, many=True)


class PaperSerializer(RecordSerializer):
    class Meta:
        model = Paper
        fields = [*RECORD_FIELDS, "title", "shelf", "storey", "number", "issuer", "dated"]


class NewPaper(Write):
    """File a document made elsewhere. Then upload its files to `attachments`, with the record type `paper`."""

    answer = PaperSerializer
    scope = ScopeCode()
    title = serializers.CharField(max_length=200)
    shelf = serializers.ChoiceField([shelf.value for shelf in Shelf])
    storey = Reference(queryset=Storey.objects.all(), required=False, allow_null=True)
    number = serializers.CharField(max_length=100, required=False, allow_blank=True)
    issuer = serializers.CharField(max_length=200, required=False, allow_blank=True)
    dated = serializers.DateField(required=False, allow_null=True)

    def perform(self, by: User, **data: Any) -> Paper:
        return file_paper(data.pop("scope"), by=by, id=self.write_id, **data)


class PaperViewSet(RecordViewSet):
    """Drawings and outside reports, filed for the dossier."""

    queryset = Paper.objects.all()
    serializer_class = PaperSerializer
    filterset_fields = ["shelf", "storey"]

    create = create_with(NewPaper)


class SealSerializer(RecordSerializer):
    class Meta:
        model = Seal
        fields = [*RECORD_FIELDS, "owner", "fingerprint", "certificate", "valid_until", "generated"]


class NewSeal(Write):
    """Seal from now on with the organisation's own certificate, or, given none, with a newly generated one."""

    answer = SealSerializer
    scope = ScopeCode()
    certificate = serializers.CharField(
        max_length=2 * MAX_CERTIFICATE_BYTES, required=False, help_text="A PKCS#12 file in base 64."
    )
    password = serializers.CharField(
        max_length=1000, default="", allow_blank=True, trim_whitespace=False, write_only=True
    )

    def validate_certificate(self, text: str) -> bytes:
        try:
            return base64.b64decode(text)
        except ValueError:
            return b""

    def perform(self, by: User, **data: Any) -> Seal:
        return set_seal(data["scope"], data.get("certificate"), data["password"], by=by)


class SealViewSet(RecordViewSet):
    """The certificates with which documents are sealed. A scope's newest is in use."""

    queryset = Seal.objects.all()
    serializer_class = SealSerializer

    create = create_with(NewSeal)


ROUTES = {"exports": ExportViewSet, "papers": PaperViewSet, "seals": SealViewSet}
