from django.urls import path

from inspections.documents.kind import kinds
from inspections.pages.kit import Buttons, Panel
from inspections.pages.office_templates import panels, views

urlpatterns = [
    path("s/<slug:scope>/office-templates/", views.Templates.as_view(), name="officetemplates"),
    path("s/<slug:scope>/office-templates/new/", views.Upload.as_view(), name="officetemplate-new"),
    path("office-templates/<uuid:pk>/", views.TemplatePage.as_view(), name="officetemplate"),
    path("office-templates/<uuid:pk>/blank/", views.Download.as_view(), name="officetemplate-blank"),
    path("office-templates/<uuid:pk>/correct/", views.Correct.as_view(), name="officetemplate-correct"),
    path("office-templates/<uuid:pk>/confirm/", views.Confirm.as_view(), name="officetemplate-confirm"),
    path("office-templates/<uuid:pk>/retire/", views.Retire.as_view(), name="officetemplate-retire"),
    path("office-templates/<uuid:pk>/share/", views.Share.as_view(), name="officetemplate-share"),
    path("office-templates/<uuid:pk>/documents/", views.Make.as_view(), name="officetemplate-document"),
]

_RECORD_PAGES = sorted({str(kind.model._meta.model_name) for kind in kinds().values()})

PANELS = [
    Buttons(("documents", "exports"), panels.to_templates),
    Panel(_RECORD_PAGES, "office_templates/panel.html", panels.of_record, order=41),
]
