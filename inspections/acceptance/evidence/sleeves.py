"""One `part` of sleeve grouting: the starter bars, the matched pair, the parallel specimens or the fullness tests.

The hold point before grouting asks the same checks, so the two cannot disagree.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import timedelta
from math import ceil
from weakref import WeakKeyDictionary

from inspections.acceptance.checks import CONCESSION, Check, Evidence, Sources
from inspections.acceptance.site_checks import OPEN_FINDING, from_sheets, missing, works_of
from inspections.acceptance.units import Unit, Units
from inspections.core.attachments import attachments_of
from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.lab.models import Commissioner
from inspections.register.mandate import Mandate, mandate_of
from inspections.register.models import Piece, Storey
from inspections.sheets.models import Finding
from inspections.site.models import FullnessTest, Grouting, JointTest, Shift
from inspections.site.sleeves import (
    FULLNESS_TESTS,
    MIXING,
    PARALLEL_STOREYS,
    POT_LIFE,
    STARTER_BARS,
    WARMTH,
    Sleeves,
    sleeve_models,
)
from tolerances.format.schema import LotItem
from tolerances.judging import meets
from tolerances.numbers import plain
from tolerances.text import Text

Kind = JointTest.Kind

NO_MODEL = Text("构件型号未注明套筒型号", "The piece type does not state its model of sleeve")
_NOT_LISTED = Text(
    "构件型号未列出套筒，无法逐孔检查", "The piece type does not list its sleeves, so no outlet can be checked"
)
_WHICH_SHIFT = Text(
    "灌浆记录未注明工作班：请撤销后注明工作班重新登记",
    "Its grouting names no shift: withdraw it, and enter it again with its shift",
)
_ONLY_REGROUTED = Text("只有补灌记录，没有灌浆记录", "It has a regrouting, and no grouting before that")
_NO_MIX = Text("未登记灌浆料的加水时间", "No time of adding water is on record")
_AGE = Text("加水后 {age} min 用完，允许 {allowed}", "Used within {age} min of mixing; allowed {allowed}")
_STALE = Text("{age}；须冲洗后重新灌浆", "{age}. Wash it out and grout it again")
_NO_IMAGE = Text("没有灌浆过程的照片或视频", "It has no photo or video of the grouting")
_NO_TEST = Text("{kind}：没有与 {grout} 配套的合格报告", "{kind}: no passing report with {grout}")
_NOT_YET = Text("尚未灌浆", "It has not been grouted")
_TEST = Text("{kind} {report}，{laboratory}", "{kind} {report}, {laboratory}")
_FAILED_TEST = Text("{test}：不合格，且没有此后的合格报告", "{test} failed, and no later one has passed")
_NOT_THE_OWNERS = Text("{test}：非建设单位委托，不能作为验收依据", "{test} was not commissioned by the owner")
_UNWITNESSED = Text("{test}：未注明见证人", "{test} names no witness")
_FULL = Text("{method}，套筒 {sleeves}", "{method}, sleeves {sleeves}")
_STILL_VOID = Text("不饱满的套筒须补灌并复检", "Sleeves that were not full must be grouted and tested again")
_TOO_FEW = Text(
    "灌浆完成后做饱满度检测的构件应 {allowed} 件，现有 {count} 件",
    "Pieces tested for fullness since they were grouted: {count}; needed {allowed}",
)
_sleeves: WeakKeyDictionary[Sources, Sleeves] = WeakKeyDictionary()


def sleeves_of(sources: Sources) -> Sleeves:
    if sources not in _sleeves:
        _sleeves[sources] = Sleeves(works_of(sources))
    return _sleeves[sources]


def gather(sources: Sources, item: LotItem) -> Evidence:
    sleeves, part = sleeves_of(sources), item.source.params.get("part")
    if part == STARTER_BARS:
        return from_sheets(sources, sleeves.grouted, STARTER_BARS)
    if part == "fullness":
        units = Units(Unit.PIECE, None, len(sleeves.grouted), sum(_to_test(sleeves).values()))
        return Evidence(list(_fullness(sleeves)), units=units)
    mandate = mandate_of(sources.lot.scope)
    checks = [missing(piece.piece_type.mark, piece.piece_type, NO_MODEL) for piece in _unnamed(sleeves)]
    for piece, _grouting, shift in sleeves.worked:
        if piece in sleeves.sleeved and part == "parallel":
            checks += (_parallel(sleeves, model, shift, mandate) for model in sleeve_models(piece.piece_type))
        elif piece in sleeves.sleeved:
            checks += matched(sleeves, piece, shift, mandate)
    if not sleeves.worked:
        checks += (missing(piece.code, piece, _NOT_YET) for piece in sleeves.sleeved)
    return Evidence(list(dict.fromkeys(checks)))


def _unnamed(sleeves: Sleeves) -> list[Piece]:
    return [piece for piece in sleeves.sleeved if not sleeve_models(piece.piece_type)]


def of_the_work(sources: Sources) -> list[Check]:
    """What a whole record of grouting has beside each piece's sheet: the shifts' sheets, images and the grout's age."""
    sleeves = sleeves_of(sources)
    unlisted = (piece.piece_type for piece in sleeves.sleeved if not piece.facts().features.get("sleeve"))
    checks = [missing(piece_type.mark, piece_type, _NOT_LISTED) for piece_type in dict.fromkeys(unlisted)]
    for stage in (MIXING, WARMTH) if sleeves.shifts else ():
        having = [shift for shift in sleeves.shifts if sleeves.works.limits.blank(shift, stage)]
        checks += from_sheets(sources, having, stage).checks
    return checks + of_the_groutings(sleeves)


def of_the_groutings(sleeves: Sleeves) -> list[Check]:
    checks = []
    for piece in sleeves.grouted:
        own = sleeves.groutings(piece)
        if own and own[0].regrouted:
            checks.append(missing(piece.code, piece, _ONLY_REGROUTED))
        for grouting in own:
            shift = sleeves.shift_of(piece, grouting)
            checks += _fresh(sleeves, piece, grouting, shift) if shift else [missing(piece.code, piece, _WHICH_SHIFT)]
    return checks + list(_images(sleeves))


def _fresh(sleeves: Sleeves, piece: Piece, grouting: Grouting, shift: Shift) -> Iterator[Check]:
    limit, age, finding = sleeves.figures.get(POT_LIFE), sleeves.age(grouting, shift), sleeves.findings.get(grouting.pk)
    # Grouting it all again answers stale grout only as the rework of its finding.
    later = (one for one in sleeves.groutings(piece) if one.started_at >= grouting.done_at and not one.regrouted)
    if settled := _by_its_finding(piece.code, finding):
        yield settled
    elif limit and not (finding and any(later)):
        if age is None:
            yield missing(piece.code, shift, _NO_MIX)
            return
        detail = _AGE.format(age=plain(age), allowed=limit.allowed)
        if meets(limit, [age]):
            yield Check(piece.code, Verdict.PASS, piece, detail)
        else:
            yield Check(piece.code, Verdict.FAIL, piece, _STALE.format(age=detail))


def _images(sleeves: Sleeves) -> Iterator[Check]:
    """A piece's own pictures count from when its grouting began, so the factory's do not."""
    subjects = [one for worked in sleeves.worked for one in worked]
    files = attachments_of(*subjects).exclude(media_type="application/pdf") if subjects else ()
    latest = {one.record_id: one.created_at for one in files}
    shown = {
        shift.pk
        for piece, grouting, shift in sleeves.worked
        if {shift.pk, grouting.pk} & latest.keys() or (piece.pk in latest and latest[piece.pk] >= grouting.started_at)
    }
    return (missing(shift.code, shift, _NO_IMAGE) for shift in sleeves.shifts if shift.pk not in shown)


def _by_its_finding(place: str, finding: Finding | None) -> Check | None:
    """None once it is closed by other work, which must then be on record."""
    if finding and finding.is_open:
        detail = OPEN_FINDING.format(finding=finding.reference, title=Text(**finding.title))
        return Check(place, Verdict.FAIL, finding, detail)
    return Check(place, Verdict.PASS, finding, CONCESSION) if finding and finding.is_concession else None


def matched(sleeves: Sleeves, piece: Piece, shift: Shift, mandate: Mandate) -> Iterator[Check]:
    """The type test and the process test of each of its sleeves with this grout have passed."""
    for model in sleeve_models(piece.piece_type):
        for kind in (Kind.TYPE, Kind.PROCESS):
            tests = sleeves.tests_of(kind, model, shift)
            detail = _NO_TEST.format(kind=both(kind.label), grout=shift.material_lot)
            yield _of_tests(sleeves, model, tests, mandate) or missing(model, shift.material_lot or shift, detail)


def _parallel(sleeves: Sleeves, model: str, shift: Shift, mandate: Mandate) -> Check:
    """Specimens answer for the storey on which they were made, and for the next few above it."""
    reach = sleeves.figures.get(PARALLEL_STOREYS)

    def answers(made: Shift | None) -> bool:
        if made is None or made.storey.building_id != shift.storey.building_id:
            return False
        span = made.storey.building.storeys.filter(order__range=(made.storey.order, shift.storey.order))
        count = 1 if made.storey_id == shift.storey_id else span.count()
        return count == 1 or bool(count and reach and reach.upper and count <= reach.upper)

    tests = [test for test in sleeves.tests_of(Kind.PARALLEL, model, shift) if answers(test.shift)]
    detail = _NO_TEST.format(kind=both(Kind.PARALLEL.label), grout=shift.material_lot)
    due = shift.worked_on + timedelta(days=sleeves.works.limits.pack.specimens[shift.plan].age_days)
    return _of_tests(sleeves, model, tests, mandate) or Check(
        model, Verdict.INCOMPLETE, shift.material_lot, detail, due
    )


def _of_tests(sleeves: Sleeves, model: str, tests: Sequence[JointTest], mandate: Mandate) -> Check | None:
    """Oldest first. A failure counts whoever commissioned it, and sets aside the passes before it."""
    found = None
    for test in tests:
        named = _TEST.format(kind=both(Kind(test.kind).label), report=test.report, laboratory=test.laboratory)
        is_strict = test.kind != Kind.TYPE and mandate.covers(test.created_at)
        if not test.passed:
            found = _by_its_finding(model, sleeves.findings.get(test.pk))
            if found and found.verdict == Verdict.FAIL:
                return found
            found = found or Check(model, Verdict.FAIL, test.grout_lot, _FAILED_TEST.format(test=named))
        elif is_strict and test.commissioned_by != Commissioner.OWNER:
            found = found or missing(model, test.grout_lot, _NOT_THE_OWNERS.format(test=named))
        elif is_strict and not test.witness:
            found = found or missing(model, test.grout_lot, _UNWITNESSED.format(test=named))
        else:
            found = Check(model, Verdict.PASS, test.grout_lot, named)
    return found


def fullness_results(sleeves: Sleeves) -> dict[Piece, Check]:
    return {piece: check for piece in sleeves.grouted if (check := _tested(sleeves, piece))}


def _fullness(sleeves: Sleeves) -> Iterator[Check]:
    results = fullness_results(sleeves)
    yield from results.values()
    for storey, needed in _to_test(sleeves).items():
        count = sum(piece in results for piece in sleeves.sleeved if piece.position.storey_id == storey.pk)
        if count < needed:
            allowed = sleeves.figures[FULLNESS_TESTS].allowed
            yield missing(storey.code, storey, _TOO_FEW.format(count=count, allowed=allowed))


def _to_test(sleeves: Sleeves) -> dict[Storey, int]:
    """How many of each storey's pieces must be tested for fullness."""
    least = sleeves.figures.get(FULLNESS_TESTS)
    there = Counter(piece.position.storey_id for piece in sleeves.sleeved)
    return {one: min(there[one.pk], ceil(least.lower or 0)) for one in sleeves.works.storeys} if least else {}


def _tested(sleeves: Sleeves, piece: Piece) -> Check | None:
    """A pass counts if it came after the piece's last grouting. A void is mended only by grouting again."""
    groutings, tests = sleeves.groutings(piece), [one for one in sleeves.fullness_tests if one.piece_id == piece.pk]
    passes = [test for test in tests if test.full and groutings and test.done_at >= groutings[-1].done_at]
    found = None
    for failed in (test for test in tests if not test.full):
        found = _by_its_finding(piece.code, sleeves.findings.get(failed.pk))
        if found and found.verdict == Verdict.FAIL:
            return found
        if not (found or (passes and groutings[-1].done_at > failed.done_at)):
            return Check(piece.code, Verdict.FAIL, piece, _STILL_VOID)
    if found or not passes:
        return found
    method = both(FullnessTest.Method(passes[-1].method).label)
    return Check(piece.code, Verdict.PASS, piece, _FULL.format(method=method, sleeves=passes[-1].sleeves))
