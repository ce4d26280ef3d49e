"""What `precast-qa verify` checks in the database and the file store."""

import re

from inspections.core.audit import Alteration, alterations
from inspections.core.models import LedgerEntry, Scope, Subject
from inspections.core.stored_files import altered_files
from inspections.documents.files import altered_documents

_SUBJECT = re.compile(r'"subject_id":"([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})"')
_PARTIES = ("core.user", "core.organisation")
_NAME = re.compile(r'"(?:user)?name":"([^"]*)"')
_HEAD = re.compile(r"([\w-]+) (\d{1,15}):([0-9a-f]{64})")


def altered_in(scope: Scope) -> list[str]:
    found = [*alterations(scope), *altered_files(scope), *altered_documents(scope)]
    return [_named(alteration) for alteration in found]


def heads_held(statement: str) -> dict[str, bool]:
    """Each ledger head in a seal's statement, and whether the chain here still passes through it."""
    return {
        head[0]: LedgerEntry.objects.filter(scope__code=head[1], number=head[2], hash=head[3]).exists()
        for part in statement.split("; ")
        if (head := _HEAD.fullmatch(part))
    }


def _named(alteration: Alteration) -> str:
    """The record as people know it, beside its id. A deleted one is known only from the ledger."""
    first = alteration.record_id and LedgerEntry.objects.filter(record_id=alteration.record_id).order_by("id").first()
    if isinstance(first, LedgerEntry) and first.record_type in _PARTIES and (party := _NAME.search(first.content)):
        return f"{alteration} [{party[1]}]"
    named = _SUBJECT.search(first.content) if isinstance(first, LedgerEntry) else None
    subject = named and Subject.objects.filter(pk=named[1]).first()
    return f"{alteration} [{subject}]" if subject else str(alteration)
