"""Who may do what. Who may see what is `RecordQuerySet`."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from inspections.core.errors import NotAllowed
from inspections.core.models import Role, Scope, User

ENGINEERS = (Role.QUALITY_ENGINEER, Role.TECHNICAL_LEAD)
FIELD_STAFF = (Role.INSPECTOR, Role.SITE_SUPERVISOR, *ENGINEERS)
RECORDERS = (*FIELD_STAFF, Role.LAB_TECHNICIAN)
SUPERVISING_ENGINEERS = (Role.SUPERVISING_ENGINEER, Role.CHIEF_SUPERVISING_ENGINEER)


def has_role(user: User, scopes: Scope | Iterable[Scope], *roles: Role) -> bool:
    """Whether the person holds any of the roles in any of the scopes."""
    places = [scopes] if isinstance(scopes, Scope) else scopes
    return any(user.roles.get(scope.pk, set()).intersection(roles) for scope in places)


def require_role(user: User, scopes: Scope | Iterable[Scope], *roles: Role) -> None:
    if not has_role(user, scopes, *roles):
        places = [scopes] if isinstance(scopes, Scope) else list(scopes)
        if user.memberships.filter(scope__in=places, role__in=roles, awaits_voucher=True).exists():
            message = _("Your role counts once an administrator or the supervising firm has vouched for you.")
            raise NotAllowed(message, code="awaits_voucher")
        names = _(", ").join(str(role.label) for role in roles)
        raise NotAllowed(_("This needs one of these roles: %(roles)s.") % {"roles": names})


def may_manage(user: User, scope: Scope) -> bool:
    """Whether the person may choose the scope's members."""
    return (user.is_active and user.is_superuser) or has_role(user, scope, *ENGINEERS)


def require_administrator(user: User) -> None:
    if not (user.is_active and user.is_superuser):
        raise NotAllowed(_("Only an administrator can do this."))
