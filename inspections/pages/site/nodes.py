"""A node as a picture, with the next bolt marked and the form for its torque."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from inspections.acceptance.checks import Check
from inspections.acceptance.evidence import bolts
from inspections.acceptance.site_checks import as_blockers
from inspections.core.access import FIELD_STAFF
from inspections.core.errors import Blocker
from inspections.core.fields import ExactDecimalFormField
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.grounds import Part
from inspections.grounds.site_work import stopping
from inspections.pages.kit import Action, Badge, Column, EditPage, Link, Table, badge, fields, form_for
from inspections.pages.site.bolting import offer_bolt_lots
from inspections.pages.site.records import SECTION, WorkPage, records_table, work_form
from inspections.site.bolting import FINAL, FIRST, rules_of
from inspections.site.hold_points import tightening_blockers
from inspections.site.models import Fastening, Node, NodeCount, Tightening, TorqueCheck
from inspections.site.queries import NodeView, node_view, node_views, wrenches
from inspections.site.works import Works
from inspections.workflows import site_records
from inspections.workflows.site_records import MAX_THREADS, PLANNERS, Occasion, Pass
from tolerances.bolts.torque import Band, Basis
from tolerances.numbers import plain

CHECK = "check"
STEPS = {FIRST.value: FIRST.label, FINAL.value: FINAL.label, CHECK: _("Torque check")}
# The picture's units: the distance between bolts, and from the outer ones to the plate's edge.
_PITCH, _EDGE = 110, 65


def node_badge(works: Works, view: NodeView) -> Badge:
    state, node = view.state, view.state.node
    if any(finding.subject_id == node.pk for finding in works.open_findings.values()):
        return Badge(_("Open finding"), "bad")
    if node.fastening == Fastening.WELDED:
        return badge(works.status(node, "weld").verdict)
    if not state.is_fastened:
        return Badge(_("Under way"), "info") if state.tightenings else Badge(_("To tighten"), "wait")
    if view.to_check:
        return Badge(_("To check"), "warn")
    if view.for_threads and not state.count_of(NodeCount.Of.THREADS):
        return Badge(_("Count threads"), "warn")
    return Badge(_("Checked") if view.for_torque else pgettext("bolt", "Tightened"), "good")


@dataclass(frozen=True)
class Spot:
    """One bolt in the picture. `look` is a class in the stylesheet."""

    bolt: int
    x: int
    y: int
    look: str
    label: object


def _spot(view: NodeView, bolt: int) -> Spot:
    state, columns = view.state, len(view.state.node.bolts) // 2
    row, column = divmod(bolt - 1, columns)
    if state.node.fastening == Fastening.TWIST_OFF:
        look, label = ("tight", pgettext("bolt", "Tightened")) if state.is_fastened else ("bare", _("To tighten"))
    elif bolt in state.progress.to_retighten or (state.latest(bolt) and not state.is_tight(bolt)):
        look, label = "failed", _("Tighten again")
    elif not state.is_tight(bolt):
        look, label = ("first", FIRST.label) if state.first_pass(bolt) else ("bare", _("To tighten"))
    elif bolt in view.to_check:
        look, label = "due", _("To check")
    else:
        look, label = (
            "tight",
            _("Checked") if view.for_torque and bolt in state.progress.sample else pgettext("bolt", "Tightened"),
        )
    return Spot(bolt, _EDGE + column * _PITCH, _EDGE - 10 + row * _PITCH, look, label)


class NodePage(WorkPage):
    template_name = "site/node.html"
    model = Node
    related = ("joint__storey", "joint__position", "joint__other", "bolt_lot")
    roles = ()
    done = ""
    form_class = work_form(
        Tightening,
        "wrench",
        bolt=forms.TypedChoiceField(label=_("Bolt number"), coerce=int),
        step=forms.ChoiceField(label=_("Step"), choices=list(STEPS.items())),
        torque_nm=ExactDecimalFormField(
            label=_("Torque (N·m)"),
            widget=forms.TextInput({"autocomplete": "off", "inputmode": "decimal"}),
        ),
    )

    @cached_property
    def works(self) -> Works:
        return Works.of_storey(self.record.joint.storey)

    @cached_property
    def views(self) -> list[NodeView]:
        return node_views(self.works)

    @cached_property
    def view(self) -> NodeView:
        return node_view(self.record, self.views)

    @cached_property
    def next(self) -> tuple[int, str] | None:
        """The bolt that was tapped, or else the one that is due."""
        state, asked = self.view.state, self.request.GET.get("bolt", "")[:2]
        if asked.isdecimal() and int(asked) in self.record.bolts:
            bolt = int(asked)
            if not state.first_pass(bolt):
                return bolt, FIRST
            return bolt, CHECK if state.is_tight(bolt) and bolt not in state.progress.to_retighten else FINAL
        # The doubled sample is checked before anything is disturbed, unless the whole node is to be tightened again.
        ready = [bolt for bolt in self.view.to_check if state.is_tight(bolt)]
        if ready and (state.progress.doubled or not state.next_tightening):
            return ready[0], CHECK
        return state.next_tightening

    def get_title(self) -> object:
        return self.record

    def status(self) -> Iterable[object]:
        return [node_badge(self.works, self.view)]

    def actions(self) -> Iterable[Action | None]:
        node, view = self.record, self.view
        if node.fastening == Fastening.TWIST_OFF:
            url = self.url("nodecount-tails")
            yield self.action(_("Count tails"), url, FIELD_STAFF, primary=not view.state.is_fastened)
        if node.mark:
            due = view.for_threads and view.state.is_fastened and not view.state.count_of(NodeCount.Of.THREADS)
            yield self.action(_("Count threads"), self.url("nodecount-threads"), FIELD_STAFF, primary=due)
        if node.mark:
            yield self.action(
                _("Keypad"), self.url("storey-bolts", node.joint.storey_id, **{"from": node.pk}), FIELD_STAFF
            )
        unfinished = [one.state.node for one in self.views if node_badge(self.works, one).tone != "good"]
        following = sorted((one for one in unfinished if one != node), key=lambda one: (one.code < node.code, one.code))
        if following:
            yield Action(_("Next node"), following[0].get_absolute_url(), primary=self.next is None)
        yield self.action(_("Edit"), self.url("node-edit"), PLANNERS)

    def initial(self) -> dict[str, Any]:
        """The wrench, the operator and a time that was typed carry over from bolt to bolt. A torque never does."""
        lately = Tightening.objects.filter(scope=self.scope, created_at__gte=timezone.now() - timedelta(days=1))
        last = lately.filter(created_by=self.user).order_by("created_at").last()
        offered = wrenches(self.scope)[:2]
        values: dict[str, Any] = {
            "done_at": self.request.GET.get("at"),
            "wrench": offered[0] if len(offered) == 1 else None,
        }
        if last:
            values |= {"wrench": last.wrench_id, "operator": last.operator}
        return values | dict(zip(("bolt", "step"), self.next or (), strict=False))

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields["bolt"].choices = [(bolt, f"#{bolt}") for bolt in self.record.bolts]
        form.fields["wrench"].queryset = wrenches(self.scope)
        form.fields["wrench"].help_text = (
            "" if form.fields["wrench"].queryset else _("Add an instrument whose unit is N·m.")
        )
        return form

    def _bands(self) -> list[tuple[object, Band]]:
        targets, rules = self.view.targets, rules_of(self.scope)
        if targets is None:
            return []
        bands: list[tuple[object, Band]] = [(FIRST.label, targets.first), (FINAL.label, targets.final)]
        if rules or self.record.stated_nm:
            bands.append((STEPS[CHECK], targets.checks[Basis(rules.basis) if rules else Basis.FINAL]))
        return bands

    def context(self) -> dict[str, Any]:
        node, view, joint = self.record, self.view, self.record.joint
        by_torque = node.fastening == Fastening.TORQUE
        columns = [
            Column(_("Step"), lambda band: band[0]),
            Column(_("Target (N·m)"), lambda band: band[1].target, number=True),
            Column(_("Allowed"), lambda band: band[1], number=True),
        ]
        return {
            "details": [
                (_("Storey"), Link(joint.storey.code, self.url("storey-site", joint.storey_id))),
                *fields(node, "joint"),
                (_("Plate"), [joint.position, node.plate]),
                (_("Mating plate"), [joint.other, node.other_plate] if joint.other else _("Cast in place")),
                *fields(node, "fastening", *(["designation", "bolt_lot"] if node.mark else [])),
                *(fields(node, "stated_nm", "torque_document") if node.stated_nm else ()),
            ],
            "spots": [_spot(view, bolt) for bolt in node.bolts],
            "width": 2 * _EDGE + (len(node.bolts) // 2 - 1) * _PITCH,
            "next_bolt": self.next and self.next[0],
            "next_step": self.next and STEPS[self.next[1]],
            "window": self.next and self.next[1] == CHECK and view.state.window(self.next[0]),
            "progress": view.state.progress if by_torque else None,
            "bands": Table(columns, self._bands()) if by_torque else None,
            "may_record": by_torque and self.may(*FIELD_STAFF),
            "blockers": self._blockers(),
            "history": self._history(),
        }

    def _blockers(self) -> list[Blocker]:
        """What stops the wrench, and why work that is on record does not count."""
        node, state = self.record, self.view.state
        found = tightening_blockers(node, bool(self.view.targets)) if state.next_tightening else []
        if state.tightenings and not node.joint.omitted_reason:
            done = (check for bolt, check in enumerate(bolts.of_node(self.works, state), 1) if state.latest(bolt))
            alike: dict[object, Check] = {}
            for check in done:
                # Bolts with the same fault share a line.
                known, number = alike.get(key := (check.verdict, check.detail)), check.place.rpartition(" ")[2]
                alike[key] = replace(check, place=f"{known.place} {number}" if known else number)
            found += as_blockers(alike.values())
        named = {blocker.record for blocker in found}
        return found + [blocker for blocker in stopping([node], Part.BUILDING) if blocker.record not in named]

    def _history(self) -> Table:
        node = self.record
        readings = [
            *node.tightenings.select_related("wrench", "wrench_check"),
            *node.torquechecks.select_related("wrench"),
        ]
        columns = [
            Column(_("Step"), _step_of),
            Column(_("Reading"), _reading_of, number=True),
            Column(_("Allowed"), lambda record: getattr(record, "band", None), number=True),
            Column(_("Verdict"), lambda record: badge(record.verdict)),
            Column(_("Wrench"), lambda record: record.wrench.code if hasattr(record, "wrench") else None, number=True),
        ]
        return records_table(self, [*readings, *node.counts.all()], columns, _("Nothing here yet."))

    def act(self, occasion: Occasion, **data: Any) -> str:
        bolt, step, torque = data["bolt"], data["step"], data["torque_nm"]
        common = {"by": self.user, "wrench": data["wrench"], "occasion": occasion}
        record: Tightening | TorqueCheck
        if step == CHECK:
            record = site_records.check_torque(self.record, bolt, torque, **common)
        else:
            record = site_records.tighten(self.record, [Pass(bolt, step, torque)], **common)[0]
        outcome = [
            f"#{bolt} {STEPS[step]} {plain(torque)} N·m",
            str(Verdict(record.verdict).label),
            *map(say, record.remarks),
        ]
        doubtful = messages.WARNING if record.flags or record.verdict != Verdict.PASS else messages.SUCCESS
        messages.add_message(
            self.request, messages.ERROR if record.verdict == Verdict.FAIL else doubtful, " · ".join(outcome)
        )
        typed = {"at": f"{timezone.localtime(occasion.done_at):%Y-%m-%dT%H:%M}"} if occasion.done_at else {}
        return self.url("node", self.record.pk, **typed)


def _step_of(record: Tightening | TorqueCheck | NodeCount) -> str:
    if isinstance(record, NodeCount):
        return record.get_of_display()
    return f"#{record.bolt} {STEPS[getattr(record, 'step', CHECK)]}"


def _reading_of(record: Tightening | TorqueCheck | NodeCount) -> str:
    if isinstance(record, Tightening) and record.set_nm:
        return str(_("Clicked at the set %(torque)s N·m") % {"torque": plain(record.set_nm)})
    return " ".join(map(str, record.values)) if isinstance(record, NodeCount) else f"{plain(record.torque_nm)} N·m"


class CountAtNode(WorkPage):
    model = Node
    related = ("joint",)
    form_class = work_form(NodeCount)
    of: NodeCount.Of

    def bolt_field(self, label: str) -> forms.Field:
        raise NotImplementedError

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields = {f"bolt{bolt}": self.bolt_field(f"#{bolt}") for bolt in self.record.bolts} | form.fields
        return form

    def act(self, occasion: Occasion, **data: Any) -> object:
        return site_records.count_at_node(self.record, self.of, list(data.values()), by=self.user, occasion=occasion)


class CountThreads(CountAtNode):
    of = NodeCount.Of.THREADS
    title = _("Count threads")
    intro = _("The threads that show beyond each nut: 2 or 3, though one bolt in ten may show 1 or 4.")

    def bolt_field(self, label: str) -> forms.Field:
        return forms.IntegerField(label=label, min_value=0, max_value=MAX_THREADS)


class CountTails(CountAtNode):
    of = NodeCount.Of.TAILS
    title = _("Count tails")
    intro = _("At most 5% of a node's twist-off bolts may keep their tails.")

    def bolt_field(self, label: str) -> forms.Field:
        choices = [("", ""), (0, _("The tail is off")), (1, _("The tail remains"))]
        return forms.TypedChoiceField(label=label, choices=choices, coerce=int)


class EditNode(EditPage):
    model = Node
    roles = PLANNERS
    section = SECTION
    form_class = form_for(Node, *Node.mutable)

    def get_form(self, *posted: Any) -> Any:
        return offer_bolt_lots(super().get_form(*posted), self.scope)

    def perform(self, **data: Any) -> object:
        return site_records.edit_node(self.record, by=self.user, **data)
