"""A lot's verdict, worked out from the records as they now stand."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from django.utils.translation import gettext as _

from inspections.acceptance import doubts
from inspections.acceptance.checks import Sources
from inspections.acceptance.figures import Figures
from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.rows import Row, rows_of
from inspections.acceptance.samples import Sample
from inspections.acceptance.site_checks import works_of
from inspections.core.errors import Blocker, Weight
from inspections.core.reading import read_once
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.grounds import Part, beneath
from inspections.grounds.question import objections, unendorsed
from inspections.register.models import Piece, Position
from inspections.sheets.models import Finding, Hold
from inspections.sheets.queries import active_holds
from inspections.site.papers import NO_CERTIFICATE, NO_SCAN, Papers, papers_of
from inspections.site.works import Works
from tolerances.lots import lot_verdict

__all__ = ["Assessment", "Row", "assess"]


@dataclass(frozen=True)
class Assessment:
    lot: AcceptanceLot
    pieces: list[Piece]
    samples: dict[str, Sample]
    rows: list[Row]
    # Every open finding and hold on the lot and beneath it, whether or not a row counts it.
    findings: list[Finding]
    holds: list[Hold]
    empty_positions: list[Position]
    # None for a lot that reads no site work.
    works: Works | None
    # What stands against it that no row says.
    doubts: list[Blocker] = field(default_factory=list)

    @cached_property
    def papers(self) -> list[Papers]:
        return list(papers_of(self.pieces).values())

    @cached_property
    def serious_defects(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.serious]

    @cached_property
    def outside(self) -> list[Finding]:
        """Known failures that no row counts: outside the sample, or from other inspections."""
        counted = _counted(self.rows)
        return [finding for finding in self.findings if finding not in counted]

    @cached_property
    def verdict(self) -> Verdict:
        verdict = Verdict(lot_verdict((row.tally for row in self.rows), len(self.serious_defects)).verdict.value)
        if any(_is_its_own_failure(doubt, self.lot) for doubt in self.doubts):
            return Verdict.FAIL
        return Verdict.INCOMPLETE if verdict == Verdict.PASS and self.doubts else verdict

    @property
    def awaiting_ruling(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.needs_ruling]

    @property
    def may_be_accepted(self) -> bool:
        return self.verdict == Verdict.PASS and not self.awaiting_ruling

    @cached_property
    def against(self) -> list[Blocker]:
        """All that keeps it from being signed, rows included. Empty only if it may be accepted."""
        found = [*(blocker for row in self.rows for blocker in _of_row(row, self.lot)), *self.doubts]
        named = {blocker.record for blocker in found}
        for finding in self.serious_defects:
            if finding not in named:
                message = _("%(subject)s has a serious defect: %(finding)s")
                values = {"subject": finding.subject, "finding": finding}
                found.append(Blocker(message % values, finding, weight=Weight.FAILED))
        ruling = _("%(finding)s is far past its limit. An engineer must rule on it.")
        found += [Blocker(ruling % {"finding": finding}, finding) for finding in self.awaiting_ruling]
        return found or ([] if self.may_be_accepted else [Blocker(_("Nothing has been inspected yet."), self.lot)])


@read_once
def assess(lot: AcceptanceLot) -> Assessment:
    sources = Sources(lot)
    rows = rows_of(sources)
    works = works_of(sources) if any(item.source.evidence for item in lot.plan.items) else None
    grounds = beneath([lot], Part.ALL if works else Part.MAKING)
    under = objections(grounds)
    findings = [one.record for one in under if isinstance(one.record, Finding) and one.record.is_open]
    empty = list(lot.positions.exclude(pk__in=[piece.position_id for piece in sources.pieces]))
    said = _counted([row for row in rows if row.item.dominant])

    def stands(blocker: Blocker) -> bool:
        finding = blocker.record if isinstance(blocker.record, Finding) and blocker.contradicts else None
        return not (finding and (finding in said or doubts.is_allowed_for(sources, finding, grounds)))

    found = [*filter(stands, under), *doubts.of_its_pieces(sources, empty)]
    # Every failed row has a finding, so most lots need not judge their neighbours.
    if any(one.weight == Weight.FAILED for one in under):
        found = [*doubts.lost_before(lot, grounds), *found]
    figures = Figures(sources, rows, grounds, works)
    eased = [one for one in figures.eased() if one.key not in {other.key for other in under}]
    found += unendorsed([*doubts.irregular(sources, rows, grounds, works), *eased], [lot.scope_id])
    found += figures.unconfirmed()
    holds = list(active_holds(grounds.subject_ids))
    return Assessment(
        lot, sources.pieces, sources.samples, rows, list(dict.fromkeys(findings)), holds, empty, works, found
    )


def _counted(rows: list[Row]) -> set[object]:
    return {check.standing.finding if check.standing else check.record for row in rows for check in row.failures}


def _is_its_own_failure(doubt: Blocker, lot: AcceptanceLot) -> bool:
    """A lot that is opened again is the same work, so it fails as its forerunner did."""
    other = doubt.record
    return (
        doubt.weight == Weight.FAILED and isinstance(other, AcceptanceLot) and other != lot and other.kind == lot.kind
    )


def _of_row(row: Row, lot: AcceptanceLot) -> Iterator[Blocker]:
    item = f"{row.clause} {say(row.name)}"
    if row.verdict == Verdict.FAIL:
        for check in row.failures:
            record = (check.standing and check.standing.finding) or check.record or lot
            message = _("%(item)s fails at %(place)s. %(detail)s")
            values = {"item": item, "place": check.place, "detail": say(check.detail)}
            yield Blocker((message % values).strip(), record, weight=Weight.FAILED)
    # The lot's doubts name each piece that lacks its papers.
    for check in (check for check in row.missing if check.detail not in (NO_CERTIFICATE, NO_SCAN)):
        values = {"item": item, "place": check.place, "detail": say(check.detail)}
        message = (_("%(item)s has no result at %(place)s. %(detail)s") % values).strip()
        yield Blocker(message, check.record or lot, weight=Weight.AWAITED if check.due else Weight.MISSING)
