"""Loading a company's pack, and choosing the pack that judges a scope."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.core.errors import Refusal
from inspections.core.wording import say
from inspections.pages.kit import Form, FormPage, Page
from inspections.pages.standards.browsing import pack_id
from inspections.register.models import CompanyPack
from inspections.register.queries import pack_of, packs_offered
from inspections.workflows.settings import edit_scope, load_company_pack
from tolerances.format.source import MAX_BYTES

_EXAMPLE = """\
format: 1
key: our-limits
version: 1
name: 本公司内控标准 | Our own limits
cite: Q/XX 001 | Q/XX 001
status: company
extends: {base}
tighten:
  {rule}: {{within: 1}}
"""


class PackForm(Form):
    file = forms.FileField(label=_("Pack file (YAML)"), required=False)
    source = forms.CharField(
        label=_("Or paste its text"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 12, "spellcheck": "false"}),
    )


class LoadPack(FormPage):
    template_name = "standards/load.html"
    form_class = PackForm
    roles = ENGINEERS
    section = "standards"
    title = _("Load a company pack")
    intro = _("A pack is a standard of your own, or a built-in one made tighter. It judges nothing until you use it.")
    submit = _("Check and load")
    done = _("The pack is loaded.")

    def context(self) -> dict[str, Any]:
        pinned = pack_of(self.scope)
        base = pack_of(self.scope, "cecs-dry") if pinned.status == "company" else pinned
        rule = next(rule for rule in base.rules.values() if rule.item == "width" and rule.nominal)
        return {"example": _EXAMPLE.format(base=pack_id(base), rule=rule.key)}

    def perform(self, **data: Any) -> object:
        file, source = data["file"], data["source"]
        if bool(file) == bool(source.strip()):
            raise Refusal(_("Choose a file or paste the text, and not both."), field="file")
        if file:
            if file.size > MAX_BYTES:
                raise Refusal(_("A pack is at most 1 MB."), field="file")
            try:
                source = file.read().decode("utf-8-sig")
            except UnicodeDecodeError:
                raise Refusal(_("Save the file as UTF-8 text."), field="file") from None
        name = file.name if file else "pack.yaml"
        loaded = load_company_pack(self.scope, source, by=self.user, file=name, id=self.write_id)
        return self.url("standard", pack=loaded)


class ChoiceOfPack(Form):
    def __init__(self, *args: Any, page: Page, **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        choices = [(pack_id(pack), f"{say(pack.name)} ({pack_id(pack)})") for pack in packs_offered(page.scope)]
        self.fields["pack"] = forms.ChoiceField(label=_("Standard"), choices=choices)


class UsePack(FormPage):
    form_class = ChoiceOfPack
    roles = ENGINEERS
    section = "standards"
    title = _("Change the standard")
    intro = _("A sheet keeps the limits that it was judged by, so a change here applies to later sheets only.")

    def initial(self) -> dict[str, Any]:
        return {"pack": pack_id(pack_of(self.scope))} | super().initial()

    def perform(self, **data: Any) -> object:
        key, version = data["pack"].split("@")
        owner = self.scope.project if self.scope.is_project else self.scope.factory
        edit_scope(owner, by=self.user, standard=key, standard_version=int(version))
        return self.back_url()


class PackFile(Page):
    model = CompanyPack

    def get(self, request: HttpRequest) -> HttpResponse:
        disposition = content_disposition_header(True, f"{self.record.key}-{self.record.version}.yaml")
        headers = {"Content-Disposition": disposition or ""}
        return HttpResponse(self.record.source, content_type="application/yaml; charset=utf-8", headers=headers)
