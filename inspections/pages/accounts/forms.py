from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.models import User
from inspections.pages.kit import Form


def password_field(label: Any, autocomplete: str = "new-password", **options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, widget=widget, **options)


def given_password_field() -> forms.CharField:
    help_text = _("Leave it blank to get a one-time link. A password that you set signs nothing until they change it.")
    return password_field(_("Temporary password"), required=False, help_text=help_text)


class NewPasswordForm(Form):
    password = password_field(_("New password"), help_text=_("At least 8 characters, and not only digits."))
    password_again = password_field(_("The password again"))

    def clean(self) -> dict[str, Any]:
        again = self.cleaned_data.pop("password_again", None)
        if again and again != self.cleaned_data.get("password", again):
            self.add_error("password_again", _("The two passwords differ."))
        return self.cleaned_data


class OwnPasswordForm(NewPasswordForm):
    old_password = password_field(_("Present password"), "current-password")

    field_order = ["old_password"]


class AccountForm(NewPasswordForm):
    username = forms.CharField(
        label=_("User name"),
        max_length=150,
        validators=[User.username_validator],
        help_text=_("For logging in. It cannot be changed later."),
        widget=forms.TextInput({"autocapitalize": "none", "autocomplete": "off"}),
    )
    full_name = forms.CharField(label=_("Full name"), max_length=100, help_text=_("As it is printed on records."))

    field_order = ["username", "full_name"]


class FirstRunForm(AccountForm):
    code = forms.CharField(
        label=_("Set-up code"),
        max_length=40,
        help_text=_("The end of the address that the server printed when it started."),
    )

    field_order = ["code", "username", "full_name"]
