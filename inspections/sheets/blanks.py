"""The blank sheet that a subject is given today."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.core import canonical
from inspections.core.errors import Refusal
from inspections.core.models import Inspectable, Scope
from inspections.register.queries import overrides_of, pack_of
from inspections.sheets.models import StoredBlank
from tolerances.blank import blank_sheet
from tolerances.format.schema import Form
from tolerances.lines import Blank
from tolerances.overrides import Override
from tolerances.pack import Pack
from tolerances.registry import standard_keys

_MAX_REMEMBERED = 4000
# Every piece of a type has the same blank, and working one out takes milliseconds.
_remembered: dict[tuple[object, ...], Blank | None] = {}
_texts: dict[int, tuple[Blank, str, str]] = {}


@dataclass
class Limits:
    """A scope's pack and its own limits, read once. Keep one for a request or a batch, no longer."""

    scope: Scope
    standard: str = ""
    version: int | None = None
    _of_others: dict[UUID, "Limits"] = field(default_factory=dict)

    @cached_property
    def pack(self) -> Pack:
        return pack_of(self.scope, self.standard, self.version)

    @cached_property
    def overrides(self) -> tuple[Override, ...]:
        return tuple(overrides_of(self.scope))

    @cached_property
    def _overrides_key(self) -> str:
        """Confirmed tables bring hundreds, which would otherwise be compared at every look-up."""
        return hashlib.sha256(repr(self.overrides).encode()).hexdigest()

    def of_owner(self, subject: Inspectable) -> "Limits":
        """The limits of the scope that owns a subject: a factory's pieces follow their projects."""
        if subject.scope_id == self.scope.pk:
            return self
        if subject.scope_id not in self._of_others:
            self._of_others[subject.scope_id] = Limits(subject.scope)
        return self._of_others[subject.scope_id]

    def forms(self, subject: Inspectable) -> list[Form]:
        """The subject's form at each stage that has one, in the pack's order."""
        kind, of = subject.facts().kind, subject.subject_kind
        stages = dict.fromkeys(form.stage for form in self.pack.forms.values() if form.subject == of)
        return [form for stage in stages if (form := self.pack.form_for(of, stage, kind))]

    def blank(self, subject: Inspectable, stage: str) -> Blank | None:
        """None when the pack has no form for this kind of subject at this stage: it is then "not checked"."""
        key = (self.pack.digest, subject.subject_kind, stage, subject.likeness(), self._overrides_key)
        with suppress(KeyError):
            return _remembered[key]
        facts = subject.facts()
        form = self.pack.form_for(subject.subject_kind, stage, facts.kind)
        if len(_remembered) >= _MAX_REMEMBERED:
            _remembered.clear()
        blank = _remembered[key] = blank_sheet(self.pack, form, facts, self.overrides) if form else None
        return blank

    def require_blank(self, subject: Inspectable, stage: str) -> Blank:
        if blank := self.blank(subject, stage):
            return blank
        raise Refusal(
            _("%(standard)s has no form for %(subject)s at the stage “%(stage)s”.")
            % {"standard": self.pack.key, "subject": subject, "stage": stage[:60]},
            field="stage",
            code="no_form",
        )


def limits_for(subject: Inspectable, standard: str = "") -> Limits:
    """The owner's limits, or those of another standard: a factory's mould answers to each project's.

    `standard` is a key, or `key@version`, as for a lot that was opened before its project moved on.
    """
    scope = subject.scope
    key, _at, number = standard.partition("@")
    version = int(number[:4]) if number.isdecimal() else None
    if key in ("", scope.standard) and version in (None, scope.standard_version):
        return Limits(scope)
    customer = Scope.objects.filter(pk__in=scope.supplies.values("scope"), standard=key).first()
    version = version or (customer.standard_version if customer else None)
    # A company's pack is loaded in the project that uses it.
    return Limits(customer if customer and key not in standard_keys() else scope, key, version)


def text_and_digest(blank: Blank) -> tuple[str, str]:
    # Keyed by identity, which holding the blank keeps unique: hashing its lines would cost as much as the text.
    if (known := _texts.get(id(blank))) is None:
        if len(_texts) >= _MAX_REMEMBERED:
            _texts.clear()
        text = canonical.to_json(blank.to_json())
        known = _texts[id(blank)] = (blank, text, hashlib.sha256(text.encode()).hexdigest())
    return known[1:]


def store(*blanks: Blank) -> None:
    """Keep blanks for ever, each under its digest."""
    texts = {digest: text for text, digest in map(text_and_digest, blanks)}
    if new := texts.keys() - set(StoredBlank.objects.filter(pk__in=texts).values_list("pk", flat=True)):
        StoredBlank.objects.bulk_create([StoredBlank(digest, texts[digest]) for digest in new], ignore_conflicts=True)
