"""From demoulding to the lorry, and the ways in that need no batch."""

from typing import Any

from rest_framework import serializers
from rest_framework.parsers import MultiPartParser

from api.attachments import Upload
from api.batches import ALREADY_DONE, references
from api.kit.fields import Reference, ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with
from inspections.core.models import Scope, User
from inspections.factory.models import Delivery, DeliveryItem, FirstPiece, HoldPointSettings, PaperEntry, Release
from inspections.factory.queries import scanned_piece, watched_releases
from inspections.register.models import Piece
from inspections.workflows import dispatch, factory_setup, piece_entry, production


class FirstPieceSerializer(RecordSerializer):
    class Meta:
        model = FirstPiece
        fields = [*RECORD_FIELDS, "piece", "piece_type", "factory", "attendees", "note"]


class NewFirstPiece(ModelWrite):
    """Accept a piece, whose dimensions and appearance have passed, as the first of its type."""

    answer = FirstPieceSerializer

    class Meta:
        model = FirstPiece
        fields = ["piece", "attendees", "note"]

    def perform(self, by: User, **data: Any) -> FirstPiece:
        return production.accept_first_piece(by=by, id=self.write_id, **data)


class FirstPieceViewSet(RecordViewSet):
    queryset = FirstPiece.objects.all()
    serializer_class = FirstPieceSerializer
    joined = ("scope", "created_by", "factory")
    filterset_fields = ["piece", "piece_type"]

    create = create_with(NewFirstPiece)


class ReleaseSerializer(RecordSerializer):
    class Meta:
        model = Release
        fields = [
            *RECORD_FIELDS,
            "piece",
            "released_at",
            "early_set",
            "early_strength",
            "papers",
            "unproven",
            "summary",
        ]


class NewRelease(Write):
    """Pass the release hold point. A refusal lists every blocker."""

    answer = ReleaseSerializer
    piece = Reference(queryset=Piece.objects.all())
    early = serializers.BooleanField(default=False, help_text="Allow release on early strength.")
    papers = serializers.CharField(max_length=500, required=False, allow_blank=True)
    at = serializers.DateTimeField(required=False, help_text="For a release given earlier. It bypasses nothing.")

    def perform(self, by: User, **data: Any) -> Release:
        return production.release_pieces([data.pop("piece")], by=by, id=self.write_id, **data)[0]


class ReleaseViewSet(RecordViewSet):
    queryset = Release.objects.all()
    serializer_class = ReleaseSerializer
    filterset_fields = ["piece", "unproven"]

    create = create_with(NewRelease)


class WatchedReleaseViewSet(RecordViewSet):
    """Releases on early strength whose 28-day result is not in."""

    queryset = watched_releases()
    serializer_class = ReleaseSerializer
    filterset_fields = ["piece"]


class DeliverySerializer(RecordSerializer):
    class Meta:
        model = Delivery
        fields = [*RECORD_FIELDS, "code", "factory", *Delivery.mutable]


class DeliveryItemSerializer(RecordSerializer):
    class Meta:
        model = DeliveryItem
        fields = [*RECORD_FIELDS, "delivery", "piece", "release"]


class NewDelivery(ModelWrite):
    answer = DeliverySerializer
    factory = ScopeCode()
    project = serializers.CharField(max_length=30, help_text="The code of a project that the factory supplies.")
    code = serializers.CharField(max_length=120, required=False, help_text="Numbered by the day when left out.")

    class Meta:
        model = Delivery
        fields = ["factory", "project", "code", "vehicle", "driver"]

    def perform(self, by: User, **data: Any) -> Delivery:
        # A factory's staff need not be members of the projects that it supplies.
        project = Scope.objects.filter(code=data.pop("project")).first()
        return factory_setup.add_delivery(project=project, by=by, id=self.write_id, **data)


class EditDelivery(ModelWrite):
    answer = DeliverySerializer

    class Meta:
        model = Delivery
        fields = ["vehicle", "driver"]

    def perform(self, by: User, **data: Any) -> Delivery:
        return factory_setup.edit_delivery(self.record, by=by, **data)


class LoadPiece(Write):
    """Put a released piece on the lorry."""

    answer = DeliveryItemSerializer
    piece = serializers.CharField(max_length=500, help_text="Its id, its code, or the text of its QR label.")
    already_gone = serializers.BooleanField(default=False, help_text="The lorry has left: take it even if blocked.")

    def perform(self, by: User, **data: Any) -> DeliveryItem:
        piece = scanned_piece(data.pop("piece"), self.record, by)
        return dispatch.load_piece(self.record, piece, by=by, **data)


class Dispatch(Write):
    """Send the lorry off. Each piece's proof is checked again."""

    answer = DeliverySerializer
    at = serializers.DateTimeField(required=False, help_text=ALREADY_DONE)

    def perform(self, by: User, **data: Any) -> Delivery:
        return dispatch.dispatch(self.record, by=by, **data)


class DeliveryViewSet(RecordViewSet):
    """Lorry loads. The factory certificate is the document `factory-certificate` of a delivery."""

    queryset = Delivery.objects.all()
    serializer_class = DeliverySerializer
    joined = ("scope", "created_by", "factory")
    filterset_fields = ["code"]
    search_fields = ["code", "vehicle"]

    create = create_with(NewDelivery)
    partial_update = edit_with(EditDelivery)
    load = act_with(LoadPiece, "load")
    # A view's own `dispatch` handles every request.
    send = act_with(Dispatch, "send", url_path="dispatch")


class UnloadPiece(Write):
    """Take the piece off a lorry that has not left."""

    answer = DeliverySerializer

    def perform(self, by: User, **data: Any) -> Delivery:
        return factory_setup.unload_piece(self.record, by=by)


class DeliveryItemViewSet(RecordViewSet):
    queryset = DeliveryItem.objects.all()
    serializer_class = DeliveryItemSerializer
    filterset_fields = ["delivery", "piece"]

    unload = act_with(UnloadPiece, "unload")


class PaperEntrySerializer(RecordSerializer):
    class Meta:
        model = PaperEntry
        fields = [*RECORD_FIELDS, "code", "stage", "factory", "cast_on", "note", "pieces"]


class NewPaperEntry(ModelWrite):
    """Bring planned pieces in at their present stage, with scans of their paper records."""

    answer = PaperEntrySerializer
    pieces = references(Piece)
    scans = serializers.ListField(child=Upload(), max_length=10)

    class Meta:
        model = PaperEntry
        fields = ["code", "stage", "cast_on", "note", "pieces", "scans"]

    @classmethod
    def run(cls, data: Any, *, by: User, **options: Any) -> tuple[Any, bool]:
        """Uploads cannot be compared as JSON is, so a repeat is told by its id, its number and its pieces."""
        asked = cls(data=data, context={"by": by})
        asked.is_valid(raise_exception=True)
        values = asked.validated_data
        known = PaperEntry.objects.visible_to(by).filter(pk=values.get("id"), code=values["code"]).first()
        if known and set(known.pieces.all()) == set(values["pieces"]):
            return cls.answer(known).data, False
        return cls.answer(piece_entry.enter_from_paper(by=by, **values)).data, True


class PaperEntryViewSet(RecordViewSet):
    queryset = PaperEntry.objects.prefetch_related("pieces")
    serializer_class = PaperEntrySerializer
    joined = ("scope", "created_by", "factory")
    filterset_fields = ["code", "stage"]
    parser_classes = [MultiPartParser]

    create = create_with(NewPaperEntry)


class HoldPointSettingsSerializer(RecordSerializer):
    class Meta:
        model = HoldPointSettings
        fields = [*RECORD_FIELDS, *factory_setup.CHOICES, "reason"]


class NewHoldPointSettings(ModelWrite):
    """What is left out stays as it is."""

    answer = HoldPointSettingsSerializer
    scope = ScopeCode()

    class Meta:
        model = HoldPointSettings
        fields = ["scope", *factory_setup.CHOICES, "reason"]

    def perform(self, by: User, **data: Any) -> HoldPointSettings:
        return factory_setup.set_hold_points(data.pop("scope"), by=by, id=self.write_id, **data)


class HoldPointSettingsViewSet(RecordViewSet):
    """A factory's newest choice stands. With none, every hold point is on."""

    queryset = HoldPointSettings.objects.all()
    serializer_class = HoldPointSettingsSerializer

    create = create_with(NewHoldPointSettings)


ROUTES = {
    "first-pieces": FirstPieceViewSet,
    "releases": ReleaseViewSet,
    "watched-releases": WatchedReleaseViewSet,
    "deliveries": DeliveryViewSet,
    "delivery-items": DeliveryItemViewSet,
    "paper-entries": PaperEntryViewSet,
    "factory-hold-points": HoldPointSettingsViewSet,
}
