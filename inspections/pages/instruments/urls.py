from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.pages.attachments.views import files_panel
from inspections.pages.instruments import views
from inspections.pages.kit import Adder, Group, MenuEntry
from inspections.register.models import Instrument
from inspections.workflows.instruments import KEEPERS

urlpatterns = [
    path("s/<slug:scope>/instruments/", views.Instruments.as_view(), name="instruments"),
    path("s/<slug:scope>/instruments/new/", views.NewInstrument.as_view(), name="instrument-new"),
    path("instruments/<uuid:pk>/", views.InstrumentPage.as_view(), name="instrument"),
    path("instruments/<uuid:pk>/edit/", views.EditInstrument.as_view(), name="instrument-edit"),
    path("instruments/<uuid:pk>/calibrate/", views.NewCalibration.as_view(), name="calibration-new"),
    path("calibrations/<uuid:pk>/withdraw/", views.WithdrawCalibration.as_view(), name="calibration-withdraw"),
]

MENU = [MenuEntry(Group.LAB, _("Instruments"), "instruments", order=50)]
PANELS = [files_panel("instrument")]

ADDERS = [Adder(Instrument, "instrument-new", _("Add an instrument"), KEEPERS)]
