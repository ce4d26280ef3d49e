"""A choice of one record that stays short, and quick, however many records there are."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.db.models import Q
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

MOST_OFFERED = 100
MAX_TYPED_LENGTH = 200
_NAMING_FIELDS = ("code", "mark", "name", "username")


class Picker(forms.Select):
    """Past MOST_OFFERED records it adds a box that narrows them. The box asks for its page again with `find-NAME`."""

    choices: Any

    def __init__(self, field: "forms.ModelChoiceField[Any]", query: Mapping[str, Any]) -> None:
        super().__init__(field.widget.attrs, field.choices)  # type: ignore[arg-type]
        self.is_required, self.query = field.required, query

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        # A form may have put a list of its own in place of the records.
        records = getattr(self.choices, "queryset", None)
        fields = () if records is None else records.model._meta.fields
        naming = [one.name for one in fields if one.name in _NAMING_FIELDS]
        if records is None or not naming:
            return super().render(name, value, attrs, renderer)
        field = self.choices.field
        typed = self.query.get(f"find-{name}", "").strip()[:MAX_TYPED_LENGTH]
        matches = Q(*((f"{path}__icontains", typed) for path in naming), _connector=Q.OR) if typed else Q()
        found = list(records.filter(matches)[: MOST_OFFERED + 1])
        offered = {str(field.prepare_value(one)): field.label_from_instance(one) for one in found[:MOST_OFFERED]}
        chosen = "" if value is None else str(value)
        if chosen and chosen not in offered:
            offered = self._named(chosen) | offered
        if field.empty_label is not None:
            offered = {"": field.empty_label} | offered
        rows = ((key, " selected" * (key == chosen), label) for key, label in offered.items())
        options = format_html_join("", '<option value="{}"{}>{}</option>', rows)
        is_cut = len(found) > MOST_OFFERED
        if is_cut or (typed and not found):
            hint = _("There are more: type to narrow the list") if is_cut else _("Nothing matches.")
            options += format_html("<option disabled>{}</option>", hint)
        select = format_html('<select name="{}"{}>{}</select>', name, flatatt(self.attrs | (attrs or {})), options)
        box = '<span class="picker">{0}<input type="search" data-narrows placeholder="{1}" aria-label="{1}"></span>'
        return format_html(box, select, _("Narrow the list")) if is_cut else select

    def _named(self, key: str) -> dict[str, object]:
        field = self.choices.field
        try:
            return {key: field.label_from_instance(field.to_python(key))}
        except forms.ValidationError:
            return {}


def use_pickers(form: forms.BaseForm, query: Mapping[str, Any]) -> None:
    for field in form.fields.values():
        if isinstance(field, forms.ModelChoiceField) and type(field.widget) is forms.Select:
            field.widget = Picker(field, query)
