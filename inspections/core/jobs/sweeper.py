"""Make good what crashes lose, and start periodic jobs. Beat calls this in production, a thread when embedded."""

from django.conf import settings
from django.utils import timezone

from inspections.core.clock import SLACK
from inspections.core.jobs.queue import enqueue, requeue
from inspections.core.jobs.registry import handlers
from inspections.core.jobs.runner import recover, unheard_for
from inspections.core.models.job import Job

# Bounds the repeated messages that a long backlog causes.
ANNOUNCE_AT_MOST = 500


def sweep(*, after_restart: bool = False) -> None:
    """`after_restart` says that no worker can be alive, so there is no lease to wait for."""
    now = timezone.now()
    lease = 0 if after_restart else settings.JOB_LEASE_SECONDS
    queued = Job.objects.filter(unheard_for(lease), state=Job.State.QUEUED)
    requeue(queued.filter(id__in=list(queued.order_by("created_at").values_list("id", flat=True)[:ANNOUNCE_AT_MOST])))
    recover(Job.objects.all(), lease)
    for handler in list(handlers().values()):
        # One that a fast clock dated must not put off the next.
        so_far = Job.objects.filter(kind=handler.kind, created_at__lte=now + SLACK)
        if handler.every and not so_far.filter(created_at__gt=now - handler.every).exists():
            enqueue(handler)
