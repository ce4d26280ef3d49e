"""Which S and U provisions a scope has confirmed against the book, and which confirmations it could reuse."""

from dataclasses import dataclass

from django.db.models import Q

from inspections.core.models import Scope, User
from inspections.register.models import Confirmation, RuleOverride
from inspections.register.queries import decisions, pack_of
from tolerances.book import BookTable, book_tables
from tolerances.pack import Pack
from tolerances.provisions import provisions


def confirmed(scope: Scope, pack: Pack) -> dict[str, Confirmation | RuleOverride]:
    """By provision, the record that confirms it. A design's own limit confirms nothing: it is not the book's."""
    singly = [row for row in decisions(scope).values() if row.decision == RuleOverride.Decision.CONFIRMED]
    tables = list(Confirmation.objects.filter(scope=scope))
    if not (singly or tables):
        return {}
    sources = {key: one.source for key, one in provisions(pack).items()}
    found: dict[str, Confirmation | RuleOverride] = {}
    for row in singly:
        # One that names no source was made before the national pack, under a pack whose keys it may share.
        unnamed = not row.source and (not pack.confirm_first or row.rule.startswith("method:"))
        if row.rule in sources and (unnamed or row.source == sources[row.rule]):
            found[row.rule] = row
    for table in tables:
        found |= {key: table for key, source in table.provisions.items() if sources.get(key) == source}
    # Another standard's table of the same name may since have replaced its corrections.
    return {key: row for key, row in found.items() if _figures(row, key) == _in_force(pack, key)}


def _figures(row: Confirmation | RuleOverride, key: str) -> dict[str, str]:
    return row.figures.get(key, {}) if isinstance(row, Confirmation) else {}


def _in_force(pack: Pack, key: str) -> dict[str, str]:
    return dict(pack.corrections[key].figures) if key in pack.corrections else {}


@dataclass(frozen=True)
class TableState:
    table: BookTable
    left: int
    last: Confirmation | None


def table_states(scope: Scope) -> list[TableState]:
    pack = pack_of(scope)
    done, states = confirmed(scope, pack), []
    for table in book_tables(pack, design=scope.is_project).values():
        rows = [done.get(provision.key) for provision in table.provisions]
        last = next((row for row in rows if isinstance(row, Confirmation)), None)
        states.append(TableState(table, rows.count(None), last))
    return states


def reusable(scope: Scope, by: User) -> dict[str, tuple[BookTable, Confirmation]]:
    """For each table that is left, its latest check in the person's other projects, or that their company offers."""
    left = {state.table.key: state.table for state in table_states(scope) if state.left}
    known = Q(scope__in=Scope.objects.visible_to(by))
    if by.organisation_id:
        known |= Q(offered_to=by.organisation_id)
    others = Confirmation.objects.filter(known, table__in=left, scope__is_demo=scope.is_demo).exclude(scope=scope)
    found = {}
    for one in others.order_by("checked_at", "created_at"):
        if all(one.provisions.get(provision.key) == provision.source for provision in left[one.table].provisions):
            found[one.table] = one
    return {key: (table, found[key]) for key, table in left.items() if key in found}
