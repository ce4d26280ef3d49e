"""Claim a job, run its handler and store the outcome."""

import errno
import logging
import time
import uuid
from contextlib import nullcontext, suppress
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError, close_old_connections, connection, transaction
from django.db.models import Count, F, Q, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from inspections.core.clock import SLACK
from inspections.core.errors import REFUSALS, Refusal, as_refusal
from inspections.core.jobs.heartbeat import heartbeat
from inspections.core.jobs.queue import requeue
from inspections.core.jobs.registry import handlers
from inspections.core.jobs.run import PartsPending, Report, Run
from inspections.core.models.job import Job, running_here

logger = logging.getLogger(__name__)

# A job that kills its worker each time, by its memory for one, must not go on doing so.
MAX_INTERRUPTIONS = 3
POLL_SECONDS = 0.2


class ClaimLostError(Exception):
    """The job was given to another worker meanwhile."""


def execute(job_id: uuid.UUID | str, report: Report | None = None) -> None:
    """Run the job if it is still queued. Any number of workers may try: one gets it."""
    claim, now = uuid.uuid4(), timezone.now()
    queued = Job.objects.filter(id=job_id, state=Job.State.QUEUED)
    if not queued.update(state=Job.State.RUNNING, claim=claim, heartbeat_at=now, started_at=now):
        return
    job = Job.objects.get(id=job_id)
    job.claim = claim
    with heartbeat(job), translation.override(job.language):
        try:
            _attempt(Run(job, report))
        except ClaimLostError:
            logger.warning("Job %s was taken over by another worker", job.id)


def _attempt(run: Run) -> None:
    job = run.job
    try:
        if not (handler := handlers().get(job.kind)):
            raise Refusal(_("This version does not know jobs of the kind “%(kind)s”.") % {"kind": job.kind})
        with transaction.atomic() if handler.atomic else nullcontext():
            _settle(job, Job.State.DONE, result=handler.work(run))
    except ClaimLostError:
        raise
    except PartsPending:
        with transaction.atomic():
            _claimed(job).update(state=Job.State.WAITING)
            _follow_parts(job.id)
    except (OperationalError, InterfaceError) as error:
        logger.warning("Job %s lost the database: %s", job.id, error)
        if not connection.in_atomic_block:
            close_old_connections()
        interrupt(_claimed(job), _("The database could not be used: %(cause)s") % {"cause": error})
    except Exception as error:
        _settle(job, Job.State.FAILED, error=_reason(error, job))
    except KeyboardInterrupt:
        _settle(job, Job.State.FAILED, error=_("It was stopped at the terminal."))
        raise


def _claimed(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(id=job.id, claim=job.claim, state=Job.State.RUNNING)


def _settle(job: Job, state: str, **outcome: Any) -> None:
    with transaction.atomic():
        if job.parent_id:
            # The parent is always locked before its parts, so that parts finishing together cannot deadlock.
            Job.objects.select_for_update().get(id=job.parent_id)
        if not _claimed(job).update(state=state, finished_at=timezone.now(), done=job.done, total=job.total, **outcome):
            raise ClaimLostError
        if job.parent_id:
            _follow_parts(job.parent_id)
    fields = {"job": job.id, "kind": job.kind, "state": str(state)}
    logger.info("Job %s (%s) is %s", job.id, job.kind, state, extra={"fields": fields})


def _follow_parts(parent_id: uuid.UUID) -> None:
    """Give a waiting job its parts' progress; wake it when all are done, or fail it when they end with a failure."""
    parent = Job.objects.select_for_update().get(id=parent_id)
    if parent.state != Job.State.WAITING:
        return
    row = Job.objects.filter(id=parent_id)
    parts = parent.parts.aggregate(
        all=Count("id"),
        succeeded=Count("id", filter=Q(state=Job.State.DONE)),
        failed=Count("id", filter=Q(state=Job.State.FAILED)),
    )
    row.update(done=parts["succeeded"], total=parts["all"])
    if parts["succeeded"] == parts["all"]:
        requeue(row)
    elif parts["succeeded"] + parts["failed"] == parts["all"]:
        first = parent.parts.filter(state=Job.State.FAILED).earliest("part_number")
        row.update(state=Job.State.FAILED, error=first.error, finished_at=timezone.now())
        if parent.parent_id:
            _follow_parts(parent.parent_id)


def interrupt(running: QuerySet[Job], reason: str) -> None:
    """Queue these jobs again, but fail those that have been cut short too often."""
    for job in running.filter(interruptions__gte=MAX_INTERRUPTIONS - 1):
        _settle(job, Job.State.FAILED, error=reason)
    requeue(running, interruptions=F("interruptions") + 1)


def _reason(error: Exception, job: Job) -> str:
    if isinstance(error, REFUSALS):
        return str(as_refusal(error))
    logger.error("Job %s (%s) failed", job.id, job.kind, exc_info=error)
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return _("The server's disk is full. Free some space, then run the job again.")
    # The exception's own text may hold paths or other projects' data, so it stays in the log.
    return _("An unexpected error (%(kind)s) stopped the job. The server's log has the details.") % {
        "kind": type(error).__name__
    }


def run_here(job: Job, report: Report | None = None) -> Job:
    """See a job and its parts to the end in this process, as the command line does. Workers may help."""
    family = Job.objects.filter(Q(id=job.id) | Q(parent=job) | Q(parent__parent=job))
    while not job.is_finished:
        if queued := family.filter(state=Job.State.QUEUED).order_by("part_number").first():
            execute(queued.id, report if queued.id == job.id else None)
        else:
            time.sleep(POLL_SECONDS)
            recover(family, settings.JOB_LEASE_SECONDS)
        job.refresh_from_db()
        if report and job.state == Job.State.WAITING:
            report(job.done, job.total)
    return job


def run_pending() -> list[Job]:
    """Run every queued job in this process, with those that they queue, and give them as they ended."""
    ids = []
    while job := Job.objects.filter(state=Job.State.QUEUED).order_by("created_at", "part_number").first():
        ids.append(job.id)
        execute(job.id)
    return list(Job.objects.filter(id__in=ids).order_by("created_at", "part_number"))


def unheard_for(seconds: float) -> Q:
    """Or last heard of before the clock was set back."""
    now = timezone.now()
    return Q(heartbeat_at__lt=now - timedelta(seconds=seconds)) | Q(heartbeat_at__gt=now + SLACK)


def recover(jobs: QuerySet[Job], silent_seconds: float) -> None:
    """Take back those of these jobs whose worker has not been heard from."""
    silent = jobs.filter(unheard_for(silent_seconds), state=Job.State.RUNNING)
    for job in silent.exclude(id__in=list(running_here)):
        with translation.override(job.language), suppress(ClaimLostError):
            reason = _("Its worker stopped %(times)d times before the job was done.") % {"times": MAX_INTERRUPTIONS}
            interrupt(silent.filter(id=job.id), reason)
