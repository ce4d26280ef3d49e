from decimal import Decimal
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Scope, User
from inspections.register.models import CompanyPack, RuleOverride
from inspections.register.queries import pack_of
from tolerances import registry
from tolerances.overrides import Override, check_override, loosens
from tolerances.provisions import provisions

Decision = RuleOverride.Decision


def load_company_pack(
    scope: Scope, source: str, *, by: User, file: str = "pack.yaml", id: UUID | None = None
) -> CompanyPack:
    """Check and keep a pack. It judges nothing until the scope is pinned to it."""
    require_role(by, scope, *ENGINEERS)
    pack = registry.parse_pack(source, file)
    with ledger.writing(scope):
        loaded = CompanyPack(id=id or uuid4(), scope=scope, key=pack.key, version=pack.version, source=source)
        return ledger.create(loaded, "pack.loaded", by=by)


def decide_rule(
    scope: Scope,
    rule: str,
    *,
    by: User,
    lower: Decimal | None = None,
    upper: Decimal | None = None,
    document: str = "",
    note: str = "",
    withdraw: bool = False,
    id: UUID | None = None,
) -> RuleOverride:
    """Confirm a rule (no limits given), set other limits, or go back to the standard. Later sheets follow it.

    `rule` may be any provision's key. The figures of a plan, a method or a design rule are corrected with their table.
    """
    require_role(by, scope, *ENGINEERS)
    pack = pack_of(scope)
    found = provisions(pack).get(rule) or provisions(pack)[pack.rule(rule).key]
    row = RuleOverride(id=id or uuid4(), scope=scope, rule=found.key, document=document, note=note, source=found.source)
    if withdraw:
        row.decision = Decision.WITHDRAWN
    elif lower is None and upper is None:
        if not document.strip():
            raise Refusal(_("Name the printed copy that you checked it against."), field="document")
        row.decision = Decision.CONFIRMED
    elif found.rule is None:
        raise Refusal(_("This has no limits to change. It can only be confirmed."), field="rule")
    else:
        override = Override(found.key, lower, upper, document, note)
        check_override(found.rule, override)
        row.lower, row.upper = lower, upper
        row.decision = Decision.LOOSENED if loosens(found.rule, override) else Decision.TIGHTENED
    with ledger.writing(scope):
        return ledger.create(row, f"rule.{row.decision}", by=by)
