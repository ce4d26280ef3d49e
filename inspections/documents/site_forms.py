"""What the site's forms have in common."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet

from inspections.core.errors import Blocker
from inspections.core.models import Inspectable
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.documents import signers
from inspections.documents.blocks import (
    FAIL,
    PASS,
    SHAPES_LEGEND,
    fields,
    joined,
    left,
    note,
    sign_off,
)
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf
from inspections.register.models import Piece, Project, Storey
from inspections.sheets.queries import open_findings
from inspections.site.models import FieldRecord
from inspections.site.works import Works
from tolerances.text import Text

PROJECT, PLACE = Text("工程名称", "Project"), Text("施工部位", "Place")
BY, RESULT = Text("操作人", "By"), Text("结果", "Result")
NOT_YET = Text("未完成或不合格", "Unfinished or not conforming")
CONFORMS, _REMARKS = Text("合格", "Conforms"), Text("备注", "Remarks")
_MOST_BLOCKERS = 10


works_on = read_once(Works.of_storey)


def local_time(record: FieldRecord, project: Project) -> datetime:
    return record.done_at.astimezone(project.zone)


def sign_of(verdict: str) -> str | None:
    return {Verdict.PASS.value: PASS, Verdict.WARN.value: PASS, Verdict.FAIL.value: FAIL}.get(verdict)


def remarks_on(records: Iterable[FieldRecord]) -> list[Grid]:
    remarks = dict.fromkeys(remark for record in records for remark in record.remarks)
    return [fields([(_REMARKS, left(joined(remarks, "", " ")))])] if remarks else []


def still_open(subjects: Iterable[Inspectable]) -> list[Text]:
    findings = open_findings(subject.pk for subject in subjects)
    return [joined([finding.reference, Text(**finding.title)], " ", " ") for finding in findings]


def signed_form(title: Text, number: str, grids: Sequence[Grid], blockers: Sequence[Text]) -> Form:
    finding = NOT_YET if blockers else CONFORMS
    ending = [
        sign_off(
            Text("施工单位检查结果", "Contractor's finding"),
            signers.SITE_SUPERVISOR,
            signers.INSPECTOR,
            finding=finding,
        ),
        sign_off(
            Text("监理单位意见", "Supervisor's conclusion"),
            signers.SUPERVISING_ENGINEER,
            conclusion=Text("同意", "Agreed"),
        ),
        note(SHAPES_LEGEND),
    ]
    return Form(title, number=number, blockers=tuple(blockers[:_MOST_BLOCKERS]), grids=[*grids, *ending])


def _storeys_with(condition: Q) -> Any:
    def records(project: Project, storeys: list[Storey] | None) -> QuerySet[Storey]:
        found = Storey.objects.filter(scope=project, pk__in=Storey.objects.filter(condition, scope=project))
        return found if storeys is None else found.filter(pk__in=[storey.pk for storey in storeys])

    return records


def _pieces_of(storey: Storey) -> list[Any]:
    return [storey.pk, *Piece.objects.filter(position__storey=storey).values_list("pk", flat=True)]


def storey_kind(
    key: str,
    name: Text,
    shelf: Shelf,
    describe: Callable[[Storey, Project], Form],
    having: Q,
    facts: Callable[[Storey], Iterable[Stated]] = lambda storey: (),
    against: Callable[[Storey], list[Blocker]] = lambda storey: [],
) -> Kind:
    """A form for each storey that has the work."""
    return Kind(
        key,
        name,
        Storey,
        shelf,
        describe,
        _storeys_with(having),
        subjects=_pieces_of,
        facts=lambda storey: [stated("storey", [storey], "code"), *facts(storey)],
        against=against,
    )
