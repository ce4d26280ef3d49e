"""A storey's bolts on one keypad. The page gives what is left to do, and its script writes through the API."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF
from inspections.core.errors import Blocker
from inspections.pages.kit import Action, Page
from inspections.pages.site.records import SECTION
from inspections.pages.site.steps import Steps
from inspections.pages.site.work import step_links
from inspections.register.models import Storey
from inspections.site.bolt_work import setting_of
from inspections.site.bolting import FINAL
from inspections.site.clicks import usable_checks
from inspections.site.hold_points import tightening_blockers
from inspections.site.queries import wrenches
from inspections.site.step_names import BOLTS


class StoreyBolts(Page):
    template_name = "site/keypad.html"
    model = Storey
    roles = FIELD_STAFF
    section = SECTION

    @cached_property
    def steps(self) -> Steps:
        return Steps(self.record)

    def get_title(self) -> object:
        return f"{_('Bolts')} · {self.record}"

    def actions(self) -> Iterable[Action | None]:
        if self.steps.bolt_steps and not self.steps.works.seeds:
            yield Action(_("Draw the nodes to check"), self.url("nodes-draw", then=BOLTS), post=True)
        yield Action(_("Site work"), self.url("storey-site"))

    def _blockers(self) -> list[Blocker]:
        """Asked of one node for each bolt lot, with or without a torque to work to."""
        loose = {
            (node.bolt_lot_id, "band" in step.details): node
            for node, steps in self.steps.bolt_steps.items()
            for step in steps
            if step.key == FINAL and step.due
        }
        return [one for (_lot, has_target), node in loose.items() for one in tightening_blockers(node, has_target)]

    def context(self) -> dict[str, Any]:
        nodes = [
            {"id": node.pk, "code": node.code, "steps": {step.key: step.details for step in steps}}
            for node, steps in self.steps.bolt_steps.items()
        ]
        work = {
            "now": timezone.now(),
            "nodes": nodes,
            "wrenches": [{"id": one.pk, "name": one.code} for one in wrenches(self.scope)],
            "settings": [setting_of(check) for check in usable_checks([self.scope])],
            "memory": f"{self.user.username} {self.scope.code}",
        }
        return {"work": work, "steps": step_links(self.steps, BOLTS), "blockers": self._blockers()}
