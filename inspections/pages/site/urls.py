from django.apps import apps
from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.pages import uses
from inspections.pages.attachments.views import files_panel
from inspections.pages.imports.views import import_button
from inspections.pages.kit import Buttons, Group, MenuEntry, Panel
from inspections.pages.sheets.panels import subject_panels
from inspections.pages.site import (
    bolting,
    building,
    gate,
    joints,
    keypad,
    lorries,
    mortar,
    nodes,
    pieces,
    storey,
    water,
    work,
)
from inspections.pages.site.records import withdrawal_of
from inspections.site.models import FieldRecord

_FIELD_RECORDS = [model for model in apps.get_app_config("site").get_models() if issubclass(model, FieldRecord)]

urlpatterns = [
    path("s/<slug:scope>/site/", building.BuildingView.as_view(), name="building-view"),
    path("s/<slug:scope>/lots/proposed/", building.ProposedLots.as_view(), name="lots-proposed"),
    path("storeys/<uuid:pk>/lots/open/", building.OpenProposedLot.as_view(), name="lot-open-proposed"),
    path("storeys/<uuid:pk>/site/", storey.StoreySite.as_view(), name="storey-site"),
    path("storeys/<uuid:pk>/work/", work.StoreyStep.as_view(), name="storey-work"),
    path("storeys/<uuid:pk>/sample/", work.DrawSample.as_view(), name="storey-draw"),
    path("storeys/<uuid:pk>/bolts/", keypad.StoreyBolts.as_view(), name="storey-bolts"),
    path("storeys/<uuid:pk>/materials/new/", storey.NameMaterial.as_view(), name="materialuse-new"),
    path("storeys/<uuid:pk>/braces/remove/", storey.RemoveBraces.as_view(), name="braceremoval-new"),
    path("s/<slug:scope>/receiving/", pieces.Receiving.as_view(), name="receiving"),
    path("deliveries/<uuid:pk>/receiving/", pieces.DeliveryReceiving.as_view(), name="delivery-receiving"),
    path("storeys/<uuid:pk>/receiving/", gate.StoreyReceiving.as_view(), name="storey-receiving"),
    path("s/<slug:scope>/receiving/unplaced/", gate.UnplacedReceiving.as_view(), name="unplaced-receiving"),
    path("lorries/<uuid:pk>/", lorries.LorryPage.as_view(), name="lorry"),
    path("lorries/<uuid:pk>/certificate/", lorries.FileCertificate.as_view(), name="lorry-certificate"),
    path("lorries/<uuid:pk>/correct/", lorries.CorrectLorry.as_view(), name="lorry-correct"),
    path("pieces/<uuid:pk>/label/", lorries.TieLabel.as_view(), name="makerlabel-new"),
    path("pieces/<uuid:pk>/accept/", pieces.AcceptPiece.as_view(), name="reception-new"),
    path("pieces/<uuid:pk>/return/", pieces.ReturnPiece.as_view(), name="reception-return"),
    path("positions/<uuid:pk>/install/", pieces.InstallPiece.as_view(), name="installation-new"),
    path("pieces/<uuid:pk>/grout/", pieces.GroutPiece.as_view(), name="grouting-new"),
    path("storeys/<uuid:pk>/joints/set-up/", joints.LayOut.as_view(), name="joints-lay-out"),
    path("storeys/<uuid:pk>/joints/copy/", joints.CopyLayout.as_view(), name="joints-copy"),
    path("storeys/<uuid:pk>/nodes/torque-document/", joints.NameTorqueDocument.as_view(), name="nodes-torque-document"),
    path("joints/<uuid:pk>/", joints.JointPage.as_view(), name="joint"),
    path("joints/<uuid:pk>/close/", joints.CloseJoint.as_view(), name="jointclosure-new"),
    path("joints/<uuid:pk>/omit/", joints.OmitJoint.as_view(), name="joint-omit"),
    path("nodes/<uuid:pk>/", nodes.NodePage.as_view(), name="node"),
    path("nodes/<uuid:pk>/edit/", nodes.EditNode.as_view(), name="node-edit"),
    path("nodes/<uuid:pk>/threads/", nodes.CountThreads.as_view(), name="nodecount-threads"),
    path("nodes/<uuid:pk>/tails/", nodes.CountTails.as_view(), name="nodecount-tails"),
    path("s/<slug:scope>/bolts/", bolting.Bolts.as_view(), name="bolts"),
    path("s/<slug:scope>/bolts/basis/", bolting.ChooseBasis.as_view(), name="boltingrules-new"),
    path("bolt-lots/<uuid:pk>/coefficient/", bolting.TestCoefficient.as_view(), name="coefficienttest-new"),
    path("storeys/<uuid:pk>/nodes/bolt-lot/", bolting.ChooseBoltLot.as_view(), name="nodes-bolt-lot"),
    path("storeys/<uuid:pk>/nodes/draw/", bolting.DrawNodes.as_view(), name="nodes-draw"),
    path("storeys/<uuid:pk>/shifts/new/", mortar.NewShift.as_view(), name="shift-new"),
    path("shifts/<uuid:pk>/", mortar.ShiftPage.as_view(), name="shift"),
    path("shifts/<uuid:pk>/sets/take/", mortar.TakeSet.as_view(), name="shift-set"),
    path("shifts/<uuid:pk>/withdraw/", mortar.CancelShift.as_view(), name="shift-cancel"),
    path("s/<slug:scope>/water-tests/", water.WaterLots.as_view(), name="waterlots"),
    path("s/<slug:scope>/water-tests/plan/", water.PlanWaterLots.as_view(), name="waterlot-new"),
    path("water-tests/<uuid:pk>/", water.WaterLotPage.as_view(), name="waterlot"),
    path("water-tests/<uuid:pk>/spray/", water.NewSprayTest.as_view(), name="spraytest-new"),
    path("water-tests/<uuid:pk>/withdraw/", water.CancelWaterLot.as_view(), name="waterlot-cancel"),
    *(
        path(f"site-records/{name}/<uuid:pk>/withdraw/", withdrawal_of(model), name=f"{name}-withdraw")
        for model in _FIELD_RECORDS
        if (name := model._meta.model_name)
    ),
]

MENU = [
    MenuEntry(Group.SITE, _("Building view"), "building-view", order=10, only="project"),
    MenuEntry(Group.SITE, _("Receiving"), "receiving", order=20, only="project"),
    MenuEntry(Group.SITE, _("High-strength bolts"), "bolts", order=30, only="project", used=uses.bolts),
    MenuEntry(Group.SITE, _("Water tests"), "waterlots", order=40, only="project", used=uses.water_tests),
]

PANELS = [
    Panel("piece", "kit/section.html", pieces.piece_panel, order=6),
    Panel("materiallot", "kit/section.html", bolting.coefficient_panel, order=30),
    Buttons("delivery", pieces.delivery_buttons),
    Buttons("storey", storey.storey_buttons),
    Buttons("lots", building.lots_buttons),
    Buttons("bolts", import_button("torque")),
    *subject_panels("lorry", "joint", "node", "shift", "waterlot"),
    files_panel("lorry", "joint", "node", "shift", "waterlot"),
]
