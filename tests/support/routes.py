"""Every route of the site, filled in with the demo's records, and a plausible body for each write of the API."""

import inspect
import uuid
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone
from rest_framework import serializers

from api.kit.fields import Quantity, ScopeCode, Username
from api.kit.serializers import Write
from api.sheets import Entries
from inspections.core.models import Subject
from inspections.register.models import Piece

WORDS = {"stage": "finished"}


@dataclass
class Route:
    name: str
    view: Any
    arguments: list[str]

    @property
    def view_class(self):
        return getattr(self.view, "view_class", getattr(self.view, "cls", None))

    @property
    def model(self):
        queryset = getattr(self.view_class, "queryset", None)
        return getattr(queryset, "model", None) or getattr(self.view_class, "model", None)

    @property
    def is_api(self):
        return self.name.startswith("api:")

    def writes(self):
        """(method, Write class or None) for each method that changes something."""
        if actions := getattr(self.view, "actions", None):
            handlers = {m: getattr(self.view_class, name) for m, name in actions.items() if m not in ("get", "head")}
            return [(method, _write_of(handler)) for method, handler in handlers.items()]
        return [("post", None)] if hasattr(self.view_class, "post") else []


def _write_of(handler):
    found = inspect.getclosurevars(inspect.unwrap(handler)).nonlocals.get("write")
    return found if isinstance(found, type) and issubclass(found, Write) else None


def routes(patterns=None, namespace=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else namespace)
        else:
            assert pattern.name, f"{pattern.pattern} has no name"
            yield Route(namespace + pattern.name, pattern.callback, list(pattern.pattern.regex.groupindex))


def record_of(model, demo, among=None):
    records = (among if isinstance(among, QuerySet) and among.exists() else model._default_manager).all()
    if model is Subject:
        return Subject.objects.get(pk=record_of(Piece, demo).pk)
    if hasattr(records, "visible_to"):
        records = records.visible_to(demo.people["demo-admin"])
    return records.order_by("-created_at" if hasattr(model, "created_at") else "pk").first()


def address(route, demo, words):
    """None when the demo has no record for the route."""
    values = {}
    for name in route.arguments:
        if name == "scope":
            values[name] = "DEMO-F" if getattr(route.view_class, "only", "") == "factory" else "DEMO"
        elif (route.name, name) in words or name in words:
            values[name] = words.get((route.name, name), words.get(name))
        elif route.model and (record := record_of(route.model, demo, getattr(route.view_class, "queryset", None))):
            values[name] = getattr(record, name)
        else:
            return None
    return reverse(route.name, kwargs=values)


def plausible(write, demo):
    """A body that passes the serializer's own checks, so that the request reaches the service and its role check."""
    if write is None:
        return {}
    fields = write(context={"by": demo.people["demo-admin"]}).fields
    return {name: _value(field, demo) for name, field in fields.items() if field.required and not field.read_only}


def _value(field, demo):
    if isinstance(field, Entries):
        return [{"rule": "cecs-dry/7.5.2/width", "deviation": "0"}]
    if isinstance(field, ScopeCode):
        return "DEMO-F" if field.field_name == "factory" else "DEMO"
    if isinstance(field, Username):
        return "viewer"
    if isinstance(field, serializers.RelatedField):
        return str(getattr(record_of(field.queryset.model, demo), "pk", uuid.uuid4()))
    if isinstance(field, serializers.ManyRelatedField):
        return [_value(field.child_relation, demo)]
    if isinstance(field, serializers.ListField | serializers.ListSerializer):
        return [_value(field.child, demo)] * (getattr(field, "min_length", None) or 1)
    if isinstance(field, serializers.Serializer):
        return {name: _value(child, demo) for name, child in field.fields.items() if child.required}
    if isinstance(field, serializers.ChoiceField):
        return next(iter(field.choices))
    simple = {
        Quantity: "1",
        serializers.IntegerField: 1,
        serializers.BooleanField: True,
        serializers.DateTimeField: timezone.now().isoformat(),
        serializers.DateField: demo.day(0).isoformat(),
        serializers.UUIDField: str(uuid.uuid4()),
        serializers.DictField: {},
        serializers.JSONField: {},
    }
    return next((value for kind, value in simple.items() if isinstance(field, kind)), WORDS.get(field.field_name, "X1"))
