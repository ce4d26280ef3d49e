"""The shortest list of what stands between a storey and its acceptance."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from django.db.models import OuterRef, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, assess
from inspections.acceptance.gaps import Gap, gaps_of
from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.proposals import proposed_lots
from inspections.core.database import has_row
from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.documents.models import Document
from inspections.documents.queries import latest_documents, standings
from inspections.insight.today import Task
from inspections.register.models import Piece, Stage, Storey
from inspections.register.queries import pack_of

LOT_RECORD = "lot-acceptance"
NAMED = 3


def storeys_in_hand(project: Scope) -> QuerySet[Storey]:
    """Those on which work has begun, and which lack a signed record for some lot or kind of lot."""
    begun = Piece.objects.filter(position__storey=OuterRef("pk")).exclude(stage=Stage.PLANNED)
    lots = AcceptanceLot.objects.filter(storey=OuterRef("pk"), cancelled_reason="")
    signed = Document.objects.filter(kind=LOT_RECORD, record_id=OuterRef("pk"), state=Document.State.CURRENT)
    unfinished = has_row(lots.filter(~has_row(signed)))
    for kind in pack_of(project).lots:
        unfinished |= ~has_row(lots.filter(kind=kind))
    # Through the building, whose index gives the order, so that the first few are found without testing them all.
    return Storey.objects.filter(has_row(lots) | has_row(begun), unfinished, building__scope=project)


def steps_for(storey: Storey) -> list[Task]:
    """Empty only when the storey has lots, and each has a signed record that still matches."""
    project = storey.scope
    lots = AcceptanceLot.objects.filter(positions__storey=storey, cancelled_reason="").distinct()
    lots = lots.select_related("scope").order_by("created_at")
    documents = latest_documents(LOT_RECORD, [lot.pk for lot in lots], project)
    states = standings(documents.values())
    steps = []
    for lot in lots:
        state = states[documents[lot.pk].pk] if lot.pk in documents else None
        if state in (Document.State.SIGNING, Document.State.IN_INK):
            steps.append(Task(f"{lot.code}: {state.label}", documents[lot.pk].get_absolute_url()))
        elif state != Document.State.CURRENT:
            steps += _for_lot(assess(lot))
    for name in dict.fromkeys(say(one.plan.name) for one in proposed_lots(project, storey)):
        steps.append(Task(_("Open a lot: %(kind)s") % {"kind": name}, reverse("storey-site", args=[storey.pk])))
    if not (lots or steps):
        steps.append(Task(_("This storey has no piece that belongs in a lot."), storey.get_absolute_url()))
    return list(dict.fromkeys([*_for_pieces(storey), *steps])) if steps else []


def _some(names: Iterable[object]) -> str:
    distinct = list(dict.fromkeys(map(str, names)))
    shown = _(", ").join(distinct[:NAMED])
    return (
        shown if len(distinct) <= NAMED else _("%(some)s (%(count)s in all)") % {"some": shown, "count": len(distinct)}
    )


def _for_pieces(storey: Storey) -> Iterator[Task]:
    waiting = Piece.objects.filter(position__storey=storey, fills_position=True).exclude(stage=Stage.INSTALLED)
    acts = {Stage.PLANNED: _("Cast: %(pieces)s"), Stage.SHIPPED: _("Receive: %(pieces)s")}
    acts[Stage.RECEIVED] = _("Install: %(pieces)s")
    codes = defaultdict(list)
    for stage, code, factory in waiting.values_list("stage", "code", "factory"):
        stage = Stage.SHIPPED if factory is None and stage in (Stage.PLANNED, Stage.RETURNED) else stage
        codes[acts.get(Stage(stage), _("Finish and ship: %(pieces)s"))].append(code)
    for act, pieces in codes.items():
        yield Task(act % {"pieces": _some(pieces)}, reverse("storey-site", args=[storey.pk]))


def _for_lot(assessment: Assessment) -> Iterator[Task]:
    """A failure that its item's pass rate allows is left out: it does not stand in the way."""
    lot, url = assessment.lot, assessment.lot.get_absolute_url()
    if assessment.may_be_accepted:
        yield Task(_("Draw up and sign the record of %(lot)s") % {"lot": lot.code}, url)
        return
    for finding in dict.fromkeys([*assessment.serious_defects, *assessment.awaiting_ruling]):
        act = _("Close %(finding)s") if finding.serious else _("Close or rule on %(finding)s")
        yield Task(act % {"finding": f"{finding.subject} {finding}"}, finding.get_absolute_url(), urgent=True)
    for row in assessment.rows:
        if row.verdict == Verdict.FAIL:
            values = {"item": say(row.name), "places": _some(check.place for check in row.failures)}
            yield Task(_("Put right “%(item)s”: %(places)s") % values, url, urgent=True)
    yield from (Task(doubt.message, doubt.url or url, urgent=True) for doubt in assessment.doubts)
    alike: dict[str, list[Gap]] = defaultdict(list)
    for gap in gaps_of(assessment):
        alike[say(gap.form or gap.items[0])].append(gap)
    for name, gaps in alike.items():
        values = {"item": name, "places": _some(gap.place for gap in gaps)}
        dues = [gap.due for gap in gaps if gap.due]
        if len(dues) == len(gaps):
            yield Task(_("Wait until %(day)s for “%(item)s”: %(places)s") % {"day": max(dues), **values}, url)
        else:
            yield Task(_("Record “%(item)s”: %(places)s") % values, url)
