"""What the frame of every page shows: the scope, its menu, and the person's other scopes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.models import Scope, User
from inspections.pages.kit.page import LAST_SCOPE
from inspections.pages.kit.plugins import Group, MenuEntry
from inspections.pages.menu import day_of, in_use, pages_for
from inspections.upkeep import backups, clock_watch
from inspections.upkeep.models import BackupPlan


@dataclass
class Site:
    request: HttpRequest

    @cached_property
    def scopes(self) -> list[Scope]:
        user = getattr(self.request, "user", None)
        return list(Scope.objects.visible_to(user)) if isinstance(user, User) else []

    @cached_property
    def scope(self) -> Scope | None:
        """The page's scope, or the one last visited, so the menu stays on pages that have none."""
        if not self.scopes:
            return None
        shown = getattr(getattr(self.request, "page", None), "scope", None)
        code = shown.code if shown else self.request.session.get(LAST_SCOPE)
        return next((scope for scope in self.scopes if scope.code == code), None)

    @cached_property
    def _pages(self) -> list[MenuEntry]:
        user = self.request.user
        return pages_for(user, self.scope) if self.scope and isinstance(user, User) else []

    @cached_property
    def _current(self) -> MenuEntry | None:
        match = self.request.resolver_match
        names = (match.url_name if match else "", getattr(getattr(self.request, "page", None), "section", ""))
        return next((entry for name in names for entry in self._pages if entry.url_name == name), None)

    def _link(self, entry: MenuEntry) -> dict[str, Any]:
        url = reverse(entry.url_name, args=[self.scope.code] if self.scope and entry.scoped else [])
        return {"group": entry.group, "label": entry.label, "url": url, "current": entry is self._current}

    def _in_use(self, group: Group) -> Iterator[dict[str, Any]]:
        return map(self._link, in_use(self._pages, self.scope, group) if self.scope else ())

    @cached_property
    def entries(self) -> list[dict[str, Any]]:
        """Every page that the menu or search leads to."""
        return [link for group in Group for link in self._in_use(group)]

    @cached_property
    def menu(self) -> list[dict[str, Any]]:
        user = self.request.user
        if self.scope is None or not isinstance(user, User):
            return []
        return [
            first | {"label": group.label, "current": self._current is not None and self._current.group == group}
            for group in day_of(user, self.scope)
            if (first := next(self._in_use(group), None))
        ]

    @cached_property
    def tabs(self) -> list[dict[str, Any]]:
        """The pages beside this one in its entry. A page below them leads back by `parent`."""
        return list(self._in_use(self._current.group)) if self._current and not self.parent else []

    @cached_property
    def parent(self) -> dict[str, Any] | None:
        link = self._link(self._current) if self._current else None
        return link if link and link["url"] != self.request.path else None

    @property
    def server_warnings(self) -> list[tuple[str, str, str]]:
        """For administrators: each warning, with the address and name of the page that deals with it."""
        if not (hasattr(self.request, "page") and self.request.user.is_superuser):
            return []
        of_backups = backups.warnings(BackupPlan.current())
        # It may be so for months, and must not teach people to overlook the others.
        if self.request.path not in ("/", reverse("backups")):
            of_backups.pop("same-disk", None)
        return [
            *((text, reverse("server-clock"), _("The server's clock")) for text in clock_watch.doubts().messages),
            *((text, reverse("backups"), _("Backups")) for text in of_backups.values()),
        ]


def site(request: HttpRequest) -> dict[str, Site]:
    return {"site": Site(request)}
