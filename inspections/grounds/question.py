"""The one question that hold points, verdicts and signing ask: what stands against these subjects?

A failure governs until its finding is closed, however far beneath it lies, and so does a hold. Scrapping something
does not make fit the work that it went into. A mould alone is judged as it stood on the day: see `making`.
"""

from collections.abc import Collection, Iterable, Iterator
from importlib import import_module
from uuid import UUID

from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext as _

from inspections.acceptance.models import Endorsement
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.core.reading import one_reading
from inspections.core.verdicts import Verdict
from inspections.grounds.links import Grounds, Part, beneath
from inspections.register.models import Position
from inspections.sheets.models import Disposition, Finding, Result, Sheet
from inspections.sheets.queries import active_holds, finding_blocker, hold_blocker
from inspections.upkeep import clock_watch

# Each has `against(grounds)`. They are named here, and imported on use, because they read lots' evidence.
_RULES = {Part.MAKING: "inspections.grounds.making", Part.BUILDING: "inspections.grounds.building"}
_CORRECTED = "inspections.grounds.corrected"


def against(subjects: Iterable[Inspectable | Position], parts: Part = Part.ALL) -> list[Blocker]:
    """Worst first, each once. The blocker of a finding has that finding as its record."""
    return objections(beneath(subjects, parts))


@one_reading()
def objections(grounds: Grounds) -> list[Blocker]:
    found = [
        *_findings_and_holds(grounds),
        *_failures_under_review(grounds),
        *import_module(_CORRECTED).against(grounds),
        *clock_watch.against(grounds.ids(*grounds.by_kind)),
    ]
    for part in grounds.parts:
        found += import_module(_RULES[part]).against(grounds)
    once: dict[tuple[str, str], Blocker] = {}
    for blocker in sorted(found, key=lambda blocker: list(Weight).index(blocker.weight)):
        once.setdefault((blocker.message, blocker.url), blocker)
    return unendorsed(once.values(), {subject.scope_id for subject in grounds.subjects})


def unendorsed(blockers: Iterable[Blocker], scope_ids: Collection[UUID]) -> list[Blocker]:
    """Without those that a second person has accepted in these projects."""
    blockers = list(blockers)
    asked = Endorsement.objects.filter(scope__in=scope_ids, matter__in=[one.matter for one in blockers if one.matter])
    accepted = set(asked.values_list("matter", flat=True))
    return [blocker for blocker in blockers if blocker.matter not in accepted]


def _findings_and_holds(grounds: Grounds) -> Iterator[Blocker]:
    ids = grounds.subject_ids
    # A wrench that is thrown away spoils none of its earlier work.
    scrapped = Q(disposition=Disposition.SCRAPPED) & ~Q(subject__in=grounds.ids("instrument"))
    findings = Finding.objects.filter(Q(closed_at=None) | scrapped, subject__in=ids)
    for finding in findings.select_related("subject", "sheet", "scope").order_by("created_at"):
        if finding.is_open:
            yield finding_blocker(finding)
        else:
            yield Blocker(_("%(lot)s was scrapped.") % {"lot": finding.subject}, finding, weight=Weight.FAILED)
    yield from map(hold_blocker, active_holds(ids))


def _failures_under_review(grounds: Grounds) -> Iterator[Blocker]:
    """A correction that waits for its second person opens no finding yet, though it may report a new failure."""
    same = {"rule": OuterRef("rule"), "location": OuterRef("location"), "verdict": Verdict.FAIL}
    known = Result.objects.filter(sheet=OuterRef("sheet__corrects"), **same)
    new = Result.objects.filter(~Exists(known), sheet=OuterRef("pk"), verdict=Verdict.FAIL)
    pending = Sheet.objects.filter(Exists(new), state=Sheet.State.PENDING, subject__in=grounds.subject_ids)
    message = _("A correction on %(subject)s reports a new failure. Have it reviewed.")
    return (Blocker(message % {"subject": sheet.subject}, sheet) for sheet in pending.select_related("subject"))
