"""What a routine wall costs on a tablet, from empty mould to released. docs/tablet-line.md has the method."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.support.browser import TABLET, log_in
from tests.support.tablet_app import OFFLINE_NOISE
from tests.support.tablet_walk import walk
from tests.support.workload import Cost, Worker

MOST = Cost(entries=45, taps=110)
ZONE = ZoneInfo("Asia/Shanghai")


def plan_walls(count):
    """More of the demo's inner wall, with its eight plates. Gives their ids, and their mould's."""
    from inspections.core.models import User
    from inspections.factory.models import Mould
    from inspections.register.models import Piece
    from inspections.register.services.pieces import add_position

    like, by = Piece.objects.get(code="2-5F-Q05"), User.objects.get(username="engineer")
    same = {"piece_type": like.piece_type, "storey": like.position.storey, "seams": like.position.seams}
    codes = [f"2-5F-R{number:02}" for number in range(1, count + 1)]
    for code in codes:
        add_position(like.scope, by=by, code=code, **same)
    walls = Piece.objects.filter(code__in=codes)
    return [str(wall.pk) for wall in walls], str(Mould.objects.get(code="M-03").pk)


def now():
    return datetime.now(ZONE)


def days_ago(days, hour):
    return (now() - timedelta(days=days)).replace(hour=hour, minute=0)


class Line:
    """The inspector's tablet, the engineer's, and the laboratory, which works through the API."""

    def __init__(self, server, new_page, mould):
        def worker(username):
            page = new_page(viewport=TABLET, timezone_id=ZONE.key)
            log_in(page, server, username, server.passwords[username])
            page.goto(f"{server.url}/tablet/")
            page.wait_for_selector("[data-ready=true]")
            return Worker(page)

        self.inspector, self.engineer, self.mould = worker("inspector"), worker("engineer"), mould
        self.lab = server.api("technician")

    def read(self, collection, **filters):
        return self.lab.get(f"{collection}/", params=filters).json()["results"]

    def inspect(self, stage, then="#find"):
        page = self.inspector.page
        page.wait_for_url(f"**/{stage}")
        self.inspector.entries += walk(page)[0]
        page.wait_for_selector(then)

    def make(self, walls, volume, costs):
        """Gives the batch's id."""
        worker, page = self.inspector, self.inspector.page
        with worker.counting(costs, "batch"):
            worker.tap("[data-start=batch]")
            worker.choose("#fill")
            worker.type("volume", volume)
            worker.submit()
        batch = page.get_attribute("li.group:has-text('新批次')", "data-subject")
        for wall in walls:
            with worker.counting(costs, "into the mould"):
                worker.scan(self.mould, is_entry=True)
                page.wait_for_url(f"**/subject/{self.mould}")
                worker.scan(wall)
                # The batch and the lot of plates are shown as chosen.
                worker.confirm(then=".sheet")
            with worker.counting(costs, "before the pour"):
                self.inspect("before-pour")
        worker.at(days_ago(2, 10))
        with worker.counting(costs, "pour"):
            worker.tap(f"[data-subject='{batch}'] .row")
            expect(page.locator(".hold-point")).to_have_attribute("data-stops", "0")
            worker.type("air_temperature", "18")
            worker.submit(".sheet")
            self.inspect("pour", "[name=taken]")
        with worker.counting(costs, "sets and curing"):
            worker.choose("[value=release-1]")
            worker.submit("[name=temperature]")
            worker.type("temperature", "20")
            worker.submit()
        return batch

    def strip(self, walls, batch, costs):
        worker = self.inspector
        with worker.counting(costs, "sets and curing"):
            worker.tap(f"[data-subject='{batch}'] .row")
            worker.type("temperature", "24")
            worker.type("air", "18")
            worker.submit()
        for wall in walls:
            with worker.counting(costs, "after the pour"):
                worker.scan(wall)
                expect(worker.page.locator(".hold-point")).to_have_attribute("data-stops", "0")
                worker.confirm(then=".sheet")
                self.inspect("after-pour")

    def crush(self, batch, purpose, strength, day):
        [specimens] = self.read("specimen-sets", taken_for=batch, purpose=purpose)
        result = {"specimen_set": specimens["id"], "tested_on": f"{day:%F}", "strengths_mpa": [strength] * 3}
        assert self.lab.post("specimen-results/", json=result).json()["verdict"] == "pass"

    def run(self, walls, volume):
        """Each step's cost. The tablet has a signal only between its shifts, when the laboratory needs the sets."""
        costs = {}
        with self.inspector.offline(days_ago(2, 8), now):
            batch = self.make(walls, volume, costs)
        self.crush(batch, "demould", "23", days_ago(1, 6))
        self.inspector.sync()
        with self.inspector.offline(days_ago(1, 7), now):
            self.strip(walls, batch, costs)
        self.crush(batch, "release", "33", now())
        self.engineer.sync()
        for wall in walls:
            with self.engineer.counting(costs, "release"):
                self.engineer.scan(wall)
                self.engineer.page.wait_for_url("**/release")
                self.engineer.confirm()
            assert [one["unproven"] for one in self.read("releases", piece=wall)] == [False]
            assert self.read("findings", subject=wall) == []
            sheets = self.read("sheets", subject=wall)
            assert [(one["verdict"], one["flags"]) for one in sheets] == [("pass", [])] * 5
        return costs


def test_a_wall_and_then_ten_go_from_empty_mould_to_released_in_few_entries(
    demo_server, new_page, allowed_console_errors
):
    allowed_console_errors += OFFLINE_NOISE
    walls, mould = demo_server.call(plan_walls, 11)
    line = Line(demo_server, new_page, mould)
    for batch, volume in ((walls[:1], "1.3"), (walls[1:], "13")):
        costs = line.run(batch, volume)
        each = sum(costs.values(), Cost()) / len(batch)
        print(f"{len(batch)} in the batch, each {each}:", *costs.items(), sep="\n  ")
        assert each.is_within(MOST)
