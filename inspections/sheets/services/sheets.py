from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple
from uuid import UUID, uuid4

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.core import clock, database, ledger
from inspections.core.access import ENGINEERS, RECORDERS, SUPERVISING_ENGINEERS, require_role
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.models import Inspectable, User
from inspections.core.verdicts import Verdict
from inspections.core.wording import both
from inspections.register.models import Instrument
from inspections.register.queries import is_calibrated
from inspections.sheets import blanks
from inspections.sheets.models import Reading, Result, Sheet
from inspections.sheets.models.sheets import ledger_digest
from inspections.sheets.services import findings
from tolerances import judging
from tolerances.errors import InputError
from tolerances.judging import Entry, Judgement, judge_sheet
from tolerances.lines import Blank
from tolerances.numbers import plain
from tolerances.plausible import impossible
from tolerances.text import Text

MAX_ENTRIES = 5000
MAX_LOCATION = 100
MAX_NOTE = 500

_NOT_CALIBRATED = gettext_lazy("%(instrument)s had no valid calibration on %(day)s.")
_TOO_FINE = gettext_lazy("The reading %(value)s is finer than %(instrument)s can show (%(step)s).")


class Judged(NamedTuple):
    """A sheet that is not stored yet."""

    sheet: Sheet
    blank: Blank
    judgement: Judgement


def record_sheet(subject: Inspectable, stage: str, entries: Sequence[Entry], *, by: User, **details: Any) -> Sheet:
    """Judge and store one sheet. `details` are those of `judge`."""
    with ledger.writing(subject.scope):
        return store([judge(subject, stage, entries, by=by, **details)], by=by)[0]


def judge(
    subject: Inspectable,
    stage: str,
    entries: Sequence[Entry],
    *,
    by: User,
    id: UUID | None = None,
    source: str = Sheet.Source.PAGE,
    inspected_on: date | None = None,
    inspector_name: str = "",
    instrument: Instrument | None = None,
    note: str = "",
    device_started_at: datetime | None = None,
    device_time: datetime | None = None,
    flags: Mapping[str, Text] | None = None,
    blank: Blank | None = None,
    corrects: Sheet | None = None,
    correction_reason: str = "",
) -> Judged:
    """Check and judge a sheet, and write nothing. The caller holds the scope's lock until it is stored.

    A correction is judged by the limits of the sheet that it corrects, and one with no entries withdraws that sheet.
    """
    require_role(by, subject.workplaces(stage), *RECORDERS)
    if stage in subject.derived_stages and source != Sheet.Source.DERIVED:
        raise Refusal(_("This sheet is worked out from other records, and cannot be filled in."), field="stage")
    _check_entries(entries, may_be_empty=corrects is not None)
    inspected_on, late = clock.past_day(inspected_on, subject.scope.today(), by_device=source == Sheet.Source.TABLET)
    flags = {**(flags or {}), **late}
    if corrects:
        _check_correction(corrects, correction_reason)
    blank = corrects.blank if corrects else blank or blanks.Limits(subject.scope).require_blank(subject, stage)
    judgement = judge_sheet(blank, entries)
    if slips := list(_impossible_passes(judgement)):
        # A tablet's sheet may hold failures too, and its author is not there to mend it.
        if source not in (Sheet.Source.TABLET, Sheet.Source.DERIVED):
            entry, cause = slips[0]
            raise InputError(cause, field=f"entries[{entries.index(entry)}]", code="impossible-value")
        flags["impossible-value"] = slips[0][1]
        judgement = _unfinished(judgement, [entry for entry, _cause in slips])
    if instrument:
        flags |= instrument_flags(instrument, inspected_on, _values_read(judgement, instrument.unit))
    sheet = Sheet(
        id=id or uuid4(),
        scope=subject.scope,
        created_by=by,
        subject_id=subject.pk,
        stage=blank.stage,
        form=blank.form,
        standard=blank.standard,
        standard_version=blank.version,
        limits_id=blanks.text_and_digest(blank)[1],
        verdict=judgement.verdict.value,
        state=Sheet.State.PENDING if corrects and _softens(corrects, judgement, inspected_on) else Sheet.State.CURRENT,
        source=source,
        inspector_name=inspector_name or by.get_full_name(),
        inspected_on=inspected_on,
        device_started_at=device_started_at,
        device_time=device_time,
        instrument=instrument,
        note=note,
        flags=[{"code": code, **text.as_json()} for code, text in flags.items()],
        corrects=corrects,
        correction_reason=correction_reason,
    )
    sheet.clean_fields([field.name for field in Sheet._meta.concrete_fields if field.is_relation])
    return Judged(sheet, blank, judgement)


def store(judged: Sequence[Judged], *, by: User) -> list[Sheet]:
    """Store sheets with one statement for each table, and open a finding for each failure."""
    blanks.store(*(one.blank for one in judged))
    sheets = Sheet.objects.bulk_create([one.sheet for one in judged])
    all_results, all_readings = [], []
    for sheet, _blank, judgement in judged:
        results, readings = _rows(judgement)
        key = database.key(sheet.pk)
        all_results += [(key, *row) for row in results]
        all_readings += [(key, *row) for row in readings]
        sheet.known_digests = {
            "results": ledger_digest(results, len(Result.ADDED)),
            "readings": ledger_digest(readings, len(Reading.ADDED)),
            "limits": sheet.limits_id,
        }
    database.insert_rows(Result, ("sheet_id", *Result.CONTENT, *Result.ADDED), all_results)
    database.insert_rows(Reading, ("sheet_id", *Reading.CONTENT, *Reading.ADDED), all_readings)
    for is_correction, alike in groupby(sheets, lambda sheet: bool(sheet.corrects_id)):
        ledger.append_all("sheet.corrected" if is_correction else "sheet.submitted", list(alike), by=by)
    for sheet in sheets:
        sheet.known_digests = None
        if sheet.state == Sheet.State.CURRENT:
            _bring_into_force(sheet, by)
    return sheets


def review_correction(correction: Sheet, *, by: User, approve: bool, note: str = "") -> Sheet:
    """The second person's word on a correction that would take a failure out of the record."""
    require_role(by, correction.subject.target.workplaces(correction.stage), *ENGINEERS, *SUPERVISING_ENGINEERS)
    if by.pk == correction.created_by_id:
        raise NotAllowed(_("A correction that removes a failure must be reviewed by someone else."))
    with ledger.writing(correction.scope):
        correction.refresh_from_db()
        if correction.state != Sheet.State.PENDING:
            raise Refusal(_("This sheet is not awaiting review."))
        if not (approve or note):
            raise Refusal(_("Say why the correction is rejected."), field="note")
        state, action = (Sheet.State.CURRENT, "approved") if approve else (Sheet.State.REJECTED, "rejected")
        ledger.change(correction, f"correction.{action}", by=by, state=state, reviewed_by=by, review_note=note)
        if approve:
            _bring_into_force(correction, by)
    return correction


def _check_entries(entries: Sequence[Entry], *, may_be_empty: bool) -> None:
    if not (entries or may_be_empty):
        raise Refusal(_("Nothing was entered."), field="entries")
    if len(entries) > MAX_ENTRIES:
        raise Refusal(_("A sheet holds at most %(count)s readings.") % {"count": MAX_ENTRIES}, field="entries")
    for index, entry in enumerate(entries):
        if len(entry.location) > MAX_LOCATION or len(entry.note) > MAX_NOTE or len(entry.not_applicable) > MAX_NOTE:
            raise Refusal(
                _("A location may have %(location)s characters, and a note or reason %(note)s.")
                % {"location": MAX_LOCATION, "note": MAX_NOTE},
                field=f"entries[{index}]",
            )
        if "\x00" in entry.location + entry.note + entry.not_applicable:
            raise Refusal(_("Text may not hold a null character."), field=f"entries[{index}]")


def _check_correction(original: Sheet, reason: str) -> None:
    original.refresh_from_db()
    if not reason.strip():
        raise Refusal(_("Say why the sheet is being corrected."), field="correction_reason")
    if original.state != Sheet.State.CURRENT:
        raise Refusal(_("Only a sheet that is in force can be corrected."))
    if original.corrections.filter(state=Sheet.State.PENDING).exists():
        raise Refusal(_("Another correction of this sheet is awaiting review."))


def _impossible_passes(judgement: Judgement) -> Iterator[tuple[Entry, Text]]:
    for result in judgement.results:
        if result.line.kind == "value" and result.verdict != Verdict.FAIL:
            yield from ((p.entry, cause) for p in result.points if (cause := impossible(result.line, p.deviation)))


def _unfinished(judgement: Judgement, entries: Sequence[Entry]) -> Judgement:
    """The same, with the results that hold these entries left incomplete."""
    unfinished = judging.Verdict.INCOMPLETE
    results = tuple(
        replace(result, verdict=unfinished) if any(point.entry in entries for point in result.points) else result
        for result in judgement.results
    )
    return Judgement(judgement.verdict if judgement.verdict == Verdict.FAIL else unfinished, results)


def _softens(original: Sheet, judgement: Judgement, inspected_on: date) -> bool:
    """Whether a failure would vanish, stop needing a ruling, or move to a day on which it touches other work."""
    if original.verdict == Verdict.FAIL and inspected_on != original.inspected_on:
        return True
    failing = {(r.line.rule, r.line.location): r.gross for r in judgement.results if r.verdict == Verdict.FAIL}
    return any(
        (was.rule, was.location) not in failing or was.gross > failing[was.rule, was.location]
        for was in original.results.filter(verdict=Verdict.FAIL)
    )


def instrument_flags(instrument: Instrument, day: date, values: Iterable[Decimal]) -> dict[str, Text]:
    flags = {}
    if not is_calibrated(instrument, day):
        flags["not-calibrated"] = both(_NOT_CALIBRATED, instrument=instrument, day=day.isoformat())
    for value in values:
        if value % instrument.resolution:
            step = f"{plain(instrument.resolution)} {instrument.unit}"
            flags["too-fine"] = both(_TOO_FINE, value=plain(value), instrument=instrument, step=step)
            break
    return flags


def _values_read(judgement: Judgement, unit: str) -> Iterable[Decimal]:
    for result in judgement.results:
        if result.line.unit == unit:
            for point in result.points:
                entry = point.entry
                yield from (value for value in (entry.measured, entry.deviation, *entry.raw) if value is not None)


def _spelled(number: Decimal | None) -> str | None:
    return None if number is None else plain(number)


def _rows(judgement: Judgement) -> tuple[list[tuple[Any, ...]], list[tuple[Any, ...]]]:
    results: list[tuple[Any, ...]] = []
    readings: list[tuple[Any, ...]] = []
    for result in judgement.results:
        if not (result.points or result.reason or result.way):
            continue
        rule, location, nominal = result.line.rule, result.line.location, _spelled(result.line.nominal)
        judged = (result.verdict.value, _spelled(result.deviation), nominal, result.gross, result.extra, result.reason)
        results.append((rule, location, *judged, result.way.value))
        for point in result.points:
            entry = point.entry
            numbers = (_spelled(entry.measured), nominal or _spelled(entry.nominal), _spelled(point.deviation))
            raw = " ".join(map(plain, entry.raw))
            said = (point.verdict.value, entry.note, entry.extreme, "\n".join(entry.among))
            readings.append((rule, location, point.number, point.axis, *numbers, raw, *said))
    return results, readings


def _bring_into_force(sheet: Sheet, by: User) -> None:
    if sheet.corrects:
        ledger.change(sheet.corrects, "sheet.superseded", by=by, state=Sheet.State.SUPERSEDED)
    if sheet.corrects or sheet.verdict == Verdict.FAIL:
        findings.follow_sheet(sheet, by=by)
