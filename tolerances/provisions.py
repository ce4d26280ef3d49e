"""Everything in a pack that somebody can check against a printed copy: its rules, plans, lot items and methods."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from tolerances.conditions import allowed_in_words
from tolerances.constants import BY_METHOD
from tolerances.design.correcting import DESIGN as DESIGN
from tolerances.design.correcting import quantities
from tolerances.design.loading import design_rules
from tolerances.design.rules import Check, Topic
from tolerances.design.wording import figures, in_words
from tolerances.format.rules import Rule
from tolerances.format.schema import Sampling, SpecimenPlan
from tolerances.listing import allowed
from tolerances.numbers import plain
from tolerances.pack import Pack
from tolerances.text import Text

WATER_TEST = "water-test"

_IN_TOPIC = Text("设计审查 · {topic}：{name}", "Design review · {topic}: {name}")
_OF_DESIGN = Text("设计审查取值：{name}", "Design review, figures of: {name}")
_SAMPLE = Text("抽查 {percent}%，且不少于 {minimum}", "{percent}%, and at least {minimum}")
_SETS = Text("每工作班 {sets} 组，龄期 {age} d", "{sets} a shift, tested at {age} days")
_WATER_TEST = Text("外墙接缝淋水试验", "Spray test of outside joints")
_WATER = Text("每 {lot} m² 一批，每 {place} m² 一处", "A lot for each {lot} m², and a place for each {place} m²")
_STRENGTH = Text("{sets}；不低于 {least} MPa", "{sets}; at least {least} MPa")
_PER_STOREY = Text("{sets}；每层至少 {least} 组", "{sets}; at least {least} a storey")
_PER_VOLUME = Text("{sets}；每 {volume} m³ 至少 1 组", "{sets}; one for each {volume} m³")


@dataclass(frozen=True, slots=True)
class Provision:
    """Only one that is a `rule` has limits that a design may change. Any S or U figure can be corrected."""

    key: str
    name: Text
    requirement: Text | str | None
    source: str
    provenance: str
    note: Text | None = None
    rule: Rule | None = None
    force: str = ""
    figures: tuple[tuple[Text, str], ...] = ()
    # Its standard and clause as people cite them, where that is not `source`.
    cited: Text | None = None

    @property
    def is_plan(self) -> bool:
        """A sampling or specimen plan, a lot item or a method."""
        return not (self.rule or self.key.startswith(DESIGN))


# Arithmetic that is the same under every pack.
METHODS = (
    Provision(
        "method:cubes",
        Text("立方体试件一组的强度", "The strength of a set of cubes"),
        Text(
            "取平均值；一个极值超出中间值 15% 取中间值，两个超出则无效",
            "The mean; the middle value if one extreme is over 15% from it; void if both are",
        ),
        "GB/T 50107, JGJ/T 70",
        "S",
    ),
    Provision(
        "method:prisms",
        Text("棱柱体试件一组的强度", "The strength of a set of prisms"),
        Text(
            "取平均值；可剔除一个超出 10% 的值，再有则无效",
            "The mean; one value over 10% from it is dropped, and a second voids the set",
        ),
        "GB/T 17671",
        "U",
    ),
    Provision(
        "method:concrete-lots",
        Text("混凝土检验批的评定", "The verdict on a lot of concrete"),
        Text(
            "三种方法的系数；标准差不小于 2.5 MPa",
            "The factors of the three methods, with a standard deviation of at least 2.5 MPa",
        ),
        "GB/T 50107",
        "U",
    ),
    Provision(
        "method:general-items",
        Text("一般项目的合格点率", "The pass rate of a general item"),
        "≥ 80%",
        "GB 50204 3.0.4",
        "S",
    ),
    Provision(
        "method:bolt-torque",
        Text("高强度螺栓的预拉力和扭矩", "Pretension and torque of high-strength bolts"),
        Text(
            "终拧扭矩 k·Pc·d，允许偏差 10%；k 为 0.110 ～ 0.150",
            "Final torque k·Pc·d within 10%, with k from 0.110 to 0.150",
        ),
        "GB 50205",
        "U",
    ),
)


def of_rule(rule: Rule, pack: Pack | None = None) -> Provision:
    """With its pack, the limits are in words."""
    limits = allowed_in_words(rule, pack) if pack else f"{allowed(rule)} {rule.unit}".strip()
    requirement = rule.method if rule.kind == "check" else limits
    source = f"{rule.standard} {rule.clause}"
    return Provision(
        rule.key,
        rule.name,
        requirement,
        source,
        rule.provenance,
        rule.note,
        rule,
        rule.force,
        cited=_cited(rule.cite, rule.clause),
    )


@lru_cache(maxsize=32)
def provisions(pack: Pack) -> dict[str, Provision]:
    """By key. A rule's key is its own; the others begin `sampling:`, `specimens:`, `lots:`, `method:` or `design:`."""
    listed = (
        *(of_rule(rule, pack) for rule in pack.rules.values()),
        *_plans(pack),
        *_methods(pack),
        *_design_checks(pack),
        *_quantities(pack),
    )
    return {provision.key: provision for provision in listed}


def unconfirmed(pack: Pack, *, design: bool = True) -> list[Provision]:
    """Those that were not read in the standard's own text. A factory reviews no design."""
    found = [provision for provision in provisions(pack).values() if provision.provenance != "T"]
    return [provision for provision in found if design or not provision.key.startswith(DESIGN)]


def _plans(pack: Pack) -> Iterator[Provision]:
    for sampling in pack.sampling.values():
        source = f"{sampling.standard} {sampling.clause}"
        key = f"sampling:{sampling.key}"
        yield Provision(
            key,
            sampling.name,
            _sample(sampling),
            source,
            sampling.provenance,
            sampling.note,
            cited=_cited(sampling.cite, sampling.clause),
        )
    for key, plan in pack.specimens.items():
        source = f"{pack.standard} {plan.clause}"
        yield Provision(
            f"specimens:{key}",
            plan.name,
            _sets(plan),
            source,
            plan.provenance,
            plan.note,
            cited=_cited(plan.cite or pack.cite, plan.clause),
        )
    if water := pack.water_test:
        areas = _WATER.format(lot=plain(water.lot_area_m2), place=plain(water.area_per_place_m2))
        source, cited = f"{pack.standard} {water.clause}", _cited(water.cite or pack.cite, water.clause)
        yield Provision(WATER_TEST, _WATER_TEST, areas, source, water.provenance, water.note, cited=cited)
    for lot in pack.lots.values():
        for item in lot.items:
            source = f"{item.standard} {item.clause}"
            yield Provision(
                f"lots:{lot.key}/{item.key}",
                item.name,
                item.requirement,
                source,
                item.provenance,
                item.note,
                cited=_cited(item.cite, item.clause),
            )


def _cited(cite: Text, clause: str) -> Text:
    return Text(f"{cite.zh} {clause}", f"{cite.en} {clause}")


def _methods(pack: Pack) -> Iterator[Provision]:
    for method in METHODS:
        if (correction := pack.corrections.get(method.key)) is None:
            yield method
            continue
        stated = [(BY_METHOD[method.key][name], value) for name, value in correction.figures.items()]
        zh = "；".join(f"{one.label.zh} {value} {one.unit}".strip() for one, value in stated)
        en = "; ".join(f"{one.label.en} {value} {one.unit}".strip() for one, value in stated)
        yield replace(method, requirement=Text(zh, en))


def _quantities(pack: Pack) -> Iterator[Provision]:
    for key, quantity in quantities(design_rules(pack)).items():
        name = _OF_DESIGN.format(name=quantity.name)
        yield Provision(key, name, figures(quantity), pack.standard, quantity.provenance)


def _design_checks(pack: Pack) -> Iterator[Provision]:
    """Only those that want confirming, each with the figures that it takes from outside the standard."""
    by_key: dict[str, list[tuple[Topic, Check]]] = defaultdict(list)
    for topic in design_rules(pack).topics.values():
        for check in (check for check in topic.checks if check.provenance != "T"):
            by_key[check.key].append((topic, check))
    for key, uses in by_key.items():
        topic, check = uses[0]
        topics = Text("、".join(one.name.zh for one, _ in uses), ", ".join(one.name.en for one, _ in uses))
        behind = (found for one, used in uses for found in one.behind(used.names))
        derived = {name: owner.derived[name] for owner, name in behind if name in owner.derived}
        yield Provision(
            f"{DESIGN}{key}",
            _IN_TOPIC.format(topic=topics, name=check.name),
            in_words(check.test, topic) if check.test else None,
            f"{key.partition('/')[0]} {check.clause}",
            max(used.provenance for _, used in uses),
            check.note,
            force=check.force,
            figures=tuple((one.name, figures(one)) for _, one in sorted(derived.items()) if one.provenance != "T"),
        )


def _sample(plan: Sampling) -> Text:
    return _SAMPLE.format(percent=plain(plan.percent), minimum=plan.minimum)


def _sets(plan: SpecimenPlan) -> Text:
    sets = _SETS.format(sets=plan.sets_per_shift, age=plan.age_days)
    if plan.minimum_per_storey:
        sets = _PER_STOREY.format(sets=sets, least=plan.minimum_per_storey)
    if plan.minimum_mpa:
        sets = _STRENGTH.format(sets=sets, least=plain(plan.minimum_mpa))
    return _PER_VOLUME.format(sets=sets, volume=plain(plan.volume_per_set)) if plan.volume_per_set else sets
