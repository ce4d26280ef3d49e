"""Changes to a project or factory: its particulars, members, suppliers, packs and limits."""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core import services as members
from inspections.core.models import Scope, User
from inspections.factory.services.settings import set_hold_points
from inspections.register.models import Factory
from inspections.register.services import projects, standards
from inspections.workflows.consequences import act
from inspections.workflows.referrals import judge_under_new_limits

P = ParamSpec("P")
R = TypeVar("R")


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
        set_hold_points(factory, by=by, reason=_("Chosen when the factory was set up."), short_way=True)
    return factory


create_project = act(projects.create_project)
edit_scope = _changing_limits(projects.edit_scope)
add_supplier = act(projects.add_supplier)
add_member = act(members.add_member)
vouch_for = act(members.vouch_for)
remove_member = act(members.remove_member)
load_company_pack = act(standards.load_company_pack)
decide_rule = _changing_limits(standards.decide_rule)
