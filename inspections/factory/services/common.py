from collections.abc import Iterable
from datetime import datetime

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.core import clock, ledger
from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, Scope, Share, User
from inspections.factory.queries import affected_pieces
from inspections.register.models import Piece

MAX_AT_ONCE = 500


def require_factory(scope: Scope) -> None:
    if scope.is_project:
        raise Refusal(_("Choose a factory."), field="scope")


def require_own(factory: Scope, records: Iterable[Inspectable], field: str) -> None:
    for record in records:
        if (record.factory_id if isinstance(record, Piece) else record.scope_id) != factory.pk:
            raise Refusal(_("%(code)s is not this factory's.") % {"code": record}, field=field)


def require_some(pieces: list[Piece], field: str = "pieces") -> None:
    if not 0 < len(pieces) <= MAX_AT_ONCE:
        raise Refusal(_("Choose from 1 to %(count)s pieces.") % {"count": MAX_AT_ONCE}, field=field)


def unshare_unused(records: Iterable[Inspectable], by: User) -> None:
    """A project sees a batch, mould, lot or plate only while it has a part in one of that project's pieces."""
    for record in records:
        for opening in Share.objects.filter(subject=record.pk).exclude(
            scope__in=affected_pieces(record).values("scope")
        ):
            ledger.remove(opening, "subject.unshared", by=by)


def past_moment(at: datetime | None, *, after: datetime | None = None, field: str = "at") -> datetime:
    """The time of an act: now, unless it is being recorded afterwards."""
    moment, _flags = clock.past(at, field=field)
    if at and after and at < after.replace(second=0, microsecond=0):
        raise Refusal(_("That time is before the pour."), field=field)
    return moment


def next_codes(prefix: str, taken: QuerySet[Inspectable], count: int = 1, digits: int = 2) -> list[str]:
    """Codes that carry on from the highest number in use after this prefix."""
    suffixes = (code[len(prefix) :] for code in taken.filter(code__startswith=prefix).values_list("code", flat=True))
    last = max((int(suffix) for suffix in suffixes if suffix.isdecimal()), default=0)
    return [f"{prefix}{last + step:0{digits}}" for step in range(1, count + 1)]
