from collections.abc import Collection
from typing import Self
from uuid import UUID

from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Record, RecordQuerySet
from inspections.documents.models.documents import Document
from inspections.register.models import Building, Storey


class Export(Record):
    """A request for a project's workbook, dossier or archive edition, and what came of it."""

    class Kind(models.TextChoices):
        WORKBOOK = "workbook", _("Project workbook")
        DOSSIER = "dossier", _("Dossier")
        ARCHIVE = "archive", _("Archive edition")

    mutable = ("checklist", "deleted_at")

    kind = models.CharField(_("kind"), max_length=12, choices=Kind)
    building = models.ForeignKey(Building, models.PROTECT, null=True, blank=True, related_name="+")
    storey = models.ForeignKey(Storey, models.PROTECT, null=True, blank=True, related_name="+")
    bilingual = models.BooleanField(_("Chinese and English"), default=False)
    job = models.ForeignKey("core.Job", models.PROTECT, related_name="+")
    # What a dossier holds of each document that the standard requires.
    checklist = models.JSONField(default=list, blank=True)
    # The last day of its files. With none they are kept, as those of 0.1.0 are.
    kept_until = models.DateField(_("kept until"), null=True, blank=True)
    deleted_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at"]
        verbose_name = _("export")

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.storey or self.building or self.scope.code}"

    @property
    def kept_files(self) -> list["StoredFile"]:
        return [] if self.deleted_at else list(self.files.all())


class StoredFileQuerySet(RecordQuerySet["StoredFile"]):
    def _seen_from(self, scope_ids: Collection[UUID]) -> Self:
        return self.filter(models.Q(scope__in=scope_ids) | models.Q(document__project__in=scope_ids))


class StoredFile(Record):
    """A file that a job made. It is never written again."""

    document = models.ForeignKey(Document, models.PROTECT, null=True, blank=True, related_name="files")
    export = models.ForeignKey(Export, models.PROTECT, null=True, blank=True, related_name="files")
    name = models.CharField(max_length=200)
    path = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    missing_characters = models.TextField(blank=True)

    objects = StoredFileQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["created_at", "name"]
        verbose_name = _("file")

    def __str__(self) -> str:
        return self.name

    @property
    def format(self) -> str:
        return self.name.rpartition(".")[2]


class Paper(Record):
    """A document made elsewhere, such as a drawing or a laboratory's report, filed for the dossier."""

    shelf = models.CharField(_("part of the dossier"), max_length=30)
    storey = models.ForeignKey(
        Storey, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("storey")
    )
    title = models.CharField(_("title"), max_length=200)
    number = models.CharField(_("its own number"), max_length=100, blank=True, default="")
    issuer = models.CharField(_("who issued it"), max_length=200, blank=True, default="")
    dated = models.DateField(_("its date"), null=True, blank=True)

    class Meta:
        ordering = ["shelf", "title"]
        verbose_name = _("filed paper")

    def __str__(self) -> str:
        return self.title
