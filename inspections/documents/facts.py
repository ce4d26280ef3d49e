"""What a document states, as values of the records, apart from any wording or layout.

Facts are filed by topic, then by record, then by field. A later edition of a form may state more or fewer of them, so
only a write since the document was drawn up counts as a change: the ledger says how each record stood at that moment.
"""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.apps import apps
from django.db.models import JSONField, Model

from inspections.core import canonical
from inspections.core.models import LedgerEntry
from inspections.sheets.models import Reading, Sheet
from inspections.sheets.models.sheets import ledger_digest

Values = dict[str, Any]
# By topic, and then by "model:id".
Statement = dict[str, dict[str, Values]]

_BOOKKEEPING = frozenset({"id", "scope", "created_at", "created_by"})
_TAKEN_BACK = ("withdrawn_reason", "withdrawn_because", "cancelled_reason", "omitted_reason", "replaced_reason")
# Whoever states a record states how it came out, and that it was in force.
_OUTCOMES = frozenset({*_TAKEN_BACK, "state", "verdict", "strength_mpa", "tested_on", "closed_at"})
_READINGS = "readings"
_IDS_AT_ONCE = 500


@dataclass(frozen=True)
class Stated:
    topic: str
    records: list[Model]
    fields: tuple[str, ...]
    outcome: bool = True


def stated(topic: str, records: Iterable[Model | None], *fields: str, outcome: bool = True) -> Stated:
    """Some records that a form states: their fixed values, their outcome, and these of their other fields.

    Give records that were taken back too. `topic` is a key that stays the same from one edition to the next.
    Turn `outcome` off for a form that is signed before they have one, such as the record of taking specimens.
    """
    return Stated(topic, list(dict.fromkeys(record for record in records if record is not None)), fields, outcome)


@dataclass(frozen=True)
class Change:
    """`before` is None for a record that was added, and `record` for one that was removed."""

    model: type[Model]
    record: Model | None
    before: Values | None
    after: Values

    @property
    def fields(self) -> list[str]:
        return [name for name, value in (self.before or {}).items() if self.after.get(name, value) != value]


def statement_of(parts: Iterable[Stated]) -> Statement:
    """As the records now stand."""
    parts = list(parts)
    readings = _readings({record for part in parts for record in part.records})
    found: Statement = {}
    for part in parts:
        topic = found.setdefault(part.topic, {})
        for record in part.records:
            values = _values(record, _columns(type(record), part.fields, part.outcome), readings)
            topic.setdefault(_key(record), {}).update(values)
    spelled: Statement = json.loads(canonical.to_json(found))
    return spelled


def as_it_stood(statement: Statement, entry: int) -> Statement:
    """The same facts at this entry of the ledger, without the records and fields that came after it."""
    logged = _logged({key for topic in statement.values() for key in topic}, entry)
    return {
        name: {
            key: {field: then[field] for field in values if field in then}
            for key, values in topic.items()
            if (then := logged.get(key, values)) is not None
        }
        for name, topic in statement.items()
    }


def changes(then: Statement, now: Statement, entry: int) -> list[Change]:
    """How the facts stated at this entry of the ledger have changed. A topic that was not stated is left out."""
    before, after = _merged(then.values()), _merged(now.values())
    joined = {name: {k: v for k, v in now[name].items() if k not in then[name]} for name in then.keys() & now.keys()}
    for key, values in _merged(as_it_stood(joined, entry).values()).items():
        before[key] = values | before.get(key, {})
    # Read apart from what the form states today, which may be less.
    unread = {key: values for key, values in before.items() if not values.keys() <= after.get(key, {}).keys()}
    after = {key: values for key, values in after.items() if key not in unread} | _read(unread)
    differing = [
        key
        for key, values in before.items()
        if _model(key) and (key not in after or any(after[key].get(name, old) != old for name, old in values.items()))
    ]
    added = [key for key in _merged(joined.values()) if key not in before and not any(map(after[key].get, _TAKEN_BACK))]
    records = _records([*differing, *added])
    return [Change(_model(key), records.get(key), before.get(key), after.get(key, {})) for key in (*differing, *added)]


def _key(record: Model) -> str:
    return f"{record._meta.label_lower}:{record.pk}"


def _model(key: str) -> Any:
    """None for a model that a later release has dropped."""
    app, _, name = key.partition(":")[0].partition(".")
    return apps.all_models.get(app, {}).get(name)


@cache
def _columns(model: Any, named: tuple[str, ...], outcome: bool) -> tuple[str, ...]:
    """JSON is stated only by name, since it often holds wording."""
    fixed = (f.name for f in model._meta.concrete_fields if not (f.name in model.mutable or isinstance(f, JSONField)))
    names = {*fixed, *(_OUTCOMES if outcome else _TAKEN_BACK), *named} - _BOOKKEEPING
    return tuple(field.attname for field in model._meta.concrete_fields if field.name in names)


def _values(record: Model, columns: Collection[str], readings: dict[Any, str]) -> Values:
    values = {}
    for field in record._meta.concrete_fields:
        if field.attname in columns:
            value = getattr(record, field.attname)
            values[field.attname] = value if value is None or field.is_relation else field.to_python(value)
    return values | ({_READINGS: readings[record.pk]} if isinstance(record, Sheet) else {})


def _readings(records: Iterable[Model]) -> dict[Any, str]:
    """Each sheet's digest of its readings, as the ledger keeps it."""
    rows: dict[Any, list[Any]] = {record.pk: [] for record in records if isinstance(record, Sheet)}
    for ids in _batches(list(rows)):
        readings = Reading.objects.filter(sheet__in=ids)
        for sheet_id, *row in readings.values_list("sheet", *Reading.CONTENT, *Reading.ADDED):
            rows[sheet_id].append(tuple(row))
    return {sheet_id: ledger_digest(own, len(Reading.ADDED)) for sheet_id, own in rows.items()}


def _merged(topics: Iterable[dict[str, Values]]) -> dict[str, Values]:
    found: dict[str, Values] = {}
    for topic in topics:
        for key, values in topic.items():
            found[key] = found.get(key, {}) | values
    return found


def _batches(ids: list[Any]) -> Iterator[list[Any]]:
    return (ids[start : start + _IDS_AT_ONCE] for start in range(0, len(ids), _IDS_AT_ONCE))


def _by_model(keys: Iterable[str]) -> Iterator[tuple[Any, list[str]]]:
    ids = defaultdict(list)
    for key in keys:
        ids[_model(key)].append(key.partition(":")[2])
    return ((model, some) for model, own in ids.items() if model for some in _batches(own))


def _records(keys: Iterable[str]) -> dict[str, Model]:
    return {_key(one): one for model, ids in _by_model(keys) for one in model._default_manager.filter(pk__in=ids)}


def _read(wanted: dict[str, Values]) -> dict[str, Values]:
    records = _records(wanted)
    readings = _readings(records.values())
    found = {key: _values(record, wanted[key], readings) for key, record in records.items()}
    spelled: dict[str, Values] = json.loads(canonical.to_json(found))
    return spelled


def _logged(keys: Iterable[str], entry: int) -> dict[str, Values | None]:
    """Each record's last values up to this entry, or None if its first entry is a later one."""
    found: dict[str, Values | None] = {}
    for model, ids in _by_model(keys):
        label = model._meta.label_lower
        entries = LedgerEntry.objects.filter(record_id__in=ids, record_type=label).order_by("id")
        for pk, record_id, content in entries.values_list("pk", "record_id", "content"):
            if pk <= entry:
                found[f"{label}:{record_id}"] = json.loads(content)
            else:
                found.setdefault(f"{label}:{record_id}", None)
    return found
