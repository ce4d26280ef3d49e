"""Whether a sheet's extremes may answer for the points that were not recorded."""

from collections.abc import Sequence
from dataclasses import replace

from inspections.core.errors import Refusal
from inspections.core.models import Inspectable
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.factory import every_point
from inspections.factory.models import HoldPointSettings
from inspections.register.models import Piece
from inspections.sheets.models import Result, Sheet
from tolerances.judging import Entry
from tolerances.lines import Blank
from tolerances.text import Text

_RECORDED_SHORT = Text("{reason}本表只记录了极值。", "{reason} This sheet has only the extremes.")


def terms_for(subject: Inspectable, stage: str) -> every_point.Terms:
    if isinstance(subject, Piece):
        return every_point.Recording([subject]).terms(subject, stage)
    return every_point.Terms(every_point.NOT_CHOSEN)


def require_allowed(subject: Inspectable, blank: Blank, entries: Sequence[Entry], corrects: Sheet | None) -> None:
    """A correction may stay as short as the sheet that it corrects."""
    were_short = set(corrects.readings.exclude(extreme="").values_list("rule", flat=True)) if corrects else set()
    if objection := _objection(subject, blank, [entry for entry in entries if entry.rule not in were_short]):
        entry, reason = objection
        raise Refusal(say(reason), field=f"entries[{entries.index(entry)}]", code="every_point")


def as_arrived(subject: Inspectable, blank: Blank, entries: Sequence[Entry]) -> tuple[list[Entry], dict[str, Text]]:
    """A tablet's entries, and their flags. They stand if the reason for every point may be news to the tablet.

    No extreme answers for an item that has failed on this subject: its other places are yet to be shown.
    """
    if not (objection := _objection(subject, blank, entries)):
        return list(entries), {}
    reason = objection[1]
    flags = {"every-point-due": _RECORDED_SHORT.format(reason=reason)}
    is_news = reason != every_point.FIRST_PIECE
    if reason == every_point.NOT_CHOSEN:
        factories = subject.workplaces(blank.stage)
        in_factory = isinstance(subject, Piece) and blank.stage in every_point.DONE_BY
        is_news = in_factory and HoldPointSettings.objects.filter(scope__in=factories, short_way=True).exists()
    own = Result.objects.filter(sheet__subject=subject.pk, sheet__stage=blank.stage, sheet__state=Sheet.State.CURRENT)
    failed = set(own.filter(verdict=Verdict.FAIL).values_list("rule", flat=True))
    stand = {entry.rule for entry in entries} - failed if is_news else set()
    return [one if one.rule in stand else as_added_point(blank, one, entries) for one in entries], flags


def as_added_point(blank: Blank, entry: Entry, entries: Sequence[Entry]) -> Entry:
    """An extreme as a mere reading, which can fail and answers for nothing."""
    if not entry.extreme:
        return entry
    beside = [other for other in entries if (other.rule, other.location) == (entry.rule, entry.location)]
    asked = (len(line.points) for line in blank.lines if line.rule == entry.rule)
    last = max([*asked, *(other.point for other in beside)])
    return replace(entry, extreme="", among=(), point=last + 1 + beside.index(entry))


def _objection(subject: Inspectable, blank: Blank, entries: Sequence[Entry]) -> tuple[Entry, Text] | None:
    short = [entry for entry in entries if entry.extreme]
    if not short:
        return None
    terms = terms_for(subject, blank.stage)
    if terms.reason:
        return short[0], terms.reason
    full = {line.rule for line in blank.lines if every_point.item_key(blank.stage, line.item) in terms.items}
    return next(((entry, every_point.BY_THE_FACTORY) for entry in short if entry.rule in full), None)
