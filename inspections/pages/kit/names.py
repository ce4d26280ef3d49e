"""What people call the things that the code knows by a key."""

from django.utils.translation import gettext as _

from inspections.core.wording import say
from tolerances import registry


def standard_name(key: str, version: int | None = None) -> str:
    """A company's own pack goes by the key that the company gave it."""
    name = say(registry.load_pack(key, version).cite) if key in registry.standard_keys() else key
    return with_version(name, version) if version else name


def with_version(name: str, version: int) -> str:
    return _("%(name)s · rules version %(version)s") % {"name": name, "version": version}
