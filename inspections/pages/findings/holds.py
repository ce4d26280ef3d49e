from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Scope
from inspections.pages.kit import Badge, Column, Form, FormPage, ListPage, fields
from inspections.pages.sheets.views import ReasonForm, SubjectRoute
from inspections.sheets.models import Hold
from inspections.workflows.findings import HOLDERS, hold_subject, lift_hold


class Holds(ListPage):
    model = Hold
    title = _("Holds")
    section = "findings"
    related = ["subject"]
    search = ["subject__code"]
    empty = _("Nothing has been held.")
    columns = [
        Column(_("Subject"), "subject"),
        Column(_("Reason"), "reason"),
        Column(_("Time"), "created_at"),
        Column(_("State"), lambda hold: Badge(_("Lifted")) if hold.lifted_at else Badge(_("Held"), "bad")),
        Column(_("Why it was lifted"), "lifting_note"),
    ]


class NewHold(SubjectRoute, FormPage):
    intro = _("It then stops at every hold point, and its lot cannot pass, until an engineer lifts the hold.")
    form_class = ReasonForm
    roles = HOLDERS
    submit = _("Hold it")

    def get_title(self) -> str:
        return _("Hold %(subject)s") % {"subject": self.record}

    def perform(self, **data: Any) -> None:
        hold_subject(self.record, by=self.user, **data)


class LiftForm(Form):
    note = forms.CharField(label=_("Why it is lifted"), max_length=500)


class LiftHold(FormPage):
    model = Hold
    title = submit = _("Lift the hold")
    form_class = LiftForm
    roles = HOLDERS

    def workplaces(self) -> list[Scope]:
        places: list[Scope] = self.record.subject.target.workplaces()
        return places

    def facts(self) -> list[tuple[object, object]]:
        return [*fields(self.record, "subject", "reason"), (_("Found by"), self.record.source_for(self.user))]

    def back_url(self) -> str:
        return self.url("subject", self.record.subject_id)

    def perform(self, **data: Any) -> None:
        lift_hold(self.record, by=self.user, **data)
