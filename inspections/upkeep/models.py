"""Each of these tables has at most one row."""

from typing import Self

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.secret_text import SecretText

MAX_KEPT = 365


class OneRow(models.Model):
    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return str(self._meta.model_name)

    @classmethod
    def current(cls) -> Self:
        return cls._default_manager.first() or cls()

    @classmethod
    def store(cls, **values: object) -> Self:
        """Only these columns, so that a job and an administrator do not undo each other."""
        return cls._default_manager.update_or_create(pk=1, defaults=values)[0]


class BackupPlan(OneRow):
    """Where the daily backup goes, and how the last one went."""

    # Blank for the server's default.
    folder = models.CharField(_("backup folder"), max_length=500, blank=True)
    keep = models.PositiveSmallIntegerField(
        _("backups to keep"), default=14, validators=[MinValueValidator(1), MaxValueValidator(MAX_KEPT)]
    )
    passphrase = SecretText(blank=True)
    # Backups of one series share their copies of files. A new one copies everything afresh.
    series = models.CharField(max_length=32, blank=True)
    made_at = models.DateTimeField(null=True, blank=True)
    made_series = models.CharField(max_length=32, blank=True)
    on_same_disk = models.BooleanField(default=False)
    failure = models.TextField(blank=True)
    tried_at = models.DateTimeField(null=True, blank=True)
    trial_failure = models.TextField(blank=True)


class ClockWatch(OneRow):
    """What the server has seen of its own clock."""

    seen_at = models.DateTimeField(null=True, blank=True)
    # The newest ledger entry that was read, and the latest time on any since `settled_entry`.
    seen_entry = models.PositiveBigIntegerField(default=0)
    latest_stamp = models.DateTimeField(null=True, blank=True)
    # Up to here an administrator has dealt with wrong times.
    settled_entry = models.PositiveBigIntegerField(default=0)
    # The first entry since then that was dated before the one that it follows.
    set_back_entry = models.PositiveBigIntegerField(null=True, blank=True)
    leapt_from = models.DateTimeField(null=True, blank=True)
    # By person's id, the seconds by which their device was ahead. Emptied when any device agrees with the server.
    device_errors = models.JSONField(default=dict, blank=True)
    # The last error on which devices agreed. It says how far to move the times that were stamped meanwhile.
    agreed_error = models.DurationField(null=True, blank=True)
