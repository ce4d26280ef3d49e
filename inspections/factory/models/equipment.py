from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Inspectable, Record
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece, PieceKind
from tolerances.facts import Facts


def _interval(label: Any, default: int) -> "models.PositiveIntegerField[int | None, int | None]":
    return models.PositiveIntegerField(
        label,
        null=True,
        blank=True,
        default=default,
        validators=[MinValueValidator(1), MaxValueValidator(10_000)],
        help_text=_("The standards set no figure. Leave it blank for no limit."),
    )


class Mould(Inspectable):
    """Its sizes never change: a mould that is rebuilt to other sizes is a new mould."""

    subject_kind = "mould"
    SETTINGS = ("name", "inspect_every_uses", "inspect_every_days")
    mutable = (*SETTINGS, "in_service", "returned_at")

    name = models.CharField(_("description"), max_length=200, blank=True)
    kind = models.CharField(_("kind of piece"), max_length=20, choices=PieceKind)
    length = ExactDecimalField(
        _("inside length (mm)"), validators=[above_zero], help_text=_("For a wall panel, its height.")
    )
    width = ExactDecimalField(_("inside width (mm)"), validators=[above_zero])
    thickness = ExactDecimalField(_("inside depth (mm)"), validators=[above_zero])
    earlier_uses = models.PositiveIntegerField(
        _("uses before it was recorded"), default=0, validators=[MaxValueValidator(1_000_000)]
    )
    inspect_every_uses = _interval(_("uses between inspections"), 50)
    inspect_every_days = _interval(_("days between inspections"), 30)
    in_service = models.BooleanField(_("in service"), default=True, editable=False)
    # Inspections from before its last return to service no longer count.
    returned_at = models.DateTimeField(_("returned to service"), null=True, blank=True, editable=False)

    class Meta:
        ordering = ["code"]
        verbose_name = _("mould")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "code"],
                name="one_mould_per_code",
                violation_error_message=_("There is already a mould with that code."),
            )
        ]

    def facts(self) -> Facts:
        return Facts(self.kind, {"length": self.length, "width": self.width, "thickness": self.thickness})


def _designation() -> "models.CharField[str, str]":
    return models.CharField(
        _("node designation"),
        max_length=60,
        blank=True,
        help_text=_("Such as 4x10.9s M16-200-200-6. Leave it blank for a plate that is not part of a bolted node."),
    )


class PlateLot(Record):
    """A delivery of loose plates of one designation. Anyone can repeat its draw from the seed."""

    code = models.CharField(_("plate lot"), max_length=60)
    material_lot = models.ForeignKey(MaterialLot, models.PROTECT, related_name="+", verbose_name=_("steel lot"))
    designation = _designation()
    count = models.PositiveSmallIntegerField(_("plates delivered"))
    sample_size = models.PositiveSmallIntegerField(_("plates in the sample"))
    seed = models.CharField(_("seed of the draw"), max_length=32, editable=False)

    class Meta:
        ordering = ["-created_at"]
        verbose_name = _("plate lot")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "code"],
                name="one_plate_lot_per_code",
                violation_error_message=_("There is already a plate lot with that code."),
            )
        ]

    def __str__(self) -> str:
        return self.code


class EmbeddedPlate(Inspectable):
    """One plate. Its signed offsets are the readings at its place on its piece's sheets: see `plate_offsets`."""

    subject_kind = "plate"
    mutable = ("piece", "place", "by_lot")

    material_lot = models.ForeignKey(MaterialLot, models.PROTECT, related_name="plates", verbose_name=_("steel lot"))
    designation = _designation()
    lot = models.ForeignKey(
        PlateLot, models.PROTECT, null=True, blank=True, related_name="plates", verbose_name=_("plate lot")
    )
    sampled = models.BooleanField(_("in its lot's sample"), default=False)
    # Its number then only counts it off: which plate of the lot is in the piece is not known.
    by_lot = models.BooleanField(_("fitted by naming its lot"), default=False)
    piece = models.ForeignKey(
        Piece, models.PROTECT, null=True, blank=True, related_name="plates", verbose_name=_("piece")
    )
    place = models.CharField(_("place in the piece"), max_length=60, blank=True)

    class Meta:
        ordering = ["code"]
        verbose_name = _("embedded plate")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "code"],
                name="one_plate_per_code",
                violation_error_message=_("There is already a plate with that code."),
            ),
            models.UniqueConstraint(
                fields=["piece", "place"],
                name="one_plate_per_place",
                violation_error_message=_("That place already has a plate."),
            ),
        ]
