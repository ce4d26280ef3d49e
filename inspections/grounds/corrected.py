"""What a correction against the book holds against a pass.

One that could pass what the pack's own figure fails waits for a second person, once for the whole project. A torque or
a coefficient test that passed by another figure must meet the one in force. For strengths, see `lab.credibility`.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.core.errors import Blocker, Weight
from inspections.core.models import Scope, Subject
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.grounds.links import Grounds
from inspections.lab.models import SpecimenSet
from inspections.register.models import Confirmation
from inspections.register.queries import constants_of, pack_of
from inspections.sheets.models import Result, Sheet
from inspections.site.bolting import NodeState
from inspections.site.models import CoefficientTest, Fastening
from inspections.site.models.bolts import TorqueReading
from tolerances.bolts import torque
from tolerances.bolts.coefficient import judge_coefficients
from tolerances.constants import Constants
from tolerances.correcting import changes_in, could_ease
from tolerances.numbers import plain
from tolerances.pack import Pack
from tolerances.provisions import WATER_TEST, provisions

EASED = "corrected"
BOLTS = "method:bolt-torque"
OF_SPECIMENS = {
    "concrete-cube": ("method:cubes", "method:concrete-lots"),
    "mortar-cube": ("method:cubes",),
    "prism": ("method:prisms",),
}


def against(grounds: Grounds) -> Iterator[Blocker]:
    makers = Subject.objects.filter(pk__in=grounds.ids("batch")).values("scope")
    concerned = Q(pk__in={one.scope_id for one in grounds.subjects}) | Q(pk__in=makers)
    for scope in Scope.objects.filter(concerned, has_confirmations=True).order_by("code"):
        if scope.corrections:
            pack = pack_of(scope)
            yield from eased(scope, pack, _used(grounds, scope, pack))


def _used(grounds: Grounds, scope: Scope, pack: Pack) -> set[str]:
    """A factory works out its own strengths, and its readings are judged again by the project's limits."""
    sets = SpecimenSet.objects.filter(pk__in=grounds.ids("specimen-set"), scope=scope).order_by()
    found = {key for shape in sets.values_list("shape", flat=True).distinct() for key in OF_SPECIMENS[shape]}
    if scope.is_project:
        measured = Result.objects.filter(
            sheet__subject__in=grounds.subject_ids, sheet__state=Sheet.State.CURRENT, rule__in=list(pack.corrections)
        )
        found.update(measured.order_by().values_list("rule", flat=True).distinct())
        found.update(key for key, kind in ((BOLTS, "node"), (WATER_TEST, "water-lot")) if grounds.ids(kind))
    return found


def eased(scope: Scope, pack: Pack, keys: Collection[str]) -> Iterator[Blocker]:
    message = _("“%(item)s” was corrected from %(old)s to %(new)s, against %(book)s. Compare it with that book.")
    for key, correction in ((key, one) for key, one in pack.corrections.items() if key in keys):
        for old, new in (pair for pair in changes_in(pack, key) if could_ease(pack, key, *pair)):
            item = f"{say(provisions(pack)[key].name)} {say(new.label) if new.label else ''}".strip()
            yield Blocker(
                message % {"item": item, "old": old.value, "new": new.value or "—", "book": correction.book},
                scope,
                weight=Weight.UNACCEPTED,
                key=f"{EASED}:{scope.pk} {key} {new.name} {new.value}",
                authors=frozenset([scope.corrections[key]["by"]]),
            )


def with_way_out(blocker: Blocker) -> Blocker:
    """For a document that is no lot's."""
    if not blocker.key.startswith(f"{EASED}:"):
        return blocker
    advice = _("A second person accepts this on a lot that rests on it.")
    return replace(blocker, message=f"{blocker.message} {advice}")


def _bolt_figures(scope: Scope) -> Constants | None:
    """None if they were never corrected. A correction that was taken back may have passed work meanwhile."""
    ever = scope.has_confirmations and Confirmation.objects.filter(scope=scope, figures__has_key=BOLTS).exists()
    return constants_of(scope) if ever else None


def outdated_coefficients(tests: Sequence[CoefficientTest]) -> Iterator[Blocker]:
    if not (tests and (constants := _bolt_figures(tests[0].scope))):
        return
    message = _("A coefficient test of %(lot)s fails by the corrected figures. Withdraw it and enter it again.")
    for test in (test for test in tests if test.verdict == Verdict.PASS):
        if judge_coefficients(list(map(Decimal, test.values)), constants).verdict != Verdict.PASS:
            yield Blocker(message % {"lot": test.bolt_lot}, test.bolt_lot, weight=Weight.FAILED)


def outdated_torques(states: Sequence[NodeState]) -> Iterator[Blocker]:
    if not (states and (constants := _bolt_figures(states[0].node.scope))):
        return
    message = _(
        "%(node)s: bolt %(bolt)s had %(torque)s N·m, and the corrected figures allow %(band)s. Tighten the node again."
    )
    clicked = _(
        "%(node)s: the click wrench of bolt %(bolt)s is outside the corrected %(band)s. Tighten the node again."
    )
    for state in (state for state in states if state.node.fastening == Fastening.TORQUE):
        for reading, band in _bands_now(state, constants):
            if off := [value for value in reading.judged_nm if not band.holds(value)]:
                names = {"node": state.node, "bolt": reading.bolt, "torque": plain(off[0]), "band": band}
                words = clicked if getattr(reading, "wrench_check_id", None) else message
                yield Blocker(words % names, state.node, weight=Weight.FAILED)
                break


def _bands_now(state: NodeState, constants: Constants) -> Iterator[tuple[TorqueReading, torque.Band]]:
    """A check speaks for its whole node, so it stands until every bolt has been tightened again."""
    node = state.node
    finals = list(filter(None, map(state.latest, node.bolts)))
    if not (finals and (mark := node.mark)):
        return

    def targets(k: Decimal | None) -> Iterable[torque.Targets]:
        if k or node.stated_nm:
            yield torque.targets(mark.grade, mark.size, k, stated_nm=node.stated_nm, constants=constants)

    for final in (one for one in finals if one.verdict == Verdict.PASS):
        # The tolerance is the project's own choice, which the reading keeps.
        percent = (final.upper_nm - final.target_nm) * 100 / final.target_nm
        yield from ((final, torque.Band.around(now.final.target, percent)) for now in targets(final.coefficient))
    since = min(final.done_at for final in finals)
    for check in (one for one in state.checks if one.verdict == Verdict.PASS and one.done_at >= since):
        if made := state.latest(check.bolt, until=check.done_at):
            yield from ((check, now.checks[torque.Basis(check.basis)]) for now in targets(made.coefficient))
