"""What the pages for records of site work share: their form, their table, and withdrawing one."""

from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

from django import forms
from django.db.models import Model
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF
from inspections.core.models import Role
from inspections.pages.kit import Badge, Column, DateTimeField, Form, FormPage, Page, Table, form_for
from inspections.site.models import FieldRecord, Shift, WaterLot
from inspections.workflows.site_records import REVIEWERS, Occasion, cancel, withdraw_record

SECTION = "building-view"
OCCASION = ("done_at", "operator", "note", "already_done")


def already_done_box() -> forms.BooleanField:
    return forms.BooleanField(
        label=_("It has already been done"),
        required=False,
        help_text=_("It is then recorded even if a hold point was not cleared, and a finding is opened."),
    )


def work_form(model: type[Model], *names: str, hold_point: bool = True, **extra: forms.Field) -> Any:
    """These fields of a model, then when and by whom the work was done."""
    when = DateTimeField(label=_("Time of the work"), required=False, help_text=_("Leave it blank for now."))
    fields = extra | form_for(model, *names).base_fields | {"done_at": when} | extra
    fields |= form_for(model, "operator", "note").base_fields
    if hold_point:
        fields["already_done"] = already_done_box()
    return type(f"{model.__name__}WorkForm", (Form,), fields)


class WorkPage(FormPage):
    """A form for one record of site work. `act` is given the occasion and the other fields."""

    roles: ClassVar[Sequence[Role]] = FIELD_STAFF
    section = SECTION
    submit = _("Record")
    done: Any = _("Recorded.")

    def workplaces(self) -> list[Any]:
        return [self.record.scope]

    def get_title(self) -> object:
        return f"{self.title} · {self.record}"

    def act(self, occasion: Occasion, **data: Any) -> object:
        raise NotImplementedError

    def perform(self, **data: Any) -> object:
        occasion = Occasion(self.write_id, **{name: data.pop(name) for name in OCCASION if name in data})
        return self.act(occasion, **data)


def kind_of(record: Model) -> object:
    return capfirst(record._meta.verbose_name)


def records_table(page: Page, records: Iterable[FieldRecord], columns: Sequence[Column], empty: object = "") -> Table:
    """Newest first, with who and when, and a link to withdraw each for those who may."""

    def remarks(record: FieldRecord) -> list[object]:
        found: list[object] = [*filter(None, [record.note]), *record.remarks]
        if record.withdrawn_reason:
            return [Badge(_("Withdrawn"), "warn"), record.withdrawn_reason, *found]
        if page.may(*REVIEWERS) and record.scope_id == page.scope.pk:
            url = page.url(f"{record._meta.model_name}-withdraw", record.pk)
            found.append(format_html('<a class="nowrap" href="{}">{}</a>', url, _("Withdraw")))
        return found

    rows = sorted(records, key=lambda record: (record.done_at, record.created_at), reverse=True)
    shared = [Column(_("Time"), "done_at"), Column(_("Done by"), "operator"), Column(_("Remarks"), remarks)]
    return Table([*columns, *shared], rows, empty)


class WithdrawalForm(Form):
    reason = forms.CharField(label=_("Reason"), max_length=500)


class Withdraw(FormPage):
    roles = REVIEWERS
    section = SECTION
    form_class = WithdrawalForm
    title = _("Withdraw a record")
    intro = _("For a record that was wrongly entered. It stays visible and no longer counts; enter the right one anew.")
    submit = _("Withdraw")

    def facts(self) -> Iterable[tuple[object, object]]:
        record = self.record
        return [(kind_of(record), record.about), (_("Time"), record.done_at), (_("Done by"), record.operator)]

    def perform(self, **data: Any) -> object:
        return withdraw_record(self.record, by=self.user, **data)


def withdrawal_of(model: type[FieldRecord]) -> Any:
    return type(f"Withdraw{model.__name__}", (Withdraw,), {"model": model}).as_view()  # type: ignore[attr-defined]


class Cancel(Withdraw):
    """For a shift or a water test lot."""

    def facts(self) -> Iterable[tuple[object, object]]:
        return [(kind_of(self.record), self.record)]

    def perform(self, **data: Any) -> object:
        return cancel(self.record, by=self.user, **data)


def cancellation(record: Shift | WaterLot) -> list[Badge]:
    return [Badge(f"{_('Withdrawn')} · {record.cancelled_reason}", "warn")] if record.cancelled_reason else []
