"""A person's own account."""

from collections.abc import Iterable
from typing import Any

from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext_lazy as _

from inspections.core import people, tokens
from inspections.core.models import Membership, User
from inspections.core.models.token import ApiToken
from inspections.pages.accounts.forms import OwnPasswordForm
from inspections.pages.kit import Action, Badge, Column, FormPage, Page, PostAction, Table, fields, form_for


def vouching_of(membership: Membership) -> object:
    if membership.awaits_voucher:
        return Badge(_("Awaits a voucher"), "wait")
    return membership.vouched_by and membership.vouched_by.name_and_account


def last_reset(person: User) -> Iterable[tuple[object, object]]:
    if person.reset_by:
        yield _("Password last reset"), [person.reset_by.name_and_account, person.reset_at]


def about(person: User) -> dict[str, Any]:
    """A person's roles and tokens, as they and the administrator see them."""
    held = person.memberships.select_related("scope", "vouched_by").order_by("scope__code", "role")
    columns = [
        Column(_("Project or factory"), "scope"),
        Column(_("Role"), "role"),
        Column(_("Vouched for by"), vouching_of),
    ]
    return {
        "memberships": Table(columns, held, _("Not a member of any project or factory yet.")),
        "tokens": person.api_tokens.filter(revoked_at=None),
    }


class Account(Page):
    template_name = "accounts/account.html"
    title = _("My account")

    def facts(self) -> Iterable[tuple[object, object]]:
        return [
            (_("User name"), self.user.username),
            *fields(self.user, "full_name", "organisation"),
            *last_reset(self.user),
        ]

    def actions(self) -> Iterable[Action]:
        return [Action(_("Change password"), reverse("own-password")), Action(_("New API token"), reverse("token-new"))]

    def context(self) -> dict[str, Any]:
        return about(self.user) | {"revoke_outbox": reverse("own-outbox-revoke"), "is_own": True}


class OwnPassword(FormPage):
    title = _("Change password")
    intro = _("Your other devices will have to log in again.")
    form_class = OwnPasswordForm
    repeatable = False

    def back_url(self) -> str:
        return reverse("account")

    def perform(self, **data: Any) -> None:
        people.change_own_password(self.user, **data)
        update_session_auth_hash(self.request, self.user)


class RevokeOwnOutbox(PostAction):
    done = _("The outbox files saved until now are revoked.")

    def perform(self) -> str:
        people.revoke_outbox_files(self.user, by=self.user)
        return reverse("account")


class NewToken(FormPage):
    title = _("New API token")
    intro = _("A program that has the token can do all that you can. Name it after the program.")
    form_class = form_for(ApiToken, "name")
    submit = _("Create")

    def back_url(self) -> str:
        return reverse("account")

    def perform(self, **data: Any) -> None:
        self.secret = tokens.issue_token(self.user, data["name"])[1]

    def write(self, perform: Any) -> HttpResponseBase:
        # No redirect and no receipt: either would have to store the secret.
        perform()
        self.template_name = "accounts/token.html"
        response = self.render(
            intro="", secret=self.secret, address=self.request.build_absolute_uri("/api/v1/projects/")
        )
        add_never_cache_headers(response)
        return response


class RevokeToken(PostAction):
    model = ApiToken
    done = _("The token is revoked.")

    def locate(self) -> None:
        self.token = get_object_or_404(ApiToken.objects.visible_to(self.user), pk=self.kwargs["pk"])

    def perform(self) -> str:
        tokens.revoke_token(self.token)
        return reverse("account") if self.token.user == self.user else reverse("person", args=[self.token.user_id])
