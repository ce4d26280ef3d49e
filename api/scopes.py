from typing import Any, ClassVar

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.fields import ScopeCode, Username
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with, person
from inspections.core.models import ConflictingWrite, LedgerEntry, Membership, Role, Scope, Supply, User
from inspections.register.models import Factory, Project
from inspections.workflows.settings import (
    add_member,
    add_supplier,
    create_factory,
    create_project,
    edit_scope,
    remove_member,
    vouch_for,
)

SETTINGS = ["name", "standard", "standard_version", "time_zone"]
LATEST_VERSION = {
    "standard_version": {
        "required": False,
        "help_text": "When left out: version 1 of a built-in pack, or the newest of a company's.",
    }
}


class ProjectSerializer(RecordSerializer):
    class Meta:
        model = Project
        fields = ["id", "code", *SETTINGS, *Project.DETAILS, "asks_for_papers", "is_demo", "created_at"]


class FactorySerializer(RecordSerializer):
    class Meta:
        model = Factory
        fields = ["id", "code", *SETTINGS, "organisation", "is_demo", "created_at"]


class NewProject(ModelWrite):
    """For an administrator, who becomes its first quality engineer."""

    answer = ProjectSerializer

    class Meta:
        model = Project
        fields = ["code", *SETTINGS, *Project.DETAILS, "asks_for_papers"]
        extra_kwargs = LATEST_VERSION

    def perform(self, by: User, **data: Any) -> Project:
        return create_project(by=by, id=self.write_id, **data)


class NewFactory(ModelWrite):
    """For an administrator, who becomes its first quality engineer."""

    answer = FactorySerializer
    short_way = serializers.BooleanField(required=False, help_text="Record extremes in place of every point.")

    class Meta:
        model = Factory
        fields = ["code", *SETTINGS, "organisation", "short_way"]
        extra_kwargs = LATEST_VERSION

    def perform(self, by: User, **data: Any) -> Factory:
        return create_factory(by=by, id=self.write_id, **data)


class EditProject(ModelWrite):
    """A change of standard applies to later sheets and lots."""

    answer: ClassVar[Any] = ProjectSerializer

    class Meta:
        model: Any = Project
        fields = [*SETTINGS, *Project.DETAILS, "asks_for_papers"]

    def perform(self, by: User, **data: Any) -> Scope:
        changed: Scope = edit_scope(self.record, by=by, **data)
        return changed


class EditFactory(EditProject):
    answer = FactorySerializer

    class Meta:
        model = Factory
        fields = [*SETTINGS, "organisation"]


class LedgerEntrySerializer(RecordSerializer):
    class Meta:
        model = LedgerEntry
        fields = ["number", "at", "by", "action", "record_type", "record_id", "content", "note", "hash"]


class ScopeViewSet(RecordViewSet):
    lookup_field = "code"
    lookup_value_regex = "[A-Za-z0-9_-]+"
    joined = ()
    filterset_fields = ["standard"]
    search_fields = ["code", "name"]

    @extend_schema(responses=LedgerEntrySerializer(many=True))
    @action(detail=True, filter_backends=[])
    def ledger(self, request: Request, code: str) -> Response:
        """Every write, newest first."""
        entries = LedgerEntry.objects.filter(scope=self.get_object()).select_related("by")
        self.ordering = ("-number",)
        return self.get_paginated_response(LedgerEntrySerializer(self.paginate_queryset(entries), many=True).data)


class ProjectViewSet(ScopeViewSet):
    """Projects, by their code."""

    queryset = Project.objects.all()
    serializer_class = ProjectSerializer
    create = create_with(NewProject)
    partial_update = edit_with(EditProject)


class FactoryViewSet(ScopeViewSet):
    """Factories, by their code."""

    queryset = Factory.objects.all()
    serializer_class = FactorySerializer
    create = create_with(NewFactory)
    partial_update = edit_with(EditFactory)


class MemberSerializer(RecordSerializer):
    class Meta:
        model = Membership
        fields = [*RECORD_FIELDS, "user", "role", "awaits_voucher", "vouched_by", "vouched_at"]


class ManagedScope(ScopeCode):
    def get_queryset(self) -> Any:
        return Scope.objects.all() if getattr(self.context.get("by"), "is_superuser", False) else super().get_queryset()


class NewMember(Write):
    """Give a person a role. One who is to act for the supervising firm may then await a voucher."""

    answer = MemberSerializer

    scope = ManagedScope()
    user = Username()
    role = serializers.ChoiceField(Role.choices)

    def perform(self, by: User, **data: Any) -> Membership:
        return add_member(by=by, id=self.write_id, **data)


class VouchForMember(Write):
    """For an administrator, or a confirmed supervising engineer of the member's firm. The role then counts."""

    answer = MemberSerializer

    def perform(self, by: User, **data: Any) -> Membership:
        return vouch_for(self.record, by=by)


class RemoveMember(Write):
    """Take the role away. What the person has recorded stays."""

    def perform(self, by: User, **data: Any) -> None:
        remove_member(self.record, by=by)


class MemberViewSet(RecordViewSet):
    """Who holds which role. An administrator sees those of every project and factory."""

    queryset = Membership.objects.all()
    serializer_class = MemberSerializer
    joined = ("scope", "created_by", "user", "vouched_by")
    filterset_fields = ["role", "awaits_voucher"]
    search_fields = ["user__username", "user__full_name"]
    create = create_with(NewMember)
    vouch = act_with(VouchForMember, "vouch")
    remove = act_with(RemoveMember, "remove")

    def get_queryset(self) -> Any:
        if not getattr(self, "swagger_fake_view", False) and person(self.request).is_superuser:
            return Membership.objects.select_related(*self.joined)
        return super().get_queryset()


class SupplierSerializer(RecordSerializer):
    class Meta:
        model = Supply
        fields = [*RECORD_FIELDS, "factory"]


class NewSupplier(Write):
    """Let a factory make pieces for a project. The caller is an engineer of the one and a member of the other."""

    answer = SupplierSerializer

    scope = ScopeCode()
    factory = ScopeCode()

    def perform(self, by: User, **data: Any) -> Supply:
        return add_supplier(data["scope"], data["factory"], by=by, id=self.write_id)


class SupplierViewSet(RecordViewSet):
    """The factories that supply each project."""

    queryset = Supply.objects.all()
    serializer_class = SupplierSerializer
    joined = ("scope", "created_by", "factory")
    create = create_with(NewSupplier)


class ConflictSerializer(RecordSerializer):
    class Meta:
        model = ConflictingWrite
        fields = [*RECORD_FIELDS, "receipt", "content"]


class ConflictViewSet(RecordViewSet):
    """Content that arrived under an id (`receipt`) already used for other content."""

    queryset = ConflictingWrite.objects.all()
    serializer_class = ConflictSerializer
    filterset_fields = ["receipt"]


ROUTES = {
    "projects": ProjectViewSet,
    "factories": FactoryViewSet,
    "members": MemberViewSet,
    "suppliers": SupplierViewSet,
    "conflicts": ConflictViewSet,
}
