"""What has changed since a tablet's last download.

A sheet that fails nothing changes only its own subject's tasks, and a torque those of its node and joint. Any other
write may change anything, and is answered with a whole download. So is a refresh an hour after the last whole one,
since some tasks fall due with time.
"""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta
from uuid import UUID

from django.core import signing
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from inspections.core import canonical
from inspections.core.models import LedgerEntry, LedgerHead, Scope, Supply, User
from inspections.core.models.attachment import Attachment
from inspections.core.verdicts import Verdict
from inspections.documents.editions import release
from inspections.factory.models import EmbeddedPlate, HoldPointSettings, Mould
from inspections.sheets.models import Result, Sheet
from inspections.site.models import NodeCount, Tightening, TorqueCheck
from tolerances.extremes import SHORT

WHOLE_EVERY = timedelta(hours=1)
MOST_ENTRIES = 5000

_SALT = "tablet work"
_OF_A_NODE = {model._meta.label_lower: model for model in (Tightening, TorqueCheck, NodeCount)}
_SHEET, _ATTACHMENT = Sheet._meta.label_lower, "core.attachment"
# A material's sheet may release a lot of plates, so it is not among these.
_KINDS = ("piece", "joint", "node", "shift", "lot", "batch", "mould", "delivery", "plate")


@dataclass(frozen=True)
class Cursor:
    """What a download was made from."""

    # A digest of all that it rests on which no ledger holds.
    terms: str
    heads: dict[str, int]
    whole_at: float

    @classmethod
    def now(cls, person: User, scopes: Collection[Scope], *chosen: Collection[UUID]) -> "Cursor":
        supplies = Supply.objects.filter(Q(scope__in=scopes) | Q(factory__in=scopes)).values_list("scope", "factory")
        related = {*(scope.pk for scope in scopes), *(pk for pair in supplies for pk in pair)}
        heads = LedgerHead.objects.filter(pk__in=related).values_list("pk", "number")
        drifting = Mould.objects.filter(scope__in=related, drift_notices__isnull=False).values_list("pk", flat=True)
        roles = [(str(scope.pk), scope.today(), sorted(person.roles[scope.pk])) for scope in scopes]
        terms = [release(), person.pk, roles, *(sorted(map(str, ids)) for ids in (*chosen, drifting))]
        return cls(canonical.digest(terms)[:16], {pk.hex: number for pk, number in heads}, timezone.now().timestamp())

    @classmethod
    def read(cls, text: str) -> "Cursor | None":
        try:
            return cls(*signing.loads(text, salt=_SALT))
        except signing.BadSignature:
            return None

    def __str__(self) -> str:
        return signing.dumps([self.terms, self.heads, self.whole_at], salt=_SALT)


def changed_between(then: Cursor, now: Cursor) -> set[UUID] | None:
    """The ids of the subjects to describe again, or None if only a whole download will do."""
    is_recent = 0 <= now.whole_at - then.whole_at < WHOLE_EVERY.total_seconds()
    if not is_recent or (then.terms, then.heads.keys()) != (now.terms, now.heads.keys()):
        return None
    added = {pk: number - then.heads[pk] for pk, number in now.heads.items() if number != then.heads[pk]}
    if not added:
        return set()
    # A ledger is shorter after a restore.
    if min(added.values()) < 0 or sum(added.values()) > MOST_ENTRIES:
        return None
    since = Q(*(Q(scope=UUID(pk), number__gt=then.heads[pk]) for pk in added), _connector=Q.OR)
    written: dict[str, set[UUID]] = {}
    # A ledger describes each person when it first names them.
    entries = LedgerEntry.objects.filter(since).exclude(action__endswith=".described")
    for kind, pk in entries.values_list("record_type", "record_id"):
        written.setdefault(kind, set()).add(pk)
    sheets, photos = written.pop(_SHEET, set()), written.pop(_ATTACHMENT, set())
    if not written.keys() <= _OF_A_NODE.keys() or (photos and _has_papers(photos)):
        return None
    if (found := _inspected(sheets) if sheets else set()) is None:
        return None
    for kind, ids in written.items():
        for pair in _OF_A_NODE[kind].objects.filter(pk__in=ids).order_by().values_list("node", "node__joint"):
            found.update(pair)
    return found


def _has_papers(attachment_ids: set[UUID]) -> bool:
    """Unlike a photo on a sheet, the scan of a maker's papers decides what a piece needs."""
    return Attachment.objects.filter(pk__in=attachment_ids).exclude(record_type__in=[_SHEET, *_OF_A_NODE]).exists()


def _inspected(sheet_ids: set[UUID]) -> set[UUID] | None:
    sheets = list(Sheet.objects.filter(pk__in=sheet_ids).values_list("subject", "subject__kind", "stage", "verdict"))
    if any(kind not in _KINDS or verdict == Verdict.FAIL for _pk, kind, _stage, verdict in sheets):
        return None
    subjects, stages = {row[0] for row in sheets}, {row[2] for row in sheets}
    # A sampled plate answers for its lot, and a piece that passed on every point lets others go the short way.
    if "plate" in stages and EmbeddedPlate.objects.filter(pk__in=subjects, lot__isnull=False).exists():
        return None
    if "finished" in stages:
        short = Result.objects.filter(sheet=OuterRef("pk"), way__in=SHORT)
        full = Sheet.objects.filter(~Exists(short), pk__in=sheet_ids, stage="finished").values("subject")
        if HoldPointSettings.objects.filter(short_way=True, scope__pieces_made__in=full).exists():
            return None
    return subjects
