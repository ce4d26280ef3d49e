from contextlib import suppress
from typing import Any, ClassVar
from uuid import UUID, uuid4

from django.core.files.uploadedfile import UploadedFile
from django.db.models import Model
from rest_framework import serializers

from api.kit.fields import Quantity, Reference, ScopeCode, Username
from inspections.core import intake, repeat
from inspections.core.errors import REFUSALS
from inspections.core.fields import ExactDecimalField, plausible_year
from inspections.core.models import Scope, User

RECORD_FIELDS = ["id", "scope", "created_at", "created_by"]


class RecordSerializer(serializers.ModelSerializer[Any]):
    """Names scopes by code, people by username and other records by id; quantities are decimal strings."""

    serializer_field_mapping = {**serializers.ModelSerializer.serializer_field_mapping, ExactDecimalField: Quantity}
    serializer_related_field = Reference

    def build_relational_field(self, field_name: str, relation_info: Any) -> Any:
        field_class, kwargs = super().build_relational_field(field_name, relation_info)
        named = {Scope: ScopeCode, User: Username}
        return named.get(relation_info.related_model, field_class), kwargs


class Write(serializers.Serializer[Any]):
    """The input of one act. `perform` calls the service; `answer` shows the record that it gives back."""

    answer: ClassVar[Any] = None
    # The fields that `prepare` is given.
    prepared_from: ClassVar[tuple[str, ...]] = ()

    id = serializers.UUIDField(
        required=False, help_text="Chosen by the client. Sending the same id and content again is safe."
    )

    @property
    def write_id(self) -> UUID:
        """Give it to the service as the id of the record that the act creates."""
        return self.context["write_id"]

    @property
    def record(self) -> Any:
        """The record in the route, for an act on one."""
        return self.context["record"]

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for field in fields.values():
            if isinstance(field, serializers.DateField | serializers.DateTimeField):
                field.validators = [*field.validators, plausible_year]
        return fields

    def perform(self, by: User, **data: Any) -> Any:
        raise NotImplementedError

    def prepare(self, **data: Any) -> None:
        """Slow work that `perform` will find done, since an id's receipt puts all of that under the lock."""

    @classmethod
    def _prepare(cls, data: Any, by: User) -> None:
        reader = cls(context={"by": by})
        # The write itself reports bad input, or answers from its receipt.
        with suppress(serializers.ValidationError, *REFUSALS):
            given = (name for name in cls.prepared_from if name in data)
            reader.prepare(**{name: reader.fields[name].run_validation(data[name]) for name in given})

    @classmethod
    def run(
        cls, data: Any, *, by: User, record: Model | None = None, partial: bool = False, **more: Any
    ) -> tuple[Any, bool]:
        """Validate and perform, once for each id. Gives the answer, and whether this call did the work."""
        given = data.get("id") if hasattr(data, "get") else None
        try:
            write_id = uuid4() if given is None else serializers.UUIDField().run_validation(given)
        except serializers.ValidationError as error:
            raise serializers.ValidationError({"id": error.detail}) from error

        def write() -> repeat.Written:
            context = {"by": by, "record": record, "write_id": write_id, **more}
            serializer = cls(data=data, partial=partial, context=context)
            serializer.is_valid(raise_exception=True)
            values = {name: value for name, value in serializer.validated_data.items() if name != "id"}
            made = serializer.perform(by, **values)
            answer = cls.answer(made, many=isinstance(made, list), context=context).data if cls.answer else None
            return repeat.Written(made if isinstance(made, Model) else record, answer)

        if given is None:
            return write().answer, True
        if cls.prepared_from:
            cls._prepare(data, by)
        with intake.staging(_files_in(data)):
            return repeat.once(write_id, content_of(data, record), write, by=by)


def content_of(data: Any, record: Model | None) -> dict[str, Any]:
    """What a write that is sent again must repeat."""
    return {
        "on": record,
        "content": {name: _comparable(value) for name, value in data.items() if "password" not in name},
    }


def _files_in(data: Any) -> list[Any]:
    """Those to take in before the transaction. A write refuses longer lists unread."""
    lists = [data.getlist(name) for name in ("scans", "photos")] if hasattr(data, "getlist") else []
    return [one for files in lists if len(files) <= 10 for one in files if isinstance(one, UploadedFile)]


def _comparable(value: object) -> object:
    return [value.name, value.size] if isinstance(value, UploadedFile) else value


class ModelWrite(Write, RecordSerializer):
    """A Write whose fields come from a model. Uniqueness is the service's to judge, under its lock."""

    def get_validators(self) -> list[Any]:
        return []

    def get_uniqueness_extra_kwargs(self, field_names: Any, declared_fields: Any, extra_kwargs: Any) -> Any:
        return extra_kwargs, {}

    def get_field_names(self, declared_fields: Any, info: Any) -> list[str]:
        return list(dict.fromkeys(["id", *self.Meta.fields]))
