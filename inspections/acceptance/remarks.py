"""What was left out, taken back or changed on the way to a verdict, for a signer to see.

Anything irregular either bears on the verdict or waits for a second person, and is then one of the lot's `doubts`. So
each remark here says who accepted it, or why nobody need.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Model

from inspections.acceptance.assessment import Assessment
from inspections.acceptance.models import AcceptanceLot, Endorsement
from inspections.acceptance.once_sampled import predecessors
from inspections.core.verdicts import Verdict
from inspections.lab.models import Purpose
from inspections.sheets.models import Disposition, Finding
from inspections.site.specimens import shortfalls
from inspections.site.works import Works
from tolerances.text import Text

_ENDORSED = Text("{matter} 经 {person} 确认：{grounds}", "{matter} Accepted by {person}: {grounds}")
_CANCELLED = Text("{code} 已取消：{reason}", "{code} was cancelled: {reason}")
_STILL_COUNT = Text("其中发现的不合格仍然计入。", "Any failure found there still counts.")
_CORRECTED = Text("{code} {subject}“{title}”已作为误记撤销", "{code} on {subject}, “{title}”, was taken back as a slip")
_REVIEWED = Text("撤销须经第二人同意。", "That takes a second person.")
_NOT_APPLICABLE = Text("{name}：{count} 处填为不适用", "{name}: {count} marked as not applying")
_OPTIONAL = Text(
    "该项只适用于部分工程，每处均注明了理由。", "The item applies to some work only, and each gives its reason."
)
_SET_UNCOUNTED = Text(
    "试件 {code} 无效或不符合留置要求，未计入", "The set {code} is void or not as asked, and is not counted"
)
_STILL_NEEDED = Text("应留置的组数不因此减少。", "The number of sets needed stays the same.")


@dataclass(frozen=True)
class Remark:
    text: Text
    record: Model | None = None
    # Why it needs nobody's acceptance. None where it has one.
    because: Text | None = None


def remarks_on(found: Assessment) -> list[Remark]:
    remarks = [*map(_cancelled, predecessors(found.lot)), *_corrected(found), *_not_applicable(found)]
    if works := found.works:
        remarks += _uncounted_sets(works)
    return [*remarks, *_endorsed(found.lot)]


def _endorsed(lot: AcceptanceLot) -> Iterator[Remark]:
    sharing = AcceptanceLot.positions.through.objects.filter(position__lots=lot).values("acceptancelot")
    for one in Endorsement.objects.filter(lot__in=sharing).select_related("created_by", "lot"):
        yield Remark(_ENDORSED.format(matter=Text(**one.wording), person=one.created_by, grounds=one.grounds), one)


def _cancelled(record: AcceptanceLot) -> Remark:
    return Remark(_CANCELLED.format(code=record.code, reason=record.cancelled_reason), record, _STILL_COUNT)


def _corrected(found: Assessment) -> Iterator[Remark]:
    ids = [found.lot.pk, *(piece.pk for piece in found.pieces), *(found.works.subject_ids if found.works else ())]
    findings = Finding.objects.filter(subject__in=ids, disposition=Disposition.CORRECTED)
    for one in findings.select_related("subject", "scope").order_by("number"):
        yield Remark(
            _CORRECTED.format(code=one.reference, subject=one.subject.code, title=Text(**one.title)), one, _REVIEWED
        )


def _not_applicable(found: Assessment) -> Iterator[Remark]:
    waived = (check for row in found.rows for check in row.checks if check.verdict == Verdict.NOT_APPLICABLE)
    for name, count in Counter(check.standing.line.name for check in waived if check.standing).items():
        yield Remark(_NOT_APPLICABLE.format(name=name, count=count), because=_OPTIONAL)


def _uncounted_sets(works: Works) -> Iterator[Remark]:
    counted = {one for shortfall in shortfalls(works) for _shift, one in shortfall.sets}
    for one in (one for sets in works.sets.values() for one in sets):
        if one.purpose == Purpose.ACCEPTANCE and one not in counted:
            yield Remark(_SET_UNCOUNTED.format(code=one.code), one, _STILL_NEEDED)
