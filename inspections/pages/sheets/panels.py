"""The panels that the page of any subject can carry: its inspections, its sheets, and its findings and holds."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core.access import ENGINEERS, RECORDERS, SUPERVISING_ENGINEERS, has_role
from inspections.pages.findings.views import FINDING_COLUMNS
from inspections.pages.kit import Badge, Page, Panel, Table
from inspections.pages.sheets.views import SHEET_COLUMNS
from inspections.register.models import Piece
from inspections.sheets import queries
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.standing import InForce
from inspections.site.windows import windows_on
from inspections.workflows.findings import HOLDERS, REPORTERS

MAX_LISTED = 50


def subject_panels(*pages: str) -> list[Panel]:
    return [
        Panel(pages, "sheets/holds.html", _holds, order=1),
        Panel(pages, "sheets/inspections.html", _inspections, order=20),
        Panel(pages, "kit/section.html", _findings, order=21),
        Panel(pages, "kit/section.html", _sheets, order=80),
    ]


def trouble_badges(subject_ids: Sequence[UUID]) -> dict[UUID, list[Badge]]:
    badges: dict[UUID, list[Badge]] = defaultdict(list)
    for subject_id in set(queries.active_holds(subject_ids).values_list("subject_id", flat=True)):
        badges[subject_id].append(Badge(_("Held"), "bad"))
    for subject_id, count in Counter(queries.open_findings(subject_ids).values_list("subject_id", flat=True)).items():
        badges[subject_id].append(Badge(_("Open findings: %(count)s") % {"count": count}, "bad"))
    return badges


def _holds(page: Page) -> dict[str, Any] | None:
    holds = list(queries.active_holds([page.record.pk]).select_related("created_by"))
    liftable = [hold for hold in holds if page.may(*(SUPERVISING_ENGINEERS if hold.by_supervisor else ENGINEERS))]
    return {"holds": holds, "liftable": liftable} if holds else None


def _inspections(page: Page) -> dict[str, Any] | None:
    subject = page.record
    limits = getattr(subject, "limits", None) or Limits(subject.scope)
    stages = [
        (status, stage not in subject.derived_stages and has_role(page.user, subject.workplaces(stage), *RECORDERS))
        for status in InForce([subject.pk], windows=windows_on([subject])).statuses(subject, limits)
        if status.blank and (stage := status.blank.stage)
    ]
    return (
        {
            "stages": stages,
            "standard": f"{limits.pack.key}@{limits.pack.version}" if limits.version else limits.pack.key,
        }
        if stages
        else None
    )


def _findings(page: Page) -> dict[str, Any]:
    findings = Finding.objects.filter(subject=page.record.pk).select_related("owner", "scope").order_by("-number")
    columns = [column for column in FINDING_COLUMNS if column.value != "subject"]
    return {
        "heading": _("Findings"),
        "table": Table(columns, findings[:MAX_LISTED]),
        "buttons": [
            page.action(_("Report a finding"), page.url("finding-new"), REPORTERS),
            page.action(_("Hold it"), page.url("hold-new"), HOLDERS),
        ],
    }


def _sheets(page: Page) -> dict[str, Any] | None:
    sheets = list(Sheet.objects.filter(subject=page.record.pk).order_by("-created_at")[:MAX_LISTED])
    columns = [column for column in SHEET_COLUMNS if column.value != "subject"]
    folded = isinstance(page.record, Piece)
    return {"heading": _("Sheets"), "table": Table(columns, sheets), "folded": folded} if sheets else None
