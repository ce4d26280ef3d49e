"""The sheets that each subject can be given, how far each has come, and each distinct blank once."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from inspections.acceptance.models import AcceptanceLot
from inspections.core.access import RECORDERS, has_role
from inspections.core.models import Inspectable, User
from inspections.core.verdicts import Verdict
from inspections.factory.every_point import AT_THE_GATE, NOT_CHOSEN, Recording
from inspections.factory.proof import Proof
from inspections.register.models import Piece
from inspections.sheets.blanks import Limits, text_and_digest
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.standing import InForce
from inspections.sheets.windows import Window
from inspections.site.models import Fastening, Joint, Node
from inspections.site.windows import windows_on
from inspections.tablet.work.order import Task
from inspections.tablet.work.stops import in_stops
from tolerances.extremes import asks
from tolerances.lines import Blank


class Blanks:
    """Blanks of different types share most lines, and one rule's lines differ only by place, so lines go once too."""

    def __init__(self) -> None:
        self.by_digest: dict[str, dict[str, Any]] = {}
        self.lines: list[dict[str, Any]] = []
        self._numbers: dict[str, int] = {}

    def add(self, blank: Blank) -> str:
        digest = text_and_digest(blank)[1]
        if digest not in self.by_digest:
            whole = blank.to_json()
            lines = [
                [line.pop("location"), self._number(line, of.allowed)]
                for line, of in zip(whole["lines"], blank.lines, strict=True)
            ]
            self.by_digest[digest] = {"name": whole["name"], "notes": whole["notes"], "lines": lines}
        return digest

    def add_asks(self, blank: Blank) -> None:
        """The short way through a blank: the lines of each group, by their order in it, and the extremes asked for."""
        if "asks" not in (sent := self.by_digest[self.add(blank)]):
            order = {(line.rule, line.location): index for index, line in enumerate(blank.lines)}
            sent["asks"] = [[[order[one.rule, one.location] for one in ask.lines], ask.extremes] for ask in asks(blank)]

    def _number(self, line: dict[str, Any], allowed: str) -> int:
        if (key := repr(line)) not in self._numbers:
            self._numbers[key] = len(self.lines)
            self.lines.append({name: value for name, value in line.items() if value} | {"allowed": allowed})
        return self._numbers[key]


def _likeness(subject: Inspectable) -> object:
    """Subjects that share this have the same sheets, which are then worked out once."""
    if isinstance(subject, Piece):
        return subject.piece_type_id, subject.factory_id, repr(subject.position.seams)
    if isinstance(subject, Joint | Node):
        return subject.subject_kind, subject.scope_id, subject.likeness()
    return subject.pk


def _windows(subjects: Collection[Inspectable]) -> list[Window]:
    pieces = [subject for subject in subjects if isinstance(subject, Piece)]
    return [*windows_on(subjects), *(Proof(pieces).windows if pieces else ())]


def _set_aside(windows: Collection[Window], zones: Mapping[UUID, ZoneInfo]) -> set[tuple[UUID, str]]:
    """The subjects and stages that have a sheet outside one of their windows."""
    sheets = defaultdict(list)
    windowed = Sheet.objects.filter(subject__in={w.subject_id for w in windows}, stage__in={w.stage for w in windows})
    for sheet in windowed.filter(state=Sheet.State.CURRENT):
        sheets[sheet.subject_id, sheet.stage].append(sheet)
    return {
        (window.subject_id, window.stage)
        for window in windows
        for sheet in sheets[window.subject_id, window.stage]
        if window.excludes(sheet, zones[window.subject_id])
    }


class SheetTasks:
    def __init__(self, subjects: Collection[Inspectable], person: User) -> None:
        self.person, self.blanks = person, Blanks()
        self._limits: dict[UUID, Limits] = {}
        self._recording = Recording(subject for subject in subjects if isinstance(subject, Piece))
        ids = [subject.pk for subject in subjects]
        self._sheets: dict[tuple[UUID, str], list[tuple[str, str]]] = defaultdict(list)
        in_force = Sheet.objects.filter(subject__in=ids, state=Sheet.State.CURRENT)
        for subject_id, stage, verdict, digest in in_force.values_list("subject", "stage", "verdict", "limits"):
            self._sheets[subject_id, stage].append((verdict, digest))
        repaired = Finding.objects.filter(subject__in=ids, closed_at=None).exclude(repaired_at=None)
        self._repaired = set(repaired.values_list("subject", "sheet__stage"))
        samples = {_likeness(subject): subject for subject in subjects}
        blanks = {likeness: list(self._blanks_of(subject)) for likeness, subject in samples.items()}
        self._blanks = {subject.pk: blanks[_likeness(subject)] for subject in subjects}
        windows = [one for one in _windows(subjects) if (one.subject_id, one.stage) in self._sheets]
        self._set_aside = _set_aside(windows, {subject.pk: subject.scope.zone for subject in subjects})
        # Results are read only where the sheets' own verdicts leave a doubt.
        self._in_force = InForce(
            {pk for pk in ids for blank in self._blanks[pk] if self._plain_state(pk, blank) is None}, windows=windows
        )

    def _limits_of(self, subject: Inspectable) -> Limits:
        if isinstance(subject, AcceptanceLot):
            return subject.limits
        return self._limits.setdefault(subject.scope_id, Limits(subject.scope))

    def of(self, subject: Inspectable) -> Iterator[Task]:
        tasks = list(self._sheets_of(subject))
        if isinstance(subject, Piece) and (sizes := next((one for one in tasks if one.key == AT_THE_GATE), None)):
            sizes.details["extremes"] = not self._recording.terms(subject, AT_THE_GATE).reason
            self.blanks.add_asks(next(blank for blank in self._blanks[subject.pk] if blank.stage == AT_THE_GATE))
        maker = subject.factory_id if isinstance(subject, Piece) else subject.scope_id
        if not self._recording.settings(maker).short_way:
            return iter(tasks)
        for task in tasks:
            if not subject.workplaces(task.key)[-1].is_project:
                task.details["short"] = True
        if not isinstance(subject, Piece):
            return iter(tasks)
        blanks = {blank.stage: blank for blank in self._blanks[subject.pk]}
        for task in tasks:
            terms = self._recording.terms(subject, task.key)
            if terms.reason is None:
                self.blanks.add_asks(blanks[task.key])
                task.details["every_point_for"] = list(terms.items)
            elif terms.reason != NOT_CHOSEN:
                task.details["every_point"] = terms.reason.as_json()
        return in_stops(tasks)

    def _sheets_of(self, subject: Inspectable) -> Iterator[Task]:
        for blank in self._blanks[subject.pk]:
            state = self._plain_state(subject.pk, blank)
            if state is None:
                state = self._in_force.status(subject.pk, blank).verdict.value
            again = state == Verdict.FAIL and (subject.pk, blank.stage) in self._repaired
            due = again or state in ("", Verdict.INCOMPLETE)
            yield Task("sheet", blank.stage, due, state, {"blank": self.blanks.add(blank)}, again=again)

    def _blanks_of(self, subject: Inspectable) -> Iterator[Blank]:
        limits = self._limits_of(subject)
        is_bolted = isinstance(subject, Node) and subject.fastening != Fastening.WELDED
        for stage in (form.stage for form in limits.forms(subject) if not (is_bolted and form.stage == "weld")):
            allowed = stage not in subject.derived_stages and has_role(
                self.person, subject.workplaces(stage), *RECORDERS
            )
            if allowed and (blank := limits.blank(subject, stage)) and blank.lines:
                yield blank

    def _plain_state(self, subject_id: UUID, blank: Blank) -> str | None:
        sheets = self._sheets.get((subject_id, blank.stage))
        if not sheets:
            return ""
        if (subject_id, blank.stage) in self._set_aside:
            return None
        return Verdict.PASS.value if set(sheets) == {(Verdict.PASS.value, text_and_digest(blank)[1])} else None
