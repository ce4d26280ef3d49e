"""First-pass yield and the Pareto of failures.

An inspection is one piece or material lot at one stage, dated by its first sheet. It passes first time if none of its
sheets in force failed, so rework does not raise the yield and a corrected slip does not lower it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from inspections.core.database import has_row
from inspections.core.errors import Refusal
from inspections.core.models import Scope
from inspections.factory.models import Casting
from inspections.insight.models import YieldReport
from inspections.lab.models import MaterialLot
from inspections.register.models import Piece
from inspections.sheets.models import Result, Sheet
from inspections.sheets.models.sheets import stored_blank
from tolerances.control_charts import rounded

SPANS = {30: _("Last 30 days"), 90: _("Last 90 days"), 365: _("Last 12 months")}
GROUPINGS = {"period": _("Period"), "project": _("Project"), "mould": _("Mould"), "supplier": _("Supplier")}
DEFAULT_SPAN = 90
MAX_GROUPS = 60
_CHUNK = 2000


@dataclass
class Tally:
    """`failures` counts failing results by rule. An inspection with no finished sheet is left out of the rate."""

    key: str = ""
    passed: int = 0
    failed: int = 0
    unfinished: int = 0
    failures: dict[str, int] = field(default_factory=dict)

    @property
    def percent(self) -> Decimal | None:
        """Cut, not rounded, so that 100 means no failure."""
        judged = self.passed + self.failed
        return Decimal(1000 * self.passed // judged) / 10 if judged else None

    def add(self, verdicts: set[str], failures: Counter[str]) -> None:
        if "fail" in verdicts:
            self.failed += 1
        elif verdicts & {"pass", "warn"}:
            self.passed += 1
        else:
            self.unfinished += 1
        for rule, count in failures.items():
            self.failures[rule] = self.failures.get(rule, 0) + count


@dataclass(frozen=True)
class Bar:
    rule: str
    name: dict[str, str]
    count: int
    cumulative_percent: Decimal


@dataclass(frozen=True)
class Yields:
    """A stored report, read back."""

    report: YieldReport

    @property
    def total(self) -> Tally:
        return Tally(**self.report.content["total"])

    @property
    def stages(self) -> dict[str, dict[str, str]]:
        return dict(self.report.content["stages"])

    def groups(self, by: str) -> list[Tally]:
        return [Tally(**group) for group in self.report.content["groups"][by]]

    def pareto(self, tally: Tally) -> list[Bar]:
        bars, so_far, total = [], 0, sum(tally.failures.values())
        for rule, count in sorted(tally.failures.items(), key=lambda item: (-item[1], item[0])):
            so_far += count
            bars.append(Bar(rule, self.report.content["rules"][rule], count, rounded(Decimal(100 * so_far) / total, 1)))
        return bars


def stored(scope: Scope, days: int, stage: str = "") -> Yields | None:
    report = YieldReport.objects.filter(scope=scope, days=days, stage=stage).first()
    return Yields(report) if report else None


def first_day(until: date, days: int) -> date:
    return until - timedelta(days=days - 1)


def period_of(day: date, days: int) -> tuple[date, date]:
    """The day's week, or its month in a long span."""
    if days <= DEFAULT_SPAN:
        return (monday := day - timedelta(days=day.weekday())), monday + timedelta(days=6)
    return day.replace(day=1), (day.replace(day=28) + timedelta(days=4)).replace(day=1) - timedelta(days=1)


def _in_force() -> QuerySet[Sheet]:
    """A correction with no results withdraws its sheet, and is no inspection."""
    return Sheet.objects.filter(has_row(Result.objects.filter(sheet=OuterRef("pk"))), state=Sheet.State.CURRENT)


def sheets_between(scope: Scope, since: date, until: date) -> QuerySet[Any]:
    """The sheets of the inspections begun in these days, with `begun`, `project`, `mould` and `supplier`."""

    def of_subject(rows: QuerySet[Any], path: str, link: str = "pk") -> Subquery:
        return Subquery(rows.filter(**{link: OuterRef("subject")}).order_by().values(path)[:1])

    pieces, lots = Piece.objects.all(), MaterialLot.objects.all()
    same = _in_force().filter(subject=OuterRef("subject"), stage=OuterRef("stage")).order_by("inspected_on")
    sheets: Any = _in_force() & Sheet.objects.in_scope(scope)
    return (
        sheets.filter(has_row(pieces.filter(pk=OuterRef("subject"))) | has_row(lots.filter(pk=OuterRef("subject"))))
        .annotate(
            begun=Subquery(same.values("inspected_on")[:1]),
            project=Coalesce(of_subject(pieces, "scope__code"), Value("")),
            mould=Coalesce(of_subject(Casting.objects.all(), "mould__code", "piece"), Value("")),
            supplier=Coalesce(of_subject(pieces, "factory__name"), of_subject(lots, "supplier"), Value("")),
        )
        .filter(inspected_on__gte=since, begun__range=(since, until))
    )


def sheets_behind(
    scope: Scope, *, days: int, stage: str = "", by: str = "", key: str = "", rule: str = "", failed: bool = False
) -> QuerySet[Any]:
    """The sheets behind one figure of a report."""
    since, until = first_day(scope.today(), days), scope.today()
    if by == "period":
        try:
            start, end = period_of(date.fromisoformat(key), days)
        except (ValueError, OverflowError):
            raise Refusal(_("Name a period by a date in it, such as 2026-09-01."), field="key") from None
        since, until = max(since, start), min(until, end)
    sheets = sheets_between(scope, since, until)
    sheets = sheets.filter(**{by: key}) if by not in ("", "period") else sheets
    sheets = sheets.filter(stage=stage) if stage else sheets
    sheets = sheets.filter(verdict="fail") if failed or rule else sheets
    failing = Result.objects.filter(sheet=OuterRef("pk"), rule=rule, verdict="fail")
    return sheets.filter(has_row(failing)) if rule else sheets


@dataclass
class _Inspection:
    begun: date
    groups: dict[str, str]
    verdicts: set[str] = field(default_factory=set)
    failures: set[tuple[str, str]] = field(default_factory=set)


def reports(scope: Scope) -> Iterator[YieldReport]:
    """One for each span, at each stage and at all. It reads a year of sheets, so only a job calls it."""
    today = scope.today()
    sheets = sheets_between(scope, first_day(today, max(SPANS)), today).order_by()
    found: dict[tuple[UUID, str], _Inspection] = {}
    stages, rules = {}, {}
    columns = ("subject", "stage", "limits", "verdict", "begun", "project", "mould", "supplier")
    for subject, stage, limits, verdict, begun, *groups in sheets.values_list(*columns).iterator(_CHUNK):
        one = found.setdefault((subject, stage), _Inspection(begun, dict(zip(columns[-3:], groups, strict=True))))
        one.verdicts.add(verdict)
        stages[stage] = limits
    for result in Result.objects.filter(
        sheet__in=sheets.filter(verdict="fail").values("pk"), verdict="fail"
    ).select_related("sheet"):
        if failed := found.get((result.sheet.subject_id, result.sheet.stage)):
            failed.failures.add((result.rule, result.location))
            rules[result.rule] = result.line.name.as_json()
    names = [[stage, stored_blank(limits).name.as_json()] for stage, limits in sorted(stages.items())]
    for days in SPANS:
        since = first_day(today, days)
        for wanted in ("", *stages):
            chosen = [one for (_pk, stage), one in found.items() if wanted in ("", stage) and one.begun >= since]
            content = _tallied(chosen, days) | {"stages": names, "rules": rules}
            yield YieldReport(scope=scope, days=days, until=today, stage=wanted, content=content)


def _tallied(inspections: list[_Inspection], days: int) -> dict[str, Any]:
    total = Tally()
    groups: dict[str, dict[str, Tally]] = defaultdict(dict)
    for one in inspections:
        failures = Counter(rule for rule, _place in one.failures)
        total.add(one.verdicts, failures)
        for by, key in (one.groups | {"period": period_of(one.begun, days)[0].isoformat()}).items():
            groups[by].setdefault(key, Tally(key)).add(one.verdicts, failures)

    def ordered(by: str) -> list[Tally]:
        """Periods in their order, and the others worst first."""
        by_key = sorted(groups[by].values(), key=lambda tally: tally.key)
        return by_key if by == "period" else sorted(by_key, key=lambda t: 101 if t.percent is None else t.percent)

    return {"total": vars(total), "groups": {by: [vars(t) for t in ordered(by)[:MAX_GROUPS]] for by in GROUPINGS}}
