"""A maker's lot that was rejected does not come clean by being delivered again, or by a change of its number.

Another delivery under any number that either has borne is blocked, until the first one's failure is accepted or this
delivery has a finding of its own that was closed with a concession.
"""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import LedgerEntry
from inspections.core.reading import read_once
from inspections.lab.evaluation import CAUSE
from inspections.lab.models import MaterialLot, SpecimenSet
from inspections.sheets.models import Disposition, Finding


def redelivery_blockers(lots: Sequence[MaterialLot]) -> dict[UUID, list[Blocker]]:
    """By each lot's id. It costs one query while none of these materials has been rejected."""
    found: dict[UUID, list[Blocker]] = defaultdict(list)
    rejections = _rejections(frozenset(lot.scope_id for lot in lots), frozenset(lot.kind for lot in lots))
    if not rejections:
        return found
    numbers = _numbers([*lots, *rejections])
    accepted = Finding.objects.filter(
        subject__in=[lot.pk for lot in lots], closed_at__isnull=False, disposition__in=Finding.CONCESSIONS, sheet=None
    )
    accepted_at = dict(accepted.order_by("closed_at").values_list("subject", "closed_at"))
    for lot in lots:
        for rejected, finding in rejections.items():
            cleared = (at := accepted_at.get(lot.pk)) and at > finding.created_at
            if _follows(lot, rejected) and numbers[lot.pk] & numbers[rejected.pk] and not cleared:
                found[lot.pk].append(_blocker(lot, rejected, finding))
    return found


@read_once
def _rejections(scope_ids: frozenset[UUID], kinds: frozenset[str]) -> dict[MaterialLot, Finding]:
    """The rejected lots of these owners and kinds, each with its first failure that still stands."""
    like = MaterialLot.objects.filter(scope__in=scope_ids, kind__in=kinds)
    sets = SpecimenSet.objects.filter(taken_for__in=like.values("pk"))
    scrapped = Q(disposition=Disposition.SCRAPPED, closed_at__isnull=False)
    failed = Q(closed_at=None) & (Q(sheet__isnull=False) | Q(cause=CAUSE))
    about = Q(subject__in=like.values("pk")) | Q(subject__in=sets.values("pk"))
    findings = list(Finding.objects.filter(about, scrapped | failed).order_by("-created_at"))
    if not findings:
        return {}
    subjects = [finding.subject_id for finding in findings]
    owners = dict(sets.filter(pk__in=subjects).values_list("pk", "taken_for"))
    first = {owners.get(finding.subject_id, finding.subject_id): finding for finding in findings}
    return {lot: first[lot.pk] for lot in like.filter(pk__in=first)}


def _numbers(lots: Iterable[MaterialLot]) -> dict[UUID, set[str]]:
    numbers = {lot.pk: {_bare(lot.code)} for lot in lots}
    entries = LedgerEntry.objects.filter(record_id__in=numbers, record_type=MaterialLot._meta.label_lower)
    for pk, content in entries.values_list("record_id", "content"):
        numbers[pk].add(_bare(json.loads(content)["code"]))
    return numbers


def _bare(words: str) -> str:
    """Case, width, spaces and punctuation make no other number."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", words).casefold())) or words


def _follows(lot: MaterialLot, rejected: MaterialLot) -> bool:
    alike = (lot.scope_id, lot.kind) == (rejected.scope_id, rejected.kind) and lot.pk != rejected.pk
    return alike and (lot.created_at > rejected.created_at or lot.delivered_on >= rejected.delivered_on)


def _blocker(lot: MaterialLot, rejected: MaterialLot, finding: Finding) -> Blocker:
    """Two makers may use one number, and a delivery that came before the failure was known was taken in good faith."""
    came_back = lot.created_at > finding.created_at and _bare(lot.supplier) == _bare(rejected.supplier)
    message = _(
        "%(lot)s has the maker's number of the delivery of %(day)s, which was rejected. To use it, report a finding "
        "on this delivery, and close that on a qualified laboratory's report."
    )
    values = {"lot": lot, "day": rejected.delivered_on}
    return Blocker(message % values, finding, lot.get_absolute_url(), Weight.FAILED if came_back else Weight.MISSING)
