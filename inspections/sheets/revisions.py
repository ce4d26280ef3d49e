"""Changes to the register, and to a project's limits, that came after the work.

Dropping a feature, emptying a wall's seams or moving it out of a sampled room takes lines off a form, and so can turn
a gap into a pass. Such a change may be right, so it is never refused; a second person accepts it on the lot.
So too for a pass that lies outside a limit tightened since: its sheet keeps its verdict, which is out of date.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import pairwise
from uuid import UUID

from django.db.models import Min, Q
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable, LedgerEntry
from inspections.core.wording import say
from inspections.register.models import Piece, PieceType, Position, RuleOverride, Stage
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Result, Sheet
from inspections.sheets.standing import CONFORMING, InForce, still_meets

# The fields that decide what is asked of a piece, or what it is judged against.
_DECISIVE = {
    PieceType: ("kind", *PieceType.SIZES, "cover", "demould_strength", "grade", "values", "features", "rough_items"),
    Position: ("piece_type", "storey", "section", "rooms", "seams"),
}
# Each item that is named here has wider limits.
_WIDENING = ("rough_items",)
_WORKED_ON = [f"piece.{stage}" for stage in Stage.values if stage != Stage.PLANNED]


def late_revisions(pieces: Iterable[Piece], others: Iterable[Inspectable] = ()) -> list[Blocker]:
    """For one project's pieces. `others` are its further subjects that have sheets, such as joints."""
    pieces = list(pieces)
    return [*_revised_designs(pieces), *_tightened_limits([*pieces, *others])]


def _tightened_limits(subjects: list[Inspectable]) -> Iterator[Blocker]:
    """One for each rule with a standing pass outside the limits that now apply."""
    if not subjects:
        return
    limits = Limits(subjects[0].scope)
    newest = {row.rule: row for row in ledger.in_order(RuleOverride.objects.filter(scope=limits.scope))}
    # A correction sets an earlier pass aside by itself, but not beneath a design's or a company's own limit.
    corrected = limits.scope.corrections.keys()
    if not (newest or corrected):
        return
    since = Q(rule__in=list(corrected))
    if newest:
        since |= Q(rule__in=newest, sheet__created_at__lt=max(row.created_at for row in newest.values()))
    earlier = Result.objects.filter(since, sheet__subject__in=[subject.pk for subject in subjects])
    changed = newest.keys() | corrected
    ids = set(earlier.order_by().values_list("sheet__subject", flat=True))
    in_force, outside = InForce(ids), defaultdict(list)
    for subject in (subject for subject in subjects if subject.pk in ids):
        for one in (one for status in in_force.statuses(subject, limits) for one in status.standings):
            passed = one.result if one.verdict in CONFORMING and not one.finding else None
            if passed and one.line.rule in changed and not still_meets(passed, one.line):
                outside[one.line.rule].append(passed)
    for rule, results in outside.items():
        message = _(
            "“%(item)s” passed at %(count)s places, first on %(subject)s, by limits that have since been tightened. "
            "Those readings are outside the new ones: inspect them again."
        )
        first = results[0]
        yield Blocker(
            message % {"item": say(first.line.name), "count": len(results), "subject": first.sheet.subject},
            first.sheet,
            weight=Weight.UNACCEPTED,
            key=f"tightened:{newest[rule].pk if rule in newest else rule}:{len(results)}",
            authors=frozenset(result.sheet.created_by_id for result in results),
            withdraws=False,
        )


def _revised_designs(pieces: list[Piece]) -> list[Blocker]:
    """One for each type or position whose design was changed after one of these pieces was made or inspected."""
    ids = {pk for piece in pieces for pk in (piece.piece_type_id, piece.position_id)}
    entries = LedgerEntry.objects.filter(record_id__in=ids, action__in=("piece-type.changed", "position.changed"))
    changed = set(entries.values_list("record_id", flat=True))
    pieces = [piece for piece in pieces if changed & {piece.piece_type_id, piece.position_id}]
    begun = _begun(pieces)
    since: dict[UUID, datetime] = {}
    for piece in pieces:
        if piece.pk in begun:
            for pk in changed & {piece.piece_type_id, piece.position_id}:
                since[pk] = min(begun[piece.pk], since.get(pk, begun[piece.pk]))
    records: list[PieceType | Position] = [
        *PieceType.objects.filter(pk__in=since),
        *Position.objects.filter(pk__in=since),
    ]
    history = defaultdict(list)
    for entry in ledger.history(*records):
        history[entry.record_id].append(entry)
    return [blocker for record in records if (blocker := _revised(record, history[record.pk], since[record.pk]))]


def _begun(pieces: list[Piece]) -> dict[UUID, datetime]:
    """When the record first showed each piece as made or inspected."""
    ids = [piece.pk for piece in pieces]
    moves = LedgerEntry.objects.filter(record_id__in=ids, action__in=_WORKED_ON).order_by()
    sheets = Sheet.objects.filter(subject__in=ids).order_by()
    moments = [
        *moves.values_list("record_id").annotate(Min("at")),
        *sheets.values_list("subject").annotate(Min("created_at")),
    ]
    return dict(sorted(moments, key=lambda moment: moment[1], reverse=True))


def _revised(record: PieceType | Position, history: list[LedgerEntry], since: datetime) -> Blocker | None:
    edits = [
        (after, names)
        for before, after in pairwise(history)
        if after.at > since and (names := list(_altered(record, before, after)))
    ]
    if not edits:
        return None
    fields = dict.fromkeys(name for _entry, names in edits for name in names)
    labels = _(", ").join(str(getattr(record._meta.get_field(name), "verbose_name", name)) for name in fields)
    return Blocker(
        _("%(record)s was changed after a piece of it was made or inspected: %(fields)s. Compare it with the drawing.")
        % {"record": record, "fields": labels},
        record,
        weight=Weight.UNACCEPTED,
        key=f"revised:{record.pk}:{edits[-1][0].number}",
        authors=frozenset(entry.by_id for entry, _names in edits),
    )


def _altered(record: PieceType | Position, before: LedgerEntry, after: LedgerEntry) -> Iterator[str]:
    old, new = before.snapshot, after.snapshot
    for name in _DECISIVE[type(record)]:
        key = name if name in new else f"{name}_id"
        if old.get(key) != new.get(key) and not _only_adds(name, old.get(key), new.get(key)):
            yield name


def _only_adds(name: str, old: object, new: object) -> bool:
    """Whether the change can only ask more of the work: it fills a blank, or lists more places."""
    if name in _WIDENING:
        return isinstance(old, list) and isinstance(new, list) and all(item in old for item in new)
    if old is None or old == "":
        # With nothing stated, the form asks for one result. Stating "none" takes that away.
        return new not in ([], 0)
    if isinstance(old, list) and isinstance(new, list):
        return all(item in new for item in old)
    if isinstance(old, dict) and isinstance(new, dict):
        # A design value can switch a rule off, where a feature's places only add lines.
        keys = old.keys() | new.keys()
        return all(
            old.get(key) == new.get(key) or (name == "features" and _only_adds(name, old.get(key), new.get(key)))
            for key in keys
        )
    return False
