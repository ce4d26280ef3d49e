"""A made-up project, built through the real services.

Each module here that has `ORDER` and `build(demo)` is a chapter of its story; they run in order, in one transaction.
"""

from django.db import transaction

from inspections.core.discovery import modules_in
from inspections.core.errors import Refusal
from inspections.core.models import Scope
from qa.demo import people
from qa.demo.story import NATIONAL_PROJECT, PROJECT, Demo


def ensure_demo() -> list[people.Login]:
    """Create the demo if it is missing, and give its logins."""
    with transaction.atomic():
        existing = Scope.objects.filter(code=PROJECT).first()
        codes = [PROJECT] if existing else [NATIONAL_PROJECT]
        if real := Scope.objects.filter(code__in=codes, is_demo=False).first():
            raise Refusal(f"A real project already has the code {real.code}.")
        if existing is None:
            demo = Demo(people.create_people())
            chapters = [module for module in modules_in(__name__) if hasattr(module, "ORDER")]
            for chapter in sorted(chapters, key=lambda module: module.ORDER):
                chapter.build(demo)
        return people.logins()
