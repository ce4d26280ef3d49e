from datetime import timedelta

from axes.models import AccessAttempt
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.core.clock import SLACK
from inspections.core.jobs import Run, handler
from inspections.upkeep import clock_watch


@handler("upkeep.clock", _("Check the server's clock"), every=timedelta(hours=1))
def check_clock(run: Run) -> None:
    clock_watch.look()
    # A lock that began under a fast clock would last until its time came.
    AccessAttempt.objects.filter(attempt_time__gt=timezone.now() + SLACK).delete()
