"""List the standards or one standard's rules, or check a company's pack; needs no database."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING

from qa.cli.support import language
from qa.errors import CommandError
from tolerances.text import Text

if TYPE_CHECKING:
    from tolerances.design.rules import Check
    from tolerances.format.rules import Rule
    from tolerances.pack import Pack

_SUMMARY = Text(
    "第 {version} 版，{status}；{rules} 条规则，{forms} 张检查表",
    "version {version}, {status}; {rules} rules, {forms} forms",
)
_LATER = Text("{summary}；最新版为 {name}", "{summary}; the newest is {name}")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    chosen = parser.add_mutually_exclusive_group()
    chosen.add_argument(
        "standard", nargs="?", help="a standard's key, such as cecs-dry; for a later version, cecs-dry@2"
    )
    chosen.add_argument("--check", metavar="FILE", type=Path, help="read a company's pack and list its rules")
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> None:
    from tolerances.listing import design_json, pack_json, provision_json, rule_json
    from tolerances.provisions import provisions
    from tolerances.registry import standards

    if not (arguments.check or arguments.standard):
        if arguments.json:
            _print_json({"standards": [pack_json(pack) for pack in standards()]})
        else:
            print("\n".join(_heading(pack) for pack in standards()))
        return
    pack = _company_pack(arguments.check) if arguments.check else _built_in(arguments.standard)
    if arguments.json:
        rules = [rule_json(rule) for rule in pack.rules.values()]
        plans = [provision_json(plan) for plan in provisions(pack).values() if plan.is_plan]
        _print_json(pack_json(pack) | {"rules": rules, "plans": plans, "design": design_json(pack)})
    else:
        _print_rules(pack)


def _built_in(name: str) -> "Pack":
    from tolerances.registry import load_pack

    key, _at, version = name.partition("@")
    return load_pack(key, int(version[:4])) if version.isdecimal() else load_pack(name)


def _company_pack(file: Path) -> "Pack":
    from tolerances.format.source import MAX_BYTES, PackError
    from tolerances.registry import parse_pack

    with file.open("rb") as stream:
        content = stream.read(MAX_BYTES + 1)
    try:
        return parse_pack(content, str(file))
    except PackError as error:
        raise CommandError(error.text.pick(language())) from None


def _print_json(data: object) -> None:
    print(json.dumps(data, ensure_ascii=False, indent=2))


def _heading(pack: "Pack") -> str:
    from tolerances.listing import STATUS_NAMES
    from tolerances.registry import versions

    status = STATUS_NAMES[pack.status]
    summary = _SUMMARY.format(version=pack.version, status=status, rules=len(pack.rules), forms=len(pack.forms))
    if pack.status != "company" and (newest := versions(pack.key)[-1]) > pack.version:
        summary = _LATER.format(summary=summary, name=f"{pack.key}@{newest}")
    return f"{pack.key:<16} {pack.name.pick(language())}\n{'':<16} {summary.pick(language()).lower()}"


def _print_rules(pack: "Pack") -> None:
    from tolerances.design.loading import design_rules
    from tolerances.listing import allowed

    spoken = language()
    print(_heading(pack))
    for table in pack.tables.values():
        print(f"\n{table.key}  {table.name.pick(spoken)}")
        for rule in table.rules:
            _print_rule(rule, f"{allowed(rule)} {rule.unit}".strip(), spoken)
    for topic in design_rules(pack).topics.values():
        print(f"\ndesign:{topic.key}  {topic.name.pick(spoken)}")
        for check in topic.checks:
            _print_rule(check, str(check.test or ""), spoken)


def _print_rule(rule: "Rule | Check", limits: str, spoken: str) -> None:
    from tolerances.listing import FORCE_NAMES

    source = f"[{rule.clause}, {FORCE_NAMES[rule.force].pick(spoken)}, {rule.provenance}]"
    print(f"  {rule.key.rpartition('/')[2]:<24}", "  ".join(filter(None, (rule.name.pick(spoken), limits, source))))
