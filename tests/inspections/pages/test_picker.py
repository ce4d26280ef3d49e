import re

import pytest

from inspections.pages.kit import picker
from tests.support.register import make_world


@pytest.fixture
def storeys(world, client, monkeypatch):
    monkeypatch.setattr(picker, "MOST_OFFERED", 3)
    client.force_login(world.engineer)
    return [world.storey(name) for name in ("1", "2", "3", "4", "<b>5")]


def options(client, path, **query):
    page = client.get(path, query, headers={"Accept-Language": "en"}).content.decode()
    select = re.search(r'<select name="storey".*?</select>(<input type="search" data-narrows)?', page, re.DOTALL)
    return re.findall(r"<option[^>]*>(.*?)</option>", select[0])[1:], bool(select[1])


@pytest.mark.parametrize("path", ["/s/P1/lots/", "/s/P1/lots/new/"])
def test_a_long_choice_is_cut_and_can_be_narrowed(storeys, client, path):
    assert options(client, path) == (["1#1F", "1#2F", "1#3F", "There are more: type to narrow the list"], True)
    assert options(client, path, **{"find-storey": "4f"}) == (["1#4F"], False)
    assert options(client, path, **{"find-storey": "%"}) == (["Nothing matches."], False)
    (escaped,), _ = options(client, path, **{"find-storey": "<b>"})
    assert "&lt;b&gt;5" in escaped


def test_the_chosen_record_is_offered_wherever_it_lies_but_never_another_projects(storeys, client):
    assert "1#4F" in options(client, "/s/P1/lots/", storey=storeys[3].pk)[0]
    foreign = make_world("P2").storey("9")
    assert "1#9F" not in options(client, "/s/P1/lots/", storey=foreign.pk, **{"find-storey": "9"})[0]
