"""How people and firms appear in the ledgers.

They belong to no scope, so each ledger that names one describes it, and is told of every later change.
"""

import json
from collections.abc import Collection, Iterable
from functools import cache
from typing import Any
from uuid import UUID, uuid5

from django.db.models import Model

from inspections.core.models import LedgerEntry, Membership, Organisation, User

Party = User | Organisation

# A password's hash is left out: members can read the ledger.
DESCRIBED: dict[type[Model], tuple[str, ...]] = {
    User: (
        *("id", "username", "full_name", "organisation_id", "is_active", "is_superuser"),
        *("password_is_given", "reset_by_id", "reset_at"),
    ),
    Organisation: ("id", "name", "kind"),
}
_PEOPLE = UUID("6f0b1c5e-8d0a-4c57-9a53-2f4f6f1d7e21")


def record_id(party: Party) -> UUID:
    return party.pk if isinstance(party, Organisation) else uuid5(_PEOPLE, str(party.pk))


def noun(party: Party) -> str:
    return "person" if isinstance(party, User) else "organisation"


def description(party: Party) -> dict[str, Any]:
    return {name: getattr(party, name) for name in DESCRIBED[party._meta.model]}


def as_described(party: Party, changed: Collection[str]) -> dict[UUID, dict[str, Any]]:
    """For each ledger that describes it, what to say now. The rest is copied, so no change legitimises tampering."""
    entries = LedgerEntry.objects.filter(record_id=record_id(party)).order_by("id")
    now = description(party)
    fresh = {name: value for name, value in now.items() if name in changed or name.removesuffix("_id") in changed}
    latest = dict(entries.values_list("scope_id", "content"))
    return {scope_id: now | json.loads(content) | fresh for scope_id, content in latest.items()}


def named_by(record: Model, by: User) -> list[Party]:
    """The people and firms that a record brings into its ledger. Any other author is a member somewhere."""
    if isinstance(record, Membership):
        return [by, record.user]
    return [firm for name in firm_fields(record._meta.model) if (firm := getattr(record, name))]


@cache
def firm_fields(model: Any) -> list[str]:
    return [field.name for field in model._meta.concrete_fields if field.related_model is Organisation]


def undescribed(scope_id: UUID, parties: Iterable[Party]) -> list[Party]:
    """Those that this ledger does not describe yet, and their firms. Their rows are locked until the commit."""
    given = _unknown_to(scope_id, list(parties))
    ids = [one.pk for one in given if isinstance(one, User)]
    people = list(User.objects.select_for_update(no_key=True).filter(pk__in=ids))
    firm_ids = {one.pk for one in given if isinstance(one, Organisation)} | {one.organisation_id for one in people}
    firms = Organisation.objects.select_for_update(no_key=True).filter(pk__in=[pk for pk in firm_ids if pk])
    return [*_unknown_to(scope_id, list(firms)), *people]


def _unknown_to(scope_id: UUID, parties: list[Party]) -> list[Party]:
    # By id alone: with the scope in the query, a database may walk that scope's whole ledger.
    entries = LedgerEntry.objects.filter(record_id__in=[record_id(one) for one in parties])
    known = set(entries.values_list("scope_id", "record_id"))
    return [one for one in parties if (scope_id, record_id(one)) not in known]
