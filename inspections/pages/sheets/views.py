from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, RECORDERS, SUPERVISING_ENGINEERS
from inspections.core.models import Scope, Subject
from inspections.pages.kit import Action, Badge, Column, Form, FormPage, ListPage, Page, badge, fields
from inspections.pages.kit.names import standard_name
from inspections.sheets.models import Sheet
from inspections.sheets.queries import lines_of
from inspections.workflows import sheets

REVIEWERS = (*ENGINEERS, *SUPERVISING_ENGINEERS)


def sheet_badges(sheet: Sheet) -> list[Badge]:
    state = Badge(sheet.get_state_display(), "warn" if sheet.state == Sheet.State.PENDING else "plain")
    return [
        *([badge(sheet.verdict)] if sheet.state == Sheet.State.CURRENT else [state]),
        *([Badge(_("Flagged"), "warn")] if sheet.flags else []),
    ]


SHEET_COLUMNS = [
    Column(_("Form"), "blank.name", link=True),
    Column(_("Subject"), "subject"),
    Column(_("Date"), "inspected_on"),
    Column(_("Inspector"), "inspector_name"),
    Column(_("Verdict"), sheet_badges),
]


class Sheets(ListPage):
    model = Sheet
    title = _("Sheets")
    related = ["subject"]
    search = ["subject__code", "inspector_name"]
    filters = ["verdict", "state", "source"]
    columns = SHEET_COLUMNS
    empty = _("Nothing has been inspected yet. Open a piece and choose an inspection, or import a file of readings.")


class SubjectRoute(Page):
    """A page whose route names any Subject. `record` is the piece, mould or lot itself."""

    model = Subject

    def locate(self) -> None:
        super().locate()
        self.record = self.record.target


class SubjectPage(SubjectRoute):
    def get(self, request: HttpRequest) -> HttpResponseBase:
        return redirect(self.record.get_absolute_url() or self.url("sheets", self.scope.code, q=self.record.code))


class OneSheet(Page):
    model = Sheet
    related = ["subject"]
    section = "sheets"

    def workplaces(self) -> list[Scope]:
        places: list[Scope] = self.record.subject.target.workplaces(self.record.stage)
        return places


class SheetPage(OneSheet):
    template_name = "sheets/sheet.html"

    def status(self) -> list[Badge]:
        return sheet_badges(self.record)

    def actions(self) -> list[Action | None]:
        sheet = self.record
        if sheet.state == Sheet.State.PENDING and sheet.created_by != self.user:
            return [self.action(_("Review the correction"), self.url("sheet-review"), REVIEWERS, primary=True)]
        if sheet.state != Sheet.State.CURRENT or sheet.source == Sheet.Source.DERIVED:
            return []
        again = self.url("sheet-new", sheet.subject_id, sheet.stage, standard=sheet.pack_name)
        label = _("Inspect again") if sheet.verdict != "incomplete" else _("Enter the rest")
        return [
            self.action(label, again, RECORDERS, primary=sheet.verdict != "pass"),
            self.action(_("Correct"), self.url("sheet-correct"), RECORDERS),
            self.action(_("Withdraw"), self.url("sheet-withdraw"), RECORDERS),
        ]

    def facts(self) -> list[tuple[object, object]]:
        sheet = self.record
        instrument = sheet.instrument
        seen = instrument if instrument and instrument.scope_id in self.user.roles else str(instrument or "")
        shown = fields(sheet, "subject", "inspected_on", "inspector_name", "source", "created_by", "created_at")
        shown += [(_("Instrument"), seen), (_("Standard"), standard_name(sheet.standard, sheet.standard_version))]
        rare = ("device_time", "note", "corrects", "correction_reason", "reviewed_by", "review_note")
        return shown + [(label, value) for label, value in fields(sheet, *rare) if value]

    def context(self) -> dict[str, Any]:
        lines = lines_of(self.record)
        return {
            "lines": lines,
            "blank_count": sum(line.result is None for line in lines),
            "corrections": self.record.corrections.exclude(state=Sheet.State.REJECTED),
        }


class ReasonForm(Form):
    reason = forms.CharField(label=_("Reason"), max_length=500)


class WithdrawSheet(OneSheet, FormPage):
    title = _("Withdraw this sheet")
    intro = _(
        "For a sheet entered on the wrong subject. It stays visible. If it holds a failure, a second person must agree."
    )
    form_class = ReasonForm
    roles = RECORDERS
    submit = _("Withdraw")

    def perform(self, **data: Any) -> None:
        sheets.correct_sheet(self.record, [], by=self.user, reason=data["reason"])


class ReviewForm(Form):
    approve = forms.TypedChoiceField(
        label=_("Decision"),
        choices=[("yes", _("Approve: the failure was a slip in the record")), ("no", _("Reject: the failure stands"))],
        coerce="yes".__eq__,
        widget=forms.RadioSelect,
    )
    note = forms.CharField(label=_("Note"), max_length=500, required=False)


class ReviewCorrection(OneSheet, FormPage):
    title = _("Review the correction")
    form_class = ReviewForm
    roles = REVIEWERS

    def facts(self) -> list[tuple[object, object]]:
        original = self.record.corrects
        failures = original.findings.all() if original else None
        return [*fields(self.record, "corrects", "created_by", "correction_reason"), (_("Findings"), failures)]

    def perform(self, **data: Any) -> Sheet:
        return sheets.review_correction(self.record, by=self.user, **data)
