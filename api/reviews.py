"""Design values, reviews, reviewers' judgements and comments."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_serializer
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.fields import Reference, ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with, person
from api.review_shapes import (
    DesignPartSerializer,
    DesignTopicSerializer,
    ReviewCommentSerializer,
    ReviewPartSerializer,
    ReviewSerializer,
    ValuesField,
)
from api.standards import WholeList
from inspections.core.models import User
from inspections.register.models import Building, PieceType
from inspections.review.design import judge_ahead, rules_of
from inspections.review.models import MAX_WORDS, DesignPart, Review, ReviewComment, ReviewHold, ReviewPart, Ruling
from inspections.workflows import design_review


class SetDesignValues(Write):
    """State design values of a piece type, or of a building or one of its joints or members.

    The part is added if it is new. Values that are not named stay as they are, and null takes one away.
    """

    answer = DesignPartSerializer
    piece_type = Reference(queryset=PieceType.objects.all(), required=False)
    building = Reference(queryset=Building.objects.all(), required=False)
    topic = serializers.CharField(max_length=60, required=False, help_text="By default, the building itself.")
    name = serializers.CharField(max_length=120, required=False, allow_blank=True, help_text="Of a joint or member.")
    drawing = serializers.CharField(max_length=120, required=False, allow_blank=True)
    values = ValuesField()

    def perform(self, by: User, **data: Any) -> DesignPart:
        if data.keys() == {"piece_type", "values"}:
            return design_review.set_type_values(data.pop("piece_type"), by=by, id=self.write_id, **data)
        if "piece_type" in data or "building" not in data:
            raise serializers.ValidationError(
                {"building": _("Give either a building, or only a piece type and its values.")}
            )
        return design_review.set_values(data.pop("building"), by=by, id=self.write_id, **data)


class EditDesignPart(Write):
    """Values that are not named stay as they are, and null takes one away."""

    answer = DesignPartSerializer
    name = serializers.CharField(max_length=120, required=False)
    drawing = serializers.CharField(max_length=120, required=False, allow_blank=True)
    values = ValuesField(required=False)

    def perform(self, by: User, **data: Any) -> DesignPart:
        return design_review.edit_part(self.record, by=by, values=data.pop("values", {}), **data)


class RemoveDesignPart(Write):
    """Earlier reviews keep what they judged, and open comments stay open."""

    def perform(self, by: User, **data: Any) -> None:
        design_review.remove_part(self.record, by=by)


class DesignPartViewSet(RecordViewSet):
    queryset = DesignPart.objects.all()
    serializer_class = DesignPartSerializer
    filterset_fields = ["scope", "building", "piece_type", "topic", "name"]
    create = create_with(SetDesignValues)
    partial_update = edit_with(EditDesignPart)
    remove = act_with(RemoveDesignPart, "remove")


class RunReview(ModelWrite):
    """Judge a building's design as it stands, and keep the result."""

    answer = ReviewSerializer
    keep_rulings = serializers.BooleanField(
        default=False, help_text="Keep the last review's judgements for the parts that have not changed."
    )

    class Meta:
        model = Review
        fields = ["building", "drawings", "keep_rulings"]

    prepared_from = ("building",)

    def prepare(self, **data: Any) -> None:
        if building := data.get("building"):
            judge_ahead(building)

    def perform(self, by: User, **data: Any) -> Review:
        return design_review.run_review(data.pop("building"), by=by, id=self.write_id, **data)


class ReviewViewSet(RecordViewSet):
    queryset = Review.objects.all()
    serializer_class = ReviewSerializer
    filterset_fields = ["scope", "building", "number"]
    joined = (*RecordViewSet.joined, "building__scope")
    create = create_with(RunReview)


class JudgedItem(serializers.Serializer[Any]):
    rule = serializers.CharField(max_length=200)
    result = serializers.ChoiceField(Ruling.Result.choices)
    reference = serializers.CharField(max_length=200, default="", allow_blank=True)
    comment = serializers.CharField(max_length=MAX_WORDS, default="", allow_blank=True)


class JudgeItems(Write):
    """Record a reviewer's judgements, all or none. Each item lists the results that it can take."""

    answer = ReviewPartSerializer
    items = serializers.ListField(child=JudgedItem(), min_length=1, max_length=500)

    def perform(self, by: User, **data: Any) -> Any:
        design_review.judge_items(self.record, by=by, judged=[design_review.Judged(**item) for item in data["items"]])
        return ReviewPart.objects.get(pk=self.record.pk)


class ReviewPartViewSet(RecordViewSet):
    queryset = ReviewPart.objects.prefetch_related("rulings__created_by")
    serializer_class = ReviewPartSerializer
    filterset_fields = ["scope", "review", "topic", "name"]
    judge = act_with(JudgeItems, "judge")


class ReplyToComment(Write):
    """Record the designer's reply."""

    answer = ReviewCommentSerializer
    text = serializers.CharField(max_length=MAX_WORDS)
    reference = serializers.CharField(max_length=200, default="", allow_blank=True)

    def perform(self, by: User, **data: Any) -> ReviewComment:
        return design_review.reply(self.record, by=by, id=self.write_id, **data).comment


class CloseComment(ReplyToComment):
    """A second person accepts the reply. A computed breach must first be gone from a current review."""

    reference = serializers.CharField(max_length=200)

    def perform(self, by: User, **data: Any) -> ReviewComment:
        return design_review.close_comment(self.record, by=by, id=self.write_id, **data).comment


class CommentViewSet(RecordViewSet):
    queryset = ReviewComment.objects.prefetch_related("replies__created_by")
    serializer_class = ReviewCommentSerializer
    filterset_fields = ["scope", "building", "is_open", "binding", "clause"]
    reply = act_with(ReplyToComment, "reply")
    close = act_with(CloseComment, "close")


class ReviewHoldSerializer(RecordSerializer):
    class Meta:
        model = ReviewHold
        fields = [*RECORD_FIELDS, "required", "reason"]


class SetReviewHold(ModelWrite):
    """Make a passed review a hold point for pouring, or lift it with a reason. The newest applies."""

    answer = ReviewHoldSerializer
    scope = ScopeCode()

    class Meta:
        model = ReviewHold
        fields = ["scope", "required", "reason"]

    def perform(self, by: User, **data: Any) -> ReviewHold:
        return design_review.set_hold(data.pop("scope"), by=by, id=self.write_id, **data)


class ReviewHoldViewSet(RecordViewSet):
    queryset = ReviewHold.objects.all()
    serializer_class = ReviewHoldSerializer
    filterset_fields = ["scope"]
    create = create_with(SetReviewHold)


class _InScope(serializers.Serializer[Any]):
    scope = ScopeCode()


@extend_schema_serializer(many=False)
class DesignTopicList(WholeList):
    results = DesignTopicSerializer(many=True)  # type: ignore[assignment]


class DesignRulesViewSet(viewsets.ViewSet):
    @extend_schema(parameters=[OpenApiParameter("scope", required=True)], responses=DesignTopicList)
    def list(self, request: Request) -> Response:
        """The values that a project's standard asks for, and its checks, topic by topic."""
        asked = _InScope(data=request.query_params, context={"by": person(request)})
        asked.is_valid(raise_exception=True)
        topics = rules_of(asked.validated_data["scope"]).topics.values()
        return Response({"next": None, "results": DesignTopicSerializer([*topics], many=True).data})


ROUTES = {
    "design-rules": DesignRulesViewSet,
    "design-parts": DesignPartViewSet,
    "reviews": ReviewViewSet,
    "review-parts": ReviewPartViewSet,
    "review-comments": CommentViewSet,
    "review-holds": ReviewHoldViewSet,
}
