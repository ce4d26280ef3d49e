"""Confirming a pack's tables against the book, and what moving to another pack would change."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.kit.fields import ScopeCode
from api.kit.serializers import RECORD_FIELDS, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, person
from api.standards import WholeList
from inspections.acceptance.moving import preview_move
from inspections.core.models import Scope, User
from inspections.register.confirmed import reusable, table_states
from inspections.register.models import Confirmation
from inspections.register.queries import pack_of
from inspections.workflows.settings import confirm_table, reuse_confirmations
from tolerances.calculators import for_json
from tolerances.correcting import figures_of
from tolerances.figures import MAX_LENGTH
from tolerances.listing import provision_json


class OneScope(serializers.Serializer[Any]):
    scope = serializers.CharField(help_text="The code of a project or factory.")


class MoveQuery(OneScope):
    standard = serializers.CharField(max_length=60)
    version = serializers.IntegerField(min_value=1, max_value=9999)


def _asked(request: Request, query: type[OneScope]) -> tuple[Scope, dict[str, Any]]:
    checked = query(data=request.query_params)
    checked.is_valid(raise_exception=True)
    asked = checked.validated_data
    return get_object_or_404(Scope.objects.visible_to(person(request)), code=asked["scope"]), asked


class TablesToConfirm(APIView):
    @extend_schema(parameters=[OneScope], responses=WholeList)
    def get(self, request: Request) -> Response:
        """Each table with its rows and cells, how many rows are `left`, and a confirmation that could be reused."""
        scope = _asked(request, OneScope)[0]
        pack, offered, results = pack_of(scope), reusable(scope, person(request)), []
        for state in table_states(scope):
            table = state.table
            rows = [
                provision_json(one) | {"figures": {cell.name: cell.value for cell in figures_of(pack, one.key)}}
                for one in table.provisions
            ]
            other = offered[table.key][1] if table.key in offered else None
            shown = other and {
                name: getattr(other, name) for name in ("id", "book", "checked_by", "checked_at", "figures")
            }
            results.append(
                {"key": table.key, "name": table.title.as_json(), "left": state.left, "rows": rows, "reusable": shown}
            )
        return Response({"next": None, "results": results})


class StandardChanges(APIView):
    @extend_schema(parameters=[MoveQuery], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request) -> Response:
        """What would change if the scope moved to this pack. To move, change its `standard` and `standard_version`."""
        scope, asked = _asked(request, MoveQuery)
        move = preview_move(scope, asked["standard"], asked["version"])
        changes = [
            {"how": one.how, "where": one.where.as_json()}
            | {name: side and provision_json(side) for name, side in (("before", one.before), ("after", one.after))}
            for one in move.changes
        ]
        return Response(
            {
                "changes": changes,
                "lapsing": [one.key for one in move.lapsing],
                "to_inspect_again": [{"form": for_json(form), "subjects": n} for form, n in move.to_inspect_again],
                "lots_staying": move.lots_staying,
                "to_confirm": [table.key for table in move.to_confirm],
            }
        )


class TableConfirmationSerializer(RecordSerializer):
    class Meta:
        model = Confirmation
        fields = [
            *RECORD_FIELDS,
            "table",
            "book",
            "note",
            "provisions",
            "figures",
            "checked_by",
            "checked_at",
            "reused",
        ]


class NewTableConfirmation(Write):
    """Correct a table's cells and confirm it. A cell that is left out is confirmed as it now stands."""

    answer = TableConfirmationSerializer
    scope = ScopeCode()
    table = serializers.CharField(max_length=130, help_text="A `key` from `tables-to-confirm`.")
    book = serializers.CharField(max_length=200, help_text="The printed copy that it was checked against.")
    figures = serializers.DictField(
        child=serializers.DictField(child=serializers.CharField(max_length=MAX_LENGTH, allow_blank=True)),
        required=False,
        help_text='By row and cell, as printed: {"gb-precast/9.2.7/hole-size": {"limit.1": "+10, -5"}}.',
    )
    note = serializers.CharField(max_length=500, required=False, allow_blank=True)
    offer = serializers.BooleanField(default=False, help_text="Let your company reuse it on its other projects.")

    def perform(self, by: User, **data: Any) -> Confirmation:
        return confirm_table(by=by, id=self.write_id, **data)


class ReuseTableConfirmations(Write):
    """Take over confirmations that `tables-to-confirm` gives as `reusable`."""

    answer = TableConfirmationSerializer
    scope = ScopeCode()
    confirmations = serializers.ListField(
        child=serializers.UUIDField(), required=False, max_length=400, help_text="By default, all of them."
    )

    def perform(self, by: User, **data: Any) -> list[Confirmation]:
        return list(reuse_confirmations(by=by, **data))


class TableConfirmationViewSet(RecordViewSet):
    """Every confirmation of a table. The newest for each table applies."""

    queryset = Confirmation.objects.all()
    serializer_class = TableConfirmationSerializer
    filterset_fields = ["table"]
    create = create_with(NewTableConfirmation)
    reuse = act_with(ReuseTableConfirmations, "reuse", detail=False, many=True)


ROUTES = {"table-confirmations": TableConfirmationViewSet}

urlpatterns = [
    path("tables-to-confirm/", TablesToConfirm.as_view(), name="tables-to-confirm"),
    path("standard-changes/", StandardChanges.as_view(), name="standard-changes"),
]
