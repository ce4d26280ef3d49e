from collections.abc import Iterable
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from inspections.core import invitations, vouching
from inspections.core.access import ENGINEERS, SUPERVISING_ENGINEERS, may_manage, require_role
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.models import Membership, Role, Scope, User
from inspections.core.namesakes import Namesakes
from inspections.core.people import add_person
from inspections.pages.accounts.forms import given_password_field
from inspections.pages.accounts.inviting import InvitingPage
from inspections.pages.accounts.own import last_reset, vouching_of
from inspections.pages.kit import Action, Form, FormPage, Page, form_for
from inspections.pages.people.views import standing
from inspections.workflows.settings import add_member, remove_member, vouch_for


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
        members = Membership.objects.filter(scope=self.scope).select_related(
            "scope", "user__organisation", "vouched_by"
        )
        namesakes = Namesakes()
        rows = [
            {
                "member": member,
                "badges": standing(member.user, namesakes),
                "vouching": vouching_of(member),
                "may_vouch": member.awaits_voucher and not vouching.why_not_vouch(self.user, member),
                "may_invite": not member.user.has_usable_password() and invitations.may_invite(self.user, member.user),
            }
            for member in members.order_by("-awaits_voucher", "user__username", "role")
        ]
        awaited = members.filter(awaits_voucher=True).exists()
        return {"rows": rows, "awaited": awaited, "manages": may_manage(self.user, self.scope)}


class RolesForm(Form):
    roles = forms.MultipleChoiceField(label=_("Roles"), choices=Role.choices, widget=forms.CheckboxSelectMultiple)
    field_order = ["username", "full_name", "organisation", "roles"]


class KnownPersonForm(RolesForm):
    username = forms.CharField(label=_("User name"), max_length=150)


class NewPersonForm(RolesForm, form_for(User, "username", "full_name", "organisation")):  # type: ignore[misc]
    password = given_password_field()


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


class NewMember(AddMember, InvitingPage):
    title = _("New person")
    form_class = NewPersonForm

    def person(self, **data: Any) -> User:
        self.added = add_person(by=self.user, scope=self.scope, password=data.pop("password") or None, **data)
        return self.added

    def perform(self, **data: Any) -> None:
        super().perform(**data)
        if not data["password"]:
            self.invite(self.added)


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


class OneMemberPage(MembersPage, FormPage):
    """The query names the membership."""

    def check_access(self) -> None:
        super().check_access()
        held = Membership.objects.filter(scope=self.scope).select_related("scope", "user__organisation")
        try:
            self.membership = held.get(pk=self.request.GET.get("membership", ""))
        except (Membership.DoesNotExist, ValidationError) as error:
            raise Refusal(_("Choose the person on the Members page.")) from error

    def status(self) -> Iterable[object]:
        return standing(self.membership.user, Namesakes())

    def facts(self) -> Iterable[tuple[object, object]]:
        membership, person = self.membership, self.membership.user
        yield _("Full name"), person.full_name
        yield _("User name"), person.username
        yield _("Organisation"), person.organisation
        yield _("Role"), membership.get_role_display()
        yield _("Role given by"), [membership.created_by.name_and_account, membership.created_at]
        yield from last_reset(person)


class VouchForm(Form):
    asked = forms.BooleanField(
        label=_("I have asked this person myself. The account is theirs, and they chose its password.")
    )


class Vouch(OneMemberPage):
    title = _("Vouch for a member")
    intro = _(
        "They will then act for the supervising firm here. Each of their signatures will name you as the voucher."
    )
    form_class = VouchForm
    submit = _("Vouch")

    def check_access(self) -> None:
        if not self.user.is_superuser:
            require_role(self.user, self.scope, *SUPERVISING_ENGINEERS)
        super().check_access()
        if reason := vouching.why_not_vouch(self.user, self.membership):
            raise NotAllowed(reason)

    def initial(self) -> dict[str, Any]:
        # A link must not be able to tick the box.
        return {}

    def perform(self, **data: Any) -> None:
        vouch_for(self.membership, by=self.user)


class RenewLink(OneMemberPage, InvitingPage):
    title = _("New link")
    intro = _("The link that they were given before stops working.")
    roles = ENGINEERS
    submit = _("Create")

    def perform(self, **data: Any) -> None:
        self.invite(self.membership.user)
