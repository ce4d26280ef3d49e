"""What the demo's chapters share.

Building 2# has five storeys of eight walls. 1F is finished and accepted, 2F is being installed, 3F has left the
factory, 4F is in production, and 5F is only planned, but for two walls from an outside maker.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from random import Random
from typing import Any

from inspections.core.models import Inspectable, User
from inspections.register.models import Factory, Piece, Project, Storey
from inspections.sheets.blanks import Limits
from inspections.sheets.models import Sheet
from inspections.workflows.sheets import submit_sheet
from qa.demo.readings import Key, Value, entries_for

PROJECT = "DEMO"
FACTORY = "DEMO-F"
NATIONAL_PROJECT = "DEMO-GB"
# How many days ago each storey's walls were cast, reached the site, and were installed.
CAST = {1: 75, 2: 45, 3: 20, 4: 4}
RECEIVED = {1: 44, 2: 12}
INSTALLED = {1: 40, 2: 8}


@dataclass
class Demo:
    people: Mapping[str, User]
    dice: Random = field(default_factory=lambda: Random(1))
    # What one chapter leaves for a later one.
    made: dict[str, Any] = field(default_factory=dict)

    @cached_property
    def project(self) -> Project:
        return Project.objects.get(code=PROJECT)

    @cached_property
    def factory(self) -> Factory:
        return Factory.objects.get(code=FACTORY)

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.project)

    def storey(self, number: int) -> Storey:
        return Storey.objects.select_related("scope").get(scope=self.project, name=str(number))

    def walls(self, storey: int) -> list[Piece]:
        pieces = Piece.objects.filter(scope=self.project, position__storey__name=str(storey), fills_position=True)
        return list(pieces.select_related("scope", *Piece.facts_from))

    def day(self, days_ago: int) -> date:
        return self.project.today() - timedelta(days=days_ago)

    def moment(self, days_ago: int, hour: int = 9, minute: int = 0) -> datetime:
        return datetime.combine(self.day(days_ago), time(hour, minute), self.project.zone)

    def inspect(
        self,
        subject: Inspectable,
        stage: str,
        days_ago: int,
        values: Mapping[Key, Value] | None = None,
        *,
        by: str = "inspector",
        only: list[Key] | None = None,
        **details: Any,
    ) -> Sheet:
        """A sheet of scattered, conforming readings, but for `values`."""
        blank = self.limits.of_owner(subject).require_blank(subject, stage)
        entries = entries_for(blank, values, only=only, dice=self.dice)
        details |= {"blank": blank, "inspected_on": self.day(days_ago)}
        return submit_sheet(subject, stage, entries, by=self.people[by], **details)
