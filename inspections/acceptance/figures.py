"""The S and U figures that a lot rests on.

Under the national pack each must have been confirmed against the book. Under any pack, a correction that could pass
what the pack's own figure fails waits for a second person, once for the whole project.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.checks import Sources
from inspections.acceptance.rows import Row
from inspections.acceptance.site_checks import listed
from inspections.core.errors import Blocker
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.grounds import Grounds, corrected
from inspections.register.confirmed import confirmed
from inspections.sheets.models import Result, Sheet
from inspections.site.works import Works
from tolerances.book import book_tables
from tolerances.provisions import WATER_TEST

_OF_EVIDENCE = {"bolts": corrected.BOLTS, "bolt_checks": corrected.BOLTS, "water_test": WATER_TEST}
_FACTORY_CONCRETE = "factory-concrete"
# Hold points judge these forms from the laboratory's records, so they leave no sheet.
_OF_A_CASTING = ("demould-strength", "release-papers")


class Figures:
    def __init__(self, sources: Sources, rows: Sequence[Row], grounds: Grounds, works: Works | None) -> None:
        self.sources, self.lot, self.pack = sources, sources.lot, sources.lot.limits.pack
        self.rows, self.grounds, self.works = rows, grounds, works

    @cached_property
    def keys(self) -> set[str]:
        """Of its rows, its samples, its specimens and every sheet beneath it."""
        pack = self.pack
        found = {f"lots:{self.lot.kind}/{item.key}" for item in self.lot.plan.items} | {"method:general-items"}
        stages = set(_OF_A_CASTING if self.grounds.ids("batch") else ())
        for row in (row for row in self.rows if row.verdict != Verdict.NOT_APPLICABLE):
            found |= {check.standing.line.rule for check in row.checks if check.standing}
            found |= {f"sampling:{row.item.source.of}", _OF_EVIDENCE.get(row.item.source.evidence or "", "")}
            stages.update(listed(row.item, "figures"))
        found |= {rule for form in pack.forms.values() if form.stage in stages for rule in form.rules}
        plans = {shift.plan for shift in self.works.shifts} if self.works else set()
        plans |= {_FACTORY_CONCRETE} if self.grounds.ids("batch") else set()
        for plan in plans & pack.specimens.keys():
            found |= {f"specimens:{plan}", *corrected.OF_SPECIMENS[pack.specimens[plan].specimen]}
        beneath = Result.objects.filter(sheet__subject__in=self.grounds.subject_ids, sheet__state=Sheet.State.CURRENT)
        measured = set(beneath.order_by().values_list("rule", "sheet__stage").distinct())
        # A factory's sheet under another standard is judged again by this pack's form of the same stage.
        foreign = {stage for rule, stage in measured if rule not in pack.rules}
        found |= {rule for form in pack.forms.values() if form.stage in foreign for rule in form.rules}
        return found | {rule for rule, _stage in measured}

    def unconfirmed(self) -> Iterator[Blocker]:
        if not self.pack.confirm_first:
            return
        left = self.keys - confirmed(self.lot.scope, self.pack).keys()
        message = _("Nobody has confirmed “%(table)s” against the book yet.")
        for key, table in book_tables(self.pack).items():
            if any(provision.key in left for provision in table.provisions):
                link = reverse("table-confirm", args=[self.lot.scope.code], query={"table": key})
                yield Blocker(message % {"table": say(table.title)}, link=link, key=f"confirm {key}", withdraws=False)

    def eased(self) -> Iterator[Blocker]:
        """Also those that left no record beneath it, such as its pass rate."""
        return corrected.eased(self.lot.scope, self.pack, self.keys)
