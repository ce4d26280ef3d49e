from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.documents.kind import kinds
from inspections.pages.attachments.views import files_panel
from inspections.pages.documents import acts, exports, panels, seal, views
from inspections.pages.kit import Buttons, Group, MenuEntry, Panel

urlpatterns = [
    path("s/<slug:scope>/documents/", views.Documents.as_view(), name="documents"),
    path("s/<slug:scope>/documents/new/", acts.Make.as_view(), name="document-new"),
    path("s/<slug:scope>/documents/awaiting/", views.Awaiting.as_view(), name="documents-awaiting"),
    path("documents/<uuid:pk>/", views.DocumentPage.as_view(), name="document"),
    path("documents/<uuid:pk>/sign/", acts.Sign.as_view(), name="document-sign"),
    path("documents/<uuid:pk>/return/", acts.SendBack.as_view(), name="document-return"),
    path("documents/<uuid:pk>/withdraw/", acts.Withdraw.as_view(), name="document-withdraw"),
    path("documents/<uuid:pk>/scan/", acts.RecordScan.as_view(), name="document-scan"),
    path("document-files/<uuid:pk>/", views.Download.as_view(), name="storedfile"),
    path("status/<uuid:token>/", views.public_status, name="document-status"),
    path("s/<slug:scope>/exports/", exports.Exports.as_view(), name="exports"),
    path("exports/<uuid:pk>/", exports.ExportPage.as_view(), name="export"),
    path("s/<slug:scope>/papers/new/", exports.FilePaper.as_view(), name="paper-new"),
    path("papers/<uuid:pk>/", exports.PaperPage.as_view(), name="paper"),
    path("s/<slug:scope>/seal/", seal.SealPage.as_view(), name="seals"),
    path("s/<slug:scope>/seal/new/", seal.SetSeal.as_view(), name="seal-new"),
    path("seals/<uuid:pk>/certificate/", seal.Certificate.as_view(), name="seal"),
]

MENU = [
    MenuEntry(Group.DOCUMENTS, _("Awaiting my signature"), "documents-awaiting", order=70),
    MenuEntry(Group.DOCUMENTS, _("Documents"), "documents", order=71),
    MenuEntry(Group.DOCUMENTS, _("Dossier and workbook"), "exports", order=72, only="project"),
    MenuEntry(Group.SETUP, _("Seal"), "seals", order=80),
]

# A record's page is named after its model, so every kind of document gets its buttons with no more said.
_RECORD_PAGES = sorted({str(kind.model._meta.model_name) for kind in kinds().values()})

PANELS = [
    Panel(_RECORD_PAGES, "documents/panel.html", panels.of_record, order=40),
    Panel("exports", "documents/panel.html", panels.summaries, order=60),
    Buttons("lots", panels.to_summaries),
    Buttons("acceptancelot", panels.to_documents),
    files_panel("paper"),
]
