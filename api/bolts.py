"""Torque coefficients, tightening and the checks after it."""

from typing import Any

from rest_framework import serializers

from api.kit.fields import Quantity, Reference, ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer
from api.kit.views import RecordViewSet, act_with, create_with
from api.site_kit import OCCASION, FieldWrite, Withdrawal, collection, shown
from inspections.core.models import User
from inspections.site.models import (
    BoltingRules,
    CoefficientTest,
    NodeCount,
    NodeDraw,
    Tightening,
    TorqueCheck,
    WrenchCheck,
)
from inspections.workflows import site_records
from inspections.workflows.site_records import MAX_PASSES, Occasion, Pass, draw_nodes, set_bolting_rules
from tolerances.bolts.coefficient import SETS

READING = ["node", "bolt", "torque_nm", "wrench"]
JUDGED = ["target_nm", "lower_nm", "upper_nm", "verdict"]
OF_A_PASS = ["step", "bolt_lot", "coefficient", *JUDGED]
COEFFICIENTS = ["bolt_lot", "grade", "size", "values", "report", "laboratory", "commissioned_by"]


class BoltingRulesSerializer(RecordSerializer):
    class Meta:
        model = BoltingRules
        fields = [*RECORD_FIELDS, "basis", "tolerance_percent", "document"]


class NewBoltingRules(ModelWrite):
    """Choose the basis of the torque check, and the tolerance on the final torque. The newest choice is in force."""

    answer = BoltingRulesSerializer
    scope = ScopeCode()

    class Meta:
        model = BoltingRules
        fields = ["scope", "basis", "tolerance_percent", "document"]

    def perform(self, by: User, **data: Any) -> BoltingRules:
        return set_bolting_rules(data.pop("scope"), by=by, id=self.write_id, **data)


class BoltingRulesViewSet(RecordViewSet):
    """Each project's choices for bolts, newest first."""

    queryset = BoltingRules.objects.all()
    serializer_class = BoltingRulesSerializer
    create = create_with(NewBoltingRules)


class NewCoefficientTest(FieldWrite):
    """The torque coefficients of eight bolt sets of one lot and size."""

    answer = shown(CoefficientTest, *COEFFICIENTS, "mean", "deviation", "verdict")
    values = serializers.ListField(child=Quantity(), min_length=SETS, max_length=SETS)

    class Meta:
        model = CoefficientTest
        fields = [*COEFFICIENTS, *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> CoefficientTest:
        return site_records.record_coefficients(by=by, occasion=occasion, **data)


class NewWrenchCheck(FieldWrite):
    """A click wrench on a tester before the shift, at one setting. It passes within 5%, and is good for 12 hours."""

    answer = shown(WrenchCheck, "wrench", "set_nm", "tested_nm", "verdict")

    class Meta:
        model = WrenchCheck
        fields = ["wrench", "set_nm", "tested_nm", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> WrenchCheck:
        return site_records.check_wrench(by=by, occasion=occasion, **data)


class TighteningSerializer(shown(Tightening, *READING, *OF_A_PASS)):  # type: ignore[misc]
    torque_nm = Quantity(label="Torque (N·m)")


class NewTightening(FieldWrite):
    """The first or the final pass on one bolt."""

    answer = TighteningSerializer
    torque_nm = Quantity(label="Torque (N·m)")

    class Meta:
        model = Tightening
        fields = [*READING, "step", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> Tightening:
        passes = [Pass(data["bolt"], data["step"], data["torque_nm"])]
        return site_records.tighten(data["node"], passes, by=by, wrench=data["wrench"], occasion=occasion)[0]


class PassSerializer(serializers.Serializer[Any]):
    bolt = serializers.IntegerField(min_value=1, max_value=99)
    step = serializers.ChoiceField(Tightening.Step.choices)
    torque_nm = Quantity()
    at = serializers.DateTimeField(required=False, help_text="By default, the time of the whole record.")


class TightenNode(FieldWrite):
    """Several passes on the bolts of one node, all stored or none."""

    answer = NewTightening.answer
    passes = serializers.ListField(child=PassSerializer(), min_length=1, max_length=MAX_PASSES)

    class Meta:
        model = Tightening
        fields = ["node", "wrench", "passes", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> list[Tightening]:
        passes = [Pass(**one) for one in data.pop("passes")]
        return site_records.tighten(passes=passes, by=by, occasion=occasion, **data)


class TighteningViewSet(collection(NewTightening, "step", "wrench", "bolt_lot", "verdict")):  # type: ignore[misc]
    """Every pass whose torque was read, with the band that it was judged by. The others are under `clicks`."""

    queryset = Tightening.objects.filter(wrench_check=None)
    several = act_with(TightenNode, "several", detail=False, many=True)


class ClickSerializer(shown(Tightening, "node", "bolt", "wrench", "wrench_check", "set_nm", *OF_A_PASS)):  # type: ignore[misc]
    set_nm = Quantity(read_only=True, help_text="What the wrench was set to. Nothing was measured.")


class ClickedSerializer(serializers.Serializer[Any]):
    bolt = serializers.IntegerField(min_value=1, max_value=99)
    step = serializers.ChoiceField(Tightening.Step.choices)
    wrench_check = Reference(queryset=WrenchCheck.objects.all(), help_text="The wrench's check at that setting.")
    at = serializers.DateTimeField(required=False, help_text="By default, the time of the whole record.")


class ClickNode(TightenNode):
    """Several clicks of one wrench on the bolts of one node, all stored or none."""

    answer = ClickSerializer
    passes = serializers.ListField(child=ClickedSerializer(), min_length=1, max_length=MAX_PASSES)


class WithdrawClick(Withdrawal):
    """Take back a click that was wrongly entered. It stays visible, and no longer counts."""

    answer = ClickSerializer


class ClickViewSet(RecordViewSet):
    """Passes made with a click wrench, which shows no figure. None is listed with the measured torques."""

    queryset = Tightening.objects.exclude(wrench_check=None)
    serializer_class = ClickSerializer
    joined = ("scope", "created_by", "withdrawn_by", "wrench_check")
    filterset_fields = ["node", "step", "wrench", "wrench_check", "bolt_lot", "verdict"]
    several = act_with(ClickNode, "several", detail=False, many=True)
    withdraw = act_with(WithdrawClick, "withdraw")


class NewTorqueCheck(FieldWrite):
    """The torque that a bolt holds, 1 to 48 hours after its final pass."""

    answer = shown(TorqueCheck, *READING, "basis", *JUDGED)

    class Meta:
        model = TorqueCheck
        fields = [*READING, *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> TorqueCheck:
        return site_records.check_torque(by=by, occasion=occasion, **data)


class NewNodeCount(FieldWrite):
    """For each bolt of a node, the threads that show; or 1 where a twist-off tail remains and 0 where it does not."""

    answer = shown(NodeCount, "node", "of", "values", "bolt_lot", "verdict")
    values = serializers.ListField(child=serializers.IntegerField(min_value=0), max_length=MAX_PASSES)

    class Meta:
        model = NodeCount
        fields = ["node", "of", "values", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> NodeCount:
        return site_records.count_at_node(by=by, occasion=occasion, **data)


class NodeDrawSerializer(RecordSerializer):
    class Meta:
        model = NodeDraw
        fields = [*RECORD_FIELDS, "storey", "seed"]


class NewNodeDraw(ModelWrite):
    """Draw a storey's nodes and bolts for the checks. Asking again gives the same draw."""

    answer = NodeDrawSerializer

    class Meta:
        model = NodeDraw
        fields = ["storey"]
        extra_kwargs: dict[str, Any] = {"storey": {"validators": []}}

    def perform(self, by: User, **data: Any) -> NodeDraw:
        return draw_nodes(by=by, id=self.write_id, **data)


class NodeDrawViewSet(RecordViewSet):
    """The seed from which each storey's samples of nodes and bolts follow."""

    queryset = NodeDraw.objects.all()
    serializer_class = NodeDrawSerializer
    filterset_fields = ["storey"]
    create = create_with(NewNodeDraw)


ROUTES = {
    "bolting-rules": BoltingRulesViewSet,
    "coefficient-tests": collection(NewCoefficientTest, "verdict"),
    "wrench-checks": collection(NewWrenchCheck, "verdict"),
    "tightenings": TighteningViewSet,
    "clicks": ClickViewSet,
    "torque-checks": collection(NewTorqueCheck, "wrench", "verdict"),
    "node-counts": collection(NewNodeCount, "of", "verdict"),
    "node-draws": NodeDrawViewSet,
}
