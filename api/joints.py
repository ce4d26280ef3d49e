"""Joints, nodes and bolts."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.errors import BlockerSerializer
from api.kit.fields import Quantity, Reference
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, edit_with
from api.site_kit import OCCASION, FieldWrite, collection, shown
from inspections.core.errors import HoldPointError
from inspections.core.models import User
from inspections.lab.models import MaterialLot
from inspections.register.models import Position, Storey
from inspections.site import bolting
from inspections.site.models import Fastening, Joint, JointClosure, Node
from inspections.site.queries import node_view
from inspections.workflows import site_records
from inspections.workflows.close_joint import close_joint, closing_blockers
from inspections.workflows.site_records import NodeDesign, Occasion
from inspections.workflows.storey_work import MAX_JOINTS, close_joints
from tolerances.bolts.torque import SIZES

MAX_RUNS = 1000
MAX_COPIES = 50


class JointSerializer(RecordSerializer):
    class Meta:
        model = Joint
        fields = [*RECORD_FIELDS, "code", "storey", "position", "edge", "other", "exterior", "cast", "omitted_reason"]


class LayOut(Write):
    """Give a storey's walls their joints, and each pair of plates its node. Edges that have a joint are left alone."""

    answer = JointSerializer
    storey = Reference(queryset=Storey.objects.all())
    runs = serializers.ListField(
        child=serializers.ListField(child=Reference(queryset=Position.objects.all()), max_length=MAX_RUNS),
        max_length=MAX_RUNS,
        default=list,
        help_text="Positions that meet, from left to right. A ring ends with the position that it begins with.",
    )
    horizontal = serializers.CharField(max_length=60, required=False, help_text="Such as 4x10.9s M16-200-200-6.")
    vertical = serializers.CharField(max_length=60, required=False, help_text="By default, the same.")
    fastening = serializers.ChoiceField(Fastening.choices, required=False)
    stated_nm = Quantity(required=False, allow_null=True)
    torque_document = serializers.CharField(
        max_length=200, required=False, help_text="From an engineer. Without it, a stated torque does not pass."
    )
    bolt_lot = Reference(queryset=MaterialLot.objects.all(), required=False, allow_null=True)

    def perform(self, by: User, **data: Any) -> list[Joint]:
        return site_records.lay_out(data.pop("storey"), by=by, runs=data.pop("runs"), design=NodeDesign(**data))


class CopyLayout(Write):
    """Copy a storey's joints and nodes to others. No reading is copied."""

    answer = JointSerializer
    source = Reference(queryset=Storey.objects.all())  # type: ignore[assignment]
    targets = serializers.ListField(child=Reference(queryset=Storey.objects.all()), min_length=1, max_length=MAX_COPIES)

    def perform(self, by: User, **data: Any) -> list[Joint]:
        return site_records.copy_layout(by=by, **data)


class OmitJoint(Write):
    """Leave a joint out of the layout, before any work on it."""

    answer = JointSerializer
    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> Joint:
        return site_records.omit_joint(self.record, by=by, **data)


class JointViewSet(RecordViewSet):
    """The seams of a storey. `other` is the position below or alongside, and null against cast concrete."""

    queryset = Joint.objects.all()
    serializer_class = JointSerializer
    filterset_fields = ["storey", "position", "edge", "code"]
    search_fields = ["code"]
    lay_out = act_with(LayOut, "lay_out", detail=False, many=True)
    copy = act_with(CopyLayout, "copy", detail=False, many=True)
    omit = act_with(OmitJoint, "omit")

    @extend_schema(responses=BlockerSerializer(many=True))
    @action(["get"], detail=True, pagination_class=None, filter_backends=[])
    def blockers(self, request: Request, **route: str) -> Response:
        """What stands in the way of closing this joint."""
        return Response(BlockerSerializer(closing_blockers(self.get_object()), many=True).data)


class NewJointClosure(FieldWrite):
    """Close a joint: a hold point."""

    answer = shown(JointClosure, "joint")

    class Meta:
        model = JointClosure
        fields = ["joint", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> JointClosure:
        return close_joint(by=by, occasion=occasion, **data)


class CloseJoints(FieldWrite):
    """Close several joints of one storey. The answer lists those that were closed; a hold point stops the others."""

    answer = NewJointClosure.answer
    joints = serializers.ListField(child=Reference(queryset=Joint.objects.all()), min_length=1, max_length=MAX_JOINTS)

    class Meta:
        model = JointClosure
        fields = ["joints", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> list[JointClosure]:
        closed = close_joints(data["joints"], by=by, occasion=occasion)
        if not closed.closures:
            raise HoldPointError([blockers[0] for blockers in closed.waiting.values()])
        return closed.closures


class JointClosureViewSet(collection(NewJointClosure)):  # type: ignore[misc]
    """The closing of each joint, which is a hold point."""

    several = act_with(CloseJoints, "several", detail=False, many=True)


class NodeSerializer(RecordSerializer):
    class Meta:
        model = Node
        fields = [*RECORD_FIELDS, "code", "joint", "plate", "other_plate", *Node.mutable]


class EditNode(ModelWrite):
    """The design is fixed once work is on record; the bolt lot and the torque's document can still change."""

    answer = NodeSerializer

    class Meta:
        model = Node
        fields = Node.mutable

    def perform(self, by: User, **data: Any) -> Node:
        return site_records.edit_node(self.record, by=by, **data)


class AssignBoltLot(Write):
    """Give a bolt lot to every node of a storey, or of one bolt size, that is not yet begun."""

    answer = NodeSerializer
    storey = Reference(queryset=Storey.objects.all())
    bolt_lot = Reference(queryset=MaterialLot.objects.all())
    size = serializers.ChoiceField(SIZES, required=False)

    def perform(self, by: User, **data: Any) -> list[Node]:
        return site_records.assign_bolt_lot(by=by, **data)


class NameTorqueDocument(Write):
    """Name the design document for a storey's nodes that have this stated torque and no document for it."""

    answer = NodeSerializer
    storey = Reference(queryset=Storey.objects.all())
    stated_nm = Quantity()
    document = serializers.CharField(max_length=200)

    def perform(self, by: User, **data: Any) -> list[Node]:
        return site_records.name_torque_document(by=by, **data)


class BandSerializer(serializers.Serializer[Any]):
    target = Quantity()
    lower = Quantity()
    upper = Quantity()


class NodeProgressSerializer(serializers.Serializer[Any]):
    order = serializers.ListField(child=serializers.IntegerField(), help_text="The bolts, in order of tightening.")
    first = BandSerializer(allow_null=True)
    final = BandSerializer(allow_null=True)
    checks = serializers.DictField(child=BandSerializer(), help_text="The band of the check on each basis.")
    fastened = serializers.BooleanField()
    drawn_for_threads = serializers.BooleanField()
    to_check = serializers.ListField(child=serializers.IntegerField())
    to_retighten = serializers.ListField(child=serializers.IntegerField())
    doubled = serializers.BooleanField()


class NodeViewSet(RecordViewSet):
    """Pairs of plates, bolted or welded. `plate` is a place in the type of the joint's position."""

    queryset = Node.objects.all()
    serializer_class = NodeSerializer
    filterset_fields = ["joint", "joint__storey", "bolt_lot", "fastening", "code"]
    search_fields = ["code"]
    partial_update = edit_with(EditNode)
    assign_bolt_lot = act_with(AssignBoltLot, "assign_bolt_lot", detail=False, many=True)
    name_torque_document = act_with(NameTorqueDocument, "name_torque_document", detail=False, many=True)

    @extend_schema(responses=NodeProgressSerializer)
    @action(["get"], detail=True)
    def progress(self, request: Request, **route: str) -> Response:
        """The torques to work to, and the bolts that wait for a check or for tightening again."""
        view = node_view(self.get_object())
        targets = view.targets
        answer = {
            "order": bolting.from_the_centre(view.state.node.bolts),
            "first": targets and targets.first,
            "final": targets and targets.final,
            "checks": targets.checks if targets else {},
            "fastened": view.state.is_fastened,
            "drawn_for_threads": view.for_threads,
            "to_check": view.to_check,
            "to_retighten": view.state.progress.to_retighten,
            "doubled": view.state.progress.doubled,
        }
        return Response(NodeProgressSerializer(answer).data)


ROUTES = {"joints": JointViewSet, "joint-closures": JointClosureViewSet, "nodes": NodeViewSet}
