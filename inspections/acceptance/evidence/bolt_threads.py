"""Exposed threads on the drawn nodes. The rule is about the sample as a whole, so that gives one result."""

from uuid import UUID

from inspections.acceptance.checks import Check, Evidence, Sources
from inspections.acceptance.site_checks import missing, open_failure, undrawn, works_of
from inspections.acceptance.units import Unit, Units
from inspections.core.verdicts import Verdict
from inspections.register.models import Storey
from inspections.site.bolting import THREAD_NODES, NodeState
from inspections.site.models import NodeCount
from inspections.site.works import Works
from tolerances.bolts.checks import threads_conform, threads_usual
from tolerances.format.schema import LotItem
from tolerances.registry import sampling_plan
from tolerances.sampling import sample_size
from tolerances.text import Text

NOT_COUNTED = Text("没有外露丝扣记录", "Its exposed threads have not been counted")
_SUMMARY = Text("{bolts} 个螺栓，其中 {unusual} 个不是 2～3 扣", "{bolts} bolts, of which {unusual} do not show 2 or 3")


def gather(sources: Sources, item: LotItem) -> Evidence:
    works = works_of(sources)
    population, drawn = works.population(THREAD_NODES), works.drawn(THREAD_NODES)
    checks = of_sample(works, drawn, sources.lot.name, sources.lot.storey)
    sizes = (len(population), sample_size(sampling_plan(THREAD_NODES), len(population)))
    failed = {check.place for check in checks if check.verdict == Verdict.FAIL}
    counted = (state for state in population if state.node.pk in drawn or state.node.code in failed)
    pooled = {state.node.code: state.threads for state in counted if state.count_of(NodeCount.Of.THREADS)}
    return Evidence(checks, *sizes, len(drawn), Units(Unit.NODE, None, *sizes, pooled=pooled))


def of_sample(works: Works, drawn: set[UUID], place: str, storey: Storey | None) -> list[Check]:
    population = works.population(THREAD_NODES)
    checks, counted = undrawn(population), []
    for state in population:
        node, count = state.node, state.count_of(NodeCount.Of.THREADS)
        if failure := _failure(works, state, count):
            checks.append(failure)
        elif node.pk in drawn and count:
            counted += state.threads
        elif node.pk in drawn:
            checks.append(missing(node.code, node, NOT_COUNTED))
    if checks or not counted:
        return checks
    detail = _SUMMARY.format(bolts=len(counted), unusual=sum(not threads_usual(value) for value in counted))
    return [Check(place, Verdict.PASS if threads_conform(counted) else Verdict.FAIL, storey, detail)]


def _failure(works: Works, state: NodeState, latest: NodeCount | None) -> Check | None:
    counts = (count for count in state.counts if count.of == NodeCount.Of.THREADS)
    failure = open_failure(works, state.node.code, counts)
    if failure is None and latest and latest.verdict == Verdict.FAIL:
        values = " ".join(map(str, latest.values))
        return Check(state.node.code, Verdict.FAIL, state.node, Text(values, values))
    return failure
