"""What the site's collections share: the occasion of a piece of work, and withdrawing its record."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any, ClassVar
from uuid import UUID

from rest_framework import serializers

from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with
from inspections.core.models import User
from inspections.site.models import FieldRecord
from inspections.workflows.site_records import Occasion, withdraw_record

OCCASION = ["done_at", "device_time", "already_done", "operator", "note"]
FIELD_RECORD = [
    *RECORD_FIELDS,
    "done_at",
    "device_time",
    "operator",
    "note",
    "flags",
    "withdrawn_reason",
    "withdrawn_by",
]


class FieldWrite(ModelWrite):
    """A record of work. `act` is given the occasion and the other fields."""

    done_at = serializers.DateTimeField(required=False, help_text="When the work was done. By default, now.")
    device_time = serializers.DateTimeField(
        required=False, help_text="When it was done, by the clock of a device that was offline. Implies `already_done`."
    )
    already_done = serializers.BooleanField(
        required=False, help_text="Store it even if it broke a hold point, and open a finding, instead of refusing."
    )

    def act(self, by: User, occasion: Occasion, **data: Any) -> Any:
        raise NotImplementedError

    def perform(self, by: User, **data: Any) -> Any:
        occasion = take_occasion(data, self.write_id, self.context)
        return self.act(by, occasion, **data)


def take_occasion(data: dict[str, Any], write_id: UUID, context: Mapping[str, Any]) -> Occasion:
    """Its fields are taken out of `data`."""
    given = context.get("occasion", {}) | {name: data.pop(name) for name in OCCASION if name in data}
    return Occasion(write_id, clock_error=context.get("clock_error", timedelta(0)), **given)


class Withdrawal(Write):
    """Take back a record that was wrongly entered. It stays visible, and no longer counts."""

    answer: ClassVar[Any]
    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> FieldRecord:
        return withdraw_record(self.record, by=by, **data)


def shown(model: type[FieldRecord], *fields: str) -> type[RecordSerializer]:
    meta = type("Meta", (), {"model": model, "fields": [*FIELD_RECORD, *fields]})
    return type(f"{model.__name__}Serializer", (RecordSerializer,), {"Meta": meta})


def collection(write: type[Write], *filters: str) -> type[RecordViewSet]:
    """List, show, create and withdraw one kind of field record."""
    answer = write.answer
    model = answer.Meta.model
    withdrawal = type(f"Withdraw{model.__name__}", (Withdrawal,), {"answer": answer, "__doc__": Withdrawal.__doc__})
    members = {
        "__doc__": write.__doc__,
        "queryset": model.objects.all(),
        "serializer_class": answer,
        "joined": ("scope", "created_by", "withdrawn_by"),
        "filterset_fields": [model.about_field, *filters],
        "create": create_with(write),
        "withdraw": act_with(withdrawal, "withdraw"),
    }
    return type(f"{model.__name__}ViewSet", (RecordViewSet,), members)
