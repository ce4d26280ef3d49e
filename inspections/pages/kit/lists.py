from collections.abc import Sequence
from functools import reduce
from operator import or_
from typing import Any, ClassVar

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django_filters.filterset import FilterSet, filterset_factory

from inspections.pages.kit.forms import limit_choices
from inspections.pages.kit.page import Page
from inspections.pages.kit.picker import use_pickers
from inspections.pages.kit.tables import Column, Table

PAGE_SIZE = 50
MAX_PAGE = 100_000
MAX_SEARCH_LENGTH = 200


def one_page(page: Page, records: QuerySet[Any], size: int | None = None) -> tuple[list[Any], dict[str, int]]:
    """The rows that were asked for, and the values that `kit/paging.html` needs."""
    asked, size = page.request.GET.get("page", "")[:9], size or PAGE_SIZE
    number = min(max(int(asked), 1), MAX_PAGE) if asked.isdecimal() else 1
    rows = list(records[(number - 1) * size : number * size + 1])
    return rows[:size], {"number": number, "previous": number - 1, "next": number + 1 if len(rows) > size else 0}


class ListPage(Page):
    """The scope's records with search, filters and paging. It never counts them, so a long list costs no more."""

    template_name = "kit/list.html"
    columns: ClassVar[Sequence[Column]] = ()
    search: ClassVar[Sequence[str]] = ()
    # Field paths, or a FilterSet of one's own.
    filters: ClassVar[Any] = ()
    ordering: ClassVar[Sequence[str]] = ("-created_at",)
    empty: Any = _("Nothing here yet.")

    def queryset(self) -> QuerySet[Any]:
        records = self.model.objects
        records = records.in_scope(self.scope) if self.scope else records.visible_to(self.user)
        return records.select_related(*self.related) if self.related else records

    def get_columns(self) -> Sequence[Column]:
        return self.columns

    def prepare(self, rows: list[Any]) -> list[Any]:
        """Fetch in one go whatever the columns need for this page of rows."""
        return rows

    def context(self) -> dict[str, Any]:
        records = self.queryset().order_by(*self.ordering)
        query = self.request.GET.get("q", "").strip()[:MAX_SEARCH_LENGTH]
        if query and self.search:
            records = records.filter(reduce(or_, (Q(**{f"{path}__icontains": query}) for path in self.search)))
        filters = self._filter_set(records)
        if filters:
            records = filters.qs if filters.is_valid() else records.none()
        rows, paging = one_page(self, records)
        narrowed = any(self.request.GET.values())
        shown = self.prepare(rows)
        return {
            "table": Table(self.get_columns(), shown, _("Nothing matches.") if narrowed else self.empty),
            "query": query,
            "filter_form": filters.form if filters else None,
            "narrowed": narrowed,
            **paging,
        }

    def _filter_set(self, records: QuerySet[Any]) -> FilterSet | None:
        if not self.filters:
            return None
        declared = self.filters
        chosen = declared if isinstance(declared, type) else filterset_factory(records.model, fields=list(declared))
        filters = chosen(self.request.GET, records, request=self.request)
        limit_choices(filters.form, self.scope, self.user)
        use_pickers(filters.form, self.request.GET)
        for name, field in filters.form.fields.items():
            if "__" in name and not isinstance(declared, type):
                field.label = _last_field(records.model, name).verbose_name
        return filters


def _last_field(model: Any, path: str) -> Any:
    for name in path.split("__"):
        field = model._meta.get_field(name)
        model = field.related_model
    return field
