"""A project's bolts: the basis of the check, coefficient tests, and the checks that are due."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, FIELD_STAFF, RECORDERS
from inspections.core.fields import ExactDecimalFormField
from inspections.core.models import Scope
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.pages.kit import (
    Action,
    Badge,
    Column,
    Form,
    FormPage,
    Link,
    Page,
    PostAction,
    Table,
    badge,
    fields,
    form_for,
)
from inspections.pages.site.records import SECTION, WorkPage, records_table, work_form
from inspections.register.models import Storey
from inspections.register.queries import constants_of
from inspections.site.bolting import rules_of
from inspections.site.models import BoltingRules, CoefficientTest, WrenchCheck
from inspections.site.models.field_record import IN_FORCE
from inspections.site.queries import CheckDue, checks_due
from inspections.workflows import site_records
from inspections.workflows.site_records import Occasion, draw_nodes, set_bolting_rules
from tolerances.bolts.coefficient import SETS
from tolerances.bolts.torque import SIZES, Basis, targets

MOST_ROWS = 50
_EXAMPLE = ("10.9s", "M24", Decimal("0.130"))


def offer_bolt_lots(form: Any, project: Scope) -> Any:
    form.fields["bolt_lot"].queryset = MaterialLot.objects.filter(scope=project, kind=MaterialKind.BOLTS)
    return form


def window_badge(due: CheckDue) -> Badge:
    now = timezone.now()
    if now > due.closes:
        return Badge(_("Missed: tighten again"), "bad")
    if now < due.opens:
        return Badge(_("Too early"), "wait")
    return Badge(_("%(hours)s h left") % {"hours": int((due.closes - now).total_seconds() // 3600)}, "warn")


def checks_section(page: Page, due: Sequence[CheckDue]) -> dict[str, Any] | None:
    def what(check: CheckDue) -> object:
        return check.node or Link(
            f"{check.storey} {_('Draw the nodes to check')}", page.url("storey-site", check.storey.pk)
        )

    columns = [
        Column(_("Node"), what),
        Column(_("Bolts"), lambda check: " ".join(f"#{bolt}" for bolt in check.bolts) if check.node else None),
        Column(_("Check from"), "opens"),
        Column(_("Check by"), "closes"),
        Column(_("State"), window_badge),
    ]
    return {"heading": _("Torque checks due"), "table": Table(columns, due[:MOST_ROWS])} if due else None


def reminder_panel(page: Page) -> dict[str, Any] | None:
    return checks_section(page, checks_due(page.scope)) if page.scope.is_project else None


def _tests_table(page: Page, tests: Iterable[CoefficientTest], *first: Column) -> Table:
    columns = [
        *first,
        Column(_("Bolt size"), lambda test: f"{test.grade} {test.size}"),
        Column(_("Mean coefficient"), lambda test: f"{test.mean:.3f}", number=True),
        Column(_("Standard deviation"), "deviation", number=True),
        Column(_("Verdict"), lambda test: badge(test.verdict)),
        Column(_("Valid until"), "valid_until"),
    ]
    return records_table(page, tests, columns, _("No torque coefficient test yet. Add one on the page of a bolt lot."))


def coefficient_panel(page: Page) -> dict[str, Any] | None:
    lot = page.record
    if lot.kind != MaterialKind.BOLTS or not lot.scope.is_project:
        return None
    return {
        "heading": _("Torque coefficient"),
        "buttons": [page.action(_("Record a coefficient test"), page.url("coefficienttest-new"), RECORDERS)],
        "table": _tests_table(page, lot.coefficient_tests.select_related("scope")),
    }


class Bolts(Page):
    template_name = "site/sections.html"
    only = "project"
    section = "bolts"
    title = _("High-strength bolts")
    intro = _("Torques are recorded at each node. Reach a node from its storey in the building view.")

    def actions(self) -> Iterable[Action | None]:
        url = self.url("boltingrules-new")
        return [self.action(_("Choose the basis of the check"), url, ENGINEERS, primary=not rules_of(self.scope))]

    def facts(self) -> Iterable[tuple[object, object]]:
        if rules := rules_of(self.scope):
            return fields(rules, "basis", "tolerance_percent", "document", "created_by", "created_at")
        return [(_("Basis of the check"), Badge(_("Not chosen: no bolt can be checked yet"), "warn"))]

    def context(self) -> dict[str, Any]:
        tests = CoefficientTest.objects.filter(scope=self.scope).select_related("scope", "bolt_lot")
        lots = MaterialLot.objects.filter(scope=self.scope, kind=MaterialKind.BOLTS, coefficient_tests=None)[:5]
        buttons = [
            self.action(_("Test %(lot)s") % {"lot": lot.code}, self.url("coefficienttest-new", lot.pk), RECORDERS)
            for lot in lots
        ]
        table = _tests_table(self, tests.reverse()[:MOST_ROWS], Column(_("Bolt lot"), "bolt_lot"))
        coefficients = {"heading": _("Torque coefficient"), "buttons": buttons, "table": table}
        return {"sections": filter(None, [reminder_panel(self), coefficients, self._wrench_checks()])}

    def _wrench_checks(self) -> dict[str, Any] | None:
        checks = WrenchCheck.objects.filter(scope=self.scope).select_related("wrench").reverse()[:MOST_ROWS]
        columns = [
            Column(_("Wrench"), "wrench.code"),
            Column(capfirst(_("set torque (N·m)")), "set_nm", number=True),
            Column(capfirst(_("reading on the tester (N·m)")), "tested_nm", number=True),
            Column(_("Verdict"), lambda check: badge(check.verdict)),
        ]
        heading = _("Click wrenches before the shift")
        return {"heading": heading, "table": records_table(self, checks, columns)} if checks else None


class ChooseBasis(FormPage):
    template_name = "site/basis.html"
    only = "project"
    roles = ENGINEERS
    section = "bolts"
    title = _("Choose the basis of the check")
    intro = _(
        "The two bases disagree. The design pretension expects a bolt to have relaxed, so an M22 or M24 that still "
        "holds its final torque fails on it. Each check names the basis that it was judged on."
    )
    form_class = form_for(BoltingRules, "basis", "tolerance_percent", "document")

    def initial(self) -> dict[str, Any]:
        rules = rules_of(self.scope)
        return {name: getattr(rules, name) for name in self.form_class.base_fields} if rules else {}

    def context(self) -> dict[str, Any]:
        tests = CoefficientTest.objects.filter(IN_FORCE, scope=self.scope, verdict="pass").reverse()[:10]
        bolts = dict.fromkeys((test.grade, test.size, test.mean) for test in tests) or [_EXAMPLE]
        rows = [
            {
                "bolt": f"{grade} {size}, k = {k:.3f}",
                "targets": targets(grade, size, k, constants=constants_of(self.scope)),
            }
            for grade, size, k in bolts
        ]
        labels = dict(self.form_class.base_fields["basis"].choices)
        columns = [
            Column(_("For example"), "bolt"),
            Column(_("Final torque (N·m)"), "targets.final.target", number=True),
            *(Column(labels[one], lambda row, one=one: row["targets"].checks[one], number=True) for one in Basis),  # type: ignore[misc]
        ]
        return {"bands": Table(columns, rows)}

    def perform(self, **data: Any) -> None:
        set_bolting_rules(self.scope, by=self.user, id=self.write_id, **data)


class TestCoefficient(WorkPage):
    model = MaterialLot
    roles = RECORDERS
    section = "bolts"
    title = _("Record a coefficient test")
    intro = _("Eight sets of one size. The mean must be 0.110 to 0.150, and the standard deviation at most 0.010.")
    form_class = work_form(
        CoefficientTest,
        "grade",
        "size",
        "report",
        "laboratory",
        "commissioned_by",
        hold_point=False,
        **{f"k{number}": ExactDecimalFormField(label=f"k{number}") for number in range(1, SETS + 1)},
    )

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.order_fields(["grade", "size"])
        return form

    def act(self, occasion: Occasion, **data: Any) -> object:
        values = [data.pop(f"k{number}") for number in range(1, SETS + 1)]
        return site_records.record_coefficients(self.record, values, by=self.user, occasion=occasion, **data)


class BoltLotForm(Form):
    bolt_lot = forms.ModelChoiceField(MaterialLot.objects.all(), label=_("Bolt lot"))
    size = forms.ChoiceField(
        label=_("Bolt size"), required=False, choices=[("", _("Every size")), *((size, size) for size in SIZES)]
    )


class ChooseBoltLot(FormPage):
    model = Storey
    roles = FIELD_STAFF
    section = SECTION
    title = _("Choose the bolt lot")
    intro = _("For every node of the storey that is not yet begun. A single node's lot can be changed on its page.")
    form_class = BoltLotForm

    def get_form(self, *posted: Any) -> Any:
        return offer_bolt_lots(super().get_form(*posted), self.scope)

    def back_url(self) -> str:
        return self.url("storey-site")

    def perform(self, **data: Any) -> None:
        site_records.assign_bolt_lot(self.record, by=self.user, **data)


class DrawNodes(PostAction):
    model = Storey
    roles = FIELD_STAFF
    done = _("The nodes to check are drawn.")

    def perform(self) -> str:
        draw_nodes(self.record, by=self.user)
        return self.url("storey-bolts" if "then" in self.request.GET else "storey-site")
