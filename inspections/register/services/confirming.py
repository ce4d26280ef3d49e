"""Confirming a pack's tables against the book. Each is prepared first, so that no formula is read under the lock."""

from collections.abc import Collection, Mapping, Sequence
from uuid import UUID, uuid4

from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.register.confirmed import reusable
from inspections.register.models import Confirmation
from inspections.register.queries import pack_of
from tolerances.book import book_table
from tolerances.correcting import read_correction

Figures = Mapping[str, Mapping[str, str]]


def prepare(
    scope: Scope,
    table: str,
    *,
    by: User,
    book: str,
    figures: Figures | None = None,
    note: str = "",
    offer: bool = False,
    id: UUID | None = None,
) -> Confirmation:
    """`figures` are cells by provision and name. One that is left out is confirmed as it now stands."""
    require_role(by, scope, *ENGINEERS)
    if not book.strip():
        raise Refusal(_("Name the printed copy that you checked it against."), field="book")
    pack, figures = pack_of(scope), figures or {}
    listed = {provision.key: provision.source for provision in book_table(pack, table).provisions}
    if stray := figures.keys() - listed.keys():
        raise Refusal(_("“%(key)s” is not in this table.") % {"key": min(stray)[:170]}, field="figures")
    cells = {key: dict(one.figures) for key, one in pack.corrections.items() if key in listed}
    cells |= {key: cells.get(key, {}) | dict(typed) for key, typed in figures.items()}
    read = {key: read_correction(pack.original or pack, key, typed) for key, typed in cells.items()}
    return Confirmation(
        id=id or uuid4(),
        scope=scope,
        table=table,
        book=book.strip(),
        note=note,
        provisions=listed,
        figures={key: changed for key, changed in read.items() if changed},
        checked_by=by.get_full_name() or by.get_username(),
        checked_at=timezone.now(),
        offered_to=by.organisation if offer else None,
    )


def prepare_reuse(scope: Scope, confirmations: Collection[UUID] | None = None, *, by: User) -> list[Confirmation]:
    """Copies of those that are named, or of all that the person may reuse here."""
    require_role(by, scope, *ENGINEERS)
    offered = {one.pk: (table, one) for table, one in reusable(scope, by).values()}
    chosen = list(offered if confirmations is None else dict.fromkeys(confirmations))
    if not chosen or set(chosen) - offered.keys():
        raise Refusal(_("Choose among the confirmations that are offered now."), field="confirmations")
    copies = []
    for table, original in (offered[pk] for pk in chosen):
        figures = {one.key: original.figures[one.key] for one in table.provisions if one.key in original.figures}
        copy = prepare(scope, table.key, by=by, book=original.book, figures=figures)
        copy.checked_by, copy.checked_at, copy.reused = original.checked_by, original.checked_at, True
        copies.append(copy)
    return copies


def store(scope: Scope, prepared: Sequence[Confirmation], *, by: User) -> set[str]:
    """Gives the provisions whose figures it changed."""
    owner = scope.project if scope.is_project else scope.factory
    with ledger.writing(scope):
        owner.refresh_from_db()
        before, now = owner.corrections, dict(owner.corrections)
        for one in prepared:
            ledger.create(one, "table.confirmed", by=by)
            for key, source in one.provisions.items():
                kept = now.pop(key, None)
                if figures := one.figures.get(key):
                    same = kept and (kept["source"], kept["figures"]) == (source, figures)
                    now[key] = kept if same else {"source": source, "figures": figures, "book": one.book, "by": by.pk}
        if now != before or not owner.has_confirmations:
            ledger.change(owner, f"{scope.kind}.changed", by=by, corrections=now, has_confirmations=True)
        scope.corrections, scope.has_confirmations = now, True
    return {key for key in before.keys() | now.keys() if before.get(key) != now.get(key)}
