"""Facts and blockers that several kinds of document share."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.db.models import Model

from inspections import grounds
from inspections.core.errors import Blocker, Weight
from inspections.core.models.attachment import Attachment
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.documents.facts import Stated, stated
from inspections.sheets.models import Finding, Sheet
from inspections.site.models import Node, NodeCount, Tightening, TorqueCheck
from tolerances.text import Text

NODE_DESIGN = ("fastening", "designation", "stated_nm", "torque_document", "bolt_lot")


def blocker(words: Text, record: Model | None, verdict: str = Verdict.INCOMPLETE) -> Blocker:
    return Blocker(say(words), record, weight=Weight.FAILED if verdict == Verdict.FAIL else Weight.MISSING)


def contradictions(subjects: Iterable[Any], parts: grounds.Part = grounds.Part.ALL) -> list[Blocker]:
    """Failures and holds beneath some subjects, for a form that does not wait for what comes after its own work."""
    return [one for one in grounds.against(subjects, parts) if one.contradicts]


def once(blockers: Iterable[Blocker]) -> list[Blocker]:
    """Worst first, and each once."""
    found: dict[tuple[str, str], Blocker] = {}
    for one in sorted(blockers, key=lambda one: list(Weight).index(one.weight)):
        found.setdefault((one.message, one.url), one)
    return list(found.values())


def of_sheets(topic: str, sheets: Iterable[Sheet], asked: Iterable[tuple[Any, str]]) -> Iterator[Stated]:
    """Sheets whose results are printed, and their findings. `asked` is each subject's id with a stage.

    A correction is stated too, since one that leaves an item blank gives no result to print.
    """
    sheets, asked = list(sheets), set(asked)
    corrections = Sheet.objects.filter(
        subject__in={subject for subject, _stage in asked}, state=Sheet.State.CURRENT, corrects__isnull=False
    )
    yield stated(topic, [*sheets, *(one for one in corrections if (one.subject_id, one.stage) in asked)])
    yield stated(topic, Finding.objects.filter(sheet__in=sheets).exclude(closed_at=None), "disposition", "document")


def of_photos(*records: Model) -> Stated:
    return stated("photos", Attachment.objects.filter(record_id__in=[one.pk for one in records]).exclude(picture=""))


def of_tightening(nodes: Iterable[Node]) -> Iterator[Stated]:
    nodes = list(nodes)
    yield stated("nodes", nodes, *NODE_DESIGN)
    yield stated("tightening", Tightening.objects.filter(node__in=nodes))
    yield stated("tails", NodeCount.objects.filter(node__in=nodes, of=NodeCount.Of.TAILS), "values")


def of_checks(nodes: Iterable[Node]) -> Iterator[Stated]:
    nodes = list(nodes)
    yield stated("checks", TorqueCheck.objects.filter(node__in=nodes))
    yield stated("threads", NodeCount.objects.filter(node__in=nodes, of=NodeCount.Of.THREADS), "values")
