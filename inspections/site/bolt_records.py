"""Reading nodes' records in force, oldest first. A storey has over a thousand."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar
from uuid import UUID

from inspections.core.reading import each_once
from inspections.register.models import Instrument
from inspections.site.models import Node, NodeCount, Tightening, TorqueCheck, WrenchCheck
from inspections.site.models.field_record import IN_FORCE

R = TypeVar("R", Tightening, TorqueCheck, NodeCount)
OfNode = tuple[list[Tightening], list[TorqueCheck], list[NodeCount]]


def records_of(nodes: Mapping[UUID, Node]) -> dict[UUID, OfNode]:
    """For each of these nodes, which are given by id."""
    found = each_once(_read, nodes)
    for pk, (tightenings, checks, counts) in found.items():
        for record in (*tightenings, *checks, *counts):
            record._state.fields_cache["node"] = nodes[pk]
    return found


def _read(node_ids: list[UUID]) -> dict[UUID, OfNode]:
    tightenings = list(Tightening.objects.filter(IN_FORCE, node__in=node_ids))
    checks = list(TorqueCheck.objects.filter(IN_FORCE, node__in=node_ids))
    _attach([*tightenings, *checks], "wrench", _wrenches)
    _attach(tightenings, "wrench_check", _wrench_checks)
    tightened, checked = _by_node(tightenings), _by_node(checks)
    counted = _by_node(NodeCount.objects.filter(IN_FORCE, node__in=node_ids))
    return {pk: (tightened[pk], checked[pk], counted[pk]) for pk in node_ids}


def _by_node(records: Iterable[R]) -> dict[UUID, list[R]]:
    found = defaultdict(list)
    for record in records:
        found[record.node_id].append(record)
    return found


def _attach(records: Sequence[Any], name: str, read: Callable[[list[UUID]], Mapping[UUID, object]]) -> None:
    """They share a few wrenches, and `prefetch_related` does much work for each record."""
    ids = [getattr(record, f"{name}_id") for record in records]
    found = each_once(read, set(ids) - {None})
    for record, pk in zip(records, ids, strict=True):
        record._state.fields_cache[name] = found[pk] if pk else None


def _wrenches(ids: list[UUID]) -> dict[UUID, Instrument]:
    return {one.pk: one for one in Instrument.objects.filter(pk__in=ids).prefetch_related("calibrations")}


def _wrench_checks(ids: list[UUID]) -> dict[UUID, WrenchCheck]:
    return {one.pk: one for one in WrenchCheck.objects.filter(pk__in=ids)}
