"""Lorries from outside makers, their certificates, and the makers' own labels."""

from typing import Any

from rest_framework import serializers

from api.kit.fields import Reference
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with
from api.site_kit import OCCASION, FieldWrite, Withdrawal, collection, shown
from inspections.core.fields import plausible_year
from inspections.core.models import User
from inspections.register.models import Piece
from inspections.site.models import Lorry, LorryPiece, MakerLabel
from inspections.workflows import lorries
from inspections.workflows.site_records import Occasion

LorryPieceSerializer: Any = shown(LorryPiece, "lorry", "piece", "certificate", "cast_on")


class LorrySerializer(RecordSerializer):
    pieces = LorryPieceSerializer(source="items", many=True)

    class Meta:
        model = Lorry
        fields = [*RECORD_FIELDS, "code", "maker", "vehicle", "arrived_at", "pieces"]


class CarriedSerializer(serializers.Serializer[Any]):
    piece = Reference(queryset=Piece.objects.all())
    certificate = serializers.CharField(max_length=100, required=False, allow_blank=True)
    cast_on = serializers.DateField(required=False, allow_null=True, validators=[plausible_year])


class NewLorry(FieldWrite):
    """A load from an outside maker. Attach its papers to it, then inspect and accept or return each piece."""

    answer = LorrySerializer
    pieces = serializers.ListField(child=CarriedSerializer(), min_length=1, max_length=lorries.MAX_PIECES)
    operator = serializers.CharField(max_length=150, required=False, allow_blank=True)
    note = serializers.CharField(max_length=500, required=False, allow_blank=True)

    class Meta:
        model = Lorry
        fields = ["maker", "vehicle", "pieces", *OCCASION]

    def to_internal_value(self, data: Any) -> Any:
        # A list's length is otherwise checked only after each of its pieces has been looked up.
        if isinstance(data, dict) and isinstance(data.get("pieces"), list) and len(data["pieces"]) > lorries.MAX_PIECES:
            message = self.fields["pieces"].error_messages["max_length"].format(max_length=lorries.MAX_PIECES)
            raise serializers.ValidationError({"pieces": [message]}, "max_length")
        return super().to_internal_value(data)

    def act(self, by: User, occasion: Occasion, **data: Any) -> Lorry:
        load = [lorries.Carried(**one) for one in data.pop("pieces")]
        return lorries.record_lorry(load, by=by, occasion=occasion, **data)


class FileCertificate(Write):
    """A certificate that came after the lorry, for those of its pieces that had none."""

    answer = LorrySerializer
    certificate = serializers.CharField(max_length=100)
    cast_on = serializers.DateField(required=False)

    def perform(self, by: User, **data: Any) -> Lorry:
        return lorries.file_certificate(self.record, by=by, **data)


class CorrectLorry(Write):
    """Put right the maker's name or the vehicle."""

    answer = LorrySerializer
    maker = serializers.CharField(max_length=200)
    vehicle = serializers.CharField(max_length=60, required=False, allow_blank=True)
    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> Lorry:
        return lorries.correct_lorry(self.record, by=by, **data)


class LorryViewSet(RecordViewSet):
    """Loads from makers who do not use this system."""

    queryset = Lorry.objects.prefetch_related("items__scope", "items__created_by", "items__withdrawn_by")
    serializer_class = LorrySerializer
    filterset_fields = ["code", "maker"]
    search_fields = ["code", "maker", "vehicle"]
    create = create_with(NewLorry)
    file_certificate = act_with(FileCertificate, "file_certificate")
    correct = act_with(CorrectLorry, "correct")


class WithdrawLorryPiece(Withdrawal):
    __doc__ = Withdrawal.__doc__
    answer = LorryPieceSerializer


class LorryPieceViewSet(RecordViewSet):
    """Each piece of a lorry, with its certificate's number and its casting date."""

    queryset = LorryPiece.objects.all()
    serializer_class = LorryPieceSerializer
    joined = ("scope", "created_by", "withdrawn_by")
    filterset_fields = ["lorry", "piece", "certificate"]
    withdraw = act_with(WithdrawLorryPiece, "withdraw")


class NewMakerLabel(FieldWrite):
    """Tie the text of the maker's own QR code to a piece, so that it scans from then on."""

    answer = shown(MakerLabel, "piece", "text")

    class Meta:
        model = MakerLabel
        fields = ["piece", "text", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> MakerLabel:
        return lorries.tie_label(by=by, occasion=occasion, **data)


ROUTES = {"lorries": LorryViewSet, "lorry-pieces": LorryPieceViewSet, "maker-labels": collection(NewMakerLabel, "text")}
