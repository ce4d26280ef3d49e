from django.urls import path
from django.utils.translation import gettext_lazy as _

from inspections.pages.kit import Group, MenuEntry
from inspections.pages.standards import browsing, confirming, decisions, packs

urlpatterns = [
    path("s/<slug:scope>/standards/", browsing.Standards.as_view(), name="standards"),
    path("s/<slug:scope>/standards/pack/", browsing.Standard.as_view(), name="standard"),
    path("s/<slug:scope>/standards/rules/", browsing.Rules.as_view(), name="standard-rules"),
    path("s/<slug:scope>/standards/load/", packs.LoadPack.as_view(), name="companypack-new"),
    path("s/<slug:scope>/standards/use/", packs.UsePack.as_view(), name="standard-use"),
    path("company-packs/<uuid:pk>/file/", packs.PackFile.as_view(), name="companypack-file"),
    path("s/<slug:scope>/rules-to-confirm/", decisions.ToConfirm.as_view(), name="rules-to-confirm"),
    path("s/<slug:scope>/rules-to-confirm/table/", confirming.ConfirmTable.as_view(), name="table-confirm"),
    path("s/<slug:scope>/rules-to-confirm/reuse/", confirming.ReuseConfirmations.as_view(), name="tables-reuse"),
    path("s/<slug:scope>/limits/", decisions.Decisions.as_view(), name="ruleoverrides"),
    path("s/<slug:scope>/limits/new/", decisions.Decide.as_view(), name="ruleoverride-new"),
]

MENU = [
    MenuEntry(Group.SETUP, _("Standards"), "standards", order=20),
    MenuEntry(Group.SETUP, _("Rules to confirm"), "rules-to-confirm", order=21),
    MenuEntry(Group.SETUP, _("Own limits"), "ruleoverrides", order=22),
]
