"""检验批质量验收记录, with the original site record that backs it and is signed with it."""

from collections.abc import Iterator
from uuid import UUID

from django.db.models import Q, QuerySet

from inspections.acceptance.assessment import Assessment, Row, assess
from inspections.acceptance.checks import Check
from inspections.acceptance.models import AcceptanceLot, SampleUnit
from inspections.acceptance.remarks import remarks_on
from inspections.core.errors import Blocker
from inspections.core.models import Subject
from inspections.core.verdicts import Verdict
from inspections.documents import blocks, signers, stating, wording
from inspections.documents.blocks import Value, Words, cell, fields, grouped, joined, left, named, note, table
from inspections.documents.citing import Citations
from inspections.documents.extent import subjects_on
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf, read_once
from inspections.documents.results import Results, verdict_words
from inspections.register.models import Piece, Project, Storey
from inspections.sheets.models import Sheet
from inspections.site.models import Grouting, Installation, Node, SprayTest, WaterLot
from inspections.site.papers import makers_of
from tolerances.numbers import plain
from tolerances.text import Text

SUB_ITEM = Text("装配式结构", "Precast structure")
_TITLE = Text("{name}检验批质量验收记录", "Lot acceptance record: {name}")
_ITEM = Text("验收项目", "Item")
_BRACKETS = Text("({clause})", "({clause})")
_COUNTS = Text("抽查{inspected}处，合格{passed}处", "{inspected} checked, {passed} conform")
_SHORT = Text("尚缺{short}处", "{short} still lacking")
_WEAKEST = Text(
    "合格率最低者为{name}（{passed}/{inspected}）", "the lowest rate is that of {name} ({passed}/{inspected})"
)
_CONCEDED = Text("其中{count}处经处理后验收", "{count} accepted on a disposition")
_OUTCOMES = {
    Verdict.PASS: Text(
        "主控项目全部合格，一般项目满足规范规定要求。",
        "Every dominant item conforms, and the general items meet the standard.",
    ),
    Verdict.FAIL: Text("不合格，不得验收。", "The lot fails, and cannot be accepted."),
    Verdict.INCOMPLETE: Text("检查未完成，不得验收。", "The lot is incomplete, and cannot be accepted."),
}
_RULING = Text(
    "{code} 偏差较大，须先由工程师判定其影响。", "{code} is far past its limit, and awaits an engineer's ruling."
)


_assess = read_once(assess)


def describe(lot: AcceptanceLot, project: Project) -> Form:
    found = _assess(lot)
    results = Results.behind(check.standing for row in found.rows for check in row.checks if check.standing)
    cited = Citations(lot.scope, lot.limits.pack)
    items = _items(found, cited)
    outcome = _OUTCOMES[found.verdict]
    signing = [
        blocks.sign_off(wording.CONTRACTORS_RESULT, signers.SITE_SUPERVISOR, signers.INSPECTOR, finding=outcome),
        blocks.sign_off(wording.SUPERVISORS_CONCLUSION, signers.SUPERVISING_ENGINEER, conclusion=wording.ACCEPTED),
    ]
    blockers = [] if found.verdict == Verdict.PASS else [outcome]
    blockers += [_RULING.format(code=finding.reference) for finding in found.awaiting_ruling]
    return Form(
        _TITLE.format(name=lot.plan.name),
        lot.code,
        [_heading(found, project), items, *_findings(found), *signing, note(cited.sources_legend)],
        blockers=tuple(blockers),
        annexes=(_site_record(found, project, results, signing, cited),),
        rests_on=(*results.sheet_ids, *(str(piece.pk) for piece in found.pieces)),
    )


def against(lot: AcceptanceLot) -> list[Blocker]:
    return stating.once(_assess(lot).against)


def facts(lot: AcceptanceLot) -> Iterator[Stated]:
    """Each item is a topic of its own, so that one which a later edition adds withdraws nothing."""
    found = _assess(lot)
    yield stated("lot", [lot])
    pieces = Piece.objects.filter(position__lots=lot)
    yield stated("pieces", pieces, "code", "position", "piece_type", "fills_position")
    yield stated("sample", SampleUnit.objects.filter(draw__lot=lot))
    for item in filter(None, (papers.arrival for papers in found.papers)):
        # A topic for each, so that papers which are filed after signing contradict nothing.
        yield stated(f"papers:{item.pk}", [item, item.lorry], "maker", *["certificate"] * bool(item.certificate))
    by_item: dict[str, list[Check]] = {}
    for row in found.rows:
        by_item.setdefault(row.item.key, []).extend(row.checks)
    for key, checks in by_item.items():
        sheets = (check.standing.result.sheet for check in checks if check.standing and check.standing.result)
        asked = ((check.record.pk, check.stage) for check in checks if check.record and check.stage)
        yield from stating.of_sheets(f"item:{key}", sheets, asked)
        yield stated(f"item:{key}", (check.record for check in checks if not check.standing))
    records = {check.record for row in found.rows for check in row.checks}
    if nodes := [record for record in records if isinstance(record, Node)]:
        yield from stating.of_tightening(nodes)
        yield from stating.of_checks(nodes)
    if lot.kind != "pieces":
        yield stated("placing", Installation.objects.filter(piece__in=pieces))
        yield stated("grouting", Grouting.objects.filter(piece__in=pieces))
    yield stated("water", SprayTest.objects.filter(lot__in=[one for one in records if isinstance(one, WaterLot)]))


def capacity(lot: AcceptanceLot) -> Text:
    return Text("{count} 件", "{count} pieces").format(count=lot.positions.count())


def _heading(found: Assessment, project: Project) -> Grid:
    lot = found.lot
    return fields(
        [
            (wording.UNIT_PROJECT, named(project.name)),
            (wording.DIVISION, named(project.division)),
            (Text("分项工程名称", "Sub-item"), SUB_ITEM),
        ],
        [
            (wording.CONTRACTOR, named(project.contractor)),
            (Text("项目负责人", "Project lead"), named(project.contractor_lead)),
            (Text("检验批容量", "Size of lot"), capacity(lot)),
        ],
        [
            (Text("分包单位", "Subcontractor"), named(project.subcontractor)),
            (Text("分包单位\n项目负责人", "Its project lead"), named(project.subcontractor_lead)),
            (Text("检验批部位", "Place"), named(lot.name)),
        ],
        [
            (Text("施工依据", "Built to"), named(project.construction_basis)),
            (Text("验收依据", "Accepted to"), lot.limits.pack.cite),
        ],
        [(Text("构件生产单位", "Maker of pieces"), named("、".join(makers_of(found.papers))))],
    )


def _items(found: Assessment, cited: Citations) -> Grid:
    header: list[Value] = [
        cell(_ITEM, cols=3),
        Text("设计要求及\n规范规定", "Requirement"),
        Text("样本\n总数", "Units"),
        Text("最小/实际\n抽样数量", "Least / taken"),
        Text("检查记录", "Record"),
        Text("检查\n结果", "Result"),
    ]
    body = []
    for dominant, name in ((True, Text("主控项目", "Dom.")), (False, Text("一般项目", "Gen."))):
        rows = [row for row in found.rows if row.item.dominant == dominant]
        body += grouped(blocks.label(name), [[number, *_item(found, row, cited)] for number, row in enumerate(rows, 1)])
    return table((4, 3, 16, 18, 4, 7, 14, 6), header, body)


def _clause(lot: AcceptanceLot, row: Row, cited: Citations) -> Text:
    return cited.of_line(row.line) if row.line else cited.of_item(row.item, lot.kind)


def _item(found: Assessment, row: Row, cited: Citations) -> list[Value]:
    standings = [check.standing for check in row.checks if check.standing]
    departures = wording.departures(standing.result.line for standing in standings if standing.result)
    clause = _clause(found.lot, row, cited)
    requirement = joined([joined([row.requirement or "", _BRACKETS.format(clause=clause)], " ", " "), *departures])
    tally = row.tally
    if row.verdict == Verdict.NOT_APPLICABLE:
        return [left(row.name), requirement, None, None, verdict_words(row.verdict), None]
    conceded = sum(standing.is_concession for standing in standings)
    record = [
        _COUNTS.format(inspected=tally.inspected, passed=tally.passed),
        _weakest(row),
        _CONCEDED.format(count=conceded) if conceded else "",
        _SHORT.format(short=tally.short) if tally.short else "",
    ]
    sample = f"{row.minimum}/{row.sampled}"
    return [left(row.name), requirement, row.population, sample, joined(record, "，", ", "), _outcome(row)]


def _weakest(row: Row) -> Words:
    if (part := row.weakest) is None:
        return ""
    return _WEAKEST.format(name=part.name, passed=part.tally.passed, inspected=part.tally.inspected)


def _outcome(row: Row) -> Value:
    rate = row.tally.rate
    if row.verdict == Verdict.INCOMPLETE or rate is None:
        return verdict_words(Verdict.INCOMPLETE)
    if row.item.dominant:
        return blocks.PASS if row.verdict == Verdict.PASS else blocks.FAIL
    return blocks.marked(f"{plain(rate)}%", row.verdict)


def _findings(found: Assessment) -> list[Grid]:
    """Failures that no row counts. One from a later stage of the work is shown, but does not reopen the lot."""
    stages = {check.stage for row in found.rows for check in row.checks}
    sheets = Sheet.objects.filter(pk__in=[finding.sheet_id for finding in found.outside if finding.sheet_id])
    of_other_stages = set(sheets.exclude(stage__in=stages).values_list("pk", flat=True))
    rows: list[list[Value]] = []
    for finding in found.outside:
        text = joined([finding.reference, finding.subject.code, Text(**finding.title)], " ", " ")
        rows.append([left(text, as_of_signing=finding.sheet_id in of_other_stages)])
    rows += [[left(joined([hold.subject.code, Text(**hold.reason)], " ", " "))] for hold in found.holds]
    name = blocks.label(Text("样本以外未关闭的不合格项", "Open findings outside the sample"))
    return [table((1, 5), (), grouped(name, rows))] if rows else []


def _site_record(found: Assessment, project: Project, results: Results, signing: list[Grid], cited: Citations) -> Form:
    lot = found.lot
    top = fields(
        [(wording.UNIT_PROJECT, named(project.name))],
        [
            (Text("检验批名称", "Lot"), cell(joined([lot.name, lot.plan.name], " ", " "), as_of_signing=True)),
            (Text("检验批编号", "Lot number"), lot.code),
        ],
    )
    header = [
        Text("编号", "Clause"),
        _ITEM,
        Text("验收部位", "Where"),
        Text("验收情况记录", "Readings"),
        wording.REMARKS,
    ]
    body = []
    for row in found.rows:
        lines = list(_lines(row, results)) or [[None, verdict_words(Verdict.NOT_APPLICABLE), ""]]
        name = joined([row.name, row.requirement or "" if row.line else ""], "\n", " ")
        body += grouped(_clause(lot, row, cited), grouped(name, lines))
    grids = [top, table((7, 11, 21, 22, 11), header, body), *_remarks(found), *signing, note(cited.readings_legend)]
    return Form(Text("现场验收检查原始记录", "Original site record"), lot.code, grids)


def _remarks(found: Assessment) -> list[Grid]:
    rows: list[list[Value]] = [
        [left(joined([remark.text, remark.because or ""], "。", ". "), as_of_signing=True)]
        for remark in remarks_on(found)
    ]
    name = blocks.label(Text("未计入、撤回或变更事项", "Left out, taken back or changed"))
    return [table((1, 5), (), grouped(name, rows))] if rows else []


def _lines(row: Row, results: Results) -> Iterator[list[Value]]:
    """A line for each measured result. Places at which the same thing was observed share one."""
    places: dict[tuple[Words, Words, str], list[str]] = {}
    rules = {rule: rank for rank, rule in enumerate(dict.fromkeys(map(_rule, row.checks)))}
    for check in sorted(row.checks, key=lambda check: rules[_rule(check)]):
        is_measured = check.standing and check.standing.result and check.standing.result.deviation is not None
        key = (*_observed(row, check, results), check.place if is_measured else "")
        places.setdefault(key, []).append(check.place)
    for (record, remarks, _place), names in places.items():
        yield ["、".join(names), left(record), left(remarks)]


def _rule(check: Check) -> str:
    return check.standing.line.rule if check.standing else ""


def _observed(row: Row, check: Check, results: Results) -> tuple[Words, Words]:
    if standing := check.standing:
        result = standing.result
        line = result.line if result else standing.line
        name = "" if row.line else joined([line.name, wording.allowed(line) or ""], " ", " ")
        record = joined([name, results.readings(result)], "：", ": ")
        detail = "" if standing.is_concession else check.detail or ""
        dated = result.sheet.inspected_on.isoformat() if result else ""
        return record, joined([dated, detail, results.remarks(result, standing.finding)])
    verdict = joined([blocks.marked("", check.verdict), verdict_words(check.verdict)], "", "")
    return joined([check.detail or "", verdict]), check.due.isoformat() if check.due else ""


def lots_on(project: Project, storeys: list[Storey] | None) -> QuerySet[AcceptanceLot]:
    lots = AcceptanceLot.objects.filter(scope=project, cancelled_reason="").select_related("scope").order_by("code")
    return lots if storeys is None else lots.filter(positions__storey__in=storeys).distinct()


def _subjects(lot: AcceptanceLot) -> list[UUID]:
    storeys = list(Storey.objects.filter(positions__lots=lot).distinct())
    placed = Q(pk__in=subjects_on(storeys).filter(kind__in=("storey", "joint", "node", "shift")))
    on_site = Subject.objects.in_scope(lot.scope).filter(placed | Q(kind__in=("water-lot", "material")))
    return [lot.pk, *lot.pieces().values_list("pk", flat=True), *on_site.values_list("pk", flat=True)]


KINDS = [
    Kind(
        key="lot-acceptance",
        name=Text("检验批质量验收记录及原始记录", "Lot acceptance record, with its original site record"),
        model=AcceptanceLot,
        shelf=Shelf.LOTS,
        describe=describe,
        records=lots_on,
        subjects=_subjects,
        facts=facts,
        against=against,
    )
]
