import uuid
from collections.abc import Collection
from typing import ClassVar, Self, TypeVar

from django.apps import apps
from django.db import models
from django.urls import NoReverseMatch, reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.core.models.people import User
from inspections.core.models.scope import Ledgered, Scope
from inspections.core.quick import QuickQuerySet

R = TypeVar("R", bound="Record", covariant=True)


class RecordQuerySet(QuickQuerySet[R]):
    """The one filter that decides who sees what, for pages, API, files and exports alike."""

    def visible_to(self, user: User) -> Self:
        return self._seen_from(list(user.roles))

    def in_scope(self, scope: Scope) -> Self:
        """The scope's own records, and those of subjects shared with it."""
        return self._seen_from([scope.pk])

    def _seen_from(self, scope_ids: Collection[uuid.UUID]) -> Self:
        seen = models.Q(scope__in=scope_ids)
        if path := self.model.shared_through:
            shares = apps.get_model("core", "Share").objects
            seen |= models.Q(models.Exists(shares.filter(subject=models.OuterRef(path), scope__in=scope_ids)))
        return self.filter(seen)


class Record(Ledgered):
    """Anything that belongs to a project or a factory."""

    # The path to the Subject whose shares also open this record to other scopes.
    shared_through: ClassVar[str] = ""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    scope = models.ForeignKey(Scope, models.PROTECT, related_name="+", editable=False)
    created_at = models.DateTimeField(_("recorded at"), default=timezone.now, editable=False, db_index=True)
    created_by = models.ForeignKey(
        User, models.PROTECT, related_name="+", editable=False, db_index=False, verbose_name=_("recorded by")
    )

    objects = RecordQuerySet.as_manager()

    class Meta:
        abstract = True

    def get_absolute_url(self) -> str:
        """The page named after the model, such as "piece"; empty for a record that has none."""
        try:
            return reverse(str(self._meta.model_name), args=[self.pk])
        except NoReverseMatch:
            return ""

    @property
    def rests_on_its_scan(self) -> bool:
        """Whether it only repeats another's paper, so that its last attachment cannot be withdrawn."""
        return False

    @property
    def ledger_id(self) -> uuid.UUID:
        return self.scope_id
