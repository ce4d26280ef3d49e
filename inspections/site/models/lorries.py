from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Inspectable
from inspections.register.models import Piece
from inspections.site.models.field_record import FieldRecord


class Lorry(Inspectable):
    """A load from a maker who does not use this system. Its attachments are the papers that came with it."""

    subject_kind = "lorry"
    mutable = ("maker", "vehicle")

    maker = models.CharField(_("maker"), max_length=200)
    vehicle = models.CharField(_("vehicle"), max_length=60, blank=True)
    arrived_at = models.DateTimeField(_("arrived at"))

    class Meta:
        ordering = ["-arrived_at", "code"]
        verbose_name = _("lorry")
        constraints = [models.UniqueConstraint(fields=["scope", "code"], name="one_lorry_per_code")]


class LorryPiece(FieldRecord):
    """A piece on a lorry, with what its maker's papers say of it. Papers that come later fill in the blanks."""

    about_field = "piece"
    mutable = (*FieldRecord.mutable, "certificate", "cast_on")  # type: ignore[assignment]

    lorry = models.ForeignKey(Lorry, models.PROTECT, related_name="items", verbose_name=_("lorry"))
    piece = models.ForeignKey(Piece, models.PROTECT, related_name="lorry_items", verbose_name=_("piece"))
    certificate = models.CharField(_("certificate number"), max_length=100, blank=True)
    cast_on = models.DateField(_("cast on"), null=True, blank=True)

    class Meta(FieldRecord.Meta):
        verbose_name = _("arrival on a lorry")

    def get_absolute_url(self) -> str:
        return self.lorry.get_absolute_url()


class MakerLabel(FieldRecord):
    """What the maker's own QR code on a piece reads, so that it scans like one of ours."""

    about_field = "piece"

    piece = models.ForeignKey(Piece, models.PROTECT, related_name="maker_labels", verbose_name=_("piece"))
    text = models.CharField(_("the maker's QR code"), max_length=300, db_index=True)

    class Meta(FieldRecord.Meta):
        verbose_name = _("maker's label")
