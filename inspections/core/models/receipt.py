from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.core.models.people import User
from inspections.core.models.record import Record


class Receipt(models.Model):
    """Remembers a write by the id that its client gave it, so that a retry gets the first answer."""

    id = models.UUIDField(primary_key=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField(default=timezone.now)
    digest = models.CharField(max_length=64)
    record_type = models.CharField(max_length=60)
    record_id = models.UUIDField(null=True)
    answer = models.TextField(blank=True)

    def __str__(self) -> str:
        return str(self.id)


class ConflictingWrite(Record):
    """Content that arrived under an id already used for other content. It is kept, and has no effect."""

    frozen_extra = ("stands",)

    receipt = models.ForeignKey(Receipt, models.PROTECT, related_name="conflicts")
    content = models.TextField(_("content"))

    class Meta:
        verbose_name = _("conflicting write")

    def __str__(self) -> str:
        return str(self.receipt_id)

    def ledger_extra(self) -> dict[str, object]:
        return {"stands": [self.receipt.record_type, self.receipt.record_id]}
