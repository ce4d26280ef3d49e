from django.urls import path

from inspections.pages.kit import Buttons, Panel
from inspections.pages.start import guide, orders, preparing, who

urlpatterns = [
    path("start/", who.Start.as_view(), name="start"),
    path("s/<slug:scope>/first-steps/", guide.FirstSteps.as_view(), name="first-steps"),
    path("s/<slug:scope>/first-steps/next/", guide.NextStep.as_view(), name="next-step"),
    path("s/<slug:scope>/orders/new/", orders.NewOrder.as_view(), name="order-new"),
    path("s/<slug:scope>/types/lacking/", preparing.TypesLacking.as_view(), name="types-lacking"),
    path("s/<slug:scope>/moulds/proposed/", preparing.ProposedMoulds.as_view(), name="moulds-proposed"),
    path("s/<slug:scope>/materials/needed/", preparing.LotsNeeded.as_view(), name="lots-needed"),
]

PANELS = [
    Buttons("import", guide.onward_from_import),
    Buttons(("scope", "pieces", "imports"), orders.order_button),
    Buttons(("pieces", "moulds", "materiallots", "batches"), preparing.buttons),
    Panel("batch", "start/unnamed_lots.html", preparing.unnamed_lots, order=1),
]
