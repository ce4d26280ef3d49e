"""A project with one person in each role, made through the real services."""

import pickle
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

import pytest
from django.contrib.auth.hashers import make_password

from inspections.core.models import Organisation, Role, User
from inspections.core.services import add_member
from inspections.register.models import Building, Factory, Piece, PieceType, Project, Storey
from inspections.register.queries import pack_of
from inspections.register.services import pieces, places, projects
from tests.support.rows import put_back, recording

PASSWORD = "correct-horse-7"
WALL_MARK = "DYNQ-2428-4HJ-4VJ"
PEOPLE = {
    "engineer": Role.QUALITY_ENGINEER,
    "inspector": Role.INSPECTOR,
    "supervisor": Role.SITE_SUPERVISOR,
    "technician": Role.LAB_TECHNICIAN,
    "lead": Role.TECHNICAL_LEAD,
    "supervising": Role.SUPERVISING_ENGINEER,
    "viewer": Role.VIEWER,
}


@cache
def _password_hash():
    return make_password(PASSWORD)


def person(username, **values):
    return User.objects.get_or_create(username=username, defaults={"password": _password_hash(), **values})[0]


@dataclass
class World:
    project: Project
    factory: Factory | None
    admin: User
    engineer: User
    inspector: User
    supervisor: User
    technician: User
    lead: User
    supervising: User
    viewer: User

    def storey(self, name="3"):
        building = Building.objects.filter(scope=self.project).first()
        building = building or places.add_building(self.project, by=self.engineer, code="1")
        known = Storey.objects.filter(building=building, name=name).first()
        return known or places.add_storey(building, by=self.engineer, name=name)

    def piece_type(self, mark=WALL_MARK, **values):
        """By default an interior wall with 8 plates and no other feature."""
        if known := PieceType.objects.filter(scope=self.project, mark=mark).first():
            return known
        lacking = {name: [] for name in pack_of(self.project).features if name not in ("plate", "opening", "seam")}
        sizes = {"width": 2380, "height": 2650, "thickness": 200, "cover": 15, "demould_strength": 20}
        defaults = {name: Decimal(size) for name, size in sizes.items()} | {"kind": "interior-wall", "grade": "C30"}
        values["features"] = lacking | values.get("features", {})
        return pieces.add_piece_type(self.project, by=self.engineer, mark=mark, **(defaults | values))

    def piece(self, code="1-3F-Q01", *, storey=None, piece_type=None, **values):
        position = pieces.add_position(
            self.project,
            by=self.engineer,
            code=code,
            piece_type=piece_type or self.piece_type(),
            storey=storey or self.storey(),
            **values,
        )
        return Piece.objects.get(position=position)

    def walls(self, rooms=3, per_room=4, storey="3"):
        """Rooms that share no wall."""
        floor, made = self.storey(storey), []
        for number in range(1, rooms + 1):
            room = places.add_room(floor, by=self.engineer, name=f"{storey}{number:02}")
            for _ in range(per_room):
                made.append(self.piece(f"1-{storey}F-Q{len(made) + 1:02}", storey=floor, rooms=[room]))
        return made


def make_world(code="P1", standard="cecs-dry", factory=True):
    """People are named like "p1-engineer". `factory` is True for a new one, a Factory to share, or False for none.

    All but the supervising engineer hold their role in a new factory too.
    """
    admin = person("admin", is_superuser=True)
    admin.forget_roles()
    builder, overseer = (
        Organisation.objects.get_or_create(name=f"{code} {kind}", kind=kind)[0]
        for kind in ("contractor", "supervising-firm")
    )
    project = projects.create_project(
        by=admin, code=code, name=f"Project {code}", standard=standard, contractor=builder, supervising_firm=overseer
    )
    works = factory or None
    if factory is True:
        works = projects.create_factory(by=admin, code=f"{code}-F", name=f"Works {code}", standard=standard)
    if works:
        projects.add_supplier(project, works, by=admin)
    people = {}
    for name, role in PEOPLE.items():
        supervising = role == Role.SUPERVISING_ENGINEER
        people[name] = person(f"{code.lower()}-{name}", organisation=overseer if supervising else builder)
        for scope in [project, works] if factory is True and not supervising else [project]:
            add_member(scope, people[name], role, by=admin)
    return World(project, works, admin, **people)


@cache
def _recorded_world():
    with recording() as rows:
        made = pickle.dumps(make_world())
    return rows, made


@pytest.fixture
def world(db):
    # Beside a module's own records, the rows' ids would clash.
    if User.objects.exists():
        return make_world()
    rows, made = _recorded_world()
    put_back(rows)
    return pickle.loads(made)
