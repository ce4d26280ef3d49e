"""Every page's address, and what a person with a phone would find wrong on one."""

import re
from importlib.resources import files
from pathlib import Path

from django.urls import reverse

from tests.support.routes import address, routes

PHONE = {"width": 390, "height": 844}
_MEASURE = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
# A key has small letters joined by one of . _ : / @ or -, as in `specimens.tested`, `method:cubes` and `cecs-dry`.
_KEY = re.compile(
    r"(?<![\w./-])[a-z][a-z0-9]+(?:[._:/@-][a-z0-9]+)+|\b(?:None|True|False)\b| · [TSU](?![\w/])|[(（][SU][)）]"
)
_ENGLISH = re.compile(r"(?<![\w-])[A-Za-z][a-z]{2,}(?![\w-])")
# What people type or are given, and formulas: user names, files, addresses.
_AS_TYPED = re.compile(
    r"\S*\.(?:pdf|xlsx?|csv|docx|zip|ifc|json|yaml|jpe?g|png|dxf|ods|tsv|ifczip|pfx)\b|https?://\S+|\b[0-9a-f-]{12,}\b|precast-qa.*|(?<!\w)/\w+/\S+|Asia/\w+"
)
_NAMES = {"Precast", "English", "Excel", "Word", "Chrome", "Edge", "Safari", "Android", "Windows", "Webhook"}
_SYMBOLS = {"min", "max", "floor", "Cpk", "fmin", "Mwu", "lsc", "kg/m"}
# Whoever scans a printed form's code may read either language, so its page has both.
IN_BOTH_LANGUAGES = {"document-status"}


def pages():
    """For `Site.call` on the demo: (name, template, address) of each route that is not the API's."""
    from inspections.core.models import User
    from inspections.pages.kit.plugins import declared
    from qa.demo.story import Demo
    from tests.test_access import add_what_the_demo_lacks, words_for_addresses

    demo = Demo({person.username: person for person in User.objects.all()})
    if not demo.people["demo-admin"].api_tokens.exists():
        add_what_the_demo_lacks(demo)
    words = words_for_addresses()
    found = [
        (route.name, getattr(route.view_class, "template_name", route.name), address(route, demo, words))
        for route in routes()
        if not route.is_api and (route.view_class is None or hasattr(route.view_class, "get"))
    ]
    of_both = [entry.url_name for entry in declared("MENU") if entry.scoped and not entry.only]
    return [page for page in found if page[2]] + [
        (f"{name}@factory", "", reverse(name, args=["DEMO-F"])) for name in of_both
    ]


def faults(page, typed=(), *, chinese=True):
    """`typed` are the words that the demo's people gave, such as their user names."""
    seen = page.evaluate(_MEASURE)
    text = _AS_TYPED.sub(" ", seen.pop("text"))
    seen["key"] = set(_KEY.findall(text)) - _SYMBOLS - set(typed)
    seen["English"] = set(_ENGLISH.findall(_KEY.sub(" ", text))) - _NAMES - _SYMBOLS - set(typed)
    if not chinese:
        del seen["English"]
    return [f"{kind}: {', '.join(sorted(set(found))[:8])}" for kind, found in seen.items() if found]


def accessibility_faults(page):
    page.evaluate(files("axe_playwright_python").joinpath("axe.min.js").read_text(encoding="utf-8"))
    options = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"], "preload": False}
    found = page.evaluate("options => axe.run(options).then(results => results.violations)", options)
    return [f"axe {fault['id']}: {fault['nodes'][0]['html'][:120]}" for fault in found]
