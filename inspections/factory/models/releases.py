from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core.fields import ExactDecimalField
from inspections.core.models import Inspectable, Record, Scope
from inspections.lab.models import SpecimenSet
from inspections.register.models import Piece, PieceType, Stage


class HoldPoint(models.TextChoices):
    POUR = "pour", pgettext_lazy("hold point", "Pour")
    DEMOULD = "demould", pgettext_lazy("hold point", "Demould")
    RELEASE = "release", pgettext_lazy("hold point", "Release")


class HoldPointSettings(Record):
    """A factory's choice of hold points and way of recording. The newest stands; with none, all hold points are on."""

    pour = models.BooleanField(
        _("stop the pour until moulds, plates, materials and concealed works pass"), default=True
    )
    demould = models.BooleanField(_("stop demoulding until the design strength is reached"), default=True)
    release = models.BooleanField(_("stop release until every inspection and the strength are proven"), default=True)
    first_piece = models.BooleanField(_("release needs an accepted first piece of the type"), default=True)
    early_release_percent = models.PositiveSmallIntegerField(
        _("strength for early release (per cent of the grade)"),
        default=100,
        validators=[MinValueValidator(75), MaxValueValidator(100)],
    )
    short_way = models.BooleanField(
        _("record the largest deviation and the worst place, in two stops at each piece"),
        default=False,
        help_text=_("Every point is still asked for on a first piece, and after a failure or a drift notice."),
    )
    # Each is "stage/item", such as "finished/plate-position".
    every_point_for = models.JSONField(_("items that are always recorded point by point"), default=list, blank=True)
    reason = models.CharField(_("reason"), max_length=500)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("factory hold points")

    def __str__(self) -> str:
        return self.reason


class FirstPiece(Record):
    """The piece on which a factory's way of making a type was accepted."""

    shared_through = "piece"

    piece = models.ForeignKey(Piece, models.PROTECT, related_name="+", verbose_name=_("piece"))
    piece_type = models.ForeignKey(PieceType, models.PROTECT, related_name="+", verbose_name=_("piece type"))
    factory = models.ForeignKey(Scope, models.PROTECT, related_name="+", verbose_name=_("factory"))
    attendees = models.CharField(_("who took part"), max_length=500)
    note = models.CharField(_("note"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("first-piece acceptance")
        constraints = [
            models.UniqueConstraint(
                fields=["piece_type", "factory"],
                name="one_first_piece_per_type",
                violation_error_message=_("This type already has an accepted first piece."),
            )
        ]

    def __str__(self) -> str:
        return str(self.piece)

    def get_absolute_url(self) -> str:
        return self.piece.get_absolute_url()


class Release(Record):
    """Leave for a piece to go. One that comes back from the site needs another."""

    shared_through = "piece"

    piece = models.ForeignKey(Piece, models.PROTECT, related_name="releases", verbose_name=_("piece"))
    released_at = models.DateTimeField(_("released at"))
    early_set = models.ForeignKey(
        SpecimenSet, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("released early on")
    )
    early_strength = ExactDecimalField(_("early strength (MPa)"), null=True, blank=True)
    papers = models.CharField(_("other papers that go with it"), max_length=500, blank=True)
    # What was proven on the day, for the certificate: see `summary.release_summary`.
    summary = models.JSONField(_("what was proven"), editable=False)
    # The hold point was off, and would have stopped it.
    unproven = models.BooleanField(_("released without full proof"), default=False)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("release of a piece")

    def __str__(self) -> str:
        return str(self.piece)

    def get_absolute_url(self) -> str:
        return self.piece.get_absolute_url()


class PaperEntry(Inspectable):
    """Pieces made before the system was in use, with scans of their paper records attached."""

    STAGES = (Stage.CAST, Stage.DEMOULDED, Stage.RELEASED, Stage.SHIPPED, Stage.RECEIVED, Stage.INSTALLED)
    subject_kind = "paper-entry"
    frozen_extra = ("pieces",)

    code = models.CharField(_("number of the paper record"), max_length=120)
    stage = models.CharField(_("present stage"), max_length=20, choices=[(s.value, s.label) for s in STAGES])
    factory = models.ForeignKey(
        Scope, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("factory")
    )
    cast_on = models.DateField(_("cast on"), null=True, blank=True, help_text=_("If they were all cast on one day."))
    note = models.CharField(_("note"), max_length=500, blank=True)
    pieces = models.ManyToManyField(Piece, related_name="paper_entries", verbose_name=_("pieces"))

    class Meta:
        verbose_name = _("paper record")

    def workplaces(self, stage: str = "") -> list[Scope]:
        return [self.scope, self.factory] if self.factory else [self.scope]

    def ledger_extra(self) -> dict[str, object]:
        return {"pieces": sorted(str(pk) for pk in self.pieces.order_by().values_list("pk", flat=True))}
