from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.pages.kit import Group, MenuEntry
from inspections.pages.lots import editing, views
from inspections.pages.sheets.panels import subject_panels

urlpatterns = [
    path("s/<slug:scope>/lots/", views.Lots.as_view(), name="lots"),
    path("s/<slug:scope>/lots/new/", editing.NewLot.as_view(), name="lot-new"),
    path("lots/<uuid:pk>/", views.LotPage.as_view(), name="acceptancelot"),
    path("lots/<uuid:pk>/verdict/", views.LotVerdict.as_view(), name="lot-verdict"),
    path("lots/<uuid:pk>/edit/", editing.RenameLot.as_view(), name="lot-edit"),
    path("lots/<uuid:pk>/cancel/", editing.CancelLot.as_view(), name="lot-cancel"),
    path("lots/<uuid:pk>/accept/", editing.EndorseMatter.as_view(), name="lot-accept"),
    path("lots/<uuid:pk>/draw/", editing.DrawSamples.as_view(), name="lot-draw"),
    path("samples/<uuid:pk>/change/", editing.ChangeSample.as_view(), name="sample-change"),
]

MENU = [MenuEntry(Group.DOCUMENTS, _("Acceptance lots"), "lots", order=30, only="project")]

PANELS = subject_panels("acceptancelot")
