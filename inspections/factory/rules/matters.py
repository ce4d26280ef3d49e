"""Matters of a piece's making that no later record may be able to mend.

Each has a key. It is referred for a ruling as a finding on the piece whose `rule` is that key, and stops standing
against the piece when that finding is closed on a concession. A matter that grows gets another key.
"""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.factory.proof import Proof
from inspections.register.models import Piece
from inspections.sheets.models import Disposition

# The first word of a key says what kind of matter it is.
SHARED_READING = "limit"
RESULT_DUE = "result-due"
# Only a laboratory's test of the work answers for missing specimens (GB 55032 2.0.7).
NO_SETS = "sets"
# Release does not ask for these, since the factory could switch their hold points off. See `grounds.leaving`.
MOULD_UNPROVEN, DEMOULD_UNPROVEN, INSTRUMENT = "mould-unproven", "demould-unproven", "instrument"


def key_of(kind: str, *facts: object) -> str:
    return f"{kind}:{hashlib.sha256(repr([str(fact) for fact in facts]).encode()).hexdigest()[:24]}"


def kind_of(blocker: Blocker) -> str:
    return blocker.key.partition(":")[0]


def is_referable(blocker: Blocker) -> bool:
    return bool(blocker.key) and blocker.weight != Weight.AWAITED


def is_conceded(proof: Proof, piece: Piece, key: str) -> bool:
    ways = {
        finding.disposition for finding in proof.findings[piece.pk] if finding.rule == key and finding.is_concession
    }
    return Disposition.LABORATORY in ways if key.startswith(f"{NO_SETS}:") else bool(ways)


def unreferred(proof: Proof, piece: Piece, blockers: Iterable[Blocker]) -> Iterator[Blocker]:
    """Without those that an open finding now stands for, and those accepted on a concession."""
    pending = {finding.rule for finding in proof.findings[piece.pk] if finding.is_open}
    return (one for one in blockers if not (one.key and (one.key in pending or is_conceded(proof, piece, one.key))))


def with_way_out(blocker: Blocker) -> Blocker:
    if not is_referable(blocker):
        return blocker
    message = _("%(matter)s If that cannot be put right, refer it for a ruling from the piece's page.")
    return replace(blocker, message=message % {"matter": blocker.message})
