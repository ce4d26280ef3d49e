"""Joints: setting them up, and closing each."""

import re
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from inspections.core.access import ENGINEERS, FIELD_STAFF
from inspections.core.errors import Refusal
from inspections.core.models import Role
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.pages.kit import Action, Badge, Column, Form, FormPage, Link, Page, Table, fields, form_for
from inspections.pages.site.bolting import offer_bolt_lots
from inspections.pages.site.nodes import node_badge
from inspections.pages.site.records import SECTION, WithdrawalForm, WorkPage, kind_of, records_table, work_form
from inspections.register.models import Position, Storey
from inspections.sheets.blanks import Limits
from inspections.site.geometry import grouted_connection, jointed_positions, takes_nodes
from inspections.site.models import Joint, JointClosure, Node
from inspections.site.models.field_record import IN_FORCE
from inspections.site.queries import node_views, undocumented_nodes
from inspections.site.works import Works
from inspections.workflows import site_records
from inspections.workflows.close_joint import close_joint, closing_blockers
from inspections.workflows.site_records import PLANNERS, NodeDesign, Occasion
from tolerances.numbers import plain

_SEPARATORS = re.compile(r"[\s,，、;；]+")


def joint_steps(page: Page, works: Works, joint: Joint, closed: bool) -> list[Link]:
    stages = ("concealed", "cast-joint", "sealing", "covering") if closed else ("concealed",)
    steps = [
        Link(say(status.blank.name), page.url("sheet-new", joint.pk, stage, next=page.request.path))
        for stage in stages
        if (status := works.status(joint, stage)).blank and status.verdict in (Verdict.INCOMPLETE, Verdict.FAIL)
    ]
    return steps if steps or closed else [Link(_("Close the joint"), page.url("jointclosure-new", joint.pk))]


class JointPage(Page):
    template_name = "site/sections.html"
    model = Joint
    related = ("storey", "position", "other")
    section = SECTION

    @cached_property
    def is_closed(self) -> bool:
        return bool(self.record.closures.filter(IN_FORCE).exists())

    def status(self) -> Iterable[object]:
        if self.record.omitted_reason:
            return [Badge(_("Left out"), "warn")]
        return [
            Badge(pgettext("joint", "Closed"), "good")
            if self.is_closed
            else Badge(pgettext("joint", "Not closed"), "wait")
        ]

    def actions(self) -> Iterable[Action | None]:
        if not (self.record.omitted_reason or self.is_closed):
            yield self.action(_("Close the joint"), self.url("jointclosure-new"), FIELD_STAFF, primary=True)
        if not self.record.omitted_reason:
            yield self.action(_("Leave it out"), self.url("joint-omit"), ENGINEERS)

    def facts(self) -> Iterable[tuple[object, object]]:
        joint = self.record
        connection = grouted_connection(Limits(joint.scope).pack, joint.position.piece_type)
        return [
            (_("Storey"), Link(joint.storey.code, self.url("storey-site", joint.storey_id))),
            *fields(joint, "edge", "position"),
            (_("Other side"), joint.other or _("Cast in place")),
            *([(_("Connection at its foot"), connection)] if connection and joint.edge == Joint.Edge.BOTTOM else []),
            *fields(joint, "exterior", "cast", *(["omitted_reason"] if joint.omitted_reason else [])),
        ]

    def context(self) -> dict[str, Any]:
        joint, works = self.record, Works.of_joint(self.record)
        columns = [
            Column(_("Node"), "state.node"),
            Column(
                _("Plates"), lambda view: " ↔ ".join(filter(None, (view.state.node.plate, view.state.node.other_plate)))
            ),
            Column(
                _("Node designation"),
                lambda view: view.state.node.designation or view.state.node.get_fastening_display(),
            ),
            Column(_("State"), lambda view: node_badge(works, view)),
        ]
        views = node_views(works)
        sections: list[dict[str, Any]] = [{"heading": _("Nodes"), "table": Table(columns, views)}] if views else []
        if closures := list(joint.closures.all()):
            table = records_table(self, closures, [Column(_("Record of work"), kind_of)])
            sections.append({"heading": _("Closing"), "table": table})
        waiting = not (self.is_closed or joint.omitted_reason)
        return {"sections": sections, "blockers": closing_blockers(joint, works) if waiting else []}


class CloseJoint(WorkPage):
    template_name = "site/hold_point.html"
    model = Joint
    related = ("storey",)
    title = submit = _("Close the joint")
    form_class = work_form(JointClosure)

    def context(self) -> dict[str, Any]:
        return {"blockers": closing_blockers(self.record)}

    def act(self, occasion: Occasion, **data: Any) -> str:
        close_joint(self.record, by=self.user, occasion=occasion)
        return self.url("storey-site", self.record.storey_id)


class OmitJoint(FormPage):
    model = Joint
    roles = ENGINEERS
    section = SECTION
    title = submit = _("Leave it out")
    intro = _("For an edge that the design leaves free, or a joint that was set up wrongly and is to be set up again.")
    form_class = WithdrawalForm

    def facts(self) -> Iterable[tuple[object, object]]:
        return [(_("Joint"), self.record)]

    def perform(self, **data: Any) -> object:
        return site_records.omit_joint(self.record, by=self.user, **data)


class StoreySetUp(FormPage):
    model = Storey
    roles: ClassVar[tuple[Role, ...]] = PLANNERS
    section = SECTION

    def get_title(self) -> object:
        return f"{self.title} · {self.record}"

    def back_url(self) -> str:
        return self.url("storey-site")


class LayoutForm(form_for(Node, "fastening", "stated_nm", "torque_document", "bolt_lot")):  # type: ignore[misc]
    runs = forms.CharField(
        label=_("Panels that meet"),
        required=False,
        max_length=20_000,
        widget=forms.Textarea({"rows": 5}),
        help_text=_(
            "A line for each run of wall, with its piece codes from left to right. End a line with its first code to "
            "close a ring. The list starts in lifting order: check it against the drawing."
        ),
    )
    horizontal = forms.CharField(
        label=_("Nodes of horizontal joints"),
        required=False,
        max_length=60,
        help_text=_("Such as 4x10.9s M16-200-200-6. Leave it blank where the design values give it."),
    )
    vertical = forms.CharField(
        label=_("Nodes of vertical joints"), required=False, max_length=60, help_text=_("Leave it blank for the same.")
    )
    field_order = ["runs", "horizontal", "vertical", "fastening", "bolt_lot"]


class LayOut(StoreySetUp):
    title = submit = _("Set up joints")
    intro: Any = _("Each wall gets a joint below it and one at each side, and each pair of plates becomes a node.")
    form_class = LayoutForm

    def initial(self) -> dict[str, Any]:
        return {"runs": " ".join(position.code for position in jointed_positions(self.record))}

    def get_form(self, *posted: Any) -> Any:
        form = offer_bolt_lots(super().get_form(*posted), self.scope)
        if not any(map(takes_nodes, jointed_positions(self.record))):
            form.fields = {"runs": form.fields["runs"]}
            self.intro = _("Each wall gets a joint below it and one at each side. None has plates to bolt or weld.")
        return form

    def facts(self) -> Iterable[tuple[object, object]]:
        limits, marks = Limits(self.scope), defaultdict(set)
        for position in jointed_positions(self.record):
            if connection := grouted_connection(limits.pack, position.piece_type):
                marks[connection].add(position.piece_type.mark)
        return [(connection, sorted(own)) for connection, own in marks.items()]

    def perform(self, **data: Any) -> None:
        if data.get("stated_nm") and not data["torque_document"]:
            raise Refusal(_("Name the design document that states the torque."), field="torque_document")
        known = {position.code: position for position in jointed_positions(self.record)}

        def position(code: str) -> Position:
            if code not in known:
                raise Refusal(_("%(code)s is not a wall of this storey.") % {"code": code[:100]}, field="runs")
            return known[code]

        runs = [[position(code) for code in _SEPARATORS.split(line) if code] for line in data.pop("runs").splitlines()]
        site_records.lay_out(self.record, by=self.user, runs=runs, design=NodeDesign(**data))


class TorqueDocumentForm(Form):
    stated_nm = forms.TypedChoiceField(label=_("Torque (N·m)"), coerce=Decimal)
    document = forms.CharField(label=_("Design document"), max_length=200)


class NameTorqueDocument(StoreySetUp):
    roles = ENGINEERS
    title = submit = _("Name the source of a stated torque")
    intro = _("A stated torque passes only on a design document, which the tightening record then shows.")
    form_class = TorqueDocumentForm

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        torques = sorted({node.stated_nm for node in undocumented_nodes(self.record)})
        form.fields["stated_nm"].choices = [(plain(torque), plain(torque)) for torque in torques]
        return form

    def perform(self, **data: Any) -> None:
        site_records.name_torque_document(self.record, by=self.user, **data)


class CopyForm(Form):
    targets = forms.ModelMultipleChoiceField(
        Storey.objects.all(), label=_("Storeys"), widget=forms.CheckboxSelectMultiple
    )


class CopyLayout(StoreySetUp):
    title = submit = _("Copy to other storeys")
    intro = _("Only the layout is copied: no reading, and no bolt lot. Positions are matched by grid lines or by code.")
    form_class = CopyForm

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        laid_out = Joint.objects.filter(scope=self.scope, omitted_reason="").values("storey")
        form.fields["targets"].queryset = self.record.building.storeys.exclude(pk__in=laid_out)
        return form

    def perform(self, **data: Any) -> None:
        site_records.copy_layout(self.record, list(data["targets"]), by=self.user)
