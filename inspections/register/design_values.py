"""A piece type's stated values and features: checking their stored form, and turning it into the engine's facts.

values:   {"bar_projection": "120", "fair_faced": true}
features: {"plate": [{"name": "HJ1", "values": {}}], "opening": []}      a feature left out is "not stated"
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from tolerances.errors import InputError
from tolerances.facts import Place
from tolerances.numbers import parse_decimal, plain

MAX_VALUES = 100
MAX_FEATURES = 40
MAX_PLACES = 100
MAX_NAME = 60
_KEY = re.compile(r"[a-z][a-z0-9_-]{0,59}\Z")


def _is_name(name: object) -> bool:
    return isinstance(name, str) and 0 < len(name) <= MAX_NAME and name == name.strip() and name.isprintable()


def validate_names(names: Any) -> None:
    if not isinstance(names, list) or len(names) > MAX_PLACES or not all(map(_is_name, names)):
        raise ValidationError(
            _("Give at most %(count)s names, each of 1 to %(length)s characters.")
            % {"count": MAX_PLACES, "length": MAX_NAME}
        )
    if len(set(names)) < len(names):
        raise ValidationError(_("“%(name)s” is listed twice.") % {"name": max(names, key=names.count)})


def validate_values(values: Any) -> None:
    if not isinstance(values, dict) or len(values) > MAX_VALUES:
        raise ValidationError(_("Give at most %(count)s named values.") % {"count": MAX_VALUES})
    for key, value in values.items():
        if not _KEY.match(key) or not (isinstance(value, bool) or _is_name(value)):
            raise ValidationError(
                _("“%(name)s” needs a lower-case Latin name, and a value that is text, true or false.")
                % {"name": key[:MAX_NAME]}
            )


def validate_features(features: Any) -> None:
    if not isinstance(features, dict) or len(features) > MAX_FEATURES:
        raise ValidationError(_("Give at most %(count)s features.") % {"count": MAX_FEATURES})
    for key, places in features.items():
        if not (_KEY.match(key) and isinstance(places, list) and all(isinstance(place, dict) for place in places)):
            raise ValidationError(_("“%(name)s” must list its places, each with a name.") % {"name": key[:MAX_NAME]})
        validate_names([place.get("name") for place in places])
        for place in places:
            validate_values(place.get("values", {}))


def validate_footprint(footprint: Any) -> None:
    def is_point(point: Any) -> bool:
        return isinstance(point, list) and len(point) == 2 and all(type(at) is int and abs(at) < 10**12 for at in point)

    if not (
        isinstance(footprint, dict) and footprint.keys() == {"start", "end"} and all(map(is_point, footprint.values()))
    ):
        raise ValidationError(_("Give a start and an end, each as x and y in whole millimetres."))


def read_values(values: Mapping[str, str | bool]) -> dict[str, Decimal | str | bool]:
    return {name: _number_or_word(value) for name, value in values.items()}


def write_values(values: Mapping[str, object]) -> dict[str, str | bool]:
    return {
        name: value if isinstance(value, bool) else plain(value) if isinstance(value, Decimal) else str(value)
        for name, value in values.items()
    }


def read_features(features: Mapping[str, list[dict[str, Any]]]) -> dict[str, tuple[Place, ...]]:
    return {
        feature: tuple(Place(place["name"], read_values(place.get("values", {}))) for place in places)
        for feature, places in features.items()
    }


def write_features(features: Mapping[str, Mapping[str, Mapping[str, object]]]) -> dict[str, list[dict[str, Any]]]:
    """The stored form of {feature: {place: values}}. Places are a list because PostgreSQL reorders a JSON map."""
    return {
        feature: [{"name": name, "values": write_values(values)} for name, values in places.items()]
        for feature, places in features.items()
    }


# Every plate of every piece repeats a few words, and each costs a failed parse.
@lru_cache(maxsize=1000)
def _number_or_word(value: str | bool) -> Decimal | str | bool:
    if isinstance(value, bool):
        return value
    try:
        return parse_decimal(value)
    except InputError:
        return value
