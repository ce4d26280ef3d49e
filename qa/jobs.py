from datetime import timedelta

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from inspections.core.jobs import Run, handler
from inspections.upkeep.backups import NOW_JOB
from qa.backup import schedule


@handler("backup.daily", _("Back up if a backup is due"), every=timedelta(hours=1))
def back_up_if_due(run: Run) -> None:
    if schedule.is_due():
        schedule.back_up(run.progress, only_if_due=True)


@handler(NOW_JOB, _("Back up, and try restoring"))
def back_up_now(run: Run) -> dict[str, str]:
    schedule.back_up(run.progress)
    return {"url": reverse("backups")}
