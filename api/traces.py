"""Following a piece back to what made it, and a lot, mould, batch or instrument forward to its pieces."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.batches import ALREADY_DONE, references
from api.kit.errors import BlockerSerializer
from api.kit.fields import ScopeCode
from api.kit.serializers import RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, person
from api.sheets import SubjectSerializer
from inspections.core.models import Subject, User
from inspections.documents.label_contents import labels_pdf
from inspections.documents.labels import LAYOUTS
from inspections.factory.proof import Proof
from inspections.factory.queries import TRACEABLE
from inspections.grounds import Part, against
from inspections.register.models import Piece
from inspections.workflows import factory_holds, piece_entry, production, referrals


class TracedPieceSerializer(RecordSerializer):
    storey = serializers.CharField(source="position.storey", allow_null=True)

    class Meta:
        model = Piece
        fields = ["id", "scope", "code", "stage", "on_paper_until", "storey"]


class AffectedSerializer(serializers.Serializer[Any]):
    pieces = serializers.ListField(child=serializers.UUIDField())


class HoldAffected(Write):
    """Hold every affected piece: of all projects when `scope` is the factory, or of one project."""

    answer = AffectedSerializer
    scope = ScopeCode()
    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> dict[str, Any]:
        return {"pieces": [hold.subject_id for hold in factory_holds.hold_affected(self.record.target, by=by, **data)]}


class LiftAffected(Write):
    """Lift the holds that came from this subject, but for those whose finding is still open."""

    answer = AffectedSerializer
    scope = ScopeCode()
    note = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> dict[str, Any]:
        return {"pieces": [hold.subject_id for hold in factory_holds.lift_affected(self.record.target, by=by, **data)]}


class TraceViewSet(RecordViewSet):
    """Material lots, moulds, batches, plates and instruments, by their own ids."""

    queryset = Subject.objects.filter(kind__in=TRACEABLE)
    serializer_class = SubjectSerializer
    joined = ("scope",)
    ordering = ("code", "pk")
    filterset_fields = ["kind", "code"]

    hold = act_with(HoldAffected, "hold")
    lift = act_with(LiftAffected, "lift")

    @extend_schema(responses=TracedPieceSerializer(many=True))
    @action(["get"], detail=True, filter_backends=[])
    def pieces(self, request: Request, **route: str) -> Response:
        """Every piece that it had a part in and the caller may see, and where each is now."""
        pieces = factory_holds.traced_pieces(self.get_object().target).visible_to(person(request))
        page = self.paginate_queryset(pieces.select_related("scope", "position__storey"))
        return self.get_paginated_response(TracedPieceSerializer(page, many=True).data)


class ObjectionSerializer(BlockerSerializer):
    weight = serializers.CharField(help_text="failed, held, awaited, missing or unaccepted.")


class ProductionSerializer(serializers.Serializer[Any]):
    hold_point = serializers.CharField(allow_null=True, help_text="The next one: `pour`, `demould` or `release`.")
    blockers = BlockerSerializer(many=True)
    against = ObjectionSerializer(many=True, help_text="All that stands against its making, at any stage.")
    batch = serializers.UUIDField(allow_null=True)
    mould = serializers.UUIDField(allow_null=True)
    material_lots = serializers.ListField(child=serializers.UUIDField())
    plates = serializers.ListField(child=serializers.UUIDField())


class Demould(Write):
    """Pass the demoulding hold point with these pieces, all or none."""

    answer = TracedPieceSerializer
    pieces = references(Piece)
    at = serializers.DateTimeField(required=False, help_text=ALREADY_DONE)
    note = serializers.CharField(max_length=500, required=False, allow_blank=True)

    def perform(self, by: User, **data: Any) -> list[Piece]:
        return production.demould_pieces(by=by, **data)


class Recast(Write):
    """Plan a new piece for the position that this scrapped one left empty."""

    answer = TracedPieceSerializer

    def perform(self, by: User, **data: Any) -> Piece:
        return piece_entry.recast(self.record, by=by)


class ReferredSerializer(serializers.Serializer[Any]):
    findings = serializers.ListField(child=serializers.UUIDField())


class Refer(Write):
    """Open a finding for each matter in the piece's making that no later record can mend."""

    answer = ReferredSerializer

    def perform(self, by: User, **data: Any) -> dict[str, Any]:
        return {"findings": [finding.pk for finding in referrals.refer_making(self.record, by=by)]}


class ProductionViewSet(RecordViewSet):
    """Pieces as their factory sees them, by their own ids."""

    queryset = Piece.objects.filter(factory__isnull=False)
    serializer_class = TracedPieceSerializer
    joined = ("scope", "position__storey")
    filterset_fields = ["code", "stage"]

    demould = act_with(Demould, "demould", detail=False, many=True)
    refer = act_with(Refer, "refer")
    recast = act_with(Recast, "recast")

    @extend_schema(responses=ProductionSerializer)
    @action(["get"], detail=True, filter_backends=[])
    def proof(self, request: Request, **route: str) -> Response:
        """What it was made from, and what stands between it and its next hold point."""
        proof = Proof([self.get_object()])
        piece = proof.pieces[0]
        casting = proof.castings.get(piece.pk)
        hold_point, blockers = production.next_hold_point(proof, piece)
        found = {
            "hold_point": hold_point,
            "blockers": blockers,
            "against": against([piece], Part.MAKING),
            "batch": casting and casting.batch_id,
            "mould": casting and casting.mould_id,
            "material_lots": [lot.pk for lot in proof.material_lots(piece)],
            "plates": [plate.pk for plate in proof.plates[piece.pk]],
        }
        return Response(ProductionSerializer(found).data)


class LabelViewSet(RecordViewSet):
    """What has labels: a piece, mould or plate; the pieces of a batch, delivery or storey; a steel lot's plates."""

    queryset = Subject.objects.filter(
        kind__in=("piece", "mould", "plate", "batch", "delivery", "storey", "paper-entry", "material")
    )
    serializer_class = SubjectSerializer
    joined = ("scope",)
    ordering = ("code", "pk")
    filterset_fields = ["kind", "code"]

    @extend_schema(
        parameters=[OpenApiParameter("layout", enum=LAYOUTS, description="A4 sheets, or 100 by 70 mm labels.")],
        responses={(200, "application/pdf"): OpenApiTypes.BINARY},
    )
    @action(["get"], detail=True, filter_backends=[])
    def pdf(self, request: Request, **route: str) -> HttpResponse:
        """The QR labels."""
        asked = {"base_url": request.build_absolute_uri("/"), "layout": request.query_params.get("layout", "a4")}
        return HttpResponse(labels_pdf(self.get_object().target, by=person(request), **asked), "application/pdf")


ROUTES = {"traces": TraceViewSet, "production": ProductionViewSet, "labels": LabelViewSet}
