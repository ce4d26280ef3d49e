from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.acceptance import samples
from inspections.acceptance.models import AcceptanceLot, Draw, Endorsement, SampleUnit
from inspections.core.access import ENGINEERS
from inspections.core.errors import Refusal
from inspections.core.wording import say
from inspections.pages.kit import EditPage, Form, FormPage, PostAction, form_for
from inspections.pages.kit.forms import split_names
from inspections.pages.sheets.views import ReasonForm
from inspections.register.models import Position
from inspections.register.queries import pack_of
from inspections.workflows import lots


class LotForm(form_for(AcceptanceLot, "storey", "section", "name")):  # type: ignore[misc]
    kind = forms.ChoiceField(label=_("Kind"))
    positions = forms.CharField(
        label=_("Only these pieces"),
        required=False,
        widget=forms.Textarea({"rows": 2}),
        help_text=_("Codes with commas or line breaks between. Leave it blank for all that are in no such lot yet."),
    )
    field_order = ["kind"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["kind"].choices = [(key, say(plan.name)) for key, plan in pack_of(self.page.scope).lots.items()]
        self.fields["name"].required = False
        self.fields["name"].help_text = _("The storey and section, if left blank.")


class NewLot(FormPage):
    title = submit = _("Open a lot")
    intro = _("Its samples are drawn at once, and never drawn again.")
    form_class = LotForm
    roles = ENGINEERS
    only = "project"
    section = "lots"

    def perform(self, **data: Any) -> AcceptanceLot:
        codes = split_names(data["positions"])[: lots.MAX_POSITIONS + 1]
        found = {position.code: position for position in Position.objects.filter(scope=self.scope, code__in=codes)}
        if unknown := [code for code in codes if code not in found]:
            raise Refusal(_("The schedule has no %(code)s.") % {"code": unknown[0]}, field="positions")
        data["positions"] = found.values()
        return lots.open_lot(self.scope, by=self.user, **data)


class RenameLot(EditPage):
    model = AcceptanceLot
    form_class = form_for(AcceptanceLot, "name")
    roles = ENGINEERS
    section = "lots"

    def perform(self, **data: Any) -> AcceptanceLot:
        return lots.rename_lot(self.record, by=self.user, **data)


class CancelLot(FormPage):
    model = AcceptanceLot
    title = submit = _("Cancel the lot")
    intro = _("For a lot opened by mistake. It stays in the record with its sample, and so does every failure found.")
    form_class = ReasonForm
    roles = ENGINEERS
    section = "lots"

    def perform(self, **data: Any) -> AcceptanceLot:
        return lots.cancel_lot(self.record, by=self.user, **data)


class DrawSamples(PostAction):
    model = AcceptanceLot
    roles = ENGINEERS

    def perform(self) -> AcceptanceLot:
        return lots.draw_samples(self.record, by=self.user)


class EndorsementForm(form_for(Endorsement, "grounds")):  # type: ignore[misc]
    matter = forms.CharField(max_length=64, widget=forms.HiddenInput)


class EndorseMatter(FormPage):
    model = AcceptanceLot
    title = submit = _("Accept it in my name")
    form_class = EndorsementForm
    roles = lots.ENDORSERS
    section = "lots"

    @property
    def intro(self) -> str:
        doubt = lots.doubt_named(self.record, self.request.GET.get("matter", ""))
        return (
            doubt.message if doubt else str(_("That is not waiting to be accepted in this lot. It may have changed."))
        )

    def perform(self, **data: Any) -> Endorsement:
        return lots.endorse(self.record, by=self.user, id=self.write_id, **data)


class SampleForm(Form):
    unit = forms.TypedChoiceField(label=_("Add to the sample"))
    replaces = forms.ModelChoiceField(SampleUnit.objects.none(), label=_("In place of"), required=False)
    reason = forms.CharField(label=_("Why it is replaced"), max_length=500, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        draw: Draw = self.page.record
        taken = {unit.room_id or unit.position_id for unit in draw.units.all()}
        units = samples.population(draw.lot, draw.lot.limits.pack.sampling[draw.plan])
        free = {str(unit.pk): unit for unit in units if unit.pk not in taken}
        unit_field: Any = self.fields["unit"]
        unit_field.choices, unit_field.coerce = [(key, str(unit)) for key, unit in free.items()], free.get
        self.fields["replaces"].queryset = draw.units.filter(replaced_reason="")  # type: ignore[attr-defined]


class ChangeSample(FormPage):
    model = Draw
    title = _("Add or replace")
    intro = _("A failure already found in a replaced unit still counts.")
    form_class = SampleForm
    roles = ENGINEERS
    section = "lots"

    def back_url(self) -> str:
        return self.url("acceptancelot", self.record.lot_id)

    def perform(self, **data: Any) -> None:
        lots.add_to_sample(self.record, by=self.user, **data)
