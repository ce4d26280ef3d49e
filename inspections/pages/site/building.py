"""The building view, and the lots that are yet to be opened."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import Count, Q
from django.utils.translation import gettext_lazy as _

from inspections.acceptance.proposals import Proposal, building_to_begin, proposed_on
from inspections.core.access import ENGINEERS
from inspections.core.wording import say
from inspections.pages.kit import Action, Badge, Page, PostAction
from inspections.pages.site.records import SECTION
from inspections.register.models import Building, Piece, Stage, Storey
from inspections.sheets.models import Finding, Hold
from inspections.site.models import BraceRemoval, Joint
from inspections.site.models.field_record import IN_FORCE
from inspections.workflows.lots import open_lot

# A piece's look in the view: its class in the stylesheet, which also gives it a sign, and its label.
LOOKS = {
    "planned": _("Not yet delivered"),
    "factory": _("In the factory"),
    "shipped": _("Shipped"),
    "received": _("Received"),
    "installed": _("Installed"),
    "trouble": _("Held, returned or with an open finding"),
}
_LOOK_OF_STAGE: dict[str, str] = {
    Stage.CAST: "factory",
    Stage.DEMOULDED: "factory",
    Stage.RELEASED: "factory",
    Stage.RETURNED: "trouble",
}


@dataclass(frozen=True)
class Level:
    storey: Storey
    stage: Badge
    pieces: list[dict[str, Any]]
    joints: int
    closed: int


def _stage(stages: Counter[str], joints: int, closed: int, unbraced: bool) -> Badge:
    if stages and stages[Stage.INSTALLED] == stages.total():
        if unbraced:
            return Badge(_("Braces removed"), "good")
        return Badge(_("Joints closed"), "good") if 0 < joints == closed else Badge(_("Connecting"), "info")
    for reached, label in (
        ([Stage.INSTALLED], _("Installing")),
        ([Stage.RECEIVED, Stage.SHIPPED], _("Arriving")),
        (_LOOK_OF_STAGE, _("In the factory")),
    ):
        if any(stages[stage] for stage in reached):
            return Badge(label, "wait" if reached is _LOOK_OF_STAGE else "info")
    return Badge(_("Not yet delivered"))


def levels(building: Building) -> list[Level]:
    """From the top down."""
    troubled = set(Finding.objects.filter(scope=building.scope_id, closed_at=None).values_list("subject", flat=True))
    troubled |= set(Hold.objects.filter(scope=building.scope_id, lifted_at=None).values_list("subject", flat=True))
    parts = Joint.objects.filter(storey__building=building).order_by().values_list("position", "pk", "nodes")
    owners = {position for position, joint, node in parts if joint in troubled or node in troubled}
    pieces = Piece.objects.filter(position__storey__building=building, fills_position=True)
    on_storey: dict[UUID, list[dict[str, Any]]] = defaultdict(list)
    for pk, code, stage, place, storey_id in pieces.values_list("pk", "code", "stage", "position", "position__storey"):
        look = "trouble" if pk in troubled or place in owners else _LOOK_OF_STAGE.get(stage, stage)
        cell = {"pk": pk, "code": code, "short": code.rpartition("-")[2][-8:], "stage": stage, "look": look}
        on_storey[storey_id].append(cell | {"label": LOOKS[look]})
    joints = Joint.objects.filter(storey__building=building, omitted_reason="").order_by().values_list("storey")
    closed = Count("pk", filter=Q(closures__withdrawn_reason=""), distinct=True)
    counts = {pk: (total, done) for pk, total, done in joints.annotate(all=Count("pk", distinct=True), closed=closed)}
    removals = BraceRemoval.objects.filter(IN_FORCE, storey__building=building, section="")
    unbraced = set(removals.values_list("storey", flat=True))
    found = []
    for storey in building.storeys.order_by("-order"):
        cells, progress = on_storey[storey.pk], counts.get(storey.pk, (0, 0))
        reached = _stage(Counter(cell["stage"] for cell in cells), *progress, storey.pk in unbraced)
        found.append(Level(storey, reached, cells, *progress))
    return found


def _one_building(page: Page, usual: Building | None = None) -> dict[str, Any]:
    buildings = list(Building.objects.filter(scope=page.scope))
    chosen = next((one for one in buildings if one.code == page.request.GET.get("building")), usual)
    return {"buildings": buildings, "building": chosen or next(iter(buildings), None)}


class BuildingView(Page):
    template_name = "site/building.html"
    only = "project"
    section = SECTION
    title = _("Building view")
    intro = _("Choose a storey for its joints, bolts, mortar and lots, or a piece for its history.")

    def actions(self) -> Iterable[Action | None]:
        return [Action(_("Proposed lots"), self.url("lots-proposed"))]

    def context(self) -> dict[str, Any]:
        shown = _one_building(self)
        return shown | {"levels": levels(shown["building"]) if shown["building"] else [], "looks": LOOKS}


def open_button(page: Page, proposal: Proposal) -> Action | None:
    name = f"{say(proposal.plan.name)} {proposal.section}".strip()
    url = page.url("lot-open-proposed", proposal.storey.pk, kind=proposal.plan.key, section=proposal.section)
    return page.action(_("Open the lot: %(name)s") % {"name": name}, url, ENGINEERS, post=True)


class ProposedLots(Page):
    template_name = "site/proposed.html"
    only = "project"
    section = "lots"
    title = _("Proposed lots")
    intro = _("One of each kind for every storey, or for each of its work sections. Opening a lot draws its samples.")

    def context(self) -> dict[str, Any]:
        shown = _one_building(self, building_to_begin(self.scope))
        proposals = proposed_on(self.scope, Storey.objects.filter(building=shown["building"]))
        return shown | {"proposals": [(one, [open_button(self, one)]) for one in proposals]}


class OpenProposedLot(PostAction):
    model = Storey
    roles = ENGINEERS

    def perform(self) -> object:
        asked = {name: self.request.GET.get(name, "") for name in ("kind", "section")}
        return open_lot(
            self.record.scope, by=self.user, storey=self.record, kind=asked["kind"], section=asked["section"]
        )


def lots_buttons(page: Page) -> list[Action]:
    return [Action(_("Proposed lots"), page.url("lots-proposed"))] if page.scope.is_project else []
