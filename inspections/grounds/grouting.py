"""What stands against grouted work that no row of a lot says. Each may stand once a second person accepts it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core import ledger
from inspections.core.errors import Blocker
from inspections.factory.models import BatchMaterial
from inspections.grounds.links import Grounds
from inspections.grounds.matters import unaccepted
from inspections.lab.models.materials import SLEEVES
from inspections.site.disturbance import Setting, settings_of
from inspections.site.models import GroutMix, Installation, JointTest, Shift
from inspections.site.sleeves import Sleeves, sleeve_models, spelled


def against(grounds: Grounds) -> Iterator[Blocker]:
    mixed = GroutMix.objects.filter(shift__in=grounds.ids("shift")).values("shift")
    shifts = Shift.objects.filter(pk__in=mixed).select_related("storey__scope") if grounds.ids("shift") else ()
    for setting in settings_of(dict.fromkeys(shift.storey for shift in shifts)):
        yield from _disturbed(setting)
        yield from _tested_afterwards(setting.sleeves)
        yield from _renamed_grout(setting.sleeves)
        yield from _other_sleeves_cast_in(setting.sleeves)


def _disturbed(setting: Setting) -> Iterator[Blocker]:
    by_shift: dict[Shift, list[Installation | Shift]] = defaultdict(list)
    for one in setting.disturbances():
        by_shift[one.shift].append(one.work)
    message = _("The grout of %(shift)s was not shown to be strong enough before this work: %(work)s.")
    for shift, works in by_shift.items():
        codes = sorted(work.code if isinstance(work, Shift) else work.piece.code for work in works)
        names = {"shift": shift, "work": ", ".join(codes[:5]) + (" …" if codes[5:] else "")}
        yield unaccepted(message % names, shift, "disturbed", [shift, *works], *(one.created_by_id for one in works))


def _tested_afterwards(sleeves: Sleeves) -> Iterator[Blocker]:
    """A type test or a process test comes before the work. A later one makes good a missing record (GB 55032 2.0.7)."""
    message = _("%(model)s sleeves were grouted before their test %(report)s was made.")
    for piece, _grouting, shift in (one for one in sleeves.worked if one[0] in sleeves.sleeved):
        for model, kind in product(sleeve_models(piece.piece_type), (JointTest.Kind.TYPE, JointTest.Kind.PROCESS)):
            first = next((test for test in sleeves.tests_of(kind, model, shift) if test.passed), None)
            if first and first.tested_on > shift.worked_on:
                text = message % {"model": model, "report": first.report}
                yield unaccepted(f"{shift}: {text}", shift, "tested-afterwards", [shift, first], first.created_by_id)


def _renamed_grout(sleeves: Sleeves) -> Iterator[Blocker]:
    """A lot's name decides which joint tests answer for it."""
    lots = {lot.pk: lot for shift in sleeves.shifts if (lot := shift.material_lot)}
    names: dict[UUID, str] = {}
    for entry in ledger.history(*lots.values()):
        was, name = names.get(entry.record_id), entry.snapshot["name"]
        names[entry.record_id], lot = name, lots[entry.record_id]
        if was and spelled(was) != spelled(name):
            message = _("The grout %(lot)s was recorded as “%(name)s”, and was renamed.") % {"lot": lot, "name": was}
            yield unaccepted(message, lot, f"renamed-grout:{entry.number}", [lot], entry.by_id)


def _other_sleeves_cast_in(sleeves: Sleeves) -> Iterator[Blocker]:
    """The tests are of the sleeves that the design names. A factory's own lots may show that others were cast in."""
    used = BatchMaterial.objects.filter(batch__castings__piece__in=sleeves.sleeved, material_lot__kind__in=SLEEVES)
    cast_in = defaultdict(list)
    for pk, *words in used.values_list("batch__castings__piece", "material_lot__name", "material_lot__specification"):
        cast_in[pk].append(" ".join(words).strip())
    message = _("%(piece)s is designed with %(model)s sleeves, and its factory's lots are of: %(lots)s.")
    for piece in (piece for piece in sleeves.sleeved if any(cast_in[piece.pk])):
        for model in sleeve_models(piece.piece_type):
            if not any(spelled(model) in spelled(words) for words in cast_in[piece.pk]):
                names = {"piece": piece, "model": model, "lots": ", ".join(filter(None, cast_in[piece.pk]))}
                yield unaccepted(message % names, piece, f"other-sleeves:{spelled(model)[:40]}", [piece])
