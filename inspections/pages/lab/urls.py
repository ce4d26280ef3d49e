from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.core.access import RECORDERS
from inspections.lab.models import MaterialKind, MaterialLot
from inspections.pages.attachments.views import files_panel
from inspections.pages.imports.views import import_button
from inspections.pages.kit import Adder, Buttons, Group, MenuEntry, Panel
from inspections.pages.lab import concrete_lots, in_place, materials, results, specimens, witness
from inspections.pages.sheets.panels import subject_panels

urlpatterns = [
    path("s/<slug:scope>/material-lots/", materials.MaterialLots.as_view(), name="materiallots"),
    path("s/<slug:scope>/material-lots/new/", materials.NewMaterialLot.as_view(), name="materiallot-new"),
    path("material-lots/<uuid:pk>/", materials.MaterialLotPage.as_view(), name="materiallot"),
    path("material-lots/<uuid:pk>/edit/", materials.EditMaterialLot.as_view(), name="materiallot-edit"),
    path("s/<slug:scope>/specimens-due/", specimens.Due.as_view(), name="specimens-due"),
    path("s/<slug:scope>/specimen-sets/", specimens.SpecimenSets.as_view(), name="specimensets"),
    path("s/<slug:scope>/specimen-sets/new/", specimens.NewSet.as_view(), name="specimenset-new"),
    path("specimen-sets/<uuid:pk>/", specimens.SetPage.as_view(), name="specimenset"),
    path("specimen-sets/<uuid:pk>/edit/", specimens.EditSet.as_view(), name="specimenset-edit"),
    path("specimen-sets/<uuid:pk>/witness/", witness.NameWitness.as_view(), name="specimenset-witness"),
    path("specimen-sets/<uuid:pk>/replace/", specimens.ReplaceSet.as_view(), name="specimenset-replace"),
    path("specimen-sets/<uuid:pk>/test/", results.RecordTest.as_view(), name="specimenset-test"),
    path("specimen-sets/<uuid:pk>/report/", results.FileReport.as_view(), name="specimenset-report"),
    path("specimen-sets/<uuid:pk>/lost/", results.RecordLoss.as_view(), name="specimenset-lost"),
    path("specimen-sets/<uuid:pk>/in-place/", in_place.RecordInPlaceTest.as_view(), name="specimenset-in-place"),
    path("in-place-tests/<uuid:pk>/review/", in_place.ReviewInPlaceTest.as_view(), name="inplacetest-review"),
    path("test-results/<uuid:pk>/review/", results.Review.as_view(), name="specimenresult-review"),
    path("test-results/<uuid:pk>/accept-late/", results.AcceptLate.as_view(), name="specimenresult-accept-late"),
    path("s/<slug:scope>/concrete-lots/", concrete_lots.ConcreteLots.as_view(), name="concretelots"),
    path("s/<slug:scope>/concrete-lots/new/", concrete_lots.NewConcreteLot.as_view(), name="concretelot-new"),
    path("concrete-lots/<uuid:pk>/", concrete_lots.ConcreteLotPage.as_view(), name="concretelot"),
]

MENU = [
    MenuEntry(Group.LAB, _("Tests due"), "specimens-due", order=10),
    MenuEntry(Group.LAB, _("Specimen sets"), "specimensets", order=20),
    MenuEntry(Group.LAB, _("Material lots"), "materiallots", order=30),
    MenuEntry(Group.LAB, _("Concrete lots"), "concretelots", order=40),
]

PANELS = [
    *subject_panels("materiallot"),
    Panel("materiallot", "kit/section.html", materials.standards_panel, order=20),
    Buttons(("specimensets", "specimens-due"), import_button("tests")),
    Panel("materiallot", "kit/section.html", materials.specimens_panel, order=40),
    files_panel("materiallot", "specimenset", "concretelot"),
]

ADDERS = [
    Adder(
        MaterialLot,
        "materiallot-new",
        _("Add a material lot"),
        RECORDERS,
        starts_with={"bolt_lot": {"kind": MaterialKind.BOLTS}},
    )
]
