import re
from functools import cached_property, lru_cache
from typing import Any
from uuid import UUID

from django.apps import apps
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models import LedgerEntry, Record, Scope, Subject, User
from inspections.core.wording import say
from inspections.sheets.models.sheets import Sheet


def _person(label: Any) -> "models.ForeignKey[User | None, User | None]":
    return models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=label)


@lru_cache(maxsize=1024)
def _scope_code(scope_id: UUID) -> str:
    """A scope's code never changes, so a list of findings need not ask for it on every row."""
    return Scope.objects.values_list("code", flat=True).get(pk=scope_id)


def names_a_document(text: str) -> bool:
    """Whether someone could ask for the paper by these words: they hold a name and a number."""
    has_number = re.search(r"\d|[〇一二三四五六七八九十百]+号", text)
    return bool(has_number) and len(re.findall(r"[^\W\d_]", text)) >= 2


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
        *("sheet", "owner", "due_on", "disposition", "document", "report", "plan"),
        *("repaired_by", "repaired_at", "repaired_on", "repair_note", "ruling", "ruled_by"),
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
    document = models.CharField(
        _("report, design check or agreed plan"),
        max_length=200,
        blank=True,
        help_text=_("Who issued it, and its number."),
    )
    report = models.CharField(
        _("laboratory's report behind the designer's check"),
        max_length=200,
        blank=True,
        default="",
        help_text=_("Needed when the designer accepts a serious defect or a failed lot."),
    )
    repaired_by = _person(_("repaired by"))
    repaired_at = models.DateTimeField(_("repair recorded at"), null=True, blank=True)
    repaired_on = models.DateField(_("date of the repair"), null=True, blank=True)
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
        return f"{self.reference} {say(self.title)}"

    @property
    def code(self) -> str:
        """Its number within its own project or factory. Show people the `reference`."""
        return f"NC-{self.number:04}"

    @property
    def reference(self) -> str:
        """Unique everywhere: a project also sees its factories' findings, and each counts from 1."""
        return f"{_scope_code(self.scope_id)}-{self.code}"

    @property
    def is_open(self) -> bool:
        return self.closed_at is None

    @property
    def is_concession(self) -> bool:
        return not self.is_open and self.disposition in self.CONCESSIONS

    @property
    def needs_ruling(self) -> bool:
        return self.is_open and self.gross and not self.ruling

    @cached_property
    def decided_alone_by(self) -> frozenset[int]:
        """The id of the one person on whose word this failure is let stand, if no second person had a say.

        That is refused today, but an earlier release allowed it.
        """
        if self.is_concession and self.closed_by_id and self.closed_by_id == self.proposer_id():
            return frozenset({self.closed_by_id})
        if self.is_open and self.gross and self.ruled_by_id and self.ruled_by_id in self.measurer_ids():
            return frozenset({self.ruled_by_id})
        return frozenset()

    def proposer_id(self) -> int | None:
        """Who last changed the disposition or the papers that it rests on."""
        proposer, before = None, ["", "", ""]
        for entry in LedgerEntry.objects.filter(record_id=self.pk, action="finding.planned").order_by("id"):
            proposed = [entry.snapshot.get(name, "") for name in ("disposition", "document", "report")]
            if proposed != before:
                proposer, before = entry.by_id, proposed
        return proposer

    def measurer_ids(self) -> set[int]:
        """Who entered the failing reading, first and last."""
        return {self.sheet.created_by_id, self.sheet.original.created_by_id} if self.sheet else set()


class Hold(Caused):
    """Stops a subject at every hold point until the side that placed it lifts it."""

    mutable = ("lifted_by", "lifted_at", "lifting_note")

    subject = models.ForeignKey(Subject, models.PROTECT, related_name="holds", verbose_name=_("subject"))
    reason = models.JSONField(_("reason"))
    by_supervisor = models.BooleanField(_("placed by a supervising engineer"), default=False, editable=False)
    lifted_by = _person(_("lifted by"))
    lifted_at = models.DateTimeField(_("lifted at"), null=True, blank=True)
    lifting_note = models.CharField(_("why it was lifted"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("hold")

    def __str__(self) -> str:
        return say(self.reason)
