"""灌浆施工记录: one shift's grout, mixes, pieces and outlets. It is signed before the 28-day results are in."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q, QuerySet

from inspections import grounds
from inspections.acceptance.evidence import sleeves as evidence
from inspections.acceptance.site_checks import as_blockers
from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.documents import stating, wording
from inspections.documents.blocks import Row, Words, fields, grouped, heading, joined, left, marked, named, table
from inspections.documents.editions import in_both
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.gathering import issued
from inspections.documents.kind import Kind, Shelf
from inspections.documents.results import Results, at_locations, verdict_words
from inspections.documents.shift_forms import TAKEN, shift_heading, shifts_on, specimens_of, subjects_of
from inspections.documents.site_forms import BY, remarks_on, signed_form
from inspections.register.mandate import mandate_of
from inspections.register.models import Piece, Project, Storey
from inspections.sheets.blanks import Limits
from inspections.sheets.queries import active_holds, hold_blocker
from inspections.sheets.standing import Standing, Status
from inspections.site.hold_points import sheet_blockers
from inspections.site.models import FullnessTest, Grouting, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.sleeves import MIXING, POT_LIFE, WARMTH, Sleeves, figures_of, sleeve_models
from inspections.site.works import Works
from tolerances.judging import meets
from tolerances.numbers import plain
from tolerances.text import Text

TITLE = Text("灌浆施工记录", "Grouting record")
_KEY = "grouting-record"
_NOTHING = Text("本工作班没有灌浆记录。", "No grouting is on record for this shift.")
_FAILS = Text("{subject} {item} 不合格。", "{subject} fails: {item}.")
_REPLACED = Text("{piece} 在灌浆后重新就位，本次灌浆不再有效。", "{piece} was placed again after this grouting.")
_AGAIN = Text("补灌 {sleeves}", "Again: {sleeves}")
_FULLNESS = Text(
    "饱满度检测（{method}，套筒 {sleeves}）：{outcome}", "Fullness test ({method}, sleeves {sleeves}): {outcome}"
)
_FULL = {True: Text("饱满", "full"), False: Text("△不饱满", "△ not full")}
_PIECE = Text("构件编号", "Piece")


@dataclass(frozen=True)
class _Work:
    shift: Shift
    sleeves: Sleeves
    groutings: list[Grouting]

    @property
    def pieces(self) -> list[Piece]:
        return list(self.sleeves.works.pieces)

    @property
    def statuses(self) -> list[tuple[Inspectable, str, Status]]:
        asked: list[tuple[Inspectable, str]] = [(self.shift, MIXING), (self.shift, WARMTH)]
        asked += [(piece, "grouting") for piece in self.pieces]
        return [(subject, stage, self.sleeves.works.status(subject, stage)) for subject, stage in asked]


@read_once
def _work(shift: Shift) -> _Work:
    storey = Sleeves(Works.of_storey(shift.storey))
    pieces = {piece.pk: piece for piece in storey.works.pieces}
    own = [one for one in storey.works.every_grouting if storey.shift_of(pieces[one.piece_id], one) == shift]
    works = Works(list(dict.fromkeys(pieces[one.piece_id] for one in own)), storey.works.limits)
    works.storeys, works.every_grouting = [shift.storey], storey.works.every_grouting
    return _Work(shift, Sleeves(works), own)


def against(shift: Shift) -> list[Blocker]:
    work = _work(shift)
    if not work.groutings:
        return [stating.blocker(_NOTHING, shift, Verdict.FAIL)]
    sleeves, works = work.sleeves, work.sleeves.works
    found = [one for one in grounds.against([shift], grounds.Part.BUILDING) if one.weight != Weight.AWAITED]
    found += map(hold_blocker, active_holds([piece.pk for piece in work.pieces]))
    for subject, stage, status in work.statuses:
        found += sheet_blockers(works, subject, stage)
        failed = (_FAILS.format(subject=subject.code, item=one.line.name) for one in status.failures)
        found += (stating.blocker(words, subject, Verdict.FAIL) for words in failed)
    checks = [*evidence.of_the_groutings(sleeves), *evidence.fullness_results(sleeves).values()]
    for piece in work.pieces:
        if not set(work.groutings).intersection(sleeves.groutings(piece)):
            found.append(stating.blocker(_REPLACED.format(piece=piece.code), piece, Verdict.FAIL))
        if piece in sleeves.sleeved:
            checks += evidence.matched(sleeves, piece, shift, mandate_of(shift.scope))
    return stating.once([*found, *as_blockers(checks)])


def facts(shift: Shift) -> Iterator[Stated]:
    work = _work(shift)
    yield stated("shift", [shift, shift.material_lot], "code", "name")
    yield stated("pieces", work.pieces, "code", "piece_type")
    yield stated("work", [*work.groutings, *shift.mixes.all()])
    sheets = (sheet for _subject, _stage, status in work.statuses for sheet in status.sheets)
    yield from stating.of_sheets("sheets", sheets, ((subject.pk, stage) for subject, stage, _status in work.statuses))
    # A topic for each, so that one which comes after signing contradicts nothing.
    later = [*work.sleeves.fullness_tests, *shift.stand_bys.filter(IN_FORCE)]
    yield from (stated(f"also:{one.pk}", [one]) for one in later)
    yield from specimens_of(shift).facts


def describe(shift: Shift, project: Project) -> Form:
    work = _work(shift)
    results = Results.behind(standing for _subject, _stage, status in work.statuses for standing in status.standings)
    mixes = "、".join(_clock(mix.done_at, shift) for mix in work.sleeves.mixes[shift.pk])
    stood_by = "、".join(dict.fromkeys(one.supervisor for one in shift.stand_bys.filter(IN_FORCE)))
    of_the_shift = [one for subject, _stage, status in work.statuses if subject == shift for one in status.standings]
    conditions: list[Row] = [
        [left(one.line.name), wording.allowed(one.line), left(_record([one], results)), verdict_words(one.verdict)]
        for one in of_the_shift
    ]
    header = [wording.ITEM, Text("要求", "Required"), Text("检查记录", "Readings"), wording.RESULT]
    grids = [
        shift_heading(shift, project),
        fields([(Text("加水时间", "Water added at"), mixes), (Text("旁站监理", "Supervisor standing by"), stood_by)]),
        *([table((26, 14, 24, 8), header, conditions)] if conditions else []),
        _groutings(work),
        heading(Text("出浆及饱满情况", "Outlets and fullness")),
        _outlets(work, results),
        heading(TAKEN),
        specimens_of(shift).grid,
        *remarks_on(work.groutings),
    ]
    return signed_form(TITLE, f"GJ-{shift.code}", grids, in_both(lambda: against(shift)))


def _clock(moment: datetime, shift: Shift) -> str:
    local = moment.astimezone(shift.scope.zone)
    return f"{local:%H:%M}" if local.date() == shift.worked_on else f"{local:%m-%d %H:%M}"


def _groutings(work: _Work) -> Grid:
    shift, limit, pieces = work.shift, work.sleeves.figures.get(POT_LIFE), {piece.pk: piece for piece in work.pieces}
    rows: list[Row] = []
    for one in work.groutings:
        piece, age = pieces[one.piece_id], work.sleeves.age(one, shift)
        used = None if age is None else marked(plain(age), "fail" if limit and not meets(limit, [age]) else "")
        finding = work.sleeves.findings.get(one.pk)
        notes: list[Words] = [_AGAIN.format(sleeves=one.regrouted) if one.regrouted else "", one.note]
        times = (_clock(one.started_at, shift), _clock(one.done_at, shift))
        remarks = joined([*notes, finding.reference if finding else ""])
        rows.append(
            [piece.code, named("、".join(sleeve_models(piece.piece_type))), *times, used, one.operator, remarks]
        )
    age_of_grout = Text("加水至用完（min）", "Age of the grout (min)")
    header = [_PIECE, Text("套筒型号", "Sleeve"), Text("开始", "Begun"), Text("结束", "Finished")]
    header += [joined([age_of_grout, limit.allowed if limit else ""], "\n", " "), BY, wording.REMARKS]
    return table((12, 11, 7, 7, 13, 10, 12), header, rows)


def _record(standings: list[Standing], results: Results) -> Text:
    readings = at_locations((one.line.location, results.readings(one.result)) for one in standings)
    return joined([readings, *dict.fromkeys(results.remarks(one.result, one.finding) for one in standings)])


def _outlets(work: _Work, results: Results) -> Grid:
    rows: list[Row] = []
    for piece, _stage, status in (one for one in work.statuses if one[0] != work.shift):
        by_item: dict[Text, list[Standing]] = {}
        for standing in status.standings:
            by_item.setdefault(standing.line.name, []).append(standing)
        items = joined(joined([name, _record(own, results)], "：", ": ") for name, own in by_item.items())
        lines: list[Row] = [[left(items), verdict_words(status.verdict)]]
        for test in (test for test in work.sleeves.fullness_tests if test.piece_id == piece.pk):
            method = both(FullnessTest.Method(test.method).label)
            words = _FULLNESS.format(method=method, sleeves=test.sleeves, outcome=_FULL[test.full])
            lines.append(
                [left(joined([words, test.report])), verdict_words(Verdict.PASS if test.full else Verdict.FAIL)]
            )
        rows += grouped(piece.code, lines)
    return table((12, 52, 8), [_PIECE, Text("各孔检查记录", "Each outlet"), wording.RESULT], rows)


def _grouted(project: Project, storeys: list[Storey] | None = None) -> QuerySet[Shift]:
    begun = Grouting.objects.filter(IN_FORCE, scope=project).values("piece__position__storey")
    return shifts_on(project, storeys).filter(Q(plan__endswith=Shift.Work.GROUT), storey__in=begun)


def _required(project: Project, storeys: list[Storey] | None) -> QuerySet[Shift]:
    """A dossier misses it only under a standard that asks for the whole record of sleeve grouting."""
    shifts = _grouted(project, storeys)
    return shifts if figures_of(Limits(project)) else shifts.filter(issued(_KEY, project))


KINDS = [
    Kind(
        _KEY,
        TITLE,
        Shift,
        Shelf.CONNECTIONS,
        describe,
        _required,
        subjects=subjects_of,
        applies=lambda shift: shift.work == Shift.Work.GROUT and bool(_work(shift).groutings),
        facts=facts,
        against=against,
        offered=_grouted,
    )
]
