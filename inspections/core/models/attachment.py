from django.apps import apps
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models.record import Record
from inspections.core.models.subject import Subject
from tolerances.text import Text


class Attachment(Record):
    """A photo or a scanned PDF on any record. It has that record's scope and shares, and so its readers."""

    shared_through = "subject"
    mutable = ("withdrawn_because",)

    record_type = models.CharField(max_length=60)
    record_id = models.UUIDField(db_index=True)
    subject = models.ForeignKey(Subject, models.PROTECT, null=True, related_name="+")
    name = models.CharField(_("file name"), max_length=200)
    caption = models.CharField(_("caption"), max_length=200, blank=True)
    # The line of a sheet that a photo shows, if it shows one.
    rule = models.CharField(_("rule"), max_length=160, blank=True)
    location = models.CharField(_("location"), max_length=60, blank=True)
    taken_at = models.DateTimeField(_("taken at"), null=True, blank=True)
    media_type = models.CharField(max_length=30)
    size = models.PositiveIntegerField(_("size in bytes"))
    # The file as it came. A photo also has an upright JPEG for pages and documents, and a thumbnail.
    file = models.FileField(max_length=200)
    sha256 = models.CharField("SHA-256", max_length=64)
    picture = models.FileField(max_length=200, blank=True)
    picture_sha256 = models.CharField(max_length=64, blank=True)
    thumbnail = models.FileField(max_length=200, blank=True)
    thumbnail_sha256 = models.CharField(max_length=64, blank=True)
    # What a reader should know of how it came, each {"code", "zh", "en"}.
    flags = models.JSONField(default=list, blank=True)
    withdrawn_because = models.CharField(_("reason for withdrawal"), max_length=300, blank=True)

    class Meta:
        ordering = ["created_at", "pk"]
        verbose_name = _("attachment")

    def __str__(self) -> str:
        return self.caption or self.name

    @property
    def is_photo(self) -> bool:
        return bool(self.picture)

    @property
    def warnings(self) -> list[Text]:
        return [Text(flag["zh"], flag["en"]) for flag in self.flags]

    @property
    def is_video(self) -> bool:
        return self.media_type.startswith("video/")

    @property
    def record(self) -> Record | None:
        found: Record | None = apps.get_model(self.record_type).objects.filter(pk=self.record_id).first()
        return found
