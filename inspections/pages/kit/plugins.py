"""What a subject's `urls` module adds to the rest of the site: its MENU, and PANELS and ADDERS on other pages."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from django.db import models
from django.utils.translation import pgettext_lazy

from inspections.core.discovery import modules_in
from inspections.core.models import Role, Scope

if TYPE_CHECKING:
    from inspections.pages.kit.page import Action, Page


class Group(models.IntegerChoices):
    """An entry of the menu. `inspections.pages.menu` says who sees which."""

    START = 0, pgettext_lazy("menu", "Home")
    REGISTER = 1, pgettext_lazy("menu", "Pieces")
    QUALITY = 2, pgettext_lazy("menu", "Sheets and findings")
    FACTORY = 3, pgettext_lazy("menu", "Production")
    SITE = 4, pgettext_lazy("menu", "Site")
    LAB = 5, pgettext_lazy("menu", "Laboratory")
    INSIGHT = 6, pgettext_lazy("menu", "Analysis")
    SETUP = 7, pgettext_lazy("menu", "Set-up")
    DOCUMENTS = 8, pgettext_lazy("menu", "Acceptance and documents")
    TABLET = 9, pgettext_lazy("menu", "Tablet app")


@dataclass(frozen=True)
class MenuEntry:
    """A page inside an entry of the menu. The entry opens the one with the lowest `order`.

    `url_name` is reversed with the scope's code, unless `scoped` is off. `only` is "project" or "factory".
    `used` says whether the scope's standard and way of working have any use for the page.
    """

    group: Group
    label: object
    url_name: str
    order: int = 50
    only: str = ""
    roles: Sequence[Role] = ()
    scoped: bool = True
    used: Callable[[Scope], bool] | None = None


@dataclass(frozen=True)
class Panel:
    """A section on the pages with these URL names. `context` gives its template's values, or None for no panel."""

    pages: str | Sequence[str]
    template: str
    context: Callable[[Any], dict[str, Any] | None]
    order: int = 50


@dataclass(frozen=True)
class Buttons:
    """More actions at the top of the pages with these URL names."""

    pages: str | Sequence[str]
    actions: Callable[[Any], Iterable["Action | None"]]
    order: int = 50


@cache
def declared(name: str) -> list[Any]:
    found = [entry for module in modules_in("inspections.pages", "urls") for entry in getattr(module, name, ())]
    return sorted(found, key=lambda entry: entry.order)


def additions(page: "Page", kind: type) -> list[Any]:
    match = page.request.resolver_match
    name = match.url_name if match else ""
    return [
        entry
        for entry in declared("PANELS")
        if isinstance(entry, kind) and name in ([pages] if isinstance(pages := entry.pages, str) else pages)  # type: ignore[attr-defined]
    ]
