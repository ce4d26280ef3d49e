from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.pages import uses
from inspections.pages.insight import charts, digest, fit_up, notices, today, yields
from inspections.pages.kit import Buttons, Group, MenuEntry, Panel

urlpatterns = [
    path("s/<slug:scope>/today/", today.Today.as_view(), name="today"),
    path("s/<slug:scope>/today/summary/", today.TodaySummary.as_view(), name="today-summary"),
    path("s/<slug:scope>/readiness/", today.Readiness.as_view(), name="readiness"),
    path("storeys/<uuid:pk>/steps/", today.StoreySteps.as_view(), name="storey-steps"),
    path("s/<slug:scope>/control-chart/", charts.ControlChart.as_view(), name="control-chart"),
    path("s/<slug:scope>/control-chart/export/", charts.ChartExport.as_view(), name="control-chart-export"),
    path("s/<slug:scope>/yield/", yields.Yield.as_view(), name="yield"),
    path("s/<slug:scope>/yield/export/", yields.YieldExport.as_view(), name="yield-export"),
    path("s/<slug:scope>/yield/sheets/", yields.YieldSheets.as_view(), name="yield-sheets"),
    path("s/<slug:scope>/fit-up/", fit_up.FitUpStoreys.as_view(), name="fit-up"),
    path("storeys/<uuid:pk>/fit-up/", fit_up.StoreyFitUp.as_view(), name="storey-fit-up"),
    path("storeys/<uuid:pk>/fit-up/count/", fit_up.StoreyCount.as_view(), name="storey-fit-up-count"),
    path("joints/<uuid:pk>/fit-up/", fit_up.JointFitUp.as_view(), name="joint-fit-up"),
    path("joints/<uuid:pk>/fit-up/swap/", fit_up.SwapForFit.as_view(), name="joint-swap"),
    path("pieces/<uuid:pk>/measured-face/", fit_up.StateFace.as_view(), name="measuredface-new"),
    path("s/<slug:scope>/notices/", notices.Notices.as_view(), name="notices"),
    path("s/<slug:scope>/notices/refresh/", notices.Refresh.as_view(), name="notices-refresh"),
    path("s/<slug:scope>/record-checks/", notices.RecordChecks.as_view(), name="record-checks"),
    path("notices/<uuid:pk>/seen/", notices.MarkSeen.as_view(), name="notice-seen"),
    path("s/<slug:scope>/digest/", digest.DigestPage.as_view(), name="digest"),
    path("s/<slug:scope>/digest/edit/", digest.EditDigest.as_view(), name="digest-edit"),
    path("s/<slug:scope>/digest/send/", digest.SendDigest.as_view(), name="digest-send"),
]

MENU = [
    MenuEntry(Group.START, _("Today"), "today", order=11),
    MenuEntry(Group.INSIGHT, _("Early warnings"), "notices", order=10),
    MenuEntry(Group.INSIGHT, _("Control charts"), "control-chart", order=20),
    MenuEntry(Group.INSIGHT, _("First-pass yield"), "yield", order=30),
    MenuEntry(Group.INSIGHT, _("Fit-up forecast"), "fit-up", order=40, only="project", used=uses.joints),
    MenuEntry(Group.INSIGHT, _("Record checks"), "record-checks", order=50, roles=ENGINEERS),
    MenuEntry(Group.SETUP, _("Daily digest"), "digest", order=80),
]

PANELS = [
    Panel("scope", "insight/panel.html", lambda page: {}, order=0),
    Panel("storey", "kit/section.html", today.storey_panel, order=5),
    Buttons("mould", charts.mould_button),
    Buttons(("storey", "storey-site"), fit_up.storey_button),
    Buttons("joint", fit_up.joint_button),
]
