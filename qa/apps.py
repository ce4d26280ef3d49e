from importlib import import_module
from typing import Any

from django.apps import AppConfig
from django.db.backends.signals import connection_created


class QaConfig(AppConfig):
    name = "qa"

    def ready(self) -> None:
        # Not in qa/__init__.py, as is usual, because commands that need no Django would pay for it.
        import_module("qa.celery")
        connection_created.connect(_turn_off_query_compiler)


def _turn_off_query_compiler(connection: Any, **_: object) -> None:
    """PostgreSQL compiles a query whose estimate is high, which takes far longer than our queries then run."""
    if connection.vendor == "postgresql":
        connection.connection.execute("SET jit = off")
