"""What the frame of every page shows: the scope, its menu, and the person's other scopes."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.core.access import has_role
from inspections.core.models import Scope, User
from inspections.pages.kit.page import LAST_SCOPE
from inspections.pages.kit.plugins import declared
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
    def entries(self) -> list[dict[str, Any]]:
        scope, user = self.scope, self.request.user
        if scope is None or not isinstance(user, User):
            return []
        match = self.request.resolver_match
        section = getattr(getattr(self.request, "page", None), "section", "") or (match.url_name if match else "")
        return [
            {
                "group": entry.group,
                "label": entry.label,
                "url": reverse(entry.url_name, args=[scope.code] if entry.scoped else []),
                "current": entry.url_name == section,
            }
            for entry in sorted(declared("MENU"), key=lambda entry: entry.group)
            if entry.only in ("", scope.kind) and (not entry.roles or has_role(user, scope, *entry.roles))
        ]

    @property
    def menu(self) -> list[tuple[object, list[dict[str, Any]]]]:
        return [(group.label, list(entries)) for group, entries in groupby(self.entries, lambda entry: entry["group"])]

    @property
    def parent(self) -> dict[str, Any] | None:
        return next((entry for entry in self.entries if entry["current"] and entry["url"] != self.request.path), None)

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
