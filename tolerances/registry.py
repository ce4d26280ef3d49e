"""Finds the built-in packs, and reads a company's own."""

from functools import cache, lru_cache
from pathlib import Path

from tolerances.errors import InputError
from tolerances.format import cost
from tolerances.format.fields import validated
from tolerances.format.linking import link
from tolerances.format.schema import Sampling, Vocabulary
from tolerances.format.source import Source, read_source
from tolerances.format.unit import Unit
from tolerances.pack import Pack
from tolerances.text import Text

PACKS = Path(__file__).with_name("packs")
# Large and seldom needed, so the design review reads it for itself.
DESIGN_FILE = "design.yaml"
# Fallback rules that the standards borrow. No project is pinned to one of these.
NATIONAL = ("gb50204", "gb50205")
# The one that a project can choose. It gathers several standards, so each of its rules cites its own.
NATIONAL_PACK = "gb-precast"

_NO_STANDARD = Text("没有标准“{key}”。可用：{known}。", "There is no standard “{key}”. The standards are {known}.")
_NO_VERSION = Text("{key} 没有第 {version} 版。", "{key} has no version {version}.")
_NO_PLAN = Text("没有抽样规则“{key}”。可用：{known}。", "There is no sampling rule “{key}”. The rules are {known}.")
_RESERVED = Text("“{key}”是内置规则包的名称。", "“{key}” is the key of a built-in pack.")
_COMPANY = Text("企业规则包的 status 应为 company。", "The status of a company's pack is “company”.")


@cache
def _versions() -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for file in sorted(PACKS.glob("*/*/pack.yaml")):
        found.setdefault(file.parent.parent.name, []).append(int(file.parent.name))
    return found


def standard_keys() -> list[str]:
    """The built-in standards that a project can choose."""
    return [key for key in _versions() if key not in NATIONAL]


def versions(key: str) -> list[int]:
    if key not in _versions():
        raise InputError(_NO_STANDARD.format(key=key[:60], known=", ".join(standard_keys())), field="standard")
    return sorted(_versions()[key])


def pack_folder(key: str, version: int) -> Path:
    if version not in versions(key):
        raise InputError(_NO_VERSION.format(key=key, version=version), field="version")
    return PACKS / key / str(version)


def load_pack(key: str, version: int | None = None) -> Pack:
    """A built-in pack. With no version named it is the first, so that a new one never changes a program's answers."""
    return _pack(key, versions(key)[0] if version is None else version)


def standards() -> list[Pack]:
    return [load_pack(key) for key in standard_keys()]


def latest(key: str) -> Pack:
    return load_pack(key, versions(key)[-1])


def design_file(key: str, version: int) -> Path | None:
    """A version with no design rules of its own keeps those of the version before it."""
    files = (pack_folder(key, one) / DESIGN_FILE for one in reversed(versions(key)) if one <= version)
    return next((file for file in files if file.exists()), None)


@lru_cache(maxsize=32)
def parse_pack(content: str | bytes, file: str = "pack.yaml") -> Pack:
    """A company's pack from the text of its one file. Raises PackError with the line and the cause."""
    return _company_pack(content, file, bounded=True)


@lru_cache(maxsize=32)
def stored_pack(content: str) -> Pack:
    """One that was accepted earlier. It opens whatever it costs, since records rest on it."""
    return _company_pack(content, "pack.yaml", bounded=False)


def _company_pack(content: str | bytes, file: str, *, bounded: bool) -> Pack:
    unit = Unit(read_source(content, file), _unit)
    if unit.key in _versions():
        raise unit.source.error(("key",), _RESERVED.format(key=unit.key))
    if unit.document.status != "company":
        raise unit.source.error(("status",), _COMPANY)
    if bounded:
        cost.check_rules(unit)
    pack = link(unit, _common())
    if bounded:
        cost.check_forms(pack)
    if bounded and pack.design:
        # Imported here because the design review stands on this module.
        from tolerances.design.loading import check_cost

        check_cost(pack)
    return pack


def sampling_plan(key: str) -> Sampling:
    """A built-in sampling plan by its full key, such as `gb50205/torque-nodes`."""
    standard = key.partition("/")[0]
    if standard in _versions() and key in load_pack(standard).sampling:
        return load_pack(standard).sampling[key]
    known = sorted({name for standard in _versions() for name in load_pack(standard).sampling})
    raise InputError(_NO_PLAN.format(key=key[:120], known=", ".join(known)), field="rule")


def _read(file: Path) -> Source:
    return read_source(file.read_bytes(), file.relative_to(PACKS).as_posix())


@cache
def _common() -> Vocabulary:
    return validated(Vocabulary, _read(PACKS / "common.yaml"))


@cache
def _unit(key: str, version: int) -> Unit:
    return Unit(_source(key, version), _unit)


@cache
def _source(key: str, version: int) -> Source:
    """A later version states only how it differs from the one before it."""
    first = ["pack.yaml", "tolerances.yaml"]
    files = (file for file in pack_folder(key, version).glob("*.yaml") if file.name != DESIGN_FILE)
    source = Source()
    for file in sorted(files, key=lambda file: (file.name not in first, file.name)):
        source.absorb(_read(file))
    return source if version == versions(key)[0] else _source(key, version - 1).revised_by(source)


@cache
def _pack(key: str, version: int) -> Pack:
    return link(_unit(key, version), _common())
