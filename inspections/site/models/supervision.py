"""What the supervising firm does on the site, under GB 55032."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.register.models import Storey
from inspections.site.models.field_record import FieldRecord
from inspections.site.models.mortar import Shift

# As an attachment's `rule`, it marks the scan of a signed paper. Any other picture is one of the work.
SIGNED_PAPER = "signed-paper"


class StandBy(FieldRecord):
    """A supervisor stood by at a shift (3.3.3): throughout it, unless the times say less."""

    about_field = "shift"
    only_inspects = True

    shift = models.ForeignKey(Shift, models.PROTECT, related_name="stand_bys", verbose_name=_("mortar shift"))
    supervisor = models.CharField(_("supervisor who stood by"), max_length=150)
    started_at = models.DateTimeField(
        _("present from"), null=True, blank=True, help_text=_("Leave both times blank for the whole shift.")
    )
    ended_at = models.DateTimeField(_("present until"), null=True, blank=True)
    problems = models.CharField(_("problems seen, and what was done"), max_length=500, blank=True)

    class Meta(FieldRecord.Meta):
        verbose_name = _("stand-by record")


class ConcealedAcceptance(FieldRecord):
    """The supervising engineer's leave to cover some joints (3.3.4): from their own account, or on a signed paper."""

    about_field = "storey"
    only_inspects = True

    storey = models.ForeignKey(Storey, models.PROTECT, related_name="concealed_acceptances", verbose_name=_("storey"))
    # Their ids, in the row itself so that the ledger covers them.
    joints = models.JSONField(_("joints"), default=list)
    supervisor = models.CharField(_("accepted by"), max_length=150)
    in_ink = models.BooleanField(_("signed in ink"), default=False)

    class Meta(FieldRecord.Meta):
        verbose_name = _("acceptance of concealed works")
