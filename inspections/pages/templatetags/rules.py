"""Wording for a sheet's lines and readings."""

from collections import Counter
from typing import Any

from django import template
from django.utils.translation import gettext as _

from inspections.core.wording import say
from inspections.pages.templatetags.kit import signed
from inspections.sheets.models import Reading
from tolerances.lines import Blank, Line, describe_limits
from tolerances.listing import PROVENANCE_NAMES
from tolerances.numbers import plain
from tolerances.text import Text

register = template.Library()


@register.filter
def citation(line: Line, own: Text | None = None) -> str:
    """The clause, and only what is unusual about it. The page names its `own` standard once, elsewhere."""
    clause = _("Clause %(number)s") % {"number": line.clause} if line.clause[:1].isdigit() else line.clause
    parts = [clause if line.cite == own else f"{say(line.cite)} {clause}".strip()]
    if line.force == "should":
        parts.append(_("Recommended, not required"))
    if line.provenance != "T" and not (line.basis and line.basis.kind in ("confirmed", "corrected")):
        parts.append(source(line.provenance))
    return " · ".join(filter(None, parts))


@register.filter
def main_standard(blank: Blank) -> Text | None:
    """The one that most of a form's lines come from."""
    return next((cite for cite, _count in Counter(line.cite for line in blank.lines).most_common(1)), None)


@register.filter
def source(provenance: str) -> str:
    return say(PROVENANCE_NAMES[provenance])


@register.filter
def measured_range(line: Line) -> str:
    """The limits as the tape shows them, which leaves no doubt about signs."""
    if line.nominal is None:
        return ""
    lower = -line.shown_upper if line.kind == "magnitude" and line.shown_upper is not None else line.shown_lower
    low, high = (None if end is None else line.nominal + end for end in (lower, line.shown_upper))
    return describe_limits("value", low, high)


@register.filter
def basis(line: Line) -> str:
    if line.basis is None:
        return ""
    own = describe_limits(line.kind, line.basis.lower, line.basis.upper)
    wording = {
        "confirmed": _("Confirmed by the project"),
        "corrected": _("Corrected against the book:"),
        "tightened": _("Tightened from %(limits)s") % {"limits": own},
        "loosened": _("Loosened from %(limits)s") % {"limits": own},
    }
    return f"{wording[line.basis.kind]} {line.basis.document}".strip()


@register.filter
def recorded(result: Any) -> str:
    if not result or result.deviation is None:
        return ""
    return signed(result.deviation) if result.line.kind == "signed" else plain(result.deviation)


@register.filter
def as_entered(reading: Reading, line: Line) -> str:
    if reading.deviation is None:
        return _("Conforms") if reading.conforms else _("Does not conform")
    if reading.raw or reading.measured is not None:
        return reading.raw.replace(" ", "/") if reading.measured is None else plain(reading.measured)
    return signed(reading.deviation) if line.kind == "signed" or reading.deviation < 0 else plain(reading.deviation)
