"""Vouching, namesakes, resets and links, as they reach a signature."""

import html
import re
from argparse import Namespace
from datetime import timedelta
from uuid import uuid4

import pytest
from django.test import Client
from django.utils import timezone

from inspections.core import invitations, people, tokens
from inspections.core.audit import alterations
from inspections.core.errors import NotAllowed, Refusal
from inspections.core.models import LedgerEntry, Membership, Organisation, Role, User
from inspections.core.namesakes import Namesakes
from inspections.documents import services
from inspections.workflows import findings, lots
from inspections.workflows.settings import add_member, remove_member, vouch_for
from qa.cli.commands import recover
from qa.errors import CommandError
from tests.support.documents import DRAWING, begin, contents_of
from tests.support.printed import pdf_text
from tests.support.register import PASSWORD, person
from tests.support.sheets import inspect

OWN = "only-mine-to-know-3"
CHOSEN = {"password": OWN, "password_again": OWN}


def client_of(user):
    client = Client(headers={"Accept-Language": "en"})
    client.force_login(fresh(user))
    return client


def fresh(user):
    return User.objects.get(pk=user.pk)


def link_in(page):
    return html.unescape(re.search(r'id="link">([^<]+)', page.text)[1])


def newcomer(world, role=Role.SUPERVISING_ENGINEER, name="newcomer", **values):
    user = person(name, **{"organisation": world.supervising.organisation} | values)
    return user, add_member(world.project, user, role, by=world.engineer)


def test_an_engineer_cannot_sign_for_the_supervisor_with_an_account_of_their_own_making(world, good_lot, run_jobs):
    people.edit_person(world.supervising, by=world.admin, full_name="监理 甲")
    office = client_of(world.engineer)
    form = {"username": "twin", "full_name": "监理甲\u200b", "organisation": world.supervising.organisation_id}
    made = office.post("/s/P1/members/new/", form | {"roles": [Role.SUPERVISING_ENGINEER]})
    assert "Another account has this name" in made.text
    assert Client().post(link_in(made), CHOSEN).status_code == 302
    twin = User.objects.get(username="twin")
    add_member(world.project, world.engineer, Role.SITE_SUPERVISOR, by=world.engineer)
    document = begin(world, good_lot)
    for _place in range(2):
        services.sign(document, DRAWING, by=world.engineer)

    with pytest.raises(NotAllowed) as refusal:
        services.sign(document, DRAWING, by=twin)
    assert refusal.value.code == "awaits_voucher"
    sent = {"drawing": DRAWING, "password": OWN}
    assert client_of(twin).post(f"{document.get_absolute_url()}sign/", sent).status_code == 403
    assert "has vouched for you" in client_of(twin).get(document.get_absolute_url()).text
    assert office.post(f"/api/v1/members/{twin.memberships.get().pk}/vouch/", {}, "application/json").status_code == 403
    assert office.get("/s/P1/members/").text.count("Another account has this name") == 2

    real = client_of(world.supervising)
    warned = real.get(f"{document.get_absolute_url()}sign/").text
    assert all(words in warned for words in ("Also signed as Site supervisor", "Account: p1-engineer"))
    services.sign(document, DRAWING, by=world.supervising)
    shown = real.get(document.get_absolute_url()).text
    assert all(words in shown for words in ("Account: p1-supervising", "Vouched for by admin", "Another account has"))
    signatures = real.get(f"/api/v1/documents/{document.pk}/").json()["signatures"]
    assert [(one["vouched_by"], one["also_signed"], one["has_namesake"]) for one in signatures] == [
        (None, ["inspector"], False),
        (None, ["site-supervisor"], False),
        ("admin", [], True),
    ]
    run_jobs()
    printed = pdf_text(contents_of(document, "pdf")[0])
    assert all(words in printed for words in ("p1-engineer（同一人签署多栏）", "p1-supervising，身份确认人admin"))


def test_who_can_vouch(world):
    user, membership = newcomer(world)
    pending, _ = newcomer(world, name="pending")
    rival = person("rival", organisation=Organisation.objects.create(name="Rival", kind="supervising-firm"))
    both = person("both", organisation=user.organisation)
    for other, role in ((rival, membership.role), (both, membership.role), (both, Role.TECHNICAL_LEAD)):
        add_member(world.project, other, role, by=world.admin)
    for by in (user, pending, rival, both, world.engineer, world.viewer):
        with pytest.raises(NotAllowed):
            vouch_for(membership, by=by)
    assert add_member(world.project, world.admin, membership.role, by=world.admin).awaits_voucher

    colleague, page = client_of(world.supervising), f"/s/P1/members/vouch/?membership={membership.pk}"
    assert page in colleague.get("/s/P1/members/").text
    assert colleague.get("/s/P1/members/vouch/?membership=x").status_code == 400
    assert [colleague.post(page, ticked).status_code for ticked in ({}, {"asked": "on"})] == [400, 302]
    assert fresh(user).roles == {world.project.pk: {membership.role}}
    assert Membership.objects.get(pk=membership.pk).vouched_by == world.supervising
    remove_member(membership, by=world.engineer)
    assert add_member(world.project, user, membership.role, by=world.engineer).awaits_voucher
    assert alterations(world.project) == []


def test_an_account_that_its_maker_can_still_open_is_not_vouched_for(world):
    user = people.add_person(by=world.engineer, scope=world.project, username="new", password=PASSWORD)
    membership = add_member(world.project, user, Role.SUPERVISING_ENGINEER, by=world.admin)
    with pytest.raises(Refusal, match="their own password"):
        vouch_for(membership, by=world.admin)
    people.change_own_password(user, old_password=PASSWORD, password=OWN)
    assert not vouch_for(membership, by=world.admin).awaits_voucher


@pytest.mark.parametrize("role", [Role.SUPERVISING_ENGINEER, Role.QUALITY_ENGINEER])
def test_nobody_is_the_firms_second_person_until_vouched_for(world, role):
    user, _ = newcomer(world, role)
    wall = world.piece()
    lot = lots.open_lot(world.project, by=world.engineer, kind="pieces", storey=world.storey())
    finding = inspect(wall, "receiving-size", by=world.inspector, values={"width": "40"}).findings.first()
    for act in (lambda: findings.close_finding(finding, by=user), lambda: lots.endorse(lot, "x", by=user, grounds="x")):
        with pytest.raises(NotAllowed, match="has vouched for you"):
            act()


def test_a_reset_signs_nothing_and_leaves_its_trace(world, good_lot):
    document, office = begin(world, good_lot), client_of(world.admin)
    given = "set-by-the-office-1"
    office.post(f"/people/{world.supervisor.pk}/password/", {"password": given})
    theirs, sign = client_of(world.supervisor), f"{document.get_absolute_url()}sign/"
    assert theirs.post(sign, {"drawing": DRAWING, "password": given}).status_code == 403
    by_api = theirs.post(f"/api/v1{sign}", {"drawing": DRAWING, "password": given}, "application/json")
    assert by_api.json()["code"] == "password_given"
    same = {"old_password": given, "password": given, "password_again": given}
    assert theirs.post("/account/password/", same).status_code == 400
    theirs.post("/account/password/", same | CHOSEN)
    assert theirs.post(sign, {"drawing": DRAWING, "password": OWN}).status_code == 302
    assert "Password reset by admin at" in office.get(document.get_absolute_url()).text
    resets = LedgerEntry.objects.filter(action="person.password-reset", by=world.admin)
    assert sorted(resets.values_list("scope__code", flat=True)) == ["P1", "P1-F"]


def test_renames_and_changes_of_firm_are_in_the_ledgers(world):
    firm = people.add_organisation(by=world.admin, name="二建", kind="contractor")
    people.edit_person(world.inspector, by=world.admin, full_name="质检员", organisation=firm)
    people.edit_organisation(firm, by=world.admin, name="三建")
    for scope in (world.project, world.factory):
        shown = client_of(world.viewer).get(f"/s/{scope.code}/ledger/").text
        assert all(note in shown for note in ("— → 质检员; P1 contractor → 二建", "二建 → 三建"))
        assert alterations(scope) == []
    assert not LedgerEntry.objects.filter(content__contains=world.inspector.password).exists()


def test_a_link_works_once_for_a_week_and_a_newer_one_ends_it(world):
    office = client_of(world.admin)
    first = link_in(office.post("/people/new/", {"username": "new", "full_name": "新人", "write_id": uuid4()}))
    second = office.post("/api/v1/people/new/invite/").json()["link"]
    assert [Client().get(link).status_code for link in (first, second, "/invitation/")] == [404, 200, 404]
    assert second.partition("=")[2] not in str(list(User.objects.values()))
    assert Client().post(second, {"password": "1234", "password_again": "1234"}).status_code == 400
    assert [Client().post(second, CHOSEN).status_code for _ in range(2)] == [302, 404]
    user = User.objects.get(username="new")
    assert (user.check_password(OWN), user.password_is_given, user.reset_at) == (True, False, None)

    third = link_in(office.post(f"/people/{user.pk}/password/"))
    assert (fresh(user).check_password(OWN), fresh(user).reset_by) == (False, world.admin)
    assert timedelta(days=6) < fresh(user).invitation_expires_at - timezone.now() <= timedelta(days=7)
    User.objects.update(invitation_expires_at=timezone.now())
    assert Client().post(third, CHOSEN).status_code == 404


def test_an_engineer_renews_only_the_link_of_their_own_newcomer(world):
    office = client_of(world.engineer)
    office.post("/s/P1/members/new/", {"username": "new", "roles": ["inspector"]})

    def renew(name):
        held = Membership.objects.get(user__username=name, scope=world.project)
        return office.post(f"/s/P1/members/link/?membership={held.pk}")

    assert renew("p1-supervising").status_code == 403
    Client().post(link_in(renew("new")), CHOSEN)
    assert renew("new").status_code == 403


def test_enabling_revives_no_session_token_or_link(world):
    session, secret = client_of(world.lead), tokens.issue_token(world.lead, "ERP")[1]
    code = invitations.invite(world.viewer, by=world.admin)
    for user in (world.lead, world.viewer):
        for is_active in (False, True):
            people.edit_person(user, by=world.admin, is_active=is_active)
    assert session.get("/account/").status_code == 302
    assert (tokens.find_token(secret), invitations.invited_with(code)) == (None, None)
    assert client_of(world.lead).get("/account/").status_code == 200


def test_one_command_lets_an_administrator_back_in(world, capsys, monkeypatch):
    monkeypatch.setattr(recover, "open_database", lambda: None)

    def log_in(password):
        return Client().post("/login/", {"username": "admin", "password": password}).status_code

    assert [log_in("wrong") for _ in range(5)][-1] == 429
    recover.run(Namespace(username=None))
    assert log_in(PASSWORD) == 302
    assert Client().post(capsys.readouterr().out.split()[-1], CHOSEN).status_code == 302
    assert (log_in(PASSWORD), log_in(OWN)) == (200, 302)
    assert LedgerEntry.objects.filter(scope=world.project, action="person.recovered-on-server").count() == 1
    with pytest.raises(Refusal, match="p1-supervising"):
        recover.run(Namespace(username="p1-supervising"))
    with pytest.raises(CommandError, match="admin"):
        recover.run(Namespace(username="nobody"))


@pytest.mark.django_db
def test_names_that_read_alike_are_namesakes():
    own = person("one", full_name="Li Wei")
    namesakes = Namesakes()
    assert all(namesakes.another_has(name, 0) for name in ("LI  WEI", "Ｌｉ·Ｗｅｉ", "Li\u3164Wei\u200d"))
    assert not (namesakes.another_has("Li Wen", 0) or namesakes.include(own))
