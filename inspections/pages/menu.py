"""The menu is short: one entry for each group of pages, in the order of the person's day.

A group's pages are tabs inside its entry. A group that is no part of someone's day is still found by search.
"""

from collections.abc import Iterator

from inspections.core.access import has_role
from inspections.core.models import Role, Scope, User
from inspections.pages.kit.plugins import Group, MenuEntry, declared

G = Group
_ENGINEER = (G.START, G.REGISTER, G.FACTORY, G.SITE, G.QUALITY, G.LAB, G.DOCUMENTS, G.INSIGHT, G.TABLET, G.SETUP)
_SUPERVISING = (G.START, G.DOCUMENTS, G.QUALITY, G.SITE, G.FACTORY, G.LAB, G.REGISTER, G.INSIGHT, G.SETUP)
# Someone with several roles gets the first one's day, and then what the others add.
DAYS: dict[Role, tuple[Group, ...]] = {
    Role.QUALITY_ENGINEER: _ENGINEER,
    Role.TECHNICAL_LEAD: _ENGINEER,
    Role.CHIEF_SUPERVISING_ENGINEER: _SUPERVISING,
    Role.SUPERVISING_ENGINEER: _SUPERVISING,
    Role.SITE_SUPERVISOR: (G.START, G.SITE, G.FACTORY, G.TABLET, G.REGISTER, G.QUALITY, G.LAB, G.DOCUMENTS),
    Role.INSPECTOR: (G.START, G.TABLET, G.FACTORY, G.SITE, G.REGISTER, G.QUALITY, G.LAB, G.DOCUMENTS),
    Role.LAB_TECHNICIAN: (G.START, G.LAB, G.TABLET, G.QUALITY, G.REGISTER, G.DOCUMENTS),
    Role.VIEWER: (G.START, G.REGISTER, G.FACTORY, G.SITE, G.QUALITY, G.LAB, G.DOCUMENTS, G.INSIGHT),
}


def day_of(user: User, scope: Scope) -> list[Group]:
    groups = [group for role, day in DAYS.items() if has_role(user, scope, role) for group in day]
    return [*dict.fromkeys(group for group in groups if group != G.SETUP), G.SETUP]


def pages_for(user: User, scope: Scope) -> list[MenuEntry]:
    """Those that the person may open in this kind of scope, whether or not it uses them."""
    return [
        entry
        for entry in declared("MENU")
        if entry.only in ("", scope.kind) and (not entry.roles or has_role(user, scope, *entry.roles))
    ]


def in_use(pages: list[MenuEntry], scope: Scope, group: Group) -> Iterator[MenuEntry]:
    """One at a time, since asking may cost a query and the menu needs only the first."""
    return (entry for entry in pages if entry.group == group and (entry.used is None or entry.used(scope)))
