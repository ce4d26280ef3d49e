from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField
from inspections.core.models import Organisation, Record


class CompanyPack(Record):
    """A pack loaded by its users. A version, once loaded, never changes."""

    key = models.CharField(_("standard"), max_length=60)
    version = models.PositiveIntegerField(_("version"))
    source = models.TextField()

    class Meta:
        verbose_name = _("company pack")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "key", "version"],
                name="one_pack_per_version",
                violation_error_message=_("That version is already loaded. Give a changed pack a higher version."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.key}@{self.version}"


class RuleOverride(Record):
    """The project's word on one rule: confirmed as it stands, or with other limits. The newest for a rule applies."""

    class Decision(models.TextChoices):
        CONFIRMED = "confirmed", _("Confirmed")
        TIGHTENED = "tightened", _("Tightened")
        LOOSENED = "loosened", _("Loosened")
        WITHDRAWN = "withdrawn", _("Back to the standard")

    rule = models.CharField(_("rule"), max_length=160)
    decision = models.CharField(_("decision"), max_length=10, choices=Decision)
    lower = ExactDecimalField(_("lower limit"), null=True, blank=True)
    upper = ExactDecimalField(_("upper limit"), null=True, blank=True)
    document = models.CharField(_("design document or printed copy"), max_length=200, blank=True)
    note = models.CharField(_("note"), max_length=500, blank=True)
    # The standard and clause that the key then stood for: plans and lot items have the same keys in every pack.
    source = models.CharField(max_length=160, blank=True, editable=False)

    class Meta:
        verbose_name = _("project limit")

    def __str__(self) -> str:
        return self.rule


class Confirmation(Record):
    """One table, checked against a printed copy and corrected where it differs. The newest for a table applies."""

    table = models.CharField(_("table"), max_length=130)
    book = models.CharField(_("printed copy"), max_length=200)
    note = models.CharField(_("note"), max_length=500, blank=True)
    # Each provision that was shown, with its standard and clause.
    provisions = models.JSONField()
    # By provision and cell, what the book prints where the pack has something else.
    figures = models.JSONField(_("corrected figures"), default=dict, blank=True)
    # Who had the book open, and when. In a reused one these are not the record's own author and time.
    checked_by = models.CharField(_("checked by"), max_length=300)
    checked_at = models.DateTimeField(_("checked on"))
    reused = models.BooleanField(_("reused from another project"), default=False)
    # The company whose people may reuse it, though they are no members here.
    offered_to = models.ForeignKey(Organisation, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("confirmation of a table")

    def __str__(self) -> str:
        return self.book
