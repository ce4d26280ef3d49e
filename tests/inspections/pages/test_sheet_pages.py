from decimal import Decimal
from uuid import uuid4

import pytest
from lxml import html

from inspections.register.services import standards
from inspections.sheets.models import Finding, Sheet
from inspections.sheets.standing import status_of
from tests.support.sheets import inspect

RULE = "cecs-dry/7.5.2/"


@pytest.fixture
def inspector(world, client):
    client.force_login(world.inspector)
    client.cookies["django_language"] = "en"
    return client


def shown_values(response):
    """What the browser would send if the page's form were submitted untouched."""
    return dict(html.fromstring(response.text).get_element_by_id("sheet").form_values())


def fill(client, url, typed):
    return client.post(url, shown_values(client.get(url)) | typed)


def entry_url(piece, stage="finished"):
    return f"/subjects/{piece.pk}/inspect/{stage}/"


def test_a_new_sheet_shows_each_range_and_holds_no_reading(world, inspector):
    piece = world.piece()
    inspect(piece, "finished", by=world.inspector)
    page = inspector.get(entry_url(piece))
    assert "2377 ~ 2383" in page.text
    assert not [name for name, value in shown_values(page).items() if value and name[-1].isdigit()]


def test_each_reading_is_judged_as_it_is_typed_and_nothing_is_stored(world, inspector):
    typed = {f"{RULE}width||1": "２３８３．０１", f"{RULE}width||2": "2380", f"{RULE}height||1": "abc", "judge": "1"}
    verdicts = inspector.post(entry_url(world.piece()), typed).json()
    assert verdicts[f"{RULE}width|"]["points"] == ["fail", "pass", ""]
    assert "is not a number" in verdicts[f"{RULE}height|"]["html"]
    assert not Sheet.objects.exists()


def test_a_slip_keeps_everything_that_was_typed(world, inspector):
    page = fill(inspector, entry_url(world.piece()), {f"{RULE}width||1": "2381", f"{RULE}height||2": "26 50"})
    assert (page.status_code, Sheet.objects.count()) == (400, 0)
    assert shown_values(page).items() >= {f"{RULE}width||1": "2381", f"{RULE}height||2": "26 50"}.items()


def test_a_double_tap_records_one_sheet(world, inspector):
    typed = {f"{RULE}width||1": "2381", "write_id": str(uuid4())}
    url = entry_url(world.piece())
    first, second = fill(inspector, url, typed), fill(inspector, url, typed)
    assert first.url == second.url == Sheet.objects.get().get_absolute_url()


def test_limits_that_change_while_typing_are_shown_before_anything_is_stored(world, inspector):
    url = entry_url(world.piece())
    typed = shown_values(inspector.get(url)) | {f"{RULE}width||1": "2383"}
    standards.decide_rule(world.project, f"{RULE}width", by=world.engineer, upper=Decimal(2))
    page = inspector.post(url, typed)
    assert "limits changed" in page.text
    inspector.post(url, shown_values(page))
    assert Sheet.objects.get().verdict == "fail"


def test_an_unmet_should_takes_a_note(world, inspector):
    url, line = entry_url(world.piece(), "receiving"), "cecs-dry/9.2/general-defects|"
    assert "needs a note" in fill(inspector, url, {f"{line}|1": "no"}).text
    fill(inspector, url, {f"{line}|1": "no", f"{line}|note": "Chipped arris"})
    assert Sheet.objects.get().readings.values_list("verdict", "note").get() == ("warn", "Chipped arris")


def test_a_correction_starts_from_exactly_what_was_entered(world, inspector):
    typed = {
        f"{RULE}width||1": "2380.5",
        f"{RULE}height||mode": "deviation",
        f"{RULE}height||3": "−2",
        f"{RULE}diagonal||mode": "raw",
        f"{RULE}diagonal||1": "3560/3563",
        f"{RULE}flatness-fair-faced||na": "No face is fair",
        f"{RULE}plate-position|HJ2|2": "-1.5",
    }
    fill(inspector, entry_url(world.piece()), typed)
    original = Sheet.objects.get()
    fill(inspector, f"/sheets/{original.pk}/correct/", {"correction_reason": "Nothing"})
    assert len(original.entries()) == 5
    assert Sheet.objects.get(corrects=original).entries() == original.entries()


def test_a_failure_is_corrected_reviewed_and_stays_visible(world, inspector):
    piece = world.piece()
    wrong = inspect(piece, "finished", by=world.inspector, values={"height": "40"})
    fix = fill(inspector, f"/sheets/{wrong.pk}/correct/", {f"{RULE}height||1": "2650", "correction_reason": "<b>Slip"})
    assert inspector.post(f"{fix.url}review/", {"approve": "yes"}).status_code == 403
    inspector.force_login(world.engineer)
    inspector.post(f"{fix.url}review/", {"approve": "yes"})
    page = inspector.get(wrong.get_absolute_url()).text
    assert all(text in page for text in ("2690", "no longer counts", "&lt;b&gt;Slip"))
    assert status_of(piece, "finished").verdict == "pass"


def test_a_finding_is_planned_repaired_and_closed_from_its_page(world, inspector):
    piece = world.piece()
    inspect(piece, "finished", by=world.inspector, values={"height": "4"})
    url = Finding.objects.get().get_absolute_url()
    inspector.post(f"{url}repair/", {"repair_note": "Ground back"})
    inspector.force_login(world.engineer)
    inspector.post(f"{url}plan/", {"disposition": "reworked", "owner": world.inspector.pk})
    assert "Inspect the item again" in inspector.post(f"{url}close/").text
    inspector.force_login(world.inspector)
    fill(inspector, entry_url(piece), {f"{RULE}height||{point}": "2651" for point in (1, 2, 3)})
    inspector.force_login(world.engineer)
    assert "Closed" in inspector.post(f"{url}close/", follow=True).text
    assert status_of(piece, "finished").verdict == "pass"


def test_a_piece_is_held_and_let_go(world, inspector):
    piece = world.piece()
    inspector.force_login(world.engineer)
    assert (
        "Cement in doubt"
        in inspector.post(f"/subjects/{piece.pk}/holds/new/", {"reason": "Cement in doubt"}, follow=True).text
    )
    inspector.post(f"/holds/{piece.subject.holds.get().pk}/lift/", {"note": "Retest passed"})
    assert "Cement in doubt" not in inspector.get(piece.get_absolute_url()).text
