from typing import ClassVar

from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Inspectable, Record, User
from tolerances.text import Text

IN_FORCE = models.Q(withdrawn_reason="")


class FieldRecord(Record):
    """Something done on site. It never changes: a slip is withdrawn, stays visible, and is entered anew."""

    mutable = ("withdrawn_reason", "withdrawn_by")
    # The field that holds the subject which this is about, and which carries its findings.
    about_field: ClassVar[str]
    # A hold stops work, and never an inspection of it.
    only_inspects: ClassVar[bool] = False

    done_at = models.DateTimeField(_("time of the work"))
    # Kept as the device gave it. `done_at` is the same, unless that would put the work after its record.
    device_time = models.DateTimeField(_("time by the device's clock"), null=True, blank=True)
    operator = models.CharField(_("done by"), max_length=150, blank=True)
    note = models.CharField(_("note"), max_length=500, blank=True)
    # Things that a reader should know, each {"code", "zh", "en"}.
    flags = models.JSONField(_("remarks"), default=list, blank=True, editable=False)
    withdrawn_reason = models.CharField(_("why it was withdrawn"), max_length=500, blank=True, editable=False)
    withdrawn_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", db_index=False, editable=False
    )

    class Meta:
        abstract = True
        ordering = ["done_at", "created_at"]

    def __str__(self) -> str:
        return f"{self.about} {self._meta.verbose_name}"

    def get_absolute_url(self) -> str:
        return self.about.get_absolute_url()

    @property
    def about(self) -> Inspectable:
        subject: Inspectable = getattr(self, self.about_field)
        return subject

    @property
    def remarks(self) -> list[Text]:
        return [Text(flag["zh"], flag["en"]) for flag in self.flags]

    def flag(self, code: str, remark: Text) -> None:
        self.flags = [*self.flags, {"code": code, **remark.as_json()}]
