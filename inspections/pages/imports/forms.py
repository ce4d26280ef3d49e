from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.wording import say
from inspections.imports.kind import ImportKind
from inspections.imports.reading import FoundColumn, Survey
from inspections.imports.tables import Column, Question, limits
from inspections.imports.tables.files import MODEL_SUFFIXES, TABLE_SUFFIXES
from inspections.imports.tables.questions import is_question_key
from inspections.pages.kit.forms import DateField, Form


class UploadForm(Form):
    file = forms.FileField(label=_("File"), required=False, allow_empty_file=True)
    text = forms.CharField(
        label=_("Or paste from a spreadsheet"),
        help_text=_("Select the cells, header included, copy them and paste them here."),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "wrap": "off", "spellcheck": "false"}),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        reads_models = self.page.kind.reads_models
        self.fields["file"].widget.attrs["accept"] = ",".join(TABLE_SUFFIXES + MODEL_SUFFIXES * reads_models)
        self.fields["file"].help_text = _("%(formats)s, of at most %(size)s MB.") % {
            "formats": ".xlsx .xls .ods .csv .tsv" + " .ifc .ifczip" * reads_models,
            "size": limits.MAX_BYTES // limits.MEGABYTE,
        }

    def clean(self) -> None:
        if not self.errors and (self.cleaned_data["file"] is None) != bool(self.cleaned_data["text"].strip()):
            raise forms.ValidationError(_("Choose a file or paste a table, but not both."))


class QuestionsForm(Form):
    """A choice for each of the last preview's questions. One that has no default must be answered."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.source = self.page.record
        self.asked = [Question.from_json(stored) for stored in self.source.questions]
        for question in self.asked:
            self.fields[question.key] = forms.ChoiceField(
                label=say(question.text),
                choices=[(value, say(label)) for value, label in question.options],
                initial=self.source.answers.get(question.key) or question.default or None,
                widget=forms.Select if question.default else forms.RadioSelect,
            )

    def answers(self) -> dict[str, str]:
        given = {question.key: self.cleaned_data[question.key] for question in self.asked}
        return dict(self.source.answers) | given


class ColumnsForm(Form):
    """A choice for each column of the file, and a field for each thing that the file may leave unsaid."""

    def __init__(self, *args: Any, kind: ImportKind, survey: Survey, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.kind, self.survey = kind, survey
        source = self.page.record
        choices = [("", _("Do not read")), *((column.key, say(column.title)) for column in kind.columns)]
        for index, found in enumerate(survey.columns):
            field = forms.ChoiceField(label=found.heading, choices=choices, initial=found.key, required=False)
            field.widget.attrs["aria-label"] = found.heading
            self.fields[f"column-{index}"] = field
        if len(survey.sheets) > 1:
            self.fields["sheets"] = forms.MultipleChoiceField(
                label=_("Sheets to read"),
                choices=[(name, name) for name in survey.sheets],
                initial=survey.chosen,
                widget=forms.CheckboxSelectMultiple,
            )
        if any(map(is_question_key, source.answers)):
            self.fields["ask_again"] = forms.BooleanField(
                label=_("Forget my answers about the file, and ask again"), required=False
            )
        for column in kind.asked:
            self.fields[f"answer-{column.key}"] = self._question(column, source.answers.get(column.key))

    def _question(self, column: Column, answer: str | None) -> forms.Field:
        options: dict[str, Any] = {"label": say(column.title), "required": False, "initial": answer}
        options["help_text"] = say(column.hint)
        if offered := self.kind.choices.get(column.key):
            return forms.ChoiceField(choices=[("", "—"), *offered(self.page.scope)], **options)
        return DateField(**options) if column.holds == "date" else forms.CharField(max_length=100, **options)

    def clean(self) -> None:
        read = {self.cleaned_data.get(f"column-{index}") for index in range(len(self.survey.columns))}
        read |= self.survey.supplied
        for column in self.kind.columns:
            if column.key in read or not (column.required or column.needed):
                continue
            if not column.asked:
                self.add_error(None, _("Say which column is “%(name)s”.") % {"name": say(column.title)})
            elif not any(key in read or self.data.get(f"answer-{key}") for key in (column.key, column.unless)):
                self.add_error(f"answer-{column.key}", _("The file has no such column, so this must be filled in."))

    def columns(self) -> list[tuple[FoundColumn, forms.BoundField]]:
        return [(found, self[f"column-{index}"]) for index, found in enumerate(self.survey.columns)]

    def questions(self) -> list[forms.BoundField]:
        """Where the file has the column, the question is put only if it has been answered or refused."""
        read = {found.key for found in self.survey.columns} | self.survey.supplied
        asked = [(column.key, self[f"answer-{column.key}"]) for column in self.kind.asked]
        return [field for key, field in asked if key not in read or field.value() or field.errors or self._has_errors]

    @property
    def _has_errors(self) -> bool:
        return bool(self.page.record.counts.get("error"))

    def settings(self) -> dict[str, Any]:
        data = self.cleaned_data
        sheets = data.get("sheets", [])
        forgotten = dict.fromkeys(self.page.record.answers if data.get("ask_again") else (), "")
        return {
            "mapping": {
                found.heading: data[field.name] for found, field in self.columns() if field.name in self.changed_data
            },
            "answers": forgotten | {column.key: str(data[f"answer-{column.key}"] or "") for column in self.kind.asked},
            "sheets": sheets if "sheets" in self.changed_data else None,
        }
