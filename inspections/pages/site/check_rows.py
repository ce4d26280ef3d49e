"""A row for each subject, with one tap where its visual checks conform, and its exceptions opened in place.

A page makes a `CheckRow` for each subject, subclassed for fields of its own, and shows them with a template that
extends `site/check_row.html`. A row that nobody touched gives no entries, and no tap answers a measurement.
"""

import hashlib
from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.models import Inspectable
from inspections.core.wording import say
from inspections.pages.kit import Form
from inspections.pages.site.measures import failures_in, measures_of, name_of
from inspections.sheets.standing import Status
from tolerances.errors import InputError
from tolerances.extremes import Ask
from tolerances.judging import Entry
from tolerances.lines import Line

# A longer list comes in parts, so that the page stays quick on a phone.
MOST_ROWS = 60
_CONFORMS, _FAILS, _NOT_APPLICABLE = "yes", "no", "none"


class CheckRow(Form):
    """Asks the checks that `status` still lacks. A row that lacks none keeps its tap, for the page to use.

    It also asks the measurements that `measured` lacks, as extremes where one of `asks` covers them.
    """

    use_required_attribute = False

    tap = forms.BooleanField(label=_("All conform"), required=False)

    def __init__(
        self,
        *posted: Any,
        subject: Inspectable,
        status: Status,
        measured: Status | None = None,
        asks: Iterable[Ask] = (),
    ) -> None:
        super().__init__(*posted, prefix=str(subject.pk))
        self.subject = subject
        unanswered = (standing.line for standing in status.missing)
        asked = [line for line in unanswered if line.kind == "check" and not line.blocked]
        self.lines: dict[str, Line] = {name_of(line): line for line in asked}
        for name, line in self.lines.items():
            choices = [("", "—"), (_CONFORMS, _("Conforms")), (_FAILS, _("Does not conform"))]
            choices += [(_NOT_APPLICABLE, _("Not applicable"))] * line.optional
            label = f"{say(line.name)} {line.location}".strip()
            self.fields[name] = forms.ChoiceField(label=label, choices=choices, required=False)
        if self.lines:
            question = _("What is wrong, or why an item does not apply")
            self.fields["remark"] = forms.CharField(label=question, max_length=500, required=False)
        self.measured = measured and measured.blank
        self.measures = measures_of(measured, asks) if measured else []
        self._in_sight = dict(field for measure in self.measures for field in measure.fields())
        self.fields |= self._in_sight
        if self.measures:
            self.fields["sure"] = forms.BooleanField(label=_("It is so: record the failure"), required=False)
        self.fails = False

    @property
    def sight(self) -> str:
        """Names what the row shows. The page sends it back, so that a tap answers nothing that came later."""
        shown = [*self.lines, *((one.name, one.lines[0].nominal) for one in self.measures)]
        return hashlib.sha256(repr(shown).encode()).hexdigest()[:12]

    @property
    def measure_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._in_sight]

    @property
    def checks(self) -> list[forms.BoundField]:
        return [self[name] for name in self.lines]

    @property
    def exceptions(self) -> list[forms.BoundField]:
        """Every field that stays folded away."""
        return [field for field in self.visible_fields() if field.name not in ("tap", "sure", *self._in_sight)]

    @property
    def is_open(self) -> bool:
        return self.is_bound and (any(field.data or field.errors for field in self.exceptions))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.has_changed() and self.data.get(f"sight-{self.prefix}", self.sight) != self.sight:
            self.add_error(None, _("This row has changed since the page was opened. Look at it again."))
        if not data.get("remark") and {data.get(name) for name in self.lines} & {_FAILS, _NOT_APPLICABLE}:
            self.add_error("remark", _("Say what is wrong, or why the item does not apply."))
        for measure in self.measures:
            if len(measure.lines) > 1 and data.get(measure.name) is not None and not data.get(f"{measure.name}|at"):
                self.add_error(f"{measure.name}|at", _("Say where it is worst."))
        if not self.errors:
            self._try_readings()
        return data

    def _try_readings(self) -> None:
        """A slip of the thumb would open a finding, so a failing measurement is shown before it is stored."""
        if not (self.measured and (readings := self.readings())):
            return
        try:
            failures = failures_in(self.measured, readings)
        except InputError as error:
            self.add_error(None, say(error.text))
            return
        self.fails = bool(failures)
        if failures and not self.cleaned_data["sure"]:
            self.add_error(
                None, _("Outside its limits: %(items)s. Correct it, or confirm it.") % {"items": ", ".join(failures)}
            )

    def readings(self) -> list[Entry]:
        data = self.cleaned_data
        waived = dict.fromkeys(line for one in self.measures if data.get(one.waiver) for line in one.lines)
        return [
            *filter(None, (measure.entry(data) for measure in self.measures)),
            *(Entry(line.rule, line.location, not_applicable=str(_("It has none"))) for line in waived),
        ]

    def entries(self) -> list[Entry]:
        """A check that was answered by itself keeps that answer. The tap answers the others, and says so."""
        data, found = self.cleaned_data, []
        for name, line in self.lines.items():
            if data[name] == _NOT_APPLICABLE:
                found.append(Entry(line.rule, line.location, not_applicable=data["remark"]))
            elif data[name] or data.get("tap"):
                conforms, note = data[name] != _FAILS, data["remark"] if data[name] == _FAILS else ""
                found += (
                    Entry(line.rule, line.location, point.number, conforms=conforms, note=note, together=not data[name])
                    for point in line.points
                )
        return found
