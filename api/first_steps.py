"""The first run, a factory's orders, and what it must have before it pours."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_serializer
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.errors import BlockerSerializer
from api.kit.fields import Quantity, ScopeCode
from api.kit.serializers import Write
from api.kit.views import create_with, person
from api.scopes import ProjectSerializer
from inspections.core.models import Scope, User
from inspections.factory import preparing
from inspections.insight.first_steps import way_of
from inspections.register.models import Project
from inspections.workflows import first_run

_SCOPE = OpenApiParameter("scope", str, description="A project's or factory's code. By default the caller's first.")
_NEWEST = "When left out: the newest."


def _scope_of(request: Request, **only: str) -> Scope:
    code = request.query_params.get("scope", "").replace("\x00", "")
    scopes = Scope.objects.visible_to(person(request)).filter(**only)
    found: Scope = get_object_or_404(scopes.filter(code=code) if code else scopes[:1])
    return found


class SetUpSerializer(serializers.Serializer[Any]):
    factory = serializers.CharField(allow_null=True, help_text="Its code.")
    project = serializers.CharField(allow_null=True, help_text="Its code.")


class NewSetUp(Write):
    """For an administrator: make a company with its factory, its project or both, linked."""

    answer = SetUpSerializer
    business = serializers.ChoiceField(first_run.Business.choices)
    company = serializers.CharField(max_length=200)
    standard = serializers.CharField(max_length=60)
    standard_version = serializers.IntegerField(min_value=1, max_value=9999, required=False, help_text=_NEWEST)
    factory_name = serializers.CharField(max_length=200, required=False)
    project_name = serializers.CharField(max_length=200, required=False, help_text="Needed for a site.")
    roles = serializers.ListField(
        child=serializers.CharField(max_length=30),
        max_length=len(first_run.OWN_ROLES),
        required=False,
        help_text=f"The caller's, besides quality engineer: {', '.join(first_run.OWN_ROLES)}.",
    )

    def perform(self, by: User, **data: Any) -> dict[str, str | None]:
        codes: dict[str, str | None] = dict.fromkeys(Scope.Kind.values)
        return codes | {scope.kind: scope.code for scope in first_run.set_up(by=by, **data)}


class NewOrder(Write):
    """For a factory's engineer: the project of this name, made and linked if it is new. Send its file to `imports`."""

    answer = ProjectSerializer
    factory = ScopeCode()
    name = serializers.CharField(max_length=200)
    code = serializers.CharField(max_length=30, required=False)
    standard = serializers.CharField(max_length=60, required=False, help_text="When left out: the factory's.")
    standard_version = serializers.IntegerField(min_value=1, max_value=9999, required=False, help_text=_NEWEST)

    def perform(self, by: User, **data: Any) -> Project:
        return first_run.take_order(by=by, id=self.write_id, **data)


class SetUpViewSet(viewsets.ViewSet):
    create = create_with(NewSetUp)


class OrderViewSet(viewsets.ViewSet):
    create = create_with(NewOrder)


class FirstStepSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    title = serializers.CharField()
    done = serializers.BooleanField()


class FirstTaskSerializer(serializers.Serializer[Any]):
    hint = serializers.CharField()
    open_items = BlockerSerializer(many=True)


@extend_schema_serializer(many=False)
class FirstStepsSerializer(serializers.Serializer[Any]):
    goal = serializers.CharField()
    steps = FirstStepSerializer(many=True, help_text="Empty once there is a document.")
    task = FirstTaskSerializer(allow_null=True, help_text="Of the first step that is not done.")
    document = serializers.UUIDField(source="document.pk", allow_null=True)


class FirstStepsViewSet(viewsets.ViewSet):
    """How far a factory or project has come towards its first document."""

    @extend_schema(parameters=[_SCOPE], responses=FirstStepsSerializer)
    def list(self, request: Request, **route: str) -> Response:
        return Response(FirstStepsSerializer(way_of(_scope_of(request), person(request))).data)


class LackingValuesSerializer(serializers.Serializer[Any]):
    piece_type = serializers.UUIDField()
    mark = serializers.CharField()
    lacks = serializers.ListField(child=serializers.CharField())


class ProposedMouldSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    kind = serializers.CharField()
    length = Quantity()
    width = Quantity()
    thickness = Quantity()
    marks = serializers.ListField(source="types", child=serializers.CharField())


class NeededLotSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    reason = serializers.CharField()
    lot = serializers.UUIDField(source="lot.pk", allow_null=True)
    state = serializers.CharField(allow_null=True)


@extend_schema_serializer(many=False)
class PreparationsSerializer(serializers.Serializer[Any]):
    types = LackingValuesSerializer(many=True, help_text="Patch each piece type with what it lacks.")
    moulds = ProposedMouldSerializer(many=True, help_text="Post each to `moulds` to add it.")
    lots = NeededLotSerializer(many=True)
    lacks_plates = serializers.BooleanField()


class PreparationsViewSet(viewsets.ViewSet):
    """What a factory needs for the pieces that it has yet to make."""

    @extend_schema(parameters=[_SCOPE], responses=PreparationsSerializer)
    def list(self, request: Request, **route: str) -> Response:
        factory = _scope_of(request, kind=Scope.Kind.FACTORY)
        types = preparing.types_to_make(factory)
        lacking = ({"piece_type": one.pk, "mark": one.mark, "lacks": preparing.lacking_values(one)} for one in types)
        found = {
            "types": [one for one in lacking if one["lacks"]],
            "moulds": preparing.proposed_moulds(factory, types),
            "lots": preparing.lots_needed(factory, types),
            "lacks_plates": preparing.lacks_plates(factory, types),
        }
        return Response(PreparationsSerializer(found).data)


ROUTES = {
    "set-ups": SetUpViewSet,
    "orders": OrderViewSet,
    "first-steps": FirstStepsViewSet,
    "preparations": PreparationsViewSet,
}
