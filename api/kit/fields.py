from decimal import Decimal
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from inspections.core.fields import clean_decimal
from inspections.core.models import Scope, User
from inspections.core.reading import remembered
from tolerances.numbers import plain
from tolerances.text import Text


@extend_schema_field({"type": "string", "pattern": r"^[+-]?[0-9]+(\.[0-9]+)?$", "example": "2650.5"})
class Quantity(serializers.Field[Any, Any, Any, Any]):
    """An exact number, sent as a decimal string."""

    def to_representation(self, value: Decimal) -> str:
        return plain(value)

    def validate_empty_values(self, data: Any) -> tuple[bool, Any]:
        return super().validate_empty_values(None if data == "" else data)

    def to_internal_value(self, data: object) -> Decimal | None:
        try:
            return clean_decimal(data)
        except ValidationError as error:
            raise serializers.ValidationError(error.messages) from error


@extend_schema_field(
    {"type": "object", "properties": {"zh": {"type": "string"}, "en": {"type": "string"}}, "readOnly": True}
)
class Wording(serializers.ReadOnlyField):
    """Text in both languages."""

    def to_representation(self, value: Text | dict[str, str]) -> dict[str, str]:
        return value.as_json() if isinstance(value, Text) else value


class Reference(serializers.PrimaryKeyRelatedField[Any]):
    """Another record by its id. One that the caller may not see is answered as one that does not exist."""

    def get_queryset(self) -> Any:
        records: Any = super().get_queryset()
        return records.visible_to(self.context["by"]) if hasattr(records, "visible_to") else records

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, str):
            self.fail("incorrect_type", data_type=type(data).__name__)
        # A batch has already looked up, as the caller, the subjects that its items are about.
        if isinstance(known := self.context.get("subjects", {}).get(data), self.queryset.model):  # type: ignore[union-attr]
            return known
        try:
            return remembered((self, data), partial(super().to_internal_value, data))
        except ValidationError:
            self.fail("does_not_exist", pk_value=data[:40])


@extend_schema_field(OpenApiTypes.STR)
class _Named(serializers.SlugRelatedField[Any]):
    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, str) or "\x00" in data:
            self.fail("invalid")
        return super().to_internal_value(data)


class ScopeCode(_Named):
    """A project or factory by its code."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs.pop("queryset", None)
        super().__init__(slug_field="code", **kwargs)

    def get_queryset(self) -> Any:
        return Scope.objects.visible_to(self.context["by"]) if "by" in self.context else Scope.objects.none()


class Username(_Named):
    """A person by their username."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs.pop("queryset", None)
        super().__init__(slug_field="username", **kwargs)

    def get_queryset(self) -> Any:
        return User.objects.filter(is_active=True)
