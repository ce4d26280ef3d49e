"""What every record of site work shares: its time, its hold point, and its withdrawal."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, TypeVar
from uuid import UUID

from django.db.models import ForeignKey, QuerySet
from django.utils.translation import gettext as _

from inspections.core import clock, ledger
from inspections.core.access import ENGINEERS, SUPERVISING_ENGINEERS, require_role
from inspections.core.errors import Blocker, NotAllowed, Refusal
from inspections.core.models import Inspectable, User
from inspections.lab.models import SetVerdict, SpecimenSet
from inspections.sheets import gate
from inspections.sheets.models import Finding
from inspections.sheets.services.findings import close_as_corrected
from inspections.site.models import (
    CoefficientTest,
    FieldRecord,
    LorryPiece,
    MakerLabel,
    NodeCount,
    Reception,
    Shift,
    SprayTest,
    TorqueCheck,
    WaterLot,
)
from inspections.site.models.field_record import IN_FORCE

F = TypeVar("F", bound=FieldRecord)
S = TypeVar("S", Shift, WaterLot)
Blockers = Callable[[], Sequence[Blocker]]

REVIEWERS = (*ENGINEERS, *SUPERVISING_ENGINEERS)


@dataclass(frozen=True)
class Occasion:
    """Who did a piece of work, and when.

    A hold point refuses a request to proceed. Work that is `already_done`, as everything with a `device_time` is, is
    stored all the same and opens a finding.
    """

    id: UUID | None = None
    done_at: datetime | None = None
    device_time: datetime | None = None
    already_done: bool = False
    operator: str = ""
    note: str = ""
    # How far ahead of the server's is the clock that gave the times.
    clock_error: timedelta = timedelta(0)

    @property
    def has_happened(self) -> bool:
        return self.already_done or self.device_time is not None

    def stamp(self, record: F, by: User) -> F:
        given, by_device = self.done_at or self.device_time, self.device_time is not None
        moment, flags = clock.past(given, field="done_at", by_device=by_device, error=self.clock_error)
        for code, remark in flags.items():
            record.flag(code, remark)
        record.id = self.id or record.id
        record.scope = record.about.scope
        record.done_at, record.device_time = moment, self.device_time
        record.operator, record.note = self.operator or by.get_full_name(), self.note
        return record


NOW = Occasion()


def store(record: F, action: str, occasion: Occasion, *, by: User, blockers: Blockers = tuple) -> F:
    """Store a stamped record, past its hold point if it has one. The caller holds the scope's lock."""
    return store_all([record], action, occasion, by=by, blockers=blockers)[0]


def store_all(records: list[F], action: str, occasion: Occasion, *, by: User, blockers: Blockers = tuple) -> list[F]:
    """Records of one kind on one subject."""
    store_each([(records, occasion, blockers)], action, by=by)
    return records


def store_each(groups: Sequence[tuple[list[F], Occasion, Blockers]], action: str, *, by: User) -> None:
    """The same for several subjects, with one statement for each table."""
    gate.admit_all([_at_the_gate(*group) for group in groups], by=by)
    records = [record for own, _occasion, _blockers in groups for record in own]
    model = type(records[0])
    relations = {field.name for field in model._meta.concrete_fields if field.is_relation}
    for record in records:
        record.created_by = by
        record.clean_fields(relations)
    model._default_manager.bulk_create(records)
    ledger.append_all(action, records, by=by)


def _at_the_gate(
    records: list[F], occasion: Occasion, blockers: Blockers
) -> tuple[gate.Work, Callable[[], dict[Inspectable, Sequence[Blocker]]]]:
    first = records[0]
    work = gate.Work(
        already_done=occasion.has_happened,
        source=first,
        moments={record.done_at for record in records},
        heeds_holds=_advances_the_work(first),
        uses={first.about.pk: _subjects_named(first)},
    )
    return work, lambda: {first.about: blockers()}


def _advances_the_work(record: FieldRecord) -> bool:
    """A hold forbids neither inspecting nor sending back."""
    if isinstance(record, Reception):
        return record.accepted
    if isinstance(record, NodeCount):
        # Counting tails is the only record that twist-off bolts were fastened.
        return record.of == NodeCount.Of.TAILS
    return not (
        record.only_inspects or isinstance(record, CoefficientTest | LorryPiece | MakerLabel | SprayTest | TorqueCheck)
    )


def _subjects_named(record: FieldRecord) -> list[UUID]:
    links = (field for field in record._meta.concrete_fields if isinstance(field, ForeignKey))
    named = (getattr(record, link.attname) for link in links if issubclass(link.related_model, Inspectable))
    return [pk for pk in named if pk]


def withdraw(record: F, *, by: User, reason: str) -> F:
    """Take back a record that was wrongly entered. One that opened a finding needs a second person."""
    require_role(by, record.scope, *REVIEWERS)
    if not reason.strip():
        raise Refusal(_("Say why the record is withdrawn."), field="reason")
    with ledger.writing(record.scope):
        record.refresh_from_db()
        if record.withdrawn_reason:
            raise Refusal(_("This record is already withdrawn."))
        findings = list(Finding.objects.filter(source_id=record.pk))
        if findings and record.created_by_id == by.pk:
            raise NotAllowed(_("A record that opened a finding is withdrawn by someone other than its author."))
        ledger.change(record, "site-record.withdrawn", by=by, withdrawn_reason=reason, withdrawn_by=by)
        for finding in findings:
            if finding.is_open:
                close_as_corrected(finding, by=by, note=reason)
    return record


def cancel(subject: S, *, by: User, reason: str) -> S:
    """A shift or a water test lot that was wrongly entered, so long as no result or work rests on it."""
    require_role(by, subject.scope, *REVIEWERS)
    if not reason.strip():
        raise Refusal(_("Say why the record is withdrawn."), field="reason")
    with ledger.writing(subject.scope):
        resting: list[QuerySet[Any]] = [Finding.objects.filter(subject=subject.pk, closed_at=None)]
        if isinstance(subject, Shift):
            tested = SpecimenSet.objects.filter(taken_for=subject.pk, verdict__in=[SetVerdict.PASS, SetVerdict.FAIL])
            resting += [tested, subject.installations.filter(IN_FORCE), subject.groutings.filter(IN_FORCE)]
            resting.append(subject.joint_tests.filter(IN_FORCE))
        else:
            resting.append(subject.sprays.filter(IN_FORCE))
        if any(records.exists() for records in resting):
            raise Refusal(_("Results or work rest on %(subject)s, so it cannot be withdrawn.") % {"subject": subject})
        return ledger.change(subject, f"{subject.subject_kind}.cancelled", by=by, cancelled_reason=reason)


def require_live(subject: Shift | WaterLot, field: str = "") -> None:
    if subject.cancelled_reason:
        raise Refusal(_("This record is already withdrawn."), field=field)
