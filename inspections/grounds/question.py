"""The one question that hold points, verdicts and signing ask: what stands against these subjects?

A failure governs until its finding is closed, however far beneath it lies, and so does a hold. Scrapping something
does not make fit the work that it went into. A mould alone is judged as it stood on the day: see `making`.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib import import_module

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.grounds.links import POSITION, Grounds, Part, beneath
from inspections.register.models import Position
from inspections.sheets.models import Disposition, Finding
from inspections.sheets.queries import active_holds, finding_blocker, hold_blocker

# Each has `against(grounds)`. They are named here, and imported on use, because they read lots' evidence.
_RULES = {Part.MAKING: "inspections.grounds.making", Part.BUILDING: "inspections.grounds.building"}


def against(subjects: Iterable[Inspectable | Position], parts: Part = Part.ALL) -> list[Blocker]:
    """Worst first, each once. The blocker of a finding has that finding as its record."""
    grounds = beneath(subjects, parts)
    found = list(_findings_and_holds(grounds))
    for part in parts:
        found += import_module(_RULES[part]).against(grounds)
    once: dict[tuple[str, str], Blocker] = {}
    for blocker in sorted(found, key=lambda blocker: list(Weight).index(blocker.weight)):
        once.setdefault((blocker.message, blocker.url), blocker)
    return list(once.values())


def _findings_and_holds(grounds: Grounds) -> Iterator[Blocker]:
    ids = grounds.ids(*grounds.by_kind.keys() - {POSITION, "mould"}) | {one.pk for one in grounds.subjects}
    # A wrench that is thrown away spoils none of its earlier work.
    scrapped = Q(disposition=Disposition.SCRAPPED) & ~Q(subject__in=grounds.ids("instrument"))
    findings = Finding.objects.filter(Q(closed_at=None) | scrapped, subject__in=ids)
    for finding in findings.select_related("subject", "sheet", "scope").order_by("created_at"):
        if finding.is_open:
            yield replace(finding_blocker(finding), weight=Weight.FAILED)
        else:
            yield Blocker(_("%(lot)s was scrapped.") % {"lot": finding.subject}, finding, weight=Weight.FAILED)
    yield from (replace(hold_blocker(hold), weight=Weight.HELD) for hold in active_holds(ids))
