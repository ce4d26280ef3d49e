"""From an empty folder to a first document, counting the pages. docs/first-run.md has the method.

With PICTURES naming a folder, the same walks run in both languages and leave the tutorials' pictures there.
"""

import os
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.attachments import photo
from tests.support.first_hour import SCHEDULE, Newcomer, days_ago, now
from tests.support.printed import pdf_text
from tests.support.tablet_app import OFFLINE_NOISE
from tests.support.tablet_walk import walk

pytestmark = pytest.mark.once
ALBUM = Path(os.environ["PICTURES"]) if os.environ.get("PICTURES") else None
WALL = "1-3F-Q03"
LOTS = {"reinforcement": "HRB400-0901", "plate-steel": "Q355-0901", "bolts": "M16-0901"}
# Concrete takes days to harden, so the pour is recorded on a tablet whose clock says that it is that much earlier.
AGE = 8


@pytest.fixture(params=["zh", "en"] if ALBUM else ["zh"])
def newcomer(request, make_site, new_page):
    return Newcomer(new_page, make_site().start(), request.param, ALBUM)


def prepare(me):
    company = me.say("示例构件厂", "Example Precast Works")
    me.start("factory", {"company": company, "roles": "technical-lead"}, "who")
    me.send({"name": me.say("示例花园一期", "Example Gardens"), "file": SCHEDULE})
    me.confirm_import()
    me.send({"all:cover": "20", "all:demould_strength": "15"}, "types")
    me.send()
    lots = {"plates:code": "GB", "plates:count": "8"}
    for kind, code in LOTS.items():
        papers = {"code": code, "supplier": me.say("示例钢厂", "Example Steel"), "certificate": f"ZB-{code}"}
        lots |= {f"{kind}:{name}": value for name, value in papers.items()}
        lots[f"{kind}:delivered_on"] = f"{days_ago(AGE + 1):%F}"
    me.send(lots, "lots")


def inspect(tablet, then="#find"):
    walk(tablet.page, hurry=True)
    tablet.page.wait_for_selector(then)


def pour(me, tablet):
    plates = re.findall(r"GB-\d+", me.page.inner_text("[aria-current=step]"))
    with tablet.offline(days_ago(AGE, 7), now):
        for code in ("M-01", *LOTS.values(), *plates):
            tablet.find(code)
            inspect(tablet)
    tablet.sync()
    page = tablet.page
    with tablet.offline(days_ago(AGE, 9), now):
        tablet.tap("[data-start=batch]")
        for name, value in {"volume": "1.3", "mix": "C30-1", "shift": me.say("白班", "Day")}.items():
            page.fill(f"[name={name}]", value)
        for choice in ("[value=flat]", "[value=false]", *(f".choice:has-text('{code}')" for code in LOTS.values())):
            tablet.choose(choice)
        page.select_option("[name=grade]", "30")
        tablet.submit()
        tablet.find(WALL)
        tablet.choose(".choice:has-text('M-01')")
        tablet.submit(".sheet")
        inspect(tablet)
        tablet.at(days_ago(AGE, 11))
        tablet.tap("li.group[data-subject] .row")
        expect(page.locator(".hold-point")).to_have_attribute("data-stops", "0")
        page.fill("[name=air_temperature]", "20")
        tablet.submit(".sheet")
        inspect(tablet, "[name=taken]")
        tablet.choose("[value=release-1]")
        tablet.submit()


def crush(me, kilonewtons):
    me.send({f"value_{number}": kilonewtons for number in (1, 2, 3)})


def test_a_factory_prints_its_first_certificate_within_30_pages(newcomer, allowed_console_errors):
    allowed_console_errors += OFFLINE_NOISE
    me, go_on = newcomer, "a[href$='/first-steps/next/']"
    prepare(me)
    me.picture("steps")
    tablet = me.open_tablet()
    pour(me, tablet)
    me.follow(go_on)
    crush(me, "560")
    me.send()

    tablet.sync()
    tablet.find(WALL)
    tablet.tap("#none-found")
    me.picture("tablet", "body", tablet.page)
    inspect(tablet)
    tablet.page.wait_for_selector("#bar[data-busy=false] #count:text-is('0')")
    me.follow(go_on)
    crush(me, "740")
    me.send({"attendees": me.say("构件厂、施工单位、监理单位", "Maker, contractor, supervisor")})
    me.send({"early": True})
    me.send()
    me.send({"piece": WALL})
    me.send()
    me.send()
    me.sign()
    me.sign()

    with me.page.expect_download() as download:
        me.page.click(".files a:text('.pdf')")
    me.picture("certificate", part=".paper")
    printed = pdf_text(Path(download.value.path()).read_bytes())
    assert all(words in printed for words in ("出厂合格证", WALL, "32.9", *LOTS.values()))
    expect(me.page.locator("h1 .badge.good")).to_be_visible()
    print(len(me.pages), *me.pages, sep="\n")
    assert len(me.pages) <= 30


def test_a_site_accepts_its_first_delivery_within_15_pages(newcomer):
    me, page = newcomer, newcomer.page
    names = {
        "company": me.say("示例建筑公司", "Example Builders"),
        "project_name": me.say("示例花园", "Example Gardens"),
    }
    me.start("site", names | {"roles": "site-supervisor"}, "")
    me.send({"file": SCHEDULE})
    me.send()
    me.confirm_import("preview")
    me.follow("[aria-current=step] a[href$='/receiving/']")
    me.follow("form[action*='/sample/'] button")

    # Three pieces that were not drawn for measuring are on this lorry.
    for number in range(3):
        page.locator(".check-row:not(:has(.measures)) .tap").nth(number).click()
    scan = {"name": "papers.jpg", "mimeType": "image/jpeg", "buffer": photo()}
    papers = {"maker": me.say("示例构件厂", "Example Precast Works"), "certificate": "HG-018", "scans": scan}
    me.send(papers | {"cast_on": f"{days_ago(30):%F}"}, "lorry")
    expect(page.locator("main .notice.good")).to_contain_text(me.say("接收 3 件", "Accepted: 3"))
    print(len(me.pages), *me.pages, sep="\n")
    assert len(me.pages) <= 15

    me.follow("#documents button[value=sign]")
    expect(page.locator(".vacancies")).to_contain_text(me.say("专业监理工程师", "Supervising engineer"))
    me.picture("record")
