"""The order of a subject's tasks. A scan opens the first that is due."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.samples import samples_by_lot
from inspections.core.models import Inspectable, Scope
from inspections.register.models import Piece, Stage


@dataclass
class Task:
    """`kind` is that of the sync item that it makes. `key` tells it from the subject's other tasks."""

    kind: str
    key: str
    due: bool = False
    state: str = ""
    details: dict[str, Any] = field(default_factory=dict)
    # A failed item has been repaired, and waits to be inspected again.
    again: bool = False

    def to_json(self) -> dict[str, Any]:
        again = {"again": True} if self.again else {}
        return {"kind": self.kind, "key": self.key, "due": self.due, "state": self.state, **again, **self.details}


# Each task, under the stage that a piece is at when its turn comes.
_TURNS = {
    Stage.PLANNED: ("casting", "plates", "before-pour", "on-mould", "pre-pour"),
    Stage.CAST: ("demoulding",),
    Stage.DEMOULDED: ("demould", "after-pour", "finished", "appearance", "release"),
    Stage.RELEASED: ("loading", "storage"),
    Stage.SHIPPED: ("gate", "receiving", "receiving-size", "reception"),
    Stage.RECEIVED: ("starter-bars", "placing"),
    Stage.INSTALLED: (
        *("installation", "survey", "grouting-start", "grouting", "grouted", "fullness"),
        *("core-fill", "core-test", "protection"),
    ),
}
_TURN_OF = {key: turn for turn, keys in enumerate(_TURNS.values()) for key in keys}
_ORDER = list(_TURN_OF)
_OF_A_SAMPLE = ("receiving-size", "core-test")
_BEFORE_ARRIVAL = (Stage.PLANNED, Stage.CAST, Stage.DEMOULDED, Stage.RELEASED, Stage.SHIPPED, Stage.RETURNED)

OPEN, POURED, LOADING, GONE = "open", "poured", "loading", "gone"
# For other kinds of subject: their tasks in order, each with the stages at which it is offered.
_STAGES = {
    "batch": {"pouring": [OPEN], "pour": [POURED], "sets": [OPEN, POURED], "curing": [POURED]},
    "delivery": {"transport": [LOADING, GONE], "dispatch": [LOADING]},
}


def in_turn(
    piece: Piece, tasks: Iterable[Task], places: Collection[Scope], sampled: Collection[str], in_batch: bool = False
) -> list[Task]:
    """A task is no longer due once the piece has gone past it. A pack's own stages come last.

    A piece in no batch is not followed through the factory, so the work on it says how far it has come.
    """
    ordered = sorted(tasks, key=lambda task: _rank(task.key))
    stage = Stage.DEMOULDED if piece.stage == Stage.RETURNED else Stage(piece.stage)
    first = _rank(_TURNS[stage][0]) if stage in _TURNS else len(_ORDER) + 1
    is_made_here = piece.factory in places
    if piece.factory and not is_made_here:
        first = max(first, _rank("gate"))
    for keys in () if in_batch else _TURNS.values():
        if any(task.state and task.key in keys for task in ordered):
            first = max(first, _rank(keys[0]))
    if not in_batch and piece.has_reached(Stage.DEMOULDED):
        first = max(first, _rank("after-pour"))
    for task in ordered:
        asked = task.key in sampled or (_rank(task.key) >= first and task.key not in _OF_A_SAMPLE)
        task.due = task.again or (task.due and asked)
        task.details["turn"] = _TURN_OF.get(task.key, len(_TURNS))
        if task.key in _TURN_OF:
            task.details["stages"] = _offered_at(task, is_made_here or not piece.factory, is_made_here)
        if task.key in _OF_A_SAMPLE:
            task.details["of_a_sample"] = True
        if task.key in sampled:
            task.details["sampled"] = True
    return ordered


def is_the_factorys(task: Task) -> bool:
    return _rank(task.key) < _rank("gate")


def _offered_at(task: Task, sees_making: bool, is_made_here: bool) -> list[Stage]:
    """A piece that the site scans has arrived, whatever its maker has recorded."""
    stage = list(_TURNS)[_TURN_OF[task.key]]
    if is_the_factorys(task):
        return [stage, *[Stage.RETURNED] * (stage == Stage.DEMOULDED)] if sees_making else []
    if stage != Stage.SHIPPED:
        return [stage]
    # A lot's sample may be drawn after its pieces are in place.
    later = [Stage.RECEIVED, Stage.INSTALLED] if task.key in _OF_A_SAMPLE else []
    return [*([stage] if is_made_here else _BEFORE_ARRIVAL), *later]


def in_stages(subject: Inspectable, tasks: Iterable[Task]) -> list[Task]:
    stages = _STAGES.get(subject.subject_kind, {})
    order = {key: rank for rank, key in enumerate(stages)}
    ordered = sorted(tasks, key=lambda task: order.get(task.key, len(order)))
    for task in ordered:
        if task.key in stages:
            task.details["stages"] = stages[task.key]
    return ordered


def _rank(key: str) -> int:
    return _ORDER.index(key) if key in _ORDER else len(_ORDER)


def sampled_stages(lots: Iterable[AcceptanceLot]) -> dict[UUID, set[str]]:
    """The stages at which each position is in a lot's drawn sample."""
    stages: dict[UUID, set[str]] = {}
    for lot, samples in samples_by_lot(lots).items():
        for item in lot.plan.items:
            if item.source.stage and (sample := samples.get(item.source.of)):
                for position_id in sample.position_ids:
                    stages.setdefault(position_id, set()).add(item.source.stage)
    return stages
