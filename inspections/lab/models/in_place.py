from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Record, User
from inspections.lab.models.specimens import Commissioner, SpecimenSet


class InPlaceTest(Record):
    """A qualified laboratory's test of the work itself, in place of a lost or void set (GB 55032 2.0.7)."""

    class State(models.TextChoices):
        PENDING = "pending", _("Awaiting a second person")
        CONFIRMED = "confirmed", _("Confirmed by a second person")
        REJECTED = "rejected", _("Not confirmed")
        # A result under the requirement governs at once, and needs nobody's word.
        FAILED = "failed", _("Under the required strength")

    shared_through = "specimen_set__taken_for"
    mutable = ("state", "reviewed_by", "review_note")

    specimen_set = models.ForeignKey(
        SpecimenSet, models.PROTECT, related_name="in_place_tests", verbose_name=_("specimen set")
    )
    laboratory = models.CharField(_("qualified laboratory"), max_length=200)
    commissioned_by = models.CharField(_("commissioned by"), max_length=20, choices=Commissioner, blank=True)
    report = models.CharField(_("test report number"), max_length=100)
    method = models.CharField(
        _("test method"), max_length=100, blank=True, help_text=_("Such as cores, or rebound corrected by cores.")
    )
    tested_on = models.DateField(_("tested on"))
    strength_mpa = ExactDecimalField(_("strength of the work (MPa)"), validators=[above_zero])

    state = models.CharField(_("state"), max_length=12, choices=State, default=State.PENDING)
    reviewed_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("second person")
    )
    review_note = models.CharField(_("second person's note"), max_length=500, blank=True)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("test of the work")

    def __str__(self) -> str:
        return f"{self.laboratory} {self.report}"

    def get_absolute_url(self) -> str:
        return self.specimen_set.get_absolute_url()
