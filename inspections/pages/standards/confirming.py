"""A table laid out as it is printed, corrected and confirmed in one act; and reusing a company's confirmations."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any
from uuid import UUID

from django import forms
from django.http import Http404
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.core.errors import Refusal
from inspections.core.wording import say
from inspections.pages.kit import Badge, Column, Form, FormPage, Link, Page, Table
from inspections.pages.standards.tables import with_remark
from inspections.register.confirmed import TableState, reusable, table_states
from inspections.register.models import Confirmation
from inspections.register.queries import pack_of
from inspections.workflows.settings import confirm_table, reuse_confirmations
from tolerances.book import BookTable
from tolerances.correcting import figures_of
from tolerances.errors import InputError
from tolerances.figures import MAX_LENGTH, Figure
from tolerances.provisions import Provision


def state_badge(state: TableState) -> Badge:
    return Badge(_("Still to confirm"), "warn") if state.left else Badge(_("Confirmed"), "good")


def checked(one: Confirmation) -> object:
    return with_remark(one.book, [one.checked_by, one.checked_at])


def tables_section(page: Page, states: list[TableState]) -> dict[str, Any]:
    def name(state: TableState) -> object:
        table = state.table
        link = Link(table.name, page.url("table-confirm", table=table.key))
        return link if page.may(*ENGINEERS) else table.name

    columns = [
        Column(_("Table"), name),
        Column(_("Source"), lambda state: state.table.cited),
        Column(_("Rows"), lambda state: len(state.table.provisions), number=True),
        Column(_("Status"), state_badge),
        Column(_("Checked against"), lambda state: state.last and checked(state.last)),
    ]
    heading = _("Tables: %(done)s of %(all)s confirmed") % {
        "done": sum(not state.left for state in states),
        "all": len(states),
    }
    return {"heading": heading, "table": Table(columns, states)}


@dataclass
class Cell:
    field: forms.BoundField
    figure: Figure
    # The pack's own figure, where the project has corrected it.
    was: str | None


@dataclass
class PrintedRow:
    """`group` and `item` are the two columns in which a printed table names it."""

    provision: Provision
    group: str
    item: str
    cells: list[Cell]
    minor: list[Cell]


class TableForm(Form):
    book = forms.CharField(
        label=_("Printed copy"), max_length=200, help_text=_("The standard, its edition and its printing.")
    )
    note = forms.CharField(label=_("Note"), max_length=500, required=False)
    offer = forms.BooleanField(label=_("My company may reuse this on its other projects"), required=False, initial=True)

    def __init__(self, *args: Any, page: "ConfirmTable", **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        if not page.user.organisation_id:
            del self.fields["offer"]
        self.closing = [self[name] for name in self.fields]
        self.rows = [self._row(provision) for provision in page.state.table.provisions]

    def _row(self, provision: Provision) -> PrintedRow:
        pack, cells = self.page.pack, []
        originals = figures_of(pack.original or pack, provision.key)
        for figure, original in zip(figures_of(pack, provision.key), originals, strict=True):
            name = f"{provision.key}#{figure.name}"
            label = f"{say(provision.name)} {say(figure.label) if figure.label else ''}".strip()
            widget = forms.TextInput({"aria-label": label, "autocomplete": "off", "spellcheck": "false"})
            self.fields[name] = forms.CharField(
                label=label, initial=figure.value, required=False, max_length=MAX_LENGTH, widget=widget
            )
            cells.append(Cell(self[name], figure, None if original.value == figure.value else original.value))
        group, item = _two_columns(provision)
        main, minor = ([cell for cell in cells if cell.figure.minor == wanted] for wanted in (False, True))
        return PrintedRow(provision, group, item, main, minor)


def _two_columns(provision: Provision) -> tuple[str, str]:
    """A Chinese name such as “预埋钢板 平面高差” is its group and then its item."""
    name, rule = say(provision.name), provision.rule
    if (get_language() or "").startswith("zh") and rule and rule.kind in ("signed", "magnitude"):
        group, _space, item = name.partition(" ")
        return group, item
    return name, ""


class ConfirmTable(FormPage):
    template_name = "standards/confirm.html"
    form_class = TableForm
    roles = ENGINEERS
    section = "rules-to-confirm"
    intro = _("Compare every row with the printed standard. Where the book differs, type what it prints.")
    submit = _("Confirm this table")
    done = _("The table is confirmed.")

    @cached_property
    def pack(self) -> Any:
        return pack_of(self.scope)

    @cached_property
    def states(self) -> list[TableState]:
        return table_states(self.scope)

    @cached_property
    def state(self) -> TableState:
        """The one that is asked for, or else the first that is left."""
        if key := self.request.GET.get("table"):
            found = [state for state in self.states if state.table.key == key]
        else:
            found = sorted(self.states, key=lambda state: not state.left)
        if not found:
            raise Http404
        return found[0]

    def get_title(self) -> object:
        return say(self.state.table.title)

    def status(self) -> Iterable[object]:
        return [state_badge(self.state)]

    def initial(self) -> dict[str, Any]:
        """The book is offered again only for a table of the same standard."""
        standard = _standard_of(self.state.table)
        books = [one.last for one in self.states if one.last and standard and _standard_of(one.table) == standard]
        last = self.state.last or max(books, key=lambda one: one.created_at, default=None)
        return {"book": last.book} if last else {}

    def context(self) -> dict[str, Any]:
        history = Confirmation.objects.filter(scope=self.scope, table=self.state.table.key).reverse()
        columns = [
            Column(_("Checked against"), checked),
            Column(_("Corrected figures"), lambda one: sum(map(len, one.figures.values())), number=True),
            Column(_("Note"), lambda one: _("Reused from another project") if one.reused else one.note),
        ]
        return {"table_key": self.state.table.key, "history": Table(columns, history) if history else None}

    def render(self, *, status: int = 200, **extra: Any) -> Any:
        rows: list[PrintedRow] = extra["form"].rows
        # Neighbours with the same first column share one number, as they do in print.
        groups = [list(own) for _group, own in groupby(rows, lambda row: row.group if row.item else id(row))]
        minor = [row for row in rows if row.minor]
        is_open = any(cell.field.errors or cell.was is not None for row in minor for cell in row.minor)
        return super().render(status=status, groups=groups, minor=minor, minor_is_open=is_open, **extra)

    def perform(self, **data: Any) -> object:
        figures: dict[str, dict[str, str]] = {}
        for name in [name for name in data if "#" in name]:
            key, _mark, cell = name.partition("#")
            text = data.pop(name)
            if name in self.request.POST:
                figures.setdefault(key, {})[cell] = text
        try:
            confirm_table(self.scope, self.state.table.key, by=self.user, figures=figures, id=self.write_id, **data)
        except InputError as error:
            raise Refusal(say(error.text), field=error.field) from None
        later = self.states[self.states.index(self.state) + 1 :]
        following = next((state for state in later if state.left), None)
        return self.url("table-confirm", table=following.table.key) if following else self.back_url()


def _standard_of(table: BookTable) -> str:
    return table.cited.en.rpartition(" ")[0] if table.cited else ""


class ReuseForm(Form):
    def __init__(self, *args: Any, page: Page, **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        self.offered = list(reusable(page.scope, page.user).values())
        choices = [(str(one.pk), say(table.title)) for table, one in self.offered]
        self.fields["confirmations"] = forms.MultipleChoiceField(
            label=_("Tables"),
            choices=choices,
            initial=[pk for pk, _name in choices],
            widget=forms.CheckboxSelectMultiple,
        )

    def rows(self) -> list[tuple[Any, object, list[str]]]:
        """Each box, who checked its table, and what they corrected."""
        return [
            (
                box,
                checked(one),
                [
                    f"{say(provision.name)}: {'; '.join(one.figures[provision.key].values())}"
                    for provision in table.provisions
                    if provision.key in one.figures
                ],
            )
            for box, (table, one) in zip(self["confirmations"], self.offered, strict=True)
        ]


class ReuseConfirmations(FormPage):
    template_name = "standards/reuse.html"
    form_class = ReuseForm
    roles = ENGINEERS
    section = "rules-to-confirm"
    title = _("Reuse earlier confirmations")
    intro = _("These tables were checked against the book on your other projects, or by your company.")
    submit = _("Use them here")

    def perform(self, **data: Any) -> object:
        reuse_confirmations(self.scope, [UUID(pk) for pk in data["confirmations"]], by=self.user)
        return self.back_url()
