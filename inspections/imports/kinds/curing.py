"""A logger's export, or a typed table, of curing temperatures."""

from datetime import date, datetime
from itertools import pairwise

from inspections.core.access import RECORDERS
from inspections.factory.models import Batch
from inspections.imports.kind import Fate, ImportKind, Outcome, Run
from inspections.imports.tables import Clue, Column, Row, Table
from inspections.imports.tables.cells import shown
from inspections.imports.tables.doubts import NUMBERS
from inspections.workflows.production import record_curing
from tolerances.curing import CuringPoint
from tolerances.text import Text

RECENT_BATCHES = 50
_DEGREES = {"C": "℃", "F": "°F"}
_PROBE = ("通道", "探头", "传感器", "测点", "实测", "当前", "channel", "sensor", "probe", "reading", "ch")
COLUMNS = (
    Column(
        "batch",
        Text("生产批次", "Batch"),
        also=("批次", "批次号", "batch no"),
        carried=True,
        asked=True,
        example="B260901-01",
        above=True,
    ),
    Column("date", Text("日期", "Date"), also=("测温日期",), holds="date", carried=True, example="2026-09-01"),
    Column(
        "time",
        Text("时间", "Time"),
        also=("测温时间", "记录时间", "时刻", "日期时间", "timestamp", "date time", "date and time"),
        words=("采集", "采样", "记录", "测量", "log", "sample", "reading", "local"),
        holds="moment",
        required=True,
        example="08:30",
    ),
    Column(
        "temperature",
        Text("养护温度", "Temperature"),
        also=("温度", "表面温度", "混凝土温度", "窑内温度", "temp", "concrete temperature", "chamber temperature"),
        words=(*_PROBE, "蒸养", "养护"),
        holds="number",
        unit="℃",
        required=True,
        reading=True,
        example="42.5",
    ),
    Column(
        "air",
        Text("环境温度", "Air temperature"),
        also=("气温", "室温", "ambient", "ambient temperature", "室外温度", "车间温度"),
        words=_PROBE,
        clues=(Clue("环境|室[内外]|大气|ambient|\\bair|outside", NUMBERS),),
        holds="number",
        unit="℃",
        reading=True,
        example="18",
    ),
    Column("unit", Text("单位", "Unit"), ("温度单位", "units"), offered=False),
    Column("reason", Text("更正原因", "Reason for a change")),
)

_NO_BATCH = Text("本厂没有生产批次“{code}”。", "This factory has no batch “{code}”.")
_TWICE = Text("同一时间有两个不同的温度。", "There are two different readings at this time.")
_DIFFERS = Text(
    "该时间已有不同的记录。如需更正，请填写“更正原因”。",
    "The log has another reading at this time. To replace it, fill in “Reason for a change”.",
)
_BACKWARDS = Text(
    "时间早于上一行，而日期相同。若已过午夜，请在此行填写新的日期；否则请按时间排序。",
    "The time is before the row above, on the same date. If midnight has passed, give this row its date; "
    "otherwise sort the rows by time.",
)
_EVENT = Text("记录仪的事件，没有温度：{event}", "a logger's event with no reading: {event}")
_ADDED = Text("{batch}：记入 {count} 个测温点", "{batch}: {count} readings")


def skip_events(table: Table) -> None:
    """A logger lists its own events, such as being stopped, among its readings."""
    rows = []
    for row in table.rows:
        unread = (shown(row.cells[each.index]) for each in row.layout.header.headings if not each.match)
        is_bare = not any(row.written("temperature") + row.written("air"))
        if is_bare and (event := next((text for text in unread if any(map(str.isalpha, text))), "")):
            table.skipped.append((row.place(), _EVENT.format(event=event[:60])))
        else:
            rows.append(row)
    table.rows = rows


def apply(rows: list[Row], run: Run) -> Outcome:
    code = rows[0].need_text("batch")
    batch = Batch.objects.filter(scope=run.scope, code=code).first()
    if batch is None:
        raise rows[0].error("batch", _NO_BATCH.format(code=code))
    log = batch.curing_logs.last()
    known = {point.at: point for point in log.points} if log else {}
    read: dict[datetime, CuringPoint] = {}
    reasons: dict[str, None] = {}
    poured = batch.poured_at.astimezone(run.zone).date() if batch.poured_at else None
    days = [row.date("date", poured) for row in rows]
    moments = [row.need_moment("time", run.zone, day, poured) for row, day in zip(rows, days, strict=True)]
    _require_order(rows, days, moments)
    for row, at in zip(rows, moments, strict=True):
        unit = row.text("unit")
        degrees = row.number("temperature", written_in=_DEGREES.get(unit.upper(), unit))
        air = row.number("air", written_in=_DEGREES.get(unit.upper(), unit))
        point = CuringPoint(at, row.need_number("temperature") if degrees is None else degrees, air)
        if read.setdefault(at, point) != point:
            raise row.error("temperature", _TWICE)
        if known.get(at, point) != point:
            if not row.text("reason"):
                raise row.error("temperature", _DIFFERS)
            reasons[row.text("reason")] = None
    new = [point for at, point in read.items() if known.get(at) != point]
    if not new:
        return Outcome(Fate.KNOWN, url=batch.get_absolute_url())
    record_curing(batch, list((known | read).values()), by=run.by, note="; ".join(reasons))
    fate = Fate.CHANGED if reasons else Fate.NEW
    return Outcome(fate, _ADDED.format(batch=batch, count=len(new)), url=batch.get_absolute_url())


def _require_order(rows: list[Row], days: list[date | None], moments: list[datetime]) -> None:
    """A date written once is carried down, which past midnight would put the night before the day."""
    if len(moments) > 2 and moments == sorted(moments, reverse=True):
        return
    for (_, day_above, before), (row, day, at) in pairwise(zip(rows, days, moments, strict=True)):
        if at < before and day and day == day_above:
            raise row.error("time", _BACKWARDS)


KIND = ImportKind(
    name="curing",
    title=Text("养护测温记录", "Curing log"),
    summary=Text(
        "每行一个测温点；最后一行为脱模时的读数，应有环境温度。",
        "A row for each reading. The last is taken at demoulding, with the air's temperature.",
    ),
    columns=COLUMNS,
    roles=RECORDERS,
    scopes=("factory",),
    apply=apply,
    group=lambda row: row.text("batch"),
    choices={
        "batch": lambda scope: Batch.objects.filter(scope=scope, poured_at__isnull=False).values_list("code", "code")[
            :RECENT_BATCHES
        ]
    },
    prepare=skip_events,
    subject=lambda row: row.text("batch"),
    remembers_rows=False,
    page="batches",
)
