"""Whether a document still stands, whichever edition of its form it was signed on.

It falls when its facts change, or when something stands against it that did not when it was signed. A later release,
or a change of standard, may ask for more than was asked then: of what that finds, only a failure or a hold withdraws
it, and the rest is a note.
"""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib import metadata
from typing import Any
from uuid import UUID

from django.core.exceptions import ObjectDoesNotExist
from django.db.models import Model
from django.utils import translation

from inspections.core import canonical
from inspections.core.attachments import attachments_of
from inspections.core.errors import REFUSALS, Blocker, as_refusal
from inspections.core.models import LedgerEntry, Scope
from inspections.core.reading import one_reading
from inspections.core.wording import both, say
from inspections.documents import facts
from inspections.documents.blocks import joined
from inspections.documents.kind import Kind, kinds
from inspections.documents.models import Document, Facts
from inspections.register.models import Piece, Storey
from tolerances.text import Text

# How many causes of each sort are spelled out.
MOST_CAUSES = 8
CHANGED = "changed"
_LONGEST_VALUE = 40
_ADDED = Text("编制后新增了记录：{record}", "Added since it was drawn up: {record}")
_REMOVED = Text("编制后删除了记录：{record}", "Removed since it was drawn up: {record}")
_ALTERED = Text("编制后记录有变更：{record}（{fields}）", "Changed since it was drawn up: {record} ({fields})")
_SCAN = Text("签字扫描件已撤回。", "Its signed scan was withdrawn.")
_MORE = Text("另有 {count} 项。", "And {count} more.")
_READINGS = Text("读数", "readings")


@dataclass(frozen=True)
class Cause:
    """One reason for a withdrawal. `sort` is "changed", or the weight of what stands against the document."""

    sort: str
    text: Text
    url: str = ""

    @property
    def message(self) -> str:
        return say(self.text)

    def as_json(self) -> dict[str, str]:
        return {"sort": self.sort, "url": self.url, **self.text.as_json()}

    @classmethod
    def from_json(cls, stored: dict[str, str]) -> "Cause":
        return cls(stored["sort"], Text(stored["zh"], stored["en"]), stored["url"])


@dataclass(frozen=True)
class Comparison:
    """A document beside the records. It stands if there are no `causes`, whatever it is `lacking`."""

    causes: list[Cause]
    lacking: list[Blocker] = field(default_factory=list)
    stated: facts.Statement = field(default_factory=dict)


def rules_of(kind: Kind) -> str:
    """The release and the edition, with which every name of demands begins."""
    return f"{release()}/{kind.edition}/"


def demands_on(kind: Kind, *scope_ids: UUID | None) -> str:
    """Names the demands in force. Under the same ones, only a change to the records can bring a new blocker."""
    scopes = Scope.objects.filter(pk__in=[pk for pk in scope_ids if pk]).order_by("pk")
    return rules_of(kind) + canonical.digest(list(scopes.values_list("standard", "standard_version")))[:12]


def is_checked(document: Document) -> bool:
    return document.checked_under == demands_on(kinds()[document.kind], document.scope_id, document.project_id)


def predates_upgrade(document: Document) -> bool:
    return not document.checked_under.startswith(rules_of(kinds()[document.kind]))


def keys_of(blockers: Iterable[Blocker]) -> list[str]:
    """What tells blockers apart without their words."""
    return [canonical.digest([blocker.record, blocker.key])[:16] for blocker in blockers]


def compare(document: Document) -> Comparison:
    kind = kinds()[document.kind]
    record = kind.model._default_manager.filter(pk=document.record_id).first()
    if record is None:
        return Comparison([Cause(CHANGED, _REMOVED.format(record=document.about))])
    try:
        with one_reading():
            return _compare(document, kind, record)
    except ObjectDoesNotExist:
        return Comparison([Cause(CHANGED, _REMOVED.format(record=document.about))])
    except REFUSALS as error:
        words = getattr(error, "text", None) or both(as_refusal(error).message)
        return Comparison([Cause(CHANGED, words)])


def _compare(document: Document, kind: Kind, record: Any) -> Comparison:
    opened = LedgerEntry.objects.filter(record_id=document.pk).order_by("id").values_list("pk", flat=True)[:1].get()
    parts = list(kind.facts(record))
    if kept := Facts.objects.filter(document=document).first():
        then, now = json.loads(kept.text), facts.statement_of(parts)
    else:
        now = facts.statement_of([*parts, *_once_there(document, record)])
        then = facts.as_it_stood(now, opened)
    changes = facts.changes(then, now, opened)
    blockers = kind.against(record)
    causes = [*_objections(document, blockers, lambda: kind.against(record)), *_changes(changes)]
    if document.scans and attachments_of(document).filter(pk__in=document.scans).count() < len(document.scans):
        causes.append(Cause(CHANGED, _SCAN))
    return Comparison(causes, [] if causes else blockers, then)


def _once_there(document: Document, record: Model) -> Iterator[facts.Stated]:
    """For a storey's document that stored no facts: the pieces that it was about, which may since have left."""
    if isinstance(record, Storey):
        pieces = list(Piece.objects.filter(pk__in=document.subjects.values("pk")).select_related("position"))
        yield facts.stated("places", [*pieces, *(piece.position for piece in pieces)], "position", "storey")


def _new(document: Document, blockers: list[Blocker]) -> list[Blocker]:
    blockers = [one for one in blockers if one.withdraws]
    excess = Counter(keys_of(one for one in blockers if not one.contradicts)) - Counter(document.lacking)
    new = excess if excess and is_checked(document) else Counter()
    return [one for one, key in zip(blockers, keys_of(blockers), strict=True) if one.contradicts or key in new]


def _objections(document: Document, blockers: list[Blocker], ask: Callable[[], list[Blocker]]) -> list[Cause]:
    if not (found := _new(document, blockers)):
        return []
    language = translation.get_language()
    texts = in_both(lambda: found if translation.get_language() == language else _new(document, ask()))
    causes = [Cause(str(one.weight), text, one.url) for one, text in zip(found, texts, strict=False)]
    return _shortened(causes, len(found), str(found[-1].weight))


def _changes(changes: list[facts.Change]) -> list[Cause]:
    shown = changes[:MOST_CAUSES]
    causes = [Cause(CHANGED, _change(one), getattr(one.record, "get_absolute_url", str)()) for one in shown]
    return _shortened(causes, len(changes), CHANGED)


def _shortened(causes: list[Cause], count: int, sort: str) -> list[Cause]:
    more = count - len(shown := causes[:MOST_CAUSES])
    return [*shown, Cause(sort, _MORE.format(count=more))] if more else shown


def _change(change: facts.Change) -> Text:
    what = both(change.model._meta.verbose_name)
    if change.record is None:
        return _REMOVED.format(record=what)
    name = both(change.record)
    name = name if what.en.lower() in name.en.lower() else joined([what, name], " ", " ")
    if change.before is None:
        return _ADDED.format(record=name)
    return _ALTERED.format(record=name, fields=joined(_field(change, column) for column in change.fields))


def _field(change: facts.Change, column: str) -> Text:
    named: Any = next((one for one in change.model._meta.concrete_fields if one.attname == column), None)
    if named is None:
        return _READINGS
    values = [(change.before or {})[column], change.after[column]]
    if named.is_relation or any(
        isinstance(one, bool | dict | list) or len(str(one)) > _LONGEST_VALUE for one in values
    ):
        return both(named.verbose_name)
    labels = dict(named.flatchoices)
    shown = ["—" if one in (None, "") else both(labels.get(one, one)) for one in values]
    return joined([both(named.verbose_name), joined(shown, " → ", " → ")], "：", ": ")


def in_both(ask: Callable[[], Iterable[Blocker]]) -> list[Text]:
    """The words of some blockers in both languages, for a form or a stored reason."""
    with translation.override("zh-hans"):
        chinese = [blocker.message for blocker in ask()]
    with translation.override("en"):
        english = [blocker.message for blocker in ask()] if chinese else []
    return [Text(zh, en) for zh, en in zip(chinese, english, strict=False)]


@cache
def release() -> str:
    try:
        return metadata.version("precast-qa")
    except metadata.PackageNotFoundError:
        return "source"
