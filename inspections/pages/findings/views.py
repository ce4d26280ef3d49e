from functools import cached_property
from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, RECORDERS
from inspections.core.errors import Blocker
from inspections.core.models import Scope, User
from inspections.pages.kit import Action, Badge, Column, EditPage, Form, FormPage, ListPage, Page, fields, form_for
from inspections.pages.sheets.views import SubjectRoute
from inspections.sheets.closing import why_not_by
from inspections.sheets.models import Disposition, Finding
from inspections.sheets.queries import with_references
from inspections.workflows import findings


def finding_badges(finding: Finding) -> list[Badge]:
    if not finding.is_open:
        return [Badge(_("Closed"))]
    overdue = finding.due_on and finding.due_on < finding.scope.today()
    return [
        Badge(_("Overdue") if overdue else _("Not closed"), "bad"),
        *([Badge(_("Serious defect"), "bad")] if finding.serious else []),
        *([Badge(_("Needs a ruling"), "warn")] if finding.needs_ruling else []),
    ]


FINDING_COLUMNS = [
    Column(_("No."), "reference", link=True),
    Column(_("Subject"), "subject"),
    Column(_("What is wrong"), "title"),
    Column(_("Owner"), "owner"),
    Column(_("Due"), "due_on"),
    Column(_("State"), finding_badges),
]


class FindingFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(
        label=_("State"),
        choices=[("open", _("Not closed")), ("closed", _("Closed"))],
        method=lambda findings, name, value: findings.filter(closed_at__isnull=value == "open"),
    )

    class Meta:
        model = Finding
        fields = ["owner", "disposition"]


class Findings(ListPage):
    model = Finding
    title = _("Findings")
    related = ["subject", "owner", "scope"]
    search = ["searched_reference", "subject__code", "title__zh", "title__en"]
    filters = FindingFilters
    columns = FINDING_COLUMNS
    empty = _("No failure has been found. Each failing item opens a finding here.")

    def queryset(self) -> QuerySet[Finding]:
        return with_references(super().queryset())

    def actions(self) -> list[Action]:
        return [Action(_("Holds"), self.url("holds"))]


class OneFinding(Page):
    model = Finding
    related = ["subject", "sheet"]
    section = "findings"

    def workplaces(self) -> list[Scope]:
        return findings.workplaces(self.record)


class FindingPage(OneFinding):
    template_name = "findings/finding.html"

    @cached_property
    def steps(self) -> list[Blocker]:
        """What stands between this person and closing it."""
        if not self.record.is_open:
            return []
        reason = self.may(*findings.CLOSERS) and why_not_by(self.record, self.user)
        return [*findings.closing_blockers(self.record), *([Blocker(reason)] if reason else [])]

    def status(self) -> list[Badge]:
        return finding_badges(self.record)

    def actions(self) -> list[Action | None]:
        finding = self.record
        if not finding.is_open:
            return []
        ready = not self.steps
        sheet = finding.sheet
        again = sheet and self.url("sheet-new", finding.subject_id, sheet.stage, standard=sheet.pack_name)
        return [
            self.action(
                _("Set disposition"), self.url("finding-plan"), findings.CLOSERS, primary=not finding.disposition
            ),
            self.action(_("Record the repair"), self.url("finding-repair"), RECORDERS),
            self.action(_("Inspect again"), again, RECORDERS) if again else None,
            self.action(_("Give a ruling"), self.url("finding-ruling"), ENGINEERS) if finding.gross else None,
            self.action(_("Close the finding"), self.url("finding-close"), findings.CLOSERS, primary=ready),
        ]

    def facts(self) -> list[tuple[object, object]]:
        finding = self.record
        found = (_("Found by"), finding.sheet or finding.source_for(self.user))
        shown = [*fields(finding, "subject"), found, *fields(finding, "created_by", "created_at", "owner", "due_on")]
        later = fields(finding, "disposition", "plan", "document", "report")
        later += fields(finding, "repair_note", "repaired_by", "repaired_on", "repaired_at", "ruling")
        later += fields(finding, "ruled_by", "reinspection", "closed_by", "closed_at", "closing_note")
        return shown + [(label, value) for label, value in later if value]

    def context(self) -> dict[str, Any]:
        return {"steps": self.steps}


class ReportForm(Form):
    description = forms.CharField(
        label=_("What is wrong"), max_length=findings.MAX_DESCRIPTION, widget=forms.Textarea({"rows": 3})
    )
    serious = forms.BooleanField(label=_("A serious defect: it fails the lot until it is closed"), required=False)


class NewFinding(SubjectRoute, FormPage):
    form_class = ReportForm
    roles = findings.REPORTERS
    section = "findings"

    def get_title(self) -> str:
        return _("Report a finding on %(subject)s") % {"subject": self.record}

    def perform(self, **data: Any) -> Finding:
        return findings.report_finding(self.record, by=self.user, **data)


class PlanForm(form_for(Finding, "disposition", "document", "report", "owner", "due_on", "plan")):  # type: ignore[misc]
    own_choices = ("owner",)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        members = User.objects.filter(is_active=True, memberships__scope__in=self.page.workplaces())
        self.fields["owner"].queryset = members.distinct()
        self.fields["disposition"].choices = [
            c for c in self.fields["disposition"].choices if c[0] != Disposition.CORRECTED
        ]
        self.fields["plan"].widget = forms.Textarea({"rows": 3})


class FindingStep(OneFinding, EditPage):
    @property
    def intro(self) -> str:
        return f"{self.record.subject} · {self.record}"


class PlanFinding(FindingStep):
    title = _("Set disposition")
    form_class = PlanForm
    roles = findings.CLOSERS

    def perform(self, **data: Any) -> Finding:
        return findings.plan_finding(self.record, by=self.user, **data)


class RepairForm(form_for(Finding, "repair_note", "repaired_on")):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # A second repair must not inherit the day of the first.
        self.initial["repaired_on"] = self.page.record.scope.today()


class RecordRepair(FindingStep):
    title = _("Record the repair")
    form_class = RepairForm
    roles = RECORDERS

    def perform(self, **data: Any) -> Finding:
        return findings.record_repair(self.record, by=self.user, **data)


class RulingForm(Form):
    ruling = forms.CharField(
        label=_("Why it affects neither strength, fit nor use"), max_length=2000, widget=forms.Textarea({"rows": 3})
    )


class GiveRuling(FindingStep):
    title = _("Give a ruling")
    form_class = RulingForm
    roles = ENGINEERS

    def perform(self, **data: Any) -> Finding:
        return findings.give_ruling(self.record, by=self.user, **data)


class CloseFinding(FindingStep):
    title = submit = _("Close the finding")
    form_class = form_for(Finding, "closing_note")
    roles = findings.CLOSERS

    def facts(self) -> list[tuple[object, object]]:
        return fields(self.record, "disposition", "document", "report", "repaired_by")

    def perform(self, **data: Any) -> Finding:
        return findings.close_finding(self.record, by=self.user, **data)
