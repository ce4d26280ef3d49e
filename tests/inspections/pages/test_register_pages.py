import pytest
from lxml import html

from inspections.acceptance.models import AcceptanceLot
from inspections.core.models import Membership, User
from inspections.pages.kit import lists
from inspections.register.models import Building, Piece, PieceType, Project, Storey
from tests.support.register import make_world
from tests.support.sheets import inspect


@pytest.fixture
def engineer(world, client):
    client.force_login(world.engineer)
    client.cookies["django_language"] = "en"
    return client


def submit(client, url, **changes):
    form = html.fromstring(client.get(url).text).xpath("//main//form[@method='post']")[0]
    return client.post(url, dict(form.form_values()) | changes)


def codes(page):
    return html.fromstring(page.text).xpath("//td[@class='key']/a/text()")


def test_a_building_is_laid_out_from_the_pages(world, engineer):
    submit(engineer, "/s/P1/buildings/new/", code="3#")
    submit(engineer, "/s/P1/storeys/new/", building=Building.objects.get().pk, names="B1，1、2F")
    assert codes(engineer.get("/s/P1/storeys/")) == ["3#B1", "3#1F", "3#2F"]
    storey = Storey.objects.get(name="2")
    submit(engineer, "/s/P1/positions/new/", code="Q1", piece_type=world.piece_type().pk, storey=storey.pk, seams="2")
    piece = Piece.objects.get()
    submit(engineer, f"/storeys/{storey.pk}/rooms/new/", name="Hall", positions=[piece.position_id])
    assert [room.name for room in piece.position.rooms.all()] == ["Hall"]
    assert [seam.name for seam in piece.facts().features["seam"]] == ["1", "2"]


def test_a_type_takes_its_features_and_an_untouched_edit_changes_nothing(engineer):
    typed = {"mark": "DYWQ-2428(0915)-4HJ-4VJ", "width": "２３８０", "feature:lifter": "2", "value:fair_faced": "False"}
    submit(engineer, "/s/P1/types/new/", lacks_the_rest="on", **typed)
    made = PieceType.objects.get()
    assert [len(made.features[name]) for name in ("plate", "opening", "lifter", "box")] == [8, 1, 2, 0]
    assert (made.kind, made.width, made.values) == ("exterior-wall", 2380, {"fair_faced": False})
    assert submit(engineer, f"/types/{made.pk}/edit/").status_code == 302
    assert PieceType.objects.get().facts() == made.facts()


def test_a_type_states_its_nodes(world, engineer):
    page, node = f"/types/{world.piece_type().pk}/", "4x10.9s M16-200-200-6"
    assert "is not a node designation" in submit(engineer, f"{page}edit/", **{"value:node": "M16"}).text
    submit(engineer, f"{page}edit/", **{"value:node": node, "value:fastening": "welded"})
    assert PieceType.objects.get().values == {"node": node, "fastening": "welded"}
    assert node in engineer.get(page).text


def test_a_bad_value_is_named_and_the_form_keeps_the_rest(world, engineer):
    world.piece_type("W1")
    for changes, cause in [({"width": "-5"}, "more than 0"), ({}, "already has a piece type")]:
        page = submit(engineer, "/s/P1/types/new/", mark="W1", kind="slab", drawing="S-12", **changes)
        assert (page.status_code, cause in page.text, 'value="S-12"' in page.text) == (400, True, True)


def test_another_projects_record_cannot_be_chosen(engineer):
    foreign = make_world("P2").piece_type()
    assert submit(engineer, "/s/P1/positions/new/", code="Q1", piece_type=foreign.pk).status_code == 400


def test_lists_search_filter_and_page(world, engineer, monkeypatch):
    monkeypatch.setattr(lists, "PAGE_SIZE", 2)
    for code in ("A1", "A2", "A3"):
        world.piece(code)
    world.piece("B1", storey=world.storey("4"))
    assert codes(engineer.get("/s/P1/pieces/?q=a&page=2")) == ["A3"]
    assert codes(engineer.get(f"/s/P1/pieces/?position__storey={world.storey('4').pk}")) == ["B1"]
    assert codes(engineer.get("/s/P1/pieces/?q=%25&page=x")) == []
    assert engineer.get("/s/P1/search/?q=B1", follow=True).redirect_chain[-1][0].startswith("/pieces/")


def test_findings_are_found_by_their_words(world, engineer):
    inspect(world.piece(), "finished", by=world.inspector, values={"height": "4", "width": "4"})
    assert codes(engineer.get("/s/P1/findings/?q=高度&state=open")) == ["P1-NC-0002"]


def test_settings_change_the_standard_and_the_prefixes(world, engineer):
    submit(engineer, "/s/P1/settings/edit/", standard="db37-5257@1", **{"prefix:pieces": "PC"})
    project = Project.objects.get()
    assert (project.standard, project.lot_prefixes["pieces"], project.contractor) == (
        "db37-5257",
        "PC",
        world.project.contractor,
    )


def test_members_are_created_added_and_removed(world, engineer):
    submit(engineer, "/s/P1/members/new/", username="gauge", password="long-enough-9", roles=["inspector"])
    submit(engineer, "/s/P1/members/add/", username="gauge", roles=["viewer"])
    submit(
        engineer,
        f"/s/P1/members/remove/?membership={Membership.objects.get(user__username='gauge', role='inspector').pk}",
    )
    assert User.objects.get(username="gauge").roles == {world.project.pk: {"viewer"}}


def test_an_administrator_who_is_no_member_sees_members_but_no_records(world, client):
    client.force_login(User.objects.create(username="second", is_superuser=True))
    assert [client.get(url).status_code for url in ("/s/P1/members/", "/s/P1/", "/s/P1/pieces/")] == [200, 404, 404]


def test_a_lot_is_opened_its_sample_extended_and_what_it_lacks_listed(world, engineer):
    walls = [world.piece(f"Q{number}") for number in range(5)]
    assert "no Q9" in submit(engineer, "/s/P1/lots/new/", kind="pieces", positions="Q1, Q9").text
    url = submit(engineer, "/s/P1/lots/new/", kind="pieces", positions="Q0\nQ1，Q2, Q3").url
    draw = AcceptanceLot.objects.get().draws.get()
    submit(engineer, f"/samples/{draw.pk}/change/")
    page = html.fromstring(engineer.get(url).text)
    to_do = page.xpath("//*[@id='missing']//a[contains(@href, 'receiving-size')]/@href")
    assert {link.split("/")[2] for link in to_do} == {str(wall.pk) for wall in walls[:4]}
    assert "Incomplete" in engineer.get(f"{url}verdict/").text
