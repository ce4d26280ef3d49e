"""A row for each subject, with one tap where its visual checks conform, and its exceptions opened in place.

A page makes a `CheckRow` for each subject, subclassed for fields of its own, and shows them with a template that
extends `site/check_row.html`. A row that nobody touched gives no entries, and no tap answers a measurement.
"""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Inspectable
from inspections.core.wording import say
from inspections.pages.kit import Form
from inspections.sheets.standing import Status
from tolerances.judging import Entry
from tolerances.lines import Line

_CONFORMS, _FAILS, _NOT_APPLICABLE = "yes", "no", "none"


class CheckRow(Form):
    """Asks the checks that `status` still lacks. A row that lacks none keeps its tap, for the page to use."""

    use_required_attribute = False

    tap = forms.BooleanField(label=_("All conform"), required=False)

    def __init__(self, *posted: Any, subject: Inspectable, status: Status) -> None:
        super().__init__(*posted, prefix=str(subject.pk))
        self.subject = subject
        unanswered = (standing.line for standing in status.missing)
        asked = [line for line in unanswered if line.kind == "check" and not line.blocked]
        # Named by rule and place, so that an answer cannot slip to another line while the page is open.
        self.lines: dict[str, Line] = {f"{line.rule}@{line.location}".replace(" ", "_"): line for line in asked}
        for name, line in self.lines.items():
            choices = [("", "—"), (_CONFORMS, _("Conforms")), (_FAILS, _("Does not conform"))]
            choices += [(_NOT_APPLICABLE, _("Not applicable"))] * line.optional
            label = f"{say(line.name)} {line.location}".strip()
            self.fields[name] = forms.ChoiceField(label=label, choices=choices, required=False)
        if self.lines:
            question = _("What is wrong, or why an item does not apply")
            self.fields["remark"] = forms.CharField(label=question, max_length=500, required=False)

    @property
    def checks(self) -> list[forms.BoundField]:
        return [self[name] for name in self.lines]

    @property
    def exceptions(self) -> list[forms.BoundField]:
        """Every field that stays folded away."""
        return [field for field in self.visible_fields() if field.name != "tap"]

    @property
    def is_open(self) -> bool:
        return self.is_bound and (bool(self.errors) or any(field.data for field in self.exceptions))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not data.get("remark") and {data.get(name) for name in self.lines} & {_FAILS, _NOT_APPLICABLE}:
            self.add_error("remark", _("Say what is wrong, or why the item does not apply."))
        return data

    def entries(self) -> list[Entry]:
        """A check that was answered by itself keeps that answer. The tap answers the others, and says so."""
        data, found = self.cleaned_data, []
        for name, line in self.lines.items():
            if data[name] == _NOT_APPLICABLE:
                found.append(Entry(line.rule, line.location, not_applicable=data["remark"]))
            elif data[name] or data["tap"]:
                conforms, note = data[name] != _FAILS, data["remark"] if data[name] == _FAILS else ""
                found += (
                    Entry(line.rule, line.location, point.number, conforms=conforms, note=note, together=not data[name])
                    for point in line.points
                )
        return found
