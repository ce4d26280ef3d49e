from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Organisation
from inspections.pages.kit import Adder
from inspections.pages.people import views

urlpatterns = [
    path("people/", views.People.as_view(), name="people"),
    path("people/new/", views.NewPerson.as_view(), name="person-new"),
    path("people/<int:pk>/", views.Person.as_view(), name="person"),
    path("people/<int:pk>/edit/", views.EditPerson.as_view(), name="person-edit"),
    path("people/<int:pk>/password/", views.ResetPassword.as_view(), name="person-password"),
    path("people/<int:pk>/disable/", views.Disable.as_view(), name="person-disable"),
    path("people/<int:pk>/enable/", views.Enable.as_view(), name="person-enable"),
    path("people/<int:pk>/outbox/revoke/", views.RevokeOutbox.as_view(), name="person-outbox-revoke"),
    path("organisations/", views.Organisations.as_view(), name="organisations"),
    path("organisations/new/", views.SaveOrganisation.as_view(), name="organisation-new"),
    path("organisations/<uuid:pk>/edit/", views.SaveOrganisation.as_view(), name="organisation-edit"),
]

_KINDS = {
    "contractor": Organisation.Kind.CONTRACTOR,
    "subcontractor": Organisation.Kind.CONTRACTOR,
    "supervising_firm": Organisation.Kind.SUPERVISING_FIRM,
    "designer": Organisation.Kind.DESIGNER,
}
ADDERS = [
    Adder(
        Organisation,
        "organisation-new",
        _("Add an organisation"),
        starts_with={name: {"kind": kind} for name, kind in _KINDS.items()},
    )
]
