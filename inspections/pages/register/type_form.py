"""The form of a piece type. Which features and values it asks for comes from the project's pack."""

import re
from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.fields import ExactDecimalFormField
from inspections.core.wording import say
from inspections.pages.kit import form_for
from inspections.pages.kit.forms import NamesField
from inspections.register import design_values
from inspections.register.models import PieceType
from inspections.register.queries import pack_of
from inspections.site.models.joints import Fastening
from tolerances.designations import parse_node, parse_panel
from tolerances.errors import InputError
from tolerances.format.rules import Rule
from tolerances.format.schema import Fact
from tolerances.pack import Pack

BASICS = ("mark", "kind", *PieceType.SIZES, "grade", "cover", "demould_strength", "weight", "drawing")
_WORKED_OUT = {*BASICS, "longest_side"}
_SIZED = re.compile(r"(.+?)\s+([0-9.]+)\s*[x×*]\s*([0-9.]+)")
_PLACED = re.compile(r"(.+?)\s*[@＠]\s*([0-9.]+)\s*[/／]\s*([0-9.]+)")


def piece_rules(pack: Pack) -> list[Rule]:
    keys = dict.fromkeys(key for form in pack.forms.values() if form.subject == "piece" for key in form.rules)
    return [pack.rules[key] for key in keys]


def features_asked(pack: Pack) -> list[str]:
    """Seams are left out: they belong to a position, not to its type."""
    used = {rule.per for rule in piece_rules(pack)} - {"seam"}
    return [name for name in pack.features if name in used]


def values_asked(pack: Pack) -> list[str]:
    used: set[str] = set()
    for rule in piece_rules(pack):
        used.update(*(formula.names for formula in (*rule.nominal, *rule.L, rule.when) if formula))
        used.update(name for name in pack.facts if rule.uses(name))
    return [name for name in pack.facts if name in used and name not in _WORKED_OUT and "." not in name]


def spell_place(place: dict[str, Any]) -> str:
    values = place.get("values", {})
    size = f" {values['width']}×{values['height']}" if "width" in values and "height" in values else ""
    centre = f" @{values['x']}/{values['y']}" if "x" in values and "y" in values else ""
    return f"{place['name']}{size}{centre}"


def _value_field(fact: Fact) -> forms.Field:
    label = say(fact.name) + (f" ({fact.unit})" if fact.unit else "")
    if fact.type == "flag":
        choices = [("", _("Not stated")), ("True", _("Yes")), ("False", _("No"))]
        return forms.TypedChoiceField(label=label, required=False, choices=choices, coerce="True".__eq__)
    if fact.choices:
        names = {key: say(name) for key, name in fact.choices.items()}
        return forms.ChoiceField(label=label, required=False, choices={"": _("Not stated"), **names})
    field = ExactDecimalFormField if fact.type == "number" else forms.CharField
    return field(label=label, required=False)


def _validate_node(designation: str) -> None:
    try:
        parse_node(designation)
    except InputError as error:
        raise forms.ValidationError(say(error.text)) from error


class TypeForm(form_for(PieceType, *BASICS)):  # type: ignore[misc]
    lacks_the_rest = forms.BooleanField(label=_("It has none of the features left blank"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.pack = pack = pack_of(self.page.scope)
        self.stored = self.page.record or PieceType()
        self.fields["kind"].required = False
        self.fields["mark"].help_text = _(
            "A mark such as DYWQ-2428(0915)-4HJ-4VJ fills in the kind, plates and openings."
        )
        for name in features_asked(pack):
            places = self.stored.features.get(name)
            initial = None if places is None else [spell_place(place) for place in places]
            field = NamesField(label=say(pack.features[name].name), required=False, counted=True)
            self.fields[f"feature:{name}"], self.initial[f"feature:{name}"] = field, initial
        for name in values_asked(pack):
            self.fields[f"value:{name}"] = _value_field(pack.facts[name])
            self.initial[f"value:{name}"] = self.stored.values.get(name)
        if "plate" in features_asked(pack):
            self._ask_for_nodes()
        if rough := {rule.item: say(rule.name) for rule in piece_rules(pack) if rule.rough_factor}:
            self.fields["rough_items"] = forms.MultipleChoiceField(
                label=_("Items that concern a rough face"),
                choices=rough.items(),
                required=False,
                widget=forms.CheckboxSelectMultiple,
            )
            self.initial["rough_items"] = self.stored.rough_items

    def _ask_for_nodes(self) -> None:
        """What the nodes that are laid out on this type's plates must agree with."""
        self.fields["value:node"] = forms.CharField(
            label=_("Designation of its nodes"),
            required=False,
            max_length=design_values.MAX_NAME,
            validators=[_validate_node],
            help_text=_("As on the drawing, such as 4x10.9s M16-200-200-6."),
        )
        self.fields["value:fastening"] = forms.ChoiceField(
            label=_("How its nodes are fastened"), required=False, choices=[("", _("Not stated")), *Fastening.choices]
        )
        self.initial.update({f"value:{name}": self.stored.values.get(name) for name in ("node", "fastening")})

    def sections(self) -> Iterator[tuple[object, object, list[forms.BoundField]]]:
        yield _("From the drawing"), "", [self[name] for name in BASICS]
        hint = _(
            "A number, 0 for none, or names with commas between; an opening may carry its size, as in O1 900×1500. "
            "Each one is inspected separately. Where this is blank, the inspector measures one or says why not."
        )
        features = [field for field in self if field.name.startswith("feature:")]
        centres = _(
            "HJ1 @300/100 gives a centre's distances from the left and bottom edges, for measuring with a laser."
        )
        yield _("Features"), f"{hint} {centres}", [*features, self["lacks_the_rest"]]
        if others := [field for field in self if field.name.startswith("value:") or field.name == "rough_items"]:
            yield _("Other design values"), "", others

    def clean(self) -> dict[str, Any]:
        data: dict[str, Any] = self.cleaned_data
        features, values = dict(self.stored.features), dict(self.stored.values)
        lacks_the_rest = data.pop("lacks_the_rest", False)
        for key in [key for key in data if ":" in key]:
            group, name = key.split(":")
            given = data.pop(key)
            (features if group == "feature" else values).pop(name, None)
            if group == "value" and given not in (None, ""):
                values |= design_values.write_values({name: given})
            elif group == "feature" and given is not None:
                features[name] = [self._place(name, text) for text in given]
            elif group == "feature" and lacks_the_rest and name not in self._in_the_mark(data):
                features[name] = []
        return data | {"features": features, "values": values}

    def _in_the_mark(self, data: dict[str, Any]) -> set[str]:
        """The features that the mark supplies are not waved away with the blank ones."""
        try:
            parse_panel(data.get("mark", ""))
        except InputError:
            return set()
        return {"plate", "opening"}

    def _place(self, feature: str, text: str) -> dict[str, Any]:
        placed = _PLACED.fullmatch(text)
        text = placed[1] if placed else text
        sized = _SIZED.fullmatch(text)
        name = sized[1] if sized else text
        known: dict[str, Any] = next(
            (place for place in self.stored.features.get(feature, []) if place["name"] == name), {}
        )
        values = {key: value for key, value in known.get("values", {}).items() if key not in ("width", "height")}
        if "x" in values and "y" in values:
            del values["x"], values["y"]
        values |= {"x": placed[2], "y": placed[3]} if placed else {}
        return {"name": name, "values": values | ({"width": sized[2], "height": sized[3]} if sized else {})}
