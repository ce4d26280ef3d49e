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
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.grounds import Grounds
from inspections.register.confirmed import confirmed
from inspections.register.queries import pack_of
from inspections.sheets.models import Result, Sheet
from inspections.site.works import Works
from tolerances.book import book_tables
from tolerances.correcting import changes_in, could_ease
from tolerances.pack import Pack
from tolerances.provisions import WATER_TEST, provisions

_BOLTS = "method:bolt-torque"
_OF_EVIDENCE = {"bolts": _BOLTS, "bolt_checks": _BOLTS, "water_test": WATER_TEST}
_OF_SPECIMENS = {
    "concrete-cube": ("method:cubes", "method:concrete-lots"),
    "mortar-cube": ("method:cubes",),
    "prism": ("method:prisms",),
}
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
            found |= {f"specimens:{plan}", *_OF_SPECIMENS[pack.specimens[plan].specimen]}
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
        yield from self._eased_in(self.lot.scope, self.pack, "")
        if self.grounds.ids("batch"):
            # A factory works out its own strengths.
            makers = {piece.factory_id for piece in self.sources.pieces if piece.factory_id}
            for factory in Scope.objects.filter(pk__in=makers, has_confirmations=True):
                yield from self._eased_in(factory, pack_of(factory), "method:")

    def _eased_in(self, scope: Scope, pack: Pack, prefix: str) -> Iterator[Blocker]:
        message = _("“%(item)s” was corrected from %(old)s to %(new)s, against %(book)s. Compare it with that book.")
        for key, correction in pack.corrections.items():
            if not key.startswith(prefix) or key not in self.keys:
                continue
            for old, new in (pair for pair in changes_in(pack, key) if could_ease(pack, key, *pair)):
                item = f"{say(provisions(pack)[key].name)} {say(new.label) if new.label else ''}".strip()
                yield Blocker(
                    message % {"item": item, "old": old.value, "new": new.value or "—", "book": correction.book},
                    self.lot,
                    weight=Weight.UNACCEPTED,
                    key=f"corrected {scope.pk} {key} {new.name} {new.value}",
                    authors=frozenset([scope.corrections[key]["by"]]),
                )
