"""The first question: a factory, a site, or both."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import require_administrator
from inspections.pages.home.settings import StandardForm
from inspections.pages.kit import FormPage
from inspections.workflows.first_run import OWN_ROLES, Business, set_up


class StartForm(StandardForm):
    business = forms.ChoiceField(label=_("Who are you?"), choices=Business.choices, widget=forms.RadioSelect)
    company = forms.CharField(label=_("Your company"), max_length=200, help_text=_("As it is printed on records."))
    factory_name = forms.CharField(
        label=_("The factory's name"), max_length=200, required=False, help_text=_("If blank: the company's.")
    )
    project_name = forms.CharField(label=_("The project's name"), max_length=200, required=False)
    roles = forms.MultipleChoiceField(
        label=_("You are its quality engineer. Which other roles are yours?"),
        choices=[(role, role.label) for role in OWN_ROLES],
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Each place on a document is signed by someone who holds its role. You can add people later."),
    )
    field_order = ["business", "company", "standard", "factory_name", "project_name", "roles"]


class Start(FormPage):
    template_name = "start/who.html"
    title = _("Start from who you are")
    intro = _("You are then led to your first document, one step at a time. You can stop, and go on later.")
    form_class = StartForm
    submit = _("Start")
    done = ""

    def check_access(self) -> None:
        require_administrator(self.user)

    def initial(self) -> dict[str, Any]:
        return {"company": self.user.organisation}

    def perform(self, **data: Any) -> str:
        return self.url("next-step", set_up(by=self.user, **data)[0].code)
