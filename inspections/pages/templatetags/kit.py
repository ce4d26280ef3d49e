from decimal import Decimal

from django import template

from inspections.pages.kit import adding, cells
from tolerances.numbers import plain

register = template.Library()
register.filter("cell", cells.cell)
register.filter("adder_link", adding.adder_link)


@register.filter
def words(value: object) -> str:
    """A number, time or two-language text as plain words."""
    return "" if value is None else cells.words(value)


@register.filter
def verdict(value: str) -> str:
    return cells.badge(value).__html__()


@register.filter
def signed(value: Decimal | None) -> str:
    return "" if value is None else f"+{plain(value)}" if value > 0 else plain(value).replace("-", "−")
