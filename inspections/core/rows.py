"""Quicker ways for the ORM to send many ids and to read many rows. A lot's verdict needs thousands of each."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import models
from django.db.models.base import ModelState
from django.db.models.fields.related_lookups import RelatedIn
from django.db.models.lookups import In
from django.db.models.query import ModelIterable

M = TypeVar("M", bound=models.Model, covariant=True)
_AT_ONCE = 2000


class _IdList(In):
    """Django prepares each value of a list five times over. Ids are written straight into the statement, as hex."""

    ids: str | None = None

    def get_prep_lookup(self) -> Any:
        field = getattr(self.lhs, "output_field", None)
        if isinstance(self.rhs, list | tuple | set | frozenset | dict) and _holds_ids(field):
            try:
                numbers = {getattr(one, "pk", one).int for one in self.rhs if one is not None}
            except AttributeError:
                return super().get_prep_lookup()
            self.ids = ", ".join([f"'{number:032x}'" for number in numbers])
            return [self.ids]
        return super().get_prep_lookup()

    def process_rhs(self, compiler: Any, connection: Any) -> Any:
        if self.ids == "":
            raise EmptyResultSet
        return (f"({self.ids})", []) if self.ids else super().process_rhs(compiler, connection)


class _RelatedIdList(_IdList, RelatedIn):
    pass


models.UUIDField.register_lookup(_IdList)
models.ForeignKey.register_lookup(_RelatedIdList)


@lru_cache(maxsize=1024)
def _holds_ids(field: Any) -> bool:
    if isinstance(field, models.ForeignKey):
        return _holds_ids(field.target_field)
    return isinstance(field, models.UUIDField)


class _ByColumn(ModelIterable[Any]):
    """Django's records, made a column at a time. A value, or a related record, that repeats is made only once."""

    def __iter__(self) -> Iterator[Any]:
        queryset: Any = self.queryset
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


class QuickQuerySet(models.QuerySet[M]):
    """For a model with no `__init__`, `from_db` or signal of its own, since its records are made without them."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._iterable_class = _ByColumn
