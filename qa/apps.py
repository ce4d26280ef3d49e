from importlib import import_module
from typing import Any

from django.apps import AppConfig
from django.db.backends.signals import connection_created


class QaConfig(AppConfig):
    name = "qa"

    def ready(self) -> None:
        # Not in qa/__init__.py, as is usual, because commands that need no Django would pay for it.
        import_module("qa.celery")
        connection_created.connect(_plan_for_short_queries)


def _plan_for_short_queries(connection: Any, **_: object) -> None:
    """By default PostgreSQL assumes a spinning disk, and so reads a whole table to find one storey's rows.

    It also compiles a query whose estimate is high, which takes far longer than our queries then run.
    """
    if connection.vendor == "postgresql":
        connection.connection.execute("SET random_page_cost = 1.1; SET jit = off")
