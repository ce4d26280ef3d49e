"""How one pack differs from another, in what it asks of the work."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from tolerances.format.rules import Rule
from tolerances.format.schema import Form
from tolerances.pack import Pack
from tolerances.provisions import Provision, of_rule, provisions
from tolerances.text import Text

_PLANS = Text("抽样和试件", "Sampling and specimens")
_Entries = dict[object, Provision]


@dataclass(frozen=True, slots=True)
class Change:
    """`recited` is the same requirement under another standard or clause. `where` is its form or its lot."""

    how: Literal["added", "removed", "changed", "recited"]
    where: Text
    before: Provision | None
    after: Provision | None

    @property
    def name(self) -> Text:
        provision = self.after or self.before
        assert provision
        return provision.name


def changes_between(old: Pack, new: Pack) -> list[Change]:
    found: list[Change] = []
    for key, form in {**old.forms, **new.forms}.items():
        found += _compared(form.name, _of_form(old, old.forms.get(key)), _of_form(new, new.forms.get(key)))
    for key, lot in {**old.lots, **new.lots}.items():
        found += _compared(lot.name, _of_lot(old, key), _of_lot(new, key))
    return [*found, *_compared(_PLANS, _of_plans(old), _of_plans(new))]


def stages_asked_anew(old: Pack, new: Pack) -> set[tuple[str, str]]:
    """Each subject and stage at which the new pack has a rule that a sheet of the old one does not answer."""
    return {
        (form.subject, form.stage)
        for key, form in new.forms.items()
        if set(form.rules) - set(old.forms[key].rules if key in old.forms else ())
    }


def _compared(where: Text, old: _Entries, new: _Entries) -> Iterator[Change]:
    for key in old | new:
        before, after = old.get(key), new.get(key)
        if before is None or after is None:
            yield Change("removed" if before else "added", where, before, after)
        elif _asks(before) != _asks(after):
            yield Change("changed", where, before, after)
        elif (before.key, before.source) != (after.key, after.source):
            yield Change("recited", where, before, after)


def _asks(provision: Provision) -> object:
    if rule := provision.rule:
        # A check's requirement is only the wording of its method.
        return rule.kind == "check" or provision.requirement, rule.force, rule.points, rule.optional, rule.serious
    return provision.requirement


def _of_form(pack: Pack, form: Form | None) -> _Entries:
    """By item, which packs give the same key; by name too, where two tables of a form share one."""
    rules: list[Rule] = [pack.rules[key] for key in (form.rules if form else ())]
    items = [rule.item for rule in rules]
    return {(rule.item, items.count(rule.item) > 1 and rule.name): of_rule(rule) for rule in rules}


def _of_lot(pack: Pack, key: str) -> _Entries:
    items = pack.lots[key].items if key in pack.lots else ()
    return {(item.name, item.dominant): provisions(pack)[f"lots:{key}/{item.key}"] for item in items}


def _of_plans(pack: Pack) -> _Entries:
    known = provisions(pack)
    drawn = {item.source.of for lot in pack.lots.values() for item in lot.items} & pack.sampling.keys()
    plans: _Entries = {pack.sampling[key].name: known[f"sampling:{key}"] for key in sorted(drawn)}
    return plans | {key: known[f"specimens:{key}"] for key in pack.specimens}
