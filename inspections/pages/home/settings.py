from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS, require_administrator
from inspections.core.models import Scope
from inspections.core.wording import say
from inspections.pages.kit import Action, Form, FormPage, Page, fields, form_for
from inspections.register.models import Factory, Project
from inspections.register.queries import pack_of, packs_to_choose
from inspections.workflows.pieces import suppliers
from inspections.workflows.settings import add_supplier, create_factory, create_project, edit_scope
from tolerances.listing import STATUS_NAMES
from tolerances.pack import Pack

PROJECT_DETAILS = [name for name in Project.DETAILS if name != "lot_prefixes"]


def pin_of(pack: Pack) -> str:
    return f"{pack.key}@{pack.version}"


def _describe(pack: Pack) -> str:
    version = _("version %(number)s") % {"number": pack.version}
    return f"{say(pack.name)} · {say(STATUS_NAMES[pack.status])} · {version}"


def _own(scope: Scope) -> Project | Factory:
    return scope.project if scope.is_project else scope.factory


class StandardForm(Form):
    standard = forms.ChoiceField(label=_("Standard"))
    field_order = ["name", "code", "standard"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        packs = {pin_of(pack): pack for pack in self.packs()}
        self.fields["standard"].choices = [(pin, _describe(pack)) for pin, pack in packs.items()]  # type: ignore[attr-defined]

    def packs(self) -> list[Pack]:
        scope = self.page.scope
        return [*packs_to_choose(scope), *([pack_of(scope)] if scope else [])]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "standard" in data:
            data["standard"], version = data["standard"].split("@")
            data["standard_version"] = int(version)
        return data


def _scope_form(model: type[Scope], *names: str) -> Any:
    return type("ScopeForm", (StandardForm, form_for(model, "name", *names, "time_zone")), {})


class NewProject(FormPage):
    template_name = "home/new_scope.html"
    title = _("New project")
    intro = _("For a site. A factory's customers are made as it imports their orders.")
    asked_first: tuple[str, ...] = ("name", "code", "standard", "mandatory_code")
    form_class = _scope_form(Project, "code", *PROJECT_DETAILS)
    submit = _("Create")

    def initial(self) -> dict[str, Any]:
        return {"mandatory_code": True} | super().initial()

    def check_access(self) -> None:
        require_administrator(self.user)

    def perform(self, **data: Any) -> str:
        return self.url("scope", create_project(by=self.user, asks_for_papers=True, **data).code)


class NewFactory(NewProject):
    template_name = "kit/form.html"
    title = _("New factory")
    intro = _("A factory keeps its own moulds, batches and materials, and may supply several projects.")
    form_class = _scope_form(Factory, "code", "organisation")

    def perform(self, **data: Any) -> str:
        return self.url("scope", create_factory(by=self.user, short_way=True, **data).code)


class Settings(Page):
    title = _("Settings")

    def actions(self) -> list[Action | None]:
        supply = self.action(_("Add a supplying factory"), self.url("supplier-new"), ENGINEERS)
        edit = self.action(_("Edit"), self.url("settings-edit"), ENGINEERS, primary=True)
        return [edit, supply if self.scope.is_project else None]

    def facts(self) -> list[tuple[object, object]]:
        own = _own(self.scope)
        shown = [*fields(own, "name", "code", "time_zone"), (_("Standard"), _describe(pack_of(own)))]
        if isinstance(own, Factory):
            return [*shown, *fields(own, "organisation")]
        prefixes = [
            f"{say(lot.name)} {own.lot_prefixes.get(key, lot.prefix)}" for key, lot in pack_of(own).lots.items()
        ]
        return [
            *shown,
            *fields(own, *PROJECT_DETAILS, "asks_for_papers"),
            (_("Supplying factories"), suppliers(own)),
            (_("Lot number prefixes"), prefixes),
        ]


class EditSettings(FormPage):
    title = _("Edit settings")
    intro = _("A change of standard applies from now on. Earlier sheets and lots keep the one that judged them.")
    roles = ENGINEERS
    section = "settings"

    def get_form(self, *posted: Any) -> Any:
        own = _own(self.scope)
        form_class = _scope_form(
            type(own), *([*PROJECT_DETAILS, "asks_for_papers"] if own.is_project else ["organisation"])
        )
        initial = {name: getattr(own, name) for name in form_class.base_fields} | {"standard": pin_of(pack_of(own))}
        form = form_class(*posted, page=self, initial=initial)
        if isinstance(own, Project):
            form.fields["asks_for_papers"].disabled = own.asks_for_papers and not self.user.is_superuser
            for key, lot in pack_of(own).lots.items():
                label = _("Lot number prefix: %(kind)s") % {"kind": say(lot.name)}
                prefix = own.lot_prefixes.get(key, lot.prefix)
                form.fields[f"prefix:{key}"] = forms.CharField(label=label, max_length=20, initial=prefix)
        return form

    def perform(self, **data: Any) -> str:
        if self.scope.is_project:
            names = [name for name in data if name.startswith("prefix:")]
            data["lot_prefixes"] = {name.removeprefix("prefix:"): data.pop(name) for name in names}
        # Another version of the same standard is taken only after seeing what it would change.
        version = data.pop("standard_version") if data["standard"] == self.scope.standard else None
        edit_scope(_own(self.scope), by=self.user, **data)  # type: ignore[type-var]
        if version not in (None, self.scope.standard_version):
            return self.url("standard-use", pack=f"{self.scope.standard}@{version}")
        return self.url("settings")


class SupplierForm(Form):
    factory = forms.ModelChoiceField(
        Scope.objects.filter(kind=Scope.Kind.FACTORY),
        label=_("Factory"),
        help_text=_("You must be a member of it. An administrator creates factories."),
    )


class NewSupplier(FormPage):
    title = _("Add a supplying factory")
    intro = _("Its people will see the pieces that it makes for this project, and nothing else of the project.")
    form_class = SupplierForm
    roles = ENGINEERS
    only = "project"
    section = "settings"

    def perform(self, **data: Any) -> None:
        add_supplier(self.scope, data["factory"], by=self.user)
