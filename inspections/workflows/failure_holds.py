"""The holds that follow by themselves when a batch, a material lot or a plate fails."""

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy

from inspections.core import ledger
from inspections.core.models import Inspectable, Scope, Subject, User
from inspections.core.services import share
from inspections.core.wording import both
from inspections.factory.models import Batch
from inspections.factory.queries import affected_pieces
from inspections.register.models import Piece, Stage
from inspections.sheets.models import Disposition, Finding, Hold
from inspections.sheets.services.holds import place_hold
from inspections.workflows.consequences import acting
from tolerances.text import Text

_REASONS = {
    "batch": gettext_lazy("The concrete of batch %(source)s failed its strength test."),
    "material": gettext_lazy("Material lot %(source)s was rejected."),
    "plate": gettext_lazy("Embedded plate %(source)s failed its inspection."),
}
_SCRAPPED = gettext_lazy("%(source)s, which this piece was made from, was scrapped.")


def hold_for_failure(
    source: Subject | Inspectable, finding: Finding, *, by: User, only: Batch | None = None
) -> list[Hold]:
    """Hold the pieces cast from a failed batch, lot or plate, wherever they are now.

    Each hold is its own project's record and names only the batch or lot, so no project learns of another.
    """
    target = source.target if isinstance(source, Subject) else source
    if target.subject_kind not in _REASONS:
        return []
    scrapped = finding.disposition == Disposition.SCRAPPED and finding.subject_id == target.pk
    reason = both(_SCRAPPED if scrapped else _REASONS[target.subject_kind], source=target.code)
    with ledger.writing(target.scope):
        pieces = affected_pieces(target).exclude(stage__in=(Stage.PLANNED, Stage.SCRAPPED))
        pieces = pieces.filter(casting__batch=only) if only else pieces
        # Each project can then follow what is done about the failure.
        for project in Scope.objects.filter(pk__in=pieces.values("scope")):
            share([finding.subject], project, by=by)
        return hold_pieces(pieces, reason, finding, by)


def hold_pieces(pieces: QuerySet[Piece], reason: Text, source: Inspectable | Finding, by: User) -> list[Hold]:
    with acting(by):
        return [place_hold(piece, reason, by=by, source=source) for piece in pieces.select_related("scope")]
