"""A pack and its rules, described for people and programs before there is any subject."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from tolerances.design.loading import design_rules
from tolerances.format.rules import Limits, Rule
from tolerances.formulas import Formula
from tolerances.lines import describe_limits
from tolerances.pack import Pack
from tolerances.registry import versions
from tolerances.text import Text

if TYPE_CHECKING:
    from tolerances.provisions import Provision

STATUS_NAMES = {
    "draft": Text("未发布的草案", "Unpublished draft"),
    "provisional": Text("暂行", "Provisional"),
    "published": Text("已发布", "Published"),
    "national": Text("国家标准", "National standard"),
    "company": Text("企业标准", "Company standard"),
}
FORCE_NAMES = {"shall": Text("应", "shall"), "should": Text("宜", "should")}
PROVENANCE_NAMES = {
    "T": Text("据标准原文", "From the standard's text"),
    "S": Text("据二手资料", "From a secondary source"),
    "U": Text("未经核对", "Unconfirmed"),
}
AXIS_NAMES = {"x": Text("横向 x", "x"), "y": Text("纵向 y", "y")}


def allowed(rule: Rule, say: Callable[[Formula], str] = str) -> str:
    """A rule's limits without the unit, such as "±3", "≤ min(L/1500, 4)" or "≤ 5 (L <= 6000); ≤ 10 (L > 6000)"."""
    stated = "; ".join(_range(rule, limits, say) + (f" ({say(when)})" if when else "") for when, limits in rule.cases())
    tightened = _range(rule, rule.tightening, say) if rule.tightening else ""
    return f"{stated} → {tightened}" if tightened else stated


def _range(rule: Rule, limits: Limits, say: Callable[[Formula], str]) -> str:
    ends = ((">" if limits.above else "≥", limits.low), ("<" if limits.below else "≤", limits.high))
    if all(end is None or end.constant is not None for _, end in ends):
        return describe_limits(rule.kind, *limits.constants, bool(limits.above), bool(limits.below))
    return f"±({say(limits.within)})" if limits.within else ", ".join(f"{sign} {say(end)}" for sign, end in ends if end)


def pack_json(pack: Pack) -> dict[str, Any]:
    return {
        "key": pack.key,
        "version": pack.version,
        "versions": [pack.version] if pack.status == "company" else versions(pack.key),
        "name": pack.name.as_json(),
        "cite": pack.cite.as_json(),
        "status": pack.status,
        "note": pack.note.as_json() if pack.note else None,
        "extends": pack.extends,
        "borrows": {key: borrowing.note.as_json() for key, borrowing in pack.borrows.items()},
        "digest": pack.digest,
    }


def rule_json(rule: Rule) -> dict[str, Any]:
    names = ("key", "standard", "table", "item", "kind", "unit", "clause", "force", "provenance", "optional", "serious")
    return {name: getattr(rule, name) for name in names} | {
        "name": rule.name.as_json(),
        "cite": rule.cite.as_json(),
        "method": rule.method.as_json(),
        "note": rule.note.as_json() if rule.note else None,
        "points": rule.points * max(1, len(rule.axes)),
        "allowed": allowed(rule),
        "limits": [_limits_json(limits) | {"when": when and when.source} for when, limits in rule.cases()],
        "tightened": _limits_json(rule.tightening) if rule.tightening else None,
        "per": rule.per,
        "kinds": list(rule.kinds),
        "when": rule.when and rule.when.source,
    }


def provision_json(provision: "Provision") -> dict[str, Any]:
    values = {name: getattr(provision, name) for name in ("key", "name", "requirement", "source", "provenance", "note")}
    return {name: value.as_json() if isinstance(value, Text) else value for name, value in values.items()}


def design_json(pack: Pack) -> list[dict[str, Any]]:
    return [
        {name: getattr(check, name) for name in ("key", "kind", "clause", "force", "provenance")}
        | {"topic": topic.key, "name": check.name.as_json(), "test": check.test and check.test.source}
        for topic in design_rules(pack).topics.values()
        for check in topic.checks
    ]


def _limits_json(limits: Limits) -> dict[str, Any]:
    low, high = limits.low, limits.high
    return {
        "lower": low and low.source,
        "upper": high and high.source,
        "lower_strict": bool(limits.above),
        "upper_strict": bool(limits.below),
    }
