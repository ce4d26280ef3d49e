"""How the forms print results, their findings and their photos."""

from collections.abc import Iterable
from datetime import date, datetime
from itertools import groupby
from typing import Any

from django.utils import timezone

from inspections.core.attachments import attachments_of
from inspections.core.models import Scope
from inspections.core.wording import both
from inspections.documents.blocks import Words, joined, photos
from inspections.documents.form import Grid
from inspections.documents.wording import departures, points
from inspections.sheets.models import Disposition, Finding, Result, Sheet
from inspections.sheets.queries import readings_by_result
from inspections.sheets.standing import Standing
from tolerances.extremes import WAY_NAMES, Way
from tolerances.text import Text
from tolerances.verdicts import Verdict

NOT_INSPECTED = Text("未检查", "Not inspected")
_REINSPECTED = Text("{code} 返工后复检", "Inspected again after {code}")


def verdict_words(verdict: str) -> Text:
    return NOT_INSPECTED if verdict == "not-checked" else Verdict(verdict).label


def day(moment: datetime | None, scope: Scope) -> date | None:
    return moment and timezone.localdate(moment, scope.zone)


def workplace(sheet: Sheet) -> Scope:
    """The factory for a piece's factory stages, and otherwise the subject's owner."""
    return sheet.subject.target.workplaces(sheet.stage)[-1]


def photos_of(*records: Any) -> list[Grid]:
    pictures = attachments_of(*records).exclude(picture="").select_related("subject")
    return photos([(p.pk, " ".join(filter(None, [str(p.subject or ""), p.location, p.caption]))) for p in pictures])


def at_locations(found: Iterable[tuple[str, Words]]) -> Text:
    """What was found at each location of one item. Neighbours with the same record share it."""
    runs = groupby(found, key=lambda pair: pair[1])
    return joined(
        joined(["、".join(filter(None, (place for place, _ in run))), words], ": ", ": ") for words, run in runs
    )


class Results:
    """The readings of some sheets, read once."""

    def __init__(self, sheets: Iterable[Sheet]) -> None:
        self.sheets = sorted(set(sheets), key=lambda sheet: (sheet.created_at, sheet.pk))
        self._readings = readings_by_result(sheet.pk for sheet in self.sheets)
        cleared = Finding.objects.filter(reinspection__in=self.sheets).order_by("number")
        self._cleared = {(finding.reinspection_id, finding.rule, finding.location): finding for finding in cleared}

    @classmethod
    def behind(cls, standings: Iterable[Standing]) -> "Results":
        return cls(standing.result.sheet for standing in standings if standing.result)

    @property
    def sheet_ids(self) -> tuple[str, ...]:
        return tuple(str(sheet.pk) for sheet in self.sheets)

    def readings(self, result: Result | None, *, brief: bool = False) -> Words:
        if result is None:
            return NOT_INSPECTED
        if result.verdict == Verdict.NOT_APPLICABLE:
            return verdict_words(result.verdict)
        readings = self._readings.get((result.sheet_id, result.rule, result.location), [])
        if not (result.is_short or any(reading.extreme for reading in readings)):
            return points(result.line, readings, brief=brief)
        named = (
            joined([one.extreme_name or "", points(result.line, [one], brief=brief)], " ", " ") for one in readings
        )
        return joined([*named, (result.way == Way.BY_THE_WORST and result.way_name) or ""], "  ", "  ")

    def remarks(self, result: Result | None, finding: Finding | None = None) -> Text:
        if result is None:
            return joined([])
        key = (result.sheet_id, result.rule, result.location)
        notes = dict.fromkeys(reading.note for reading in self._readings.get(key, []))
        parts: list[Words] = [*departures([result.line]), result.reason, *notes]
        if result.way == Way.TOGETHER:
            parts.append(WAY_NAMES[Way.TOGETHER])
        if finding:
            closed_as: list[Words] = (
                [both(Disposition(finding.disposition).label), finding.document] if finding.closed_at else []
            )
            parts.append(joined([finding.reference, *closed_as], " ", " "))
        if cleared := self._cleared.get(key):
            parts.append(_REINSPECTED.format(code=cleared.reference))
        return joined(parts)
