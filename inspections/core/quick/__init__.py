"""Shortcuts through Django's ORM, in which a lot's verdict would otherwise spend most of its time.

They rest on its internals and must change no result, so a test holds them to the stock ORM.
"""

from typing import Any, TypeVar

from django.db import models

from inspections.core.quick.id_lists import IdList, RelatedIdList
from inspections.core.quick.rows import ByColumn
from inspections.core.quick.statements import Query

M = TypeVar("M", bound=models.Model, covariant=True)

models.UUIDField.register_lookup(IdList)
models.ForeignKey.register_lookup(RelatedIdList)


class QuickQuerySet(models.QuerySet[M]):
    """For a model with no `__init__`, `from_db` or signal of its own, since its records are made without them."""

    def __init__(self, model: Any = None, query: Any = None, using: Any = None, hints: Any = None) -> None:
        super().__init__(model, query or Query(model), using, hints)
        self._iterable_class = ByColumn
