"""The steps of a storey's work, what waits at each, and so the next task of each piece and joint."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from uuid import UUID

from django.urls import reverse

from inspections.acceptance.site_checks import drawn_stages
from inspections.core.models import Inspectable
from inspections.pages.kit import Link
from inspections.register.models import Piece, Stage, Storey
from inspections.sheets.standing import Status, status_of
from inspections.site.bolt_work import BoltStep, steps_on
from inspections.site.bolting import rules_of
from inspections.site.models import Fastening, Joint, JointClosure, Node, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.queries import node_views
from inspections.site.sleeves import MIXING, STARTER_BARS
from inspections.site.step_names import BOLTS, GROUTING, INSTALLING, JOINTS, RECEIVING, STEPS
from inspections.site.windows import site_windows
from inspections.site.works import Works
from inspections.workflows.storey_work import SAMPLED_STAGES, lots_to_draw

_OF_CLOSED_JOINTS = ("cast-joint", "sealing", "covering")


@dataclass(frozen=True)
class Due:
    """A subject that waits at a step. `to_do` if the work itself waits too: receiving, placing, grouting or closing."""

    subject: Inspectable
    status: Status
    to_do: bool = False


def step_url(storey_id: UUID, step: str, subject: Inspectable | None = None) -> str:
    name = {RECEIVING: "storey-receiving", BOLTS: "storey-bolts"}.get(step, "storey-work")
    query = ({"step": step} if name == "storey-work" else {}) | ({"from": str(subject.pk)} if subject else {})
    return reverse(name, args=[storey_id], query=query, fragment=f"row-{subject.pk}" if subject else None)


class Steps:
    """One storey, read once."""

    def __init__(self, storey: Storey, works: Works | None = None) -> None:
        self.storey, self.works = storey, works or Works.of_storey(storey)
        self._due: dict[str, list[Due]] = {}

    def due(self, step: str) -> list[Due]:
        if step not in self._due:
            found = self._candidates(step)
            self._due[step] = [one for one in found if one.to_do or one.status.missing or one.status.failures]
        return self._due[step]

    def waiting(self) -> dict[str, int]:
        """By step, how many subjects wait there."""
        return {step: count for step in STEPS if (count := len(self.due(step)))}

    def next_tasks(self) -> dict[UUID, Link]:
        """By the id of each piece, joint or node that has one: its next task's name, and the address of its row."""
        found: dict[UUID, Link] = {}
        for step, name in STEPS.items():
            for subject in (one.subject for one in self.due(step)):
                link = found.setdefault(subject.pk, Link(name, step_url(self.storey.pk, step, subject)))
                if isinstance(subject, Node):
                    found.setdefault(subject.joint_id, link)
        return found

    @cached_property
    def awaits_survey_draw(self) -> bool:
        return bool(self._at(Stage.INSTALLED) and lots_to_draw(self.storey, "survey"))

    @cached_property
    def closed(self) -> set[UUID]:
        return set(JointClosure.objects.filter(IN_FORCE, joint__in=self.works.joints).values_list("joint", flat=True))

    @cached_property
    def bolt_steps(self) -> dict[Node, list[BoltStep]]:
        """For each bolted node whose pieces stand."""
        views = [view for view in node_views(self.works) if view.state.node.joint_id in self._standing]
        rules = rules_of(self.storey.scope) if views else None
        return {view.state.node: steps for view in views if (steps := list(steps_on(view, rules)))}

    @cached_property
    def _pieces(self) -> list[Piece]:
        return sorted(self.works.pieces, key=lambda piece: (piece.position.lifting_order or 10**9, piece.code))

    @cached_property
    def _drawn(self) -> dict[UUID, list[str]]:
        return drawn_stages(self._pieces)

    @cached_property
    def _standing(self) -> set[UUID]:
        """The joints whose pieces are in place."""
        placed = {piece.position_id for piece in self._at(Stage.INSTALLED)}
        return {joint.pk for joint in self.works.joints if placed.issuperset(joint.sides)}

    def _at(self, *stages: Stage) -> list[Piece]:
        return [piece for piece in self._pieces if piece.stage in stages]

    def _candidates(self, step: str) -> Iterator[Due]:
        works = self.works

        def due(subject: Inspectable, to_do: bool = False) -> Due:
            return Due(subject, works.status(subject, step), to_do)

        if step == RECEIVING:
            yield from (Due(piece, Status(None), True) for piece in self._pieces if _is_awaited(piece))
        elif step == BOLTS:
            busy = (node for node, steps in self.bolt_steps.items() if any(one.due for one in steps))
            yield from (Due(node, Status(None), True) for node in busy)
        elif step == "pieces-lot":
            yield from self._lots(step)
        elif step in SAMPLED_STAGES:
            here = self._at(Stage.INSTALLED, *[Stage.RECEIVED] * (step == "receiving-size"))
            yield from (due(piece) for piece in here if step in self._drawn[piece.pk])
        elif step == STARTER_BARS:
            yield from map(due, self._at(Stage.RECEIVED))
        elif step == INSTALLING:
            yield from (due(one, one.stage == Stage.RECEIVED) for one in self._at(Stage.RECEIVED, Stage.INSTALLED))
        elif step == GROUTING:
            shifts = (shift for shift in works.shifts if shift.work == Shift.Work.GROUT)
            yield from (Due(shift, works.status(shift, MIXING)) for shift in shifts)
            grouted = filter(works.grout_plan, self._at(Stage.INSTALLED))
            yield from (due(piece, piece.pk not in works.groutings) for piece in grouted)
        elif step == "weld":
            welded = (state.node for state in works.fastened_by(Fastening.WELDED))
            yield from (due(node) for node in welded if node.joint_id in self._standing)
        elif step == JOINTS:
            yield from (due(joint, joint.pk not in self.closed) for joint in self._made_joints())
        elif step in _OF_CLOSED_JOINTS:
            yield from (due(joint) for joint in works.joints if joint.pk in self.closed)
        else:
            yield from map(due, self._at(Stage.INSTALLED))

    def _made_joints(self) -> list[Joint]:
        """A joint that is inspected before its bolts are tight would have to be inspected again."""
        bolted = self.works.fastened_by(Fastening.TORQUE, Fastening.TWIST_OFF)
        loose = {state.node.joint_id for state in bolted if not state.is_fastened}
        return [joint for joint in self.works.joints if joint.pk in self._standing - loose]

    def _lots(self, stage: str) -> Iterator[Due]:
        """Once all of a lot's pieces have come."""
        awaited = [piece.position_id for piece in self._pieces if not piece.has_reached(Stage.RECEIVED)]
        lots = self.storey.lots.filter(kind="pieces", cancelled_reason="").exclude(positions__in=awaited)
        for lot in lots.select_related("scope"):
            yield Due(lot, status_of(lot, stage, limits=lot.limits, windows=site_windows([lot.pk], [stage])))


def _is_awaited(piece: Piece) -> bool:
    return piece.stage == Stage.SHIPPED if piece.factory_id else not piece.has_reached(Stage.RECEIVED)
