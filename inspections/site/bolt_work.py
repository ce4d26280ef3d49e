"""What is left to do on a node with a wrench in hand, as the keypad of the pages and of the app takes it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from django.utils import timezone

from inspections.site.bolting import FINAL, FIRST, from_the_centre, targets_of
from inspections.site.models import BoltingRules, Fastening, NodeCount, WrenchCheck
from inspections.site.queries import NodeView
from tolerances.bolts.torque import Band, Basis
from tolerances.bolts.wrench import GOOD_FOR
from tolerances.numbers import plain

CHECK = "check"


@dataclass(frozen=True)
class BoltStep:
    """`kind` is that of its sync item. In `details`, `left` has the bolts that wait, whether or not it is due yet."""

    kind: str
    key: str
    due: bool
    done: bool
    details: dict[str, Any]


def steps_on(view: NodeView, rules: BoltingRules | None) -> Iterator[BoltStep]:
    state, node, targets = view.state, view.state.node, view.targets
    order = from_the_centre(node.bolts) if node.bolts else []

    def step(kind: str, key: str, waiting: Collection[int], done: bool, band: Band | None = None) -> BoltStep:
        details: dict[str, Any] = {"bolts": list(waiting) or order, "left": list(waiting), "count": len(order)}
        if band:
            details["band"] = {name: plain(getattr(band, name)) for name in ("target", "lower", "upper")}
        return BoltStep(kind, str(key), bool(waiting), done, details)

    if node.fastening == Fastening.TORQUE:
        first = [bolt for bolt in order if not state.first_pass(bolt)]
        final = [bolt for bolt in order if not state.is_tight(bolt) or bolt in state.progress.to_retighten]
        yield step("tightening", FIRST, first, not first, targets.first if targets else None)
        finals = step("tightening", FINAL, final, not final, targets.final if targets else None)
        # A check after its window could not pass the bolt.
        missed = [bolt for bolt in view.to_check if (span := state.window(bolt)) and span[1] < timezone.now()]
        finals.details["left"] = [bolt for bolt in order if bolt in final or bolt in missed]
        yield finals
        waiting = () if final else view.to_check
        check = step("torque-check", CHECK, waiting, bool(state.checks) and not waiting, _check_band(view, rules))
        opens = (window[0] for bolt in view.to_check if (window := state.window(bolt)))
        check.details.update(left=list(view.to_check), opens=max(opens, default=None), doubled=state.progress.doubled)
        yield check
    if node.fastening == Fastening.TWIST_OFF:
        done = bool(state.count_of(NodeCount.Of.TAILS))
        yield step("node-count", NodeCount.Of.TAILS, () if done else order, done)
    if order:
        done = bool(state.count_of(NodeCount.Of.THREADS))
        yield step("node-count", NodeCount.Of.THREADS, order if view.for_threads and not done else (), done)


def _check_band(view: NodeView, rules: BoltingRules | None) -> Band | None:
    """A check goes by the coefficient that the bolts were tightened with. If they differ, only the server judges."""
    node = view.state.node
    used = {final.coefficient for bolt in node.bolts if (final := view.state.latest(bolt))}
    targets = view.targets if not used else targets_of(node, used.pop(), rules) if len(used) == 1 else None
    basis = Basis.FINAL if node.stated_nm else rules and Basis(rules.basis)
    return targets.checks[basis] if targets and basis else None


def setting_of(check: WrenchCheck) -> dict[str, Any]:
    return {
        "id": check.pk,
        "wrench": check.wrench_id,
        "set_nm": plain(check.set_nm),
        "tested_nm": plain(check.tested_nm),
        "from": check.done_at,
        "until": check.done_at + GOOD_FOR,
    }
