"""What a tablet may send besides sheets. Each kind is one of the API's own writes, on one subject."""

from dataclasses import dataclass
from typing import Any

from rest_framework import serializers

from api.bolts import NewNodeCount, NewTorqueCheck, TightenNode
from api.findings import NewFinding
from api.installation import NewGrouting, NewInstallation, NewReception, NewShift, TakeShiftSet
from api.kit.serializers import Write
from api.laboratory import NewSpecimenSet
from inspections.core.models import Inspectable, User
from inspections.site.models import Shift
from inspections.workflows import site_records

SHEET = "sheet"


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


@dataclass(frozen=True)
class Kind:
    """The write takes the subject in `field`, or else as its record, which must then be a `model`."""

    write: type[Write]
    field: str = ""
    model: type[Any] = Inspectable
    # Whether a hold always forbids it. This only describes the kind: the gate decides from the record.
    is_work: bool = False


KINDS = {
    "finding": Kind(NewFinding, "subject"),
    "batch-set": Kind(NewSpecimenSet, "taken_for"),
    "shift-set": Kind(TakeShiftSet, model=Shift),
    "storey-set": Kind(SetOfAnyShift, "storey"),
    "reception": Kind(NewReception, "piece"),
    "installation": Kind(NewInstallation, "piece", is_work=True),
    "grouting": Kind(NewGrouting, "piece", is_work=True),
    "tightening": Kind(TightenNode, "node", is_work=True),
    "torque-check": Kind(NewTorqueCheck, "node"),
    "node-count": Kind(NewNodeCount, "node"),
}
