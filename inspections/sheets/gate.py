"""The one gate that all work goes through, by whatever route it is recorded.

A request to proceed is refused while anything stands in its way. Work that is already done is never refused: it is
stored, and opens one finding that the quality engineer owns and that is due the same day.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import TypeVar
from uuid import UUID

from django.db.models import Model, Q
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy

from inspections.core.access import ENGINEERS
from inspections.core.errors import Blocker, HoldPointError, Weight
from inspections.core.models import Inspectable, Membership, Role, Scope, User
from inspections.core.reading import one_reading
from inspections.core.wording import both
from inspections.sheets.held import holds_since, stood
from inspections.sheets.models import Finding, Hold
from inspections.sheets.queries import hold_blocker
from inspections.sheets.services.findings import open_finding
from tolerances.text import Text

S = TypeVar("S", bound=Inspectable)

BREACH = "hold-point"
MAX_LISTED = 8
# Sheets that show work going ahead. Any other only inspects, which a hold does not forbid.
STAGES_OF_WORK = (
    *("pour", "demould", "transport", "installation", "grouting", "core-fill", "cast-joint", "covering"),
    *("weld", "protection", "sealing"),
)

_DONE_TOO_SOON = gettext_lazy("Done before its hold point was cleared: %(reasons)s")
_WAS_HELD = gettext_lazy("Work went ahead on %(subject)s while it was held: %(reason)s.")
_WAS_HELD_THEN = gettext_lazy(
    "%(subject)s was held at that time: %(reason)s. Check the time, or record it as already done."
)


@dataclass(frozen=True)
class Work:
    """What is asked for, or was done."""

    already_done: bool
    # The record of it, which need not be stored yet.
    source: Model | None = None
    # When, by the server's clock. None given means now.
    moments: Collection[datetime] = ()
    # False for an inspection, which only its own blockers stop.
    heeds_holds: bool = True
    # By subject, the ids of the lots, moulds and tools that it uses. Their holds stop it too.
    uses: Mapping[UUID, Collection[UUID]] = field(default_factory=dict)
    # Whose quality engineer answers for it; by default, that of the subject's owner.
    workplace: Scope | None = None
    # The finding's rule, and its title around `%(reasons)s`.
    hold_point: str = ""
    title: object = _DONE_TOO_SOON
    # Which earlier findings at this hold point are of this same breach; by default, an open one with its reasons.
    same_breach: Q | None = None


def admit(work: Work, blockers_of: Callable[[], Mapping[S, Sequence[Blocker]]], *, by: User) -> list[Finding]:
    """Let work go ahead, or raise HoldPointError. Gives the findings that it opened, at most one for each subject.

    `blockers_of` has every subject of the work, blocked or not, and is asked again in each language for a finding.
    Call it under the lock, and before the work's own records change the answer.
    """
    return admit_all([(work, blockers_of)], by=by)


def admit_all(works: Sequence[tuple[Work, Callable[[], Mapping[S, Sequence[Blocker]]]]], *, by: User) -> list[Finding]:
    """Each in turn, for work of which none bears on another's blockers. Holds are read once, unless there are some."""
    with one_reading():
        asked = [(work, blockers_of, blockers_of(), work.moments or [timezone.now()]) for work, blockers_of in works]
    involved = [{one.pk: work.uses.get(one.pk, ()) for one in own if work.heeds_holds} for work, _, own, _ in asked]
    every: dict[UUID, list[UUID]] = {}
    for pk, used in (pair for own in involved for pair in own.items()):
        every.setdefault(pk, []).extend(used)
    is_held = len(asked) == 1 or holds_since(min(min(moments) for *_, moments in asked), every)
    opened = []
    for (work, blockers_of, own, moments), used in zip(asked, involved, strict=True):
        opened += _admit(work, blockers_of, own, moments, holds_since(min(moments), used) if is_held else {}, by)
    return opened


def _admit(
    work: Work,
    blockers_of: Callable[[], Mapping[S, Sequence[Blocker]]],
    own: Mapping[S, Sequence[Blocker]],
    moments: Collection[datetime],
    holds: Mapping[UUID, Sequence[Hold]],
    by: User,
) -> list[Finding]:
    def with_holds(given: Mapping[S, Sequence[Blocker]]) -> dict[S, list[Blocker]]:
        return {one: _with_holds(given[one], holds.get(one.pk, ()), work, moments) for one in given}

    blocked = {subject: found for subject, found in with_holds(own).items() if found}
    if not blocked:
        return []
    if not work.already_done:
        raise HoldPointError(_distinct(one for found in blocked.values() for one in found))
    with translation.override("zh-hans"):
        chinese = with_holds(blockers_of())
    with translation.override("en"):
        english = with_holds(blockers_of())
    opened = (_report(subject, chinese[subject], english[subject], work, by) for subject in blocked)
    return [finding for finding in opened if finding]


def report_breach(subject: Inspectable, hold: Hold, work: Model | None, *, by: User) -> None:
    """For a caller that has found the hold itself."""
    admit(Work(already_done=True, source=work, heeds_holds=False), lambda: {subject: [hold_blocker(hold)]}, by=by)


def _with_holds(
    own: Sequence[Blocker], holds: Sequence[Hold], work: Work, moments: Collection[datetime]
) -> list[Blocker]:
    """Work that is done answers to the holds of its own time, and a request to today's as well."""
    judged_here = {hold_blocker(hold).message for hold in holds}
    found = []
    for hold in holds:
        blocker = replace(hold_blocker(hold), weight=Weight.HELD)
        names = {"subject": hold.subject, "reason": str(hold).rstrip("。.")}
        if hold.lifted_at is None and not work.already_done:
            found.append(blocker)
        elif stood(hold, moments):
            message = _WAS_HELD if work.already_done else _WAS_HELD_THEN
            found.append(replace(blocker, message=message % names))
    return _distinct([*found, *(blocker for blocker in own if blocker.message not in judged_here)])


def _distinct(blockers: Iterable[Blocker]) -> list[Blocker]:
    return list({(blocker.message, blocker.url): blocker for blocker in blockers}.values())


def _report(
    subject: Inspectable, chinese: list[Blocker], english: list[Blocker], work: Work, by: User
) -> Finding | None:
    if _is_known(subject, english, work):
        return None
    reasons = Text(_listed(chinese), _listed(english))
    says_it_all = work.heeds_holds and not work.hold_point and all(one.weight == Weight.HELD for one in english)
    title = reasons if says_it_all else both(work.title, reasons=reasons)
    owner, today = _engineer(work.workplace or subject.scope) or by, subject.scope.today()
    return open_finding(
        subject, title, by=by, cause=BREACH, rule=work.hold_point, source=work.source, owner=owner, due_on=today
    )


def _is_known(subject: Inspectable, english: list[Blocker], work: Work) -> bool:
    earlier = Finding.objects.filter(subject=subject.pk, cause=BREACH)
    earlier = earlier.filter(rule=work.hold_point) if work.hold_point else earlier
    if work.same_breach is not None:
        return earlier.filter(work.same_breach).exists()
    still_open = list(earlier.filter(closed_at=None))
    if work.source and any(finding.source_id == work.source.pk for finding in still_open):
        return True
    # The finding of a breach blocks the rest of the same work, and that is no new breach.
    reasons = [blocker.message for blocker in english if blocker.record not in still_open][:MAX_LISTED]
    return any(all(reason in finding.title["en"] for reason in reasons) for finding in still_open)


def _listed(blockers: Sequence[Blocker]) -> str:
    messages = [blocker.message for blocker in blockers]
    return " ".join(messages[:MAX_LISTED]) + (" …" if len(messages) > MAX_LISTED else "")


def _engineer(scope: Scope) -> User | None:
    engineers = Membership.objects.filter(scope=scope, role__in=ENGINEERS, user__is_active=True, awaits_voucher=False)
    # An administrator holds the role only for having created the project.
    ranked = engineers.order_by("user__is_superuser", "created_at")
    first = ranked.filter(role=Role.QUALITY_ENGINEER).first() or ranked.first()
    return first.user if first else None
