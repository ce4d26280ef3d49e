from collections.abc import Iterator, Sequence
from typing import Any

from django.db import models
from django.db.models.base import ModelState
from django.db.models.query import ModelIterable

from inspections.core.quick.id_lists import asks_for_none

_AT_ONCE = 2000


class ByColumn(ModelIterable[Any]):
    """Django's records, made a column at a time. A value, or a related record, that repeats is made only once."""

    def __iter__(self) -> Iterator[Any]:
        queryset: Any = self.queryset
        if asks_for_none(queryset.query.where):
            return
        compiler = queryset.query.get_compiler(using=queryset.db)
        chunks = compiler.execute_sql(chunked_fetch=self.chunked_fetch, chunk_size=max(self.chunk_size, _AT_ONCE))
        for rows in chunks:
            reader = _Reader(compiler, queryset.db)
            records = reader.records(compiler.klass_info, rows)
            for name, place in compiler.annotation_col_map.items():
                for record, value in zip(records, reader.converted(place, [row[place] for row in rows]), strict=True):
                    setattr(record, name, value)
            for field, known in queryset._known_related_objects.items():
                for record in records:
                    if not field.is_cached(record) and (owner := known.get(getattr(record, field.attname))):
                        setattr(record, field.name, owner)
            yield from records


class _Reader:
    def __init__(self, compiler: Any, database: str) -> None:
        self._selected = [column for column, _sql, _alias in compiler.select]
        self._connection, self._database = compiler.connection, database

    def records(self, described: dict[str, Any], rows: Sequence[Sequence[Any]]) -> list[Any]:
        model, places = described["model"], described["select_fields"]
        names = [self._selected[place].target.attname for place in places]
        columns = [self.converted(place, [row[place] for row in rows]) for place in places]
        records = [model.__new__(model) for _row in rows]
        for record, values in zip(records, zip(*columns, strict=True), strict=True):
            state = ModelState()
            state.adding, state.db = False, self._database
            record.__dict__.update(zip(names, values, strict=True), _state=state)
        for related in described.get("related_klass_infos", ()):
            self._join(records, related, rows)
        return records

    def _join(self, records: list[Any], related: dict[str, Any], rows: Sequence[Sequence[Any]]) -> None:
        key = related["model"]._meta.pk
        place = next(place for place in related["select_fields"] if self._selected[place].target is key)
        distinct = {row[place]: row for row in rows if row[place] is not None}
        found = dict(zip(distinct, self.records(related, list(distinct.values())), strict=True)) if distinct else {}
        attach, attach_back = related["local_setter"], related["remote_setter"]
        for record, row in zip(records, rows, strict=True):
            attach(record, other := found.get(row[place]))
            if other is not None:
                attach_back(other, record)

    def converted(self, place: int, values: list[Any]) -> list[Any]:
        column, connection = self._selected[place], self._connection
        steps = connection.ops.get_db_converters(column) + column.get_db_converters(connection)
        for step in steps:
            if isinstance(column.output_field, models.JSONField):
                # Lists and dicts can be changed, so each record has its own.
                values = [step(value, column, connection) for value in values]
            else:
                made = {value: step(value, column, connection) for value in set(values)}
                values = [made[value] for value in values]
        return values
