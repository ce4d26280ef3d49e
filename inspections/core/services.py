"""Members of a scope, and what one scope opens to another."""

from collections.abc import Iterable
from typing import Any
from uuid import UUID, uuid4

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.core import ledger, vouching
from inspections.core.access import ENGINEERS, may_manage, require_role
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.models import Inspectable, Membership, Scope, Share, Subject, User


def add_member(scope: Scope, user: User, role: str, *, by: User, id: UUID | None = None) -> Membership:
    if not may_manage(by, scope):
        require_role(by, scope, *ENGINEERS)
    with ledger.writing(scope):
        if held := Membership.objects.filter(scope=scope, user=user, role=role).first():
            return held
        membership = Membership(id=id or uuid4(), scope=scope, user=user, role=role)
        if vouching.needs_voucher(scope, user, role):
            if vouching.why_not_vouch(by, membership) or vouching.is_unclaimed(user):
                membership.awaits_voucher = True
            else:
                membership.vouched_by, membership.vouched_at = by, timezone.now()
        ledger.create(membership, "member.added", by=by)
    user.forget_roles()
    return membership


def vouch_for(membership: Membership, *, by: User) -> Membership:
    """Say that this account is held by the person whom it names, and that they act for the supervising firm."""
    if reason := vouching.why_not_vouch(by, membership):
        raise NotAllowed(reason)
    with ledger.writing(membership.scope):
        membership.refresh_from_db()
        if not membership.awaits_voucher:
            return membership
        if vouching.is_unclaimed(membership.user):
            raise Refusal(_("They have not chosen their own password yet. Vouch for them once they have."))
        values: dict[str, Any] = {"awaits_voucher": False, "vouched_by": by, "vouched_at": timezone.now()}
        return ledger.change(membership, "member.vouched-for", by=by, note=membership.user.name_and_account, **values)


def remove_member(membership: Membership, *, by: User) -> None:
    scope = membership.scope
    if not may_manage(by, scope):
        require_role(by, scope, *ENGINEERS)
    with ledger.writing(scope):
        engineers = Membership.objects.filter(scope=scope, role__in=ENGINEERS, awaits_voucher=False)
        if membership.role in ENGINEERS and not engineers.exclude(pk=membership.pk).exists():
            raise Refusal(_("Add another quality engineer or technical lead before removing the last one."))
        ledger.remove(membership, "member.removed", by=by)
    membership.user.forget_roles()


def share(subjects: Iterable[Inspectable | Subject], scope: Scope, *, by: User) -> None:
    """Let `scope` see these subjects and their records. The calling workflow has checked that it should."""
    ids = {subject.pk for subject in subjects if subject.scope_id != scope.pk}
    with transaction.atomic():
        ids -= set(Share.objects.filter(scope=scope, subject__in=ids).values_list("subject_id", flat=True))
        shares = Share.objects.bulk_create(Share(scope=scope, subject_id=pk, created_by=by) for pk in sorted(ids))
        ledger.append_all("subject.shared", shares, by=by)
