from collections.abc import Iterable
from datetime import date, timedelta
from typing import Any

from django import forms
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.lab.models import SpecimenResult
from inspections.pages.kit import (
    Action,
    Badge,
    Column,
    EditPage,
    Form,
    FormPage,
    Link,
    ListPage,
    Page,
    Table,
    fields,
    form_for,
)
from inspections.pages.standards.tables import with_remark
from inspections.register.models import Calibration, Instrument
from inspections.register.queries import is_calibrated
from inspections.sheets.models import Sheet
from inspections.workflows.instruments import (
    KEEPERS,
    add_calibration,
    add_instrument,
    edit_instrument,
    withdraw_calibration,
)
from tolerances.numbers import plain

NOTICE = timedelta(days=30)
MOST_LISTED = 100


def calibration_badge(instrument: Instrument) -> Badge:
    today = instrument.scope.today()
    if not instrument.in_use:
        return Badge(_("Out of use"))
    if not is_calibrated(instrument, today):
        return Badge(_("Out of calibration"), "bad")
    if not is_calibrated(instrument, today + NOTICE):
        return Badge(_("Expires within 30 days"), "warn")
    return Badge(_("In calibration"), "good")


def last_valid_day(instrument: Instrument) -> date | None:
    return max((proof.valid_to for proof in instrument.certificates), default=None)


class Instruments(ListPage):
    model = Instrument
    related = ("scope",)
    title = _("Instruments")
    section = "instruments"
    search = ("code", "name")
    ordering = ("code",)
    empty = _("No instruments yet. Add your tapes, gauges, presses and wrenches, so that records can name them.")
    columns = (
        Column(_("Code"), "code", link=True),
        Column(_("Name"), "name"),
        Column(_("Resolution"), lambda instrument: f"{plain(instrument.resolution)} {instrument.unit}", number=True),
        Column(_("Calibrated until"), last_valid_day),
        Column(_("Status"), calibration_badge),
    )

    def queryset(self) -> QuerySet[Any]:
        return super().queryset().prefetch_related("calibrations")

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Add an instrument"), self.url("instrument-new"), KEEPERS, primary=True)


class InstrumentPage(Page):
    template_name = "standards/sections.html"
    model = Instrument
    section = "instruments"

    def status(self) -> Iterable[object]:
        return [calibration_badge(self.record)]

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Edit"), self.url("instrument-edit"), KEEPERS)
        yield self.action(_("Add a certificate"), self.url("calibration-new"), KEEPERS, primary=True)

    def facts(self) -> Iterable[tuple[object, object]]:
        return [*fields(self.record, "resolution", "unit"), (_("Calibrated until"), last_valid_day(self.record))]

    def context(self) -> dict[str, Any]:
        columns = [
            Column(_("Certificate"), "certificate"),
            Column(_("Issued by"), "issuer"),
            Column(_("Valid from"), "valid_from"),
            Column(_("Valid to"), "valid_to"),
            Column("", self._withdrawal, number=True),
        ]
        empty = _("No certificate yet, so every record that names this instrument is flagged.")
        table = Table(columns, self.record.calibrations.all(), empty)
        sections = [{"heading": _("Calibration certificates"), "table": table}]
        if uncovered := self._uncovered():
            heading = _("Made on a day that no certificate covers")
            used = [Column(_("Date"), lambda row: row[0]), Column(_("Record"), lambda row: row[1])]
            note = _("The newest %(count)s are shown.") % {"count": MOST_LISTED} if len(uncovered) > MOST_LISTED else ""
            sections.append({"heading": heading, "note": note, "table": Table(used, uncovered[:MOST_LISTED])})
        return {"sections": sections}

    def _withdrawal(self, proof: Calibration) -> object:
        if proof.withdrawn_because:
            return with_remark(Badge(_("Withdrawn")), proof.withdrawn_because)
        return Link(_("Withdraw"), self.url("calibration-withdraw", proof.pk)) if self.may(*KEEPERS) else None

    def _uncovered(self) -> list[tuple[date, object]]:
        """A record keeps the flags that it was given, so what a withdrawn certificate had covered shows only here."""
        found = []
        for model, day in ((Sheet, "inspected_on"), (SpecimenResult, "tested_on")):
            records = model.objects.visible_to(self.user).filter(instrument=self.record, state="current")
            for proof in self.record.certificates:
                records = records.exclude(Q((f"{day}__range", (proof.valid_from, proof.valid_to))))
            named = records.select_related("subject" if model is Sheet else "specimen_set").order_by(f"-{day}")
            found += [(getattr(record, day), record) for record in named[: MOST_LISTED + 1]]
        return sorted(found, key=lambda row: row[0], reverse=True)


_CALIBRATION = ("certificate", "valid_from", "valid_to")


class InstrumentForm(
    form_for(Calibration, *_CALIBRATION),  # type: ignore[misc]
    form_for(Instrument, "code", "name", "resolution", "unit"),  # type: ignore[misc]
):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in _CALIBRATION:
            self.fields[name].required = any(self.data.get(one) for one in _CALIBRATION)
        self.fields["certificate"].help_text = _("Of its calibration. Without one, what it measures is flagged.")


class NewInstrument(FormPage):
    form_class = InstrumentForm
    roles = KEEPERS
    section = "instruments"
    title = _("Add an instrument")

    @transaction.atomic
    def perform(self, **data: Any) -> object:
        calibration = {name: data.pop(name) for name in _CALIBRATION}
        instrument = add_instrument(self.scope, by=self.user, id=self.write_id, **data)
        if calibration["certificate"]:
            add_calibration(instrument, by=self.user, **calibration)
        return instrument


class EditInstrument(EditPage):
    model = Instrument
    form_class = form_for(Instrument, *Instrument.mutable)
    roles = KEEPERS
    section = "instruments"

    def perform(self, **data: Any) -> object:
        return edit_instrument(self.record, by=self.user, **data)


class NewCalibration(FormPage):
    model = Instrument
    form_class = form_for(Calibration, "certificate", "issuer", "valid_from", "valid_to")
    roles = KEEPERS
    section = "instruments"
    title = _("Add a certificate")

    def facts(self) -> Iterable[tuple[object, object]]:
        return [(_("Instrument"), self.record)]

    def perform(self, **data: Any) -> object:
        return add_calibration(self.record, by=self.user, id=self.write_id, **data)


class WithdrawalForm(Form):
    reason = forms.CharField(label=_("Reason"), max_length=500)


class WithdrawCalibration(FormPage):
    model = Calibration
    form_class = WithdrawalForm
    roles = KEEPERS
    section = "instruments"
    title = _("Withdraw the certificate")
    intro = _("It stays on record and covers no day. The instrument's page then lists the records that rested on it.")

    def facts(self) -> Iterable[tuple[object, object]]:
        return fields(self.record, "instrument", "certificate", "valid_from", "valid_to")

    def back_url(self) -> str:
        return str(self.record.instrument.get_absolute_url())

    def perform(self, **data: Any) -> object:
        return withdraw_calibration(self.record, by=self.user, **data).instrument
