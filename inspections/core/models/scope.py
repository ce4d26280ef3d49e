import uuid
import zoneinfo
from datetime import date
from typing import Any, ClassVar, Self

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.core.models.people import User
from inspections.core.quick import QuickQuerySet


def known_zone(name: str) -> None:
    try:
        zoneinfo.ZoneInfo(name)
    except (KeyError, ValueError, OSError) as error:
        raise ValidationError(_("Unknown time zone. Write it like Asia/Shanghai.")) from error


class Ledgered(models.Model):
    """A row whose every state is written to a ledger. It changes only through `ledger.change`."""

    # The fields that may change after the first write.
    mutable: ClassVar[tuple[str, ...]] = ()
    # The keys of `ledger_extra` that never change after the first write.
    frozen_extra: ClassVar[tuple[str, ...]] = ()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            changed = set(kwargs.get("update_fields") or ["*"])
            if frozen := changed - set(self.mutable):
                raise TypeError(f"{type(self).__name__} does not allow a change to {sorted(frozen)}")
        super().save(*args, **kwargs)

    @property
    def ledger_id(self) -> uuid.UUID:
        """The scope whose ledger holds this row."""
        raise NotImplementedError

    def ledger_extra(self) -> dict[str, object]:
        """Content kept in other tables that the ledger must cover too, or a digest of it."""
        return {}


class ScopeQuerySet(QuickQuerySet[Any]):
    def visible_to(self, user: User) -> Self:
        return self.filter(pk__in=list(user.roles))


class Scope(Ledgered):
    """A project or a factory: what has members and a ledger."""

    class Kind(models.TextChoices):
        PROJECT = "project", _("Project")
        FACTORY = "factory", _("Factory")

    mutable: ClassVar[tuple[str, ...]] = (
        "name",
        "time_zone",
        "standard",
        "standard_version",
        "corrections",
        "has_confirmations",
    )

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    kind = models.CharField(max_length=10, choices=Kind, editable=False)
    code = models.CharField(
        _("code"),
        max_length=30,
        unique=True,
        validators=[RegexValidator(r"^[A-Za-z0-9][A-Za-z0-9_-]*\Z", _("Use Latin letters, digits, - and _ only."))],
        help_text=_("A short name for addresses and document numbers. It cannot be changed later."),
    )
    name = models.CharField(_("name"), max_length=200)
    standard = models.CharField(_("standard"), max_length=60)
    standard_version = models.PositiveIntegerField(_("version of the standard's pack"))
    # What its confirmations of tables come to, kept here so that reading its pack costs no query.
    corrections = models.JSONField(_("corrected figures"), default=dict, blank=True, editable=False)
    has_confirmations = models.BooleanField(_("tables have been confirmed"), default=False, editable=False)
    time_zone = models.CharField(_("time zone"), max_length=60, default="Asia/Shanghai", validators=[known_zone])
    is_demo = models.BooleanField(default=False, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    objects = ScopeQuerySet.as_manager()

    class Meta:
        ordering = ["code"]
        verbose_name = _("project or factory")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("scope", args=[self.code])

    @property
    def ledger_id(self) -> uuid.UUID:
        return self.id

    @property
    def is_project(self) -> bool:
        return self.kind == self.Kind.PROJECT

    @property
    def zone(self) -> zoneinfo.ZoneInfo:
        return zoneinfo.ZoneInfo(self.time_zone)

    def today(self) -> date:
        return timezone.localdate(timezone=self.zone)
