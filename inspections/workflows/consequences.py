"""What must follow whenever the record changes.

An act names no consequences of its own. The ledger says what it wrote, the links say what rests on that, and each
signed document among those is compared with the record in the same transaction.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast
from uuid import UUID

from django.db import transaction

from inspections.acceptance.models import Draw, Endorsement, SampleUnit
from inspections.core import intake, ledger
from inspections.core.models import Attachment, Scope, User
from inspections.core.models.scope import Ledgered
from inspections.core.reading import one_reading
from inspections.core.verdicts import Verdict
from inspections.documents.models import Document
from inspections.documents.services import withdraw_outdated
from inspections.grounds import above
from inspections.register.models import PieceType, Position
from inspections.sheets.models import Sheet
from inspections.site.models import NodeDraw, WrenchCheck

P = ParamSpec("P")
R = TypeVar("R")

# Well under the number of values that a database takes in one statement.
_IDS_AT_ONCE = 5000
# The arguments in which a workflow is given files to attach. They are taken in before its transaction.
_FILES = ("scans", "photos")
# For the records that say in no other way whose they are.
_BELONGS_TO: dict[type[Ledgered], str] = {Draw: "lot", Endorsement: "lot", NodeDraw: "storey"}


@contextmanager
def acting(by: User) -> Iterator[None]:
    """One transaction, and at its end the consequences of all that was written in it."""
    with transaction.atomic(), one_reading():
        with ledger.noting() as written:
            yield
        if written and Document.objects.filter(state__in=Document.LIVE).exists():
            record_changed({*(pk for record in written for pk in _concerns(record)), *_reviews(written)}, by=by)


def act(service: Callable[P, R]) -> Callable[P, R]:
    """Make a workflow of a function that takes `by`."""

    @wraps(service)
    def workflow(*args: P.args, **kwargs: P.kwargs) -> R:
        given = [one for name in _FILES for one in cast(Sequence[Any], kwargs.get(name) or ())]
        files = [one for one in given if not isinstance(one, Attachment)]
        with intake.staging(files), acting(cast(User, kwargs["by"])):
            return service(*args, **kwargs)

    return workflow


def record_changed(subject_ids: Iterable[UUID], *, by: User) -> None:
    """Withdraw the signed documents that rest on these records and no longer match. `act` calls it."""
    ids = list(subject_ids)
    for start in range(0, len(ids), _IDS_AT_ONCE):
        withdraw_outdated(above(ids[start : start + _IDS_AT_ONCE]), by=by)


def _concerns(record: Ledgered) -> Iterator[UUID]:
    """The record itself, and the one that it is about."""
    if isinstance(record, Sheet):
        # A mould's routine inspection says nothing new of the pieces that it has already cast.
        if record.stage == "mould" and record.verdict != Verdict.FAIL and not record.corrects_id:
            return
        yield from filter(None, [record.corrects_id])
    elif isinstance(record, WrenchCheck) and record.verdict == Verdict.PASS and not record.withdrawn_reason:
        # Nor does a wrench's, each morning, of the storeys that it has tightened.
        return
    elif isinstance(record, SampleUnit):
        yield record.draw.lot_id
    elif isinstance(record, Attachment) and record.withdrawn_because and (shown := record.record):
        yield from _concerns(shown)
    about = getattr(record, "about_field", "") or _BELONGS_TO.get(type(record)) or getattr(record, "shared_through", "")
    # A record that was removed has lost its id.
    yield from filter(None, [record.pk, about and getattr(record, f"{about.partition('__')[0]}_id", None)])


def _reviews(written: Sequence[Ledgered]) -> Iterable[UUID]:
    """A design review reads its whole project's values, types, positions and standard."""
    projects = {
        record.ledger_id
        for record in written
        if isinstance(record, PieceType | Position | Scope) or record._meta.app_label == "review"
    }
    reports = Document.objects.filter(scope__in=projects, kind="design-review", state__in=Document.LIVE)
    return reports.values_list("record_id", flat=True)
