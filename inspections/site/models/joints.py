from uuid import UUID

from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Inspectable
from inspections.lab.models import MaterialLot
from inspections.register.models import Position, Storey
from inspections.site.models.field_record import FieldRecord
from tolerances.designations import NodeMark, parse_node
from tolerances.facts import Facts


class Joint(Inspectable):
    """The seam along one edge of a position. It joins places, not pieces, so a recast or a swap leaves it as it is."""

    class Edge(models.TextChoices):
        BOTTOM = "bottom", _("Horizontal joint")
        LEFT = "left", _("Vertical joint, left")
        RIGHT = "right", _("Vertical joint, right")

    subject_kind = "joint"
    mutable = ("omitted_reason",)

    storey = models.ForeignKey(Storey, models.PROTECT, related_name="joints", verbose_name=_("storey"))
    position = models.ForeignKey(Position, models.PROTECT, related_name="joints", verbose_name=_("position"))
    edge = models.CharField(_("kind of joint"), max_length=10, choices=Edge)
    # The position below or alongside; null where the other side is cast in place.
    other = models.ForeignKey(
        Position, models.PROTECT, null=True, blank=True, related_name="joints_met", verbose_name=_("other side")
    )
    exterior = models.BooleanField(_("in an outside wall"))
    cast = models.BooleanField(_("filled with concrete"))
    omitted_reason = models.CharField(_("why it is left out"), max_length=500, blank=True)

    class Meta:
        ordering = ["code"]
        verbose_name = _("joint")
        constraints = [
            models.UniqueConstraint(
                fields=["position", "edge"], condition=models.Q(omitted_reason=""), name="one_joint_per_edge"
            )
        ]

    @property
    def kind(self) -> str:
        return "horizontal" if self.edge == self.Edge.BOTTOM else "vertical"

    @property
    def sides(self) -> list[UUID]:
        """The ids of the positions that it joins on its own storey."""
        beside = self.other_id if self.edge != self.Edge.BOTTOM else None
        return [self.position_id, *filter(None, [beside])]

    def facts(self) -> Facts:
        return Facts(self.kind, {"exterior": self.exterior, "cast": self.cast})


class Fastening(models.TextChoices):
    TORQUE = "torque", _("Bolts tightened to a torque")
    TWIST_OFF = "twist-off", _("Twist-off bolts")
    WELDED = "welded", _("Welded")


class Node(Inspectable):
    """Two plates fastened together. Its bolts are numbered from 1, along the top row and then the bottom one."""

    subject_kind = "node"
    DESIGN = ("fastening", "designation", "stated_nm")
    mutable = (*DESIGN, "torque_document", "bolt_lot")

    joint = models.ForeignKey(Joint, models.PROTECT, related_name="nodes", verbose_name=_("joint"))
    # Places in the piece types of the joint's position and of its other side.
    plate = models.CharField(_("plate"), max_length=60, blank=True)
    other_plate = models.CharField(_("mating plate"), max_length=60, blank=True)
    fastening = models.CharField(_("fastening"), max_length=10, choices=Fastening, default=Fastening.TORQUE)
    designation = models.CharField(
        _("node designation"), max_length=60, blank=True, help_text=_("Such as 4x10.9s M16-200-200-6.")
    )
    stated_nm = ExactDecimalField(
        _("torque stated by the design (N·m)"),
        null=True,
        blank=True,
        validators=[above_zero],
        help_text=_("Leave it blank to work the torque out from the bolt lot's coefficient."),
    )
    torque_document = models.CharField(
        _("design document that states the torque"),
        max_length=200,
        blank=True,
        default="",
        help_text=_("An engineer names it. Without it, a stated torque does not pass."),
    )
    bolt_lot = models.ForeignKey(
        MaterialLot, models.PROTECT, null=True, blank=True, related_name="nodes", verbose_name=_("bolt lot")
    )

    class Meta:
        ordering = ["code"]
        verbose_name = _("node")

    @property
    def mark(self) -> NodeMark | None:
        return None if self.fastening == Fastening.WELDED else parse_node(self.designation)

    @property
    def bolts(self) -> range:
        return range(1, (mark.bolts if (mark := self.mark) else 0) + 1)

    def facts(self) -> Facts:
        return Facts(self.fastening)


class JointClosure(FieldRecord):
    about_field = "joint"

    joint = models.ForeignKey(Joint, models.PROTECT, related_name="closures", verbose_name=_("joint"))

    class Meta(FieldRecord.Meta):
        verbose_name = _("closing of a joint")
