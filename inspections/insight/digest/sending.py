"""Setting a digest up, and sending it until it arrives."""

from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from inspections.core.access import require_administrator
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.jobs import enqueue
from inspections.core.models import Scope, User
from inspections.core.secret_text import is_locked
from inspections.insight.digest import channels
from inspections.insight.models import Digest, Sending

SEND_JOB = "insight.digest-now"
MAX_RECIPIENTS = 50
MAX_ATTEMPTS = 5
# Doubled after each attempt. It is just under the job's interval, so that a retry is not put off by a whole one.
FIRST_WAIT = timedelta(minutes=9)
KEPT_FOR = timedelta(days=40)


def digest_of(scope: Scope) -> Digest:
    return Digest.objects.filter(scope=scope).first() or Digest(scope=scope)


def set_up(scope: Scope, *, by: User, **values: Any) -> Digest:
    """Change the given settings. A blank `webhook_url` turns the webhook off, and forgets its secret."""
    _require_member_administrator(by, scope)
    with transaction.atomic():
        Scope.objects.select_for_update(no_key=True).get(pk=scope.pk)
        digest = digest_of(scope)
        for name, value in values.items():
            setattr(digest, name, value)
        digest.clean_fields()
        _check_recipients(digest.recipients)
        if not digest.webhook_url:
            digest.webhook_secret = ""
        elif not is_locked(digest.webhook_url):
            _check_webhook(digest)
        digest.save()
    return digest


def send_now(scope: Scope, *, by: User) -> list[Sending]:
    _require_member_administrator(by, scope)
    if not (chosen := digest_of(scope).channels):
        raise Refusal(_("The digest has no address yet."))
    enqueued = [Sending(scope=scope, channel=channel) for channel in chosen]
    with transaction.atomic():
        enqueue(SEND_JOB, scope=scope, by=by)
        return Sending.objects.bulk_create(enqueued)


def _require_member_administrator(by: User, scope: Scope) -> None:
    """A digest carries records, which an administrator sees only as a member."""
    require_administrator(by)
    if scope.pk not in by.roles:
        raise NotAllowed(_("An administrator must be a member to set up its digest."))


def _check_recipients(recipients: list[str]) -> None:
    if len(recipients) > MAX_RECIPIENTS:
        raise Refusal(_("A digest has at most %(most)s recipients.") % {"most": MAX_RECIPIENTS}, field="recipients")
    for address in recipients:
        try:
            validate_email(address)
        except ValidationError:
            message = _("“%(address)s” is not an e-mail address.") % {"address": address[:80]}
            raise Refusal(message, field="recipients") from None


def _check_webhook(digest: Digest) -> None:
    url = digest.webhook_url
    try:
        parts = urlsplit(url)
        sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and "@" not in parts.netloc
    except ValueError:
        sound = False
    if not (sound and url.isascii() and url.isprintable() and " " not in url):
        raise Refusal(_("Give an http or https address, with no user name, password or space."), field="webhook_url")
    # A chat robot's address holds its key, and DingTalk may ask for a keyword in place of a signature.
    if not digest.webhook_secret and digest.webhook_format == Digest.Format.JSON:
        raise Refusal(_("This format needs a secret to sign with."), field="webhook_secret")


def plan_todays() -> None:
    now = timezone.now()
    # One that a fast clock dated would stand in for that day's when it comes.
    Sending.objects.exclude(created_at__range=(now - KEPT_FOR, now + timedelta(days=1))).delete()
    for digest in Digest.objects.select_related("scope"):
        local = now.astimezone(digest.scope.zone)
        for channel in digest.channels if local.hour >= digest.hour else ():
            Sending.objects.get_or_create(scope=digest.scope, channel=channel, day=local.date())


def send_due(scope: Scope | None = None) -> None:
    due = Sending.objects.filter(next_at__lte=timezone.now(), **({"scope": scope} if scope else {}))
    for sending in due.select_related("scope").order_by("next_at"):
        row, attempt = Sending.objects.filter(pk=sending.pk), sending.attempts + 1
        # The retry is booked first: it claims the attempt against other workers, and outlives this one's death.
        retry_at = timezone.now() + FIRST_WAIT * 2**sending.attempts
        if not row.filter(next_at=sending.next_at).update(attempts=attempt, next_at=retry_at):
            continue
        try:
            _deliver(sending)
        except channels.PartlyDeliveredError as error:
            row.update(state=Sending.State.FAILED, next_at=None, error=str(error)[:300])
        except channels.UndeliveredError as error:
            ending = {"state": Sending.State.FAILED, "next_at": None} if attempt >= MAX_ATTEMPTS else {}
            row.update(error=str(error)[:300], **ending)
        else:
            row.update(state=Sending.State.SENT, next_at=None, error="")


def _deliver(sending: Sending) -> None:
    digest = digest_of(sending.scope)
    with translation.override(digest.language):
        if sending.channel not in digest.channels:
            raise channels.UndeliveredError(_("The digest has no address yet."))
        message = channels.Message.of(sending.scope)
        if sending.channel == Sending.Channel.EMAIL:
            channels.send_mail(digest, message)
        else:
            channels.post_webhook(digest, message, str(sending.pk))
