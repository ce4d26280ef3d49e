"""Only `MeasuredFace` is part of the record. The rest is worked out from it, or holds a secret, and has no ledger."""

import uuid
from typing import ClassVar
from urllib.parse import urlsplit

from django.conf import settings
from django.core.validators import MaxLengthValidator, MaxValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core.models import Record, RecordQuerySet, Scope, User
from inspections.core.secret_text import SecretText
from inspections.core.wording import say
from inspections.register.models import Piece


class MeasuredFace(Record):
    """Which face a piece's plate offsets were read from. The latest stands; with none, it is the drawing's."""

    shared_through = "piece"

    piece = models.ForeignKey(Piece, models.PROTECT, related_name="measured_faces", verbose_name=_("piece"))
    mirrored = models.BooleanField(_("read from the back, so left and right are reversed"))

    class Meta:
        verbose_name = _("measured face")

    def __str__(self) -> str:
        return str(self.piece)


class Unledgered(models.Model):
    shared_through: ClassVar[str] = ""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    scope = models.ForeignKey(Scope, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = RecordQuerySet.as_manager()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self._meta.model_name} {self.pk}"


class Notice(Unledgered):
    """Something that deserves a look. It goes when its cause does."""

    class Kind(models.TextChoices):
        DRIFT = "drift", _("Drifting mould")
        FIT_UP = "fit-up", _("Joint forecast not to fit")
        IDENTICAL = "identical", _("Identical readings")
        FAST = "fast", _("Finished very fast")
        DATES = "dates", _("Dates out of order")

    RECORD_CHECKS = (Kind.IDENTICAL, Kind.FAST, Kind.DATES)

    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    key = models.CharField(max_length=64)
    text = models.JSONField()
    # Each {"label", "url"}: where to look.
    links = models.JSONField()
    # Of a drift notice. While it stands, that mould's pieces are recorded point by point.
    mould = models.ForeignKey("factory.Mould", models.CASCADE, null=True, blank=True, related_name="drift_notices")
    seen_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    seen_note = models.CharField(_("what was found"), max_length=500, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scope", "kind", "key"], name="one_notice_per_cause")]

    def __str__(self) -> str:
        return say(self.text)

    def get_absolute_url(self) -> str:
        return str(self.links[0]["url"])


class Survey(Unledgered):
    """When a scope's notices and yields were last worked out, and from which state of the ledgers."""

    stamp = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scope"], name="one_survey_per_scope")]


class YieldReport(Unledgered):
    """The first inspections of the `days` up to `until`, at one stage or (blank) at all."""

    days = models.PositiveSmallIntegerField()
    until = models.DateField()
    stage = models.CharField(max_length=60, blank=True)
    content = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scope", "days", "stage"], name="one_yield_per_span")]


class Digest(Unledgered):
    """Where a scope's daily digest goes. With no address, nothing is sent."""

    class Format(models.TextChoices):
        JSON = "json", _("Plain JSON")
        WECOM = "wecom", _("WeCom")
        DINGTALK = "dingtalk", _("DingTalk")

    hour = models.PositiveSmallIntegerField(_("hour of sending"), default=7, validators=[MaxValueValidator(23)])
    language = models.CharField(_("language"), max_length=10, choices=settings.LANGUAGES, default="zh-hans")
    recipients = models.JSONField(default=list, blank=True)
    webhook_format = models.CharField(_("webhook format"), max_length=10, choices=Format, default=Format.JSON)
    # A chat robot's address holds its key.
    webhook_url = SecretText(_("webhook address"), blank=True, validators=[MaxLengthValidator(1000)])
    webhook_secret = SecretText(_("signing secret"), blank=True, validators=[MaxLengthValidator(200)])

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scope"], name="one_digest_per_scope")]

    @property
    def webhook_host(self) -> str:
        """All that is shown of the address, whose query string is often a key."""
        return urlsplit(self.webhook_url).hostname or ""

    @property
    def channels(self) -> list[str]:
        chosen = ((Sending.Channel.EMAIL, self.recipients), (Sending.Channel.WEBHOOK, self.webhook_url))
        return [channel for channel, address in chosen if address]


class Sending(Unledgered):
    """One digest on one channel. `next_at` is null once it is sent or given up."""

    class Channel(models.TextChoices):
        EMAIL = "email", _("E-mail")
        WEBHOOK = "webhook", _("Webhook")

    class State(models.TextChoices):
        WAITING = "waiting", pgettext_lazy("digest", "Waiting")
        SENT = "sent", pgettext_lazy("digest", "Sent")
        FAILED = "failed", pgettext_lazy("digest", "Given up")

    channel = models.CharField(max_length=10, choices=Channel)
    # Null for one that an administrator asked for.
    day = models.DateField(null=True, blank=True)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    attempts = models.PositiveSmallIntegerField(default=0)
    next_at = models.DateTimeField(null=True, default=timezone.now, db_index=True)
    error = models.CharField(max_length=300, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scope", "channel", "day"], name="one_digest_a_day")]
