from datetime import date
from decimal import Decimal

from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalField, above_zero
from inspections.core.models import Record
from inspections.core.verdicts import Verdict
from inspections.lab.models import Commissioner, MaterialLot
from inspections.register.models import Instrument, Storey
from inspections.site.models.field_record import FieldRecord
from inspections.site.models.joints import Node
from tolerances.bolts import torque
from tolerances.bolts.coefficient import valid_until

BASES = [
    (torque.Basis.DESIGN.value, _("Design pretension: k·P·d")),
    (torque.Basis.FINAL.value, _("Final torque: k·Pc·d")),
]


class BoltingRules(Record):
    """A project's choices. The newest row is in force, and each reading keeps the band that it was judged by."""

    basis = models.CharField(_("basis of the check"), max_length=10, choices=BASES)
    tolerance_percent = ExactDecimalField(
        _("tolerance on the final torque (%)"),
        default=torque.DEFAULT_TOLERANCE_PERCENT,
        validators=[above_zero, MaxValueValidator(Decimal(20))],
    )
    document = models.CharField(
        _("design document"), max_length=200, blank=True, help_text=_("Needed for a tolerance wider than 10%.")
    )

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("bolting rules")

    def __str__(self) -> str:
        return self.get_basis_display()


class CoefficientTest(FieldRecord):
    about_field = "bolt_lot"

    bolt_lot = models.ForeignKey(
        MaterialLot, models.PROTECT, related_name="coefficient_tests", verbose_name=_("bolt lot")
    )
    grade = models.CharField(_("bolt grade"), max_length=10, choices=[(grade, grade) for grade in torque.GRADES])
    size = models.CharField(_("bolt size"), max_length=10, choices=[(size, size) for size in torque.SIZES])
    values = models.JSONField(_("torque coefficients"))
    report = models.CharField(_("test report number"), max_length=100, blank=True)
    laboratory = models.CharField(_("testing laboratory"), max_length=200, blank=True)
    commissioned_by = models.CharField(_("commissioned by"), max_length=20, choices=Commissioner, blank=True)
    mean = ExactDecimalField(_("mean coefficient"))
    deviation = ExactDecimalField(_("standard deviation"))
    verdict = models.CharField(_("verdict"), max_length=15, choices=Verdict)

    class Meta(FieldRecord.Meta):
        verbose_name = _("torque coefficient test")

    @property
    def valid_until(self) -> date:
        return valid_until(self.done_at.astimezone(self.scope.zone).date())


class WrenchCheck(FieldRecord):
    """A click wrench on a tester before the shift, at one setting."""

    about_field = "wrench"
    only_inspects = True

    wrench = models.ForeignKey(Instrument, models.PROTECT, related_name="wrench_checks", verbose_name=_("wrench"))
    set_nm = ExactDecimalField(_("set torque (N·m)"))
    tested_nm = ExactDecimalField(_("reading on the tester (N·m)"))
    verdict = models.CharField(_("verdict"), max_length=15, choices=Verdict)

    class Meta(FieldRecord.Meta):
        verbose_name = _("wrench check before the shift")


class TorqueReading(FieldRecord):
    """With no band to judge it by, its verdict is "not checked"."""

    about_field = "node"

    node = models.ForeignKey(Node, models.PROTECT, related_name="%(class)ss", verbose_name=_("node"))
    bolt = models.PositiveSmallIntegerField(_("bolt number"))
    torque_nm = ExactDecimalField(_("torque (N·m)"))
    wrench = models.ForeignKey(Instrument, models.PROTECT, related_name="%(class)ss", verbose_name=_("wrench"))
    target_nm = ExactDecimalField(null=True, blank=True)
    lower_nm = ExactDecimalField(null=True, blank=True)
    upper_nm = ExactDecimalField(null=True, blank=True)
    verdict = models.CharField(_("verdict"), max_length=15, choices=Verdict)

    class Meta(FieldRecord.Meta):
        abstract = True

    @property
    def judged_nm(self) -> list[Decimal]:
        return [self.torque_nm]

    @property
    def band(self) -> torque.Band | None:
        return torque.Band(self.target_nm, self.lower_nm, self.upper_nm) if self.target_nm else None


class Tightening(TorqueReading):
    """Either a torque that was read, or a click at the setting of a wrench's check. A click has no torque."""

    class Step(models.TextChoices):
        FIRST = "first", _("First pass")
        FINAL = "final", _("Final pass")

    torque_nm = ExactDecimalField(_("torque (N·m)"), null=True, blank=True)
    wrench_check = models.ForeignKey(
        WrenchCheck,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="clicks",
        verbose_name=_("wrench check before the shift"),
    )
    step = models.CharField(_("pass of the wrench"), max_length=5, choices=Step)
    bolt_lot = models.ForeignKey(
        MaterialLot, models.PROTECT, null=True, blank=True, related_name="tightenings", verbose_name=_("bolt lot")
    )
    # Pinned, so that a later test of the lot does not move the band of this bolt's check.
    coefficient = ExactDecimalField(_("torque coefficient"), null=True, blank=True)

    class Meta(TorqueReading.Meta):
        verbose_name = _("tightening record")
        indexes = [models.Index(fields=["scope", "done_at"])]

    @property
    def set_nm(self) -> Decimal | None:
        return self.wrench_check.set_nm if self.wrench_check else None

    @property
    def judged_nm(self) -> list[Decimal]:
        """What must be within its band: the reading, or both the setting and what the tester showed for it."""
        check = self.wrench_check
        return [check.set_nm, check.tested_nm] if check else [self.torque_nm]


class TorqueCheck(TorqueReading):
    basis = models.CharField(_("basis of the check"), max_length=10, choices=BASES, blank=True)

    class Meta(TorqueReading.Meta):
        verbose_name = _("torque check")
        indexes = [models.Index(fields=["node"], condition=models.Q(verdict="fail"), name="failed_torque_checks")]


class NodeCount(FieldRecord):
    """A number for each bolt of a node: the threads that show, or 1 where a twist-off tail remains and 0 where not."""

    class Of(models.TextChoices):
        THREADS = "threads", _("Exposed threads")
        TAILS = "tails", _("Twist-off tails")

    about_field = "node"

    node = models.ForeignKey(Node, models.PROTECT, related_name="counts", verbose_name=_("node"))
    of = models.CharField(_("what was counted"), max_length=10, choices=Of)
    values = models.JSONField(_("count for each bolt"))
    # With tails: the lot that the bolts came from, whatever the node names later.
    bolt_lot = models.ForeignKey(
        MaterialLot, models.PROTECT, null=True, blank=True, related_name="tail_counts", verbose_name=_("bolt lot")
    )
    verdict = models.CharField(_("verdict"), max_length=15, choices=Verdict)

    class Meta(FieldRecord.Meta):
        verbose_name = _("count at a node")


class NodeDraw(Record):
    """The seed that ranks a storey's nodes, and each node's bolts, for the checks. It is drawn once."""

    storey = models.OneToOneField(Storey, models.PROTECT, related_name="node_draw", verbose_name=_("storey"))
    seed = models.CharField(max_length=64)

    class Meta:
        verbose_name = _("draw of nodes")

    def __str__(self) -> str:
        return str(self.storey)
