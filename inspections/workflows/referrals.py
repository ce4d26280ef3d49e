"""Giving a finding to what stands against a piece's making and has none, so that a second person can rule on it."""

from collections.abc import Callable, Iterable, Sequence
from datetime import timedelta
from uuid import UUID

from django.db.models import Q
from django.utils import translation
from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.access import ENGINEERS, require_role
from inspections.core.errors import Blocker, Refusal
from inspections.core.models import Scope, User
from inspections.factory.models import BatchMaterial, Casting, EmbeddedPlate
from inspections.factory.proof import REFERRED, Proof, is_on_paper
from inspections.factory.queries import hold_point_settings
from inspections.factory.rules import matters, shared_readings, whole
from inspections.factory.services.common import MAX_AT_ONCE
from inspections.grounds.leaving import release_terms
from inspections.register.models import Piece, RuleOverride, Stage
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.services.findings import open_finding
from inspections.workflows.consequences import act
from tolerances.text import Text

_SHARED_STAGES = ("mould", "plate", "pour", "curing", "delivery")


def referable(proof: Proof, piece: Piece) -> list[Blocker]:
    found = whole.matters(proof, piece)
    if piece.factory and piece.has_reached(Stage.SHIPPED) and not is_on_paper(piece, Stage.RELEASED):
        release = piece.releases.last()
        named = release.papers if release else ""
        found += release_terms(proof, piece, hold_point_settings(piece.factory), papers_named=named)
    return [blocker for blocker in found if matters.is_referable(blocker)]


@act
def refer_making(piece: Piece, *, by: User) -> list[Finding]:
    """Open a finding for each matter that no later record may be able to mend."""
    require_role(by, piece.workplaces(), *ENGINEERS)
    with ledger.writing(*piece.workplaces()):
        if opened := _open(Proof([piece]), referable, by):
            return opened
    raise Refusal(_("Nothing in the making of %(code)s needs a ruling.") % {"code": piece}, code="nothing_to_refer")


def judge_shared_records(pieces: Iterable[Piece | UUID], *, by: User) -> None:
    """Open a finding on each piece whose project's limit is failed by a reading of its mould, plates, batch or lots."""
    pieces = list(pieces)
    for start in range(0, len(pieces), MAX_AT_ONCE):
        _open(Proof(pieces[start : start + MAX_AT_ONCE]), _outside_limits, by)


def judge_shared_sheets(sheets: Sequence[Sheet], *, by: User) -> None:
    """For sheets that have come into force. Most are of a single piece, and cost nothing here."""
    shared = [sheet for sheet in sheets if sheet.stage in _SHARED_STAGES]
    if not shared:
        return
    ids = {sheet.subject_id for sheet in shared}
    batches = BatchMaterial.objects.filter(material_lot__in=ids).values("batch")
    plate_lots = EmbeddedPlate.objects.filter(pk__in=ids).values("lot")
    plates = EmbeddedPlate.objects.filter(Q(pk__in=ids) | Q(material_lot__in=ids) | Q(lot__in=plate_lots)).values(
        "piece"
    )
    day = min(sheet.inspected_on for sheet in shared)
    # The database counts days in UTC, so this takes in one more than is needed.
    not_yet = Q(batch__poured_at=None) | Q(batch__poured_at__date__gte=day - timedelta(days=1))
    used = Q(batch__in=ids) | Q(batch__in=batches) | Q(piece__in=plates) | Q(mould__in=ids) & not_yet
    castings = Casting.objects.filter(used).exclude(piece__stage=Stage.SCRAPPED)
    # A project that judges as the sheets did can find nothing new in them.
    projects = Scope.objects.filter(pk__in=castings.values("scope"))
    others = [project for project in projects if _may_differ(project, shared)]
    judge_shared_records(castings.filter(scope__in=others).values_list("piece", flat=True) if others else (), by=by)


def judge_under_new_limits(project: Scope, *, by: User) -> None:
    """After a project's limits or standard change. A piece that has left keeps the limits that it left under."""
    waiting = (Stage.PLANNED, Stage.CAST, Stage.DEMOULDED, Stage.RELEASED, Stage.RETURNED)
    castings = Casting.objects.filter(scope=project, piece__stage__in=waiting)
    judge_shared_records(castings.values_list("piece", flat=True), by=by)


def _may_differ(project: Scope, sheets: Sequence[Sheet]) -> bool:
    pinned = (project.standard, project.standard_version)
    if any((sheet.standard, sheet.standard_version) != pinned for sheet in sheets):
        return True
    if project.corrections or any(sheet.scope.corrections for sheet in sheets):
        return True
    return RuleOverride.objects.filter(scope__in={project.pk, *(sheet.scope_id for sheet in sheets)}).exists()


def _outside_limits(proof: Proof, piece: Piece) -> Iterable[Blocker]:
    """One that already had its finding is not given another, unless a person refers it."""
    known = {finding.rule for finding in proof.findings[piece.pk]}
    return (blocker for blocker in shared_readings.outside_limits(proof, piece) if blocker.key not in known)


def _open(proof: Proof, blockers_of: Callable[[Proof, Piece], Iterable[Blocker]], by: User) -> list[Finding]:
    opened = []
    for piece in proof.pieces:
        with translation.override("en"):
            found = {blocker.key: blocker for blocker in blockers_of(proof, piece)}
        with translation.override("zh-hans"):
            chinese = {blocker.key: blocker.message for blocker in blockers_of(proof, piece)} if found else {}
        for key, blocker in found.items():
            title = Text(chinese[key], blocker.message)
            opened.append(open_finding(piece, title, by=by, cause=REFERRED, rule=key, source=blocker.record))
    return opened
