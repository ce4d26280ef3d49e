"""People and organisations. They belong to no project, so a change goes into every ledger that describes them."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from axes.utils import reset as forget_failed_logins
from django.contrib.auth.hashers import make_password
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import Model, Q, QuerySet
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from inspections.core import identities, ledger
from inspections.core.access import may_manage, require_administrator
from inspections.core.errors import Conflict, NotAllowed, Refusal
from inspections.core.models import LedgerEntry, Membership, Organisation, Scope, User

logger = logging.getLogger(__name__)

MAX_PASSWORD_LENGTH = 128
_NO_LINK = {"invitation_digest": "", "invitation_expires_at": None}


def people_known_to(user: User) -> QuerySet[User]:
    """Everyone for an administrator; for others, themselves and their fellow members."""
    if user.is_superuser:
        return User.objects.all()
    fellows = Membership.objects.filter(scope__in=list(user.roles)).values("user")
    return User.objects.filter(Q(pk=user.pk) | Q(pk__in=fellows))


def needs_first_run() -> bool:
    return not User.objects.filter(is_superuser=True).exists()


def first_run_code() -> str:
    """Made from the server's secret and shown only on its terminal, so it proves access to the server."""
    digits = salted_hmac("first-run", "", algorithm="sha256").hexdigest()
    return "-".join(digits[start : start + 4] for start in range(0, 16, 4))


def create_first_administrator(*, code: str, username: str, password: str, full_name: str = "") -> User:
    if not constant_time_compare(code.strip().lower(), first_run_code()):
        raise NotAllowed(_("This is not the code that the server printed when it started."), field="code")
    with transaction.atomic():
        if not needs_first_run():
            raise Conflict(_("This server already has an administrator."))
        return _create(User(username=username, full_name=full_name, is_superuser=True), password)


def add_person(*, by: User, password: str | None = None, scope: Scope | None = None, **values: Any) -> User:
    """With `scope`, whoever chooses that scope's members may add a person who is not an administrator.

    Without a password, the person comes in by `invitations.invite`.
    """
    if values.get("is_superuser") or scope is None or not may_manage(by, scope):
        require_administrator(by)
    person = _create(User(**values, invited_by=by, password_is_given=password is not None), password)
    logger.info("%s added the person %s", by.username, person.username)
    return person


def edit_person(person: User, *, by: User, **values: Any) -> User:
    """Change a name or organisation, appoint an administrator, or disable a person. Their records remain."""
    require_administrator(by)
    with changing(person):
        administrators = User.objects.select_for_update().filter(is_superuser=True, is_active=True)
        others = [each for each in administrators if each.pk != person.pk]
        if not others and not (values.get("is_superuser", True) and values.get("is_active", True)):
            raise Conflict(_("The server needs one administrator. Appoint another first."))
        if not (changes := _differing(person, values)):
            return person
        action, note = "person.changed", _before_and_after(person, changes)
        if "is_active" in changes:
            action = "person.enabled" if changes["is_active"] else "person.disabled"
            # Also on enabling, for someone whom an earlier release disabled.
            changes |= shut_out(person)
            if not changes["is_active"]:
                # The work on their tablet has happened, and can still be brought in.
                del changes["outbox_series"]
        store(person, action, changes, by=by, note=note)
    return person


def reset_password(person: User, password: str, *, by: User) -> User:
    """Whoever knew the old password loses their sessions, and any token that they could have made with it."""
    require_administrator(by)
    given = {"password": hashed(person, password), "password_is_given": person.pk != by.pk}
    with changing(person):
        reset = {"reset_by": by, "reset_at": timezone.now()}
        store(person, "person.password-reset", shut_out(person) | given | reset, by=by)
    return person


def change_own_password(person: User, *, old_password: str, password: str) -> None:
    if not person.check_password(old_password):
        raise Refusal(_("This is not your present password."), field="old_password")
    if person.password_is_given and password == old_password:
        raise Refusal(_("Someone else knows this password. Choose another."), field="password")
    chosen: dict[str, Any] = {"password": hashed(person, password), "password_is_given": False, **_NO_LINK}
    with changing(person):
        if person.password_is_given:
            chosen["outbox_series"] = person.outbox_series + 1
        store(person, "person.password-chosen", chosen, by=person)


def revoke_outbox_files(person: User, *, by: User) -> User:
    """As after a tablet is lost. Files saved from now on are good again."""
    if person.pk != by.pk:
        require_administrator(by)
    with changing(person):
        store(person, "person.outbox-revoked", {"outbox_series": person.outbox_series + 1}, by=by)
    return person


@contextmanager
def changing(party: identities.Party) -> Iterator[None]:
    """Lock the ledgers that describe a person or a firm, and read it afresh."""
    described_in = LedgerEntry.objects.filter(record_id=identities.record_id(party)).values("scope")
    with ledger.writing(*Scope.objects.filter(pk__in=described_in)):
        party.refresh_from_db()
        yield


def store(party: identities.Party, action: str, values: dict[str, Any], *, by: User, note: str = "") -> None:
    """Call it inside `changing`."""
    _save(party, values)
    ledger.describe_change(party, action, values, by=by, note=note)
    logger.info("%s: %s %s %s", by.username, action, getattr(party, "username", party.pk), note)


def shut_out(person: User) -> dict[str, Any]:
    """Revoke a person's API tokens, and give the values that end their sessions, outbox files and link."""
    person.api_tokens.filter(revoked_at=None).update(revoked_at=timezone.now())
    lift_lock(person)
    return {"session_series": person.session_series + 1, "outbox_series": person.outbox_series + 1, **_NO_LINK}


def lift_lock(person: User) -> None:
    forget_failed_logins(username=person.username)


def hashed(person: User, password: str) -> str:
    """A good password as it is stored. This is slow on purpose, so call it before taking a lock."""
    if len(password) > MAX_PASSWORD_LENGTH:
        message = _("A password can have at most %(most)d characters.") % {"most": MAX_PASSWORD_LENGTH}
        raise Refusal(message, field="password")
    try:
        validate_password(password, person)
    except ValidationError as error:
        raise Refusal(" ".join(error.messages), field="password") from error
    return make_password(password)


def add_organisation(*, by: User, **values: Any) -> Organisation:
    require_administrator(by)
    organisation = Organisation(**values)
    _save(organisation)
    return organisation


def edit_organisation(organisation: Organisation, *, by: User, **values: Any) -> Organisation:
    require_administrator(by)
    with changing(organisation):
        if changes := _differing(organisation, values):
            store(organisation, "organisation.changed", changes, by=by, note=_before_and_after(organisation, changes))
    return organisation


def _differing(row: Model, values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if getattr(row, name) != value}


def _before_and_after(row: Model, changes: dict[str, Any]) -> str:
    named = [name for name in ("full_name", "name", "organisation") if name in changes]
    return "; ".join(f"{getattr(row, name) or '—'} → {changes[name] or '—'}" for name in named)


def _create(person: User, password: str | None) -> User:
    person.username = User.normalize_username(person.username)
    # Names that differ only in case would pass for each other on a signed record.
    if User.objects.filter(username__iexact=person.username).exists():
        raise Refusal(_("Someone already has this user name."), field="username")
    person.password = make_password(None) if password is None else hashed(person, password)
    _save(person)
    return person


def _save(row: Model, changes: dict[str, Any] | None = None) -> None:
    for name, value in (changes or {}).items():
        setattr(row, name, value)
    row.full_clean([field.name for field in row._meta.fields if changes and field.name not in changes])
    try:
        with transaction.atomic():
            row.save(update_fields=changes)
    except IntegrityError as error:
        raise Conflict(_("Someone else has just taken this name.")) from error
