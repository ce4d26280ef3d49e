"""From an empty server to a factory that can pour: each act here is several others, done all or none."""

from collections.abc import Collection, Mapping, Sequence
from itertools import count
from typing import Any
from uuid import UUID

from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.core import ledger, people
from inspections.core.access import ENGINEERS, require_administrator, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Organisation, Role, Scope, User
from inspections.factory.services.common import require_factory
from inspections.register.models import PieceType, Project
from inspections.register.services import pieces, projects
from inspections.workflows import settings
from inspections.workflows.consequences import act
from tolerances import registry

# A supervising role needs someone else's word, so nobody takes one here.
OWN_ROLES = (Role.TECHNICAL_LEAD, Role.INSPECTOR, Role.SITE_SUPERVISOR, Role.LAB_TECHNICIAN)
# As a project that is made in the pages starts.
_NEW_PROJECT: dict[str, Any] = {"asks_for_papers": True, "mandatory_code": True}


class Business(models.TextChoices):
    FACTORY = "factory", gettext_lazy("A factory: we make pieces and send them out with a certificate")
    SITE = "site", gettext_lazy("A site: we receive pieces from other makers and erect them")
    BOTH = "both", gettext_lazy("Both: our own factory supplies our own site")


@act
def set_up(
    *,
    by: User,
    business: str,
    company: str,
    standard: str,
    standard_version: int | None = None,
    factory_name: str = "",
    project_name: str = "",
    roles: Collection[str] = (),
) -> list[Scope]:
    """Make the company and its factory, its project or both, linked. The factory comes first."""
    require_administrator(by)
    has_factory, has_site = business != Business.SITE, business != Business.FACTORY
    if has_site and not project_name:
        raise Refusal(_("Give the project's name."), field="project_name")
    if not set(roles) <= set(OWN_ROLES):
        raise Refusal(_("Someone else must give you that role."), field="roles")
    kind = Organisation.Kind.CONTRACTOR if has_site else Organisation.Kind.FACTORY
    firm = Organisation.objects.filter(name=company).first() or people.add_organisation(by=by, name=company, kind=kind)
    if by.organisation_id is None:
        people.edit_person(by, by=by, organisation=firm)
    shared: dict[str, Any] = {"by": by, **_pinned(standard, standard_version)}
    made: list[Scope] = []
    if has_factory:
        values: dict[str, Any] = {"code": _free_code("F"), "name": factory_name or company, "organisation": firm}
        made.append(settings.create_factory(short_way=True, **values, **shared))
    if has_site:
        values = {"code": _free_code("P"), "name": project_name, "contractor": firm}
        made.append(settings.create_project(**values, **_NEW_PROJECT, **shared))
    if has_factory and has_site:
        settings.add_supplier(made[1], made[0], by=by)
    for scope in made:
        for role in roles:
            if scope.is_project or role != Role.SITE_SUPERVISOR:
                settings.add_member(scope, by, role, by=by)
    return made


@act
def take_order(
    factory: Scope,
    *,
    by: User,
    name: str,
    code: str = "",
    standard: str = "",
    standard_version: int | None = None,
    id: UUID | None = None,
) -> Project:
    """The project of this name that the factory supplies. A new one is made and linked, by default on its standard."""
    require_role(by, factory, *ENGINEERS)
    require_factory(factory)
    with ledger.writing(factory):
        supplied = Project.objects.filter(pk__in=factory.supplies.values("scope"), name=name)
        if known := (supplied.filter(code=code) if code else supplied).first():
            if known.pk not in by.roles:
                message = _("The factory supplies this project already. Ask its quality engineer to add you to it.")
                raise Refusal(message, field="name")
            found: Project = known
            return found
        pinned = (
            _pinned(standard, standard_version) if standard else _pinned(factory.standard, factory.standard_version)
        )
        values = {"name": name, "code": code or _free_code("P"), "time_zone": factory.time_zone}
        return projects.create_ordered_project(factory, by=by, id=id, **values, **pinned, **_NEW_PROJECT)


@act
def complete_types(values: Mapping[PieceType, Mapping[str, Any]], *, by: User) -> Sequence[PieceType]:
    """Fill in blanks alone, so a page that was left open overwrites nothing."""
    with ledger.writing(*{piece_type.scope for piece_type in values}):
        for piece_type, given in values.items():
            piece_type.refresh_from_db()
            if blanks := {name: value for name, value in given.items() if not getattr(piece_type, name)}:
                pieces.edit_piece_type(piece_type, by=by, **blanks)
    return list(values)


def _pinned(standard: str, version: int | None) -> dict[str, Any]:
    return {"standard": standard, "standard_version": version or registry.latest(standard).version}


def _free_code(letter: str) -> str:
    taken = {code.upper() for code in Scope.objects.filter(code__istartswith=letter).values_list("code", flat=True)}
    return next(code for number in count(1) if (code := f"{letter}{number}") not in taken)
