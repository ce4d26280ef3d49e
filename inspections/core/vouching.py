"""Who acts for the supervising firm.

The contractor's engineers choose the members, so their word is not enough. A supervising role, or any role of the
firm's staff, counts once an administrator or a confirmed engineer of that firm has vouched for its holder. Until
then the holder can only read.
"""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.core.access import ENGINEERS, SUPERVISING_ENGINEERS, has_role
from inspections.core.models import Membership, Organisation, Role, Scope, User


def needs_voucher(scope: Scope, person: User, role: str) -> bool:
    if role in SUPERVISING_ENGINEERS:
        return True
    if role == Role.VIEWER or (firm := person.organisation) is None:
        return False
    supervised = Scope.objects.filter(pk=scope.pk, project__supervising_firm=firm)
    return firm.kind == Organisation.Kind.SUPERVISING_FIRM or supervised.exists()


def why_not_vouch(by: User, membership: Membership) -> str:
    """Blank if this person may."""
    is_administrator = by.is_active and by.is_superuser
    # An administrator who creates a project becomes its engineer, whichever firm they work for.
    if by.pk == membership.user_id and (membership.role in SUPERVISING_ENGINEERS or not is_administrator):
        return _("Nobody can vouch for themselves.")
    scope = membership.scope
    supervises = has_role(by, scope, *SUPERVISING_ENGINEERS) and not has_role(by, scope, *ENGINEERS)
    is_colleague = by.organisation_id is not None and by.organisation_id == membership.user.organisation_id
    if not (is_administrator or (supervises and is_colleague)):
        return _("Only an administrator, or a confirmed supervising engineer of the same firm, can vouch for them.")
    if by.password_is_given and not is_administrator:
        return _("Someone else set your password. Change it under My account first.")
    return ""


def is_unclaimed(person: User) -> bool:
    """Whether the engineer who made the account can still open it, by its link or its first password."""
    has_own_password = person.has_usable_password() and not person.password_is_given
    made_by_engineer = person.invited_by is not None and not person.invited_by.is_superuser
    return made_by_engineer and person.reset_at is None and not has_own_password


def awaiting() -> QuerySet[Membership]:
    return Membership.objects.filter(awaits_voucher=True, user__is_active=True).select_related("scope", "user")


def voucher_of(person: User, scopes: list[Scope], roles: tuple[str, ...]) -> User | None:
    """Who vouched for the role in which a person is about to sign."""
    vouched = person.memberships.filter(scope__in=scopes, role__in=roles).exclude(vouched_by=None)
    latest = vouched.select_related("vouched_by").order_by("vouched_at").last()
    return latest.vouched_by if latest else None
