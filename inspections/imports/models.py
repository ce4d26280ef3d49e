import uuid

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core import canonical
from inspections.core.models import Record, Scope
from inspections.core.models.job import Job
from inspections.register.models import Position


class Fate(models.TextChoices):
    """In the order that a preview shows them."""

    ERROR = "error", pgettext_lazy("import", "Error")
    CHANGED = "changed", pgettext_lazy("import", "Changed")
    NEW = "new", pgettext_lazy("import", "New")
    KNOWN = "known", pgettext_lazy("import", "Already there")
    SKIPPED = "skipped", pgettext_lazy("import", "Skipped")


class Import(Record):
    """One file on its way in. The file is kept, and its hash is in the ledger."""

    class State(models.TextChoices):
        UPLOADED = "uploaded", pgettext_lazy("import", "Columns to confirm")
        CHECKING = "checking", pgettext_lazy("import", "Being checked")
        REFUSED = "refused", pgettext_lazy("import", "Has errors")
        READY = "ready", pgettext_lazy("import", "Ready to import")
        IMPORTING = "importing", pgettext_lazy("import", "Being imported")
        DONE = "done", pgettext_lazy("import", "Imported")

    mutable = ("mapping", "answers", "sheets", "state", "job_id", "counts", "notes", "error", "questions")

    kind = models.CharField(_("kind"), max_length=40)
    name = models.CharField(_("file name"), max_length=200)
    file = models.FileField(max_length=200)
    sha256 = models.CharField("SHA-256", max_length=64)
    mapping = models.JSONField(default=dict, blank=True, help_text=_("Corrected columns: heading to column key."))
    answers = models.JSONField(default=dict, blank=True, help_text=_("Values for what the file does not say."))
    sheets = models.JSONField(default=list, blank=True, help_text=_("The sheets to read; empty for all that fit."))
    state = models.CharField(_("state"), max_length=10, choices=State, default=State.UPLOADED)
    # Not a foreign key: old jobs are cleared away, and a ledgered row must not change with them.
    job_id = models.UUIDField(null=True, blank=True)
    counts = models.JSONField(default=dict, blank=True, help_text=_("How many rows have each fate."))
    notes = models.JSONField(default=list, blank=True)
    error = models.JSONField(null=True, blank=True)
    questions = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["-created_at"]
        verbose_name = pgettext_lazy("record", "import")

    def __str__(self) -> str:
        return self.name

    @property
    def job(self) -> Job | None:
        return Job.objects.filter(pk=self.job_id).first() if self.job_id else None

    @property
    def is_busy(self) -> bool:
        waiting = self.state in (self.State.CHECKING, self.State.IMPORTING)
        return waiting and (job := self.job) is not None and not job.is_finished

    @property
    def awaits_answers(self) -> bool:
        return any(not question["default"] for question in self.questions)

    @property
    def ordered_counts(self) -> list[tuple[str, int]]:
        return [(fate, self.counts[fate]) for fate in Fate.values if fate in self.counts]

    def ledger_extra(self) -> dict[str, object]:
        return {"rows": canonical.digest(list(self.fates.order_by("order", "pk").values_list(*RowFate.CONTENT)))}

    def content(self) -> bytes:
        with self.file.storage.open(str(self.file.name), "rb") as stored:
            data: bytes = stored.read()
        return data


class RowFate(models.Model):
    """What the last check or the import made of one row, or of rows that go together."""

    # As the ledger hashes them. A field added later needs a digest of its own.
    CONTENT = ("order", "sheet", "rows", "cell", "label", "fate", "text", "warnings", "failing", "url")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    source = models.ForeignKey(Import, models.CASCADE, related_name="fates")
    order = models.PositiveIntegerField()
    sheet = models.CharField(max_length=200, blank=True)
    rows = models.TextField()
    cell = models.CharField(max_length=20, blank=True)
    label = models.CharField(max_length=200, blank=True)
    fate = models.CharField(max_length=10, choices=Fate)
    text = models.JSONField(null=True)
    warnings = models.JSONField(default=list)
    failing = models.BooleanField(default=False)
    url = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["order"]
        indexes = [models.Index(fields=["source", "order"])]

    def __str__(self) -> str:
        return f"{self.sheet} {self.rows}".strip()


class ImportedContent(models.Model):
    """The digest of something that has been imported, by which it is recognised in a later file."""

    scope = models.ForeignKey(Scope, models.PROTECT, related_name="+", db_index=False)
    kind = models.CharField(max_length=40)
    digest = models.CharField(max_length=32)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scope", "kind", "digest"], name="one_row_per_content")]

    def __str__(self) -> str:
        return self.digest


class ModelElement(models.Model):
    """What a position was in the IFC model that it last came from."""

    position = models.OneToOneField(Position, models.CASCADE, primary_key=True, related_name="+")
    global_id = models.CharField(max_length=200)
    name = models.CharField(max_length=200)
    origin = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.global_id
