from typing import Any

import django_filters
from rest_framework import serializers

from api.kit.fields import Reference, Wording
from api.kit.filtering import RecordFilters
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with
from inspections.core.models import Subject, User
from inspections.sheets.models import Finding, Hold
from inspections.sheets.queries import with_references
from inspections.workflows import findings


class FindingSerializer(RecordSerializer):
    code = serializers.CharField()
    reference = serializers.CharField(help_text="Unique everywhere, where `code` is unique only in its own scope.")
    title = Wording()
    is_open = serializers.BooleanField()
    needs_ruling = serializers.BooleanField()

    class Meta:
        model = Finding
        fields = [
            *RECORD_FIELDS,
            *("code", "subject", "cause", "title", "rule", "location", "serious", "gross", "is_open", "needs_ruling"),
            *Finding.mutable,
            "reference",
        ]


class NewFinding(Write):
    """Report something wrong that no sheet asks about. A failing reading opens its finding by itself."""

    answer = FindingSerializer

    subject = Reference(queryset=Subject.objects.all())
    description = serializers.CharField(max_length=findings.MAX_DESCRIPTION)
    serious = serializers.BooleanField(default=False)

    def perform(self, by: User, **data: Any) -> Finding:
        return findings.report_finding(data.pop("subject").target, by=by, id=self.write_id, **data)


class FindingPlan(ModelWrite):
    answer = FindingSerializer

    class Meta:
        model = Finding
        fields = ["owner", "due_on", "disposition", "plan", "document", "report"]

    def perform(self, by: User, **data: Any) -> Finding:
        return findings.plan_finding(self.record, by=by, **data)


class Repair(Write):
    """Record that the caller has done the repair."""

    answer = FindingSerializer
    repair_note = serializers.CharField(max_length=2000)
    repaired_on = serializers.DateField(required=False, help_text="Today, unless given.")

    def perform(self, by: User, **data: Any) -> Finding:
        return findings.record_repair(self.record, by=by, **data)


class Ruling(Write):
    """Rule that a large deviation affects neither strength, fit nor use."""

    answer = FindingSerializer
    ruling = serializers.CharField(max_length=2000)

    def perform(self, by: User, **data: Any) -> Finding:
        return findings.give_ruling(self.record, by=by, **data)


class Closing(Write):
    """Close it on its disposition. The caller did not repair it, inspect it again or propose its concession."""

    answer = FindingSerializer
    closing_note = serializers.CharField(max_length=2000, required=False, allow_blank=True)

    def perform(self, by: User, **data: Any) -> Finding:
        return findings.close_finding(self.record, by=by, **data)


class FindingFilters(RecordFilters):
    open = django_filters.BooleanFilter("closed_at", "isnull")

    class Meta:
        model = Finding
        fields = ["subject", "sheet", "cause", "disposition", "serious"]


class FindingViewSet(RecordViewSet):
    """Nonconformances and their dispositions."""

    queryset = with_references(Finding.objects.all())
    serializer_class = FindingSerializer
    joined = ("scope", "created_by", "owner", "repaired_by", "ruled_by", "closed_by")
    filterset_class = FindingFilters
    search_fields = ["searched_reference", "subject__code"]
    create = create_with(NewFinding)
    partial_update = edit_with(FindingPlan)
    repair = act_with(Repair, "repair")
    ruling = act_with(Ruling, "ruling")
    close = act_with(Closing, "close")


class HoldSerializer(RecordSerializer):
    reason = Wording()

    class Meta:
        model = Hold
        fields = [*RECORD_FIELDS, "subject", "reason", "by_supervisor", *Hold.mutable]


class NewHold(Write):
    answer = HoldSerializer

    subject = Reference(queryset=Subject.objects.all())
    reason = serializers.CharField(max_length=findings.MAX_REASON)

    def perform(self, by: User, **data: Any) -> Hold:
        return findings.hold_subject(data.pop("subject").target, by=by, id=self.write_id, **data)


class Lifting(Write):
    answer = HoldSerializer
    note = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> Hold:
        return findings.lift_hold(self.record, by=by, **data)


class HoldFilters(RecordFilters):
    active = django_filters.BooleanFilter("lifted_at", "isnull")

    class Meta:
        model = Hold
        fields = ["subject"]


class HoldViewSet(RecordViewSet):
    """A held subject stops at every hold point, and its lot cannot pass."""

    queryset = Hold.objects.all()
    serializer_class = HoldSerializer
    joined = ("scope", "created_by", "lifted_by")
    filterset_class = HoldFilters
    search_fields = ["subject__code"]
    create = create_with(NewHold)
    lift = act_with(Lifting, "lift")


ROUTES = {"findings": FindingViewSet, "holds": HoldViewSet}
