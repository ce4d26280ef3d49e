import json
from collections.abc import Collection
from functools import cached_property
from typing import Self
from uuid import UUID

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core import canonical
from inspections.core.models import Record, RecordQuerySet, Subject, User
from inspections.core.wording import say
from inspections.documents.form import Form
from inspections.register.models import Project


class Content(Record):
    """A form exactly as it was put before its signers. It is apart so that lists and the ledger stay light."""

    text = models.TextField()

    def __str__(self) -> str:
        return str(self.pk)


class DocumentQuerySet(RecordQuerySet["Document"]):
    def _seen_from(self, scope_ids: Collection[UUID]) -> Self:
        """A factory's document is also seen by the project for which it was made."""
        return self.filter(models.Q(scope__in=scope_ids) | models.Q(project__in=scope_ids))


class Document(Record):
    """One form of one record at one moment: a preview, or a copy on its way through signing and issue."""

    class State(models.TextChoices):
        DRAFT = "draft", pgettext_lazy("document", "Draft")
        SIGNING = "signing", pgettext_lazy("document", "Awaiting signatures")
        IN_INK = "in-ink", pgettext_lazy("document", "Awaiting the signed scan")
        CURRENT = "current", pgettext_lazy("document", "Current")
        RETURNED = "returned", pgettext_lazy("document", "Returned")
        WITHDRAWN = "withdrawn", pgettext_lazy("document", "Withdrawn")
        REPLACED = "replaced", pgettext_lazy("document", "Replaced")

    LIVE = (State.SIGNING, State.IN_INK, State.CURRENT)
    mutable = (
        "state",
        "reason",
        "awaits",
        "issue",
        "issued_at",
        "replaces",
        "ledger_heads",
        "job",
        "scans",
        "signed_on",
        "causes",
        "lacking",
        "checked_under",
        "withdrawn_on_upgrade",
    )
    frozen_extra = ("subjects",)

    kind = models.CharField(_("kind"), max_length=60)
    record_id = models.UUIDField(db_index=True)
    project = models.ForeignKey(Project, models.PROTECT, null=True, blank=True, related_name="+")
    title = models.JSONField()
    about = models.TextField(blank=True)
    number = models.TextField(_("number"), blank=True)
    content = models.OneToOneField(Content, models.PROTECT, related_name="+")
    digest = models.CharField(max_length=64)
    substance = models.CharField(max_length=64)
    edition = models.PositiveSmallIntegerField(_("edition of the form"), default=1)
    bilingual = models.BooleanField(_("Chinese and English"), default=False)
    template = models.ForeignKey("documents.OfficeTemplate", models.PROTECT, null=True, blank=True, related_name="+")
    subjects = models.ManyToManyField(Subject, related_name="+")

    state = models.CharField(_("state"), max_length=12, choices=State)
    # Why it was returned or withdrawn. Blank on one that the record withdrew: see `causes`.
    reason = models.CharField(_("reason"), max_length=1000, blank=True)
    # What changed or stood against it, each {"sort", "zh", "en", "url"}.
    causes = models.JSONField(default=list, blank=True)
    # The release, edition and standards whose demands it was last held to, and the keys of what it lacked by them.
    checked_under = models.CharField(max_length=60, blank=True)
    lacking = models.JSONField(default=list, blank=True)
    withdrawn_on_upgrade = models.BooleanField(default=False)
    # The roles that may sign next.
    awaits = models.JSONField(default=list, blank=True)
    issue = models.PositiveIntegerField(null=True, blank=True)
    issued_at = models.DateTimeField(null=True, blank=True)
    replaces = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="replaced_by")
    ledger_heads = models.JSONField(default=list, blank=True)
    # The address at which people reach this server, for the QR code.
    origin = models.CharField(max_length=300, blank=True)
    job = models.ForeignKey("core.Job", models.PROTECT, null=True, blank=True, related_name="+")
    # The attachments that show the signed paper.
    scans = models.JSONField(default=list, blank=True)
    signed_on = models.DateField(_("date signed"), null=True, blank=True)

    objects = DocumentQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["-created_at"]
        verbose_name = _("document")
        indexes = [models.Index(fields=["scope", "state"])]

    def __str__(self) -> str:
        return f"{say(self.title)} {self.number}".strip()

    def ledger_extra(self) -> dict[str, object]:
        links = Document.subjects.through.objects.filter(document=self.pk)
        return {"subjects": canonical.digest(sorted(links.values_list("subject", flat=True)))}

    @cached_property
    def form(self) -> Form:
        return Form.from_json(json.loads(self.content.text))

    @property
    def status_path(self) -> str:
        # Printed on paper, so this path can never change.
        return f"/status/{self.pk}/"


class Facts(Record):
    """What a document stated, as `facts.Statement` in JSON."""

    document = models.OneToOneField(Document, models.PROTECT, related_name="+")
    text = models.TextField()

    def __str__(self) -> str:
        return str(self.pk)


class Signature(Record):
    """`created_by` signed the content with this digest, under the name and organisation that they then had."""

    document = models.ForeignKey(Document, models.PROTECT, related_name="signatures")
    place = models.CharField(max_length=60)
    party = models.CharField(max_length=20)
    name = models.CharField(max_length=150)
    organisation = models.ForeignKey("core.Organisation", models.PROTECT, null=True, blank=True, related_name="+")
    digest = models.CharField(max_length=64)
    # A small PNG in base 64, so that the ledger covers the drawing too.
    drawing = models.TextField()
    vouched_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    # The last reset of the account's password before this, since whoever made it could have taken the account.
    reset_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    reset_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("signature")
        constraints = [models.UniqueConstraint(fields=["document", "place"], name="one_signature_per_place")]

    def __str__(self) -> str:
        return self.name
