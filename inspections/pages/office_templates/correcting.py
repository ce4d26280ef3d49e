"""The form in which a clerk moves values, and the filled blank that is shown beside it."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from inspections.core import canonical
from inspections.core.wording import say
from inspections.documents.office.blank import MAX_ROWS, Blank, Page, Spot
from inspections.documents.office.placing import Placing, TablePlacing, rows_of
from inspections.documents.office.values import Table, Values
from inspections.pages.kit import Form


class CellField(forms.CharField):
    def __init__(self, blank: Blank, **options: Any) -> None:
        attributes = {"list": "cells", "autocomplete": "off"}
        super().__init__(required=False, max_length=20, widget=forms.TextInput(attributes), **options)
        self.blank = blank

    def clean(self, value: Any) -> str:
        key = str(super().clean(value)).upper()
        if key and key not in self.blank.by_key:
            raise forms.ValidationError(_("The template has no such cell. Each cell shows its name in its corner."))
        return key


def _name(*parts: str) -> str:
    """By what it places, so that a post stays right if the record has gained a row meanwhile."""
    return f"at-{canonical.digest(parts)[:12]}"


class PlacingForm(Form):
    def __init__(self, *args: Any, blank: Blank, values: Values, placing: Placing, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.blank, self.values, self.was = blank, values, placing
        self._sections: list[tuple[str, list[str]]] = []
        self._section(_("Values: the cell that each goes in"))
        for key, value in values.fields.items():
            hint = {"signer": _("Where this person signs"), "conclusion": _("Left empty, to be written by hand")}
            shown = hint.get(value.sort, value.text[:40])
            self._add(CellField(blank, label=say(value.label), help_text=shown, initial=placing.fields.get(key)), key)
        for key, table in values.tables.items():
            self._add_table(key, table, placing.tables.get(key, TablePlacing()))

    def sections(self) -> list[tuple[str, list[Any]]]:
        return [(title, [self[name] for name in names]) for title, names in self._sections if names]

    def placing(self) -> dict[str, Any]:
        """What was placed for another record's values is kept."""
        placing = self.was.model_copy(deep=True)
        placing.fields = self._merged(placing.fields, self.values.fields)
        for key, table in self.values.tables.items():
            own = placing.tables.setdefault(key, TablePlacing())
            own.columns = self._merged(own.columns, table.columns, key, "column")
            rows = [cell for cell in self.blank.by_key if _name(key, "item", cell) in self.fields]
            own.items = self._merged(own.items, rows, key, "item")
            own.last_row = self.cleaned_data[_name(key, "last")]
        return placing.model_dump()

    def _merged(self, old: dict[str, str], keys: Any, *prefix: str) -> dict[str, str]:
        both = old | {key: self.cleaned_data[_name(*prefix, key)] for key in keys}
        return {key: value for key, value in both.items() if value}

    def _section(self, title: str) -> None:
        self._sections.append((title, []))

    def _add(self, field: forms.Field, *parts: str) -> None:
        self.fields[_name(*parts)] = field
        self._sections[-1][1].append(_name(*parts))

    def _add_table(self, key: str, table: Table, placing: TablePlacing) -> None:
        self._section(
            _("Table of “%(name)s”: the cell that heads each column") % {"name": say(table.columns[table.item])}
        )
        for column, label in table.columns.items():
            self._add(
                CellField(self.blank, label=say(label), initial=placing.columns.get(column)), key, "column", column
            )
        last = forms.IntegerField(
            label=_("Last row of items"),
            help_text=_("Only if it was not found"),
            required=False,
            min_value=1,
            max_value=MAX_ROWS,
            initial=placing.last_row,
        )
        self._add(last, key, "last")
        self._section(_("Printed items: which of the record's each one is"))
        names = [table.name_of(line) for line in table.lines]
        for row in rows_of(self.blank, placing, table.item):
            if row.name:
                chosen = placing.items.get(row.key, "")
                choices = [
                    ("", _("Only an item of this very name")),
                    *((n, n) for n in dict.fromkeys([*names, chosen]) if n),
                ]
                field = forms.ChoiceField(
                    label=f"{row.key} {row.name}", choices=choices, required=False, initial=chosen
                )
                self._add(field, key, "item", row.key)


def as_tables(blank: Blank, page: Page) -> list[dict[str, Any]]:
    tables: dict[int, list[Spot]] = {}
    for spot in blank.spots:
        tables.setdefault(spot.table, []).append(spot)
    return [_table(blank.widths[index], spots, page) for index, spots in tables.items()]


def _table(widths: list[float], spots: list[Spot], page: Page) -> dict[str, Any]:
    """Hidden rows and columns have no spots, so spans are counted in the edges that remain."""
    lefts, tops = sorted({spot.left for spot in spots}), sorted({spot.top for spot in spots})
    ends = [*lefts[1:], max(spot.right for spot in spots)]
    shares = [sum(widths[left:end]) or 1 for left, end in zip(lefts, ends, strict=True)]
    rows: dict[int, list[dict[str, Any]]] = {top: [] for top in tops}
    for spot in spots:
        rows[spot.top].append(
            {
                "key": spot.key,
                "text": page.get(spot.key, spot.text),
                "filled": spot.key in page,
                "cols": sum(spot.left <= left < spot.right for left in lefts),
                "rows": sum(spot.top <= top < spot.bottom for top in tops),
            }
        )
    return {"widths": [f"{100 * share / sum(shares):.1f}" for share in shares], "rows": list(rows.values())}
