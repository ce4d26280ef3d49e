"""What the ORM does not offer: a read that blocks no writer, a probe by index, and a plain bulk insert."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any
from uuid import UUID

from django.db import connection, transaction
from django.db.models import Model, Q, QuerySet, Subquery, Value
from django.db.models.lookups import IsNull

_ROWS_PER_STATEMENT = 500


@contextmanager
def snapshot() -> Iterator[None]:
    """Read every table as of one moment, while others go on writing."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "sqlite":
        # Not `atomic`, whose immediate transaction would stop all writers.
        connection.cursor().execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.cursor().execute("ROLLBACK")
    else:
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield


def has_row(rows: QuerySet[Any]) -> Q:
    """`Exists`, asked for one outer row at a time. Given `Exists`, PostgreSQL may read the whole inner table first."""
    return Q(IsNull(Subquery(rows.order_by().values(found=Value(1))[:1]), False))


def key(value: UUID) -> UUID | str:
    """A UUID as this database stores it."""
    return value if connection.features.has_native_uuid_field else value.hex


def insert_rows(model: type[Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Insert values that are already as the database takes them. Making a model of each costs several times more."""
    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
    marks = f"({', '.join(['%s'] * len(columns))})"
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.executemany(f"INSERT INTO {target} VALUES {marks}", rows)
            return
        for start in range(0, len(rows), _ROWS_PER_STATEMENT):
            part = rows[start : start + _ROWS_PER_STATEMENT]
            cursor.execute(f"INSERT INTO {target} VALUES {', '.join([marks] * len(part))}", list(chain(*part)))
