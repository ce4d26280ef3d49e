"""Writing records. Every write goes through here and extends its scope's hash chain in the same transaction."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime
from typing import Any, TypeVar
from uuid import UUID

from django.db import connection, models, transaction
from django.utils import timezone

from inspections.core import canonical, database, identities
from inspections.core.models import LedgerEntry, LedgerHead, Record, Scope, Supply, User
from inspections.core.models.scope import Ledgered

L = TypeVar("L", bound=Ledgered)

_ENTRY_COLUMNS = ("scope_id", "number", "at", "by_id", "action", "record_type", "record_id", "content", "note", "hash")

_written: ContextVar[list[Ledgered] | None] = ContextVar("written", default=None)


@contextmanager
def noting() -> Iterator[list[Ledgered]]:
    """Collect the records that are written inside. Within another such block, they go to the outer one alone."""
    if _written.get() is not None:
        yield []
        return
    written: list[Ledgered] = []
    token = _written.set(written)
    try:
        yield written
    finally:
        _written.reset(token)


@contextmanager
def writing(*scopes: Scope) -> Iterator[None]:
    """A transaction in which nobody else writes to these scopes, so what is checked inside it stays true.

    A factory brings the projects that it supplies. All are locked at once and in one order, which rules out deadlock.
    Rows read before entering may be stale: `refresh_from_db` those that a decision rests on.
    """
    with transaction.atomic():
        # SQLite's immediate transactions already admit one writer at a time.
        if connection.features.has_select_for_update:
            ids = [scope.pk for scope in scopes]
            if factories := [scope.pk for scope in scopes if not scope.is_project]:
                ids += Supply.objects.filter(factory__in=factories).values_list("scope_id", flat=True)
            list(LedgerHead.objects.select_for_update().filter(pk__in=ids).order_by("pk").values_list("pk"))
        yield


def create(record: L, action: str, *, by: User, note: str = "", validate: bool = True) -> L:
    """Validate, store and log a new record. `action` reads like "piece.created"."""
    if isinstance(record, Record):
        record.created_by = by
    with transaction.atomic(savepoint=validate):
        if validate:
            _validate(record)
        record.save(force_insert=True)
        if isinstance(record, Scope):
            LedgerHead.objects.create(scope_id=record.pk)
        append(action, record, by=by, note=note)
        describe(record.ledger_id, identities.named_by(record, by), by=by)
    return record


def change(record: L, action: str, *, by: User, note: str = "", **values: Any) -> L:
    """Change fields that the model lists as `mutable`, and log the record as it then stands."""
    with transaction.atomic():
        _lock_head(record.ledger_id)
        record.refresh_from_db()
        for name, value in values.items():
            setattr(record, name, value)
        if values:
            _validate(record, only=list(values))
            record.save(update_fields=list(values))
        _extend(record.ledger_id, [_entry(action, record, _changed_snapshot(record, values), by, note)])
        describe(record.ledger_id, identities.named_by(record, by), by=by)
    return record


def redate(record: Ledgered, times: Mapping[str, date], *, by: User, note: str) -> None:
    """Replace times that a wrong clock gave. Unlike `change`, it reaches fields that are not `mutable`."""
    with transaction.atomic():
        _lock_head(record.ledger_id)
        type(record)._base_manager.filter(pk=record.pk).update(**times)
        record.refresh_from_db()
        _extend(record.ledger_id, [_entry("clock.redated", record, _changed_snapshot(record, times), by, note)])
        describe(record.ledger_id, identities.named_by(record, by), by=by)


def in_order(records: models.QuerySet[L]) -> models.QuerySet[L]:
    """As they were entered, whatever the clock said. For a short list of settings, of which the last applies."""
    entries = LedgerEntry.objects.filter(record_id=models.OuterRef("pk")).order_by("id")
    return records.order_by(models.Subquery(entries.values("id")[:1]).asc())


def entered_after(record: Ledgered, other: Ledgered) -> bool:
    """By the order of their first entries, which no clock can upset."""
    firsts = LedgerEntry.objects.filter(record_id__in=[record.pk, other.pk]).values_list("record_id")
    first = dict(firsts.annotate(models.Min("id")))
    return first[record.pk] > first[other.pk]


def remove(record: Record, action: str, *, by: User) -> None:
    """Delete a setting or an unused register entry. Submitted records are never removed."""
    with transaction.atomic():
        _extend(record.ledger_id, [_entry(action, record, None, by, "")])
        record.delete()


def append(action: str, record: Ledgered, *, by: User, note: str = "") -> None:
    append_all(action, [record], by=by, note=note)


def append_all(action: str, records: Sequence[Ledgered], *, by: User, note: str = "") -> None:
    """Log records that the caller has just written, as after a bulk insert."""
    by_scope: dict[UUID, list[LedgerEntry]] = {}
    for record in records:
        by_scope.setdefault(record.ledger_id, []).append(_entry(action, record, snapshot(record), by, note))
    for scope_id in sorted(by_scope):
        _extend(scope_id, by_scope[scope_id])


def describe(scope_id: UUID, parties: Iterable[identities.Party], *, by: User, occasion: str = "described") -> None:
    """Log the people and firms that this ledger does not describe yet."""
    if (named := list(parties)) and (new := identities.undescribed(scope_id, named)):
        actions = [(f"{identities.noun(party)}.{occasion}", party) for party in new]
        _extend(scope_id, [_about(action, one, scope_id, identities.description(one), by) for action, one in actions])


def describe_change(
    party: identities.Party, action: str, changed: Collection[str], *, by: User, note: str = ""
) -> None:
    """Log a change to a person or a firm in every ledger that describes them."""
    for scope_id, content in sorted(identities.as_described(party, changed).items()):
        _extend(scope_id, [_about(action, party, scope_id, content, by, note)])
        if isinstance(party, User) and party.organisation:
            describe(scope_id, [party.organisation], by=by)


def head(scope: Scope) -> LedgerHead:
    return LedgerHead.objects.get(pk=scope.pk)


def history(*records: Ledgered) -> models.QuerySet[LedgerEntry]:
    return LedgerEntry.objects.filter(record_id__in=[r.pk for r in records]).select_related("by").order_by("id")


def as_at(moment: datetime, ids: Iterable[UUID | str]) -> list[dict[str, Any]]:
    """The values of those of these records that existed then."""
    entries = LedgerEntry.objects.filter(record_id__in=list(ids), at__lte=moment).order_by("id")
    return [values for values in {entry.record_id: entry.snapshot for entry in entries}.values() if values]


def snapshot(record: Ledgered) -> dict[str, object]:
    content: dict[str, object] = {}
    for field in record._meta.concrete_fields:
        value = getattr(record, field.attname)
        content[field.attname] = value if value is None or field.is_relation else field.to_python(value)
    return content | record.ledger_extra()


def _changed_snapshot(record: Ledgered, changed: Collection[str]) -> dict[str, object]:
    """What this write did not touch is copied from the last entry, so a later write never legitimises tampering."""
    now = snapshot(record)
    earlier = LedgerEntry.objects.filter(record_id=record.pk, record_type=record._meta.label_lower)
    logged = json.loads(earlier.order_by("-id").values_list("content", flat=True).first() or "{}") or {}
    fields = record._meta.concrete_fields
    untouched = {field.attname for field in fields if field.name not in changed and field.attname not in changed}
    untouched.update(record.frozen_extra)
    return now | {name: logged[name] for name in untouched if name in logged}


def _validate(record: Ledgered, only: Sequence[str] | None = None) -> None:
    fields = record._meta.concrete_fields
    # Relations are objects already in hand; checking that each exists would cost a query apiece.
    record.clean_fields({f.name for f in fields if f.is_relation or (only is not None and f.name not in only)})
    record.clean()
    record.validate_unique({f.name for f in fields if f.one_to_one})
    if only is None or any(_concerns(constraint, only) for constraint in record._meta.constraints):
        record.validate_constraints()


def _concerns(constraint: models.BaseConstraint, names: Collection[str]) -> bool:
    condition, fields = getattr(constraint, "condition", None), getattr(constraint, "fields", ())
    if not fields or not isinstance(condition, models.Q | None):
        return True
    read = {*fields, *(condition.referenced_base_fields if condition else ())}
    return not read.isdisjoint(name.removesuffix("_id") for name in names)


def _entry(action: str, record: Ledgered, content: object, by: User, note: str) -> LedgerEntry:
    if (written := _written.get()) is not None:
        written.append(record)
    return LedgerEntry(
        scope_id=record.ledger_id,
        at=timezone.now(),
        by_id=by.pk,
        action=action,
        record_type=record._meta.label_lower,
        record_id=record.pk,
        content=canonical.to_json(content),
        note=note,
    )


def _about(
    action: str, party: identities.Party, scope_id: UUID, content: object, by: User, note: str = ""
) -> LedgerEntry:
    return LedgerEntry(
        scope_id=scope_id,
        at=timezone.now(),
        by_id=by.pk,
        action=action,
        record_type=party._meta.label_lower,
        record_id=identities.record_id(party),
        content=canonical.to_json(content),
        note=note,
    )


# Every write comes through here, and the ORM took longer to build these queries than the database to run them.


def _lock_head(scope_id: UUID) -> tuple[int, str]:
    lock = " FOR UPDATE" if connection.features.has_select_for_update else ""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT number, hash FROM core_ledgerhead WHERE scope_id = %s{lock}", [database.key(scope_id)])
        number, newest = cursor.fetchone()
    return number, newest


def _extend(scope_id: UUID, entries: Sequence[LedgerEntry]) -> None:
    if not connection.in_atomic_block:
        raise RuntimeError("The ledger is written in the same transaction as its record")
    number, previous = _lock_head(scope_id)
    scope, rows = database.key(scope_id), []
    for entry in entries:
        number = entry.number = number + 1
        previous = entry.compute_hash(previous)
        about = (entry.action, entry.record_type, database.key(entry.record_id), entry.content, entry.note)
        rows.append((scope, number, connection.ops.adapt_datetimefield_value(entry.at), entry.by_id, *about, previous))
    database.insert_rows(LedgerEntry, _ENTRY_COLUMNS, rows)
    with connection.cursor() as cursor:
        cursor.execute(
            "UPDATE core_ledgerhead SET number = %s, hash = %s WHERE scope_id = %s", [number, previous, scope]
        )
