"""While nothing is written, the same question has the same answer, so it is asked of the database once.

Nothing here outlives a request or a transaction, and any write, lock or rollback forgets all of it.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.db import connection
from django.utils.translation import get_language

K = TypeVar("K", bound=Hashable)
P = ParamSpec("P")
R = TypeVar("R")


class _Reading:
    def __init__(self, despite_writes: bool) -> None:
        self._despite_writes = despite_writes
        self.kept: dict[Hashable, Any] | None = {}
        self.in_transaction = connection.in_atomic_block

    def __call__(self, execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        only_reads = sql.startswith(("SELECT", "(SELECT")) and "UPDATE" not in sql[-80:]
        if not (only_reads or self._despite_writes):
            # From outside a transaction its rollback cannot be seen, so nothing more is kept.
            self.kept = {} if self.in_transaction else None
        return execute(sql, *arguments)


_reading: ContextVar[_Reading | None] = ContextVar("reading", default=None)


def _kept() -> dict[Hashable, Any] | None:
    return reading.kept if (reading := _reading.get()) else None


@contextmanager
def one_reading(*, despite_writes: bool = False) -> Iterator[None]:
    """Inside, `read_once` and `each_once` share what they find. Callers must not change what those give.

    `despite_writes` is for a transaction that writes nothing on which an answer rests, as when it only signs.
    """
    outer = _reading.get()
    if outer and outer.kept is not None and (outer.in_transaction or not connection.in_atomic_block):
        yield
        return
    token = _reading.set(reading := _Reading(despite_writes))
    try:
        with connection.execute_wrapper(reading):
            yield
    finally:
        _reading.reset(token)


def remembered(key: Hashable, read: Callable[[], R]) -> R:
    if (kept := _kept()) is None:
        return read()
    if key not in kept:
        kept[key] = read()
    found: R = kept[key]
    return found


def read_once(read: Callable[P, R]) -> Callable[P, R]:
    """By its arguments, of which a record goes by its id, and by language. It is itself one reading."""

    @wraps(read)
    def shared(*args: P.args, **kwargs: P.kwargs) -> R:
        with one_reading():
            return remembered((read, args, *kwargs.items(), get_language()), lambda: read(*args, **kwargs))

    return shared


def each_once(read: Callable[[list[K]], Mapping[K, R]], keys: Iterable[K], *, in_words: bool = False) -> dict[K, R]:
    """Give `read` only the keys that it has not had. It may leave out those for which there is nothing.

    With `in_words`, what it finds depends on the language.
    """
    keys = list(keys)
    asked, found = remembered((read, in_words and get_language()), lambda: (set[K](), dict[K, R]()))
    if new := [key for key in dict.fromkeys(keys) if key not in asked]:
        found.update(read(new))
        asked.update(new)
    return {key: found[key] for key in keys if key in found}
