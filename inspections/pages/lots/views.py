from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from inspections.acceptance import samples
from inspections.acceptance.assessment import Assessment, assess
from inspections.acceptance.gaps import gaps_of
from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.remarks import remarks_on
from inspections.core.access import ENGINEERS, RECORDERS
from inspections.core.verdicts import Verdict
from inspections.documents.queries import latest_documents, standings
from inspections.pages.findings.views import FINDING_COLUMNS
from inspections.pages.kit import Action, Badge, Column, ListPage, Page, Table, badge, fields
from inspections.pages.kit.cells import cell
from inspections.register.confirmed import confirmed
from inspections.workflows.lots import ENDORSERS, unassigned, why_not_drawn


def verdict_to_come(lot: AcceptanceLot) -> object:
    """A verdict is worked out afresh each time, so a list fetches each one after it has appeared."""
    if lot.cancelled_reason:
        return Badge(_("Cancelled"))
    return format_html('<span data-load="{}">…</span>', reverse("lot-verdict", args=[lot.pk]))


LOT_COLUMNS = [
    Column(_("Number"), "code", link=True),
    Column(_("Place in the works"), "name"),
    Column(_("Kind"), "plan.name"),
    Column(_("Verdict"), verdict_to_come),
]


class Lots(ListPage):
    model = AcceptanceLot
    title = _("Acceptance lots")
    only = "project"
    related = ["scope"]
    search = ["code", "name"]
    filters = ["storey"]
    columns = LOT_COLUMNS
    empty = _(
        "A lot is the pieces of a storey or section that are accepted together. Open one, and its sample is drawn."
    )

    def actions(self) -> list[Action | None]:
        return [self.action(_("Open a lot"), self.url("lot-new"), ENGINEERS, primary=True)]


class LotVerdict(Page):
    model = AcceptanceLot

    def get(self, request: HttpRequest) -> HttpResponse:
        states = standings(latest_documents("lot-acceptance", [self.record.pk], self.scope).values())
        assessment, record = assess(self.record), [Badge(state.label) for state in states.values()]
        missing = sum(len(row.missing) for row in assessment.rows)
        lacking = [_("Results missing: %(count)s") % {"count": missing}] if missing else []
        return HttpResponse(cell([badge(assessment.verdict), *lacking, *record]))


class LotPage(Page):
    model = AcceptanceLot
    template_name = "lots/lot.html"
    section = "lots"

    @cached_property
    def assessment(self) -> Assessment:
        return assess(self.record)

    def status(self) -> list[Badge]:
        return [Badge(_("Cancelled")) if self.record.cancelled_reason else badge(self.assessment.verdict)]

    def actions(self) -> list[Action | None]:
        if self.record.cancelled_reason:
            return []
        return [
            self.action(_("Edit"), self.url("lot-edit"), ENGINEERS),
            self.action(_("Cancel the lot"), self.url("lot-cancel"), ENGINEERS),
        ]

    def facts(self) -> list[tuple[object, object]]:
        lot = self.record
        shown = [(_("Kind"), lot.plan.name), (_("Standard"), lot.limits.pack.name), *fields(lot, "storey")]
        shown += [(_("Pieces"), len(self.assessment.pieces))]
        return shown + [(label, value) for label, value in fields(lot, "section", "cancelled_reason") if value]

    def context(self) -> dict[str, Any]:
        lot, assessment = self.record, self.assessment
        done = confirmed(lot.scope, lot.limits.pack)
        drawn = [(plan, assessment.samples.get(plan.key)) for plan in samples.plans(lot)]
        return {
            "assessment": assessment,
            "groups": [
                (_("Dominant items"), [row for row in assessment.rows if row.item.dominant]),
                (_("General items"), [row for row in assessment.rows if not row.item.dominant]),
            ],
            "confirmed_rows": [row for row in assessment.rows if row.provision(lot.kind) in done],
            "failed_rows": [row for row in assessment.rows if row.verdict == Verdict.FAIL],
            "doubts": [doubt for doubt in assessment.doubts if not doubt.matter],
            "matters": [doubt for doubt in assessment.doubts if doubt.matter],
            "accepts": self.may(*ENDORSERS) and not lot.cancelled_reason,
            "gaps": gaps_of(assessment),
            "remarks": remarks_on(assessment),
            "samples": [(plan, sample, "" if sample else why_not_drawn(lot, plan)) for plan, sample in drawn],
            "outside": Table(FINDING_COLUMNS, assessment.outside),
            "left_out": unassigned(self.scope, lot.plan, lot.storey, lot.section) if lot.storey else [],
            "inspects": self.may(*RECORDERS),
            "edits": self.may(*ENGINEERS) and not lot.cancelled_reason,
        }
