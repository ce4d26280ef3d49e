"""Reading a sheet's entries as programs and tablets send them."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from inspections.core.errors import Refusal
from inspections.core.wording import say
from inspections.register.design_values import MAX_PLACES
from inspections.sheets.services.sheets import MAX_ENTRIES
from tolerances.errors import InputError
from tolerances.judging import Entry
from tolerances.numbers import parse_decimal

_QUANTITIES = ("measured", "nominal", "deviation")
_TYPES = {"rule": str, "location": str, "point": int, "conforms": bool, "not_applicable": str, "note": str}
_TYPES |= {"extreme": str, "together": bool}
# The same few values make up most of a day's readings.
_parse_text = lru_cache(maxsize=4096)(parse_decimal)


def read_entries(data: object) -> list[Entry]:
    if not isinstance(data, list) or len(data) > MAX_ENTRIES:
        raise Refusal(_("Give a list of at most %(count)s entries.") % {"count": MAX_ENTRIES}, field="entries")
    return [_read(item, index) for index, item in enumerate(data)]


def _read(item: object, index: int) -> Entry:
    if not isinstance(item, dict) or not item.get("rule"):
        raise Refusal(_("An entry must name its rule."), field=f"entries[{index}].rule")
    values: dict[str, Any] = {}
    for name, value in item.items():
        try:
            if type(value) is _TYPES.get(name):
                values[name] = value
            elif value is None:
                continue
            elif name in _QUANTITIES:
                values[name] = _quantity(value)
            elif name == "raw" and isinstance(value, list) and len(value) <= 2:
                values[name] = tuple(map(_quantity, value))
            elif name == "among" and _is_places(value):
                values[name] = tuple(dict.fromkeys(value))
            else:
                raise Refusal(
                    _("An entry has no such field, or not of this type."), field=f"entries[{index}].{name[:40]}"
                )
        except InputError as error:
            raise Refusal(say(error.text), field=f"entries[{index}].{name}") from error
    return Entry(**values)


def _is_places(value: object) -> bool:
    return isinstance(value, list) and len(value) <= MAX_PLACES and all(isinstance(one, str) for one in value)


def _quantity(value: object) -> Decimal:
    return _parse_text(value) if isinstance(value, str) and len(value) < 30 else parse_decimal(value)
