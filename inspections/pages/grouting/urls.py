from django.urls import path

from inspections.pages.grouting import reports, supervision, work
from inspections.pages.kit import Buttons, Panel

urlpatterns = [
    path("shifts/<uuid:pk>/mixes/now/", work.MixNow.as_view(), name="groutmix-now"),
    path("shifts/<uuid:pk>/mixes/new/", work.EnterMix.as_view(), name="groutmix-new"),
    path("pieces/<uuid:pk>/grout/start/", work.StartNow.as_view(), name="grouting-start"),
    path("pieces/<uuid:pk>/grout/finish/", work.Finished.as_view(), name="grouting-finish"),
    path("pieces/<uuid:pk>/fullness/", reports.RecordFullness.as_view(), name="fullnesstest-new"),
    path("material-lots/<uuid:pk>/joint-tests/new/", reports.FileJointTest.as_view(), name="jointtest-new"),
    path("shifts/<uuid:pk>/stand-by/", supervision.RecordStandBy.as_view(), name="standby-new"),
    path("shifts/<uuid:pk>/stand-by/own/", supervision.StandByMyself.as_view(), name="standby-own"),
    path("storeys/<uuid:pk>/joints/accept/", supervision.AcceptJoints.as_view(), name="concealedacceptance-new"),
]

PANELS = [
    Panel("shift", "site/grouting.html", work.shift_panel, order=10),
    Panel("shift", "kit/section.html", supervision.stand_by_panel, order=15),
    Panel("shift", "kit/section.html", work.mixes_panel, order=30),
    Panel("piece", "kit/section.html", reports.fullness_panel, order=46),
    Panel("materiallot", "kit/section.html", reports.joint_tests_panel, order=35),
    Panel("storey-site", "kit/section.html", supervision.acceptances_panel, order=10),
    Buttons("grouting-new", work.piece_buttons),
]
