from typing import Any

from django.db.models import Count
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.acceptance.models import AcceptanceLot
from inspections.core.models import Role, Scope, Subject
from inspections.core.people import needs_first_run
from inspections.core.wording import say
from inspections.documents.queries import contradicted
from inspections.pages.context import Site
from inspections.pages.findings.views import FINDING_COLUMNS
from inspections.pages.kit import Action, Column, Link, ListPage, Page, Table
from inspections.pages.kit.names import standard_name
from inspections.pages.lots.views import LOT_COLUMNS
from inspections.pages.sheets.views import SHEET_COLUMNS
from inspections.pages.start.guide import way_ahead
from inspections.register.models import Stage
from inspections.register.models.pieces import stage_label
from inspections.register.queries import current_pieces, pack_of
from inspections.sheets.models import Finding, Sheet

RECENT = 6


class Scopes(Page):
    template_name = "home/scopes.html"
    title = gettext_lazy("Projects and factories")

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not request.user.is_authenticated and needs_first_run():
            return redirect("setup")
        return super().dispatch(request, *args, **kwargs)

    def actions(self) -> list[Action]:
        if not self.user.is_superuser:
            return []
        is_empty = not Scope.objects.exists()
        return [
            *[Action(_("Start from who you are"), reverse("start"), primary=True)] * is_empty,
            Action(_("New project"), reverse("project-new"), primary=not is_empty),
            Action(_("New factory"), reverse("factory-new")),
        ]

    def context(self) -> dict[str, Any]:
        scopes = Scope.objects.all() if self.user.is_superuser else Scope.objects.visible_to(self.user)
        columns = [
            Column(_("Name"), self._way_in),
            Column(_("Code"), "code"),
            Column(_("Kind"), "kind"),
            Column(_("Standard"), lambda scope: standard_name(scope.standard)),
            Column(
                _("Your roles"), lambda scope: [Role(role).label for role in sorted(self.user.roles.get(scope.pk, ()))]
            ),
        ]
        empty = _("You are not a member of any project yet. Ask its quality engineer to add you.")
        if self.user.is_superuser:
            empty = _("There is no factory or project yet.")
        return {"table": Table(columns, scopes.order_by("-kind", "code"), empty)}

    def _way_in(self, scope: Scope) -> Link:
        """An administrator who is no member may only choose the members."""
        return Link(scope.name, reverse("scope" if scope.pk in self.user.roles else "members", args=[scope.code]))


class Home(Page):
    template_name = "home/home.html"

    def get_title(self) -> str:
        return str(self.scope.name)

    def context(self) -> dict[str, Any]:
        scope = self.scope
        by_stage = dict(current_pieces(scope).order_by().values_list("stage").annotate(count=Count("*")))
        ours = not current_pieces(scope).filter(stage=Stage.PLANNED, factory=None).exists()
        findings = Finding.objects.in_scope(scope).filter(closed_at=None)
        sheets = Sheet.objects.in_scope(scope).select_related("subject").order_by("-created_at")
        lots = AcceptanceLot.objects.filter(scope=scope, cancelled_reason="").select_related("scope")
        recent_sheets, recent_lots = list(sheets[:RECENT]), list(lots.order_by("-created_at")[:RECENT])
        return {
            "intro": say(pack_of(scope).name),
            "contradicted": contradicted(scope),
            "stages": [
                (stage, stage_label(stage, is_ours=ours), by_stage[stage]) for stage in Stage if stage in by_stage
            ],
            "open_findings": findings.count(),
            "pending": Sheet.objects.in_scope(scope).filter(state=Sheet.State.PENDING).count(),
            "way": way_ahead(scope, self.user),
            "findings": Table(
                FINDING_COLUMNS,
                findings.select_related("subject", "owner", "scope").order_by("due_on")[:RECENT],
                _("No finding is open."),
            ),
            "sheets": Table(SHEET_COLUMNS, recent_sheets, _("Nothing has been inspected yet.")),
            "lots": Table(LOT_COLUMNS, recent_lots, _("No lot has been opened yet.")),
        }


class Search(ListPage):
    model = Subject
    template_name = "home/search.html"
    title = gettext_lazy("Search")
    search = ["code"]
    ordering = ["code"]
    columns = [Column(gettext_lazy("Code"), "code", link=True), Column(gettext_lazy("Kind"), "kind_name")]

    def get(self, request: HttpRequest) -> HttpResponseBase:
        exact = list(self.queryset().filter(code=request.GET.get("q", "").strip())[:2])
        return redirect(exact[0]) if len(exact) == 1 else self.render()

    def context(self) -> dict[str, Any]:
        found = super().context()
        words = found["query"].casefold().split()
        pages = [link for link in Site(self.request).entries if all(word in _names(link) for word in words)]
        return found | {"pages": pages}


def _names(link: dict[str, Any]) -> str:
    """A page is found by its own name or its entry's, in either language."""
    names = []
    for language in ("zh-hans", "en"):
        with translation.override(language):
            names += [str(link["label"]), str(link["group"].label)]
    return " ".join(names).casefold()
