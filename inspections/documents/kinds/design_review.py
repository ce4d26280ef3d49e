"""图纸会审记录: the design review report."""

from collections import Counter
from collections.abc import Iterator
from datetime import tzinfo

from django.db.models import Exists, OuterRef, QuerySet

from inspections.core.errors import Blocker
from inspections.core.wording import both
from inspections.documents import signers, stating
from inspections.documents.blocks import (
    Row,
    Words,
    fields,
    grouped,
    heading,
    joined,
    left,
    marked,
    named,
    note,
    sign_off,
    table,
)
from inspections.documents.facts import Stated, stated
from inspections.documents.form import Form, Grid
from inspections.documents.kind import Kind, Shelf
from inspections.register.confirmed import confirmed
from inspections.register.models import Project, Storey
from inspections.register.queries import pack_of
from inspections.review.models import Reply, Review, ReviewComment, ReviewPart, Ruling
from inspections.review.queries import Item, Standing, State, comments_up_to
from tolerances.correcting import changes_in
from tolerances.design.outcomes import Outcome, verdict_label, worst
from tolerances.pack import Pack
from tolerances.provisions import DESIGN, provisions
from tolerances.text import Text
from tolerances.verdicts import Verdict

TITLE = Text("图纸会审记录（设计审查报告）", "Design review report")
_CLAUSE, _ITEM, _VERDICT = Text("条文", "Clause"), Text("审查内容", "Item"), Text("结论", "Verdict")
_FORCES = {"shall": Text("应", "shall"), "should": Text("宜", "should")}
_BLOCKERS = {
    State.FAILED: Text("审查未通过，或仍有未关闭的审查意见。", "The review has a breach or an open comment."),
    State.INCOMPLETE: Text("仍有未检查的项目。", "Some items are not checked."),
    State.STALE: Text("审查之后设计参数已变更。", "The design values have changed since the review."),
    State.SUPERSEDED: Text("本次审查已被新的审查取代。", "A later review has replaced this one."),
}
_CORRECTED = Text(
    "{name}：依据 {book} 由 {old} 更正为 {new}。", "{name}: corrected from {old} to {new}, against {book}."
)
_NOTES = Text(
    "注：本报告核查设计文件所载数值和标准中的公式，内力由设计单位提供，不含结构分析。未提供的参数记为“未检查”。"
    "△ 不符合“应”的规定；○ 不符合“宜”的规定。来源：T 标准原文，S 含二手资料的数值，U 未经确认的读法。",
    "This report checks stated values and the standard's formulas. Forces are the designer's; there is no structural "
    "analysis. An item that lacks a value is “not checked”. △ breaks a “shall”; ○ misses a “should”. "
    "Source: T the standard's text, S with figures from secondary sources, U an unconfirmed reading.",
)


def describe(review: Review, project: Project) -> Form:
    standing = Standing(review)
    state, comments = standing.state, list(comments_up_to(review).prefetch_related("replies__created_by"))
    conclusion = both(state.label)
    pack = pack_of(project)
    # A review that was run before a figure was corrected keeps its marks.
    settled = set() if pack.corrections and standing.changed_parts else set(confirmed(project, pack))
    grids = [
        fields(
            [(Text("工程名称", "Project"), named(project.name)), (Text("楼栋", "Building"), named(review.building))],
            [
                (Text("设计单位", "Designer"), named(project.designer)),
                (Text("施工单位", "Contractor"), named(project.contractor)),
            ],
            [
                (Text("审查图纸", "Drawings"), review.drawings),
                (Text("审查日期", "Date"), review.created_at.astimezone(project.zone).date()),
            ],
            [(Text("审查依据", "Standard"), Text(**review.cite))],
            [(Text("审查结果", "Result"), joined([conclusion, _counted(standing.counts)], "：", ": "))],
        ),
        heading(Text("逐条结论", "Clause by clause")),
        _clauses(standing),
        *(
            [heading(Text("审查意见及答复", "Comments and replies")), _comments(comments, project.zone)]
            if comments
            else []
        ),
        sign_off(
            Text("施工单位审查结果", "Contractor's finding"),
            signers.QUALITY_ENGINEER,
            signers.TECHNICAL_LEAD,
            finding=conclusion,
        ),
        sign_off(
            Text("监理单位意见", "Supervisor's opinion"),
            signers.SUPERVISING_ENGINEER,
            conclusion=Text("同意", "Agreed"),
        ),
        note(_NOTES),
        *_corrections(pack),
        *(grid for part, items in standing.items.items() for grid in _part(part, items, settled)),
    ]
    blockers = (_BLOCKERS[state],) if state in _BLOCKERS else ()
    return Form(TITLE, f"HS-{review.building.code}-{review.number:02}", grids, blockers)


def facts(review: Review) -> Iterator[Stated]:
    comments = list(comments_up_to(review))
    yield stated("review", [review, review.building, *review.parts.defer("results")], "code", "verdicts")
    yield stated("rulings", Ruling.objects.filter(part__review=review))
    yield stated("comments", [*comments, *Reply.objects.filter(comment__in=comments)], "is_open")


def against(review: Review) -> list[Blocker]:
    state = Standing(review).state
    verdict = Verdict.INCOMPLETE if state == State.INCOMPLETE else Verdict.FAIL
    return [stating.blocker(_BLOCKERS[state], review, verdict)] if state in _BLOCKERS else []


def _counted(counts: Counter[Verdict]) -> Words:
    each = Text("{verdict} {count} 项", "{verdict} {count}")
    found = (each.format(verdict=verdict_label(one), count=counts[one]) for one in Verdict if counts[one])
    return joined(found, "，", ", ")


def _shown(verdict: Verdict) -> Text:
    label = verdict_label(verdict)
    return Text(marked(label.zh, verdict), label.en)


def _clauses(standing: Standing) -> Grid:
    """Four clauses to a row."""
    pairs = [(clause, _shown(worst(item.verdict for item in items))) for clause, items in standing.by_clause.items()]
    cells: list[Words] = [part for pair in pairs for part in pair]
    cells += [""] * (-len(cells) % 8)
    return table((1,) * 8, [_CLAUSE, _VERDICT] * 4, [cells[start : start + 8] for start in range(0, len(cells), 8)])


def _comments(comments: list[ReviewComment], zone: tzinfo) -> Grid:
    def replies(comment: ReviewComment, *, closes: bool) -> Words:
        found = [reply for reply in comment.replies.all() if reply.closes == closes]
        said = [(reply.text, reply.reference, f"{reply.created_at.astimezone(zone):%Y-%m-%d}") for reply in found]
        return joined(joined(parts, " ", " ") for parts in said)

    header = [Text("序号", "No."), Text("部位及条文", "Part and clause"), Text("审查意见", "Comment")]
    header += [Text("设计答复", "Reply"), Text("关闭", "Closure")]
    rows: list[Row] = [
        [
            comment.number,
            left(joined([comment.part.title, comment.clause], " ", " ")),
            left(joined([Text(**comment.item), Text(**comment.text)], "：", ": ")),
            left(replies(comment, closes=False)),
            left(Text("未关闭", "Open") if comment.is_open else replies(comment, closes=True)),
        ]
        for comment in comments
    ]
    return table((0.5, 1.8, 2.6, 2.2, 2), header, rows)


def _corrections(pack: Pack) -> Iterator[Grid]:
    for key in (key for key in pack.corrections if key.startswith(DESIGN)):
        for old, new in changes_in(pack, key):
            name = joined([provisions(pack)[key].name, new.label or ""], " ", " ")
            yield note(_CORRECTED.format(name=name, old=old.value, new=new.value, book=pack.corrections[key].book))


def _part(part: ReviewPart, items: list[Item], settled: set[str]) -> Iterator[Grid]:
    yield heading(joined([part.title, part.drawing], "　", " · "))
    if not part.topic:
        yield table(
            (1,),
            (),
            [
                [
                    left(
                        Text(
                            "未检查：标准对此类构件没有设计规定。",
                            "Not checked: the standard has no design rules for it.",
                        )
                    )
                ]
            ],
        )
        return
    header = [_CLAUSE, _ITEM, Text("依据", "Basis"), Text("设计值", "Design"), Text("规定", "Required")]
    header += [Text("余量", "Margin"), _VERDICT]
    printed: set[str] = set()
    rows = [
        row for item in items if item.outcome.verdict != Verdict.NOT_APPLICABLE for row in _rows(item, printed, settled)
    ]
    yield table((0.8, 3.2, 0.8, 1.3, 1.4, 1.2, 1), header, rows)


def _rows(item: Item, printed: set[str], settled: set[str]) -> list[Row]:
    outcome, ruling = item.outcome, item.ruling
    force = joined([_FORCES[outcome.force], "" if DESIGN + outcome.key in settled else outcome.provenance], " ", " ")
    rows: list[Row] = [[left(outcome.name), force, outcome.found, outcome.allowed, outcome.spare, _shown(item.verdict)]]
    if remarks := [remark for remark in (_working(outcome, printed), outcome.note, outcome.problem) if remark]:
        rows.append([left(joined(remarks, "\n", "\n"))])
    if outcome.missing:
        names = joined((step.name for step in outcome.missing), "、", ", ")
        rows.append([left(Text("缺少：{names}", "Not stated: {names}").format(names=names))])
    if ruling:
        words = joined([both(Ruling.Result(ruling.result).label), ruling.reference, ruling.comment])
        rows.append([left(words, cols=4), named(ruling.original.created_by)])
    return grouped(outcome.clause, rows)


def _working(outcome: Outcome, printed: set[str]) -> str:
    """`printed` holds the symbols that this part has already explained, so that each is given once."""
    if not outcome.has_working:
        return ""
    steps = [step for step in outcome.steps if step.symbol not in printed]
    printed.update(step.symbol for step in steps)
    lines = [outcome.inequality, *(f"{step.name.zh} {step.equation} = {step.value.zh}" for step in steps)]
    return ("\n" if any(step.formula for step in steps) else "；").join(filter(None, lines))


def records(project: Project, storeys: list[Storey] | None) -> QuerySet[Review]:
    """Each building's newest review. It prints the comments of the earlier ones."""
    later = Review.objects.filter(building=OuterRef("building"), number__gt=OuterRef("number"))
    newest = Review.objects.filter(~Exists(later), scope=project)
    return newest if storeys is None else newest.filter(building__in={storey.building_id for storey in storeys})


KINDS = [Kind("design-review", TITLE, Review, Shelf.DESIGN_REVIEW, describe, records, facts=facts, against=against)]
