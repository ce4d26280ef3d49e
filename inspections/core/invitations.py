"""One-time links, by which a person chooses a password that nobody else has seen. A person has one at a time."""

import hashlib
import secrets
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import people
from inspections.core.access import may_manage, require_administrator
from inspections.core.errors import Conflict, Refusal
from inspections.core.models import User

VALID_FOR = timedelta(days=7)


def may_invite(by: User, person: User) -> bool:
    """An engineer only renews the link of someone whom they added, who has never come in and nobody has vouched for."""
    if by.is_active and by.is_superuser:
        return True
    if person.invited_by_id != by.pk or not _is_new(person) or person.is_superuser:
        return False
    held = list(person.memberships.select_related("scope"))
    return bool(held) and all(one.created_by_id == by.pk and may_manage(by, one.scope) for one in held)


def invite(person: User, *, by: User) -> str:
    """The code of a new link. For someone who has been in before, this is a reset: every old way in ends now."""
    with people.changing(person):
        if not may_invite(by, person):
            require_administrator(by)
        if not person.is_active:
            raise Conflict(_("The account “%(name)s” is disabled.") % {"name": person.username})
        if person.pk == by.pk:
            raise Conflict(_("Change your own password under My account."))
        code, link = _new_link(by)
        if _is_new(person):
            people.store(person, "person.invited", link, by=by)
        else:
            person.set_unusable_password()
            reset = {"password": person.password, "reset_by": by, "reset_at": timezone.now()}
            people.store(person, "person.password-reset", people.shut_out(person) | reset | link, by=by)
    return code


def recover(administrator: User) -> str:
    """For whoever can run commands on the server. The old password works until the link is used."""
    if not administrator.is_superuser:
        message = _("“%(name)s” is not an administrator. An administrator can send them a new link.")
        raise Refusal(message % {"name": administrator.username})
    with people.changing(administrator):
        code, link = _new_link(administrator)
        if not administrator.is_active:
            link = people.shut_out(administrator) | link | {"is_active": True}
        people.store(administrator, "person.recovered-on-server", link, by=administrator)
        people.lift_lock(administrator)
    return code


def path_of(code: str) -> str:
    # In the query, which the server's log leaves out.
    return reverse("invitation", query={"code": code})


def invited_with(code: str) -> User | None:
    valid = User.objects.filter(invitation_expires_at__gt=timezone.now(), is_active=True)
    return valid.filter(invitation_digest=_digest(code)).first()


def accept(code: str, password: str) -> User:
    lapsed = Refusal(_("This link has been used or replaced, or has expired. Ask for a new one."))
    if (person := invited_with(code)) is None:
        raise lapsed
    chosen = {"password": people.hashed(person, password), "password_is_given": False}
    with people.changing(person):
        if invited_with(code) is None:
            raise lapsed
        people.store(person, "person.password-chosen", people.shut_out(person) | chosen, by=person)
    return person


def _is_new(person: User) -> bool:
    return not person.has_usable_password() and person.last_login is None and person.reset_at is None


def _new_link(by: User) -> tuple[str, dict[str, object]]:
    code = secrets.token_urlsafe(32)
    expires_at = timezone.now() + VALID_FOR
    return code, {"invitation_digest": _digest(code), "invitation_expires_at": expires_at, "invited_by": by}


def _digest(code: str) -> str:
    return hashlib.sha256(code.strip().encode(errors="replace")).hexdigest()
