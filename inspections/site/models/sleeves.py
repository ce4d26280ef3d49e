"""What sleeve grouting records beside its sheets: mixes, starts, fullness tests and the tests of its joints."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.lab.models import Commissioner, MaterialLot
from inspections.register.models import Piece
from inspections.site.models.field_record import FieldRecord
from inspections.site.models.mortar import Shift


class GroutMix(FieldRecord):
    """Water was added to a fresh mix at `done_at`. It replaces the shift's last one."""

    about_field = "shift"

    shift = models.ForeignKey(Shift, models.PROTECT, related_name="mixes", verbose_name=_("mortar shift"))

    class Meta(FieldRecord.Meta):
        verbose_name = _("mix of grout")


class GroutingStart(FieldRecord):
    """Grouting began at `done_at`. The piece's next grouting record takes its beginning and its shift from this."""

    about_field = "piece"

    piece = models.ForeignKey(Piece, models.PROTECT, related_name="grouting_starts", verbose_name=_("piece"))
    shift = models.ForeignKey(
        Shift, models.PROTECT, null=True, blank=True, related_name="grouting_starts", verbose_name=_("mortar shift")
    )

    class Meta(FieldRecord.Meta):
        verbose_name = _("start of grouting")


class FullnessTest(FieldRecord):
    class Method(models.TextChoices):
        ENDOSCOPE = "endoscope", _("Endoscope")
        SENSOR = "sensor", _("Embedded sensor")
        PULL_WIRE = "pull-wire", _("Pull-out wire")
        RADIOGRAPH = "radiograph", _("X-ray image")
        OUTLETS = "outlets", _("Outlets opened and probed")

    about_field = "piece"
    only_inspects = takes_videos = True

    piece = models.ForeignKey(Piece, models.PROTECT, related_name="fullness_tests", verbose_name=_("piece"))
    method = models.CharField(_("test method"), max_length=20, choices=Method)
    sleeves = models.CharField(_("sleeves tested"), max_length=200, help_text=_("Such as 1, 4, 6."))
    full = models.BooleanField(_("all of them full"))
    report = models.CharField(_("test report number"), max_length=100, blank=True)

    class Meta(FieldRecord.Meta):
        verbose_name = _("fullness test")


class JointTest(FieldRecord):
    """A laboratory's report on joints of one model of sleeve with one grout. It answers for every lot of that grout."""

    class Kind(models.TextChoices):
        TYPE = "type", _("Type test of the sleeve with its grout")
        PROCESS = "process", _("Process test")
        PARALLEL = "parallel", _("Parallel joint specimens")

    about_field = "grout_lot"
    only_inspects = True

    kind = models.CharField(_("kind of test"), max_length=10, choices=Kind)
    grout_lot = models.ForeignKey(MaterialLot, models.PROTECT, related_name="joint_tests", verbose_name=_("grout lot"))
    # The lot's product name as it then stood.
    grout = models.CharField(_("grout named in the report"), max_length=200, editable=False)
    sleeve = models.CharField(_("model of sleeve"), max_length=60)
    shift = models.ForeignKey(
        Shift,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="joint_tests",
        verbose_name=_("shift that made them"),
        help_text=_("For parallel specimens only."),
    )
    laboratory = models.CharField(_("laboratory"), max_length=200)
    commissioned_by = models.CharField(_("commissioned by"), max_length=20, choices=Commissioner)
    witness = models.CharField(_("witness"), max_length=150, blank=True)
    report = models.CharField(_("test report number"), max_length=100)
    tested_on = models.DateField(_("tested on"))
    passed = models.BooleanField(_("the report says that the joints pass"))

    class Meta(FieldRecord.Meta):
        verbose_name = _("test of sleeve joints")

    @property
    def rests_on_its_scan(self) -> bool:
        return True
