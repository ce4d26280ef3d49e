"""The ways into the tablet app, whose own routes are in inspections.tablet."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, RECORDERS
from inspections.pages.kit import Action, Buttons, Group, MenuEntry, Page

urlpatterns: list[Any] = []


def _open_on_tablet(page: Page) -> list[Action | None]:
    return [page.action(_("Inspect on the tablet"), reverse("tablet", query={"s": page.record.pk}), RECORDERS)]


MENU = [
    MenuEntry(Group.TABLET, _("Tablet app"), "tablet", order=70, roles=RECORDERS, scoped=False),
    MenuEntry(Group.SETUP, _("Set up a tablet"), "tablet-setup", order=80, roles=RECORDERS, scoped=False),
    MenuEntry(Group.SETUP, _("Import an outbox"), "tablet-import", order=81, roles=ENGINEERS, scoped=False),
]
PANELS = [Buttons(("piece", "mould", "embeddedplate", "batch", "joint", "node"), _open_on_tablet, order=10)]
