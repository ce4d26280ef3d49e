"""What stands against a lot that none of its rows says.

Nothing beneath it may have failed, be held, or be unproven. The one allowance is the standard's own: a failed result
of a general item counts by its rate, and a lot of pieces is not reopened by the work that comes after it.
"""

from collections.abc import Iterator, Sequence

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.acceptance.checks import Sources
from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.rows import Row, rows_of
from inspections.acceptance.samples import shortfalls
from inspections.core import ledger
from inspections.core.errors import Blocker, Weight
from inspections.core.wording import say
from inspections.grounds import Grounds
from inspections.register.models import Piece, Position, Stage
from inspections.register.models.pieces import SITE_FORMS
from inspections.sheets.models import Finding
from inspections.sheets.revisions import late_revisions
from inspections.site.geometry import WALLS
from inspections.site.hold_points import unfilled
from inspections.site.models import Joint
from inspections.site.works import Works
from tolerances.format.schema import LotItem

_AT_THE_GATE = ("receiving", "receiving-size")
_MOST_NAMED = 8


def is_allowed_for(sources: Sources, finding: Finding, grounds: Grounds) -> bool:
    if finding.sheet is None or finding.serious:
        return False
    stage = finding.sheet.stage
    items = [item for plan in sources.lot.limits.pack.lots.values() for item in plan.items if _asks(item, finding)]
    if items and not any(item.dominant for item in items):
        return True
    comes_later = stage in SITE_FORMS and stage not in _AT_THE_GATE and not grounds.ids("storey", "joint")
    return comes_later and not any(item in sources.lot.plan.items for item in items)


def _asks(item: LotItem, finding: Finding) -> bool:
    assert finding.sheet
    source = item.source
    named = source.params.get("items", ())
    return (
        finding.sheet.stage == (source.stage or source.params.get("stage"))
        and (not source.rules or finding.rule in source.rules)
        and (not named or finding.rule.rpartition("/")[2] in (named if isinstance(named, tuple) else (named,)))
    )


def lost_before(lot: AcceptanceLot, grounds: Grounds) -> Iterator[Blocker]:
    """The rows that fail in another lot over the same positions, cancelled or not. A new draw dilutes none of them."""
    message = _("%(item)s fails in the lot %(lot)s, which has pieces of this one. Settle its findings there.")
    kinds = list(lot.limits.pack.lots)
    others = AcceptanceLot.objects.filter(
        pk__in=grounds.ids("lot") - {lot.pk}, kind__in=kinds[: kinds.index(lot.kind) + 1]
    )
    for other in others.exclude(kind=lot.kind, created_at__gt=lot.created_at).select_related("scope").order_by("code"):
        for row in rows_of(Sources(other)):
            if row.tally.is_lost:
                values = {"item": f"{row.clause} {say(row.name)}", "lot": other.code}
                yield Blocker(message % values, other, weight=Weight.FAILED)


def of_its_pieces(sources: Sources, empty: Sequence[Position]) -> Iterator[Blocker]:
    lot = sources.lot
    for piece in sources.pieces:
        if piece.piece_type_id != piece.position.piece_type_id:
            message = _("%(piece)s is not of the type that its position now asks for.")
            yield Blocker(message % {"piece": piece}, piece, weight=Weight.FAILED)
        if piece.stage == Stage.RETURNED:
            yield Blocker(_("%(piece)s was returned to its maker.") % {"piece": piece}, piece, weight=Weight.FAILED)
    for piece in sources.without_papers:
        papers = sources.papers[piece.pk]
        # A project that begins to ask for papers undoes no signature.
        yield Blocker(f"{piece} {say(papers.lack)}", papers.arrival or piece, withdraws=papers.was_filed)
    thin = _("Types or rooms have changed since the draw: add %(count)s more to the sample (%(group)s).")
    for sample in sources.samples.values():
        yield from (Blocker(thin % {"count": count, "group": group}, lot) for group, count in shortfalls(lot, sample))
    yield from (unfilled(position, Weight.FAILED) for position in empty)
    if lot.cancelled_reason:
        yield Blocker(_("This lot is cancelled."), lot, weight=Weight.FAILED)


def irregular(sources: Sources, rows: Sequence[Row], grounds: Grounds, works: Works | None) -> Iterator[Blocker]:
    """What may stand, once a second person accepts it by name."""
    yield from _with_no_form(rows)
    yield from late_revisions(sources.pieces, works.joints if works else ())
    yield from decided_alone(grounds)
    yield from _without_seams(sources)


def _with_no_form(rows: Sequence[Row]) -> Iterator[Blocker]:
    message = _("The standard has no form for %(item)s on pieces like %(mark)s. Check them against the drawing.")
    for row in rows:
        for piece_type in dict.fromkeys(
            check.record.piece_type for check in row.checks if check.has_no_form and isinstance(check.record, Piece)
        ):
            ids = sorted(str(check.record.pk) for check in row.checks if check.has_no_form and check.record)
            yield Blocker(
                message % {"item": f"{row.clause} {say(row.name)}", "mark": piece_type.mark},
                piece_type,
                weight=Weight.UNACCEPTED,
                key=f"no-form {row.item.key} {piece_type.pk} {ids}",
                authors=frozenset([piece_type.created_by_id]),
            )


def decided_alone(grounds: Grounds) -> Iterator[Blocker]:
    """Version 0.1.0 let one person both propose and accept a way out of a failure."""
    message = _("%(finding)s on %(subject)s was accepted on one person's word.")
    decided = Q(disposition__in=Finding.CONCESSIONS) | ~Q(ruling="")
    for finding in Finding.objects.filter(decided, subject__in=grounds.subject_ids).select_related("subject", "scope"):
        if authors := finding.decided_alone_by:
            values = {"finding": finding, "subject": finding.subject}
            yield Blocker(
                message % values, finding, weight=Weight.UNACCEPTED, key=f"alone {finding.pk}", authors=authors
            )


def _without_seams(sources: Sources) -> Iterator[Blocker]:
    """A seam is listed on one of the two walls that meet at it. Listing it on neither takes it out of the survey."""
    pack = sources.lot.limits.pack
    sampled = {
        pk
        for item in sources.lot.plan.items
        if (sample := sources.samples.get(item.source.of)) and item.source.stage == "survey"
        for pk in sample.position_ids
    }
    bare = [p.position for p in sources.pieces if p.position_id in sampled and p.piece_type.kind in WALLS]
    bare = [position for position in bare if position.seams == []]
    if not bare or not any(rule.per == "seam" for rule in pack.rules.values()):
        return
    beside = Joint.objects.filter(Q(position__in=bare) | Q(other__in=bare), omitted_reason="", other__isnull=False)
    meetings = beside.exclude(edge=Joint.Edge.BOTTOM).select_related("position", "other").order_by("code")
    if unlisted := [joint for joint in meetings if joint.other and not (joint.position.seams or joint.other.seams)]:
        codes = _(", ").join(joint.code for joint in unlisted[:_MOST_NAMED]) + "…" * (len(unlisted) > _MOST_NAMED)
        message = _("Neither wall lists a seam at %(joints)s, so its width is not measured. List it on one of them.")
        positions = [joint.position for joint in unlisted]
        yield Blocker(
            message % {"joints": codes},
            positions[0],
            weight=Weight.UNACCEPTED,
            key=f"no-seam {sorted(str(joint.pk) for joint in unlisted)}",
            authors=frozenset(ledger.history(*positions).values_list("by", flat=True)),
        )
