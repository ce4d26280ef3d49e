"""A set's results. The workflow that calls these adds what follows from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any
from uuid import UUID, uuid4

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.core import ledger
from inspections.core.access import ENGINEERS, SUPERVISING_ENGINEERS, require_role
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.models import Role, User
from inspections.core.wording import both, say
from inspections.lab.arithmetic import set_strength
from inspections.lab.credibility import doubt, doubts, overstated, pour_times
from inspections.lab.models import Commissioner, SetVerdict, SpecimenResult, SpecimenSet
from inspections.lab.services.checks import require_past
from inspections.register.models import Instrument
from inspections.register.queries import constants_of
from inspections.sheets.services.sheets import instrument_flags
from tolerances.numbers import parse_decimal, plain
from tolerances.strength.sets import SetStrength
from tolerances.text import Text

TESTERS = (Role.LAB_TECHNICIAN, *ENGINEERS)
REVIEWERS = (*ENGINEERS, *SUPERVISING_ENGINEERS)
State = SpecimenResult.State

_WRONG_AGE = gettext_lazy("Tested at %(age)s days, not at %(planned)s.")
_TOO_LATE = gettext_lazy(
    "Tested at %(age)s days, not at %(planned)s. A late result counts only when a second person accepts it."
)


_AS_STATED = gettext_lazy("As stated by %(laboratory)s in report %(report)s: %(strength)s MPa")


@dataclass(frozen=True)
class OutsideReport:
    """What an outside laboratory states of a set: one strength, already converted for the specimens' size."""

    laboratory: str
    commissioned_by: str
    strength_mpa: Decimal


def record_result(
    specimens: SpecimenSet,
    *,
    by: User,
    tested_on: date | None = None,
    loads_kn: Sequence[object] = (),
    strengths_mpa: Sequence[object] = (),
    size_factor: Decimal | None = None,
    instrument: Instrument | None = None,
    report: str = "",
    lost: bool = False,
    reason: str = "",
    id: UUID | None = None,
    outside: OutsideReport | None = None,
) -> SpecimenResult:
    """Work out and store a result, or a correction of the one in force. A set that is `lost` or damaged is void."""
    require_role(by, specimens.scope, *TESTERS)
    with ledger.writing(specimens.scope):
        specimens.refresh_from_db()
        earlier = _result_to_correct(specimens, reason)
        result = SpecimenResult(
            id=id or uuid4(),
            scope=specimens.scope,
            specimen_set=specimens,
            verdict=SetVerdict.VOID,
            report=report,
            reason=reason,
            supersedes=earlier,
        )
        if not lost:
            result.tested_on, result.size_factor, result.instrument = tested_on, size_factor, instrument
            _judge(result, loads_kn, strengths_mpa, outside)
        elif loads_kn or strengths_mpa:
            raise Refusal(_("A set that was lost has no values."), field="lost")
        elif not reason.strip():
            raise Refusal(_("Say what happened to the specimens."), field="reason")
        if earlier and _softens(earlier, result):
            result.state = State.PENDING
        ledger.create(result, "test.corrected" if earlier else "test.recorded", by=by)
        if result.state == State.CURRENT:
            _bring_into_force(result, by)
    return result


def review_result(correction: SpecimenResult, *, by: User, approve: bool, note: str = "") -> SpecimenResult:
    require_role(by, correction.scope, *REVIEWERS)
    if by.pk == correction.created_by_id:
        raise NotAllowed(_("A correction that improves a result must be reviewed by someone else."))
    with ledger.writing(correction.scope):
        correction.refresh_from_db()
        if correction.state != State.PENDING:
            raise Refusal(_("This result is not awaiting review."))
        if not (approve or note.strip()):
            raise Refusal(_("Say why the correction is rejected."), field="note")
        state, action = (State.CURRENT, "test.approved") if approve else (State.REJECTED, "test.rejected")
        ledger.change(correction, action, by=by, state=state, reviewed_by=by, review_note=note)
        if approve:
            _bring_into_force(correction, by)
    return correction


def accept_late_result(result: SpecimenResult, *, by: User, basis: str) -> SpecimenResult:
    """A second person's word that a late test shows the strength at the planned age too."""
    require_role(by, result.scope, *REVIEWERS)
    if by.pk == result.created_by_id:
        raise NotAllowed(_("You entered this result, so someone else must accept it."))
    if not basis.strip():
        raise Refusal(_("Say why it shows the strength at the planned age."), field="basis")
    with ledger.writing(result.scope):
        result.refresh_from_db()
        if not (result.is_too_late and result.state == State.CURRENT):
            raise Refusal(_("Only a result that is void for being late can be accepted."))
        if SpecimenSet.objects.filter(replaces=result.specimen_set).exists():
            raise Refusal(_("Spare specimens have already replaced this set."))
        accepted: dict[str, Any] = {"verdict": SetVerdict.PASS, "late_accepted_by": by, "late_basis": basis.strip()}
        ledger.change(result, "test.accepted-late", by=by, **accepted)
        _copy_to_set(result, by)
    return result


def _result_to_correct(specimens: SpecimenSet, reason: str) -> SpecimenResult | None:
    results = {result.state: result for result in SpecimenResult.objects.filter(specimen_set=specimens)}
    if State.PENDING in results:
        raise Refusal(_("A correction of this result is already awaiting review."))
    if results and not reason.strip():
        raise Refusal(_("This set already has a result. To correct it, give the reason."), field="reason")
    return results.get(State.CURRENT)


def _judge(
    result: SpecimenResult, loads_kn: Sequence[object], strengths_mpa: Sequence[object], outside: OutsideReport | None
) -> None:
    specimens, day = result.specimen_set, result.tested_on
    if day is None:
        raise Refusal(_("Give the date of the test."), field="tested_on")
    require_past(specimens.scope, day, "tested_on")
    if day < specimens.cast_on:
        raise Refusal(
            _("The test is before the set was cast, on %(day)s.") % {"day": specimens.cast_on}, field="tested_on"
        )
    if result.instrument and result.instrument.scope_id != specimens.scope_id:
        raise Refusal(_("That instrument belongs to another project or factory."), field="instrument")

    if outside:
        worked, field = _as_stated(result, outside), "strength_mpa"
    else:
        worked = set_strength(specimens, result.size_factor, loads_kn=loads_kn, strengths_mpa=strengths_mpa)
        field = "loads_kn" if loads_kn else "strengths_mpa"
    result.loads_kn = [plain(parse_decimal(value)) for value in loads_kn]
    result.strengths_mpa = [plain(parse_decimal(value)) for value in strengths_mpa]
    result.specimens_mpa = [str(value) for value in worked.specimens_mpa]
    result.steps = [step.as_json() for step in worked.steps]
    result.strength_mpa = worked.strength_mpa
    if worked.strength_mpa is not None:
        poured_at = pour_times([specimens.taken_for]).get(specimens.taken_for_id)
        if why := doubt(specimens, worked.strength_mpa, day, result.created_at, poured_at):
            message = _("%(why)s Check the values, their unit, and the times of casting and testing.")
            raise Refusal(message % {"why": say(why)}, field=field)
        if worked.strength_mpa < specimens.required_mpa:
            result.verdict = SetVerdict.FAIL
        elif not specimens.is_late_on(day):
            result.verdict = SetVerdict.PASS
    result.flags = [{"code": code, **text.as_json()} for code, text in _flags(result, day).items()]


def _as_stated(result: SpecimenResult, outside: OutsideReport) -> SetStrength:
    result.laboratory, result.report = outside.laboratory.strip(), result.report.strip()
    result.commissioned_by, strength = outside.commissioned_by, outside.strength_mpa
    if not result.laboratory:
        raise Refusal(_("Name the laboratory."), field="laboratory")
    if not result.report:
        raise Refusal(_("Give the report's number."), field="report")
    if result.commissioned_by not in Commissioner.values:
        raise Refusal(_("Say who commissioned the laboratory."), field="commissioned_by")
    if not (strength.is_finite() and 0 < strength < 1000 and strength == round(strength, 1)):
        raise Refusal(_("Give the strength as the report states it, to 0.1 MPa."), field="strength_mpa")
    step = both(_AS_STATED, laboratory=result.laboratory, report=result.report, strength=f"{strength:.1f}")
    return SetStrength(strength, (), (step,))


def _flags(result: SpecimenResult, day: date) -> dict[str, Text]:
    specimens, flags = result.specimen_set, {}
    if specimens.due_on not in (None, day):
        wording = _TOO_LATE if result.is_too_late else _WRONG_AGE
        flags["wrong-age"] = both(wording, age=(day - specimens.cast_on).days, planned=specimens.age_days)
    if press := result.instrument:
        shown = {"kn": result.loads_kn, "mpa": result.strengths_mpa}.get(press.unit.casefold(), [])
        flags |= instrument_flags(press, day, map(Decimal, shown))
    return flags


def _softens(earlier: SpecimenResult, correction: SpecimenResult) -> bool:
    """Any rise in strength counts, and so does dropping a value: either can turn a concrete lot's failure."""
    specimens = correction.specimen_set
    if earlier.verdict != SetVerdict.VOID and overstated(earlier):
        # The same test, worked out again by a corrected figure, needs nobody else unless that voids it.
        given = ("loads_kn", "strengths_mpa", "tested_on")
        is_same = all(getattr(earlier, name) == getattr(correction, name) for name in given)
        same_factor = correction.size_factor in (None, earlier.size_factor)
        return not (is_same and same_factor and correction.strength_mpa)
    if earlier.verdict == SetVerdict.VOID or earlier.strength_mpa is None or doubts([specimens]):
        is_low = correction.verdict == SetVerdict.FAIL
        return correction.verdict == SetVerdict.PASS or (is_low and specimens.is_conclusive and not _fails(correction))
    if correction.strength_mpa is None:
        return True
    if correction.strength_mpa == earlier.strength_mpa and correction.commissioned_by != earlier.commissioned_by:
        # Who engaged the laboratory can decide whether its report counts.
        return True
    return correction.strength_mpa > earlier.strength_mpa or (_fails(earlier) and not _fails(correction))


def _fails(result: SpecimenResult) -> bool:
    strength = result.strength_mpa
    return strength is not None and result.specimen_set.is_condemned_by(strength, result.tested_on)


def failure_behind(void: SpecimenResult) -> Decimal | None:
    """The low strength that a void result would hide: the one that it corrects, or that of its strongest specimen."""
    specimens, earlier = void.specimen_set, void.supersedes
    if earlier and earlier.verdict == SetVerdict.FAIL and specimens.is_conclusive:
        return earlier.strength_mpa
    if not void.specimens_mpa:
        return None
    factor = void.size_factor or constants_of(specimens.scope).get(f"cube-{specimens.size_mm}", 1)
    strongest = round(max(map(Decimal, void.specimens_mpa)) * factor, 1)
    return strongest if specimens.is_condemned_by(strongest, void.tested_on) else None


def _bring_into_force(result: SpecimenResult, by: User) -> None:
    if result.supersedes:
        ledger.change(result.supersedes, "test.superseded", by=by, state=State.SUPERSEDED)
    _copy_to_set(result, by)


def _copy_to_set(result: SpecimenResult, by: User) -> None:
    """A void set has no strength, so that nothing can be judged by it."""
    strength = None if result.verdict == SetVerdict.VOID else result.strength_mpa
    outcome: dict[str, Any] = {"verdict": result.verdict, "strength_mpa": strength, "tested_on": result.tested_on}
    ledger.change(result.specimen_set, "specimens.tested", by=by, **outcome)
