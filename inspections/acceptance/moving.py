"""What would change for a project or factory if it moved to another pack, or to another version of its own."""

from dataclasses import dataclass

from django.db.models import Count

from inspections.acceptance.models import AcceptanceLot
from inspections.core.models import Scope
from inspections.register.confirmed import confirmed
from inspections.register.models import RuleOverride
from inspections.register.queries import decisions, pack_of
from inspections.sheets.models import Sheet
from tolerances.book import BookTable, book_tables
from tolerances.changes import Change, changes_between, stages_asked_anew
from tolerances.pack import Pack
from tolerances.provisions import Provision, provisions
from tolerances.text import Text


@dataclass(frozen=True)
class Move:
    old: Pack
    new: Pack
    changes: list[Change]
    # The scope's own limits and corrections that would no longer apply.
    lapsing: list[Provision]
    # Each form, and how many subjects have a sheet of it that would no longer answer all that is asked.
    to_inspect_again: list[tuple[Text, int]]
    lots_staying: int
    to_confirm: list[BookTable]


def preview_move(scope: Scope, key: str, version: int | None) -> Move:
    old, new = pack_of(scope), pack_of(scope, key, version)
    own = {rule for rule, row in decisions(scope).items() if row.decision != RuleOverride.Decision.CONFIRMED}
    lapsing = (own & old.rules.keys()) - new.rules.keys() | old.corrections.keys() - new.corrections.keys()
    done = confirmed(scope, new)
    tables = book_tables(new, design=scope.is_project).values()
    return Move(
        old,
        new,
        changes_between(old, new),
        [provisions(old)[rule] for rule in sorted(lapsing)],
        _inspected(scope, old, new),
        AcceptanceLot.objects.filter(scope=scope, cancelled_reason="").count(),
        [table for table in tables if any(one.key not in done for one in table.provisions)],
    )


def _inspected(scope: Scope, old: Pack, new: Pack) -> list[tuple[Text, int]]:
    anew = stages_asked_anew(old, new)
    names = {(form.subject, form.stage): form.name for form in new.forms.values()}
    sheets = Sheet.objects.filter(scope=scope, state=Sheet.State.CURRENT).order_by("stage")
    counts = sheets.values_list("subject__kind", "stage").annotate(Count("subject", distinct=True))
    return [(names[kind, stage], count) for kind, stage, count in counts if (kind, stage) in anew]
