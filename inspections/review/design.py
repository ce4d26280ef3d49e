"""A building's design as it stands now: every part that a review would judge, with its values."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from django.db.models import Q

from inspections.core import canonical
from inspections.core.models import Scope
from inspections.core.wording import both
from inspections.register.models import Building, PieceKind, PieceType, Position
from inspections.register.queries import pack_of
from inspections.review.models import DesignPart
from tolerances.design.correcting import DESIGN
from tolerances.design.judging import is_needed, judge
from tolerances.design.loading import design_rules
from tolerances.design.outcomes import Outcome
from tolerances.design.rules import BUILDING, DesignRules, Topic
from tolerances.design.values import Stated
from tolerances.errors import InputError
from tolerances.text import Text
from tolerances.verdicts import Verdict

_NO_RULES = Text("本工程的标准没有设计审查规则。", "The project's standard has no design rules.")
_NONE_ENTERED = Text(
    "尚未录入；本楼栋没有时判为不适用", "None is entered; mark it not applicable if the building has none"
)
_MAX_REMEMBERED = 5000
# Holding the topic keeps its identity unique.
_remembered: dict[tuple[int, str, str], tuple[Topic, list[Outcome]]] = {}


@dataclass(frozen=True)
class Part:
    """`topic` is None for a piece type that the standard's design chapters do not cover."""

    key: str
    topic: Topic | None
    topic_name: Text
    name: str
    drawing: str
    values: Mapping[str, Stated]
    record: DesignPart | None = None
    piece_type: PieceType | None = None
    # Stands for a kind of joint or member of which none is entered, so that leaving it out is never a pass.
    awaited: bool = False


@dataclass(frozen=True)
class Design:
    building: Building
    pack: str
    parts: Sequence[Part]

    def digest_of(self, part: Part) -> str:
        """Of all that the part's results depend on, the building's values included."""
        topic = part.topic
        borrowed = {name: self.parts[0].values.get(name) for name in topic.borrowed} if topic else {}
        return canonical.digest([self.pack, topic and topic.key, part.drawing, dict(part.values), borrowed])

    def outcomes(self, part: Part) -> list[Outcome]:
        if part.topic is None:
            return []
        if part.awaited:
            return [Outcome(part.key, "", "computed", _NONE_ENTERED, "shall", "T", Verdict.INCOMPLETE)]
        key = (id(part.topic), repr(part.values), repr(self.parts[0].values))
        if (known := _remembered.get(key)) is None:
            if len(_remembered) >= _MAX_REMEMBERED:
                _remembered.clear()
            known = _remembered[key] = (part.topic, judge(part.topic, part.values, self.parts[0].values))
        return list(known[1])


def judge_ahead(building: Building) -> None:
    """Work out the formulas before a review takes the lock. It then judges only what has changed meanwhile."""
    design = design_of(building)
    for part in design.parts:
        design.outcomes(part)


def has_rules(project: Scope) -> bool:
    return BUILDING in design_rules(pack_of(project)).topics


def rules_of(project: Scope) -> DesignRules:
    if not has_rules(project):
        raise InputError(_NO_RULES)
    return design_rules(pack_of(project))


def design_of(building: Building) -> Design:
    pack, rules = pack_of(building.scope), rules_of(building.scope)
    records = list(building.design_parts.order_by("name"))
    whole = rules.topic(BUILDING)
    own = next((record for record in records if record.topic == BUILDING), None)
    first = Part(BUILDING, whole, whole.name, str(building), own.drawing if own else "", entered(whole, own), own)
    parts = [first, *(type_part(rules, piece_type) for piece_type in _types_in(building))]
    for topic in rules.topics.values():
        if topic.level in ("joint", "member"):
            parts += _parts_of(topic, [record for record in records if record.topic == topic.key], first.values)
    corrected = {key: dict(one.figures) for key, one in pack.corrections.items() if key.startswith(DESIGN)}
    return Design(building, f"{pack.key}@{pack.version}" + (canonical.digest(corrected) if corrected else ""), parts)


def type_part(rules: DesignRules, piece_type: PieceType) -> Part:
    topic = rules.topic_for(piece_type.kind)
    record = getattr(piece_type, "design_part", None)
    values = {}
    if topic:
        given = from_piece_type(topic, piece_type)
        own = {name: value for name, value in entered(topic, record).items() if name not in given}
        values = own | _readable(topic, given)
    kind = topic.name if topic else both(PieceKind(piece_type.kind).label)
    return Part(f"type:{piece_type.pk}", topic, kind, piece_type.mark, piece_type.drawing, values, record, piece_type)


def from_piece_type(topic: Topic, piece_type: PieceType) -> dict[str, object]:
    """The values that the piece type itself states. The review takes these, so that nothing is entered twice."""
    facts = piece_type.facts()
    given: dict[str, object] = {}
    for name in topic.asked:
        value = topic.values[name]
        if value.fact and name in facts.values:
            given[name] = facts.values[name]
        elif value.feature and value.feature in facts.features:
            given[name] = bool(facts.features[value.feature])
    return given


def entered(topic: Topic, record: DesignPart | None) -> dict[str, Stated]:
    """Values kept for another topic, as before a piece type changed its kind, mean something else and are left out."""
    return _readable(topic, record.values) if record and record.topic == topic.key else {}


def _readable(topic: Topic, values: Mapping[str, object]) -> dict[str, Stated]:
    """A value that this standard cannot take counts as missing."""
    kept = {}
    for name, value in values.items():
        with suppress(InputError):
            kept[name] = topic.read_value(name, value)
    return kept


def _types_in(building: Building) -> list[PieceType]:
    """A position with no storey could be in any building, so its type is reviewed with each."""
    positions = Position.objects.filter(Q(storey__building=building) | Q(storey=None), scope=building.scope)
    return list(PieceType.objects.filter(pk__in=positions.values("piece_type")).select_related("design_part"))


def _parts_of(topic: Topic, records: list[DesignPart], building: Mapping[str, Stated]) -> Iterator[Part]:
    for record in records:
        yield Part(f"part:{record.pk}", topic, topic.name, record.name, record.drawing, entered(topic, record), record)
    if not records and is_needed(topic, building):
        yield Part(f"awaited:{topic.key}", topic, topic.name, "", "", {}, awaited=True)
