"""Refusals that a person can act on. Pages, the API and the command line each show them in their own way."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import Model
from django.utils.translation import get_language, gettext

from tolerances.errors import InputError


class Refusal(Exception):
    code = "invalid"
    status = 400

    def __init__(self, message: object, *, field: str = "", code: str = "") -> None:
        super().__init__(str(message))
        self.message = str(message)
        self.field = field
        self.code = code or self.code


class NotAllowed(Refusal):
    code = "not_allowed"
    status = 403


class Conflict(Refusal):
    code = "conflict"
    status = 409


class Unavailable(Refusal):
    """Nothing is wrong with the request: send it again later."""

    code = "unavailable"
    status = 503


class Weight(StrEnum):
    """How a blocker stands against a pass. The first two contradict it; with the others it is only not yet shown."""

    FAILED = "failed"
    HELD = "held"
    AWAITED = "awaited"
    MISSING = "missing"
    # It may stand, once a second person accepts it by name.
    UNACCEPTED = "unaccepted"


@dataclass(frozen=True)
class Blocker:
    """One thing that stands in the way, and the record at which it can be cleared."""

    message: str
    record: Model | None = None
    link: str = ""
    weight: Weight = Weight.MISSING
    # What an acceptance is given for. It holds no language, and changes when the matter grows.
    key: str = ""
    # The ids of the people who caused it, and so cannot accept it.
    authors: frozenset[int] = frozenset()
    # Off for a demand that came after the work, such as a tighter limit: it stops signing, and undoes no signature.
    withdraws: bool = True

    @property
    def matter(self) -> str:
        """The name under which a second person can accept it; blank where nobody can."""
        return hashlib.sha256(self.key.encode()).hexdigest() if self.weight == Weight.UNACCEPTED and self.key else ""

    @property
    def contradicts(self) -> bool:
        return self.weight in (Weight.FAILED, Weight.HELD)

    @property
    def url(self) -> str:
        return self.link or getattr(self.record, "get_absolute_url", str)()


class HoldPointError(Refusal):
    code = "hold_point"
    status = 409

    def __init__(self, blockers: Sequence[Blocker]) -> None:
        super().__init__(gettext("This cannot go ahead yet."))
        self.blockers = list(blockers)

    def __str__(self) -> str:
        return " ".join([self.message, *(blocker.message for blocker in self.blockers)])


REFUSALS = (Refusal, InputError, ValidationError)


def as_refusal(error: Refusal | InputError | ValidationError) -> Refusal:
    """Give the engine's and Django's errors the one shape, in the active language."""
    if isinstance(error, InputError):
        return Refusal(error.text.pick(get_language()), field=error.field, code=error.code)
    if isinstance(error, ValidationError):
        field, messages = (
            next(iter(error.message_dict.items())) if hasattr(error, "error_dict") else ("", error.messages)
        )
        return Refusal(" ".join(messages), field="" if field == NON_FIELD_ERRORS else field)
    return error
