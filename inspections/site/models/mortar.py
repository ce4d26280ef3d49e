from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Inspectable
from inspections.lab.models import Material, MaterialKind, MaterialLot, SpecimenSet
from inspections.register.models import Piece, Storey
from inspections.site.models.field_record import FieldRecord
from tolerances.facts import Facts


class Shift(Inspectable):
    """One shift's work on one storey with one mix of mortar, grout or concrete. Specimen sets are taken for it."""

    class Work(models.TextChoices):
        BEDDING = "bedding", _("Bedding mortar")
        GROUT = "grout", _("Grout")
        CONCRETE = "cast-joint", _("Concrete cast on site")

    subject_kind = "shift"
    facts_from = ("material_lot",)
    mutable = ("cancelled_reason",)

    storey = models.ForeignKey(Storey, models.PROTECT, related_name="shifts", verbose_name=_("storey"))
    # The key of one of the pack's specimen plans.
    plan = models.CharField(_("material"), max_length=60)
    worked_on = models.DateField(_("date of the shift"))
    name = models.CharField(_("shift"), max_length=60, help_text=_("Such as day, night, or the gang's name."))
    mix = models.CharField(_("mix"), max_length=100)
    material_lot = models.ForeignKey(
        MaterialLot, models.PROTECT, null=True, blank=True, related_name="shifts", verbose_name=_("material lot")
    )
    required_mpa = ExactDecimalField(_("design strength (MPa)"), validators=[above_zero])
    volume_m3 = ExactDecimalField(_("volume of concrete (m³)"), null=True, blank=True, validators=[above_zero])
    witness = models.CharField(
        _("witness of its specimens"),
        max_length=150,
        blank=True,
        help_text=_("Of the supervising firm or the owner. Every set of this shift takes the name."),
    )
    cancelled_reason = models.CharField(_("why it was cancelled"), max_length=500, blank=True)

    class Meta:
        ordering = ["worked_on", "code"]
        verbose_name = _("mortar shift")
        constraints = [
            models.UniqueConstraint(
                fields=["storey", "plan", "worked_on", "name", "mix"],
                condition=models.Q(cancelled_reason=""),
                name="one_shift_per_mix",
                violation_error_message=_("That shift and mix are already recorded."),
            )
        ]

    @classmethod
    def work_of(cls, plan: str) -> str:
        """Plans are named for their work: bedding, cast-joint, or one that ends in grout."""
        return cls.Work.GROUT if plan.endswith(cls.Work.GROUT) else plan

    @property
    def work(self) -> str:
        return self.work_of(self.plan)

    @property
    def material(self) -> Material:
        return {self.Work.BEDDING: Material.BEDDING_MORTAR, self.Work.GROUT: Material.GROUT}.get(
            self.Work(self.work), Material.CONCRETE
        )

    def facts(self) -> Facts:
        is_cold = self.material_lot is not None and self.material_lot.kind == MaterialKind.COLD_SLEEVE_GROUT
        return Facts(self.plan, {"cold_grout": is_cold})

    def gave(self, specimens: SpecimenSet) -> bool:
        """A shift may run past midnight."""
        grade = self.required_mpa if self.work == self.Work.CONCRETE else None
        return (
            (specimens.material, specimens.grade) == (self.material, grade)
            and specimens.is_labelled(self.mix, self.name)
            and 0 <= (specimens.cast_on - self.worked_on).days <= 1
        )


class Grouting(FieldRecord):
    """When a piece was grouted, and with what. Its outlets are on its grouting sheet."""

    about_field = "piece"

    piece = models.ForeignKey(Piece, models.PROTECT, related_name="groutings", verbose_name=_("piece"))
    shift = models.ForeignKey(
        Shift,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="groutings",
        verbose_name=_("mortar shift"),
        help_text=_("Leave it blank for the shift of the same day."),
    )
    started_at = models.DateTimeField(_("begun at"))
    regrouted = models.CharField(
        _("sleeves grouted again"),
        max_length=200,
        blank=True,
        help_text=_("For a regrouting only: which sleeves, such as 2, 5. Give the cause in the note."),
    )

    class Meta(FieldRecord.Meta):
        verbose_name = _("grouting record")


class MaterialUse(FieldRecord):
    """A material lot that went into a storey and that no node or shift names: sealant, bars, welding wire."""

    about_field = "storey"

    storey = models.ForeignKey(Storey, models.PROTECT, related_name="material_uses", verbose_name=_("storey"))
    material_lot = models.ForeignKey(MaterialLot, models.PROTECT, related_name="uses", verbose_name=_("material lot"))

    class Meta(FieldRecord.Meta):
        verbose_name = _("use of a material")
