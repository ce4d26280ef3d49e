"""Finding text inside a code without reading every code. PostgreSQL can, by trigrams; SQLite reads them all."""

from typing import Any

from django.db import models
from django.db.models.lookups import IContains

# Trigrams stop at punctuation, and the short words of "1-4F-Q12" are shared by thousands of codes. Spelling the
# punctuation as a letter joins them up, and leaves none of LIKE's wildcards in the text. A migration has built an
# index from this expression: another expression needs another index class.
_JOINED = r"translate(upper({}), E'-#/._ \x25\\', 'ZZZZZZZZ')"


class CodeIndex(models.Index):
    """A plain index on one field, and one of trigrams where the server offers pg_trgm. Search works without it."""

    def create_sql(self, model: Any, schema_editor: Any, using: str = "", **kwargs: Any) -> Any:
        plain = super().create_sql(model, schema_editor, using, **kwargs)
        if schema_editor.connection.vendor != "postgresql":
            return plain
        name, table, column = map(schema_editor.quote_name, (f"{self.name}_inside", model._meta.db_table, *self.fields))
        return f"""{plain}; DO $$ BEGIN
            CREATE EXTENSION IF NOT EXISTS pg_trgm;
            CREATE INDEX IF NOT EXISTS {name} ON {table} USING gin ({_JOINED.format(column)} gin_trgm_ops);
        EXCEPTION WHEN insufficient_privilege OR undefined_file OR undefined_object OR feature_not_supported THEN
            RAISE WARNING 'Searching codes will be slower: %', SQLERRM;
        END $$"""


class InsideCode(IContains):
    """`icontains` for a field with a CodeIndex. The added condition lets through all that the usual one does."""

    def as_postgresql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        usual, params = self.as_sql(compiler, connection)
        if not isinstance(self.rhs, str):
            return usual, params
        column, _ = compiler.compile(self.lhs)
        indexed = f"{_JOINED.format(column)} LIKE '%%' || {_JOINED.format('%s::text')} || '%%'"
        return f"({indexed} AND {usual})", [self.rhs, *params]
