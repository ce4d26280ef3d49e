from typing import Any

from rest_framework import serializers

from api.kit.fields import Reference, ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with
from inspections.core.models import Scope, User
from inspections.register.models import Piece, PieceType, Position
from inspections.workflows import pieces

POSITION_FIELDS = [*Position.mutable, "rooms"]
TYPE_HELP = {
    "kind": {"required": False, "help_text": "May be left out when the mark gives it."},
    "values": {"help_text": 'Facts that the pack names: {"seam_width": "20", "fair_faced": false}.'},
    "features": {
        "help_text": '{"plate": [{"name": "HJ1"}], "opening": []}. Empty is "none"; left out is "not stated".'
    },
}


class Supplier(ScopeCode):
    """A factory that supplies one of the caller's projects."""

    def get_queryset(self) -> Any:
        projects = super().get_queryset()
        return Scope.objects.filter(supplies__scope__in=projects).distinct()


class PieceTypeSerializer(RecordSerializer):
    class Meta:
        model = PieceType
        fields = [*RECORD_FIELDS, *PieceType.mutable]


class NewPieceType(ModelWrite):
    answer = PieceTypeSerializer
    scope = ScopeCode()

    class Meta:
        model = PieceType
        fields = ["scope", *PieceType.mutable]
        extra_kwargs = TYPE_HELP

    def perform(self, by: User, **data: Any) -> PieceType:
        return pieces.add_piece_type(data.pop("scope"), by=by, id=self.write_id, **data)


class EditPieceType(ModelWrite):
    """Earlier sheets keep their verdicts. A size that changes must be measured again."""

    answer = PieceTypeSerializer

    class Meta:
        model = PieceType
        fields = PieceType.mutable
        extra_kwargs = TYPE_HELP

    def perform(self, by: User, **data: Any) -> PieceType:
        return pieces.edit_piece_type(self.record, by=by, **data)


class PieceTypeViewSet(RecordViewSet):
    """What the drawings say. Sizes are in mm, weight in tonnes and strength in MPa."""

    queryset = PieceType.objects.all()
    serializer_class = PieceTypeSerializer
    filterset_fields = ["mark", "kind"]
    search_fields = ["mark"]
    create = create_with(NewPieceType)
    partial_update = edit_with(EditPieceType)


class PositionSerializer(RecordSerializer):
    class Meta:
        model = Position
        fields = [*RECORD_FIELDS, "code", *POSITION_FIELDS]


class NewPosition(ModelWrite):
    """Add a line to the schedule. A piece is planned for it."""

    answer = PositionSerializer
    factory = Supplier(required=False)

    class Meta:
        model = Position
        fields = ["code", *POSITION_FIELDS, "factory"]

    def perform(self, by: User, **data: Any) -> Position:
        return pieces.add_position(data["piece_type"].scope, by=by, id=self.write_id, **data)


class EditPosition(ModelWrite):
    answer = PositionSerializer

    class Meta:
        model = Position
        fields = POSITION_FIELDS

    def perform(self, by: User, **data: Any) -> Position:
        return pieces.edit_position(self.record, by=by, **data)


class PositionViewSet(RecordViewSet):
    """The schedule: the places in the building that pieces fill."""

    queryset = Position.objects.prefetch_related("rooms")
    serializer_class = PositionSerializer
    filterset_fields = ["code", "piece_type", "storey", "section"]
    search_fields = ["code", "item_code"]
    create = create_with(NewPosition)
    partial_update = edit_with(EditPosition)


class PieceSerializer(RecordSerializer):
    mark = serializers.CharField(source="piece_type.mark")
    kind = serializers.CharField(source="piece_type.kind")

    class Meta:
        model = Piece
        fields = [*RECORD_FIELDS, *Piece.mutable, "mark", "kind"]


class Swap(Write):
    """Change places with another piece of the same type."""

    answer = PieceSerializer

    other = Reference(queryset=Piece.objects.all())
    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> Piece:
        return pieces.swap_pieces(self.record, data["other"], by=by, reason=data["reason"])


class Order(Write):
    """Order a planned piece from one of the project's factories."""

    answer = PieceSerializer

    factory = Supplier()

    def perform(self, by: User, **data: Any) -> Piece:
        piece: Piece = self.record
        pieces.assign_factory([piece], data["factory"], by=by)
        return piece


class OrderOutside(Write):
    """Take a planned piece off the order of the project's own factory: an outside maker will supply it."""

    answer = PieceSerializer

    def perform(self, by: User, **data: Any) -> Piece:
        piece: Piece = self.record
        pieces.order_outside([piece], by=by)
        return piece


class PieceViewSet(RecordViewSet):
    """Castings. One is planned with each position; `subjects/{id}/status/` gives its inspections."""

    queryset = Piece.objects.all()
    serializer_class = PieceSerializer
    joined = ("scope", "created_by", "piece_type", "factory")
    filterset_fields = ["code", "stage", "position", "piece_type", "position__storey", "fills_position"]
    search_fields = ["code", "piece_type__mark"]
    swap = act_with(Swap, "swap")
    order_outside = act_with(OrderOutside, "order_outside")
    order = act_with(Order, "order")


ROUTES = {"piece-types": PieceTypeViewSet, "positions": PositionViewSet, "pieces": PieceViewSet}
