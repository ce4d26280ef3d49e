from typing import Any

from django.apps import apps
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Record, Subject, User
from inspections.core.wording import say
from inspections.sheets.models.sheets import Sheet


def _person(label: Any) -> "models.ForeignKey[User | None, User | None]":
    return models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=label)


class Disposition(models.TextChoices):
    """The ways to close a failure (GB 50204 10.2.2), and one for a failure that was a slip in the record."""

    REWORKED = "reworked", _("Reworked and inspected again")
    LABORATORY = "laboratory", _("Shown to conform by a qualified laboratory")
    DESIGNER = "designer", _("Accepted on the designer's check")
    REPAIRED = "repaired", _("Repaired and accepted under an agreed plan")
    SCRAPPED = "scrapped", _("Scrapped")
    CORRECTED = "corrected", _("The record was corrected")


class Caused(Record):
    """A record on a subject that another record, of any kind, gave rise to."""

    shared_through = "subject"

    source_type = models.CharField(max_length=60, blank=True, editable=False)
    source_id = models.UUIDField(null=True, blank=True, editable=False, db_index=True)

    class Meta:
        abstract = True

    def source_for(self, user: User) -> Record | None:
        """The cause, if this person may see it."""
        if not self.source_type:
            return None
        found: Record | None = (
            apps.get_model(self.source_type).objects.visible_to(user).filter(pk=self.source_id).first()
        )
        return found


class Finding(Caused):
    """A nonconformance. The failure governs until this is closed, and stays in the record afterwards."""

    # The failing reading stands, and is accepted on someone's written word.
    CONCESSIONS = (Disposition.LABORATORY, Disposition.DESIGNER, Disposition.REPAIRED)
    mutable = (
        *("sheet", "owner", "due_on", "disposition", "document", "plan"),
        *("repaired_by", "repaired_at", "repair_note", "ruling", "ruled_by"),
        *("reinspection", "closed_by", "closed_at", "closing_note"),
    )

    subject = models.ForeignKey(Subject, models.PROTECT, related_name="findings", verbose_name=_("subject"))
    number = models.PositiveIntegerField(_("number"))
    # A stable word for what opened it: "reading", "reported", "hold-point", and those of other apps.
    cause = models.CharField(_("cause"), max_length=40)
    title = models.JSONField(_("what is wrong"))
    sheet = models.ForeignKey(
        Sheet, models.PROTECT, null=True, blank=True, related_name="findings", verbose_name=_("sheet")
    )
    rule = models.CharField(max_length=200, blank=True)
    location = models.CharField(_("location"), max_length=100, blank=True)
    serious = models.BooleanField(_("serious defect"), default=False)
    gross = models.BooleanField(_("far past its limit"), default=False)
    owner = _person(_("owner"))
    due_on = models.DateField(_("due"), null=True, blank=True)
    disposition = models.CharField(_("disposition"), max_length=20, choices=Disposition, blank=True)
    plan = models.CharField(_("what is to be done"), max_length=2000, blank=True)
    document = models.CharField(_("report, design check or agreed plan"), max_length=200, blank=True)
    repaired_by = _person(_("repaired by"))
    repaired_at = models.DateTimeField(_("repair recorded at"), null=True, blank=True)
    repair_note = models.CharField(_("what was done"), max_length=2000, blank=True)
    ruling = models.CharField(_("engineer's ruling"), max_length=2000, blank=True)
    ruled_by = _person(_("ruling by"))
    reinspection = models.ForeignKey(
        Sheet, models.PROTECT, null=True, blank=True, related_name="clears", verbose_name=_("re-inspection")
    )
    closed_by = _person(_("closed by"))
    closed_at = models.DateTimeField(_("closed at"), null=True, blank=True)
    closing_note = models.CharField(_("closing note"), max_length=2000, blank=True)

    class Meta:
        verbose_name = _("finding")
        constraints = [models.UniqueConstraint(fields=["scope", "number"], name="one_finding_per_number")]
        # The day comes first, since a scope also sees the findings of subjects shared with it.
        indexes = [models.Index(fields=["due_on", "scope"], condition=models.Q(closed_at=None), name="findings_due")]

    def __str__(self) -> str:
        return f"{self.code} {say(self.title)}"

    @property
    def code(self) -> str:
        return f"NC-{self.number:04}"

    @property
    def is_open(self) -> bool:
        return self.closed_at is None

    @property
    def is_concession(self) -> bool:
        return not self.is_open and self.disposition in self.CONCESSIONS

    @property
    def needs_ruling(self) -> bool:
        return self.is_open and self.gross and not self.ruling


class Hold(Caused):
    """Stops a subject at every hold point until an engineer lifts it."""

    mutable = ("lifted_by", "lifted_at", "lifting_note")

    subject = models.ForeignKey(Subject, models.PROTECT, related_name="holds", verbose_name=_("subject"))
    reason = models.JSONField(_("reason"))
    lifted_by = _person(_("lifted by"))
    lifted_at = models.DateTimeField(_("lifted at"), null=True, blank=True)
    lifting_note = models.CharField(_("why it was lifted"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("hold")

    def __str__(self) -> str:
        return say(self.reason)
