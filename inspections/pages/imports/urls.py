from django.urls import path
from django.utils.translation import pgettext_lazy

from inspections.pages.imports import views
from inspections.pages.kit.plugins import Buttons, Group, MenuEntry

urlpatterns = [
    path("s/<slug:scope>/imports/", views.Imports.as_view(), name="imports"),
    path("s/<slug:scope>/imports/new/", views.Upload.as_view(), name="import-new"),
    path("s/<slug:scope>/imports/template/", views.Template.as_view(), name="import-template"),
    path("imports/<uuid:pk>/", views.ImportPage.as_view(), name="import"),
    path("imports/<uuid:pk>/columns/", views.Columns.as_view(), name="import-columns"),
    path("imports/<uuid:pk>/answers/", views.Answers.as_view(), name="import-answers"),
    path("imports/<uuid:pk>/confirm/", views.Confirm.as_view(), name="import-confirm"),
    path("imports/<uuid:pk>/errors/", views.ErrorSheet.as_view(), name="import-errors"),
    path("imports/<uuid:pk>/file/", views.Original.as_view(), name="import-file"),
]

MENU = [MenuEntry(Group.REGISTER, pgettext_lazy("menu", "Import"), "imports", order=90)]
PANELS = [Buttons("pieces", views.import_button("schedule")), Buttons("sheets", views.import_button("readings"))]
