"""What stands against each step of the site's work, and against the record that is signed for it.

Work goes on while a 28-day result or a second person's acceptance is awaited, and everything else stops it.
A record waits for that acceptance too.
"""

from collections.abc import Iterable, Sequence
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.acceptance.checks import Check
from inspections.acceptance.evidence import bolt_checks, bolt_threads, bolts, installed, water_test
from inspections.acceptance.site_checks import as_blockers, missing, stale_joints, undrawn, without_joints
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.core.verdicts import Verdict
from inspections.grounds import corrected, mandatory
from inspections.grounds.bolts import tested_before_delivery
from inspections.grounds.building import against_layout
from inspections.grounds.links import Part, beneath
from inspections.grounds.mandatory import Concealment
from inspections.grounds.question import against, objections, unendorsed
from inspections.grounds.second_person import waiting
from inspections.grounds.taken_back import back_dated
from inspections.lab.models import MaterialLot
from inspections.register.mandate import mandate_of
from inspections.register.models import PieceKind, Position, Storey
from inspections.register.queries import pack_of
from inspections.sheets.models import Finding
from inspections.sheets.queries import open_findings
from inspections.sheets.revisions import late_revisions
from inspections.site.bolting import THREAD_NODES, TORQUE_NODES, coefficient_tests
from inspections.site.hold_points import sheet_blockers, unfilled, unplaced
from inspections.site.models import BoltingRules, Fastening, Joint, NodeCount, WaterLot
from inspections.site.works import Works
from tolerances.bolts.torque import DEFAULT_TOLERANCE_PERCENT
from tolerances.numbers import plain
from tolerances.text import Text

# Their items count by a lot's rate, and say nothing of a joint or of how a piece was set.
_MEASURED_BY_RATE = ("survey", "receiving-size")
_STATED = Text("{node}：设计扭矩 {torque} N·m，依据 {document}", "{node}: {torque} N·m, as stated by {document}")
_WIDER = Text("终拧扭矩允许偏差 ±{percent}%，依据 {document}", "Final torque within {percent}%, by {document}")


def stopping(subjects: Iterable[Inspectable | Position], parts: Part = Part.ALL) -> list[Blocker]:
    return _stopping(against(subjects, parts))


def with_checks(checks: Iterable[Check], blockers: Iterable[Blocker]) -> list[Blocker]:
    """A finding that a check already names is listed once."""
    own = as_blockers(checks)
    named = {blocker.record for blocker in own if isinstance(blocker.record, Finding)}
    return own + [blocker for blocker in blockers if blocker.record not in named]


def against_closing(works: Works, joints: Sequence[Joint]) -> list[Blocker]:
    """The walls stand, every node is made and checked, and the joint was inspected after all that."""
    concealment = Concealment(joints, mandate_of(works.limits.scope))
    return against_accepting(works, joints) + _stopping(concealment.blockers())


def against_accepting(works: Works, joints: Sequence[Joint]) -> list[Blocker]:
    """All that closing waits for, but the supervising engineer's acceptance and its images."""
    return _against_joints(works, joints, stopping(joints))


def _against_joints(works: Works, joints: Sequence[Joint], under: list[Blocker]) -> list[Blocker]:
    ids = {joint.pk for joint in joints}
    states = [state for state in works.nodes if state.node.joint_id in ids]
    for_torque, for_threads = works.to_sample(TORQUE_NODES), works.to_sample(THREAD_NODES)
    found = unplaced(joints) + [blocker for joint in joints for blocker in sheet_blockers(works, joint, "concealed")]
    checks = [check for check in stale_joints(works) if check.record in joints]
    checks += undrawn(state for state in states if state.node.fastening != Fastening.WELDED)
    for state in states:
        node = state.node
        checks += bolts.of_node(works, state)
        if node.pk in for_torque or state.has_failed_check:
            checks += bolt_checks.of_node(works, state)
        if node.pk in for_threads and not state.count_of(NodeCount.Of.THREADS):
            checks.append(missing(node.code, node, bolt_threads.NOT_COUNTED))
        if node.fastening == Fastening.WELDED:
            found += sheet_blockers(works, node, "weld")
    return found + with_checks(checks, under)


def against_concealed(joints: Sequence[Joint]) -> list[Blocker]:
    if not joints:
        return []
    return _concealed(joints)


def _concealed(joints: Sequence[Joint], layout: Iterable[Blocker] = ()) -> list[Blocker]:
    places = {pk for joint in joints for pk in joint.sides}
    under = _unsigned(joints, places, also=[*layout, *late_revisions([], joints)])
    return _for_a_record(_against_joints(Works.of_joints(joints), joints, under))


def against_concealed_storey(storey: Storey) -> list[Blocker]:
    works = Works.of_storey(storey)
    layout = list(against_layout(_places(works), {storey.pk}))
    joints = list(storey.joints.filter(omitted_reason=""))
    bare = [check for check in without_joints(works) if not isinstance(check.record, Joint)]
    return as_blockers(bare) + _stopping(layout) + (_concealed(joints, layout) if joints else [])


def against_tightening(storey: Storey) -> list[Blocker]:
    works = Works.of_storey(storey)
    return _of_bolts(works, (check for state in works.nodes for check in bolts.of_node(works, state)))


def against_torque_checks(storey: Storey) -> list[Blocker]:
    works = Works.of_storey(storey)
    states, drawn = works.fastened_by(Fastening.TORQUE), works.to_sample(TORQUE_NODES)
    sampled = [state for state in states if state.node.pk in drawn or state.has_failed_check]
    checks = undrawn(states)
    for state in sampled:
        checks += (*bolts.of_node(works, state), *bolt_checks.of_node(works, state))
    return _of_bolts(works, checks + bolt_threads.of_sample(works, works.to_sample(THREAD_NODES), storey.code, storey))


def against_coefficients(bolt_lot: MaterialLot) -> list[Blocker]:
    """A record that says "does not conform" may be signed. A later pass says nothing while the failure is open."""
    tests = coefficient_tests([bolt_lot.pk])
    latest = {(test.grade, test.size): test.verdict for test in tests}
    if set(latest.values()) != {Verdict.PASS}:
        return []
    failures = open_findings([bolt_lot.pk]).filter(cause="torque-coefficient")
    found = [*(Blocker(str(one), one, weight=Weight.FAILED) for one in failures), *tested_before_delivery(tests)]
    found += (*corrected.outdated_coefficients(tests), *mandatory.against_coefficients(tests))
    eased = corrected.eased(bolt_lot.scope, pack_of(bolt_lot.scope), [corrected.BOLTS])
    return found + [corrected.with_way_out(one) for one in unendorsed(eased, [bolt_lot.scope_id])]


def against_installation(storey: Storey) -> list[Blocker]:
    works = Works.of_storey(storey)
    sheets = [blocker for piece in works.pieces for blocker in sheet_blockers(works, piece, "installation")]
    under = _unsigned(works.pieces, _places(works), also=late_revisions(works.pieces, ()))
    empty = [unfilled(one, Weight.FAILED) for one in storey.positions.exclude(pk__in=_places(works))]
    return empty + sheets + with_checks((installed.of_piece(works, piece) for piece in works.pieces), under)


def against_water_test(lot: WaterLot) -> list[Blocker]:
    cancelled = [Blocker(_("This record is already withdrawn."), lot)] if lot.cancelled_reason else []
    walls = Position.objects.filter(storey__in=lot.storeys(), piece_type__kind=PieceKind.EXTERIOR_WALL)
    placed = walls.filter(installations__isnull=False).values_list("pk", flat=True)
    under = _unsigned([lot], placed, also=back_dated(Q(position__in=walls)))
    checks = [*water_test.of_lot(Works.of_storey(lot.lowest), lot), *water_test.of_its_size(lot)]
    return cancelled + with_checks(checks, under)


def torque_sources(works: Works) -> list[Text]:
    """Where the design departs from the standard's torque or tolerance, and on whose word."""
    nodes = (state.node for state in works.nodes if state.node.stated_nm and state.node.torque_document)
    found = [_STATED.format(node=n.designation, torque=plain(n.stated_nm), document=n.torque_document) for n in nodes]
    every = list(BoltingRules.objects.filter(scope=works.limits.scope))
    for moment in {record.created_at for state in works.nodes for record in state.tightenings}:
        rules = next((rules for rules in reversed(every) if rules.created_at <= moment), None)
        if rules and rules.tolerance_percent > DEFAULT_TOLERANCE_PERCENT:
            found.append(_WIDER.format(percent=plain(rules.tolerance_percent), document=rules.document))
    return sorted(set(found), key=lambda text: text.en)


def _stopping(blockers: Iterable[Blocker]) -> list[Blocker]:
    return [blocker for blocker in blockers if blocker.weight not in (Weight.AWAITED, Weight.UNACCEPTED)]


def _unsigned(
    subjects: Iterable[Inspectable], places: Iterable[UUID], parts: Part = Part.ALL, also: Iterable[Blocker] = ()
) -> list[Blocker]:
    """What keeps a record of these from being signed. `also` may hold more matters for a second person."""
    grounds = beneath(subjects, parts)
    found = objections(grounds)
    return _stopping(found) + waiting(grounds, [*found, *also], places)


def _places(works: Works) -> set[UUID]:
    return {piece.position_id for piece in works.pieces}


def _of_bolts(works: Works, checks: Iterable[Check]) -> list[Blocker]:
    nodes = [state.node for state in works.fastened_by(Fastening.TORQUE, Fastening.TWIST_OFF)]
    places = {pk for node in nodes for pk in node.joint.sides}
    return with_checks([*stale_joints(works), *checks], _unsigned(nodes, places, Part.BUILDING))


def _for_a_record(blockers: Iterable[Blocker]) -> list[Blocker]:
    def by_rate(record: object) -> bool:
        if not (isinstance(record, Finding) and record.is_open and record.sheet):
            return False
        return record.sheet.stage in _MEASURED_BY_RATE and not record.serious

    return [blocker for blocker in blockers if not by_rate(blocker.record)]
