"""Every page in the URL table, filled in with the records of the benchmark's timed storey."""

from tests.benchmarks.project import engineer, timed_storey

# Pages that are asked for again with a query, or with a form that writes nothing.
QUERIES = {"search": {"q": "A-2F-Q2"}, "yield-sheets": {"failed": 1}}


def _records(route, storey):
    """The newest are the timed storey's. A kind of record that the project lacks comes from the demo."""
    from django.db.models import QuerySet

    from inspections.acceptance.models import AcceptanceLot
    from inspections.core.models import Subject
    from inspections.register.models import Building, Piece, Storey

    wall = Piece.objects.get(code="A-2F-Q20")
    chosen = {
        Storey: [storey],
        Building: [storey.building],
        Piece: [wall],
        AcceptanceLot: list(storey.lots.order_by("kind")),
        Subject: [Subject.objects.get(pk=wall.pk)],
    }
    if route.name.startswith(("trace", "labels")):
        return [Subject.objects.get(pk=wall.casting.batch_id)]
    if route.model in chosen:
        return chosen[route.model]
    among = getattr(route.view_class, "queryset", None)
    every = (among if isinstance(among, QuerySet) else route.model._default_manager).all()
    every = every.order_by("-created_at" if hasattr(route.model, "created_at") else "pk")
    own = every.visible_to(engineer()).first() if hasattr(every, "visible_to") else None
    return [own or every.first()]


def pages():
    """(name, address, form). The form is None for a GET."""
    from django.urls import reverse

    from tests.support.routes import routes
    from tests.test_access import words_for_addresses

    storey, words = timed_storey(), words_for_addresses()
    for route in routes():
        if route.is_api or not (route.view_class is None or hasattr(route.view_class, "get")):
            continue
        given = {name: words[name] for name in route.arguments if name in words}
        if "scope" in route.arguments:
            only = getattr(route.view_class, "only", "")
            scopes = {"factory": ["BENCH-F"], "project": ["BENCH"]}.get(only, ["BENCH", "BENCH-F"])
            variants = {"" if len(scopes) == 1 or code == "BENCH" else "factory": {"scope": code} for code in scopes}
        elif "pk" in route.arguments:
            records = _records(route, storey)
            variants = {one.kind if len(records) > 1 else "": {"pk": one.pk} for one in records}
        else:
            variants = {"": {}}
        for variant, values in variants.items():
            address = reverse(route.name, kwargs=given | values, query=QUERIES.get(route.name))
            yield f"{route.name} {variant}".strip(), address, None
    yield "dossier check", reverse("exports", args=["BENCH"]), {"kind": "check", "storey": str(storey.pk)}
