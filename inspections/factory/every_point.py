"""Which pieces may be recorded the short way.

A factory chooses it. Every point is still asked for on a first piece, and on a mould's pieces while it has a drift
notice, or from a failed size until another of its pieces has passed on every point. At the site's gate, sizes are
recorded by their extremes until one fails.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cache, cached_property
from uuid import UUID

from django.db.models import Exists, Max, OuterRef, Q, QuerySet, Subquery, UUIDField

from inspections.core.models import Scope
from inspections.core.verdicts import Verdict
from inspections.factory.models import Casting, FirstPiece, HoldPointSettings, Mould
from inspections.factory.proof import DONE_BY
from inspections.factory.queries import hold_point_settings
from inspections.register.models import Piece
from inspections.register.queries import pack_of
from inspections.sheets.models import Result, Sheet
from tolerances.extremes import SHORT, TAKEN_BY, Ask, asks
from tolerances.lines import Blank
from tolerances.text import Text

AT_THE_GATE = "receiving-size"
NOT_CHOSEN = Text("此表须逐点记录。", "This sheet is recorded point by point.")
FIRST_PIECE = Text("首件须逐点记录。", "A first piece is recorded point by point.")
FAILED = Text("此构件有尺寸不合格，须逐点记录。", "A size failed on this piece, so it is recorded point by point.")
MOULD_FAILED = Text(
    "其模具最近出现过尺寸不合格，须逐点记录。", "A size failed on its mould lately, so it is recorded point by point."
)
DRIFTING = Text("其模具有尺寸趋势预警，须逐点记录。", "Its mould has a drift notice, so it is recorded point by point.")
BY_THE_FACTORY = Text("构件厂要求此项逐点记录。", "The factory asks for every point of this item.")


def item_key(stage: str, item: str) -> str:
    return f"{stage}/{item}"


def item_choices(factory: Scope) -> dict[str, Text]:
    """The items that could be shortened, under the factory's standard and its projects'."""
    found: dict[str, Text] = {}
    for pack in map(pack_of, [factory, *Scope.objects.filter(pk__in=factory.supplies.values("scope"))]):
        for form in (form for form in pack.forms.values() if form.subject == "piece" and form.stage in DONE_BY):
            for rule in map(pack.rule, form.rules):
                if rule.kind in TAKEN_BY and (rule.per or rule.points > 1 or rule.axes):
                    name = Text("{form}：{rule}", "{form}: {rule}").format(form=form.name, rule=rule.name)
                    found.setdefault(item_key(form.stage, rule.item), name)
    return found


@dataclass(frozen=True)
class Terms:
    """For one sheet. `reason` says why it takes every point; otherwise only the `items` do."""

    reason: Text | None
    items: Collection[str] = ()

    def asks(self, blank: Blank) -> list[Ask]:
        found = [] if self.reason else asks(blank)
        return [ask for ask in found if item_key(blank.stage, ask.lines[0].item) not in self.items]


class Recording:
    """The terms for some pieces, read in a fixed number of queries and one for each factory."""

    def __init__(self, pieces: Iterable[Piece]) -> None:
        self.settings = cache(_settings_of)
        self._all = list(pieces)
        self._pieces = [piece for piece in self._all if self.settings(piece.factory_id).short_way]

    def terms(self, piece: Piece, stage: str) -> Terms:
        if stage == AT_THE_GATE:
            return Terms(FAILED if piece.pk in self._failed_at_the_gate else None)
        settings = self.settings(piece.factory_id)
        if not settings.short_way or stage not in DONE_BY:
            return Terms(NOT_CHOSEN)
        return Terms(self._reason(piece, stage), settings.every_point_for)

    def _reason(self, piece: Piece, stage: str) -> Text | None:
        if (piece.piece_type_id, piece.factory_id) not in self._proven_types:
            return FIRST_PIECE
        if any((pk, at) == (piece.pk, stage) for pk, at, _mould, _when in self._failures):
            return FAILED
        moulds = self._moulds[piece.pk]
        if any(self._unanswered.get(mould, set()) - {piece.pk} for mould in moulds):
            return MOULD_FAILED
        return DRIFTING if moulds & self._drifting else None

    @cached_property
    def _failed_at_the_gate(self) -> set[UUID]:
        sheets = Sheet.objects.filter(subject__in=[piece.pk for piece in self._all], state=Sheet.State.CURRENT)
        return set(
            sheets.filter(verdict=Verdict.FAIL, stage__in=(AT_THE_GATE, "finished")).values_list("subject", flat=True)
        )

    @cached_property
    def _proven_types(self) -> set[tuple[UUID, UUID | None]]:
        """Where first pieces are not accepted by name, the first to pass on every point serves."""
        types = {piece.piece_type_id for piece in self._pieces}
        found = set(FirstPiece.objects.filter(piece_type__in=types).values_list("piece_type", "factory"))
        if lax := {piece.factory_id for piece in self._pieces if not self.settings(piece.factory_id).first_piece}:
            passed = Exists(_passed_on_every_point().filter(subject=OuterRef("pk")))
            pieces = Piece.objects.filter(passed, piece_type__in=types, factory__in=lax).order_by()
            found |= set(pieces.values_list("piece_type", "factory").distinct())
        return set(found)

    @cached_property
    def _moulds(self) -> dict[UUID, set[UUID]]:
        """A piece that has no mould yet may go into any that has cast its type."""
        own = dict(Casting.objects.filter(piece__in=self._pieces).values_list("piece", "mould"))
        types = {piece.piece_type_id for piece in self._pieces if piece.pk not in own}
        used = Casting.objects.filter(piece__piece_type__in=types, mould__in_service=True)
        of_type = defaultdict(set)
        for piece_type, mould in used.values_list("piece__piece_type", "mould").distinct():
            of_type[piece_type].add(mould)
        return {one.pk: {own[one.pk]} if one.pk in own else of_type[one.piece_type_id] for one in self._pieces}

    @cached_property
    def _mould_ids(self) -> set[UUID]:
        return {mould for moulds in self._moulds.values() for mould in moulds}

    @cached_property
    def _drifting(self) -> set[UUID]:
        return set(
            Mould.objects.filter(pk__in=self._mould_ids, drift_notices__isnull=False).values_list("pk", flat=True)
        )

    @cached_property
    def _failures(self) -> list[tuple[UUID, str, UUID, datetime]]:
        """Each sheet with a failed size: its subject, stage, mould and time of entry."""
        cast = Casting.objects.filter(mould__in=self._mould_ids).values("piece")
        about = Q(subject__in=cast) | Q(subject__in=[*self._mould_ids, *(piece.pk for piece in self._pieces)])
        sized = Result.objects.filter(sheet=OuterRef("pk"), verdict=Verdict.FAIL, deviation__isnull=False)
        sheets = Sheet.objects.filter(about, Exists(sized), verdict=Verdict.FAIL, state=Sheet.State.CURRENT)
        rows = sheets.annotate(mould=_mould_of_subject()).values_list("subject", "stage", "mould", "created_at")
        return [(subject, stage, mould or subject, at) for subject, stage, mould, at in rows]

    @cached_property
    def _unanswered(self) -> dict[UUID, set[UUID]]:
        """By mould, the subjects that have failed since one of its pieces last passed on every point."""
        if not self._failures:
            return {}
        subjects, _stages, moulds, times = map(set, zip(*self._failures, strict=True))
        cast = Casting.objects.filter(mould__in=moulds).exclude(piece__in=subjects).values("piece")
        passes = _passed_on_every_point().filter(subject__in=cast, created_at__gt=min(times))
        last = dict(passes.annotate(mould=_mould_of_subject()).values_list("mould").annotate(Max("created_at")))
        found = defaultdict(set)
        for subject, _stage, mould, at in self._failures:
            if last.get(mould, at) <= at:
                found[mould].add(subject)
        return found


def _settings_of(factory_id: UUID | None) -> HoldPointSettings:
    return hold_point_settings(Scope(pk=factory_id)) if factory_id else HoldPointSettings()


def _mould_of_subject() -> Subquery:
    return Subquery(Casting.objects.filter(piece=OuterRef("subject")).values("mould"), output_field=UUIDField())


def _passed_on_every_point() -> QuerySet[Sheet]:
    short = Result.objects.filter(sheet=OuterRef("pk"), way__in=SHORT)
    return Sheet.objects.filter(~Exists(short), stage="finished", verdict=Verdict.PASS, state=Sheet.State.CURRENT)
