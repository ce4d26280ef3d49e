from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core.models import Record


class OfficeTemplate(Record):
    """One version of an office's blank for a kind of form. Once it is confirmed, only its state can change."""

    class State(models.TextChoices):
        PROPOSED = "proposed", pgettext_lazy("template", "To be checked")
        IN_USE = "in-use", pgettext_lazy("template", "In use")
        RETIRED = "retired", pgettext_lazy("template", "Out of use")

    mutable = ("state", "placing", "sample_id")

    kind = models.CharField(_("kind"), max_length=60)
    name = models.CharField(pgettext_lazy("template", "name"), max_length=100)
    version = models.PositiveIntegerField()
    file = models.FileField(max_length=200)
    sha256 = models.CharField("SHA-256", max_length=64)
    # `office.placing.Placing` in JSON.
    placing = models.JSONField(default=dict, blank=True)
    # The record with which it is shown filled.
    sample_id = models.UUIDField(null=True, blank=True)
    # The code of the project or factory that shared it.
    shared_from = models.CharField(max_length=30, blank=True)
    state = models.CharField(_("state"), max_length=10, choices=State, default=State.PROPOSED)

    class Meta:
        ordering = ["name", "-version"]
        verbose_name = _("office template")
        constraints = [
            models.UniqueConstraint(fields=["scope", "kind", "name", "version"], name="one_template_version")
        ]

    def __str__(self) -> str:
        return f"{self.name} v{self.version}"

    @cached_property
    def suffix(self) -> str:
        return "." + str(self.file.name).rpartition(".")[2]
