from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.pages.home import history, members, settings, views
from inspections.pages.kit import Group, MenuEntry

urlpatterns = [
    path("", views.Scopes.as_view(), name="scopes"),
    path("projects/new/", settings.NewProject.as_view(), name="project-new"),
    path("factories/new/", settings.NewFactory.as_view(), name="factory-new"),
    path("s/<slug:scope>/", views.Home.as_view(), name="scope"),
    path("s/<slug:scope>/search/", views.Search.as_view(), name="search"),
    path("s/<slug:scope>/settings/", settings.Settings.as_view(), name="settings"),
    path("s/<slug:scope>/settings/edit/", settings.EditSettings.as_view(), name="settings-edit"),
    path("s/<slug:scope>/suppliers/new/", settings.NewSupplier.as_view(), name="supplier-new"),
    path("s/<slug:scope>/members/", members.Members.as_view(), name="members"),
    path("s/<slug:scope>/members/add/", members.AddMember.as_view(), name="member-add"),
    path("s/<slug:scope>/members/new/", members.NewMember.as_view(), name="member-new"),
    path("s/<slug:scope>/members/remove/", members.RemoveMember.as_view(), name="member-remove"),
    path("s/<slug:scope>/members/vouch/", members.Vouch.as_view(), name="member-vouch"),
    path("s/<slug:scope>/members/link/", members.RenewLink.as_view(), name="member-link"),
    path("s/<slug:scope>/ledger/", history.Ledger.as_view(), name="ledger"),
    path("s/<slug:scope>/conflicts/", history.Conflicts.as_view(), name="conflicts"),
    path("conflicts/<uuid:pk>/", history.ConflictPage.as_view(), name="conflictingwrite"),
]

MENU = [
    MenuEntry(Group.START, _("Overview"), "scope", order=10),
    MenuEntry(Group.SETUP, _("Settings"), "settings", order=10),
    MenuEntry(Group.SETUP, _("Members"), "members", order=11),
    MenuEntry(Group.SETUP, _("Ledger"), "ledger", order=90),
]
