"""A storey's screens in the app, one for each step of its work, and what they must know of its pieces and joints."""

from collections.abc import Collection, Iterator
from functools import cache
from typing import Any

from inspections.acceptance.proposals import proposed_on
from inspections.core.access import FIELD_STAFF, has_role
from inspections.core.models import Inspectable, User
from inspections.core.wording import both
from inspections.register.mandate import mandate_of
from inspections.register.models import Piece, Storey
from inspections.register.queries import pack_of
from inspections.site.bolt_work import setting_of
from inspections.site.clicks import usable_checks
from inspections.site.models import Joint, JointClosure, Node, NodeDraw, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.step_names import BOLTS, RECEIVING, STEPS
from inspections.tablet.work.acts import TaskSource
from inspections.tablet.work.order import Task
from inspections.tablet.work.sheets import Blanks


class StoreyTasks(TaskSource):
    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks) -> None:
        super().__init__(subjects, person, blanks)
        storeys = [one for one in subjects if isinstance(one, Storey) and has_role(person, one.scope, *FIELD_STAFF)]
        self._storeys, self._sites = {one.pk for one in storeys}, {one.scope for one in storeys}
        self._joints = {one.pk: one for one in subjects if isinstance(one, Joint) and one.storey_id in self._storeys}
        joints = (self._joints.get(one.joint_id) for one in subjects if isinstance(one, Node) and one.mark)
        self._bolted = {joint.storey_id for joint in joints if joint}
        closures = JointClosure.objects.filter(IN_FORCE, joint__storey__in=self._storeys)
        self._closed = set(closures.values_list("joint", flat=True))
        self._drawn = set(NodeDraw.objects.filter(storey__in=self._storeys).values_list("storey", flat=True))
        self._proposals = cache(lambda site: proposed_on(site, (one for one in storeys if one.scope == site)))
        # There a joint waits for the supervising engineer, of whom a tablet knows nothing.
        self._supervised = {site.pk for site in self._sites if mandate_of(site).is_on}

    def of(self, subject: Inspectable) -> Iterator[Task]:
        if not (isinstance(subject, Storey) and subject.pk in self._storeys):
            return
        stages = {form.stage for form in pack_of(subject.scope).forms.values()} - {RECEIVING}
        for step, name in STEPS.items():
            if step in stages:
                yield Task("storey-step", f"step-{step}", details={"step": step, "name": both(name).as_json()})
            elif step == BOLTS and subject.pk in self._bolted:
                yield Task("bolt-run", BOLTS)
        for stage in ("receiving-size", "survey"):
            if any(one.storey == subject and one.inspects(stage) for one in self._proposals(subject.scope)):
                yield Task("sample-draw", f"draw-{stage}", details={"stage": stage})
        if subject.pk in self._bolted - self._drawn:
            yield Task("node-draw", "draw-nodes")

    def about(self, subject: Inspectable) -> dict[str, Any]:
        if isinstance(subject, Piece) and (place := subject.position).storey_id in self._storeys:
            return {"onStorey": place.storey_id, "position": place.pk, "lift": place.lifting_order}
        if isinstance(subject, Joint) and subject.pk in self._joints:
            may_close = subject.scope_id not in self._supervised
            closed = subject.pk in self._closed
            return {"onStorey": subject.storey_id, "sides": subject.sides, "closed": closed, "mayClose": may_close}
        if isinstance(subject, Node) and (joint := self._joints.get(subject.joint_id)):
            return {"onStorey": joint.storey_id, "joint": joint.pk}
        storey_id = getattr(subject, "storey_id", None)
        if storey_id in self._storeys:
            return {"onStorey": storey_id, **({"day": subject.worked_on} if isinstance(subject, Shift) else {})}
        return {}

    def shared(self) -> dict[str, Any]:
        return {"wrenchSettings": [setting_of(check) for check in usable_checks(self._sites)]}


SOURCE = StoreyTasks
