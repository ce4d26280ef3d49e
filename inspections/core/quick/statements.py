from functools import cache
from typing import Any

from django.db import connections
from django.db.models import sql
from django.db.models.expressions import Col
from django.db.models.sql.compiler import SQLCompiler

_columns: dict[tuple[Any, str], list[Any]] = {}
_selects: dict[tuple[Any, str], Any] = {}
_orderings: dict[tuple[Any, ...], list[Any]] = {}
_written: dict[tuple[str, str | None], str] = {}


class _Compiler(SQLCompiler):
    """A table's columns, and an order by its own columns, are written the same way each time."""

    def get_default_columns(
        self, select_mask: Any, start_alias: Any = None, opts: Any = None, from_parent: Any = None
    ) -> list[Any]:
        table = opts or self.query.get_meta()
        # A parent's columns need a join, which is made as they are listed.
        if select_mask or from_parent or table is None or table.parents:
            return super().get_default_columns(select_mask, start_alias, opts, from_parent)
        if (key := (table, start_alias or self.query.get_initial_alias())) not in _columns:
            _columns[key] = super().get_default_columns(select_mask, key[1], table)
        return list(_columns[key])

    def get_select(self, with_col_aliases: bool = False) -> Any:
        query: Any = self.query
        is_plain = query.default_cols and not (query.annotations or query.extra or query.select_related)
        if not is_plain or with_col_aliases or query.deferred_loading[0] or query.model._meta.parents:
            return super().get_select(with_col_aliases)
        if (key := (query.model, query.get_initial_alias())) not in _selects:
            _selects[key] = super().get_select()
        columns, described, annotations = _selects[key]
        return list(columns), described, annotations

    def compile(self, node: Any) -> Any:
        if type(node) is not Col:
            return super().compile(node)
        if (key := (node.alias, node.target.column)) not in _written:
            _written[key] = super().compile(node)[0]
        return _written[key], []

    def get_order_by(self) -> list[Any]:
        query: Any = self.query
        if query.annotations or query.extra or query.combinator or query.group_by or not query.default_cols:
            return super().get_order_by()
        ordering = tuple(query.order_by or (query.model._meta.ordering if query.default_ordering else ()))
        if not all(isinstance(name, str) and name.lstrip("-") in _own_columns(query.model) for name in ordering):
            return super().get_order_by()
        if (key := (query.model, query.base_table, query.standard_ordering, ordering)) not in _orderings:
            _orderings[key] = super().get_order_by()
        return list(_orderings[key])


@cache
def _own_columns(model: Any) -> set[str]:
    fields = () if model._meta.parents else model._meta.concrete_fields
    return {name for field in fields if not field.is_relation for name in (field.name, *["pk"] * field.primary_key)}


class Query(sql.Query):
    def get_compiler(self, using: Any = None, connection: Any = None, elide_empty: bool = True) -> Any:
        return _Compiler(self, connections[using] if using else connection, using, elide_empty)
