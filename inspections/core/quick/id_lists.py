from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db import models
from django.db.models.fields.related_lookups import RelatedIn
from django.db.models.lookups import In

# A short list goes as parameters, so that SQLite can use the statement again.
_FEW = 8


class IdList(In):
    """Django prepares each value of a list five times over. An id needs only writing out, as 32 hex digits."""

    ids: list[str] | None = None

    def get_prep_lookup(self) -> Any:
        field = getattr(self.lhs, "output_field", None)
        if isinstance(self.rhs, list | tuple | set | frozenset | dict) and _holds_ids(field):
            try:
                given: Iterable[Any] = (getattr(one, "pk", one) for one in self.rhs if one is not None)
                numbers = {one.int for one in given}
            except AttributeError:
                return super().get_prep_lookup()
            self.ids = [f"{number:032x}" for number in sorted(numbers)]
            return [" ".join(self.ids)]
        return super().get_prep_lookup()

    def process_rhs(self, compiler: Any, connection: Any) -> Any:
        if self.ids is None:
            return super().process_rhs(compiler, connection)
        if not self.ids:
            raise EmptyResultSet
        if len(self.ids) <= _FEW:
            return f"({', '.join(['%s'] * len(self.ids))})", self.ids
        return "('" + "', '".join(self.ids) + "')", []


class RelatedIdList(IdList, RelatedIn):
    pass


def asks_for_none(where: Any) -> bool:
    """Whether a row would have to be in an empty list. Django sees that only after writing most of the statement."""
    is_all = where.connector == "AND" and not where.negated
    return is_all and any(isinstance(one, IdList) and one.ids == [] for one in where.children)


@lru_cache(maxsize=1024)
def _holds_ids(field: Any) -> bool:
    if isinstance(field, models.ForeignKey):
        return _holds_ids(field.target_field)
    return isinstance(field, models.UUIDField)
