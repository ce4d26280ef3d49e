"""Planning a batch, and taking it through its hold points."""

from collections.abc import Sequence
from typing import Any, ClassVar

from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, FIELD_STAFF
from inspections.core.errors import Blocker
from inspections.core.fields import ExactDecimalFormField
from inspections.core.models import Role, Scope
from inspections.factory.models import Batch, Casting, Mould
from inspections.factory.proof import Proof
from inspections.lab.models import MaterialLot
from inspections.pages.factory.common import MAX_OFFERED, HoldPointPage, PickPieces, PiecesField, already_done_field
from inspections.pages.kit import DateTimeField, EditPage, Form, FormPage, form_for
from inspections.register.models import Piece, Stage
from inspections.workflows import factory_blockers, factory_holds, factory_setup, production


class LotsField(forms.ModelMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, lot: MaterialLot) -> str:
        return f"{lot.get_kind_display()} · {lot}"


def _offer_lots(form: Form, factory: Scope, batch: Batch | None) -> Form:
    """The newest lots, and those that the batch already names."""
    lots = MaterialLot.objects.filter(scope=factory)
    named = Q(pk__in=batch.materials.values("material_lot")) if batch else Q()
    offered = lots.filter(named | Q(pk__in=list(lots.values_list("pk", flat=True)[:MAX_OFFERED])))
    form.fields["material_lots"] = LotsField(
        offered.order_by("kind", "-delivered_on"),
        label=_("Material lots"),
        required=False,
        help_text=_("All that goes into the pieces, and the bolts that leave with them. Plates bring their own lots."),
    )
    return form


class NewBatchForm(form_for(Batch, *Batch.PLAN)):  # type: ignore[misc]
    code = forms.CharField(
        label=_("Batch number"), max_length=120, required=False, help_text=_("Leave it blank to number it by the day.")
    )


class NewBatch(FormPage):
    title = _("New batch")
    only = "factory"
    section = "batches"
    roles = FIELD_STAFF
    form_class = NewBatchForm

    def get_form(self, *posted: Any) -> Any:
        return _offer_lots(super().get_form(*posted), self.scope, None)

    def perform(self, **data: Any) -> object:
        return factory_setup.add_batch(self.scope, by=self.user, id=self.write_id, **data)


class OnBatch(FormPage):
    model = Batch
    section = "batches"
    roles: ClassVar[Sequence[Role]] = FIELD_STAFF

    def get_title(self) -> object:
        return f"{self.title} · {self.record}" if self.title else super().get_title()


class EditBatch(OnBatch, EditPage):
    form_class = form_for(Batch, *Batch.PLAN)

    def perform(self, **data: Any) -> object:
        return factory_setup.edit_batch(self.record, by=self.user, **data)


class ChooseMaterials(OnBatch):
    title = _("Choose material lots")

    def initial(self) -> dict[str, Any]:
        return {"material_lots": list(self.record.materials.values_list("material_lot", flat=True))}

    def get_form(self, *posted: Any) -> Any:
        return _offer_lots(super().get_form(*posted), self.record.scope, self.record)

    def perform(self, **data: Any) -> object:
        return factory_holds.name_materials(self.record, data["material_lots"], by=self.user)


class AddPiecesForm(Form):
    own_choices = ("mould", "pieces")
    mould = forms.ModelChoiceField(Mould.objects.none(), label=_("Mould"))
    pieces = PiecesField()


class AddPieces(OnBatch, PickPieces):
    title = _("Add pieces")
    form_class = AddPiecesForm

    def candidates(self) -> QuerySet[Piece]:
        return Piece.objects.filter(factory=self.record.scope, stage=Stage.PLANNED, casting=None)

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        form.fields["mould"].queryset = Mould.objects.filter(scope=self.record.scope, in_service=True)
        return form

    def perform(self, **data: Any) -> object:
        factory_setup.add_pieces(self.record, by=self.user, **data)
        return self.record


class RemovePiece(FormPage):
    model = Casting
    related = ("batch__scope", "piece")
    section = "batches"
    roles = FIELD_STAFF
    submit = _("Take out")

    def workplaces(self) -> list[Scope]:
        return [self.record.batch.scope]

    def get_title(self) -> object:
        return gettext("Take %(code)s out of batch %(batch)s?") % {"code": self.record, "batch": self.record.batch}

    def perform(self, **data: Any) -> object:
        return factory_setup.remove_piece(self.record, by=self.user)


class PourForm(Form):
    air_temperature = ExactDecimalFormField(label=_("Air temperature (℃)"))
    at = already_done_field()


class Pour(OnBatch, HoldPointPage):
    title = _("Pour")
    submit = _("Pour")
    done = _("The pour is recorded. Fill in its sheet, and take the specimen sets.")
    form_class = PourForm

    def blockers(self) -> Sequence[Blocker] | None:
        batch, proof = self.record, production.batch_proof(self.record)
        found = production.pour_blockers(batch, proof, batch.scope.today()).values()
        return factory_blockers.distinct(one for of_piece in found for one in of_piece) if proof.pieces else None

    def perform(self, **data: Any) -> object:
        return production.pour_batch(self.record, by=self.user, **data)


class DemouldForm(Form):
    at = already_done_field()
    note = forms.CharField(label=_("Note"), max_length=500, required=False)


class ReleaseForm(Form):
    early = forms.BooleanField(
        label=_("Release on early strength"),
        required=False,
        help_text=_("The certificate says so, and the pieces are watched until the 28-day result is in."),
    )
    papers = forms.CharField(
        label=_("Other papers"),
        max_length=500,
        required=False,
        help_text=_("Names and numbers of any reports that are not in this system. The certificate lists them."),
    )
    at = DateTimeField(label=_("Released earlier? When"), required=False, help_text=_("Leave it blank for now."))


class _PiecesOfBatch(OnBatch, PickPieces):
    stages: Sequence[Stage] = ()

    def candidates(self) -> QuerySet[Piece]:
        return Piece.objects.filter(casting__batch=self.record, stage__in=self.stages)

    def initial(self) -> dict[str, Any]:
        return {"pieces": list(self.candidates().values_list("pk", flat=True))}

    def blockers(self) -> Sequence[Blocker] | None:
        proof = Proof(self.candidates())
        return production.next_blockers(proof) if proof.pieces else None


class DemouldPiecesForm(DemouldForm):
    own_choices = ("pieces",)
    field_order = ["pieces"]
    pieces = PiecesField()


class DemouldBatch(_PiecesOfBatch):
    title = _("Demould")
    submit = _("Demould")
    form_class = DemouldPiecesForm
    stages = (Stage.CAST,)

    def perform(self, **data: Any) -> object:
        production.demould_pieces(by=self.user, **data)
        return self.record


class ReleasePiecesForm(ReleaseForm):
    own_choices = ("pieces",)
    field_order = ["pieces"]
    pieces = PiecesField()


class ReleaseBatch(_PiecesOfBatch):
    title = _("Release pieces")
    submit = _("Release pieces")
    roles = ENGINEERS
    form_class = ReleasePiecesForm
    stages = production.RELEASABLE

    def perform(self, **data: Any) -> object:
        production.release_pieces(by=self.user, **data)
        return self.record
