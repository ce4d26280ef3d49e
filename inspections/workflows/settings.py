"""Changes to a project or factory: its particulars, members, suppliers, packs and limits."""

from collections.abc import Callable, Collection, Sequence
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast
from uuid import UUID

from inspections.acceptance.models import AcceptanceLot
from inspections.core import ledger
from inspections.core import services as members
from inspections.core.models import Scope, Subject, User
from inspections.factory.services.settings import set_hold_points
from inspections.register.models import CompanyPack, Confirmation, Factory
from inspections.register.queries import pack_of
from inspections.register.services import confirming, projects, standards
from inspections.sheets.models import Result
from inspections.sheets.own_notes import CHOSEN_AT_SET_UP, stored
from inspections.workflows.consequences import act, acting, record_changed
from inspections.workflows.referrals import judge_under_new_limits

P = ParamSpec("P")
R = TypeVar("R")

# The kinds of subject whose verdicts follow from the figures of a method.
_JUDGED_BY = {
    "method:cubes": ["specimen-set"],
    "method:prisms": ["specimen-set"],
    "method:concrete-lots": ["specimen-set", "concrete-lot"],
    "method:bolt-torque": ["node", "material"],
    "water-test": ["water-lot"],
}


def _changing_limits(service: Callable[P, R]) -> Callable[P, R]:
    """For a service that takes the scope first. A factory's shared readings may fail a project's new limits."""

    @wraps(service)
    def workflow(*args: P.args, **kwargs: P.kwargs) -> R:
        scope = cast(Scope, args[0] if args else kwargs["scope"])
        with ledger.writing(scope):
            done = service(*args, **kwargs)
            if scope.is_project:
                judge_under_new_limits(scope, by=cast(User, kwargs["by"]))
        return done

    return act(workflow)


@act
def create_factory(*, by: User, id: UUID | None = None, short_way: bool = False, **values: Any) -> Factory:
    factory = projects.create_factory(by=by, id=id, **values)
    if short_way:
        set_hold_points(factory, by=by, reason=stored(CHOSEN_AT_SET_UP), short_way=True)
    return factory


create_project = act(projects.create_project)
edit_scope = _changing_limits(projects.edit_scope)
add_supplier = act(projects.add_supplier)
add_member = act(members.add_member)
vouch_for = act(members.vouch_for)
remove_member = act(members.remove_member)


def load_company_pack(
    scope: Scope, source: str, *, by: User, file: str = "pack.yaml", id: UUID | None = None
) -> CompanyPack:
    """No `act`: nothing rests on a pack that is only loaded, and on SQLite a transaction is the lock."""
    return standards.load_company_pack(scope, source, by=by, file=file, id=id)


decide_rule = _changing_limits(standards.decide_rule)


def confirm_table(
    scope: Scope,
    table: str,
    *,
    by: User,
    book: str,
    figures: confirming.Figures | None = None,
    note: str = "",
    offer: bool = False,
    id: UUID | None = None,
) -> Confirmation:
    """Correct a table's cells and confirm it. With `offer`, the person's company may reuse that."""
    prepared = confirming.prepare(scope, table, by=by, book=book, figures=figures, note=note, offer=offer, id=id)
    return _confirm(scope, [prepared], by)[0]


def reuse_confirmations(
    scope: Scope, confirmations: Collection[UUID] | None = None, *, by: User
) -> Sequence[Confirmation]:
    return _confirm(scope, confirming.prepare_reuse(scope, confirmations, by=by), by)


def _confirm(scope: Scope, prepared: Sequence[Confirmation], by: User) -> Sequence[Confirmation]:
    """A corrected figure is what the standard always said, so earlier work and signed documents answer to it."""
    with acting(by), ledger.writing(scope):
        changed = confirming.store(scope, prepared, by=by)
        if changed and scope.is_project:
            judge_under_new_limits(scope, by=by)
            rules = changed & pack_of(scope).rules.keys()
            measured = Result.objects.filter(sheet__scope=scope, rule__in=rules).order_by()
            lots = AcceptanceLot.objects.filter(scope=scope).values_list("pk", flat=True)
            record_changed({*lots, *measured.values_list("sheet__subject", flat=True).distinct()}, by=by)
        for key in changed & _JUDGED_BY.keys():
            judged = Subject.objects.filter(scope=scope, kind__in=_JUDGED_BY[key])
            record_changed(judged.values_list("pk", flat=True), by=by)
    return prepared
