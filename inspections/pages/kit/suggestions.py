"""A text box that offers likely values, and still takes any other."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString


class Suggesting(forms.TextInput):
    def __init__(self, values: Sequence[str], attrs: dict[str, Any]) -> None:
        super().__init__(attrs | {"autocomplete": "off"})
        self.values = values

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        box = super().render(name, value, (attrs or {}) | {"list": f"{name}-offered"}, renderer)
        options = format_html_join("", '<option value="{}"></option>', ((one,) for one in self.values))
        return format_html('{}<datalist id="{}-offered">{}</datalist>', box, name, options)


def suggest(form: forms.BaseForm, name: str, values: Sequence[str]) -> None:
    field = form.fields[name]
    field.widget = Suggesting(values, field.widget.attrs)
