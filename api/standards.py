"""The packs, a scope's decisions on their rules, and the calculators."""

from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.kit.fields import ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, create_with, person
from inspections.core.access import ENGINEERS, has_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.register.confirmed import confirmed
from inspections.register.models import CompanyPack, RuleOverride
from inspections.register.queries import decisions, pack_of, packs_offered
from inspections.workflows.settings import decide_rule, load_company_pack
from tolerances import registry
from tolerances.calculators import calculate, calculators, for_json
from tolerances.errors import InputError
from tolerances.listing import pack_json, provision_json, rule_json
from tolerances.provisions import provisions, unconfirmed

DECISION = ["rule", "lower", "upper", "document", "note"]


class WholeList(serializers.Serializer[Any]):
    next = serializers.CharField(allow_null=True, help_text="Always null: the list is short.")
    results = serializers.ListField(child=serializers.DictField())


class ScopeQuery(serializers.Serializer[Any]):
    scope = serializers.CharField(required=False, help_text="The code of a project or factory, for its own packs.")


class PackQuery(ScopeQuery):
    version = serializers.IntegerField(
        required=False,
        min_value=1,
        max_value=9999,
        help_text="By default the first of a built-in pack, and the newest of a company's.",
    )


def _asked(request: Request, query: type[ScopeQuery]) -> tuple[Scope | None, dict[str, Any]]:
    checked = query(data=request.query_params)
    checked.is_valid(raise_exception=True)
    code = checked.validated_data.get("scope")
    scope = get_object_or_404(Scope.objects.visible_to(person(request)), code=code) if code else None
    return scope, checked.validated_data


def _listed(results: list[Any]) -> Response:
    return Response({"next": None, "results": results})


class Standards(APIView):
    @extend_schema(operation_id="standards_list", parameters=[ScopeQuery], responses=WholeList)
    def get(self, request: Request) -> Response:
        """The built-in packs, and those loaded in a scope."""
        loaded = [pack for pack in packs_offered(_asked(request, ScopeQuery)[0]) if pack.status == "company"]
        return _listed([pack_json(pack) for pack in (*registry.standards(), *loaded)])


class Standard(APIView):
    @extend_schema(parameters=[PackQuery], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, key: str) -> Response:
        """One pack with its tables, rules, forms, and its sampling plans, specimen plans and lot items."""
        scope, asked = _asked(request, PackQuery)
        try:
            pack = pack_of(scope, key, asked.get("version")) if scope else registry.load_pack(key, asked.get("version"))
        except InputError:
            raise Http404 from None
        return Response(
            pack_json(pack)
            | {
                "tables": [{"key": table.key, "name": table.name.as_json()} for table in pack.tables.values()],
                "rules": [rule_json(rule) for rule in pack.rules.values()],
                "forms": [for_json(dict(form)) for form in pack.forms.values()],
                "plans": [provision_json(plan) for plan in provisions(pack).values() if plan.is_plan],
            }
        )


class RulesToConfirm(APIView):
    @extend_schema(parameters=[ScopeQuery], responses=WholeList)
    def get(self, request: Request) -> Response:
        """What in the scope's pack was not read in the standard's text, with the decision on each. Needs `scope`."""
        scope = _asked(request, ScopeQuery)[0]
        if scope is None:
            raise Refusal(_("Give the code of a project or factory."), field="scope", code="required")
        decided = dict.fromkeys(confirmed(scope, pack_of(scope)), "confirmed")
        decided |= {key: row.decision for key, row in decisions(scope).items()}
        listed = unconfirmed(pack_of(scope), design=scope.is_project)
        return _listed([provision_json(one) | {"decision": decided.get(one.key)} for one in listed])


class Calculators(APIView):
    @extend_schema(operation_id="calculators_list", responses=WholeList)
    def get(self, request: Request) -> Response:
        """Each calculator, with the JSON Schema of its input."""
        return _listed(
            [
                {"name": name, "summary": calculator.summary.as_json(), "input": calculator.input.model_json_schema()}
                for name, calculator in calculators().items()
            ]
        )


class Calculation(APIView):
    @extend_schema(request=OpenApiTypes.OBJECT, responses=OpenApiTypes.OBJECT)
    def post(self, request: Request, name: str) -> Response:
        """Answer one question, as `precast-qa calc` does. The body is the question's `input`. Nothing is stored."""
        if name not in calculators():
            raise Http404
        return Response(calculate(name, request.data))


class CompanyPackSerializer(RecordSerializer):
    class Meta:
        model = CompanyPack
        fields = [*RECORD_FIELDS, "key", "version", "source"]


class NewCompanyPack(Write):
    """Check and keep a pack. It judges nothing until the scope's `standard` is changed to it."""

    answer = CompanyPackSerializer
    scope = ScopeCode()
    source = serializers.CharField(trim_whitespace=False, help_text="The pack's YAML text.")  # type: ignore[assignment]

    @classmethod
    def run(cls, data: Any, *, by: User, **more: Any) -> tuple[Any, bool]:
        """An engineer's pack is read here, before the write begins and takes the lock."""
        asked = cls(data=data, context={"by": by})
        if asked.is_valid() and has_role(by, asked.validated_data["scope"], *ENGINEERS):
            registry.parse_pack(asked.validated_data["source"], "pack.yaml")
        return super().run(data, by=by, **more)

    def perform(self, by: User, **data: Any) -> CompanyPack:
        return load_company_pack(by=by, id=self.write_id, **data)


class CompanyPackViewSet(RecordViewSet):
    """Packs that users loaded."""

    queryset = CompanyPack.objects.all()
    serializer_class = CompanyPackSerializer
    filterset_fields = ["key", "version"]
    create = create_with(NewCompanyPack)


class RuleDecisionSerializer(RecordSerializer):
    class Meta:
        model = RuleOverride
        fields = [*RECORD_FIELDS, "decision", *DECISION]


class NewRuleDecision(ModelWrite):
    """Confirm a rule against a printed copy (give no limits), set other limits, or go back to the standard."""

    answer = RuleDecisionSerializer
    scope = ScopeCode()
    withdraw = serializers.BooleanField(default=False)

    class Meta:
        model = RuleOverride
        fields = ["scope", *DECISION, "withdraw"]

    def perform(self, by: User, **data: Any) -> RuleOverride:
        return decide_rule(by=by, id=self.write_id, **data)


class RuleDecisionViewSet(RecordViewSet):
    """Every decision on a rule. The newest for each rule applies."""

    queryset = RuleOverride.objects.all()
    serializer_class = RuleDecisionSerializer
    filterset_fields = ["rule", "decision"]
    create = create_with(NewRuleDecision)


ROUTES = {"company-packs": CompanyPackViewSet, "rule-decisions": RuleDecisionViewSet}

urlpatterns = [
    path("standards/", Standards.as_view(), name="standards"),
    path("standards/<slug:key>/", Standard.as_view(), name="standard"),
    path("rules-to-confirm/", RulesToConfirm.as_view(), name="rules-to-confirm"),
    path("calculators/", Calculators.as_view(), name="calculators"),
    path("calculators/<slug:name>/", Calculation.as_view(), name="calculator"),
]
