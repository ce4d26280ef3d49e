"""The site's records: receiving, placing, grouting, bolts and specimens."""

from typing import Any

from rest_framework import serializers

from api.bolts import ClickNode, NewNodeCount, NewTorqueCheck, NewWrenchCheck, TightenNode
from api.installation import NewGrouting, NewInstallation, NewReception, NewShift, TakeShiftSet
from api.joints import NewJointClosure
from api.sync.kinds import Kind
from inspections.core.models import User
from inspections.site.models import Shift
from inspections.workflows import site_records


class SetOfAnyShift(NewShift):
    """A specimen set from a shift that the tablet could not know of. The shift is recorded too, if it is new."""

    answer = TakeShiftSet.answer  # type: ignore[assignment]
    early = serializers.BooleanField(default=False)
    set_code = serializers.CharField(max_length=120, default="")

    class Meta(NewShift.Meta):
        fields = [*NewShift.Meta.fields, "early", "set_code"]

    def perform(self, by: User, **data: Any) -> Any:
        taken = {"early": data.pop("early"), "code": data.pop("set_code")}
        data["already_done"] = True
        same = {name: data[name] for name in ("storey", "plan", "worked_on", "name", "mix")}
        shift = Shift.objects.filter(**same, cancelled_reason="").first() or site_records.record_shift(by=by, **data)
        return site_records.take_shift_set(shift, by=by, id=self.write_id, **taken)


KINDS = {
    "shift-set": Kind(TakeShiftSet, model=Shift),
    "storey-set": Kind(SetOfAnyShift, "storey"),
    "reception": Kind(NewReception, "piece"),
    "installation": Kind(NewInstallation, "piece", is_work=True),
    "grouting": Kind(NewGrouting, "piece", is_work=True),
    "tightening": Kind(TightenNode, "node", is_work=True),
    "clicks": Kind(ClickNode, "node", is_work=True),
    "wrench-check": Kind(NewWrenchCheck, "wrench"),
    "joint-closure": Kind(NewJointClosure, "joint", is_work=True),
    "torque-check": Kind(NewTorqueCheck, "node"),
    "node-count": Kind(NewNodeCount, "node"),
}
