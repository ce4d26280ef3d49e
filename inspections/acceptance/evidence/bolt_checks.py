"""The torque check on the drawn nodes, and on any other where a check failed."""

from collections.abc import Iterator

from django.utils import timezone

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.evidence.bolts import NO_WRENCH, UNCALIBRATED
from inspections.acceptance.site_checks import bolt_place, in_nodes, missing, open_failure, undrawn, works_of
from inspections.core.verdicts import Verdict
from inspections.site.bolting import TORQUE_NODES, NodeState, is_torque_unit
from inspections.site.works import Works
from tolerances.format.schema import LotItem
from tolerances.numbers import plain
from tolerances.registry import sampling_plan
from tolerances.sampling import sample_size
from tolerances.text import Text

_RETIGHTEN = Text("须重新施拧后复查", "To be tightened again, and then checked")
_NOT_TIGHTENED = Text("终拧后检查", "To be checked after its final pass")
_DUE = Text(
    "待检查：{opens:%m-%d %H:%M} 至 {closes:%m-%d %H:%M}",
    "To be checked from {opens:%m-%d %H:%M} to {closes:%m-%d %H:%M}",
)
_MISSED = Text("终拧已超过 48 h，须重新施拧后检查", "Over 48 h have passed: tighten it again, and then check it")
_CHECKED = Text("{torque} N·m，允许 {band}（{basis}）", "{torque} N·m, allowed {band} ({basis})")
_BASES = {"design": "k·P·d", "final": "Tc"}


def gather(sources: Sources, item: LotItem) -> Evidence:
    works = works_of(sources)
    population, drawn = works.population(TORQUE_NODES), works.drawn(TORQUE_NODES)
    nodes = [state for state in population if state.node.pk in drawn or state.has_failed_check]
    checks = [*undrawn(population), *(check for state in nodes for check in of_node(works, state))]
    sizes = (len(population), sample_size(sampling_plan(TORQUE_NODES), len(population)))
    return Evidence(checks, *sizes, len(nodes), in_nodes(nodes, *sizes))


def of_node(works: Works, state: NodeState) -> Iterator[Check]:
    for bolt in state.progress.sample:
        place = bolt_place(state, bolt)
        records = [check for check in state.checks if check.bolt == bolt]
        if failure := open_failure(works, place, records):
            yield failure
        elif bolt in state.progress.to_retighten:
            yield missing(place, state.node, _RETIGHTEN)
        elif bolt in state.progress.to_check and records and not is_torque_unit(records[-1].wrench.unit):
            yield missing(place, records[-1].wrench, NO_WRENCH.format(wrench=records[-1].wrench.code))
        elif bolt in state.progress.to_check and records and not state.is_calibrated(records[-1]):
            yield missing(place, records[-1].wrench, UNCALIBRATED.format(wrench=records[-1].wrench.code))
        elif bolt in state.progress.to_check:
            yield missing(place, state.node, _when(state, bolt))
        else:
            last = [check for check in state.counted_checks if (check.bolt, check.verdict) == (bolt, Verdict.PASS)][-1]
            detail = _CHECKED.format(torque=plain(last.torque_nm), band=last.band, basis=_BASES[last.basis])
            yield Check(place, Verdict.PASS, state.node, detail)


def _when(state: NodeState, bolt: int) -> Text:
    if not (window := state.window(bolt)):
        return _NOT_TIGHTENED
    opens, closes = (moment.astimezone(state.node.scope.zone) for moment in window)
    return _MISSED if closes < timezone.now() else _DUE.format(opens=opens, closes=closes)
