from collections.abc import Iterable
from typing import Any

from django import forms
from django.contrib.auth import update_session_auth_hash
from django.db.models import Count, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core import people, vouching
from inspections.core.access import require_administrator
from inspections.core.models import Organisation, User
from inspections.core.namesakes import Namesakes
from inspections.pages.accounts.forms import AccountForm, NewPasswordForm, given_password_field, password_field
from inspections.pages.accounts.inviting import InvitingPage
from inspections.pages.accounts.own import about, last_reset
from inspections.pages.kit import Action, Badge, Column, Form, FormPage, Link, ListPage, Page, PostAction, form_for

ADMINISTRATOR = _("Administrator")


def standing(person: User, namesakes: Namesakes | None = None) -> list[Badge]:
    badges = [
        (Badge(ADMINISTRATOR, "info"), person.is_superuser),
        (Badge(_("Disabled"), "bad"), not person.is_active),
        (Badge(_("Has not chosen a password"), "wait"), person.password_is_given or not person.has_usable_password()),
        (Badge(_("Another account has this name"), "warn"), namesakes is not None and namesakes.include(person)),
    ]
    return [badge for badge, applies in badges if applies]


def page_of(person: User) -> str:
    return reverse("person", args=[person.pk])


class AdministratorPage(Page):
    """Its row belongs to no scope, so it is kept as `row` and not as the kit's `record`."""

    row: Any = None

    def locate(self) -> None:
        if "pk" in self.kwargs and self.user.is_superuser:
            self.row = get_object_or_404(self.model, pk=self.kwargs["pk"])

    def check_access(self) -> None:
        require_administrator(self.user)


class People(AdministratorPage, ListPage):
    model = User
    title = pgettext_lazy("accounts", "People")
    intro = _("Everyone who can log in. Roles are given on each project's or factory's Members page.")
    search = ("username", "full_name")
    filters = ("organisation",)
    ordering = ("username",)
    columns = (
        Column(_("User name"), lambda person: Link(person.username, page_of(person))),
        Column(_("Full name"), "full_name"),
        Column(_("Organisation"), "organisation"),
        Column(_("Last login"), "last_login"),
        Column(_("Status"), lambda person: person.badges),
    )

    def queryset(self) -> QuerySet[User]:
        return User.objects.select_related("organisation")

    def prepare(self, rows: list[Any]) -> list[Any]:
        namesakes = Namesakes()
        waiting = {
            one.user_id: Link(Badge(_("Awaits a voucher"), "wait"), reverse("members", args=[one.scope.code]))
            for one in vouching.awaiting()
        }
        for person in rows:
            person.badges = [*standing(person, namesakes), *filter(None, [waiting.get(person.pk)])]
        return rows

    def actions(self) -> Iterable[Action]:
        yield Action(_("Organisations"), reverse("organisations"))
        yield Action(_("Add a person"), reverse("person-new"), primary=True)


class PersonPage(AdministratorPage):
    model = User

    def get_title(self) -> object:
        return f"{self.title} · {self.row}" if self.title and self.row else self.title or self.row

    def back_url(self) -> str:
        return page_of(self.row) if self.row else reverse("people")


class Person(PersonPage):
    template_name = "accounts/account.html"

    def status(self) -> Iterable[Badge]:
        return standing(self.row, Namesakes())

    def facts(self) -> Iterable[tuple[object, object]]:
        yield _("User name"), self.row.username
        yield _("Organisation"), self.row.organisation
        yield _("Last login"), self.row.last_login
        yield from last_reset(self.row)

    def actions(self) -> Iterable[Action]:
        yield Action(_("All people"), reverse("people"))
        yield Action(_("Edit"), self.url("person-edit", self.row.pk))
        yield Action(_("Reset password"), self.url("person-password", self.row.pk))
        if self.row.is_active:
            yield Action(_("Disable"), self.url("person-disable", self.row.pk), post=True)
        else:
            yield Action(_("Enable"), self.url("person-enable", self.row.pk), post=True)

    def context(self) -> dict[str, Any]:
        return about(self.row) | {"revoke_outbox": self.url("person-outbox-revoke", self.row.pk)}


class PlaceForm(Form):
    organisation = forms.ModelChoiceField(Organisation.objects.all(), label=_("Organisation"), required=False)
    is_superuser = forms.BooleanField(
        label=ADMINISTRATOR, required=False, help_text=_("Manages people, and creates projects and factories.")
    )


class GivenPasswordForm(NewPasswordForm):
    password = given_password_field()
    password_again = password_field(_("The password again"), required=False)


class NewPersonForm(PlaceForm, GivenPasswordForm, AccountForm):
    field_order = ["username", "full_name", "organisation", "is_superuser"]


class EditPersonForm(PlaceForm):
    full_name = AccountForm.base_fields["full_name"]

    field_order = ["full_name"]


class NewPerson(PersonPage, InvitingPage):
    title = _("Add a person")
    form_class = NewPersonForm

    def initial(self) -> dict[str, Any]:
        # A link must not be able to tick "Administrator".
        return {}

    def perform(self, **data: Any) -> str:
        password = data.pop("password") or None
        person = people.add_person(by=self.user, password=password, **data)
        if password is None:
            self.invite(person)
        return page_of(person)


class EditPerson(PersonPage, FormPage):
    title = _("Edit")
    form_class = EditPersonForm

    def initial(self) -> dict[str, Any]:
        return forms.model_to_dict(self.row, list(self.form_class.base_fields))

    def perform(self, **data: Any) -> str:
        person = people.edit_person(self.row, by=self.user, **data)
        return "/" if person == self.user and not person.is_superuser else page_of(person)


class ResetPassword(PersonPage, InvitingPage):
    title = _("Reset password")
    intro = _(
        "This ends the person's password, sessions, tokens and outbox files, and lifts any lock on logging in. "
        "The ledgers and their later signatures will say that you did it."
    )
    form_class = GivenPasswordForm
    submit = title
    repeatable = False

    def perform(self, **data: Any) -> None:
        if password := data["password"]:
            update_session_auth_hash(self.request, people.reset_password(self.row, password, by=self.user))
        else:
            self.invite(self.row)


class RevokeOutbox(PersonPage, PostAction):
    done = _("The outbox files saved until now are revoked.")

    def perform(self) -> None:
        people.revoke_outbox_files(self.row, by=self.user)


class Disable(PersonPage, PostAction):
    done = _("The account is disabled. The person's records remain.")

    def perform(self) -> None:
        people.edit_person(self.row, by=self.user, is_active=False)


class Enable(PersonPage, PostAction):
    def perform(self) -> None:
        people.edit_person(self.row, by=self.user, is_active=True)


class Organisations(AdministratorPage, ListPage):
    model = Organisation
    title = _("Organisations")
    empty = _("Add the factory, contractor, supervising firm, designer and laboratory that your people work for.")
    search = ("name",)
    filters = ("kind",)
    ordering = ("name",)
    columns = (
        Column(_("Name"), lambda row: Link(row.name, reverse("organisation-edit", args=[row.pk]))),
        Column(_("Kind"), "kind"),
        Column(People.title, lambda row: Link(row.staff, reverse("people", query={"organisation": row.pk}))),
    )

    def queryset(self) -> QuerySet[Organisation]:
        return Organisation.objects.annotate(staff=Count("people"))

    def actions(self) -> Iterable[Action]:
        yield Action(_("All people"), reverse("people"))
        yield Action(_("Add an organisation"), reverse("organisation-new"), primary=True)


class SaveOrganisation(AdministratorPage, FormPage):
    model = Organisation
    title = _("Add an organisation")
    form_class = form_for(Organisation, "name", "kind")

    def get_title(self) -> object:
        return self.row or self.title

    def back_url(self) -> str:
        return reverse("organisations")

    def initial(self) -> dict[str, Any]:
        return forms.model_to_dict(self.row) if self.row else super().initial()

    def perform(self, **data: Any) -> Organisation:
        if self.row:
            return people.edit_organisation(self.row, by=self.user, **data)
        return people.add_organisation(by=self.user, id=self.write_id, **data)
