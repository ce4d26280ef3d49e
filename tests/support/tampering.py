"""Alters each column of each table in turn, as someone with the database could, and asks `verify` about it."""

import re
from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

from django.apps import apps
from django.db import IntegrityError, models, transaction

from inspections.core import identities
from inspections.core.audit import Audit, record_models
from inspections.core.models import LedgerEntry, LedgerHead, Record, Scope, Subject
from inspections.core.stored_files import hash_fields
from tests.support.processes import ROOT

ADVICE = """
Make the model a Record. Or, if its rows belong to a record, return their digest from that record's `ledger_extra`
(as Sheet does), write them before that record's ledger entry, and give the demo one. Or, if no page or document shows
it as part of the record, name it with the reason under "What is left out" in docs/verification.md."""
# Each walk of a chain takes long, so tests/inspections/core/test_ledger.py alters these in a short one.
THE_CHAIN = (LedgerEntry, LedgerHead)


def left_out():
    """The tables, and columns, that the manual says are not covered. It names them like `core.Job`."""
    manual = (ROOT / "docs/verification.md").read_text(encoding="utf-8")
    section = manual.partition("## What is left out")[2].partition("\n## ")[0]
    return set(re.findall(r"`([a-z_]+\.[A-Z][\w.]+)`", section))


def unnoticed():
    excused, audits = left_out(), [Audit(scope) for scope in Scope.objects.all()]
    tables = {model._meta.label: model for model in apps.get_models(include_auto_created=True)}
    yield from (f"{name} is in the manual, but is no table." for name in excused if _table_of(name) not in tables)
    yield from (str(found) for audit in audits for found in audit.chain)
    for label, model in tables.items():
        if label in excused or model in THE_CHAIN or model._meta.proxy:
            continue
        names = {field.name for field in model._meta.fields}
        if unhashed := set(hash_fields(model).values()) - names if issubclass(model, Record) else None:
            yield f"{label} has a file, and needs its hash in {sorted(unhashed)}."
        if row := _a_row(model):
            yield from _unnoticed_in(row, audits, excused)
        elif model not in record_models():
            yield f"{label} has no row in the demo, so it cannot be shown to be covered."


def _table_of(name):
    return ".".join(name.split(".")[:2])


def _a_row(model):
    rows = model._base_manager.order_by("pk")
    if model in identities.DESCRIBED:
        return next(one for one in rows if LedgerEntry.objects.filter(record_id=identities.record_id(one)).exists())
    return rows.first()


def _unnoticed_in(row, audits, excused):
    model, owners = type(row), _owners(row)
    label = model._meta.label
    audits = [one for one in audits if one.scope.pk in {getattr(owner, "ledger_id", one.scope.pk) for owner in owners}]

    def found():
        return [str(one) for audit in audits for owner in owners for one in audit.table(type(owner), [owner.pk])]

    if already := found():
        yield f"{label} does not verify as the demo wrote it: {already[0]}"
        return
    for field in model._meta.local_concrete_fields:
        if field.primary_key or field.generated or f"{label}.{field.name}" in excused:
            continue
        for value in _other_values(row, field):
            try:
                with transaction.atomic():
                    model._base_manager.filter(pk=row.pk).update(**{field.attname: value})
                    noticed = found()
                    transaction.set_rollback(True)
            except IntegrityError:
                # The database itself refuses this one.
                continue
            if not noticed:
                yield f"{label}.{field.name} was altered, and verify said nothing."
            break
    if model not in identities.DESCRIBED:
        with transaction.atomic():
            model._base_manager.filter(pk=row.pk)._raw_delete("default")
            if not (model is Scope or found()):
                yield f"A row of {label} was deleted, and verify said nothing."
            transaction.set_rollback(True)


def _owners(row):
    """What `verify` should name when this row changes: itself, or the records at the other end of its keys."""
    if type(row) is Scope:
        return [getattr(row, row.kind)]
    if isinstance(row, (Record, Scope, *identities.DESCRIBED)):
        return [row]
    if isinstance(row, Subject):
        return [row.target]
    named = [getattr(row, field.name) for field in row._meta.concrete_fields if field.is_relation]
    naming = [
        model.objects.filter(**{field.name: row}).first()
        for model in record_models()
        for field in model._meta.concrete_fields
        if field.related_model is type(row)
    ]
    return [record for record in (*named, *naming) if isinstance(record, Record)]


def _other_values(row, field):
    value = getattr(row, field.attname)
    if field.is_relation:
        others = field.related_model._base_manager.exclude(pk=value).order_by("-pk").values_list("pk", flat=True)
        return [*others[:3], *[None] * (field.null and value is not None)]
    if isinstance(field, models.JSONField):
        return [["altered"]]
    if isinstance(field, models.BooleanField):
        return [not value]
    if isinstance(field, models.UUIDField):
        return [uuid4()]
    if isinstance(field, models.DateField):
        return [value + timedelta(days=1) if value else field.to_python(_some_time(field))]
    if isinstance(value, int | Decimal):
        return [value + 1]
    return ["00:01" if isinstance(field, models.TimeField) else "8" if value == "7" else "7"]


def _some_time(field):
    return "2020-01-01T00:00Z" if isinstance(field, models.DateTimeField) else "2020-01-01"
