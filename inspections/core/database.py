"""What the ORM does not offer: a read that blocks no writer, a probe by index, and a plain bulk insert."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from uuid import UUID

from django.db import connection, transaction
from django.db.models import Model, Q, QuerySet, Subquery, Value
from django.db.models.lookups import IsNull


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
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.executemany(f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(columns))})", rows)
            return
        # Writing out an INSERT takes the driver longer than the server takes to run it. Django does not translate
        # COPY's errors by itself, and sync tells an outage from a bad item by their class.
        with connection.wrap_database_errors, cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)
