"""Naming the witness of specimens and samples, in a project that follows the mandatory code."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import RECORDERS, SUPERVISING_ENGINEERS
from inspections.core.models import Scope
from inspections.lab.models import SpecimenSet
from inspections.pages.kit import FormPage, form_for
from inspections.pages.kit.suggestions import suggest
from inspections.register.mandate import mandate_of, supervisors_of
from inspections.workflows.laboratory import name_witness


def ask_for_witness(form: forms.BaseForm, scope: Scope, *names: str) -> None:
    """Elsewhere the form goes without `witness` and these other fields."""
    if mandate_of(scope):
        suggest(form, "witness", supervisors_of(scope))
        return
    for name in {"witness", *names}:
        del form.fields[name]


class NameWitness(FormPage):
    model = SpecimenSet
    roles = (*RECORDERS, *SUPERVISING_ENGINEERS)
    section = "specimensets"
    title = _("Name the witness")
    form_class = form_for(SpecimenSet, "witness")

    def initial(self) -> dict[str, Any]:
        return {"witness": self.user.get_full_name()} if self.may(*SUPERVISING_ENGINEERS) else {}

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        suggest(form, "witness", supervisors_of(self.scope))
        return form

    def perform(self, **data: Any) -> object:
        return name_witness(self.record, by=self.user, **data)
