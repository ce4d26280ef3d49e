"""The steps of a storey's work, each of which has one screen in the pages and in the app."""

from django.utils.translation import gettext_lazy as _

from inspections.site.sleeves import STARTER_BARS

RECEIVING, INSTALLING, BOLTS, GROUTING, JOINTS = "receiving", "installation", "bolts", "grouting", "concealed"
# In the order of the work. But for the bolts, each is named after the stage of its sheets.
STEPS = {
    RECEIVING: _("Receiving"),
    "receiving-size": _("Sizes of drawn pieces"),
    "pieces-lot": _("Checks on the lot of pieces"),
    STARTER_BARS: _("Starter bars"),
    INSTALLING: _("Installing the pieces"),
    "survey": _("Survey"),
    BOLTS: _("Bolts"),
    "weld": _("Welds"),
    GROUTING: _("Grouting"),
    "core-fill": _("Filling the cores"),
    "protection": _("Protecting the steel"),
    JOINTS: _("Inspect and close joints"),
    "cast-joint": _("Cast joints"),
    "sealing": _("Sealing"),
    "covering": _("Covering the nodes"),
    "core-test": _("Testing the cores"),
}
