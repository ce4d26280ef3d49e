"""What stands against nodes and their bolts that no row of a lot says.

Work that disagrees with the design fails. While a bolt lot has an open finding, no change of its name on the work hides
that.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from uuid import UUID

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.errors import Blocker, Weight
from inspections.core.verdicts import Verdict
from inspections.grounds import corrected, mandatory
from inspections.grounds.materials import before_delivery, unreleased
from inspections.grounds.matters import changed_by, unaccepted
from inspections.grounds.taken_back import (
    back_dated,
    withdrawn_counts,
    withdrawn_fastenings,
)
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.register.queries import constants_of
from inspections.sheets.models import Disposition, Finding
from inspections.sheets.queries import active_holds, trouble
from inspections.site.bolting import NodeState, coefficient_tests, is_torque_unit, states_of
from inspections.site.clicks import in_doubt
from inspections.site.models import (
    BoltingRules,
    CoefficientTest,
    Node,
    NodeCount,
    Tightening,
)
from inspections.site.node_design import NodeDesigns
from tolerances.bolts import torque
from tolerances.bolts.checks import WINDOW_CLOSES
from tolerances.bolts.coefficient import can_pretension, plausible_torques
from tolerances.numbers import plain

SIDES = ("position__piece_type", "other__piece_type")


def against_nodes(node_ids: set[UUID]) -> Iterator[Blocker]:
    related = ("scope", "joint__storey", *(f"joint__{side}" for side in SIDES))
    states = states_of(Node.objects.filter(pk__in=node_ids).select_related(*related))
    yield from _not_as_designed([state.node for state in states])
    yield from _stated_torques([state.node for state in states])
    yield from _wider_tolerance(states)
    yield from _late_checks(states)
    yield from _relabelled_wrenches(states)
    yield from _wrenches_found_off(states)
    yield from back_dated(Q(position__in={pk for state in states for pk in state.node.joint.sides}))
    yield from withdrawn_counts(node_ids)
    yield from withdrawn_fastenings(states)
    used = {pk for state in states for pk in state.lot_ids if pk}
    yield from (*trouble(used), *unreleased(used))
    yield from before_delivery((last, last.bolt_lot_id) for state in states for last in state.fastenings)
    tests = coefficient_tests(used)
    yield from (*tested_before_delivery(tests), *_failed_coefficients(tests))
    yield from _former_bolt_lots(states)
    yield from (*corrected.outdated_coefficients(tests), *corrected.outdated_torques(states))
    yield from mandatory.against_coefficients(tests, states)


def _not_as_designed(nodes: list[Node]) -> Iterator[Blocker]:
    designs = NodeDesigns(node.joint.storey_id for node in nodes)
    advice = _("Leave its joint out and set it up again, or correct the design values.")
    for node in nodes:
        if objection := designs.objection(node.joint, node):
            yield Blocker(f"{objection} {advice}", node.joint, weight=Weight.FAILED)


def _stated_torques(nodes: list[Node]) -> Iterator[Blocker]:
    alike = defaultdict(list)
    for node in nodes:
        if node.stated_nm and node.mark:
            alike[node.joint.storey, node.mark, node.stated_nm, node.torque_document].append(node)
    for (storey, mark, stated, document), own in alike.items():
        least, most = plausible_torques(mark.grade, mark.size, constants_of(own[0].scope))
        names = {"torque": plain(stated), "count": len(own), "storey": storey, "document": document, "size": mark.size}
        names |= {"least": plain(least), "most": plain(most)}
        if not document:
            message = _(
                "%(storey)s: no design document states the %(torque)s N·m that was given (nodes: %(count)s). "
                "An engineer must name it."
            )
            weight = Weight.MISSING
            if not can_pretension(mark.grade, mark.size, stated, constants_of(own[0].scope)):
                weight = Weight.FAILED
                message += " " + _("%(size)s bolts take %(least)s to %(most)s N·m.")
            yield Blocker(message % names, storey, reverse("nodes-torque-document", args=[storey.pk]), weight)
        elif not least <= stated <= most:
            message = _(
                "%(storey)s: %(document)s is named for %(torque)s N·m (nodes: %(count)s), "
                "though %(size)s bolts take %(least)s to %(most)s N·m."
            )
            source = hashlib.sha256(document.encode()).hexdigest()[:8]
            matter = f"stated-torque:{plain(stated)}:{source}"
            yield unaccepted(message % names, own[0], matter, own, *changed_by("node.", *own))


def _wider_tolerance(states: list[NodeState]) -> Iterator[Blocker]:
    finals = (state.latest(bolt) for state in states for bolt in state.node.bolts)
    helped = [
        final
        for final in finals
        if final
        and final.verdict == Verdict.PASS
        and not all(map(torque.Band.around(final.target_nm, torque.DEFAULT_TOLERANCE_PERCENT).holds, final.judged_nm))
    ]
    if helped:
        every = BoltingRules.objects.filter(scope=helped[0].scope_id, created_at__lte=max(t.created_at for t in helped))
        wider = [rules for rules in every if rules.tolerance_percent > torque.DEFAULT_TOLERANCE_PERCENT]
        message = _("Final torques that are over 10%% off, and pass by the wider tolerance of %(document)s: %(count)s.")
        names = {"document": ", ".join(dict.fromkeys(rules.document for rules in wider)), "count": len(helped)}
        authors = (rules.created_by_id for rules in wider)
        yield unaccepted(message % names, helped[0].node, "wider-tolerance", helped, *authors)


def _late_checks(states: list[NodeState]) -> Iterator[Blocker]:
    """The time of a check decides whether it counts, and only its sender vouches for one that arrives late.

    That holds for a device's time too, which any caller can give.
    """
    passes = (check for state in states for check in state.counted_checks if check.verdict == Verdict.PASS)
    if late := [check for check in passes if check.created_at - check.done_at > WINDOW_CLOSES]:
        message = _("Torque checks entered over 48 h after the time given: %(count)s.") % {"count": len(late)}
        yield unaccepted(message, late[0].node, "late-checks", late, *(check.created_by_id for check in late))


def _relabelled_wrenches(states: list[NodeState]) -> Iterator[Blocker]:
    """Changing its unit mends a wrench that was wrongly entered, and would also turn a tape into one."""
    readings = (reading for state in states for reading in (*state.tightenings, *state.checks))
    used = {reading.wrench_id: reading.wrench for reading in readings if is_torque_unit(reading.wrench.unit)}
    units: dict[UUID, str] = {}
    for entry in ledger.history(*used.values()) if used else ():
        was, unit = units.get(entry.record_id), entry.snapshot["unit"]
        units[entry.record_id], wrench = unit, used[entry.record_id]
        if was is not None and is_torque_unit(unit) and not is_torque_unit(was):
            message = _("%(wrench)s gave torques, and its unit was changed from “%(unit)s” to N·m.")
            message %= {"wrench": wrench.code, "unit": was}
            yield unaccepted(message, wrench, "relabelled", [wrench], entry.by_id)


def _wrenches_found_off(states: list[NodeState]) -> Iterator[Blocker]:
    """Nobody knows when a wrench began to drift, and its clicks show no figure that would tell."""
    finals = (state.latest(bolt) for state in states for bolt in state.node.bolts)
    for failed, made in in_doubt(filter(None, finals)).items():
        message = _("%(wrench)s failed on the tester. Bolts that it clicked since it was last shown true: %(count)s.")
        message %= {"wrench": failed.wrench.code, "count": len(made)}
        authors = (click.created_by_id for click in made)
        yield unaccepted(message, failed.wrench, f"wrench-off:{failed.pk}", made, failed.withdrawn_by_id, *authors)


def tested_before_delivery(tests: Iterable[CoefficientTest]) -> Iterator[Blocker]:
    """A pass from before the lot came was of other bolts."""
    for test in tests:
        if (
            test.verdict == Verdict.PASS
            and test.done_at.astimezone(test.scope.zone).date() < test.bolt_lot.delivered_on
        ):
            message = _("A coefficient test of %(lot)s is dated before its delivery. Withdraw it and test the lot.")
            yield Blocker(message % {"lot": test.bolt_lot}, test.bolt_lot)


def _failed_coefficients(tests: list[CoefficientTest]) -> Iterator[Blocker]:
    """A failed test whose finding was closed. A laboratory or the designer answers it; a retest needs accepting."""
    for failed in (test for test in tests if test.verdict == Verdict.FAIL):
        finding = Finding.objects.filter(source_id=failed.pk).first()
        if finding and (finding.is_open or finding.is_concession):
            continue
        lot, same = failed.bolt_lot, (failed.bolt_lot_id, failed.grade, failed.size)
        last = [test for test in tests if (test.bolt_lot_id, test.grade, test.size) == same][-1]
        names = {"lot": lot, "size": failed.size}
        if last.verdict == Verdict.PASS:
            message = _("%(lot)s failed its torque coefficient test for %(size)s, and passed a later one.")
            yield unaccepted(message % names, lot, "retested-bolts", [failed], last.created_by_id)
        else:
            message = _("%(lot)s failed its torque coefficient test for %(size)s. Replace its bolts, or test it again.")
            yield Blocker(message % names, lot, weight=Weight.FAILED)


def _former_bolt_lots(states: list[NodeState]) -> Iterator[Blocker]:
    """Lots in trouble that these nodes, or those laid out before them, have named and name no longer."""
    lots = MaterialLot.objects.filter(scope=states[0].node.scope_id, kind=MaterialKind.BOLTS)
    ids = list(lots.values_list("pk", flat=True))
    findings = Finding.objects.filter(subject__in=ids).exclude(disposition=Disposition.CORRECTED)
    findings = findings.exclude(disposition__in=Finding.CONCESSIONS, closed_at__isnull=False)
    if not (troubled := {*findings.values_list("subject", flat=True), *(h.subject_id for h in active_holds(ids))}):
        return
    now = {state.node.pk: state.lot_ids for state in states}
    positions = {state.node.joint.position_id for state in states}
    earlier = Node.objects.filter(joint__position__in=positions).exclude(joint__omitted_reason="")
    nodes = {node.pk: node for node in (*(state.node for state in states), *earlier)}
    # By lot and node: whether its bolts are on record as having gone in.
    named: dict[UUID, dict[UUID, bool]] = defaultdict(dict)
    for entry in ledger.history(*nodes.values()):
        if (pk := entry.snapshot["bolt_lot_id"]) and UUID(pk) in troubled:
            named[UUID(pk)][entry.record_id] = False
    for model in (Tightening, NodeCount):
        for pk, node_id in model.objects.filter(node__in=nodes, bolt_lot__in=troubled).values_list("bolt_lot", "node"):
            named[pk][node_id] = True
    for lot in lots.filter(pk__in=named).order_by("code"):
        former = {nodes[pk]: went_in for pk, went_in in named[lot.pk].items() if lot.pk not in now.get(pk, ())}
        if any(former.values()) and (unsettled := trouble([lot.pk])):
            yield from unsettled
        elif former:
            message = _("%(lot)s had a failure, and another lot is now named in its place (nodes: %(count)s).")
            authors = changed_by("node.changed", *former) + changed_by("joint.omitted", *(n.joint for n in former))
            yield unaccepted(message % {"lot": lot, "count": len(former)}, lot, f"replaced:{lot.pk}", former, *authors)
