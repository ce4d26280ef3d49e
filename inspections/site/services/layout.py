"""Setting up a storey's joints and nodes from its piece types, and copying that layout upwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, FIELD_STAFF, require_role
from inspections.core.errors import HoldPointError, Refusal
from inspections.core.models import Inspectable, Role, Scope, Subject, User
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.register.models import PieceKind, Position, Storey
from inspections.register.queries import pack_of
from inspections.register.services.places import require_same_project
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.queries import trouble
from inspections.site.geometry import (
    FACING,
    counterpart,
    counterparts,
    edges_of,
    is_steel,
    jointed_positions,
    left_out,
    neighbours,
    place_of,
    plate_pairs,
    storey_below,
)
from inspections.site.models import Fastening, Joint, Node, NodeCount, Tightening, TorqueCheck
from inspections.site.models.field_record import IN_FORCE
from inspections.site.node_design import NodeDesigns, Stated
from inspections.site.queries import undocumented_nodes
from inspections.site.stale import outgrown, outlived
from tolerances.bolts.torque import valid_torque
from tolerances.designations import parse_node

PLANNERS = (Role.SITE_SUPERVISOR, *ENGINEERS)
Edge = Joint.Edge
_COPIED = (*Node.DESIGN, "torque_document")
_LETTERS = {Edge.BOTTOM: "H", Edge.LEFT: "L", Edge.RIGHT: "R"}


@dataclass(frozen=True)
class NodeDesign:
    """What the nodes of a storey are made of. The vertical joints take the horizontal ones' design unless given one."""

    horizontal: str = ""
    vertical: str = ""
    fastening: str = Fastening.TORQUE
    stated_nm: Decimal | None = None
    bolt_lot: MaterialLot | None = None
    torque_document: str = ""


def lay_out(
    storey: Storey, *, by: User, runs: Sequence[Sequence[Position]] = (), design: NodeDesign | None = None
) -> list[Joint]:
    """Give every edge that has no joint one. A run is panels that meet, left to right; a ring ends as it begins."""
    require_role(by, storey.scope, *PLANNERS)
    design = design or NodeDesign()
    if design.torque_document:
        require_role(by, storey.scope, *ENGINEERS)
    designs, positions = NodeDesigns([storey.pk]), jointed_positions(storey)
    to_the_right = neighbours(runs, positions)
    below = counterparts(storey_below(storey))
    with ledger.writing(storey.scope):
        existing = list(storey.joints.filter(omitted_reason=""))
        taken: set[tuple[object, str]] = {(joint.position_id, joint.edge) for joint in existing}
        taken |= {(joint.other_id, FACING[Edge(joint.edge)]) for joint in existing if joint.edge != Edge.BOTTOM}
        taken |= {(other.pk, Edge.LEFT) for first, other in to_the_right.items() if (first.pk, Edge.RIGHT) not in taken}
        layout = dict(
            _from_types(position, edge, other, design, designs)
            for position in positions
            for edge, other in edges_of(position, below.get(place_of(position)), to_the_right.get(position))
            if (position.pk, edge) not in taken
        )
        if not layout:
            raise Refusal(_("Every wall of this storey already has its joints."))
        return _store(layout, by)


def copy_layout(source: Storey, targets: Sequence[Storey], *, by: User) -> list[Joint]:
    """Joints and nodes as designed. No reading is copied, and neither is the bolt lot.

    An edge that was left out is left out above for the same reason, which that storey's lot then shows.
    """
    require_role(by, source.scope, *PLANNERS)
    every = list(source.joints.select_related("position__storey", "other__storey").prefetch_related("nodes"))
    joints = [joint for joint in every if not joint.omitted_reason]
    if not joints:
        raise Refusal(_("This storey has no joints to copy."))
    layout: dict[Joint, list[Node]] = {}
    with ledger.writing(source.scope):
        for target in dict.fromkeys(targets):
            require_same_project(source.scope, targets=target)
            if target.joints.filter(omitted_reason="").exists():
                raise Refusal(_("%(storey)s already has joints.") % {"storey": target}, field="targets")
            here, below = counterparts(target), counterparts(storey_below(target))
            for joint in (*joints, *left_out(every)):
                position = counterpart(joint.position, here, target)
                if joint.edge == Edge.BOTTOM:
                    other = below.get(place_of(position))
                else:
                    other = joint.other and counterpart(joint.other, here, target)
                copy = _new_joint(position, joint.edge, other, exterior=joint.exterior, cast=joint.cast)
                copy.omitted_reason = joint.omitted_reason
                pairs = zip(plate_pairs(copy), joint.nodes.all(), strict=False)
                layout[copy] = [
                    _new_node(copy, number, plates, **{name: getattr(node, name) for name in _COPIED})
                    for number, (plates, node) in enumerate(pairs, 1)
                ]
        return _store(layout, by)


def omit_joint(joint: Joint, *, by: User, reason: str) -> Joint:
    """For an edge that the design leaves free, a joint that was laid out wrongly, or one that has gone stale."""
    require_role(by, joint.scope, *ENGINEERS)
    if not reason.strip():
        raise Refusal(_("Say why the joint is left out."), field="reason")
    with ledger.writing(joint.scope):
        ids = [joint.pk, *joint.nodes.values_list("pk", flat=True)]
        inspected = any(model.objects.filter(subject__in=ids).exists() for model in (Sheet, Finding))
        if blockers := trouble(ids):
            raise HoldPointError(blockers)
        nodes, designs = list(joint.nodes.all()), NodeDesigns([joint.storey_id])
        is_stale = outlived([joint]) or outgrown([joint], nodes) or any(designs.objection(joint, n) for n in nodes)
        if (inspected or _is_worked(Q(node__joint=joint))) and not is_stale:
            raise Refusal(_("Work on this joint is on record, so it cannot be left out."))
        return ledger.change(joint, "joint.omitted", by=by, omitted_reason=reason)


def edit_node(node: Node, *, by: User, **values: Any) -> Node:
    """The design is fixed once work is on record. The bolt lot can change, since each tightening names its own."""
    require_role(by, node.scope, *PLANNERS)
    with ledger.writing(node.scope):
        node.refresh_from_db()
        if values.get("stated_nm", node.stated_nm) != node.stated_nm:
            values.setdefault("torque_document", "")
        values = _checked(node.scope, {name: getattr(node, name) for name in Node.mutable} | values, "designation")
        if values["torque_document"] != node.torque_document:
            require_role(by, node.scope, *ENGINEERS)
        if any(values[name] != getattr(node, name) for name in Node.DESIGN):
            require_role(by, node.scope, *ENGINEERS)
            if _is_worked(Q(node=node)) or Sheet.objects.filter(subject=node.pk).exists():
                raise Refusal(_("Work on this node is on record, so its design cannot change."), field="designation")
            edited = Node(code=node.code, plate=node.plate, other_plate=node.other_plate, **values)
            if objection := NodeDesigns([node.joint.storey_id]).objection(node.joint, edited):
                raise Refusal(objection, field="designation")
        return ledger.change(node, "node.changed", by=by, **values)


def name_torque_document(storey: Storey, *, by: User, stated_nm: Decimal, document: str) -> list[Node]:
    """For every node of the storey that has this stated torque and no document for it, worked or not."""
    require_role(by, storey.scope, *ENGINEERS)
    if not document.strip():
        raise Refusal(_("Name the design document that states the torque."), field="document")
    with ledger.writing(storey.scope):
        nodes = [node for node in undocumented_nodes(storey) if node.stated_nm == stated_nm]
        if not nodes:
            raise Refusal(_("No node of this storey lacks a document for that torque."), field="stated_nm")
        return [ledger.change(node, "node.changed", by=by, torque_document=document.strip()) for node in nodes]


def assign_bolt_lot(storey: Storey, bolt_lot: MaterialLot, *, by: User, size: str = "") -> list[Node]:
    """To every bolted node of the storey, or of one bolt size, that is not yet begun."""
    require_role(by, storey.scope, *FIELD_STAFF)
    require_lot(storey.scope, bolt_lot, "bolt_lot", MaterialKind.BOLTS)
    nodes = Node.objects.filter(joint__storey=storey, joint__omitted_reason="", tightenings=None, counts=None)
    with ledger.writing(storey.scope):
        chosen = [node for node in nodes if (mark := node.mark) and size in ("", mark.size)]
        return [
            ledger.change(node, "node.changed", by=by, bolt_lot=bolt_lot)
            for node in chosen
            if node.bolt_lot_id != bolt_lot.pk
        ]


def require_lot(project: Scope, lot: MaterialLot, field: str, kind: str = "") -> None:
    if lot.scope_id != project.pk:
        raise Refusal(_("That material lot was not delivered to this project."), field=field)
    if kind and lot.kind != kind:
        wanted = dict(MaterialKind.choices).get(kind, kind)
        raise Refusal(_("%(lot)s is not a lot of: %(kind)s.") % {"lot": lot, "kind": wanted}, field=field)


def _is_worked(nodes: Q) -> bool:
    return any(model.objects.filter(IN_FORCE, nodes).exists() for model in (Tightening, TorqueCheck, NodeCount))


def _from_types(
    position: Position, edge: str, other: Position | None, design: NodeDesign, designs: NodeDesigns
) -> tuple[Joint, list[Node]]:
    pack, piece_type = pack_of(position.scope), position.piece_type
    grouted = piece_type.values.get("bar_connection") != "ungrouted" and pack.form_for(
        "piece", "grouting", piece_type.kind
    )
    dry = grouted if edge == Edge.BOTTOM else is_steel(position, other)
    cast = bool(pack.form_for("joint", "cast-joint")) and not dry
    sides = [position] if edge == Edge.BOTTOM or not other else [position, other]
    exterior = any(side.piece_type.kind == PieceKind.EXTERIOR_WALL for side in sides)
    joint = _new_joint(position, edge, other, exterior=exterior, cast=cast)
    field = "vertical" if edge != Edge.BOTTOM and design.vertical else "horizontal"
    given = {name: getattr(design, name) for name in ("fastening", "stated_nm", "torque_document", "bolt_lot")}
    nodes = []
    for number, plates in enumerate(plate_pairs(joint), 1):
        values = given | {"designation": getattr(design, field)}
        if not values["designation"]:
            values |= _as_designed(designs.stated(joint, plates), steel=is_steel(position, other))
        nodes.append(_new_node(joint, number, plates, **_checked(position.scope, values, field)))
    return joint, nodes


def _as_designed(statements: Sequence[Stated], *, steel: bool) -> dict[str, str]:
    """For a node that was given no designation: what the design leaves no doubt of."""
    designation = next((one.designations[0] for one in statements if len(one.designations) == 1), "")
    fastening = next((one.fastening for one in statements if one.fastening), "")
    fastening = fastening or (Fastening.WELDED if steel and not designation else "")
    return {"designation": designation} | ({"fastening": fastening} if fastening else {})


def _checked(project: Scope, values: dict[str, Any], field: str) -> dict[str, Any]:
    if values["fastening"] == Fastening.WELDED:
        return values | {"stated_nm": None, "torque_document": "", "bolt_lot": None}
    if not values["designation"]:
        raise Refusal(_("Bolted nodes need a designation, such as 4x10.9s M16-200-200-6."), field=field)
    if values["stated_nm"] is not None:
        valid_torque(values["stated_nm"], field="stated_nm")
    if values["bolt_lot"]:
        require_lot(project, values["bolt_lot"], "bolt_lot", MaterialKind.BOLTS)
    document = values["torque_document"].strip() if values["stated_nm"] else ""
    return values | {"designation": str(parse_node(values["designation"], field=field)), "torque_document": document}


def _new_joint(position: Position, edge: str, other: Position | None, **values: bool) -> Joint:
    assert position.storey
    code = f"{position.code}-{_LETTERS[Edge(edge)]}"
    return Joint(
        scope=position.scope, code=code, storey=position.storey, position=position, edge=edge, other=other, **values
    )


def _new_node(joint: Joint, number: int, plates: tuple[str, str], **values: Any) -> Node:
    code, (plate, other_plate) = f"{joint.code}{number}", plates
    return Node(scope=joint.scope, code=code, joint=joint, plate=plate, other_plate=other_plate, **values)


def _store(layout: dict[Joint, list[Node]], by: User) -> list[Joint]:
    """In bulk, since a storey has hundreds of these."""
    joints, nodes = list(layout), [node for own in layout.values() for node in own]
    designs = NodeDesigns(joint.storey_id for joint in joints)
    for node in nodes:
        if not node.joint.omitted_reason and (objection := designs.objection(node.joint, node)):
            raise Refusal(objection)
    parts: list[Inspectable] = [*joints, *nodes]
    for part in parts:
        part.created_by, label = by, part._meta.label_lower
        part.subject = Subject(id=part.pk, scope=part.scope, kind=part.subject_kind, code=part.code, model=label)
    Subject.objects.bulk_create(part.subject for part in parts)
    ledger.append_all("joint.laid-out", Joint.objects.bulk_create(joints), by=by)
    ledger.append_all("node.laid-out", Node.objects.bulk_create(nodes), by=by)
    return joints
