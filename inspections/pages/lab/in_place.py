"""A laboratory's test of the work, in place of a lost or void set."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.lab.models import InPlaceTest
from inspections.pages.kit import Badge, Form, FormPage, fields, form_for
from inspections.pages.lab.results import SetForm
from inspections.workflows.laboratory import REVIEWERS, record_in_place_test, review_in_place_test
from tolerances.numbers import plain

_TONES = {"pending": "wait", "confirmed": "good", "rejected": "plain", "failed": "bad"}


def in_place_card(test: InPlaceTest) -> dict[str, Any]:
    """For `lab/result.html`."""
    stated = [name for name in ("commissioned_by", "method", "reviewed_by", "review_note") if getattr(test, name)]
    return {
        "strength": _("Test of the work: %(strength)s MPa") % {"strength": plain(test.strength_mpa)},
        "badges": [Badge(test.get_state_display(), _TONES[test.state])],
        "details": fields(test, "laboratory", "report", "tested_on", "created_by", "created_at", *stated),
    }


class RecordInPlaceTest(SetForm):
    form_class = form_for(InPlaceTest, "laboratory", "commissioned_by", "report", "method", "tested_on", "strength_mpa")
    title = _("Enter a test of the work")
    intro = _(
        "A qualified laboratory's test of the work itself answers for a lost or void set, once a second person "
        "confirms its report. A result under the required strength opens a finding."
    )

    def perform(self, **data: Any) -> object:
        return record_in_place_test(self.record, by=self.user, id=self.write_id, **data)


class ConfirmationForm(Form):
    approve = forms.TypedChoiceField(
        label=_("Decision"),
        widget=forms.RadioSelect,
        choices=[("yes", _("The report answers for this set")), ("no", _("It does not"))],
        coerce=lambda answer: answer == "yes",
    )
    note = forms.CharField(label=_("Note"), max_length=500, required=False)


class ReviewInPlaceTest(FormPage):
    template_name = "lab/review.html"
    model = InPlaceTest
    form_class = ConfirmationForm
    roles = REVIEWERS
    section = "specimensets"
    title = _("Review the test of the work")
    intro = _("Read the report. Check that the laboratory is qualified, and that it tested the work of this set.")

    def facts(self) -> Iterable[tuple[object, object]]:
        return fields(self.record.specimen_set, "code", "taken_for", "cast_on", "required_mpa")

    def context(self) -> dict[str, Any]:
        return {"cards": [in_place_card(self.record)]}

    def perform(self, **data: Any) -> object:
        return review_in_place_test(self.record, by=self.user, **data)
