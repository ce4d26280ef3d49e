"""Why an inspection in the factory has not passed."""

from collections.abc import Iterable, Iterator
from datetime import date

from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import Inspectable
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.factory.queries import sheet_link
from inspections.factory.rules.matters import INSTRUMENT, key_of
from inspections.sheets.models import Sheet
from inspections.sheets.standing import Standing, Status
from tolerances.judging import Entry, judge_points
from tolerances.lines import Line
from tolerances.pack import Pack


def item_name(line: Line) -> str:
    return f"{say(line.name)} {line.location}".strip()


def link_to(subject: Inspectable, stage: str, pack: Pack | None = None) -> str:
    return subject.get_absolute_url() if stage in subject.derived_stages else sheet_link(subject, stage, pack)


def unmet(subject: Inspectable, status: Status, *, pack: Pack | None = None) -> Iterator[Blocker]:
    """A failure with an open finding is listed as that finding, not here."""
    for failure in status.failures:
        if status.blank and not (failure.finding and failure.finding.is_open):
            message = _("%(code)s: “%(item)s” does not conform under %(standard)s.")
            values = {"code": subject, "item": item_name(failure.line), "standard": failure.line.standard}
            yield Blocker(message % values, link=link_to(subject, status.blank.stage, pack), weight=Weight.FAILED)
    yield from incomplete(subject, status, pack=pack)


def incomplete(subject: Inspectable, status: Status, *, pack: Pack | None = None) -> Iterator[Blocker]:
    if status.blank is None or not status.missing:
        return
    values = {"code": subject, "form": say(status.blank.name), "count": len(status.missing)}
    weight = Weight.MISSING
    if wrong := next(filter(_misses_the_new_design, status.missing), None):
        message = _("%(code)s: “%(item)s” was measured against another design value, and misses the present one.")
        values["item"], weight = item_name(wrong.line), Weight.FAILED
    elif status.set_aside:
        message = _("%(code)s: “%(form)s” does not count. %(reason)s.")
        values["reason"] = say(status.set_aside[0])
    elif status.done:
        message = _("%(code)s: “%(form)s” lacks %(count)s of %(total)s results.")
        values["total"] = len(status.standings)
    else:
        message = _("%(code)s: “%(form)s” has not been done.")
    yield Blocker(message % values, link=link_to(subject, status.blank.stage, pack), weight=weight)


def too_late(subject: Inspectable, sheets: Iterable[Sheet], day: date) -> Iterator[Blocker]:
    if late := [sheet for sheet in sheets if sheet.inspected_on > day]:
        message = _("%(code)s: “%(form)s” is dated after the pour.")
        yield Blocker(message % {"code": subject, "form": say(late[0].blank.name)}, late[0])


def uncalibrated(status: Status) -> Iterator[Blocker]:
    """db37-5257 6.1.2. Measuring again with a calibrated instrument replaces the sheet."""
    for sheet in status.sheets:
        if any(flag["code"] == "not-calibrated" for flag in sheet.flags):
            yield Blocker(
                _("%(sheet)s was measured with an instrument that had no valid calibration.") % {"sheet": sheet},
                sheet,
                weight=Weight.UNACCEPTED,
                key=key_of(INSTRUMENT, sheet.pk),
                authors=frozenset({sheet.created_by_id}),
            )


def _misses_the_new_design(standing: Standing) -> bool:
    line, result = standing.line, standing.result
    if not (standing.outdated and result) or line.blocked or line.kind != "signed":
        return False
    if result.deviation is None or result.nominal is None or line.nominal is None:
        return False
    entry = Entry(line.rule, line.location, deviation=result.nominal + result.deviation - line.nominal)
    return judge_points(line, [entry]).verdict == Verdict.FAIL
