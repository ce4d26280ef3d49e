"""A scope's word on its rules: confirming them, and setting limits of its own."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.http import Http404
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from inspections.core.access import ENGINEERS
from inspections.core.errors import Refusal
from inspections.core.wording import say
from inspections.pages.kit import Action, Badge, Column, FormPage, ListPage, Page, form_for
from inspections.pages.standards.confirming import tables_section
from inspections.pages.standards.tables import (
    cited_as,
    decision_badge,
    own_limits,
    provenance_badge,
    provision_table,
    table_of,
    with_remark,
)
from inspections.register.confirmed import TableState, confirmed, reusable, table_states
from inspections.register.models import RuleOverride
from inspections.register.queries import decisions, pack_of
from inspections.workflows.settings import decide_rule
from tolerances.provisions import Provision, provisions


class ToConfirm(Page):
    template_name = "standards/sections.html"
    title = _("Rules to confirm")
    intro = _(
        "These were not read in the standard's own text. They apply as shown. Check each against a printed copy, "
        "then confirm it or give the right limits."
    )
    section = "rules-to-confirm"

    @cached_property
    def states(self) -> list[TableState]:
        return table_states(self.scope)

    def actions(self) -> Iterable[Action | None]:
        can_reuse = bool(reusable(self.scope, self.user))
        if can_reuse:
            yield self.action(_("Reuse earlier confirmations"), self.url("tables-reuse"), ENGINEERS, primary=True)
        if any(state.left for state in self.states):
            yield self.action(_("Confirm the next table"), self.url("table-confirm"), ENGINEERS, primary=not can_reuse)

    def context(self) -> dict[str, Any]:
        pack = pack_of(self.scope)
        decided = decisions(self.scope).keys() | confirmed(self.scope, pack).keys()
        listed = [provision for state in self.states for provision in state.table.provisions]
        sections = [tables_section(self, self.states)]
        for done, heading, empty in (
            (False, _("Still to confirm"), _("Every one has been confirmed or overridden.")),
            (True, _("Decided"), _("None has been decided yet.")),
        ):
            rows = [provision for provision in listed if (provision.key in decided) == done]
            table = provision_table(self, pack, rows, empty)
            sections.append({"heading": f"{heading} ({len(rows)})", "table": table, "folded": True})
        first = _("Under this standard, a lot is accepted only once the tables that it rests on are confirmed.")
        return {"sections": sections, "notes": [first] if pack.confirm_first else []}


class Decisions(ListPage):
    model = RuleOverride
    related = ("created_by",)
    title = _("Own limits")
    intro = _("Every confirmation and change of a limit, newest first. Loosening a limit needs a design document.")
    section = "ruleoverrides"
    search = ("rule", "document", "note")
    filters = ("decision",)
    empty = _("The standard applies unchanged. To set a limit, find its rule and choose Change.")

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Find a rule"), self.url("standard"), primary=True)

    def get_columns(self) -> list[Column]:
        known = provisions(pack_of(self.scope))
        standing = {row.pk for row in decisions(self.scope).values() if row.rule in known}
        return [
            Column(
                _("Item"),
                lambda row: (
                    with_remark(known[row.rule].name, cited_as(known[row.rule])) if row.rule in known else row.rule
                ),
            ),
            Column(pgettext_lazy("rule", "Decision"), decision_badge),
            Column(_("Limits"), own_limits),
            Column(_("Document"), lambda row: with_remark(row.document, row.note)),
            Column(_("Decided by"), lambda row: with_remark(str(row.created_by), row.created_at)),
            Column(_("Use"), lambda row: Badge(_("In force"), "info") if row.pk in standing else None),
        ]


class DecisionForm(form_for(RuleOverride, "lower", "upper", "document", "note")):  # type: ignore[misc]
    choice = forms.ChoiceField(label=pgettext_lazy("rule", "Decision"), widget=forms.RadioSelect)
    field_order = ["choice"]

    def __init__(self, *args: Any, page: "Decide", **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        rule = page.provision.rule
        kind = rule.kind if rule else "check"
        choices = [("confirm", _("Confirm it as it stands"))]
        if kind != "check":
            choices.append(("limits", _("Use these limits")))
        if page.standing:
            choices.append(("withdraw", _("Go back to the standard")))
        self.fields["choice"].choices = choices
        for end in ("lower", "upper"):
            self.fields[end].help_text = _("Leave it blank to keep the standard's.")
            if kind == "check" or (kind, end) == ("magnitude", "lower"):
                del self.fields[end]


class Decide(FormPage):
    form_class = DecisionForm
    roles = ENGINEERS
    section = "ruleoverrides"
    intro = _("A sheet keeps the limits that it was judged by, so a change here applies to later sheets only.")

    @cached_property
    def provision(self) -> Provision:
        found = provisions(pack_of(self.scope)).get(self.request.GET.get("rule", ""))
        if found is None:
            raise Http404
        return found

    @cached_property
    def standing(self) -> RuleOverride | None:
        return decisions(self.scope).get(self.provision.key)

    def get_title(self) -> object:
        return say(self.provision.name)

    def facts(self) -> Iterable[tuple[object, object]]:
        if rule := self.provision.rule:
            yield _("Table or clause"), table_of(pack_of(self.scope), rule).name
        yield _("Requirement"), self.provision.requirement
        if self.provision.note:
            yield _("Note"), self.provision.note
        yield from ((say(name), values) for name, values in self.provision.figures)
        yield _("Source"), [cited_as(self.provision), provenance_badge(self.provision)]
        if self.standing:
            yield _("In force"), [decision_badge(self.standing), *filter(None, [own_limits(self.standing)])]

    def initial(self) -> dict[str, Any]:
        if self.standing and own_limits(self.standing):
            return {"choice": "limits"} | {
                name: getattr(self.standing, name) for name in ("lower", "upper", "document")
            }
        return {"choice": "limits" if self.provision.provenance == "T" else "confirm"}

    def back_url(self) -> str:
        return self.url("ruleoverrides" if self.provision.provenance == "T" else "rules-to-confirm")

    def perform(self, **data: Any) -> object:
        choice = data.pop("choice")
        typed = any(data.get(end) is not None for end in ("lower", "upper"))
        if choice == "limits" and not typed:
            raise Refusal(_("Give at least one limit."), field="upper")
        if choice == "confirm" and typed:
            raise Refusal(_("To confirm the rule as it stands, clear the limits."), field="choice")
        if choice == "withdraw":
            data = {"withdraw": True, "note": data["note"]}
        return decide_rule(self.scope, self.provision.key, by=self.user, id=self.write_id, **data)
