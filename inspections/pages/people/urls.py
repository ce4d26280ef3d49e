from django.urls import path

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
