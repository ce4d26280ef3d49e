"""What stands against joints, nodes and storeys, beyond open findings and holds, that no row of a lot says.

Work that disagrees with the design fails. What was left out, taken back or loosened on the way to a pass needs a
second person, and while a material lot has an open finding, no change of its name on the work hides that.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from uuid import UUID

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Record
from inspections.core.verdicts import Verdict
from inspections.grounds import corrected, grouting, mandatory
from inspections.grounds.links import POSITION, Grounds
from inspections.grounds.matters import unaccepted
from inspections.lab.models import MaterialKind, MaterialLot, MaterialState
from inspections.lab.queries import clearances
from inspections.register.models import Piece, Stage
from inspections.register.queries import constants_of
from inspections.sheets.models import Disposition, Finding, Sheet
from inspections.sheets.queries import active_holds, trouble
from inspections.sheets.windows import made_before
from inspections.site.bolting import NodeState, coefficient_tests, is_torque_unit, states_of
from inspections.site.clicks import in_doubt
from inspections.site.geometry import FACING, Edge, could_meet, left_out, plates_on
from inspections.site.hold_points import not_installed
from inspections.site.models import (
    BoltingRules,
    CoefficientTest,
    FieldRecord,
    Grouting,
    Installation,
    Joint,
    MaterialUse,
    Node,
    NodeCount,
    Reception,
    Shift,
    Tightening,
    WaterLot,
)
from inspections.site.models.field_record import IN_FORCE
from inspections.site.node_design import NodeDesigns
from inspections.site.windows import AFTER_GROUTING
from tolerances.bolts import torque
from tolerances.bolts.checks import WINDOW_CLOSES
from tolerances.bolts.coefficient import can_pretension, plausible_torques
from tolerances.numbers import plain

_SIDES = ("position__piece_type", "other__piece_type")


def against(grounds: Grounds) -> Iterator[Blocker]:
    if node_ids := grounds.ids("node"):
        related = ("scope", "joint__storey", *(f"joint__{side}" for side in _SIDES))
        states = states_of(Node.objects.filter(pk__in=node_ids).select_related(*related))
        yield from _not_as_designed([state.node for state in states])
        yield from _stated_torques([state.node for state in states])
        yield from _wider_tolerance(states)
        yield from _late_checks(states)
        yield from _relabelled_wrenches(states)
        yield from _wrenches_found_off(states)
        yield from back_dated(Q(position__in={pk for state in states for pk in state.node.joint.sides}))
        yield from _withdrawn_counts(node_ids)
        yield from _withdrawn_fastenings(states)
        used = {pk for state in states for pk in state.lot_ids if pk}
        yield from (*trouble(used), *_unreleased(used))
        yield from _before_delivery((last, last.bolt_lot_id) for state in states for last in state.fastenings)
        tests = coefficient_tests(used)
        yield from (*tested_before_delivery(tests), *_failed_coefficients(tests))
        yield from _former_bolt_lots(states)
        yield from (*corrected.outdated_coefficients(tests), *corrected.outdated_torques(states))
        yield from mandatory.against_coefficients(tests, states)
    if pieces := grounds.ids("piece"):
        yield from back_dated(Q(piece__in=pieces))
        yield from _withdrawn_groutings(pieces)
    if positions := grounds.ids(POSITION):
        yield from against_layout(positions, grounds.ids("storey"))
        yield from _taken_down(grounds.ids("piece"))
        yield from _withdrawn_receptions(grounds.ids("piece"))
    if storeys := grounds.ids("storey"):
        yield from _material_uses(storeys)
        yield from _cancelled(grounds)
    yield from (*grouting.against(grounds), *mandatory.against(grounds))


def _changed_by(action: str, *records: Record) -> list[int]:
    return list(ledger.history(*records).filter(action__startswith=action).values_list("by", flat=True))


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
            yield unaccepted(message % names, own[0], matter, own, *_changed_by("node.", *own))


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


def back_dated(installations: Q) -> Iterator[Blocker]:
    """Withdrawing a piece's last placing in favour of an earlier time makes the work between the two count again."""
    taken_back = Installation.objects.filter(~IN_FORCE, installations).values("piece")
    by_piece = defaultdict(list)
    for record in Installation.objects.filter(piece__in=taken_back).select_related("piece"):
        by_piece[record.piece].append(record)
    for piece, records in by_piece.items():
        if not (standing := [record for record in records if not record.withdrawn_reason]):
            continue
        last = standing[-1]
        if later := [record for record in records if record.done_at > last.done_at]:
            message = _("%(piece)s is now on record as placed earlier than a record that was withdrawn: %(reason)s")
            message %= {"piece": piece, "reason": later[-1].withdrawn_reason}
            authors = [record.withdrawn_by_id for record in later]
            yield unaccepted(message, piece, "back-dated", [last, *later], last.created_by_id, *authors)


def _withdrawn_fastenings(states: list[NodeState]) -> Iterator[Blocker]:
    """A failing pass is left out: it opened a finding, so a second person has withdrawn it."""
    by_id, taken_back = {state.node.pk: state for state in states}, defaultdict(list)
    withdrawn = ~IN_FORCE & Q(node__in=by_id) & ~Q(verdict=Verdict.FAIL)
    tails = NodeCount.objects.filter(withdrawn, of=NodeCount.Of.TAILS)
    every: list[Tightening | NodeCount] = [*Tightening.objects.filter(withdrawn), *tails]
    for record in every:
        taken_back[record.node_id].append(record)
    for pk, records in taken_back.items():
        state = by_id[pk]
        standing = [record.done_at for record in state.fastenings]
        checked = [check.done_at for check in state.checks]
        sheets = list(Sheet.objects.filter(subject=state.node.joint_id))
        if later := _reviving(records, standing, sheets, checked):
            yield _revived(state.node, later)


def _withdrawn_groutings(piece_ids: set[UUID]) -> Iterator[Blocker]:
    taken_back = Grouting.objects.filter(~IN_FORCE, piece__in=piece_ids).values("piece")
    by_piece = defaultdict(list)
    for record in Grouting.objects.filter(piece__in=taken_back).select_related("piece", "scope"):
        by_piece[record.piece].append(record)
    for piece, records in by_piece.items():
        standing = [record.done_at for record in records if not record.withdrawn_reason]
        sheets = list(Sheet.objects.filter(subject=piece.pk, stage__in=AFTER_GROUTING))
        if later := _reviving([record for record in records if record.withdrawn_reason], standing, sheets):
            yield _revived(piece, later)


def _reviving(
    withdrawn: Sequence[FieldRecord], standing: list[datetime], sheets: list[Sheet], checked: Sequence[datetime] = ()
) -> list[FieldRecord]:
    """Those that had set aside a sheet or a check which counts again without them."""
    if not standing:
        return []
    last, zone = max(standing), withdrawn[0].scope.zone
    counting = [sheet for sheet in sheets if not made_before(sheet, last, zone)]
    return [
        record
        for record in withdrawn
        if any(made_before(sheet, record.done_at, zone) for sheet in counting)
        or any(min(standing) <= moment < record.done_at for moment in checked)
    ]


def _revived(subject: Piece | Node, withdrawn: list[FieldRecord]) -> Blocker:
    message = _("Later work on %(subject)s was withdrawn, so the inspections before it count again: %(reason)s")
    message %= {"subject": subject, "reason": withdrawn[-1].withdrawn_reason}
    return unaccepted(message, subject, "revived", withdrawn, *(record.withdrawn_by_id for record in withdrawn))


def _withdrawn_counts(node_ids: set[UUID]) -> Iterator[Blocker]:
    """One or four threads opens no finding, so nobody else has seen such a count taken back."""
    counts = NodeCount.objects.filter(~IN_FORCE, node__in=node_ids, verdict=Verdict.WARN)
    for count in counts.select_related("node"):
        message = _("A count of threads at %(node)s was withdrawn: %(reason)s")
        message %= {"node": count.node, "reason": count.withdrawn_reason}
        yield unaccepted(message, count.node, "withdrawn-count", [count], count.withdrawn_by_id)


def _taken_down(piece_ids: set[UUID]) -> Iterator[Blocker]:
    """Also under a standard whose lot has no row for the installation records."""
    once_placed = Installation.objects.filter(~IN_FORCE, piece__in=piece_ids).values("piece")
    return map(not_installed, Piece.objects.filter(pk__in=once_placed).exclude(stage=Stage.INSTALLED))


def _withdrawn_receptions(piece_ids: set[UUID]) -> Iterator[Blocker]:
    """A return that was taken back, or an acceptance with none in its place."""
    records = list(Reception.objects.filter(piece__in=piece_ids).select_related("piece"))
    accepted = {record.piece_id for record in records if record.accepted and not record.withdrawn_reason}
    for record in records:
        if not record.withdrawn_reason or (record.accepted and record.piece_id in accepted):
            continue
        if record.accepted:
            message = _("The acceptance of %(piece)s on site was withdrawn: %(reason)s")
        else:
            message = _("The return of %(piece)s to its maker was withdrawn: %(reason)s")
        message %= {"piece": record.piece, "reason": record.withdrawn_reason}
        yield unaccepted(message, record.piece, "withdrawn-reception", [record], record.withdrawn_by_id)


def _before_delivery(records: Iterable[tuple[FieldRecord, UUID | None]]) -> Iterator[Blocker]:
    """Work, each with the lot that it names, cannot have used a lot that had not come."""
    records = list(records)
    lots = MaterialLot.objects.select_related("scope").in_bulk({pk for _record, pk in records if pk})
    for record, lot in ((record, lots[pk]) for record, pk in records if pk):
        if record.done_at.astimezone(lot.scope.zone).date() < lot.delivered_on:
            message = _(
                "%(subject)s names %(lot)s for a day before it was delivered. Withdraw that record and enter it again."
            )
            yield Blocker(message % {"subject": record.about, "lot": lot}, record)


def _unreleased(lot_ids: Iterable[UUID]) -> Iterator[Blocker]:
    """Also under a standard whose lot has no row for the material."""
    lots = list(MaterialLot.objects.filter(pk__in=lot_ids).select_related("scope").order_by("code"))
    states = clearances(lots)
    for lot in lots:
        if (state := states[lot.pk].state) != MaterialState.RELEASED:
            weight = Weight.FAILED if state == MaterialState.REJECTED else Weight.MISSING
            yield Blocker(_("The material lot %(lot)s has not been released.") % {"lot": lot}, lot, weight=weight)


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
            authors = _changed_by("node.changed", *former) + _changed_by("joint.omitted", *(n.joint for n in former))
            yield unaccepted(message % {"lot": lot, "count": len(former)}, lot, f"replaced:{lot.pk}", former, *authors)


def against_layout(position_ids: set[UUID], storey_ids: set[UUID]) -> Iterator[Blocker]:
    """Each edge of these positions that has no joint, since its joint was left out."""
    joints = Joint.objects.filter(storey__in=storey_ids)
    if not joints.exclude(omitted_reason="").exists():
        return
    every = list(joints.select_related(*_SIDES))
    for joint in left_out(every):
        if position_ids.isdisjoint(joint.sides):
            continue
        names = {"joint": joint, "reason": joint.omitted_reason}
        facing = plates_on(joint.other.piece_type, FACING[Edge(joint.edge)]) if joint.other else []
        plated = plates_on(joint.position.piece_type, joint.edge) + facing
        if meets := joint.other or joint.edge == Edge.BOTTOM:
            message = _("%(joint)s was left out, though the piece meets another there. Set up the joints again.")
        elif plated and (wall := could_meet(joint, every)):
            names["wall"] = wall
            message = _(
                "%(joint)s was left out, though the piece type has plates on that edge and %(wall)s could meet it. "
                "Set up the joints again, or give both positions the grid lines that show them apart."
            )
        else:
            if plated:
                message = _("%(joint)s was left out as a free edge, with its plates unused: %(reason)s")
            else:
                message = _("%(joint)s was left out as a free edge: %(reason)s")
            authors = _changed_by("joint.omitted", joint) or [joint.created_by_id]
            yield unaccepted(message % names, joint, "free-plates" if plated else "free-edge", [joint], *authors)
            continue
        link = reverse("joints-lay-out", args=[joint.storey_id])
        yield Blocker(message % names, joint, link, Weight.FAILED if plated and meets else Weight.MISSING)


def _material_uses(storey_ids: set[UUID]) -> Iterator[Blocker]:
    uses = list(MaterialUse.objects.filter(storey__in=storey_ids).select_related("material_lot"))
    standing = {(use.storey_id, use.material_lot_id) for use in uses if not use.withdrawn_reason}
    mixed = Shift.objects.filter(storey__in=storey_ids, cancelled_reason="", material_lot__isnull=False)
    yield from _unreleased({*(pk for _storey, pk in standing), *mixed.values_list("material_lot", flat=True)})
    yield from _before_delivery((use, use.material_lot_id) for use in uses if not use.withdrawn_reason)
    for use in uses:
        if (use.storey_id, use.material_lot_id) not in standing:
            message = _("The use of %(lot)s was withdrawn: %(reason)s")
            message %= {"lot": use.material_lot, "reason": use.withdrawn_reason}
            yield from trouble([use.material_lot_id])
            yield unaccepted(message, use.material_lot, "withdrawn-use", [use], use.withdrawn_by_id)


def _cancelled(grounds: Grounds) -> Iterator[Blocker]:
    cancelled = ~Q(cancelled_reason="")
    shifts = list(Shift.objects.filter(cancelled, pk__in=grounds.ids("shift")))
    every: list[Shift | WaterLot] = [*shifts, *WaterLot.objects.filter(cancelled, pk__in=grounds.ids("water-lot"))]
    for one in every:
        message = _("%(code)s was cancelled: %(reason)s") % {"code": one.code, "reason": one.cancelled_reason}
        yield unaccepted(message, one, "cancelled", [one], *_changed_by(f"{one.subject_kind}.cancelled", one))
    yield from trouble(shift.material_lot_id for shift in shifts if shift.material_lot_id)
