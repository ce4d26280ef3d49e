from typing import Any

from django import forms
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, may_manage, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Membership, Role, Scope, User
from inspections.core.people import add_person
from inspections.pages.kit import Action, Form, FormPage, Page, form_for
from inspections.workflows.settings import add_member, remove_member


class MembersPage(Page):
    """An administrator may choose the members of a scope whose records they cannot see."""

    section = "members"

    def locate(self) -> None:
        if self.user.is_superuser:
            self.scope = get_object_or_404(Scope, code=self.kwargs["scope"])
        else:
            super().locate()

    def check_access(self) -> None:
        if self.roles and not may_manage(self.user, self.scope):
            require_role(self.user, self.scope, *self.roles)


class Members(MembersPage):
    template_name = "home/members.html"

    def get_title(self) -> str:
        return _("Members of %(name)s") % {"name": self.scope}

    def actions(self) -> list[Action]:
        if not may_manage(self.user, self.scope):
            return []
        return [
            Action(_("New person"), self.url("member-new"), primary=True),
            Action(_("Add someone who has an account"), self.url("member-add")),
        ]

    def context(self) -> dict[str, Any]:
        members = Membership.objects.filter(scope=self.scope).select_related("user__organisation")
        return {"members": members.order_by("user__username", "role"), "manages": may_manage(self.user, self.scope)}


class RolesForm(Form):
    roles = forms.MultipleChoiceField(label=_("Roles"), choices=Role.choices, widget=forms.CheckboxSelectMultiple)
    field_order = ["username", "full_name", "password", "organisation"]


class KnownPersonForm(RolesForm):
    username = forms.CharField(label=_("User name"), max_length=150)


class NewPersonForm(RolesForm, form_for(User, "username", "full_name", "organisation")):  # type: ignore[misc]
    password = forms.CharField(
        label=_("Password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("At least 8 characters. They can change it themselves."),
    )


class AddMember(MembersPage, FormPage):
    title = _("Add someone who has an account")
    form_class = KnownPersonForm
    roles = ENGINEERS

    def perform(self, **data: Any) -> None:
        roles = data.pop("roles")
        person = self.person(**data)
        for role in roles:
            add_member(self.scope, person, role, by=self.user)

    def person(self, **data: Any) -> User:
        if found := User.objects.filter(username=data["username"], is_active=True).first():
            return found
        raise Refusal(_("Nobody has this user name."), field="username")


class NewMember(AddMember):
    title = _("New person")
    form_class = NewPersonForm

    def person(self, **data: Any) -> User:
        return add_person(by=self.user, scope=self.scope, **data)


class MembershipForm(Form):
    own_choices = ("membership",)
    membership = forms.ModelChoiceField(Membership.objects.none(), label=_("Member"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["membership"].queryset = Membership.objects.filter(scope=self.page.scope)  # type: ignore[attr-defined]


class RemoveMember(MembersPage, FormPage):
    title = _("Take a role away")
    intro = _("What the person has recorded and signed stays in the record.")
    form_class = MembershipForm
    roles = ENGINEERS
    submit = _("Remove")

    def perform(self, **data: Any) -> str:
        remove_member(data["membership"], by=self.user)
        self.user.forget_roles()
        return self.back_url() if self.user.is_superuser or self.scope.pk in self.user.roles else "/"
