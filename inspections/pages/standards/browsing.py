"""Reading the packs: which there are, what each holds, and its rules."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.http import Http404
from django.utils.translation import gettext_lazy as _

from inspections.core.access import ENGINEERS
from inspections.core.wording import say
from inspections.pages.kit import Action, Badge, Column, Link, Page, Table
from inspections.pages.kit.lists import MAX_SEARCH_LENGTH
from inspections.pages.kit.names import standard_name, with_version
from inspections.pages.standards.tables import is_pinned, provision_table, with_remark
from inspections.register.models import CompanyPack
from inspections.register.queries import pack_of, packs_offered
from tolerances.errors import InputError
from tolerances.listing import STATUS_NAMES
from tolerances.pack import Pack
from tolerances.provisions import Provision, provisions, unconfirmed

IN_USE = Badge(_("In use here"), "info")


def pack_id(pack: Pack) -> str:
    return f"{pack.key}@{pack.version}"


def _version(pack: Pack) -> str:
    return _("version %(number)s") % {"number": pack.version}


def _number_of(table: str, pack: Pack) -> str:
    standard, _slash, number = table.partition("/")
    shown = number if number[:1].isdigit() else ""
    return shown if standard == pack.standard else f"{standard_name(standard)} {shown}"


def _by_number(key: str) -> str:
    """Puts clause 4.1.9 before 4.1.10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(4), key)


class Standards(Page):
    template_name = "standards/sections.html"
    title = _("Standards")
    intro = _("A sheet keeps the limits that it was judged by, so a change here applies to later sheets only.")
    section = "standards"

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("Load a company pack"), self.url("companypack-new"), ENGINEERS)
        yield self.action(_("Change the standard"), self.url("standard-use"), ENGINEERS)
        for pack in packs_offered(self.scope):
            if pack.key == self.scope.standard and pack.version > self.scope.standard_version:
                label = _("See what version %(version)s would change") % {"version": pack.version}
                yield self.action(label, self.url("standard-use", pack=pack_id(pack)), ENGINEERS, primary=True)

    def context(self) -> dict[str, Any]:
        pinned = pack_of(self.scope)
        packs = {pack_id(pack): pack for pack in (pinned, *packs_offered(self.scope))}
        columns = [
            Column(
                _("Standard"), lambda p: with_remark(Link(p.name, self.url("standard", pack=pack_id(p))), _version(p))
            ),
            Column(_("Status"), lambda pack: STATUS_NAMES[pack.status]),
            Column(_("Rules"), lambda pack: len(pack.rules), number=True),
            Column(_("Use"), lambda pack: IN_USE if is_pinned(pack, self.scope) else None),
        ]
        return {"sections": [{"heading": _("Packs"), "table": Table(columns, packs.values())}]}


class PackPage(Page):
    """About the pack that `?pack=key@version` names, or else the one in force."""

    template_name = "standards/sections.html"
    section = "standards"

    @cached_property
    def pack(self) -> Pack:
        key, _at, version = self.request.GET.get("pack", "")[:60].partition("@")
        try:
            return pack_of(self.scope, key, int(version[:4]) if version.isdecimal() else None)
        except InputError:
            raise Http404 from None

    def rules_url(self, **query: str) -> str:
        return self.url("standard-rules", pack=pack_id(self.pack), **query)

    def listed(self, heading: object, rows: Iterable[Provision], note: object = "") -> dict[str, Any]:
        table = provision_table(self, self.pack, rows, _("Nothing matches."))
        return {"heading": heading, "note": note, "table": table}


class Standard(PackPage):
    def get_title(self) -> object:
        return say(self.pack.name)

    def status(self) -> Iterable[object]:
        return [IN_USE] if is_pinned(self.pack, self.scope) else []

    def actions(self) -> Iterable[Action | None]:
        pack = self.pack
        if loaded := CompanyPack.objects.filter(scope=self.scope, key=pack.key, version=pack.version).first():
            yield self.action(_("Download the pack"), self.url("companypack-file", loaded.pk))
        if not is_pinned(self.pack, self.scope):
            yield self.action(_("Use this pack"), self.url("standard-use", pack=pack_id(pack)), ENGINEERS, primary=True)

    def facts(self) -> Iterable[tuple[object, object]]:
        yield _("Pack"), with_version(say(self.pack.cite), self.pack.version)
        yield _("Status"), STATUS_NAMES[self.pack.status]
        yield _("Rules"), len(self.pack.rules)
        yield _("Not read in the standard's text"), len(unconfirmed(self.pack))
        if self.pack.extends:
            yield _("Extends"), standard_name(self.pack.standard)

    def context(self) -> dict[str, Any]:
        pack, known = self.pack, provisions(self.pack)
        size = Column(_("Rules"), lambda entry: len(entry.rules), number=True)
        tables = [
            Column(_("Table or clause"), lambda table: _number_of(table.key, pack)),
            Column(_("Name"), lambda table: Link(table.name, self.rules_url(table=table.key))),
            size,
        ]
        forms = [Column(_("Name"), lambda form: Link(form.name, self.rules_url(form=form.key))), size]
        in_order = sorted(pack.tables.values(), key=lambda t: (t.standard != pack.standard, _by_number(t.key)))
        sections = [
            {"heading": _("Tables and clauses"), "table": Table(tables, in_order)},
            {"heading": _("Inspection forms"), "table": Table(forms, pack.forms.values())},
        ]
        for lot in pack.lots.values():
            for dominant, group in ((True, _("Dominant items")), (False, _("General items"))):
                if items := [known[f"lots:{lot.key}/{item.key}"] for item in lot.items if item.dominant == dominant]:
                    sections.append(self.listed(f"{say(lot.name)} · {group}", items))
        plans = [plan for key, plan in known.items() if key.startswith(("sampling:", "specimens:"))]
        sections.append(self.listed(_("Sampling and specimens"), plans))
        notes = [pack.note, *(borrowing.note for borrowing in pack.borrows.values())]
        return {"sections": sections, "notes": [note for note in notes if note], "searched_pack": pack_id(pack)}


class Rules(PackPage):
    """The rules of one table or one form, or those that match a search."""

    def get_title(self) -> object:
        return say(self.pack.cite)

    def actions(self) -> Iterable[Action | None]:
        yield self.action(_("All tables"), self.url("standard", pack=pack_id(self.pack)))

    def context(self) -> dict[str, Any]:
        pack, known, asked = self.pack, provisions(self.pack), self.request.GET
        query = asked.get("q", "").strip()[:MAX_SEARCH_LENGTH]
        if table := pack.tables.get(asked.get("table", "")):
            heading = f"{table.number} {say(table.name)}"
            section = self.listed(heading, [known[rule.key] for rule in table.rules], say(table.note))
        elif form := pack.forms.get(asked.get("form", "")):
            section = self.listed(form.name, [known[key] for key in form.rules], say(form.note))
        elif "table" in asked or "form" in asked:
            raise Http404
        else:
            words = query.casefold()
            found = [p for p in known.values() if p.rule and words in f"{p.key} {p.name.zh} {p.name.en}".casefold()]
            section = self.listed(_("Rules"), found)
        return {"sections": [section], "searched_pack": pack_id(pack), "query": query}
