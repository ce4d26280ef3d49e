"""The way from a new factory or project to its first document.

No progress is stored. Each step is read from the record, so the way can be left, and work that was done on another
page or a tablet counts. It only points: every act still passes its own hold point.
"""

from inspections.core.models import Scope, User
from inspections.insight.first_steps import factory, site
from inspections.insight.first_steps.step import Step, Way

__all__ = ["Step", "Way", "way_of"]


def way_of(scope: Scope, user: User) -> Way:
    return site.way(scope, user) if scope.is_project else factory.way(scope, user)
