"""Checking a scope's ledger against itself and against the live records."""

import json
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any
from uuid import UUID

from django.apps import apps
from django.db.models import OuterRef
from django.utils.translation import gettext as _

from inspections.core import canonical, database, identities, ledger
from inspections.core.models import Inspectable, LedgerEntry, LedgerHead, Record, Scope, Subject
from inspections.core.upgrading import values_when_added

_CHUNK = 500


@dataclass(frozen=True)
class Alteration:
    record_type: str
    record_id: UUID | None
    message: str

    def __str__(self) -> str:
        return f"{self.record_type} {self.record_id}: {self.message}" if self.record_id else self.message


def alterations(scope: Scope) -> list[Alteration]:
    """Everything in the scope that is not as its ledger says."""
    with database.snapshot():
        audit = Audit(scope)
        return [*audit.chain, *(found for model in apps.get_models() for found in audit.table(model))]


def record_models() -> list[Any]:
    return [model for model in apps.get_models() if issubclass(model, Record)]


class Audit:
    """Walks a scope's chain once, and then compares tables with it."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        # By model and record, the id of its last entry.
        self._latest: dict[str, dict[UUID, int]] = {}
        self.chain = list(self._walk_chain())

    def table(self, model: Any, only: Collection[Any] | None = None) -> Iterator[Alteration]:
        """A table whose rows belong to a record is compared with that record, through its `ledger_extra`."""
        entries = self._latest.get(model._meta.label_lower, {})
        rows = model._default_manager.order_by()
        if only is not None and model not in identities.DESCRIBED:
            entries, rows = {pk: entries[pk] for pk in only if pk in entries}, rows.filter(pk__in=only)
        if issubclass(model, Record):
            yield from _compare(model, rows.filter(scope=self.scope), entries)
        elif issubclass(model, Scope) and entries:
            yield from _compare(model, rows.filter(pk=self.scope.pk), entries)
        elif model in identities.DESCRIBED:
            yield from _compare_parties(model, entries)
        elif model is Subject:
            yield from self._stray_subjects(rows)

    def _walk_chain(self) -> Iterator[Alteration]:
        number, previous = 0, ""
        for entry in LedgerEntry.objects.filter(scope=self.scope).order_by("number").iterator(_CHUNK):
            if entry.number != number + 1:
                yield Alteration("", None, _("Ledger entry %(number)s is missing.") % {"number": number + 1})
            elif entry.compute_hash(previous) != entry.hash:
                yield Alteration("", None, _("Ledger entry %(number)s was altered.") % {"number": entry.number})
            number, previous = entry.number, entry.hash
            of_type = self._latest.setdefault(entry.record_type, {})
            if entry.content == "null":
                of_type.pop(entry.record_id, None)
            else:
                of_type[entry.record_id] = entry.pk
        if not number or not LedgerHead.objects.filter(pk=self.scope.pk, number=number, hash=previous).exists():
            yield Alteration("", None, _("The ledger ends at entry %(number)s, not at its head.") % {"number": number})

    def _stray_subjects(self, subjects: Any) -> Iterator[Alteration]:
        strays = subjects.filter(scope=self.scope)
        for model in record_models():
            if issubclass(model, Inspectable):
                strays = strays.filter(~database.has_row(model.objects.filter(pk=OuterRef("pk"))))
        for pk in strays.values_list("pk", flat=True):
            yield Alteration(Subject._meta.label_lower, pk, _("is not in the ledger."))


def _compare(model: Any, rows: Any, entries: dict[UUID, int]) -> Iterator[Alteration]:
    label = model._meta.label_lower
    unseen, as_added = dict(entries), _as_added(model)
    stream = rows.iterator(_CHUNK)
    while chunk := list(islice(stream, _CHUNK)):
        logged = LedgerEntry.objects.in_bulk([unseen[row.pk] for row in chunk if row.pk in unseen])
        for row in chunk:
            if row.pk not in unseen:
                yield Alteration(label, row.pk, _("is not in the ledger."))
            elif (then := _content(logged[unseen.pop(row.pk)])) is not None:
                yield from _differences(label, row.pk, as_added | then, ledger.snapshot(row))
        if issubclass(model, Inspectable):
            yield from _compare_subjects(chunk)
    for record_id in unseen:
        yield Alteration(label, record_id, _("was deleted."))


def _compare_subjects(records: list[Inspectable]) -> Iterator[Alteration]:
    """A subject repeats what its record says, and is what a sheet or a finding shows."""
    found = {row["id"]: dict(row) for row in Subject.objects.filter(pk__in=[one.pk for one in records]).values()}
    for one in records:
        said = {"scope_id": one.scope_id, "kind": one.subject_kind, "code": one.code, "model": one._meta.label_lower}
        if one.pk in found:
            yield from _differences(Subject._meta.label_lower, one.pk, _as_logged(said), found[one.pk])
        else:
            yield Alteration(Subject._meta.label_lower, one.pk, _("was deleted."))


def _compare_parties(model: Any, entries: dict[UUID, int]) -> Iterator[Alteration]:
    label = model._meta.label_lower
    logged = LedgerEntry.objects.in_bulk(list(entries.values())).values()
    described = {entry.record_id: then for entry in logged if (then := _content(entry))}
    live = {identities.record_id(party): party for party in model.objects.all()}
    for record_id, then in described.items():
        if party := live.get(record_id):
            yield from _differences(label, record_id, then, identities.description(party))
        else:
            yield Alteration(label, record_id, _("was deleted."))


def _differences(label: str, pk: UUID, then: dict[str, Any], values: dict[str, Any]) -> Iterator[Alteration]:
    now = _as_logged(values)
    if changed := sorted(name for name in then if name in now and now[name] != then[name]):
        yield Alteration(label, pk, _("was altered: %(fields)s.") % {"fields": ", ".join(changed)})


def _as_added(model: Any) -> Any:
    """A field that is newer than a record's last entry must still be as its migration left it."""
    added = values_when_added()
    fields = {(field.model._meta.label_lower, field.name): field for field in model._meta.concrete_fields}
    kept = {field: added[key] for key, field in fields.items() if key in added}
    return _as_logged({one.attname: None if value is None else one.to_python(value) for one, value in kept.items()})


def _as_logged(values: dict[str, Any]) -> Any:
    return json.loads(canonical.to_json(values))


def _content(entry: LedgerEntry) -> dict[str, Any] | None:
    """None for an entry that was altered past reading, which the walk has already named."""
    try:
        content = entry.snapshot
    except ValueError:
        return None
    return content if isinstance(content, dict) else None
