from django.urls import path

from inspections.pages.kit import Buttons
from inspections.pages.plans import setup, views

urlpatterns = [
    path("storeys/<uuid:pk>/plan/", views.StoreyPlan.as_view(), name="storey-plan"),
    path("storeys/<uuid:pk>/plan/upload/", setup.UploadDrawing.as_view(), name="drawing-new"),
    path("storeys/<uuid:pk>/plan/copy/", setup.CopyPlan.as_view(), name="plan-copy"),
    path("storeys/<uuid:pk>/plan/from-model/", setup.FromModel.as_view(), name="plan-from-model"),
    path("drawings/<uuid:pk>/arrange/", setup.Arrange.as_view(), name="drawing-arrange"),
    path("drawings/<uuid:pk>/align/", setup.Align.as_view(), name="drawing-align"),
    path("drawings/<uuid:pk>/find-marks/", setup.FindMarks.as_view(), name="drawing-find-marks"),
    path("drawings/<uuid:pk>/pin/", views.PinFinding.as_view(), name="pin-new"),
    path("findings/<uuid:pk>/pin/", views.MovePin.as_view(), name="finding-pin"),
]

PANELS = [Buttons(("storey", "storey-site"), views.storey_buttons), Buttons("finding", views.finding_buttons, order=60)]
