import re

from django.test import Client

from inspections.core.models import Membership, Role, Scope


def links(client, url, part):
    found = re.search(rf'id="{part}".*?</(nav|section)>', client.get(url).text, re.DOTALL)
    return {label: to for to, label in re.findall(r'href="([^"]+)"[^>]*>([^<]+)', found[0])} if found else {}


def client_as(world, scope, *roles):
    Membership.objects.filter(user=world.engineer, scope=scope).delete()
    Membership.objects.bulk_create(
        Membership(user=world.engineer, scope=scope, role=role, created_by=world.admin) for role in roles
    )
    client = Client()
    client.force_login(world.engineer)
    return client


def test_no_role_has_more_than_nine_entries_and_each_begins_with_its_own_work(world):
    second = {}
    for scope in (world.project, world.factory):
        for roles in (*([role] for role in Role), list(Role)):
            menu = list(links(client_as(world, scope, *roles), f"/s/{scope.code}/settings/", "menu"))
            assert 5 <= len(menu) <= 9
            second.setdefault(roles[0], menu[1])
    assert second[Role.INSPECTOR] == "平板检查"
    assert second[Role.SUPERVISING_ENGINEER] == "验收与资料"


def test_search_finds_every_page_that_the_menu_holds_in_either_language(world):
    client, home = client_as(world, world.project, Role.QUALITY_ENGINEER), f"/s/{world.project.code}/"
    menu = links(client, home, "menu").values()
    inside = {url for entry in menu if entry.startswith(home) for url in links(client, entry, "tabs").values()}
    assert set(links(client, f"{home}search/", "pages").values()) == {*menu, *inside}
    for words in ("成员", "MEMBERS"):
        assert list(links(client, f"{home}search/?q={words}", "pages").values()) == [f"{home}members/"]


def test_a_page_that_the_project_has_no_use_for_is_not_offered_but_still_opens(world):
    client, home = client_as(world, world.project, Role.QUALITY_ENGINEER), f"/s/{world.project.code}/"
    assert f"{home}bolts/" in links(client, f"{home}search/", "pages").values()
    Scope.objects.filter(pk=world.project.pk).update(standard="db37-5257")
    assert f"{home}bolts/" not in links(client, f"{home}search/", "pages").values()
    assert client.get(f"{home}bolts/").status_code == 200
