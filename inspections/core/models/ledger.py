import hashlib
import json
from typing import Any

from django.db import models

from inspections.core import canonical
from inspections.core.models.people import User
from inspections.core.models.scope import Scope
from inspections.core.quick import QuickQuerySet


class LedgerHead(models.Model):
    """The newest link of a scope's chain. Writers lock this row, so a scope's writes happen one at a time."""

    scope = models.OneToOneField(Scope, models.PROTECT, primary_key=True, related_name="ledger_head")
    number = models.PositiveBigIntegerField(default=0)
    hash = models.CharField(max_length=64, default="")

    def __str__(self) -> str:
        return f"{self.number}:{self.hash}"


class LedgerEntry(models.Model):
    """One write: who did what, the record as it then stood, and a hash over that and the entry before."""

    id = models.BigAutoField(primary_key=True)
    scope = models.ForeignKey(Scope, models.PROTECT, related_name="+", db_index=False)
    number = models.PositiveBigIntegerField()
    at = models.DateTimeField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    action = models.CharField(max_length=60)
    record_type = models.CharField(max_length=60)
    record_id = models.UUIDField(db_index=True)
    # Text, not a JSON column: the hash covers these exact characters. "null" records a removal.
    content = models.TextField()
    note = models.TextField(blank=True)
    hash = models.CharField(max_length=64)

    objects = QuickQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scope", "number"], name="one_entry_per_number")]

    def __str__(self) -> str:
        return f"{self.number} {self.action}"

    @property
    def snapshot(self) -> Any:
        return json.loads(self.content)

    def compute_hash(self, previous: str) -> str:
        header = [previous, self.scope_id, self.number, self.at, self.by_id, self.action, self.record_type]
        text = canonical.to_json([*header, self.record_id, self.note]) + self.content
        return hashlib.sha256(text.encode()).hexdigest()
