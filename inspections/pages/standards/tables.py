"""How rules and the decisions on them are listed."""

from collections.abc import Iterable

from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from inspections.core.access import ENGINEERS
from inspections.core.models import Scope
from inspections.core.wording import say
from inspections.pages.kit import Badge, Column, Link, Page, Table
from inspections.pages.kit.cells import cell
from inspections.pages.kit.names import standard_name
from inspections.register.confirmed import confirmed
from inspections.register.models import Confirmation, RuleOverride
from inspections.register.queries import decisions
from tolerances.book import book_tables, table_key
from tolerances.format.rules import Rule
from tolerances.format.rules import Table as PackTable
from tolerances.lines import describe_limits
from tolerances.listing import FORCE_NAMES, PROVENANCE_NAMES
from tolerances.pack import Pack
from tolerances.provisions import Provision

_TONES = {"confirmed": "good", "tightened": "info", "loosened": "warn"}


def with_remark(value: object, remark: object) -> object:
    return format_html("{}<small>{}</small>", cell(value), cell(remark)) if remark else value


def decision_badge(decision: RuleOverride) -> Badge:
    return Badge(decision.get_decision_display(), _TONES.get(decision.decision, "plain"))


def own_limits(decision: RuleOverride) -> str:
    return describe_limits("value", decision.lower, decision.upper)


def provenance_badge(provision: Provision) -> Badge:
    return Badge(say(PROVENANCE_NAMES[provision.provenance]), "plain" if provision.provenance == "T" else "warn")


def is_pinned(pack: Pack, scope: Scope) -> bool:
    return (pack.key, pack.version) == (scope.standard, scope.standard_version)


def table_of(pack: Pack, rule: Rule) -> PackTable:
    return pack.tables[f"{rule.standard}/{rule.table}"]


def cited_as(provision: Provision) -> object:
    key, _space, clause = provision.source.partition(" ")
    return provision.cited or f"{standard_name(key)} {clause}"


def provision_table(page: Page, pack: Pack, rows: Iterable[Provision], empty: object) -> Table:
    """For the pack in force, each row also shows the scope's decision and leads to the next one."""
    in_force = is_pinned(pack, page.scope)
    decided = decisions(page.scope) if in_force else {}
    done = confirmed(page.scope, pack) if in_force else {}
    tables = book_tables(pack, design=page.scope.is_project) if in_force else {}

    def name(provision: Provision) -> object:
        rule = provision.rule
        return with_remark(provision.name, provision.note or (rule and rule.kind != "check" and rule.method))

    def source(provision: Provision) -> object:
        cited = with_remark(cited_as(provision), provision.rule and table_of(pack, provision.rule).name)
        return with_remark(cited, provision.provenance != "T" and provenance_badge(provision))

    def decision(provision: Provision) -> object:
        made, table = decided.get(provision.key), done.get(provision.key)
        if not made and isinstance(table, Confirmation):
            return with_remark(Badge(_("Confirmed"), "good"), f"{table.book} · {table.checked_by}")
        return made and with_remark(decision_badge(made), f"{own_limits(made)} {made.document}".strip())

    def decide(provision: Provision) -> object:
        is_left = provision.key not in decided and provision.key not in done
        table = table_key(provision.key)
        link = Link(_("Change"), page.url("ruleoverride-new", rule=provision.key))
        if provision.provenance != "T" and table in tables and (is_left or not provision.rule):
            whole = Link(_("Confirm") if is_left else _("Change"), page.url("table-confirm", table=table))
            return with_remark(whole, link if provision.rule else None)
        return link if provision.rule or provision.provenance != "T" else None

    columns = [
        Column(_("Item"), name),
        Column(_("Requirement"), "requirement"),
        Column(_("Force"), lambda provision: provision.force and FORCE_NAMES[provision.force]),
        Column(_("Source"), source),
    ]
    if in_force:
        columns.append(Column(pgettext("rule", "Decision"), decision))
        if page.may(*ENGINEERS):
            columns.append(Column("", decide, number=True))
    return Table(columns, rows, empty)
