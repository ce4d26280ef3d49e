import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField
from inspections.core.models import Record, Subject, User
from inspections.core.quick import QuickQuerySet
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.register.models import Instrument
from tolerances.extremes import EXTREME_NAMES, SHORT, WAY_NAMES, Way, span, trial_values
from tolerances.judging import Entry
from tolerances.lines import Blank, Line
from tolerances.numbers import plain
from tolerances.registry import standard_keys
from tolerances.text import Text

_OF_PLACES = Text("{count} 处中的{name}", "{name} of {count} places")


class StoredBlank(models.Model):
    """The limits that sheets were judged by, kept once under the hash of their text."""

    digest = models.CharField(max_length=64, primary_key=True)
    text = models.TextField()

    def __str__(self) -> str:
        return self.digest


@lru_cache(maxsize=512)
def stored_blank(digest: str) -> Blank:
    return Blank.from_json(json.loads(StoredBlank.objects.get(pk=digest).text))


@lru_cache(maxsize=512)
def _lines_by_key(digest: str) -> dict[tuple[str, str | None], Line]:
    lines = stored_blank(digest).lines
    return {(line.rule, None): line for line in reversed(lines)} | {(line.rule, line.location): line for line in lines}


def rows_digest(rows: Sequence[Sequence[object]]) -> str:
    return hashlib.sha256(json.dumps(rows, default=plain, separators=(",", ":")).encode()).hexdigest()


def ledger_digest(rows: Iterable[Sequence[object]], added: int) -> str:
    """The last `added` columns came with the short way, and are hashed only in a row that uses them."""
    return rows_digest([row if any(row[-added:]) else row[:-added] for row in rows])


class Sheet(Record):
    """One filled form. Its readings never change: a correction is another sheet, which supersedes it."""

    class State(models.TextChoices):
        CURRENT = "current", _("In force")
        PENDING = "pending", _("Awaiting a second person")
        SUPERSEDED = "superseded", _("Corrected")
        REJECTED = "rejected", _("Correction rejected")

    class Source(models.TextChoices):
        PAGE = "page", _("Entered in the pages")
        API = "api", _("Sent by a program")
        TABLET = "tablet", _("Entered on a tablet")
        IMPORT = "import", _("Imported from a file")
        DERIVED = "derived", _("Worked out from other records")

    shared_through = "subject"
    mutable = ("state", "reviewed_by", "review_note")
    frozen_extra = ("results", "readings", "limits")

    subject = models.ForeignKey(Subject, models.PROTECT, related_name="sheets", verbose_name=_("subject"))
    stage = models.CharField(_("stage"), max_length=60)
    form = models.CharField(max_length=60)
    standard = models.CharField(_("standard"), max_length=60)
    standard_version = models.PositiveIntegerField()
    limits = models.ForeignKey(StoredBlank, models.PROTECT, related_name="+", db_index=False)
    verdict = models.CharField(_("verdict"), max_length=15, choices=Verdict)
    state = models.CharField(_("state"), max_length=10, choices=State, default=State.CURRENT)
    source = models.CharField(_("source"), max_length=10, choices=Source)
    # The name as it stood on the day. An imported sheet may name someone who has no account.
    inspector_name = models.CharField(_("inspector"), max_length=150)
    inspected_on = models.DateField(_("date of inspection"))
    device_started_at = models.DateTimeField(_("begun, by the device's clock"), null=True, blank=True)
    device_time = models.DateTimeField(_("finished, by the device's clock"), null=True, blank=True)
    instrument = models.ForeignKey(
        Instrument, models.PROTECT, null=True, blank=True, related_name="sheets", verbose_name=_("instrument")
    )
    note = models.CharField(_("note"), max_length=2000, blank=True)
    # Things that a reader should know, each {"code", "zh", "en"}: an instrument out of calibration, a wrong clock.
    flags = models.JSONField(default=list, blank=True)
    corrects = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="corrections", verbose_name=_("corrects")
    )
    correction_reason = models.CharField(_("reason for the correction"), max_length=500, blank=True)
    reviewed_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", db_index=False, verbose_name=_("second person")
    )
    review_note = models.CharField(_("second person's note"), max_length=500, blank=True)

    # Set while the sheet is being stored, to save reading back what was just written.
    known_digests: dict[str, object] | None = None
    # Set by `stored.results_on`.
    known_results: "list[Result] | None" = None

    class Meta:
        verbose_name = _("sheet")
        indexes = [
            models.Index(fields=["scope"], condition=models.Q(state="pending"), name="corrections_awaiting_review"),
            models.Index(fields=["created_at"], condition=models.Q(verdict="fail"), name="failed_sheets"),
        ]

    def __str__(self) -> str:
        return f"{self.subject} {say(self.blank.name)}"

    @property
    def blank(self) -> Blank:
        return stored_blank(self.limits_id)

    @property
    def original(self) -> "Sheet":
        """The sheet as it was first entered, before any correction."""
        sheet = self
        while sheet.corrects_id and sheet.corrects:
            sheet = sheet.corrects
        return sheet

    @property
    def pack_name(self) -> str:
        """The pack under which it is inspected again. A built-in pack's later version may have other rules."""
        return f"{self.standard}@{self.standard_version}" if self.standard in standard_keys() else self.standard

    @property
    def order(self) -> tuple[date, datetime]:
        """Its place among a subject's inspections. Correcting a sheet does not make it a later one."""
        return self.inspected_on, self.original.created_at

    @property
    def warnings(self) -> list[Text]:
        return [Text(flag["zh"], flag["en"]) for flag in self.flags]

    def line(self, rule: str, location: str) -> Line:
        """The line that judged a result, also for one at a location that the blank did not list."""
        lines = _lines_by_key(self.limits_id)
        return lines.get((rule, location)) or replace(lines[rule, None], location=location)

    def entries(self) -> list[Entry]:
        """What was entered, as the engine takes it."""
        waived = self.results.filter(verdict=Verdict.NOT_APPLICABLE)
        together = set(self.results.filter(way=Way.TOGETHER).values_list("rule", "location"))
        return [
            *(replace(one.entry, together=(one.rule, one.location) in together) for one in self.readings.all()),
            *(Entry(result.rule, result.location, not_applicable=result.reason) for result in waived),
        ]

    def ledger_extra(self) -> dict[str, object]:
        if self.known_digests:
            return self.known_digests
        text = StoredBlank.objects.filter(pk=self.limits_id).values_list("text", flat=True).first() or ""
        return {
            "results": ledger_digest(self.results.values_list(*Result.CONTENT, *Result.ADDED), len(Result.ADDED)),
            "readings": ledger_digest(self.readings.values_list(*Reading.CONTENT, *Reading.ADDED), len(Reading.ADDED)),
            "limits": hashlib.sha256(text.encode()).hexdigest(),
        }


class Result(models.Model):
    """The verdict on one item at one location (处). A line that was left blank has none."""

    # In the order in which the ledger hashes them. A field added later needs a digest of its own.
    CONTENT = ("rule", "location", "verdict", "deviation", "nominal", "gross", "extra", "reason")
    ADDED = ("way",)

    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="results")
    rule = models.CharField(max_length=200)
    location = models.CharField(max_length=100, blank=True)
    verdict = models.CharField(max_length=15, choices=Verdict)
    deviation = ExactDecimalField(null=True)
    nominal = ExactDecimalField(null=True)
    # Past its limit by more than half the larger limit: it needs an engineer's ruling.
    gross = models.BooleanField()
    # At a location that the blank does not list: it can fail, but fills no listed location.
    extra = models.BooleanField()
    reason = models.TextField(blank=True)
    # How it was recorded: see `tolerances.extremes.Way`.
    way = models.CharField(max_length=15, blank=True, default="", db_default="")

    objects = QuickQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{say(self.line.name)} {self.location}".strip()

    @property
    def deviations(self) -> list[Decimal | None]:
        """Of every point, and of the ends that unrecorded points lie between. A sheet's readings are fetched once."""
        models.prefetch_related_objects([self.sheet], "readings")
        of_rule = [reading for reading in self.sheet.readings.all() if reading.rule == self.rule]
        own = [reading.deviation for reading in of_rule if reading.location == self.location]
        if not self.is_short:
            return own
        speaking = (one for one in of_rule if one.extreme and self.location in (one.location, *one.other_places))
        ends = span({one.extreme: one.deviation for one in speaking if one.deviation is not None})
        return [*own, *(trial_values(ends) if ends else ())]

    @property
    def is_short(self) -> bool:
        return self.way in SHORT

    @property
    def way_name(self) -> Text | None:
        return WAY_NAMES.get(Way(self.way))

    @cached_property
    def line(self) -> Line:
        line = self.sheet.line(self.rule, self.location)
        return replace(line, nominal=self.nominal) if self.extra else line


class Reading(models.Model):
    """One point, as entered and as judged."""

    CONTENT = ("rule", "location", "point", "axis", "measured", "nominal", "deviation", "raw", "verdict", "note")
    ADDED = ("extreme", "among")

    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="readings")
    rule = models.CharField(max_length=200)
    location = models.CharField(max_length=100, blank=True)
    point = models.SmallIntegerField()
    axis = models.CharField(max_length=20, blank=True)
    # Null when the deviation itself was entered.
    measured = ExactDecimalField(null=True)
    # The design value that it was measured against: the line's, or the inspector's where the type states none.
    nominal = ExactDecimalField(null=True)
    # Keeps its sign. For a plain value it is the reading itself, and for a check it is null.
    deviation = ExactDecimalField(null=True)
    # The two diagonals, or the gap of a twist, with spaces between.
    raw = models.CharField(max_length=100, blank=True)
    verdict = models.CharField(max_length=15, choices=Verdict)
    note = models.TextField(blank=True)
    # "largest", "highest" or "lowest" of the points at its location and at those in `among`. Its point is then 0.
    extreme = models.CharField(max_length=10, blank=True, default="", db_default="")
    # One location on each line.
    among = models.TextField(blank=True, default="", db_default="")

    objects = QuickQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.rule} {self.location} {self.point}"

    @property
    def other_places(self) -> tuple[str, ...]:
        return tuple(self.among.split("\n")) if self.among else ()

    @property
    def extreme_name(self) -> Text | None:
        """Such as "Largest", or "Largest of 8 places"."""
        name = EXTREME_NAMES.get(self.extreme)
        return _OF_PLACES.format(name=name, count=len({self.location, *self.other_places})) if self.among else name

    @property
    def conforms(self) -> bool | None:
        """The answer to a check; None for a measurement."""
        return None if self.deviation is not None else self.verdict not in (Verdict.FAIL, Verdict.WARN)

    @property
    def entry(self) -> Entry:
        value: dict[str, Any] = {"deviation": self.deviation, "conforms": self.conforms}
        if self.raw:
            value = {"raw": tuple(map(Decimal, self.raw.split()))}
        elif self.measured is not None:
            value = {"measured": self.measured}
        value |= {"extreme": self.extreme, "among": self.other_places}
        return Entry(self.rule, self.location, self.point or 1, nominal=self.nominal, note=self.note, **value)
