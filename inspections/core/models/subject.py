from collections.abc import Hashable
from functools import cached_property
from typing import Any, ClassVar

from django.apps import apps
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from inspections.core.code_search import CodeIndex, InsideCode
from inspections.core.models.record import Record, RecordQuerySet
from inspections.core.models.scope import Scope
from tolerances.facts import Facts


class Subject(models.Model):
    """An index of everything that can be inspected, so that a sheet points at a mould without importing it."""

    shared_through: ClassVar[str] = "pk"

    id = models.UUIDField(primary_key=True, editable=False)
    scope = models.ForeignKey(Scope, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=30)
    code = models.CharField(_("code"), max_length=120)
    model = models.CharField(max_length=60)

    objects = RecordQuerySet.as_manager()

    class Meta:
        verbose_name = _("subject")
        indexes = [models.Index(fields=["scope", "code"]), CodeIndex(fields=["code"], name="subject_codes")]

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("subject", args=[self.pk])

    @property
    def target_model(self) -> Any:
        return apps.get_model(self.model)

    @property
    def kind_name(self) -> str:
        return str(self.target_model._meta.verbose_name)

    @cached_property
    def target(self) -> "Inspectable":
        """The piece, mould or other record that this stands for. The two have the same id."""
        found: Inspectable = self.target_model.objects.select_related("scope", *self.target_model.facts_from).get(
            pk=self.pk
        )
        found.subject = self
        return found


Subject._meta.get_field("code").register_lookup(InsideCode)


class Inspectable(Record):
    """A record that sheets, findings, holds and specimens can point at, through its Subject."""

    # The packs' word for this kind of subject.
    subject_kind: ClassVar[str]
    # The relations that `facts` reads, to be fetched with the row.
    facts_from: ClassVar[tuple[str, ...]] = ()
    # Stages whose sheets are worked out from other records, and never filled in by a person.
    derived_stages: ClassVar[tuple[str, ...]] = ()
    shared_through: ClassVar[str] = "subject"

    subject = models.OneToOneField(Subject, models.PROTECT, related_name="+", editable=False)
    code = models.CharField(_("code"), max_length=120)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.code

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding:
            self.subject = Subject.objects.create(
                id=self.id, scope=self.scope, kind=self.subject_kind, code=self.code, model=self._meta.label_lower
            )
        elif "code" in (kwargs.get("update_fields") or ()):
            Subject.objects.filter(pk=self.pk).update(code=self.code)
        super().save(*args, **kwargs)

    def facts(self) -> Facts:
        """What the design says of this subject: the sizes and features that turn a form into plain limits."""
        return Facts()

    def likeness(self) -> Hashable:
        """Equal for subjects of a kind only if their facts are. Override it where the facts take long to work out."""
        return repr(self.facts())

    def gave(self, specimens: Any) -> bool:
        """Whether a specimen set that was taken for this subject is of its material, mix and day."""
        return True

    def workplaces(self, stage: str = "") -> list[Scope]:
        """The scopes whose staff may record work on this subject, at one stage or at any."""
        return [self.scope]


class Share(Record):
    """Opens one subject and its records to another scope: a piece to its factory, a batch to a project."""

    subject = models.ForeignKey(Subject, models.PROTECT, related_name="shares")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["subject", "scope"], name="one_share_per_scope")]

    def __str__(self) -> str:
        return str(self.subject)
