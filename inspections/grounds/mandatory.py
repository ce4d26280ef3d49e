"""What the mandatory code, GB 55032, holds against the site's work in a project that follows it.

A supervisor stands by at grouting and casting (3.3.3). A joint keeps an image, and is accepted by the supervising
engineer after it was last worked on and before it is covered (3.3.4). For specimens, see `lab.witnessing`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, time
from typing import NamedTuple
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core import clock
from inspections.core.attachments import attachments_of
from inspections.core.errors import Blocker
from inspections.core.models.attachment import Attachment
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.grounds.links import Grounds
from inspections.grounds.matters import unaccepted
from inspections.lab.evaluation import Outcomes, sets_of
from inspections.lab.models import Commissioner, ConcreteLot
from inspections.lab.witnessing import unfit_sets
from inspections.register.mandate import Mandate, mandate_of
from inspections.sheets.models import Sheet
from inspections.site.bolting import NodeState
from inspections.site.models import CoefficientTest, ConcealedAcceptance, Grouting, Joint, JointClosure, Shift, StandBy
from inspections.site.models.field_record import IN_FORCE
from inspections.site.models.supervision import SIGNED_PAPER
from inspections.site.sleeves import day_of
from inspections.site.windows import site_windows

_MOST_NAMED = 5


class _Covering(NamedTuple):
    done_at: datetime
    recorded_at: datetime


def against(grounds: Grounds) -> Iterator[Blocker]:
    if not (grounds.ids("shift", "joint") and (mandate := mandate_of(grounds.subjects[0].scope))):
        return
    yield from unattended(Shift.objects.filter(pk__in=grounds.ids("shift")), mandate)
    yield from _lifted_by_unfit_sets(grounds.ids("concrete-lot"))
    # The record of the joints is printed to be accepted in ink, so only their closing and their lot wait for that.
    if grounds.ids("lot"):
        yield from Concealment(list(Joint.objects.filter(pk__in=grounds.ids("joint"))), mandate).blockers()


def unattended(shifts: Iterable[Shift], mandate: Mandate) -> Iterator[Blocker]:
    """Bedding is not a key operation."""
    live = (shift for shift in shifts if not shift.cancelled_reason and mandate.covers(shift.created_at))
    if not (key := [shift for shift in live if shift.work != Shift.Work.BEDDING]):
        return
    records = list(StandBy.objects.filter(IN_FORCE, shift__in=key).select_related("scope"))
    groutings = Grouting.objects.filter(IN_FORCE, piece__position__storey__in={shift.storey_id for shift in key})
    groutings = groutings.select_related("scope", "piece")
    for shift in key:
        own = [one for one in records if one.shift_id == shift.pk and _is_of_its_day(one, shift)]
        spans = [(one.started_at, one.ended_at) for one in own if one.started_at and one.ended_at]
        link = reverse("standby-new", args=[shift.pk])
        if not own:
            yield Blocker(_("%(shift)s has no stand-by record (GB 55032 3.3.3).") % {"shift": shift}, shift, link)
        elif len(spans) == len(own) and shift.work == Shift.Work.GROUT:
            worked = (one for one in groutings if _is_of(one, shift))
            if alone := [one.piece.code for one in worked if not any(_spans(*span, one) for span in spans)]:
                message = _("Nobody stood by while these were grouted (GB 55032 3.3.3): %(pieces)s.")
                yield Blocker(message % {"pieces": _listed(alone)}, shift, link)


def _is_of_its_day(record: StandBy, shift: Shift) -> bool:
    """One with no times may be entered afterwards, and never beforehand."""
    if record.started_at:
        return 0 <= (record.started_at.astimezone(record.scope.zone).date() - shift.worked_on).days <= 1
    return day_of(record) >= shift.worked_on


def _is_of(grouting: Grouting, shift: Shift) -> bool:
    return grouting.shift_id == shift.pk if grouting.shift_id else day_of(grouting) == shift.worked_on


def _spans(start: datetime, end: datetime, grouting: Grouting) -> bool:
    return start - clock.SLACK <= grouting.started_at and grouting.done_at <= end + clock.SLACK


def against_coefficients(tests: Sequence[CoefficientTest], states: Sequence[NodeState] | None = None) -> list[Blocker]:
    """The owner commissioned the test that gave these nodes' torques, or with no nodes each size's latest (3.4.1)."""

    def gives(test: CoefficientTest) -> tuple[object, ...]:
        return test.bolt_lot_id, test.grade, test.size, test.mean

    passed = [test for test in tests if test.verdict == Verdict.PASS]
    lacking = [
        one for one in passed if not (one.laboratory and one.report and one.commissioned_by == Commissioner.OWNER)
    ]
    if not (lacking and (mandate := mandate_of(lacking[0].scope))):
        return []
    if states is None:
        wanted = set(map(gives, {(one.grade, one.size): one for one in passed}.values()))
    else:
        marked = ((state, mark) for state in states if (mark := state.node.mark) and not state.node.stated_nm)
        finals = ((state.latest(bolt), mark) for state, mark in marked for bolt in state.node.bolts)
        wanted = {(one.bolt_lot_id, mark.grade, mark.size, one.coefficient) for one, mark in finals if one}
    wanted -= {gives(one) for one in passed if one not in lacking or not mandate.covers(one.created_at)}
    message = _(
        "The coefficient test of %(lot)s needs the report of a laboratory that the owner commissioned (GB 55032 3.4.1)."
    )
    return [Blocker(message % {"lot": one.bolt_lot}, one.bolt_lot) for one in lacking if gives(one) in wanted]


def _lifted_by_unfit_sets(lot_ids: set[UUID]) -> Iterator[Blocker]:
    """A set that does not count for its own shift must not raise the mean of its concrete lot either."""
    for lot in ConcreteLot.objects.filter(pk__in=lot_ids, scope__kind="project"):
        sets = list(sets_of(lot).select_related("scope"))
        outcomes = Outcomes(sets)
        unfit = unfit_sets(sets, outcomes.answers)
        for one in sets:
            if one.pk in unfit and (outcomes.has_strength(one) or one.pk in outcomes.answers):
                message = _("Concrete lot %(lot)s is judged on a set that does not count: %(why)s.")
                yield Blocker(message % {"lot": lot, "why": say(unfit[one.pk])}, one)


class Concealment:
    """The acceptances and images of some joints. Those covered before the code was taken up need none."""

    def __init__(self, joints: Sequence[Joint], mandate: Mandate) -> None:
        self._covered = _coverings(joints) if mandate else {}
        self.joints = [
            joint
            for joint in joints
            if mandate and (mandate.covers(one.recorded_at) if (one := self._covered.get(joint.pk)) else mandate.is_on)
        ]
        self._acceptances: dict[UUID, list[ConcealedAcceptance]] = defaultdict(list)
        self._pictured: set[UUID] = set()
        if self.joints:
            self._read()

    def _read(self) -> None:
        ids = [joint.pk for joint in self.joints]
        records = list(ConcealedAcceptance.objects.filter(IN_FORCE, storey__in={one.storey_id for one in self.joints}))
        sheets = Sheet.objects.filter(subject__in=ids, stage="concealed")
        files: list[Attachment] = list(attachments_of(*self.joints, *records, *sheets))
        papers = {one.record_id for one in files if one.rule == SIGNED_PAPER}
        images = {one.record_id for one in files if one.rule != SIGNED_PAPER and one.media_type != "application/pdf"}
        worked: dict[UUID, list[datetime]] = defaultdict(list)
        for window in site_windows(ids, ["concealed"]):
            if window.stage == "concealed" and isinstance(window.since, datetime):
                worked[window.subject_id].append(window.since)
        for record in (one for one in records if one.pk in papers or not one.in_ink):
            for pk in map(UUID, record.joints):
                if all(clock.latest_meant(record.done_at) >= moment for moment in worked[pk]):
                    self._acceptances[pk].append(record)
        self._pictured = images | {sheet.subject_id for sheet in sheets if sheet.pk in images}
        self._pictured |= {pk for pk, own in self._acceptances.items() if any(one.pk in images for one in own)}

    @property
    def unaccepted(self) -> list[Joint]:
        return [joint for joint in self.joints if not self._acceptances[joint.pk]]

    @property
    def unpictured(self) -> list[Joint]:
        return [joint for joint in self.joints if joint.pk not in self._pictured]

    def blockers(self) -> Iterator[Blocker]:
        for joints, message in (
            (
                self.unaccepted,
                _("The supervising engineer has not accepted these joints (GB 55032 3.3.4): %(joints)s."),
            ),
            (self.unpictured, _("These joints have no photo or video (GB 55032 3.3.4): %(joints)s.")),
        ):
            if joints:
                link = reverse("concealedacceptance-new", args=[joints[0].storey_id])
                yield Blocker(message % {"joints": _listed([joint.code for joint in joints])}, joints[0], link)
        if late := [joint for joint in self.joints if self._was_covered_first(joint)]:
            message = _("These joints were covered before they were accepted (GB 55032 3.3.4): %(joints)s.")
            yield unaccepted(message % {"joints": _listed([one.code for one in late])}, late[0], "covered-first", late)

    def _was_covered_first(self, joint: Joint) -> bool:
        covered, own = self._covered.get(joint.pk), self._acceptances[joint.pk]
        return bool(covered and own and own[0].done_at > clock.latest_meant(covered.done_at))


def _coverings(joints: Sequence[Joint]) -> dict[UUID, _Covering]:
    """When each was closed. A cast joint was covered by its storey's last casting at the latest."""
    closures = JointClosure.objects.filter(IN_FORCE, joint__in=joints)
    found = {one.joint_id: _Covering(one.done_at, one.created_at) for one in closures}
    cast = [joint for joint in joints if joint.cast]
    shifts = Shift.objects.filter(storey__in={one.storey_id for one in cast}, plan=Shift.Work.CONCRETE)
    poured = {
        shift.storey_id: _Covering(datetime.combine(shift.worked_on, time.max, shift.scope.zone), shift.created_at)
        for shift in shifts.filter(cancelled_reason="").select_related("scope")
    }
    for joint in (joint for joint in cast if joint.storey_id in poured):
        found[joint.pk] = min(poured[joint.storey_id], found.get(joint.pk, poured[joint.storey_id]))
    return found


def _listed(codes: Sequence[str]) -> str:
    return ", ".join(codes[:_MOST_NAMED]) + (" …" if codes[_MOST_NAMED:] else "")
