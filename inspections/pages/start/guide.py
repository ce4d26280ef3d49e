"""The steps to a first document, and the address that opens whichever is next."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, has_role
from inspections.core.models import Scope, User
from inspections.imports.models import Import
from inspections.insight.first_steps import Way, way_of
from inspections.pages.kit import Action, Page
from inspections.workflows.pieces import suppliers


def way_ahead(scope: Scope, user: User) -> Way | None:
    """For an engineer, until there is a first document. A project's own factory comes before its site."""
    makers = suppliers(scope) if scope.is_project else []
    # A project that was made for an order names no contractor, and has no site here.
    has_site = not makers or scope.project.contractor_id is not None
    places = (place for place in (*makers, *[scope] * has_site) if has_role(user, place, *ENGINEERS))
    return next((way for place in places if (way := way_of(place, user)).current), None)


def onward_from_import(page: Page) -> Iterator[Action]:
    is_in = (page.record.kind, page.record.state) == ("schedule", Import.State.DONE)
    if is_in and (way := way_ahead(page.scope, page.user)) and way.current:
        label = _("Next step: %(step)s") % {"step": way.current.title}
        yield Action(label, page.url("next-step", way.scope.code), primary=True)


class FirstSteps(Page):
    template_name = "start/steps.html"
    intro = _("You can leave at any step. The home page leads back here, and work done on other pages counts.")

    @cached_property
    def way(self) -> Way:
        return way_of(self.scope, self.user)

    def get_title(self) -> object:
        return self.way.goal

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Add people"), self.url("members"), ENGINEERS)

    def context(self) -> dict[str, Any]:
        return {"way": self.way}


class NextStep(Page):
    def get(self, request: HttpRequest) -> HttpResponseBase:
        way = way_of(self.scope, self.user)
        if way.document:
            return redirect(way.document)
        if (task := way.task) and task.url and not (task.open_items or task.button):
            return redirect(task.url)
        return redirect(self.url("first-steps"))
