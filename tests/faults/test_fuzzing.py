"""Schemathesis sends every operation valid and invalid input, on a real server that holds the demo.

FUZZ_EXAMPLES=50 makes a longer run, and FUZZ_PATHS=lots limits it to the paths that contain a word.
"""

import os
from contextlib import suppress
from random import Random
from unittest import SkipTest

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

# One worker, so that the demo is built once.
pytestmark = [pytest.mark.fuzz, pytest.mark.xdist_group("fuzz")]

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "0"))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


def could_call_out(operation):
    """The server calls a digest's webhook and writes to the backup folder, so neither may be a generated one."""
    return operation.method != "get" and ("digest" in operation.path or "backups" in operation.path)


def prepare():
    """A person with every role, the API's description, and real values for each field that names a record."""
    from django.apps import apps

    from inspections.core.models import Role, Scope, User
    from inspections.core.services import add_member
    from inspections.core.tokens import issue_token
    from tests.compatibility.promises import describe_api

    usernames = list(User.objects.values_list("username", flat=True))
    fuzzer = User.objects.create(username="fuzzer", is_superuser=True)
    for scope in Scope.objects.all():
        for role in Role.values:
            add_member(scope, fuzzer, role, by=fuzzer)
    real = {"username": usernames, "stage": ["finished", "receiving", "installation"]}
    for model in apps.get_models():
        for field in (*model._meta.fields, *model._meta.many_to_many):
            if (target := field.related_model) and field.name not in real:
                key = "code" if issubclass(target, Scope) else "username" if target is User else "pk"
                # In a fixed order, so that every run tries the same records.
                rows = target._base_manager.order_by(
                    next((n for n in ("created_at", "code") if hasattr(target, n)), "pk")
                )
                real[field.name] = [str(value) for value in rows.values_list(key, flat=True)[:20]]
    return issue_token(fuzzer, "fuzzing")[1], describe_api(), real | {"project": ["DEMO"], "scope": ["DEMO", "DEMO-F"]}


class Realist:
    """Swaps made-up ids for real ones, which takes a request past "not found" and into the services."""

    def __init__(self, api, real):
        self.api, self.real, self.dice, self.listed = api, real, Random(0), {}

    def improve(self, case):
        for name in case.path_parameters or {}:
            if known := self._keys(case.path.partition("{")[0], name):
                case.path_parameters[name] = self.dice.choice(known)
        required = {parameter.name for parameter in case.operation.query if parameter.is_required}
        for values, names in ((case.body, self.real), (case.query, required)):
            for name, value in values.items() if isinstance(values, dict) else ():
                if name in names and self.real.get(name) and self.dice.random() < 0.9:
                    chosen = self.dice.choice(self.real[name])
                    values[name] = [chosen] if isinstance(value, list) else chosen

    def _keys(self, collection, name):
        if collection not in self.listed:
            answer = self.api.get(collection)
            found = answer.json() if answer.ok else []
            self.listed[collection] = found.get("results", []) if isinstance(found, dict) else found
        # The fuzzer must not revoke its own token or roles.
        rows = [row for row in self.listed[collection] if "fuzzer" not in (row.get("username"), row.get("user"))]
        return [row[name] for row in rows if name in row]


@pytest.mark.parametrize("mode", list(GenerationMode), ids=lambda mode: mode.value)
def test_no_server_error_and_no_answer_outside_the_schema(mode, make_site, demo_template):
    site = make_site(demo_template)
    token, description, real = site.call(prepare)
    api = site.start().api(token=token)
    realist, failures, succeeded = Realist(api, real), {}, set()
    operations = [each.ok() for each in schemathesis.openapi.from_dict(description).get_all_operations()]
    wanted = os.environ.get("FUZZ_PATHS", "")
    operations = [each for each in operations if wanted in each.path and not could_call_out(each)]

    def send(case):
        if mode == GenerationMode.POSITIVE or case.method.upper() != "GET":
            realist.improve(case)
        response = case.call(base_url=site.url, session=api, headers=dict(api.headers), timeout=60)
        if response.status_code < 300:
            succeeded.add(case.operation.label)
        try:
            case.validate_response(response, checks=CHECKS)
        except FailureGroup as group:
            problem = "; ".join(f"{each.title}: {each.message[:400]}" for each in group.exceptions)
            failures.setdefault(case.operation.label, f"{problem}\n  {case.query!a:.200} {case.body!a:.500}")

    quick = settings(
        max_examples=EXAMPLES or (3 if mode == GenerationMode.POSITIVE else 2),
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    # Reads go first, while the demo is as it was made.
    for operation in sorted(operations, key=lambda each: (each.method != "get", each.method == "delete")):
        # An operation with no input cannot be sent invalid input.
        with suppress(Unsatisfiable, SkipTest):
            quick(given(case=operation.as_strategy(generation_mode=mode))(lambda case: send(case)))()

    assert not failures, "\n".join(f"{label}: {problem}" for label, problem in failures.items())
    assert api.get("me/").ok
    if mode == GenerationMode.POSITIVE:
        assert len(succeeded) > len(operations) / 3, "too few requests got past the door for this to show anything"
    site.command("verify")
