"""The pass rates within one row of a lot.

Each rule has its own rate, and in a sample drawn by type so has each type. A unit that was chosen once a failure was
known can lower a rate, and never lifts it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time
from fractions import Fraction

from inspections.acceptance.checks import Check
from inspections.acceptance.samples import Sample
from inspections.core.verdicts import Verdict
from inspections.register.models import Piece
from inspections.sheets.models import Sheet
from inspections.sheets.standing import CONFORMING
from tolerances.lots import PASS_PERCENT, Tally
from tolerances.text import Text

_WITHOUT_CHOSEN = Text("{name}（不计发现不合格后增加的样本）", "{name}, without the units added after the failure")


@dataclass(frozen=True)
class Rate:
    name: Text
    tally: Tally


def counts(check: Check) -> bool:
    return check.verdict != Verdict.NOT_APPLICABLE and not check.has_no_form


def tally_of(
    checks: Sequence[Check], dominant: bool, rates: Sequence[Rate] = (), percent: Fraction | int = PASS_PERCENT
) -> Tally:
    verdicts = [check.verdict for check in checks if counts(check)]
    passed = sum(verdict in CONFORMING for verdict in verdicts)
    inspected = passed + verdicts.count(Verdict.FAIL)
    return Tally(
        dominant, len(verdicts), inspected, passed, parts=tuple(rate.tally for rate in rates), pass_percent=percent
    )


def rates_of(
    checks: Sequence[Check], name: Text, sample: Sample | None, by_type: bool, percent: Fraction | int = PASS_PERCENT
) -> Iterator[Rate]:
    """Of a general item, each part that has a failure. The others stand at 100%."""
    groups: dict[tuple[str, str], list[Check]] = {}
    for check in checks:
        mark = check.record.piece_type.mark if by_type and isinstance(check.record, Piece) else ""
        groups.setdefault((check.standing.line.rule if check.standing else "", mark), []).append(check)
    for (_rule, mark), group in groups.items():
        failures = [check for check in group if check.verdict == Verdict.FAIL]
        if not failures:
            continue
        own = group[0].standing.line.name if group[0].standing else name
        own = Text(f"{own.zh} {mark}".strip(), f"{own.en} {mark}".strip())
        kept = _without_chosen_passes(group, failures, sample) if sample else group
        yield Rate(
            own if len(kept) == len(group) else _WITHOUT_CHOSEN.format(name=own), tally_of(kept, False, (), percent)
        )


def _without_chosen_passes(group: list[Check], failures: list[Check], sample: Sample) -> list[Check]:
    sheets = [check.standing.result.sheet for check in failures if check.standing and check.standing.result]
    if not sheets:
        return group
    known = min(_known_by(sheet, sample) for sheet in sheets)
    late = {pk for pk, at in sample.chosen_at.items() if at > known}
    return [c for c in group if c.verdict == Verdict.FAIL or getattr(c.record, "position_id", None) not in late]


def _known_by(sheet: Sheet, sample: Sample) -> datetime:
    """The inspector knew of the failure on the day, however late the sheet was typed or corrected."""
    while sheet.corrects:
        sheet = sheet.corrects
    day_ends = datetime.combine(sheet.inspected_on, time.max, sample.draw.scope.zone)
    return min(sheet.created_at, sheet.device_time or day_ends, day_ends)
