import re
from typing import Any

from django import forms
from django.db import models
from django.db.models import Model

from inspections.core.fields import plausible_year
from inspections.core.models import Scope, User
from inspections.pages.kit.picker import use_pickers
from inspections.register.design_values import MAX_PLACES, validate_names


class DateField(forms.DateField):
    default_validators = [plausible_year]

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("widget", forms.DateInput({"type": "date"}, "%Y-%m-%d"))
        super().__init__(**kwargs)


class DateTimeField(forms.DateTimeField):
    default_validators = [plausible_year]

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("widget", forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M"))
        super().__init__(**kwargs)


class Form(forms.Form):
    """Collects what a service needs; it never saves. `page` gives the person, the scope and the record."""

    # Choice fields that `limit_choices` leaves alone, because the form narrows them itself.
    own_choices: tuple[str, ...] = ()

    def __init__(self, *args: Any, page: Any = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""
        self.page = page
        if page is not None:
            limit_choices(self, page.scope, page.user)
            use_pickers(self, page.request.GET)


def limit_choices(form: forms.BaseForm, scope: Scope | None, user: User) -> None:
    """Offer, and accept, only the records of this scope and its members."""
    for name, field in form.fields.items():
        if not isinstance(field, forms.ModelChoiceField) or name in getattr(form, "own_choices", ()):
            continue
        choices: Any = field.queryset
        if scope and hasattr(choices, "in_scope"):
            field.queryset = choices.in_scope(scope)
        elif hasattr(choices, "visible_to"):
            field.queryset = choices.visible_to(user)
        elif scope and choices is not None and choices.model is User:
            field.queryset = choices.filter(is_active=True, memberships__scope=scope).distinct()


def _form_field(field: "models.Field[Any, Any]", **kwargs: Any) -> Any:
    if isinstance(field, models.DateTimeField):
        return field.formfield(form_class=DateTimeField, **kwargs)
    if isinstance(field, models.DateField):
        return field.formfield(form_class=DateField, **kwargs)
    if isinstance(field, models.TextField):
        return field.formfield(widget=forms.Textarea({"rows": 3}), **kwargs)
    if isinstance(field, models.ManyToManyField):
        return field.formfield(widget=forms.CheckboxSelectMultiple, **kwargs)
    return field.formfield(**kwargs)


def form_for(model: type[Model], *names: str) -> Any:
    """A Form with these fields of a model. Subclass it to add more."""
    return type(f"{model.__name__}Form", (Form,), forms.fields_for_model(model, names, formfield_callback=_form_field))


def split_names(text: str) -> list[str]:
    return [name.strip() for name in re.split("[,，、;；\n]", text) if name.strip()]


class NamesField(forms.CharField):
    """Names with commas between, as a list; None when blank. With `counted`, "3" means 1, 2, 3 and "0" means none."""

    def __init__(self, *, counted: bool = False, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.counted = counted

    def prepare_value(self, value: object) -> object:
        return (", ".join(value) or "0") if isinstance(value, list) else value

    def to_python(self, value: object) -> Any:
        text = super().to_python(value) or ""
        if self.counted and text.isdecimal():
            names = [str(number) for number in range(1, min(int(text[:9]), MAX_PLACES + 1) + 1)]
        else:
            names = split_names(text)
        validate_names(names)
        return names if text else None
