"""One storey's work, from delivery to closed joints."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from inspections.acceptance.proposals import proposed_lots
from inspections.core.access import FIELD_STAFF, RECORDERS
from inspections.pages.kit import Action, Badge, Column, Link, Page, Table
from inspections.pages.lots.views import verdict_to_come
from inspections.pages.site.bolting import checks_section
from inspections.pages.site.building import open_button
from inspections.pages.site.joints import joint_steps
from inspections.pages.site.mortar import mortar_section
from inspections.pages.site.nodes import node_badge
from inspections.pages.site.pieces import pieces_table
from inspections.pages.site.records import SECTION, WorkPage, kind_of, records_table, work_form
from inspections.pages.site.steps import Steps, step_url
from inspections.pages.site.work import step_links
from inspections.register.models import Stage, Storey
from inspections.site.models import BraceRemoval, Fastening, Joint, MaterialUse
from inspections.site.queries import checks_due_in, node_views
from inspections.site.step_names import STEPS
from inspections.site.works import Works
from inspections.workflows.remove_braces import brace_blockers, remove_braces
from inspections.workflows.site_records import PLANNERS, Occasion, use_material


class StoreySite(Page):
    template_name = "site/storey.html"
    model = Storey
    section = SECTION

    @cached_property
    def works(self) -> Works:
        return Works.of_storey(self.record)

    @cached_property
    def steps(self) -> Steps:
        return Steps(self.record, self.works)

    @property
    def closed(self) -> set[UUID]:
        return self.steps.closed

    def get(self, request: HttpRequest) -> HttpResponseBase:
        order, asked = list(STEPS), request.GET.get("onward", "")
        following = order[order.index(asked) :] if asked in order and self.may(*FIELD_STAFF) else []
        step = next(filter(self.steps.due, following), None)
        return redirect(step_url(self.record.pk, step)) if step else self.render()

    def get_title(self) -> object:
        return f"{self.record} · {_('Site work')}"

    def actions(self) -> Iterable[Action | None]:
        awaited = not all(piece.has_reached(Stage.RECEIVED) for piece in self.works.pieces)
        return [
            self.action(_("Receiving"), self.url("storey-receiving"), FIELD_STAFF, primary=awaited),
            Action(_("Rooms and positions"), self.record.get_absolute_url()),
        ]

    def context(self) -> dict[str, Any]:
        works = self.works
        bolted = works.fastened_by(Fastening.TORQUE, Fastening.TWIST_OFF)
        tiles = [
            (_("Pieces received"), sum(piece.has_reached(Stage.RECEIVED) for piece in works.pieces), len(works.pieces)),
            (_("Pieces installed"), sum(piece.stage == Stage.INSTALLED for piece in works.pieces), len(works.pieces)),
            (_("Nodes tightened"), sum(state.is_fastened for state in bolted), len(bolted)),
            (_("Joints closed"), len(self.closed), len(works.joints)),
        ]
        sections = [
            checks_section(self, checks_due_in(works)),
            {"heading": _("Pieces"), "table": pieces_table(self, works), "folded": len(works.pieces)},
            self._joints(),
            mortar_section(self, works),
            self._other_records(),
            self._lots(),
        ]
        return {
            "tiles": [tile for tile in tiles if tile[2]],
            "sections": filter(None, sections),
            "steps": step_links(self.steps) if self.may(*FIELD_STAFF) else [],
        }

    def _joints(self) -> dict[str, Any]:
        works, nodes = self.works, defaultdict(list)
        for view in node_views(works):
            node = view.state.node
            mark = node_badge(works, view)
            label = f"{node.code.rpartition('-')[2]} {mark.label}"
            nodes[node.joint_id].append(Link(Badge(label, mark.tone), node.get_absolute_url()))

        def state(joint: Joint) -> Badge:
            return (
                Badge(pgettext("joint", "Closed"), "good")
                if joint.pk in self.closed
                else Badge(pgettext("joint", "Not closed"), "wait")
            )

        columns = [Column(_("Joint"), "code", link=True)]
        if nodes:
            columns.append(Column(_("Nodes"), lambda joint: nodes[joint.pk]))
        columns.append(Column(_("State"), state))
        if self.may(*FIELD_STAFF):
            columns.append(Column(_("Next step"), lambda one: joint_steps(self, works, one, one.pk in self.closed)))
        bolted = works.fastened_by(Fastening.TORQUE, Fastening.TWIST_OFF)
        buttons = [self.action(_("Set up joints"), self.url("joints-lay-out"), PLANNERS, primary=bool(works.unjointed))]
        if works.joints:
            buttons.append(self.action(_("Copy to other storeys"), self.url("joints-copy"), PLANNERS))
        if bolted:
            buttons.append(self.action(_("Choose the bolt lot"), self.url("nodes-bolt-lot"), FIELD_STAFF))
        if bolted and not works.seeds:
            buttons.append(self.action(_("Draw the nodes to check"), self.url("nodes-draw"), FIELD_STAFF, post=True))
        empty = _("No joints yet. Set them up from the piece types, or copy them from another storey.")
        return {
            "heading": _("Joints and nodes"),
            "buttons": buttons,
            "table": Table(columns, works.joints, empty),
            "folded": len(works.joints),
        }

    def _other_records(self) -> dict[str, Any]:
        records = [*self.record.material_uses.select_related("material_lot"), *self.record.brace_removals.all()]
        what = Column(_("Concerning"), lambda one: one.material_lot if isinstance(one, MaterialUse) else one.section)
        return {
            "heading": _("Other materials, and braces"),
            "buttons": [
                self.action(_("Name a material used"), self.url("materialuse-new"), RECORDERS),
                self.action(_("Remove braces"), self.url("braceremoval-new"), FIELD_STAFF),
            ],
            "table": records_table(self, records, [Column(_("Record of work"), kind_of), what], _("Nothing here yet.")),
        }

    def _lots(self) -> dict[str, Any]:
        columns = [
            Column(_("Acceptance lot"), lambda lot: lot),
            Column(_("Kind"), "plan.name"),
            Column(_("Verdict"), verdict_to_come),
        ]
        lots = self.record.lots.filter(cancelled_reason="").select_related("scope").order_by("code")
        return {
            "heading": _("Acceptance lots"),
            "buttons": [open_button(self, proposal) for proposal in proposed_lots(self.scope, self.record)],
            "table": Table(columns, lots, _("No lot has been opened for this storey.")),
        }


class StoreyWork(WorkPage):
    model = Storey

    def back_url(self) -> str:
        return self.url("storey-site")


class NameMaterial(StoreyWork):
    roles = RECORDERS
    title = _("Name a material used")
    intro = _("Sealant, reinforcement and the like. Bolts are named at their nodes, and mortar in its shift.")
    form_class = work_form(MaterialUse, "material_lot")

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields["material_lot"].queryset = form.fields["material_lot"].queryset.filter(scope=self.scope)
        return form

    def act(self, occasion: Occasion, **data: Any) -> None:
        use_material(self.record, by=self.user, occasion=occasion, **data)


class RemoveBraces(StoreyWork):
    template_name = "site/hold_point.html"
    title = submit = _("Remove braces")
    form_class = work_form(BraceRemoval, "section")

    def context(self) -> dict[str, Any]:
        return {"blockers": brace_blockers(Works.of_storey(self.record))}

    def act(self, occasion: Occasion, **data: Any) -> None:
        remove_braces(self.record, by=self.user, occasion=occasion, **data)


def storey_buttons(page: Page) -> list[Action]:
    return [Action(_("Site work"), page.url("storey-site"), primary=True)]
