from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.pages import uses
from inspections.pages.attachments.views import files_panel
from inspections.pages.factory import (
    batch_forms,
    batches,
    curing,
    deliveries,
    moulds,
    pieces,
    plate_lots,
    plates,
    setup,
    traces,
)
from inspections.pages.kit import Buttons, Group, MenuEntry, Page, Panel
from inspections.pages.sheets.panels import subject_panels


def _collection(
    folder: str, names: tuple[str, str], listing: type[Page], new: type[Page], one: type[Page]
) -> list[URLPattern]:
    return [
        path(f"s/<slug:scope>/{folder}/", listing.as_view(), name=names[0]),
        path(f"s/<slug:scope>/{folder}/new/", new.as_view(), name=f"{names[1]}-new"),
        path(f"{folder}/<uuid:pk>/", one.as_view(), name=names[1]),
    ]


def _acts(folder: str, name: str, acts: dict[str, type[Page]]) -> list[URLPattern]:
    return [path(f"{folder}/<uuid:pk>/{act}/", page.as_view(), name=f"{name}-{act}") for act, page in acts.items()]


urlpatterns = [
    *_collection("moulds", ("moulds", "mould"), moulds.MouldList, moulds.NewMould, moulds.MouldPage),
    *_acts(
        "moulds", "mould", {"edit": moulds.EditMould, "withdraw": moulds.WithdrawMould, "return": moulds.ReturnMould}
    ),
    *_collection("plates", ("embeddedplates", "embeddedplate"), plates.PlateList, plates.NewPlates, plates.PlatePage),
    *_collection(
        "plate-lots",
        ("platelots", "platelot"),
        plate_lots.PlateLotList,
        plate_lots.NewPlateLot,
        plate_lots.PlateLotPage,
    ),
    *_collection("batches", ("batches", "batch"), batches.BatchList, batch_forms.NewBatch, batches.BatchPage),
    *_acts(
        "batches",
        "batch",
        {
            "edit": batch_forms.EditBatch,
            "materials": batch_forms.ChooseMaterials,
            "pieces": batch_forms.AddPieces,
            "pour": batch_forms.Pour,
            "curing": curing.EnterCuring,
            "demould": batch_forms.DemouldBatch,
            "release": batch_forms.ReleaseBatch,
        },
    ),
    *_acts("castings", "casting", {"remove": batch_forms.RemovePiece}),
    *_acts(
        "pieces",
        "piece",
        {
            "plates": plates.FitPlates,
            "plate-lot": plate_lots.FitPlateLot,
            "demould": pieces.DemouldPiece,
            "first": pieces.AcceptFirstPiece,
            "release": pieces.ReleasePiece,
            "refer": pieces.Refer,
            "recast": pieces.Recast,
        },
    ),
    *_collection(
        "deliveries",
        ("deliveries", "delivery"),
        deliveries.DeliveryList,
        deliveries.NewDelivery,
        deliveries.DeliveryPage,
    ),
    *_acts(
        "deliveries",
        "delivery",
        {"edit": deliveries.EditDelivery, "load": deliveries.LoadPieces, "dispatch": deliveries.Dispatch},
    ),
    *_acts("delivery-items", "deliveryitem", {"unload": deliveries.Unload}),
    *_collection(
        "paper-entries", ("paperentries", "paperentry"), setup.PaperEntryList, setup.NewPaperEntry, setup.PaperEntryPage
    ),
    path("traces/<uuid:pk>/", traces.Trace.as_view(), name="trace"),
    *_acts("traces", "trace", {"hold": traces.HoldAll, "lift": traces.LiftAll}),
    path("labels/<uuid:pk>/", traces.Labels.as_view(), name="labels"),
    path("s/<slug:scope>/early-releases/", traces.WatchList.as_view(), name="early-releases"),
    path("s/<slug:scope>/hold-points/", setup.HoldPoints.as_view(), name="factory-hold-points"),
]

MENU = [
    MenuEntry(Group.FACTORY, _("Moulds"), "moulds", 10, only="factory"),
    MenuEntry(Group.FACTORY, _("Embedded plates"), "embeddedplates", 20, only="factory", used=uses.plates),
    MenuEntry(Group.FACTORY, _("Batches"), "batches", 5, only="factory"),
    MenuEntry(Group.FACTORY, _("Deliveries"), "deliveries", 40, only="factory"),
    MenuEntry(Group.FACTORY, _("Early releases"), "early-releases", 50, only="factory"),
    MenuEntry(Group.REGISTER, _("Batches"), "batches", 60, only="project", used=uses.own_factory),
    MenuEntry(Group.REGISTER, _("Early releases"), "early-releases", 61, only="project", used=uses.own_factory),
    MenuEntry(Group.SITE, _("Deliveries"), "deliveries", 25, only="project", used=uses.own_factory),
    MenuEntry(Group.SETUP, _("Pieces made earlier"), "paperentries", 60),
    MenuEntry(Group.SETUP, _("Factory hold points"), "factory-hold-points", 61, only="factory", roles=ENGINEERS),
]

_INSPECTED = ("mould", "embeddedplate", "batch", "delivery")
PANELS = [
    *subject_panels(*_INSPECTED),
    files_panel(*_INSPECTED, "paperentry"),
    Panel("piece", "factory/piece.html", pieces.life, order=5),
    Panel("scope", "kit/section.html", traces.held_pieces, order=5),
    Buttons("piece", pieces.buttons),
    Buttons("storey", traces.storey_labels),
    Buttons(("materiallot", "mould", "batch", "instrument"), traces.trace_button),
]
