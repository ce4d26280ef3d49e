"""Whose work a request carries: the sender's own, or that of the person whose saved outbox is being imported.

An outbox file carries a token. It lapses with time, with a reset of the password, or when it is revoked. Work that has
happened is never stranded by that: an administrator can still bring it in, and it is flagged.
"""

from datetime import UTC, datetime, timedelta
from uuid import UUID

from django.core import signing
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.core import identities
from inspections.core.errors import Conflict, NotAllowed
from inspections.core.models import LedgerEntry, Membership, User
from inspections.core.wording import both

VALID_FOR = timedelta(days=30)
_SALT = "tablet.handover"
_DISABLED = gettext_lazy("Its author's account had been disabled by the time that it came in.")
_LEFT = gettext_lazy("Its author was no longer a member by the time that it came in.")
_LAPSED = gettext_lazy("The outbox file had expired or been revoked. An administrator accepted it.")


def handover_for(person: User) -> str:
    """Goes into a saved outbox, and shows that it came from a device on which this person was logged in."""
    return signing.Signer(salt=_SALT).sign(f"{person.pk}.{person.outbox_series}.{int(timezone.now().timestamp())}")


def author_of(sender: User, person: str = "", handover: str = "") -> User:
    if person in ("", sender.username):
        return sender
    if not handover:
        message = _("This is the work of %(person)s, but %(sender)s is logged in.")
        raise Conflict(message % {"person": person, "sender": sender.username}, field="person", code="other_person")
    try:
        pk, series, issued_at = _read(handover)
        author = User.objects.get(pk=pk, username=person)
    except (signing.BadSignature, User.DoesNotExist) as error:
        message = _("This outbox was not saved by %(person)s on a tablet of this server.")
        raise NotAllowed(message % {"person": person}, field="handover") from error
    flags = {}
    if series != author.outbox_series or timezone.now() - issued_at > VALID_FOR:
        if not sender.is_superuser:
            raise _lapsed(author, is_revoked=series != author.outbox_series)
        flags["outbox-lapsed"] = both(_LAPSED)
    if not (author.is_active and author.roles):
        flags["author-left"] = both(_LEFT if author.is_active else _DISABLED)
        author.roles = _roles_since(author, issued_at, sender)
    author.outbox_flags = flags
    return author


def _read(handover: str) -> tuple[int, int, datetime]:
    pk, *rest = map(int, signing.Signer(salt=_SALT).unsign(handover).split("."))
    if rest:
        return pk, rest[0], datetime.fromtimestamp(rest[1], UTC)
    # Release 0.1.0 dated no token, so theirs count from the upgrade, when the ledgers first described the person.
    described = LedgerEntry.objects.filter(record_id=identities.record_id(User(pk=pk))).order_by("id").first()
    return pk, 0, described.at if described else timezone.now()


def _lapsed(author: User, *, is_revoked: bool) -> NotAllowed:
    cause = _("This outbox file was revoked.") if is_revoked else _("This outbox file has expired.")
    advice = _("Have %(person)s log in on the tablet and send the work, or have an administrator import the file.")
    code = "handover_revoked" if is_revoked else "handover_expired"
    return NotAllowed(f"{cause} {advice % {'person': author.username}}", field="handover", code=code)


def _roles_since(author: User, moment: datetime, sender: User) -> dict[UUID, set[str]]:
    """The roles that someone who has left held at any time since then, where the sender is a member."""
    entries = LedgerEntry.objects.filter(scope__in=list(sender.roles), record_type=Membership._meta.label_lower)
    held: dict[UUID, tuple[UUID, str]] = {}
    for entry in entries.order_by("id"):
        if (state := entry.snapshot) is None:
            if entry.at < moment:
                held.pop(entry.record_id, None)
        elif state["user_id"] == author.pk and not state.get("awaits_voucher"):
            held[entry.record_id] = (entry.scope_id, state["role"])
    roles: dict[UUID, set[str]] = {}
    for scope_id, role in held.values():
        roles.setdefault(scope_id, set()).add(role)
    return roles
