"""Every table as rows of JSON, in a form that neither database dictates.

Models are taken from the migrations that the data was written under, not from today's code. So a database can be
saved before it is upgraded, and an old backup can be restored by a later version.
"""

import base64
import datetime
import json
from collections.abc import Callable, Collection, Iterable, Iterator
from decimal import Decimal
from itertools import islice
from typing import Any
from uuid import UUID

from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations import AddField, CreateModel, RunPython
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.operations.base import Operation
from django.utils.duration import duration_iso_string
from django.utils.translation import gettext as _

from qa.errors import CommandError

Migration = tuple[str, str]
Table = type[models.Model]

BATCH_ROWS = 2000


def refuse_newer(migrations: Iterable[Migration], loader: MigrationLoader) -> None:
    squashed = {replaced for squash in loader.replacements.values() for replaced in squash.replaces}
    if unknown := sorted(set(migrations) - set(loader.disk_migrations) - squashed):
        message = _(
            "This data was written by a newer version of Precast QA (migration %(name)s). Install that version."
        )
        raise CommandError(message % {"name": ".".join(unknown[-1])})


def applied_migrations() -> list[Migration]:
    loader = MigrationLoader(connection)
    refuse_newer(loader.applied_migrations, loader)
    return sorted(loader.applied_migrations)


def tables_at(migrations: Collection[Migration]) -> dict[str, Table]:
    loader = MigrationLoader(None)
    state = loader.project_state([each for each in migrations if each in loader.graph.nodes])
    stored = (model for model in state.apps.get_models(include_auto_created=True) if not model._meta.proxy)
    return {model._meta.db_table: model for model in stored if model._meta.managed}


def create_tables(migrations: Collection[Migration]) -> None:
    """Bring an empty database to the state after these migrations."""
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    order = dict.fromkeys(step for leaf in graph.leaf_nodes() for step in graph.forwards_plan(leaf))
    plan = [graph.nodes[step] for step in order if step in migrations]
    if not all(_only_shapes_tables(operation) for migration in plan for operation in migration.operations):
        executor.migrate([], plan=[(migration, False) for migration in plan])
        return
    # Making each table as it ends up is several times faster than replaying, which rebuilds all models at every step.
    with connection.schema_editor() as editor:
        editor.create_model(executor.recorder.Migration)
        for table in tables_at(migrations).values():
            if not table._meta.auto_created:
                editor.create_model(table)
        for migration in plan:
            executor.record_migration(migration)  # type: ignore[call-arg]


def _only_shapes_tables(operation: Operation) -> bool:
    if isinstance(operation, RunPython):
        # Ours and our libraries' mend old rows, and an empty database has none. A test holds ours to that.
        return operation.code.__module__.startswith(("django.", "axes.", "inspections."))
    return type(operation).__module__ in (CreateModel.__module__, AddField.__module__)


def dump_rows(table: Table) -> Iterator[bytes]:
    """A line of column names, then a line for each row."""
    names = [field.attname for field in _fields(table)]
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_as_text).encode
    yield f"{encode(names)}\n".encode()
    for row in table._base_manager.order_by("pk").values_list(*names).iterator(BATCH_ROWS):
        yield f"{encode(row)}\n".encode()


def empty_tables(tables: Iterable[str]) -> None:
    """Migrations may have added rows, which the backup has too."""
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), list(tables)))
    if connection.vendor == "postgresql":
        # Tables are filled in any order, and a migration leaves its new foreign keys immediate for the transaction.
        connection.cursor().execute("SET CONSTRAINTS ALL DEFERRED")


def load_rows(table: Table, lines: Iterator[bytes]) -> Iterator[int]:
    """Insert what `dump_rows` wrote, giving the size of each batch. Plain SQL keeps every time and id as it was."""
    by_name = {field.attname: field for field in _fields(table)}
    fields = [by_name[name] for name in json.loads(next(lines))]
    readers = [_reader(field) for field in fields]
    quote = connection.ops.quote_name
    target = f"{quote(table._meta.db_table)} ({', '.join(quote(str(field.column)) for field in fields)})"
    with connection.cursor() as cursor:
        while batch := list(islice(lines, BATCH_ROWS)):
            rows = [[read(value) for read, value in zip(readers, json.loads(line), strict=True)] for line in batch]
            if connection.vendor == "sqlite":
                cursor.executemany(f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(fields))})", rows)
            else:
                with connection.wrap_database_errors, cursor.copy(f"COPY {target} FROM STDIN") as copy:
                    for row in rows:
                        copy.write_row(row)
            yield len(rows)
        for statement in connection.ops.sequence_reset_sql(no_style(), [table]):
            cursor.execute(statement)


def _fields(table: Table) -> list[models.Field]:
    return [field for field in table._meta.local_concrete_fields if not field.generated]


def _reader(field: models.Field) -> Callable[[Any], Any]:
    # `connection` is a proxy, and slow to go through for each value.
    database = transaction.get_connection()

    def read(value: Any) -> Any:
        return None if value is None and field.null else field.get_db_prep_value(field.to_python(value), database)

    return read


def _as_text(value: object) -> str:
    # Django's own encoder cuts times to milliseconds, which would break the ledger's hashes.
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return duration_iso_string(value)
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"a backup cannot hold a {type(value).__name__}")
