"""When a click of the wrench is evidence of a torque.

A click wrench shows no figure, so a click is only as good as the wrench's check on a tester. That check must have
passed, before the click and in the same shift, and the wrench must not have failed another in between.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from inspections.core.models import Scope
from inspections.core.reading import each_once
from inspections.core.verdicts import Verdict
from inspections.site.models import Tightening, WrenchCheck
from inspections.site.models.field_record import IN_FORCE
from tolerances.bolts.wrench import GOOD_FOR
from tolerances.text import Text

_WITHDRAWN = Text("扳手的班前校验已撤回", "The wrench's check before the shift was withdrawn")
_FAILED = Text("扳手的班前校验不合格", "The wrench failed its check before the shift")
_ANOTHER_SHIFT = Text("扳手校验不在施拧前 12 h 内", "The wrench was not checked in the 12 h before this pass")
_FAILED_SINCE = Text("扳手在此次校验之后又校验不合格", "The wrench has failed another check since that one")


def failed_checks(wrench_ids: Iterable[UUID]) -> dict[UUID, list[datetime]]:
    """By wrench, when it failed on the tester."""
    return each_once(_failed_checks, wrench_ids)


def _failed_checks(wrench_ids: list[UUID]) -> dict[UUID, list[datetime]]:
    found = defaultdict(list)
    failed = WrenchCheck.objects.filter(IN_FORCE, wrench__in=wrench_ids, verdict=Verdict.FAIL)
    for wrench_id, moment in failed.values_list("wrench", "done_at"):
        found[wrench_id].append(moment)
    return dict(found)


def fault_of(check: WrenchCheck, moment: datetime, failures: dict[UUID, list[datetime]]) -> Text | None:
    """Why a click at that moment could not rest on this check, if it could not."""
    if check.withdrawn_reason:
        return _WITHDRAWN
    if check.verdict != Verdict.PASS:
        return _FAILED
    if not check.done_at <= moment <= check.done_at + GOOD_FOR:
        return _ANOTHER_SHIFT
    failed_since = any(check.done_at <= failed <= moment for failed in failures.get(check.wrench_id, ()))
    return _FAILED_SINCE if failed_since else None


def recent_checks(projects: Iterable[Scope]) -> QuerySet[WrenchCheck]:
    return WrenchCheck.objects.filter(IN_FORCE, scope__in=list(projects), done_at__gte=timezone.now() - GOOD_FOR)


def usable_checks(projects: Iterable[Scope]) -> list[WrenchCheck]:
    """Those that a click could rest on now, oldest first."""
    recent, now = list(recent_checks(projects)), timezone.now()
    failures = failed_checks(check.wrench_id for check in recent)
    return [check for check in recent if not fault_of(check, now, failures)]


def in_doubt(clicks: Iterable[Tightening]) -> dict[WrenchCheck, list[Tightening]]:
    """By each failed check, even a withdrawn one, the clicks that its wrench gave since it was last shown true."""
    made = [(click, click.wrench_check) for click in clicks if click.wrench_check]
    if not made:
        return {}
    since = min(check.done_at for _click, check in made)
    later = WrenchCheck.objects.filter(wrench__in={check.wrench_id for _click, check in made}, done_at__gte=since)
    found = defaultdict(list)
    for failed in later.filter(verdict=Verdict.FAIL).select_related("wrench"):
        passes = list(later.filter(IN_FORCE, wrench=failed.wrench, verdict=Verdict.PASS, done_at__lt=failed.done_at))
        for click, check in made:
            # A pass at another setting, on the morning of the failure, says nothing of this one.
            shown_true = any(
                one.done_at > click.done_at and (one.set_nm == check.set_nm or one.done_at + GOOD_FOR < failed.done_at)
                for one in passes
            )
            if check.wrench_id == failed.wrench_id and check.done_at <= failed.done_at and not shown_true:
                found[failed].append(click)
    return dict(found)
