import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from inspections.register.models import CompanyPack, RuleOverride
from inspections.register.queries import pack_of
from inspections.sheets.blanks import Limits
from tests.support.packs import HEADING
from tolerances.book import book_tables
from tolerances.registry import standard_keys, versions

WIDTH = "cecs-dry/7.5.2/width"


@pytest.fixture
def engineer(world, client):
    client.force_login(world.engineer)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    return client


def url(name, **query):
    return reverse(name, args=["P1"], query=query)


def text(response):
    return response.content.decode()


def test_every_pack_can_be_browsed_down_to_its_rules(engineer):
    listing = text(engineer.get(url("standards")))
    for key in standard_keys():
        assert f"pack={key}%40{versions(key)[-1]}" in listing
        assert "Dominant items" in text(engineer.get(url("standard", pack=f"{key}@1")))
    assert "60 ~ 240 min" in text(engineer.get(url("standard-rules", table="cecs-dry/4.1.5")))
    assert "≥ 0.35" in text(engineer.get(url("standard-rules", form="plate-steel-delivery")))
    assert "Nodularity" in text(engineer.get(url("standard-rules", pack="db21-monolithic", q="球化")))
    for unknown in (
        url("standard", pack="none@1"),
        url("standard-rules", table="x"),
        url("ruleoverride-new", rule="x"),
    ):
        assert engineer.get(unknown).status_code == 404


def test_a_confirmed_rule_leaves_the_list_and_only_an_engineer_confirms(world, engineer):
    listed = [one for table in book_tables(pack_of(world.project)).values() for one in table.provisions]
    assert f"Still to confirm ({len(listed)})" in text(engineer.get(url("rules-to-confirm")))
    decide = url("ruleoverride-new", rule=listed[0].key)
    assert "Name the printed copy" in text(engineer.post(decide, {"choice": "confirm"}))
    page = text(engineer.post(decide, {"choice": "confirm", "document": "2024 printing"}, follow=True))
    assert f"Still to confirm ({len(listed) - 1})" in page and "2024 printing" in page
    engineer.force_login(world.inspector)
    assert engineer.post(decide, {"choice": "withdraw"}).status_code == 403


def test_a_limit_is_tightened_loosened_on_a_document_and_put_back(world, engineer):
    wall, decide = world.piece(), url("ruleoverride-new", rule=WIDTH)

    def upper():
        return next(line.upper for line in Limits(world.project).blank(wall, "finished").lines if line.rule == WIDTH)

    printed = upper()
    engineer.post(decide, {"choice": "limits", "upper": "1"})
    assert upper() == 1
    refused = text(engineer.post(decide, {"choice": "limits", "upper": "9"}))
    assert "needs a named design document" in refused and 'value="9"' in refused
    assert "Loosened" in text(
        engineer.post(decide, {"choice": "limits", "upper": "9", "document": "DC-7"}, follow=True)
    )
    assert upper() == 9
    assert "clear the limits" in text(engineer.post(decide, {"choice": "confirm", "upper": "9", "document": "x"}))
    engineer.post(decide, {"choice": "withdraw", "upper": "9"})
    assert (upper(), RuleOverride.objects.count()) == (printed, 3)


def test_the_pages_own_example_loads_and_can_be_used(world, engineer):
    example = engineer.get(url("companypack-new")).context["example"]
    upload = SimpleUploadedFile("ours.yaml", example.encode("utf-8-sig"))
    assert "Use this pack" in text(engineer.post(url("companypack-new"), {"file": upload}, follow=True))
    assert "higher version" in text(engineer.post(url("companypack-new"), {"source": example}))
    engineer.post(url("standard-use"), {"pack": "our-limits@1"})
    world.project.refresh_from_db()
    assert pack_of(world.project).extends == "cecs-dry@1"
    assert text(engineer.get(reverse("companypack-file", args=[CompanyPack.objects.get().pk]))) == example


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ((HEADING + "tabels: {}\n").encode(), "ours.yaml, line 7"),
        (HEADING.encode("gb18030"), "UTF-8"),
        (b"#" * 1_000_001, "at most 1 MB"),
    ],
    ids=["misspelt", "gbk", "large"],
)
def test_a_bad_pack_is_refused_with_the_place_and_the_cause(engineer, content, message):
    assert message in text(engineer.post(url("companypack-new"), {"file": SimpleUploadedFile("ours.yaml", content)}))
    assert not CompanyPack.objects.exists()
