import json
from typing import Any

from django.apps import apps
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.core import ledger
from inspections.core.models import ConflictingWrite, LedgerEntry
from inspections.pages.home.acts import act_in_words
from inspections.pages.kit import Action, Column, ListPage, Page, fields


def _record_kind(entry: LedgerEntry) -> object:
    part_of = {"documents.content": "documents.document", "documents.facts": "documents.document"}
    name = apps.get_model(part_of.get(entry.record_type, entry.record_type))._meta.verbose_name
    # A table that only links others has no name for people, and Django's own is English.
    return None if isinstance(name, str) else name


def _record_name(entry: LedgerEntry) -> object:
    content = entry.snapshot or {}
    return next((content[name] for name in ("code", "mark", "name", "number", "username") if content.get(name)), None)


class Ledger(ListPage):
    title = _("Ledger")
    intro = _("Every write, in order. Each entry's hash covers the one before, so a later change shows.")
    search = ["action", "by__username"]
    ordering = ["-number"]
    columns = [
        Column(_("No."), "number", number=True),
        Column(_("Time"), "at"),
        Column(_("Person"), "by"),
        Column(_("Kind of record"), _record_kind),
        Column(_("Code"), _record_name),
        Column(_("Act"), lambda entry: act_in_words(entry.action)),
        Column(_("Note"), "note"),
        Column(_("Hash"), lambda entry: entry.hash[:12]),
    ]

    def queryset(self) -> QuerySet[LedgerEntry]:
        return LedgerEntry.objects.filter(scope=self.scope).select_related("by")

    def actions(self) -> list[Action]:
        return [Action(_("Conflicting writes"), self.url("conflicts"))]

    def facts(self) -> list[tuple[object, object]]:
        head = ledger.head(self.scope)
        return [(_("Entries"), head.number), (_("Head"), head.hash)]


class Conflicts(ListPage):
    model = ConflictingWrite
    title = _("Conflicting writes")
    intro = _("Content that arrived under an id already used for other content. It is kept here, and has no effect.")
    section = "ledger"
    related = ["created_by"]
    empty = _("There are none.")
    columns = [Column(_("Time"), "created_at", link=True), Column(_("Person"), "created_by")]


class ConflictPage(Page):
    model = ConflictingWrite
    template_name = "home/conflict.html"
    title = _("Conflicting writes")
    section = "ledger"

    def facts(self) -> list[tuple[object, object]]:
        receipt = self.record.receipt
        first = apps.get_model(receipt.record_type)._default_manager.filter(pk=receipt.record_id).first()
        return [*fields(self.record, "created_at", "created_by"), (_("The version that stands"), first)]

    def context(self) -> dict[str, Any]:
        return {"content": json.dumps(json.loads(self.record.content), ensure_ascii=False, indent=2)}
