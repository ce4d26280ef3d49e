"""What a ledger that an earlier release wrote does not say."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django.apps import apps
from django.db import migrations
from django.db.migrations.loader import MigrationLoader

from inspections.core import identities, ledger
from inspections.core.models import LedgerEntry, Membership, Organisation, Record, Scope, User
from inspections.core.models.scope import Ledgered


def complete_ledgers(*models: type[Record]) -> None:
    """Describe the people and firms of each such ledger, and log what these models' `ledger_extra` has gained.

    It happens once, and takes them as they stand. Nobody asks for it, so the ledger names whoever began it.
    """
    for scope in Scope.objects.all():
        first = LedgerEntry.objects.filter(scope=scope, number=1).select_related("by").first()
        if first is None or _is_described(scope):
            continue
        with ledger.writing(scope):
            if _is_described(scope):
                continue
            ledger.describe(scope.pk, _parties_of(scope), by=first.by, occasion="described-on-upgrade")
            for model in models:
                for record in list(model.objects.filter(scope=scope)):
                    ledger.change(record, f"{model._meta.model_name}.covered-on-upgrade", by=first.by)


def _is_described(scope: Scope) -> bool:
    """Asked of the ledger alone, so that altering a person cannot have them described afresh."""
    founder = LedgerEntry.objects.filter(scope=scope, number=1).values_list("by", flat=True).get()
    entries = LedgerEntry.objects.filter(record_id=identities.record_id(User(pk=founder)))
    return scope.pk in set(entries.values_list("scope_id", flat=True))


def _parties_of(scope: Scope) -> Iterator[identities.Party]:
    entries = LedgerEntry.objects.filter(scope=scope)
    people = set(entries.values_list("by", flat=True).distinct())
    people |= {
        one.snapshot["user_id"] for one in entries.filter(record_type=Membership._meta.label_lower) if one.snapshot
    }
    yield from User.objects.filter(pk__in=people)
    for model in apps.get_models():
        for name in identities.firm_fields(model) if issubclass(model, Ledgered) else ():
            own = model._default_manager.filter(**{"scope" if issubclass(model, Record) else "pk": scope.pk})
            yield from Organisation.objects.filter(pk__in=own.values(name))


@cache
def values_when_added() -> dict[tuple[str, str], Any]:
    """By model and field, what a migration gave the rows that were there before the field was.

    A field is left out if that was worked out, or a later migration may have changed it.
    """
    graph, found = MigrationLoader(None).graph, {}
    ours = {model._meta.app_label for model in apps.get_models() if issubclass(model, Ledgered)}
    for node, migration in graph.nodes.items():
        added = [step for step in migration.operations if isinstance(step, migrations.AddField)]
        if node[0] not in ours or not added:
            continue
        later = [step for after in graph.backwards_plan(node) for step in graph.nodes[after].operations]
        if any(isinstance(step, migrations.RunPython | migrations.RunSQL) for step in later):
            continue
        altered = {(step.model_name_lower, step.name) for step in later if isinstance(step, migrations.AlterField)}
        for step in added:
            field: Any = step.field
            is_worked_out = field.has_default() and callable(field.default) and field.default not in (list, dict)
            is_fixed = not (is_worked_out or field.has_db_default())
            if is_fixed and (step.model_name_lower, step.name) not in altered:
                value = field.get_default() if field.has_default() or not (field.null or field.is_relation) else None
                found[f"{node[0]}.{step.model_name_lower}", step.name] = value
    return found
