from datetime import date, datetime
from decimal import Decimal
from functools import cached_property

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Inspectable, Record
from inspections.factory.models.equipment import Mould
from inspections.lab.models import MaterialLot, SpecimenSet
from inspections.lab.models.specimens import GRADE_CHOICES
from inspections.register.models import Piece
from tolerances.curing import CuringPoint, CuringSummary, summarise
from tolerances.facts import Facts, FactValue


class Batch(Inspectable):
    """One mix placed in one shift, for pieces of any number of projects."""

    class Process(models.TextChoices):
        FLAT = "flat", _("Flat mould")
        UPRIGHT = "upright", _("Upright mould")

    subject_kind = "batch"
    derived_stages = ("curing",)
    PLAN = ("mix", "grade", "shift", "volume", "process", "heated")
    mutable = (*PLAN, "poured_at", "air_temperature")

    mix = models.CharField(_("mix"), max_length=100)
    grade = models.PositiveSmallIntegerField(_("concrete grade"), choices=GRADE_CHOICES)
    shift = models.CharField(_("shift"), max_length=60)
    volume = ExactDecimalField(_("volume (m³)"), validators=[above_zero, MaxValueValidator(2000)])
    process = models.CharField(_("process"), max_length=10, choices=Process, default=Process.FLAT)
    heated = models.BooleanField(_("heat cured"), default=False)
    poured_at = models.DateTimeField(_("poured at"), null=True, blank=True)
    air_temperature = ExactDecimalField(
        _("air temperature (℃)"), null=True, blank=True, validators=[MinValueValidator(-50), MaxValueValidator(60)]
    )

    class Meta:
        ordering = ["-created_at"]
        verbose_name = _("batch")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "code"],
                name="one_batch_per_code",
                violation_error_message=_("There is already a batch with that code."),
            )
        ]

    @property
    def poured_on(self) -> date | None:
        return self.poured_at.astimezone(self.scope.zone).date() if self.poured_at else None

    def gave(self, specimens: SpecimenSet) -> bool:
        """A shift may run past midnight."""
        same_day = self.poured_on is None or abs((specimens.cast_on - self.poured_on).days) <= 1
        return same_day and specimens.grade == self.grade and specimens.is_labelled(self.mix, self.shift)

    def facts(self) -> Facts:
        values: dict[str, FactValue] = {"process": self.process, "heated": self.heated, "grade": Decimal(self.grade)}
        if self.air_temperature is not None:
            values["air_temperature"] = self.air_temperature
        return Facts(values=values)


class BatchMaterial(Record):
    """A material lot that went into a batch's pieces, or leaves with them as bolts do."""

    shared_through = "batch"

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="materials", verbose_name=_("batch"))
    material_lot = models.ForeignKey(
        MaterialLot, models.PROTECT, related_name="batch_uses", verbose_name=_("material lot")
    )

    class Meta:
        ordering = ["created_at", "pk"]
        verbose_name = _("material of a batch")
        constraints = [models.UniqueConstraint(fields=["batch", "material_lot"], name="one_use_per_batch")]

    def __str__(self) -> str:
        return str(self.material_lot)


class Casting(Record):
    """A piece in its mould and batch. It belongs to the piece's project, so no other project in the batch sees it."""

    shared_through = "piece"
    mutable = ("demoulded_at", "demould_set", "demould_strength", "demould_note")

    piece = models.OneToOneField(Piece, models.PROTECT, related_name="casting", verbose_name=_("piece"))
    batch = models.ForeignKey(Batch, models.PROTECT, related_name="castings", verbose_name=_("batch"))
    mould = models.ForeignKey(Mould, models.PROTECT, related_name="castings", verbose_name=_("mould"))
    demoulded_at = models.DateTimeField(_("demoulded at"), null=True, blank=True)
    demould_set = models.ForeignKey(
        SpecimenSet, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("specimen set")
    )
    demould_strength = ExactDecimalField(_("strength at demoulding (MPa)"), null=True, blank=True)
    demould_note = models.CharField(_("note"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("casting")

    def __str__(self) -> str:
        return str(self.piece)

    def get_absolute_url(self) -> str:
        return self.piece.get_absolute_url()


class CuringLog(Record):
    """A batch's whole log as it stood when this was saved. The newest one stands."""

    shared_through = "batch"

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="curing_logs", verbose_name=_("batch"))
    # [time, the concrete's temperature, the air's or null], as text and in order of time.
    readings = models.JSONField(_("temperature readings"))
    note = models.CharField(_("note"), max_length=500, blank=True)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("curing log")

    def __str__(self) -> str:
        return str(self.batch)

    def get_absolute_url(self) -> str:
        return self.batch.get_absolute_url()

    @cached_property
    def points(self) -> list[CuringPoint]:
        return [
            CuringPoint(datetime.fromisoformat(at), Decimal(temperature), None if air is None else Decimal(air))
            for at, temperature, air in self.readings
        ]

    @cached_property
    def summary(self) -> CuringSummary:
        return summarise(self.points)
