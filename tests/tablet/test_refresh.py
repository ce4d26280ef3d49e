"""A refresh leaves a tablet with just what a whole download would give it."""

from datetime import timedelta
from decimal import Decimal

import pytest

from inspections.core.models import Role
from inspections.core.services import add_member
from inspections.factory.services.settings import set_hold_points
from inspections.insight.models import Notice
from inspections.workflows import site_records
from inspections.workflows.findings import hold_subject
from inspections.workflows.sheets import correct_sheet
from tests.support.register import make_world
from tests.support.server_clock import off_by
from tests.support.sheets import inspect
from tests.support.site import erect, small_storey

OF_ONE_ANSWER = ("cursor", "downloaded_at")


class Tablet:
    def __init__(self, client, person, **chosen):
        self.client, self.chosen = client, chosen
        client.force_login(person)
        self.work = self.download()

    def download(self, **more):
        return self.client.get("/api/v1/sync/work/", self.chosen | more).json()

    def refresh(self):
        """The codes of the subjects that were sent again, or None after a whole download."""
        answer, whole = self.download(since=self.work["cursor"]), self.download()
        if "changed" not in answer:
            self.work = answer
            return None
        changed = {subject["id"]: subject for subject in answer.pop("changed")}
        self.work |= answer | {"subjects": [changed.get(one["id"], one) for one in self.work["subjects"]]}
        assert self.work == whole | {name: self.work[name] for name in OF_ONE_ANSWER}
        return {subject["code"] for subject in changed.values()}


@pytest.mark.parametrize("is_chosen", [False, True])
def test_sheets_and_torques_bring_only_their_own_subjects(world, client, is_chosen):
    crew = erect(small_storey(world))
    crew.open_lot("installation")
    works = crew.works
    wall, node, wrench = works.pieces[0], works.nodes[0].node, crew.wrench
    tablet = Tablet(client, world.supervisor, **{"storeys": crew.storey.pk} if is_chosen else {})
    assert tablet.refresh() == set()

    survey = inspect(wall, "survey", by=world.inspector)
    inspect(node.joint, "concealed", by=world.inspector)
    inspect(crew.open_lot("pieces"), "pieces-lot", by=world.inspector)
    assert tablet.refresh() == {wall.code, node.joint.code, crew.open_lot("pieces").code}

    passes = [site_records.Pass(bolt, "first", Decimal("114.4")) for bolt in node.bolts]
    site_records.tighten(node, passes, by=world.supervisor, wrench=wrench)
    correct_sheet(survey, [], by=world.inspector, reason="Another wall's")
    assert tablet.refresh() == {node.code, node.joint.code, wall.code}


def test_the_factorys_sheets_too(world, works, client):
    piece, other = works.piece(), works.piece("Q2")
    works.batch(piece, other)
    tablet = Tablet(client, world.engineer)
    works.inspect(piece, "on-mould", "pre-pour")
    works.inspect(works.mould, "mould")
    assert tablet.refresh() == {piece.code, works.mould.code}


def first_piece_passes(world, works, piece):
    works.inspect(piece, "finished")


def a_size_fails(world, works, piece):
    inspect(piece, "finished", by=world.inspector, values={"width": "30"})


def it_is_held(world, works, piece):
    hold_subject(piece, by=world.engineer, reason="Cracked")


def its_mould_drifts(world, works, piece):
    Notice.objects.create(scope=world.factory, kind="drift", key="k", text={}, links=[], mould=works.mould)


def the_person_joins_another_project(world, works, piece):
    other = make_world("P2")
    add_member(other.project, world.inspector, Role.INSPECTOR, by=other.admin)


@pytest.mark.parametrize(
    "event", [first_piece_passes, a_size_fails, it_is_held, its_mould_drifts, the_person_joins_another_project]
)
def test_what_may_touch_other_subjects_brings_everything(world, works, client, event):
    set_hold_points(world.factory, by=world.engineer, short_way=True, first_piece=False, reason="Trial")
    works.batch(piece := works.piece())
    tablet = Tablet(client, world.inspector)
    event(world, works, piece)
    assert tablet.refresh() is None


def test_so_does_an_old_or_foreign_cursor(world, client):
    world.piece()
    others, tablet = Tablet(client, world.engineer).work["cursor"], Tablet(client, world.inspector)
    assert all("subjects" in tablet.download(since=cursor) for cursor in (others, "rubbish", others[:-2]))
    assert "subjects" in tablet.download(since=tablet.work["cursor"], storeys=world.storey().pk)
    with off_by(timedelta(minutes=40)):
        tablet.refresh()
    with off_by(timedelta(minutes=61)):
        assert "subjects" in tablet.download(since=tablet.work["cursor"])


def test_more_storeys_and_lots_take_no_more_queries(world, client, django_assert_max_num_queries):
    erect(small_storey(world, "3")).open_lot("installation")
    tablet = Tablet(client, world.supervisor)
    with django_assert_max_num_queries(1000) as one_storey:
        tablet.download()
    most = len(one_storey)
    erect(small_storey(world, "4")).open_lot("installation")
    tablet.download()
    with django_assert_max_num_queries(most):
        tablet.download()
