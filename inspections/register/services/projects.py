from typing import Any, TypeVar
from uuid import UUID, uuid4

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_administrator, require_role
from inspections.core.errors import Refusal
from inspections.core.models import Membership, Role, Scope, Supply, User
from inspections.core.services import add_member
from inspections.register.models import CompanyPack, Factory, Piece, Project
from inspections.register.queries import pack_of
from inspections.register.services.pieces import assign_factory, suppliers
from inspections.register.services.places import require_project
from tolerances import registry

S = TypeVar("S", Project, Factory)


def create_project(*, by: User, id: UUID | None = None, **values: Any) -> Project:
    return _create(Project(id=id or uuid4(), kind=Scope.Kind.PROJECT, **values), by)


def create_factory(*, by: User, id: UUID | None = None, **values: Any) -> Factory:
    return _create(Factory(id=id or uuid4(), kind=Scope.Kind.FACTORY, **values), by)


def create_ordered_project(factory: Scope, *, by: User, id: UUID | None = None, **values: Any) -> Project:
    """A project for a factory's order. The engineer who takes the order becomes its first quality engineer."""
    require_role(by, factory, *ENGINEERS)
    with transaction.atomic():
        project = _store(Project(id=id or uuid4(), kind=Scope.Kind.PROJECT, **values), by)
        ledger.create(Membership(scope=project, user=by, role=Role.QUALITY_ENGINEER), "member.added", by=by)
        by.forget_roles()
        add_supplier(project, factory, by=by)
    return project


def edit_scope(scope: S, *, by: User, standard: str = "", standard_version: int | None = None, **values: Any) -> S:
    """A change of standard applies to later sheets and lots; earlier ones keep the pack that judged them."""
    require_role(by, scope, *ENGINEERS)
    if standard_version or standard not in ("", scope.standard):
        pack = pack_of(scope, standard or scope.standard, standard_version)
        _require_pinnable(pack.key)
        if (pack.key, pack.version) != (scope.standard, scope.standard_version):
            _require_affordable(scope, pack.key, pack.version)
        values |= {"standard": pack.key, "standard_version": pack.version}
    if values.get("asks_for_papers") is False and getattr(scope, "asks_for_papers", False) and not by.is_superuser:
        raise Refusal(_("Only an administrator can stop a project asking for papers."), field="asks_for_papers")
    with ledger.writing(scope):
        return ledger.change(scope, f"{scope.kind}.changed", by=by, **values)


def add_supplier(project: Scope, factory: Scope, *, by: User, id: UUID | None = None) -> Supply:
    """Let a factory make pieces for a project. The first takes every piece that has no maker yet.

    It opens records each way, so the person must be an engineer of the project and a member of the factory.
    """
    require_role(by, project, *ENGINEERS)
    require_role(by, factory, *Role)
    require_project(project)
    if factory.is_project:
        raise Refusal(_("Choose a factory."), field="factory")
    with ledger.writing(project, factory):
        if known := Supply.objects.filter(scope=project, factory=factory).first():
            return known
        supply = ledger.create(Supply(id=id or uuid4(), scope=project, factory=factory), "supplier.added", by=by)
        if len(suppliers(project)) == 1:
            unmade = Piece.objects.filter(scope=project, factory=None, lorry_items=None).select_related("scope")
            assign_factory(list(unmade), factory, by=by)
    return supply


def _create(scope: S, by: User) -> S:
    """The administrator who creates a scope becomes its first quality engineer, and can then add the others."""
    require_administrator(by)
    with transaction.atomic():
        add_member(_store(scope, by), by, Role.QUALITY_ENGINEER, by=by)
    return scope


def _store(scope: S, by: User) -> S:
    _require_pinnable(scope.standard)
    scope.standard_version = registry.load_pack(scope.standard, scope.standard_version).version
    if Scope.objects.filter(code__iexact=scope.code).exists():
        raise Refusal(_("A project or factory already has that code."), field="code")
    ledger.create(scope, f"{scope.kind}.created", by=by)
    return scope


def _require_affordable(scope: Scope, key: str, version: int) -> None:
    """A pack may have been loaded before its cost was bounded."""
    for loaded in CompanyPack.objects.filter(scope=scope, key=key, version=version):
        registry.parse_pack(loaded.source)


def _require_pinnable(key: str) -> None:
    if key in registry.NATIONAL:
        raise Refusal(_("“%(key)s” only lends rules to the other standards.") % {"key": key}, field="standard")
