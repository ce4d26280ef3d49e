from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Inspectable, Record
from inspections.core.wording import say
from inspections.register.models import Piece, Position, Room, Storey
from inspections.sheets.blanks import Limits
from tolerances.facts import Facts
from tolerances.format.schema import LotPlan


class AcceptanceLot(Inspectable):
    """A set of positions accepted together (检验批). Its verdict is never stored: see `assessment`."""

    subject_kind = "lot"
    mutable = ("name", "cancelled_reason")
    frozen_extra = ("positions",)

    kind = models.CharField(_("kind"), max_length=60)
    standard = models.CharField(_("standard"), max_length=60)
    standard_version = models.PositiveIntegerField()
    name = models.CharField(_("place in the works"), max_length=200)
    storey = models.ForeignKey(
        Storey, models.PROTECT, null=True, blank=True, related_name="lots", verbose_name=_("storey")
    )
    section = models.CharField(_("work section"), max_length=60, blank=True)
    positions = models.ManyToManyField(Position, related_name="lots", verbose_name=_("positions"))
    cancelled_reason = models.CharField(_("why it was cancelled"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("acceptance lot")
        constraints = [
            models.UniqueConstraint(
                fields=["scope", "code"],
                name="one_lot_per_number",
                violation_error_message=_("This project already has a lot with that number."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    @cached_property
    def limits(self) -> Limits:
        """The pack that the lot was opened under, with the project's limits."""
        return Limits(self.scope, self.standard, self.standard_version)

    @property
    def plan(self) -> LotPlan:
        return self.limits.pack.lots[self.kind]

    def pieces(self) -> models.QuerySet[Piece]:
        """The pieces that fill its positions now."""
        pieces = Piece.objects.filter(position__lots=self, fills_position=True)
        return pieces.select_related("scope", *Piece.facts_from).order_by("code")

    def facts(self) -> Facts:
        return Facts(self.kind)

    def ledger_extra(self) -> dict[str, object]:
        return {"positions": sorted(str(pk) for pk in self.positions.order_by().values_list("pk", flat=True))}


class Draw(Record):
    """One sample, drawn once. Anyone can repeat it from the seed and the names in `population`."""

    lot = models.ForeignKey(AcceptanceLot, models.PROTECT, related_name="draws")
    plan = models.CharField(max_length=130)
    seed = models.CharField(max_length=64)
    population = models.JSONField()
    size = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["lot", "plan"], name="one_draw_per_plan")]

    def __str__(self) -> str:
        return self.plan


class SampleUnit(Record):
    """A room or a position in a sample. One that is replaced stays, and a failure found in it still counts."""

    class How(models.TextChoices):
        DRAWN = "drawn", _("Drawn")
        ADDED = "added", _("Added by an engineer")
        REPLACEMENT = "replacement", _("In place of another")

    mutable = ("replaced_reason",)

    draw = models.ForeignKey(Draw, models.PROTECT, related_name="units")
    room = models.ForeignKey(Room, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("room"))
    position = models.ForeignKey(
        Position, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("position")
    )
    # The positions that it stood for when taken, so that editing a room cannot take a wall out of the sample.
    covers = models.JSONField()
    how = models.CharField(_("how it was taken"), max_length=12, choices=How)
    replaced_reason = models.CharField(_("why it was replaced"), max_length=500, blank=True)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("sample unit")

    def __str__(self) -> str:
        return str(self.room or self.position)


class Endorsement(Record):
    """A second person's word that something irregular may stand. It holds wherever the project meets that matter."""

    lot = models.ForeignKey(AcceptanceLot, models.PROTECT, related_name="endorsements")
    # The digest of the blocker's key: see `Blocker.matter`.
    matter = models.CharField(max_length=64)
    wording = models.JSONField(_("what was accepted"))
    grounds = models.CharField(_("why it may stand"), max_length=500)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("acceptance by a second person")
        constraints = [models.UniqueConstraint(fields=["scope", "matter"], name="one_endorsement_per_matter")]

    def __str__(self) -> str:
        return say(self.wording)

    def get_absolute_url(self) -> str:
        return self.lot.get_absolute_url()
