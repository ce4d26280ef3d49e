"""Loading a company's pack, and choosing the pack that judges a scope."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _

from inspections.acceptance.moving import preview_move
from inspections.core.access import ENGINEERS
from inspections.core.wording import say
from inspections.pages.kit import Column, Form, FormPage, Page, Table
from inspections.pages.kit.names import with_version
from inspections.pages.standards.browsing import pack_id
from inspections.pages.standards.tables import with_remark
from inspections.register.models import CompanyPack
from inspections.register.queries import pack_of, packs_to_choose
from inspections.workflows.settings import edit_scope, load_company_pack
from tolerances import registry
from tolerances.errors import InputError
from tolerances.format.source import MAX_BYTES
from tolerances.listing import FORCE_NAMES
from tolerances.provisions import Provision

_CHANGES = {
    "changed": _("Requirements that change"),
    "added": _("Newly asked for"),
    "removed": _("No longer asked for"),
    "recited": _("The same, under another clause"),
}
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

    def clean(self) -> dict[str, Any]:
        """The pack is read here, before the write begins and takes the lock."""
        if self.errors:
            return {}
        file, source = self.cleaned_data["file"], self.cleaned_data["source"]
        if bool(file) == bool(source.strip()):
            raise forms.ValidationError({"file": _("Choose a file or paste the text, and not both.")})
        if file and file.size > MAX_BYTES:
            raise forms.ValidationError({"file": _("A pack is at most 1 MB.")})
        name = file.name if file else "pack.yaml"
        try:
            source = file.read().decode("utf-8-sig") if file else source
            registry.parse_pack(source, name)
        except UnicodeDecodeError:
            raise forms.ValidationError({"file": _("Save the file as UTF-8 text.")}) from None
        except InputError as error:
            raise forms.ValidationError(say(error.text)) from None
        return {"source": source, "name": name}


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
        loaded = load_company_pack(self.scope, data["source"], by=self.user, file=data["name"], id=self.write_id)
        return self.url("standard", pack=loaded)


class ChoiceOfPack(Form):
    def __init__(self, *args: Any, page: Page, **kwargs: Any) -> None:
        super().__init__(*args, page=page, **kwargs)
        packs = {pack_id(pack): pack for pack in (pack_of(page.scope), *packs_to_choose(page.scope))}
        choices = [(pin, with_version(say(pack.name), pack.version)) for pin, pack in packs.items()]
        self.fields["pack"] = forms.ChoiceField(label=_("Standard"), choices=choices)


def _asked(provision: Provision | None) -> object:
    if provision is None:
        return None
    rule = provision.rule
    asked = _("Conforms") if rule and rule.kind == "check" else provision.requirement or "—"
    if rule and rule.kind != "check":
        asked = _("%(limits)s; points: %(points)s") % {"limits": asked, "points": rule.points * max(1, len(rule.axes))}
    return with_remark(asked, [provision.cited or provision.source, *([FORCE_NAMES[rule.force]] if rule else [])])


class UsePack(FormPage):
    """Shows what would change before anything does."""

    template_name = "standards/move.html"
    form_class = ChoiceOfPack
    roles = ENGINEERS
    section = "standards"
    title = _("Change the standard")
    intro = _("A sheet keeps the limits that it was judged by, so a change here applies to later sheets only.")

    def initial(self) -> dict[str, Any]:
        return {"pack": pack_id(pack_of(self.scope))} | super().initial()

    def context(self) -> dict[str, Any]:
        asked, current = ChoiceOfPack(self.request.GET, page=self), pack_id(pack_of(self.scope))
        if not asked.is_valid() or (chosen := asked.cleaned_data["pack"]) == current:
            return {}
        key, version = chosen.split("@")
        move = preview_move(self.scope, key, int(version))
        columns = [
            Column(_("Item"), lambda change: with_remark(change.name, change.where)),
            Column(_("Under the present pack"), lambda change: _asked(change.before)),
            Column(_("After the move"), lambda change: _asked(change.after)),
        ]
        summary, sections = [], []
        for how, label in _CHANGES.items():
            own = [change for change in move.changes if change.how == how]
            summary.append((label, len(own)))
            if own:
                heading = f"{label} ({len(own)})"
                sections.append({"heading": heading, "table": Table(columns, own), "folded": how == "recited"})
        summary.append((_("Lots that stay under their own pack"), move.lots_staying))
        summary.append((_("Tables to confirm"), len(move.to_confirm)))
        return {"move": move, "current": current, "chosen": chosen, "summary": summary, "sections": sections}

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
