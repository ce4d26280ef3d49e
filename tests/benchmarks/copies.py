"""Copy the first building in SQL, which makes ten million readings in minutes where the services would take hours.

A copy's ledger entries give the table its real size. They are not a valid chain, so this project does not verify.
"""

from uuid import UUID, uuid4

from django.apps import apps
from django.db import connection, models, transaction
from django.db.models import Max

from inspections.acceptance.models import AcceptanceLot, SampleUnit
from inspections.core.models import LedgerEntry, LedgerHead, Membership, Record, Subject, Supply
from inspections.factory.models import FirstPiece
from inspections.register.models import PieceType, Position
from inspections.sheets.models import Reading, Result
from inspections.site.models import BoltingRules

FOR_ALL_BUILDINGS = (Membership, Supply, PieceType, FirstPiece, BoltingRules)
WITH_SERIAL_IDS = (Position.rooms.through, AcceptanceLot.positions.through, Result, Reading, LedgerEntry)


def copy_building(times):
    """The database must hold one building, with the code A. Its copies are B2, B3 and so on."""
    run, key = connection.cursor().execute, Subject._meta.pk
    records = [Subject, *(m for m in apps.get_models() if issubclass(m, Record) and m not in FOR_ALL_BUILDINGS)]
    copied = [model for model in (*records, *WITH_SERIAL_IDS) if model.objects.exists()]
    ids = {pk for model in records for pk in model.objects.values_list("pk", flat=True)}
    covers, entries = dict(SampleUnit.objects.values_list("pk", "covers")), LedgerEntry.objects.count()
    uuid = key.db_type(connection)
    if connection.vendor == "postgresql":
        # Checking each foreign key would take most of the time. SQLite still checks them.
        run("SET session_replication_role = replica; SET synchronous_commit = off")
    run(f"CREATE TEMPORARY TABLE renamed (was {uuid} PRIMARY KEY, becomes {uuid})")
    for model in copied:
        run(f"CREATE TEMPORARY TABLE first_{model._meta.db_table} AS SELECT * FROM {model._meta.db_table} ORDER BY id")
    for number in range(2, times + 2):
        with transaction.atomic():
            renamed = {was: uuid4() for was in ids}
            run("DELETE FROM renamed" if connection.vendor == "sqlite" else "TRUNCATE renamed")
            pairs = ", ".join(f"('{was.hex}', '{becomes.hex}')" for was, becomes in renamed.items())
            run(f"INSERT INTO renamed VALUES {pairs}")
            for model in copied:
                fields = [field for field in model._meta.concrete_fields if not isinstance(field, models.AutoField)]
                columns = ", ".join(f'"{field.column}"' for field in fields)
                values = ", ".join(_copy_of(field, number, entries) for field in fields)
                run(f"INSERT INTO {model._meta.db_table} ({columns}) SELECT {values} FROM first_{model._meta.db_table}")
            for unit, positions in covers.items():
                SampleUnit.objects.filter(pk=renamed[unit]).update(covers=[str(renamed[UUID(pk)]) for pk in positions])
    for scope, last in LedgerEntry.objects.values_list("scope").annotate(Max("number")):
        LedgerHead.objects.filter(pk=scope).update(number=last)


def _copy_of(field, number, entries):
    column = f'"{field.column}"'
    if field.db_type(connection) == Subject._meta.pk.db_type(connection):
        return f"COALESCE((SELECT becomes FROM renamed WHERE was = {column}), {column})"
    if field.name == "code":
        return f"'B{number}' || CASE WHEN substr(code, 1, 1) = 'A' THEN substr(code, 2) ELSE '-' || code END"
    if field.name == "number" and field.model._meta.model_name in ("ledgerentry", "finding"):
        return f"{column} + {number * entries}"
    # Each copy is a day older than the one before, as if the project had been going for a long time.
    if isinstance(field, models.DateField) and connection.vendor == "sqlite":
        shifted = f"date({column}, '-{number - 1} days')"
        return f"{shifted} || substr({column}, 11)"
    if isinstance(field, models.DateField):
        return f"{column} - interval '{number - 1} days'"
    return column
