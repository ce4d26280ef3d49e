"""Secrets that the server must read again. The database holds them encrypted under the server's own secret."""

import base64
from typing import Any

from cryptography.fernet import Fernet, InvalidToken
from django.conf import settings
from django.db import models
from django.utils.crypto import salted_hmac

LOCKED = "locked:"


class SecretText(models.TextField):
    """Plain text in Python. What the server's secret does not open stays as it is stored: see `is_locked`."""

    def deconstruct(self) -> Any:
        # Migrations and backups then see plain text columns, and copy what is stored without opening it.
        name, _path, args, kwargs = super().deconstruct()
        return name, "django.db.models.TextField", args, kwargs

    def clone(self) -> Any:
        _name, _path, args, kwargs = self.deconstruct()
        return models.TextField(*args, **kwargs)

    def get_db_prep_save(self, value: Any, connection: Any) -> Any:
        if isinstance(value, str) and value and not is_locked(value):
            value = LOCKED + _cipher().encrypt(value.encode()).decode()
        return super().get_db_prep_save(value, connection)

    def from_db_value(self, value: str, *_: object) -> str:
        try:
            return _cipher().decrypt(value.removeprefix(LOCKED)).decode() if is_locked(value) else value
        except (InvalidToken, ValueError):
            return value


def is_locked(value: str) -> bool:
    # Every token begins so.
    return value.startswith(f"{LOCKED}gAAAA")


def lock_plain_values(model: Any) -> None:
    """Encrypt what an earlier release stored in the clear."""
    for field in model._meta.concrete_fields:
        if isinstance(field, SecretText):
            plain = model.objects.exclude(**{field.name: ""}).exclude(**{f"{field.name}__startswith": LOCKED})
            for pk, value in plain.values_list("pk", field.name):
                plain.filter(pk=pk).update(**{field.name: value})


def _cipher() -> Fernet:
    key = salted_hmac("secret-text", "", settings.SECRET_KEY, algorithm="sha256").digest()
    return Fernet(base64.urlsafe_b64encode(key))
