"""The rows on the face of a lot's record. Each is counted in one unit, and then in the results (处) found on those."""

from collections import Counter
from collections.abc import Iterator

from inspections.acceptance.assessment import Assessment, Row
from inspections.acceptance.checks import NOT_DRAWN
from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.units import Unit
from inspections.core.verdicts import Verdict
from inspections.documents import blocks, wording
from inspections.documents.blocks import Value, Words, cell, grouped, joined, left, table
from inspections.documents.citing import Citations
from inspections.documents.form import Grid
from inspections.documents.results import verdict_words
from inspections.sheets.models import Result
from tolerances.bolts.checks import threads_usual
from tolerances.extremes import Way
from tolerances.numbers import plain
from tolerances.text import Text

ITEM = Text("验收项目", "Item")
MOST_READINGS = 10
_OFTEN = 6
_STAR = Text("标 * 者为 {standard} 的条文。", "* marks a clause of {standard}.")
_BRACKETS = Text("({clause})", "({clause})")
_AMOUNT = Text("{n}{unit}", "{n} {unit}")
_IN_UNITS = Text("抽查{units}，合格{passed}{unit}", "{units} checked, {passed} conform")
_IN_RESULTS = Text("抽查{units}{results}处，合格{passed}处", "{results} results on {units}, {passed} conform")
_AND_PIECES = Text("{units}及另{n}件共", "{units} and {n} other pieces")
_THREADS = Text(
    "抽查{units}{bolts}个螺栓，{usual}个为2～3扣", "{bolts} bolts on {units} checked, {usual} show 2 or 3 threads"
)
_SHORT = Text("尚缺{short}处", "{short} still lacking")
_WITHOUT_IT = Text("样本中{units}无此项", "{units} of the sample have none")
_NO_FORM = Text("{n}件无检查表，未检查", "{n} with no form were not checked")
_WEAKEST = Text(
    "合格率最低者为{name}（{passed}/{inspected}）", "the lowest rate is that of {name} ({passed}/{inspected})"
)
_CONCEDED = Text("其中{count}处经处理后验收", "{count} accepted on a disposition")
_EXTREMES = Text("{count}处只记极值", "{count} recorded only by their extreme")
_BY_THE_WORST = Text("{count}处以最差处为准，无读数", "{count} answered for by the worst place, with no reading")
_LEGEND = Text(
    "注：冒号后为各处的最不利读数，最多列 10 个，全部读数见原始记录；△ 表示不符合要求。",
    "A general item shows the worst readings of up to ten results; the original record has all. △ does not conform.",
)


def items_of(found: Assessment, cited: Citations) -> Grid:
    header: list[Value] = [
        cell(ITEM, cols=3),
        Text("设计要求及\n规范规定", "Requirement"),
        Text("样本\n总数", "Units"),
        Text("最小/实际\n抽样数量", "Least / taken"),
        Text("检查记录", "Record"),
        Text("检查\n结果", "Result"),
    ]
    body, starred = [], _starred(found)
    for dominant, name in ((True, Text("主控项目", "Dom.")), (False, Text("一般项目", "Gen."))):
        rows = [row for row in found.rows if row.item.dominant == dominant]
        body += grouped(
            blocks.label(name), [[number, *_item(found, row, cited, starred)] for number, row in enumerate(rows, 1)]
        )
    return table((3, 3, 13, 16, 5, 7, 20, 5), header, body)


def legend_of(found: Assessment) -> Words:
    starred, has_readings = _starred(found), any(_readings(row) for row in found.rows)
    return joined([_LEGEND if has_readings else "", _STAR.format(standard=starred) if starred else ""], "", " ")


def _starred(found: Assessment) -> Text | None:
    """Another standard that many rows cite. It is named once, under the table."""
    own = found.lot.limits.pack.cite
    cites = Counter(cite for row in found.rows if (cite := (row.line or row.item).cite) != own)
    return next((cite for cite, rows in cites.most_common(1) if rows >= _OFTEN), None)


def clause_of(lot: AcceptanceLot, row: Row, cited: Citations) -> Text:
    return cited.of_line(row.line) if row.line else cited.of_item(row.item, lot.kind)


def _item(found: Assessment, row: Row, cited: Citations, starred: Text | None) -> list[Value]:
    departures = wording.departures(result.line for result in _results(row))
    clause = clause_of(found.lot, row, cited)
    if starred:
        clause = Text(clause.zh.replace(f"{starred.zh} ", "*"), clause.en.replace(f"{starred.en} ", "*"))
    clause = _BRACKETS.format(clause=clause)
    requirement = joined([joined([row.requirement or "", clause], " ", " "), *departures])
    if row.verdict == Verdict.NOT_APPLICABLE:
        return [left(row.name), clause, None, None, _without_form(row) or verdict_words(row.verdict), None]
    count = row.count
    sample = _amount(row, f"{count.minimum}/{count.inspected}")
    record = joined([joined(_record(row), "，", ", "), _readings(row)], "：", ": ")
    return [left(row.name), requirement, _amount(row, count.population), sample, left(record), _outcome(row)]


def _amount(row: Row, number: object) -> Text:
    return _AMOUNT.format(n=number, unit=row.count.unit.label)


def _results(row: Row) -> list[Result]:
    """Those that the row counts as inspected."""
    counted = (check for check in row.checks if check.verdict in (Verdict.PASS, Verdict.WARN, Verdict.FAIL))
    return [check.standing.result for check in counted if check.standing and check.standing.result]


def _record(row: Row) -> Iterator[Words]:
    tally, count = row.tally, row.count
    if any(check.detail is NOT_DRAWN for check in row.checks):
        yield NOT_DRAWN
        return
    units = _amount(row, count.inspected)
    if threads := _threads(row):
        yield _THREADS.format(units=units, bolts=len(threads), usual=sum(map(threads_usual, threads)))
    elif count.unit != Unit.ROOM and _one_result_each(row):
        yield _IN_UNITS.format(units=units, passed=tally.passed, unit=count.unit.label)
    else:
        units = _AND_PIECES.format(units=units, n=count.besides) if count.besides else units
        yield _IN_RESULTS.format(units=units, results=tally.inspected, passed=tally.passed)
    if part := row.weakest:
        yield _WEAKEST.format(name=part.name, passed=part.tally.passed, inspected=part.tally.inspected)
    ways = [result.way for result in _results(row)]
    conceded = sum(check.standing.is_concession for check in row.checks if check.standing)
    parts = ((_CONCEDED, conceded), (_EXTREMES, ways.count(Way.EXTREME)), (_BY_THE_WORST, ways.count(Way.BY_THE_WORST)))
    yield from (words.format(count=number) for words, number in parts if number)
    yield (
        _WITHOUT_IT.format(units=_amount(row, count.without_it)) if count.without_it and not _without_form(row) else ""
    )
    yield _without_form(row)
    yield _SHORT.format(short=tally.short) if tally.short else ""


def _one_result_each(row: Row) -> bool:
    return row.count.inspected == row.tally.inspected


def _without_form(row: Row) -> Words:
    unchecked = sum(check.has_no_form for check in row.checks)
    return _NO_FORM.format(n=unchecked) if unchecked else ""


def _threads(row: Row) -> list[int]:
    return [value for values in row.units.pooled.values() for value in values]


def _readings(row: Row) -> str:
    """Where there are more than are shown, those that do not conform are never the ones left out."""
    if row.item.dominant:
        return ""
    values = [(threads_usual(value), str(value)) for value in _threads(row)]
    for result in _results(row):
        if result.deviation is not None and result.way != Way.BY_THE_WORST:
            shown = blocks.marked(wording.deviation_of(result.line, result.deviation), result.verdict)
            values.append((result.verdict == Verdict.PASS, shown))
    kept = sorted(sorted(range(len(values)), key=lambda index: values[index][0])[:MOST_READINGS])
    return ", ".join([*(values[index][1] for index in kept), *["…"] * (len(values) > MOST_READINGS)])


def _outcome(row: Row) -> Value:
    rate = row.tally.rate
    if row.verdict == Verdict.INCOMPLETE or rate is None:
        return verdict_words(Verdict.INCOMPLETE)
    if row.item.dominant or row.units.pooled:
        return blocks.PASS if row.verdict == Verdict.PASS else blocks.FAIL
    return blocks.marked(f"{plain(rate)}%", row.verdict)
