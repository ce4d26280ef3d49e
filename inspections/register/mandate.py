"""Which of a project's records answer to the mandatory code, GB 55032.

Those made since it was first switched on do. Switching it off frees only what comes afterwards, and only while it stays
off, so the setting can neither fault finished work nor hide what is lacking.
"""

from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import SUPERVISING_ENGINEERS
from inspections.core.errors import Refusal
from inspections.core.models import Membership, Role, Scope
from inspections.core.reading import read_once


@dataclass(frozen=True)
class Mandate:
    since: datetime | None = None
    until: datetime | None = None

    def __bool__(self) -> bool:
        """Whether it covers any time at all."""
        return self.since is not None

    @property
    def is_on(self) -> bool:
        return self.since is not None and self.until is None

    def covers(self, moment: datetime) -> bool:
        return self.since is not None and self.since <= moment and (self.until is None or moment < self.until)


@read_once
def mandate_of(scope: Scope) -> Mandate:
    since = until = None
    for entry in ledger.history(scope) if scope.is_project else ():
        if entry.snapshot.get("mandatory_code"):
            since, until = since or entry.at, None
        elif since and not until:
            until = entry.at
    return Mandate(since, until)


def supervisors_of(scope: Scope) -> list[str]:
    members = Membership.objects.filter(scope=scope, role__in=SUPERVISING_ENGINEERS, user__is_active=True)
    return sorted({member.user.get_full_name() for member in members.select_related("user")})


def independent(scope: Scope, name: str, field: str) -> str:
    """The name of a witness or a supervisor, tidied. The builder's own staff cannot be either."""
    name = " ".join(name.split())
    if not name:
        return name
    members = Membership.objects.filter(scope=scope).exclude(role=Role.VIEWER).select_related("user")
    roles = {member.role for member in members if member.user.get_full_name().casefold() == name.casefold()}
    if roles and roles.isdisjoint(SUPERVISING_ENGINEERS):
        message = _("%(name)s is on the builder's staff. Name someone of the supervising firm or the owner.")
        raise Refusal(message % {"name": name}, field=field)
    return name
