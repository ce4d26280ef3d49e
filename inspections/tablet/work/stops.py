"""On the short way, an inspector stops twice at a piece. Each stop fills in several sheets in one walk round it."""

from collections.abc import Iterator, Sequence

from inspections.core.verdicts import Verdict
from inspections.factory.proof import BEFORE_POUR, FINISHED
from inspections.tablet.work.order import Task
from tolerances.text import Text

STOPS = {"before-pour": BEFORE_POUR, "after-pour": ("demould", *FINISHED)}
_NAMES = {
    "before-pour": Text("浇筑前检查", "Before the pour"),
    "after-pour": Text("脱模后检查", "After demoulding"),
}


def in_stops(sheets: Sequence[Task]) -> Iterator[Task]:
    """A piece's sheets, with those of each stop as one task."""
    for key, stages in STOPS.items():
        if parts := [task for task in sheets if task.key in stages]:
            details = {
                "name": _NAMES[key].as_json(),
                "short": True,
                "parts": [{"stage": part.key, "state": part.state, "due": part.due, **part.details} for part in parts],
            }
            due, again = any(part.due for part in parts), any(part.again for part in parts)
            yield Task("sheet", key, due, _state({part.state for part in parts}), details, again=again)
    yield from (task for task in sheets if not any(task.key in stages for stages in STOPS.values()))


def _state(states: set[str]) -> str:
    if Verdict.FAIL in states:
        return Verdict.FAIL.value
    return states.pop() if len(states) == 1 else Verdict.INCOMPLETE.value
